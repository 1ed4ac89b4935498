//! Each kernel against its definition, in the machine's vectors and without any.

use std::rc::Rc;

use num_complex::{Complex32, Complex64};
use pulp::Scalar;

use super::filter::{convolve_with, correlations_with};
use super::products::weighted_products_with;
use super::projection::project_with;
use super::record::sum_of_squares_with;
use super::residual::residual_with;
use super::*;

/// Lengths on both sides of a vector and of a chunk, odd and even.
const LENGTHS: [usize; 8] = [2, 7, 64, 255, 256, 513, 1000, 1537];

fn chirp(len: usize) -> Vec<Complex64> {
    (0..len)
        .map(|k| Complex64::from_polar(1.0 + (k % 3) as f64, 0.01 * (k * k) as f64))
        .collect()
}

fn scaled(record: &Record) -> Vec<Complex64> {
    (0..record.len()).map(|k| record.sample(k)).collect()
}

#[test]
fn a_record_of_any_size_is_read_near_unit_size() {
    for size in [1e-310, 1e-150, 1.0, 1e150, 1e307] {
        let samples: Vec<_> = chirp(101).iter().map(|sample| sample * size).collect();
        let record = Record::new(Samples::Complex(&samples), None).unwrap();
        let energy: f64 = scaled(&record).iter().map(Complex64::norm_sqr).sum();
        assert!((1e-20..1e20).contains(&energy), "{size}: {energy}");
        assert!((record.energy() / energy - 1.0).abs() < 1e-14);
        let scalar = sum_of_squares_with(Scalar, bytemuck::cast_slice(&samples), record.scale());
        assert!((scalar / energy - 1.0).abs() < 1e-14);
    }
}

/// Orthonormal polynomials by repeated orthogonalisation, which is slow and safe.
fn polynomials(len: usize, count: usize) -> Vec<Vec<f64>> {
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for _ in 0..count {
        let raise = |last: &Vec<f64>| (0..len).map(|k| last[k] * (k as f64 - len as f64 / 2.0)).collect();
        let mut next = basis.last().map_or(vec![1.0; len], raise);
        for earlier in basis.iter().chain(&basis) {
            let component: f64 = next.iter().zip(earlier).map(|(a, b)| a * b).sum();
            next.iter_mut().zip(earlier).for_each(|(a, b)| *a -= component * b);
        }
        let length = next.iter().map(|a| a * a).sum::<f64>().sqrt();
        basis.push(next.iter().map(|a| a / length).collect());
    }
    basis
}

#[test]
fn projections_match_their_definition() {
    for (len, count) in LENGTHS
        .into_iter()
        .flat_map(|len| [(len, len.min(37)), (len, (2 * len).isqrt())])
    {
        let samples = chirp(len);
        let record = Record::new(Samples::Complex(&samples), None).unwrap();
        for found in [
            project(&record, 0.75, count),
            project_with(Scalar, &record, 0.75, count),
        ] {
            for (found, polynomial) in found.iter().zip(polynomials(len, count)) {
                let terms = (0..len).map(|k| record.sample(k) * Complex64::cis(-0.75 * k as f64) * polynomial[k]);
                assert!((found - terms.sum::<Complex64>()).norm() < 1e-12, "length {len}");
            }
        }
    }
}

fn components(coefficients: &[Complex64]) -> [Component<'_>; 3] {
    [(0.5, 0.0, 1), (-2.0, 0.01, 2), (3.0, -0.001, 4)].map(|(angle, decay, count)| Component {
        angle,
        decay,
        coefficients: &coefficients[..count],
    })
}

fn wave(component: &Component, power: usize, k: usize, len: usize) -> Complex64 {
    (Complex64::new(-component.decay, component.angle) * k as f64).exp() * (k as f64 / len as f64).powi(power as i32)
}

/// Uneven, with every fifth sample missing.
fn weights(len: usize) -> Rc<Weights> {
    Rc::new(Weights::new((0..len).map(|k| ((k + 1) % 5) as f64).collect()))
}

#[test]
fn residuals_and_their_moments_match_their_definitions() {
    let coefficients = chirp(4);
    let components = components(&coefficients);
    for (len, weighted) in LENGTHS.into_iter().flat_map(|len| [(len, false), (len, true)]) {
        let mut complex = chirp(len);
        complex
            .iter_mut()
            .skip(4)
            .step_by(5)
            .filter(|_| weighted)
            .for_each(|sample| sample.im = f64::NAN);
        let real: Vec<f64> = complex.iter().map(|sample| sample.im).collect();
        for samples in [Samples::Complex(&complex), Samples::Real(&real)] {
            let record = Record::new(samples, weighted.then(|| weights(len))).unwrap();
            let left = |k: usize| {
                let term = |c: &Component| {
                    (0..)
                        .zip(c.coefficients)
                        .map(|(l, a)| a * wave(c, l, k, len))
                        .sum::<Complex64>()
                };
                let value = record.sample(k) - components.iter().map(term).sum::<Complex64>();
                if record.is_real() { value.re.into() } else { value }
            };
            let squares: Vec<f64> = (0..len).map(|k| record.weight(k) * left(k).norm_sqr()).collect();
            for scalar in [false, true] {
                let (mut moments, mut profile) = ([Complex64::ZERO; 10], vec![0.0; len.div_ceil(16)]);
                let sinks = Sinks {
                    moments: Some(&mut moments),
                    profile: Some((16, &mut profile)),
                    ..Sinks::default()
                };
                let found = match scalar {
                    true => residual_with(Scalar, &record, &components, len as f64, sinks),
                    false => residual(&record, &components, len as f64, sinks),
                };
                assert!((found.energy / squares.iter().sum::<f64>() - 1.0).abs() < 1e-13);
                assert!((found.largest / squares.iter().copied().fold(0.0, f64::max).sqrt() - 1.0).abs() < 1e-13);
                assert!(
                    profile
                        .iter()
                        .zip(squares.chunks(16))
                        .all(|(a, b)| (a - b.iter().sum::<f64>()).abs() <= 1e-11 * a)
                );
                let jets = components
                    .iter()
                    .flat_map(|c| (0..=c.coefficients.len()).map(move |power| (c, power)));
                for (moment, (c, power)) in moments.iter().zip(jets) {
                    let expected: Complex64 = (0..len)
                        .map(|k| record.weight(k) * wave(c, power, k, len).conj() * left(k))
                        .sum();
                    assert!(
                        (moment - expected).norm() < 1e-12 * found.energy.max(1.0),
                        "length {len}"
                    );
                }
            }
        }
    }
}

#[test]
fn weighted_products_match_their_definition() {
    let coefficients = chirp(4);
    let components = components(&coefficients);
    for len in LENGTHS {
        let (weights, mut found) = (weights(len), [[Products::default(); 34]; 2]);
        weighted_products(weights.values(), &components, 0, len as f64, &mut found[0]);
        weighted_products_with(Scalar, weights.values(), &components, 0, len as f64, &mut found[1]);
        let pairs = (0..3).flat_map(|second| (0..=second).map(move |first| (first, second)));
        let pairs = pairs.map(|(first, second)| (&components[first], &components[second]));
        let sums =
            pairs.flat_map(|(u, v)| (0..=u.coefficients.len() + v.coefficients.len()).map(move |power| (u, v, power)));
        for (index, (u, v, power)) in sums.enumerate() {
            let sum = |turn: fn(&Complex64) -> Complex64| -> Complex64 {
                (0..len)
                    .map(|k| weights.values()[k] * turn(&wave(u, 0, k, len)) * wave(v, power, k, len))
                    .sum()
            };
            for Products { direct, mirrored } in found.map(|all| all[index]) {
                assert!((direct - sum(Complex64::conj)).norm() + (mirrored - sum(|value| *value)).norm() < 1e-9);
            }
        }
    }
}

#[test]
fn whole_bins_match_the_fourier_sum() {
    for len in LENGTHS {
        let complex = chirp(len);
        let real: Vec<f64> = complex.iter().map(|sample| sample.re).collect();
        for (samples, gain) in [(Samples::Complex(&complex), 1.0), (Samples::Real(&real), 2.0)] {
            let record = Record::new(samples, None).unwrap();
            let mut transform = Transform::new(len, record.is_real()).unwrap();
            residual(
                &record,
                &[],
                1.0,
                Sinks {
                    transform: Some(&mut transform),
                    ..Sinks::default()
                },
            );
            let found = transform.periodogram(None).unwrap();
            for (index, &power) in found.power.iter().enumerate().step_by(2) {
                let terms = (0..len).map(|k| record.sample(k) * Complex64::cis(-found.step * (index * k) as f64));
                let expected = gain * terms.sum::<Complex64>().norm_sqr() / len as f64;
                assert!(
                    (f64::from(power) * found.unit - expected).abs() < 1e-5 * (1.0 + expected),
                    "length {len}"
                );
            }
        }
    }
}

#[test]
fn a_line_between_bins_keeps_most_of_its_energy() {
    for tenth in 0..20 {
        let angle = 1.0 + f64::from(tenth) * 0.1 * std::f64::consts::TAU / 1024.0;
        let samples: Vec<f64> = (0..1024).map(|k| (angle * f64::from(k)).cos()).collect();
        let record = Record::new(Samples::Real(&samples), None).unwrap();
        let mut transform = Transform::new(1024, true).unwrap();
        transform.read(&record, 1);
        let found = transform.periodogram(None).unwrap();
        let share = f64::from(found.power[found.highest()]) * found.unit / record.energy();
        assert!((0.72..1.01).contains(&share), "{share}");
    }
}

#[test]
fn both_factorizations_recover_weights_and_skip_a_dependent_column() {
    let column = |index: usize| -> Vec<f64> {
        (0..16)
            .map(|row| (f64::from(row) / 16.0).powi([0, 1, 1, 2][index]))
            .collect()
    };
    let target: Vec<f64> = column(1).iter().map(|x| 1.0 - 2.0 * x + 3.0 * x * x).collect();
    let (mut qr, mut by_qr, mut by_cholesky) = (Qr::default(), Triangle::default(), Triangle::default());
    qr.reserve(16, 4).unwrap();
    by_qr.reset(4).unwrap();
    by_cholesky.reset(4).unwrap();
    qr.target.copy_from_slice(&target);
    for index in 0..4 {
        qr.column_mut(index).copy_from_slice(&column(index));
        (index..4).for_each(|other| by_cholesky.row_mut(index)[other] = dot(Scalar, &column(index), &column(other)));
        by_cholesky.row_mut(index)[4] = dot(Scalar, &column(index), &target);
        by_cholesky.lengths[index] = by_cholesky.row(index)[index].sqrt();
    }
    assert!(qr.extend(Scalar, &mut by_qr, 0, 3) > 0.1);
    assert!(qr.extend(Scalar, &mut by_qr, 3, 4) < 1e-28);
    by_cholesky.factor(Scalar, 0, 3, 1e-12);
    by_cholesky.factor(Scalar, 3, 4, 1e-12);
    for (triangle, tolerance) in [(by_qr, 1e-13), (by_cholesky, 1e-11)] {
        let mut weights = [0.0; 4];
        triangle.solve(&mut weights);
        assert!(
            weights
                .iter()
                .zip([1.0, -2.0, 0.0, 3.0])
                .all(|(found, expected)| (found - expected).abs() < tolerance)
        );
        assert!(triangle.independence(2) == 0.0 && triangle.independence(3) > 0.0);
    }
}

#[test]
fn paired_columns_give_the_triangle_of_their_real_form() {
    let vectors = chirp(40);
    let factored = |paired: usize, first: usize| {
        let (mut qr, mut triangle) = (Qr::default(), Triangle::default());
        qr.reserve(16, 7).and_then(|()| triangle.reset(5)).unwrap();
        qr.paired = paired;
        qr.target.copy_from_slice(bytemuck::cast_slice(&vectors[32..]));
        for (index, start) in [(0, 0), (2, first), (5, 16)] {
            let turned: Vec<_> = vectors[start..start + 8]
                .iter()
                .map(|value| value * Complex64::I)
                .collect();
            qr.column_mut(index)
                .copy_from_slice(bytemuck::cast_slice(&vectors[start..start + 8]));
            qr.column_mut(index + 1).copy_from_slice(bytemuck::cast_slice(&turned));
        }
        qr.extend(Scalar, &mut triangle, 0, 4);
        qr.combine(Scalar, 4, 5, Complex64::new(0.3, -2.0));
        let left = qr.extend(Scalar, &mut triangle, 4, 5);
        (0..5)
            .flat_map(|row| triangle.row(row))
            .chain(&triangle.lengths)
            .chain([&left])
            .copied()
            .collect::<Vec<_>>()
    };
    // The second time, the second pair depends on the first.
    for first in [8, 0] {
        assert!(
            factored(4, first)
                .iter()
                .zip(factored(0, first))
                .all(|(paired, real)| (paired - real).abs() < 1e-12)
        );
    }
}

#[test]
fn a_square_is_transposed_with_the_machines_shuffles_and_without() {
    for side in [4, 20, 36] {
        let entry = |row: usize, column: usize| Complex32::new(row as f32, column as f32);
        let mut values: Vec<_> = (0..side * side)
            .map(|index| entry(index / side, index % side))
            .collect();
        transpose::transpose(&mut values, side);
        assert!((0..side * side).all(|index| values[index] == entry(index % side, index / side)));
        transpose::exchange_blocks(
            bytemuck::cast_slice_mut(&mut values),
            side / transpose::BLOCK,
            transpose::across,
        );
        assert!((0..side * side).all(|index| values[index] == entry(index / side, index % side)));
    }
}

#[test]
fn correlations_and_filters_match_their_definitions() {
    for (len, real) in LENGTHS[1..].iter().flat_map(|&len| [(len, false), (len, true)]) {
        let keep = |value: Complex64| if real { value.re.into() } else { value };
        let (values, taps): (Vec<_>, Vec<_>) = (
            chirp(len).into_iter().map(keep).collect(),
            chirp(15)[10..].iter().copied().map(keep).collect(),
        );
        let re: Vec<f64> = values.iter().map(|sample| sample.re).collect();
        let samples = if real {
            Samples::Real(&re)
        } else {
            Samples::Complex(&values)
        };
        for sums in [correlations(samples, 4), correlations_with(Scalar, samples, 4)] {
            let expected = |lag: usize| {
                (0..len - 4)
                    .map(|k| values[k].conj() * values[k + lag])
                    .sum::<Complex64>()
            };
            assert!((0..=4).all(|lag| (sums[lag] - expected(lag)).norm() < 1e-10));
        }
        let (record, mut scalar) = (Record::new(samples, None).unwrap(), samples.doubles().to_vec());
        convolve_with(Scalar, &mut scalar, samples.width(), &taps);
        for output in [
            filtered(&record, samples.doubles().to_vec(), &taps).unwrap(),
            record.with_samples(scalar),
        ] {
            let expected = |k: usize| {
                taps.iter()
                    .zip(&values[k..])
                    .map(|(tap, sample)| tap * sample)
                    .sum::<Complex64>()
            };
            assert_eq!(output.len(), len - 4);
            assert!((0..len - 4).all(|k| (output.sample(k) - expected(k)).norm() < 1e-13));
        }
    }
}

#[test]
fn a_filter_widens_each_gap_by_its_order() {
    let samples = chirp(20);
    let gap = Weights::new((0..20).map(|k| f64::from(k != 10)).collect());
    let record = Record::new(Samples::Complex(&samples), Some(Rc::new(gap))).unwrap();
    let output = filtered(&record, bytemuck::cast_slice(&samples).to_vec(), &chirp(3)).unwrap();
    assert_eq!(
        (0..18).filter(|&k| output.weight(k) == 0.0).collect::<Vec<_>>(),
        [8, 9, 10]
    );
}

#[test]
fn a_condensed_projection_matches_the_one_that_reads_every_sample() {
    for (len, count) in [(16_384, 8), (40_001, 12), (300_007, 12)] {
        let wave = |k: f64| Complex64::cis((1.0 + 5.0 / len as f64) * k) + Complex64::cis(1.01 * k) + (k * k).sin();
        let samples: Vec<_> = (0..len).map(|k| wave(k as f64)).collect();
        let real: Vec<f64> = samples.iter().map(|sample| 100.0 * sample.re).collect();
        assert!(condensed::block_length(len, count).is_some() && condensed::block_length(len, 48).is_none());
        for (samples, weights) in [
            (Samples::Complex(&samples), None),
            (Samples::Real(&real), None),
            (Samples::Real(&real), Some(weights(len))),
        ] {
            let record = Record::new(samples, weights).unwrap();
            let expected = project(&record, 1.0, 48);
            for found in [project(&record, 1.0, count), project_with(Scalar, &record, 1.0, count)] {
                let errors = found
                    .iter()
                    .zip(&expected)
                    .map(|(found, expected)| (found - expected).norm());
                assert!(errors.fold(0.0, f64::max) < 1e-11 * record.energy().sqrt(), "{len}");
            }
        }
    }
}
