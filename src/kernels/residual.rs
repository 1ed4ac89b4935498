//! Subtracts a model from a record and measures what is left, in one pass.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk, multiply};
use super::periodogram::Transform;
use super::record::{Record, prefetch};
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
    let mut waves = Vec::with_capacity(components.len());
    for component in components {
        waves.push(Wave::new(component.angle, component.decay, len));
    }
    let (mut chunk, mut ticks, step) = (Chunk::ZERO, Chunk::ZERO, 1.0 / span);
    for (offset, tick) in (0i32..).zip(&mut ticks.re) {
        *tick = f64::from(offset) * step;
    }
    let (mut energy, mut largest) = (0.0, simd.splat_f64s(0.0));
    for start in (0..len).step_by(CHUNK) {
        let count = CHUNK.min(len - start);
        record.load(start, count, &mut chunk);
        let times = (start as f64 / span, &ticks.re[..]);
        for (index, (wave, component)) in waves.iter_mut().zip(components).enumerate() {
            wave.next_chunk();
            let Some(power) = wave.present() else { continue };
            // Two components share the next chunk's lines between them.
            let ahead = if index < 2 { record.ahead(start + CHUNK + index * CHUNK / 2) } else { &[] };
            // The common lengths get loops that are unrolled.
            match *component.coefficients {
                [a] => subtract(simd, &[a * power], wave, times, count, &mut chunk, ahead),
                [a, b] => subtract(simd, &[a * power, b * power], wave, times, count, &mut chunk, ahead),
                _ => {
                    let mut scaled = [Complex64::ZERO; MAX_MULTIPLICITY as usize];
                    scaled.iter_mut().zip(component.coefficients).for_each(|(slot, value)| *slot = value * power);
                    subtract(simd, &scaled[..component.coefficients.len()], wave, times, count, &mut chunk, ahead);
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
        for first in (0..count).step_by(block) {
            let (range, mut sum) = (first..count.next_multiple_of(LANES).min(first + block), simd.splat_f64s(0.0));
            for (&re, &im) in
                S::as_simd_f64s(&chunk.re[range.clone()]).0.iter().zip(S::as_simd_f64s(&chunk.im[range]).0)
            {
                let square = simd.mul_add_e_f64s(re, re, simd.mul_f64s(im, im));
                (sum, largest) = (simd.add_f64s(sum, square), simd.max_f64s(largest, square));
            }
            let sum = simd.reduce_sum_f64s(sum);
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
    ResidualSize { energy, largest: simd.reduce_max_f64s(largest).sqrt() }
}

#[inline(always)]
fn store(chunk: &Chunk, start: usize, count: usize, real: bool, samples: &mut [f64]) {
    if real {
        samples[start..start + count].copy_from_slice(&chunk.re[..count]);
    } else {
        let slots = &mut samples.as_chunks_mut().0[start..start + count];
        slots.iter_mut().zip(chunk.re.iter().zip(&chunk.im)).for_each(|(slot, (&re, &im))| *slot = [re, im]);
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
            sums[1] = (simd.mul_add_e_f64s(value.0, time, sums[1].0), simd.mul_add_e_f64s(value.1, time, sums[1].1));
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
    ahead: &[f64],
) {
    let Some((leading, lower)) = polynomial.split_last() else { return };
    let inputs = wave.offsets.vectors::<S>(count).zip(S::as_simd_f64s(times.1).0);
    for (vector, ((re, im), ((&offset_re, &offset_im), &tick))) in chunk.vectors_mut::<S>(count).zip(inputs).enumerate()
    {
        prefetch(ahead, vector * S::F64_LANES / LANES);
        let time = simd.add_f64s(simd.splat_f64s(times.0), tick);
        let mut envelope = (simd.splat_f64s(leading.re), simd.splat_f64s(leading.im));
        for coefficient in lower.iter().rev() {
            envelope.0 = simd.mul_add_e_f64s(envelope.0, time, simd.splat_f64s(coefficient.re));
            envelope.1 = simd.mul_add_e_f64s(envelope.1, time, simd.splat_f64s(coefficient.im));
        }
        *re = simd.mul_add_e_f64s(envelope.1, offset_im, simd.negate_mul_add_e_f64s(envelope.0, offset_re, *re));
        *im = simd.negate_mul_add_e_f64s(envelope.1, offset_re, simd.negate_mul_add_e_f64s(envelope.0, offset_im, *im));
    }
}
