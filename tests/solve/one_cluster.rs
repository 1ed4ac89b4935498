//! The paper's case: one cluster of given multiplicities in a complex record.

use std::f64::consts::{PI, TAU};

use decimated_homotopy::{Complex64, Options, solve, synthesize};
use fastrand::Rng;

use crate::signal::Signal;
use crate::{COMPLEX, assert_reaches_the_bound, fit, noise_for, rms, scores};

const SHAPES: [&[u32]; 8] = [&[1], &[3], &[1, 1], &[1, 2], &[2, 2], &[3, 3], &[1, 1, 1], &[2, 2, 2]];

#[test]
fn exact_records_are_rebuilt_at_any_length_spacing_and_scale() {
    let rng = &mut Rng::with_seed(1);
    for shape in SHAPES {
        let shortest = 2 * shape.iter().sum::<u32>() as usize;
        for (len, width, size) in [
            (shortest, shortest as f64, 1.0),
            (50, 5.0, 1e-150),
            (200, 200.0, 1e150),
            (1001, 4.0, 1.0),
        ] {
            let signal = Signal::empty(len).with(rng, shape, -1.1, width, size);
            let found = fit(rng, &signal, COMPLEX, 0.0, shape);
            for (line, angle) in signal.lines.iter().zip(&found.angles) {
                assert!(
                    (angle - line.angle).abs() < 1e-7 * width / len as f64,
                    "{signal:?}: {found:?}"
                );
            }
            let rebuilt = synthesize(&found.nodes, shape, &found.coefficients, len).unwrap();
            assert!(
                rms((0..len).map(|k| (rebuilt[k] - signal.sample(k)).norm() / size)) < 1e-10,
                "{signal:?}"
            );
        }
    }
}

#[test]
fn a_pair_may_lie_across_pi() {
    let rng = &mut Rng::with_seed(2);
    let signal = Signal::empty(500).with(rng, &[2, 2], PI - 0.002, 2.0, 1.0);
    let found = fit(rng, &signal, COMPLEX, 0.0, &[2, 2]);
    assert!((found.angles[0] + PI - 0.002).abs() < 1e-11 && (found.angles[1] - PI + 0.002).abs() < 1e-11);
}

#[test]
fn white_noise_gives_the_errors_of_the_bound() {
    let rng = &mut Rng::with_seed(3);
    for width in [2.0, 6.0, 40.0] {
        let signals: Vec<_> = SHAPES
            .repeat(3)
            .iter()
            .map(|shape| Signal::empty(300).with(rng, shape, 0.4, width, 1.0))
            .collect();
        assert_reaches_the_bound(rng, &signals, COMPLEX, 1e-5);
    }
}

#[test]
fn a_node_may_be_eighty_decibels_weaker_than_its_neighbour() {
    let rng = &mut Rng::with_seed(4);
    let mut signals = Vec::new();
    for (shape, width, size) in [[1, 1], [2, 2], [1, 2]]
        .into_iter()
        .flat_map(|s| [(s, 1.0, 1e-2), (s, 3.0, 1e-4), (s, 60.0, 1e-4)])
    {
        let above = 2.0 + width / 400.0;
        signals.extend((0..3).map(|_| {
            Signal::empty(400)
                .with(rng, &shape[..1], 2.0, 0.0, size)
                .with(rng, &shape[1..], above, 0.0, 1.0)
        }));
    }
    assert_reaches_the_bound(rng, &signals, COMPLEX, 1e-4);
}

#[test]
fn bounded_noise_gives_the_same_errors_and_stays_within_its_bound() {
    let rng = &mut Rng::with_seed(5);
    let mut all = Vec::new();
    for shape in SHAPES.repeat(3) {
        let signal = Signal::empty(400).with(rng, shape, -2.0, 3.0, 1.0);
        let size = noise_for(&signal, COMPLEX, 1e-4);
        let record: Vec<_> = (0..400)
            .map(|k| signal.sample(k) + Complex64::from_polar(size, TAU * rng.f64()))
            .collect();
        let found = solve(&record, shape, &Options::new().noise_bound(size)).unwrap();
        assert!(
            found.warnings.is_empty() && (found.residual_rms / size - 1.0).abs() < 0.05,
            "{found:?}"
        );
        all.extend(scores(&signal, &found));
    }
    assert!((0.6..1.4).contains(&rms(all)));
}

#[test]
fn a_pair_far_below_the_noise_is_found_in_a_long_record() {
    let rng = &mut Rng::with_seed(6);
    let signal = Signal::empty(200_000).with(rng, &[1, 1], 1.0, 5.0, 0.1);
    let found = fit(rng, &signal, COMPLEX, 1.0, &[1, 1]);
    assert!(
        found.warnings.is_empty() && scores(&signal, &found).iter().all(|score| score.abs() < 4.0),
        "{found:?}"
    );
}

#[test]
fn a_guess_orders_the_nodes_and_a_bad_one_does_no_harm() {
    let rng = &mut Rng::with_seed(7);
    let record = Signal::empty(300).with(rng, &[1, 1], 0.5, 2.0, 1.0).complex(rng, 1e-4);
    let plain = solve(&record, &[1, 1], &Options::new()).unwrap();
    let guided = solve(
        &record,
        &[1, 1],
        &Options::new().initial_nodes(&[2.0, -1.0].map(Complex64::cis)),
    )
    .unwrap();
    assert!((guided.angles[0] - plain.angles[1]).abs() < 1e-11 && (guided.angles[1] - plain.angles[0]).abs() < 1e-11);
}
