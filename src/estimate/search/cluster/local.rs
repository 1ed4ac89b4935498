//! The search inside one cluster: descends from many starts on its basis, and keeps what they reach.

use std::collections::BTreeMap;

use super::grouping::MOST_NODES;
use crate::error::Result;
use crate::estimate::basis::{Basis, Extent};
use crate::estimate::evidence::Prior;
use crate::estimate::fit::{Descent, Goal};
use crate::estimate::problem::{
    Data, FEWEST_FREEDOM, Level, NEGLIGIBLE, Node, Problem, RIVAL_MARGIN, STRUCTURE_MARGIN, Shape, Structure, order,
    structure,
};
use crate::estimate::starts::edits::{nudges, restarts};
use crate::estimate::starts::homotopy::{Paths, Source};

/// The paths that are followed for a shape that the caller named or the data chose, and for a mere possibility.
const MOST_PATHS: usize = 1024;
const MOST_TENTATIVE_PATHS: usize = 64;

/// The starts of each structure that are followed up for a mere possibility. Those that fit worse at first lie far from
/// any fit.
pub const MOST_TENTATIVE_STARTS: usize = 4;

/// The coefficients by which a fit may grow at once. A term that explains little alone can explain much with the next.
const LOOKAHEAD: usize = 2;

/// A descent that would stay this many levels behind is given up: twice what a rival may, since its gain is a forecast.
const HOPELESS: f64 = 2.0 * RIVAL_MARGIN;

/// The multiplicities that a cluster's sought nodes may have.
#[derive(Clone, Copy, Debug)]
pub enum Allowed {
    /// Any that the domain allows, up to this sum.
    UpTo(usize),
    /// Any of these.
    Within(Shape),
    Exactly(Shape),
}

/// A local least-squares fit of a cluster, known nodes included.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub nodes: Vec<Node>,
    pub structure: Structure,
    pub cost: f64,
    pub penalty: f64,
    /// The complex degrees of freedom that it leaves.
    pub freedom: f64,
    /// The noise level that it shows where it has no say, if the basis has such a place.
    background: f64,
}

impl Candidate {
    /// Another fit whose cost is within this is the same.
    pub fn slack(&self) -> f64 {
        NEGLIGIBLE * self.cost / self.freedom.max(FEWEST_FREEDOM)
    }

    pub fn score(&self, level: f64) -> f64 {
        self.cost + level * self.penalty
    }
}

/// Nodes that have not been moved yet, and what they leave as they stand.
struct Start {
    nodes: Vec<Node>,
    structure: Structure,
    cost: f64,
}

pub struct Local<'a> {
    problem: Problem<'a>,
    pub descent: Descent<'a>,
    extent: Extent,
    known: Vec<Node>,
    allowed: Allowed,
    /// The level that penalties are counted in. Unfitted signal raises the spectrum's level, but not what a good
    /// candidate leaves, so it falls as those are found.
    pub level: f64,
    pub prior: Prior,
    /// The cluster's energy, which with the level says how weak it is. It is infinite where that does not matter.
    pub energy: f64,
    pub found: Vec<Candidate>,
    /// Where the moments come from, if the basis is samples with gaps.
    pub filled: Option<Data<'a>>,
}

impl<'a> Local<'a> {
    /// For a cluster that is all that there is, in noise of which nothing is known.
    pub fn new(problem: &Problem<'a>, basis: Basis<'a>, extent: Extent, known: Vec<Node>, allowed: Allowed) -> Self {
        Self {
            problem: *problem,
            descent: Descent::new(basis, problem.domain, problem.budget),
            extent,
            known,
            allowed,
            level: f64::INFINITY,
            prior: Prior::new(problem, &[]),
            energy: f64::INFINITY,
            found: Vec::new(),
            filled: None,
        }
    }

    /// Keeps the level from falling below this one.
    pub fn raise_floor(&mut self, level: f64) {
        self.problem.significance = self.problem.significance.above(level);
    }

    /// The candidate with the highest penalized likelihood.
    pub fn best(&self) -> Option<&Candidate> {
        self.found
            .iter()
            .min_by(|a, b| a.score(self.level).total_cmp(&b.score(self.level)))
    }

    fn best_of(&self, structure: &Structure) -> Option<&Candidate> {
        self.found
            .iter()
            .filter(|found| found.structure == *structure)
            .min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    /// Descends from nodes as they are, known ones included. It gives up on what could be neither best nor a rival.
    pub fn descend(&mut self, mut nodes: Vec<Node>, goal: Goal) -> Result<()> {
        let significance = &self.problem.significance;
        let structure = structure(&nodes);
        let mut bar = self.best_of(&structure).map_or(f64::INFINITY, |best| best.cost);
        if let (Allowed::UpTo(_), Some(best)) = (self.allowed, self.best()) {
            bar = bar.min(best.score(self.level) - self.level * self.least_charge(Shape::of_free(&nodes)));
        }
        let bar = bar + HOPELESS * self.level;
        let cost = self
            .descent
            .run(
                &mut nodes,
                Goal {
                    bar,
                    level: self.level,
                    ..goal
                },
            )?
            .cost;
        let freedom = self.descent.freedom(&nodes);
        let varpro = &self.descent.varpro;
        let background = match varpro.basis {
            Basis::Summary(_) => varpro.background(),
            // Without gaps the singular values have shown the noise. With them, all that is left may be signal.
            Basis::Samples(_) if self.filled.is_some() => 0.0,
            Basis::Samples(_) => f64::INFINITY,
        };
        self.level = self.level.min(significance.cautious(Level {
            value: cost / freedom,
            freedom,
        }));
        self.revise_prior();
        self.found.push(Candidate {
            penalty: self.prior.total(&nodes),
            nodes,
            structure,
            cost,
            freedom,
            background,
        });
        Ok(())
    }

    /// A cluster proves stronger as the level falls.
    fn revise_prior(&mut self) {
        let prior = self.prior.at_strength(self.energy / self.level);
        if self.energy.is_finite() && prior.differs_from(&self.prior) {
            self.prior = prior;
            self.found
                .iter_mut()
                .for_each(|candidate| candidate.penalty = prior.total(&candidate.nodes));
        }
    }

    /// The least that nodes of these multiplicities pay here, which is when they lie side by side.
    fn least_charge(&self, shape: Shape) -> f64 {
        let centre = self.problem.domain.admit(Node::new(self.extent.sector.centre, 0.0, 1));
        let mut nodes = shape
            .multiplicities()
            .map(|multiplicity| centre.with_multiplicity(multiplicity));
        let first = nodes.next().map_or(0.0, |node| self.prior.alone(&node));
        first + nodes.map(|node| self.prior.beside(&node)).sum::<f64>()
    }

    fn allows(&self, nodes: &[Node]) -> bool {
        let shape = Shape::of_sought(nodes);
        let is_twin = |node: &Node| {
            nodes
                .iter()
                .filter(|other| other.on_axis && other.distance(node) == 0.0)
                .count()
                > 1
        };
        self.descent.freedom(nodes) >= 0.0
            && !nodes.iter().any(|node| node.on_axis && is_twin(node))
            && match self.allowed {
                Allowed::UpTo(most) => shape.order() <= most,
                Allowed::Within(wanted) => wanted.contains(shape),
                Allowed::Exactly(wanted) => wanted == shape,
            }
    }

    /// Descends, for each structure, from the `most` starts that fit best as they stand, unless they cost `cutoff`
    /// times the best. They hold only free nodes.
    pub fn descend_from_best(&mut self, starts: Vec<Vec<Node>>, most: usize, cutoff: f64) -> Result<()> {
        let mut ranked = Vec::with_capacity(starts.len());
        let is_alone = starts.len() == 1;
        for mut nodes in starts {
            nodes
                .iter_mut()
                .for_each(|node| *node = self.problem.domain.admit(*node));
            nodes.extend(&self.known);
            if self.allows(&nodes) {
                let cost = if is_alone { 0.0 } else { self.descent.cost(&mut nodes)? };
                ranked.push(Start {
                    structure: structure(&nodes),
                    cost,
                    nodes,
                });
            }
        }
        ranked.sort_by(|a, b| a.structure.cmp(&b.structure).then(a.cost.total_cmp(&b.cost)));
        for alike in ranked.chunk_by_mut(|a, b| a.structure == b.structure) {
            let dearest = cutoff * alike[0].cost;
            for (rank, start) in alike.iter_mut().enumerate().take(most) {
                if rank > 0 && (start.cost > dearest || self.problem.budget.is_exhausted()) {
                    break;
                }
                self.descend(std::mem::take(&mut start.nodes), Goal::ROUGH)?;
            }
        }
        Ok(())
    }

    fn solve_within(&mut self, shape: Shape, most_paths: usize, most_starts: usize, cutoff: f64) -> Result<Paths> {
        let filled = self.filled.as_ref().map(Basis::Samples);
        let source = Source {
            basis: filled.as_ref().unwrap_or(&self.descent.varpro.basis),
            extent: &self.extent,
            domain: &self.problem.domain,
            known: &self.known,
            budget: self.problem.budget,
            cutoff,
        };
        let mut starts = Vec::new();
        let paths = source.starts(shape, most_paths, &mut starts)?;
        self.descend_from_best(starts, most_starts, cutoff)?;
        Ok(paths)
    }

    /// Solves the Hankel systems of a shape, and descends from all solutions that cost under `cutoff` times the best.
    pub fn solve(&mut self, shape: Shape, cutoff: f64) -> Result<Paths> {
        self.solve_within(shape, MOST_PATHS, usize::MAX, cutoff)
    }

    /// The same, with less care, for a shape that is only a possibility.
    pub fn try_shape(&mut self, shape: Shape, cutoff: f64) -> Result<Paths> {
        self.solve_within(shape, MOST_TENTATIVE_PATHS, MOST_TENTATIVE_STARTS, cutoff)
    }

    /// Tries shapes in the order of their penalties, until what is left to gain could not pay for the next. Returns the
    /// work on the best one's shape.
    pub fn climb(&mut self, most_order: usize, cutoff: f64) -> Result<Paths> {
        let Problem {
            domain,
            significance,
            budget,
            ..
        } = self.problem;
        let mut waiting = vec![Shape::default().with(1)];
        let mut tried: BTreeMap<Shape, Paths> = BTreeMap::new();
        while let Some(next) =
            (0..waiting.len()).min_by(|&a, &b| self.least_charge(waiting[a]).total_cmp(&self.least_charge(waiting[b])))
        {
            let shape = waiting.swap_remove(next);
            if let Some(best) = self.best() {
                let level = self.level.min(best.background).max(significance.floor);
                let left = (best.cost / level - best.freedom).max(0.0) + STRUCTURE_MARGIN;
                if self.least_charge(shape) > best.penalty + left || budget.is_exhausted() {
                    break;
                }
                if shape.order() > order(&best.nodes) - order(&self.known) + LOOKAHEAD {
                    continue;
                }
            }
            tried.insert(shape, self.try_shape(shape, cutoff)?);
            for grown in shape.successors(domain.max_multiplicity) {
                if grown.order() <= most_order.min(MOST_NODES)
                    && !waiting.contains(&grown)
                    && !tried.contains_key(&grown)
                {
                    waiting.push(grown);
                }
            }
        }
        let paths = self.best().and_then(|best| tried.get(&Shape::of_free(&best.nodes)));
        Ok(paths.copied().unwrap_or_default())
    }

    /// Restarts round the best fit of a structure, and again while that finds a better one. At high noise no end
    /// point need lie in the deepest basin.
    pub fn restart(&mut self, structure: &Structure) -> Result<()> {
        let Problem { domain, budget, .. } = self.problem;
        let mut last = f64::INFINITY;
        while let Some(best) = self
            .best_of(structure)
            .filter(|best| best.cost < last && !budget.is_exhausted())
        {
            let free: Vec<Node> = best.nodes.iter().copied().filter(Node::is_free).collect();
            last = best.cost - best.slack().min(self.level);
            self.descend_from_best(
                [restarts(&free, &domain), nudges(&free, &domain)].concat(),
                usize::MAX,
                f64::INFINITY,
            )?;
        }
        Ok(())
    }
}
