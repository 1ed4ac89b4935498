//! Requests about weights, noise, channels and the choice of model that cannot be answered.

use decimated_homotopy::{Algorithm, Complex64, ErrorKind, Noise, Options, solve, solve_real};

use crate::wave;

#[test]
fn each_refusal_names_its_cause() {
    let new = Options::new;
    let with_weight = |weight: f64| new().weights(&wave(40, |k| if k == 7.0 { weight } else { 1.0 }));
    for (sample, options, kind, words) in [
        (f64::NAN, new(), ErrorKind::NotFinite, "`omit_nan`"),
        (
            f64::INFINITY,
            new().omit_nan(true),
            ErrorKind::NotFinite,
            "index 3 is infinite",
        ),
        (-1.0, new().noise(Noise::Counts), ErrorKind::InvalidArgument, "negative"),
        (
            1e200,
            new().noise(Noise::Counts),
            ErrorKind::InvalidArgument,
            "no counts",
        ),
        (1.0, with_weight(-1.0), ErrorKind::InvalidOption, "weight at index 7"),
        (
            1.0,
            with_weight(f64::INFINITY),
            ErrorKind::InvalidOption,
            "weight at index 7",
        ),
        (1.0, new().weights(&[1.0; 39]), ErrorKind::InvalidOption, "39 weights"),
        (
            1.0,
            new().weights(&wave(40, |k| f64::from(k < 3.0))),
            ErrorKind::TooFewSamples,
            "only 3 of 40",
        ),
        (1.0, new().channels(3), ErrorKind::InvalidArgument, "3 channels"),
        (
            1.0,
            new().channels(usize::MAX),
            ErrorKind::LimitExceeded,
            "the limit is",
        ),
        (1.0, new().max_multiplicity(0), ErrorKind::InvalidOption, "at least 1"),
        (
            1.0,
            new().tolerance(f64::NAN),
            ErrorKind::InvalidOption,
            "tolerance is NaN",
        ),
        (1.0, new().tolerance(10.0), ErrorKind::InvalidOption, "from 0 to 0.5"),
        (1.0, new().false_alarm(0.0), ErrorKind::InvalidOption, "above 0"),
        (1.0, new().max_nodes(0), ErrorKind::InvalidOption, "at least 1"),
        (
            1.0,
            new().max_nodes(1),
            ErrorKind::InvalidOption,
            "2 multiplicities exceed",
        ),
        (
            1.0,
            new().probe_nodes(&[Complex64::ZERO]),
            ErrorKind::InvalidOption,
            "probe node at index 0",
        ),
        (
            1.0,
            new().probe_nodes(&[1e9.into()]),
            ErrorKind::LimitExceeded,
            "probe node at index 0",
        ),
    ] {
        let record = wave(40, |k| if k == 3.0 { sample } else { 2.0 + k.cos() });
        let error = solve_real(&record, &[1, 1], &options).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
    }
}

#[test]
fn the_other_algorithms_refuse_what_they_cannot_honour() {
    let record: Vec<_> = (0..40).map(|k| Complex64::cis(k.into())).collect();
    for algorithm in [
        Algorithm::Decimated,
        Algorithm::SingleNode,
        Algorithm::Esprit,
        Algorithm::Prony,
    ] {
        let new = || Options::new().algorithm(algorithm);
        assert!(solve(&record, &[1], &new()).is_ok());
        for options in [
            new().weights(&[1.0; 40]),
            new().omit_nan(true),
            new().noise(Noise::Outliers),
            new().channels(2),
            new().decays_only(true),
            new().tolerance(0.1),
            new().max_nodes(1),
            new().false_alarm(0.1),
            new().probe_nodes(&[Complex64::I]),
        ] {
            assert_eq!(
                solve(&record, &[1], &options).unwrap_err().kind(),
                ErrorKind::UnsupportedOption
            );
        }
    }
}
