//! The fits that one cluster could have next, with the other clusters held as they are.

use super::cluster::{Cluster, isolate};
use super::extent::{View, is_short};
use super::homotopy_starts::Paths;
use super::nearby_starts::{additions, edits};
use super::problem::Problem;
use super::search::{Candidate, Search};
use super::significance::{cautious, penalty, selection_level};
use super::spectrum::Spectrum;
use super::tally::Tally;
use super::term::{Role, Term, structure};
use super::varpro::Varpro;
use crate::error::Result;
use crate::limits::{MAX_INTERFERENCE, MAX_MULTIPLICITY};

/// The paths that are followed for a shape that is only a possibility.
const MOST_PATHS: usize = 32;

/// The paths that are followed for the present shape, or one that the caller named.
pub const MOST_PATHS_OF_WANTED: usize = 1024;

/// The end points that are refined. Those that fit worse at first lie far from the unit circle.
pub const MOST_ENDS: usize = 32;

/// The starts of each structure that are refined for a shape that is only a possibility.
const MOST_STARTS: usize = 4;

/// Shapes past this many are left to the nearby starts.
const MOST_SHAPES: usize = 48;

/// So are those left after this much arithmetic, which takes about a tenth of a second.
const MOST_WORK: f64 = 5e8;

/// The order by which a round may enrich a cluster of unknown structure. A term that explains little
/// alone can explain much with the next.
const LOOKAHEAD: usize = 2;

/// A cluster changes only to gain this many levels, so that the rounds end.
pub const WORTHWHILE: f64 = 0.02;

pub struct Menu {
    /// The present fit, refined, comes first.
    pub candidates: Vec<Candidate>,
    /// The cost of the present fit as it stood.
    pub standing: f64,
    /// The noise level that the penalties are counted in.
    pub level: f64,
    /// The work on the present shape.
    pub paths: Paths,
}

impl Menu {
    /// With `only_seeds`, nothing changes but that the seeds may be added.
    pub fn new(
        problem: &Problem,
        clusters: &[Cluster],
        index: usize,
        spectrum: &Spectrum,
        only_seeds: bool,
    ) -> Result<Self> {
        let Cluster { window, terms, seeds } = &clusters[index];
        let mut varpro = Varpro::new(problem, window);
        isolate(problem, clusters, index, &mut varpro.data);
        let standing = varpro.cost(&mut terms.clone());
        let (free, known): (Vec<Term>, Vec<Term>) = terms.iter().partition(|term| term.is_free());
        let members = || free.iter().chain(seeds);
        let decay = members().map(|term| term.decay).sum::<f64>() / members().count().max(1) as f64;
        let mut search = Search::new(varpro, known);
        search.refine(terms.clone());

        let interference =
            clusters.iter().flat_map(|cluster| &cluster.terms).filter(|term| term.role == Role::Interference);
        let is_interference = members().all(|term| term.role == Role::Interference);
        let mut paths = Paths::default();
        if only_seeds {
            search.refine_best(additions(problem, &free, seeds, window.extent.view == View::Mirrored), MOST_STARTS);
        } else if !is_interference || interference.map(|term| term.multiplicity).sum::<usize>() < MAX_INTERFERENCE {
            search.refine_best(edits(problem, &free, seeds, window.extent.view == View::Mirrored), MOST_STARTS);
            let present = Tally::of_free(&free);
            let most_spent = problem.effort.spent() + MOST_WORK;
            for shape in shapes(problem, present, is_interference, clusters.len() == 1) {
                if problem.effort.spent() > most_spent || problem.effort.is_exhausted() {
                    break;
                }
                problem.progress.poll()?;
                if shape == present && !is_interference {
                    paths = search.solve(shape, decay, MOST_PATHS_OF_WANTED, MOST_ENDS);
                    search.restart(&structure(terms));
                } else {
                    search.solve(shape, decay, MOST_PATHS, MOST_STARTS);
                }
            }
        }

        // Unfitted signal raises the spectrum's level. What a good candidate leaves in the window does not hold it.
        let varpro = &search.refiner.varpro;
        let left_by = |candidate: &Candidate| {
            let freedom = varpro.freedom(&candidate.terms);
            cautious(problem, candidate.cost / freedom, freedom)
        };
        let measured = search
            .found
            .iter()
            .map(left_by)
            .fold(spectrum.level_near(window.extent.arc.centre).cautious(problem), f64::min);
        Ok(Self { candidates: search.found, standing, level: selection_level(problem, measured), paths })
    }

    /// A candidate's cost and penalty. The present fit wins near ties.
    pub fn score(&self, problem: &Problem, index: usize) -> f64 {
        let candidate = &self.candidates[index];
        candidate.cost + self.level * (penalty(problem, &candidate.terms) + if index == 0 { 0.0 } else { WORTHWHILE })
    }
}

/// The shapes whose Hankel systems are solved: the present one, then those that differ from it in a few nodes.
fn shapes(problem: &Problem, present: Tally, is_interference: bool, alone: bool) -> Vec<Tally> {
    let simple = |count: usize| std::iter::repeat_n(1, count).collect::<Tally>();
    if is_interference {
        return (present.order().max(1)..=present.order() + 1).map(simple).collect();
    }
    let changes = if present.nodes() <= 3 { 3 } else { 2 };
    let mut shapes = Vec::new();
    for removed in present.selections(changes) {
        let kept = present.minus(removed);
        if let Some(wanted) = problem.wanted {
            shapes.extend(wanted.minus(kept).selections(2).into_iter().map(|added| kept.plus(added)));
        }
        if problem.wanted.is_none() || problem.band.is_some() {
            let order = removed.order() + LOOKAHEAD;
            let pool: Tally = (1..=order.min(MAX_MULTIPLICITY as usize))
                .flat_map(|multiplicity| std::iter::repeat_n(multiplicity, changes))
                .collect();
            let near = |added: &Tally| (removed.order().saturating_sub(LOOKAHEAD)..=order).contains(&added.order());
            shapes.extend(pool.selections(changes).into_iter().filter(near).map(|added| kept.plus(added)));
        }
    }
    shapes.retain(|shape| shape.nodes() > 0);
    shapes.sort_by_key(|&shape| (shape.minus(present).nodes() + present.minus(shape).nodes(), shape));
    shapes.dedup();
    shapes.truncate(MOST_SHAPES);
    // In a short record no line stands out until all are fitted.
    if alone && is_short(problem) && problem.wanted.is_none() {
        let most = (problem.freedom(&[]) / 2.5) as usize;
        shapes.extend((present.order() + LOOKAHEAD + 1..=most).map(simple));
    }
    shapes
}
