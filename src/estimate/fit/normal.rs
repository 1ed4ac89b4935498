//! The joint fit by normal equations, which is the quick way while the nodes are well apart.
//!
//! The right-hand side comes from the residual itself, so the Gram matrix only has to point the way, and its rounding
//! errors leave no bias. Where they would hide a direction that the data determine, this gives up, and the caller
//! factors the samples.

use num_complex::Complex64;
use pulp::Simd;

use super::unknown::Unknown;
use crate::error::Result;
use crate::estimate::basis::{Gram, Jet};
use crate::estimate::problem::{Budget, Data, Domain, Node, order};
use crate::kernels::{DEPENDENT, Sinks, Triangle};

/// With this ridge no column is [`DEPENDENT`], however the nodes collide.
pub const SAFE_RIDGE: f64 = 100.0 * DEPENDENT;

/// The cost must be right to this share of a noise level.
const ACCURACY: f64 = 1e-6;

pub struct Fitted {
    pub cost: f64,
    pub error: f64,
    /// Whether rounding has hidden no direction that the data determine.
    pub is_sure: bool,
}

#[derive(Default)]
pub struct NormalEquations {
    gram: Gram,
    jets: Vec<Jet>,
    moments: Vec<Complex64>,
    step: Vec<f64>,
}

impl NormalEquations {
    /// Corrects one channel's coefficients and fills its triangle. None if its columns are too alike.
    pub fn fit(
        &mut self,
        (data, channel): (&Data, usize),
        (nodes, coefficients): (&[Node], &mut [Complex64]),
        (domain, unknowns, ridge): (&Domain, &[Unknown], f64),
        triangle: &mut Triangle,
        budget: &Budget,
    ) -> Result<Option<Fitted>> {
        let record = &data.channels[channel];
        let own = channel * order(nodes)..(channel + 1) * order(nodes);
        if channel == 0 || data.is_weighted() {
            self.gram.compute(record, nodes, domain, budget)?;
        }
        self.jets.clear();
        for (index, node) in nodes.iter().enumerate() {
            let factors = &[Complex64::ONE, Complex64::I][..domain.parts(node)];
            for power in 0..node.multiplicity {
                self.jets.extend(factors.iter().map(|&factor| Jet {
                    node: index,
                    power,
                    factor,
                }));
            }
        }
        let linear = self.jets.len();
        let size = self.jets.len() + unknowns.len();
        budget.spend(size * size * (size / 24 + 15));
        triangle.reset(size)?;
        factor(self, triangle, 0, ridge, DEPENDENT);
        let least = (0..linear)
            .map(|index| triangle.independence(index))
            .fold(1.0, f64::min);
        if least == 0.0 {
            return Ok(None);
        }

        let firsts: Vec<usize> = nodes
            .iter()
            .scan(0, |next, node| Some(std::mem::replace(next, *next + node.multiplicity)))
            .collect();
        // Each pass should gain at least three digits on the coefficients.
        let mut last_error = f64::INFINITY;
        loop {
            self.moments.clear();
            self.moments.resize(own.len() + nodes.len(), Complex64::ZERO);
            let sinks = Sinks {
                moments: Some(&mut self.moments),
                ..Sinks::default()
            };
            let mut cost = data.subtract(channel, (nodes, coefficients), sinks, budget)?.energy;
            let coefficients = &mut coefficients[own.clone()];
            let slope = |jet: &Jet| (jet.factor.conj() * self.moments[firsts[jet.node] + jet.node + jet.power]).re;
            self.step.clear();
            for (jet, length) in self.jets.iter().zip(&triangle.lengths) {
                let weight = (jet.factor.conj() * coefficients[firsts[jet.node] + jet.power]).re;
                self.step.push(slope(jet) - ridge * length * length * weight);
                cost += ridge * (length * weight).powi(2);
            }
            triangle.pull_back(&mut self.step, linear);
            for (index, projection) in self.step.iter().enumerate() {
                triangle.row_mut(index)[size] = *projection;
                cost -= projection * projection;
            }
            triangle.divide(&mut self.step);
            add_weights(nodes, domain, &self.step, coefficients);
            let moved: f64 = self
                .step
                .iter()
                .zip(&triangle.lengths)
                .map(|(step, length)| (step * length).powi(2))
                .sum();
            let error = f64::EPSILON * linear as f64 * moved;
            let level = cost.max(0.0) / record.len() as f64;
            if error.is_nan() || error >= 0.5 * std::mem::replace(&mut last_error, error) {
                return Ok(None);
            }
            if error > ACCURACY * level + f64::EPSILON.powi(2) * record.energy() {
                continue;
            }

            for (index, unknown) in (linear..).zip(unknowns) {
                let power = nodes[unknown.node].multiplicity;
                let factor = unknown.slope(nodes, domain) * coefficients[firsts[unknown.node] + power - 1];
                self.jets.push(Jet {
                    node: unknown.node,
                    power,
                    factor,
                });
                triangle.row_mut(index)[size] = slope(&self.jets[index]);
            }
            // Eliminating the coefficients magnifies the errors by as much as those depend on each other.
            let floor = DEPENDENT.max(100.0 * f64::EPSILON / least);
            factor(self, triangle, linear, 0.0, floor);
            let is_lost =
                |index: usize| triangle.independence(index) == 0.0 && floor * triangle.lengths[index].powi(2) > level;
            return Ok(Some(Fitted {
                cost: cost.max(0.0),
                error,
                is_sure: !(linear..size).any(is_lost),
            }));
        }
    }
}

/// Factors the columns from `done` on that are listed so far.
#[pulp::with_simd(factor = pulp::Arch::new())]
#[inline(always)]
fn factor_with<'a, S: Simd>(
    simd: S,
    equations: &'a NormalEquations,
    triangle: &'a mut Triangle,
    done: usize,
    ridge: f64,
    floor: f64,
) {
    let NormalEquations { gram, jets, .. } = equations;
    for (row, first) in jets.iter().enumerate() {
        for (slot, second) in triangle.row_mut(row).iter_mut().zip(jets).skip(row.max(done)) {
            *slot = gram.product(first, second);
        }
        if row >= done {
            triangle.lengths[row] = gram.length(first);
            triangle.row_mut(row)[row] += ridge * triangle.lengths[row].powi(2);
        }
    }
    triangle.factor(simd, done, jets.len(), floor);
}

/// Adds the weights of the coefficients' columns to one channel's coefficients.
#[inline(always)]
pub fn add_weights(nodes: &[Node], domain: &Domain, weights: &[f64], coefficients: &mut [Complex64]) {
    let mut weights = weights.iter();
    let mut coefficients = coefficients.iter_mut();
    for node in nodes {
        for coefficient in coefficients.by_ref().take(node.multiplicity) {
            coefficient.re += weights.next().unwrap_or(&0.0);
            if domain.parts(node) == 2 {
                coefficient.im += weights.next().unwrap_or(&0.0);
            }
        }
    }
}
