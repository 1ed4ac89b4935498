//! General square polynomial systems, for those who come from PHCLab.
//!
//! A system is expanded and scaled. Paths lead from the roots of a start system, which are known, to its own.
//! Each ends at a simple root, at a singular one, or at infinity, and ends that meet are one multiple root.
//! A polyhedral start would waste fewer paths, but on systems of up to some thousands it takes longer to build
//! than vector lanes take to follow the surplus.

mod algebra;
mod ends;
mod paths;
mod refine;
mod roots;
mod start;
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
use algebra::terms::Polynomial;
use paths::blend::Start;
use paths::passes;
use start::products::Products;
use target::{Listing, Target};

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
        if self.equations.iter().any(|equation| equation.degree() == 0) {
            return progress.reach(1.0).map(|()| Roots::default());
        }
        let target = Target::new(&self.equations)?;
        let start = Products::new(&target.equations)?;
        let descent = target.descent_from(Start::Products(&start), 1.0);
        let count = start.path_count();
        let ends = passes::track_all(&descent, count, &|path| start.solution(path), options.threads, &progress)?;
        target.roots(&ends, Listing::EachRoot, &progress)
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
            refuse!(InvalidArgument, "the start system has the variables {theirs}: those of the target are {ours}");
        }
        self.check_points(points)?;
        let target = Target::new(&self.equations)?;
        let equations = target.scaling.apply(&start.equations)?;
        let program = Program::compile(&equations)?;
        let mut starts = Vec::new();
        try_make_room(&mut starts, points.len())?;
        for (index, point) in points.iter().enumerate() {
            progress.poll()?;
            match Local::at(&program, target.scaling.to_scaled(point.as_ref())).converge(START_REACH) {
                Some((root, _)) => starts.push(root),
                None => refuse!(InvalidArgument, "the point at index {index} is no simple root of the start system"),
            }
        }
        let size = largest(equations.iter().flat_map(Polynomial::terms).map(|(_, coefficient)| coefficient.norm()));
        let descent = target.descent_from(Start::Given(&program), size);
        let ends = passes::track_all(&descent, starts.len(), &|path| starts[path].clone(), options.threads, &progress)?;
        target.roots(&ends, Listing::EachPath, &progress)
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

    fn check_points(&self, points: &[impl AsRef<[Complex64]>]) -> Result<()> {
        if points.len() > MAX_SYSTEM_PATHS {
            refuse!(LimitExceeded, "{} points are too many: the limit is {MAX_SYSTEM_PATHS}", points.len());
        }
        for (index, point) in points.iter().map(AsRef::as_ref).enumerate() {
            let (len, needed) = (point.len(), self.variables.len());
            if len != needed {
                refuse!(InvalidArgument, "the point at index {index} has {len} coordinates: {needed} are needed");
            }
            if !point.iter().all(|unknown| unknown.is_finite()) {
                refuse!(NotFinite, "the point at index {index} is NaN or infinite: all must be finite");
            }
        }
        Ok(())
    }
}

/// Refuses the options that concern records, and returns the progress that the rest ask for.
fn accept(options: &Options) -> Result<Progress<'_>> {
    if options.concern_records() {
        refuse!(UnsupportedOption, "a polynomial system takes no options but the threads and the progress callback");
    }
    Ok(options.reporter())
}
