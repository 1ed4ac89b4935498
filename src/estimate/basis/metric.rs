//! Makes a summary's polynomials orthonormal again, where weights or a real record's mirror images have spoiled that.

use num_complex::Complex64;
use pulp::Simd;

use super::gram::real_product;
use super::polynomials::Polynomials;
use crate::error::Result;
use crate::estimate::problem::offset;
use crate::kernels::{Aligned, DEPENDENT, LANES, Products, Record, Triangle, project};

/// If a polynomial keeps less than this share of its energy apart from the lower ones, as one that lives in a gap does,
/// rounding may have made the matrix indefinite, and a ridge guards against that.
const CLEAR: f64 = 0.01;

/// The Cholesky factor `R` of the Gram matrix. A model's coordinates are `R` times its polynomial components.
pub struct Metric {
    pub triangle: Triangle,
    /// Whether the factor needed no ridge.
    pub is_exact: bool,
    /// `R` in bands of [`LANES`] rows, each column after column.
    bands: Aligned,
}

impl Metric {
    /// For `rows` polynomials times `exp(i centre k)`, each with `parts` real components.
    pub fn new(record: &Record, polynomials: &Polynomials, centre: f64, rows: usize, parts: usize) -> Result<Self> {
        let size = rows * parts;
        let mut products = vec![Products::default(); rows * rows];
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
            polynomials.products(moments(0.0), rows, |row, column, value| {
                products[row * rows + column].direct = value
            });
        } else {
            (0..rows).for_each(|row| products[row * (rows + 1)].direct = Complex64::ONE);
        }
        if record.is_real() {
            let store = |row: usize, column: usize, value: Complex64| products[row * rows + column].mirrored = value;
            polynomials.products(moments(offset(centre, -centre)), rows, store);
        }
        let mut metric = Self {
            triangle: Triangle::default(),
            bands: Aligned::default(),
            is_exact: true,
        };
        metric.triangle.reset(size)?;
        metric.bands.resize(size.next_multiple_of(LANES).pow(2))?;
        factor(&mut metric, &products, parts, record.is_real(), 0.0);
        metric.is_exact = (0..size).all(|row| metric.triangle.independence(row) > CLEAR);
        if !metric.is_exact {
            factor(&mut metric, &products, parts, record.is_real(), 0.01 * DEPENDENT);
        }
        Ok(metric)
    }

    /// Writes the coordinates of these components, which zeros pad to whole vectors.
    #[inline(always)]
    pub fn apply<S: Simd>(&self, simd: S, components: &[f64], coordinates: &mut [f64]) {
        let size = self.triangle.size().next_multiple_of(LANES);
        let components = components.as_chunks::<LANES>().0;
        let (used, padding) = coordinates.split_at_mut(size);
        let squares = self
            .bands
            .as_chunks::<LANES>()
            .0
            .as_chunks::<LANES>()
            .0
            .chunks_exact(size / LANES);
        for (band, (slots, squares)) in used.as_chunks_mut::<LANES>().0.iter_mut().zip(squares).enumerate() {
            // Four sums for each vector hide the latency of each.
            let mut sums = [[simd.splat_f64s(0.0); LANES]; 4];
            for (square, components) in squares[band..].iter().zip(&components[band..]) {
                for column in 0..LANES {
                    for (sum, &entry) in sums[column % 4].iter_mut().zip(S::as_simd_f64s(&square[column]).0) {
                        *sum = simd.mul_add_e_f64s(simd.splat_f64s(components[column]), entry, *sum);
                    }
                }
            }
            for (index, slot) in S::as_mut_simd_f64s(slots).0.iter_mut().enumerate() {
                let [a, b, c, d] = [sums[0][index], sums[1][index], sums[2][index], sums[3][index]];
                *slot = simd.add_f64s(simd.add_f64s(a, b), simd.add_f64s(c, d));
            }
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
    let size = metric.triangle.size();
    let factors = [Complex64::ONE, Complex64::I];
    let rows = size / parts;
    let shift = parts - 1;
    for row in 0..size {
        let slots = &mut metric.triangle.row_mut(row)[..size];
        let products = &products[(row >> shift) * rows..];
        for (column, slot) in slots.iter_mut().enumerate().skip(row) {
            *slot = real_product(
                products[column >> shift],
                factors[row & shift],
                factors[column & shift],
                real,
            );
        }
        slots[row] += ridge;
        // The weights have a mean of 1, and so has the diagonal but for them.
        metric.triangle.lengths[row] = 1.0;
    }
    metric.triangle.factor(simd, 0, size, DEPENDENT);
    for row in 0..size {
        let band = &mut metric.bands[row / LANES * LANES * size.next_multiple_of(LANES)..];
        for (column, &entry) in band
            .as_chunks_mut::<LANES>()
            .0
            .iter_mut()
            .zip(&metric.triangle.row(row)[..size])
            .skip(row)
        {
            column[row % LANES] = entry;
        }
    }
}
