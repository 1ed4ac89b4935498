//! The search inside one cluster: descends from many starts on its basis, and keeps what they reach.

use super::cluster::MOST_NODES;
use crate::error::Result;
use crate::estimate::basis::{Basis, Extent};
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

pub struct Local<'a> {
    problem: Problem<'a>,
    pub descent: Descent<'a>,
    extent: Extent,
    known: Vec<Node>,
    allowed: Allowed,
    /// The level that penalties are counted in. Unfitted signal raises the spectrum's level, but not what a good
    /// candidate leaves, so it falls as those are found.
    pub level: f64,
    pub found: Vec<Candidate>,
    /// Where the moments come from, if the basis is samples with gaps.
    pub filled: Option<Data<'a>>,
}

impl<'a> Local<'a> {
    pub fn new(
        problem: &Problem<'a>,
        basis: Basis<'a>,
        extent: Extent,
        known: Vec<Node>,
        allowed: Allowed,
        level: f64,
    ) -> Self {
        let descent = Descent::new(basis, problem.domain, problem.budget);
        Self {
            problem: *problem,
            descent,
            extent,
            known,
            allowed,
            level,
            found: Vec::new(),
            filled: None,
        }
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
        let (significance, structure) = (&self.problem.significance, structure(&nodes));
        let mut bar = self.best_of(&structure).map_or(f64::INFINITY, |best| best.cost);
        if let (Allowed::UpTo(_), Some(best)) = (self.allowed, self.best()) {
            bar = bar.min(best.score(self.level) - self.level * significance.penalties(&nodes));
        }
        let bar = bar + 2.0 * RIVAL_MARGIN * self.level;
        let (cost, _) = self.descent.run(
            &mut nodes,
            Goal {
                bar,
                level: self.level,
                ..goal
            },
        )?;
        let (freedom, varpro) = (self.descent.freedom(&nodes), &self.descent.varpro);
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
        self.found.push(Candidate {
            penalty: significance.penalties(&nodes),
            nodes,
            structure,
            cost,
            freedom,
            background,
        });
        Ok(())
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
                ranked.push((
                    structure(&nodes),
                    if is_alone { 0.0 } else { self.descent.cost(&mut nodes)? },
                    nodes,
                ));
            }
        }
        ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        for alike in ranked.chunk_by_mut(|a, b| a.0 == b.0) {
            let dearest = cutoff * alike[0].1;
            for (rank, (_, cost, nodes)) in alike.iter_mut().enumerate().take(most) {
                if rank > 0 && (*cost > dearest || self.problem.budget.is_exhausted()) {
                    break;
                }
                self.descend(std::mem::take(nodes), Goal::ROUGH)?;
            }
        }
        Ok(())
    }

    fn solve_within(&mut self, shape: Shape, (most_paths, most_starts): (usize, usize), cutoff: f64) -> Result<Paths> {
        let (filled, Problem { domain, budget, .. }) = (self.filled.as_ref().map(Basis::Samples), &self.problem);
        let basis = filled.as_ref().unwrap_or(&self.descent.varpro.basis);
        let (extent, known, mut starts) = (&self.extent, &self.known, Vec::new());
        let source = Source {
            basis,
            extent,
            domain,
            known,
            budget,
            cutoff,
        };
        let paths = source.starts(shape, most_paths, &mut starts)?;
        self.descend_from_best(starts, most_starts, cutoff)?;
        Ok(paths)
    }

    /// Solves the Hankel systems of a shape, and descends from all solutions that cost under `cutoff` times the best.
    pub fn solve(&mut self, shape: Shape, cutoff: f64) -> Result<Paths> {
        self.solve_within(shape, (MOST_PATHS, usize::MAX), cutoff)
    }

    /// The same, with less care, for a shape that is only a possibility.
    pub fn try_shape(&mut self, shape: Shape, cutoff: f64) -> Result<Paths> {
        self.solve_within(shape, (MOST_TENTATIVE_PATHS, MOST_TENTATIVE_STARTS), cutoff)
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
        let node = domain.admit(Node::new(self.extent.sector.centre, 0.0, 1));
        let least_penalty = |shape: &Shape| -> f64 {
            shape
                .multiplicities()
                .map(|multiplicity| significance.penalty(&node.with_multiplicity(multiplicity)))
                .sum()
        };
        let (mut waiting, mut tried) = (vec![Shape::default().with(1)], Vec::new());
        while let Some(next) =
            (0..waiting.len()).min_by(|&a, &b| least_penalty(&waiting[a]).total_cmp(&least_penalty(&waiting[b])))
        {
            let shape = waiting.swap_remove(next);
            if let Some(best) = self.best() {
                let level = self.level.min(best.background).max(significance.floor);
                let left = (best.cost / level - best.freedom).max(0.0) + STRUCTURE_MARGIN;
                if least_penalty(&shape) > best.penalty + left || budget.is_exhausted() {
                    break;
                }
                if shape.order() > order(&best.nodes) - order(&self.known) + LOOKAHEAD {
                    continue;
                }
            }
            tried.push((shape, self.try_shape(shape, cutoff)?));
            for grown in shape.successors(domain.max_multiplicity) {
                if grown.order() <= most_order.min(MOST_NODES)
                    && !waiting.contains(&grown)
                    && tried.iter().all(|own| own.0 != grown)
                {
                    waiting.push(grown);
                }
            }
        }
        let best = self.best().map(|best| Shape::of_free(&best.nodes));
        Ok(tried
            .into_iter()
            .find(|tried| Some(tried.0) == best)
            .map(|tried| tried.1)
            .unwrap_or_default())
    }

    /// Restarts round the best fit of a structure, and again while that finds a better one. At high noise no end
    /// point need lie in the deepest basin.
    pub fn restart(&mut self, structure: &Structure) -> Result<()> {
        let (Problem { domain, budget, .. }, mut last) = (self.problem, f64::INFINITY);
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
