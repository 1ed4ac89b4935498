//! Generalized ESPRIT. The `d` leading left singular vectors of the record's Hankel matrix span the model's
//! sequences, and the matrix that shifts that space by one sample has the nodes as its eigenvalues.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::basis::inner;
use super::eigenvalues::eigenvalues;
use super::hankel_matrix::HankelMatrix;
use super::lanczos::Lanczos;
use super::{checked_order, locate};
use crate::error::Result;
use crate::hankel::normalizer;
use crate::kernels::Samples;
use crate::model::{Located, Multiplicities};
use crate::progress::Progress;

/// The nodes of a complex record by ESPRIT. The samples are finite, and at least `2d` in number.
pub fn esprit(samples: &[Complex64], shape: &Multiplicities, progress: &Progress) -> Result<Located> {
    let order = checked_order(shape)?;
    let rows = (samples.len() / 2).max(order + 1);
    let mut lanczos = Lanczos::new(HankelMatrix::new(
        &[Samples::Complex(samples)],
        normalizer(samples),
        rows,
    )?)?;
    lanczos.converge(order, progress)?;
    locate(Shift::new(&lanczos, order)?.eigenvalues(order), shape)
}

/// What one sample's shift does to the leading singular vectors.
pub struct Shift {
    /// The products of the vectors without their last entries and the vectors without their first.
    products: DMatrix<Complex64>,
    /// The conjugates of the last entries.
    ends: DVector<Complex64>,
}

impl Shift {
    /// For the first `count` vectors of a decomposition.
    pub fn new(lanczos: &Lanczos, count: usize) -> Result<Self> {
        let vectors = (0..count)
            .map(|index| lanczos.vector(index))
            .collect::<Result<Vec<_>>>()?;
        let width = lanczos.matrix.width;
        let last = width * (lanczos.matrix.rows - 1);
        let product = |row: usize, column: usize| inner(&vectors[row][..last], &vectors[column][width..], width);
        let end = |vector: &[f64]| Complex64::new(vector[last], -vector.get(last + 1).unwrap_or(&0.0));
        let ends = DVector::from_fn(count, |index, _| end(&vectors[index]));
        Ok(Self {
            products: DMatrix::from_fn(count, count, product),
            ends,
        })
    }

    /// The nodes of the first `order` vectors, each as often as its multiplicity. None if one lies at infinity.
    pub fn eigenvalues(&self, order: usize) -> Option<Vec<Complex64>> {
        // The vectors are orthonormal, so without their last entries their Gram matrix is the identity less rank one.
        let (products, ends) = (self.products.view((0, 0), (order, order)), self.ends.rows(0, order));
        let lift = ends.unscale(1.0 - ends.norm_squared()) * (ends.adjoint() * products);
        eigenvalues(products + lift)
    }
}
