//! Start systems: their roots are known, and at least as many as the target's.

mod partition;
pub mod products;
