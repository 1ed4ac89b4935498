//! The size of request that is refused at once. Each limit lies well above real use.

/// A complex record this long takes 16 GiB.
pub const MAX_SAMPLES: usize = 1 << 30;

/// The joint fit of all nodes factors a dense matrix with about four rows a node.
pub const MAX_NODES: usize = 256;

/// Past this, doubles no longer hold the coefficients of `k^l` well enough to rebuild the record.
pub const MAX_MULTIPLICITY: u32 = 12;

/// Paths of one Hankel system, counting one for each symmetry orbit: some seconds of tracking.
pub const MAX_PATHS: usize = 100_000;

/// Candidates of the exhaustive search: some seconds of work.
pub const MAX_CANDIDATES: usize = 100_000_000;
