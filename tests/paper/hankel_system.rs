//! The solutions of the Hankel system against its tableau, the node separations, and the refusals of both.

use std::f64::consts::TAU;

use decimated_homotopy::{Complex64, ErrorKind, PathEnd, hankel_solve, hankel_tableau, separations};

use crate::{Model, distance, equations, monomial};

#[test]
fn every_solution_is_listed_once_and_solves_the_tableau() {
    for (shape, count) in [
        (&[3][..], 3),
        (&[1, 1, 1], 6),
        (&[2, 2], 8),
        (&[1, 2], 4),
        (&[2, 1, 2], 24),
        (&[2; 3], 48),
    ] {
        let model = Model::new(shape, 0.02);
        let samples = model.samples(400);
        let found = hankel_solve(&samples, shape, Some(40)).unwrap();
        assert_eq!(found.ends, vec![PathEnd::Regular; count]);
        let points: Vec<&[Complex64]> = found.points.chunks(shape.len()).collect();
        assert!(
            points[0].iter().all(|unknown| (unknown.norm() - 1.0).abs() < 1e-9),
            "the true solution is first"
        );
        for (index, point) in points.iter().enumerate() {
            assert!(
                points[..index].iter().all(|other| distance(point, other) > 1e-6),
                "{shape:?}"
            );
            for equation in equations(&hankel_tableau(&samples, shape, Some(40)).unwrap()) {
                let terms = equation
                    .iter()
                    .map(|(coefficient, exponents)| coefficient * monomial(point, exponents));
                assert!(terms.clone().sum::<Complex64>().norm() < 1e-12 * terms.map(Complex64::norm).sum::<f64>());
            }
        }
    }
}

#[test]
fn missing_terms_leave_the_tableau_and_kappa() {
    // u^2 - 4 has the derivative 4 at its roots, where its monomials have sizes 4 and 1.
    for scale in [1.0, 1e-150, 1e150] {
        let moments = [scale, 0.0, -4.0 * scale].map(Complex64::from);
        assert_eq!(hankel_tableau(&moments, &[2], None).unwrap().exponents, [2, 0, 0]);
        let found = hankel_solve(&moments, &[2], None).unwrap();
        assert!(
            found
                .sensitivities
                .iter()
                .all(|kappa| (kappa * scale - 1.25).abs() < 1e-12)
        );
    }
}

#[test]
fn paths_to_a_double_root_or_to_infinity_say_so() {
    let double = hankel_solve(&[Complex64::ONE; 3], &[2], None).unwrap();
    assert_eq!(
        (double.ends, double.sensitivities),
        (vec![PathEnd::Singular; 2], vec![f64::INFINITY; 2])
    );
    let linear = hankel_solve(&[0.0, 1.0, 6.0].map(Complex64::from), &[2], None).unwrap();
    assert_eq!(linear.ends, [PathEnd::Regular, PathEnd::Diverged]);
    assert!((linear.points[0] - 3.0).norm() < 1e-12);
}

#[test]
fn bad_systems_are_refused() {
    let mut samples = vec![Complex64::ONE; 100];
    samples[20] = f64::NAN.into();
    let refusals: [(&[Complex64], &[u32], _, _); 8] = [
        (&samples, &[], None, ErrorKind::InvalidMultiplicity),
        (&[], &[1], None, ErrorKind::TooFewSamples),
        (&samples[..5], &[2, 2], None, ErrorKind::TooFewSamples),
        (&samples, &[2, 2], Some(20), ErrorKind::TooFewSamples),
        (&samples, &[2, 2], Some(0), ErrorKind::InvalidOption),
        (&samples, &[2, 2], Some(10), ErrorKind::NotFinite),
        (&[Complex64::ZERO; 6], &[2, 2], None, ErrorKind::Degenerate),
        (&samples[21..], &[1; 30], None, ErrorKind::LimitExceeded),
    ];
    for (samples, shape, step, kind) in refusals {
        assert_eq!(hankel_solve(samples, shape, step).unwrap_err().kind(), kind);
        assert_eq!(hankel_tableau(samples, shape, step).unwrap_err().kind(), kind);
    }
    assert!(
        hankel_solve(&samples, &[2, 2], Some(10))
            .unwrap_err()
            .to_string()
            .contains("index 20")
    );
    assert_eq!(
        hankel_tableau(&[f64::MAX.into(); 3], &[2], None).unwrap_err().kind(),
        ErrorKind::NotFinite
    );
}

#[test]
fn separations_go_the_short_way_round() {
    let found = separations(&[3.0, 0.5, -3.0, 1.0, 1.1].map(|angle| Complex64::from_polar(2.0, angle))).unwrap();
    assert!(
        found
            .iter()
            .zip([TAU - 6.0, 0.5, TAU - 6.0, 0.1, 0.1])
            .all(|(a, b)| (a - b).abs() < 1e-14)
    );
    assert_eq!(separations(&[Complex64::I; 2]).unwrap(), [0.0; 2]);
    assert_eq!(separations(&[Complex64::I]).unwrap(), [f64::INFINITY]);
    assert_eq!(
        separations(&[Complex64::ZERO]).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
    assert_eq!(
        separations(&[f64::NAN.into()]).unwrap_err().kind(),
        ErrorKind::NotFinite
    );
}
