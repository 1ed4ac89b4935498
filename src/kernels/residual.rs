//! Subtracts a model from a record and measures what is left, in one pass.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk, multiply};
use super::periodogram::Transform;
use super::record::{Ahead, Record};
use super::wave::Wave;
use crate::limits::MAX_MULTIPLICITY;

/// `exp((i angle - decay) k)` times a polynomial in `k / span`. A real record holds the real part.
#[derive(Clone, Copy, Debug)]
pub struct Component<'a> {
    pub angle: f64,
    pub decay: f64,
    pub coefficients: &'a [Complex64],
}

/// The size of a residual whose samples are multiplied by the roots of their weights.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ResidualSize {
    /// The sum of the squared magnitudes.
    pub energy: f64,
    /// The largest magnitude.
    pub largest: f64,
}

/// What else is wanted of a pass.
#[derive(Default)]
pub struct Sinks<'a> {
    /// The residual, without weights and laid out as the record.
    pub samples: Option<&'a mut [f64]>,
    /// The residual times the weights.
    pub transform: Option<&'a mut Transform>,
    /// The energy of each block of this many samples is added. That is a power of two, and at least [`LANES`].
    pub profile: Option<(usize, &'a mut [f64])>,
    /// For each component and each power of `k / span` up to one past its own, the weighted inner product of the wave
    /// times that power with the residual is added.
    pub moments: Option<&'a mut [Complex64]>,
}

/// Measures the record minus the components.
#[pulp::with_simd(residual = pulp::Arch::new())]
#[inline(always)]
pub fn residual_with<'a, 'b, S: Simd>(
    simd: S,
    record: &'a Record<'a>,
    components: &'a [Component<'a>],
    span: f64,
    sinks: Sinks<'b>,
) -> ResidualSize {
    let (len, mut sinks) = (record.len(), sinks);
    let mut waves = Wave::of_each(
        components.iter().map(|component| (component.angle, component.decay)),
        len,
    );
    let (mut chunk, step) = (Chunk::ZERO, 1.0 / span);
    let ticks: [f64; CHUNK] = std::array::from_fn(|offset| f64::from(offset as i32) * step);
    let (mut energy, mut largest) = (0.0, [0.0; LANES]);
    for start in (0..len).step_by(CHUNK) {
        let count = CHUNK.min(len - start);
        record.load(start, count, &mut chunk);
        let times = (start as f64 / span, &ticks[..]);
        for (index, (wave, component)) in waves.iter_mut().zip(components).enumerate() {
            wave.next_chunk();
            let Some(power) = wave.present() else { continue };
            // Two components share the next chunk's lines between them.
            let ahead = record.ahead(start).skip(index % 2 * CHUNK);
            // The common lengths get loops that are unrolled.
            match *component.coefficients {
                [a] => subtract(simd, &[a * power], wave, times, count, &mut chunk, ahead),
                [a, b] => subtract(simd, &[a * power, b * power], wave, times, count, &mut chunk, ahead),
                _ => {
                    let mut scaled = [Complex64::ZERO; MAX_MULTIPLICITY as usize];
                    scaled
                        .iter_mut()
                        .zip(component.coefficients)
                        .for_each(|(slot, value)| *slot = value * power);
                    subtract(
                        simd,
                        &scaled[..component.coefficients.len()],
                        wave,
                        times,
                        count,
                        &mut chunk,
                        ahead,
                    );
                }
            }
        }
        chunk.clear_padding(count);
        if record.is_real() {
            chunk.im.fill(0.0);
        }
        if let Some(samples) = &mut sinks.samples {
            store(&chunk, start, count, record.is_real(), samples);
        }
        record.weigh(start, count, &mut chunk, f64::sqrt);
        let block = sinks.profile.as_ref().map_or(CHUNK, |profile| profile.0);
        for first in (0..count.div_ceil(1 << block.ilog2())).map(|index| index * block) {
            let range = first..count.next_multiple_of(LANES).min(first + block);
            let sum = measure(simd, (&chunk.re[range.clone()], &chunk.im[range]), &mut largest);
            energy += sum;
            if let Some((_, profile)) = &mut sinks.profile {
                profile[(start + first) >> block.ilog2()] += sum;
            }
        }
        record.weigh(start, count, &mut chunk, f64::sqrt);
        if let Some(transform) = &mut sinks.transform {
            transform.write(start, &chunk.re[..count], &chunk.im[..count]);
        }
        if let Some(moments) = &mut sinks.moments {
            let mut moments = &mut moments[..];
            for (wave, component) in waves.iter().zip(components) {
                let (own, later) = moments.split_at_mut(component.coefficients.len() + 1);
                correlate(simd, wave, times, count, &chunk, own);
                moments = later;
            }
        }
    }
    ResidualSize {
        energy,
        largest: largest.into_iter().fold(0.0, f64::max).sqrt(),
    }
}

/// Returns the sum of the squared magnitudes, and keeps the largest of each lane.
#[inline(always)]
fn measure<S: Simd>(simd: S, (re, im): (&[f64], &[f64]), largest: &mut [f64; LANES]) -> f64 {
    let mut sum = simd.splat_f64s(0.0);
    for (re, im) in re.as_chunks::<LANES>().0.iter().zip(im.as_chunks::<LANES>().0) {
        let mut own = simd.splat_f64s(-0.0);
        for (index, largest) in S::as_mut_simd_f64s(largest).0.iter_mut().enumerate() {
            let (re, im) = (S::as_simd_f64s(re).0[index], S::as_simd_f64s(im).0[index]);
            let square = simd.mul_add_e_f64s(re, re, simd.mul_f64s(im, im));
            (own, *largest) = (simd.add_f64s(own, square), simd.max_f64s(*largest, square));
        }
        sum = simd.add_f64s(sum, own);
    }
    simd.reduce_sum_f64s(sum)
}

#[inline(always)]
fn store(chunk: &Chunk, start: usize, count: usize, real: bool, samples: &mut [f64]) {
    if real {
        samples[start..start + count].copy_from_slice(&chunk.re[..count]);
    } else {
        chunk.interleave(bytemuck::cast_slice_mut(&mut samples[2 * start..2 * (start + count)]));
    }
}

/// Adds a chunk's share to the moments of one wave, two powers at a time.
#[inline(always)]
fn correlate<S: Simd>(
    simd: S,
    wave: &Wave,
    times: (f64, &[f64]),
    count: usize,
    chunk: &Chunk,
    moments: &mut [Complex64],
) {
    let Some(first) = wave.present() else { return };
    for (pair, slots) in moments.chunks_mut(2).enumerate() {
        let mut sums = [(simd.splat_f64s(0.0), simd.splat_f64s(0.0)); 2];
        let inputs = wave.offsets.vectors::<S>(count).zip(S::as_simd_f64s(times.1).0);
        for ((&re, &im), ((&offset_re, &offset_im), &tick)) in chunk.vectors::<S>(count).zip(inputs) {
            let time = simd.add_f64s(simd.splat_f64s(times.0), tick);
            let mut value = multiply(simd, (re, im), (offset_re, simd.neg_f64s(offset_im)));
            for _ in 0..2 * pair {
                value = (simd.mul_f64s(value.0, time), simd.mul_f64s(value.1, time));
            }
            sums[0] = (simd.add_f64s(sums[0].0, value.0), simd.add_f64s(sums[0].1, value.1));
            sums[1] = (
                simd.mul_add_e_f64s(value.0, time, sums[1].0),
                simd.mul_add_e_f64s(value.1, time, sums[1].1),
            );
        }
        for (slot, (re, im)) in slots.iter_mut().zip(sums) {
            *slot += first.conj() * Complex64::new(simd.reduce_sum_f64s(re), simd.reduce_sum_f64s(im));
        }
    }
}

/// `times` are `k / span` at the chunk's start, and what each sample adds to that.
#[inline(always)]
fn subtract<S: Simd>(
    simd: S,
    polynomial: &[Complex64],
    wave: &Wave,
    times: (f64, &[f64]),
    count: usize,
    chunk: &mut Chunk,
    ahead: Ahead,
) {
    let Some((leading, lower)) = polynomial.split_last() else {
        return;
    };
    for start in (0..count.min(CHUNK).div_ceil(LANES)).map(|line| line * LANES) {
        ahead.fetch(start);
        let [offset_re, offset_im, ticks] = [&wave.offsets.re[..], &wave.offsets.im, &times.1[..CHUNK]];
        for index in (0..LANES / S::F64_LANES).map(|vector| start / S::F64_LANES + vector) {
            let (offset_re, offset_im) = (S::as_simd_f64s(offset_re).0[index], S::as_simd_f64s(offset_im).0[index]);
            let time = simd.add_f64s(simd.splat_f64s(times.0), S::as_simd_f64s(ticks).0[index]);
            let mut envelope = (simd.splat_f64s(leading.re), simd.splat_f64s(leading.im));
            for coefficient in lower.iter().rev() {
                envelope.0 = simd.mul_add_e_f64s(envelope.0, time, simd.splat_f64s(coefficient.re));
                envelope.1 = simd.mul_add_e_f64s(envelope.1, time, simd.splat_f64s(coefficient.im));
            }
            let (re, im) = (
                &mut S::as_mut_simd_f64s(&mut chunk.re).0[index],
                &mut S::as_mut_simd_f64s(&mut chunk.im).0[index],
            );
            *re = simd.mul_add_e_f64s(
                envelope.1,
                offset_im,
                simd.negate_mul_add_e_f64s(envelope.0, offset_re, *re),
            );
            *im = simd.negate_mul_add_e_f64s(
                envelope.1,
                offset_re,
                simd.negate_mul_add_e_f64s(envelope.0, offset_im, *im),
            );
        }
    }
}
