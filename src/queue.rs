//! Independent jobs on several threads.
//!
//! Each thread takes the next job when it is free, so slow jobs do not hold up the rest. The calling thread
//! works too, and is the only one that runs the callback. Threads are joined before the call returns, because hosts
//! unload and fork this library.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use crate::error::Result;
use crate::progress::Progress;
use crate::threads::with_assistants;

/// How often the callback runs while its thread waits for the others: too soon for a person to notice.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

type Listener<'a> = &'a dyn Fn(f64) -> ControlFlow<()>;

/// Does the job with this index, and tells the listener how far it has come.
type Job<'a> = &'a (dyn Fn(usize, Listener) + Sync);

/// Jobs that threads take in turn.
#[derive(Default)]
pub struct Queue {
    len: usize,
    next: AtomicUsize,
    finished: Mutex<usize>,
    emptied: Condvar,
    stopped: AtomicBool,
}

impl Queue {
    pub fn new(len: usize) -> Self {
        Self { len, ..Self::default() }
    }

    /// Runs every job on up to `threads` threads, or with 0 on one for each processor.
    pub fn run(&self, threads: usize, progress: &Progress, job: Job) -> Result<()> {
        progress.poll()?;
        let report = |share: f64| {
            if progress.is_heard()
                && progress
                    .reach((self.finished() as f64 + share) / self.len as f64)
                    .is_err()
            {
                self.stopped.store(true, Relaxed);
            }
            self.verdict()
        };
        let assist = || {
            let _stop = StopOnPanic(self);
            self.work(job, &|_| self.verdict());
        };
        // If the system refuses a thread, those that there are do its work.
        with_assistants(self.n_threads(threads).saturating_sub(1), &assist, || {
            let _stop = StopOnPanic(self);
            self.work(job, &report);
            while !self.wait() && report(0.0).is_continue() {}
        });
        progress.reach(1.0)
    }

    fn n_threads(&self, threads: usize) -> usize {
        match threads {
            0 if self.len > 1 => thread::available_parallelism().map_or(1, usize::from).min(self.len),
            threads => threads.min(self.len),
        }
    }

    fn work(&self, job: Job, listener: Listener) {
        while self.verdict().is_continue() {
            let index = self.next.fetch_add(1, Relaxed);
            if index >= self.len {
                break;
            }
            job(index, listener);
            let mut finished = self.finished.lock().unwrap_or_else(PoisonError::into_inner);
            *finished += 1;
            if *finished == self.len {
                self.emptied.notify_one();
            }
        }
    }

    /// Whether all jobs are finished, after waiting a little for that.
    fn wait(&self) -> bool {
        let finished = self.finished.lock().unwrap_or_else(PoisonError::into_inner);
        let waited = self
            .emptied
            .wait_timeout_while(finished, POLL_INTERVAL, |finished| *finished < self.len);
        !waited.unwrap_or_else(PoisonError::into_inner).1.timed_out()
    }

    fn finished(&self) -> usize {
        *self.finished.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn verdict(&self) -> ControlFlow<()> {
        if self.stopped.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// Keeps the other threads from working on, or waiting for, a batch that a panic has lost.
struct StopOnPanic<'a>(&'a Queue);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.stopped.store(true, Relaxed);
        }
    }
}
