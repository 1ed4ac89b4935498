//! The ways in which a search tries to better its fit.

mod add_lines;
mod grow;
mod pursue;
mod realias;
mod rework;
mod simplify;
mod uncover;

pub use rework::rework;
pub use uncover::counted_nodes;

use super::contest::Move;

/// In the order in which they are tried: the cheap and likely ones first.
pub const MOVES: [&dyn Move; 8] = [
    &realias::Realias,
    &add_lines::AddLines,
    &rework::Rework::Small,
    &simplify::Simplify,
    &uncover::Uncover,
    &pursue::Pursue,
    &grow::Grow,
    &rework::Rework::Large,
];
