//! The leading singular vectors of a Hankel matrix, by Golub-Kahan bidiagonalization.
//!
//! Near a collision the wanted singular values span the whole range of doubles, so `H H'`, which would square
//! that range, is never applied. Only the left vectors are kept orthogonal, which is enough for them and for the
//! values, and lets the right ones, which are as long as all channels together, be forgotten.

use super::basis::{Basis, fill_erratically, inner};
use super::hankel_matrix::HankelMatrix;
use super::jacobi::Svd;
use crate::error::{Result, try_filled};
use crate::progress::Progress;

/// Steps beyond twice the number of vectors wanted. A signal well above the noise needs no more.
const SPARE: usize = 6;
/// Only singular values buried among those of the noise need more than this, and their vectors mean nothing.
const MOST_SPARE: usize = 48;
/// The residual allowed, as a share of the first unwanted singular value. That value is the size of the
/// noise, so the error left is a vanishing part of what the noise does.
const TOLERANCE: f64 = 1e-7;

/// `left' * H` is a lower bidiagonal matrix times orthonormal rows.
pub struct Lanczos {
    pub matrix: HankelMatrix,
    left: Basis,
    right: Vec<f64>,
    product: Vec<f64>,
    /// For each step, the entry before the diagonal and the one on it.
    rows: Vec<[f64; 2]>,
    /// The decomposition of the bidiagonal matrix, as of the last [`Self::decompose`].
    svd: Svd,
}

impl Lanczos {
    pub fn new(matrix: HankelMatrix) -> Result<Self> {
        let mut right = try_filled(0.0, matrix.width * matrix.columns)?;
        fill_erratically(&mut right, 0);
        let (left, product) = (Basis::new(matrix.width), try_filled(0.0, right.len())?);
        Ok(Self {
            matrix,
            left,
            right,
            product,
            rows: Vec::new(),
            svd: Svd::default(),
        })
    }

    pub fn steps(&self) -> usize {
        self.rows.len()
    }

    /// The steps after which nothing is left to find.
    pub fn rank(&self) -> usize {
        self.matrix.rows.min(self.matrix.columns)
    }

    /// Adds a left vector, and returns the matrix's energy along it.
    pub fn step(&mut self) -> Result<f64> {
        let mut vector = try_filled(0.0, self.matrix.width * self.matrix.rows)?;
        self.matrix.multiply(&self.right, &mut vector);
        if let (Some(last), Some([_, diagonal])) = (self.left.vectors.last(), self.rows.last()) {
            vector
                .iter_mut()
                .zip(last)
                .for_each(|(value, last)| *value -= diagonal * last);
        }
        let length = self.left.push(vector);
        let before = if self.rows.is_empty() { 0.0 } else { length };
        self.matrix
            .multiply_adjoint(&self.left.vectors[self.rows.len()], &mut self.product);
        self.right
            .iter_mut()
            .zip(&self.product)
            .for_each(|(value, product)| *value = product - before * *value);
        let energy = inner(&self.right, &self.right, 1).re;
        let factor = if energy.is_normal() { energy.sqrt().recip() } else { 0.0 };
        self.right.iter_mut().for_each(|value| *value *= factor);
        self.rows.push([before, energy.sqrt()]);
        Ok(before * before + energy)
    }

    /// The singular values that the first `steps` steps show, in descending order.
    pub fn decompose(&mut self, steps: usize) -> &[f64] {
        if self.svd.values.len() != steps {
            let entry = |row: usize, column: usize| self.rows[row].get((column + 1).wrapping_sub(row)).copied();
            self.svd = Svd::new(steps, |row, column| entry(row, column).unwrap_or(0.0));
        }
        &self.svd.values
    }

    /// Takes steps until the first `count` vectors are found.
    pub fn converge(&mut self, count: usize, progress: &Progress) -> Result<()> {
        let (mut steps, most) = (2 * count + SPARE, (2 * count + MOST_SPARE).min(self.rank()));
        loop {
            while self.steps() < steps.min(most) {
                progress.poll()?;
                self.step()?;
            }
            self.decompose(self.steps());
            if self.steps() >= most || self.has_found(count) {
                return Ok(());
            }
            steps = self.steps() + self.steps() / 2;
        }
    }

    /// A vector's residual is its last component times the next entries, which are of the noise's size by then.
    fn has_found(&self, count: usize) -> bool {
        let (Svd { values, vectors }, last) = (&self.svd, self.steps() - 1);
        let allowed = TOLERANCE * values[count] + f64::EPSILON * values[0];
        (0..count)
            .all(|index| (self.rows[last][1] * vectors[index][last]).abs() * values[count] <= allowed * values[index])
    }

    /// One of the left singular vectors of the last decomposition.
    pub fn vector(&self, index: usize) -> Result<Vec<f64>> {
        self.left.combination(&self.svd.vectors[index])
    }
}
