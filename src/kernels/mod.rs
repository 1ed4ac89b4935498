//! The vector loops: every pass over all `N` samples, and the small factorization inside each fit.
//!
//! The instruction set is chosen at run time. Passes go chunk by chunk through the first-level cache,
//! so that no copy of the record is ever made.

mod aligned;
mod chunk;
mod condensed;
mod filter;
mod periodogram;
mod projection;
mod qr;
mod record;
mod residual;
#[cfg(test)]
mod tests;
mod wave;

pub use filter::Sequence;
pub use periodogram::{Periodogram, Transform};
pub use projection::project;
pub use qr::{Qr, dot, scale};
pub use record::{Record, Samples};
pub use residual::{Component, ResidualSize, Sink, residual};

/// The doubles in the widest vector. Buffers are padded to a multiple, so no loop has a remainder.
pub const LANES: usize = 8;
