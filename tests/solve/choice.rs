//! Which lines come back when none are asked for: faint ones, close pairs, and only the strongest.

use std::f64::consts::TAU;

use decimated_homotopy::{Complex64, Options, Solution, Warnings, solve, solve_real};
use fastrand::Rng;

use crate::signal::{Line, Signal, normal};
use crate::wave;

/// Lines of `N a^2 / sigma^2` decibels each, in complex noise of size 1.
fn lines(rng: &mut Rng, len: usize, angles: &[f64], decibels: f64) -> Vec<Complex64> {
    let size = (10f64.powf(decibels / 10.0) / len as f64).sqrt();
    let line = |&angle: &f64| Line {
        angle,
        decay: 0.0,
        coefficients: vec![Complex64::from_polar(size, TAU * rng.f64())],
    };
    Signal {
        len,
        lines: angles.iter().map(line).collect(),
    }
    .complex(rng, 1.0)
}

fn spread(rng: &mut Rng, count: usize) -> Vec<f64> {
    (0..count)
        .map(|slot| 6.0 * (slot as f64 + 0.6 * rng.f64()) / count as f64 - 3.0)
        .collect()
}

fn blind(record: &[Complex64]) -> Solution {
    solve(record, &[], &Options::new()).unwrap()
}

#[test]
fn faint_lines_that_hide_each_other_are_found_and_a_false_one_is_flagged() {
    let rng = &mut Rng::with_seed(1);
    for (len, count, decibels) in [(21, 5, 16.0), (256, 16, 14.0)] {
        let is_near = |first: f64, second: f64| (first - second).abs() < 0.5 * TAU / len as f64;
        let mut missed = 0;
        for _ in 0..20 {
            let angles = spread(rng, count);
            let found = blind(&lines(rng, len, &angles, decibels));
            missed += angles
                .iter()
                .filter(|&&angle| !found.angles.iter().any(|&own| is_near(own, angle)))
                .count();
            for (&own, warnings) in found.angles.iter().zip(&found.node_warnings) {
                assert!(
                    angles.iter().any(|&angle| is_near(own, angle)) || !warnings.is_empty(),
                    "{found:?}"
                );
            }
        }
        assert!(missed <= count, "{missed} of {} in {len}", 20 * count);
    }
}

#[test]
fn noise_is_given_a_node_as_often_as_asked_and_that_node_is_faint() {
    let rng = &mut Rng::with_seed(2);
    let records: Vec<Vec<f64>> = (0..300).map(|_| wave(40, |_| normal(rng).re)).collect();
    let with_nodes = |options: Options| {
        let found = records.iter().map(|record| solve_real(record, &[], &options).unwrap());
        found.filter(|found| !found.nodes.is_empty()).collect::<Vec<_>>()
    };
    assert!(with_nodes(Options::new()).len() <= 1);
    let lax = with_nodes(Options::new().false_alarm(0.2));
    assert!((25..75).contains(&lax.len()), "{}", lax.len());
    assert!(
        lax.iter()
            .filter(|found| !found.warnings.contains(Warnings::FAINT))
            .count()
            <= 1
    );
}

#[test]
fn a_strict_false_alarm_rate_leaves_out_a_weak_line() {
    let record = lines(&mut Rng::with_seed(3), 300, &[1.0], 14.0);
    assert_eq!(blind(&record).multiplicities, [1]);
    assert!(
        solve(&record, &[], &Options::new().false_alarm(1e-20))
            .unwrap()
            .nodes
            .is_empty()
    );
}

#[test]
fn a_weak_close_pair_is_two_lines_and_not_a_double_node() {
    let rng = &mut Rng::with_seed(4);
    for (bins, decibels) in [(0.5, 24.0), (0.2, 33.0)] {
        let is_pair =
            |_: &u32| blind(&lines(rng, 64, &[1.0, 1.0 + bins * TAU / 64.0], decibels)).multiplicities == [1, 1];
        assert!((0..40).filter(is_pair).count() >= 30, "{bins}");
    }
}

#[test]
fn a_strong_multiple_node_is_not_taken_for_the_lines_that_could_imitate_it() {
    let rng = &mut Rng::with_seed(5);
    for multiplicity in [2, 3].repeat(10) {
        let record = Signal::empty(300)
            .with(rng, &[multiplicity], 1.0, 0.0, 1.0)
            .real(rng, 1e-4);
        assert_eq!(
            solve_real(&record, &[], &Options::new().damped(true))
                .unwrap()
                .multiplicities,
            [multiplicity]
        );
    }
}

#[test]
fn only_the_strongest_lines_are_returned_and_the_others_are_no_fault() {
    let rng = &mut Rng::with_seed(6);
    let tones = [(0.4, 0.3), (0.9, 2.0), (0.91, 0.2), (1.7, 1.0), (2.5, 0.1)];
    let record = wave(1000, |k| {
        tones.iter().map(|(angle, size)| size * (angle * k).cos()).sum::<f64>() + 0.01 * normal(rng).re
    });
    let options = Options::new().max_nodes(2).probe_nodes(&[Complex64::cis(2.2)]);
    let found = solve_real(&record, &[], &options).unwrap();
    assert!(found.warnings.is_empty() && found.angles.len() == 2, "{found:?}");
    assert!(
        (0..2).all(|j| (found.angles[j] - [0.9, 1.7][j]).abs() < 4.0 * found.angle_std[j]),
        "{found:?}"
    );
    // What is not returned is part of the residual, and a line would have had to beat the weaker one that is.
    assert!((found.residual_rms / 0.07f64.sqrt() - 1.0).abs() < 0.02, "{found:?}");
    assert!((found.detection_limits[0] - 1.0).abs() < 0.05, "{found:?}");
}
