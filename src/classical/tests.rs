//! The parts of ESPRIT and Prony's method against dense or exhaustive forms of the same.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use super::eigenvalues::eigenvalues;
use super::grouping::group_means;
use super::hankel_matrix::HankelMatrix;
use super::jacobi::Svd;
use super::lanczos::Lanczos;
use crate::kernels::Samples;
use crate::progress::Progress;

/// Values of order one with no pattern, from a seeded linear congruential generator (Knuth's constants).
fn erratic(mut state: u64, count: usize) -> Vec<Complex64> {
    let mut uniform = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    };
    (0..count)
        .map(|_| Complex64::from_polar(uniform().sqrt(), TAU * uniform()))
        .collect()
}

fn unitary(seed: u64, size: usize) -> DMatrix<Complex64> {
    DMatrix::from_vec(size, size, erratic(seed, size * size)).qr().q()
}

fn dense(samples: &[Complex64], rows: usize) -> DMatrix<Complex64> {
    DMatrix::from_fn(rows, samples.len() + 1 - rows, |i, j| samples[i + j])
}

fn doubles(values: &[Complex64], width: usize) -> Vec<f64> {
    values
        .iter()
        .flat_map(|value| [value.re, value.im].into_iter().take(width))
        .collect()
}

#[test]
fn products_match_the_dense_matrix_of_two_channels() {
    for (len, width) in [2, 3, 12, 13, 16, 17, 97]
        .into_iter()
        .flat_map(|len| [(len, 1), (len, 2)])
    {
        let draw = |seed, count| {
            erratic(seed, count)
                .iter()
                .map(|v| if width == 1 { v.re.into() } else { *v })
                .collect::<Vec<_>>()
        };
        let (values, rows) = (draw(1, 2 * len), len / 2 + 1);
        let real = doubles(&values, 1);
        let all = if width == 1 {
            Samples::Real(&real)
        } else {
            Samples::Complex(&values)
        };
        let mut matrix = HankelMatrix::new(&[all.slice(0..len), all.slice(len..2 * len)], 1.0, rows).unwrap();
        let each = matrix.columns / 2;
        let dense = DMatrix::from_fn(rows, 2 * each, |i, j| values[j / each * len + i + j % each]);
        assert!((matrix.energy / dense.norm_squared() - 1.0).abs() < 1e-14);
        let assert_near = |found: &[f64], expected: &DVector<Complex64>| {
            assert!(
                found
                    .iter()
                    .zip(doubles(expected.as_slice(), width))
                    .all(|(a, b)| (a - b).abs() < 1e-12),
                "{len} samples"
            );
        };
        let (vector, mut left) = (DVector::from_vec(draw(2, 2 * each)), vec![0.0; width * rows]);
        let mut right = doubles(vector.as_slice(), width);
        matrix.multiply(&right, &mut left);
        assert_near(&left, &(&dense * &vector));
        matrix.multiply_adjoint(&left, &mut right);
        assert_near(&right, &(dense.adjoint() * &dense * vector));
    }
}

#[test]
fn small_singular_values_of_a_graded_matrix_keep_their_digits() {
    let values: Vec<f64> = (0..8).map(|index| 1e-3_f64.powi(index)).collect();
    let turn = DMatrix::from_vec(8, 8, doubles(&erratic(3, 64), 1)).qr().q();
    let svd = Svd::new(8, |i, j| turn[(i, j)] * values[i]);
    for (index, value) in values.iter().enumerate() {
        assert!(
            (svd.values[index] / value - 1.0).abs() < 1e-13 && (svd.vectors[index][index].abs() - 1.0).abs() < 1e-14
        );
    }
}

#[test]
fn lanczos_finds_the_dense_subspace_even_near_the_noise() {
    // Tones of one size on the grid of the transform have equal singular values, which one start vector hides.
    for noise in [0.0, 1e-9, 0.1, 4.0] {
        let tones = |k: usize| [3.0, 10.0, 41.0].map(|bin| Complex64::cis(TAU * bin * k as f64 / 64.0));
        let samples: Vec<_> = erratic(4, 127)
            .iter()
            .enumerate()
            .map(|(k, e)| e * noise + tones(k).iter().sum::<Complex64>())
            .collect();
        let mut lanczos = Lanczos::new(HankelMatrix::new(&[Samples::Complex(&samples)], 1.0, 64).unwrap()).unwrap();
        lanczos.converge(3, &Progress::default()).unwrap();
        let found: Vec<f64> = (0..3).flat_map(|index| lanczos.vector(index).unwrap()).collect();
        let found = DMatrix::<Complex64>::from_column_slice(64, 3, bytemuck::cast_slice(&found));
        let expected = dense(&samples, 64)
            .svd(true, false)
            .u
            .unwrap()
            .columns(0, 3)
            .into_owned();
        let gap = (&found * found.adjoint() - &expected * expected.adjoint()).norm();
        assert!(gap < 1e-13 + 1e-6 * noise, "noise {noise}: {gap:e}");
    }
}

#[test]
fn eigenvalues_of_a_cyclic_shift_are_the_roots_of_unity() {
    for size in [1, 2, 3, 4, 16, 40] {
        let found = eigenvalues(DMatrix::from_fn(size, size, |i, j| {
            f64::from(i == (j + 1) % size).into()
        }))
        .unwrap();
        for root in (0..size).map(|j| Complex64::cis(TAU * j as f64 / size as f64)) {
            assert!(found.iter().any(|value| (value - root).norm() < 1e-13), "size {size}");
        }
    }
}

#[test]
fn the_mean_of_a_defective_eigenvalue_is_accurate() {
    let nodes = [Complex64::cis(0.3), Complex64::cis(2.0)];
    let entry = |i: usize, j: usize| {
        if i == j {
            nodes[i / 4]
        } else {
            f64::from(j == i + 1 && j != 4).into()
        }
    };
    let values = eigenvalues(unitary(5, 7) * DMatrix::from_fn(7, 7, entry) * unitary(5, 7).adjoint()).unwrap();
    assert!(
        values
            .iter()
            .all(|value| nodes.iter().all(|node| (value - node).norm() > 1e-7))
    );
    for (mean, node) in group_means(&values, &[4, 3]).iter().zip(nodes) {
        assert!((mean - node).norm() < 1e-14);
    }
}

/// The greatest `sum(size * |mean|^2)` over all splits, which is reached where the spread is least.
fn best_split(values: &[Complex64], sizes: &[usize]) -> f64 {
    let Some((&size, later)) = sizes.split_first() else {
        return 0.0;
    };
    let score = |members: u32| {
        let part = |inside: u32| {
            (0..values.len())
                .filter(move |i| members >> i & 1 == inside)
                .map(|i| values[i])
        };
        part(1).sum::<Complex64>().norm_sqr() / size as f64 + best_split(&part(0).collect::<Vec<_>>(), later)
    };
    (0..1_u32 << values.len())
        .filter(|members| members.count_ones() as usize == size)
        .map(score)
        .fold(0.0, f64::max)
}

#[test]
fn groups_are_the_tightest_even_among_scattered_values() {
    for sizes in [
        &[1, 1][..],
        &[1, 2],
        &[2, 2],
        &[3, 3],
        &[2, 1, 2],
        &[2, 2, 2],
        &[1, 2, 3],
        &[4, 4],
    ] {
        for seed in 0..40 {
            let values = erratic(seed, sizes.iter().sum());
            let means = group_means(&values, sizes);
            let score: f64 = means
                .iter()
                .zip(sizes)
                .map(|(mean, &size)| size as f64 * mean.norm_sqr())
                .sum();
            assert!(
                (score - best_split(&values, sizes)).abs() < 1e-12,
                "{sizes:?}, seed {seed}"
            );
        }
    }
}
