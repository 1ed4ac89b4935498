//! A joint fit together with what it leaves, by which any two are compared.

use std::cell::OnceCell;

use crate::error::Result;
use crate::estimate::basis::Basis;
use crate::estimate::fit::{Descent, Fit, Goal, Spread};
use crate::estimate::problem::{Data, Level, NEGLIGIBLE, Node, Problem, Significance};
use crate::estimate::residual::Residual;

pub struct Examined {
    pub fit: Fit,
    pub residual: Residual,
    /// For each node, how well it is fixed, and the noise that it meets.
    pub spreads: Vec<Spread>,
    pub levels: Vec<Level>,
    /// Whether the descent went on to [`Goal::EXACT`].
    pub is_polished: bool,
    pub(super) is_coloured: OnceCell<bool>,
}

/// The nearest joint fit on the samples. The nodes include the known ones.
pub fn descend(problem: &Problem, nodes: Vec<Node>, goal: Goal) -> Result<Fit> {
    Descent::new(Basis::Samples(problem.data), problem.domain, problem.budget).fit(nodes, goal)
}

impl Examined {
    pub fn new(problem: &Problem, fit: Fit) -> Result<Self> {
        let residual = Residual::new(problem, fit.model(), problem.data.len())?;
        Ok(Self::with(problem, fit, residual))
    }

    pub fn with(problem: &Problem, fit: Fit, residual: Residual) -> Self {
        let level = |node: &Node| {
            let level = residual.spectrum.level_at(node);
            Level {
                value: level.value.max(problem.significance.floor),
                ..level
            }
        };
        problem
            .budget
            .spend(fit.nodes.len().pow(2) * (fit.nodes.len() + 50) * problem.data.channels.len());
        Self {
            spreads: fit.spreads(),
            levels: fit.nodes.iter().map(level).collect(),
            fit,
            residual,
            is_polished: false,
            is_coloured: OnceCell::new(),
        }
    }

    pub fn nodes(&self) -> &[Node] {
        &self.fit.nodes
    }

    /// What it leaves, as data. That is as large as the record, so the caller keeps it in `kept` as long as it is of use.
    pub fn leftover<'a, 'b>(&self, problem: &Problem<'a>, kept: &'b mut Option<Data<'a>>) -> Result<&'b Data<'a>> {
        match kept {
            Some(leftover) => Ok(leftover),
            None => Ok(kept.insert(problem.data.minus(self.fit.model(), problem.budget)?)),
        }
    }

    /// The lowest level that a sought node meets. Gains far below it matter to none.
    pub fn level(&self, problem: &Problem) -> f64 {
        let sought = self
            .nodes()
            .iter()
            .zip(&self.levels)
            .filter(|(node, _)| node.is_sought());
        let white = self.residual.spectrum.white.value.max(problem.significance.floor);
        sought.map(|(_, level)| level.value).fold(white, f64::min)
    }

    /// The goal for a descent from near this fit.
    pub fn goal(&self, problem: &Problem) -> Goal {
        Goal {
            level: self.level(problem),
            ..Goal::ROUGH
        }
    }

    /// The standard errors of a node's angle and decay rate.
    pub fn errors(&self, index: usize) -> [f64; 2] {
        let Spread {
            angle_variance,
            decay_variance,
            ..
        } = self.spreads[index];
        [angle_variance, decay_variance].map(|variance| (0.5 * self.levels[index].value * variance).sqrt())
    }

    /// The levels that only this node's leading coefficient explains.
    pub fn unique_levels(&self, index: usize) -> f64 {
        self.spreads[index].unique_energy / self.levels[index].value
    }

    /// What other nodes add to the penalties, each at the noise level that it would meet here.
    pub fn added_penalty(&self, problem: &Problem, other: &[Node]) -> f64 {
        let significance = &problem.significance;
        let charge =
            |node: &Node| significance.penalty(node) * significance.cautious(self.residual.spectrum.level_at(node));
        let [removed, added] = difference(problem, self.nodes(), other);
        added.iter().map(|&index| charge(&other[index])).sum::<f64>()
            - removed.iter().map(|&index| charge(&self.nodes()[index])).sum::<f64>()
    }

    /// Whether the penalized likelihood is higher. The closer fit shows the noise better, so its levels count.
    pub fn is_better_than(&self, other: &Self, problem: &Problem) -> bool {
        let gain = other.residual.energy - self.residual.energy;
        let (saved, level) = match gain > 0.0 {
            true => (self.added_penalty(problem, other.nodes()), self.level(problem)),
            false => (-other.added_penalty(problem, self.nodes()), other.level(problem)),
        };
        gain + saved > NEGLIGIBLE * level
    }

    pub fn has_lines(&self, problem: &Problem) -> bool {
        self.residual.lines(problem).next().is_some()
    }

    pub fn is_coloured(&self, problem: &Problem) -> bool {
        let Significance { floor, rarity, .. } = problem.significance;
        *self
            .is_coloured
            .get_or_init(|| self.residual.spectrum.colour(floor, false) > rarity)
    }

    /// Whether no other start could do better: no line is left, and each node explains far more than one that would
    /// have gone unseen.
    pub fn is_settled(&self, problem: &Problem) -> bool {
        let unseen = 2.0 * problem.significance.line * problem.domain.length() / self.residual.searched as f64;
        let is_sound = |index: usize| self.unique_levels(index) > unseen && !self.spreads[index].at_limit;
        let mut sought = (0..self.nodes().len())
            .filter(|&index| self.nodes()[index].is_sought())
            .peekable();
        sought.peek().is_some() && sought.all(is_sound) && !self.has_lines(problem)
    }
}

/// The indices in each list of the nodes that have no like within a line's width in the other.
pub fn difference(problem: &Problem, first: &[Node], second: &[Node]) -> [Vec<usize>; 2] {
    let (mut left, mut right) = (Vec::new(), (0..second.len()).collect::<Vec<_>>());
    for (index, node) in first.iter().enumerate() {
        let distance = |slot: usize| (problem.domain.separation(node, &second[right[slot]]), slot);
        let alike = (0..right.len()).filter(|&slot| second[right[slot]].kind() == node.kind());
        match alike
            .map(distance)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .filter(|nearest| nearest.0 < 0.5)
        {
            Some((_, slot)) => _ = right.swap_remove(slot),
            None => left.push(index),
        }
    }
    [left, right]
}
