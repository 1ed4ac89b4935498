//! The methods that the paper builds on or measures itself against. Each finds only the nodes.
//!
//! Prony's method and ESPRIT both end in a matrix whose eigenvalues are the nodes, each as often as its
//! multiplicity. Errors of size `e` scatter the copies of a `d`-fold node by `e^(1/d)`, but move their
//! mean only by `e`, so the node is taken as that mean.

mod basis;
mod eigenvalues;
mod esprit;
mod grouping;
mod hankel_matrix;
mod jacobi;
mod lanczos;
mod prony;
mod single_node;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

pub use esprit::{Shift, esprit};
pub use grouping::group_means;
pub use hankel_matrix::HankelMatrix;
pub use lanczos::Lanczos;
pub use prony::prony;
pub use single_node::single_node;

use crate::error::{Result, refuse};
use crate::limits::MAX_EIGENVALUES;
use crate::model::{Located, Multiplicities};

/// The paper's `d`, which is the number of eigenvalues.
pub fn checked_order(shape: &Multiplicities) -> Result<usize> {
    let order = shape.order();
    if order > MAX_EIGENVALUES {
        refuse!(
            LimitExceeded,
            "the multiplicities sum to {order}: the limit for Prony's method and ESPRIT is {MAX_EIGENVALUES}"
        );
    }
    Ok(order)
}

/// The nodes from the eigenvalues of a matrix that advances the model by one sample. They are not brought to the unit circle.
fn locate(eigenvalues: Option<Vec<Complex64>>, shape: &Multiplicities) -> Result<Located> {
    let means = eigenvalues.map(|values| group_means(&values, shape.as_slice()));
    let Some(nodes) = means.filter(|nodes| nodes.iter().all(|node| node.norm_sqr().is_normal())) else {
        refuse!(
            Degenerate,
            "a node lies at zero or infinity: the samples do not fit multiplicities {shape}"
        );
    };
    Ok(Located {
        nodes,
        decimation: 0,
        paths_tracked: 0,
        paths_failed: 0,
    })
}
