//! The roots of a system with random coefficients, by Huber and Sturmfels's polyhedral homotopy.
//!
//! Such a system has as many roots without a zero coordinate as the mixed volume of its exponents, which for a sparse
//! system is far below any Bezout number. Each exponent is lifted to a random height. A mixed cell is a choice of two
//! terms in each equation that lie lowest in one direction; those terms alone are a binomial system, whose roots
//! are known, and paths lead from them as the other terms fade in.

mod binomial;
mod cell;
mod fading;
mod lifting;
mod walk;

use std::ops::{ControlFlow, Range};

use num_complex::Complex64;

use super::algebra::generic;
use super::algebra::program::Program;
use super::algebra::terms::{Monomial, Polynomial};
use super::ends::meeting::{Fate, leaders};
use super::passes::track_all;
use crate::error::{Result, refuse, try_make_room};
use crate::limits::MAX_CELL_VOLUME;
use crate::progress::Progress;
use cell::Cell;
use fading::{Fading, Source};
use lifting::Lifting;
use walk::Walk;

/// The equations with new coefficients on the unit circle, which `seed` chooses.
pub fn randomised(equations: &[Polynomial], seed: usize) -> Vec<Polynomial> {
    let mut coefficients = (seed << 20..).map(generic);
    let renew = |equation: &Polynomial| equation.monomials().cloned().zip(&mut coefficients).collect();
    equations.iter().map(renew).collect()
}

/// The equations with a constant term in each. No root of such a system has a zero coordinate if the coefficients
/// are random, so its mixed volume bounds all isolated roots (Li and Wang).
pub fn with_constants(equations: &[Polynomial]) -> Vec<Polynomial> {
    let complete = |equation: &Polynomial| {
        let constant = (!equation.has_constant()).then(|| (Monomial::default(), Complex64::ONE));
        equation
            .terms()
            .map(|(monomial, coefficient)| (monomial.clone(), coefficient))
            .chain(constant)
            .collect()
    };
    equations.iter().map(complete).collect()
}

/// The mixed volume, unless it takes more steps than allowed. The stable one also counts the isolated roots that have
/// zero coordinates.
pub fn mixed_volume(equations: &[Polynomial], stable: bool, steps: f64, progress: &Progress) -> Result<Option<u64>> {
    let lifting = if stable {
        Lifting::with_fading_constants(equations)
    } else {
        Lifting::new(equations)
    };
    // Refuses at once what is far past the limit.
    Cell::least_volume(&lifting)?;
    let mut volume = 0.0;
    let outcome = Walk::new(&lifting, steps, progress).run(&mut |cell| {
        volume += cell.volume;
        if volume > MAX_CELL_VOLUME {
            refuse!(
                LimitExceeded,
                "the mixed volume is past the limit of {MAX_CELL_VOLUME:e}"
            );
        }
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(outcome.is_continue().then_some(volume as u64))
}

/// The mixed cells of a system whose coefficients are random and on the unit circle.
pub struct Subdivision {
    lifting: Lifting,
    sources: Vec<Source>,
    /// The cell and the start of each path.
    starts: Vec<(usize, Vec<Complex64>)>,
}

impl Subdivision {
    /// `None` if there are more paths, or finding them takes more steps, than allowed.
    pub fn find(equations: &[Polynomial], max_paths: usize, steps: f64, progress: &Progress) -> Result<Option<Self>> {
        let (lifting, mut sources, mut starts) = (Lifting::new(equations), Vec::new(), Vec::new());
        if Cell::least_volume(&lifting)? > max_paths as f64 {
            return Ok(None);
        }
        let outcome = Walk::new(&lifting, steps, progress).run(&mut |cell| {
            if cell.volume > (max_paths - starts.len()) as f64 {
                return Ok(ControlFlow::Break(()));
            }
            try_make_room(&mut starts, cell.volume as usize)?;
            starts.extend(binomial::roots(&lifting, cell).map(|root| (sources.len(), root)));
            try_make_room(&mut sources, 1)?;
            sources.push(Source::new(&lifting, cell));
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(outcome.is_continue().then_some(Self {
            lifting,
            sources,
            starts,
        }))
    }

    /// The mixed volume.
    pub fn path_count(&self) -> usize {
        self.starts.len()
    }

    /// The roots without a zero coordinate, less any whose paths were lost. `program` is the system, compiled.
    pub fn roots(
        &self,
        program: &Program,
        threads: usize,
        progress: &Progress,
        share: Range<f64>,
    ) -> Result<Vec<Vec<Complex64>>> {
        let ends = track_all(self.path_count(), threads, progress, share, &|party, pass, poll| {
            poll()?;
            let paths = party
                .iter()
                .map(|&path| (&self.sources[self.starts[path].0], &self.starts[path].1[..]));
            Fading {
                program,
                lifting: &self.lifting,
                paths: paths.collect(),
            }
            .follow(pass)
        })?;
        let (leaders, mut roots) = (leaders(&ends)?, Vec::new());
        try_make_room(&mut roots, ends.len())?;
        let found = ends
            .into_iter()
            .enumerate()
            .filter(|(path, end)| end.fate == Fate::Simple && leaders[*path] == *path);
        roots.extend(found.map(|(_, end)| end.point));
        Ok(roots)
    }
}
