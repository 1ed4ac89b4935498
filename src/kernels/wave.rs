//! The powers of a node, a chunk at a time.
//!
//! Each power is the product of one at the chunk's start and a tabulated offset. Both are renewed from the angle
//! itself every few steps, so the phase does not drift along the record.

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::{CHUNK, Chunk, multiply};

/// No power is a product of more than this many exact ones.
const FRESH: usize = 8;

/// A power this small is lost to rounding, even if its polynomial rises.
const DEAD: f64 = 1e-40;

/// `exp((i angle - decay) index)`, with no error from the rounding of the phase.
#[inline(always)]
pub fn power(angle: f64, decay: f64, index: usize) -> Complex64 {
    if index == 0 {
        return Complex64::ONE;
    }
    let time = index as f64;
    let phase = angle * time;
    let lost = angle.mul_add(time, -phase);
    let size = if decay == 0.0 { 1.0 } else { (-decay * time).exp() };
    Complex64::cis(phase) * Complex64::new(size * (1.0 - 0.5 * lost * lost), size * lost)
}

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
    const BLANK: Self = Self {
        angle: 0.0,
        decay: 0.0,
        offsets: Chunk::ZERO,
        stride: Complex64::ZERO,
        chunks: 0,
        last: Complex64::ZERO,
    };

    /// Tabulates as many offsets as a record of `len` samples needs.
    #[inline(always)]
    pub fn new(angle: f64, decay: f64, len: usize) -> Self {
        let mut wave = Self::BLANK;
        wave.tabulate(angle, decay, len);
        wave
    }

    /// The same for several angles and decay rates. Each is built where it stays.
    #[inline(always)]
    pub fn of_each(exponents: impl ExactSizeIterator<Item = (f64, f64)>, len: usize) -> Vec<Self> {
        let mut waves: Vec<Self> = (0..exponents.len()).map(|_| Self::BLANK).collect();
        for (wave, (angle, decay)) in waves.iter_mut().zip(exponents) {
            wave.tabulate(angle, decay, len);
        }
        waves
    }

    #[inline(always)]
    fn tabulate(&mut self, angle: f64, decay: f64, len: usize) {
        (self.angle, self.decay, self.last, self.offsets.re[0]) = (angle, decay, Complex64::ONE, 1.0);
        let (mut filled, mut step) = (1usize, Complex64::ONE);
        while filled < len.min(CHUNK) {
            step = if filled.ilog2().is_multiple_of(FRESH.ilog2()) {
                self.at(filled)
            } else {
                step * step
            };
            let (re, next_re) = self.offsets.re.split_at_mut(filled);
            let (im, next_im) = self.offsets.im.split_at_mut(filled);
            for ((next_re, next_im), (re, im)) in next_re.iter_mut().zip(next_im).zip(re.iter().zip(&*im)) {
                (*next_re, *next_im) = (re * step.re - im * step.im, re * step.im + im * step.re);
            }
            filled *= 2;
        }
        self.stride = if len > CHUNK { self.at(CHUNK) } else { Complex64::ONE };
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Complex64 {
        power(self.angle, self.decay, index)
    }

    /// Moves on to the next chunk, or at first to the first.
    #[inline(always)]
    pub fn next_chunk(&mut self) {
        if self.present().is_some() {
            let is_due = self.chunks.is_multiple_of(FRESH);
            self.last = if is_due {
                self.at(self.chunks * CHUNK)
            } else {
                self.last * self.stride
            };
        }
        self.chunks += 1;
    }

    /// The power at the start of the chunk last asked for. None if the wave has died away by then.
    #[inline(always)]
    pub fn present(&self) -> Option<Complex64> {
        (self.last.l1_norm() > DEAD).then_some(self.last)
    }

    /// Writes the first `count` powers of the next chunk.
    #[inline(always)]
    pub fn write_next<S: Simd>(&mut self, simd: S, count: usize, chunk: &mut Chunk) {
        self.next_chunk();
        let first = self.present().unwrap_or_default();
        let first = (simd.splat_f64s(first.re), simd.splat_f64s(first.im));
        for ((re, im), (&offset_re, &offset_im)) in chunk.vectors_mut::<S>(count).zip(self.offsets.vectors::<S>(count))
        {
            (*re, *im) = multiply(simd, first, (offset_re, offset_im));
        }
        chunk.clear_padding(count);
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
