//! The hand-written least squares and periodogram against nalgebra's and rustfft's, on the sizes that a solve uses.
//!
//! The kernels are private, so their module is compiled into this program a second time.

#![allow(dead_code, unused_imports, reason = "only two kernels are called")]

#[path = "../src/error.rs"]
mod error;
#[path = "../src/kernels/mod.rs"]
mod kernels;
#[path = "../src/limits.rs"]
mod limits;
#[path = "common/timing.rs"]
mod timing;

use fastrand::Rng;
use kernels::{Qr, Record, Samples, Transform, Triangle};
use nalgebra::{DMatrix, DVector};
use num_complex::{Complex32, Complex64};
use pulp::Simd;
use rustfft::FftPlanner;
use timing::best_seconds;

#[pulp::with_simd(least_squares = pulp::Arch::new())]
#[inline(always)]
fn least_squares_with<'a, S: Simd>(
    simd: S,
    problem: &'a (DMatrix<f64>, DVector<f64>),
    qr: &'a mut Qr,
    triangle: &'a mut Triangle,
) -> f64 {
    let (matrix, target) = problem;
    for (index, column) in matrix.as_slice().chunks_exact(matrix.nrows()).enumerate() {
        qr.column_mut(index).copy_from_slice(column);
    }
    qr.target.copy_from_slice(target.as_slice());
    qr.extend(simd, triangle, 0, matrix.ncols())
}

fn compare_least_squares(rng: &mut Rng, rows: usize, columns: usize) {
    let problem = (
        DMatrix::from_fn(rows, columns, |_, _| rng.f64()),
        DVector::from_fn(rows, |_, _| rng.f64()),
    );
    let (mut qr, mut triangle) = (Qr::default(), Triangle::default());
    qr.reserve(rows, columns)
        .and_then(|()| triangle.reset(columns))
        .expect("memory");
    let theirs = || {
        let mut target = problem.1.clone();
        problem.0.clone().qr().q_tr_mul(&mut target);
        target.rows(columns, rows - columns).norm_squared()
    };
    assert!((least_squares(&problem, &mut qr, &mut triangle) / theirs() - 1.0).abs() < 1e-10);
    let ours = best_seconds(|| least_squares(&problem, &mut qr, &mut triangle));
    report(
        &format!("least squares, {rows} by {columns}"),
        ours,
        best_seconds(theirs),
    );
}

/// Both plan anew for each record, as a library must that keeps nothing between calls.
fn compare_periodograms(rng: &mut Rng, len: usize) {
    let samples: Vec<_> = (0..len).map(|_| Complex64::new(rng.f64(), rng.f64())).collect();
    let record = Record::new(Samples::Complex(&samples), None).expect("finite samples");
    let ours = best_seconds(|| {
        let mut transform = Transform::new(len, false)?;
        transform.read(&record, 1);
        transform.periodogram(None)
    });
    let theirs = best_seconds(|| {
        let mut values: Vec<_> = samples
            .iter()
            .map(|value| Complex32::new(value.re as f32, value.im as f32))
            .collect();
        FftPlanner::new().plan_fft_forward(len).process(&mut values);
        values.iter().map(Complex32::norm_sqr).collect::<Vec<_>>()
    });
    report(&format!("periodogram of {len}"), ours, theirs);
}

fn report(name: &str, ours: f64, theirs: f64) {
    println!(
        "{name:<28} {:>10.1} {:>10.1} {:>7.1}",
        1e6 * ours,
        1e6 * theirs,
        theirs / ours
    );
}

fn main() {
    println!(
        "{:<28} {:>10} {:>10} {:>7}",
        "microseconds", "ours", "the crate", "ratio"
    );
    let rng = &mut Rng::with_seed(1);
    [(32, 6), (48, 10), (560, 48)]
        .into_iter()
        .for_each(|(rows, columns)| compare_least_squares(rng, rows, columns));
    [1024, 1200, 10_007, 1 << 16, 1 << 20]
        .into_iter()
        .for_each(|len| compare_periodograms(rng, len));
}
