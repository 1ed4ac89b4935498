//! Where nodes come from. A start is only a place to descend from: none is believed until it is fitted.

pub mod edits;
pub mod homotopy;
pub mod peaks;
pub mod reading;
pub mod subspace;
#[cfg(test)]
mod tests;
