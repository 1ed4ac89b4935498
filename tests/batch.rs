//! Batches, progress and cancellation.

use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex};
use std::thread;

use decimated_homotopy::{Algorithm, Complex64, ErrorKind, Options, solve, solve_batch, solve_real, solve_real_batch};

/// A close pair and a far line, with errors that look like white noise. Each record has its own length.
fn records(count: u32) -> Vec<Vec<Complex64>> {
    let sample = |index: f64, k: f64| {
        let lines = [0.5, 0.51, 2.0].map(|angle| Complex64::cis((angle + 0.01 * index) * k + angle));
        lines.iter().sum::<Complex64>() + 1e-4 * Complex64::cis(k * k + index)
    };
    (0..count)
        .map(|index| (0..200 + index).map(|k| sample(index.into(), k.into())).collect())
        .collect()
}

/// Options whose callback notes each share, and cancels on hearing the `last`-th.
fn listening(threads: usize, last: usize) -> (Options, Arc<Mutex<Vec<f64>>>) {
    let (heard, caller) = (Arc::new(Mutex::new(Vec::new())), thread::current().id());
    let notes = Arc::clone(&heard);
    let options = Options::new().threads(threads).progress(move |done| {
        assert_eq!(thread::current().id(), caller);
        let mut notes = notes.lock().unwrap();
        notes.push(done);
        if notes.len() == last {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    (options, heard)
}

fn assert_rises_from_0_to_1(heard: &[f64]) {
    assert!(
        heard.is_sorted() && heard.first() == Some(&0.0) && heard.last() == Some(&1.0),
        "{heard:?}"
    );
}

#[test]
fn results_are_those_of_separate_calls_for_any_number_of_threads() {
    let mut complex = records(9);
    complex[2][7].re = f64::NAN;
    complex[0].truncate(3);
    let real: Vec<Vec<f64>> = complex
        .iter()
        .map(|record| record.iter().map(|sample| sample.re).collect())
        .collect();
    for multiplicities in [&[1, 1, 1][..], &[]] {
        let alone: Vec<_> = complex
            .iter()
            .map(|record| solve(record, multiplicities, &Options::new()))
            .collect();
        let real_alone: Vec<_> = real
            .iter()
            .map(|record| solve_real(record, multiplicities, &Options::new()))
            .collect();
        assert!(alone[2].is_err() && alone[3..].iter().chain(&real_alone[3..]).all(Result::is_ok));
        for threads in [0, 1, 2, 64] {
            let options = Options::new().threads(threads);
            assert_eq!(solve_batch(&complex, multiplicities, &options).unwrap(), alone);
            assert_eq!(solve_real_batch(&real, multiplicities, &options).unwrap(), real_alone);
        }
    }
}

#[test]
fn a_request_that_suits_no_record_is_one_error() {
    let kind = |multiplicities: &[u32], options| solve_batch(&records(3), multiplicities, &options).unwrap_err().kind();
    assert_eq!(kind(&[0], Options::new()), ErrorKind::InvalidMultiplicity);
    assert_eq!(kind(&[12; 12], Options::new()), ErrorKind::TooFewSamples);
    assert_eq!(kind(&[1], Options::new().band(2.0, 1.0)), ErrorKind::InvalidOption);
    assert_eq!(kind(&[1], Options::new().threads(usize::MAX)), ErrorKind::LimitExceeded);
    assert_eq!(solve_batch(&records(0), &[1], &Options::new()), Ok(Vec::new()));
}

#[test]
fn progress_rises_from_0_to_1_and_leaves_the_result_as_it_is() {
    let records = records(6);
    for algorithm in [Algorithm::Auto, Algorithm::Decimated] {
        let (options, heard) = listening(1, usize::MAX);
        let found = solve(&records[0], &[1, 1, 1], &options.algorithm(algorithm));
        assert_eq!(
            found,
            solve(&records[0], &[1, 1, 1], &Options::new().algorithm(algorithm))
        );
        assert_rises_from_0_to_1(&heard.lock().unwrap());
    }
    for threads in [1, 3] {
        let (options, heard) = listening(threads, usize::MAX);
        assert_eq!(
            solve_batch(&records, &[], &options),
            solve_batch(&records, &[], &Options::new())
        );
        assert_rises_from_0_to_1(&heard.lock().unwrap());
    }
}

#[test]
fn a_solve_can_be_cancelled_at_every_report() {
    let record = &records(1)[0];
    let (options, heard) = listening(1, usize::MAX);
    solve(record, &[], &options).unwrap();
    let n_reports = heard.lock().unwrap().len();
    assert!(n_reports > 3);
    for last in 1..=n_reports {
        let (options, heard) = listening(1, last);
        assert_eq!(solve(record, &[], &options).unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(heard.lock().unwrap().len(), last);
    }
}

#[test]
fn a_cancelled_batch_reports_no_more() {
    for (threads, last) in [(1, 1), (1, 30), (3, 1), (3, 2)] {
        let (options, heard) = listening(threads, last);
        assert_eq!(
            solve_batch(&records(20), &[], &options).unwrap_err().kind(),
            ErrorKind::Cancelled
        );
        assert_eq!(heard.lock().unwrap().len(), last);
    }
}

#[test]
fn a_panic_in_the_callback_reaches_the_caller() {
    let options = Options::new().threads(3).progress(|done| {
        assert!(done == 0.0, "the callback gave up");
        ControlFlow::Continue(())
    });
    let payload = panic::catch_unwind(AssertUnwindSafe(|| solve_batch(&records(20), &[], &options))).unwrap_err();
    assert_eq!(payload.downcast_ref::<&str>(), Some(&"the callback gave up"));
}
