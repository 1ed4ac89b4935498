//! Start systems: their roots are known, and at least as many as the target's isolated ones.
//!
//! Products of linear forms cost nothing to solve, but most of their paths diverge if the target is sparse. A system
//! with the target's own monomials wastes far fewer, but its roots take paths of their own to find.

mod partition;
pub mod products;

use num_complex::Complex64;

use super::algebra::program::Program;
use super::algebra::terms::Polynomial;
use super::polyhedral::{Subdivision, mixed_volume, randomised, with_constants};
use crate::error::{ErrorKind, Result, refuse};
use crate::limits::MAX_SYSTEM_PATHS;
use crate::progress::Progress;
use partition::Partition;
use products::Products;

/// The share of a solve that finding the roots of a polyhedral start system takes, for the progress callback.
pub const POLYHEDRAL_SHARE: f64 = 0.5;
/// A polyhedral start follows each path twice, so it is taken if it has no more than this share of the paths.
const FEWER: f64 = 0.5;
/// Up to this many paths take a few milliseconds from any start.
const FEW_PATHS: f64 = 64.0;
/// The steps that the search for mixed cells may take for each path that it could save: a fifth of that path's time.
const STEPS_PER_PATH: f64 = 100.0;

pub enum StartSystem {
    Products(Products),
    Polyhedral(Polyhedral),
}

/// A system with the target's monomials, constant terms and random coefficients.
pub struct Polyhedral {
    pub program: Program,
    pub roots: Vec<Vec<Complex64>>,
    /// The roots that were not found.
    pub lost: usize,
}

impl StartSystem {
    pub fn choose(target: &[Polynomial], threads: usize, progress: &Progress) -> Result<Self> {
        let partition = Partition::search(target);
        let paths = partition.path_count();
        let is_feasible = paths <= MAX_SYSTEM_PATHS as f64;
        let polyhedral = match Polyhedral::within(target, paths, threads, progress) {
            Err(error) if error.kind() == ErrorKind::LimitExceeded && is_feasible => None,
            Err(error) if error.kind() == ErrorKind::LimitExceeded => {
                refuse!(
                    LimitExceeded,
                    "the system needs {paths:.3e} homotopy paths (the limit is {MAX_SYSTEM_PATHS}), or a polyhedral start, but {error}"
                )
            }
            other => other?,
        };
        match polyhedral {
            Some(start) if start.lost == 0 || !is_feasible => Ok(Self::Polyhedral(start)),
            _ if is_feasible => Ok(Self::Products(Products::new(partition))),
            _ => refuse!(
                LimitExceeded,
                "the system needs too many homotopy paths: the limit is {MAX_SYSTEM_PATHS}"
            ),
        }
    }
}

/// A bound on the paths of a homotopy between two systems, found at little cost beside following `followed` of them.
pub fn most_paths(systems: [&[Polynomial]; 2], followed: usize, progress: &Progress) -> Result<usize> {
    let both = |(first, second): (&Polynomial, &Polynomial)| {
        first
            .monomials()
            .chain(second.monomials())
            .map(|monomial| (monomial.clone(), Complex64::ONE))
            .collect()
    };
    let equations: Vec<Polynomial> = systems[0].iter().zip(systems[1]).map(both).collect();
    match mixed_volume(&equations, true, STEPS_PER_PATH * followed as f64, progress) {
        Ok(Some(volume)) => Ok(volume.try_into().unwrap_or(usize::MAX)),
        Err(error) if error.kind() != ErrorKind::LimitExceeded => Err(error),
        _ => Ok(equations.iter().map(Polynomial::degree).fold(1, usize::saturating_mul)),
    }
}

impl Polyhedral {
    /// The start system, if it is worth having in place of one with `rival` paths.
    fn within(target: &[Polynomial], rival: f64, threads: usize, progress: &Progress) -> Result<Option<Self>> {
        if rival <= FEW_PATHS {
            return Ok(None);
        }
        let equations = randomised(&with_constants(target), 1);
        let (max_paths, steps) = match rival > MAX_SYSTEM_PATHS as f64 {
            true => (MAX_SYSTEM_PATHS, f64::INFINITY),
            false => ((FEWER * rival) as usize, STEPS_PER_PATH * rival),
        };
        // A start with no paths would hide roots that are not isolated.
        let is_useful = |found: &Subdivision| found.path_count() > 0 || steps.is_infinite();
        let Some(subdivision) = Subdivision::find(&equations, max_paths, steps, progress)?.filter(is_useful) else {
            return Ok(None);
        };
        let program = Program::compile(&equations)?;
        let roots = subdivision.roots(&program, threads, progress, 0.0..POLYHEDRAL_SHARE)?;
        Ok(Some(Self {
            program,
            lost: subdivision.path_count() - roots.len(),
            roots,
        }))
    }
}
