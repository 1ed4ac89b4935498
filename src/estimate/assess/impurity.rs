//! How far each measured line departs from its node, and the noise that this makes for all of them.

use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Problem, Skirt};

pub struct Impurities {
    /// For each node, the energy of its term.
    pub energies: Vec<f64>,
    /// The same of its flaw.
    pub flaws: Vec<f64>,
}

impl Impurities {
    pub fn measure(problem: &Problem, fit: &Examined) -> Self {
        let nodes = fit.nodes();
        let energies = fit.fit.energies();
        // Neighbours share what is left round them, in proportion to their own energies.
        let flaw = |index: usize| {
            let departure = fit.residual.departure(problem, &nodes[index]);
            if departure == 0.0 || energies[index] == 0.0 {
                return 0.0;
            }
            let nearby =
                |other: usize| energies[other] * Skirt::shape(problem.domain.separation(&nodes[index], &nodes[other]));
            departure * energies[index] / (0..nodes.len()).map(nearby).sum::<f64>()
        };
        Self {
            flaws: (0..nodes.len()).map(flaw).collect(),
            energies,
        }
    }

    /// The rms of a node's flaw over its own.
    pub fn of(&self, index: usize) -> f64 {
        if self.flaws[index] > 0.0 {
            (self.flaws[index] / self.energies[index]).sqrt()
        } else {
            0.0
        }
    }

    /// The level that the flaws make at a node, its own among them.
    pub fn level_at(&self, problem: &Problem, fit: &Examined, index: usize) -> f64 {
        let nodes = fit.nodes();
        let flawed = (0..nodes.len()).filter(|&other| self.flaws[other] > 0.0);
        flawed
            .map(|other| self.flaws[other] * Skirt::shape(problem.domain.separation(&nodes[index], &nodes[other])))
            .sum()
    }
}
