//! Parts the caller's samples into channels, each with its weights, and checks their values.

use std::ops::Range;
use std::rc::Rc;

use crate::error::{Error, Result, refuse, try_collected};
use crate::kernels::{Record, Samples, Weights};
use crate::options::{Noise, Options};

/// Counts of these sizes have variances and weights whose products stay far inside the range of doubles.
const COUNT_SIZES: Range<f64> = 1e-50..1e50;

/// The channels that can be fitted, and the place of each among all. A channel needs `needed` samples.
pub fn live_channels<'a>(
    samples: Samples<'a>,
    weights: Option<&[f64]>,
    options: &Options,
    needed: usize,
) -> Result<(Vec<Record<'a>>, Vec<usize>)> {
    if let Some(weights) = weights {
        check_weights(weights, samples.len())?;
    }
    let (count, mut channels) = (options.n_channels(), Vec::new());
    let len = samples.len() / count;
    for channel in 0..count {
        let range = channel * len..(channel + 1) * len;
        let name = |error: Error| {
            if count > 1 {
                Error::new(error.kind(), format!("in the channel at index {channel}, {error}"))
            } else {
                error
            }
        };
        channels.push(
            read(
                samples.slice(range.clone()),
                weights.map(|weights| &weights[range]),
                options,
            )
            .map_err(name)?,
        );
    }
    let observed = |record: &Record| record.observed(0..len);
    let most = channels.iter().map(observed).max().unwrap_or(0);
    if most < needed {
        refuse!(
            TooFewSamples,
            "only {most} of {len} samples have a value and a weight above 0: {needed} are needed"
        );
    }
    // A stuck sensor has no noise, and would outweigh all the others.
    let can_serve = |record: &Record| observed(record) >= needed;
    let any_varies = count > 1 && channels.iter().any(|record| can_serve(record) && varies(record));
    let any_signal = channels.iter().any(|record| can_serve(record) && record.energy() > 0.0);
    let is_live = |record: &Record| {
        can_serve(record)
            && if any_varies {
                varies(record)
            } else {
                record.energy() > 0.0 || !any_signal
            }
    };
    Ok(channels
        .into_iter()
        .zip(0..)
        .filter(|(record, _)| is_live(record))
        .unzip())
}

pub fn check_weight_count(weights: &[f64], count: usize) -> Result<()> {
    if weights.len() != count {
        refuse!(
            InvalidOption,
            "{} weights were given for {count} samples: one for each is needed",
            weights.len()
        );
    }
    Ok(())
}

fn check_weights(weights: &[f64], count: usize) -> Result<()> {
    check_weight_count(weights, count)?;
    if let Some(index) = weights
        .iter()
        .position(|weight| !(weight.is_finite() && *weight >= 0.0))
    {
        refuse!(
            InvalidOption,
            "the weight at index {index} is {}: each must be finite and not negative",
            weights[index]
        );
    }
    Ok(())
}

fn read<'a>(samples: Samples<'a>, weights: Option<&[f64]>, options: &Options) -> Result<Record<'a>> {
    let is_omitted = |index: usize| options.omit_nan && samples.at(index).is_nan();
    let weight = |index: usize| {
        if is_omitted(index) {
            0.0
        } else {
            weights.map_or(1.0, |weights| weights[index])
        }
    };
    let may_vary = weights.is_some() || options.omit_nan;
    let is_uneven = may_vary && (0..samples.len()).any(|index| weight(index) == 0.0 || weight(index) != weight(0));
    let weights = is_uneven
        .then(|| try_collected((0..samples.len()).map(weight)))
        .transpose()?;
    let record = Record::new(samples, weights.map(|weights| Rc::new(Weights::new(weights))))?;
    if options.noise == Noise::Counts
        && let Some(index) = (0..samples.len()).find(|&index| record.sample(index).re < 0.0)
    {
        refuse!(
            InvalidArgument,
            "the count at index {index} is {}: counts cannot be negative",
            samples.at(index).re
        );
    }
    if options.noise == Noise::Counts && !COUNT_SIZES.contains(&record.scale()) {
        refuse!(
            InvalidArgument,
            "samples of size {:.0e} are no counts: give raw counts",
            record.scale().recip()
        );
    }
    Ok(record)
}

fn varies(record: &Record) -> bool {
    let mut values = (0..record.len())
        .filter(|&index| record.weight(index) > 0.0)
        .map(|index| record.sample(index));
    values.next().is_some_and(|first| values.any(|value| value != first))
}
