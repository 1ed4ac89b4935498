//! Tells the caller how far a long call has come, and hears whether to go on.

use std::cell::Cell;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::error::{Result, refuse};

/// The caller's callback, as the options hold it.
#[derive(Clone)]
pub struct Callback(pub Arc<dyn Fn(f64) -> ControlFlow<()> + Send + Sync>);

impl fmt::Debug for Callback {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Callback")
    }
}

/// The progress of one call. Its listener hears shares that never fall, and nothing once it has cancelled.
#[derive(Default)]
pub struct Progress<'a> {
    listener: Option<&'a dyn Fn(f64) -> ControlFlow<()>>,
    done: Cell<f64>,
    cancelled: Cell<bool>,
}

impl<'a> Progress<'a> {
    pub fn new(listener: &'a dyn Fn(f64) -> ControlFlow<()>) -> Self {
        Self {
            listener: Some(listener),
            ..Self::default()
        }
    }

    /// Counts `share` of what was left as done. A search does not know its length beforehand.
    pub fn advance(&self, share: f64) -> Result<()> {
        self.reach(self.done.get() + share * (1.0 - self.done.get()))
    }

    /// Counts `done` of the whole as done.
    pub fn reach(&self, done: f64) -> Result<()> {
        self.done.set(done.clamp(self.done.get(), 1.0));
        self.poll()
    }

    /// Whether there is a listener.
    pub fn is_heard(&self) -> bool {
        self.listener.is_some()
    }

    /// Gives the caller a chance to cancel.
    pub fn poll(&self) -> Result<()> {
        if self.cancelled.get()
            || self
                .listener
                .is_some_and(|listener| listener(self.done.get()).is_break())
        {
            self.cancelled.set(true);
            refuse!(Cancelled, "the progress callback cancelled the call");
        }
        Ok(())
    }
}
