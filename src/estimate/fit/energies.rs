//! How much of a fitted model each node makes up, under the record's weights.

use super::covariance::Fit;
use crate::kernels::Triangle;

impl Fit {
    /// The energy of each node's term taken alone, in all channels. The terms of close nodes may cancel.
    pub fn energies(&self) -> Vec<f64> {
        self.sum_over_terms(|term, _| term.iter().map(|value| value * value).sum())
    }

    /// Each node's part in the energy of the whole model. The parts add up to that, however the terms cancel.
    pub fn shares(&self) -> Vec<f64> {
        self.sum_over_terms(|term, triangle| {
            let along_model = |(row, value): (usize, &f64)| value * triangle.projection(row);
            term.iter().enumerate().map(along_model).sum()
        })
    }

    /// For each node, the sum over the channels of a measure of its term, which is given in the frame of their triangle.
    fn sum_over_terms(&self, measure: impl Fn(&[f64], &Triangle) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.nodes.len()];
        let mut term = Vec::with_capacity(self.domain.linear(&self.nodes));
        let mut coefficients = self.coefficients.iter();
        for triangle in &self.channels {
            let mut column = 0;
            for (node, sum) in self.nodes.iter().zip(&mut sums) {
                term.clear();
                for coefficient in coefficients.by_ref().take(node.multiplicity) {
                    for weight in &[coefficient.re, coefficient.im][..self.domain.parts(node)] {
                        term.resize(column + 1, 0.0);
                        for (row, value) in term.iter_mut().enumerate() {
                            *value += weight * triangle.row(row)[column];
                        }
                        column += 1;
                    }
                }
                *sum += measure(&term, triangle);
            }
        }
        sums
    }
}
