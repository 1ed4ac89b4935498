//! `dh_synthesize`, `dh_condition_numbers` and `dh_separations` refuse a model, or give numbers that make sense.
#![no_main]

use std::f64::consts::PI;
use std::{ptr, slice};

use decimated_homotopy::Complex64;
use decimated_homotopy_fuzz::declarations::{
    Conditioning, dh_condition_numbers, dh_free, dh_separations, dh_synthesize, dh_version,
};
use decimated_homotopy_fuzz::inputs::Point;
use decimated_homotopy_fuzz::{succeeded, text};
use libfuzzer_sys::fuzz_target;

const MOST_NODES: usize = 5;

/// A node and its coefficients.
type Term = (Point, Vec<Point>);

fn check_separations(nodes: &[Complex64]) {
    let mut angles = vec![f64::NAN; nodes.len()];
    // SAFETY: both arrays have that length.
    let status = unsafe { dh_separations(nodes.as_ptr(), nodes.len(), angles.as_mut_ptr()) };
    assert_eq!(
        succeeded(status),
        nodes.iter().all(|node| node.is_finite() && *node != Complex64::ZERO)
    );
    for (j, &angle) in angles.iter().enumerate().filter(|_| status == 0) {
        let gap = |i: usize| Complex64::cis(nodes[i].arg() - nodes[j].arg()).arg().abs();
        match (0..nodes.len()).filter(|&i| i != j).map(gap).reduce(f64::min) {
            Some(least) => assert!(
                (0.0..=PI).contains(&angle) && (angle - least).abs() < 1e-14,
                "{angles:?}"
            ),
            None => assert_eq!(angle, f64::INFINITY),
        }
    }
}

fuzz_target!(|input: (u8, Option<usize>, Vec<Term>)| {
    let (n_samples, decimation, mut terms) = (usize::from(input.0), input.1.unwrap_or(0), input.2);
    terms.truncate(MOST_NODES);
    let nodes: Vec<_> = terms.iter().map(|(node, _)| node.value()).collect();
    check_separations(&nodes);
    let multiplicities: Vec<_> = terms.iter().map(|(_, polynomial)| polynomial.len() as u32).collect();
    let coefficients: Vec<_> = terms
        .iter()
        .flat_map(|(_, polynomial)| polynomial)
        .map(|point| point.value())
        .collect();
    let (z, d, a) = (nodes.as_ptr(), multiplicities.as_ptr(), coefficients.as_ptr());
    let mut samples = vec![Complex64::ZERO; n_samples];
    let mut numbers = ptr::dangling_mut();
    // SAFETY: each array has the length that the header asks for.
    unsafe {
        if succeeded(dh_synthesize(z, d, nodes.len(), a, n_samples, samples.as_mut_ptr())) {
            assert!(samples.iter().all(|sample| sample.is_finite()));
        }
        let status = dh_condition_numbers(z, d, nodes.len(), a, n_samples, decimation, &mut numbers);
        assert_eq!(succeeded(status), !numbers.is_null());
        if let Some(&Conditioning {
            n_parameters,
            full,
            decimated,
        }) = numbers.as_ref()
        {
            assert_eq!(n_parameters, nodes.len() + coefficients.len());
            let all = [full, decimated].map(|values| slice::from_raw_parts(values, n_parameters));
            assert!(all.concat().iter().all(|&number| number >= 0.0), "{all:?}");
        }
        dh_free(numbers.cast());
        assert_eq!(text(dh_version()).split('.').count(), 3);
    }
});
