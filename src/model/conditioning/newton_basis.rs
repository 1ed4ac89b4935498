//! A basis for the sequences `k^l z_j^k`, `l <= d_j`, that survives the collision of nodes.
//!
//! List the nodes of a cluster as `x_0, x_1, ..`, node `j` appearing `d_j + 1` times. Sequence `i`
//! is `h^i` times the divided difference of `x^k` on `x_0 .. x_i`. It tends to a multiple of
//! `binomial(k, i) x^k` as the nodes merge, and obeys `f_i[k+1] = x_i f_i[k] + h f_(i-1)[k]`, which
//! subtracts nothing. Nodes far apart need no such care, so each cluster has its own list.

use std::iter::repeat_n;

use super::triangle::{Row, Triangle};
use crate::model::{ComplexDoubleDouble, DoubleDouble, Multiplicities};

/// One sequence of the basis.
#[derive(Clone, Copy)]
struct Column {
    node_index: usize,
    node: ComplexDoubleDouble,
    /// The index of the cluster's first node.
    cluster: usize,
    /// The cluster's `h`, which keeps the sequences near unit size.
    resolution: DoubleDouble,
}

pub struct NewtonBasis {
    /// Cluster after cluster.
    columns: Vec<Column>,
}

impl NewtonBasis {
    /// The basis for a record of `count` samples. The nodes are distinct.
    pub fn new(nodes: &[ComplexDoubleDouble], shape: &Multiplicities, count: usize) -> Self {
        let repeats: Vec<usize> = shape.as_slice().iter().map(|multiplicity| multiplicity + 1).collect();
        // The reciprocal of the time for which a node is seen: the whole record, or until it has decayed.
        let resolution = |index: usize| (1.0 - nodes[index].round().norm()).abs().max(1.0 / count as f64);
        let mut clusters: Vec<usize> = (0..nodes.len()).collect();
        for second in 0..nodes.len() {
            for first in 0..second {
                let reach = (repeats[first] + repeats[second]) as f64 * resolution(first).min(resolution(second));
                if (nodes[first] - nodes[second]).round().norm() < reach {
                    let (kept, merged) = (
                        clusters[first].min(clusters[second]),
                        clusters[first].max(clusters[second]),
                    );
                    clusters
                        .iter_mut()
                        .filter(|cluster| **cluster == merged)
                        .for_each(|cluster| *cluster = kept);
                }
            }
        }
        let mut columns = Vec::new();
        for (node_index, (&node, &cluster)) in nodes.iter().zip(&clusters).enumerate() {
            let column = Column {
                node_index,
                node,
                cluster,
                resolution: resolution(cluster).into(),
            };
            columns.extend(repeat_n(column, repeats[node_index]));
        }
        columns.sort_by_key(|column| column.cluster);
        Self { columns }
    }

    fn starts_cluster(&self, index: usize) -> bool {
        index == 0 || self.columns[index - 1].cluster != self.columns[index].cluster
    }

    /// Every sequence at `k = 0`.
    pub fn first_row(&self) -> Row {
        let value = |index| {
            if self.starts_cluster(index) {
                ComplexDoubleDouble::ONE
            } else {
                ComplexDoubleDouble::ZERO
            }
        };
        (0..self.columns.len()).map(value).collect()
    }

    /// Takes the values at `k` to those at `k + 1`.
    pub fn advance(&self, values: &mut [ComplexDoubleDouble]) {
        for (index, column) in self.columns.iter().enumerate().rev() {
            values[index] *= column.node;
            if !self.starts_cluster(index) {
                values[index] += values[index - 1].scale(column.resolution);
            }
        }
    }

    /// The triangle of the QR factorization of the first `count` rows, in `log2(count)` doublings:
    /// rows `n .. 2n` are rows `0 .. n` times the matrix that advances `n` samples.
    pub fn triangular_factor(&self, count: usize) -> Triangle {
        let mut factor = Triangle::zero(self.columns.len());
        let mut leap = Triangle::identity(self.columns.len());
        for bit in (0..=count.ilog2()).rev() {
            for row in factor.multiply(&leap).rows {
                factor.absorb(row);
            }
            leap = leap.multiply(&leap);
            if count >> bit & 1 == 1 {
                factor.absorb(leap.multiply_row(&self.first_row()));
                leap.rows.iter_mut().for_each(|row| self.advance(row));
            }
        }
        factor
    }

    /// Row `l` holds the coefficient of `k^l z^k` in each sequence, for one node `z`.
    ///
    /// A divided difference is the sum of the residues of `x^k / prod (x - x_i)`. At `x = z + h t`
    /// the numerator is the sum of `binomial(k, l) (h t / z)^l z^k`, and the rest is a pole times a
    /// power series in `t`.
    pub fn power_coefficients(&self, node_index: usize) -> Vec<Row> {
        let copies: Vec<&Column> = self
            .columns
            .iter()
            .filter(|column| column.node_index == node_index)
            .collect();
        let own = copies[0];
        let binomials = scaled_binomials(own.node.inv().scale(own.resolution), copies.len());
        let mut rows = vec![vec![ComplexDoubleDouble::ZERO; self.columns.len()]; copies.len()];
        let mut series = vec![ComplexDoubleDouble::ZERO; copies.len()];
        series[0] = ComplexDoubleDouble::ONE;
        let mut pole_order = 0;
        for (index, column) in self
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.cluster == own.cluster)
        {
            if column.node_index == node_index {
                pole_order += 1;
            } else {
                divide_series(&mut series, (own.node - column.node).inv().scale(own.resolution));
            }
            for (binomial, &weight) in binomials.iter().zip(series[..pole_order].iter().rev()) {
                for (row, &coefficient) in rows.iter_mut().zip(binomial) {
                    row[index] += weight * coefficient;
                }
            }
        }
        rows
    }
}

/// Divides a power series in `t` by `gap + t`.
fn divide_series(series: &mut [ComplexDoubleDouble], per_gap: ComplexDoubleDouble) {
    let mut previous = ComplexDoubleDouble::ZERO;
    for term in series {
        *term = (*term - previous) * per_gap;
        previous = *term;
    }
}

/// The polynomials `binomial(k, l) * ratio^l` for `l < count`, in powers of `k`.
fn scaled_binomials(ratio: ComplexDoubleDouble, count: usize) -> Vec<Row> {
    let mut polynomials = vec![vec![ComplexDoubleDouble::ONE]];
    for degree in 1..count {
        let root = DoubleDouble::from((degree - 1) as f64);
        let factor = ratio.scale(DoubleDouble::ONE / (degree as f64).into());
        let mut next = vec![ComplexDoubleDouble::ZERO; degree + 1];
        for (power, &coefficient) in polynomials[degree - 1].iter().enumerate() {
            next[power] -= (coefficient * factor).scale(root);
            next[power + 1] += coefficient * factor;
        }
        polynomials.push(next);
    }
    polynomials
}
