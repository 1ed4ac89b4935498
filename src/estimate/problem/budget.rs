//! Counts a search's arithmetic, so that it ends on records that no few nodes describe, such as a chirp.
//!
//! A clock would do the same, but then the answer would depend on the machine and its load.

use std::cell::Cell;

use crate::error::Result;
use crate::limits::{SEARCH_SHARE_PER_CHANNEL, SEARCH_WORK, SEARCH_WORK_PER_NODE, SEARCH_WORK_PER_SAMPLE};
use crate::progress::Progress;

/// The work between two chances to cancel: some tens of microseconds.
const POLL_WORK: f64 = 1e5;

/// The share of the remaining work that a round of a search is taken to be, for the progress report.
const ROUND_SHARE: f64 = 0.1;

/// A search may go on to this many times its allowance in order to complete its fit.
const OVERDRAFT: f64 = 1.25;

/// Work is counted in vector operations of about a nanosecond.
pub struct Budget<'a> {
    pub progress: &'a Progress<'a>,
    spent: Cell<f64>,
    polled: Cell<f64>,
    allowance: f64,
}

impl<'a> Budget<'a> {
    /// For the samples of each channel, and the nodes asked for or known.
    pub fn new(len: usize, channels: usize, nodes: usize, progress: &'a Progress<'a>) -> Self {
        let shared = SEARCH_WORK + SEARCH_WORK_PER_NODE * nodes as f64;
        let of_samples = SEARCH_WORK_PER_SAMPLE * len as f64 * channels as f64;
        Self::of(
            shared * (1.0 + SEARCH_SHARE_PER_CHANNEL * (channels - 1) as f64) + of_samples,
            progress,
        )
    }

    pub fn of(allowance: f64, progress: &'a Progress<'a>) -> Self {
        Self {
            progress,
            spent: Cell::new(0.0),
            polled: Cell::new(0.0),
            allowance,
        }
    }

    pub fn allowance(&self) -> f64 {
        self.allowance
    }

    pub fn spent(&self) -> f64 {
        self.spent.get()
    }

    #[inline(always)]
    pub fn spend(&self, work: usize) {
        self.spent.set(self.spent.get() + work as f64);
    }

    /// From then on the search only completes the fit that it has.
    pub fn is_exhausted(&self) -> bool {
        self.spent.get() > self.allowance
    }

    /// From then on even that stops where it is.
    pub fn is_overdrawn(&self) -> bool {
        self.spent.get() > OVERDRAFT * self.allowance
    }

    /// Gives the caller a chance to cancel, unless the last one was a moment ago.
    #[inline(always)]
    pub fn poll(&self) -> Result<()> {
        if self.spent.get() < self.polled.get() + POLL_WORK {
            return Ok(());
        }
        self.polled.set(self.spent.get());
        self.progress.poll()
    }

    /// Reports that a round has begun.
    pub fn begin_round(&self) -> Result<()> {
        self.progress.advance(ROUND_SHARE)
    }
}
