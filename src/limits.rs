//! The size of request that is refused at once. Each limit lies well above real use.

use crate::error::{Result, refuse};

/// A complex record this long takes 16 GiB.
pub const MAX_SAMPLES: usize = 1 << 30;

/// The records of one batch. Their solutions take about a kilobyte each.
pub const MAX_RECORDS: usize = 1 << 22;

/// The threads of one batch: more than any machine has processors for.
pub const MAX_THREADS: usize = 1024;

/// The joint fit of all nodes factors a dense matrix with about four rows a node.
pub const MAX_NODES: usize = 256;

/// Past this, doubles no longer hold the coefficients of `k^l` well enough to rebuild the record.
pub const MAX_MULTIPLICITY: u32 = 12;

/// The coefficients that are spent on interference outside a band. The most harmful lines come first,
/// and a filter deals with the rest.
pub const MAX_INTERFERENCE: usize = 24;

/// The order of that filter. Its design takes work that grows with the cube.
pub const MAX_FILTER_ORDER: usize = 256;

/// The vector operations after which a search returns what it has, with a warning: about a second of work.
pub const SEARCH_WORK: f64 = 1e9;

/// What is added to that for each sample of each channel, and for each node asked for.
pub const SEARCH_WORK_PER_SAMPLE: f64 = 1e4;
pub const SEARCH_WORK_PER_NODE: f64 = 2e8;

/// What each further channel adds to the work that does not depend on the samples, as a share of it.
pub const SEARCH_SHARE_PER_CHANNEL: f64 = 0.125;

/// The head of a long record, whose singular values count the nodes and whose transform places the strongest. The count
/// can take 256 vectors of half this length.
pub const MAX_COUNTED_SAMPLES: usize = 4096;

/// The samples whose singular vectors give a start for given multiplicities, at two vectors for each coefficient.
pub const MAX_SUBSPACE_SAMPLES: usize = 1 << 16;

/// The channels of one record.
pub const MAX_CHANNELS: usize = 4096;

/// The probes times the channels: a limit at every bin of a record of a million samples.
pub const MAX_DETECTION_LIMITS: usize = 1 << 20;

/// A line that departs from the ideal by more than half its rms is no one line.
pub const MAX_TOLERANCE: f64 = 0.5;

/// Past this chance, most records of noise alone would be given a node.
pub const MAX_FALSE_ALARM: f64 = 0.5;

/// The decay rate a sample. A faster decay leaves nothing that a double can show past the third sample.
pub const MAX_DECAY: f64 = 16.0;

/// The exponent of a node's growth over the whole record. Its square must stay far from overflow.
pub const MAX_GROWTH: f64 = 100.0;

/// Paths of one Hankel system, counting one for each symmetry orbit: some seconds of tracking.
pub const MAX_PATHS: usize = 100_000;

/// The sum of the multiplicities for Prony's method and ESPRIT, which find that many eigenvalues: some seconds.
pub const MAX_EIGENVALUES: usize = 256;

/// The numbers in a list of all solutions, or all terms, of a Hankel system: some hundred megabytes.
pub const MAX_HANKEL_LISTING: usize = 10_000_000;

/// Candidates of the exhaustive search: some seconds of work.
pub const MAX_CANDIDATES: usize = 100_000_000;

/// `R^2 (N + R log2 N)`, the products behind one set of condition numbers: some minutes of work.
pub const MAX_CONDITIONING_WORK: f64 = 1e10;

/// The variables of a polynomial system. A set of them is the bits of one word.
pub const MAX_VARIABLES: usize = 64;

/// The characters in a variable's name, as in MATLAB.
pub const MAX_NAME_LENGTH: usize = 63;

/// The degree of a polynomial. At this one, doubles overflow where a variable is just over 2.
pub const MAX_DEGREE: usize = 1000;

/// Parentheses within parentheses, each level of which takes some stack.
pub const MAX_NESTING: usize = 64;

/// The terms of an expanded system.
pub const MAX_TERMS: usize = 100_000;

/// The terms formed on the way to that, before like ones are collected: a fraction of a second.
pub const MAX_EXPANSION: usize = 2_000_000;

/// The distinct monomials of a system and its derivatives: 64 MiB a thread.
pub const MAX_MONOMIALS: usize = 500_000;

/// Paths of one polynomial system: a minute or more of tracking.
pub const MAX_SYSTEM_PATHS: usize = 500_000;

/// The products spent on finding the mixed cells of a polynomial system: a minute or two.
pub const MAX_CELL_WORK: f64 = 1e11;

/// A mixed volume, and the volumes met on the way to it. Times a degree, it is still a whole number that doubles hold exactly.
pub const MAX_CELL_VOLUME: f64 = 1e12;

/// The products spent on the multiplicity of one singular root: some tenths of a second.
pub const MAX_MULTIPLICITY_WORK: usize = 20_000_000;

/// Newton steps on one root, enough for linear convergence to a multiple one.
pub const MAX_NEWTON_STEPS: usize = 10_000;

pub fn check_record_count(n_records: usize) -> Result<()> {
    if n_records > MAX_RECORDS {
        refuse!(
            LimitExceeded,
            "{n_records} records are too many for one call: the limit is {MAX_RECORDS}"
        );
    }
    Ok(())
}

pub fn check_channel_count(n_channels: usize) -> Result<()> {
    if n_channels > MAX_CHANNELS {
        refuse!(
            LimitExceeded,
            "{n_channels} channels are too many: the limit is {MAX_CHANNELS}"
        );
    }
    Ok(())
}

pub fn check_probe_count(n_probes: usize, n_channels: usize) -> Result<()> {
    let most = MAX_DETECTION_LIMITS / n_channels.max(1);
    if n_probes > most {
        refuse!(
            LimitExceeded,
            "{n_probes} probes are too many: the limit is {most}, or {MAX_DETECTION_LIMITS} in all channels"
        );
    }
    Ok(())
}

pub fn check_sample_count(n_samples: usize) -> Result<()> {
    if n_samples > MAX_SAMPLES {
        refuse!(
            LimitExceeded,
            "{n_samples} samples are too many: the limit is {MAX_SAMPLES}"
        );
    }
    Ok(())
}
