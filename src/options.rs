//! The settings of a solve. Each has a default that suits most records.

use std::ops::ControlFlow;
use std::sync::Arc;

use num_complex::Complex64;

use crate::progress::{Callback, Progress};

/// The method that finds the nodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// A search for the best least-squares fit. It needs no guess and no tuning.
    #[default]
    Auto,
    /// The paper's Algorithm 2, which reads only `R` samples to find the nodes.
    Decimated,
    /// The paper's Algorithm 1, for one node. An initial node picks the alias; without one the spectrum does.
    SingleNode,
    /// Generalized ESPRIT on all samples, with its eigenvalues grouped into the multiplicities.
    Esprit,
    /// Prony's method, which reads only the first `2d` samples to find the nodes.
    Prony,
}

/// What the errors of the samples are like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Noise {
    /// Normal errors, of one size or as the weights say.
    #[default]
    Gaussian,
    /// The same, but samples that the fit cannot explain are set aside and listed.
    Outliers,
    /// The samples are counted events, with the Poisson likelihood. They are real and not negative.
    Counts,
}

bitflags::bitflags! {
    /// How [`Algorithm::Decimated`] picks among the solutions of the Hankel system and their
    /// aliases. Strategies mix with `|`. With none, the least-squares residual on all samples picks.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Pruning: u32 {
        /// The candidate that best solves the undecimated Hankel equations.
        const EXHAUSTIVE = 1;
        /// Only the solution nearest the torus.
        const PREFILTER = 2;
        /// Only candidates within the initial radius of the initial nodes.
        const INITIAL = 4;
    }
}

/// The settings of [`solve`](crate::solve). An option that the algorithm cannot honour is an error.
///
/// ```
/// use decimated_homotopy::{Algorithm, Options, Pruning};
///
/// let options = Options::new().algorithm(Algorithm::Decimated).pruning(Pruning::PREFILTER);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) pruning: Pruning,
    pub(crate) decimation: Option<usize>,
    pub(crate) initial_nodes: Option<Vec<Complex64>>,
    pub(crate) initial_radius: Option<f64>,
    pub(crate) noise_bound: Option<f64>,
    pub(crate) damped: bool,
    pub(crate) band: Option<(f64, f64)>,
    pub(crate) known_nodes: Vec<(Complex64, u32)>,
    pub(crate) max_multiplicity: Option<u32>,
    pub(crate) decays_only: bool,
    pub(crate) weights: Option<Arc<[f64]>>,
    pub(crate) omit_nan: bool,
    pub(crate) noise: Noise,
    pub(crate) channels: Option<usize>,
    pub(crate) tolerance: Option<f64>,
    pub(crate) max_nodes: Option<usize>,
    pub(crate) false_alarm: Option<f64>,
    pub(crate) probe_nodes: Vec<Complex64>,
    pub(crate) threads: usize,
    pub(crate) progress: Option<Callback>,
}

impl Options {
    /// All defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The method. Default: [`Algorithm::Auto`].
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// The pruning strategies of [`Algorithm::Decimated`]. Default: none.
    pub fn pruning(mut self, pruning: Pruning) -> Self {
        self.pruning = pruning;
        self
    }

    /// The paper's `p`, the step between the samples that are read. Default: `floor(N / R)`, and
    /// `floor((N - 1) / R)` for [`Algorithm::SingleNode`]. For [`Algorithm::Auto`] it is only an upper limit.
    pub fn decimation(mut self, step: usize) -> Self {
        self.decimation = Some(step);
        self
    }

    /// A guess for each node. It also fixes the order of nodes of equal multiplicity in the result.
    pub fn initial_nodes(mut self, nodes: &[Complex64]) -> Self {
        self.initial_nodes = Some(nodes.to_vec());
        self
    }

    /// The paper's `eta`: how far [`Pruning::INITIAL`] lets a node lie from its guess. Default: `1 / N`.
    pub fn initial_radius(mut self, radius: f64) -> Self {
        self.initial_radius = Some(radius);
        self
    }

    /// The paper's `epsilon`, the largest error of a sample. A larger residual raises a warning.
    pub fn noise_bound(mut self, bound: f64) -> Self {
        self.noise_bound = Some(bound);
        self
    }

    /// Frees `|z|`, so that nodes may decay or grow. Default: they lie on the unit circle.
    pub fn damped(mut self, damped: bool) -> Self {
        self.damped = damped;
        self
    }

    /// Seeks nodes only between these angles, in radians a sample. What lies outside is interference: it is
    /// kept from biasing the nodes, and is not returned. A complex record's band may reach across pi.
    pub fn band(mut self, low: f64, high: f64) -> Self {
        self.band = Some((low, high));
        self
    }

    /// Adds a line whose node is given, such as mains hum. Only its coefficients are fitted, and it comes after
    /// the sought nodes in the result. Node 1 with multiplicity `n + 1` is a polynomial trend of degree `n`.
    pub fn known_node(mut self, node: Complex64, multiplicity: u32) -> Self {
        self.known_nodes.push((node, multiplicity));
        self
    }

    /// The most coefficients that a sought node may have when the structure is to be found. 1 asks for plain lines.
    /// Default: any number.
    pub fn max_multiplicity(mut self, most: u32) -> Self {
        self.max_multiplicity = Some(most);
        self
    }

    /// Holds the sought nodes to the positive real axis, as for lifetimes and relaxation times. It implies
    /// [`damped`](Self::damped). Default: false.
    pub fn decays_only(mut self, decays_only: bool) -> Self {
        self.decays_only = decays_only;
        self
    }

    /// One weight for each sample, arranged as the samples are, and in a batch record after record: 1 / variance, up to
    /// a common factor. A sample of weight 0 is missing, and may hold anything. Default: all alike.
    pub fn weights(mut self, weights: &[f64]) -> Self {
        self.weights = Some(weights.into());
        self
    }

    /// Takes NaN samples as missing. Default: they are refused.
    pub fn omit_nan(mut self, omit_nan: bool) -> Self {
        self.omit_nan = omit_nan;
        self
    }

    /// The kind of noise. Default: [`Noise::Gaussian`].
    pub fn noise(mut self, noise: Noise) -> Self {
        self.noise = noise;
        self
    }

    /// Reads a record as this many channels of one length, one after another. They share their nodes, and each has its
    /// own coefficients, units and noise level. Default: 1.
    pub fn channels(mut self, count: usize) -> Self {
        self.channels = Some(count);
        self
    }

    /// Lets a line depart from the ideal by this share of its own rms, as 0.1, and at most 0.5. What such a departure
    /// can explain is no further node and no misfit. Default, or 0: the record decides.
    pub fn tolerance(mut self, share: f64) -> Self {
        self.tolerance = (share != 0.0).then_some(share);
        self
    }

    /// When the structure is to be found, returns only this many sought nodes: those that explain most. That others
    /// exist is no fault of theirs. Default: all.
    pub fn max_nodes(mut self, most: usize) -> Self {
        self.max_nodes = Some(most);
        self
    }

    /// The chance that noise alone is given a node, up to 0.5. Default: 0.001.
    pub fn false_alarm(mut self, chance: f64) -> Self {
        self.false_alarm = Some(chance);
        self
    }

    /// The nodes at which [`Solution::detection_limits`](crate::Solution::detection_limits) are wanted. Default: none.
    pub fn probe_nodes(mut self, nodes: &[Complex64]) -> Self {
        self.probe_nodes = nodes.to_vec();
        self
    }

    /// The most threads for a batch or a system, counting the caller's. Default, or 0: one for each processor.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Hears an estimate of the share that is done, which rises from 0 to 1, and may cancel the call: that gives
    /// [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled). It runs often, and only on the calling thread.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use std::time::{Duration, Instant};
    ///
    /// let deadline = Instant::now() + Duration::from_secs(10);
    /// let options = decimated_homotopy::Options::new().progress(move |_done| {
    ///     if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    /// });
    /// ```
    pub fn progress(mut self, callback: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        self.progress = Some(Callback(Arc::new(callback)));
        self
    }

    pub(crate) fn n_channels(&self) -> usize {
        self.channels.unwrap_or(1)
    }

    /// Reports to the caller's callback, if there is one.
    pub(crate) fn reporter(&self) -> Progress<'_> {
        self.progress
            .as_ref()
            .map_or_else(Progress::default, |callback| Progress::new(&*callback.0))
    }

    /// Whether anything is set that a polynomial system has no use for.
    pub(crate) fn concern_records(&self) -> bool {
        let Self {
            algorithm,
            pruning,
            decimation,
            initial_nodes,
            initial_radius,
            noise_bound,
            damped,
            band,
            known_nodes,
            max_multiplicity,
            decays_only,
            weights,
            omit_nan,
            noise,
            channels,
            tolerance,
            max_nodes,
            false_alarm,
            probe_nodes,
            threads: _,
            progress: _,
        } = self;
        let given = [
            decimation.is_some(),
            initial_nodes.is_some(),
            initial_radius.is_some(),
            noise_bound.is_some(),
        ];
        let model = *damped || band.is_some() || !known_nodes.is_empty() || max_multiplicity.is_some() || *decays_only;
        let record = weights.is_some() || *omit_nan || *noise != Noise::Gaussian || channels.is_some();
        let choice = tolerance.is_some() || max_nodes.is_some() || false_alarm.is_some() || !probe_nodes.is_empty();
        *algorithm != Algorithm::Auto || !pruning.is_empty() || given.contains(&true) || model || record || choice
    }
}
