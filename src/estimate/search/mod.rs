//! Which fits are tried, and which one wins.
//!
//! ```text
//! starts, until one leaves only noise:   the guess -> the strongest cluster -> the subspace
//! rounds, until no move gains:           try aliases -> add lines -> review clusters -> thin -> add more, or exchange
//! ```
//!
//! Every start and every move ends in one joint fit of all nodes, and is judged by what that leaves. [`open`] lets the
//! data choose the structure, and [`given`] holds it to the caller's.

mod additions;
mod allocate;
mod cluster;
mod examined;
mod given;
mod lines;
mod local;
mod open;
mod outcome;
mod resize;
mod review;
mod reviews;
mod rounds;
mod strongest;
#[cfg(test)]
mod tests;

pub use cluster::{doubtful_clusters, is_near};
pub use examined::{Examined, descend};
pub use given::subspace_start;
pub use local::{Allowed, Local};
pub use outcome::{Alternative, Outcome};
pub use review::Isolated;
pub use strongest::MOST_SEARCHED;

use super::problem::{Node, Problem, Shape};
use crate::error::Result;

/// The best fit found, with the multiplicities `wanted` if there are any. `guess` holds free nodes.
pub fn search(problem: &Problem, wanted: Option<Shape>, guess: Option<&[Node]>) -> Result<Outcome> {
    match wanted {
        Some(shape) => given::search(problem, shape, guess),
        None => open::search(problem, guess),
    }
}
