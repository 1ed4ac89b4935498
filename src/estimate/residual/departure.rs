//! What a line leaves round itself beyond the noise, which is how far it departs from the ideal.

use super::Residual;
use super::spectrum::{Content, NEIGHBOURS};
use crate::estimate::problem::{FEWEST_FREEDOM, Node, Problem, Sector, TEST_RARITY, chance};

/// A flaw is measured over this many bins to each side, which hold five sixths of a random walk.
const BINS: f64 = 4.0;

/// The same for a decaying line, in decay rates.
const WIDTHS: f64 = 3.0;

/// The noise is taken round a line this many times wider, and over no less than twice the usual bins, so that
/// the tail of the flaw is a small part of it.
const WIDER: f64 = 6.0;

impl Residual {
    /// Whether all that is left round a node, noise and flaw, lies within what its skirt allows.
    pub fn is_within_skirt(&self, problem: &Problem, node: &Node) -> bool {
        self.round(node)
            .is_some_and(|near| near.energy < self.spectrum.skirts.at(node, &problem.domain))
    }

    fn round(&self, node: &Node) -> Option<Content> {
        let reach = (BINS * self.spectrum.resolution).max(WIDTHS * node.decay.abs());
        self.spectrum.content(Sector {
            centre: node.angle,
            reach,
        })
    }

    /// The energy, in all channels. It is 0 unless it stands out from the noise.
    pub fn departure(&self, problem: &Problem, node: &Node) -> f64 {
        let spectrum = &self.spectrum;
        let Some(near) = self.round(node) else { return 0.0 };
        let noise = spectrum.level_at(&Node {
            decay: (WIDER * node.decay.abs()).max(NEIGHBOURS * spectrum.resolution),
            ..*node
        });
        let level = noise.value.max(problem.significance.floor);
        let freedom = near.freedom.max(FEWEST_FREEDOM);
        let shows = near.energy > chance(freedom, TEST_RARITY) * level && noise.freedom > freedom;
        if shows {
            (near.energy - freedom * level) * problem.domain.length() / self.searched as f64
        } else {
            0.0
        }
    }
}
