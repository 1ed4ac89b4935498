//! Changes of a record whose effect on the fit is known beforehand.

use decimated_homotopy::{Complex64, Options, Solution, solve};
use fastrand::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::signal::Signal;
use crate::{COMPLEX, noise_for};

#[derive(Clone, Debug)]
struct Case {
    record: Vec<Complex64>,
    shape: Vec<u32>,
}

fn cases() -> impl Strategy<Value = Case> {
    let shapes = (
        prop::collection::vec(1..=2u32, 1..=2),
        prop::collection::vec(1..=2u32, 0..=1),
    );
    (any::<u64>(), shapes, 40..400usize, -3.0..0.0, 1.0..8.0).prop_map(|(seed, (first, second), len, angle, width)| {
        let rng = &mut Rng::with_seed(seed);
        let signal = Signal::empty(len)
            .with(rng, &first, angle, width, 1.0)
            .with(rng, &second, angle + 2.0, 0.0, 0.3);
        Case {
            record: signal.complex(rng, noise_for(&signal, COMPLEX, 1e-4)),
            shape: signal.shape(),
        }
    })
}

impl Case {
    fn fit(&self, change: impl Fn(usize, Complex64) -> Complex64) -> Solution {
        let record: Vec<_> = self
            .record
            .iter()
            .enumerate()
            .map(|(k, &sample)| change(k, sample))
            .collect();
        solve(&record, &self.shape, &Options::new()).unwrap()
    }

    fn with(&self, record: &[Complex64], options: Options) -> Solution {
        solve(record, &self.shape, &options).unwrap()
    }

    /// Uneven weights, of which a fifth are zero.
    fn weights(&self, factor: f64) -> Vec<f64> {
        (0..self.record.len())
            .map(|k| factor * (k * k % 31).saturating_sub(2).min(20) as f64)
            .collect()
    }

    /// `changed` must have the plain fit's nodes after `map`, to a hundredth of their errors, and the same errors.
    fn assert_maps(&self, changed: &Solution, map: impl Fn(Complex64) -> Complex64) {
        let plain = self.fit(|_, sample| sample);
        for (node, multiplicity, std) in
            (0..self.shape.len()).map(|j| (plain.nodes[j], self.shape[j], plain.angle_std[j]))
        {
            let twin = changed
                .nodes
                .iter()
                .position(|other| (other - map(node)).norm() < 0.01 * std)
                .expect("a twin");
            assert!(changed.multiplicities[twin] == multiplicity && (changed.angle_std[twin] / std - 1.0).abs() < 0.01);
        }
    }
}

/// To a twentieth of their errors.
fn assert_same_nodes(first: &Solution, second: &Solution) {
    for (j, std) in first.angle_std.iter().enumerate() {
        let is_same = (first.nodes[j] - second.nodes[j]).norm() < 0.05 * std;
        assert!(
            is_same && (second.angle_std[j] / std - 1.0).abs() < 0.05,
            "{first:?} {second:?}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_common_factor_of_the_weights_changes_nothing(case in cases(), exponent in -200.0..200.0) {
        let fit = |factor: f64| case.with(&case.record, Options::new().weights(&case.weights(factor)));
        assert_same_nodes(&fit(1.0), &fit(10f64.powf(exponent)));
    }

    #[test]
    fn a_zero_weight_hides_any_value(case in cases(), value in prop::num::f64::ANY) {
        let (weights, mut record) = (case.weights(1.0), case.record.clone());
        (0..record.len()).filter(|&k| weights[k] == 0.0).for_each(|k| record[k] = Complex64::new(value, f64::NAN));
        let options = || Options::new().weights(&weights);
        assert_eq!(case.with(&record, options()), case.with(&case.record, options()));
    }

    #[test]
    fn one_channel_and_even_weights_are_a_plain_record(case in cases()) {
        let options = Options::new().channels(1).weights(&vec![3.0; case.record.len()]).omit_nan(true);
        assert_eq!(case.with(&case.record, options), case.fit(|_, sample| sample));
    }

    #[test]
    fn the_order_and_the_units_of_channels_do_not_matter(case in cases(), exponent in -100.0..100.0) {
        // Read backwards and conjugated, a record of steady nodes has the same nodes.
        let other: Vec<_> = case.record.iter().rev().map(Complex64::conj).collect();
        let scaled: Vec<_> = other.iter().map(|sample| sample * 10f64.powf(exponent)).collect();
        let fit = |channels: [&[Complex64]; 2]| case.with(&channels.concat(), Options::new().channels(2));
        assert_same_nodes(&fit([&case.record, &other]), &fit([&scaled, &case.record]));
    }

    #[test]
    fn the_same_input_gives_the_same_output(case in cases()) {
        assert_eq!(case.fit(|_, sample| sample), case.fit(|_, sample| sample));
    }

    #[test]
    fn scaling_scales_the_coefficients(case in cases(), decades in -150.0..150.0, phase in -3.0..3.0) {
        let factor = Complex64::from_polar(10f64.powf(decades), phase);
        let (plain, scaled) = (case.fit(|_, sample| sample), case.fit(|_, sample| factor * sample));
        case.assert_maps(&scaled, |node| node);
        assert!((scaled.coefficients[0] / factor.norm() / plain.coefficients[0] - Complex64::cis(phase)).norm() < 1e-4);
    }

    #[test]
    fn conjugation_conjugates_the_nodes(case in cases()) {
        case.assert_maps(&case.fit(|_, sample| sample.conj()), |node| node.conj());
    }

    #[test]
    fn a_frequency_shift_turns_the_nodes(case in cases(), eighths in -25..25) {
        let shift = f64::from(eighths) / 8.0;
        case.assert_maps(&case.fit(|k, sample| sample * Complex64::cis(shift * k as f64)), |node| node * Complex64::cis(shift));
    }

    #[test]
    fn time_reversal_inverts_the_nodes(case in cases()) {
        case.assert_maps(&case.fit(|k, _| case.record[case.record.len() - 1 - k]), |node| node.inv());
    }

    #[test]
    fn the_order_of_the_multiplicities_only_orders_the_nodes(case in cases()) {
        let reversed: Vec<u32> = case.shape.iter().rev().copied().collect();
        let found = solve(&case.record, &reversed, &Options::new()).unwrap();
        assert_eq!(found.multiplicities, reversed);
        case.assert_maps(&found, |node| node);
    }
}
