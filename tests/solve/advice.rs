//! Records that the model asked for does not describe, and what is said of them.

use decimated_homotopy::{Algorithm, Complex64, Noise, Options, Solution, Warnings, solve, solve_real};
use fastrand::Rng;

use crate::signal::{Signal, normal};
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

#[test]
fn a_decay_in_ten_samples_is_told_of_damping() {
    let counts = [112.0, 58.0, 40.0, 17.0, 12.0, 5.0, 3.0, 1.0, 0.0, 2.0];
    assert_advises(&solve_real(&counts, &[], &Options::new()).unwrap(), "`damped`");
}

#[test]
fn a_misfit_flags_only_the_lines_that_it_concerns() {
    let decaying = noisy(&[1, 1], |k| (0.5 * k).cos() + (-0.005 * k).exp() * (2.0 * k).cos());
    assert_eq!(
        decaying
            .node_warnings
            .iter()
            .map(|own| own.contains(Warnings::MISFIT))
            .collect::<Vec<_>>(),
        [false, true]
    );
    let spiked = noisy(&[], |k| (0.5 * k).cos() + f64::from(k == 321.0));
    assert!(
        spiked.warnings == Warnings::MISFIT && spiked.node_warnings == [Warnings::empty()],
        "{spiked:?}"
    );
}

/// The causes that `each_wrong_model_is_told_the_option_that_would_help` does not have. The advice for a search that
/// runs out of work and for lost paths is tested with their warnings.
#[test]
fn each_other_cause_has_its_warning_and_its_advice() {
    let rng = &mut Rng::with_seed(3);
    let new = Options::new;
    let mut real = |len: usize, shape: &[u32], options: Options, signal: &dyn Fn(f64) -> f64| {
        solve_real(&wave(len, |k| signal(k) + 0.01 * normal(rng).re), shape, &options).unwrap()
    };
    let walk = Signal::empty(500).real(&mut Rng::with_seed(4), 1.0);
    let cluster = Signal::empty(400).with(&mut Rng::with_seed(5), &[5, 6, 7], 1.0, 12.0, 1.0);
    let at_cluster = new().initial_nodes(&[1.0, 1.03, 1.06].map(Complex64::cis));
    let many_paths = solve(&cluster.complex(&mut Rng::with_seed(6), 1e-12), &[5, 6, 7], &at_cluster).unwrap();
    // Prony's method reads only the first two samples.
    let late_second: Vec<_> = (0..400)
        .map(|k| Complex64::cis(if k == 1 { 1.012 } else { k.into() }))
        .collect();
    let strayed = solve(&late_second, &[1], &new().algorithm(Algorithm::Prony)).unwrap();
    let cases = [
        (
            Warnings::DEAD_CHANNEL,
            "left out",
            solve_real(&[wave(50, f64::cos), vec![1.0; 50]].concat(), &[], &new().channels(2)).unwrap(),
        ),
        (
            Warnings::MISFIT,
            "raw counts",
            real(500, &[], new().noise(Noise::Counts), &|k| 100.0 + 90.0 * (k * k).sin()),
        ),
        (
            Warnings::MISFIT,
            "drop `decays_only`",
            real(500, &[1], new().decays_only(true), &|k| {
                (-0.01 * k).exp() + 0.1 * k.cos()
            }),
        ),
        (
            Warnings::MISFIT,
            "beside a node",
            real(500, &[1], new(), &|k| k.cos() + 0.05 * (1.02 * k).cos()),
        ),
        (
            Warnings::MISFIT,
            "far from the ideal",
            real(1000, &[], new(), &|k| (k + 5e-6 * (k - 500.0).powi(2)).cos()),
        ),
        (
            Warnings::MISFIT,
            "raise the bound",
            real(500, &[1], new().noise_bound(1e-3), &f64::cos),
        ),
        (
            Warnings::UNRESOLVED,
            "hump",
            real(500, &[1], new(), &|k| walk[..=k as usize].iter().sum()),
        ),
        (
            Warnings::UNRESOLVED,
            "flaw of one line",
            real(1000, &[], new(), &|k| (k - 500.0).cos() * (1e-3 * (k - 500.0)).cos()),
        ),
        (
            Warnings::AMBIGUOUS,
            "compare the rival",
            real(200, &[1], new().weights(&wave(200, |k| k % 2.0)), &f64::cos),
        ),
        (
            Warnings::UNRESOLVED,
            "lost in the noise",
            real(500, &[1, 1], new(), &f64::cos),
        ),
        (
            Warnings::FAINT,
            "`false_alarm`",
            real(500, &[], new().false_alarm(0.5), &|k| 0.0013 * k.cos()),
        ),
        (
            Warnings::UNRESOLVED,
            "within their error bars",
            real(500, &[1, 1], new().band(0.995, 1.005), &|k| k.cos() * (1.0 + 2e-5 * k)),
        ),
        (
            Warnings::UNRESOLVED,
            "packed so closely",
            real(40, &[1; 11], new(), &|k| (k * k / 40.0).cos()),
        ),
        (
            Warnings::UNRESOLVED,
            "widen any `band`",
            real(500, &[1], new().damped(true), &|k| if k == 0.0 { 1e9 } else { 0.0 }),
        ),
        (
            Warnings::UNRESOLVED,
            "measure the noise",
            real(5, &[1], new(), &f64::cos),
        ),
        (Warnings::UNRESOLVED, "default `algorithm`", strayed),
        (Warnings::UNFINISHED, "too many homotopy paths", many_paths),
    ];
    let lacking = cases
        .iter()
        .filter(|(warning, words, found)| !(found.warnings.contains(*warning) && found.advice.contains(words)));
    let lacking: Vec<_> = lacking
        .map(|(_, words, found)| (words, &found.multiplicities, &found.advice))
        .collect();
    assert!(lacking.is_empty(), "{lacking:#?}");
}
