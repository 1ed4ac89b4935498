//! Records that share their nodes.

use decimated_homotopy::{Complex64, Options, Warnings, solve_real};
use fastrand::Rng;

use crate::assert_has_lines;
use crate::signal::Signal;

fn pair(rng: &mut Rng, size: f64) -> Signal {
    Signal::empty(400).with(rng, &[1, 1], 0.7, 3.0, size)
}

#[test]
fn each_channel_has_its_own_units_noise_gaps_and_coefficients() {
    let rng = &mut Rng::with_seed(1);
    let mut signals = [1.0, 1e6, 1e-6].map(|unit| pair(rng, unit));
    signals[0].lines[1].coefficients = vec![Complex64::ZERO];
    let mut record = [0, 1, 2]
        .map(|index| signals[index].real(rng, [1e-3, 1e5, 1e-8][index]))
        .concat();
    record[900..1000].fill(f64::NAN);
    for shape in [&[1, 1][..], &[]] {
        let found = solve_real(&record, shape, &Options::new().channels(3).omit_nan(true)).unwrap();
        assert_has_lines(&signals[0], &found);
        let truth = signals
            .iter()
            .flat_map(|signal| &signal.lines)
            .map(|line| line.coefficients[0].norm());
        let errors: Vec<f64> = truth
            .zip(&found.coefficients)
            .map(|(size, own)| own.norm() - size)
            .collect();
        assert!(
            errors.len() == 6
                && errors
                    .iter()
                    .zip(&found.amplitude_std)
                    .all(|(error, std)| error.abs() < 5.0 * std)
        );
    }
}

#[test]
fn sixty_four_channels_see_what_one_cannot() {
    let rng = &mut Rng::with_seed(2);
    let mut channel = || Signal::empty(200).with(rng, &[1], 0.7, 0.0, 0.2).real(rng, 1.0);
    let record: Vec<f64> = (0..64).flat_map(|_| channel()).collect();
    assert!(
        solve_real(&record[..200], &[], &Options::new())
            .unwrap()
            .nodes
            .is_empty()
    );
    let found = solve_real(&record, &[], &Options::new().channels(64)).unwrap();
    assert!(
        found.nodes.len() == 1 && (found.angles[0] - 0.7).abs() < 5.0 * found.angle_std[0],
        "{found:?}"
    );
}

#[test]
fn channels_of_subnormal_samples_are_levelled_too() {
    let rng = &mut Rng::with_seed(4);
    let signal = pair(rng, 1.0);
    let record: Vec<f64> = [1e-3, 1e-2]
        .iter()
        .flat_map(|&noise| signal.real(rng, noise))
        .map(|x| x * 1e-312)
        .collect();
    let found = solve_real(&record, &[1, 1], &Options::new().channels(2)).unwrap();
    assert_has_lines(&signal, &found);
    assert!((1e-315..1e-314).contains(&found.residual_rms), "{found:?}");
}

#[test]
fn a_dead_channel_is_left_out_with_a_warning() {
    let rng = &mut Rng::with_seed(3);
    let live = pair(rng, 1.0).real(rng, 1e-3);
    let alone = solve_real(&live, &[], &Options::new()).unwrap();
    for dead in [0.0, 5.0, f64::NAN] {
        let record = [&[dead; 400][..], &live].concat();
        let found = solve_real(&record, &[], &Options::new().channels(2).omit_nan(true)).unwrap();
        assert_eq!((found.warnings, &found.nodes), (Warnings::DEAD_CHANNEL, &alone.nodes));
        assert_eq!(
            found.coefficients,
            [vec![Complex64::ZERO; 2], alone.coefficients.clone()].concat()
        );
    }
}
