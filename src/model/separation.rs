//! The paper's node separations.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::error::{Result, refuse, try_filled};

/// The angle from each node to its nearest neighbour, the short way round: the paper's `delta^(i)`. The least
/// of them is its `delta`. A lone node's is infinite.
///
/// # Errors
///
/// If a node is zero or not finite.
///
/// ```
/// use decimated_homotopy::{Complex64, separations};
///
/// let found = separations(&[3.1, 0.0, -3.1].map(Complex64::cis))?;
/// assert!((found[0] - 0.0832).abs() < 1e-4 && (found[1] - 3.1).abs() < 1e-15);
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn separations(nodes: &[Complex64]) -> Result<Vec<f64>> {
    let mut sorted = try_filled((0.0, 0), nodes.len())?;
    for (index, node) in nodes.iter().enumerate() {
        if !node.is_finite() {
            refuse!(NotFinite, "the node at index {index} is {node}: each must be finite");
        }
        if *node == Complex64::ZERO {
            refuse!(InvalidArgument, "the node at index {index} is 0, which has no angle");
        }
        sorted[index] = (node.arg(), index);
    }
    sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut least = try_filled(f64::INFINITY, nodes.len())?;
    for (&(from, first), &(to, second)) in sorted.iter().zip(sorted.iter().cycle().skip(1)) {
        let gap = (to - from).abs();
        if first != second {
            [first, second]
                .into_iter()
                .for_each(|index| least[index] = least[index].min(gap).min(TAU - gap));
        }
    }
    Ok(least)
}
