//! Recovers frequencies too close for an FFT to separate.

mod batch;
mod classical;
mod error;
mod estimate;
mod ffi;
mod hankel;
mod homotopy;
mod kernels;
mod limits;
mod model;
mod options;
mod polynomial;
mod progress;
mod queue;
mod request;
mod solution;
mod solve;

pub use batch::{solve_batch, solve_real_batch};
pub use error::{Error, ErrorKind, Result};
pub use hankel::{HankelSolutions, PathEnd, Tableau, hankel_solve, hankel_tableau};
pub use model::{Conditioning, condition_numbers, separations, synthesize};
pub use num_complex::Complex64;
pub use options::{Algorithm, Options, Pruning};
pub use polynomial::{Refinement, Root, Roots, System};
pub use solution::{Rival, Solution, Warnings};
pub use solve::{solve, solve_real};
