//! Many records in one call.

use std::sync::OnceLock;

use num_complex::Complex64;

use crate::error::{Result, try_collected};
use crate::kernels::Samples;
use crate::limits::check_record_count;
use crate::options::Options;
use crate::progress::Progress;
use crate::queue::Queue;
use crate::request;
use crate::solution::Solution;
use crate::solve::solve_record;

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
    solve_each(
        records.len(),
        record,
        options.weights.as_deref(),
        multiplicities,
        options,
        |solve| solve(),
    )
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
    solve_each(
        records.len(),
        record,
        options.weights.as_deref(),
        multiplicities,
        options,
        |solve| solve(),
    )
}

/// `enclose` runs each record's solve on the thread that takes it, so that the C API can catch a panic there.
pub fn solve_each<'a, T: Send + Sync>(
    n_records: usize,
    record: impl Fn(usize) -> Samples<'a> + Sync,
    weights: Option<&[f64]>,
    multiplicities: &[u32],
    options: &Options,
    enclose: impl Fn(&dyn Fn() -> Result<Solution>) -> T + Sync,
) -> Result<Vec<T>> {
    check_record_count(n_records)?;
    let mut checks = (0..n_records)
        .map(&record)
        .map(|samples| request::check(samples, weights.is_some(), multiplicities, options));
    if let Some(Err(error)) = checks.next()
        && checks.all(|check| check.is_err())
    {
        return Err(error);
    }

    let mut total = 0usize;
    let ends = try_collected((0..weights.map_or(0, |_| n_records)).map(|index| {
        total = total.saturating_add(record(index).len());
        total
    }))?;
    if let Some(weights) = weights {
        request::check_weight_count(weights, total)?;
    }
    let weighted = |index: usize| {
        (
            record(index),
            weights.map(|all| &all[ends[index] - record(index).len()..ends[index]]),
        )
    };

    let results = try_collected((0..n_records).map(|_| OnceLock::new()))?;
    Queue::new(n_records).run(options.threads, &options.reporter(), &|index, listener| {
        let solve = || solve_record(weighted(index), multiplicities, options, Progress::new(listener));
        results[index].get_or_init(|| enclose(&solve));
    })?;
    try_collected(
        results
            .into_iter()
            .map(|result| result.into_inner().expect("only a cancelled queue skips a job")),
    )
}
