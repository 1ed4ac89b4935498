//! Records that cannot answer the question.

use std::f64::consts::FRAC_PI_2;

use decimated_homotopy::{Algorithm, Complex64, Options, Warnings, solve, solve_real};
use fastrand::Rng;

use crate::signal::Signal;
use crate::{COMPLEX, fit, noise_for, scores, wave};

#[test]
fn nodes_that_are_not_there_are_unresolved() {
    let rng = &mut Rng::with_seed(1);
    let tone = Signal::empty(400).with(rng, &[1], 0.7, 0.0, 1.0);
    for (signal, noise, shape) in [
        (&Signal::empty(400), 1.0, &[1][..]),
        (&tone, 1e-6, &[1, 1]),
        (&tone, 0.0, &[2]),
    ] {
        assert!(
            fit(rng, signal, COMPLEX, noise, shape)
                .warnings
                .contains(Warnings::UNRESOLVED),
            "{shape:?}"
        );
    }
}

#[test]
fn a_line_or_a_decay_left_in_the_residual_is_a_misfit() {
    let rng = &mut Rng::with_seed(2);
    let mut tone = Signal::empty(400).with(rng, &[1], 0.7, 0.0, 1.0);
    let two = tone.clone().with(rng, &[1], 2.0, 0.0, 1e-3);
    tone.lines[0].decay = 1e-4;
    assert!([tone, two].iter().all(|signal| {
        fit(rng, signal, COMPLEX, 1e-3, &[1])
            .warnings
            .contains(Warnings::MISFIT)
    }));
}

#[test]
fn a_residual_past_the_noise_bound_is_a_misfit() {
    let rng = &mut Rng::with_seed(3);
    let record = Signal::empty(400).with(rng, &[1], 0.7, 0.0, 1.0).complex(rng, 1e-3);
    let warnings = |bound: f64| {
        solve(&record, &[1], &Options::new().noise_bound(bound))
            .unwrap()
            .warnings
    };
    assert_eq!([warnings(1e-3), warnings(4e-3)], [Warnings::MISFIT, Warnings::empty()]);
}

#[test]
fn at_high_noise_a_wrong_fit_carries_a_warning_and_names_its_rival() {
    let (rng, mut rivals) = (&mut Rng::with_seed(4), 0);
    for shape in [[2, 2], [3, 3]].repeat(20) {
        let signal = Signal::empty(200).with(rng, &shape, 1.0, 2.0, 1.0);
        let found = fit(rng, &signal, COMPLEX, noise_for(&signal, COMPLEX, 0.04), &shape);
        let is_right = scores(&signal, &found).iter().all(|score| score.abs() < 6.0);
        assert!(is_right || found.warnings.contains(Warnings::AMBIGUOUS), "{found:?}");
        assert_eq!(found.rival.is_some(), found.warnings.contains(Warnings::AMBIGUOUS));
        rivals += usize::from(
            found
                .rival
                .is_some_and(|rival| rival.residual_rms < 1.05 * found.residual_rms),
        );
    }
    assert!(rivals > 0);
}

#[test]
fn the_error_bars_of_the_other_algorithms_cover_their_larger_errors() {
    let rng = &mut Rng::with_seed(5);
    let mut unflagged = 0;
    for (algorithm, error) in [
        (Algorithm::Decimated, 1e-3),
        (Algorithm::Decimated, 1e-4),
        (Algorithm::Esprit, 1e-3),
    ]
    .repeat(15)
    {
        let signal = Signal::empty(200).with(rng, &[2, 2], 1.0, 2.0, 1.0);
        let record = signal.complex(rng, noise_for(&signal, COMPLEX, error));
        let found = solve(&record, &[2, 2], &Options::new().algorithm(algorithm)).unwrap();
        let is_right = scores(&signal, &found).iter().all(|score| score.abs() < 6.0);
        assert!(is_right || found.warnings.contains(Warnings::UNRESOLVED), "{found:?}");
        unflagged += usize::from(found.warnings.is_empty());
    }
    assert!(unflagged >= 10, "only {unflagged} of 45 answers had error bars to test");
}

#[test]
fn paths_that_the_default_loses_are_counted_and_flagged() {
    // Two simple nodes make the system of two double ones singular.
    let mut flagged = 0;
    for (len, damped) in (12..20).flat_map(|len| [(len, false), (len, true)]) {
        let record: Vec<Complex64> = (0..len).map(|k| (f64::from(k) * FRAC_PI_2).cos().into()).collect();
        let found = solve(&record, &[2, 2], &Options::new().damped(damped)).unwrap();
        assert_eq!(found.warnings.contains(Warnings::PATHS_FAILED), found.paths_failed > 0);
        assert_eq!(found.advice.contains("paths were lost"), found.paths_failed > 0);
        flagged += usize::from(
            found
                .node_warnings
                .iter()
                .all(|own| own.contains(Warnings::PATHS_FAILED)),
        );
    }
    assert!(flagged > 0);
}

#[test]
fn a_short_chirp_gets_no_line_without_a_warning() {
    let chirp: Vec<f64> = (0..50).map(|k| (f64::from(k * k) / 50.0).cos()).collect();
    let found = solve_real(&chirp, &[], &Options::new().damped(true)).unwrap();
    assert!(
        found.node_warnings.iter().all(|own| own.contains(Warnings::UNRESOLVED)),
        "{found:?}"
    );
    assert!(!found.warnings.is_empty(), "{found:?}");
}

#[test]
fn a_search_that_reaches_its_limit_of_work_says_so_and_does_not_flag_a_settled_line() {
    let rng = &mut Rng::with_seed(6);
    // A crowd of drifting lines, and a strong one far from them.
    let crowd = Signal::empty(3000).with(rng, &[1; 150], 0.1, 44.0, 1.0);
    let noise = Signal::empty(3000).real(rng, 1e-3);
    let record = wave(3000, |k| {
        let drifting = crowd.sample(k as usize) * Complex64::cis(2e-7 * k * k);
        drifting.re + 100.0 * (2.9 * k).cos() + noise[k as usize]
    });
    let found = solve_real(&record, &[], &Options::new().damped(true)).unwrap();
    assert!(
        found.warnings.contains(Warnings::UNFINISHED) && found.advice.contains("search stopped"),
        "{}",
        found.advice
    );
    assert!(found.node_warnings.iter().any(|own| own.contains(Warnings::UNFINISHED)));
    let settled = found
        .angles
        .iter()
        .position(|angle| (angle - 2.9).abs() < 1e-4)
        .unwrap();
    assert!(!found.node_warnings[settled].contains(Warnings::UNFINISHED));
}
