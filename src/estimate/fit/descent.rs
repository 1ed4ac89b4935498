//! Descends from a start to the nearest least-squares fit. On a summary no iteration allocates.
//!
//! The fits of a tight cluster lie along a narrow, curved valley, so a good step along it first climbs
//! the wall. Short corrective steps follow before the step is judged; a method that must descend at once
//! would crawl.

use super::covariance::Fit;
use super::ending::Ending;
use super::trust_region::{Forecast, TrustRegion};
use super::varpro::{Evaluation, Varpro};
use crate::error::Result;
use crate::estimate::basis::Basis;
use crate::estimate::problem::{Budget, Domain, FEWEST_FREEDOM, NEGLIGIBLE, Node, Problem};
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

/// Where a descent ended: the energy that its nodes leave, and why it went no further.
#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    pub cost: f64,
    pub ending: Ending,
}

/// A descent under way.
struct Walk {
    /// Of the best nodes.
    here: Evaluation,
    /// Whether other nodes have been evaluated since.
    is_stale: bool,
    radius: f64,
    /// What the last step taken was forecast to gain.
    last_gain: f64,
    /// The energy that was left [`PATIENCE`] steps ago.
    milestone: f64,
}

/// The nearest joint fit on the samples. The nodes include the known ones.
pub fn descend(problem: &Problem, nodes: Vec<Node>, goal: Goal) -> Result<Fit> {
    Descent::new(Basis::Samples(problem.data), problem.domain, problem.budget).fit(nodes, goal)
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
        Self {
            varpro: Varpro::new(basis, domain, budget),
            region: TrustRegion::default(),
            best: Vec::new(),
            joint: Triangle::default(),
            freedom: 0.0,
            reached: None,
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
        let Arrival { cost, ending } = self.run(&mut nodes, goal)?;
        if self.reached.take().is_none() {
            self.varpro.evaluate(&nodes, true)?;
        }
        let varpro = &mut self.varpro;
        let fresh = vec![Triangle::default(); varpro.channels.len()];
        Ok(Fit {
            nodes,
            coefficients: std::mem::take(&mut varpro.coefficients),
            cost,
            ending,
            domain: varpro.domain,
            unknowns: std::mem::take(&mut varpro.unknowns),
            channels: std::mem::replace(&mut varpro.channels, fresh),
            joint: std::mem::take(&mut varpro.joint),
        })
    }

    /// Moves the nodes.
    pub fn run(&mut self, nodes: &mut [Node], goal: Goal) -> Result<Arrival> {
        let mut walk = self.set_out(nodes, goal)?;
        let mut step = 0;
        let ending = loop {
            match self.take_step(nodes, goal, step, &mut walk)? {
                Some(ending) => break ending,
                None => step += 1,
            }
        };
        let is_of_use = ending != Ending::Hopeless;
        if walk.is_stale && is_of_use {
            walk.here = self.varpro.evaluate(nodes, true)?;
        }
        self.reached = is_of_use.then_some(walk.here);
        let is_held = self.varpro.least_ridge > 0.0 && is_of_use && !ending.is_stalled();
        let energy = self.energy(&walk.here);
        Ok(Arrival {
            cost: if energy.is_nan() {
                f64::INFINITY
            } else {
                energy.max(walk.here.rounding)
            },
            ending: if is_held { Ending::HeldByRidge } else { ending },
        })
    }

    fn set_out(&mut self, nodes: &mut [Node], goal: Goal) -> Result<Walk> {
        self.varpro.work_share = goal.work_share;
        let here = match self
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
        Ok(Walk {
            here,
            is_stale: false,
            radius: LONGEST_STEP,
            last_gain: f64::INFINITY,
            milestone: f64::INFINITY,
        })
    }

    /// Takes the step of this number, or says why the descent ends before it.
    fn take_step(&mut self, nodes: &mut [Node], goal: Goal, step: usize, walk: &mut Walk) -> Result<Option<Ending>> {
        let energy = self.energy(&walk.here);
        let level = goal.level.min(energy / self.freedom);
        if step.is_multiple_of(PATIENCE) {
            if walk.milestone - energy < NEGLIGIBLE * level {
                return Ok(Some(Ending::Stagnant));
            }
            walk.milestone = energy;
        }
        if goal.most_steps > 0 && self.adjust_ridge(walk.here.size, level) {
            walk.here = self.varpro.evaluate(nodes, true)?;
            walk.is_stale = false;
            self.keep(nodes);
        }

        let here = walk.here;
        let Forecast { length, gain } = self.plan(nodes, walk.radius, false);
        if gain <= goal.tolerance * level + ROUNDING_SHARE * here.rounding || gain.is_nan() {
            return Ok(Some(Ending::Converged));
        }
        // A gain too small to show in the cost is still taken, as long as the steps keep shrinking.
        let is_blurred = gain < here.blur;
        if is_blurred && gain > STILL_SHRINKING * walk.last_gain {
            return Ok(Some(Ending::AtRounding));
        }
        // All the steps that are left would not reach the bar, even if each gained as much as the next.
        if energy - (goal.most_steps - step) as f64 * gain > goal.bar {
            return Ok(Some(Ending::Hopeless));
        }
        let is_last = step == goal.most_steps;
        if is_last || self.varpro.budget.is_overdrawn() {
            let stalled = if is_last { Ending::OutOfSteps } else { Ending::OutOfWork };
            return Ok(Some(if gain > NEGLIGIBLE * level {
                stalled
            } else {
                Ending::Converged
            }));
        }

        let enough = here.cost - SUFFICIENT * gain + here.blur;
        let trial = self.try_step(nodes, length, enough)?;
        if nodes == self.best {
            return Ok(Some(Ending::AtRounding));
        }
        walk.radius = match trial.cost < enough {
            true => walk.radius.max(WIDENING * length).min(LONGEST_STEP),
            false => NARROWING * length,
        };
        let highest_accepted = if is_blurred { here.cost + here.blur } else { here.cost };
        walk.is_stale = trial.cost.is_nan() || trial.cost >= highest_accepted;
        if walk.is_stale {
            nodes.copy_from_slice(&self.best);
        } else {
            walk.here = trial;
            walk.last_gain = gain;
            self.keep(nodes);
        }
        Ok(None)
    }

    /// What the nodes leave, without the ridge's charge.
    fn energy(&self, evaluation: &Evaluation) -> f64 {
        evaluation.cost - self.varpro.ridge * evaluation.size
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
