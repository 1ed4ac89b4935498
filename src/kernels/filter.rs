//! Correlates a record with itself, and passes it through a filter.

use std::rc::Rc;

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::CHUNK;
use super::record::{Record, Samples};
use super::vectors::{add_multiple, dot};
use super::weights::Weights;
use crate::error::{Result, try_collected};

/// `sum_k conj(x[k]) x[k + lag]` for each lag up to `most`, all over the same `k < N - most`.
#[pulp::with_simd(correlations = pulp::Arch::new())]
#[inline(always)]
pub fn correlations_with<'a, S: Simd>(simd: S, samples: Samples<'a>, most: usize) -> Vec<Complex64> {
    let (doubles, width) = (samples.doubles(), samples.width());
    let (mut sums, mut turned) = (vec![Complex64::ZERO; most + 1], [0.0; CHUNK]);
    for (start, block) in (0..)
        .step_by(CHUNK)
        .zip(doubles[..doubles.len() - width * most].chunks(CHUNK))
    {
        let turned = if width == 1 {
            &[]
        } else {
            quarter_turn(block, &mut turned)
        };
        for (lag, sum) in sums.iter_mut().enumerate() {
            let later = &doubles[start + width * lag..];
            *sum += Complex64::new(dot(simd, block, later), dot(simd, turned, later));
        }
    }
    sums
}

/// `y[k] = sum_j taps[j] x[k + j]`, for the `k` at which all taps meet a sample. The samples `x` are laid out and
/// weighted as the record's. An output has the weight of its middle input, and is missing if any input is.
pub fn filtered(record: &Record, mut doubles: Vec<f64>, taps: &[Complex64]) -> Result<Record<'static>> {
    convolve(&mut doubles, record.samples().width(), taps);
    let Some(weights) = record.weights() else {
        return Ok(record.with_samples(doubles));
    };
    let inputs = weights.values()[..record.len()].windows(taps.len());
    let weights = try_collected(inputs.map(|inputs| {
        if inputs.contains(&0.0) {
            0.0
        } else {
            inputs[taps.len() / 2]
        }
    }))?;
    Ok(record.with_weighted_samples(doubles, Some(Rc::new(Weights::new(weights)))))
}

#[pulp::with_simd(convolve = pulp::Arch::new())]
#[inline(always)]
pub(super) fn convolve_with<'a, S: Simd>(simd: S, doubles: &'a mut Vec<f64>, width: usize, taps: &'a [Complex64]) {
    let (len, mut turned) = (doubles.len() - width * (taps.len() - 1), [0.0; CHUNK]);
    for start in (0..len).step_by(CHUNK) {
        let (count, mut by_re, mut by_im) = (CHUNK.min(len - start), [0.0; CHUNK], [0.0; CHUNK]);
        for (lag, tap) in taps.iter().enumerate() {
            let later = &doubles[start + width * lag..];
            add_multiple(simd, tap.re, later, &mut by_re[..count]);
            if tap.im != 0.0 {
                add_multiple(simd, tap.im, later, &mut by_im[..count]);
            }
        }
        if width == 2 {
            add_multiple(
                simd,
                1.0,
                quarter_turn(&by_im[..count], &mut turned),
                &mut by_re[..count],
            );
        }
        doubles[start..start + count].copy_from_slice(&by_re[..count]);
    }
    doubles.truncate(len);
}

/// Complex numbers, each two doubles, times `i`.
#[inline(always)]
fn quarter_turn<'a>(values: &[f64], room: &'a mut [f64]) -> &'a [f64] {
    for (slot, [re, im]) in room.as_chunks_mut().0.iter_mut().zip(values.as_chunks().0) {
        *slot = [-im, *re];
    }
    &room[..values.len()]
}
