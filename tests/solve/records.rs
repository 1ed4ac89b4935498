//! Several clusters, real and damped records, and known nodes.

use std::f64::consts::{PI, TAU};

use decimated_homotopy::{Complex64, Options, solve_real};
use fastrand::Rng;

use crate::signal::Signal;
use crate::{COMPLEX, Kind, REAL, assert_reaches_the_bound, fit, rms, scores};

const KINDS: [Kind; 4] = [
    COMPLEX,
    REAL,
    Kind {
        real: false,
        damped: true,
    },
    Kind {
        real: true,
        damped: true,
    },
];

fn decaying(rng: &mut Rng, mut signal: Signal, kind: Kind) -> Signal {
    let most = if kind.damped { 3.0 / signal.len as f64 } else { 0.0 };
    signal.lines.iter_mut().for_each(|line| line.decay = most * rng.f64());
    signal
}

#[test]
fn clusters_may_be_a_few_bins_apart_and_differ_by_sixty_decibels() {
    let rng = &mut Rng::with_seed(1);
    for kind in KINDS {
        let mut signals = Vec::new();
        for (bins, size) in [(3.0, 1.0), (3.0, 1e-3), (8.0, 1e-3), (50.0, 1.0), (50.0, 1e-3)] {
            for (first, second) in [(&[1, 1][..], &[1, 1][..]), (&[2, 2], &[1])] {
                let signal = Signal::empty(500).with(rng, first, 1.0, 2.0, 1.0).with(
                    rng,
                    second,
                    1.0 + bins * TAU / 500.0,
                    2.0,
                    size,
                );
                signals.push(decaying(rng, signal, kind));
            }
        }
        assert_reaches_the_bound(rng, &signals, kind, 1e-4);
    }
}

#[test]
fn fifty_lines_are_found_in_every_kind_of_record() {
    let rng = &mut Rng::with_seed(2);
    for kind in KINDS {
        let signal = Signal::empty(2048).with(rng, &[1; 50], 0.1, 120.0, 1.0);
        let signal = decaying(rng, signal, kind);
        let found = fit(rng, &signal, kind, 0.01, &[1; 50]);
        assert!(
            found.warnings.is_empty() && (0.7..1.3).contains(&rms(scores(&signal, &found))),
            "{kind:?}"
        );
    }
}

#[test]
fn fifty_decaying_lines_over_forty_decibels_get_one_node_each() {
    let (rng, kind) = (&mut Rng::with_seed(7), KINDS[3]);
    let mut signal = Signal::empty(4096);
    for slot in 0..50 {
        let (angle, size) = (
            (f64::from(slot) + 0.2 + 0.6 * rng.f64()) * PI / 50.0,
            0.01f64.powf(rng.f64()),
        );
        signal = signal.with(rng, &[1], angle, 0.0, size);
    }
    let signal = decaying(rng, signal, kind);
    for shape in [&[1; 50][..], &[]] {
        let found = fit(rng, &signal, kind, 3e-3, shape);
        assert!(found.multiplicities == [1; 50] && scores(&signal, &found).iter().all(|score| score.abs() < 5.0));
    }
}

#[test]
fn real_sinusoids_are_right_within_a_bin_of_zero_and_of_the_nyquist_frequency() {
    let rng = &mut Rng::with_seed(3);
    let mut signals = Vec::new();
    for shape in [&[1][..], &[1, 1], &[2]].repeat(2) {
        signals.extend([2.0, 8.0].map(|turn| Signal::empty(400).with(rng, shape, turn / 400.0, 2.0, 1.0)));
        signals.extend([4.0, 10.0].map(|turn| Signal::empty(400).with(rng, shape, PI - turn / 400.0, 2.0, 1.0)));
    }
    assert_reaches_the_bound(rng, &signals, REAL, 1e-5);
}

#[test]
fn decay_rates_have_honest_errors() {
    let (rng, kind) = (&mut Rng::with_seed(4), KINDS[2]);
    let mut all = Vec::new();
    for _ in 0..30 {
        let signal = Signal::empty(300).with(rng, &[1, 1], 0.3, 2.0, 1.0);
        let signal = decaying(rng, signal, kind);
        let found = fit(rng, &signal, kind, 1e-5, &[1, 1]);
        all.extend((0..2).map(|node| (found.decays[node] - signal.lines[node].decay) / found.decay_std[node]));
    }
    assert!((0.7..1.3).contains(&rms(all)));
}

#[test]
fn pure_decays_come_back_on_the_axis() {
    let rates = [0.05f64, 0.15, 0.25];
    let record: Vec<f64> = (0..24)
        .map(|k| rates.iter().map(|rate| rate * (-rate * f64::from(k)).exp()).sum())
        .collect();
    for shape in [&[1, 1, 1][..], &[]] {
        let found = solve_real(&record, shape, &Options::new().damped(true)).unwrap();
        assert_eq!(found.angles, [0.0; 3]);
        assert!(
            found
                .decays
                .iter()
                .zip(rates)
                .all(|(decay, rate)| (decay - rate).abs() < 1e-8),
            "{found:?}"
        );
    }
}

#[test]
fn known_hum_and_a_trend_are_fitted_with_the_rest() {
    let rng = &mut Rng::with_seed(5);
    let signal = Signal::empty(1000).with(rng, &[1, 1], 0.31, 2.0, 1.0);
    let background = |k: f64| 50.0 * (0.3 * k).cos() + 7.0 - 2e-2 * k + 1e-5 * k * k;
    let record: Vec<f64> = (0..)
        .zip(signal.real(rng, 1e-4))
        .map(|(k, x)| x + background(f64::from(k)))
        .collect();
    let options = Options::new()
        .known_node(Complex64::cis(0.3), 1)
        .known_node(Complex64::ONE, 3);
    for shape in [&[1, 1][..], &[]] {
        let found = solve_real(&record, shape, &options).unwrap();
        assert!(
            found.warnings.is_empty() && found.multiplicities == [1, 1, 1, 3],
            "{found:?}"
        );
        assert!(scores(&signal, &found).iter().all(|score| score.abs() < 4.0) && found.angle_std[2..] == [0.0; 2]);
        let mut given = found.coefficients[2..].iter().zip([50.0, 7.0, -2e-2, 1e-5]);
        assert!(
            given.all(|(found, expected)| (found / expected - 1.0).norm() < 1e-4),
            "{found:?}"
        );
    }
}

#[test]
fn error_bars_follow_the_noise_near_each_line() {
    let rng = &mut Rng::with_seed(6);
    let (mut low, mut high) = (Vec::new(), Vec::new());
    for _ in 0..30 {
        let signal = Signal::empty(1000).with(rng, &[1, 1], 0.3, 2500.0, 1.0);
        // The sum of neighbours is about six times stronger at the first line than at the second.
        let noise = Signal::empty(1001).real(rng, 0.01);
        let record: Vec<f64> = (0..1000)
            .map(|k| signal.sample(k).re + noise[k] + noise[k + 1])
            .collect();
        let both = scores(&signal, &solve_real(&record, &[1, 1], &Options::new()).unwrap());
        low.push(both[0]);
        high.push(both[1]);
    }
    assert!([low, high].map(rms).iter().all(|ratio| (0.6..1.5).contains(ratio)));
}
