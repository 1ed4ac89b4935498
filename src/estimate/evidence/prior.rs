//! What a model pays for its nodes: the logarithm of the odds against each.
//!
//! A line pays for all the places where noise might have made one, and a further coefficient only for what noise lends
//! it. So a multiple node is preferred to the lines that could imitate it, and in a strong cluster that is right: lines
//! that did so to within the noise would be a coincidence.
//!
//! In a weak cluster any two close lines imitate a double node, and they are far more common. There a line beside another
//! pays for the few places that it has, and a little less than a further coefficient does, unless the two must lie so
//! close that their amplitudes are large and cancel.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_8};

use crate::estimate::problem::{Domain, Node, Problem, Significance, USUAL_FALSE_ALARM};

/// Simple nodes that stand in for a multiple one have amplitudes that trade against their spacing. Wald's test then
/// overstates their evidence by up to the square of their number, so this many line thresholds leave no doubt.
pub const SURE: f64 = 30.0;

/// A cluster of up to this many levels is weak: a pair a fifth of a bin apart differs from a double node by only a few.
const WEAK: f64 = 2e4;

/// One of this many is strong: such a pair then differs by more than any node pays.
const STRONG: f64 = 2e5;

/// Beyond its coefficient, a line within a bin of a weak one pays this for its place. Noise then splits one of a
/// record's lines about once in 1,000 records.
const BESIDE: f64 = 0.7;

/// A further coefficient of a weak node pays this more than a line beside it does, for odds of about 1 to 3.
const MULTIPLE: f64 = 1.0;

/// Lines closer than this [`Domain::separation`], a seventh of a bin, imitate a multiple node with amplitudes that grow
/// as the inverse of their distance.
const CANCELLING: f64 = 0.22;

/// The odds against such lines grow as this power of the inverse distance: two for the energy of their amplitudes,
/// and one for the narrowness of their place.
const CANCELLING_POWER: f64 = 3.0;

/// Lines that imitate a multiple node pay this more than it does, for odds of 250 to 1 that make the node the clear choice.
const IMITATION: f64 = 5.5;

/// A line is beside another up to this separation, which is a bin.
const NEIGHBOURHOOD: f64 = FRAC_PI_2;

/// Farther away the odds against it grow as this power of the distance, so that all those places together add less
/// than half to the false splits.
const DISTANT_POWER: f64 = 4.0;

/// The decay rate of a node on the axis has about 250 places (e^5.5) in which noise may suit it.
const RATE_PLACES: f64 = 5.5;

/// The decay rate of an oscillation is one more number, but offers noise few new places to be mistaken for a line.
const DECAY: f64 = 1.5;

/// A quarter of a cycle, this separation from the axis, can imitate any drift or decay.
const SLOW: f64 = FRAC_PI_8;

#[derive(Clone, Copy, Debug)]
pub struct Prior {
    domain: Domain,
    significance: Significance,
    /// How much rarer than usual the caller wants a false node to be. It is 0 for a laxer rate, which is the rate of
    /// lines in noise alone and says nothing of splits.
    pub(super) strictness: f64,
    /// What a line beside a weak one pays, since noise has a chance at each of the model's lines. None if the structure
    /// is given: the closest fit must then win wherever its nodes lie.
    beside: Option<f64>,
    /// From 0 for a strong cluster to 1 for a weak one.
    weakness: f64,
}

impl Prior {
    /// For changes to a strong cluster of a model that has these nodes.
    pub fn new(problem: &Problem, nodes: &[Node]) -> Self {
        let strictness = (USUAL_FALSE_ALARM / problem.terms.false_alarm).ln().max(0.0);
        let lines = nodes.iter().filter(|node| node.is_sought()).count().max(1);
        Self {
            domain: problem.domain,
            significance: problem.significance,
            strictness,
            beside: problem.is_open().then(|| BESIDE + (lines as f64).ln()),
            weakness: 0.0,
        }
    }

    /// The same for a cluster whose energy is this many levels.
    pub fn at_strength(self, levels: f64) -> Self {
        let weakness = if levels < STRONG {
            (STRONG / levels.max(WEAK)).ln() / (STRONG / WEAK).ln()
        } else {
            0.0
        };
        Self { weakness, ..self }
    }

    pub fn differs_from(&self, other: &Self) -> bool {
        self.weakness != other.weakness
    }

    /// Whether two lines could be likelier than the double node that they imitate.
    pub fn favours_pairs(&self) -> bool {
        let line = Node::new(FRAC_PI_2, 0.0, 1);
        self.beside(&line) < self.further_coefficient(&line) + self.damping()
    }

    /// The same at the usual false-alarm rate.
    pub fn usual(self) -> Self {
        Self {
            significance: self.significance.with_line(self.significance.sure_line),
            strictness: 0.0,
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
        self.placed(node, f64::INFINITY)
    }

    /// The least that a node pays beside another.
    pub fn beside(&self, node: &Node) -> f64 {
        self.placed(node, NEIGHBOURHOOD)
    }

    /// What a plain oscillation pays for being damped.
    pub(super) fn damping(&self) -> f64 {
        if self.domain.damped { DECAY } else { 0.0 }
    }

    /// The separation from the nearest of some free oscillations. It is infinite where that does not matter.
    fn nearest(&self, nodes: &[Node], index: usize, counts: impl Fn(usize) -> bool) -> f64 {
        let is_neighbour = |&other: &usize| counts(other) && !nodes[other].on_axis && nodes[other].is_free();
        let neighbours = (0..nodes.len())
            .filter(is_neighbour)
            .take_while(|_| self.beside.is_some());
        neighbours
            .map(|other| self.domain.separation(&nodes[index], &nodes[other]))
            .fold(f64::INFINITY, f64::min)
    }

    fn placed(&self, node: &Node, separation: f64) -> f64 {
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

    /// What an oscillation pays for its angle, at this separation from its neighbour.
    fn angle(&self, separation: f64) -> f64 {
        let anywhere = self.significance.line - self.significance.complex_coefficient;
        let Some(beside) = self.beside.filter(|_| separation.is_finite()) else {
            return anywhere;
        };
        let cancelling = (CANCELLING_POWER * (CANCELLING / separation).ln()).clamp(0.0, MULTIPLE + IMITATION);
        let distant = DISTANT_POWER * (separation / NEIGHBOURHOOD).max(1.0).ln();
        let nearby = beside + self.strictness + cancelling + distant;
        if separation > NEIGHBOURHOOD {
            return self.blend(anywhere.min(nearby), anywhere);
        }
        self.blend(nearby, anywhere.max(IMITATION + self.strictness))
    }

    fn slowness(&self, node: &Node) -> f64 {
        let is_slow = self.domain.real && self.domain.separation(node, &node.to_axis()) < SLOW;
        if is_slow { IMITATION } else { 0.0 }
    }

    fn further_coefficient(&self, node: &Node) -> f64 {
        let if_weak = self
            .beside
            .filter(|_| !node.on_axis)
            .map_or(0.0, |beside| beside + MULTIPLE);
        self.significance.coefficient(node) + self.strictness + self.blend(if_weak, 0.0)
    }

    fn blend(&self, if_weak: f64, if_strong: f64) -> f64 {
        if_strong + self.weakness * (if_weak - if_strong)
    }
}
