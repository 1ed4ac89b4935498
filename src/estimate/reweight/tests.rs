use super::{channels, counts, outliers};
use crate::Options;
use crate::estimate::testing::{line, record, with_problem};
use crate::kernels::{Record, Samples};

fn set_aside(weights: &[f64]) -> Vec<usize> {
    (0..weights.len()).filter(|&k| weights[k] == 0.0).collect()
}

#[test]
fn spikes_and_stuck_runs_are_suspect_before_any_fit_and_a_fast_decay_is_not() {
    let screened = |samples: &[f64]| outliers::screen(&Record::new(Samples::Real(samples), None).unwrap()).unwrap();
    let mut samples = record(300, &[line(0.4)], 0.01);
    samples[20] = 30.0;
    samples[100..105].fill(0.25);
    assert_eq!(set_aside(&screened(&samples)), [20, 100, 101, 102, 103, 104]);
    assert_eq!(
        set_aside(&screened(&record(300, &[line(0.0).moved(0.0, 0.3)], 0.01))),
        []
    );
}

#[test]
fn a_residual_of_six_sigma_is_set_aside_and_one_of_four_comes_back() {
    let mut leftover = record(2000, &[], 1.0);
    (leftover[5], leftover[9]) = (6.0, -4.0);
    with_problem(&leftover, &Options::new(), |problem| {
        let given = &problem.data.channels[0];
        let mut weights = vec![1.0; 2000];
        weights[9] = 0.0;
        assert!(outliers::revise(given, &leftover, problem, &mut weights).unwrap());
        assert_eq!(set_aside(&weights), [5]);
        assert!(!outliers::revise(given, &leftover, problem, &mut weights).unwrap());
    });
}

#[test]
fn counts_are_weighted_by_the_inverse_of_the_fitted_mean_above_a_floor() {
    let samples = [90.0, 12.0, 0.0];
    let mut weights = [1.0; 3];
    let given = Record::new(Samples::Real(&samples), None).unwrap();
    counts::revise(&given, &[-10.0, 2.0, -0.1], 1.0, counts::SEARCH_FLOOR, &mut weights);
    assert_eq!(weights, [0.01, 0.1, 1.0]);
}

#[test]
fn channels_are_scaled_by_their_noise_and_not_by_their_size() {
    let samples = [record(2000, &[line(0.4)], 0.3), record(2000, &[], 1e3)].concat();
    with_problem(&samples, &Options::new().channels(2), |problem| {
        let scales = channels::scales(problem.data, &channels::levels(problem, None).unwrap()).unwrap();
        assert!((0.3 * scales[0] / (1e3 * scales[1]) - 1.0).abs() < 0.2, "{scales:?}");
    });
}
