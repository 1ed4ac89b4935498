//! Standard errors from the joint covariance, at the noise level that each node meets.

use num_complex::Complex64;

use crate::estimate::problem::{DISTINCT, Node, offset};
use crate::estimate::search::Examined;
use crate::limits::MAX_MULTIPLICITY;
use crate::solution::Warnings;

/// A node and how well the data fix it. An error is zero for what is not fitted, and infinite for what the data leave
/// open.
#[derive(Clone, Debug)]
pub struct Estimate {
    pub node: Node,
    pub angle_std: f64,
    pub decay_std: f64,
    /// Those of the powers of `k / N`, channel after channel.
    pub coefficients: Vec<Coefficient>,
    pub warnings: Warnings,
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

pub fn estimates(examined: &Examined, restore: Option<&dyn Restore>) -> Vec<Estimate> {
    let mut scratch = Vec::new();
    let estimate = |(index, node): (usize, &Node)| {
        let [angle_std, decay_std] = examined.errors(index);
        let mut coefficients = Vec::new();
        for channel in 0..examined.residual.sizes.len() {
            add_coefficients(examined, (index, channel), restore, &mut scratch, &mut coefficients);
        }
        Estimate {
            node: *node,
            angle_std,
            decay_std,
            coefficients,
            warnings: Warnings::empty(),
        }
    };
    examined.nodes().iter().enumerate().map(estimate).collect()
}

/// Adds one node's coefficients in one channel to `all`.
fn add_coefficients(
    examined: &Examined,
    (index, channel): (usize, usize),
    restore: Option<&dyn Restore>,
    scratch: &mut Vec<Complex64>,
    all: &mut Vec<Coefficient>,
) {
    let (fit, node) = (&examined.fit, &examined.nodes()[index]);
    let (fitted, top) = (fit.polynomial(index, channel), node.multiplicity);
    // Each power of the fit, and the next, as a polynomial of the record.
    let unit = |power: usize| {
        (0..=top)
            .map(|other| f64::from(other == power).into())
            .collect::<Vec<_>>()
    };
    let restored = restore.map(|restore| {
        let columns: Vec<_> = (0..=top)
            .map(|power| restore.polynomial(node, channel, &unit(power)))
            .collect();
        (restore.polynomial(node, channel, fitted), columns, restore.stretch())
    });
    let (values, stretch) = restored.as_ref().map_or((fitted, 1.0), |own| (&own.0, own.2));
    let entry = |column: usize, power: usize| {
        restored
            .as_ref()
            .map_or(f64::from(column == power).into(), |own| own.1[column][power])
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
        let (along, mut weights) = (value.conj() / size, [Complex64::ZERO; MAX_MULTIPLICITY as usize]);
        (0..top).for_each(|column| weights[column] = along * entry(column, power));
        let variances = fit.variances(index, channel, (&weights[..top], along * drift), scratch);
        let [amplitude_std, across] = variances.map(|variance| (0.5 * examined.levels[index].value * variance).sqrt());
        Coefficient {
            value,
            amplitude_std,
            phase_std: across / size,
        }
    };
    all.extend(values.iter().enumerate().map(coefficient));
}

impl Estimate {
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
