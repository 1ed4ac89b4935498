//! What noise can do in a record, and so how much any test must ask.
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

/// Unless the caller says otherwise, noise alone is given a node in one record of 1,000. A node that noise gives more
/// often is faint, whatever the caller says.
pub const USUAL_FALSE_ALARM: f64 = 1e-3;

/// The share of false alarms that is allowed to lone oscillations. The rest goes to nodes on the axis, and to companies
/// of faint lines.
const LONE_LINES: f64 = 0.75;

/// A test that looks at every bin or every sample fails on noise in about one record of 1,000 (e^7).
const SCAN_RARITY: f64 = 7.0;

/// A term's largest sample is within this many times its root mean square.
const CREST: f64 = 3.0;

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

impl Level {
    /// The logarithm of the likelihood ratio for a fit that shows this level, against one that leaves `gain` more
    /// energy. That is `gain` in levels if the level is well known, and less if the other fit may take it for noise.
    pub fn evidence(self, gain: f64) -> f64 {
        if self.freedom > 0.0 {
            self.freedom * (gain / (self.freedom * self.value)).ln_1p()
        } else {
            0.0
        }
    }
}

/// The thresholds for one record, in levels.
#[derive(Clone, Copy, Debug)]
pub struct Significance {
    real: bool,
    /// The logarithm of the odds against one bin or one sample of noise failing a test.
    pub rarity: f64,
    /// The logarithm of the number of bins in which a line is sought.
    pub places: f64,
    /// What the highest peak of noise must pass for the caller's false-alarm rate, in all channels together.
    pub line: f64,
    /// The same at the [usual rate](USUAL_FALSE_ALARM).
    pub sure_line: f64,
    /// What a peak must pass to be worth a try: a line's neighbours can absorb half of it.
    pub hint: f64,
    /// What noise lends a real coefficient in each channel once in 3,000 times, and a complex one.
    real_coefficient: f64,
    pub complex_coefficient: f64,
    /// The level below which nothing is believed. Rounding a phase `angle * k` errs in proportion to `k`,
    /// and in patterns regular enough to put all that energy into one line.
    pub rounding: f64,
    /// That, or more if the noise is known to be stronger.
    pub floor: f64,
    ceiling: f64,
}

impl Significance {
    pub fn new(data: &Data, domain: &Domain, false_alarm: f64) -> Self {
        let channels = data.channels.len() as f64;
        let rarity = domain.length().ln() + SCAN_RARITY;
        let places = domain.bins().ln();
        let line = |false_alarm: f64| chance(channels, peak_rarity(places, LONE_LINES * false_alarm));
        let rounding = (f64::EPSILON * (domain.length() + 30.0)).powi(2) * data.strength() / 16.0;
        Self {
            real: domain.real,
            rarity,
            places,
            line: line(false_alarm),
            sure_line: line(USUAL_FALSE_ALARM),
            hint: chance(channels, 0.5 * rarity).min(line(false_alarm)),
            real_coefficient: chance(0.5 * channels, TEST_RARITY),
            complex_coefficient: chance(channels, TEST_RARITY),
            rounding,
            floor: rounding.max(data.least_level),
            ceiling: data.strength().max(data.least_level),
        }
    }

    /// The levels that noise lends one coefficient of a node.
    pub fn coefficient(&self, node: &Node) -> f64 {
        if self.real && node.on_axis {
            self.real_coefficient
        } else {
            self.complex_coefficient
        }
    }

    /// The level of the noise that could lend a coefficient this much energy.
    pub fn level_lending(&self, energy: f64) -> f64 {
        energy / self.complex_coefficient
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

    /// The same thresholds, with another one for a line.
    pub fn with_line(self, line: f64) -> Self {
        Self { line, ..self }
    }

    /// The same thresholds, for noise that is no lower than this level.
    pub fn above(self, level: f64) -> Self {
        Self {
            floor: self.floor.max(level),
            ..self
        }
    }

    /// The same thresholds, but whatever is too small to pass a bound on the noise is not worth having. The noise has
    /// this variance in each of `length` samples.
    pub fn within_bound(self, bound: f64, variance: f64, length: f64) -> Self {
        let room = (bound - DISTINCT * variance.sqrt()).max(0.0);
        self.above(length * (room / CREST).powi(2) / self.line)
    }
}

/// The height that the highest peak of noise passes with this chance, among `e^places` bins. A node may lie between
/// the bins, which by Rice's formula makes `sqrt(pi height / 3)` times as many places.
fn peak_rarity(places: f64, false_alarm: f64) -> f64 {
    let on_bins = places - (-(-false_alarm).ln_1p()).ln();
    on_bins + 0.5 * (PI / 3.0 * (on_bins + 1.0)).ln()
}
