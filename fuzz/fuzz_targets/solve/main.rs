//! The four solves refuse a request or give a well-formed solution, and a batch agrees with a single call.
//!
//! Run with `cargo fuzz run solve --sanitizer none -- -max_len=300 -len_control=0`.
#![no_main]

#[path = "../common/mod.rs"]
mod common;
mod declarations;

use std::f64::consts::PI;
use std::ffi::{c_int, c_void};
use std::{ptr, slice};

use common::{Number, Point, dh_free, succeeded};
use decimated_homotopy::Complex64;
use declarations::{Options, Solution, Solve, SolveBatch};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;

/// Small requests keep a run to milliseconds.
const MOST_NODES: usize = 3;
const MOST_MULTIPLICITY: u8 = 3;
/// A search that goes on longer is cancelled.
const MOST_REPORTS: usize = 300;
const DH_ERROR_CANCELLED: i32 = 13;

#[derive(Arbitrary, Debug)]
struct Request {
    n_samples: u8,
    real: bool,
    damped: bool,
    /// Each line's node, its coefficient, and its power of `k`.
    lines: Vec<(Point, Point, u8)>,
    noise: Number,
    multiplicities: Vec<u8>,
    replaced: Vec<(u8, Point)>,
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

impl Request {
    fn samples(&self) -> Vec<Complex64> {
        let sample = |k: u8| {
            let line = |&(node, size, power): &(Point, Point, u8)| {
                size.value() * node.value().powu(k.into()) * f64::from(k).powi((power % MOST_MULTIPLICITY).into())
            };
            let noise = self.noise.value() * Complex64::cis(f64::from(k).powi(3));
            let replaced = self.replaced.iter().find(|(index, _)| *index == k);
            replaced.map_or_else(|| self.lines.iter().map(line).sum::<Complex64>() + noise, |(_, point)| point.value())
        };
        (0..self.n_samples).map(sample).collect()
    }
}

fn multiplicity(byte: u8) -> u32 {
    if byte == u8::MAX { 0 } else { u32::from(byte % MOST_MULTIPLICITY) + 1 }
}

/// The context counts down the reports that are left.
unsafe extern "C" fn count_down(done: f64, context: *mut c_void) -> c_int {
    assert!((0.0..=1.0).contains(&done));
    // SAFETY: the target passes its counter.
    let left = unsafe { &mut *context.cast::<usize>() };
    *left = left.checked_sub(1).expect("no report follows a cancellation");
    (*left == 0).into()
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
    let mut reports_left = request.cancel_at.map_or(MOST_REPORTS, |count| usize::from(count) + 1);
    let options = Options {
        struct_size: size_of::<Options>(),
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
        progress: count_down,
        progress_context: (&raw mut reports_left).cast(),
    };
    let samples = request.samples();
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
