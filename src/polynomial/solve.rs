//! All isolated roots of a system, from the choice of a start system to their list.

use super::algebra::newton::Local;
use super::algebra::program::Program;
use super::algebra::reciprocals::Reciprocals;
use super::algebra::terms::Polynomial;
use super::ends::listing::{Listing, list};
use super::paths::blend::Start;
use super::paths::descent::Descent;
use super::polyhedral::Subdivision;
use super::roots::Roots;
use super::start::{POLYHEDRAL_SHARE, StartSystem};
use super::subspaces::slices;
use super::target::Target;
use crate::error::{ErrorKind, Result, refuse, try_collected};
use crate::limits::MAX_SYSTEM_PATHS;
use crate::progress::Progress;

pub fn solve(equations: &[Polynomial], threads: usize, progress: &Progress) -> Result<Roots> {
    if equations.iter().any(|equation| equation.degree() == 0) {
        return Ok(Roots::default());
    }
    let target = Target::new(equations)?;
    let mut found = follow_paths(&target, threads, progress)?;
    // A curve need not draw a path: those bound for it may reach it only at infinity.
    let mut slices = slices(&target.equations);
    while found.paths_not_isolated == 0
        && let Some(slice) = slices.next()
    {
        let on_slice = match Target::new(&slice).and_then(|slice| follow_paths(&slice, threads, progress)) {
            Err(error) if matches!(error.kind(), ErrorKind::LimitExceeded | ErrorKind::NotFinite) => continue,
            other => other?,
        };
        let arrived = on_slice.roots.len() + on_slice.paths_not_isolated;
        found.paths_tracked += arrived;
        found.paths_not_isolated += arrived;
    }
    Ok(found)
}

/// The roots without a zero coordinate of a system whose coefficients are random and on the unit circle.
pub fn solve_random(equations: &[Polynomial], threads: usize, progress: &Progress) -> Result<Roots> {
    let cleared = Reciprocals::of(&[equations])?.clear(equations);
    let Some(subdivision) = Subdivision::find(&cleared, MAX_SYSTEM_PATHS, f64::INFINITY, progress)? else {
        refuse!(
            LimitExceeded,
            "the mixed volume is too many homotopy paths: the limit is {MAX_SYSTEM_PATHS}"
        );
    };
    let points = subdivision.roots(&Program::compile(&cleared)?, threads, progress, 0.0..1.0)?;
    let (target, paths_tracked) = (Target::new(equations)?, subdivision.path_count());
    let roots = try_collected(points.iter().map(|point| {
        let local = Local::at(&target.program, target.scaling.to_scaled(point));
        target.describe(&local, local.step().as_ref().unwrap_or(&local.values).as_slice())
    }))?;
    Ok(Roots {
        paths_tracked,
        paths_failed: paths_tracked - roots.len(),
        roots,
        ..Roots::default()
    })
}

fn follow_paths(target: &Target, threads: usize, progress: &Progress) -> Result<Roots> {
    let (ends, lost) = match &StartSystem::choose(&target.equations, threads, progress)? {
        StartSystem::Products(start) => {
            let descent = Descent::new(target, Start::Products(start), 1.0);
            (
                descent.run_all(start.path_count(), &|path| start.solution(path), threads, progress, 0.0)?,
                0,
            )
        }
        StartSystem::Polyhedral(start) => {
            let (descent, roots) = (Descent::new(target, Start::Given(&start.program), 1.0), &start.roots);
            (
                descent.run_all(
                    roots.len(),
                    &|path| roots[path].clone(),
                    threads,
                    progress,
                    POLYHEDRAL_SHARE,
                )?,
                start.lost,
            )
        }
    };
    list(target, &ends, Listing::EachRoot { lost }, progress)
}
