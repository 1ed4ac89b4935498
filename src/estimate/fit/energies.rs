//! How much of a fitted model each node makes up, under the record's weights.

use super::covariance::Fit;

impl Fit {
    /// The energy of each node's term taken alone, in all channels. The terms of close nodes may cancel.
    pub fn energies(&self) -> Vec<f64> {
        let mut energies = vec![0.0; self.nodes.len()];
        let mut term = Vec::with_capacity(self.domain.linear(&self.nodes));
        for channel in 0..self.channels.len() {
            self.visit_terms(channel, &mut term, |index, term| energies[index] += product(term, term));
        }
        energies
    }

    /// Each node's part in the energy of the whole model. The parts add up to that, however the terms cancel.
    pub fn shares(&self) -> Vec<f64> {
        let mut shares = vec![0.0; self.nodes.len()];
        let mut term = Vec::with_capacity(self.domain.linear(&self.nodes));
        for channel in 0..self.channels.len() {
            let mut model = vec![0.0; self.domain.linear(&self.nodes)];
            self.visit_terms(channel, &mut term, |_, term| {
                model.iter_mut().zip(term).for_each(|(sum, own)| *sum += own)
            });
            self.visit_terms(channel, &mut term, |index, term| shares[index] += product(term, &model));
        }
        shares
    }

    /// Visits each node's term in one channel, as coordinates in the frame of that channel's triangle.
    fn visit_terms(&self, channel: usize, term: &mut Vec<f64>, mut visit: impl FnMut(usize, &[f64])) {
        let triangle = &self.channels[channel];
        let mut column = 0;
        for (index, node) in self.nodes.iter().enumerate() {
            term.clear();
            term.resize(column + self.domain.linear(&[*node]), 0.0);
            for coefficient in self.polynomial(index, channel) {
                for weight in &[coefficient.re, coefficient.im][..self.domain.parts(node)] {
                    for (row, value) in term[..=column].iter_mut().enumerate() {
                        *value += weight * triangle.row(row)[column];
                    }
                    column += 1;
                }
            }
            visit(index, term);
        }
    }
}

fn product(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(first, second)| first * second).sum()
}
