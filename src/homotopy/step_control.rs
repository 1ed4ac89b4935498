//! Judges a step by how fast Newton's method contracted after it. That ratio is about the predictor's
//! error over the distance to the nearest other path, whatever the scale of the equations.

use pulp::Simd;

use super::corrector::Updates;
use super::lanes::{Mask, Real};

/// A step is rejected when the contraction is this many times the aim. At 16, retracking cost more than was saved.
const REJECTION: f64 = 6.0;
/// The least and greatest factor between one step and the next, from counting steps on Hankel systems.
const GROWTH: (f64, f64) = (0.3, 2.0);

/// How a step is predicted and corrected.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// With one Newton iteration, which is the step's only evaluation. It needs half as many for a path, but sees no
    /// contraction, so its step is judged by the update's size alone and jumps more often.
    AdamsBashforth,
    /// With two, which makes five evaluations.
    RungeKutta,
}

/// How boldly one pass over the paths steps.
#[derive(Clone, Copy)]
pub struct StepControl {
    pub rule: Rule,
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
    /// Each pass takes steps about half as long as the one before. The last also bears more rounding error, for paths
    /// that an ill-conditioned target stalled.
    pub const PASSES: [Self; 3] = [
        Self {
            rule: Rule::RungeKutta,
            aim: 3e-2,
            noise_floor: 1e-8,
            first_stride: 0.25,
            max_steps: 500,
        },
        Self {
            rule: Rule::RungeKutta,
            aim: 1e-3,
            noise_floor: 1e-8,
            first_stride: 0.03,
            max_steps: 1500,
        },
        Self {
            rule: Rule::RungeKutta,
            aim: 2e-5,
            noise_floor: 1e-6,
            first_stride: 0.005,
            max_steps: 4000,
        },
    ];

    /// For the short arcs of the endgame. The second bears more rounding error.
    pub const ARCS: [Self; 2] = [
        Self {
            rule: Rule::RungeKutta,
            aim: 3e-3,
            noise_floor: 1e-11,
            first_stride: 1.0,
            max_steps: 30,
        },
        Self {
            rule: Rule::RungeKutta,
            aim: 1e-3,
            noise_floor: 1e-7,
            first_stride: 0.3,
            max_steps: 100,
        },
    ];

    /// For a first pass whose ends show every jump. Solutions of order one lie about `1 / degree` apart.
    pub fn sketch(degree: usize) -> Self {
        Self {
            rule: Rule::AdamsBashforth,
            aim: 0.04 / degree as f64,
            first_stride: 0.1,
            ..Self::PASSES[0]
        }
    }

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
        // The error goes as the third or the fifth power of the step. Square roots are near enough, and are instructions.
        let shrink = excess_sqr.sqrt().sqrt();
        let growth = stride.constant(1.0)
            / if self.rule == Rule::RungeKutta {
                shrink.sqrt()
            } else {
                shrink
            };
        let growth = growth
            .at_least(stride.constant(GROWTH.0))
            .at_most(stride.constant(GROWTH.1));
        (accepted, (stride * growth).at_most(stride.constant(1.0)))
    }
}
