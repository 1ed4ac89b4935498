//! The odds between two models of one record.

use super::company::Company;
use super::examined::Examined;
use super::prior::{Prior, SURE};
use crate::estimate::problem::{Level, NEGLIGIBLE, Node, Problem, order};

/// Nodes of one kind within this [separation](crate::estimate::problem::Domain::separation), a third of a bin, are the
/// same line in two models.
const SAME_LINE: f64 = 0.5;

/// Peaks that overlap can seem to hold more than the whole residual. At least this share of it is taken to be noise.
const LEAST_NOISE: f64 = 0.01;

/// The indices of the nodes that only one of two models has.
struct Dispute {
    own: Vec<usize>,
    other: Vec<usize>,
}

/// A node in dispute: what it pays, and the noise that it meets.
struct Stake {
    /// Negative for a node of the other model.
    charge: f64,
    noise: Level,
    /// The noise's level, or that of a skirt if that is higher.
    level: f64,
}

/// Whether the odds are on the challenger. The closer fit shows the noise better, so its levels count.
pub fn prefers(problem: &Problem, challenger: &Examined, holder: &Examined) -> bool {
    let gain = holder.residual.energy - challenger.residual.energy;
    let odds = match gain > 0.0 {
        true => log_odds(problem, challenger, holder.nodes(), gain),
        false => -log_odds(problem, holder, challenger.nodes(), -gain),
    };
    odds > NEGLIGIBLE
}

/// The logarithm of the odds on a fit, against other nodes that leave `excess` more energy, or less if it is negative.
pub fn log_odds(problem: &Problem, fit: &Examined, other: &[Node], excess: f64) -> f64 {
    let own = fit.nodes();
    let dispute = Dispute::between(problem, own, other);
    let prior = Prior::new(problem, if own.len() < other.len() { own } else { other })
        .at_strength(dispute.strength(problem, fit, other));
    let mut charge = prior.total(own) - prior.total(other);
    let stakes = dispute.stakes(problem, &prior, fit, other);
    if stakes.is_empty() {
        return excess / fit.level(problem) - charge;
    }

    let weight: f64 = stakes.iter().map(|stake| stake.charge.abs()).sum();
    let mean = |value: fn(&Stake) -> f64| {
        stakes
            .iter()
            .map(|stake| stake.charge.abs() * value(stake))
            .sum::<f64>()
            / weight
    };
    let level = mean(|stake| stake.level);
    // Each node pays at the level that it meets, which in coloured noise is not the mean.
    charge += stakes
        .iter()
        .map(|stake| stake.charge * (stake.level / level - 1.0))
        .sum::<f64>();
    let freedom: f64 = stakes.iter().map(|stake| stake.noise.freedom).sum();
    let noise = Level {
        value: mean(|stake| stake.noise.value),
        freedom: freedom.min(fit.residual.spectrum.white.freedom),
    };

    if excess < 0.0 {
        let freedom = noise.freedom + (problem.freedom(other) - problem.freedom(own)).min(0.0);
        let left = (noise.value * noise.freedom + excess).max(problem.significance.floor * freedom);
        let evidence = Level {
            value: left / freedom,
            freedom,
        }
        .evidence(-excess);
        // The level that the closer fit would show is only inferred, so this fit's own must bear the gain out.
        return -evidence.min(-excess / level.max(problem.significance.cautious(noise))) - charge;
    }
    let added = order(own).saturating_sub(order(other));
    // What stands in a skirt is no member of a company, however weak it is.
    let is_clear_of_skirts = stakes.iter().all(|stake| stake.level == stake.noise.value);
    if added > 0
        && problem.is_open()
        && is_clear_of_skirts
        && dispute.own.iter().all(|&index| is_plain_line(&own[index]))
    {
        let common = (0..own.len()).filter(|index| !dispute.own.contains(index));
        let company = Company::new(problem, &prior, fit, common);
        charge = charge.min(company.charge(added, excess / level, noise.freedom));
    }
    noise.evidence(excess).min(excess / level) - charge
}

/// How many of some further lines the odds would be best on, and the logarithm of those odds.
pub struct Prospect {
    pub count: usize,
    pub log_odds: f64,
}

/// The prospect for plain lines that gain these levels, in descending order, and do not overlap.
pub fn prospect(problem: &Problem, fit: &Examined, gains: impl Iterator<Item = f64>) -> Prospect {
    let prior = Prior::new(problem, fit.nodes());
    let company = Company::new(problem, &prior, fit, fit.sought());
    let present = fit.residual.spectrum.white.freedom;
    let each = problem.freedom(&[]) - problem.freedom(&[Node::new(1.0, 0.0, 1)]);
    let mut best = Prospect {
        count: 0,
        log_odds: f64::NEG_INFINITY,
    };
    let mut gain = 0.0;
    for (count, own) in (1..).zip(gains) {
        gain += own;
        let freedom = present - each * count as f64;
        // The lines were part of the level in which their gains are counted.
        let noise = Level {
            value: (present - gain).max(LEAST_NOISE * present) / freedom,
            freedom,
        };
        let log_odds = noise.evidence(gain) - company.charge(count, gain / noise.value, freedom);
        if freedom > 0.0 && log_odds > best.log_odds {
            best = Prospect { count, log_odds };
        }
    }
    best
}

/// The odds on each leading coefficient of a fit, by Wald's test with the nodes held where they are.
pub struct Worth<'a> {
    problem: &'a Problem<'a>,
    fit: &'a Examined,
    prior: Prior,
    /// None if the structure is given.
    company: Option<Company>,
}

impl<'a> Worth<'a> {
    pub fn new(problem: &'a Problem<'a>, fit: &'a Examined) -> Self {
        let prior = Prior::new(problem, fit.nodes());
        let company = problem
            .is_open()
            .then(|| Company::new(problem, &prior, fit, fit.sought()));
        Self {
            problem,
            fit,
            prior,
            company,
        }
    }

    /// The odds for one who knows nothing of the other lines' strength, and asks for the usual false-alarm rate.
    pub fn usual(problem: &'a Problem<'a>, fit: &'a Examined) -> Self {
        Self {
            problem,
            fit,
            prior: Prior::new(problem, fit.nodes()).usual(),
            company: None,
        }
    }

    /// Whether the odds are on a node's leading coefficient.
    pub fn is_earned(&self, index: usize) -> bool {
        let energy = self.fit.spreads[index].energy;
        let noise = self.fit.levels[index];
        let evidence = noise.evidence(energy).min(energy / self.fit.skirt_level(index));
        let is_earned_in = |company: &Company| evidence > company.charge_of_member(energy / noise.value, noise.freedom);
        let node = &self.fit.nodes()[index];
        let is_beyond_doubt = evidence > SURE * self.problem.significance.sure_line.max(self.problem.significance.line);
        let prior = || self.prior.at_strength(self.fit.strength_at(self.problem, node));
        is_beyond_doubt
            || evidence > prior().leading(self.fit.nodes(), index)
            || is_plain_line(node)
                && self.fit.skirt_level(index) <= noise.value
                && self.company.as_ref().is_some_and(is_earned_in)
    }
}

fn is_plain_line(node: &Node) -> bool {
    node.is_sought() && node.multiplicity == 1 && !node.on_axis
}

impl Dispute {
    fn between(problem: &Problem, first: &[Node], second: &[Node]) -> Self {
        let mut own = Vec::new();
        let mut other: Vec<usize> = (0..second.len()).collect();
        for (index, node) in first.iter().enumerate() {
            let separation = |slot: &usize| problem.domain.separation(node, &second[other[*slot]]);
            let alike = (0..other.len()).filter(|&slot| second[other[slot]].kind() == node.kind());
            let nearest = alike.min_by(|a, b| separation(a).total_cmp(&separation(b)));
            match nearest.filter(|slot| separation(slot) < SAME_LINE) {
                Some(slot) => _ = other.swap_remove(slot),
                None => own.push(index),
            }
        }
        Self { own, other }
    }

    /// The levels of the strongest cluster that is in dispute.
    fn strength(&self, problem: &Problem, fit: &Examined, other: &[Node]) -> f64 {
        let own = self.own.iter().map(|&index| &fit.nodes()[index]);
        let places = own.chain(self.other.iter().map(|&index| &other[index]));
        places
            .map(|place| fit.strength_at(problem, place))
            .reduce(f64::max)
            .unwrap_or(f64::INFINITY)
    }

    fn stakes(&self, problem: &Problem, prior: &Prior, fit: &Examined, other: &[Node]) -> Vec<Stake> {
        let spectrum = &fit.residual.spectrum;
        let stake = |nodes: &[Node], index: usize, sign: f64| {
            let measured = spectrum.level_at(&nodes[index]);
            let noise = Level {
                value: measured.value.max(problem.significance.floor),
                ..measured
            };
            let level = noise.value.max(spectrum.skirt_level(problem, &nodes[index]));
            Stake {
                charge: sign * prior.charge(nodes, index),
                noise,
                level,
            }
        };
        let own = self.own.iter().map(|&index| stake(fit.nodes(), index, 1.0));
        own.chain(self.other.iter().map(|&index| stake(other, index, -1.0)))
            .collect()
    }
}
