//! Counted events, whose variance is their mean.
//!
//! Least squares with the weights `1 / mean` of its own fit is the maximum of the Poisson likelihood, however few the
//! counts. But where the mean is far below 1, a single count then looks like a huge error, and would earn a node. So
//! the search runs with the variance held above a floor, and only its result is taken on to the maximum.

use crate::error::{Result, try_collected};
use crate::estimate::problem::{FEWEST_FREEDOM, TEST_RARITY, chance};
use crate::kernels::Record;

/// The least variance during the search, in units of one count or of the record's mean if that is less.
pub const SEARCH_FLOOR: f64 = 1.0;

/// The same at the maximum. It only keeps a mean of zero from an infinite weight, and costs a hundredth of a level.
pub const FINAL_FLOOR: f64 = 0.01;

/// Variances that change by a tenth, which is this mean square, call for no further search.
pub const SETTLED: f64 = 0.01;

/// The counts on each side that stand for a mean before any fit. With one count each they fix it to under a third.
const SMOOTHING: usize = 6;

fn unit(given: &Record) -> f64 {
    let sum: f64 = (0..given.len()).map(|k| given.sample(k).re).sum();
    let mean = sum / given.scale() / given.observed(0..given.len()) as f64;
    if mean > 0.0 { mean.min(1.0) } else { 1.0 }
}

pub fn first_weights(given: &Record) -> Result<Vec<f64>> {
    let floor = SEARCH_FLOOR * unit(given);
    try_collected((0..given.len()).map(|k| {
        let near = k.saturating_sub(SMOOTHING)..given.len().min(k + SMOOTHING + 1);
        let sum: f64 = near.clone().map(|k| given.sample(k).re).sum();
        // A few small counts say less of the mean than the record does.
        let mean = sum / given.scale() / given.observed(near).max(1) as f64;
        1.0 / if floor < 1.0 { floor } else { mean.max(floor) }
    }))
}

/// Sets the weights from what a fit leaves, which is `scale` times the counts. Returns the mean square of the
/// variances' relative changes, which is about the levels that the old ones cost, and the sum of their squared changes
/// in standard deviations.
pub fn revise(given: &Record, leftover: &[f64], scale: f64, floor: f64, weights: &mut [f64]) -> (f64, f64) {
    let floor = floor * unit(given);
    let mut relative = 0.0;
    let mut absolute = 0.0;
    for (k, weight) in weights.iter_mut().enumerate().filter(|(k, _)| given.weight(*k) > 0.0) {
        let mean = given.samples().at(k).re - leftover[k] / scale;
        // A mean that dips to zero would swing between a huge weight and none, so it comes down by halves at most.
        let variance = mean.max(floor).max(0.5 / *weight);
        let change = (variance * *weight - 1.0).powi(2);
        (relative, absolute, *weight) = (relative + change, absolute + change * variance, 1.0 / variance);
    }
    (relative / given.observed(0..given.len()) as f64, absolute)
}

/// The noise level of a channel that is weighted by the inverse variances, times the caller's weights.
pub fn level((weighted, given): (&Record, &Record)) -> f64 {
    let factor = |record: &Record| record.weights().map_or(1.0, |weights| weights.factor());
    // The caller's weights have any common factor. The largest is taken to belong to a plain count.
    let largest = (0..given.len()).map(|k| given.weight(k)).fold(0.0, f64::max);
    2.0 * factor(weighted) * largest * weighted.scale().powi(2)
}

/// The ratio of the measured variance to the counts' own that chance does not reach. Small counts have a fourth moment
/// of up to twice a normal variable's, which halves the degrees of freedom.
pub fn most_dispersion(freedom: f64) -> f64 {
    let freedom = (0.5 * freedom).max(FEWEST_FREEDOM);
    chance(freedom, TEST_RARITY) / freedom
}
