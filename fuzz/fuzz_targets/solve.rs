//! The four solves refuse a request or give a well-formed solution, and a batch agrees with a single call.
#![no_main]

use std::f64::consts::PI;
use std::{ptr, slice};

use decimated_homotopy::Complex64;
use decimated_homotopy_fuzz::declarations::{self, DH_ERROR_CANCELLED, Options, Solution, Solve, SolveBatch, dh_free};
use decimated_homotopy_fuzz::inputs::{Number, Point, Record, multiplicity};
use decimated_homotopy_fuzz::{cancelling, succeeded};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;

/// Small requests keep a run to milliseconds.
const MOST_NODES: usize = 3;
const SHORT: u8 = 48;
/// A search that goes on longer is cancelled.
const MOST_REPORTS: usize = 100;

#[derive(Arbitrary, Debug)]
struct Request {
    /// One in eight stands for itself, and the rest for a short record.
    n_samples: u8,
    real: bool,
    damped: bool,
    record: Record,
    multiplicities: Vec<u8>,
    band: Option<(Number, Number)>,
    known: Vec<(Point, u8)>,
    guess: Option<[Point; MOST_NODES]>,
    noise_bound: Number,
    /// With its pruning and initial radius.
    algorithm: Option<(u8, u8, Number)>,
    decimation: Option<u8>,
    threads_of_batch: Option<u8>,
    cancel_at: Option<u8>,
}

/// Returns the nodes.
unsafe fn check(fit: &Solution, real: bool) -> &[Complex64] {
    // SAFETY: the header gives the length of each array.
    unsafe {
        let column = |values: *const f64| slice::from_raw_parts(values, fit.n_nodes);
        let least = if real { 0.0 } else { (-PI).next_up() };
        assert!(column(fit.angles).iter().all(|angle| (least..=PI).contains(angle)), "{:?}", column(fit.angles));
        assert!(column(fit.decays).iter().all(|decay| decay.is_finite()));
        let errors = [column(fit.angle_std), column(fit.decay_std)].concat();
        assert!(errors.iter().all(|&error| error >= 0.0), "{errors:?}");
        assert!(fit.residual_rms >= 0.0 && fit.residual_max >= 0.0);
        let order: u32 = slice::from_raw_parts(fit.multiplicities, fit.n_nodes).iter().sum();
        assert_eq!(order as usize, fit.n_coefficients);
        let nodes = slice::from_raw_parts(fit.nodes, fit.n_nodes);
        let coefficients = slice::from_raw_parts(fit.coefficients, fit.n_coefficients);
        assert!(nodes.iter().chain(coefficients).all(|value| value.is_finite()));
        nodes
    }
}

unsafe fn run<T: Copy>(request: &Request, samples: &[T], options: &Options, solve: Solve<T>, batch: SolveBatch<T>) {
    let shape: Vec<u32> = request.multiplicities.iter().copied().take(MOST_NODES).map(multiplicity).collect();
    let (mut alone, mut both) = (ptr::dangling_mut(), ptr::null_mut());
    // SAFETY: each array has the length that the header asks for.
    unsafe {
        let status = solve(samples.as_ptr(), samples.len(), shape.as_ptr(), shape.len(), options, &mut alone);
        assert_eq!(succeeded(status), !alone.is_null());
        let nodes = alone.as_ref().map(|fit| check(fit, request.real));
        assert!(nodes.is_none_or(|nodes| shape.is_empty() || nodes.len() == shape.len() + options.n_known_nodes));
        if request.threads_of_batch.is_some() && status != DH_ERROR_CANCELLED {
            let twice = samples.repeat(2);
            let overall = batch(twice.as_ptr(), samples.len(), 2, shape.as_ptr(), shape.len(), options, &mut both);
            if succeeded(overall) {
                assert_eq!(slice::from_raw_parts((*both).statuses, (*both).n_records), [status; 2]);
                assert_eq!((*(*both).solutions.add(1)).as_ref().map(|fit| check(fit, request.real)), nodes);
            } else {
                assert!(overall == status || overall == DH_ERROR_CANCELLED);
            }
        }
        dh_free(alone.cast());
        dh_free(both.cast());
    }
}

fuzz_target!(|request: Request| {
    let known = request.known.iter().take(MOST_NODES).map(|&(node, byte)| (node.value(), multiplicity(byte)));
    let (known_nodes, known_multiplicities): (Vec<_>, Vec<_>) = known.unzip();
    let guess = request.guess.map(|nodes| nodes.map(Point::value));
    let (algorithm, pruning, radius) = request.algorithm.unwrap_or((0, 0, Number::Zero));
    let (low, high) = request.band.unwrap_or((Number::Zero, Number::Zero));
    let mut reports_left = request.cancel_at.map_or(MOST_REPORTS, |count| usize::from(count) % MOST_REPORTS + 1);
    let options = Options {
        algorithm: (algorithm % 6).into(),
        pruning: (pruning % 9).into(),
        decimation: request.decimation.unwrap_or(0).into(),
        initial_nodes: guess.as_ref().map_or(ptr::null(), |nodes| nodes.as_ptr()),
        initial_radius: radius.value(),
        noise_bound: request.noise_bound.value(),
        damped: request.damped.into(),
        threads: request.threads_of_batch.unwrap_or(0).into(),
        band_low: low.value(),
        band_high: high.value(),
        n_known_nodes: known_nodes.len(),
        known_nodes: known_nodes.as_ptr(),
        known_multiplicities: known_multiplicities.as_ptr(),
        ..cancelling(&raw mut reports_left)
    };
    let samples =
        request.record.samples(if request.n_samples % 8 == 7 { request.n_samples } else { request.n_samples % SHORT });
    // SAFETY: what the options point to outlives the calls.
    unsafe {
        if request.real {
            let samples: Vec<f64> = samples.iter().map(|sample| sample.re).collect();
            run(&request, &samples, &options, declarations::dh_solve_real, declarations::dh_solve_real_batch);
        } else {
            run(&request, &samples, &options, declarations::dh_solve, declarations::dh_solve_batch);
        }
    }
});
