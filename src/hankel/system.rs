//! The homotopy `(1 - t) f + t gamma g` from the start system `g` to the Hankel system `f`.
//!
//! No polynomial is expanded. Applying every factor `(shift - u_j)` to the moments gives `f`, and
//! leaving one out gives the derivative by `u_j`, up to the factor `-d_j`.

use num_complex::Complex64;
use pulp::Simd;

use super::frame::binomials;
use super::shape::Shape;
use super::start;
use crate::homotopy::{Complex, Homotopy, Real, Rows};

/// The angle of `gamma`. All but finitely many keep the paths apart; a fixed one keeps results repeatable.
const GAMMA_ANGLE: f64 = 2.183;
/// The size of the start system against the target's.
const START_WEIGHT: f64 = 0.5;

pub struct HankelHomotopy<'a, D> {
    moments: &'a [Complex64],
    shape: D,
    path_count: usize,
    equations: Vec<StartEquation>,
}

struct StartEquation {
    constant: Complex64,
    /// `gamma`, scaled to the size of the matching Hankel equation.
    weight: Complex64,
}

impl<'a, D: Shape> HankelHomotopy<'a, D> {
    /// The largest of the moments should be of order one.
    pub fn new(moments: &'a [Complex64], shape: D, path_count: usize) -> Self {
        let (count, order) = (shape.n_nodes(), shape.n_moments() - shape.n_nodes());
        let gamma = Complex64::from_polar(START_WEIGHT, GAMMA_ANGLE);
        let equation = |k: usize| {
            let energy: f64 = binomials(order)
                .zip(&moments[k..])
                .map(|(weight, m)| weight * m.norm_sqr())
                .sum();
            let size = (energy / 2_f64.powi(count as i32)).sqrt().max(f64::EPSILON);
            StartEquation {
                constant: start::constant(k, count),
                weight: gamma * size,
            }
        };
        Self {
            moments,
            shape,
            path_count,
            equations: (0..count).map(equation).collect(),
        }
    }

    /// Writes `f` into the values of `rows`, and `-df/du_j / d_j` into its Jacobian.
    #[inline(always)]
    fn target<S: Simd>(&self, simd: S, point: &[Complex<S>], rows: &mut Rows<S>, scratch: &mut [Complex<S>]) {
        let (count, mut len) = (self.shape.n_nodes(), self.shape.n_moments());
        let (shared, column) = scratch.split_at_mut(len);
        for (k, &moment) in self.moments[..len].iter().enumerate() {
            shared[k] = Complex::splat(simd, moment);
        }
        for (j, &multiplicity) in self.shape.multiplicities().iter().enumerate() {
            for _ in 1..multiplicity {
                len = apply_factor(&mut shared[..len], point[j]);
            }
        }
        // One factor of each node is left. Column `j` takes those before `j` from `shared`, then those after.
        for j in 0..count {
            let len = 2 * count - j;
            if j + 1 < count {
                for k in 1..len {
                    column[k - 1] = shared[k].sub_product(point[j + 1], shared[k - 1]);
                }
            }
            for later in j + 2..count {
                apply_factor(&mut column[..2 * count + 1 - later], point[later]);
            }
            let entries = if j + 1 < count {
                &column[..count]
            } else {
                &shared[..count]
            };
            for (k, &entry) in entries.iter().enumerate() {
                *rows.jacobian(k, j) = entry;
            }
            apply_factor(&mut shared[..len], point[j]);
        }
        for (k, &value) in shared[..count].iter().enumerate() {
            *rows.value(k) = value;
        }
    }

    /// Mixes the start system into what [`Self::target`] wrote.
    #[inline(always)]
    fn blend<S: Simd>(&self, point: &[Complex<S>], time: Real<S>, rows: &mut Rows<S>, scratch: &mut [Complex<S>]) {
        let (simd, count, multiplicities) = (time.simd(), self.shape.n_nodes(), self.shape.multiplicities());
        let (powers, scratch) = scratch.split_at_mut(count);
        let (slopes, before) = scratch.split_at_mut(count);
        for (j, &multiplicity) in multiplicities.iter().enumerate() {
            let mut lower = if multiplicity == 1 {
                Complex::splat(simd, Complex64::ONE)
            } else {
                point[j]
            };
            for _ in 2..multiplicity {
                lower = lower * point[j];
            }
            powers[j] = lower * point[j];
            slopes[j] = lower.scale(time * time.constant(multiplicity as f64));
        }
        let progress = time.constant(1.0) - time;
        for (k, equation) in self.equations[..count].iter().enumerate() {
            let constant = Complex::splat(simd, equation.constant);
            let mut product = Complex::splat(simd, equation.weight);
            for j in 0..count {
                before[j] = product;
                product = product * (powers[j] - constant);
            }
            let mut after = Complex::splat(simd, Complex64::ONE);
            for j in (0..count).rev() {
                let last = j + 1 == count;
                let slope = slopes[j] * if last { before[j] } else { before[j] * after };
                let factor = progress * time.constant(-(multiplicities[j] as f64));
                *rows.jacobian(k, j) = slope.add_scaled(*rows.jacobian(k, j), factor);
                after = if last {
                    powers[j] - constant
                } else {
                    after * (powers[j] - constant)
                };
            }
            *rows.rate(k) = product - *rows.value(k);
            *rows.value(k) = product.scale(time).add_scaled(*rows.value(k), progress);
        }
    }
}

/// Applies `(shift - node)` in place, and returns the new length, which is one less.
#[inline(always)]
fn apply_factor<S: Simd>(sequence: &mut [Complex<S>], node: Complex<S>) -> usize {
    for k in 1..sequence.len() {
        sequence[k - 1] = sequence[k].sub_product(node, sequence[k - 1]);
    }
    sequence.len() - 1
}

impl<D: Shape> Homotopy for HankelHomotopy<'_, D> {
    const FIXED_SIZE: bool = D::FIXED;

    #[inline(always)]
    fn dimension(&self) -> usize {
        self.shape.n_nodes()
    }

    fn path_count(&self) -> usize {
        self.path_count
    }

    fn start(&self, path: usize, point: &mut [Complex64]) {
        start::solution(self.shape.multiplicities(), path, self.path_count, point);
    }

    #[inline(always)]
    fn scratch_len(&self) -> usize {
        self.shape.n_moments() + 2 * self.shape.n_nodes()
    }

    #[inline(always)]
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], time: Real<S>, rows: &mut Rows<S>, scratch: &mut [Complex<S>]) {
        self.target(time.simd(), point, rows, scratch);
        self.blend(point, time, rows, scratch);
    }

    fn interchangeable(&self, first: usize, second: usize) -> bool {
        self.shape.multiplicities()[first] == self.shape.multiplicities()[second]
    }
}
