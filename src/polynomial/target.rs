//! A system made ready to solve, and the way from the ends of paths back to its roots.

use num_complex::Complex64;

use super::algebra::newton::{Local, largest};
use super::algebra::program::Program;
use super::algebra::scaling::Scaling;
use super::algebra::terms::Polynomial;
use super::ends::isolation::is_isolated;
use super::ends::meeting::{End, Fate, leaders};
use super::paths::blend::{Blend, Start};
use super::paths::descent::Descent;
use super::roots::{Root, Roots};
use crate::error::{Result, refuse, try_filled, try_make_room};
use crate::progress::Progress;
use crate::solution::Warnings;

/// Which ends a result lists.
#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    EachRoot,
    EachPath,
}

pub struct Target {
    pub scaling: Scaling,
    pub equations: Vec<Polynomial>,
    pub program: Program,
}

impl Target {
    pub fn new(original: &[Polynomial]) -> Result<Self> {
        let scaling = Scaling::fit(original);
        let equations = scaling.apply(original)?;
        Ok(Self { program: Program::compile(&equations)?, scaling, equations })
    }

    /// The homotopy from a start system whose coefficients are at most `start_size`.
    pub fn descent_from<'a>(&'a self, start: Start<'a>, start_size: f64) -> Descent<'a> {
        let sizes = self.equations.iter().flat_map(Polynomial::terms).map(|(_, coefficient)| coefficient.norm());
        Descent {
            blend: Blend { target: &self.program, start, reversed: false },
            least: sizes.fold(1.0, f64::min) / start_size,
            degree: self.equations.iter().map(Polynomial::degree).max().unwrap_or(0),
        }
    }

    pub fn roots(&self, ends: &[End], listing: Listing, progress: &Progress) -> Result<Roots> {
        let leaders = leaders(ends)?;
        let mut multiplicities = try_filled(0_u32, ends.len())?;
        for (path, &leader) in leaders.iter().enumerate().filter(|&(path, _)| ends[path].is_root()) {
            multiplicities[leader] += u32::from(path == leader || ends[leader].fate == Fate::Singular);
        }
        for (end, multiplicity) in ends.iter().zip(&mut multiplicities) {
            if end.fate == Fate::Singular && *multiplicity > 0 {
                progress.poll()?;
                *multiplicity *= u32::from(is_isolated(&self.program, &end.point));
            }
        }

        let mut found = Roots { paths_tracked: ends.len(), ..Roots::default() };
        try_make_room(&mut found.roots, ends.len())?;
        for (path, &leader) in leaders.iter().enumerate() {
            let multiplicity = multiplicities[leader];
            match (ends[leader].fate, multiplicity) {
                (Fate::Diverged, _) => found.paths_diverged += 1,
                (Fate::Failed, _) => found.paths_failed += 1,
                (Fate::Simple, _) => found.paths_failed += usize::from(path != leader),
                (Fate::Singular, 0) => found.paths_not_isolated += 1,
                // An isolated singular root draws two paths at least, but a caller's own starts may be just one.
                (Fate::Singular, 1) => found.paths_failed += usize::from(listing == Listing::EachRoot),
                (Fate::Singular, _) => {}
            }
            if listing == Listing::EachPath || path == leader && multiplicity > 0 {
                found.roots.push(self.describe_end(&ends[leader], multiplicity)?);
            }
        }
        found.warnings.set(Warnings::PATHS_FAILED, found.paths_failed > 0);
        found.warnings.set(Warnings::NOT_ISOLATED, found.paths_not_isolated > 0);
        progress.reach(1.0)?;
        Ok(found)
    }

    fn describe_end(&self, end: &End, multiplicity: u32) -> Result<Root> {
        let local = Local::at(&self.program, end.point.clone());
        let estimate = || end.point.iter().map(|unknown| Complex64::from(end.error * (1.0 + unknown.norm()))).collect();
        let step: Vec<Complex64> = match end.fate {
            Fate::Simple => local.step().map_or_else(estimate, |step| step.data.into()),
            _ => estimate(),
        };
        let time = if end.is_root() { 1.0 } else { 1.0 - end.time_left.max(f64::EPSILON) };
        let root = Root { multiplicity, time, ..self.describe(&local, &step) };
        if end.is_root() && !root.point.iter().all(|unknown| unknown.is_finite()) {
            refuse!(NotFinite, "a root is too large for a double: scale the variables");
        }
        Ok(root)
    }

    /// A point and its last step, in the caller's units.
    pub fn describe(&self, local: &Local, step: &[Complex64]) -> Root {
        Root {
            point: self.scaling.to_original(&local.point),
            multiplicity: 1,
            time: 1.0,
            error: self.length_of(step),
            inverse_condition: local.inverse_condition(),
            residual: self.scaling.residual(local.values.as_slice()),
        }
    }

    pub fn length_of(&self, step: &[Complex64]) -> f64 {
        largest(self.scaling.to_original(step).iter().map(|coordinate| coordinate.norm()))
    }
}
