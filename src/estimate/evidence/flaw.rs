//! Several nodes against one line that is not ideal.
//!
//! Both are read in the line's envelope, on polynomials of rising order. An exact model ends in a cliff: its few numbers
//! explain all that stands above the noise. A flaw trails off into the noise, and is most often of the amplitude alone
//! or of the phase alone, which no second line is. So a flawed line is a [`Bend`] of its exponent, and an amplitude and
//! a phase that may each wander, as normal noise that falls with a power of the order. Each reading pays for the digits
//! to which its numbers had to be set.

use super::bend::{Bend, BentLine, Part};
use super::envelope::{Envelope, Values};
use crate::estimate::problem::{Node, Problem};

/// A line that wanders by more than this share of its rms is no longer a little off the ideal.
pub const MOST_IMPURE: f64 = 0.15;

/// The odds against a flaw as large as a second line usually is, 20 to 1, since close lines are what callers seek.
const AGAINST_FLAW: f64 = 3.0;

/// Below this impurity those odds fall in proportion: every measured line has a small flaw, and few have a tiny twin.
const USUAL_IMPURITY: f64 = 0.03;

/// A fitted number pays this beyond its digits, since its order of magnitude was not known beforehand either.
const MAGNITUDE: f64 = 1.0;

/// A part that wanders pays this for its size and its law, which are the best of several.
const WANDERING: f64 = 2.0;

/// The powers of the order with which a random walk falls, and its integral: a wandering phase, and frequency.
const LAWS: [i32; 2] = [2, 4];

/// The first orders that are not fitted, from which the size of a wandering is guessed.
const LEADING_ORDERS: usize = 4;

/// The multiples of that guess that are tried for its variance.
const SIZES: [f64; 4] = [1.0 / 16.0, 0.25, 1.0, 4.0];

/// Two bends at once imitate any close pair, and are rarer than one: 7 to 1.
const COMPOUND: f64 = 2.0;

const STRAIGHT: Bend = Bend {
    decays: false,
    drifts: false,
    swells: false,
};
const DECAYING: Bend = Bend {
    decays: true,
    ..STRAIGHT
};
const BENDS: [Bend; 4] = [
    Bend {
        drifts: true,
        ..STRAIGHT
    },
    Bend {
        swells: true,
        ..STRAIGHT
    },
    Bend {
        swells: true,
        ..DECAYING
    },
    Bend {
        drifts: true,
        swells: true,
        ..STRAIGHT
    },
];

/// The one line that could stand for some nodes.
#[derive(Clone, Copy, Debug)]
pub struct FlawedLine {
    pub node: Node,
    pub energy: f64,
    /// The energy by which the envelope departs from it beyond the noise.
    pub flaw: f64,
    /// The logarithm of the odds on it, against the nodes.
    pub log_odds: f64,
    /// Whether a decay, which the model does not allow, is all that is wrong with it.
    pub only_decays: bool,
}

/// Reads `values`, which are an envelope's residual plus the terms of `nodes`, as one line. The noise is known to be no
/// lower than `least_level`. None if no line is there.
pub fn flawed_line(
    problem: &Problem,
    envelope: &Envelope,
    values: &Values,
    nodes: &[Node],
    least_level: f64,
) -> Option<FlawedLine> {
    let channels = values.len();
    problem.budget.spend(4000 * envelope.times.len() * channels);
    let plain = BentLine::plain(envelope, values, problem.domain.damped, least_level);
    let level = level_beyond(envelope, &plain).max(least_level);
    let departed: f64 = plain
        .departure
        .iter()
        .flatten()
        .map(|coordinate| coordinate.norm_sqr())
        .sum();
    let flaw = departed - level * (channels * (envelope.orders - 2)) as f64;
    let node = plain.node(envelope);

    let spare_numbers = 2.0 * (problem.freedom(&[node]) - problem.freedom(nodes));
    let of_nodes = (plain.cost - envelope.energy(&envelope.residual)) / level
        - nodes_charge(&plain, spare_numbers as usize, level);
    let of_line = |line: &BentLine| {
        (plain.cost - line.cost) / level - bend_charge(&plain, line.bend, level) + wandering(line, level)
    };
    let of_bend = |bend: Bend| of_line(&plain.bent(envelope, values, bend, level));
    let bends = BENDS.into_iter().filter(|bend| !(bend.decays && plain.bend.decays));
    let best = bends.map(of_bend).fold(of_line(&plain), f64::max);

    let impurity = (flaw / plain.energy()).sqrt();
    let against = AGAINST_FLAW + (impurity / USUAL_IMPURITY).min(1.0).ln();
    (best > 0.0 && flaw > 0.0).then(|| FlawedLine {
        node,
        energy: plain.energy(),
        flaw,
        log_odds: best - against - of_nodes,
        only_decays: !plain.bend.decays && of_bend(DECAYING) > best,
    })
}

/// The level that the nodes leave in the upper half of the orders, which they have not touched.
fn level_beyond(envelope: &Envelope, plain: &BentLine) -> f64 {
    let frame = plain.frame(envelope);
    let upper = envelope
        .residual
        .iter()
        .flat_map(|own| frame.coordinates(own).split_off(envelope.orders / 2));
    let squares: Vec<f64> = upper.map(|coordinate| coordinate.norm_sqr()).collect();
    squares.iter().sum::<f64>() / squares.len() as f64
}

/// What a real number pays that had to be set to this energy.
fn number_charge(energy: f64, level: f64) -> f64 {
    0.5 * ((2.0 * energy / level).ln_1p() + 1.0) + MAGNITUDE
}

/// Nodes with `count` numbers more than a line can set as many coordinates, and are taken to set the largest.
fn nodes_charge(plain: &BentLine, count: usize, level: f64) -> f64 {
    let coordinates = plain.departure.iter().flatten();
    let mut energies: Vec<f64> = coordinates
        .flat_map(|value| [value.re * value.re, value.im * value.im])
        .collect();
    energies.sort_by(|a, b| b.total_cmp(a));
    energies.resize(count, 0.0);
    energies.into_iter().map(|energy| number_charge(energy, level)).sum()
}

fn bend_charge(plain: &BentLine, bend: Bend, level: f64) -> f64 {
    let mut charges = Vec::new();
    for power in 0..plain.departure[0].len() {
        for part in Part::BOTH
            .into_iter()
            .filter(|&part| bend.fits(part, power) && !plain.bend.fits(part, power))
        {
            let energy = plain.departure.iter().map(|own| part.of(own[power]).powi(2)).sum();
            charges.push(number_charge(energy, level));
        }
    }
    charges.iter().sum::<f64>() + if charges.len() > 1 { COMPOUND } else { 0.0 }
}

/// What a line gains if its amplitude and its phase may wander. Nothing if they would have to wander too far.
fn wandering(line: &BentLine, level: f64) -> f64 {
    let departed: f64 = line
        .departure
        .iter()
        .flatten()
        .map(|coordinate| coordinate.norm_sqr())
        .sum();
    if departed > MOST_IMPURE * MOST_IMPURE * line.energy() {
        return 0.0;
    }
    let of_part = |part: Part| {
        let best = LAWS
            .into_iter()
            .map(|law| wandering_part(line, part, law, level))
            .fold(0.0, f64::max);
        (best - WANDERING).max(0.0)
    };
    Part::BOTH.into_iter().map(of_part).sum()
}

/// The logarithm of the likelihood ratio for one part that wanders by one law, at the size that suits it best.
fn wandering_part(line: &BentLine, part: Part, law: i32, level: f64) -> f64 {
    let orders = (0..line.departure[0].len()).filter(|&order| !line.bend.fits(part, order));
    // In variances of the noise.
    let square = |channel: usize, order: usize| 2.0 * part.of(line.departure[channel][order]).powi(2) / level;
    let channels = 0..line.departure.len();
    let size_at =
        |order: usize| channels.clone().map(|channel| square(channel, order)).sum::<f64>() * (order as f64).powi(law);
    let guess = orders.clone().take(LEADING_ORDERS).map(size_at).sum::<f64>() / LEADING_ORDERS as f64;
    let energy = line.energy();
    let at_size = |size: f64| {
        let mut sum = 0.0;
        for order in orders.clone() {
            for (channel, own) in line.energies.iter().enumerate() {
                let variance = size * guess * own / energy / (order as f64).powi(law);
                sum += square(channel, order) * variance / (1.0 + variance) - variance.ln_1p();
            }
        }
        0.5 * sum
    };
    SIZES.into_iter().map(at_size).fold(0.0, f64::max)
}
