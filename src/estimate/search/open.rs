//! The search for any record: rounds of seeds, menus, allocation and polish, until none gains anything.
//!
//! Every round may add, drop, move or reshape nodes anywhere, on data from which the other clusters are
//! subtracted better than in the round before. So a weak cluster appears once a strong one is fitted, and a
//! false one at a strong one's shoulder disappears.

use super::allocate::allocate;
use super::cluster::{Cluster, all_terms, group};
use super::fit::{Alternative, Fit};
use super::homotopy_starts::Paths;
use super::menu::{Menu, WORTHWHILE};
use super::polish::polish;
use super::problem::Problem;
use super::refine::Goal;
use super::seeds;
use super::significance::{RIVAL_MARGIN, penalty};
use super::spectrum::{Spectrum, measure};
use super::tally::Tally;
use super::term::Term;
use crate::error::Result;

/// Rounds past one for each node asked for. Each adds many lines at once, so few records need ten.
const SPARE_ROUNDS: usize = 50;

/// While this many new lines appear at once, a round only places them. A cluster that could grow would spend
/// nodes on the lines that are still unfitted beside it.
const CROWD: usize = 5;

/// The share of the remaining work that a round is taken to be, for the progress report.
const ROUND_SHARE: f64 = 0.2;

/// Improves a model, which may be empty but for the known nodes.
pub fn grow(problem: &Problem, mut clusters: Vec<Cluster>) -> Result<Fit> {
    let missing = |terms: &[Term]| problem.wanted.map_or(0, |wanted| wanted.nodes() - Tally::of_sought(terms).nodes());
    // At first a node is placed only where it is significant. Once that stalls, the rest are insisted on.
    let (mut insist, mut most_seeds, mut last_menus) = (false, usize::MAX, None);
    let mut stalled = false;
    for _ in 0..SPARE_ROUNDS + problem.wanted.map_or(0, Tally::nodes) {
        problem.progress.advance(ROUND_SHARE)?;
        let terms = all_terms(&clusters);
        if problem.effort.is_exhausted() && missing(&terms) == 0 {
            break;
        }
        insist |= problem.wanted.is_some() && missing(&terms) == 0 || problem.effort.is_exhausted();
        let (energy, n_seeds, menus, crowded) = {
            let spectrum = Spectrum::new(problem, &terms)?;
            let seeds = seeds::pick(problem, &spectrum, &terms, insist, most_seeds);
            clusters = group(problem, &terms, &seeds, &clusters)?;
            let is_new = |cluster: &&Cluster| cluster.terms.is_empty() && cluster.seeds.iter().any(Term::is_sought);
            let crowded = !stalled && clusters.iter().filter(is_new).count() >= CROWD;
            let menus = (0..clusters.len()).map(|index| Menu::new(problem, &clusters, index, &spectrum, crowded));
            (spectrum.size.energy, seeds.len(), menus.collect::<Result<Vec<_>>>()?, crowded)
        };

        let choices = allocate(problem, &menus, insist);
        if let Some(proposal) = propose(problem, &clusters, &menus, &choices)? {
            let terms_now = all_terms(&proposal.clusters);
            let gain = energy - measure(problem, &terms_now).energy - proposal.added_penalty;
            if gain > proposal.least_gain || insist && missing(&terms_now) < missing(&terms) {
                (clusters, most_seeds) = (proposal.clusters, usize::MAX);
                continue;
            }
            // Seeds that each looked good alone may have claimed the same energy.
            if !crowded && n_seeds > 1 && most_seeds > 1 {
                most_seeds = 1;
                continue;
            }
        }
        if crowded {
            stalled = true;
            continue;
        }
        if insist || missing(&terms) == 0 {
            last_menus = Some(menus);
            break;
        }
        (insist, most_seeds) = (true, usize::MAX);
    }
    let (finished, last_menus) =
        (last_menus.is_some() && !problem.effort.is_exhausted(), last_menus.unwrap_or_default());
    let alternatives = alternatives(&clusters, &last_menus);
    let paths = last_menus.iter().map(|menu| menu.paths).fold(Paths::default(), Paths::plus);
    clusters.retain(|cluster| !cluster.terms.is_empty());
    polish(problem, &mut clusters, Goal::EXACT)?;
    Ok(Fit { clusters, alternatives, paths, unfinished: !finished })
}

/// The polished model that a round's choices lead to.
struct Proposal {
    clusters: Vec<Cluster>,
    added_penalty: f64,
    least_gain: f64,
}

/// None if the choices change nothing.
fn propose(problem: &Problem, clusters: &[Cluster], menus: &[Menu], choices: &[usize]) -> Result<Option<Proposal>> {
    let mut proposal = Proposal { clusters: Vec::new(), added_penalty: 0.0, least_gain: f64::INFINITY };
    for ((cluster, menu), &choice) in clusters.iter().zip(menus).zip(choices) {
        let chosen = &menu.candidates[choice];
        if choice != 0 || menu.standing - chosen.cost > WORTHWHILE * menu.level {
            proposal.added_penalty += menu.level * (penalty(problem, &chosen.terms) - penalty(problem, &cluster.terms));
            proposal.least_gain = proposal.least_gain.min(0.5 * WORTHWHILE * menu.level);
        }
        if !chosen.terms.is_empty() {
            proposal.clusters.push(Cluster { terms: chosen.terms.clone(), ..cluster.clone() });
        }
    }
    if proposal.least_gain == f64::INFINITY {
        return Ok(None);
    }
    // Clusters that grew may now reach each other.
    proposal.clusters = group(problem, &all_terms(&proposal.clusters), &[], &proposal.clusters)?;
    polish(problem, &mut proposal.clusters, Goal::ROUGH)?;
    Ok(Some(proposal))
}

/// The model with one cluster changed, for each candidate that could be a rival.
fn alternatives(clusters: &[Cluster], menus: &[Menu]) -> Vec<Alternative> {
    let mut alternatives = Vec::new();
    for (index, menu) in
        menus.iter().enumerate().filter(|&(index, _)| clusters[index].terms.iter().any(Term::is_sought))
    {
        let others = [all_terms(&clusters[..index]), all_terms(&clusters[index + 1..])].concat();
        for candidate in &menu.candidates[1..] {
            let excess = candidate.cost - menu.candidates[0].cost;
            // A simpler structure may cost more by as much as its penalty is less.
            if excess < 4.0 * RIVAL_MARGIN * menu.level {
                alternatives.push(Alternative {
                    terms: [&others[..], &candidate.terms].concat(),
                    excess,
                    level: menu.level,
                });
            }
        }
    }
    alternatives
}
