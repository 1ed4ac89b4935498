//! The powers of a node, a chunk at a time.
//!
//! Each power is the product of one at the chunk's start and a tabulated offset. Both are renewed from the angle
//! itself every few steps, so the phase does not drift along the record.

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::{CHUNK, Chunk, multiply};

/// No power is a product of more than this many exact ones.
const FRESH: usize = 8;

/// `exp((i angle - decay) k)`.
pub struct Wave {
    angle: f64,
    decay: f64,
    pub offsets: Chunk,
    /// The power at [`CHUNK`].
    stride: Complex64,
    /// The chunks asked for so far, and the power at the last.
    chunks: usize,
    last: Complex64,
}

impl Wave {
    /// Tabulates as many offsets as a record of `len` samples needs.
    #[inline(always)]
    pub fn new(angle: f64, decay: f64, len: usize) -> Self {
        let mut wave =
            Self { angle, decay, offsets: Chunk::ZERO, stride: Complex64::ONE, chunks: 0, last: Complex64::ONE };
        wave.offsets.re[0] = 1.0;
        let (mut filled, mut step) = (1usize, Complex64::ONE);
        while filled < len.min(CHUNK) {
            step = if filled.ilog2().is_multiple_of(FRESH.ilog2()) { wave.at(filled) } else { step * step };
            let (re, next_re) = wave.offsets.re.split_at_mut(filled);
            let (im, next_im) = wave.offsets.im.split_at_mut(filled);
            for ((next_re, next_im), (re, im)) in next_re.iter_mut().zip(next_im).zip(re.iter().zip(&*im)) {
                (*next_re, *next_im) = (re * step.re - im * step.im, re * step.im + im * step.re);
            }
            filled *= 2;
        }
        wave.stride = if len > CHUNK { wave.at(CHUNK) } else { Complex64::ONE };
        wave
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Complex64 {
        if index == 0 {
            return Complex64::ONE;
        }
        let time = index as f64;
        let phase = self.angle * time;
        let lost = self.angle.mul_add(time, -phase);
        let size = if self.decay == 0.0 { 1.0 } else { (-self.decay * time).exp() };
        Complex64::cis(phase) * Complex64::new(size * (1.0 - 0.5 * lost * lost), size * lost)
    }

    /// The power at the start of the next chunk. Chunks must be asked for in order, from the first.
    #[inline(always)]
    pub fn next_chunk(&mut self) -> Complex64 {
        let power =
            if self.chunks.is_multiple_of(FRESH) { self.at(self.chunks * CHUNK) } else { self.last * self.stride };
        (self.chunks, self.last) = (self.chunks + 1, power);
        power
    }

    /// Multiplies `count` samples by the wave, whose power at the first of them is given.
    #[inline(always)]
    pub fn modulate<S: Simd>(&self, simd: S, first: Complex64, count: usize, chunk: &mut Chunk) {
        let first = (simd.splat_f64s(first.re), simd.splat_f64s(first.im));
        for ((re, im), (&offset_re, &offset_im)) in chunk.vectors_mut::<S>(count).zip(self.offsets.vectors::<S>(count))
        {
            (*re, *im) = multiply(simd, (*re, *im), multiply(simd, first, (offset_re, offset_im)));
        }
    }
}
