//! Each kernel against its definition, in the machine's vectors and without any.

use num_complex::Complex64;
use pulp::Scalar;

use super::filter::{convolve_with, correlate_with};
use super::projection::project_with;
use super::record::sum_of_squares_with;
use super::residual::residual_with;
use super::*;

/// Lengths on both sides of a vector and of a chunk, odd and even.
const LENGTHS: [usize; 8] = [2, 7, 64, 255, 256, 513, 1000, 1537];

fn chirp(len: usize) -> Vec<Complex64> {
    (0..len).map(|k| Complex64::from_polar(1.0 + (k % 3) as f64, 0.01 * (k * k) as f64)).collect()
}

fn scaled(record: &Record) -> Vec<Complex64> {
    (0..record.len()).map(|k| record.sample(k)).collect()
}

#[test]
fn a_record_of_any_size_is_read_near_unit_size() {
    for size in [1e-310, 1e-150, 1.0, 1e150, 1e307] {
        let samples: Vec<_> = chirp(101).iter().map(|sample| sample * size).collect();
        let record = Record::new(Samples::Complex(&samples)).unwrap();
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
    for len in LENGTHS {
        let (samples, count) = (chirp(len), len.min(37));
        let record = Record::new(Samples::Complex(&samples)).unwrap();
        for found in [project(&record, 0.75, count), project_with(Scalar, &record, 0.75, count)] {
            for (found, polynomial) in found.iter().zip(polynomials(len, count)) {
                let terms = (0..len).map(|k| record.sample(k) * Complex64::cis(-0.75 * k as f64) * polynomial[k]);
                assert!((found - terms.sum::<Complex64>()).norm() < 1e-12, "length {len}");
            }
        }
    }
}

#[test]
fn residuals_match_their_definition() {
    let coefficients = chirp(4);
    let components = [(0.5, 0.0, 1), (-2.0, 0.01, 2), (3.0, -0.001, 4)].map(|(angle, decay, count)| Component {
        angle,
        decay,
        coefficients: &coefficients[..count],
    });
    for len in LENGTHS {
        let complex = chirp(len);
        let real: Vec<f64> = complex.iter().map(|sample| sample.im).collect();
        for samples in [Samples::Complex(&complex), Samples::Real(&real)] {
            let record = Record::new(samples).unwrap();
            let left = |k: usize| {
                let term = |c: &Component| {
                    let envelope =
                        c.coefficients.iter().rfold(Complex64::ZERO, |sum, a| sum * k as f64 / len as f64 + a);
                    envelope * (Complex64::new(-c.decay, c.angle) * k as f64).exp()
                };
                let value = record.sample(k) - components.iter().map(term).sum::<Complex64>();
                if record.is_real() { value.re.abs() } else { value.norm() }
            };
            for found in [
                residual(&record, &components, Sink::Nowhere),
                residual_with(Scalar, &record, &components, Sink::Nowhere),
            ] {
                assert!((found.energy / (0..len).map(|k| left(k).powi(2)).sum::<f64>() - 1.0).abs() < 1e-13);
                assert!((found.largest / (0..len).map(left).fold(0.0, f64::max) - 1.0).abs() < 1e-13);
            }
        }
    }
}

#[test]
fn whole_bins_match_the_fourier_sum() {
    for len in LENGTHS {
        let samples = chirp(len);
        let record = Record::new(Samples::Complex(&samples)).unwrap();
        let mut transform = Transform::new(len).unwrap();
        residual(&record, &[], Sink::Transform(&mut transform));
        let found = transform.periodogram(false).unwrap();
        for (index, &power) in found.power.iter().enumerate().step_by(2) {
            let terms = (0..len).map(|k| record.sample(k) * Complex64::cis(-found.step * (index * k) as f64));
            let expected = terms.sum::<Complex64>().norm_sqr() / len as f64;
            assert!((f64::from(power) * found.unit - expected).abs() < 1e-5 * (1.0 + expected), "length {len}");
        }
    }
}

#[test]
fn a_line_between_bins_keeps_most_of_its_energy() {
    for tenth in 0..20 {
        let angle = 1.0 + f64::from(tenth) * 0.1 * std::f64::consts::TAU / 1024.0;
        let samples: Vec<f64> = (0..1024).map(|k| (angle * f64::from(k)).cos()).collect();
        let record = Record::new(Samples::Real(&samples)).unwrap();
        let mut transform = Transform::new(1024).unwrap();
        residual(&record, &[], Sink::Transform(&mut transform));
        let found = transform.periodogram(true).unwrap();
        let share = f64::from(found.power.iter().copied().fold(0.0, f32::max)) * found.unit / record.energy();
        assert!((0.72..1.01).contains(&share), "{share}");
    }
}

#[test]
fn least_squares_recovers_weights_and_skips_a_dependent_column() {
    let column = |index: usize| (0..16).map(move |row| (f64::from(row) / 16.0).powi([0, 1, 1, 2][index]));
    let target: Vec<f64> = (0..16).map(|row| f64::from(row) / 16.0).map(|x| 1.0 - 2.0 * x + 3.0 * x * x).collect();
    let mut qr = Qr::default();
    qr.reserve(16, 4);
    qr.set_target(&target);
    for index in 0..4 {
        qr.column_mut(index).iter_mut().zip(column(index)).for_each(|(slot, value)| *slot = value);
    }
    assert!(qr.extend(Scalar, 0, 3) > 0.1);
    assert!(qr.extend(Scalar, 3, 4) < 1e-28);
    let mut weights = [0.0; 4];
    qr.solve(&mut weights);
    assert!(weights.iter().zip([1.0, -2.0, 0.0, 3.0]).all(|(found, expected)| (found - expected).abs() < 1e-13));
    assert!((dot(qr.column(3), qr.column(3)) - 1.0).abs() < 1e-14);
    assert!(!qr.pull_back(&mut [0.0, 0.0, 1.0, 0.0]));
}

#[test]
fn correlations_and_filters_match_their_definitions() {
    for (len, real) in LENGTHS[1..].iter().flat_map(|&len| [(len, false), (len, true)]) {
        let keep = |value: Complex64| if real { value.re.into() } else { value };
        let (samples, taps): (Vec<_>, Vec<_>) =
            (chirp(len).into_iter().map(keep).collect(), chirp(15)[10..].iter().copied().map(keep).collect());
        let (re, im): (Vec<f64>, Vec<f64>) = samples.iter().map(|sample| (sample.re, sample.im)).unzip();
        let [mut vector, mut scalar] = [(); 2].map(|()| Sequence::zeros(len, real).unwrap());
        vector.write(0, &re, &im);
        scalar.write(0, &re, &im);
        for sums in [vector.correlations(4), correlate_with(Scalar, &scalar, 4)] {
            let expected = |lag: usize| (0..len - 4).map(|k| samples[k].conj() * samples[k + lag]).sum::<Complex64>();
            assert!((0..=4).all(|lag| (sums[lag] - expected(lag)).norm() < 1e-10));
        }
        vector.filter(&taps);
        convolve_with(Scalar, &mut scalar, &taps);
        for filtered in [vector, scalar] {
            let expected =
                |k: usize| taps.iter().zip(&samples[k..]).map(|(tap, sample)| tap * sample).sum::<Complex64>();
            assert_eq!(filtered.samples().len(), len - 4);
            assert!((0..len - 4).all(|k| (filtered.sample(k) - expected(k)).norm() < 1e-13));
        }
    }
}

#[test]
fn a_condensed_projection_matches_the_one_that_reads_every_sample() {
    for (len, count) in [(16_384, 8), (40_001, 12), (300_007, 12)] {
        let wave = |k: f64| Complex64::cis((1.0 + 5.0 / len as f64) * k) + Complex64::cis(1.01 * k) + (k * k).sin();
        let samples: Vec<_> = (0..len).map(|k| wave(k as f64)).collect();
        let record = Record::new(Samples::Complex(&samples)).unwrap();
        assert!(condensed::block_length(len, count).is_some() && condensed::block_length(len, 48).is_none());
        let expected = project(&record, 1.0, 48);
        for found in [project(&record, 1.0, count), project_with(Scalar, &record, 1.0, count)] {
            let errors = found.iter().zip(&expected).map(|(found, expected)| (found - expected).norm());
            assert!(errors.fold(0.0, f64::max) < 1e-11 * record.energy().sqrt(), "{len}");
        }
    }
}
