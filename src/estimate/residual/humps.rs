//! Noise that rises steeply toward one angle: a drift at zero, or a tone whose phase wanders.
//!
//! Nodes fitted at the top absorb it, so the level beside them understates what chance could have put there. The
//! flanks still show it. A random walk's power falls with the square of the distance, so they are continued inward.

use super::spectrum::{NEIGHBOURS, Spectrum};
use crate::estimate::problem::{Sector, offset, wrap};

/// A random walk is 32 times stronger on the inner flanks than on the outer ones. Level noise is not even this many
/// times stronger on both sides in a million tries.
const STEEP: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub struct Hump {
    centre: f64,
    /// The level at a distance of one bin, and that bin.
    top: f64,
    bin: f64,
}

impl Hump {
    /// The highest one round this angle, if there is any.
    pub fn at(spectrum: &Spectrum, centre: f64) -> Option<Self> {
        let flanks = |near: f64, far: f64| {
            [-1.0, 1.0].map(|side: f64| {
                let middle = wrap(centre + side * 0.5 * (near + far) * spectrum.resolution);
                let centre = if spectrum.real { middle.abs() } else { middle };
                spectrum.robust_level(
                    spectrum.stretch(Sector { centre, reach: 0.5 * (far - near) * spectrum.resolution }).1,
                )
            })
        };
        let top = |reach: f64| {
            let (inner, outer) = (flanks(0.25 * reach, reach), flanks(2.0 * reach, 4.0 * reach));
            let is_steep = inner[0].min(inner[1]) > STEEP * outer[0].max(outer[1]);
            is_steep.then_some(0.5 * (inner[0] + inner[1]) * 0.25 * reach * reach)
        };
        let reaches = [0.5, 1.0, 4.0].map(|share| share * NEIGHBOURS);
        let fitting = reaches.into_iter().filter(|reach| 4.0 * reach * spectrum.resolution < std::f64::consts::PI);
        fitting.filter_map(top).reduce(f64::max).map(|top| Self { centre, top, bin: spectrum.resolution })
    }

    pub fn level_at(&self, angle: f64) -> f64 {
        self.top / (offset(angle, self.centre) / self.bin).powi(2).max(1.0)
    }
}
