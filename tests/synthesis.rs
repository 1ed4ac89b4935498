//! The signal generator against the formula.

use decimated_homotopy::{Complex64, ErrorKind, synthesize};

#[test]
fn sums_polynomials_times_powers() {
    let nodes = [Complex64::from_polar(0.995, 0.3), Complex64::cis(-2.0)];
    let [a, b, c, d] = [(1.0, 2.0), (-0.5, 0.1), (0.01, 0.02), (3.0, -1.0)].map(|(re, im)| Complex64::new(re, im));
    let samples = synthesize(&nodes, &[3, 1], &[a, b, c, d], 700).unwrap();
    assert_eq!(samples.len(), 700);
    for (index, sample) in (0..).zip(samples) {
        let time = f64::from(index);
        let expected = nodes[0].powu(index) * (a + b * time + c * time * time) + nodes[1].powu(index) * d;
        assert!((sample - expected).norm() < 1e-10, "sample {index}");
    }
}

#[test]
fn the_millionth_sample_has_full_precision() {
    // The millionth powers of these two doubles, from mpmath.
    for (node, power) in [
        (
            Complex64::new(0.6, 0.8),
            Complex64::new(-0.7389946331447622, -0.6737113122307263),
        ),
        (
            Complex64::new(0.6, 0.7999),
            Complex64::new(1.6422273512062947e-35, 7.4261053812732e-36),
        ),
    ] {
        let samples = synthesize(&[node], &[1], &[Complex64::ONE], 1_000_001).unwrap();
        assert!((samples[1_000_000] - power).norm() < 4.0 * f64::EPSILON * power.norm());
    }
}

#[test]
fn a_zero_node_is_an_impulse_and_a_record_may_be_empty() {
    let impulse = |length| synthesize(&[Complex64::ZERO], &[1], &[Complex64::I], length).unwrap();
    assert_eq!(impulse(2), [Complex64::I, Complex64::ZERO]);
    assert_eq!(impulse(0), []);
}

#[test]
fn bad_requests_are_refused_by_kind() {
    let refusal = |node: f64, multiplicity, length| {
        synthesize(&[node.into()], &[multiplicity], &[Complex64::ONE], length)
            .unwrap_err()
            .kind()
    };
    assert_eq!(refusal(2.0, 1, 2000), ErrorKind::NotFinite);
    assert_eq!(refusal(f64::NAN, 1, 10), ErrorKind::NotFinite);
    assert_eq!(refusal(1.0, 2, 10), ErrorKind::InvalidArgument);
    assert_eq!(refusal(1.0, 0, 10), ErrorKind::InvalidMultiplicity);
    assert_eq!(refusal(1.0, 1, usize::MAX), ErrorKind::LimitExceeded);
}
