//! Descends from a start to the nearest least-squares fit of one cluster. No iteration allocates.
//!
//! The fits of a tight cluster lie along a narrow, curved valley, so a good step along it first climbs
//! the wall. Short corrective steps follow before the step is judged; a method that must descend at once
//! would crawl.

use super::term::Term;
use super::trust_region::{Forecast, TrustRegion};
use super::varpro::Varpro;

/// A wave stays near its linearization over this many units.
const LONGEST_STEP: f64 = 1.5;

/// Each corrective step squares the distance from the valley's floor.
const MOST_CORRECTIONS: usize = 2;

/// When to stop.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// A step that gains less than this share of the cost is not taken.
    pub tolerance: f64,
    /// The start is given up if `patience` more steps like the next would not bring the cost below this.
    pub bar: f64,
    pub patience: f64,
    pub most_steps: usize,
}

impl Goal {
    /// Near enough to compare costs: within a thirtieth of a standard error.
    pub const ROUGH: Self = Self { tolerance: 2e-5, bar: f64::INFINITY, patience: 0.0, most_steps: 60 };
    /// Within a millionth of a standard error.
    pub const EXACT: Self = Self { tolerance: 1e-13, most_steps: 200, ..Self::ROUGH };
}

pub struct Refiner<'a> {
    pub varpro: Varpro<'a>,
    region: TrustRegion,
    best: Vec<Term>,
}

impl<'a> Refiner<'a> {
    pub fn new(varpro: Varpro<'a>) -> Self {
        Self { varpro, region: TrustRegion::default(), best: Vec::new() }
    }

    /// Moves the terms, sets their coefficients and returns the cost. The factorization is left as
    /// [`Varpro::tangent`] leaves it.
    pub fn refine(&mut self, terms: &mut [Term], goal: Goal) -> f64 {
        let cost = self.varpro.tangent(terms);
        self.resume(terms, cost, goal)
    }

    /// The same, once [`Varpro::tangent`] has returned this cost for these terms.
    pub fn resume(&mut self, terms: &mut [Term], cost: f64, goal: Goal) -> f64 {
        self.region.reserve(self.varpro.unknowns.len());
        terms.clone_into(&mut self.best);
        descend(self, terms, cost, goal)
    }

    fn advance(&mut self, terms: &mut [Term]) -> f64 {
        for (unknown, &step) in self.varpro.unknowns.iter().zip(&self.region.step) {
            unknown.advance(terms, step);
        }
        self.varpro.evaluate(terms)
    }
}

fn descend(refiner: &mut Refiner, terms: &mut [Term], mut cost: f64, goal: Goal) -> f64 {
    let (mut radius, mut last_gain) = (LONGEST_STEP, f64::INFINITY);
    for _ in 0..if refiner.varpro.unknowns.is_empty() { 0 } else { goal.most_steps } {
        let Forecast { length, gain } = refiner.region.plan(&refiner.varpro, terms, radius);
        // A gain too small to show in the cost is still taken, as long as the steps keep shrinking.
        let blur = (cost * refiner.varpro.rounding).sqrt();
        let converged =
            gain <= goal.tolerance * cost + 0.01 * refiner.varpro.rounding || gain < blur && gain > 0.7 * last_gain;
        if converged || cost - goal.patience * gain > goal.bar || gain.is_nan() {
            break;
        }
        refiner.best.copy_from_slice(terms);
        let mut trial = f64::INFINITY;
        for correction in 0..=MOST_CORRECTIONS {
            trial = refiner.advance(terms);
            if trial < cost - 0.25 * gain + blur || correction == MOST_CORRECTIONS {
                break;
            }
            if trial - refiner.region.plan(&refiner.varpro, terms, 0.2 * length).gain > cost - 0.25 * gain {
                break;
            }
        }
        if trial < cost - 0.25 * gain + blur {
            radius = radius.max(2.0 * length).min(LONGEST_STEP);
        } else {
            radius = 0.3 * length;
        }
        if trial < cost + if gain < blur { blur } else { 0.0 } {
            (cost, last_gain) = (trial, gain);
        } else {
            terms.copy_from_slice(&refiner.best);
            cost = refiner.varpro.evaluate(terms);
        }
    }
    cost
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;

    use super::*;
    use crate::estimate::cluster::group;
    use crate::estimate::problem::Problem;
    use crate::kernels::Samples;
    use crate::options::Options;
    use crate::progress::Progress;
    use crate::request::Request;

    #[test]
    fn a_descent_allocates_nothing_once_its_room_is_made() {
        let wave = |angle: f64, k: f64| (1.0 + 0.01 * k) * Complex64::cis(angle * (k + 100.0));
        let samples: Vec<_> = (0..300).map(f64::from).map(|k| wave(1.0, k) + wave(1.02, k)).collect();
        let options = Options::new().damped(true);
        let request = Request::new(Samples::Complex(&samples), &[2, 2], &options, Progress::default()).unwrap();
        let problem = Problem::new(&request);
        let mut terms = [Term::new(0.9995, 0.0, 2), Term::new(1.0205, 0.0, 2)];
        let clusters = group(&problem, &terms, &[], &[]).unwrap();
        let mut refiner = Refiner::new(Varpro::new(&problem, &clusters[0].window));
        refiner.refine(&mut terms, Goal { most_steps: 0, ..Goal::EXACT });
        let allocations = allocation_counter::measure(|| _ = refiner.refine(&mut terms, Goal::EXACT));
        assert_eq!(allocations.count_total, 0);
        assert!((terms[0].angle - 1.0).abs() < 1e-10 && (terms[1].angle - 1.02).abs() < 1e-10);
    }
}
