//! `dh_options`, as callers built against older and newer headers pass it.

use std::ffi::{c_int, c_void};
use std::ops::ControlFlow;
use std::{mem, ptr, slice};

use super::arrays::{borrow, borrow_complex, borrow_multiplicities, dh_complex};
use super::status::{Failure, fail};
use crate::limits::{MAX_NODES, check_channel_count, check_probe_count};
use crate::{Algorithm, Noise, Options, Pruning};

/// A search for the best least-squares fit. It needs no guess and no tuning.
pub const DH_ALGORITHM_AUTO: u32 = 0;
/// The paper's Algorithm 2, which reads only R samples to find the nodes.
pub const DH_ALGORITHM_DECIMATED: u32 = 1;
/// The paper's Algorithm 1, for one node. initial_nodes picks the alias; without it the spectrum does.
pub const DH_ALGORITHM_SINGLE_NODE: u32 = 2;
/// Generalized ESPRIT on all samples, with its eigenvalues grouped into the multiplicities.
pub const DH_ALGORITHM_ESPRIT: u32 = 3;
/// Prony's method, which finds the nodes from the first samples, two for each coefficient.
pub const DH_ALGORITHM_PRONY: u32 = 4;

/// Keep the candidate that best solves the undecimated Hankel equations.
pub const DH_PRUNING_EXHAUSTIVE: u32 = 1;
/// Keep only the solution of the Hankel system that is nearest the torus.
pub const DH_PRUNING_PREFILTER: u32 = 2;
/// Keep only candidates within initial_radius of initial_nodes.
pub const DH_PRUNING_INITIAL: u32 = 4;

/// Normal errors, of one size or as the weights say.
pub const DH_NOISE_GAUSSIAN: u32 = 0;
/// The same, but samples that the fit cannot explain are set aside and listed.
pub const DH_NOISE_OUTLIERS: u32 = 1;
/// The samples are counted events, with the Poisson likelihood. They are real and not negative.
pub const DH_NOISE_COUNTS: u32 = 2;

const _: () = assert!(
    DH_PRUNING_EXHAUSTIVE == Pruning::EXHAUSTIVE.bits()
        && DH_PRUNING_PREFILTER == Pruning::PREFILTER.bits()
        && DH_PRUNING_INITIAL == Pruning::INITIAL.bits()
);

/// No version will have options this large, so a larger size is uninitialised memory.
const MAX_STRUCT_SIZE: usize = 4096;

/// Hears an estimate of the share of a call that is done, which rises from 0 to 1. Returning nonzero cancels the
/// call, which gives DH_ERROR_CANCELLED.
///
/// It runs often, so it should be quick, and only on the thread that made the call. It must return: no longjmp, and
/// no exception.
pub type dh_progress = Option<unsafe extern "C" fn(done: f64, context: *mut c_void) -> c_int>;

// New fields go at the end, default to zero, and leave no padding, which callers need not clear.
/// The settings of a solve. Start from DH_OPTIONS_INIT: the default of every other field is zero.
///
/// An option that the algorithm cannot honour is an error, never ignored.
#[repr(C)]
pub struct dh_options {
    /// sizeof(dh_options) in the caller's header. Fields past a shorter struct take their defaults;
    /// a longer one is accepted if its extra bytes are zero.
    pub struct_size: usize,
    /// One DH_ALGORITHM_*.
    pub algorithm: u32,
    /// DH_PRUNING_* bits, for DH_ALGORITHM_DECIMATED. With none, the residual on all samples decides.
    pub pruning: u32,
    /// The paper's p, the step between the samples that are read. 0 lets the library choose:
    /// floor(N / R) for DH_ALGORITHM_DECIMATED, floor((N - 1) / R) for DH_ALGORITHM_SINGLE_NODE.
    /// For DH_ALGORITHM_AUTO it is only an upper limit.
    pub decimation: usize,
    /// A guess for each node, or NULL. It also fixes the order of nodes of equal multiplicity.
    pub initial_nodes: *const dh_complex,
    /// The paper's eta: how far DH_PRUNING_INITIAL lets a node lie from its guess. 0 means 1 / N.
    pub initial_radius: f64,
    /// The paper's epsilon, the largest error of a sample. A larger residual raises
    /// DH_WARNING_MISFIT. 0 means unknown.
    pub noise_bound: f64,
    /// Nonzero frees |z|, so that nodes may decay or grow.
    pub damped: u32,
    /// The most threads for a batch or a system, counting the caller's. 0 means one for each processor.
    pub threads: u32,
    /// Nodes are sought only between band_low and band_high, in radians per sample. What lies outside is
    /// interference, and is not returned. With both 0 there is no band.
    pub band_low: f64,
    /// In a complex record the band may reach across pi.
    pub band_high: f64,
    /// The length of the next two arrays.
    pub n_known_nodes: usize,
    /// Lines whose nodes are given, such as mains hum. Only their coefficients are fitted, and they follow the
    /// sought nodes in the solution. Node 1 with multiplicity n + 1 is a polynomial trend of degree n.
    pub known_nodes: *const dh_complex,
    /// NULL means 1 for each.
    pub known_multiplicities: *const u32,
    /// A callback, or NULL.
    pub progress: dh_progress,
    /// Passed to the callback as it is.
    pub progress_context: *mut c_void,
    /// When the structure is to be found, no sought node has more coefficients. 1 asks for plain lines. 0 means any.
    pub max_multiplicity: u32,
    /// Nonzero holds the sought nodes to the positive real axis, as for lifetimes. It implies damped.
    pub decays_only: u32,
    /// One for each sample, arranged as the samples are, or NULL: 1 / variance, up to a common factor. A sample of
    /// weight 0 is missing, and may hold anything, NaN too.
    pub weights: *const f64,
    /// Nonzero takes NaN samples as missing.
    pub omit_nan: u32,
    /// One DH_NOISE_*.
    pub noise: u32,
    /// Each record is this many channels of n_samples, one after another, which share their nodes. Each has its own
    /// coefficients, units and noise level. 0 means 1.
    pub n_channels: usize,
    /// A line may depart from the ideal by this share of its own rms, as 0.1, and at most 0.5. What such a departure
    /// can explain is no further node and no misfit. With 0 the record decides.
    pub tolerance: f64,
    /// The chance that noise alone is given a node, up to 0.5. 0 means 0.001.
    pub false_alarm: f64,
    /// The length of the next array.
    pub n_probes: usize,
    /// The nodes at which detection_limits are wanted.
    pub probe_nodes: *const dh_complex,
    /// When the structure is to be found, only this many sought nodes are returned: those that explain most. That
    /// others exist is no fault of theirs. 0 means all.
    pub max_nodes: u32,
}

/// A C callback and its context.
struct Listener {
    function: unsafe extern "C" fn(f64, *mut c_void) -> c_int,
    context: *mut c_void,
}

// SAFETY: other threads see the options that hold it, but only the calling thread runs it.
unsafe impl Send for Listener {}
// SAFETY: as above.
unsafe impl Sync for Listener {}

impl Listener {
    fn hear(&self, done: f64) -> ControlFlow<()> {
        // SAFETY: the caller of the solve gave this function for this context.
        if unsafe { (self.function)(done, self.context) } == 0 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }
}

/// The options of a call, and the caller's weights, which are borrowed and not copied.
pub(super) struct Settings {
    pub options: Options,
    weights: *const f64,
}

impl Settings {
    /// The samples in a record whose channels have `n_samples` each.
    pub fn record_length(&self, n_samples: usize) -> Result<usize, Failure> {
        let count = self.options.n_channels();
        check_channel_count(count)?;
        Ok(n_samples.saturating_mul(count))
    }

    /// # Safety
    ///
    /// Any weights are `count` values that do not change while the slice lives.
    pub unsafe fn weights<'a>(&self, count: usize) -> Result<Option<&'a [f64]>, Failure> {
        // SAFETY: promised by the caller.
        (!self.weights.is_null())
            .then(|| unsafe { borrow(self.weights, count, usize::MAX, "weights") })
            .transpose()
    }
}

/// The options of a call that fits no record.
///
/// # Safety
///
/// As for [`read_settings`].
pub(super) unsafe fn read_options(options: *const dh_options, n_nodes: usize) -> Result<Options, Failure> {
    // SAFETY: promised by the caller.
    let Settings { options, weights } = unsafe { read_settings(options, n_nodes) }?;
    Ok(if weights.is_null() {
        options
    } else {
        options.weights(&[])
    })
}

/// The settings of a solve for `n_nodes` nodes.
///
/// # Safety
///
/// `options` is NULL or points to `struct_size` bytes, whose pointers are as the header describes.
pub(super) unsafe fn read_settings(options: *const dh_options, n_nodes: usize) -> Result<Settings, Failure> {
    if options.is_null() {
        return Ok(Settings {
            options: Options::new(),
            weights: ptr::null(),
        });
    }
    // SAFETY: promised by the caller.
    let given = unsafe { resize(options) }?;
    let algorithm = match given.algorithm {
        DH_ALGORITHM_AUTO => Algorithm::Auto,
        DH_ALGORITHM_DECIMATED => Algorithm::Decimated,
        DH_ALGORITHM_SINGLE_NODE => Algorithm::SingleNode,
        DH_ALGORITHM_ESPRIT => Algorithm::Esprit,
        DH_ALGORITHM_PRONY => Algorithm::Prony,
        other => fail!(
            DH_ERROR_INVALID_OPTION,
            "algorithm {other} is unknown: use one of the DH_ALGORITHM_* values"
        ),
    };
    let Some(pruning) = Pruning::from_bits(given.pruning) else {
        fail!(
            DH_ERROR_INVALID_OPTION,
            "pruning {} has unknown bits: combine DH_PRUNING_* values",
            given.pruning
        );
    };
    let mut options = Options::new()
        .algorithm(algorithm)
        .pruning(pruning)
        .damped(given.damped != 0);
    options = options
        .decays_only(given.decays_only != 0)
        .omit_nan(given.omit_nan != 0)
        .noise(match given.noise {
            DH_NOISE_GAUSSIAN => Noise::Gaussian,
            DH_NOISE_OUTLIERS => Noise::Outliers,
            DH_NOISE_COUNTS => Noise::Counts,
            other => fail!(
                DH_ERROR_INVALID_OPTION,
                "noise {other} is unknown: use one of the DH_NOISE_* values"
            ),
        });
    if given.max_multiplicity != 0 {
        options = options.max_multiplicity(given.max_multiplicity);
    }
    if given.n_channels != 0 {
        options = options.channels(given.n_channels);
    }
    if given.band_low != 0.0 || given.band_high != 0.0 {
        options = options.band(given.band_low, given.band_high);
    }
    if given.decimation != 0 {
        options = options.decimation(given.decimation);
    }
    if !given.initial_nodes.is_null() {
        // SAFETY: promised by the caller.
        options = options.initial_nodes(unsafe { borrow_complex(given.initial_nodes, n_nodes, "initial_nodes") }?);
    }
    if given.initial_radius != 0.0 {
        options = options.initial_radius(given.initial_radius);
    }
    if given.noise_bound != 0.0 {
        options = options.noise_bound(given.noise_bound);
    }
    // SAFETY: promised by the caller.
    options = unsafe { add_choice(options, &given) }?;
    if let Some(function) = given.progress {
        let listener = Listener {
            function,
            context: given.progress_context,
        };
        options = options.progress(move |done| listener.hear(done));
    }
    // SAFETY: promised by the caller.
    let options = unsafe { add_known_nodes(options.threads(given.threads as usize), &given) }?;
    Ok(Settings {
        options,
        weights: given.weights,
    })
}

/// Adds what bears on the choice of model.
///
/// # Safety
///
/// The probes of `given` are as the header describes.
unsafe fn add_choice(mut options: Options, given: &dh_options) -> Result<Options, Failure> {
    if given.max_nodes != 0 {
        options = options.max_nodes(given.max_nodes as usize);
    }
    if given.false_alarm != 0.0 {
        options = options.false_alarm(given.false_alarm);
    }
    check_probe_count(given.n_probes, options.n_channels())?;
    // SAFETY: promised by the caller.
    let probes = unsafe { borrow_complex(given.probe_nodes, given.n_probes, "probe_nodes") }?;
    Ok(options.tolerance(given.tolerance).probe_nodes(probes))
}

/// # Safety
///
/// The known nodes of `given` are as the header describes.
unsafe fn add_known_nodes(options: Options, given: &dh_options) -> Result<Options, Failure> {
    let count = given.n_known_nodes;
    if count > MAX_NODES {
        fail!(
            DH_ERROR_LIMIT_EXCEEDED,
            "{count} known nodes are too many: the limit is {MAX_NODES}"
        );
    }
    // SAFETY: promised by the caller.
    let nodes = unsafe { borrow_complex(given.known_nodes, count, "known_nodes") }?;
    let multiplicities = if given.known_multiplicities.is_null() {
        &[1; MAX_NODES]
    } else {
        // SAFETY: promised by the caller.
        unsafe { borrow_multiplicities(given.known_multiplicities, count) }?
    };
    let known = nodes.iter().zip(multiplicities);
    Ok(known.fold(options, |options, (&node, &multiplicity)| {
        options.known_node(node, multiplicity)
    }))
}

/// The caller's struct at the size this version knows.
///
/// # Safety
///
/// `options` points to `struct_size` bytes.
unsafe fn resize(options: *const dh_options) -> Result<dh_options, Failure> {
    // SAFETY: every version starts with its size.
    let size = unsafe { options.cast::<usize>().read_unaligned() };
    if size == 0 || size > MAX_STRUCT_SIZE || !size.is_multiple_of(size_of::<usize>()) {
        fail!(
            DH_ERROR_INVALID_OPTION,
            "struct_size is {size}, which no dh_options has: start from DH_OPTIONS_INIT"
        );
    }
    // SAFETY: promised by the caller.
    let bytes = unsafe { slice::from_raw_parts(options.cast::<u8>(), size) };
    let (known, newer) = bytes.split_at(size.min(size_of::<dh_options>()));
    if newer.iter().any(|&byte| byte != 0) {
        fail!(
            DH_ERROR_UNSUPPORTED_OPTION,
            "an option is set that version {} does not have: leave it zero, or use a newer library",
            env!("CARGO_PKG_VERSION")
        );
    }
    // SAFETY: any bytes are valid for every field, and `known` is no longer than the struct.
    unsafe {
        let mut resized: dh_options = mem::zeroed();
        ptr::copy_nonoverlapping(known.as_ptr(), (&raw mut resized).cast(), known.len());
        Ok(resized)
    }
}
