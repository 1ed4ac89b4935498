//! The transform of the weights, through which every line is seen.
//!
//! Periodic gaps give it tall sidelobes far away, and one long gap gives it fringes nearby. A peak on such a lobe is no
//! line of its own, and a node on it fits nearly as well as the right one.

use crate::error::Result;
use crate::kernels::{Periodogram, Record, Transform};

/// The tallest lobes that are kept as aliases.
const MOST_ALIASES: usize = 4;

/// A node on a lobe with a smaller share of the energy leaves so much of its line that the line shows in the residual.
const LEAST_ALIAS: f64 = 0.25;

/// The grid of a periodogram may miss a quarter of a lobe's height.
const GRID_SHARE: f64 = 0.75;

/// This many widths from a lobe, its skirt has fallen as far as the record's own sidelobes.
const SKIRT: f64 = 8.0;

/// A line's distance from its alias, on either side, and the share of its energy that a node there explains.
#[derive(Clone, Copy, Debug)]
pub struct Alias {
    pub offset: f64,
    pub share: f64,
}

/// It is empty if any channel has no weights, for that one tells a line from its aliases.
#[derive(Default)]
pub struct Window {
    /// The tallest first.
    pub aliases: Vec<Alias>,
    periodogram: Periodogram,
    /// The point at which the main lobe ends.
    foot: usize,
}

impl Window {
    pub(super) fn of(channels: &[Record]) -> Result<Self> {
        if !channels.iter().all(|channel| channel.weights().is_some()) {
            return Ok(Self::default());
        }
        let mut transform = Transform::new(channels[0].len(), true)?;
        let mut periodogram = Periodogram::default();
        for (window, weights) in channels
            .iter()
            .filter_map(|channel| Some((channel.window()?, channel.weights())))
        {
            transform.read(&window, 1);
            periodogram.add(transform.periodogram(weights)?);
        }
        let Periodogram { power, step, .. } = &periodogram;
        let mut aliases = Vec::<Alias>::new();
        for index in 1..power.len() {
            let share = (f64::from(power[index] / power[0]) / GRID_SHARE).min(1.0);
            let is_lobe =
                power[index] > power[index - 1] && power.get(index + 1).is_none_or(|&after| power[index] >= after);
            if is_lobe && share > LEAST_ALIAS {
                let alias = Alias {
                    offset: index as f64 * step,
                    share,
                };
                aliases.insert(aliases.partition_point(|other| other.share >= share), alias);
                aliases.truncate(MOST_ALIASES);
            }
        }
        let foot = power
            .windows(2)
            .position(|pair| pair[1] > pair[0])
            .unwrap_or(power.len());
        Ok(Self {
            aliases,
            periodogram,
            foot,
        })
    }

    /// The largest share of a peak's energy that the lobes put at this distance from it. Each lobe is a copy of the peak,
    /// with skirts that fall as `(width / distance)^2`.
    pub fn sidelobe(&self, distance: f64, width: f64) -> f64 {
        let Periodogram { power, step, .. } = &self.periodogram;
        let reach = SKIRT * width;
        let first = (((distance - reach) / step) as usize).max(self.foot);
        let share = |index: usize| {
            f64::from(power[index] / power[0]) * (width / (index as f64 * step - distance)).powi(2).min(1.0)
        };
        (first..power.len().min(((distance + reach) / step) as usize))
            .map(share)
            .fold(0.0, f64::max)
            / GRID_SHARE
    }
}
