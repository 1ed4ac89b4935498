//! What a method that finds only the nodes hands to the fit of the coefficients.

use num_complex::Complex64;

/// Nodes, and the work that found them.
#[derive(Clone, Debug, PartialEq)]
pub struct Located {
    /// Node `j` has the `j`-th multiplicity asked for.
    pub nodes: Vec<Complex64>,
    /// The step between the samples that were read; 0 if the method used none.
    pub decimation: usize,
    /// The homotopy paths followed.
    pub paths_tracked: usize,
    /// Those among them that were lost.
    pub paths_failed: usize,
}
