//! The polynomials `P_m` that are orthonormal over a record's `N` samples, and waves in terms of them.
//!
//! A wave's components are a discrete kin of the spherical Bessel functions, with a three-term recurrence
//! of their own. So a node's column in a summary costs a few operations a row, whatever `N` is.

use std::ops::Mul;
use std::slice::{from_mut, from_ref};

use bytemuck::{cast_slice, cast_slice_mut};
use nalgebra::ComplexField;
use num_complex::Complex64;
use pulp::Simd;

use crate::kernels::{LANES, vectorized};

/// The backward recurrence starts this small, and is scaled down again whenever it passes the inverse.
const TINY: f64 = 1e-140;

/// The recurrence coefficients of each degree `m`, up to some highest one.
pub struct Polynomials {
    len: usize,
    size: usize,
    /// Tables of `size` degrees, each under its own name below.
    tables: Vec<f64>,
}

/// `sqrt(1 - m^2 / N^2)`, which is 1 for Legendre's polynomials.
#[inline(always)]
fn shrink(degree: f64, length: f64) -> f64 {
    (1.0 - (degree * (1.0 / length)).powi(2)).max(0.0).sqrt()
}

impl Polynomials {
    /// For a record of `len` samples, and up to `count` components.
    pub fn new(len: usize, count: usize) -> Self {
        let size = (count + 1).next_multiple_of(LANES);
        let mut tables = vec![0.0; 6 * size];
        let (plain, doubled) = tables.split_at_mut(4 * size);
        let (first, second) = plain.split_at_mut(2 * size);
        let (shrinks, inverses) = first.split_at_mut(size);
        let (norms, couplings) = second.split_at_mut(size);
        vectorized(
            #[inline(always)]
            || {
                for index in 0..size {
                    let degree = f64::from(index as i32);
                    shrinks[index] = shrink(degree, len as f64);
                    (inverses[index], norms[index]) = (1.0 / shrinks[index], (2.0 * degree + 1.0).sqrt());
                    couplings[index] = 0.5 * degree * shrinks[index] / (4.0 * degree * degree - 1.0).abs().sqrt();
                }
            },
        );
        doubled
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(&*couplings)
            .for_each(|(slot, &coupling)| *slot = [coupling; 2]);
        Self { len, size, tables }
    }

    #[inline(always)]
    fn table(&self, index: usize) -> &[f64] {
        &self.tables[index * self.size..][..self.size]
    }

    /// [`shrink`] and its inverse.
    #[inline(always)]
    fn shrinks(&self) -> (&[f64], &[f64]) {
        (self.table(0), self.table(1))
    }

    /// `sqrt(2m + 1)`.
    #[inline(always)]
    fn norms(&self) -> &[f64] {
        self.table(2)
    }

    /// Half the weight of `P_m` in `x P_(m-1)`, where `x` runs over the record from -1 to 1.
    #[inline(always)]
    fn couplings(&self) -> &[f64] {
        self.table(3)
    }

    /// Each of them twice, for the real and the imaginary part.
    #[inline(always)]
    fn doubled_couplings(&self) -> &[f64] {
        &self.tables[4 * self.size..]
    }

    /// The components `sum_k P_m(k) exp((i angle - decay) k)`, for an angle in `[-pi, pi]`.
    #[inline(always)]
    pub fn wave(&self, angle: f64, decay: f64, components: &mut [Complex64]) {
        let (components, beyond) = components.split_at_mut(components.len().min(self.len));
        beyond.fill(Complex64::ZERO);
        let wave = Exponent::new(angle, decay, self.len as f64);
        // A steady wave's recurrence is real, and a quarter of the work.
        if decay == 0.0 {
            self.recur(&wave, wave.tangent.re, components);
        } else {
            self.recur(&wave, wave.tangent, components);
        }
    }

    /// Upwards the recurrence is stable until the components begin to fall, and downwards from there on.
    #[inline(always)]
    fn recur<T: Number>(&self, wave: &Exponent, tangent: T, components: &mut [Complex64]) {
        let count = components.len() as f64;
        let (mut power, ratio) = if count <= wave.turning_point && count * count * wave.damping <= 3.0 {
            self.recur_upwards(wave, tangent, components);
            (Complex64::ONE, T::from(1.0))
        } else {
            self.recur_downwards(wave, tangent, components)
        };
        for (component, norm) in components.iter_mut().zip(self.norms()) {
            *component *= power * norm;
            power = ratio * Complex64::new(-power.im, power.re);
        }
    }

    #[inline(always)]
    fn recur_upwards<T: Number>(&self, wave: &Exponent, tangent: T, values: &mut [Complex64]) {
        let cotangent = T::from(1.0) / tangent;
        let (shrinks, inverses) = self.shrinks();
        let mut previous = wave.cosine_term / wave.sine;
        let mut value = wave.sine_term / wave.sine;
        for (degree, slot) in values.iter_mut().enumerate() {
            *slot = value;
            let next = cotangent.scale((2 * degree + 1) as f64) * value - previous * shrinks[degree];
            (previous, value) = (value, next * inverses[degree + 1]);
        }
    }

    /// Miller's method. Near angle zero, a power of the tangent is kept apart, or the values would overflow.
    /// Returns `first` and `ratio`, where the values lack a factor of `first * (i ratio)^m`.
    #[inline(always)]
    fn recur_downwards<T: Number>(&self, wave: &Exponent, tangent: T, values: &mut [Complex64]) -> (Complex64, T) {
        let count = values.len();
        let one = T::from(1.0);
        // The fall sets in over ten times the cube root of the turning point, which this bounds.
        let past_turning = wave.turning_point + 10.0 * (2.0 * wave.turning_point.sqrt() + 1.0) / 3.0 + 6.0;
        let past_damping = ((count * count) as f64 + 40.0 / wave.damping).sqrt() + 6.0;
        let top = (past_turning.min(past_damping) as usize)
            .max(count + 4)
            .min(self.len - 1);
        let small = tangent.modulus_squared() < 1.0;
        let (apart, slope) = if small { (tangent, one) } else { (one, one / tangent) };
        let apart_squared = apart * apart;
        let mut above = T::from(0.0);
        let mut value = T::from(TINY);
        let mut shrink_above = 0.0;
        let (shrinks, inverses) = self.shrinks();
        for degree in (0..top + 1).rev() {
            if let Some(slot) = values.get_mut(degree) {
                *slot = value.into();
            }
            let own = f64::from(degree as i32);
            let (shrink, inverse) = match degree < shrinks.len() {
                true => (shrinks[degree], inverses[degree]),
                false => (shrink(own, self.len as f64), 1.0 / shrink(own, self.len as f64)),
            };
            let below =
                slope.scale((2.0 * own + 1.0) * inverse) * value - apart_squared.scale(shrink_above * inverse) * above;
            (above, value, shrink_above) = (value, below, shrink);
            if value.norm1() > 1.0 / TINY {
                (above, value) = (above.scale(TINY), value.scale(TINY));
                values[degree.min(count)..]
                    .iter_mut()
                    .for_each(|stored| *stored *= TINY);
            }
        }
        // The values of degrees -1 and 0 are known, and never vanish together.
        let first = if small {
            wave.cosine_term * self.len as f64 / (value * wave.cosine)
        } else if wave.cosine_term.l1_norm() > wave.sine_term.l1_norm() {
            wave.cosine_term / wave.sine / value.into()
        } else {
            wave.sine_term / wave.sine / above.into()
        };
        (first, apart)
    }

    /// The components of a function times `k / N`. The product has one component fewer.
    #[inline(always)]
    pub fn raise(&self, components: &[Complex64], product: &mut [Complex64]) {
        let middle = 0.5 - 0.5 / self.len as f64;
        let count = components.len() - 1;
        product[0] = components[0] * middle + components[1] * self.couplings()[1];
        let (slots, parts): (&mut [f64], &[f64]) = (cast_slice_mut(&mut product[1..count]), cast_slice(components));
        let size = slots.len();
        let couplings = self.doubled_couplings();
        let [below, own, above, lower, upper] = [
            &parts[..size],
            &parts[2..][..size],
            &parts[4..][..size],
            &couplings[2..][..size],
            &couplings[4..][..size],
        ];
        for index in 0..size {
            slots[index] = below[index] * lower[index] + own[index] * middle + above[index] * upper[index];
        }
    }

    /// Visits `sum_k f(k) P_n(k) P_m(k)` for all `n <= m < count`, from the first `2 count` components of `f`.
    pub fn products(&self, components: Vec<Complex64>, count: usize, mut visit: impl FnMut(usize, usize, Complex64)) {
        let length = self.len as f64;
        let size = 2 * count;
        let mut current = components;
        current.iter_mut().for_each(|component| *component /= length.sqrt());
        let mut previous = vec![Complex64::ZERO; size];
        let couplings = self.couplings();
        for degree in 0..count {
            (degree..count).for_each(|other| visit(degree, other, current[other]));
            let coupling = couplings[degree];
            let inverse = 1.0 / couplings[degree + 1];
            for other in degree + 1..size - degree - 1 {
                let raised = current[other - 1] * couplings[other] + current[other + 1] * couplings[other + 1];
                previous[other] = (raised - previous[other] * coupling) * inverse;
            }
            std::mem::swap(&mut previous, &mut current);
        }
    }

    /// The function with these components, at some sample indices.
    pub fn evaluate(&self, components: &[Complex64], indices: &[usize]) -> Vec<Complex64> {
        evaluate(self, components, indices)
    }
}

#[pulp::with_simd(evaluate = pulp::Arch::new())]
#[inline(always)]
fn evaluate_with<'a, S: Simd>(
    simd: S,
    polynomials: &'a Polynomials,
    components: &'a [Complex64],
    indices: &'a [usize],
) -> Vec<Complex64> {
    let length = polynomials.len as f64;
    let couplings = polynomials.couplings();
    let mut sums = Vec::with_capacity(indices.len());
    for indices in indices.chunks(S::F64_LANES) {
        let [mut time, mut previous, mut re, mut im] = [simd.splat_f64s(0.0); 4];
        let lanes: &mut [f64] = cast_slice_mut(from_mut(&mut time));
        lanes
            .iter_mut()
            .zip(indices)
            .for_each(|(lane, &index)| *lane = (index as f64 + 0.5) / length - 0.5);
        let mut value = simd.splat_f64s(length.sqrt().recip());
        for (component, pair) in components.iter().zip(couplings.windows(2)) {
            re = simd.mul_add_e_f64s(simd.splat_f64s(component.re), value, re);
            im = simd.mul_add_e_f64s(simd.splat_f64s(component.im), value, im);
            let next = simd.mul_add_e_f64s(time, value, simd.mul_f64s(simd.splat_f64s(-pair[0]), previous));
            (previous, value) = (value, simd.mul_f64s(next, simd.splat_f64s(1.0 / pair[1])));
        }
        let parts = cast_slice(from_ref(&re)).iter().zip(cast_slice(from_ref(&im)));
        sums.extend(parts.take(indices.len()).map(|(&re, &im)| Complex64::new(re, im)));
    }
    sums
}

/// A real or a complex number.
trait Number:
    ComplexField<RealField = f64> + Copy + From<f64> + Into<Complex64> + Mul<Complex64, Output = Complex64>
{
}

impl Number for f64 {}
impl Number for Complex64 {}

/// The functions of a complex angle `w = angle + i decay` that the recurrences need.
struct Exponent {
    /// `sin(w / 2)`.
    sine: Complex64,
    /// `cos(w / 2)`.
    cosine: Complex64,
    /// `N tan(w / 2)`.
    tangent: Complex64,
    /// `sin(N w / 2) exp(i w (N - 1) / 2) / sqrt(N)`: over `sine`, it is the value of degree 0.
    sine_term: Complex64,
    /// The same with a cosine, for degree -1.
    cosine_term: Complex64,
    /// The degree past which the components of a steady wave fall.
    turning_point: f64,
    /// The components of a decaying wave fall like `exp(-m^2 damping / 2)`.
    damping: f64,
}

impl Exponent {
    #[inline(always)]
    fn new(angle: f64, decay: f64, length: f64) -> Self {
        let (sin, cos) = (0.5 * angle).sin_cos();
        let (sinh, cosh, last) = if decay == 0.0 {
            (0.0, 1.0, 1.0)
        } else {
            ((0.5 * decay).sinh(), (0.5 * decay).cosh(), (-decay * length).exp())
        };
        let sine = Complex64::new(sin * cosh, cos * sinh);
        let cosine = Complex64::new(cos * cosh, -sin * sinh);
        let end = Complex64::from_polar(last, angle * length);
        let back = Complex64::new(cos, -sin) * ((cosh + sinh) * 0.5 / length.sqrt());
        let tangent = sine / cosine * length;
        Self {
            sine,
            cosine,
            tangent,
            sine_term: back * (end - 1.0) * -Complex64::I,
            cosine_term: back * (end + 1.0),
            turning_point: length * sine.norm_sqr().sqrt(),
            damping: if decay == 0.0 {
                0.0
            } else {
                tangent.im.abs() / tangent.norm_sqr().max(1.0)
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernels::{Record, Samples, project};

    fn projected(len: usize, count: usize, value: impl Fn(f64) -> Complex64) -> Vec<Complex64> {
        let samples: Vec<_> = (0..len).map(|k| value(k as f64)).collect();
        let record = Record::new(Samples::Complex(&samples), None).unwrap();
        project(&record, 0.0, count)
            .iter()
            .map(|component| component / record.scale())
            .collect()
    }

    #[test]
    fn waves_and_their_ramps_match_the_projection_of_their_samples() {
        for (len, count) in [(65, 40), (66, 8), (1000, 24), (1000, 150), (20_001, 60)] {
            let polynomials = Polynomials::new(len, count + 1);
            let length = len as f64;
            for turn in [
                0.0,
                1e-200,
                1e-9,
                0.7,
                2.0,
                std::f64::consts::TAU - 1e-10,
                17.0,
                47.0,
                49.0,
                130.0,
                900.0,
                1e9,
            ] {
                for fall in [0.0, 1e-9, 1.0, -30.0, 30.0, 700.0, 5000.0] {
                    let angle = -(turn / length).min(std::f64::consts::PI);
                    let decay = (fall / length).min(16.0);
                    let wave = |k: f64| (Complex64::new(-decay, angle) * k).exp();
                    let size = (0..len).map(|k| wave(k as f64).norm_sqr()).sum::<f64>().sqrt();
                    let mut found = vec![Complex64::ZERO; count + 1];
                    let mut ramp = vec![Complex64::ZERO; count];
                    polynomials.wave(angle, decay, &mut found);
                    polynomials.raise(&found, &mut ramp);
                    let expected = [
                        projected(len, count, wave),
                        projected(len, count, |k| wave(k) * k / length),
                    ];
                    for (found, expected) in found.iter().zip(&expected[0]).chain(ramp.iter().zip(&expected[1])) {
                        let error = (found - expected).norm() / size;
                        assert!(
                            error < 1e-13,
                            "N {len}, {count} rows, turn {turn}, fall {fall}: {error:e}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn products_match_the_projection_of_a_modulated_polynomial() {
        let polynomials = Polynomials::new(300, 24);
        let mut components = vec![Complex64::ZERO; 24];
        let mut visited = 0;
        polynomials.wave(0.2, 0.0, &mut components);
        polynomials.products(components, 12, |degree, other, found| {
            let mut unit = [Complex64::ZERO; 12];
            unit[degree] = Complex64::ONE;
            let modulated = |k: f64| polynomials.evaluate(&unit, &[k as usize])[0] * Complex64::cis(0.2 * k);
            assert!((found - projected(300, 12, modulated)[other]).norm() < 1e-12);
            visited += 1;
        });
        assert_eq!(visited, 12 * 13 / 2);
    }
}
