//! The four solves refuse a request or give a well-formed solution, and a batch agrees with a single call,
//! whatever the samples of weight 0 hold.
#![no_main]

use std::f64::consts::PI;
use std::{ptr, slice};

use decimated_homotopy::Complex64;
use decimated_homotopy_fuzz::declarations::{
    self, DH_ERROR_CANCELLED, DH_NOISE_COUNTS, DH_NOISE_OUTLIERS, Options, Solution, Solve, SolveBatch, dh_free,
};
use decimated_homotopy_fuzz::inputs::{Number, Point, Record, Weights, multiplicity};
use decimated_homotopy_fuzz::{cancelling, succeeded, text};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;

/// Small requests keep a run to milliseconds.
const MOST_NODES: usize = 3;
const MOST_CHANNELS: u8 = 4;
const MOST_PROBES: usize = 4;
/// One more than the nodes that may be given, so that `max_nodes` falls on either side of their number.
const MOST_WANTED: u8 = MOST_NODES as u8 + 1;
/// A short record is fitted on its samples, and the others on a summary of each cluster.
const LENGTHS: [u16; 4] = [48, 256, 800, 3000];
/// A search that goes on longer is cancelled.
const MOST_REPORTS: usize = 100;

#[derive(Arbitrary, Debug)]
struct Request {
    /// Which of the lengths is the limit, and the length.
    n_samples: (u8, u16),
    real: bool,
    damped: bool,
    decays_only: bool,
    omit_nan: bool,
    noise: u8,
    max_multiplicity: u8,
    n_channels: u8,
    weights: Option<Weights>,
    /// Samples that are NaN where these are 0.
    holes: Option<Weights>,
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
    choice: Option<Choice>,
}

/// The options that bear on the choice of model. Only the default algorithm takes any.
#[derive(Arbitrary, Debug)]
struct Choice {
    tolerance: Number,
    false_alarm: Number,
    max_nodes: u8,
    probes: Vec<Point>,
    /// Probes at the known nodes, where nothing is left to detect.
    probes_known: bool,
}

impl Choice {
    fn probe_nodes(&self, known: &[Complex64]) -> Vec<Complex64> {
        let free = self.probes.iter().take(MOST_PROBES).map(|point| point.value());
        let at_known = known.iter().copied().filter(|_| self.probes_known);
        free.chain(at_known).collect()
    }

    fn apply(&self, options: &mut Options) {
        options.tolerance = as_share(self.tolerance);
        options.false_alarm = as_share(self.false_alarm);
        options.max_nodes = (self.max_nodes % (MOST_WANTED + 1)).into();
    }
}

/// Mostly from 0 to a half, where it is accepted. Raw numbers stay as they are, to be refused.
fn as_share(number: Number) -> f64 {
    match number {
        Number::Raw(value) => value,
        _ => number.value().abs() % 0.5,
    }
}

/// What the header promises of the fields that say what a solution could have missed.
unsafe fn check_limits(fit: &Solution, options: &Options) {
    let n_sought = fit.n_nodes.checked_sub(options.n_known_nodes).unwrap();
    assert!(
        options.max_nodes == 0 || n_sought <= options.max_nodes as usize,
        "{n_sought}"
    );
    assert_eq!(fit.n_probes, options.n_probes);
    // SAFETY: the header gives the length of each array.
    unsafe {
        let impurity = slice::from_raw_parts(fit.impurity, fit.n_nodes);
        let resolution = slice::from_raw_parts(fit.resolution, fit.n_nodes);
        let limits = slice::from_raw_parts(fit.detection_limits, fit.n_channels * fit.n_probes);
        for (name, values) in [("impurity", impurity), ("resolution", resolution), ("limits", limits)] {
            assert!(values.iter().all(|&value| value >= 0.0), "{name}: {values:?}");
        }
        assert!(
            resolution[n_sought..].iter().all(|&known| known == 0.0),
            "{resolution:?}"
        );
    }
}

/// What the header promises of the fields that say how far to trust a solution for `count` samples in all.
unsafe fn check_doubts(fit: &Solution, options: &Options, count: usize) {
    // SAFETY: the header gives the length of each array.
    unsafe {
        let node_warnings = slice::from_raw_parts(fit.node_warnings, fit.n_nodes);
        assert!(node_warnings.iter().all(|own| own & !fit.warnings == 0));
        let advice = text(fit.advice);
        assert!(
            advice.is_ascii() && advice.is_empty() == (fit.warnings == 0),
            "{}: {advice}",
            fit.warnings
        );
        for errors in [fit.amplitude_std, fit.phase_std] {
            let errors = slice::from_raw_parts(errors, fit.n_channels * fit.n_coefficients);
            assert!(errors.iter().all(|&error| error >= 0.0), "{errors:?}");
        }
        let outliers = slice::from_raw_parts(fit.outliers, fit.n_outliers);
        assert!(outliers.is_sorted_by(|a, b| a < b) && (outliers.is_empty() || options.noise == DH_NOISE_OUTLIERS));
        let was_read = |index: usize| options.weights.is_null() || *options.weights.add(index) > 0.0;
        assert!(
            outliers.iter().all(|&index| index < count && was_read(index)),
            "{outliers:?}"
        );
    }
}

/// Returns the nodes.
unsafe fn check<'a>(fit: &'a Solution, real: bool, options: &Options, count: usize) -> &'a [Complex64] {
    // SAFETY: the header gives the length of each array.
    unsafe {
        let column = |values: *const f64| slice::from_raw_parts(values, fit.n_nodes);
        let least = if real { 0.0 } else { (-PI).next_up() };
        assert!(
            column(fit.angles).iter().all(|angle| (least..=PI).contains(angle)),
            "{:?}",
            column(fit.angles)
        );
        assert!(column(fit.decays).iter().all(|decay| decay.is_finite()));
        let errors = [column(fit.angle_std), column(fit.decay_std)].concat();
        assert!(errors.iter().all(|&error| error >= 0.0), "{errors:?}");
        assert!(fit.residual_rms >= 0.0 && fit.residual_max >= 0.0);
        let multiplicities = slice::from_raw_parts(fit.multiplicities, fit.n_nodes);
        assert_eq!(multiplicities.iter().sum::<u32>() as usize, fit.n_coefficients);
        assert_eq!(fit.n_channels, options.n_channels.max(1));
        for (&multiplicity, &angle) in multiplicities
            .iter()
            .zip(column(fit.angles))
            .rev()
            .skip(options.n_known_nodes)
        {
            assert!(
                options.max_multiplicity == 0 || multiplicity <= options.max_multiplicity,
                "{multiplicities:?}"
            );
            assert!(options.decays_only == 0 || angle == 0.0, "{angle}");
        }
        check_doubts(fit, options, count);
        check_limits(fit, options);
        let nodes = slice::from_raw_parts(fit.nodes, fit.n_nodes);
        let coefficients = slice::from_raw_parts(fit.coefficients, fit.n_channels * fit.n_coefficients);
        assert!(nodes.iter().chain(coefficients).all(|value| value.is_finite()));
        nodes
    }
}

/// Any weights are those of two such records.
unsafe fn run<T: Copy + From<f64>>(
    request: &Request,
    samples: &[T],
    options: &Options,
    solve: Solve<T>,
    batch: SolveBatch<T>,
) {
    let (count, len) = (samples.len(), samples.len() / options.n_channels.max(1));
    let shape: Vec<u32> = request
        .multiplicities
        .iter()
        .copied()
        .take(MOST_NODES)
        .map(multiplicity)
        .collect();
    let (mut alone, mut both) = (ptr::dangling_mut(), ptr::null_mut());
    // SAFETY: each array has the length that the header asks for.
    unsafe {
        let status = solve(samples.as_ptr(), len, shape.as_ptr(), shape.len(), options, &mut alone);
        assert_eq!(succeeded(status), !alone.is_null());
        let nodes = alone.as_ref().map(|fit| check(fit, request.real, options, count));
        assert!(nodes.is_none_or(|nodes| shape.is_empty() || nodes.len() == shape.len() + options.n_known_nodes));
        if request.threads_of_batch.is_some() && status != DH_ERROR_CANCELLED {
            let mut twice = samples.repeat(2);
            let hidden =
                (count..2 * count).filter(|&index| !options.weights.is_null() && *options.weights.add(index) == 0.0);
            hidden.for_each(|index| twice[index] = f64::NAN.into());
            let overall = batch(twice.as_ptr(), len, 2, shape.as_ptr(), shape.len(), options, &mut both);
            if succeeded(overall) {
                assert_eq!(slice::from_raw_parts((*both).statuses, (*both).n_records), [status; 2]);
                assert_eq!(
                    (*(*both).solutions.add(1))
                        .as_ref()
                        .map(|fit| check(fit, request.real, options, count)),
                    nodes
                );
            } else {
                assert!(overall == status || overall == DH_ERROR_CANCELLED);
            }
        }
        dh_free(alone.cast());
        dh_free(both.cast());
    }
}

/// All channels, one after another.
fn samples(request: &Request, options: &Options) -> Vec<Complex64> {
    let len = request.n_samples.1 % LENGTHS[usize::from(request.n_samples.0) % LENGTHS.len()];
    let channels = (0..options.n_channels.max(1)).flat_map(|channel| request.record.channel(len, channel));
    // Any other samples are nearly always refused as counts.
    let as_count = |sample: Complex64| (16.0 * sample.re).abs().round().into();
    let mut samples: Vec<Complex64> = match options.noise {
        DH_NOISE_COUNTS if request.noise < 128 => channels.map(as_count).collect(),
        _ => channels.collect(),
    };
    let holes = request
        .holes
        .as_ref()
        .map_or_else(Vec::new, |holes| holes.values(samples.len()));
    samples
        .iter_mut()
        .zip(holes)
        .filter(|(_, kept)| *kept == 0.0)
        .for_each(|(sample, _)| sample.re = f64::NAN);
    samples
}

fuzz_target!(|request: Request| {
    let known = request
        .known
        .iter()
        .take(MOST_NODES)
        .map(|&(node, byte)| (node.value(), multiplicity(byte)));
    let (known_nodes, known_multiplicities): (Vec<_>, Vec<_>) = known.unzip();
    let choice = request.choice.as_ref();
    let probes = choice.map_or_else(Vec::new, |choice| choice.probe_nodes(&known_nodes));
    let guess = request.guess.map(|nodes| nodes.map(Point::value));
    let (algorithm, pruning, radius) = request.algorithm.unwrap_or((0, 0, Number::Zero));
    let (low, high) = request.band.unwrap_or((Number::Zero, Number::Zero));
    let mut reports_left = request
        .cancel_at
        .map_or(MOST_REPORTS, |count| usize::from(count) % MOST_REPORTS + 1);
    let mut options = Options {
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
        max_multiplicity: (request.max_multiplicity % 4).into(),
        decays_only: request.decays_only.into(),
        omit_nan: request.omit_nan.into(),
        noise: if request.noise == u8::MAX {
            3
        } else {
            (request.noise % 3).into()
        },
        n_channels: (request.n_channels % (MOST_CHANNELS + 1)).into(),
        n_probes: probes.len(),
        probe_nodes: probes.as_ptr(),
        ..cancelling(&raw mut reports_left)
    };
    if let Some(choice) = choice {
        choice.apply(&mut options);
    }
    let samples = samples(&request, &options);
    let weights = request
        .weights
        .as_ref()
        .map(|weights| weights.values(samples.len()).repeat(2));
    options.weights = weights.as_ref().map_or(ptr::null(), |weights| weights.as_ptr());
    // SAFETY: what the options point to outlives the calls.
    unsafe {
        if request.real {
            let samples: Vec<f64> = samples.iter().map(|sample| sample.re).collect();
            run(
                &request,
                &samples,
                &options,
                declarations::dh_solve_real,
                declarations::dh_solve_real_batch,
            );
        } else {
            run(
                &request,
                &samples,
                &options,
                declarations::dh_solve,
                declarations::dh_solve_batch,
            );
        }
    }
});
