//! How boldly the paths of each pass are followed.

use crate::homotopy::{Rule, StepControl};

/// How boldly a descent goes.
pub struct Caution {
    /// Tried in turn on each leg. Only the last bears much rounding error.
    pub controls: [StepControl; 3],
    /// Newton's method on the target is tried once a path moves less than this between checkpoints.
    pub arriving: f64,
    /// The rounding error at which a path goes no further.
    pub max_noise: f64,
}

impl Caution {
    /// For all paths, and then for those that were lost or may have jumped.
    pub const PASSES: [Self; 3] = [
        Self::new(1e-2, 0.1, 1e-6, 200),
        Self::new(3e-4, 1e-3, 1e-5, 1000),
        Self::new(1e-5, 1e-5, 1e-3, 4000),
    ];

    const fn new(aim: f64, arriving: f64, max_noise: f64, max_steps: usize) -> Self {
        let bold = StepControl {
            rule: Rule::RungeKutta,
            aim,
            noise_floor: 1e-9,
            first_stride: 0.25,
            max_steps,
        };
        let patient = StepControl {
            aim: aim / 10.0,
            noise_floor: 1e-8,
            first_stride: 0.01,
            max_steps: 2 * max_steps,
            ..bold
        };
        let tolerant = StepControl {
            aim: aim.max(1e-3).max(10.0 * max_noise),
            noise_floor: 10.0 * max_noise,
            max_steps: max_steps / 5,
            ..bold
        };
        Self {
            controls: [bold, patient, tolerant],
            arriving,
            max_noise,
        }
    }
}
