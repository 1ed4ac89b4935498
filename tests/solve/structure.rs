//! Records whose multiplicities are not given.

use decimated_homotopy::{Options, Warnings, solve, solve_real};
use fastrand::Rng;

use crate::signal::Signal;
use crate::{COMPLEX, REAL, fit, noise_for, scores};

#[test]
fn the_structure_is_found_in_noise_and_without_any() {
    let rng = &mut Rng::with_seed(1);
    let layouts: [(&[u32], &[u32]); 5] = [
        (&[1], &[]),
        (&[1, 1], &[1, 1]),
        (&[2, 2], &[1]),
        (&[1, 2], &[]),
        (&[1, 1, 1], &[3]),
    ];
    for ((first, second), kind) in layouts
        .into_iter()
        .flat_map(|layout| [(layout, COMPLEX), (layout, REAL)])
    {
        let signal = Signal::empty(400)
            .with(rng, first, 0.7, 2.0, 1.0)
            .with(rng, second, 2.0, 2.0, 1.0);
        for noise in [0.0, noise_for(&signal, kind, 1e-5)] {
            let found = fit(rng, &signal, kind, noise, &[]);
            assert_eq!(found.multiplicities, signal.shape(), "{kind:?} at noise {noise}");
            assert!(scores(&signal, &found).iter().all(|score| score.abs() < 5.0));
        }
    }
}

#[test]
fn a_double_node_in_a_short_record_is_not_left_split() {
    let rng = &mut Rng::with_seed(11);
    for _ in 0..30 {
        let signal = Signal::empty(60).with(rng, &[2, 2], 1.0, 4.0, 1.0);
        assert_eq!(fit(rng, &signal, REAL, 1e-6, &[]).multiplicities, [2, 2]);
    }
}

#[test]
fn noise_alone_and_silence_give_no_nodes() {
    let rng = &mut Rng::with_seed(2);
    for (len, noise) in [(30, 1.0), (500, 1.0), (500, 0.0)].repeat(10) {
        assert!(
            [COMPLEX, REAL]
                .iter()
                .all(|&kind| fit(rng, &Signal::empty(len), kind, noise, &[]).nodes.is_empty())
        );
    }
}

#[test]
fn a_noise_bound_leaves_out_what_it_allows() {
    let rng = &mut Rng::with_seed(3);
    let record = Signal::empty(500)
        .with(rng, &[1], 1.0, 0.0, 1.0)
        .with(rng, &[1], 2.0, 0.0, 1e-3)
        .complex(rng, 1e-6);
    let count = |options: Options| solve(&record, &[], &options).unwrap().nodes.len();
    assert_eq!([count(Options::new()), count(Options::new().noise_bound(0.02))], [2, 1]);
}

#[test]
fn a_drift_is_a_node_on_the_axis_and_not_a_slow_wave() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..10 {
        let pair = Signal::empty(1000).with(rng, &[1, 1], 1.0, 2.0, 1.0).real(rng, 1e-3);
        let record: Vec<f64> = (0..).zip(pair).map(|(k, x)| x + 5.0 + 1e-3 * f64::from(k)).collect();
        let found = solve_real(&record, &[], &Options::new()).unwrap();
        assert!(found.multiplicities == [2, 1, 1] && found.angles[0] == 0.0, "{found:?}");
    }
}

#[test]
fn a_pair_that_a_double_node_could_imitate_raises_a_warning() {
    let rng = &mut Rng::with_seed(5);
    let signal = Signal::empty(300).with(rng, &[1, 1], 1.0, 1.0, 1.0);
    // Somewhere between clearly two nodes and clearly one, the data cannot decide.
    let found: Vec<_> = (0..40)
        .map(|step| fit(rng, &signal, COMPLEX, 0.01 * 1.15f64.powi(step), &[]))
        .collect();
    assert!(found[0].multiplicities == [1, 1] && found[39].nodes.len() == 1);
    let has_other_structure = |fit: &decimated_homotopy::Solution| {
        fit.warnings.contains(Warnings::AMBIGUOUS) && fit.rival.as_ref().unwrap().multiplicities != fit.multiplicities
    };
    assert!(found.iter().any(has_other_structure));
}
