//! A joint fit together with what it leaves, by which any two are compared.

use std::cell::OnceCell;

use crate::error::Result;
use crate::estimate::fit::{Fit, Goal, Spread};
use crate::estimate::problem::{CLOSE, Data, Level, Node, Problem, Significance, Skirt, Skirts};
use crate::estimate::residual::Residual;
use crate::kernels::Transform;

/// A node is sound if it explains this many times what a line needs to show, since no unseen line could then take
/// its place.
const SOUND: f64 = 2.0;

pub struct Examined {
    pub fit: Fit,
    pub residual: Residual,
    /// For each node, how well it is fixed, and the noise that it meets.
    pub spreads: Vec<Spread>,
    pub levels: Vec<Level>,
    /// Whether the nodes are where they are to be reported.
    pub is_polished: bool,
    /// For each node, the level of the skirts that it stands in.
    skirt_levels: Vec<f64>,
    is_coloured: OnceCell<bool>,
    shares: OnceCell<Vec<f64>>,
}

impl Examined {
    pub fn new(problem: &Problem, fit: Fit) -> Result<Self> {
        Self::through(
            problem,
            fit,
            &mut Transform::new(problem.data.len(), problem.domain.real)?,
        )
    }

    /// The same, with a transform of the length that is to be searched for lines.
    pub fn through(problem: &Problem, fit: Fit, transform: &mut Transform) -> Result<Self> {
        let residual = Residual::through(problem, fit.model(), skirts(problem, &fit)?, transform)?;
        Ok(Self::with(problem, fit, residual))
    }

    pub fn with(problem: &Problem, fit: Fit, residual: Residual) -> Self {
        let spectrum = &residual.spectrum;
        let level = |node: &Node| {
            let level = spectrum.level_at(node);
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
            skirt_levels: fit
                .nodes
                .iter()
                .map(|node| spectrum.skirt_level(problem, node))
                .collect(),
            fit,
            residual,
            is_polished: false,
            is_coloured: OnceCell::new(),
            shares: OnceCell::new(),
        }
    }

    /// The same with a fit that differs too little to leave another residual.
    pub fn refitted(self, fit: Fit) -> Self {
        Self {
            spreads: fit.spreads(),
            fit,
            ..self
        }
    }

    pub fn nodes(&self) -> &[Node] {
        &self.fit.nodes
    }

    /// The indices of the sought nodes.
    pub fn sought(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.nodes().len()).filter(|&index| self.nodes()[index].is_sought())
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
        let white = self.residual.spectrum.white.value.max(problem.significance.floor);
        self.sought()
            .map(|index| self.levels[index].value)
            .fold(white, f64::min)
    }

    /// The level of the skirts that a node stands in, its own among them.
    pub fn skirt_level(&self, index: usize) -> f64 {
        self.skirt_levels[index]
    }

    /// The level against which changes to a node are tested.
    pub fn test_level(&self, problem: &Problem, index: usize) -> f64 {
        problem
            .significance
            .cautious(self.levels[index])
            .max(self.skirt_levels[index])
    }

    /// Each node's part in the model's energy.
    pub fn shares(&self) -> &[f64] {
        self.shares.get_or_init(|| self.fit.shares())
    }

    /// The levels that the nodes near a place explain together.
    pub fn strength_at(&self, problem: &Problem, place: &Node) -> f64 {
        let is_near = |&index: &usize| problem.domain.separation(place, &self.nodes()[index]) < CLOSE;
        (0..self.nodes().len())
            .filter(is_near)
            .map(|index| self.shares()[index] / self.levels[index].value)
            .sum()
    }

    /// The goal for a descent from near this fit.
    pub fn goal(&self, problem: &Problem) -> Goal {
        Goal {
            level: self.level(problem),
            ..Goal::ROUGH
        }
    }

    /// The standard errors of a node's angle and decay rate, from the noise alone.
    pub fn errors(&self, index: usize) -> [f64; 2] {
        self.spreads[index].errors(self.levels[index].value)
    }

    /// The levels, of noise or of a skirt, that only this node's leading coefficient explains.
    pub fn unique_levels(&self, index: usize) -> f64 {
        self.spreads[index].unique_energy / self.levels[index].value.max(self.skirt_levels[index])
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

    /// Whether a node is free to move, and explains far more than a line that would have gone unseen.
    pub fn is_sound(&self, problem: &Problem, index: usize) -> bool {
        let unseen = problem.significance.line * problem.domain.length() / self.residual.searched as f64;
        self.unique_levels(index) > SOUND * unseen && !self.spreads[index].at_limit
    }

    /// Whether no other start could do better: no line is left, and each node is sound.
    pub fn is_settled(&self, problem: &Problem) -> bool {
        let is_sound = |index: usize| self.is_sound(problem, index);
        self.sought().next().is_some() && self.sought().all(is_sound) && !self.has_lines(problem)
    }
}

/// The flaws that were found, and those that the caller tolerates. An offset or a trend is no line, and has none.
fn skirts(problem: &Problem, fit: &Fit) -> Result<Skirts> {
    let tolerance = problem.terms.tolerance;
    if tolerance == 0.0 && problem.flaws.is_empty() {
        return Ok(Skirts::default());
    }
    let mut lines = problem.flaws.to_vec();
    if tolerance > 0.0 {
        // Terms that cancel have more energy than any line of the record.
        let explained: f64 = fit.shares().iter().sum();
        for (&node, energy) in fit.nodes.iter().zip(fit.energies()) {
            if !(node.on_axis && node.decay == 0.0) {
                lines.push(Skirt {
                    node,
                    energy: tolerance * tolerance * energy.min(explained),
                });
            }
        }
    }
    Ok(Skirts::new(lines, problem.data.window()?))
}
