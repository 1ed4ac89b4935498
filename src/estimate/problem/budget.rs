//! Counts a search's arithmetic, so that it ends on records that no few nodes describe, such as a chirp.
//!
//! A clock would do the same, but then the answer would depend on the machine and its load.

use std::cell::Cell;

use crate::limits::{SEARCH_WORK, SEARCH_WORK_PER_NODE, SEARCH_WORK_PER_SAMPLE};

/// A shorter record has room for fewer nodes, and is allowed less work in proportion.
const FULL_LENGTH: f64 = 1000.0;

/// Work is counted in multiplications and additions, roughly.
pub struct Effort {
    spent: Cell<f64>,
    allowance: f64,
}

impl Effort {
    pub fn new(n_samples: usize, n_nodes: usize) -> Self {
        let base = SEARCH_WORK * (n_samples as f64 / FULL_LENGTH).min(1.0);
        let allowance = base + SEARCH_WORK_PER_SAMPLE * n_samples as f64 + SEARCH_WORK_PER_NODE * n_nodes as f64;
        Self { spent: Cell::new(0.0), allowance }
    }

    #[inline(always)]
    pub fn spend(&self, work: usize) {
        self.spent.set(self.spent.get() + work as f64);
    }

    pub fn spent(&self) -> f64 {
        self.spent.get()
    }

    /// From then on the search only completes the fit that it has.
    pub fn is_exhausted(&self) -> bool {
        self.spent() > self.allowance
    }
}
