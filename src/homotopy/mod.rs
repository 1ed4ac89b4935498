//! Path tracking: follows solutions of `H(x, t) = 0` from a start system at `t = 1` to the target at
//! `t = 0`. Time runs towards zero because paths are hardest near the target, and doubles are densest there.
//!
//! The systems are small, so one path cannot fill a vector register; instead each lane follows a path of
//! its own, with its own time and step. The first pass takes bold steps. A path that jumps to a
//! neighbour ends where the neighbour does, so checking the ends and tracking the few suspects again
//! costs less than caution on every path.
//!
//! [`track`] goes straight to the target, which suits systems whose paths all end at simple solutions. Where paths
//! may diverge or meet, [`carry`] approaches it in legs, and [`circle_means`] finds singular ends.

mod corrector;
mod endgame;
mod ends;
mod lanes;
mod leg;
mod linearization;
mod merged;
mod predictor;
mod step_control;
#[cfg(test)]
mod tests;
mod tracker;

use num_complex::Complex64;
use pulp::Simd;

pub use endgame::circle_means;
pub use ends::{Ends, PathEnd};
pub use lanes::{Complex, Real};
pub use leg::{Family, Stop, carry};
pub use linearization::Rows;
pub use step_control::{Rule, StepControl};

use crate::error::Result;

/// A square system `H(x, t)` with known regular solutions at `t = 1`.
///
/// Mark `evaluate` `#[inline(always)]`, so that it is compiled once for each instruction set.
pub trait Homotopy {
    /// Whether `dimension` and `scratch_len` inline to constants, so that every loop unrolls. The equations must then be
    /// scaled to about unit size.
    const FIXED_SIZE: bool = false;

    /// The number of unknowns, and of equations.
    fn dimension(&self) -> usize;

    /// The number of start solutions.
    fn path_count(&self) -> usize;

    /// Writes the solution at `t = 1` from which a path starts.
    fn start(&self, path: usize, point: &mut [Complex64]);

    /// The length of the scratch space that [`Self::evaluate`] needs.
    fn scratch_len(&self) -> usize;

    /// Called when a lane takes up a path. What it writes to that lane of the scratch space stays there while the time
    /// is above zero, unless the size is fixed.
    #[inline(always)]
    fn enter<S: Simd>(&self, _path: usize, _lane: usize, _scratch: &mut [Complex<S>]) {}

    /// Writes `H` and all its derivatives into `rows`.
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], time: Real<S>, rows: &mut Rows<S>, scratch: &mut [Complex<S>]);

    /// Whether swapping two unknowns leaves `H` as it is. Ends that differ by such swaps count as one.
    fn interchangeable(&self, first: usize, second: usize) -> bool {
        first == second
    }
}

/// Follows every path to a named end. Unknowns should be scaled so that solutions are of order one, and
/// `degree` is the highest in any of them.
pub fn track(homotopy: &impl Homotopy, degree: usize) -> Result<Ends> {
    let [_, careful, most_careful] = StepControl::PASSES;
    track_in_passes(homotopy, &[StepControl::sketch(degree), careful, most_careful])
}

/// Follows every path once, and leaves it to the caller to find those that jumped.
pub fn track_once(homotopy: &impl Homotopy, control: &StepControl) -> Result<Ends> {
    let mut ends = Ends::lost(homotopy.dimension(), homotopy.path_count())?;
    let paths = Vec::from_iter(0..ends.len());
    tracker::follow(
        tracker::instruction_set(paths.len()),
        homotopy,
        control,
        &paths,
        &mut ends,
    )?;
    Ok(ends)
}

/// Tracks all paths with the first control, and each suspect with its next, until none has one left.
/// Putting one path right can expose another that had jumped to its end.
fn track_in_passes(homotopy: &impl Homotopy, controls: &[StepControl]) -> Result<Ends> {
    let mut ends = Ends::lost(homotopy.dimension(), homotopy.path_count())?;
    let mut attempts = vec![0; ends.len()];
    let mut suspects: Vec<usize> = (0..ends.len()).collect();
    while let Some(attempt) = suspects
        .iter()
        .map(|&path| attempts[path])
        .min()
        .filter(|&least| least < controls.len())
    {
        suspects.retain(|&path| attempts[path] == attempt);
        tracker::follow(
            tracker::instruction_set(suspects.len()),
            homotopy,
            &controls[attempt],
            &suspects,
            &mut ends,
        )?;
        suspects.drain(..).for_each(|path| attempts[path] += 1);

        // A jump onto a singular or diverging path leaves no trace, so those ends get one second look.
        let unsure = |path: usize| attempts[path] == 1 && ends.end(path) != PathEnd::Regular;
        suspects.extend((0..ends.len()).filter(|&path| ends.end(path) == PathEnd::Lost || unsure(path)));
        suspects.extend(merged::pairs(homotopy, &ends).into_iter().flat_map(<[usize; 2]>::from));
        suspects.sort_unstable();
        suspects.dedup();
    }
    if !suspects.is_empty() {
        for (_, repeated) in merged::pairs(homotopy, &ends) {
            ends.set_end(repeated, PathEnd::Merged);
        }
    }
    Ok(ends)
}
