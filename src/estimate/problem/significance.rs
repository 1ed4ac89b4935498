//! How much a node must explain to be believed.
//!
//! Energies are compared with a noise *level*: the energy that noise puts into one complex degree of
//! freedom, or two real ones. A fit that gains `t` levels is `e^t` times more likely.

use std::f64::consts::PI;

use super::data::Data;
use super::domain::Domain;
use super::node::Node;

/// Values this many standard errors apart are told apart: noise does that once in 15,000 times.
pub const DISTINCT: f64 = 4.0;

/// The levels that such a move costs. A rival that much worse is about 3,000 times less likely (e^8).
pub const RIVAL_MARGIN: f64 = 0.5 * DISTINCT * DISTINCT;

/// The [`chance`] that a single test may take: it fails on noise once in 3,000 times (e^8).
pub const TEST_RARITY: f64 = 8.0;

/// A level is never measured on fewer degrees of freedom than one real number has.
pub const FEWEST_FREEDOM: f64 = 0.5;

/// The levels that a move by a seventh of a standard error costs. No smaller gain is worth having, and no smaller leak or
/// loss is worth mending.
pub const NEGLIGIBLE: f64 = 0.01;

/// Levels within this factor of each other put error bars off by less than half, and count as alike.
pub const ALIKE: f64 = 2.0;

/// Another structure is about as good if, after the penalties, it is under 20 times less likely (e^3).
pub const STRUCTURE_MARGIN: f64 = 3.0;

/// Noise alone is taken for a line in about one record of 1,000 (e^7).
const FALSE_ALARM: f64 = 7.0;

/// A free angle costs at least this, so that a double node is clearly preferred to the two simple nodes
/// that can imitate it. So does the decay rate of a node on the axis.
const LEAST_ANGLE: f64 = 5.5;

/// A decay rate is one more number, but offers noise few new places to be mistaken for a line.
const DECAY: f64 = 1.5;

/// The levels that noise puts into `freedom` complex degrees of freedom once in `e^rarity` times. This is Wilson and
/// Hilferty's cube, moved so that it is exact for one degree.
pub fn chance(freedom: f64, rarity: f64) -> f64 {
    let deviations = (2.0 * rarity - (4.0 * PI * rarity).ln()).max(0.0).sqrt();
    let cube = |freedom: f64| freedom * (1.0 - 1.0 / (9.0 * freedom) + deviations / (3.0 * freedom.sqrt())).powi(3);
    rarity + cube(freedom) - cube(1.0)
}

/// A noise level, and the complex degrees of freedom on which it was measured.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub value: f64,
    pub freedom: f64,
}

/// The thresholds for one record, in levels.
#[derive(Clone, Copy, Debug)]
pub struct Significance {
    domain: Domain,
    /// The logarithm of the odds against one bin of noise being taken for a line.
    pub rarity: f64,
    /// What the highest of `N` bins of noise passes only by that rare chance, in all channels together.
    pub line: f64,
    /// What a peak must pass to be worth a try: a line's neighbours can absorb half of it.
    pub hint: f64,
    /// What noise lends a real coefficient in each channel once in 3,000 times, and a complex one.
    coefficient: [f64; 2],
    /// The level below which nothing is believed. Rounding a phase `angle * k` errs in proportion to `k`,
    /// and in patterns regular enough to put all that energy into one line.
    pub rounding: f64,
    /// That, or more if the noise is known to be stronger.
    pub floor: f64,
    ceiling: f64,
}

impl Significance {
    pub fn new(data: &Data, domain: Domain) -> Self {
        let (channels, rarity) = (data.channels.len() as f64, domain.length().ln() + FALSE_ALARM);
        let rounding = (f64::EPSILON * (domain.length() + 30.0)).powi(2) * data.strength() / 16.0;
        Self {
            domain,
            rarity,
            line: chance(channels, rarity),
            hint: chance(channels, 0.5 * rarity),
            coefficient: [0.5, 1.0].map(|share| chance(share * channels, TEST_RARITY)),
            rounding,
            floor: rounding.max(data.least_level),
            ceiling: data.strength().max(data.least_level),
        }
    }

    /// The levels that one more coefficient of a node must gain.
    pub fn coefficient(&self, node: &Node) -> f64 {
        self.coefficient[self.domain.parts(node) - 1]
    }

    /// The levels that a node must gain to be worth having.
    pub fn penalty(&self, node: &Node) -> f64 {
        if !node.is_free() {
            return 0.0;
        }
        let domain = &self.domain;
        let place = match (node.on_axis, domain.damped) {
            (true, false) => 0.0,
            (true, true) => LEAST_ANGLE,
            (false, damped) => (self.line - self.coefficient[1]).max(LEAST_ANGLE) + if damped { DECAY } else { 0.0 },
        };
        // A quarter of a cycle can imitate any drift. A second charge for its angle makes the drift the clear choice.
        let is_slow = domain.real && !node.on_axis && node.distance(&node.to_axis()) < 0.25 * domain.bin();
        place + if is_slow { LEAST_ANGLE } else { 0.0 } + self.coefficient(node) * node.multiplicity as f64
    }

    pub fn penalties(&self, nodes: &[Node]) -> f64 {
        nodes.iter().map(|node| self.penalty(node)).sum()
    }

    /// What a node's leading coefficient must gain. For a simple node that is all of its penalty.
    pub fn leading(&self, node: &Node) -> f64 {
        if node.multiplicity == 1 {
            self.penalty(node)
        } else {
            self.coefficient(node)
        }
    }

    /// A level measured on few degrees of freedom, raised so that noise passes the line threshold no more
    /// often than if the level were known. The ratio follows Fisher's distribution.
    pub fn cautious(&self, level: Level) -> f64 {
        let exponent = self.rarity / level.freedom;
        let raised = if level.freedom > 0.0 {
            level.value * exponent.exp_m1() / exponent
        } else {
            f64::INFINITY
        };
        raised.min(self.ceiling).max(self.floor)
    }

    /// The same thresholds, but whatever is too small to pass a bound on the noise is not worth having. A term's
    /// largest sample is within three times its root mean square.
    pub fn tolerating(self, bound: f64, measured: f64) -> Self {
        let room = (bound - DISTINCT * measured.sqrt()).max(0.0);
        Self {
            floor: self.floor.max(self.domain.length() * (room / 3.0).powi(2) / self.line),
            ..self
        }
    }
}
