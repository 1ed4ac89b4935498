//! Records with many lines, packed or damped.

use std::f64::consts::TAU;

use decimated_homotopy::{Algorithm, Complex64, Options, Solution, solve, solve_real};
use fastrand::Rng;

use crate::signal::{Signal, normal};
use crate::{COMPLEX, Kind, REAL, assert_has_lines, fit, wave};

fn esprit() -> Options {
    Options::new().algorithm(Algorithm::Esprit).damped(true)
}

#[test]
fn combs_are_found_with_their_number_and_without() {
    let rng = &mut Rng::with_seed(1);
    for (len, count, bins, kind) in [
        (1000, 20, 2.1, COMPLEX),
        (1000, 40, 1.7, REAL),
        (1000, 50, 1.7, COMPLEX),
        (10_000, 12, 1.7, REAL),
    ] {
        let signal = Signal::empty(len).with(rng, &vec![1; count], 0.4, bins * TAU, 1.0);
        for shape in [signal.shape(), Vec::new()] {
            assert_has_lines(&signal, &fit(rng, &signal, kind, 1e-3, &shape));
        }
    }
}

#[test]
fn overlapping_modes_are_counted() {
    let rng = &mut Rng::with_seed(2);
    for (len, count, fastest) in [(256, 3, 30.0), (256, 6, 3.0), (512, 12, 30.0), (1024, 24, 50.0)] {
        for real in [false, true] {
            let signal = Signal::modes(rng, len, count, fastest);
            assert_has_lines(&signal, &fit(rng, &signal, Kind { real, damped: true }, 1e-4, &[]));
        }
    }
}

#[test]
fn modes_without_noise_come_back_alone_however_their_lives_differ() {
    let modes = [(0.3f64, 1e-4f64), (0.8, 1e-3), (1.4, 0.06), (2.2, 5e-3)];
    let record = wave(6000, |k| {
        modes
            .iter()
            .map(|(angle, decay)| (-decay * k).exp() * (angle * k + 1.0).cos())
            .sum()
    });
    let found = solve_real(&record, &[], &Options::new().damped(true)).unwrap();
    assert!(found.multiplicities == [1; 4] && found.warnings.is_empty(), "{found:?}");
    assert!((0..4).all(|j| (found.angles[j] - modes[j].0).hypot(found.decays[j] - modes[j].1) < 1e-11));
}

#[test]
fn damping_a_trend_and_a_band_work_together() {
    let record = wave(800, |k| (-0.002 * k).exp() * (0.7 * k).cos() + (0.704 * k).cos() + 3.0);
    let options = Options::new().damped(true).known_node(Complex64::ONE, 1).band(0.5, 0.9);
    let found = solve_real(&record, &[], &options).unwrap();
    assert!(found.multiplicities == [1; 3] && found.warnings.is_empty(), "{found:?}");
    assert!(
        found
            .coefficients
            .iter()
            .zip([1.0, 1.0, 3.0])
            .all(|(found, size)| (found - size).norm() < 1e-9)
    );
}

#[test]
fn a_given_number_fits_no_worse_than_esprit_or_than_fewer_nodes() {
    let rng = &mut Rng::with_seed(3);
    let pole = |k: f64| Complex64::new(1.0, 0.05 * k).powi(-2);
    let gaussians = |k: f64| -> Complex64 {
        [0.3, 0.5, 1.1]
            .iter()
            .map(|&angle| Complex64::new(-k / 4e3, angle).scale(k).exp())
            .sum()
    };
    let records: [Vec<Complex64>; 2] = [
        (0..600).map(|k| pole(k.into())).collect(),
        (0..300).map(|k| 1e-3 * normal(rng) + gaussians(k.into())).collect(),
    ];
    for record in records {
        let mut last = f64::INFINITY;
        for shape in [4, 5, 9, 10].map(|count| vec![1; count]) {
            let found = solve(&record, &shape, &Options::new().damped(true)).unwrap();
            assert!(found.residual_rms <= last.min(solve(&record, &shape, &esprit()).unwrap().residual_rms));
            assert!(
                found.coefficients.iter().all(|coefficient| coefficient.norm() < 1e3),
                "{found:?}"
            );
            last = found.residual_rms;
        }
    }
}

#[test]
fn a_good_guess_is_only_improved() {
    let rng = &mut Rng::with_seed(4);
    let record = Signal::modes(rng, 1000, 30, 30.0).complex(rng, 1e-3);
    let guess = solve(&record, &[1; 30], &esprit()).unwrap();
    let found = solve(
        &record,
        &[1; 30],
        &Options::new().damped(true).initial_nodes(&guess.nodes),
    )
    .unwrap();
    assert!(found.residual_rms <= guess.residual_rms && found.residual_rms < 1e-3);
}

#[test]
fn esprit_takes_real_records() {
    let rng = &mut Rng::with_seed(5);
    let signal = Signal::modes(rng, 400, 5, 5.0);
    assert_has_lines(
        &signal,
        &solve_real(&signal.real(rng, 1e-3), &[1; 5], &esprit()).unwrap(),
    );
}

#[test]
fn a_limit_on_the_multiplicity_is_kept() {
    let rng = &mut Rng::with_seed(6);
    let record = Signal::empty(500).with(rng, &[3], 1.0, 0.0, 1.0).real(rng, 1e-3);
    let largest = |most: u32| {
        solve_real(&record, &[], &Options::new().max_multiplicity(most))
            .unwrap()
            .multiplicities
            .into_iter()
            .max()
    };
    assert!(largest(1) == Some(1) && matches!(largest(2), Some(1 | 2)) && largest(5) == Some(3));
}

#[test]
fn lifetimes_stay_on_the_positive_axis() {
    let rng = &mut Rng::with_seed(7);
    let record = wave(300, |k| {
        (-0.01 * k).exp() + 2.0 * (-0.05 * k).exp() + 0.5 + 1e-3 * normal(rng).re
    });
    for shape in [&[1, 1][..], &[]] {
        let found = solve_real(
            &record,
            shape,
            &Options::new().decays_only(true).known_node(Complex64::ONE, 1),
        )
        .unwrap();
        assert!(found.angles == [0.0; 3] && found.warnings.is_empty(), "{found:?}");
        assert!((0..2).all(|j| (found.decays[j] - [0.01, 0.05][j]).abs() < 4.0 * found.decay_std[j]));
    }
}

#[test]
fn the_errors_of_amplitudes_and_phases_are_honest() {
    let (rng, mut scores) = (&mut Rng::with_seed(8), [Vec::new(), Vec::new()]);
    for (real, damped) in [(false, false), (true, false), (true, true)].repeat(15) {
        let signal = Signal::empty(300)
            .with(rng, &[1, 1], 0.8, 3.0, 1.0)
            .with(rng, &[2], 2.0, 0.0, 1.0);
        let Solution {
            coefficients,
            amplitude_std,
            phase_std,
            ..
        } = fit(rng, &signal, Kind { real, damped }, 1e-4, &[1, 1, 2]);
        for (index, (truth, power)) in signal
            .lines
            .iter()
            .flat_map(|line| line.coefficients.iter().zip(0..))
            .enumerate()
        {
            let truth = truth / 300f64.powi(power);
            scores[0].push((coefficients[index].norm() - truth.norm()) / amplitude_std[index]);
            scores[1].push((coefficients[index] / truth).arg() / phase_std[index]);
        }
    }
    assert!(scores.map(crate::rms).iter().all(|rms| (0.8..1.25).contains(rms)));
}
