//! The powers of a node, a chunk at a time.
//!
//! Each power is the product of an exact one at the chunk's start and a tabulated offset, so the
//! phase does not drift along the record.

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::{CHUNK, Chunk, multiply};

/// `exp((i angle - decay) k)`.
pub struct Wave {
    angle: f64,
    decay: f64,
    pub offsets: Chunk,
}

impl Wave {
    /// Tabulates as many offsets as a record of `len` samples needs.
    #[inline(always)]
    pub fn new(angle: f64, decay: f64, len: usize) -> Self {
        let mut wave = Self { angle, decay, offsets: Chunk::ZERO };
        wave.offsets.re[0] = 1.0;
        let mut filled = 1;
        while filled < len.min(CHUNK) {
            let step = wave.at(filled);
            let (re, next_re) = wave.offsets.re.split_at_mut(filled);
            let (im, next_im) = wave.offsets.im.split_at_mut(filled);
            for ((next_re, next_im), (re, im)) in next_re.iter_mut().zip(next_im).zip(re.iter().zip(&*im)) {
                (*next_re, *next_im) = (re * step.re - im * step.im, re * step.im + im * step.re);
            }
            filled *= 2;
        }
        wave
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Complex64 {
        let time = index as f64;
        let phase = self.angle * time;
        let lost = self.angle.mul_add(time, -phase);
        let size = if self.decay == 0.0 { 1.0 } else { (-self.decay * time).exp() };
        Complex64::cis(phase) * Complex64::new(size * (1.0 - 0.5 * lost * lost), size * lost)
    }

    /// Multiplies the `count` samples that begin at `start` by the wave.
    #[inline(always)]
    pub fn modulate<S: Simd>(&self, simd: S, start: usize, count: usize, chunk: &mut Chunk) {
        let first = self.at(start);
        let first = (simd.splat_f64s(first.re), simd.splat_f64s(first.im));
        for ((re, im), (&offset_re, &offset_im)) in chunk.vectors_mut::<S>(count).zip(self.offsets.vectors::<S>(count))
        {
            (*re, *im) = multiply(simd, (*re, *im), multiply(simd, first, (offset_re, offset_im)));
        }
    }
}
