//! How much a term must explain to be believed.
//!
//! Energies are compared with a noise *level*: the energy that noise puts into one complex degree of
//! freedom, or two real ones. A fit that gains `t` levels is `e^t` times more likely.

use super::problem::Problem;
use super::term::Term;

/// A rival this many levels above the best cost is about 3,000 times less likely (e^8).
pub const RIVAL_MARGIN: f64 = 8.0;

/// Another structure is about as good if, after the penalties, it is under 20 times less likely (e^3).
pub const STRUCTURE_MARGIN: f64 = 3.0;

/// Values this many standard errors apart are told apart: noise does that once in 15,000 times.
pub const DISTINCT: f64 = 4.0;

/// Noise lends a complex coefficient this many levels once in 3,000 times.
pub const COMPLEX_COEFFICIENT: f64 = 8.0;

/// Noise lends a real coefficient this many levels about as rarely.
const REAL_COEFFICIENT: f64 = 6.5;

/// A free angle costs at least this, so that a double node is clearly preferred to the two simple nodes
/// that can imitate it. So does the decay rate of a node on the axis.
const LEAST_ANGLE: f64 = 5.5;

/// A decay rate is one more number, but offers noise few new places to be mistaken for a line.
const DECAY: f64 = 1.5;

/// A quarter of a cycle can imitate any drift. This much more makes the drift the clear choice.
const SLOW_WAVE: f64 = 5.0;

/// The levels that the highest of `N` bins of noise exceeds about once in 1,000 records.
pub fn line_threshold(problem: &Problem) -> f64 {
    problem.length().ln() + 7.0
}

/// The levels that these terms must gain to be worth having.
pub fn penalty(problem: &Problem, terms: &[Term]) -> f64 {
    let angle = (line_threshold(problem) - COMPLEX_COEFFICIENT).max(LEAST_ANGLE);
    let if_damped = |levels: f64| if problem.damped { levels } else { 0.0 };
    let is_slow = |term: &Term| problem.record.is_real() && term.distance(&term.to_axis()) < 0.25 * problem.bin();
    let of_term = |term: &Term| match term.on_axis {
        true => if_damped(LEAST_ANGLE) + REAL_COEFFICIENT * term.multiplicity as f64,
        false => {
            let slow = if is_slow(term) { SLOW_WAVE } else { 0.0 };
            if_damped(DECAY) + angle + slow + COMPLEX_COEFFICIENT * term.multiplicity as f64
        }
    };
    terms.iter().filter(|term| term.is_free()).map(of_term).sum()
}

/// The level below which nothing is believed. Rounding a phase `angle * k` errs in proportion to `k`,
/// and in patterns regular enough to put all that energy into one line.
pub fn rounding_level(problem: &Problem) -> f64 {
    (f64::EPSILON * (problem.length() + 30.0)).powi(2) * problem.strength / 16.0
}

/// A level measured on few degrees of freedom, raised so that noise passes the line threshold no more
/// often than if the level were known. The ratio follows Fisher's distribution.
pub fn cautious(problem: &Problem, level: f64, freedom: f64) -> f64 {
    let exponent = line_threshold(problem) / freedom;
    if freedom > 0.0 { level * exponent.exp_m1() / exponent } else { f64::INFINITY }
}

/// The level by which a structure is chosen: the measured one, or more if the caller's noise bound
/// leaves room for whole terms. A term's largest sample is within three times its root mean square.
pub fn selection_level(problem: &Problem, measured: f64) -> f64 {
    let bound = problem.noise_bound.filter(|_| problem.wanted.is_none());
    let room = bound.map_or(0.0, |bound| (bound - DISTINCT * measured.sqrt()).max(0.0));
    let tolerated = problem.length() * (room / 3.0).powi(2) / line_threshold(problem);
    measured.max(tolerated).max(rounding_level(problem)).min(problem.record.energy())
}
