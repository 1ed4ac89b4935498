//! The default solve through the public API, by the class of problem.

mod advice;
mod band;
mod channels;
mod choice;
mod crowded;
mod detection;
mod flaws;
mod gaps;
mod noise;
mod one_cluster;
mod records;
mod refusals;
mod signal;
mod structure;
mod symmetry;
mod warnings;

use decimated_homotopy::{Options, Solution, solve, solve_real};
use fastrand::Rng;
use signal::Signal;

/// What kind of record a signal is turned into, and how it is fitted.
#[derive(Clone, Copy, Debug, Default)]
struct Kind {
    real: bool,
    damped: bool,
}

const COMPLEX: Kind = Kind {
    real: false,
    damped: false,
};
const REAL: Kind = Kind {
    real: true,
    damped: false,
};

/// The noise at which the largest bound on an angle is `error / N`.
fn noise_for(signal: &Signal, kind: Kind, error: f64) -> f64 {
    error / signal.len as f64 / signal.bound(kind.real, kind.damped).into_iter().fold(0.0, f64::max)
}

fn fit(rng: &mut Rng, signal: &Signal, kind: Kind, noise: f64, shape: &[u32]) -> Solution {
    let options = Options::new().damped(kind.damped);
    match kind.real {
        true => solve_real(&signal.real(rng, noise), shape, &options).unwrap(),
        false => solve(&signal.complex(rng, noise), shape, &options).unwrap(),
    }
}

fn rms(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values
        .into_iter()
        .fold((0.0, 0.0), |(sum, count), value| (sum + value * value, count + 1.0));
    f64::sqrt(sum / count)
}

/// The errors of the angles in units of their standard errors. The signal's lines ascend.
fn scores(signal: &Signal, found: &Solution) -> Vec<f64> {
    let errors = signal
        .lines
        .iter()
        .zip(&found.angles)
        .map(|(line, angle)| angle - line.angle);
    errors.zip(&found.angle_std).map(|(error, std)| error / std).collect()
}

fn wave(len: usize, sample: impl FnMut(f64) -> f64) -> Vec<f64> {
    (0..len).map(|k| k as f64).map(sample).collect()
}

/// The answer must have the signal's structure, no warning, and errors within its error bars.
#[track_caller]
fn assert_has_lines(signal: &Signal, found: &Solution) {
    assert!(
        found.multiplicities == signal.shape() && found.warnings.is_empty(),
        "{signal:?}: {found:?}"
    );
    assert!(
        scores(signal, found).iter().all(|score| score.abs() < 5.0),
        "{signal:?}: {found:?}"
    );
}

/// Fits each signal at noise that allows an error of `error / N`. Over all of them, the errors must be those of
/// the bound, and so must the error bars.
#[track_caller]
fn assert_reaches_the_bound(rng: &mut Rng, signals: &[Signal], kind: Kind, error: f64) {
    let mut all = Vec::new();
    for signal in signals {
        let noise = noise_for(signal, kind, error);
        let found = fit(rng, signal, kind, noise, &signal.shape());
        assert!(found.warnings.is_empty(), "{kind:?} {signal:?}: {found:?}");
        for (std, bound) in found.angle_std.iter().zip(signal.bound(kind.real, kind.damped)) {
            assert!(
                (0.6..1.6).contains(&(std / (noise * bound))),
                "{kind:?} {signal:?}: {found:?}"
            );
        }
        all.extend(scores(signal, &found));
    }
    assert!(all.iter().all(|score| score.abs() < 5.0), "{kind:?}: {all:?}");
    assert!((0.6..1.4).contains(&rms(all.iter().copied())), "{kind:?}: {all:?}");
}
