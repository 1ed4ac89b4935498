//! The paper's case, which is tried first: the whole record is one cluster, at its strongest line.
//!
//! The record is read once to summarize it, and everything up to the residual is independent of `N`.

use super::grouping::{MOST_NODES, lacks_moments};
use super::local::{Allowed, Local};
use super::review::{GROWTH, MARGIN, Review, Starts};
use crate::error::Result;
use crate::estimate::basis::{Basis, Extent, Summary, is_short};
use crate::estimate::evidence::Examined;
use crate::estimate::fit::{Goal, descend};
use crate::estimate::problem::{Node, Problem};
use crate::estimate::starts::peaks::lone_line;
use crate::kernels::Transform;

/// A fit that leaves only noise nearly solves the Hankel system, so an end point lies by it. One that costs this many
/// times more than the best does not lie by a rival, and a second fit that costs less calls for restarts.
const SPURIOUS: f64 = 1e4;

/// The samples of the residual in which a fit of given shape looks for other lines. A transform of all of a longer
/// record would take longer than the rest of the solve.
pub const MOST_SEARCHED: usize = 1 << 16;

/// None if the record or the request cannot be of this kind.
pub fn start(problem: &Problem, allowed: Allowed) -> Result<Option<(Examined, Review)>> {
    let Problem {
        data,
        domain,
        terms,
        known,
        significance,
        budget,
        ..
    } = problem;
    let short = is_short(domain.len);
    let is_too_large = terms.wanted.is_some_and(|shape| shape.nodes() > MOST_NODES);
    let needs_samples = !known.is_empty() || domain.decays_only || is_too_large;
    if domain.band.is_some() || needs_samples && !short {
        return Ok(None);
    }
    let Some((angle, transform)) = lone_line(data, significance.line)? else {
        return Ok(None);
    };
    let line = domain.admit(Node::new(angle, 0.0, 1));
    let extent = extent_for(problem, line);
    if !short && !extent.can_be_summarized(domain.len) {
        return Ok(None);
    }
    let summary = (!short).then(|| Summary::new(data, extent, budget)).transpose()?;
    let basis = summary.as_ref().map_or(Basis::Samples(data), Basis::Summary);
    let mut local = Local::new(problem, basis, extent, known.to_vec(), allowed);
    if problem.is_open() {
        local.energy = local.descent.cost(&mut known.to_vec())?;
        local.raise_floor(significance.level_lending(terms.tolerance * terms.tolerance * local.energy));
    }
    let cutoff = if short { f64::INFINITY } else { SPURIOUS };
    if lacks_moments(problem) && matches!(allowed, Allowed::UpTo(_)) {
        local.descend_from_best(vec![vec![line]], 1, cutoff)?;
    }
    let paths = match allowed {
        Allowed::UpTo(most) => local.climb(most.min(GROWTH), cutoff)?,
        Allowed::Within(shape) | Allowed::Exactly(shape) => local.solve(shape, cutoff)?,
    };
    let Some(best) = local.best().cloned() else {
        return Ok(None);
    };
    let mut others = local.found.iter().filter(|other| other.structure == best.structure);
    if others.any(|other| (best.cost + best.slack()..SPURIOUS * best.cost).contains(&other.cost)) {
        local.restart(&best.structure)?;
    }

    let nodes = local.best().map_or(best.nodes, |best| best.nodes.clone());
    let mut fit = local.descent.fit(nodes, Goal::EXACT)?;
    // The samples have nothing to add if the summary's model errs by less than a descent on them would leave.
    let is_final = |summary: &Summary| {
        !fit.is_at_limit() && summary.truncation(fit.model()) < Goal::ROUGH.tolerance * fit.cost / best.freedom
    };
    let is_polished = summary.as_ref().is_none_or(is_final);
    if !is_polished {
        fit = descend(problem, fit.nodes, Goal::ROUGH)?;
    }
    let searched = if !problem.is_open() && !data.is_weighted() {
        domain.len.min(MOST_SEARCHED)
    } else {
        domain.len
    };
    let transform = transform.filter(|transform| transform.len() == searched);
    let mut transform = transform.map_or_else(|| Transform::new(searched, domain.real), Ok)?;
    let mut examined = Examined::through(problem, fit, &mut transform)?;
    examined.is_polished = is_polished;
    Ok(Some((examined, Review::of(local, paths, Starts::Homotopy))))
}

fn extent_for(problem: &Problem, centre: Node) -> Extent {
    let Some(shape) = problem.terms.wanted else {
        return Extent::round(&[centre], &problem.domain, MARGIN, GROWTH);
    };
    let nodes: Vec<Node> = shape
        .multiplicities()
        .map(|multiplicity| centre.with_multiplicity(multiplicity))
        .collect();
    // Blocks of N / R samples tell apart the angles within R / 2 bins.
    Extent::round(&nodes, &problem.domain, 0.5 * (shape.order() + shape.nodes()) as f64, 0)
}
