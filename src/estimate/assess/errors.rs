//! Standard errors from the joint covariance, at the noise level that each node meets.

use num_complex::Complex64;

use super::advice::Cause;
use super::impurity::Impurities;
use crate::estimate::evidence::Examined;
use crate::estimate::fit::Fit;
use crate::estimate::problem::{DISTINCT, Node, Problem, offset};
use crate::limits::MAX_MULTIPLICITY;
use crate::solution::Warnings;

/// The part of a flaw that moves its node cannot be seen. In a wandering phase it has 1.5 times the energy of the rest,
/// all in one real number, which is this many levels for each unit of the flaw.
const UNSEEN_SLOPE: f64 = 3.0;

/// A node and how well the data fix it. An error is zero for what is not fitted, and infinite for what the data leave
/// open.
#[derive(Clone, Debug)]
pub struct Estimate {
    pub node: Node,
    pub angle_std: f64,
    pub decay_std: f64,
    /// Those of the powers of `k / N`, channel after channel.
    pub coefficients: Vec<Coefficient>,
    /// The energy of its term, in all channels.
    pub energy: f64,
    pub impurity: f64,
    pub resolution: f64,
    /// The doubts that concern it.
    pub causes: Vec<Cause>,
}

#[derive(Clone, Copy, Debug)]
pub struct Coefficient {
    pub value: Complex64,
    pub amplitude_std: f64,
    pub phase_std: f64,
}

/// Takes a fit on filtered data back to the record.
pub trait Restore {
    /// The polynomial that multiplied a node's wave in one channel before it became this one.
    fn polynomial(&self, node: &Node, channel: usize, filtered: &[Complex64]) -> Vec<Complex64>;

    /// The record's length over that of the filtered data.
    fn stretch(&self) -> f64;
}

/// One node's term in one channel.
struct Term<'a> {
    fit: &'a Fit,
    index: usize,
    channel: usize,
    /// The noise that it meets.
    level: f64,
}

/// A term as it was before a filter.
struct Restored {
    polynomial: Vec<Complex64>,
    /// Each power of the fit, and the next, as a polynomial of the record.
    columns: Vec<Vec<Complex64>>,
    stretch: f64,
}

/// The numbers of each node, with no doubts and no resolution yet.
pub fn estimates(problem: &Problem, examined: &Examined, restore: Option<&dyn Restore>) -> Vec<Estimate> {
    let fit = &examined.fit;
    let impurities = Impurities::measure(problem, examined);
    let channels = examined.residual.sizes.len();
    let mut scratch = Vec::new();
    let estimate = |(index, node): (usize, &Node)| {
        let noise = examined.levels[index].value;
        let flaws = impurities.level_at(problem, examined, index);
        let [angle_std, decay_std] = examined.spreads[index].errors(noise + UNSEEN_SLOPE * flaws);
        // A flaw is the same share of its line in every channel.
        let power = |channel: usize| fit.polynomial(index, channel)[0].norm_sqr();
        let total_power = (0..channels).map(power).sum::<f64>().max(f64::MIN_POSITIVE);
        let mut coefficients = Vec::new();
        for channel in 0..channels {
            let term = Term {
                fit,
                index,
                channel,
                level: noise + flaws * (power(channel) / total_power),
            };
            term.add_coefficients(restore, &mut scratch, &mut coefficients);
        }
        Estimate {
            node: *node,
            angle_std,
            decay_std,
            coefficients,
            energy: impurities.energies[index],
            impurity: impurities.of(index),
            resolution: 0.0,
            causes: Vec::new(),
        }
    };
    examined.nodes().iter().enumerate().map(estimate).collect()
}

impl Term<'_> {
    fn add_coefficients(
        &self,
        restore: Option<&dyn Restore>,
        scratch: &mut Vec<Complex64>,
        all: &mut Vec<Coefficient>,
    ) {
        let fitted = self.fit.polynomial(self.index, self.channel);
        let top = fitted.len();
        let restored = restore.map(|restore| self.restored(restore));
        let values = restored.as_ref().map_or(fitted, |own| &own.polynomial);
        let stretch = restored.as_ref().map_or(1.0, |own| own.stretch);
        let entry = |column: usize, power: usize| {
            restored
                .as_ref()
                .map_or(f64::from(column == power).into(), |own| own.columns[column][power])
        };
        let coefficient = |(power, &value): (usize, &Complex64)| {
            // A moving node carries each power into the next, and only the highest of those is a column of the fit.
            let below = power.checked_sub(1).map_or(Complex64::ZERO, |below| values[below]);
            let drift = entry(top, power) * fitted[top - 1] - below * stretch;
            let size = value.norm_sqr().sqrt();
            if size == 0.0 {
                return Coefficient {
                    value,
                    amplitude_std: f64::INFINITY,
                    phase_std: f64::INFINITY,
                };
            }
            let along = value.conj() / size;
            let mut weights = [Complex64::ZERO; MAX_MULTIPLICITY as usize];
            (0..top).for_each(|column| weights[column] = along * entry(column, power));
            let variances = self
                .fit
                .variances(self.index, self.channel, (&weights[..top], along * drift), scratch);
            let [amplitude_std, across] = variances.map(|variance| (0.5 * self.level * variance).sqrt());
            Coefficient {
                value,
                amplitude_std,
                phase_std: across / size,
            }
        };
        all.extend(values.iter().enumerate().map(coefficient));
    }

    fn restored(&self, restore: &dyn Restore) -> Restored {
        let node = &self.fit.nodes[self.index];
        let top = node.multiplicity;
        let unit = |power: usize| {
            (0..=top)
                .map(|other| f64::from(other == power).into())
                .collect::<Vec<_>>()
        };
        Restored {
            polynomial: restore.polynomial(node, self.channel, self.fit.polynomial(self.index, self.channel)),
            columns: (0..=top)
                .map(|power| restore.polynomial(node, self.channel, &unit(power)))
                .collect(),
            stretch: restore.stretch(),
        }
    }
}

impl Estimate {
    /// Takes the node, its coefficients and their errors from a sharper estimate, and keeps what was said of it.
    pub fn sharpen(&mut self, sharper: Self) {
        self.node = sharper.node.with_role(self.node.role);
        self.angle_std = sharper.angle_std;
        self.decay_std = sharper.decay_std;
        self.coefficients = sharper.coefficients;
    }

    pub fn warnings(&self) -> Warnings {
        self.causes.iter().map(Cause::warning).collect()
    }

    /// The coefficients in one channel.
    pub fn polynomial(&self, channel: usize) -> &[Coefficient] {
        &self.coefficients[channel * self.node.multiplicity..][..self.node.multiplicity]
    }

    /// The nodes of some estimates, and their coefficients channel after channel.
    pub fn model(estimates: &[&Self], channels: usize) -> (Vec<Node>, Vec<Complex64>) {
        let of_channel = |channel: usize| estimates.iter().flat_map(move |estimate| estimate.polynomial(channel));
        let coefficients = (0..channels).flat_map(of_channel).map(|own| own.value).collect();
        (estimates.iter().map(|estimate| estimate.node).collect(), coefficients)
    }

    /// Whether a node lies within some standard errors of this one, counting the other's too.
    pub fn is_near(&self, other: &Node, other_errors: [f64; 2]) -> bool {
        offset(other.angle, self.node.angle).abs() <= DISTINCT * (self.angle_std + other_errors[0])
            && (other.decay - self.node.decay).abs() <= DISTINCT * (self.decay_std + other_errors[1])
    }
}
