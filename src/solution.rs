//! What a solve returns.

use num_complex::Complex64;

bitflags::bitflags! {
    /// Reasons not to trust an answer as it stands. With none, a true line is either listed within its error bars or
    /// lies under the detection limit, in all but under 1% of simulated records.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Warnings: u32 {
        /// A rival fit is about as good: see [`Solution::rival`].
        const AMBIGUOUS = 1;
        /// Nodes lie within their error bars of each other, or a leading coefficient is lost in the noise.
        const UNRESOLVED = 2;
        /// The residual still holds signal, is not the noise that was assumed, or exceeds the noise bound.
        const MISFIT = 4;
        /// Some homotopy paths could not be followed, so a better fit may have been missed.
        const PATHS_FAILED = 8;
        /// A polynomial system has a curve or surface of roots, whose points are not listed.
        const NOT_ISOLATED = 16;
        /// The search stopped while the fit still improved, or left out a homotopy with too many paths.
        const UNFINISHED = 32;
        /// A channel is constant or has too few samples, and was left out.
        const DEAD_CHANNEL = 64;
        /// A node is likely, given the others or the false-alarm rate asked for, but noise gives one as strong in over
        /// one record of 1,000.
        const FAINT = 128;
    }
}

/// A fitted model. Node `j` has the `j`-th multiplicity asked for; nodes of equal multiplicity come
/// in ascending angle, or in the order of the initial guess if there is one. Known nodes follow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The number of coefficients of each node.
    pub multiplicities: Vec<u32>,
    /// The nodes `z_j`.
    pub nodes: Vec<Complex64>,
    /// `arg z_j` in radians per sample, in `(-pi, pi]`.
    pub angles: Vec<f64>,
    /// One standard error of each angle; 0 for a known node, and for one on a real record's axis.
    pub angle_std: Vec<f64>,
    /// `-ln |z_j|`, the decay rate a sample. It is negative for growth.
    pub decays: Vec<f64>,
    /// One standard error of each decay rate; 0 where it was not fitted.
    pub decay_std: Vec<f64>,
    /// The coefficients of `z_j^k k^l`, node after node, lowest power first. Channels follow each other.
    pub coefficients: Vec<Complex64>,
    /// The root mean square of the residual, under any weights and without any outliers.
    pub residual_rms: f64,
    /// The largest magnitude in the residual.
    pub residual_max: f64,
    /// Reasons for doubt.
    pub warnings: Warnings,
    /// The step between the samples of the Hankel system; 0 if the method used none.
    pub decimation: usize,
    /// The homotopy paths followed.
    pub paths_tracked: usize,
    /// Those among them that were lost.
    pub paths_failed: usize,
    /// The fit behind [`Warnings::AMBIGUOUS`].
    pub rival: Option<Rival>,
    /// For each node, the warnings that concern it. Those of the others do not.
    pub node_warnings: Vec<Warnings>,
    /// One standard error of the magnitude of each coefficient, with the nodes' uncertainty in it.
    pub amplitude_std: Vec<f64>,
    /// The same for the argument of each coefficient, in radians.
    pub phase_std: Vec<f64>,
    /// With a warning, what was seen and which option would help. Otherwise empty.
    pub advice: String,
    /// The indices of the samples that [`Noise::Outliers`](crate::Noise::Outliers) set aside, in ascending order.
    pub outliers: Vec<usize>,
    /// The channels, each of which has its own coefficients.
    pub n_channels: usize,
    /// For each node, the rms by which the measured line departs from it beyond the noise, over its own rms; 0 if
    /// nothing shows. The error bars allow for it.
    pub impurity: Vec<f64>,
    /// For each sought node, the distance in radians per sample at which the detection limit falls to half the node's
    /// rms size. Lines nearer than this may be hidden in it. Infinite if the limit is nowhere so low; 0 for a known node.
    pub resolution: Vec<f64>,
    /// For each of the [probes](crate::Options::probe_nodes), channel after channel: the amplitude above which a further
    /// plain line there would have shown, in its worst phase. It is infinite at a node, and outside a band.
    pub detection_limits: Vec<f64>,
}

/// Other nodes that explain the record about as well.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rival {
    /// The number of coefficients of each node.
    pub multiplicities: Vec<u32>,
    /// The nodes, ordered as in a [`Solution`].
    pub nodes: Vec<Complex64>,
    /// The root mean square of its residual.
    pub residual_rms: f64,
}
