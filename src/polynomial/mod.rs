//! General square polynomial systems, for those who come from PHCLab.
//!
//! A system is expanded and scaled. Paths lead from the roots of a start system, which are known, to its own.
//! Each ends at a simple root, at a singular one, or at infinity, and ends that meet are one multiple root.
//! A polyhedral start would waste fewer paths, but on systems of up to some thousands it takes longer to build
//! than vector lanes take to follow the surplus.

mod blend;
mod descent;
mod ends;
mod isolation;
mod newton;
mod parser;
mod partition;
mod passes;
mod program;
mod refine;
mod roots;
mod scaling;
mod singular;
mod start;
mod system;
mod target;
mod terms;
mod tokens;
mod traveller;

use std::f64::consts::TAU;

use num_complex::Complex64;

pub use refine::Refinement;
pub use roots::{Root, Roots};
pub use system::System;

use crate::error::{Result, refuse, try_make_room};
use crate::limits::MAX_SYSTEM_PATHS;
use crate::options::Options;
use crate::progress::Progress;
use blend::Start;
use newton::{Local, largest};
use program::Program;
use start::Products;
use target::{Listing, Target};
use terms::Polynomial;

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

/// A point of the unit circle that is as good as random, and the same on every run. The index is hashed by
/// multiplying with the golden ratio's bits and folding the halves.
fn generic(index: usize) -> Complex64 {
    let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    Complex64::cis(TAU * mix(mix(mix(index as u64 + 1))) as f64 / u64::MAX as f64)
}
