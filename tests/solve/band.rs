//! A pair in a band, with interference thousands of times above the noise outside it.

use decimated_homotopy::{Complex64, Options, solve, solve_real, synthesize};
use fastrand::Rng;

use crate::signal::Signal;
use crate::{rms, scores};

const LEN: usize = 2000;
const NOISE: f64 = 0.01;

fn in_band() -> Options {
    Options::new().band(0.96, 1.04)
}

fn of_time(value: impl Fn(f64) -> f64) -> Vec<f64> {
    (0..LEN).map(|k| value(k as f64)).collect()
}

/// The errors must match the error bars, and those be at most `loss` times the bound without interference.
#[track_caller]
fn assert_unbiased(loss: f64, interference: impl Fn(&mut Rng) -> Vec<f64>) {
    let (rng, mut all) = (&mut Rng::with_seed(1), Vec::new());
    for _ in 0..6 {
        let signal = Signal::empty(LEN).with(rng, &[1, 1], 1.0, 2.0, 1.0);
        let record: Vec<f64> = signal
            .real(rng, NOISE)
            .iter()
            .zip(interference(rng))
            .map(|(x, y)| x + y)
            .collect();
        let found = solve_real(&record, &[1, 1], &in_band()).unwrap();
        assert!(
            found.warnings.is_empty() && found.angle_std[0] < loss * NOISE * signal.bound(true, false)[0],
            "{found:?}"
        );
        all.extend(scores(&signal, &found));
    }
    assert!(rms(all.iter().copied()) < 1.8, "{all:?}");
}

#[test]
fn strong_lines_cost_nothing() {
    assert_unbiased(1.3, |_| {
        of_time(|k| {
            [0.3, 0.93, 1.06, 2.0]
                .iter()
                .map(|angle| 100.0 * (angle * k + 1.0).cos())
                .sum()
        })
    });
}

#[test]
fn nor_does_a_trend_that_only_cancelling_nodes_could_follow() {
    assert_unbiased(1.3, |_| {
        of_time(|k| 1e3 * (k / LEN as f64).powi(3) + 300.0 * (-k / 300.0).exp())
    });
}

#[test]
fn a_chirp_is_filtered_out() {
    assert_unbiased(1.6, |_| of_time(|k| 10.0 * (1.5 * k + 0.5 * k * k / LEN as f64).cos()));
}

#[test]
fn so_is_red_noise() {
    assert_unbiased(1.6, |rng| {
        let smooth = |values: Vec<f64>, _| {
            values
                .windows(6)
                .map(|window| window.iter().sum::<f64>() / 6.0)
                .collect()
        };
        (0..4).fold(Signal::empty(LEN + 20).real(rng, 30.0), smooth)
    });
}

#[test]
fn and_a_comb_of_a_hundred_lines() {
    let angles = || {
        (1..100)
            .map(|tooth| 0.02 + 0.03 * f64::from(tooth))
            .filter(|angle| (angle - 1.0).abs() > 0.05)
    };
    // The filter takes an eighth of the record, which alone can cost a close pair a factor of 1.6.
    assert_unbiased(3.0, |_| {
        of_time(|k| angles().map(|angle| 3.0 * (angle * (k + 1e4 * angle)).cos()).sum())
    });
}

#[test]
fn a_swelling_line_that_gaps_spread_into_the_band_is_fitted_away() {
    let rng = &mut Rng::with_seed(2);
    let swell = of_time(|k| k / 12.0 * (-k / 160.0).exp() * (1.3 * k).cos());
    for shape in [&[][..], &[1, 1]].repeat(6) {
        let signal = Signal::empty(LEN).with(rng, &[1, 1], 1.0, 3.0, 1.0);
        let mut record: Vec<f64> = signal.real(rng, NOISE).iter().zip(&swell).map(|(x, y)| x + y).collect();
        record
            .iter_mut()
            .filter(|_| rng.f64() < 0.3)
            .for_each(|sample| *sample = f64::NAN);
        let found = solve_real(&record, shape, &in_band().damped(true).omit_nan(true)).unwrap();
        assert_eq!(found.multiplicities, [1, 1]);
        assert!(
            found.angle_std[0] < 2.0 * NOISE * signal.bound(true, true)[0],
            "{found:?}"
        );
        assert!(rms(scores(&signal, &found)) < 4.0, "{found:?}");
    }
}

#[test]
fn a_filtered_fit_has_the_coefficients_of_the_record_itself() {
    let rng = &mut Rng::with_seed(2);
    let mut signal = Signal::empty(LEN)
        .with(rng, &[3, 1], 0.99, 40.0, 1e9)
        .with(rng, &[1], -0.5, 0.0, 1e9);
    signal.lines[0].decay = 1e-3;
    let chirp = |k: f64| Complex64::from_polar(1e10, -1.5 * k - 0.5 * k * k / LEN as f64);
    let record: Vec<_> = (0..)
        .zip(signal.complex(rng, 1e4))
        .map(|(k, x)| x + chirp(f64::from(k)))
        .collect();
    let found = solve(
        &record,
        &[3, 1],
        &in_band().damped(true).known_node(Complex64::cis(-0.5), 1),
    )
    .unwrap();
    let rebuilt = synthesize(&found.nodes, &found.multiplicities, &found.coefficients, LEN).unwrap();
    assert!(
        rms((0..LEN).map(|k| (rebuilt[k] - signal.sample(k)).norm())) < 1e5,
        "{found:?}"
    );
    assert!((found.residual_rms / 1e10 - 1.0).abs() < 1e-3);
}

#[test]
fn nothing_outside_the_band_is_returned() {
    let rng = &mut Rng::with_seed(3);
    let outside = Signal::empty(LEN).with(rng, &[1, 2], 0.5, 1200.0, 10.0);
    assert!(
        solve(&outside.complex(rng, NOISE), &[], &in_band())
            .unwrap()
            .nodes
            .is_empty()
    );
    let both = outside.with(rng, &[1], 1.0, 0.0, 0.1).complex(rng, NOISE);
    assert_eq!(solve(&both, &[], &in_band()).unwrap().multiplicities, [1]);
}
