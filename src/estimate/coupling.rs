//! How much the clusters' tangent spaces overlap.
//!
//! Each cluster brings an orthonormal basis of its own, so the Gram matrix of all of them is close to the
//! identity, however ill-conditioned the clusters are inside. It gives the joint Gauss-Newton step and the
//! joint covariance, and costs nothing that grows with `N`.

use nalgebra::{Cholesky, DMatrix, Dyn};
use num_complex::Complex64;

use super::effort::Effort;
use super::term::offset;
use super::varpro::Varpro;
use crate::kernels::dot;

/// Rows in which no basis vector has this much energy are left out.
const NEGLIGIBLE: f64 = 1e-7;

/// The ridge that first stands in for the rows left out, when two clusters nearly share a direction.
const LEAST_RIDGE: f64 = 1e-4;

pub struct Coupling {
    gram: DMatrix<f64>,
    /// Each cluster's first row, and then the size.
    starts: Vec<usize>,
}

/// A cluster's basis, as complex rows.
struct Basis<'a> {
    varpro: &'a Varpro<'a>,
    vectors: Vec<Vec<Complex64>>,
    rows: usize,
}

impl Coupling {
    /// The factorizations must hold the tangent spaces.
    pub fn new<'a>(fits: impl Iterator<Item = &'a Varpro<'a>>) -> Self {
        let bases: Vec<Basis> = fits.map(Basis::new).collect();
        let mut starts = vec![0];
        for basis in &bases {
            starts.push(starts[starts.len() - 1] + basis.vectors.len());
        }
        let mut gram = DMatrix::identity(starts[bases.len()], starts[bases.len()]);
        for (second, from) in bases.iter().enumerate() {
            for (first, to) in bases[..=second].iter().enumerate() {
                let mut add = |row: usize, column: usize, value: f64| {
                    gram[(starts[first] + row, starts[second] + column)] += value;
                    if first != second {
                        gram[(starts[second] + column, starts[first] + row)] += value;
                    }
                };
                if first != second {
                    to.overlap(from, false, &mut add);
                }
                let mirrored = to.varpro.problem.record.is_real() && to.varpro.window.polynomials.is_some();
                if mirrored && (first != second || to.varpro.window.has_images()) {
                    to.overlap(from, true, &mut add);
                }
            }
        }
        Self { gram, starts }
    }

    /// The rows of one cluster.
    pub fn range(&self, cluster: usize) -> std::ops::Range<usize> {
        self.starts[cluster]..self.starts[cluster + 1]
    }

    /// The factorization with at least this ridge, and more if it is needed. None if an entry is not finite.
    pub fn factor(&self, ridge: f64, effort: &Effort) -> Option<Cholesky<f64, Dyn>> {
        let ridges = std::iter::successors(Some(ridge), |ridge| Some((10.0 * ridge).max(LEAST_RIDGE)));
        let identity = DMatrix::<f64>::identity(self.gram.nrows(), self.gram.ncols());
        ridges.take(8).find_map(|ridge| {
            effort.spend(2 * self.gram.nrows().pow(3));
            ((&self.gram + &identity * ridge) / (1.0 + ridge)).cholesky()
        })
    }
}

impl<'a> Basis<'a> {
    fn new(varpro: &'a Varpro<'a>) -> Self {
        let vectors: Vec<_> =
            (0..varpro.columns()).map(|column| varpro.window.to_rows(varpro.qr.column(column))).collect();
        let last = |vector: &Vec<Complex64>| vector.iter().rposition(|value| value.norm_sqr() > NEGLIGIBLE);
        Self { varpro, rows: vectors.iter().filter_map(last).max().map_or(1, |last| last + 1), vectors }
    }

    /// The inner products of this basis with another, or with its mirror image.
    fn overlap(&self, other: &Self, image: bool, add: &mut impl FnMut(usize, usize, f64)) {
        let (window, other_window) = (self.varpro.window, other.varpro.window);
        let pairs = (0..self.vectors.len()).flat_map(|row| (0..other.vectors.len()).map(move |column| (row, column)));
        let Some(polynomials) = &window.polynomials else {
            return pairs.for_each(|(row, column)| {
                add(row, column, dot(self.varpro.qr.column(row), other.varpro.qr.column(column)))
            });
        };
        let centre = other_window.extent.arc.centre;
        let shift = offset(if image { -centre } else { centre }, window.extent.arc.centre);
        self.varpro.problem.effort.spend(4000 + 8 * (self.rows + other.rows) * other.rows * (4 + other.vectors.len()));
        let mut seen = vec![Complex64::ZERO; self.rows * other.vectors.len()];
        polynomials.modulated(shift, self.rows, other.rows, |degree, components| {
            for (seen, vector) in seen.chunks_exact_mut(self.rows).zip(&other.vectors) {
                let weight = if image { vector[degree].conj() } else { vector[degree] };
                seen.iter_mut().zip(components).for_each(|(seen, component)| *seen += weight * component);
            }
        });
        let share = if self.varpro.problem.record.is_real() {
            0.5 * window.amplitude() * other_window.amplitude()
        } else {
            1.0
        };
        for (row, column) in pairs {
            let products = self.vectors[row].iter().zip(&seen[column * self.rows..][..self.rows]);
            add(row, column, share * products.map(|(own, seen)| own.re * seen.re + own.im * seen.im).sum::<f64>());
        }
    }
}
