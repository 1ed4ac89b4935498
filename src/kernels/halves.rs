//! Folds a demodulated record at its middle. Polynomials of even and of odd degree see the sum and the difference of its
//! two halves, which halves their work.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk, multiply};
use super::record::Record;
use super::wave::{Wave, power};

/// A way to sum a record against the polynomials.
pub trait Sums {
    /// Takes the next `size` samples, from `start` on: plus their mirror images, and minus them. Zeros follow.
    fn add<S: Simd>(&mut self, simd: S, start: usize, size: usize, halves: &[Chunk; 2]);

    fn finish(self) -> Vec<Complex64>;
}

/// The sums of [`super::project`].
#[inline(always)]
pub fn project<S: Simd>(simd: S, record: &Record, centre: f64, mut sums: impl Sums) -> Vec<Complex64> {
    let (len, carrier) = (record.len(), Wave::new(-centre, 0.0, record.len()));
    let (mut halves, pairs) = ([Chunk::ZERO, Chunk::ZERO], len.div_ceil(2));
    // Seen from the middle, a sample and its mirror image are turned by opposite angles.
    let middle = power(-0.5 * centre, 0.0, len - 1);
    for start in (0..pairs).step_by(CHUNK) {
        let (size, [even, odd]) = (CHUNK.min(pairs - start), &mut halves);
        record.load_weighted(start, size, even);
        record.load_weighted(len - start - size, size, odd);
        if 2 * (start + size) > len {
            // The middle sample of an odd record is in both halves.
            (odd.re[0], odd.im[0]) = (0.0, 0.0);
        }
        odd.re[..size].reverse();
        odd.im[..size].reverse();
        fold(simd, (&carrier, carrier.at(start) * middle.conj()), size, even, odd);
        if size % LANES > 0 {
            even.clear_padding(size);
            odd.clear_padding(size);
        }
        sums.add(simd, start, size, &halves);
    }
    let mut sums = sums.finish();
    sums.iter_mut().for_each(|sum| *sum *= middle);
    sums
}

/// `even` comes with the front samples, which the carrier turns from its power `first` on, and `odd` with their images.
#[inline(always)]
fn fold<S: Simd>(simd: S, (carrier, first): (&Wave, Complex64), size: usize, even: &mut Chunk, odd: &mut Chunk) {
    let first = (simd.splat_f64s(first.re), simd.splat_f64s(first.im));
    let pairs = even.vectors_mut::<S>(size).zip(odd.vectors_mut::<S>(size));
    for ((even, odd), (&offset_re, &offset_im)) in pairs.zip(carrier.offsets.vectors::<S>(size)) {
        let (cos, sin) = multiply(simd, first, (offset_re, offset_im));
        let sum = (simd.add_f64s(*even.0, *odd.0), simd.add_f64s(*even.1, *odd.1));
        let difference = (simd.sub_f64s(*even.0, *odd.0), simd.sub_f64s(*even.1, *odd.1));
        for (slots, own, other) in [(even, sum, difference), (odd, difference, sum)] {
            *slots.0 = simd.negate_mul_add_e_f64s(sin, other.1, simd.mul_f64s(cos, own.0));
            *slots.1 = simd.mul_add_e_f64s(sin, other.0, simd.mul_f64s(cos, own.1));
        }
    }
}
