//! Projects a demodulated record on the polynomials that are orthonormal over its `N` samples.
//!
//! The usual recurrence raises the degree, and loses digits near the record's ends. These are Hahn
//! polynomials, so each also obeys a difference equation in `k`, which is stable from the ends inwards
//! and lets every degree have its own lane. Even and odd degrees see the sum and the difference of the
//! record's two halves, which halves the work.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk};
use super::condensed;
use super::record::Record;
use super::wave::Wave;

/// Polynomials of one parity, a degree in each lane, as far as they have been followed.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Degrees {
    eigenvalue: [f64; LANES],
    value: [f64; LANES],
    flux: [f64; LANES],
    sum_re: [f64; LANES],
    sum_im: [f64; LANES],
}

/// `sum_k weight[k] record[k] exp(-i centre k) P_m(k)` for the degrees `m < count`, which must not exceed `N`.
#[pulp::with_simd(project = pulp::Arch::new())]
#[inline(always)]
pub fn project_with<'a, S: Simd>(simd: S, record: &'a Record<'a>, centre: f64, count: usize) -> Vec<Complex64> {
    let len = record.len();
    if let Some(block) = condensed::block_length(len, count) {
        return condensed::project(simd, record, centre, count, block);
    }
    let mut groups = start_degrees(len, count);
    let carrier = Wave::new(-centre, 0.0, len);
    let (mut front, mut back) = (Chunk::ZERO, Chunk::ZERO);
    let (mut halves, mut gains) = ([Chunk::ZERO, Chunk::ZERO], [0.0; CHUNK]);
    let pairs = len.div_ceil(2);
    for start in (0..pairs).step_by(CHUNK) {
        let size = CHUNK.min(pairs - start);
        for (chunk, first) in [(&mut front, start), (&mut back, len - start - size)] {
            record.load_weighted(first, size, chunk);
            carrier.modulate(simd, carrier.at(first), size, chunk);
        }
        if 2 * (start + size) > len {
            // The middle sample of an odd record is in both halves.
            (back.re[0], back.im[0]) = (0.0, 0.0);
        }
        let [even, odd] = &mut halves;
        fold(&front.re[..size], &back.re[..size], &mut even.re, &mut odd.re);
        fold(&front.im[..size], &back.im[..size], &mut even.im, &mut odd.im);
        for (offset, gain) in (1i32..).zip(&mut gains[..size]) {
            let next = start as f64 + f64::from(offset);
            *gain = 1.0 / (next * (next - len as f64));
        }
        for (index, group) in groups.iter_mut().enumerate() {
            let vectors = (count - 2 * LANES * index).div_ceil(2 * S::F64_LANES).min(LANES / S::F64_LANES);
            for first in (0..vectors).step_by(2) {
                match vectors - first {
                    1 => advance::<S, 2>(simd, group, first, &halves, &gains[..size]),
                    _ => advance::<S, 4>(simd, group, first, &halves, &gains[..size]),
                }
            }
        }
    }
    let sum = |degree: usize| {
        let (degrees, lane) = (&groups[degree / (2 * LANES)][degree % 2], degree / 2 % LANES);
        Complex64::new(degrees.sum_re[lane], degrees.sum_im[lane])
    };
    (0..count).map(sum).collect()
}

/// The polynomials at `k = 0`.
fn start_degrees(len: usize, count: usize) -> Vec<[Degrees; 2]> {
    let mut groups = vec![[Degrees::default(); 2]; count.div_ceil(2 * LANES)];
    let mut square = 1.0 / len as f64;
    for degree in 0..count {
        square *= (len - degree) as f64 / (len + degree) as f64;
        let (degrees, lane) = (&mut groups[degree / (2 * LANES)][degree % 2], degree / 2 % LANES);
        let size = ((2 * degree + 1) as f64 * square).sqrt();
        degrees.value[lane] = if degree % 2 == 0 { size } else { -size };
        degrees.eigenvalue[lane] = (degree * (degree + 1)) as f64;
    }
    groups
}

#[inline(always)]
fn fold(front: &[f64], back: &[f64], even: &mut [f64], odd: &mut [f64]) {
    for ((even, odd), (front, back)) in even.iter_mut().zip(odd).zip(front.iter().zip(back.iter().rev())) {
        (*even, *odd) = (front + back, front - back);
    }
}

/// Follows both parities of one vector or two through a chunk, as chains side by side that hide each other's latency.
#[inline(always)]
fn advance<S: Simd, const CHAINS: usize>(
    simd: S,
    group: &mut [Degrees; 2],
    first: usize,
    halves: &[Chunk; 2],
    gains: &[f64],
) {
    let zeros = [simd.splat_f64s(0.0); CHAINS];
    let [mut eigenvalue, mut value, mut flux, mut re, mut im] = [zeros; 5];
    for chain in 0..CHAINS {
        let (degrees, read) = (&group[chain % 2], |lanes: &[f64; LANES]| S::as_simd_f64s(lanes).0[first + chain / 2]);
        (eigenvalue[chain], value[chain], flux[chain]) =
            (read(&degrees.eigenvalue), read(&degrees.value), read(&degrees.flux));
    }
    for (index, &gain) in (0..CHUNK).zip(gains) {
        for chain in 0..CHAINS {
            let half = &halves[chain % 2];
            flux[chain] = simd.mul_add_e_f64s(eigenvalue[chain], value[chain], flux[chain]);
            re[chain] = simd.mul_add_e_f64s(value[chain], simd.splat_f64s(half.re[index]), re[chain]);
            im[chain] = simd.mul_add_e_f64s(value[chain], simd.splat_f64s(half.im[index]), im[chain]);
            value[chain] = simd.mul_add_e_f64s(flux[chain], simd.splat_f64s(gain), value[chain]);
        }
    }
    for chain in 0..CHAINS {
        let (degrees, vector) = (&mut group[chain % 2], first + chain / 2);
        S::as_mut_simd_f64s(&mut degrees.value).0[vector] = value[chain];
        S::as_mut_simd_f64s(&mut degrees.flux).0[vector] = flux[chain];
        for (sums, added) in [(&mut degrees.sum_re, re[chain]), (&mut degrees.sum_im, im[chain])] {
            let sum = &mut S::as_mut_simd_f64s(sums).0[vector];
            *sum = simd.add_f64s(*sum, added);
        }
    }
}
