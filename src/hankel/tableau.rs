//! The Hankel system expanded into monomials, for other solvers. Ours never expands it.

use num_complex::Complex64;

use super::frame::binomials;
use super::{check_listing, checked_moments};
use crate::error::{Result, refuse, try_filled};

/// A polynomial system as PHCLab takes it: one row a term, and a row of zeros after each equation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tableau {
    /// The coefficient of each row. It is zero only where an equation ends.
    pub coefficients: Vec<Complex64>,
    /// The exponent of each unknown, row after row.
    pub exponents: Vec<u32>,
}

/// The system that [`hankel_solve`](crate::hankel_solve) solves for the same arguments.
///
/// # Errors
///
/// If the record is too short, the samples that are read are not finite or all zero, a coefficient
/// overflows, or the terms are too many to list.
///
/// ```
/// use decimated_homotopy::{Complex64, hankel_tableau};
///
/// // 3 u^2 - 2 * 5 u + 7
/// let tableau = hankel_tableau(&[3.0, 5.0, 7.0].map(Complex64::from), &[2], None)?;
/// assert_eq!(tableau.coefficients, [3.0, -10.0, 7.0, 0.0].map(Complex64::from));
/// assert_eq!(tableau.exponents, [2, 1, 0, 0]);
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn hankel_tableau(samples: &[Complex64], multiplicities: &[u32], decimation: Option<usize>) -> Result<Tableau> {
    let (shape, moments, _) = checked_moments(samples, multiplicities, decimation)?;
    let count = shape.n_nodes();
    let monomials: f64 = shape.as_slice().iter().map(|&d| (d + 1) as f64).product();
    let most_rows = count as f64 * (monomials + 1.0);
    check_listing(most_rows * (count + 1) as f64, "terms", &shape)?;

    let weights: Vec<Vec<f64>> = shape
        .as_slice()
        .iter()
        .map(|&d| binomials(d).map(f64::round).collect())
        .collect();
    let mut coefficients = try_filled(Complex64::ZERO, most_rows as usize)?;
    let mut exponents = try_filled(0, most_rows as usize * count)?;
    let mut row = 0;
    for equation in 0..count {
        for monomial in (0..monomials as usize).rev() {
            // Each factor `(shift - u_j)` gives either a shift or `-u_j`.
            let (mut digits, mut weight, mut shifts) = (monomial, 1.0, shape.order());
            for (exponent, weights) in exponents[row * count..][..count].iter_mut().zip(&weights).rev() {
                let power = digits % weights.len();
                digits /= weights.len();
                weight *= if power % 2 == 0 {
                    weights[power]
                } else {
                    -weights[power]
                };
                shifts -= power;
                *exponent = power as u32;
            }
            coefficients[row] = moments[equation + shifts] * weight;
            if !coefficients[row].is_finite() {
                refuse!(
                    NotFinite,
                    "a coefficient of the Hankel system overflows: scale the samples down"
                );
            }
            // PHCLab would take a zero term for the end of its equation.
            row += usize::from(coefficients[row] != Complex64::ZERO);
        }
        row += 1;
    }
    coefficients.truncate(row);
    exponents.truncate(row * count);
    Ok(Tableau {
        coefficients,
        exponents,
    })
}
