//! Samples that the fit cannot explain, which get the weight 0.
//!
//! Large spikes spoil the fit by which they are judged, so the largest go first, and every sample is judged anew after
//! each search. One that was set aside wrongly comes back.

use crate::error::{Result, try_collected, try_filled, try_make_room};
use crate::estimate::problem::Problem;
use crate::kernels::Record;

/// Noise alone puts one sample aside in about one record of 50 (e^4).
const FALSE_ALARM: f64 = 4.0;

/// A spike moves the fit by its leverage, which is seldom above this share. Smaller residuals may be its work.
const LEVERAGE: f64 = 1.0 / 30.0;

/// The median of a squared normal variable.
const MEDIAN_SQUARE: f64 = 0.455;

/// Before any fit, a sample is suspect if it is this many times larger than all but two of its neighbours on both
/// sides, which a decay or an oscillation is not.
const SPIKE: f64 = 6.0;

/// So are this many equal samples in a row, or as many at the record's highest or lowest value.
const STUCK: usize = 4;

/// If this share of such a group is far from the fit, the rest are near it only by chance, and would bias it.
const SPOILED_SHARE: f64 = 0.25;

/// The samples on each side with which one is compared before any fit. They hold a crest of all but slow oscillations.
const NEIGHBOURS: usize = 6;

/// The samples of each run of equal ones, and those at each rail.
fn stuck_groups(given: &Record) -> Result<Vec<Vec<usize>>> {
    let samples = given.samples();
    let mut groups = Vec::new();
    let mut observed = Vec::new();
    try_make_room(&mut observed, given.len())?;
    observed.extend((0..given.len()).filter(|&k| given.weight(k) > 0.0));
    let mut keep = |group: &[usize]| -> Result<()> {
        if group.len() >= STUCK {
            try_make_room(&mut groups, 1)?;
            groups.push(try_collected(group.iter().copied())?);
        }
        Ok(())
    };
    observed
        .chunk_by(|&a, &b| samples.at(a) == samples.at(b))
        .try_for_each(&mut keep)?;
    for (part, extreme) in (0..samples.width()).flat_map(|part| [f64::min, f64::max].map(|extreme| (part, extreme))) {
        let value = |k: &usize| samples.doubles()[k * samples.width() + part];
        let rail = observed.iter().map(value).reduce(extreme);
        let mut clipped = try_collected(observed.iter().copied())?;
        clipped.retain(|k| Some(value(k)) == rail);
        if 2 * clipped.len() < observed.len() {
            keep(&clipped)?;
        }
    }
    Ok(groups)
}

/// The weights to begin with, from the samples alone.
pub fn screen(given: &Record) -> Result<Vec<f64>> {
    let len = given.len();
    let observed = || (0..len).filter(|&k| given.weight(k) > 0.0);
    let mut weights = try_filled(1.0, len)?;
    for k in observed() {
        let first = k.saturating_sub(NEIGHBOURS).min(len.saturating_sub(2 * NEIGHBOURS + 1));
        let least = given.sample(k).norm_sqr() / (SPIKE * SPIKE);
        let near = (first..len.min(first + 2 * NEIGHBOURS + 1)).filter(|&other| given.weight(other) > 0.0);
        let (count, alike) = near.fold((0, 0), |sums, other| {
            (
                sums.0 + 1,
                sums.1 + usize::from(given.sample(other).norm_sqr() >= least),
            )
        });
        if alike <= 2 && count > NEIGHBOURS {
            weights[k] = 0.0;
        }
    }
    for group in stuck_groups(given)? {
        group.into_iter().for_each(|k| weights[k] = 0.0);
    }
    keep_majority(given, &mut weights);
    Ok(weights)
}

/// Sets the weights from what a fit leaves of a channel. Returns whether any changed.
pub fn revise(given: &Record, leftover: &[f64], problem: &Problem, weights: &mut [f64]) -> Result<bool> {
    let width = given.samples().width();
    let square = |k: usize| {
        given.weight(k)
            * leftover[k * width..][..width]
                .iter()
                .map(|part| part * part)
                .sum::<f64>()
    };
    let observed = || (0..given.len()).filter(|&k| given.weight(k) > 0.0);
    let kept = || observed().filter(|&k| weights[k] > 0.0 && !square(k).is_nan());
    let mut level = problem.significance.rounding;
    let largest = kept().map(square).fold(0.0, f64::max);
    // In levels, each part of a residual is half a squared normal variable. One part may hold all the noise.
    for part in 0..width {
        let mut squares = Vec::new();
        try_make_room(&mut squares, given.len())?;
        squares.extend(kept().map(|k| given.weight(k) * leftover[k * width + part].powi(2)));
        let Some(last) = squares.len().checked_sub(1) else {
            return Ok(false);
        };
        level = level.max(*squares.select_nth_unstable_by(last.div_ceil(2), f64::total_cmp).1 / (0.5 * MEDIAN_SQUARE));
    }
    let threshold = ((observed().count() as f64).ln() + FALSE_ALARM) * level;
    let is_outlier =
        |k: usize, weight: f64| square(k).is_nan() || square(k) > threshold.max(weight * LEVERAGE * LEVERAGE * largest);
    let mut revised = try_filled(1.0, given.len())?;
    observed()
        .filter(|&k| is_outlier(k, weights[k]))
        .for_each(|k| revised[k] = 0.0);
    for group in stuck_groups(given)? {
        let far = group.iter().filter(|&&k| is_outlier(k, weights[k])).count();
        if far as f64 >= SPOILED_SHARE * group.len() as f64 {
            group.into_iter().for_each(|k| revised[k] = 0.0);
        }
    }
    keep_majority(given, &mut revised);
    let has_changed = observed().any(|k| revised[k] != weights[k]);
    weights.copy_from_slice(&revised);
    Ok(has_changed)
}

/// Takes all samples back if most were set aside, as coarsely rounded ones would be for repeating themselves.
fn keep_majority(given: &Record, weights: &mut [f64]) {
    if 2 * weights.iter().filter(|&&weight| weight == 0.0).count() > given.observed(0..given.len()) {
        weights.fill(1.0);
    }
}
