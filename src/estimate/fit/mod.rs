//! Variable projection: from any nodes to the nearest least-squares fit, on any basis.
//!
//! One cluster on its summary and all nodes jointly on the samples are the same problem, and use the same code.

mod covariance;
mod descent;
mod ending;
mod energies;
mod normal;
#[cfg(test)]
mod tests;
mod trust_region;
mod unknown;
mod varpro;

pub use covariance::{Fit, Spread};
pub use descent::{Descent, Goal, descend};
