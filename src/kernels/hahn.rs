//! Sums against the orthonormal polynomials of any degree, by their difference equation.
//!
//! The usual recurrence raises the degree, and past `sqrt(N)` it loses digits near the record's ends. These are Hahn
//! polynomials, so each also obeys a difference equation in `k`, which is stable from the ends inwards and lets every
//! degree have its own lane.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk};
use super::halves::Sums;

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

pub struct Hahn {
    len: usize,
    count: usize,
    groups: Vec<[Degrees; 2]>,
}

impl Hahn {
    pub fn new(len: usize, count: usize) -> Self {
        Self {
            len,
            count,
            groups: start_degrees(len, count),
        }
    }
}

impl Sums for Hahn {
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, start: usize, size: usize, halves: &[Chunk; 2]) {
        let mut gains = [0.0; CHUNK];
        for (offset, gain) in (1i32..).zip(&mut gains[..size]) {
            let next = start as f64 + f64::from(offset);
            *gain = 1.0 / (next * (next - self.len as f64));
        }
        for (index, group) in self.groups.iter_mut().enumerate() {
            let vectors = (self.count - 2 * LANES * index)
                .div_ceil(2 * S::F64_LANES)
                .min(LANES / S::F64_LANES);
            for first in (0..vectors).step_by(2) {
                match vectors - first {
                    1 => advance::<S, 2>(simd, group, first, halves, &gains[..size]),
                    _ => advance::<S, 4>(simd, group, first, halves, &gains[..size]),
                }
            }
        }
    }

    fn finish(self) -> Vec<Complex64> {
        let sum = |degree: usize| {
            let (degrees, lane) = (&self.groups[degree / (2 * LANES)][degree % 2], degree / 2 % LANES);
            Complex64::new(degrees.sum_re[lane], degrees.sum_im[lane])
        };
        (0..self.count).map(sum).collect()
    }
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
        let (degrees, read) = (&group[chain % 2], |lanes: &[f64; LANES]| {
            S::as_simd_f64s(lanes).0[first + chain / 2]
        });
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
