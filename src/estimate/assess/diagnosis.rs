//! Fits the models that the caller may have meant, to name the option that would help.
//!
//! A multiple node can mimic a decay or a few lines so well that the residual shows nothing, so this can also be the
//! first sign that something is wrong.

use super::Verdict;
use super::advice::Cause;
use crate::error::Result;
use crate::estimate::basis::Extent;
use crate::estimate::fit::Goal;
use crate::estimate::problem::{Budget, Domain, Node, Problem, RIVAL_MARGIN, STRUCTURE_MARGIN, Shape, order};
use crate::estimate::search::{Allowed, Examined, Isolated, Local, Outcome, doubtful_clusters, search};
use crate::limits::MAX_NODES;
use crate::solution::Warnings;

/// A search for advice may take this share of the usual work.
const WORK_SHARE: f64 = 0.02;

pub fn diagnose(problem: &Problem, outcome: &Outcome, wanted: Option<Shape>, verdict: &mut Verdict) -> Result<()> {
    let best = &outcome.best;
    let damped = Domain {
        damped: true,
        max_multiplicity: 1,
        ..problem.domain
    };
    if !problem.domain.damped && wanted.is_none() {
        hold_against_decays(
            &Problem::new(problem.data, damped, problem.known, problem.budget),
            best,
            verdict,
        )?;
    }
    let explained: f64 = best.spreads.iter().map(|spread| spread.energy).sum();
    let is_mostly_left = wanted.is_none() && problem.domain.band.is_none() && best.residual.energy > explained;
    if is_mostly_left && verdict.causes.is_empty() && best.is_coloured(problem) {
        verdict.doubt(Cause::Broad, []);
    }
    let is_wrong =
        verdict.warnings().intersects(Warnings::MISFIT | Warnings::UNFINISHED) || verdict.causes.contains(&Cause::Hump);
    if !is_wrong || verdict.causes.contains(&Cause::Damping) {
        return Ok(());
    }
    let present = Shape::of_sought(best.nodes());
    // Another model is the likely one if it needs no more coefficients, and takes away most of what is left.
    let is_better = |domain: Domain, shape: Option<Shape>| -> Result<bool> {
        let budget = Budget::of(WORK_SHARE * problem.budget.allowance(), problem.budget.progress);
        let other = Problem::new(problem.data, domain, problem.known, &budget);
        let found = search(&other, shape, None)?.best;
        let excess = best.residual.energy - found.residual.energy;
        let left: f64 = found.residual.lines(&other).map(|line| line.energy).sum();
        let is_small = Shape::of_sought(found.nodes()).order() <= present.order().max(2);
        Ok(is_small && excess > left.max(2.0 * RIVAL_MARGIN * found.level(&other)) && found.is_settled(&other))
    };
    let plain = (0..present.order()).map(|_| 1).collect::<Shape>();
    if wanted.is_some_and(|wanted| wanted != plain)
        && plain.nodes() <= MAX_NODES
        && is_better(problem.domain, Some(plain))?
    {
        explain(verdict, Cause::PlainLines(plain.nodes()));
    } else if !problem.domain.damped && is_better(damped, wanted)? {
        explain(verdict, Cause::Damping);
    }
    Ok(())
}

/// Puts a cause in place of the signs that it accounts for.
fn explain(verdict: &mut Verdict, cause: Cause) {
    verdict.causes.retain(|sign| {
        !matches!(
            sign,
            Cause::MoreLines | Cause::Trend | Cause::UnevenNoise | Cause::Spikes | Cause::Broad | Cause::Hump
        )
    });
    verdict.doubt_all(cause);
}

/// Holds each doubtful cluster of steady nodes against one damped node. `problem` allows damping.
fn hold_against_decays(problem: &Problem, best: &Examined, verdict: &mut Verdict) -> Result<()> {
    let steady = Problem::new(
        problem.data,
        Domain {
            damped: false,
            ..problem.domain
        },
        problem.known,
        problem.budget,
    );
    let mut leftover = None;
    for cluster in doubtful_clusters(&steady, best) {
        let own = cluster.nodes(best.nodes());
        let (free, known): (Vec<Node>, Vec<Node>) = own.iter().partition(|node| node.is_free());
        if order(&free) < 2 || !free.iter().all(Node::is_sought) {
            continue;
        }
        let leftover = best.leftover(problem, &mut leftover)?;
        // A coefficient can imitate under a bin of decay.
        let extent = Extent::round(&own, &problem.domain, order(&free) as f64, 0);
        let isolated = Isolated::new(problem, &best.fit, leftover, &cluster.members, Some(&extent))?;
        let level = cluster
            .members
            .iter()
            .map(|&index| best.levels[index].value)
            .fold(0.0, f64::max);
        let mut local = Local::new(problem, isolated.basis(), extent, known, Allowed::UpTo(1), level);
        let standing = local.descent.run(&mut own.clone(), Goal::STAY)?.0 + level * steady.significance.penalties(&own);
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
