//! `dh_solve` and its result.

use std::ffi::{CString, c_char};
use std::ptr;

use super::arrays::{borrow_complex, borrow_multiplicities, borrow_real, dh_complex};
use super::handout::{Viewed, hand_out};
use super::options::{dh_options, read_settings};
use super::status::{Failure, dh_status};
use crate::kernels::Samples;
use crate::solve::solve_record;
use crate::{Solution, Warnings};

/// A rival fit is about as good: see rival_nodes.
pub const DH_WARNING_AMBIGUOUS: u32 = 1;
/// Nodes lie within their error bars of each other, or a leading coefficient is lost in the noise.
pub const DH_WARNING_UNRESOLVED: u32 = 2;
/// The residual still holds signal, is not the noise that was assumed, or exceeds noise_bound.
pub const DH_WARNING_MISFIT: u32 = 4;
/// Some homotopy paths could not be followed, so a better fit may have been missed.
pub const DH_WARNING_PATHS_FAILED: u32 = 8;
/// The search stopped while the fit still improved, or left out a homotopy with too many paths.
pub const DH_WARNING_UNFINISHED: u32 = 32;
/// A channel is constant or has too few samples, and was left out.
pub const DH_WARNING_DEAD_CHANNEL: u32 = 64;
/// A node is likely, given the others or false_alarm, but noise gives one as strong in over one record of 1,000.
pub const DH_WARNING_FAINT: u32 = 128;

const _: () = assert!(
    DH_WARNING_AMBIGUOUS == Warnings::AMBIGUOUS.bits()
        && DH_WARNING_UNRESOLVED == Warnings::UNRESOLVED.bits()
        && DH_WARNING_MISFIT == Warnings::MISFIT.bits()
        && DH_WARNING_PATHS_FAILED == Warnings::PATHS_FAILED.bits()
        && DH_WARNING_UNFINISHED == Warnings::UNFINISHED.bits()
        && DH_WARNING_DEAD_CHANNEL == Warnings::DEAD_CHANNEL.bits()
        && DH_WARNING_FAINT == Warnings::FAINT.bits()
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
    /// Node after node, lowest power of k first: n_coefficients values for each channel, channel after channel.
    pub coefficients: *const dh_complex,
    /// The root mean square of the residual, under any weights and without any outliers.
    pub residual_rms: f64,
    /// The largest magnitude in the residual.
    pub residual_max: f64,
    /// DH_WARNING_* bits. With none, a true line is either listed within its error bars or lies under the detection
    /// limit, in all but under 1% of simulated records.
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
    /// For each node, the DH_WARNING_* bits that concern it. Those of the others do not.
    pub node_warnings: *const u32,
    /// One standard error of the magnitude of each coefficient, with the nodes' uncertainty in it.
    pub amplitude_std: *const f64,
    /// The same for the argument of each coefficient, in radians.
    pub phase_std: *const f64,
    /// With a warning, what was seen and which option would help, in ASCII. Otherwise empty.
    pub advice: *const c_char,
    /// The length of the next array.
    pub n_outliers: usize,
    /// The samples that DH_NOISE_OUTLIERS set aside, in ascending order. Sample k of channel c is c * n_samples + k.
    pub outliers: *const usize,
    /// At least 1.
    pub n_channels: usize,
    /// For each node, the rms by which the measured line departs from it beyond the noise, over its own rms; 0 if
    /// nothing shows. The error bars allow for it.
    pub impurity: *const f64,
    /// For each sought node, the distance in radians per sample at which the detection limit falls to half the node's
    /// rms size. Lines nearer than this may be hidden in it. Infinite if the limit is nowhere so low; 0 for a known node.
    pub resolution: *const f64,
    /// As in the options.
    pub n_probes: usize,
    /// For each probe, channel after channel: the amplitude above which a further plain line there would have shown,
    /// in its worst phase. It is infinite at a node, and outside a band.
    pub detection_limits: *const f64,
}

/// A solution, and the parts of it that C needs in another form.
pub(super) struct Solved {
    solution: Solution,
    node_warnings: Vec<u32>,
    advice: CString,
}

impl From<Solution> for Solved {
    fn from(mut solution: Solution) -> Self {
        let node_warnings = solution.node_warnings.iter().map(Warnings::bits).collect();
        Self {
            node_warnings,
            advice: CString::new(std::mem::take(&mut solution.advice)).unwrap_or_default(),
            solution,
        }
    }
}

impl Viewed for Solved {
    type View = dh_solution;

    fn view(&self) -> dh_solution {
        let (solution, rival) = (&self.solution, self.solution.rival.as_ref());
        dh_solution {
            n_nodes: solution.nodes.len(),
            multiplicities: solution.multiplicities.as_ptr(),
            nodes: solution.nodes.as_ptr().cast(),
            angles: solution.angles.as_ptr(),
            angle_std: solution.angle_std.as_ptr(),
            decays: solution.decays.as_ptr(),
            decay_std: solution.decay_std.as_ptr(),
            n_coefficients: solution.coefficients.len() / solution.n_channels,
            coefficients: solution.coefficients.as_ptr().cast(),
            residual_rms: solution.residual_rms,
            residual_max: solution.residual_max,
            warnings: solution.warnings.bits(),
            decimation: solution.decimation,
            paths_tracked: solution.paths_tracked,
            paths_failed: solution.paths_failed,
            n_rival_nodes: rival.map_or(0, |rival| rival.nodes.len()),
            rival_multiplicities: rival.map_or(ptr::null(), |rival| rival.multiplicities.as_ptr()),
            rival_nodes: rival.map_or(ptr::null(), |rival| rival.nodes.as_ptr().cast()),
            rival_residual_rms: rival.map_or(0.0, |rival| rival.residual_rms),
            node_warnings: self.node_warnings.as_ptr(),
            amplitude_std: solution.amplitude_std.as_ptr(),
            phase_std: solution.phase_std.as_ptr(),
            advice: self.advice.as_ptr(),
            n_outliers: solution.outliers.len(),
            outliers: solution.outliers.as_ptr(),
            n_channels: solution.n_channels,
            impurity: solution.impurity.as_ptr(),
            resolution: solution.resolution.as_ptr(),
            n_probes: solution.detection_limits.len() / solution.n_channels,
            detection_limits: solution.detection_limits.as_ptr(),
        }
    }
}

/// # Safety
///
/// The pointers are as the header describes for `dh_solve`.
unsafe fn solve_samples<'a>(
    borrow: impl FnOnce(usize) -> Result<Samples<'a>, Failure>,
    n_samples: usize,
    multiplicities: *const u32,
    n_nodes: usize,
    options: *const dh_options,
) -> Result<Solved, Failure> {
    // SAFETY: promised by the caller.
    unsafe {
        let multiplicities = borrow_multiplicities(multiplicities, n_nodes)?;
        let settings = read_settings(options, n_nodes)?;
        let samples = borrow(settings.record_length(n_samples)?)?;
        let record = (samples, settings.weights(samples.len())?);
        Ok(solve_record(record, multiplicities, &settings.options, settings.options.reporter())?.into())
    }
}

/// Fits nodes and their coefficients to a complex record. The nodes lie on the unit circle unless damped is set.
///
/// samples         n_samples finite values for each channel; at least twice the sum of the multiplicities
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
            let borrow = |count: usize| borrow_complex(samples, count, "samples").map(Samples::Complex);
            solve_samples(borrow, n_samples, multiplicities, n_nodes, options)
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
            let borrow = |count: usize| borrow_real(samples, count, "samples").map(Samples::Real);
            solve_samples(borrow, n_samples, multiplicities, n_nodes, options)
        })
    }
}
