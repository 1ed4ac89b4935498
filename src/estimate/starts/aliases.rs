//! The false lines that gaps put beside each true one.
//!
//! Every line is seen through the transform of the weights. Periodic gaps give that tall sidelobes far away, and one
//! long gap gives it fringes nearby. A node on such a lobe fits nearly as well as the right one.

use crate::error::Result;
use crate::estimate::problem::Data;
use crate::kernels::{Periodogram, Transform};

/// An alias with less of its line's energy leaves so much that the line shows in the residual.
const LEAST_SHARE: f32 = 0.2;

/// The tallest lobes that are kept.
const MOST_ALIASES: usize = 4;

/// A line's distance from its alias, on either side, and the share of its energy that a node there explains.
#[derive(Clone, Copy, Debug)]
pub struct Alias {
    pub offset: f64,
    pub share: f64,
}

pub fn find(data: &Data) -> Result<Vec<Alias>> {
    if !data.channels.iter().all(|channel| channel.weights().is_some()) {
        return Ok(Vec::new());
    }
    let (mut transform, mut sum) = (Transform::new(data.len(), true)?, Periodogram::default());
    for window in data.channels.iter().filter_map(|channel| channel.window()) {
        transform.read(&window, 1);
        sum.add(transform.periodogram()?);
    }
    let Periodogram { power, step, .. } = sum;
    let mut aliases: Vec<Alias> = Vec::new();
    for index in (1..power.len()).filter(|&index| power[index] > LEAST_SHARE * power[0]) {
        if power[index] > power[index - 1] && power.get(index + 1).is_none_or(|&after| power[index] >= after) {
            // The grid may miss a quarter of a lobe's height.
            let share = (f64::from(power[index] / power[0]) / 0.75).min(1.0);
            aliases.insert(
                aliases.partition_point(|other| other.share >= share),
                Alias { offset: index as f64 * step, share },
            );
            aliases.truncate(MOST_ALIASES);
        }
    }
    Ok(aliases)
}
