//! `dh_solve_batch` and its result.

use std::ffi::{CString, c_char};
use std::ptr;

use super::arrays::{borrow_multiplicities, borrow_records, dh_complex};
use super::guard::catch;
use super::handout::{Viewed, hand_out};
use super::options::{dh_options, read_settings};
use super::solve::{Solved, dh_solution};
use super::status::{DH_OK, Failure, dh_status};
use crate::batch::solve_each;
use crate::error::try_collected;
use crate::kernels::Samples;
use crate::{Complex64, Solution};

/// What came of each record. One dh_free() of the batch frees its solutions too. Only the library allocates one.
#[repr(C)]
pub struct dh_batch {
    /// The length of the three arrays.
    pub n_records: usize,
    /// NULL for a record that was refused.
    pub solutions: *const *const dh_solution,
    /// What a call for that record alone would have returned.
    pub statuses: *const dh_status,
    /// Why the record was refused, in UTF-8; empty if it was not.
    pub messages: *const *const c_char,
}

/// A solution with its view, or a status with its message.
type Outcome = Result<(Solved, dh_solution), (dh_status, CString)>;

struct Batch {
    solutions: Vec<*const dh_solution>,
    statuses: Vec<dh_status>,
    messages: Vec<*const c_char>,
    /// What the pointers lead into.
    _outcomes: Vec<Outcome>,
}

impl Batch {
    fn new(results: Vec<Result<Solution, Failure>>) -> Result<Self, Failure> {
        let outcomes = try_collected(results.into_iter().map(|result| match result {
            Ok(solution) => {
                let solved = Solved::from(solution);
                let view = solved.view();
                Ok((solved, view))
            }
            Err(failure) => Err((failure.status, CString::new(failure.message).unwrap_or_default())),
        }))?;
        let each = || outcomes.iter().map(Outcome::as_ref);
        Ok(Self {
            solutions: try_collected(each().map(|outcome| outcome.map_or(ptr::null(), |(_, view)| view)))?,
            statuses: try_collected(each().map(|outcome| outcome.err().map_or(DH_OK, |(status, _)| *status)))?,
            messages: try_collected(each().map(|outcome| outcome.err().map_or(c"", |(_, text)| text).as_ptr()))?,
            _outcomes: outcomes,
        })
    }
}

impl Viewed for Batch {
    type View = dh_batch;

    fn view(&self) -> dh_batch {
        dh_batch {
            n_records: self.statuses.len(),
            solutions: self.solutions.as_ptr(),
            statuses: self.statuses.as_ptr(),
            messages: self.messages.as_ptr(),
        }
    }
}

/// # Safety
///
/// The pointers are as the header describes for `dh_solve_batch`.
unsafe fn solve_records<'a>(
    borrow: impl FnOnce(usize) -> Result<Samples<'a>, Failure>,
    (n_samples, n_records): (usize, usize),
    multiplicities: *const u32,
    n_nodes: usize,
    options: *const dh_options,
) -> Result<Batch, Failure> {
    // SAFETY: promised by the caller.
    let (multiplicities, settings) = unsafe {
        (
            borrow_multiplicities(multiplicities, n_nodes)?,
            read_settings(options, n_nodes)?,
        )
    };
    let len = settings.record_length(n_samples)?;
    let samples = borrow(len)?;
    // SAFETY: promised by the caller.
    let weights = unsafe { settings.weights(samples.len()) }?;
    let record = |index: usize| samples.slice(index * len..(index + 1) * len);
    Batch::new(solve_each(
        n_records,
        record,
        weights,
        multiplicities,
        &settings.options,
        |solve| catch(|| Ok(solve()?)),
    )?)
}

/// Runs dh_solve() on each of several records, on up to options->threads threads.
///
/// The results are those of separate calls, bit for bit. A record that is refused has its status in the batch, and
/// does not lose the others. The call itself fails if the request suits no record, or if it is cancelled.
///
/// samples  n_records records of n_samples values, one after another: the columns of a column-major matrix.
///          With channels, each record holds n_channels times as many
/// out      receives the batch, to be freed with dh_free(), or NULL on an error
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_solve_batch(
    samples: *const dh_complex,
    n_samples: usize,
    n_records: usize,
    multiplicities: *const u32,
    n_nodes: usize,
    options: *const dh_options,
    out: *mut *mut dh_batch,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to; both complex types are two doubles in C layout.
    unsafe {
        hand_out(out, || {
            let borrow = |len: usize| borrow_records(samples.cast::<Complex64>(), len, n_records).map(Samples::Complex);
            solve_records(borrow, (n_samples, n_records), multiplicities, n_nodes, options)
        })
    }
}

/// Runs dh_solve_real() on each of several records, as dh_solve_batch() does for complex ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_solve_real_batch(
    samples: *const f64,
    n_samples: usize,
    n_records: usize,
    multiplicities: *const u32,
    n_nodes: usize,
    options: *const dh_options,
    out: *mut *mut dh_batch,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let borrow = |len: usize| borrow_records(samples, len, n_records).map(Samples::Real);
            solve_records(borrow, (n_samples, n_records), multiplicities, n_nodes, options)
        })
    }
}
