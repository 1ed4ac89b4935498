//! A fit, and how well the data fix each of its numbers.
//!
//! Variances are for noise of variance 1 in each real number, which is a level of 2. They come from the joint
//! triangle, so each holds the uncertainty of all other nodes and coefficients.

use num_complex::Complex64;

use super::ending::Ending;
use super::normal::add_weights;
use super::unknown::Unknown;
use crate::estimate::problem::{Domain, Node, order};
use crate::kernels::Triangle;
use crate::limits::MAX_MULTIPLICITY;

#[derive(Clone)]
pub struct Fit {
    pub nodes: Vec<Node>,
    /// Those of the powers of `k / N`, channel after channel.
    pub coefficients: Vec<Complex64>,
    /// The energy left on the basis that it was fitted on.
    pub cost: f64,
    pub ending: Ending,
    pub(super) domain: Domain,
    pub(super) unknowns: Vec<Unknown>,
    pub(super) channels: Vec<Triangle>,
    pub(super) joint: Triangle,
}

/// How well the data fix a node. A variance is zero for what is not fitted, and infinite for what the data leave open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    pub angle_variance: f64,
    pub decay_variance: f64,
    /// The energy that the leading coefficient explains if the nodes stay where they are.
    pub energy: f64,
    /// What it explains that moving the nodes could not.
    pub unique_energy: f64,
    /// Whether the node was stopped by the edge of the band or of a summary, or by the limits of its decay.
    pub at_limit: bool,
    /// How far a further step would move it, in standard errors at the level 2.
    pending: f64,
}

impl Spread {
    /// Whether a further step would move it by more than a standard error, in noise of this level.
    pub fn still_moves(&self, level: f64) -> bool {
        self.pending > (0.5 * level).sqrt()
    }

    /// The standard errors of the angle and the decay rate, in noise of this level.
    pub fn errors(&self, level: f64) -> [f64; 2] {
        [self.angle_variance, self.decay_variance].map(|variance| (0.5 * level * variance).sqrt())
    }
}

impl Fit {
    /// The nodes with their coefficients.
    pub fn model(&self) -> (&[Node], &[Complex64]) {
        (&self.nodes, &self.coefficients)
    }

    /// Some of the nodes with their coefficients.
    pub fn part(&self, indices: &[usize]) -> (Vec<Node>, Vec<Complex64>) {
        let of_channel = |channel| {
            indices
                .iter()
                .flat_map(move |&index| self.polynomial(index, channel))
                .copied()
        };
        (
            indices.iter().map(|&index| self.nodes[index]).collect(),
            (0..self.channels.len()).flat_map(of_channel).collect(),
        )
    }

    pub fn free_nodes(&self) -> Vec<Node> {
        self.nodes.iter().copied().filter(Node::is_free).collect()
    }

    /// The coefficients of one node in one channel.
    pub fn polynomial(&self, node: usize, channel: usize) -> &[Complex64] {
        &self.coefficients[channel * order(&self.nodes) + order(&self.nodes[..node])..][..self.nodes[node].multiplicity]
    }

    /// Whether any node was stopped by a limit.
    pub fn is_at_limit(&self) -> bool {
        self.unknowns.iter().any(|unknown| unknown.is_at_limit(&self.nodes))
    }

    /// The nearest least-squares fit as the linearization foretells it, which is right to first order in the move.
    pub fn extrapolated(mut self) -> Self {
        let count = order(&self.nodes);
        let mut weights = vec![0.0; self.channels[0].size()];
        let (weights, steps) = weights.split_at_mut(self.domain.linear(&self.nodes));
        self.joint.solve(steps);
        for (triangle, coefficients) in self.channels.iter().zip(self.coefficients.chunks_mut(count)) {
            for (index, weight) in weights.iter_mut().enumerate() {
                let slopes = &triangle.row(index)[triangle.size() - steps.len()..];
                *weight = -slopes
                    .iter()
                    .zip(&*steps)
                    .map(|(slope, step)| slope * step)
                    .sum::<f64>();
            }
            triangle.divide(weights);
            add_weights(&self.nodes, &self.domain, weights, coefficients);
            for (unknown, step) in self.unknowns.iter().zip(&*steps) {
                // See `drift`.
                let own = &mut coefficients[order(&self.nodes[..unknown.node])..order(&self.nodes[..=unknown.node])];
                let change = unknown.slope(&self.nodes, &self.domain) * step;
                (1..own.len()).for_each(|power| own[power] -= change * own[power - 1]);
            }
        }
        self.unknowns
            .iter()
            .zip(&*steps)
            .for_each(|(unknown, &step)| unknown.advance(&mut self.nodes, &self.domain, step));
        self.cost -= (0..steps.len())
            .map(|index| self.joint.projection(index).powi(2))
            .sum::<f64>();
        Self {
            ending: Ending::Converged,
            ..self
        }
    }

    pub fn spreads(&self) -> Vec<Spread> {
        let mut spreads = vec![Spread::default(); self.nodes.len()];
        let mut room = vec![0.0; self.channels[0].size() + self.unknowns.len()];
        let (function, shared) = room.split_at_mut(self.channels[0].size());
        let mut steps = Vec::new();
        if self.ending.is_stalled() {
            steps.resize(self.unknowns.len(), 0.0);
            self.joint.solve(&mut steps);
        }
        for (index, unknown) in self.unknowns.iter().enumerate() {
            shared.fill(0.0);
            shared[index] = unknown.unit(&self.nodes, &self.domain);
            let is_open = self.joint.row(index)[index] == 0.0;
            let variance = if is_open {
                f64::INFINITY
            } else {
                self.shared_variance(shared)
            };
            let spread = &mut spreads[unknown.node];
            if unknown.is_decay {
                spread.decay_variance = variance;
            } else {
                spread.angle_variance = variance;
            }
            spread.at_limit |= unknown.is_at_limit(&self.nodes);
            let step = steps
                .get(index)
                .map_or(0.0, |step| step * unknown.unit(&self.nodes, &self.domain));
            spread.pending = spread.pending.max(step.abs() / variance.sqrt());
        }
        // Wald's test, in the direction in which the channels' leading coefficients together are best known.
        for (node, spread) in spreads.iter_mut().enumerate() {
            let top = self.nodes[node].multiplicity - 1;
            let mut weights = [Complex64::ZERO; MAX_MULTIPLICITY as usize];
            shared.fill(0.0);
            for channel in 0..self.channels.len() {
                let leading = self.polynomial(node, channel)[top];
                weights[top] = leading.conj();
                let drift = self.drift(node, channel, top) * leading.conj();
                let linear = self.lay_out(node, (&weights[..=top], drift), function, |value| value.re);
                let fixed = squares_pulled_back(&self.channels[channel], function, linear);
                if fixed > 0.0 {
                    let gain = leading.norm_sqr() / fixed;
                    spread.energy += gain * leading.norm_sqr();
                    shared
                        .iter_mut()
                        .zip(&function[linear..])
                        .for_each(|(sum, value)| *sum += gain * value);
                }
            }
            let variance = spread.energy + self.shared_variance(shared);
            spread.unique_energy = if variance > 0.0 {
                spread.energy * spread.energy / variance
            } else {
                0.0
            };
        }
        spreads
    }

    /// The variances of the real and the imaginary part of a linear function of one node's term in one channel. A change
    /// of the term is its wave times a polynomial, whose coefficients the weights multiply. The drift multiplies the
    /// change of the node's exponent times `N`.
    pub fn variances(
        &self,
        node: usize,
        channel: usize,
        weights_and_drift: (&[Complex64], Complex64),
        function: &mut Vec<Complex64>,
    ) -> [f64; 2] {
        function.resize(self.channels[channel].size(), Complex64::ZERO);
        let linear = self.lay_out(node, weights_and_drift, function, |value| value);
        self.channels[channel].pull_back(function, linear);
        self.joint.pull_back(&mut function[linear..], self.unknowns.len());
        function.iter().fold([0.0; 2], |sums, value| {
            [sums[0] + value.re * value.re, sums[1] + value.im * value.im]
        })
    }

    /// The drift of a coefficient. Kaufman's columns leave out that a moving node carries each power into the next.
    fn drift(&self, node: usize, channel: usize, power: usize) -> Complex64 {
        power
            .checked_sub(1)
            .map_or(Complex64::ZERO, |below| -self.polynomial(node, channel)[below])
    }

    /// Writes some part of such a function's slope along each column. Returns where those of the unknowns begin.
    fn lay_out<T: Copy + Default>(
        &self,
        node: usize,
        (weights, drift): (&[Complex64], Complex64),
        function: &mut [T],
        part: impl Fn(Complex64) -> T,
    ) -> usize {
        let parts = self.domain.parts(&self.nodes[node]);
        let linear = function.len() - self.unknowns.len();
        let first = self.domain.linear(&self.nodes[..node]);
        function.fill(T::default());
        for (power, &weight) in weights.iter().enumerate() {
            function[first + parts * power] = part(weight);
            if parts == 2 {
                function[first + parts * power + 1] = part(Complex64::new(-weight.im, weight.re));
            }
        }
        for (slot, unknown) in function[linear..]
            .iter_mut()
            .zip(&self.unknowns)
            .filter(|(_, own)| own.node == node)
        {
            *slot = part(drift * unknown.slope(&self.nodes, &self.domain));
        }
        linear
    }

    fn shared_variance(&self, function: &mut [f64]) -> f64 {
        squares_pulled_back(&self.joint, function, function.len())
    }
}

fn squares_pulled_back(triangle: &Triangle, function: &mut [f64], count: usize) -> f64 {
    triangle.pull_back(function, count);
    function[..count].iter().map(|value| value * value).sum()
}
