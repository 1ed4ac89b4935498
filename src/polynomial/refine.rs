//! Newton's method on roots that the caller has.

use num_complex::Complex64;

use super::algebra::newton::Local;
use super::roots::Root;
use super::target::Target;
use crate::error::{Result, refuse};
use crate::limits::MAX_NEWTON_STEPS;
use crate::progress::Progress;

/// When [`System::refine`](crate::System::refine) stops.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Refinement {
    /// A root is done when its last step is at most this, and its residual at most `residual`. Default: 0.
    pub error: f64,
    /// See `error`. Default: 0.
    pub residual: f64,
    /// Below this inverse condition number a step is taken only if it lowers a residual that is more than rounding
    /// error, since it could throw an accurate multiple root far off. Default: `1e-8`.
    pub singular: f64,
    /// The most steps for each root. Default: 8.
    pub max_steps: usize,
}

impl Default for Refinement {
    fn default() -> Self {
        Self {
            error: 0.0,
            residual: 0.0,
            singular: 1e-8,
            max_steps: 8,
        }
    }
}

impl Refinement {
    pub(super) fn check(&self) -> Result<()> {
        for (name, value) in [
            ("error", self.error),
            ("residual", self.residual),
            ("singularity", self.singular),
        ] {
            if value.is_nan() || value < 0.0 {
                refuse!(
                    InvalidArgument,
                    "the tolerance for the {name} is {value}: it must not be negative or NaN"
                );
            }
        }
        if self.max_steps > MAX_NEWTON_STEPS {
            refuse!(
                LimitExceeded,
                "{} Newton steps are too many: the limit is {MAX_NEWTON_STEPS}",
                self.max_steps
            );
        }
        Ok(())
    }

    pub(super) fn apply(&self, target: &Target, point: &[Complex64], progress: &Progress) -> Result<Root> {
        let mut local = Local::at(&target.program, target.to_scaled(point));
        let is_in_range = |local: &Local| target.scaling.to_original(&local.point).iter().all(|x| x.is_finite());
        if !is_in_range(&local) {
            // The point overflows once scaled, so nothing can be said of it.
            let (error, residual) = (f64::INFINITY, f64::INFINITY);
            return Ok(Root {
                point: point.to_vec(),
                multiplicity: 1,
                time: 1.0,
                error,
                inverse_condition: 0.0,
                residual,
            });
        }
        let mut last_step = None;
        for _ in 0..self.max_steps {
            progress.poll()?;
            let Some(step) = local.step() else { break };
            let next = local.after(&step);
            let lowers = next.values.norm() < local.values.norm() && !local.is_root(f64::EPSILON);
            let overflows = !next.values.norm().is_finite() || !is_in_range(&next);
            if overflows || !lowers && local.inverse_condition() < self.singular {
                break;
            }
            let is_done = target.length_of(step.as_slice()) <= self.error
                && target.scaling.residual(next.values.as_slice()) <= self.residual;
            (local, last_step) = (next, Some(step));
            if is_done {
                break;
            }
        }
        // With no step taken, the error is the step that would be, which a singular Jacobian leaves unbounded.
        let unbounded = if local.is_root(0.0) { 0.0 } else { f64::INFINITY };
        let step = last_step.or_else(|| local.step()).map(|step| step.data.into());
        Ok(target.describe(&local, &step.unwrap_or_else(|| vec![unbounded.into(); point.len()])))
    }
}
