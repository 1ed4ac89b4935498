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
    let shapes = (prop::collection::vec(1..=2u32, 1..=2), prop::collection::vec(1..=2u32, 0..=1));
    (any::<u64>(), shapes, 40..400usize, -3.0..0.0, 1.0..8.0).prop_map(|(seed, (first, second), len, angle, width)| {
        let rng = &mut Rng::with_seed(seed);
        let signal = Signal::empty(len).with(rng, &first, angle, width, 1.0).with(rng, &second, angle + 2.0, 0.0, 0.3);
        Case { record: signal.complex(rng, noise_for(&signal, COMPLEX, 1e-4)), shape: signal.shape() }
    })
}

impl Case {
    fn fit(&self, change: impl Fn(usize, Complex64) -> Complex64) -> Solution {
        let record: Vec<_> = self.record.iter().enumerate().map(|(k, &sample)| change(k, sample)).collect();
        solve(&record, &self.shape, &Options::new()).unwrap()
    }

    /// `changed` must have the plain fit's nodes after `map`, to a hundredth of their errors, and the same errors.
    fn assert_maps(&self, changed: &Solution, map: impl Fn(Complex64) -> Complex64) {
        let plain = self.fit(|_, sample| sample);
        for (node, multiplicity, std) in
            (0..self.shape.len()).map(|j| (plain.nodes[j], self.shape[j], plain.angle_std[j]))
        {
            let twin = changed.nodes.iter().position(|other| (other - map(node)).norm() < 0.01 * std).expect("a twin");
            assert!(changed.multiplicities[twin] == multiplicity && (changed.angle_std[twin] / std - 1.0).abs() < 0.01);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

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
