//! Path tracking: follows solutions of `H(x, t) = 0` from a start system at `t = 1` to the target at
//! `t = 0`. Time runs towards zero because paths are hardest near the target, and doubles are densest there.
//!
//! The systems are small, so one path cannot fill a vector register; instead each lane follows a path of
//! its own, with its own time and step. The first pass takes bold steps. A path that jumps to a
//! neighbour ends where the neighbour does, so checking the ends and tracking the few suspects again
//! costs less than caution on every path.

mod corrector;
mod ends;
mod lanes;
mod linearization;
mod merged;
mod predictor;
mod step_control;
mod tracker;

use num_complex::Complex64;
use pulp::Simd;

pub use ends::{Ends, PathEnd};
pub use lanes::{Complex, Real};
pub use linearization::Rows;

use crate::error::Result;
use step_control::StepControl;

/// A square system `H(x, t)` with known regular solutions at `t = 1`.
///
/// Mark `dimension` and `evaluate` `#[inline(always)]`: they are compiled once for each instruction set,
/// and a constant dimension unrolls the tracker's loops.
pub trait Homotopy {
    /// The number of unknowns, and of equations.
    fn dimension(&self) -> usize;

    /// The number of start solutions.
    fn path_count(&self) -> usize;

    /// Writes the solution at `t = 1` from which a path starts.
    fn start(&self, path: usize, point: &mut [Complex64]);

    /// The length of the scratch space that [`Self::evaluate`] needs.
    fn scratch_len(&self) -> usize;

    /// Writes `H` and all its derivatives into `rows`.
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], time: Real<S>, rows: &mut Rows<S>, scratch: &mut [Complex<S>]);

    /// Whether swapping two unknowns leaves `H` as it is. Ends that differ by such swaps count as one.
    fn interchangeable(&self, first: usize, second: usize) -> bool {
        first == second
    }
}

/// Follows every path to a named end. Unknowns should be scaled so that solutions are of order one.
pub fn track(homotopy: &impl Homotopy) -> Result<Ends> {
    track_in_passes(homotopy, &StepControl::PASSES)
}

/// Tracks all paths with the first control, and those that failed with each further one.
fn track_in_passes(homotopy: &impl Homotopy, passes: &[StepControl]) -> Result<Ends> {
    let mut ends = Ends::lost(homotopy.dimension(), homotopy.path_count())?;
    let mut pending: Vec<usize> = (0..ends.len()).collect();
    for control in passes {
        tracker::follow(tracker::instruction_set(pending.len()), homotopy, control, &pending, &mut ends);
        pending.clear();
        pending.extend((0..ends.len()).filter(|&path| ends.end(path).is_failure()));
        for (kept, repeated) in merged::pairs(homotopy, &ends) {
            ends.set_end(repeated, PathEnd::Merged);
            pending.extend([kept, repeated]);
        }
        if pending.is_empty() {
            break;
        }
        pending.sort_unstable();
        pending.dedup();
    }
    Ok(ends)
}
