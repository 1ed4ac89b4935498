//! Subtracts a model from a record and measures what is left, in one pass.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk, multiply};
use super::filter::Sequence;
use super::periodogram::Transform;
use super::record::{Record, prefetch};
use super::wave::Wave;
use crate::limits::MAX_MULTIPLICITY;

/// `exp((i angle - decay) k)` times a polynomial in `k / N`. A real record holds the real part.
#[derive(Clone, Copy, Debug)]
pub struct Component<'a> {
    pub angle: f64,
    pub decay: f64,
    pub coefficients: &'a [Complex64],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ResidualSize {
    /// The sum of the squared magnitudes.
    pub energy: f64,
    /// The largest magnitude.
    pub largest: f64,
}

/// Where the residual's samples go.
pub enum Sink<'a> {
    Nowhere,
    Transform(&'a mut Transform),
    Sequence(&'a mut Sequence),
}

/// Measures the record minus the components.
#[pulp::with_simd(residual = pulp::Arch::new())]
#[inline(always)]
pub fn residual_with<'a, S: Simd>(
    simd: S,
    record: &'a Record<'a>,
    components: &'a [Component<'a>],
    sink: Sink<'a>,
) -> ResidualSize {
    let (len, mut sink) = (record.len(), sink);
    let mut waves = Vec::with_capacity(components.len());
    for component in components {
        waves.push(Wave::new(component.angle, component.decay, len));
    }
    let (mut chunk, mut ticks, step) = (Chunk::ZERO, Chunk::ZERO, 1.0 / len as f64);
    for (offset, tick) in (0i32..).zip(&mut ticks.re) {
        *tick = f64::from(offset) * step;
    }
    let (mut energy, mut largest) = (0.0, simd.splat_f64s(0.0));
    for start in (0..len).step_by(CHUNK) {
        let count = CHUNK.min(len - start);
        record.load(start, count, &mut chunk);
        let times = (start as f64 / len as f64, &ticks.re[..]);
        for (index, (wave, component)) in waves.iter_mut().zip(components).enumerate() {
            // Two components share the next chunk's lines between them.
            let ahead = if index < 2 { record.ahead(start + CHUNK + index * CHUNK / 2) } else { &[] };
            let mut scaled = [Complex64::ZERO; MAX_MULTIPLICITY as usize];
            let scaled = &mut scaled[..component.coefficients.len()];
            let power = wave.next_chunk();
            for (scaled, coefficient) in scaled.iter_mut().zip(component.coefficients) {
                *scaled = coefficient * power;
            }
            // The common lengths get loops that are unrolled.
            match *scaled {
                [a] => subtract(simd, &[a], wave, times, count, &mut chunk, ahead),
                [a, b] => subtract(simd, &[a, b], wave, times, count, &mut chunk, ahead),
                _ => subtract(simd, scaled, wave, times, count, &mut chunk, ahead),
            }
        }
        chunk.clear_padding(count);
        if record.is_real() {
            chunk.im.fill(0.0);
        }
        let mut sum = simd.splat_f64s(0.0);
        for (&re, &im) in chunk.vectors::<S>(count) {
            let square = simd.mul_add_e_f64s(re, re, simd.mul_f64s(im, im));
            (sum, largest) = (simd.add_f64s(sum, square), simd.max_f64s(largest, square));
        }
        energy += simd.reduce_sum_f64s(sum);
        match &mut sink {
            Sink::Nowhere => {}
            Sink::Transform(transform) => transform.write(start, &chunk.re[..count], &chunk.im[..count]),
            Sink::Sequence(sequence) => sequence.write(start, &chunk.re[..count], &chunk.im[..count]),
        }
    }
    ResidualSize { energy, largest: simd.reduce_max_f64s(largest).sqrt() }
}

/// `times` are `k / N` at the chunk's start, and what each sample adds to that.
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
        let term = multiply(simd, envelope, (offset_re, offset_im));
        (*re, *im) = (simd.sub_f64s(*re, term.0), simd.sub_f64s(*im, term.1));
    }
}
