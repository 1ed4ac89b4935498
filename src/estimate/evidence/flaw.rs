//! Several nodes against one line that is not ideal.
//!
//! Both are read in the line's envelope, on polynomials of rising order. An exact model ends in a cliff: its few numbers
//! explain all that stands above the noise. A flaw trails off into the noise, and is most often of the amplitude alone
//! or of the phase alone, which no second line is. So a flawed line is a [`Bend`] of its exponent, and an amplitude and
//! a phase that may each wander, as normal noise that falls with a power of the order. Each reading pays for the digits
//! to which its numbers had to be set.

use num_complex::Complex64;

use super::bend::{Bend, BentLine, LineInChannel, Part};
use super::envelope::{Envelope, Values};
use crate::estimate::problem::{Node, Problem, order};

/// A line that wanders by more than this share of its rms is no longer a little off the ideal.
pub const MOST_IMPURE: f64 = 0.15;

/// The odds against a flaw as large as a second line usually is, 20 to 1, since close lines are what callers seek.
const AGAINST_FLAW: f64 = 3.0;

/// Below this impurity those odds fall in proportion: every measured line has a small flaw, and few have a tiny twin.
const USUAL_IMPURITY: f64 = 0.03;

/// They fall no further below this one, 70 dB down, where a good oscillator is pure and a tight cluster is as likely.
const SLIGHT_IMPURITY: f64 = 3e-4;

/// Each coefficient past a pair's makes a cluster this much rarer, 7 to 1.
const RICHER: f64 = 2.0;

/// A fitted number pays this beyond its digits, since its order of magnitude was not known beforehand either.
const MAGNITUDE: f64 = 1.0;

/// A part that wanders pays this for its size and its law, which are the best of several.
const WANDERING: f64 = 2.0;

/// The powers of the order with which a random walk falls, and its integrals: a wandering phase, frequency and drift.
const LAWS: [i32; 3] = [2, 4, 6];

/// The sizes that are tried for a wandering lie this factor apart in variance, which loses under a level.
const SIZE_STEP: f64 = 3.0;

/// Two bends at once imitate any close pair, and a bell in a steady record an in-phase one. They are 7 times rarer than
/// the other bends.
const RARE_BEND: f64 = 2.0;

const STRAIGHT: Bend = Bend {
    decays: false,
    drifts: false,
    swells: false,
    glide: None,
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

/// A frequency that follows the amplitude, its square or its cube glides at these multiples of the line's decay rate.
const GLIDES: [f64; 3] = [1.0, 2.0, 3.0];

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
    problem.budget.spend(8000 * envelope.times.len() * values.len());
    let plain = BentLine::plain(envelope, values, problem.domain.damped, least_level);
    let levels = levels_beyond(envelope, &plain, least_level);
    let flaw = plain.departed() - levels.iter().sum::<f64>() * (envelope.orders - 2) as f64;
    let node = plain.node(envelope);

    // Each reading costs the levels that it leaves, and what it pays for its numbers.
    let left: f64 = envelope
        .residual
        .iter()
        .zip(&levels)
        .map(|(own, level)| envelope.energy(own) / level)
        .sum();
    let spare_numbers = 2.0 * (problem.freedom(&[node]) - problem.freedom(nodes));
    let richness = RICHER * order(nodes).saturating_sub(2) as f64;
    let of_nodes = left + nodes_charge(&plain, spare_numbers as usize, &levels) + richness;
    let of_line = |line: &BentLine| departure_cost(line, &levels) + bend_charge(&plain, line.bend, &levels);
    let of_bend = |bend: Bend| of_line(&plain.bent(envelope, values, bend, least_level));
    let bends = BENDS.into_iter().filter(|bend| !(bend.decays && plain.bend.decays));
    let decays_notably = node.decay * problem.domain.length() > 1.0;
    let glides = GLIDES.into_iter().filter(|_| decays_notably).map(|multiple| Bend {
        glide: Some(multiple * node.decay),
        ..STRAIGHT
    });
    let least = bends.chain(glides).map(of_bend).fold(of_line(&plain), f64::min);
    let is_flawed = flaw > 0.0 && least < cost_if_still(&plain, &levels) - WANDERING;

    let impurity = (flaw / plain.energy()).sqrt();
    let against = AGAINST_FLAW + (impurity.clamp(SLIGHT_IMPURITY, USUAL_IMPURITY) / USUAL_IMPURITY).ln();
    is_flawed.then(|| FlawedLine {
        node,
        energy: plain.energy(),
        flaw,
        log_odds: of_nodes - least - against,
        only_decays: !plain.bend.decays && of_bend(DECAYING) < least,
    })
}

/// For each channel, the level that the nodes leave in the upper half of the orders, which they have hardly touched.
fn levels_beyond(envelope: &Envelope, plain: &BentLine, least: f64) -> Vec<f64> {
    let frame = plain.frame(envelope);
    let level = |residual: &Vec<Complex64>| {
        let upper = frame.coordinates(residual).split_off(envelope.orders / 2);
        least.max(upper.iter().map(Complex64::norm_sqr).sum::<f64>() / upper.len() as f64)
    };
    envelope.residual.iter().map(level).collect()
}

/// What a real number pays that had to be set to this many levels.
fn number_charge(levels: f64) -> f64 {
    0.5 * ((2.0 * levels).ln_1p() + 1.0) + MAGNITUDE
}

/// Nodes with `count` numbers more than a line can set as many coordinates, and are taken to set the largest.
fn nodes_charge(plain: &BentLine, count: usize, levels: &[f64]) -> f64 {
    let mut sizes = Vec::new();
    for (own, level) in plain.channels.iter().zip(levels) {
        sizes.extend(
            own.departure
                .iter()
                .flat_map(|&value| Part::BOTH.map(|part| part.of(value).powi(2) / level)),
        );
    }
    sizes.sort_by(|a, b| b.total_cmp(a));
    sizes.resize(count, 0.0);
    sizes.into_iter().map(number_charge).sum()
}

fn bend_charge(plain: &BentLine, bend: Bend, levels: &[f64]) -> f64 {
    let mut charges = Vec::new();
    for power in 0..plain.channels[0].departure.len() {
        for part in Part::BOTH
            .into_iter()
            .filter(|&part| bend.fits(part, power) && !plain.bend.fits(part, power))
        {
            let sizes = plain
                .channels
                .iter()
                .zip(levels)
                .map(|(own, level)| part.of(own.departure[power]).powi(2) / level);
            charges.push(number_charge(sizes.sum()));
        }
    }
    let is_compound = charges.len() > 1 && bend.glide.is_none();
    let is_steady_bell = bend.swells && !plain.bend.decays;
    charges.iter().sum::<f64>() + if is_compound || is_steady_bell { RARE_BEND } else { 0.0 }
}

/// The levels that a line leaves.
fn cost_if_still(line: &BentLine, levels: &[f64]) -> f64 {
    let left = |own: &LineInChannel| own.beyond + own.departure.iter().map(Complex64::norm_sqr).sum::<f64>();
    line.channels
        .iter()
        .zip(levels)
        .map(|(own, level)| left(own) / level)
        .sum()
}

/// The same if its amplitude and its phase may wander, in each channel as they will, unless they would have to wander
/// too far. It is summed from what is left, and never from what is gained, which in an exact record has no digits to spare.
fn departure_cost(line: &BentLine, levels: &[f64]) -> f64 {
    if line.departed() > MOST_IMPURE * MOST_IMPURE * line.energy() {
        return cost_if_still(line, levels);
    }
    // The exponent is fitted to all channels together, and each may still have a frequency a little of its own.
    let is_free = |part: Part, order: usize| !line.bend.fits(part, order) || order > 0 && line.channels.len() > 1;
    let mut cost = 0.0;
    for (own, level) in line.channels.iter().zip(levels) {
        cost += own.beyond / level;
        for part in Part::BOTH {
            let free = own
                .departure
                .iter()
                .enumerate()
                .filter(|&(order, _)| is_free(part, order));
            let coordinate = |(order, &value): (usize, &Complex64)| Coordinate {
                order: order as f64,
                square: 2.0 * part.of(value).powi(2) / level,
            };
            let coordinates: Vec<Coordinate> = free.map(coordinate).collect();
            let still = coordinates.iter().map(|own| 0.5 * own.square).sum();
            cost += LAWS
                .into_iter()
                .map(|law| wandering_cost(law, &coordinates) + WANDERING)
                .fold(still, f64::min);
        }
    }
    cost
}

/// One part of a departure's coordinate, squared and in variances of the noise.
struct Coordinate {
    order: f64,
    square: f64,
}

/// Minus the logarithm of the likelihood of coordinates that wander by one law, at the size that suits them best.
fn wandering_cost(law: i32, coordinates: &[Coordinate]) -> f64 {
    let fall = |own: &Coordinate| (coordinates[0].order / own.order).powi(law);
    let at_size = |size: f64| {
        let cost = |own: &Coordinate| {
            let variance = 1.0 + size * fall(own);
            0.5 * (own.square / variance + variance.ln())
        };
        coordinates.iter().map(cost).sum::<f64>()
    };
    // From the size that the largest coordinate asks for, down to where the cost rises again.
    let mut size = coordinates
        .iter()
        .map(|own| (own.square - 1.0) / fall(own))
        .fold(0.0, f64::max);
    let mut least = f64::INFINITY;
    while size > 1.0 {
        let cost = at_size(size);
        if cost >= least || cost.is_nan() {
            break;
        }
        least = cost;
        size /= SIZE_STEP;
    }
    least
}
