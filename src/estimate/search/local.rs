//! Refines many starts on one cluster's summary and keeps what they reach.

use super::homotopy_starts::{Paths, Sampling};
use super::nearby_starts::{nudges, restarts};
use super::refine::{Goal, Refiner};
use super::tally::Tally;
use super::term::{Structure, Term, structure};
use super::varpro::Varpro;

/// A fit's cost is at least some eight levels, so one that costs twice the best is no rival.
const HOPELESS: f64 = 2.0;

/// A start is given up when this many more steps like its next would leave it hopeless.
const PATIENCE: f64 = 30.0;

/// Restarts for each node: one for each of the spreads that they cycle through.
const RESTARTS_PER_NODE: usize = 4;

/// Each round starts from a better fit than the last, so few are ever used.
const MOST_RESTART_ROUNDS: usize = 4;

/// A fit that gains less than this share of the cost is the same fit.
pub const BETTER: f64 = 1e-3;

/// A local least-squares fit of a cluster, known nodes included.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub terms: Vec<Term>,
    pub structure: Structure,
    pub cost: f64,
}

pub struct Search<'a> {
    pub refiner: Refiner<'a>,
    pub found: Vec<Candidate>,
    /// A start is not refined if it costs this many times more than the best start of its structure.
    pub cutoff: f64,
    known: Vec<Term>,
}

impl<'a> Search<'a> {
    pub fn new(varpro: Varpro<'a>, known: Vec<Term>) -> Self {
        Self { refiner: Refiner::new(varpro), found: Vec::new(), cutoff: f64::INFINITY, known }
    }

    /// Refines terms as they are, known ones included.
    pub fn refine(&mut self, mut terms: Vec<Term>) {
        let structure = structure(&terms);
        let bar = HOPELESS * self.best(&structure).map_or(f64::INFINITY, |best| best.cost);
        let cost = self.refiner.refine(&mut terms, Goal { bar, patience: PATIENCE, ..Goal::ROUGH });
        self.found.push(Candidate { terms, structure, cost: if cost.is_nan() { f64::INFINITY } else { cost } });
    }

    pub fn best(&self, structure: &Structure) -> Option<&Candidate> {
        self.found.iter().filter(|found| found.structure == *structure).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// Refines, of each structure, the `most` starts that fit best as they stand. They hold only free terms.
    pub fn refine_best(&mut self, starts: Vec<Vec<Term>>, most: usize) {
        let varpro = &mut self.refiner.varpro;
        let problem = varpro.problem;
        let mut ranked = Vec::with_capacity(starts.len());
        for mut terms in starts {
            terms.iter_mut().for_each(|term| term.role = problem.role_at(term.angle));
            terms.extend(&self.known);
            if problem.allows(&terms) && varpro.freedom(&terms) >= 0.0 && (problem.damped || !shares_an_axis(&terms)) {
                ranked.push(Candidate { cost: varpro.cost(&mut terms), structure: structure(&terms), terms });
            }
        }
        ranked.sort_by(|a, b| a.structure.cmp(&b.structure).then(a.cost.total_cmp(&b.cost)));
        for alike in ranked.chunk_by_mut(|a, b| a.structure == b.structure) {
            let dearest = self.cutoff * alike[0].cost;
            for start in alike.iter_mut().take(if problem.effort.is_exhausted() { 1 } else { most }) {
                if start.cost > dearest {
                    break;
                }
                self.refine(std::mem::take(&mut start.terms));
            }
        }
    }

    /// Solves the Hankel systems of a shape and refines the `most` best of their solutions.
    pub fn solve(&mut self, shape: Tally, decay: f64, most_paths: usize, most: usize) -> Paths {
        let (varpro, mut starts) = (&self.refiner.varpro, Vec::new());
        let tracked = Sampling::choices(varpro, decay)
            .map(|sampling| sampling.starts(varpro, shape, &self.known, most_paths, &mut starts));
        let paths = tracked.fold(Paths::default(), Paths::plus);
        self.refine_best(starts, most);
        paths
    }

    /// Restarts round the best fit of a structure, and again while that finds a better one. At high noise no end
    /// point need lie in the deepest basin.
    pub fn restart(&mut self, structure: &Structure) {
        let (problem, mut last) = (self.refiner.varpro.problem, f64::INFINITY);
        for _ in 0..MOST_RESTART_ROUNDS {
            let Some(best) = self.best(structure).filter(|best| best.cost < (1.0 - BETTER) * last) else { return };
            let free: Vec<Term> = best.terms.iter().filter(|term| term.is_free()).copied().collect();
            last = best.cost;
            let mut starts = restarts(problem, &free, RESTARTS_PER_NODE * free.len());
            starts.extend(nudges(problem, &free));
            self.refine_best(starts, usize::MAX);
        }
    }
}

/// Whether a free node lies on the same end of the axis as another steady one.
fn shares_an_axis(terms: &[Term]) -> bool {
    let on_axis =
        |angle: f64| terms.iter().filter(|term| term.on_axis && term.angle == angle && term.decay == 0.0).count();
    terms.iter().any(|term| term.is_free() && term.on_axis && on_axis(term.angle) > 1)
}
