//! Samples that the fit cannot explain, which get the weight 0.
//!
//! Large spikes spoil the fit by which they are judged, so the largest go first, and every sample is judged anew after
//! each search. One that was set aside wrongly comes back.

use crate::error::{Result, try_filled, try_make_room};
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
const NEIGHBOURS: usize = 6;

/// So are this many equal samples in a row, or as many at the record's highest or lowest value.
const STUCK: usize = 4;

/// The weights to begin with, from the samples alone.
pub fn screen(given: &Record) -> Result<Vec<f64>> {
    let (len, samples) = (given.len(), given.samples());
    let observed = || (0..len).filter(|&k| given.weight(k) > 0.0);
    let mut weights = try_filled(1.0, len)?;
    for k in observed() {
        let first = k.saturating_sub(NEIGHBOURS).min(len.saturating_sub(2 * NEIGHBOURS + 1));
        let least = given.sample(k).norm_sqr() / (SPIKE * SPIKE);
        let near = (first..len.min(first + 2 * NEIGHBOURS + 1)).filter(|&other| given.weight(other) > 0.0);
        let (count, alike) = near
            .fold((0, 0), |sums, other| (sums.0 + 1, sums.1 + usize::from(given.sample(other).norm_sqr() >= least)));
        if alike <= 2 && count > NEIGHBOURS {
            weights[k] = 0.0;
        }
        if k + STUCK <= len && (k..k + STUCK).all(|other| samples.at(other) == samples.at(k)) {
            weights[k..k + STUCK].fill(0.0);
        }
    }
    for part in 0..samples.width() {
        let value = |k: usize| samples.doubles()[k * samples.width() + part];
        for rail in [f64::min as fn(f64, f64) -> f64, f64::max].map(|extreme| observed().map(value).reduce(extreme)) {
            let clipped = || observed().filter(|&k| Some(value(k)) == rail);
            if clipped().count() >= STUCK {
                clipped().for_each(|k| weights[k] = 0.0);
            }
        }
    }
    // Coarsely rounded samples repeat themselves all the time.
    if 2 * observed().filter(|&k| weights[k] == 0.0).count() > observed().count() {
        weights.fill(1.0);
    }
    Ok(weights)
}

/// Sets the weights from what a fit leaves of a channel. Returns whether any changed.
pub fn revise(given: &Record, leftover: &[f64], problem: &Problem, weights: &mut [f64]) -> Result<bool> {
    let width = given.samples().width();
    let square =
        |k: usize| given.weight(k) * leftover[k * width..][..width].iter().map(|part| part * part).sum::<f64>();
    let observed = || (0..given.len()).filter(|&k| given.weight(k) > 0.0);
    let kept = || observed().filter(|&k| weights[k] > 0.0 && !square(k).is_nan());
    let (mut level, largest) = (problem.significance.rounding, kept().map(square).fold(0.0, f64::max));
    // In levels, each part of a residual is half a squared normal variable. One part may hold all the noise.
    for part in 0..width {
        let mut squares = Vec::new();
        try_make_room(&mut squares, given.len())?;
        squares.extend(kept().map(|k| given.weight(k) * leftover[k * width + part].powi(2)));
        let Some(last) = squares.len().checked_sub(1) else { return Ok(false) };
        level = level.max(*squares.select_nth_unstable_by(last.div_ceil(2), f64::total_cmp).1 / (0.5 * MEDIAN_SQUARE));
    }
    let threshold = ((observed().count() as f64).ln() + FALSE_ALARM) * level;
    let is_outlier =
        |k: usize, weight: f64| square(k).is_nan() || square(k) > threshold.max(weight * LEVERAGE * LEVERAGE * largest);
    let aside = observed().filter(|&k| is_outlier(k, weights[k])).count();
    if 2 * aside > observed().count() {
        let any = weights.contains(&0.0);
        weights.fill(1.0);
        return Ok(any);
    }
    let mut has_changed = false;
    for k in observed() {
        let weight = if is_outlier(k, weights[k]) { 0.0 } else { 1.0 };
        has_changed |= std::mem::replace(&mut weights[k], weight) != weight;
    }
    Ok(has_changed)
}
