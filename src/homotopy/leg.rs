//! Moves points of a homotopy from one complex time to another, with the same tracker.
//!
//! Along a leg the logarithm of time changes evenly. Near a singular or infinite end a path is a power of time,
//! which on that scale takes a few steps for many decades; and a leg of constant modulus is an arc.

use num_complex::Complex64;
use pulp::Simd;

use super::ends::Ends;
use super::lanes::{Complex, Real};
use super::linearization::Rows;
use super::step_control::StepControl;
use super::{Homotopy, corrector, tracker};
use crate::error::Result;

/// Lanes have no exponential, so `(1 + a s)^POWER` stands in for it. Only the ends of a leg must be exact.
const POWER: usize = 32;

/// A square system `H(x, t)` that is analytic in `t`. Mark its methods `#[inline(always)]`.
pub trait Family {
    /// The number of unknowns, and of equations.
    fn dimension(&self) -> usize;

    /// The length of the scratch space that [`Self::evaluate`] needs.
    fn scratch_len(&self) -> usize;

    /// Writes `H` and all its derivatives into `rows`. Each row may carry any factor.
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], time: Complex<S>, rows: &mut Rows<S>, scratch: &mut [Complex<S>]);
}

/// A point at the end of a leg.
#[derive(Clone, Debug)]
pub struct Stop {
    pub point: Vec<Complex64>,
    /// The size of a further Newton update, which only rounding error causes.
    pub noise: f64,
}

/// Carries `points` from the first time to the second, each with the first of `controls` that gets it there.
pub fn carry(
    family: &impl Family,
    (from, to): (Complex64, Complex64),
    points: &[&[Complex64]],
    controls: &[StepControl],
) -> Result<Vec<Option<Stop>>> {
    let leg = Leg {
        family,
        to,
        slope: ((from / to).ln() / POWER as f64).exp() - 1.0,
        points,
    };
    let mut stops = vec![None; points.len()];
    let mut ends = Ends::lost(family.dimension(), points.len())?;
    let mut paths = Vec::from_iter(0..points.len());
    for control in controls {
        if paths.is_empty() {
            break;
        }
        let arch = tracker::instruction_set(paths.len());
        tracker::follow(arch, &leg, control, &paths, &mut ends)?;
        let arrived: Vec<usize> = paths.extract_if(.., |&mut path| ends.end(path).is_solution()).collect();
        for (&path, noise) in arrived.iter().zip(corrector::settle(arch, &leg, &arrived, &mut ends)?) {
            stops[path] = noise.is_finite().then(|| Stop {
                point: ends.point(path).to_vec(),
                noise,
            });
        }
    }
    Ok(stops)
}

struct Leg<'a, F> {
    family: &'a F,
    to: Complex64,
    slope: Complex64,
    points: &'a [&'a [Complex64]],
}

impl<F: Family> Homotopy for Leg<'_, F> {
    #[inline(always)]
    fn dimension(&self) -> usize {
        self.family.dimension()
    }

    fn path_count(&self) -> usize {
        self.points.len()
    }

    fn start(&self, path: usize, point: &mut [Complex64]) {
        point.copy_from_slice(self.points[path]);
    }

    #[inline(always)]
    fn scratch_len(&self) -> usize {
        self.family.scratch_len()
    }

    #[inline(always)]
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], left: Real<S>, rows: &mut Rows<S>, scratch: &mut [Complex<S>]) {
        let simd = left.simd();
        let base = Complex::splat(simd, Complex64::ONE).add_scaled(Complex::splat(simd, self.slope), left);
        let lower = base.power(POWER - 1) * Complex::splat(simd, self.to);
        self.family.evaluate(point, lower * base, rows, scratch);
        let pace = lower * Complex::splat(simd, self.slope * POWER as f64);
        for equation in 0..point.len() {
            *rows.rate(equation) = *rows.rate(equation) * pace;
        }
    }
}
