//! A stretch of a record, laid out for vector arithmetic.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;

/// A chunk and a table of the same length take 8 KiB, a quarter of a common first-level cache.
pub const CHUNK: usize = 256;

/// Up to [`CHUNK`] complex values, real and imaginary parts apart so that products need no shuffle.
#[derive(Clone)]
#[repr(align(64))]
pub struct Chunk {
    pub re: [f64; CHUNK],
    pub im: [f64; CHUNK],
}

impl Chunk {
    pub const ZERO: Self = Self {
        re: [0.0; CHUNK],
        im: [0.0; CHUNK],
    };

    #[inline(always)]
    pub fn at(&self, index: usize) -> Complex64 {
        Complex64::new(self.re[index], self.im[index])
    }

    /// Writes as many values as there are slots.
    #[inline(always)]
    pub fn interleave(&self, slots: &mut [Complex64]) {
        slots
            .iter_mut()
            .zip(self.re.iter().zip(&self.im))
            .for_each(|(slot, (&re, &im))| *slot = Complex64::new(re, im));
    }

    /// The vectors that cover the first `count` values.
    #[inline(always)]
    pub fn vectors<S: Simd>(&self, count: usize) -> impl Iterator<Item = (&S::f64s, &S::f64s)> {
        let padded = count.next_multiple_of(LANES);
        S::as_simd_f64s(&self.re[..padded])
            .0
            .iter()
            .zip(S::as_simd_f64s(&self.im[..padded]).0)
    }

    #[inline(always)]
    pub fn vectors_mut<S: Simd>(&mut self, count: usize) -> impl Iterator<Item = (&mut S::f64s, &mut S::f64s)> {
        let padded = count.next_multiple_of(LANES);
        S::as_mut_simd_f64s(&mut self.re[..padded])
            .0
            .iter_mut()
            .zip(S::as_mut_simd_f64s(&mut self.im[..padded]).0)
    }

    /// Zeroes what the last vector holds past the first `count` values.
    #[inline(always)]
    pub fn clear_padding(&mut self, count: usize) {
        let padding = count..count.next_multiple_of(LANES);
        self.re[padding.clone()].fill(0.0);
        self.im[padding].fill(0.0);
    }
}

/// The product of two vectors of complex numbers, each a real and an imaginary part.
#[inline(always)]
pub fn multiply<S: Simd>(simd: S, a: (S::f64s, S::f64s), b: (S::f64s, S::f64s)) -> (S::f64s, S::f64s) {
    let re = simd.negate_mul_add_e_f64s(a.1, b.1, simd.mul_f64s(a.0, b.0));
    (re, simd.mul_add_e_f64s(a.1, b.0, simd.mul_f64s(a.0, b.1)))
}
