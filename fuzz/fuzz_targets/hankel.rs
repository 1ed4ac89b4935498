//! `dh_hankel_solve` and `dh_hankel_tableau` refuse a record, or give results laid out as the header says.
#![no_main]

use std::{ptr, slice};

use decimated_homotopy::Complex64;
use decimated_homotopy_fuzz::declarations::{
    DH_PATH_MERGED, DH_PATH_REGULAR, DH_PATH_SINGULAR, HankelSolutions, Tableau, dh_free, dh_hankel_solve,
    dh_hankel_tableau,
};
use decimated_homotopy_fuzz::inputs::{Record, multiplicity};
use decimated_homotopy_fuzz::succeeded;
use libfuzzer_sys::fuzz_target;

/// These calls cannot be cancelled. This many nodes need some tens of paths.
const MOST_NODES: usize = 3;

unsafe fn check_solutions(found: &HankelSolutions, shape: &[u32]) {
    assert_eq!(
        found.n_paths,
        shape.iter().zip(1..).map(|(&d, j)| d as usize * j).product()
    );
    // SAFETY: the header gives the length of each array.
    let (ends, points, sensitivities) = unsafe {
        let len = found.n_paths * shape.len();
        let ends = slice::from_raw_parts(found.ends, found.n_paths);
        (
            ends,
            slice::from_raw_parts(found.points, len),
            slice::from_raw_parts(found.sensitivities, len),
        )
    };
    assert!(
        ends.is_sorted_by_key(|&end| end > DH_PATH_SINGULAR),
        "solutions come first: {ends:?}"
    );
    for ((&end, point), kappas) in ends
        .iter()
        .zip(points.chunks(shape.len()))
        .zip(sensitivities.chunks(shape.len()))
    {
        assert!(end <= DH_PATH_MERGED);
        assert!(
            end > DH_PATH_SINGULAR || point.iter().all(|unknown| unknown.is_finite()),
            "{end}: {point:?}"
        );
        let least = if end == DH_PATH_REGULAR { 0.0 } else { f64::INFINITY };
        assert!(kappas.iter().all(|&kappa| kappa >= least), "{end}: {kappas:?}");
    }
}

unsafe fn check_tableau(tableau: &Tableau, shape: &[u32]) {
    // SAFETY: the header gives the length of each array.
    let (coefficients, exponents) = unsafe {
        let exponents = slice::from_raw_parts(tableau.exponents, tableau.n_rows * shape.len());
        (slice::from_raw_parts(tableau.coefficients, tableau.n_rows), exponents)
    };
    assert_eq!(
        coefficients
            .iter()
            .filter(|&&coefficient| coefficient == Complex64::ZERO)
            .count(),
        shape.len()
    );
    assert_eq!(coefficients.last(), Some(&Complex64::ZERO));
    for (&coefficient, row) in coefficients.iter().zip(exponents.chunks(shape.len())) {
        assert!(coefficient.is_finite());
        assert!(
            row.iter()
                .zip(shape)
                .all(|(&power, &d)| power <= if coefficient == Complex64::ZERO { 0 } else { d })
        );
    }
}

fuzz_target!(|input: (u8, Option<usize>, Vec<u8>, Record)| {
    let (samples, step) = (input.3.samples(input.0.into()), input.1.unwrap_or(0));
    let shape: Vec<u32> = input.2.into_iter().take(MOST_NODES).map(multiplicity).collect();
    let (mut found, mut tableau) = (ptr::dangling_mut(), ptr::dangling_mut());
    // SAFETY: each array has the length that the header asks for.
    unsafe {
        let status = dh_hankel_solve(
            samples.as_ptr(),
            samples.len(),
            shape.as_ptr(),
            shape.len(),
            step,
            &mut found,
        );
        assert_eq!(succeeded(status), !found.is_null());
        if let Some(found) = found.as_ref() {
            assert!(step == 0 || found.decimation == step);
            check_solutions(found, &shape);
        }
        let status = dh_hankel_tableau(
            samples.as_ptr(),
            samples.len(),
            shape.as_ptr(),
            shape.len(),
            step,
            &mut tableau,
        );
        assert_eq!(succeeded(status), !tableau.is_null());
        if let Some(tableau) = tableau.as_ref() {
            assert!(!found.is_null(), "a system that can be written can be solved");
            check_tableau(tableau, &shape);
        }
        dh_free(found.cast());
        dh_free(tableau.cast());
    }
});
