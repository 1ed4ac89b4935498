//! Tells the caller how far a long call has come, and hears whether to go on.

use std::cell::Cell;

use crate::error::{Result, refuse};

/// The progress of one record's solve.
#[derive(Default)]
pub struct Progress<'a> {
    /// Takes the share that is done, and returns false to cancel.
    listener: Option<&'a dyn Fn(f64) -> bool>,
    done: Cell<f64>,
}

impl<'a> Progress<'a> {
    pub fn new(listener: &'a dyn Fn(f64) -> bool) -> Self {
        Self { listener: Some(listener), done: Cell::new(0.0) }
    }

    /// Counts `share` of what was left as done. A search does not know its length beforehand.
    pub fn advance(&self, share: f64) -> Result<()> {
        self.done.set(self.done.get() + share * (1.0 - self.done.get()));
        self.poll()
    }

    /// Gives the caller a chance to cancel.
    pub fn poll(&self) -> Result<()> {
        if self.listener.is_some_and(|listener| !listener(self.done.get())) {
            refuse!(Cancelled, "the progress callback cancelled the call");
        }
        Ok(())
    }
}
