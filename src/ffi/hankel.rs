//! The calls for studying the paper: `dh_hankel_solve`, `dh_hankel_tableau` and `dh_separations`.

use super::arrays::{borrow_complex, borrow_multiplicities, dh_complex};
use super::guard::guard;
use super::handout::{Viewed, hand_out};
use super::status::{Failure, dh_status};
use crate::{HankelSolutions, PathEnd, Tableau, hankel_solve, hankel_tableau, separations};

/// The path ended at a simple solution.
pub const DH_PATH_REGULAR: u32 = 0;
/// It ended near a solution that is multiple, not isolated, or too ill-conditioned to polish.
pub const DH_PATH_SINGULAR: u32 = 1;
/// It was on its way to infinity.
pub const DH_PATH_DIVERGED: u32 = 2;
/// It could not be followed to its end, so a solution may be missing.
pub const DH_PATH_LOST: u32 = 3;
/// It jumped to the solution of another path, so a solution may be missing.
pub const DH_PATH_MERGED: u32 = 4;

const _: () = assert!(
    DH_PATH_REGULAR == PathEnd::Regular as u32
        && DH_PATH_SINGULAR == PathEnd::Singular as u32
        && DH_PATH_DIVERGED == PathEnd::Diverged as u32
        && DH_PATH_LOST == PathEnd::Lost as u32
        && DH_PATH_MERGED == PathEnd::Merged as u32
);

/// The end of every homotopy path of a Hankel system. Only the library allocates this struct.
///
/// Solutions come first, nearest the torus first. Those that differ only by swapping unknowns of equal
/// multiplicity are neighbours.
#[repr(C)]
pub struct dh_hankel_solutions {
    /// n_nodes factorial, times the product of the multiplicities.
    pub n_paths: usize,
    /// n_nodes unknowns for each path, path after path. The true solution is the nodes to the power p.
    pub points: *const dh_complex,
    /// The paper's kappa, arranged as points: how far each unknown can move, to first order, when no
    /// coefficient of the system is off by more than 1. Infinite unless the end is DH_PATH_REGULAR.
    pub sensitivities: *const f64,
    /// One DH_PATH_* for each path.
    pub ends: *const u32,
    /// The step p.
    pub decimation: usize,
}

impl Viewed for HankelSolutions {
    type View = dh_hankel_solutions;

    fn view(&self) -> dh_hankel_solutions {
        const { assert!(size_of::<PathEnd>() == size_of::<u32>()) };
        dh_hankel_solutions {
            n_paths: self.ends.len(),
            points: self.points.as_ptr().cast(),
            sensitivities: self.sensitivities.as_ptr(),
            ends: self.ends.as_ptr().cast(),
            decimation: self.decimation,
        }
    }
}

/// A polynomial system as PHCLab takes it: one row a term, and a row of zeros after each equation.
/// Only the library allocates this struct.
#[repr(C)]
pub struct dh_tableau {
    /// The terms and the rows of zeros.
    pub n_rows: usize,
    /// One for each row. It is zero only where an equation ends.
    pub coefficients: *const dh_complex,
    /// The exponent of each unknown, row after row.
    pub exponents: *const u32,
}

impl Viewed for Tableau {
    type View = dh_tableau;

    fn view(&self) -> dh_tableau {
        dh_tableau {
            n_rows: self.coefficients.len(),
            coefficients: self.coefficients.as_ptr().cast(),
            exponents: self.exponents.as_ptr(),
        }
    }
}

/// Finds all isolated solutions of the paper's Hankel system on the samples 0, p, .., (R-1)p.
///
/// samples         n_samples values, at least R
/// multiplicities  n_nodes values, one for each unknown
/// decimation      the step p; 0 means floor(n_samples / R)
/// out             receives the result, to be freed with dh_free(), or NULL on an error
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_hankel_solve(
    samples: *const dh_complex,
    n_samples: usize,
    multiplicities: *const u32,
    n_nodes: usize,
    decimation: usize,
    out: *mut *mut dh_hankel_solutions,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let samples = borrow_complex(samples, n_samples, "samples")?;
            let multiplicities = borrow_multiplicities(multiplicities, n_nodes)?;
            Ok(hankel_solve(
                samples,
                multiplicities,
                (decimation != 0).then_some(decimation),
            )?)
        })
    }
}

/// Expands the system that dh_hankel_solve() solves for the same arguments, to hand it to another solver.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_hankel_tableau(
    samples: *const dh_complex,
    n_samples: usize,
    multiplicities: *const u32,
    n_nodes: usize,
    decimation: usize,
    out: *mut *mut dh_tableau,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let samples = borrow_complex(samples, n_samples, "samples")?;
            let multiplicities = borrow_multiplicities(multiplicities, n_nodes)?;
            Ok(hankel_tableau(
                samples,
                multiplicities,
                (decimation != 0).then_some(decimation),
            )?)
        })
    }
}

/// Writes the angle from each node to its nearest neighbour, the short way round. A lone node's is infinite.
///
/// nodes   n_nodes finite, nonzero values
/// angles  room for n_nodes values
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_separations(nodes: *const dh_complex, n_nodes: usize, angles: *mut f64) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    guard(|| unsafe {
        let nodes = borrow_complex(nodes, n_nodes, "nodes")?;
        if angles.is_null() && n_nodes > 0 {
            return Err(Failure::null("angles"));
        }
        separations(nodes)?
            .into_iter()
            .enumerate()
            .for_each(|(index, angle)| angles.add(index).write_unaligned(angle));
        Ok(())
    })
}
