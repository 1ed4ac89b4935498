//! `dh_synthesize` and `dh_condition_numbers` refuse a model, or give numbers that make sense.
#![no_main]

mod common;

use std::{ptr, slice};

use common::{Point, dh_free, succeeded};
use decimated_homotopy::Complex64;
use libfuzzer_sys::fuzz_target;

const MOST_NODES: usize = 5;

/// A node and its coefficients.
type Term = (Point, Vec<Point>);

#[repr(C)]
struct Conditioning {
    n_parameters: usize,
    full: *const f64,
    decimated: *const f64,
}

unsafe extern "C" {
    fn dh_synthesize(
        nodes: *const Complex64,
        multiplicities: *const u32,
        n_nodes: usize,
        coefficients: *const Complex64,
        n_samples: usize,
        samples: *mut Complex64,
    ) -> i32;
    fn dh_condition_numbers(
        nodes: *const Complex64,
        multiplicities: *const u32,
        n_nodes: usize,
        coefficients: *const Complex64,
        n_samples: usize,
        decimation: usize,
        out: *mut *mut Conditioning,
    ) -> i32;
}

fuzz_target!(|input: (u8, Option<usize>, Vec<Term>)| {
    let (n_samples, decimation, mut terms) = (usize::from(input.0), input.1.unwrap_or(0), input.2);
    terms.truncate(MOST_NODES);
    let nodes: Vec<_> = terms.iter().map(|(node, _)| node.value()).collect();
    let multiplicities: Vec<_> = terms.iter().map(|(_, polynomial)| polynomial.len() as u32).collect();
    let coefficients: Vec<_> = terms.iter().flat_map(|(_, polynomial)| polynomial).map(|point| point.value()).collect();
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
        if let Some(&Conditioning { n_parameters, full, decimated }) = numbers.as_ref() {
            assert_eq!(n_parameters, nodes.len() + coefficients.len());
            let all = [full, decimated].map(|values| slice::from_raw_parts(values, n_parameters));
            assert!(all.concat().iter().all(|&number| number >= 0.0), "{all:?}");
        }
        dh_free(numbers.cast());
    }
});
