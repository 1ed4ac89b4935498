//! Makes a summary's polynomials orthonormal again, where weights or a real record's mirror images have spoiled that.

use num_complex::Complex64;
use pulp::Simd;

use super::gram::real_product;
use super::polynomials::Polynomials;
use crate::error::Result;
use crate::estimate::problem::offset;
use crate::kernels::{Aligned, LANES, Products, Record, Triangle, project};

/// A polynomial that keeps less than this share of its energy apart from the lower ones is lost in the rounding of
/// its inner products, as one that lives in a gap is.
const DEPENDENT: f64 = 1e-11;

/// If one keeps less than this, rounding may have made the matrix indefinite, and a ridge guards against that.
const CLEAR: f64 = 0.01;

/// The Cholesky factor `R` of the Gram matrix. A model's coordinates are `R` times its polynomial components.
pub struct Metric {
    pub triangle: Triangle,
    /// Whether the factor needed no ridge.
    pub is_exact: bool,
    /// `R`, column after column, each padded to whole vectors.
    columns: Aligned,
}

impl Metric {
    /// For `rows` polynomials times `exp(i centre k)`, each with `parts` real components.
    pub fn new(record: &Record, polynomials: &Polynomials, centre: f64, rows: usize, parts: usize) -> Result<Self> {
        let (size, mut products) = (rows * parts, vec![Products::default(); rows * rows]);
        let moments = |angle: f64| {
            let mut moments = vec![Complex64::ZERO; 2 * rows];
            match record.window() {
                Some(window) => {
                    let count = moments.len().min(record.len());
                    moments[..count].copy_from_slice(&project(&window, -angle, count));
                }
                None => polynomials.wave(angle, 0.0, &mut moments),
            }
            moments
        };
        if record.weights().is_some() {
            polynomials.products(moments(0.0), rows, |row, column, value| products[row * rows + column].direct = value);
        } else {
            (0..rows).for_each(|row| products[row * (rows + 1)].direct = Complex64::ONE);
        }
        if record.is_real() {
            let store = |row: usize, column: usize, value: Complex64| products[row * rows + column].mirrored = value;
            polynomials.products(moments(offset(centre, -centre)), rows, store);
        }
        let mut metric = Self { triangle: Triangle::default(), columns: Aligned::default(), is_exact: true };
        metric.triangle.reset(size)?;
        metric.columns.resize(size * size.next_multiple_of(LANES))?;
        factor(&mut metric, &products, parts, record.is_real(), 0.0);
        metric.is_exact = (0..size).all(|row| metric.triangle.independence(row) > CLEAR);
        if !metric.is_exact {
            factor(&mut metric, &products, parts, record.is_real(), 0.01 * DEPENDENT);
        }
        Ok(metric)
    }

    /// Writes the coordinates of these components.
    #[inline(always)]
    pub fn apply<S: Simd>(&self, simd: S, components: &[f64], coordinates: &mut [f64]) {
        let (size, columns) = (self.triangle.size(), S::as_simd_f64s(&self.columns).0);
        let (used, padding) = coordinates.split_at_mut(size.next_multiple_of(LANES));
        let vectors = S::as_mut_simd_f64s(used).0;
        let height = vectors.len();
        for (index, vector) in vectors.iter_mut().enumerate() {
            let mut sum = simd.splat_f64s(0.0);
            for (column, &component) in components[..size].iter().enumerate().skip(index * S::F64_LANES) {
                sum = simd.mul_add_e_f64s(simd.splat_f64s(component), columns[column * height + index], sum);
            }
            *vector = sum;
        }
        padding.fill(0.0);
    }
}

#[pulp::with_simd(factor = pulp::Arch::new())]
#[inline(always)]
fn factor_with<'a, S: Simd>(
    simd: S,
    metric: &'a mut Metric,
    products: &'a [Products],
    parts: usize,
    real: bool,
    ridge: f64,
) {
    let (size, factors) = (metric.triangle.size(), [Complex64::ONE, Complex64::I]);
    let (rows, shift) = (size / parts, parts - 1);
    for row in 0..size {
        let (slots, products) = (&mut metric.triangle.row_mut(row)[..size], &products[(row >> shift) * rows..]);
        for (column, slot) in slots.iter_mut().enumerate().skip(row) {
            *slot = real_product(products[column >> shift], factors[row & shift], factors[column & shift], real);
        }
        slots[row] += ridge;
        // The weights have a mean of 1, and so has the diagonal but for them.
        metric.triangle.lengths[row] = 1.0;
    }
    metric.triangle.factor(simd, 0, size, DEPENDENT);
    for (column, slots) in metric.columns.chunks_exact_mut(size.next_multiple_of(LANES)).enumerate() {
        slots[..=column].iter_mut().enumerate().for_each(|(row, slot)| *slot = metric.triangle.row(row)[column]);
    }
}
