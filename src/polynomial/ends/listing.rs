//! From the ends of paths to a list of roots, and the count of what became of the paths.

use std::cell::LazyCell;

use num_complex::Complex64;

use super::isolation::{Isolation, Verdict};
use super::meeting::{End, Fate, leaders};
use crate::error::{Result, refuse, try_filled, try_make_room};
use crate::polynomial::algebra::newton::Local;
use crate::polynomial::roots::{Root, Roots};
use crate::polynomial::target::Target;
use crate::progress::Progress;

/// Which ends a result lists.
#[derive(Clone, Copy)]
pub enum Listing {
    /// The paths came from all roots of a start system, but for so many that were not found.
    EachRoot { lost: usize },
    /// The caller chose the paths, and may have left out so many.
    EachPath { unfollowed: usize },
}

pub fn list(target: &Target, ends: &[End], listing: Listing, progress: &Progress) -> Result<Roots> {
    let leaders = leaders(ends)?;
    let mut paths = try_filled(0_usize, ends.len())?;
    leaders.iter().for_each(|&leader| paths[leader] += 1);
    let is_lost = |path: usize| match ends[leaders[path]].fate {
        Fate::Simple => path != leaders[path],
        fate => fate == Fate::Failed,
    };
    let (lost, unfollowed) = match listing {
        Listing::EachRoot { lost } => (lost, lost),
        Listing::EachPath { unfollowed } => (0, unfollowed),
    };
    let missing = unfollowed.saturating_add((0..ends.len()).filter(|&path| is_lost(path)).count());
    let lists_paths = matches!(listing, Listing::EachPath { .. });
    let verdicts = judge_all(target, ends, &paths, missing, progress)?;

    let mut found = Roots {
        paths_tracked: ends.len() + lost,
        paths_failed: lost,
        ..Roots::default()
    };
    try_make_room(&mut found.roots, ends.len())?;
    for (path, &leader) in leaders.iter().enumerate() {
        let (count, mut multiplicity) = (paths[leader], 0);
        match (ends[leader].fate, verdicts[leader]) {
            (Fate::Diverged, _) => found.paths_diverged += 1,
            (Fate::Failed, _) | (Fate::Singular, Verdict::Unsettled) => found.paths_failed += 1,
            (Fate::Singular, Verdict::NotIsolated) => found.paths_not_isolated += 1,
            (Fate::Simple, _) => {
                found.paths_failed += usize::from(is_lost(path));
                multiplicity = 1;
            }
            (Fate::Singular, Verdict::Isolated(local)) => {
                // More paths than that mean roots too close to tell apart. Fewer are no fault in the caller's choice.
                let agrees = count == local || count < local && lists_paths;
                found.paths_failed += usize::from(!agrees);
                multiplicity = count as u32;
            }
        }
        if lists_paths || path == leader && multiplicity > 0 {
            found.roots.push(describe(target, &ends[leader], multiplicity)?);
        }
    }
    Ok(found)
}

/// The verdict on each end that so many `paths` reached, though some that are `missing` reached none.
fn judge_all(
    target: &Target,
    ends: &[End],
    paths: &[usize],
    missing: usize,
    progress: &Progress,
) -> Result<Vec<Verdict>> {
    let singular = || (0..ends.len()).filter(|&path| ends[path].fate == Fate::Singular && paths[path] > 0);
    let (mut verdicts, isolation) = (
        try_filled(Verdict::Isolated(1), ends.len())?,
        LazyCell::new(|| Isolation::new(target)),
    );
    let mut strays = 0;
    for path in singular() {
        progress.poll()?;
        verdicts[path] = isolation.judge(&ends[path], paths[path], missing);
        strays += match verdicts[path] {
            Verdict::Isolated(multiplicity) if multiplicity < paths[path] => paths[path],
            Verdict::Unsettled => paths[path],
            _ => 0,
        };
    }
    // Paths that stopped at a doubtful end may belong to another, which then only seemed to have too few.
    for path in singular() {
        if strays > 0 && verdicts[path] == Verdict::NotIsolated {
            progress.poll()?;
            verdicts[path] = isolation.judge(&ends[path], paths[path], missing.saturating_add(strays));
        }
    }
    Ok(verdicts)
}

fn describe(target: &Target, end: &End, multiplicity: u32) -> Result<Root> {
    let local = Local::at(&target.program, end.point.clone());
    let estimate = || {
        end.point
            .iter()
            .map(|unknown| Complex64::from(end.error * (1.0 + unknown.norm())))
            .collect()
    };
    let step: Vec<Complex64> = match end.fate {
        Fate::Simple => local.step().map_or_else(estimate, |step| step.data.into()),
        _ => estimate(),
    };
    let time = if end.is_root() {
        1.0
    } else {
        1.0 - end.time_left.max(f64::EPSILON)
    };
    let root = Root {
        multiplicity,
        time,
        ..target.describe(&local, &step)
    };
    if end.is_root() && !root.point.iter().all(|unknown| unknown.is_finite()) {
        refuse!(NotFinite, "a root is too large for a double: scale the variables");
    }
    Ok(root)
}
