//! The samples of a model.
//!
//! A running product `z^k` drifts by a rounding each step, and `exp(k log z)` multiplies the rounding
//! of the logarithm by `k`. Here each power is the product of two correctly rounded ones, the start
//! of its block and its offset, so the last sample is as accurate as the first.

use num_complex::Complex64;

use crate::error::{Result, refuse, try_filled};
use crate::limits::check_sample_count;
use crate::model::{ComplexDoubleDouble, Parameters};

/// Long enough to hide one double-double product, short enough for the offsets to stay in cache.
const BLOCK: usize = 256;

/// The samples `m[k] = sum_j z_j^k (a[0,j] + a[1,j] k + ..)` for `k = 0 .. n_samples - 1`.
///
/// The coefficients come node after node, lowest power first. Nodes may lie off the unit circle.
///
/// # Errors
///
/// If the lengths do not match the multiplicities, or a parameter or a sample is not finite.
///
/// ```
/// use decimated_homotopy::{Complex64, synthesize};
///
/// let ramp = synthesize(&[Complex64::I], &[2], &[Complex64::ZERO, Complex64::ONE], 3)?;
/// assert_eq!(ramp, [Complex64::ZERO, Complex64::I, Complex64::new(-2.0, 0.0)]);
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn synthesize(
    nodes: &[Complex64],
    multiplicities: &[u32],
    coefficients: &[Complex64],
    n_samples: usize,
) -> Result<Vec<Complex64>> {
    let parameters = Parameters::new(nodes, multiplicities, coefficients)?;
    check_sample_count(n_samples)?;
    let mut samples = try_filled(Complex64::ZERO, n_samples)?;
    add_samples(&parameters, &mut samples)?;
    Ok(samples)
}

/// Adds the model to a record.
pub fn add_samples(parameters: &Parameters, samples: &mut [Complex64]) -> Result<()> {
    for (node, polynomial) in parameters.terms() {
        add_term(node, polynomial, samples);
    }
    if let Some(index) = samples.iter().position(|sample| !sample.is_finite()) {
        refuse!(
            NotFinite,
            "the sample at index {index} overflows: use fewer samples, or smaller nodes or coefficients"
        );
    }
    Ok(())
}

fn add_term(node: Complex64, polynomial: &[Complex64], samples: &mut [Complex64]) {
    let mut offsets = [Complex64::ZERO; BLOCK];
    let mut stride = ComplexDoubleDouble::ONE;
    for offset in offsets.iter_mut().take(samples.len()) {
        *offset = stride.round();
        stride *= node.into();
    }
    let mut block_power = ComplexDoubleDouble::ONE;
    for (start, block) in (0usize..).step_by(BLOCK).zip(samples.chunks_mut(BLOCK)) {
        for (index, (sample, offset)) in (start..).zip(block.iter_mut().zip(&offsets)) {
            let time = index as f64;
            let envelope = polynomial
                .iter()
                .rfold(Complex64::ZERO, |sum, coefficient| sum * time + coefficient);
            *sample += block_power.round() * offset * envelope;
        }
        block_power *= stride;
    }
}
