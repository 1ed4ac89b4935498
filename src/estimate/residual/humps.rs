//! Noise that rises steeply toward one angle: a drift at zero, or a tone whose phase wanders.
//!
//! Nodes fitted at the top absorb it, so the level beside them understates what chance could have put there. The
//! flanks still show it. A random walk's power falls with the square of the distance, so they are continued inward.

use super::spectrum::{NEIGHBOURS, Spectrum};
use crate::estimate::problem::{Sector, offset, wrap};

/// The inner flanks of a hump are this many times stronger than the outer ones. A random walk's are 32 times, and level
/// noise does not pass this in a million tries.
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
                    spectrum
                        .stretch(Sector {
                            centre,
                            reach: 0.5 * (far - near) * spectrum.resolution,
                        })
                        .1,
                )
            })
        };
        let top = |reach: f64| {
            let inner = flanks(0.25 * reach, reach);
            let outer = flanks(2.0 * reach, 4.0 * reach);

            let is_steep = inner[0].min(inner[1]) > STEEP * outer[0].max(outer[1]);
            // Nodes may have absorbed part of the inner flanks, and the outer ones may be only the floor.
            let [from_inner, from_outer] =
                [(inner, 0.25), (outer, 8.0)].map(|(both, square)| 0.5 * (both[0] + both[1]) * square * reach * reach);
            is_steep.then_some(from_outer.max(from_inner).min(STEEP * from_inner))
        };
        let reaches = [0.5, 1.0, 2.0, 4.0].map(|share| share * NEIGHBOURS);
        let fitting = reaches
            .into_iter()
            .filter(|reach| 3.0 * reach * spectrum.resolution < std::f64::consts::PI);
        fitting.filter_map(top).reduce(f64::max).map(|top| Self {
            centre,
            top,
            bin: spectrum.resolution,
        })
    }

    /// Less than a cycle can follow any drift, so there it has no bound.
    pub fn level_at(&self, angle: f64) -> f64 {
        let bins = offset(angle, self.centre).abs() / self.bin;
        if self.centre == 0.0 && bins > 0.0 && bins < 1.0 {
            f64::INFINITY
        } else {
            self.top / (bins * bins).max(1.0)
        }
    }
}
