//! Noise that is not Gaussian: outliers and counts.

use decimated_homotopy::{Complex64, Noise, Options, Warnings, solve, solve_real};
use fastrand::Rng;

use crate::signal::Signal;
use crate::{assert_has_lines, rms, wave};

fn robust() -> Options {
    Options::new().noise(Noise::Outliers)
}

fn poisson(rng: &mut Rng, mean: f64) -> f64 {
    let mut time = 0.0;
    let mut arrives = |_: &u32| {
        time -= (1.0 - rng.f64()).ln();
        time < mean
    };
    (0..).take_while(&mut arrives).count() as f64
}

#[test]
fn spikes_of_any_size_and_a_dropout_are_listed_and_do_no_harm() {
    let rng = &mut Rng::with_seed(1);
    let signal = Signal::empty(1000).with(rng, &[1, 1], 0.7, 4.0, 1.0);
    let mut record = signal.real(rng, 0.01);
    [(0, 1e12), (17, -0.2), (500, 3.0), (999, 1e300)]
        .into_iter()
        .for_each(|(k, spike)| record[k] += spike);
    record[300..340].fill(0.0);
    let found = solve_real(&record, &[], &robust()).unwrap();
    assert_has_lines(&signal, &found);
    assert_eq!(
        found.outliers,
        [0, 17]
            .into_iter()
            .chain(300..340)
            .chain([500, 999])
            .collect::<Vec<_>>()
    );
    assert!(found.residual_rms < 0.011);
}

#[test]
fn every_clipped_sample_is_set_aside() {
    let rng = &mut Rng::with_seed(2);
    let signal = Signal::empty(1000).with(rng, &[1, 1], 0.7, 8.0, 1.0);
    let mut record = signal.real(rng, 0.01);
    let rail = 0.8 * record.iter().copied().fold(0.0, f64::max);
    record.iter_mut().for_each(|sample| *sample = sample.clamp(-rail, rail));
    let found = solve_real(&record, &[], &robust()).unwrap();
    assert_has_lines(&signal, &found);
    assert_eq!(
        found.outliers,
        (0..1000).filter(|&k| record[k].abs() == rail).collect::<Vec<_>>()
    );
}

#[test]
fn a_clean_record_keeps_its_samples_even_if_rounded_or_noisy_in_one_part() {
    let rng = &mut Rng::with_seed(3);
    let signal = Signal::empty(1000).with(rng, &[1, 1], 0.7, 4.0, 10.0);
    let rounded: Vec<f64> = signal.real(rng, 0.5).into_iter().map(f64::round).collect();
    let [found, plain] = [robust(), Options::new()].map(|options| solve_real(&rounded, &[], &options).unwrap());
    assert!(found.outliers.is_empty() && (found.angles[0] - plain.angles[0]).abs() < 1e-3 * plain.angle_std[0]);
    let lopsided: Vec<_> = (0..)
        .zip(signal.real(rng, 0.01))
        .map(|(k, re)| Complex64::new(re, signal.sample(k).im))
        .collect();
    assert_eq!(solve(&lopsided, &[], &robust()).unwrap().outliers, []);
}

#[test]
fn a_lifetime_reaches_the_poisson_bound_with_many_counts_and_with_zeros_and_ones() {
    let rng = &mut Rng::with_seed(4);
    for (len, peak, rate) in [(200, 300.0, 0.04), (2000, 0.4, 0.002)] {
        let mean = |k: f64| peak * (-rate * k).exp();
        let [total, first, second] = [0, 1, 2].map(|power| wave(len, |k| mean(k) * k.powi(power)).iter().sum::<f64>());
        let (bound, mut scores) = ((second - first * first / total).sqrt().recip(), Vec::new());
        for _ in 0..30 {
            let options = Options::new().noise(Noise::Counts).decays_only(true);
            let found = solve_real(&wave(len, |k| poisson(rng, mean(k))), &[], &options).unwrap();
            assert!(
                found.multiplicities == [1] && (found.decay_std[0] / bound - 1.0).abs() < 0.25,
                "{found:?}"
            );
            scores.push((found.decays[0] - rate) / bound);
        }
        assert!((0.7..1.3).contains(&rms(scores)));
    }
}

#[test]
fn samples_that_scatter_more_than_counts_are_a_misfit() {
    let rng = &mut Rng::with_seed(5);
    let record = wave(500, |k| 5.0 * poisson(rng, 20.0 + 10.0 * (0.3 * k).cos()));
    let found = solve_real(&record, &[], &Options::new().noise(Noise::Counts)).unwrap();
    assert!(
        found.warnings == Warnings::MISFIT && found.advice.contains("raw counts"),
        "{found:?}"
    );
}
