//! What an answer says that it could have missed.

use std::f64::consts::TAU;

use decimated_homotopy::{Complex64, Options, Solution, solve_real};
use fastrand::Rng;

use crate::signal::normal;
use crate::wave;

const LEN: usize = 400;
const BIN: f64 = TAU / LEN as f64;

fn tone(rng: &mut Rng, noise: f64) -> Vec<f64> {
    wave(LEN, |k| k.cos() + noise * normal(rng).re)
}

fn probed(record: &[f64], options: &Options, angles: &[f64]) -> Solution {
    let probes: Vec<Complex64> = angles.iter().map(|&angle| Complex64::cis(angle)).collect();
    solve_real(record, &[], &options.clone().probe_nodes(&probes)).unwrap()
}

#[test]
fn a_line_well_above_the_limit_shows_and_one_well_below_it_does_not() {
    let rng = &mut Rng::with_seed(1);
    let gaps = wave(LEN, |k| f64::from(k % 25.0 < 15.0));
    for options in [
        Options::new(),
        Options::new().weights(&gaps),
        Options::new().band(0.7, 1.6),
        Options::new().damped(true),
    ] {
        for angle in [1.0 + 0.7 * BIN, 1.0 + TAU / 25.0, 1.5] {
            let record = tone(rng, 0.1);
            let limit = probed(&record, &options, &[angle]).detection_limits[0];
            let shows = |factor: f64, phase: f64| {
                let added = wave(LEN, |k| record[k as usize] + factor * limit * (angle * k + phase).cos());
                probed(&added, &options, &[]).multiplicities != [1]
            };
            assert!(
                [0.0, 1.0, 2.0]
                    .iter()
                    .all(|&phase| shows(2.0, phase) && !shows(0.15, phase)),
                "{options:?} {angle}"
            );
        }
    }
}

#[test]
fn the_limit_rises_as_the_square_of_the_nearness_and_is_infinite_at_a_node_and_outside_a_band() {
    let record = tone(&mut Rng::with_seed(2), 1e-6);
    let node = probed(&record, &Options::new(), &[]).angles[0];
    // These reach from where the limit is a product over the nodes to where it is a projection.
    let distances = [1e-4, 1e-3, 1e-2, 0.1, 0.3].map(|bins| bins * BIN);
    let limits = probed(&record, &Options::new(), &distances.map(|distance| node + distance)).detection_limits;
    let scaled: Vec<f64> = limits
        .iter()
        .zip(distances)
        .map(|(limit, distance)| limit * distance * distance)
        .collect();
    assert!(
        scaled.iter().all(|value| (value / scaled[0] - 1.0).abs() < 0.1),
        "{scaled:?}"
    );
    let options = Options::new().band(0.5, 1.5).known_node(Complex64::cis(1.0), 1);
    assert_eq!(
        probed(&record, &options, &[1.0, 2.0]).detection_limits,
        [f64::INFINITY; 2]
    );
}

#[test]
fn at_the_resolution_the_limit_is_half_the_line() {
    let rng = &mut Rng::with_seed(3);
    let uneven = wave(LEN, |k| 1.0 + k / 100.0);
    for noise in [1e-7, 1e-3, 0.1, 0.7] {
        for options in [Options::new(), Options::new().weights(&uneven)] {
            let record = tone(rng, noise);
            let found = probed(&record, &options, &[]);
            let limit = probed(&record, &options, &[found.angles[0] - found.resolution[0]]).detection_limits[0];
            assert!((0.4..0.6).contains(&limit), "{noise}: {limit} {found:?}");
        }
    }
}

#[test]
fn the_limit_beside_a_pair_is_the_same_with_weights_that_are_all_but_even() {
    let rng = &mut Rng::with_seed(4);
    let record = wave(LEN, |k| k.cos() + ((1.0 + 0.4 * BIN) * k).cos() + 1e-4 * normal(rng).re);
    let angles = [-0.5, -0.3, -0.1, 0.2, 0.6, 0.8].map(|bins| 1.0 + bins * BIN);
    let even = probed(&record, &Options::new(), &angles).detection_limits;
    let weighted = probed(
        &record,
        &Options::new().weights(&wave(LEN, |k| 1.0 + 1e-9 * k)),
        &angles,
    )
    .detection_limits;
    assert!(
        even.iter()
            .zip(&weighted)
            .all(|(even, weighted)| (0.75..1.35).contains(&(even / weighted))),
        "{even:?} {weighted:?}"
    );
}

#[test]
fn two_lines_that_blend_lie_within_the_resolution() {
    let rng = &mut Rng::with_seed(5);
    let mut blends = 0;
    for step in 1..30 {
        let half = 0.004 * f64::from(step) * BIN;
        let record = wave(LEN, |k| {
            [1.0 - half, 1.0 + half]
                .map(|angle| (angle * (k - 200.0)).cos())
                .iter()
                .sum::<f64>()
                + 0.1 * normal(rng).re
        });
        let found = probed(&record, &Options::new(), &[]);
        if found.multiplicities == [1] {
            blends += 1;
            assert!(
                half < found.resolution[0] && found.resolution[0] < 0.4 * BIN,
                "{half}: {found:?}"
            );
        }
    }
    assert!(blends >= 10, "{blends}");
}

#[test]
fn each_channel_has_limits_in_its_own_units_and_a_dead_one_has_none() {
    let rng = &mut Rng::with_seed(6);
    let scaled: Vec<f64> = tone(rng, 0.1).iter().map(|sample| 1e6 * sample).collect();
    let record = [tone(rng, 0.1), vec![0.0; LEN], scaled].concat();
    let limits = probed(&record, &Options::new().channels(3), &[2.0, 2.5]).detection_limits;
    assert!(
        (0..2).all(|probe| (0.7e6..1.4e6).contains(&(limits[4 + probe] / limits[probe]))),
        "{limits:?}"
    );
    assert_eq!(limits[2..4], [f64::INFINITY; 2]);
}
