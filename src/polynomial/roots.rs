//! What the calls on a [`System`](crate::System) return.

use num_complex::Complex64;

use crate::solution::Warnings;

/// A root, or where a path stopped short of one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root {
    /// The value of each variable.
    pub point: Vec<Complex64>,
    /// The paths that ended here. It is 0 for a point that is no isolated root, which only
    /// [`System::track`](crate::System::track) returns, and 1 after [`System::refine`](crate::System::refine).
    pub multiplicity: u32,
    /// How far the path came: 1 if it reached a root, and less if it diverged or failed.
    pub time: f64,
    /// The largest coordinate of the last Newton step. At a singular root it is the error that the endgame estimates.
    pub error: f64,
    /// The inverse condition number of the Jacobian, once variables and equations are scaled: from 0 to 1.
    pub inverse_condition: f64,
    /// The largest magnitude among the equations' values.
    pub residual: f64,
}

/// Roots, and what became of the paths.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Roots {
    /// The roots, in an order that is the same on every run.
    pub roots: Vec<Root>,
    /// [`Warnings::PATHS_FAILED`] if roots may be missing, and [`Warnings::NOT_ISOLATED`].
    pub warnings: Warnings,
    /// The homotopy paths followed.
    pub paths_tracked: usize,
    /// Those that went to infinity, which is no fault: most systems have fewer roots than paths.
    pub paths_diverged: usize,
    /// Those that were lost, jumped to another path, or ended at a root too ill-conditioned to identify.
    pub paths_failed: usize,
    /// Those that ended on a curve or surface of roots.
    pub paths_not_isolated: usize,
}

impl Roots {
    /// With the warnings that the counts call for.
    pub(super) fn with_warnings(mut self) -> Self {
        self.warnings.set(Warnings::PATHS_FAILED, self.paths_failed > 0);
        self.warnings.set(Warnings::NOT_ISOLATED, self.paths_not_isolated > 0);
        self
    }
}
