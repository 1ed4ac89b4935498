//! Which lines may join a fit.

use crate::estimate::evidence::Examined;
use crate::estimate::problem::{NEGLIGIBLE, Node, Problem, Role};
use crate::estimate::residual::Peak;
use crate::limits::{MAX_INTERFERENCE, MAX_NODES};

/// Where only the strongest nodes are wanted, each may need this many coefficients for itself and its neighbours.
const COEFFICIENTS_PER_WANTED_NODE: usize = 4;

/// These absorb the next strongest lines, which would leak into those.
const COEFFICIENTS_FOR_OTHERS: usize = 16;

/// The coefficients that a search may give to sought nodes of its own choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Room {
    sought: usize,
}

impl Room {
    pub const WHOLE: Self = Self { sought: MAX_NODES };

    /// There is none if the structure is given.
    pub fn of(problem: &Problem) -> Self {
        let for_wanted = |nodes: usize| {
            nodes
                .saturating_mul(COEFFICIENTS_PER_WANTED_NODE)
                .saturating_add(COEFFICIENTS_FOR_OTHERS)
        };
        match problem.is_open() {
            true => problem
                .terms
                .max_nodes
                .map_or(Self::WHOLE, |nodes| Self::up_to(for_wanted(nodes))),
            false => Self::up_to(0),
        }
    }

    pub fn up_to(coefficients: usize) -> Self {
        Self {
            sought: coefficients.min(MAX_NODES),
        }
    }

    /// The coefficients that nodes of a role may still gain. It is negative if they have too many.
    pub fn left(self, nodes: &[Node], role: Role) -> isize {
        let taken: usize = nodes
            .iter()
            .filter(|node| node.role == role)
            .map(|node| node.multiplicity)
            .sum();
        let most = if role == Role::Sought {
            self.sought
        } else {
            MAX_INTERFERENCE
        };
        most as isize - taken as isize
    }

    /// The nodes with as many of the new ones as there is room for. None if that is none.
    pub fn with_added(self, problem: &Problem, nodes: &[Node], new: Vec<Node>) -> Option<Vec<Node>> {
        let mut all = nodes.to_vec();
        for node in new {
            if self.left(&all, node.role) > 0 && !all.iter().any(|other| other.distance(&node) == 0.0) {
                all.push(node);
                if problem.freedom(&all) <= 0.0 {
                    all.pop();
                }
            }
        }
        (all.len() > nodes.len()).then_some(all)
    }
}

/// The energy that a line puts into the band: through the record's ends, or through gaps, which spread it everywhere.
pub fn leak(problem: &Problem, node: &Node, energy: f64) -> f64 {
    let bins = problem
        .domain
        .band
        .map_or(0.0, |band| band.distance(node.angle) / problem.domain.bin());
    let through_ends = bins.max(1.0).powi(-2);
    let through_gaps = (problem.data.concentration() - 1.0) / problem.domain.length();
    energy * through_ends.max(through_gaps)
}

/// Whether the model has a place for a peak, and a use for it.
pub fn is_addable(problem: &Problem, present: &Examined, peak: &Peak) -> bool {
    match problem.domain.band {
        _ if problem.domain.decays_only => peak.node.angle == 0.0,
        Some(band) if !peak.node.is_sought() => {
            let level = present.residual.spectrum.level_at(&Node::new(band.centre, 0.0, 1));
            leak(problem, &peak.node, peak.energy) > NEGLIGIBLE * level.value
        }
        _ => true,
    }
}
