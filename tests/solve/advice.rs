//! Records that the model asked for does not describe, and what is said of them.

use decimated_homotopy::{Options, Solution, Warnings, solve_real};
use fastrand::Rng;

use crate::signal::normal;
use crate::wave;

fn noisy(shape: &[u32], mut signal: impl FnMut(f64) -> f64) -> Solution {
    let rng = &mut Rng::with_seed(1);
    solve_real(
        &wave(1000, |k| signal(k) + 0.01 * normal(rng).re),
        shape,
        &Options::new(),
    )
    .unwrap()
}

#[track_caller]
fn assert_advises(found: &Solution, words: &str) {
    assert!(
        found.warnings.contains(Warnings::MISFIT) && found.advice.contains(words),
        "{found:?}"
    );
}

#[test]
fn each_wrong_model_is_told_the_option_that_would_help() {
    let pair = |k: f64| (0.5 * k).cos() + (0.9 * k).cos();
    assert_advises(&noisy(&[], |k| (-0.005 * k).exp() * (0.3 * k).cos()), "`damped`");
    assert_advises(&noisy(&[1], |k| (-0.005 * k).exp() * (0.3 * k).cos()), "`damped`");
    assert_advises(&noisy(&[2], pair), "[1 1]");
    assert_advises(&noisy(&[1], pair), "more nodes");
    assert_advises(&noisy(&[1, 1], |k| pair(k) + 0.1), "`trend`");
    assert_advises(&noisy(&[], |k| pair(k) + f64::from(k == 321.0)), "outliers");
    assert_advises(
        &noisy(&[], |k| if (k - 500.0).abs() < 25.0 { 0.0 } else { pair(k) }),
        "`omit_nan`",
    );
    assert_eq!(noisy(&[], pair).advice, "");
}

#[test]
fn only_white_noise_gives_no_lines_and_no_warning() {
    let (rng, mut phase) = (&mut Rng::with_seed(2), 0.0);
    assert_advises(&noisy(&[], |k| (0.5 * k + 2e-4 * k * k).cos()), "chirp");
    assert_advises(
        &noisy(&[], |k| (0.5 * k + 2e-4 * k * k).cos() + 0.3 * (2.0 * k).cos()),
        "chirp",
    );
    let wandering = noisy(&[], |_| {
        phase += 0.5 + 0.3 * normal(rng).re;
        phase.cos()
    });
    assert!(!wandering.warnings.is_empty() && wandering.node_warnings.iter().all(|own| !own.is_empty()));
    let white = noisy(&[], |_| 0.0);
    assert!(white.nodes.is_empty() && white.warnings.is_empty());
}

#[test]
fn noise_that_drifts_or_fades_gives_no_unflagged_line() {
    for seed in 0..4 {
        let (rng, mut walk) = (&mut Rng::with_seed(seed), 0.0);
        let drifting = wave(500, |_| {
            walk += normal(rng).re;
            walk
        });
        for (record, damped) in [
            (drifting, false),
            (wave(500, |k| normal(rng).re * (-k / 50.0).exp()), true),
        ] {
            let found = solve_real(&record, &[], &Options::new().damped(damped)).unwrap();
            let is_invented = |j: usize| found.angles[j] > 0.0 && found.node_warnings[j].is_empty();
            assert!(!(0..found.nodes.len()).any(is_invented), "{found:?}");
        }
    }
}

#[test]
fn a_node_that_is_not_there_leaves_the_clear_lines_unflagged() {
    let found = noisy(&[1, 1, 1], |k| (0.5 * k).cos() + (1.2 * k).cos());
    for (angle, warnings) in found.angles.iter().zip(&found.node_warnings) {
        assert_eq!(
            warnings.is_empty(),
            [0.5, 1.2].iter().any(|line| (angle - line).abs() < 1e-4),
            "{found:?}"
        );
    }
    assert!(found.warnings.contains(Warnings::UNRESOLVED));
}
