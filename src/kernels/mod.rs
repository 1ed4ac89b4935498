//! The vector loops: every pass over all `N` samples, and the small factorizations inside each fit.
//!
//! The instruction set is chosen at run time. Passes go chunk by chunk through the first-level cache,
//! so that no copy of the record is made.

mod aligned;
mod chebyshev;
mod chunk;
mod condensed;
mod filter;
mod hahn;
mod halves;
mod monic;
mod periodogram;
mod products;
mod projection;
mod qr;
mod record;
mod residual;
#[cfg(test)]
mod tests;
mod transpose;
mod triangle;
mod vectors;
mod wave;
mod weights;

pub use aligned::Aligned;
pub use chunk::{CHUNK, Chunk};
pub use filter::{correlations, filtered};
pub use periodogram::{Periodogram, Transform, greatest};
pub use products::{Products, weighted_products};
pub use projection::project;
pub use qr::Qr;
pub use record::{Record, Samples};
pub use residual::{Component, ResidualSize, Sinks, residual};
pub use triangle::{DEPENDENT, Triangle};
pub use vectors::{add_multiple, dot, scale, vectorized};
pub use wave::{Wave, power};
pub use weights::Weights;

/// The doubles in the widest vector. Buffers are padded to a multiple, so no loop has a remainder.
pub const LANES: usize = 8;
