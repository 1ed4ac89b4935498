//! Checks a call once, so that no algorithm has to.

mod channels;
mod choice;
mod nodes;

pub use channels::check_weight_count;
pub use nodes::exponent;

use std::f64::consts::{PI, TAU};

use crate::error::{Result, refuse};
use crate::kernels::{Record, Samples};
use crate::limits::{MAX_THREADS, check_channel_count, check_sample_count};
use crate::model::Multiplicities;
use crate::options::{Algorithm, Noise, Options};
use crate::progress::Progress;
use nodes::{check_known_nodes, check_nodes};

/// A band's end may lie this share past its limit, as pi does when it is computed from a rate.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A call that can be answered.
pub struct Request<'a> {
    /// Those of all channels, as the caller gave them.
    pub samples: Samples<'a>,
    pub n_channels: usize,
    /// The samples in each channel.
    pub len: usize,
    /// The channels that are fitted, and the place of each among all.
    pub channels: Vec<Record<'a>>,
    pub live: Vec<usize>,
    /// None if the structure is to be found.
    pub shape: Option<Multiplicities>,
    pub options: &'a Options,
    pub progress: Progress<'a>,
}

impl<'a> Request<'a> {
    /// The weights are those of these samples, and stand in for any that the options have.
    pub fn new(
        (samples, weights): (Samples<'a>, Option<&[f64]>),
        multiplicities: &[u32],
        options: &'a Options,
        progress: Progress<'a>,
    ) -> Result<Self> {
        let (shape, needed) = check(samples, weights.is_some(), multiplicities, options)?;
        let (channels, live) = channels::live_channels(samples, weights, options, needed)?;
        if channels[0].energy() == 0.0 && shape.is_some() {
            refuse!(Degenerate, "every sample is zero: the record holds no nodes");
        }
        let n_channels = options.n_channels();
        Ok(Self {
            samples,
            n_channels,
            len: samples.len() / n_channels,
            channels,
            live,
            shape,
            options,
            progress,
        })
    }

    /// Empty if the structure is to be found.
    pub fn multiplicities(&self) -> &[usize] {
        self.shape.as_ref().map_or(&[], Multiplicities::as_slice)
    }
}

/// Checks all but the values of the samples and their weights. Returns the multiplicities if any were given, and the
/// samples that a channel needs.
pub fn check(
    samples: Samples,
    weighted: bool,
    multiplicities: &[u32],
    options: &Options,
) -> Result<(Option<Multiplicities>, usize)> {
    check_sample_count(samples.len())?;
    let (n_samples, real) = (channel_length(samples.len(), options)?, samples.is_real());
    let shape = (!multiplicities.is_empty())
        .then(|| Multiplicities::new(multiplicities))
        .transpose()?;
    check_support(real, weighted, shape.is_some(), options)?;
    check_model(real, shape.as_ref(), options)?;
    check_values(real, multiplicities.len(), options)?;
    choice::check(n_samples, real, multiplicities.len(), options)?;
    let known_order = check_known_nodes(n_samples, real, &options.known_nodes)?;
    if let Some(shape) = &shape {
        shape.check_length(n_samples)?;
    }
    let needed = 2 * shape.as_ref().map_or(1, Multiplicities::order) + known_order;
    if n_samples < needed {
        refuse!(
            TooFewSamples,
            "{n_samples} samples are too few for this request: {needed} are needed"
        );
    }
    if let (Algorithm::Auto, Some(step)) = (options.algorithm, options.decimation) {
        let largest = (n_samples / shape.as_ref().map_or(2, Multiplicities::n_parameters)).max(1);
        if step > largest {
            refuse!(
                TooFewSamples,
                "decimation {step} reads past the end of {n_samples} samples: at most {largest} fits"
            );
        }
    }
    Ok((shape, needed))
}

fn channel_length(n_samples: usize, options: &Options) -> Result<usize> {
    let count = options.n_channels();
    if count == 0 {
        refuse!(InvalidOption, "there are 0 channels: at least 1 is needed");
    }
    check_channel_count(count)?;
    if !n_samples.is_multiple_of(count) {
        refuse!(
            InvalidArgument,
            "{n_samples} samples do not make {count} channels of one length"
        );
    }
    Ok(n_samples / count)
}

/// Refuses options that contradict each other or the record.
fn check_model(real: bool, shape: Option<&Multiplicities>, options: &Options) -> Result<()> {
    if let Some(most) = options.max_multiplicity {
        if most == 0 {
            refuse!(InvalidOption, "the largest multiplicity is 0: it must be at least 1");
        }
        if let Some(shape) = shape.filter(|shape| shape.as_slice().iter().any(|&own| own > most as usize)) {
            refuse!(
                InvalidOption,
                "multiplicities {shape} exceed the largest allowed, {most}: drop one of the two"
            );
        }
    }
    if options.decays_only && options.band.is_some() {
        refuse!(
            UnsupportedOption,
            "pure decays have the angle 0, so no band applies to them: drop one of the two"
        );
    }
    if options.noise == Noise::Counts && !real {
        refuse!(
            UnsupportedOption,
            "counts are real, but the record is complex: give real samples"
        );
    }
    if options.noise_bound.is_some() && options.n_channels() > 1 {
        refuse!(
            UnsupportedOption,
            "one noise bound cannot serve channels that each have their own units: drop it"
        );
    }
    Ok(())
}

/// Refuses what the algorithm cannot honour.
fn check_support(real: bool, weighted: bool, has_shape: bool, options: &Options) -> Result<()> {
    let algorithm = options.algorithm;
    let is_default = algorithm == Algorithm::Auto;
    let is_paper = algorithm == Algorithm::Decimated;
    let by_eigenvalues = matches!(algorithm, Algorithm::Esprit | Algorithm::Prony);
    let features = [
        ("a real record", real, is_default || algorithm == Algorithm::Esprit),
        ("a call without multiplicities", !has_shape, is_default),
        ("damping", options.damped, is_default || by_eigenvalues),
        ("a decimation", options.decimation.is_some(), !by_eigenvalues),
        ("a band", options.band.is_some(), is_default),
        ("known nodes", !options.known_nodes.is_empty(), is_default),
        ("a largest multiplicity", options.max_multiplicity.is_some(), is_default),
        ("pure decays", options.decays_only, is_default),
        ("weights", weighted, is_default),
        ("missing samples", options.omit_nan, is_default),
        ("a noise model", options.noise != Noise::Gaussian, is_default),
        ("several channels", options.n_channels() > 1, is_default),
        ("a tolerance", options.tolerance.is_some(), is_default),
        ("a largest number of nodes", options.max_nodes.is_some(), is_default),
        ("a false-alarm rate", options.false_alarm.is_some(), is_default),
        ("probes", !options.probe_nodes.is_empty(), is_default),
        ("pruning", !options.pruning.is_empty(), is_paper),
        ("an initial radius", options.initial_radius.is_some(), is_paper),
    ];
    if let Some((feature, ..)) = features.iter().find(|(_, asked, honoured)| *asked && !honoured) {
        refuse!(
            UnsupportedOption,
            "the algorithm {algorithm:?} cannot honour {feature}: drop that, or choose another algorithm"
        );
    }
    Ok(())
}

fn check_values(real: bool, n_nodes: usize, options: &Options) -> Result<()> {
    if options.decimation == Some(0) {
        refuse!(InvalidOption, "the decimation is 0: it must be at least 1");
    }
    if options.threads > MAX_THREADS {
        refuse!(
            LimitExceeded,
            "{} threads are too many: the limit is {MAX_THREADS}",
            options.threads
        );
    }
    for (name, value) in [
        ("initial radius", options.initial_radius),
        ("noise bound", options.noise_bound),
    ] {
        if let Some(value) = value.filter(|value| !(value.is_finite() && *value > 0.0)) {
            refuse!(InvalidOption, "the {name} is {value}: it must be positive and finite");
        }
    }
    if let Some(nodes) = &options.initial_nodes {
        if n_nodes == 0 {
            refuse!(
                InvalidOption,
                "initial nodes were given without multiplicities: give one for each, or neither"
            );
        }
        if nodes.len() != n_nodes {
            refuse!(
                InvalidOption,
                "{} initial nodes were given for {n_nodes} multiplicities: one for each is needed",
                nodes.len()
            );
        }
        check_nodes("initial", nodes.iter().copied())?;
    }
    if let Some((low, high)) = options.band {
        let (least, most) = if real { (0.0, PI) } else { (-TAU, TAU) };
        if !(least <= low && low < high && high <= most * (1.0 + ROUNDING) && high - low <= TAU * (1.0 + ROUNDING)) {
            let allowed = if real {
                "between 0 and pi"
            } else {
                "between -2 pi and 2 pi, at most one turn apart"
            };
            refuse!(
                InvalidOption,
                "the band runs from {low} to {high} radians a sample: its ends must ascend and lie {allowed}"
            );
        }
    }
    Ok(())
}
