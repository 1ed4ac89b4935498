//! Missing samples and uneven noise.

use decimated_homotopy::{Complex64, ErrorKind, Options, Warnings, solve, solve_batch, solve_real, solve_real_batch};
use fastrand::Rng;

use crate::signal::{Signal, normal};
use crate::{assert_has_lines, rms, scores, wave};

/// Scattered, in a block, periodic, and of a noise that grows a thousandfold in power.
fn patterns(rng: &mut Rng, len: usize) -> [Vec<f64>; 4] {
    [
        wave(len, |_| f64::from(rng.f64() > 0.6)),
        wave(len, |k| f64::from((k / len as f64 - 0.4).abs() > 0.15)),
        wave(len, |k| f64::from((k / 30.5).fract() > 0.4)),
        wave(len, |k| 10f64.powf(-3.0 * k / len as f64)),
    ]
}

/// A missing sample is NaN.
fn weighted(rng: &mut Rng, signal: &Signal, weights: &[f64], noise: f64) -> Vec<f64> {
    let mut sample = |k: usize| signal.sample(k).re + noise * (2.0 / weights[k]).sqrt() * normal(rng).re;
    (0..signal.len)
        .map(|k| if weights[k] > 0.0 { sample(k) } else { f64::NAN })
        .collect()
}

#[test]
fn errors_reach_the_bound_of_the_samples_that_are_there() {
    let (rng, mut all) = (&mut Rng::with_seed(1), Vec::new());
    for shape in [&[1, 1][..], &[1, 1, 1], &[2, 1]].repeat(2) {
        for weights in patterns(rng, 600) {
            let signal = Signal::empty(600)
                .with(rng, shape, 0.7, 2.5, 1.0)
                .with(rng, &[1], 2.0, 0.0, 1.0);
            let bound = signal.weighted_bound(true, false, |k| weights[k]);
            let noise = 1e-4 / 600.0 / bound.iter().copied().fold(0.0, f64::max);
            let record = weighted(rng, &signal, &weights, noise);
            for shape in [signal.shape(), Vec::new()] {
                let found = solve_real(&record, &shape, &Options::new().weights(&weights)).unwrap();
                assert_has_lines(&signal, &found);
                assert!(
                    found
                        .angle_std
                        .iter()
                        .zip(&bound)
                        .all(|(std, own)| (0.6..1.6).contains(&(std / own / noise)))
                );
                all.extend(scores(&signal, &found));
            }
        }
    }
    assert!((0.75..1.25).contains(&rms(all)));
}

#[test]
fn crowded_modes_and_combs_are_found_through_gaps() {
    let rng = &mut Rng::with_seed(2);
    let signals = [
        Signal::modes(rng, 512, 8, 5.0),
        Signal::empty(512).with(rng, &[1; 10], 0.5, 20.0, 1.0),
    ];
    for (signal, damped) in signals.iter().zip([true, false]) {
        for weights in patterns(rng, 512) {
            let options = Options::new().weights(&weights).damped(damped);
            assert_has_lines(
                signal,
                &solve_real(&weighted(rng, signal, &weights, 1e-4), &[], &options).unwrap(),
            );
        }
    }
}

#[test]
fn a_short_record_with_gaps_gives_its_lines_without_a_warning() {
    let rng = &mut Rng::with_seed(7);
    for shape in [&[1][..], &[1, 1]].repeat(10) {
        let (signal, weights) = (
            Signal::empty(60).with(rng, shape, 1.0, 4.0, 1.0),
            wave(60, |_| f64::from(rng.f64() < 0.6)),
        );
        let record = weighted(rng, &signal, &weights, 1e-3);
        for shape in [shape, &[]] {
            assert_has_lines(
                &signal,
                &solve_real(&record, shape, &Options::new().omit_nan(true)).unwrap(),
            );
        }
    }
}

#[test]
fn two_double_nodes_are_found_in_a_short_record_with_gaps() {
    let rng = &mut Rng::with_seed(8);
    for _ in 0..4 {
        let (signal, weights) = (
            Signal::empty(60).with(rng, &[2, 2], 1.0, 4.0, 1.0),
            wave(60, |_| f64::from(rng.f64() < 0.6)),
        );
        let record = weighted(rng, &signal, &weights, 1e-8);
        assert_has_lines(
            &signal,
            &solve_real(&record, &[], &Options::new().omit_nan(true)).unwrap(),
        );
    }
}

#[test]
fn a_strong_multiple_node_is_never_lost_in_a_short_record_with_gaps() {
    let rng = &mut Rng::with_seed(9);
    for multiplicity in [3, 4].repeat(20) {
        let (signal, weights) = (
            Signal::empty(60).with(rng, &[multiplicity], 1.0, 0.0, 1.0),
            wave(60, |_| f64::from(rng.f64() < 0.6)),
        );
        let record = weighted(rng, &signal, &weights, 1e-6);
        assert_eq!(
            solve_real(&record, &[], &Options::new().omit_nan(true))
                .unwrap()
                .multiplicities,
            [multiplicity]
        );
    }
}

#[test]
fn two_short_stretches_far_apart_hold_one_line() {
    let rng = &mut Rng::with_seed(3);
    let (signal, weights) = (
        Signal::empty(10_000).with(rng, &[1], 0.3, 0.0, 1.0),
        wave(10_000, |k| f64::from((k - 5e3).abs() > 4700.0)),
    );
    let record = weighted(rng, &signal, &weights, 0.01);
    assert_has_lines(
        &signal,
        &solve_real(&record, &[], &Options::new().omit_nan(true)).unwrap(),
    );
}

#[test]
fn gaps_do_not_spread_a_strong_line_into_a_band() {
    let rng = &mut Rng::with_seed(4);
    let signal = Signal::empty(1000).with(rng, &[1, 1], 0.7, 4.0, 1.0);
    let with_hum = signal.clone().with(rng, &[1], 2.0, 0.0, 100.0);
    for weights in patterns(rng, 1000) {
        let options = Options::new().weights(&weights).band(0.5, 0.9);
        assert_has_lines(
            &signal,
            &solve_real(&weighted(rng, &with_hum, &weights, 1e-3), &[], &options).unwrap(),
        );
    }
}

#[test]
fn an_alias_that_fits_about_as_well_is_a_rival() {
    let rng = &mut Rng::with_seed(5);
    let mut record = Signal::empty(400).with(rng, &[1], 0.3, 0.0, 1.0).complex(rng, 0.1);
    record.iter_mut().step_by(2).for_each(|sample| sample.re = f64::NAN);
    let found = solve(&record, &[1], &Options::new().omit_nan(true)).unwrap();
    assert_eq!(found.node_warnings, [Warnings::AMBIGUOUS]);
    assert!((found.rival.unwrap().nodes[0] + found.nodes[0]).norm() < 1e-3);
}

#[test]
fn a_batch_gives_each_record_its_own_weights() {
    let rng = &mut Rng::with_seed(6);
    let (signal, weights) = (Signal::empty(200).with(rng, &[1, 1], 0.7, 4.0, 1.0), patterns(rng, 200));
    let records = weights.each_ref().map(|weights| weighted(rng, &signal, weights, 1e-3));
    let alone = records
        .iter()
        .zip(&weights)
        .map(|(record, own)| solve_real(record, &[], &Options::new().weights(own)));
    let batch = solve_real_batch(&records, &[], &Options::new().weights(&weights.concat())).unwrap();
    assert!(batch.iter().all(Result::is_ok) && batch == alone.collect::<Vec<_>>());
    let too_few = solve_batch(&[[Complex64::ONE; 9]; 2], &[], &Options::new().weights(&[1.0; 9]));
    assert_eq!(too_few.unwrap_err().kind(), ErrorKind::InvalidOption);
}
