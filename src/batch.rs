//! Many records in one call.
//!
//! Each thread takes the next record when it is free, so slow records do not hold up the rest. The calling thread
//! works too, and is the only one that runs the callback. Threads are joined before the call returns, because hosts
//! unload and fork this library.

use std::ops::ControlFlow;
use std::panic;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use num_complex::Complex64;

use crate::error::{Result, try_collected};
use crate::kernels::Samples;
use crate::limits::check_record_count;
use crate::options::Options;
use crate::progress::Progress;
use crate::request;
use crate::solution::Solution;
use crate::solve::solve_record;

/// How often the callback runs while its thread waits for the others: too soon for a person to notice.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// Runs [`solve`](crate::solve) on each record, on up to [`Options::threads`] threads. The results are those of
/// separate calls, bit for bit, and a record that is refused does not lose the others.
///
/// # Errors
///
/// If the multiplicities and options suit none of the records, or the call is cancelled.
///
/// ```
/// use decimated_homotopy::{Complex64, Options, solve_batch};
///
/// let tone = |angle: f64| (0..100).map(|k| Complex64::cis(angle * f64::from(k))).collect();
/// let records: [Vec<Complex64>; 3] = [tone(0.5), tone(f64::NAN), tone(1.5)];
/// let results = solve_batch(&records, &[1], &Options::new())?;
/// assert!(results[0].is_ok() && results[1].is_err() && results[2].is_ok());
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
pub fn solve_batch(
    records: &[impl AsRef<[Complex64]> + Sync],
    multiplicities: &[u32],
    options: &Options,
) -> Result<Vec<Result<Solution>>> {
    let record = |index: usize| Samples::Complex(records[index].as_ref());
    solve_each(records.len(), record, multiplicities, options, |solve| solve())
}

/// Runs [`solve_real`](crate::solve_real) on each record, as [`solve_batch`] does for complex ones.
///
/// # Errors
///
/// As [`solve_batch`].
pub fn solve_real_batch(
    records: &[impl AsRef<[f64]> + Sync],
    multiplicities: &[u32],
    options: &Options,
) -> Result<Vec<Result<Solution>>> {
    let record = |index: usize| Samples::Real(records[index].as_ref());
    solve_each(records.len(), record, multiplicities, options, |solve| solve())
}

/// `enclose` runs each record's solve on the thread that takes it, so that the C API can catch a panic there.
pub fn solve_each<'a, T: Send + Sync>(
    n_records: usize,
    record: impl Fn(usize) -> Samples<'a> + Sync,
    multiplicities: &[u32],
    options: &Options,
    enclose: impl Fn(&dyn Fn() -> Result<Solution>) -> T + Sync,
) -> Result<Vec<T>> {
    check_record_count(n_records)?;
    let mut checks = (0..n_records)
        .map(&record)
        .map(|samples| request::check(samples.len(), matches!(samples, Samples::Real(_)), multiplicities, options));
    if let Some(Err(error)) = checks.next()
        && checks.all(|check| check.is_err())
    {
        return Err(error);
    }

    let results = try_collected((0..n_records).map(|_| OnceLock::new()))?;
    Queue::new(n_records).run(options, &|index, listener| {
        let solve = || solve_record(record(index), multiplicities, options, Progress::new(listener));
        results[index].get_or_init(|| enclose(&solve));
    })?;
    try_collected(results.into_iter().map(|result| result.into_inner().expect("only a cancelled queue skips a job")))
}

type Listener<'a> = &'a dyn Fn(f64) -> ControlFlow<()>;

/// Does the job with this index, and tells the listener how far it has come.
type Job<'a> = &'a (dyn Fn(usize, Listener) + Sync);

/// Jobs that threads take in turn.
#[derive(Default)]
struct Queue {
    len: usize,
    next: AtomicUsize,
    finished: Mutex<usize>,
    emptied: Condvar,
    stopped: AtomicBool,
}

impl Queue {
    fn new(len: usize) -> Self {
        Self { len, ..Self::default() }
    }

    fn run(&self, options: &Options, job: Job) -> Result<()> {
        let progress = Progress::of(options);
        progress.poll()?;
        let report = |share: f64| {
            if options.progress.is_some() && progress.reach((self.finished() as f64 + share) / self.len as f64).is_err()
            {
                self.stopped.store(true, Relaxed);
            }
            self.verdict()
        };
        thread::scope(|scope| {
            let _stop = StopOnPanic(self);
            let assist = || {
                let _stop = StopOnPanic(self);
                self.work(job, &|_| self.verdict());
            };
            // If the system refuses a thread, those that there are do its work.
            let assistants: Vec<_> = (1..self.n_threads(options))
                .map_while(|_| thread::Builder::new().spawn_scoped(scope, assist).ok())
                .collect();
            self.work(job, &report);
            while !self.wait() && report(0.0).is_continue() {}
            // The scope alone waits for the closures to return, not for their threads to leave the library's code.
            for assistant in assistants {
                assistant.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
            }
        });
        progress.reach(1.0)
    }

    fn n_threads(&self, options: &Options) -> usize {
        match options.threads {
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
        let waited = self.emptied.wait_timeout_while(finished, POLL_INTERVAL, |finished| *finished < self.len);
        !waited.unwrap_or_else(PoisonError::into_inner).1.timed_out()
    }

    fn finished(&self) -> usize {
        *self.finished.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn verdict(&self) -> ControlFlow<()> {
        if self.stopped.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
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
