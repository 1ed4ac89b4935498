//! Recovers frequencies too close for an FFT to separate, each with an error bar.
//!
//! The model is `m[k] = sum_j z_j^k (a[0,j] + a[1,j] k + ...) + noise`, in which node `z_j` has as many coefficients
//! as its multiplicity. Angles are `arg z` in radians per sample.
//!
//! | To | Use |
//! |---|---|
//! | Fit a record | [`solve`], [`solve_real`], with [`Options`] |
//! | Fit many | [`solve_batch`], [`solve_real_batch`] |
//! | Work with a model | [`synthesize`], [`condition_numbers`], [`separations`] |
//! | See the paper's Hankel system | [`hankel_solve`], [`hankel_tableau`] |
//! | Solve any square polynomial system | [`System`] |
//!
//! An [`Error`] is a request that cannot be answered. An answer that is merely doubtful carries [`Warnings`].
//! `docs/method.md` maps the private modules.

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
mod threads;

pub use batch::{solve_batch, solve_real_batch};
pub use error::{Error, ErrorKind, Result};
pub use hankel::{HankelSolutions, PathEnd, Tableau, hankel_solve, hankel_tableau};
pub use model::{Conditioning, condition_numbers, separations, synthesize};
pub use num_complex::Complex64;
pub use options::{Algorithm, Noise, Options, Pruning};
pub use polynomial::{Refinement, Root, Roots, System};
pub use solution::{Rival, Solution, Warnings};
pub use solve::{solve, solve_real};
