//! General square polynomial systems, for those who come from PHCLab.
//!
//! A system is expanded and scaled. Paths lead from the roots of a start system, which are known, to its own.
//! Each ends at a simple root, at a singular one, or at infinity, and ends that meet are one multiple root.
//!
//! | Folder | Job |
//! |---|---|
//! | `algebra` | Polynomials, their evaluation, and Newton's method |
//! | `text` | Reading and writing them |
//! | `ends` | Which ends of paths meet, and which are isolated |
//! | `polyhedral` | Mixed volumes, and the roots of a sparse start system |
//! | `start` | The choice of a start system, and products of linear forms |
//! | `paths` | Following paths to the target |
//!
//! Each imports only from those above it.

mod algebra;
mod ends;
mod passes;
mod paths;
mod polyhedral;
mod refine;
mod roots;
mod solve;
mod start;
mod subspaces;
mod system;
mod target;
mod text;

use num_complex::Complex64;

pub use refine::Refinement;
pub use roots::{Root, Roots};
pub use system::System;

use crate::error::{Result, refuse, try_make_room};
use crate::limits::MAX_SYSTEM_PATHS;
use crate::options::Options;
use crate::progress::Progress;
use algebra::newton::{Local, largest};
use algebra::program::Program;
use algebra::reciprocals::Reciprocals;
use algebra::terms::Polynomial;
use ends::listing::{Listing, list};
use paths::blend::Start;
use paths::descent::Descent;
use polyhedral::randomised;
use start::most_paths;
use target::Target;

/// How far a start point may lie from its root, against its size: it may have been printed with few digits.
const START_REACH: f64 = 1e-2;

impl System {
    /// All isolated roots, each once with its multiplicity. Of the options, only [`Options::threads`] and
    /// [`Options::progress`] apply, here and in the other methods.
    ///
    /// # Errors
    ///
    /// If another option is set, the system needs too many paths, or the call is cancelled.
    pub fn solve(&self, options: &Options) -> Result<Roots> {
        let progress = accept(options)?;
        let found = solve::solve(&self.equations, options.threads, &progress)?;
        progress.reach(1.0).map(|()| found.with_warnings())
    }

    /// The end of the path from each of `points`, in their order. They are simple roots of `start`, which has the
    /// same variables in the same order. The homotopy is `t self + (1 - t) gamma start`, with a fixed complex `gamma`.
    ///
    /// # Errors
    ///
    /// If the variables differ, a point is no simple root of `start`, or as [`Self::solve`].
    pub fn track(&self, start: &Self, points: &[impl AsRef<[Complex64]>], options: &Options) -> Result<Roots> {
        let progress = accept(options)?;
        if start.variables != self.variables {
            let (ours, theirs) = (self.variables.join(", "), start.variables.join(", "));
            refuse!(
                InvalidArgument,
                "the start system has the variables {theirs}: those of the target are {ours}"
            );
        }
        self.check_points(points)?;
        let target = Target::beside(&self.equations, &start.equations)?;
        let equations = target.adopt(&start.equations)?;
        let program = Program::compile(&equations)?;
        let mut starts = Vec::new();
        try_make_room(&mut starts, points.len())?;
        for (index, point) in points.iter().enumerate() {
            progress.poll()?;
            match Local::at(&program, target.to_scaled(point.as_ref())).converge(START_REACH) {
                Some((root, _)) => starts.push(root),
                None => refuse!(
                    InvalidArgument,
                    "the point at index {index} is no simple root of the start system"
                ),
            }
        }
        let size = largest(
            equations
                .iter()
                .flat_map(Polynomial::terms)
                .map(|(_, coefficient)| coefficient.norm()),
        );
        let descent = Descent::new(&target, Start::Given(&program), size);
        let ends = descent.run_all(
            starts.len(),
            &|path| starts[path].clone(),
            options.threads,
            &progress,
            0.0,
        )?;
        let unfollowed = most_paths([&target.equations, &equations], ends.len(), &progress)?.saturating_sub(ends.len());
        let found = list(&target, &ends, Listing::EachPath { unfollowed }, &progress)?;
        progress.reach(1.0).map(|()| found.with_warnings())
    }

    /// Each of `points` after Newton's method, in their order.
    ///
    /// # Errors
    ///
    /// If a point has the wrong length or is not finite, a tolerance is negative, or as [`Self::solve`].
    pub fn refine(&self, points: &[impl AsRef<[Complex64]>], until: &Refinement, options: &Options) -> Result<Roots> {
        let progress = accept(options)?;
        until.check()?;
        self.check_points(points)?;
        let (target, mut refined) = (Target::new(&self.equations)?, Roots::default());
        try_make_room(&mut refined.roots, points.len())?;
        for point in points {
            refined.roots.push(until.apply(&target, point.as_ref(), &progress)?);
            progress.reach(refined.roots.len() as f64 / points.len() as f64)?;
        }
        Ok(refined)
    }

    /// The mixed volume: the number of roots without a zero coordinate that the system would have with random
    /// coefficients, and the most isolated ones that it can have. The `stable` one bounds all isolated roots.
    ///
    /// # Errors
    ///
    /// If finding the mixed cells is past a limit, or as [`Self::solve`].
    pub fn mixed_volume(&self, stable: bool, options: &Options) -> Result<u64> {
        let progress = accept(options)?;
        let equations = Reciprocals::of(&[&self.equations])?.clear(&self.equations);
        let volume = polyhedral::mixed_volume(&equations, stable, f64::INFINITY, &progress)?;
        progress.reach(1.0).map(|()| volume.expect("the steps are not limited"))
    }

    /// A system with the same monomials and random coefficients, and its isolated roots, for [`Self::track`]. Those
    /// with a zero coordinate are listed only if `stable`. They alone may be multiple, and are then no starts.
    ///
    /// # Errors
    ///
    /// As [`Self::mixed_volume`].
    pub fn random_start(&self, stable: bool, options: &Options) -> Result<(Self, Roots)> {
        let progress = accept(options)?;
        let start = Self {
            variables: self.variables.clone(),
            equations: randomised(&self.equations, 2),
        };
        let solve = if stable { solve::solve } else { solve::solve_random };
        let found = solve(&start.equations, options.threads, &progress)?;
        progress.reach(1.0).map(|()| (start, found.with_warnings()))
    }

    fn check_points(&self, points: &[impl AsRef<[Complex64]>]) -> Result<()> {
        if points.len() > MAX_SYSTEM_PATHS {
            refuse!(
                LimitExceeded,
                "{} points are too many: the limit is {MAX_SYSTEM_PATHS}",
                points.len()
            );
        }
        for (index, point) in points.iter().map(AsRef::as_ref).enumerate() {
            let (len, needed) = (point.len(), self.variables.len());
            if len != needed {
                refuse!(
                    InvalidArgument,
                    "the point at index {index} has {len} coordinates: {needed} are needed"
                );
            }
            if !point.iter().all(|unknown| unknown.is_finite()) {
                refuse!(
                    NotFinite,
                    "the point at index {index} is NaN or infinite: all must be finite"
                );
            }
        }
        Ok(())
    }
}

/// Refuses the options that concern records, and returns the progress that the rest ask for.
fn accept(options: &Options) -> Result<Progress<'_>> {
    if options.concern_records() {
        refuse!(
            UnsupportedOption,
            "a polynomial system takes no options but the threads and the progress callback"
        );
    }
    Ok(options.reporter())
}
