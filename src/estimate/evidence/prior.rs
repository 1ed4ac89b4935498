//! What a model pays for its nodes, whatever their strength: the logarithm of the odds against each.
//!
//! A line that could be anywhere pays for all the places where noise might have made one. A line beside another has few
//! such places, and pays less: close lines are what this library is called for. It pays a little less than a further
//! coefficient, so two plain lines are the likelier reading of a double node, unless they must lie so close that their
//! amplitudes are large and cancel.

use crate::estimate::problem::{Domain, Node, Problem, Significance, USUAL_FALSE_ALARM};

/// Simple nodes that stand in for a multiple one have amplitudes that trade against their spacing. Wald's test then
/// overstates their evidence by up to the square of their number, so this many line thresholds leave no doubt.
pub const SURE: f64 = 30.0;

/// Beyond its coefficient, a line within a bin of another pays this for its place. Noise then splits one of a
/// record's lines about once in 1,000 records.
const BESIDE: f64 = 0.7;

/// A further coefficient of a node pays this more than a line beside it does, for odds of about 1 to 3.
const MULTIPLE: f64 = 1.0;

/// Lines closer than this [`Domain::separation`], a seventh of a bin, imitate a multiple node with amplitudes that grow
/// as the inverse of their distance.
const CANCELLING: f64 = 0.22;

/// The odds against such lines grow as this power of the inverse distance: two for the energy of their amplitudes,
/// and one for the narrowness of their place.
const CANCELLING_POWER: f64 = 3.0;

/// They grow no further than this beyond a multiple node's, 250 to 1, so that any pair can be believed in the end.
const MOST_CANCELLING: f64 = 5.5;

/// A line is beside another up to this separation, which is a bin.
const NEIGHBOURHOOD: f64 = std::f64::consts::FRAC_PI_2;

/// Farther away the odds against it grow as this power of the distance, so that all those places together add less
/// than half to the false splits.
const DISTANT_POWER: f64 = 4.0;

/// The decay rate of a node on the axis has about 250 places (e^5.5) in which noise may suit it.
const RATE_PLACES: f64 = 5.5;

/// The decay rate of an oscillation is one more number, but offers noise few new places to be mistaken for a line.
const DECAY: f64 = 1.5;

/// A quarter of a cycle, this separation from the axis, can imitate any drift or decay.
const SLOW: f64 = std::f64::consts::FRAC_PI_8;

/// Such a wave pays this more, for odds of 250 to 1 that make the node on the axis the clear choice.
const SLOW_WAVE: f64 = 5.5;

#[derive(Clone, Copy, Debug)]
pub struct Prior {
    domain: Domain,
    significance: Significance,
    /// How much rarer than usual the caller wants a false node to be. It is 0 for a laxer rate, which is the rate of
    /// lines in noise alone and says nothing of splits.
    pub(super) strictness: f64,
    /// What any refinement of a line pays, because noise has a chance at each line. None if the structure is given:
    /// the closest fit must then win wherever its nodes lie.
    refinement: Option<f64>,
}

impl Prior {
    /// For changes to a model that has these nodes.
    pub fn new(problem: &Problem, nodes: &[Node]) -> Self {
        let strictness = (USUAL_FALSE_ALARM / problem.terms.false_alarm).ln().max(0.0);
        let lines = nodes.iter().filter(|node| node.is_sought()).count().max(1);
        Self {
            domain: problem.domain,
            significance: problem.significance,
            strictness,
            refinement: problem.is_open().then(|| BESIDE + (lines as f64).ln() + strictness),
        }
    }

    /// The same at the usual false-alarm rate.
    pub fn usual(self) -> Self {
        let line = self.significance.sure_line;
        Self {
            significance: self.significance.with_line(line),
            strictness: 0.0,
            refinement: self.refinement.map(|charge| charge - self.strictness),
            ..self
        }
    }

    /// What all these nodes pay.
    pub fn total(&self, nodes: &[Node]) -> f64 {
        (0..nodes.len()).map(|index| self.charge(nodes, index)).sum()
    }

    /// What one of them pays. Of neighbours, the lowest pays for the cluster's place.
    pub fn charge(&self, nodes: &[Node], index: usize) -> f64 {
        let node = &nodes[index];
        let is_lower = |other: usize| (nodes[other].angle, nodes[other].decay, other) < (node.angle, node.decay, index);
        self.placed(node, self.nearest(nodes, index, is_lower))
    }

    /// What would be saved without a node's leading coefficient. For a simple node that is all that it pays.
    pub fn leading(&self, nodes: &[Node], index: usize) -> f64 {
        match &nodes[index] {
            node if node.multiplicity > 1 => self.further_coefficient(node),
            node => self.placed(node, self.nearest(nodes, index, |other| other != index)),
        }
    }

    /// What a node pays that has no neighbour.
    pub fn alone(&self, node: &Node) -> f64 {
        self.placed(node, None)
    }

    /// The least that a node pays beside another.
    pub fn beside(&self, node: &Node) -> f64 {
        self.placed(node, Some(NEIGHBOURHOOD))
    }

    /// What a plain oscillation pays for being damped.
    pub(super) fn damping(&self) -> f64 {
        if self.domain.damped { DECAY } else { 0.0 }
    }

    /// The separation from the nearest of some free oscillations, if that matters.
    fn nearest(&self, nodes: &[Node], index: usize, counts: impl Fn(usize) -> bool) -> Option<f64> {
        self.refinement?;
        let neighbours =
            (0..nodes.len()).filter(|&other| counts(other) && !nodes[other].on_axis && nodes[other].is_free());
        neighbours
            .map(|other| self.domain.separation(&nodes[index], &nodes[other]))
            .reduce(f64::min)
    }

    fn placed(&self, node: &Node, separation: Option<f64>) -> f64 {
        if !node.is_free() {
            return 0.0;
        }
        let place = match node.on_axis {
            true if self.domain.damped => RATE_PLACES + self.strictness,
            true => self.strictness,
            false => self.angle(separation) + self.damping() + self.slowness(node),
        };
        place + self.significance.coefficient(node) + (node.multiplicity - 1) as f64 * self.further_coefficient(node)
    }

    /// What an oscillation pays for its angle.
    fn angle(&self, separation: Option<f64>) -> f64 {
        let anywhere = self.significance.line - self.significance.complex_coefficient;
        let (Some(refinement), Some(separation)) = (self.refinement, separation) else {
            return anywhere;
        };
        if separation < CANCELLING {
            let cancelling = CANCELLING_POWER * (CANCELLING / separation).ln();
            return refinement + cancelling.min(MULTIPLE + MOST_CANCELLING);
        }
        anywhere.min(refinement + DISTANT_POWER * (separation / NEIGHBOURHOOD).max(1.0).ln())
    }

    fn slowness(&self, node: &Node) -> f64 {
        let is_slow = self.domain.real && self.domain.separation(node, &node.to_axis()) < SLOW;
        if is_slow { SLOW_WAVE } else { 0.0 }
    }

    fn further_coefficient(&self, node: &Node) -> f64 {
        let beyond_noise = match self.refinement {
            Some(refinement) if !node.on_axis => refinement + MULTIPLE,
            _ => self.strictness,
        };
        self.significance.coefficient(node) + beyond_noise
    }
}
