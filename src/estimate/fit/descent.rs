//! Descends from a start to the nearest least-squares fit. On a summary no iteration allocates.
//!
//! The fits of a tight cluster lie along a narrow, curved valley, so a good step along it first climbs
//! the wall. Short corrective steps follow before the step is judged; a method that must descend at once
//! would crawl.

use super::covariance::{Ending, Fit};
use super::trust_region::{Forecast, TrustRegion};
use super::varpro::{Evaluation, Varpro};
use crate::error::Result;
use crate::estimate::basis::Basis;
use crate::estimate::problem::{Budget, Domain, FEWEST_FREEDOM, NEGLIGIBLE, Node};
use crate::kernels::Triangle;

/// A wave stays near its linearization over this many units.
const LONGEST_STEP: f64 = 1.5;

/// Each corrective step squares the distance from the valley's floor.
const MOST_CORRECTIONS: usize = 2;

/// Its length, as a share of the step that it corrects: the valley's wall is steep, so its floor is near.
const CORRECTION: f64 = 0.2;

/// A step is trusted if it gains this share of its forecast. The radius then widens, and otherwise narrows, by the
/// usual factors of a trust region.
const SUFFICIENT: f64 = 0.25;
const WIDENING: f64 = 2.0;
const NARROWING: f64 = 0.3;

/// The steps that may gain nothing in a row. They narrow the radius ten thousand times.
const PATIENCE: usize = 8;

/// Steps that converge promise less than this share of the last one's gain. Those that follow rounding do not.
const STILL_SHRINKING: f64 = 0.7;

/// A gain of this share of the model's rounding errors moves a node by a tenth of what those do.
const ROUNDING_SHARE: f64 = 0.01;

/// Least squares will drive nodes together for the smallest gain, with huge terms that cancel. Once those have this
/// many times the record's energy, each further factor of `e` must gain the half level that noise would give it.
const CANCELLATION: f64 = 1e4;

/// When to stop.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// A step that gains fewer levels is not taken.
    pub tolerance: f64,
    /// The noise level, if it is known to be lower than the cost implies.
    pub level: f64,
    /// A cost above this is of no use.
    pub bar: f64,
    pub most_steps: usize,
    /// The share of the search's allowance that one factorization of the samples may take.
    pub work_share: f64,
}

impl Goal {
    /// Near enough to compare costs: within a seventieth of a standard error.
    pub const ROUGH: Self = Self {
        tolerance: 1e-4,
        level: f64::INFINITY,
        bar: f64::INFINITY,
        most_steps: 60,
        work_share: 0.25,
    };
    /// Within two millionths of a standard error.
    pub const EXACT: Self = Self {
        tolerance: 2e-12,
        most_steps: 200,
        ..Self::ROUGH
    };
    /// Far enough to tell which nodes fit only noise. Those converge slowly, and often collide.
    pub const TRIAL: Self = Self {
        most_steps: 8,
        work_share: 0.002,
        ..Self::ROUGH
    };
    /// Only the coefficients.
    pub const STAY: Self = Self {
        most_steps: 0,
        ..Self::ROUGH
    };
}

pub struct Descent<'a> {
    pub varpro: Varpro<'a>,
    region: TrustRegion,
    /// The best nodes so far, and their joint triangle.
    best: Vec<Node>,
    joint: Triangle,
    /// The complex degrees of freedom that the nodes leave.
    freedom: f64,
    /// The last evaluation, while that is of the best nodes. A further descent from those starts with it.
    reached: Option<Evaluation>,
}

impl<'a> Descent<'a> {
    pub fn new(basis: Basis<'a>, domain: Domain, budget: &'a Budget<'a>) -> Self {
        let (region, best, joint, freedom, reached) = Default::default();
        Self {
            varpro: Varpro::new(basis, domain, budget),
            region,
            best,
            joint,
            freedom,
            reached,
        }
    }

    /// What some nodes leave of the basis's degrees of freedom, counted in complex numbers.
    pub fn freedom(&self, nodes: &[Node]) -> f64 {
        let Varpro { basis, domain, .. } = &self.varpro;
        domain.freedom(basis.numbers(), basis.channels(), nodes)
    }

    /// The cost of nodes as they stand, once they are inside their limits.
    pub fn cost(&mut self, nodes: &mut [Node]) -> Result<f64> {
        self.reached = None;
        self.varpro.prepare(nodes);
        Ok(self.varpro.evaluate(nodes, false)?.cost)
    }

    /// The fit that a descent from these nodes ends in.
    pub fn fit(&mut self, mut nodes: Vec<Node>, goal: Goal) -> Result<Fit> {
        let (cost, ending) = self.run(&mut nodes, goal)?;
        if self.reached.take().is_none() {
            self.varpro.evaluate(&nodes, true)?;
        }
        let Varpro {
            domain,
            unknowns,
            coefficients,
            channels,
            joint,
            ..
        } = &mut self.varpro;
        let fresh = vec![Triangle::default(); channels.len()];
        let (channels, joint) = (std::mem::replace(channels, fresh), std::mem::take(joint));
        let (unknowns, coefficients) = (std::mem::take(unknowns), std::mem::take(coefficients));
        Ok(Fit {
            nodes,
            coefficients,
            cost,
            ending,
            domain: *domain,
            unknowns,
            channels,
            joint,
        })
    }

    /// Moves the nodes, and returns the energy that they leave.
    pub fn run(&mut self, nodes: &mut [Node], goal: Goal) -> Result<(f64, Ending)> {
        self.varpro.work_share = goal.work_share;
        let mut here = match self
            .reached
            .take()
            .filter(|_| nodes == self.best && self.varpro.ridge == 0.0)
        {
            Some(reached) => reached,
            None => {
                self.varpro.prepare(nodes);
                self.varpro.evaluate(nodes, true)?
            }
        };
        self.region.reserve(self.varpro.unknowns.len())?;
        self.freedom = self.freedom(nodes).max(FEWEST_FREEDOM);
        self.keep(nodes);
        let (mut radius, mut last_gain, mut milestone) = (LONGEST_STEP, f64::INFINITY, f64::INFINITY);
        let (mut ending, mut is_stale) = (Ending::Converged, false);
        for step in 0..=if self.varpro.unknowns.is_empty() {
            0
        } else {
            goal.most_steps
        } {
            let energy = here.cost - self.varpro.ridge * here.size;
            let level = goal.level.min(energy / self.freedom);
            if step % PATIENCE == 0 && std::mem::replace(&mut milestone, energy) - energy < NEGLIGIBLE * level {
                break;
            }
            if goal.most_steps > 0 && self.adjust_ridge(here.size, level) {
                (here, is_stale) = (self.varpro.evaluate(nodes, true)?, false);
                self.keep(nodes);
            }
            let Forecast { length, gain } = self.plan(nodes, radius, false);
            // A gain too small to show in the cost is still taken, as long as the steps keep shrinking.
            let is_small = gain <= goal.tolerance * level + ROUNDING_SHARE * here.rounding || gain.is_nan();
            if is_small || gain < here.blur && gain > STILL_SHRINKING * last_gain {
                break;
            }
            // All the steps that are left would not reach the bar, even if each gained as much as the next.
            if energy - (goal.most_steps - step) as f64 * gain > goal.bar {
                ending = Ending::Hopeless;
                break;
            }
            if step == goal.most_steps || self.varpro.budget.is_overdrawn() {
                ending = if gain > NEGLIGIBLE * level {
                    Ending::Stalled
                } else {
                    Ending::Converged
                };
                break;
            }
            let enough = here.cost - SUFFICIENT * gain + here.blur;
            let trial = self.try_step(nodes, length, enough)?;
            if nodes == self.best {
                // The step is finer than the doubles.
                break;
            }
            radius = if trial.cost < enough {
                radius.max(WIDENING * length).min(LONGEST_STEP)
            } else {
                NARROWING * length
            };
            is_stale = trial.cost.is_nan() || trial.cost >= here.cost + if gain < here.blur { here.blur } else { 0.0 };
            if is_stale {
                nodes.copy_from_slice(&self.best);
            } else {
                (here, last_gain) = (trial, gain);
                self.keep(nodes);
            }
        }
        if is_stale && ending != Ending::Hopeless {
            here = self.varpro.evaluate(nodes, true)?;
        }
        self.reached = (ending != Ending::Hopeless).then_some(here);
        if self.varpro.least_ridge > 0.0 && ending == Ending::Converged {
            ending = Ending::Stalled;
        }
        let energy = here.cost - self.varpro.ridge * here.size;
        Ok((
            if energy.is_nan() {
                f64::INFINITY
            } else {
                energy.max(here.rounding)
            },
            ending,
        ))
    }

    fn keep(&mut self, nodes: &[Node]) {
        nodes.clone_into(&mut self.best);
        self.joint.copy_from(&self.varpro.joint);
    }

    /// From the best nodes, or with `onwards` from those last evaluated.
    fn plan(&mut self, nodes: &[Node], radius: f64, onwards: bool) -> Forecast {
        let Varpro {
            joint,
            unknowns,
            budget,
            ..
        } = &self.varpro;
        self.region.plan(
            if onwards { joint } else { &self.joint },
            unknowns,
            nodes,
            radius,
            budget,
        )
    }

    /// Takes the planned step, and corrects it while that could bring the cost below `enough`.
    fn try_step(&mut self, nodes: &mut [Node], length: f64, enough: f64) -> Result<Evaluation> {
        let mut corrections = 0;
        loop {
            for (unknown, &step) in self.varpro.unknowns.iter().zip(&self.region.step) {
                unknown.advance(nodes, &self.varpro.domain, step);
            }
            let trial = self.varpro.evaluate(nodes, true)?;
            let is_over = trial.cost < enough || corrections == MOST_CORRECTIONS;
            if is_over || trial.cost - self.plan(nodes, CORRECTION * length, true).gain > enough {
                return Ok(trial);
            }
            corrections += 1;
        }
    }

    /// Sets the ridge that charges for cancellation, unless it is within a factor of two. Returns whether it did.
    fn adjust_ridge(&mut self, size: f64, level: f64) -> bool {
        let allowed = CANCELLATION * self.varpro.basis.strength() * self.varpro.channels.len() as f64;
        let wanted = (0.5 * level / (allowed + size)).max(self.varpro.least_ridge);
        let ridge = &mut self.varpro.ridge;
        let is_due = if *ridge > 0.0 {
            !(0.5..2.0).contains(&(wanted / *ridge))
        } else {
            size > allowed
        };
        if is_due && wanted > 0.0 {
            *ridge = wanted;
        }
        is_due && wanted > 0.0
    }
}
