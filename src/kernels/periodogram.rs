//! The periodogram of a record, at every half bin.
//!
//! It only points at lines, so single precision is enough. Planning a long transform costs several
//! times as much as running it, and a cache of plans would outlive the host's unloading of this library.
//! So the record is laid out as a square, and one short plan transforms its columns and then its rows.

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

use num_complex::{Complex32, Complex64};
use pulp::Simd;
use rustfft::{Fft, FftPlanner};

use super::chunk::{CHUNK, Chunk};
use super::record::Record;
use super::transpose::{BLOCK, transpose};
use super::vectors::vectorized;
use super::weights::Weights;
use crate::error::{Result, try_zeroed};

/// Lifts samples of size 1 so that the squares of their rounding errors stay normal in single precision.
const GAIN: f64 = 65536.0;

/// The turns of a row follow from the last one's in single precision, and are renewed after this many.
const FRESH_ROWS: usize = 8;

/// Samples on their way to a [`Periodogram`], padded with zeros.
pub struct Transform {
    len: usize,
    /// A real record's samples are packed two to a value, which halves the work.
    real: bool,
    side: usize,
    plan: Arc<dyn Fft<f32>>,
    values: Vec<Complex32>,
}

/// Power at evenly spaced angles from zero: round the circle, or up to pi for a real record.
#[derive(Default)]
pub struct Periodogram {
    pub power: Vec<f32>,
    /// Turns `power` into the energy that a line at that angle would take out of the samples.
    pub unit: f64,
    /// The angle between neighbours.
    pub step: f64,
}

impl Periodogram {
    /// Adds the power of another channel.
    pub fn add(&mut self, other: Self) {
        if self.power.is_empty() {
            *self = other;
        } else {
            self.power
                .iter_mut()
                .zip(other.power)
                .for_each(|(sum, power)| *sum += power);
        }
    }

    /// The index of the greatest power.
    pub fn highest(&self) -> usize {
        let mut best = (0, 0.0);
        vectorized(
            #[inline(always)]
            || {
                for (index, block) in self.power.chunks(CHUNK / 2).enumerate() {
                    let own = greatest(block);
                    best = if own > best.1 { (index * (CHUNK / 2), own) } else { best };
                }
            },
        );
        best.0
            + self.power[best.0..]
                .iter()
                .position(|&power| power == best.1)
                .unwrap_or(0)
    }
}

/// Powers are not negative, so their bits are ordered as they are.
#[inline(always)]
pub fn greatest(powers: &[f32]) -> f32 {
    f32::from_bits(powers.iter().fold(0, |greatest, power| power.to_bits().max(greatest)))
}

impl Transform {
    /// Room for `len` samples, all zero.
    pub fn new(len: usize, real: bool) -> Result<Self> {
        let mut side = BLOCK;
        while side * side * (1 + usize::from(real)) < len || !is_smooth(side) {
            side += BLOCK;
        }
        let plan = FftPlanner::new().plan_fft_forward(side);
        Ok(Self {
            len,
            real,
            side,
            plan,
            values: try_zeroed(side * side)?,
        })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Stores samples from index `start` on, and drops those past the end.
    #[inline(always)]
    pub fn write(&mut self, start: usize, re: &[f64], im: &[f64]) {
        let range = start.min(self.len)..self.len;
        if self.real {
            let slots = &mut bytemuck::cast_slice_mut::<_, f32>(&mut self.values)[range];
            slots
                .iter_mut()
                .zip(re)
                .for_each(|(slot, re)| *slot = (re * GAIN) as f32);
        } else {
            for (slot, (re, im)) in self.values[range].iter_mut().zip(re.iter().zip(im)) {
                *slot = Complex32::new((re * GAIN) as f32, (im * GAIN) as f32);
            }
        }
    }

    /// Stores every `stride`-th sample of a record, times its weight.
    pub fn read(&mut self, record: &Record, stride: usize) {
        vectorized(
            #[inline(always)]
            || {
                let mut chunk = Chunk::ZERO;
                for start in (0..self.len).step_by(CHUNK) {
                    let count = CHUNK.min(self.len - start);
                    if stride == 1 {
                        record.load_weighted(start, count, &mut chunk);
                    } else {
                        for (offset, index) in (start * stride..).step_by(stride).take(count).enumerate() {
                            let sample = record.sample(index) * record.weight(index);
                            (chunk.re[offset], chunk.im[offset]) = (sample.re, sample.im);
                        }
                    }
                    self.write(start, &chunk.re[..count], &chunk.im[..count]);
                }
            },
        );
    }

    /// Stores the first samples of a longer transform.
    pub fn read_head(&mut self, longer: &Self) {
        let count = self.len * if self.real { 1 } else { 2 };
        let source: &[f32] = bytemuck::cast_slice(&longer.values);
        bytemuck::cast_slice_mut(&mut self.values)[..count].copy_from_slice(&source[..count]);
    }

    /// Transforms the samples, which were multiplied by these weights. They are used up.
    pub fn periodogram(&mut self, weights: Option<&Weights>) -> Result<Periodogram> {
        let size = self.values.len();
        let (mut power, step) = (
            try_zeroed(2 * size + 1)?,
            PI / size as f64 / if self.real { 2.0 } else { 1.0 },
        );
        let mut scratch = vec![Complex32::ZERO; self.plan.get_inplace_scratch_len()];
        let used = self.len * if self.real { 1 } else { 2 };
        bytemuck::cast_slice_mut::<_, f32>(&mut self.values)[used..].fill(0.0);
        run(self, &mut scratch, (step, weights), &mut power);
        power.truncate(2 * size + usize::from(self.real));
        Ok(Periodogram {
            power,
            unit: if self.real { 2.0 } else { 1.0 } / (self.len as f64 * GAIN * GAIN),
            step,
        })
    }

    /// Parts the transforms of the even and the odd samples, and joins them into the real record's. Returns its value
    /// at pi, for which there is no room.
    #[inline(always)]
    fn unpack(&mut self) -> Complex32 {
        let (size, first) = (self.values.len(), self.values[0]);
        let root = Complex64::cis(-PI / size as f64);
        let steps = std::iter::successors(Some(root), |power| Some(power * root));
        let steps: Vec<_> = steps
            .take(self.side)
            .map(|step| Complex32::new(step.re as f32, step.im as f32))
            .collect();
        let (lower, upper) = self.values[1..].split_at_mut(size / 2 - 1);
        let (stride, mut turn) = (Complex64::cis(-PI / self.side as f64), Complex64::new(0.0, -0.5));
        for (lower, upper) in lower.chunks_mut(self.side).zip(upper[1..].rchunks_mut(self.side)) {
            let start = Complex32::new(turn.re as f32, turn.im as f32);
            for ((low, high), step) in lower.iter_mut().zip(upper.iter_mut().rev()).zip(&steps) {
                let (even, odd) = ((*low + high.conj()) * 0.5, (*low - high.conj()) * (start * step));
                (*low, *high) = (even + odd, (even - odd).conj());
            }
            turn *= stride;
        }
        (self.values[0], self.values[size / 2]) = ((first.re + first.im).into(), self.values[size / 2].conj());
        (first.re - first.im).into()
    }

    /// Turns the entry in row `r` and column `c` by `r c` steps of the whole transform.
    #[inline(always)]
    fn twiddle<S: Simd>(&mut self, simd: S) {
        let single = |value: &Complex64| Complex32::new(value.re as f32, value.im as f32);
        let root = Complex64::cis(-TAU / self.values.len() as f64);
        let (stride, mut powers) = (root.powu(FRESH_ROWS as u32), (Complex64::ONE, Complex64::ONE));
        let (mut singles, mut doubles) = (
            vec![Complex32::ZERO; 2 * self.side],
            vec![Complex64::ONE; 2 * self.side],
        );
        let ((steps, turns), (strides, exact)) = (singles.split_at_mut(self.side), doubles.split_at_mut(self.side));
        for (step, slot) in steps.iter_mut().zip(&mut *strides) {
            (*step, *slot, powers) = (single(&powers.0), powers.1, (powers.0 * root, powers.1 * stride));
        }
        for rows in self.values.chunks_mut(FRESH_ROWS * self.side) {
            for ((turn, exact), stride) in turns.iter_mut().zip(&mut *exact).zip(&*strides) {
                (*turn, *exact) = (single(exact), *exact * stride);
            }
            for row in rows.chunks_exact_mut(self.side) {
                let ((vectors, rest), (factors, last_factors)) = (S::as_mut_simd_c32s(row), S::as_mut_simd_c32s(turns));
                let (steps, last_steps) = S::as_simd_c32s(steps);
                for ((value, turn), &step) in vectors.iter_mut().zip(factors).zip(steps) {
                    (*value, *turn) = (simd.mul_e_c32s(*turn, *value), simd.mul_e_c32s(*turn, step));
                }
                for ((value, turn), step) in rest.iter_mut().zip(last_factors).zip(last_steps) {
                    (*value, *turn) = (*turn * *value, *turn * step);
                }
            }
        }
    }

    /// The mean of two neighbouring bins, phased to the record's middle, stands for the half bin between
    /// them. It keeps four fifths of a line's power there, for half the cost of a transform twice as long.
    #[inline(always)]
    fn interleave_half_bins<S: Simd>(
        &self,
        simd: S,
        last: Complex32,
        (half_step, weights): (f64, Option<&Weights>),
        power: &mut [f32],
    ) {
        let (len, size) = (self.len as f64, self.values.len());
        let turn = Complex32::cis(((len - 1.0) * half_step) as f32);
        // The noise of two neighbours correlates by this much.
        let overlap = match weights {
            None => (len * half_step).sin() / (len * half_step.sin()),
            Some(weights) => weights.mean_cosine(self.len, 2.0 * half_step),
        };
        let gain = (0.5 / (1.0 + overlap).max(f32::EPSILON.into())) as f32;
        let (slots, rest) = S::as_mut_simd_c32s(bytemuck::cast_slice_mut(&mut power[..2 * (size - 1)]));
        let (bins, nexts) = (S::as_simd_c32s(&self.values).0, S::as_simd_c32s(&self.values[1..]).0);
        let (done, turns) = (size - 1 - rest.len(), simd.splat_c32s(turn));
        // A squared magnitude comes in both parts of a number: the first takes the bin's, and the second the half's.
        let shares = [
            simd.splat_c32s(Complex32::ONE),
            simd.splat_c32s(Complex32::new(0.0, gain)),
        ];
        for (slot, (&bin, &next)) in slots.iter_mut().zip(bins.iter().zip(nexts)) {
            *slot = mix(
                simd,
                [
                    simd.abs2_c32s(bin),
                    simd.abs2_c32s(simd.mul_add_e_c32s(turns, next, bin)),
                ],
                shares,
            );
        }
        for (index, slot) in (done..size).zip(&mut power.as_chunks_mut().0[done..]) {
            let (bin, next) = (self.values[index], self.values.get(index + 1).unwrap_or(&last));
            *slot = [bin.norm_sqr(), gain * (bin + next * turn).norm_sqr()];
        }
        power[2 * size] = last.norm_sqr();
    }
}

#[pulp::with_simd(run = pulp::Arch::new())]
#[inline(always)]
fn run_with<'a, S: Simd>(
    simd: S,
    transform: &'a mut Transform,
    scratch: &'a mut [Complex32],
    grid: (f64, Option<&'a Weights>),
    power: &'a mut [f32],
) {
    transpose(&mut transform.values, transform.side);
    transform.plan.process_with_scratch(&mut transform.values, scratch);
    transform.twiddle(simd);
    transpose(&mut transform.values, transform.side);
    transform.plan.process_with_scratch(&mut transform.values, scratch);
    transpose(&mut transform.values, transform.side);
    let last = if transform.real {
        transform.unpack()
    } else {
        transform.values[0]
    };
    transform.interleave_half_bins(simd, last, grid, power);
}

/// The sum of two vectors, with a weight for each real and each imaginary part.
#[inline(always)]
fn mix<S: Simd>(simd: S, vectors: [S::c32s; 2], weights: [S::c32s; 2]) -> S::c32s {
    let mut sum = vectors[0];
    let (values, weights): (&[S::f32s], &[S::f32s]) = (bytemuck::cast_slice(&vectors), bytemuck::cast_slice(&weights));
    let second = values.len() / 2;
    for (index, slot) in bytemuck::cast_slice_mut(std::slice::from_mut(&mut sum))
        .iter_mut()
        .enumerate()
    {
        *slot = simd.mul_add_e_f32s(
            values[index],
            weights[index],
            simd.mul_f32s(values[second + index], weights[second + index]),
        );
    }
    sum
}

/// Whether a length has no prime factor above 5, so that its transform is fast.
fn is_smooth(mut length: usize) -> bool {
    for prime in [2, 3, 5] {
        while length.is_multiple_of(prime) {
            length /= prime;
        }
    }
    length == 1
}
