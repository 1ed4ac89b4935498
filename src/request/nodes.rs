//! The nodes that a caller gives: guesses, known lines and probes.

use num_complex::Complex64;

use crate::error::{Error, Result, refuse};
use crate::limits::{MAX_DECAY, MAX_GROWTH};
use crate::model::Multiplicities;

/// A node this near the unit circle or the real axis was meant to lie on it.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The angle and the decay rate of a node that is not zero. A real record sees no sign in the angle.
pub fn exponent(node: Complex64, real: bool) -> (f64, f64) {
    let size = node.norm();
    let angle = Complex64::new(node.re, if node.im.abs() <= ROUNDING * size { 0.0 } else { node.im }).arg();
    (
        if real { angle.abs() } else { angle },
        if (size - 1.0).abs() <= ROUNDING {
            0.0
        } else {
            -size.ln()
        },
    )
}

pub fn check_nodes(kind: &str, nodes: impl Iterator<Item = Complex64>) -> Result<()> {
    for (index, node) in nodes.enumerate() {
        if !node.is_finite() {
            refuse!(
                NotFinite,
                "the {kind} node at index {index} is {node}: every node must be finite"
            );
        }
        if node == Complex64::ZERO {
            refuse!(
                InvalidOption,
                "the {kind} node at index {index} is 0: a node is exp(i angle), not the angle"
            );
        }
    }
    Ok(())
}

/// Returns the number of their coefficients.
pub fn check_known_nodes(n_samples: usize, real: bool, known: &[(Complex64, u32)]) -> Result<usize> {
    if known.is_empty() {
        return Ok(0);
    }
    let shape = Multiplicities::new(&known.iter().map(|&(_, multiplicity)| multiplicity).collect::<Vec<_>>())
        .map_err(|error| Error::new(error.kind(), format!("among the known nodes, {error}")))?;
    check_nodes("known", known.iter().map(|&(node, _)| node))?;
    let exponents: Vec<(f64, f64)> = known.iter().map(|&(node, _)| exponent(node, real)).collect();
    for (index, &(angle, decay)) in exponents.iter().enumerate() {
        check_size("known", index, decay, n_samples)?;
        if let Some(first) = exponents[..index]
            .iter()
            .position(|other| (other.0 - angle).abs() + (other.1 - decay).abs() <= ROUNDING)
        {
            refuse!(
                InvalidOption,
                "the known nodes at index {first} and index {index} are the same line: give it once"
            );
        }
    }
    Ok(shape.order())
}

/// Refuses a wave that doubles cannot hold over the record.
pub fn check_size(kind: &str, index: usize, decay: f64, n_samples: usize) -> Result<()> {
    if decay > MAX_DECAY || -decay * n_samples as f64 > MAX_GROWTH {
        refuse!(
            LimitExceeded,
            "the {kind} node at index {index} has size {:e}: the limits are a fall of e^{MAX_DECAY} a sample and a growth of e^{MAX_GROWTH} over the record",
            (-decay).exp()
        );
    }
    Ok(())
}
