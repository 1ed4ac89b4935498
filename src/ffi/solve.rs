//! `dh_solve` and its result.

use std::ptr;

use super::arrays::{borrow_complex, borrow_multiplicities, borrow_real, dh_complex};
use super::handout::{Viewed, hand_out};
use super::options::{dh_options, read_options};
use super::status::dh_status;
use crate::{Solution, Warnings, solve, solve_real};

/// A rival fit is about as good: see rival_nodes.
pub const DH_WARNING_AMBIGUOUS: u32 = 1;
/// Nodes lie within their error bars of each other, or a leading coefficient is lost in the noise.
pub const DH_WARNING_UNRESOLVED: u32 = 2;
/// The residual still holds signal, or exceeds noise_bound.
pub const DH_WARNING_MISFIT: u32 = 4;
/// Some homotopy paths could not be followed, so a better fit may have been missed.
pub const DH_WARNING_PATHS_FAILED: u32 = 8;
/// The search reached its limit of work while the fit still improved.
pub const DH_WARNING_UNFINISHED: u32 = 32;

const _: () = assert!(
    DH_WARNING_AMBIGUOUS == Warnings::AMBIGUOUS.bits()
        && DH_WARNING_UNRESOLVED == Warnings::UNRESOLVED.bits()
        && DH_WARNING_MISFIT == Warnings::MISFIT.bits()
        && DH_WARNING_PATHS_FAILED == Warnings::PATHS_FAILED.bits()
        && DH_WARNING_UNFINISHED == Warnings::UNFINISHED.bits()
);

/// A fitted model. Only the library allocates one, since later versions add fields at the end.
///
/// Node j has the j-th multiplicity asked for. Nodes of equal multiplicity come in ascending angle,
/// or in the order of initial_nodes if those were given. Known nodes follow, in the order given.
#[repr(C)]
pub struct dh_solution {
    /// The length of the next six arrays.
    pub n_nodes: usize,
    /// The number of coefficients of each node.
    pub multiplicities: *const u32,
    /// The nodes z_j.
    pub nodes: *const dh_complex,
    /// arg z_j in radians per sample, in (-pi, pi].
    pub angles: *const f64,
    /// One standard error of each angle; 0 for a known node, and for one on a real record's axis.
    pub angle_std: *const f64,
    /// -ln |z_j|, the decay rate per sample. It is negative for growth.
    pub decays: *const f64,
    /// One standard error of each decay rate; 0 where it was not fitted.
    pub decay_std: *const f64,
    /// The sum of the multiplicities.
    pub n_coefficients: usize,
    /// Node after node, lowest power of k first.
    pub coefficients: *const dh_complex,
    /// The root mean square of the residual.
    pub residual_rms: f64,
    /// The largest magnitude in the residual.
    pub residual_max: f64,
    /// DH_WARNING_* bits. With none, the error bars can be trusted.
    pub warnings: u32,
    /// The step between the samples of the Hankel system; 0 if the method used none.
    pub decimation: usize,
    /// The homotopy paths followed.
    pub paths_tracked: usize,
    /// Those among them that were lost.
    pub paths_failed: usize,
    /// The nodes of the fit behind DH_WARNING_AMBIGUOUS. With no rival, this and the next three are zero.
    pub n_rival_nodes: usize,
    /// The rival's multiplicities.
    pub rival_multiplicities: *const u32,
    /// The rival's nodes.
    pub rival_nodes: *const dh_complex,
    /// The root mean square of the rival's residual.
    pub rival_residual_rms: f64,
}

impl Viewed for Solution {
    type View = dh_solution;

    fn view(&self) -> dh_solution {
        let rival = self.rival.as_ref();
        dh_solution {
            n_nodes: self.nodes.len(),
            multiplicities: self.multiplicities.as_ptr(),
            nodes: self.nodes.as_ptr().cast(),
            angles: self.angles.as_ptr(),
            angle_std: self.angle_std.as_ptr(),
            decays: self.decays.as_ptr(),
            decay_std: self.decay_std.as_ptr(),
            n_coefficients: self.coefficients.len(),
            coefficients: self.coefficients.as_ptr().cast(),
            residual_rms: self.residual_rms,
            residual_max: self.residual_max,
            warnings: self.warnings.bits(),
            decimation: self.decimation,
            paths_tracked: self.paths_tracked,
            paths_failed: self.paths_failed,
            n_rival_nodes: rival.map_or(0, |rival| rival.nodes.len()),
            rival_multiplicities: rival.map_or(ptr::null(), |rival| rival.multiplicities.as_ptr()),
            rival_nodes: rival.map_or(ptr::null(), |rival| rival.nodes.as_ptr().cast()),
            rival_residual_rms: rival.map_or(0.0, |rival| rival.residual_rms),
        }
    }
}

/// Fits nodes and their coefficients to a complex record. The nodes lie on the unit circle unless damped is set.
///
/// samples         n_samples finite values; at least twice the sum of the multiplicities
/// multiplicities  n_nodes values, each at least 1; or NULL with n_nodes 0, to have the structure found
/// options         NULL for the defaults
/// out             receives the solution, to be freed with dh_free(), or NULL on an error
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_solve(
    samples: *const dh_complex,
    n_samples: usize,
    multiplicities: *const u32,
    n_nodes: usize,
    options: *const dh_options,
    out: *mut *mut dh_solution,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let samples = borrow_complex(samples, n_samples, "samples")?;
            let multiplicities = borrow_multiplicities(multiplicities, n_nodes)?;
            Ok(solve(samples, multiplicities, &read_options(options, n_nodes)?)?)
        })
    }
}

/// The same for a real record, which is the real part of the model.
///
/// Each sinusoid is one node, with its angle in [0, pi] and the magnitude of its coefficient as its amplitude.
/// An offset or a pure decay is one node too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_solve_real(
    samples: *const f64,
    n_samples: usize,
    multiplicities: *const u32,
    n_nodes: usize,
    options: *const dh_options,
    out: *mut *mut dh_solution,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let samples = borrow_real(samples, n_samples, "samples")?;
            let multiplicities = borrow_multiplicities(multiplicities, n_nodes)?;
            Ok(solve_real(samples, multiplicities, &read_options(options, n_nodes)?)?)
        })
    }
}
