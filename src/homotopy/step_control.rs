//! Judges a step by how fast Newton's method contracted after it. That ratio is about the predictor's
//! error over the distance to the nearest other path, whatever the scale of the equations.

use pulp::Simd;

use super::corrector::Updates;
use super::lanes::{Mask, Real};

/// A step is rejected when the contraction is this many times the aim. At 16, retracking cost more than was saved.
const REJECTION: f64 = 6.0;
/// The least and greatest factor between one step and the next, from counting steps on Hankel systems.
const GROWTH: (f64, f64) = (0.3, 2.0);

/// How boldly one pass over the paths steps.
#[derive(Clone, Copy)]
pub struct StepControl {
    /// The contraction that steps are sized for.
    pub aim: f64,
    /// Updates below this size are put down to rounding, so their ratio says nothing.
    pub noise_floor: f64,
    /// The first step, as a fraction of the time left.
    pub first_stride: f64,
    /// The steps, accepted or not, after which a path is given up.
    pub max_steps: usize,
}

impl StepControl {
    /// The first pass is tuned for speed on Hankel systems; each further one takes steps about half as long.
    /// The last also bears more rounding error, for paths that an ill-conditioned target stalled.
    pub const PASSES: [Self; 3] = [
        Self { aim: 3e-2, noise_floor: 1e-8, first_stride: 0.25, max_steps: 500 },
        Self { aim: 1e-3, noise_floor: 1e-8, first_stride: 0.03, max_steps: 1500 },
        Self { aim: 2e-5, noise_floor: 1e-6, first_stride: 0.005, max_steps: 4000 },
    ];

    /// For the short arcs of the endgame. The second bears more rounding error.
    pub const ARCS: [Self; 2] = [
        Self { aim: 3e-3, noise_floor: 1e-11, first_stride: 1.0, max_steps: 30 },
        Self { aim: 1e-3, noise_floor: 1e-7, first_stride: 0.3, max_steps: 100 },
    ];

    /// Which lanes keep their step, and the next stride of each.
    ///
    /// A stride is a fraction of the time left. Towards a nearly singular end the steps must shrink
    /// with the time, which a steady stride does without a rejection.
    #[inline(always)]
    pub fn judge<S: Simd>(&self, updates: Updates<S>, stride: Real<S>) -> (Mask<S>, Real<S>) {
        let Updates { first, second } = updates;
        let contraction_sqr = second / (first + stride.constant((self.noise_floor / self.aim).powi(2)));
        // The first update counts too, so that errors stay small where the equations are nearly linear.
        let excess_sqr = (contraction_sqr + first) / stride.constant(self.aim.powi(2));
        let accepted = excess_sqr.less_than(stride.constant(REJECTION.powi(2)));
        // The error goes as the fifth power of the step; the fourth root is near enough, and is an instruction.
        let growth = stride.constant(1.0) / excess_sqr.sqrt().sqrt().sqrt();
        let growth = growth.at_least(stride.constant(GROWTH.0)).at_most(stride.constant(GROWTH.1));
        (accepted, (stride * growth).at_most(stride.constant(1.0)))
    }
}
