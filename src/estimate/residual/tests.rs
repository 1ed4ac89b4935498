use super::evenness::contrast;
use super::{Hump, Residual};
use crate::Options;
use crate::estimate::problem::Problem;
use crate::estimate::testing::{line, record, with_problem};

fn all_of(problem: &Problem) -> Residual {
    Residual::new(problem, (&[], &[]), problem.domain.len).unwrap()
}

#[test]
fn a_line_stands_out_and_noise_does_not() {
    for (nodes, expected) in [(&[line(0.7)][..], 1), (&[], 0)] {
        with_problem(&record(2000, nodes, 4.0), &Options::new(), |problem| {
            let residual = all_of(problem);
            assert_eq!(residual.lines(problem).count(), expected);
            assert!(
                residual
                    .lines(problem)
                    .all(|peak| (peak.node.angle - 0.7).abs() < problem.domain.bin())
            );
            assert!(!residual.changes_in_time(problem, 0.0));
        });
    }
}

#[test]
fn a_line_that_dies_early_is_seen_in_the_head() {
    with_problem(
        &record(8000, &[line(0.7).moved(0.0, 0.02)], 0.2),
        &Options::new().damped(true),
        |problem| {
            let residual = all_of(problem);
            assert!(
                residual
                    .lines(problem)
                    .any(|peak| (peak.node.angle - 0.7).abs() < 0.03 && peak.node.decay > 0.0)
            );
        },
    );
}

#[test]
fn the_level_of_white_noise_is_right_wherever_the_weights_lie() {
    for kept in [
        |k: i32| !(200..3800).contains(&k),
        |k| (1800..2200).contains(&k),
        |k| k < 400,
    ] {
        let weights: Vec<f64> = (0..4000).map(|k| f64::from(kept(k))).collect();
        with_problem(&record(4000, &[], 1.0), &Options::new().weights(&weights), |problem| {
            let spectrum = all_of(problem).spectrum;
            let level = spectrum.robust_level([&spectrum.periodogram.power, &[]]);
            assert!((level / spectrum.white.value - 1.0).abs() < 0.15);
        });
    }
}

#[test]
fn a_random_walk_has_a_hump_at_zero_and_a_level_that_follows_it() {
    let mut walk = record(4000, &[], 1.0);
    (1..walk.len()).for_each(|k| walk[k] += walk[k - 1]);
    with_problem(&walk, &Options::new(), |problem| {
        let spectrum = all_of(problem).spectrum;
        assert!(Hump::at(&spectrum, 0.0).is_some() && Hump::at(&spectrum, 1.5).is_none());
        assert!(spectrum.level_at(&line(0.1)).value > 50.0 * spectrum.level_at(&line(2.5)).value);
    });
}

#[test]
fn a_loud_block_shows_and_a_quiet_one_only_when_asked_for() {
    let with = |energy: f64| [vec![(20.0, 20.0); 14], vec![(energy, 20.0)]].concat();
    assert_eq!([contrast(with(30.0), true), contrast(with(1.0), false)], [0.0; 2]);
    assert!(contrast(with(100.0), false) > 30.0 && contrast(with(1.0), true) > 30.0);
}
