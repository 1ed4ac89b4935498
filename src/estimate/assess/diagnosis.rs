//! Fits the models that the caller may have meant, to name the option that would help.
//!
//! A multiple node can mimic a decay or a few lines so well that the residual shows nothing, and a few samples can hide
//! a decay altogether. So this can also be the first sign that something is wrong.

use super::advice::Cause;
use super::verdict::Verdict;
use crate::error::Result;
use crate::estimate::basis::{Extent, is_short};
use crate::estimate::evidence::{Examined, Prior, prefers};
use crate::estimate::fit::Goal;
use crate::estimate::problem::{Budget, Domain, Node, Problem, RIVAL_MARGIN, STRUCTURE_MARGIN, Shape, order};
use crate::estimate::search::{Allowed, Isolated, Local, Outcome, doubtful_clusters, search};
use crate::limits::MAX_NODES;
use crate::solution::Warnings;

/// A search for advice may take this share of the usual work.
const WORK_SHARE: f64 = 0.02;

/// Another model must gain this many levels: twice what makes it more than a rival, since it was sought for its gain.
const CLEAR_GAIN: f64 = 2.0 * RIVAL_MARGIN;

/// A model of so few coefficients is never too rich to be the one meant.
const FEW_COEFFICIENTS: usize = 2;

/// A line that decays with less impurity than this falls by under 3% over the record, and is as good as steady.
const NOTABLE_DECAY: f64 = 0.01;

pub fn diagnose(problem: &Problem, outcome: &Outcome, verdict: &mut Verdict) -> Result<()> {
    let best = &outcome.best;
    let damped = Problem {
        domain: Domain {
            damped: true,
            max_multiplicity: 1,
            ..problem.domain
        },
        ..*problem
    };
    let may_decay = !problem.domain.damped;
    if may_decay && problem.is_open() {
        hold_against_decays(problem, &damped, best, verdict)?;
        name_decaying_lines(problem, outcome, verdict);
    }
    let explained: f64 = best.spreads.iter().map(|spread| spread.energy).sum();
    let is_mostly_left = problem.is_open() && problem.domain.band.is_none() && best.residual.energy > explained;
    if is_mostly_left
        && verdict
            .warnings()
            .difference(Warnings::FAINT | Warnings::UNFINISHED)
            .is_empty()
        && best.is_coloured(problem)
    {
        verdict.doubt(Cause::Broad, []);
    }
    let is_wrong =
        verdict.warnings().intersects(Warnings::MISFIT | Warnings::UNFINISHED) || verdict.causes.contains(&Cause::Hump);
    // The residual of a few samples passes for noise, whatever it is.
    let may_be_wrong = is_short(problem.domain.len) && is_mostly_left;
    if !(is_wrong || may_be_wrong) || verdict.causes.contains(&Cause::Damping) {
        return Ok(());
    }
    let plain: Shape = (0..Shape::of_sought(best.nodes()).order()).map(|_| 1).collect();
    if problem.terms.wanted.is_some_and(|wanted| wanted != plain)
        && plain.nodes() <= MAX_NODES
        && let Some(better) = better_model(&problem.wanting(Some(plain)), best)?
    {
        explain(verdict, Cause::PlainLines(plain.nodes()), &better);
    } else if may_decay && let Some(better) = better_model(&damped, best)? {
        explain(verdict, Cause::Damping, &better);
    }
    Ok(())
}

/// The best fit of another problem, if that is the likely one: it needs no more coefficients, and takes away most of
/// what is left.
fn better_model(other: &Problem, best: &Examined) -> Result<Option<Examined>> {
    let budget = Budget::of(WORK_SHARE * other.budget.allowance(), other.budget.progress);
    let other = &Problem {
        budget: &budget,
        ..*other
    };
    let found = search(other, None)?.best;
    let gain = best.residual.energy - found.residual.energy;
    let left: f64 = found.residual.lines(other).map(|line| line.energy).sum();
    let is_small =
        Shape::of_sought(found.nodes()).order() <= Shape::of_sought(best.nodes()).order().max(FEW_COEFFICIENTS);
    let is_closer = gain > left.max(CLEAR_GAIN * found.level(other)) && prefers(other, &found, best);
    // A chirp or a hump of noise is a little like one broad line too.
    let is_enough = gain > found.residual.energy || !found.is_coloured(other);
    Ok((is_small && is_closer && is_enough && found.is_settled(other)).then_some(found))
}

/// Puts a cause in place of the signs that it accounts for. It concerns the nodes that the better model does not have.
fn explain(verdict: &mut Verdict, cause: Cause, better: &Examined) {
    verdict.withdraw(Cause::is_mere_sign);
    let is_kept = |index: usize| {
        let own = &verdict.estimates[index];
        let is_same = |other: usize| {
            let node = &better.nodes()[other];
            node.kind() == own.node.kind() && own.is_near(node, better.errors(other))
        };
        (0..better.nodes().len()).any(is_same)
    };
    let changed: Vec<usize> = (0..verdict.estimates.len()).filter(|&index| !is_kept(index)).collect();
    verdict.doubt(cause, changed);
}

/// Doubts the lines whose flaw is a plain decay.
fn name_decaying_lines(problem: &Problem, outcome: &Outcome, verdict: &mut Verdict) {
    let notable = NOTABLE_DECAY.max(problem.terms.tolerance);
    let best = &outcome.best;
    let decaying = || {
        outcome
            .flawed
            .iter()
            .filter(|line| line.only_decays && line.flaw > notable * notable * line.energy)
    };
    for index in best.sought() {
        if decaying().any(|line| problem.domain.share_a_line(&best.nodes()[index], &line.node)) {
            verdict.doubt(Cause::Damping, [index]);
        }
    }
}

/// Holds each doubtful cluster of steady nodes against one damped node.
fn hold_against_decays(steady: &Problem, damped: &Problem, best: &Examined, verdict: &mut Verdict) -> Result<()> {
    let mut leftover = None;
    for cluster in doubtful_clusters(steady, best) {
        let own = cluster.nodes(best.nodes());
        let (free, known): (Vec<Node>, Vec<Node>) = own.iter().partition(|node| node.is_free());
        if order(&free) < 2 || !free.iter().all(Node::is_sought) {
            continue;
        }
        let leftover = best.leftover(damped, &mut leftover)?;
        // A coefficient can imitate under a bin of decay.
        let extent = Extent::round(&own, &damped.domain, order(&free) as f64, 0);
        let isolated = Isolated::new(damped, &best.fit, leftover, &cluster.members, Some(&extent))?;
        let level = cluster
            .members
            .iter()
            .map(|&index| best.levels[index].value)
            .fold(0.0, f64::max);
        let mut local = Local::new(damped, isolated.basis(), extent, known, Allowed::UpTo(1));
        local.level = level;
        let cost = local.descent.run(&mut own.clone(), Goal::STAY)?.cost;
        let standing = cost + level * Prior::new(steady, &[]).total(&own);
        local.descend_from_best(
            free.iter().map(|node| vec![node.with_multiplicity(1)]).collect(),
            1,
            f64::INFINITY,
        )?;
        if local
            .best()
            .is_some_and(|decay| decay.score(level) < standing + STRUCTURE_MARGIN * level)
        {
            verdict.doubt(Cause::Damping, cluster.members);
        }
    }
    Ok(())
}
