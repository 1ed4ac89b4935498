//! What a search arrives at.

use crate::estimate::evidence::{Examined, FlawedLine};
use crate::estimate::problem::{Node, Problem, RIVAL_MARGIN, Significance};
use crate::estimate::starts::homotopy::Paths;

/// A fit this many levels worse is no rival, even if its structure is simpler.
pub const FAR: f64 = 4.0 * RIVAL_MARGIN;

pub struct Outcome {
    pub best: Examined,
    pub alternatives: Vec<Alternative>,
    /// The work on the Hankel systems of each cluster that was searched.
    pub paths: Vec<ClusterPaths>,
    /// The lines that stand for several nodes, which only followed their flaws.
    pub flawed: Vec<FlawedLine>,
    /// The nodes that one flawed line would explain nearly as well.
    pub suspects: Vec<Node>,
    /// Whether the search was stopped while it still gained.
    pub is_unfinished: bool,
    /// The thresholds by which the structure was chosen.
    pub significance: Significance,
}

impl Outcome {
    /// A fit that no search has looked beyond.
    pub fn of(problem: &Problem, best: Examined) -> Self {
        Self {
            best,
            alternatives: Vec::new(),
            paths: Vec::new(),
            flawed: Vec::new(),
            suspects: Vec::new(),
            is_unfinished: false,
            significance: problem.significance,
        }
    }
}

pub struct ClusterPaths {
    pub paths: Paths,
    /// The indices of the cluster's nodes.
    pub members: Vec<usize>,
}

/// Another whole model, and the energy that it leaves beyond what the best one leaves.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub nodes: Vec<Node>,
    pub excess: f64,
}
