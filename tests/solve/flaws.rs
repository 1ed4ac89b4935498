//! Lines that are not ideal, each of which must come back as one.

use std::f64::consts::TAU;

use decimated_homotopy::{Complex64, Options, Solution, Warnings, solve_real};
use fastrand::Rng;

use crate::signal::normal;
use crate::{rms, wave};

const LEN: usize = 600;
const ANGLE: f64 = 0.8;
const BIN: f64 = TAU / LEN as f64;

/// The logarithm of an envelope at each sample, which holds neither a mean nor a slope.
struct Flaw {
    exponent: Vec<Complex64>,
    /// Of the line, over the record.
    decay: f64,
}

impl Flaw {
    /// Of this shape over times from 0 to 1, and of this impurity.
    fn new(decay: f64, impurity: f64, mut shape: impl FnMut(f64) -> Complex64) -> Self {
        let times = wave(LEN, |k| k / LEN as f64);
        let power: Vec<f64> = times.iter().map(|time| (-2.0 * decay * time).exp()).collect();
        let mean = |value: &dyn Fn(usize) -> Complex64| {
            (0..LEN).map(|k| value(k) * power[k]).sum::<Complex64>() / power.iter().sum::<f64>()
        };
        let raw: Vec<Complex64> = times.iter().map(|&time| shape(time)).collect();
        let middle = mean(&|k| times[k].into()).re;
        let level = mean(&|k| raw[k]);
        let slope = mean(&|k| raw[k] * (times[k] - middle)) / mean(&|k| (times[k] - middle).powi(2).into());
        let left = |k: usize| raw[k] - level - slope * (times[k] - middle);
        let size = mean(&|k| left(k).norm_sqr().into()).re.sqrt();
        Self {
            exponent: (0..LEN).map(|k| left(k) * impurity / size).collect(),
            decay,
        }
    }

    /// A random walk of the phase, or of the amplitude.
    fn wandering(rng: &mut Rng, part: Complex64, impurity: f64) -> Self {
        let mut walk = 0.0;
        Self::new(0.0, impurity, |_| {
            walk += normal(rng).re;
            part * walk
        })
    }

    fn sample(&self, k: f64) -> f64 {
        (self.exponent[k as usize] + Complex64::new(-self.decay * k / LEN as f64, ANGLE * k))
            .exp()
            .re
    }
}

/// The flawed line, a true pair a bin apart, and noise.
fn record(rng: &mut Rng, flaw: &Flaw, noise: f64) -> Vec<f64> {
    wave(LEN, |k| {
        flaw.sample(k) + (2.0 * k).cos() + ((2.0 + BIN) * k + 1.0).cos() + noise * normal(rng).re
    })
}

#[track_caller]
fn assert_one_line_and_the_pair(found: &Solution, impurity: f64) {
    assert_eq!(found.multiplicities, [1; 3], "{found:?}");
    assert!(
        (found.angles[0] - ANGLE).abs() < 0.01 * BIN && found.warnings.is_empty(),
        "{found:?}"
    );
    assert!((0.6..1.3).contains(&(found.impurity[0] / impurity)), "{found:?}");
    assert_eq!(found.impurity[1..], [0.0; 2]);
}

#[test]
fn a_line_whose_phase_or_amplitude_wanders_is_one_line_with_its_impurity() {
    let rng = &mut Rng::with_seed(1);
    for (part, impurity) in [(Complex64::I, 5e-4), (Complex64::I, 0.03), (Complex64::ONE, 0.01)].repeat(3) {
        let flaw = Flaw::wandering(rng, part, impurity);
        let found = solve_real(&record(rng, &flaw, 0.5 * impurity), &[], &Options::new()).unwrap();
        assert_one_line_and_the_pair(&found, impurity);
    }
}

#[test]
fn so_is_one_that_drifts_or_has_a_gaussian_decay_or_a_falling_pitch() {
    let rng = &mut Rng::with_seed(2);
    for impurity in [0.003, 0.02] {
        for flaw in [
            Flaw::new(0.0, impurity, |time| Complex64::I * time * time),
            Flaw::new(3.0, impurity, |time| (-time * time).into()),
            Flaw::new(3.0, impurity, |time| Complex64::I * (-6.0 * time).exp()),
        ] {
            let options = Options::new().damped(flaw.decay > 0.0);
            assert_one_line_and_the_pair(
                &solve_real(&record(rng, &flaw, 0.1 * impurity), &[], &options).unwrap(),
                impurity,
            );
        }
    }
}

#[test]
fn error_bars_allow_for_the_part_of_a_flaw_that_looks_like_a_frequency() {
    let rng = &mut Rng::with_seed(3);
    let mut scores = Vec::new();
    for _ in 0..20 {
        let mut phase = 0.0;
        let record = wave(LEN, |k| {
            phase += 2e-3 * normal(rng).re;
            (ANGLE * k + phase).cos() + 3e-3 * normal(rng).re
        });
        let found = solve_real(&record, &[], &Options::new().tolerance(0.1)).unwrap();
        scores.push((found.angles[0] - ANGLE) / found.angle_std[0]);
    }
    assert!((0.7..2.5).contains(&rms(scores.iter().copied())), "{scores:?}");
}

#[test]
fn a_wide_sweep_and_a_bell_are_one_line_with_advice() {
    let rng = &mut Rng::with_seed(4);
    let sweep: fn(f64) -> f64 = |k| (TAU * (0.1 * k + 1.5e-6 * (k - 499.5).powi(2))).cos();
    let bell: fn(f64) -> f64 = |k| (TAU * 0.1 * k).cos() * (-((k - 499.5) / 400.0).powi(2)).exp();
    for shape in [sweep, bell] {
        let found = solve_real(&wave(1000, |k| shape(k) + 0.01 * normal(rng).re), &[], &Options::new()).unwrap();
        assert!(
            found.multiplicities == [1] && (found.angles[0] - TAU * 0.1).abs() < found.angle_std[0],
            "{found:?}"
        );
        assert!(
            found.impurity[0] > 0.3 && found.advice.contains("`tolerance`"),
            "{found:?}"
        );
    }
}

#[test]
fn what_a_tolerated_departure_can_explain_is_no_node_and_no_misfit() {
    let rng = &mut Rng::with_seed(5);
    let with_sideband = |rng: &mut Rng, size: f64| {
        wave(LEN, |k| {
            (ANGLE * k).cos() + size * ((ANGLE + 1.5 * BIN) * k).cos() + 1e-3 * normal(rng).re
        })
    };
    let weak = with_sideband(rng, 0.05);
    let tolerant = Options::new().tolerance(0.1);
    assert_eq!(solve_real(&weak, &[], &Options::new()).unwrap().multiplicities, [1, 1]);
    assert!(
        solve_real(&weak, &[1], &Options::new())
            .unwrap()
            .warnings
            .contains(Warnings::MISFIT)
    );
    for shape in [&[][..], &[1]] {
        let found = solve_real(&weak, shape, &tolerant).unwrap();
        assert!(found.multiplicities == [1] && found.warnings.is_empty(), "{found:?}");
        assert!((0.035..0.06).contains(&found.impurity[0]), "{found:?}");
    }
    assert_eq!(
        solve_real(&with_sideband(rng, 0.4), &[], &tolerant)
            .unwrap()
            .multiplicities,
        [1, 1]
    );
}

#[test]
fn a_tolerance_does_not_hide_a_weak_line_far_away() {
    let rng = &mut Rng::with_seed(6);
    let record = wave(LEN, |k| {
        (ANGLE * k).cos() + 1e-3 * (3.0 * ANGLE * k).cos() + 1e-4 * normal(rng).re
    });
    assert_eq!(
        solve_real(&record, &[], &Options::new().tolerance(0.1))
            .unwrap()
            .multiplicities,
        [1, 1]
    );
}

#[test]
fn a_flaw_leaves_no_lines_at_the_aliases_of_periodic_gaps() {
    let rng = &mut Rng::with_seed(7);
    let weights = wave(LEN, |k| f64::from(k % 20.0 < 12.0));
    for options in [Options::new(), Options::new().tolerance(0.1)] {
        let flaw = Flaw::wandering(rng, Complex64::I, 0.01);
        let found = solve_real(&record(rng, &flaw, 3e-3), &[], &options.weights(&weights)).unwrap();
        assert!(found.multiplicities == [1; 3] && found.impurity[0] > 0.0, "{found:?}");
    }
}

#[test]
fn a_mode_whose_frequency_and_flaw_differ_a_little_between_channels_is_one_line() {
    let rng = &mut Rng::with_seed(8);
    let mut channel = |shift: f64, noise: f64| {
        let flaw = Flaw::wandering(rng, Complex64::I, 0.005);
        let turned = |k: f64| {
            (flaw.exponent[k as usize] + Complex64::new(-k / 1000.0, (ANGLE + shift * BIN) * k))
                .exp()
                .re
        };
        wave(LEN, |k| turned(k) + noise * normal(rng).re)
    };
    let record = [channel(0.0, 1e-3), channel(0.01, 3e-3), channel(-0.005, 2e-3)].concat();
    let found = solve_real(&record, &[], &Options::new().damped(true).channels(3)).unwrap();
    assert!(
        found.multiplicities == [1] && (found.angles[0] - ANGLE).abs() < 0.01 * BIN,
        "{found:?}"
    );
}
