//! Condition numbers against their definition in 220-digit arithmetic, and where they do not exist.

use std::f64::consts::TAU;
use std::str::FromStr;

use decimated_homotopy::{Complex64, ErrorKind, condition_numbers};

const ONES: [Complex64; 2] = [Complex64::ONE; 2];

fn numbers<T: FromStr>(line: &str) -> Vec<T> {
    line.split(' ')
        .map(|word| word.parse().ok().expect("a number"))
        .collect()
}

fn complex_numbers(line: &str) -> Vec<Complex64> {
    numbers(line)
        .chunks(2)
        .map(|pair| Complex64::new(pair[0], pair[1]))
        .collect()
}

#[test]
fn match_the_definition_to_eight_digits() {
    let lines: Vec<&str> = include_str!("reference/condition_numbers.txt").lines().collect();
    assert!(!lines.is_empty());
    for case in lines.chunks(7) {
        let [name, sizes, shape, nodes, coefficients, full, decimated] = case else {
            panic!("a short case")
        };
        let sizes: Vec<usize> = numbers(sizes);
        let (nodes, coefficients) = (complex_numbers(nodes), complex_numbers(coefficients));
        let found = condition_numbers(&nodes, &numbers(shape), &coefficients, sizes[0], None).expect(name);
        assert_eq!(found.decimation, sizes[1]);
        for (found, expected) in [
            (found.full, numbers::<f64>(full)),
            (found.decimated, numbers(decimated)),
        ] {
            assert_eq!(found.len(), expected.len());
            for (found, expected) in found.iter().zip(expected) {
                assert!(
                    (found / expected - 1.0).abs() < 1e-8,
                    "{name}: {found} is not {expected}"
                );
            }
        }
    }
}

#[test]
fn only_the_nodes_feel_the_scale_of_the_coefficients() {
    let at_scale = |scale: f64| condition_numbers(&[Complex64::I], &[2], &ONES.map(|one| one * scale), 50, Some(3));
    let unit = at_scale(1.0).unwrap().full;
    for scale in [1e-200, 1e200] {
        for ((found, unit), factor) in at_scale(scale).unwrap().full.iter().zip(&unit).zip([1.0, 1.0, scale]) {
            assert!((found * factor / unit - 1.0).abs() < 1e-12);
        }
    }
}

#[test]
fn nodes_that_alias_have_infinite_decimated_numbers() {
    for (other, step) in [(-Complex64::ONE, 2), (Complex64::cis(TAU / 7.0), 7)] {
        let found = condition_numbers(&[Complex64::ONE, other], &[1, 1], &ONES, 100, Some(step)).unwrap();
        assert!(found.full.iter().all(|number| number.is_finite()));
        assert_eq!(found.decimated, [f64::INFINITY; 4]);
    }
}

#[test]
fn a_decay_that_ends_before_the_second_decimated_sample_is_seen_only_in_full() {
    let decay = |length| condition_numbers(&[Complex64::new(0.1, 0.0)], &[1], &ONES[..1], length, None).unwrap();
    assert_eq!(decay(10_000).decimated[1], f64::INFINITY);
    assert!((decay(10_000).full[1] / decay(100).full[1] - 1.0).abs() < 1e-12);
}

#[test]
fn bad_requests_are_refused_by_kind() {
    let (one, i, zero) = (Complex64::ONE, Complex64::I, Complex64::ZERO);
    let refusal = |nodes: &[Complex64], coefficients: &[Complex64], length, step| {
        condition_numbers(nodes, &[1, 1], coefficients, length, step)
            .unwrap_err()
            .kind()
    };
    assert_eq!(refusal(&[i, i], &ONES, 100, None), ErrorKind::Degenerate);
    assert_eq!(refusal(&[i, zero], &ONES, 100, None), ErrorKind::Degenerate);
    assert_eq!(refusal(&[i, one], &[one, zero], 100, None), ErrorKind::Degenerate);
    assert_eq!(refusal(&[i, one * 10.0], &ONES, 1000, None), ErrorKind::Degenerate);
    assert_eq!(refusal(&[i, one * f64::NAN], &ONES, 100, None), ErrorKind::NotFinite);
    assert_eq!(refusal(&[i], &ONES, 100, None), ErrorKind::InvalidArgument);
    assert_eq!(refusal(&[i, one], &ONES, 100, Some(0)), ErrorKind::InvalidOption);
    assert_eq!(refusal(&[i, one], &ONES, 3, None), ErrorKind::TooFewSamples);
    assert_eq!(refusal(&[i, one], &ONES, 100, Some(34)), ErrorKind::TooFewSamples);
    assert_eq!(
        refusal(&[i, one], &ONES, 100, Some(usize::MAX)),
        ErrorKind::TooFewSamples
    );
    assert_eq!(refusal(&[i, one], &ONES, 1 << 30, None), ErrorKind::LimitExceeded);
    assert_eq!(refusal(&[i, one], &ONES, usize::MAX, None), ErrorKind::LimitExceeded);
}
