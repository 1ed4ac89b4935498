//! The periodogram of a record, at every half bin.
//!
//! It only points at lines, so single precision is enough. Planning a long transform costs several
//! times as much as running it, and a cache of plans would outlive the host's unloading of this library.
//! So the record is laid out as a square, and one short plan transforms its columns and then its rows.

use std::f64::consts::{PI, TAU};

use num_complex::{Complex32, Complex64};
use rustfft::FftPlanner;

use super::record::Record;
use crate::error::{Result, try_filled};

/// Lifts samples of size 1 so that the squares of their rounding errors stay normal in single precision.
const GAIN: f64 = 65536.0;

/// The side of the blocks that are transposed in registers.
const BLOCK: usize = 4;

/// The blocks along the side of a tile. Two tiles fit any first-level cache.
const TILE: usize = 4;

/// Samples on their way to a [`Periodogram`], padded with zeros.
pub struct Transform {
    len: usize,
    side: usize,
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
    /// The index of the greatest power. Powers are not negative, so their bits are ordered as they are.
    pub fn highest(&self) -> usize {
        let greatest = pulp::Arch::new().dispatch(
            #[inline(always)]
            || self.power.iter().fold(0, |greatest, power| power.to_bits().max(greatest)),
        );
        self.power.iter().position(|power| power.to_bits() == greatest).unwrap_or(0)
    }
}

impl Transform {
    /// Room for `len` samples, all zero.
    pub fn new(len: usize) -> Result<Self> {
        let mut side = BLOCK;
        while side * side < len || !is_smooth(side) {
            side += BLOCK;
        }
        Ok(Self { len, side, values: try_filled(Complex32::ZERO, side * side)? })
    }

    /// Stores samples from index `start` on, and drops those past the end.
    #[inline(always)]
    pub fn write(&mut self, start: usize, re: &[f64], im: &[f64]) {
        let slots = &mut self.values[start.min(self.len)..self.len];
        for (slot, (re, im)) in slots.iter_mut().zip(re.iter().zip(im)) {
            *slot = Complex32::new((re * GAIN) as f32, (im * GAIN) as f32);
        }
    }

    /// Stores every `stride`-th sample of a record.
    pub fn read(&mut self, record: &Record, stride: usize) {
        for (index, slot) in self.values[..self.len].iter_mut().enumerate() {
            let sample = record.sample(index * stride) * GAIN;
            *slot = Complex32::new(sample.re as f32, sample.im as f32);
        }
    }

    pub fn periodogram(mut self, real: bool) -> Result<Periodogram> {
        let size = self.values.len();
        let mut power = try_filled(0.0, if real { size + 2 } else { 2 * size })?;
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                self.run();
                self.interleave_half_bins(&mut power);
            },
        );
        power.truncate(if real { size + 1 } else { 2 * size });
        let unit = if real { 2.0 } else { 1.0 } / (self.len as f64 * GAIN * GAIN);
        Ok(Periodogram { power, unit, step: PI / size as f64 })
    }

    #[inline(always)]
    fn run(&mut self) {
        let plan = FftPlanner::new().plan_fft_forward(self.side);
        let mut scratch = vec![Complex32::ZERO; plan.get_inplace_scratch_len()];
        self.transpose();
        plan.process_with_scratch(&mut self.values, &mut scratch);
        self.twiddle();
        self.transpose();
        plan.process_with_scratch(&mut self.values, &mut scratch);
        self.transpose();
    }

    /// Turns the entry in row `r` and column `c` by `r c` steps of the whole transform.
    #[inline(always)]
    fn twiddle(&mut self) {
        let root = Complex64::cis(-TAU / self.values.len() as f64);
        let steps: Vec<_> =
            std::iter::successors(Some(Complex64::ONE), |power| Some(power * root)).take(self.side).collect();
        let mut turns = steps.clone();
        for row in self.values.chunks_exact_mut(self.side).skip(1) {
            for (value, turn) in row.iter_mut().zip(&turns) {
                *value *= Complex32::new(turn.re as f32, turn.im as f32);
            }
            for (turn, step) in turns.iter_mut().zip(&steps) {
                *turn *= step;
            }
        }
    }

    #[inline(always)]
    fn transpose(&mut self) {
        let count = self.side / BLOCK;
        let lines: &mut [[[u8; 8]; BLOCK]] = bytemuck::cast_slice_mut(&mut self.values);
        for top in (0..count).step_by(TILE) {
            for left in (top..count).step_by(TILE) {
                for row in top..count.min(top + TILE) {
                    for column in left.max(row)..count.min(left + TILE) {
                        let (upper, lower) = (BLOCK * row * count + column, BLOCK * column * count + row);
                        let blocks = [read_across(lines, upper, count), read_across(lines, lower, count)];
                        for line in 0..BLOCK {
                            (lines[lower + line * count], lines[upper + line * count]) =
                                (blocks[0][line], blocks[1][line]);
                        }
                    }
                }
            }
        }
    }

    /// The mean of two neighbouring bins, phased to the record's middle, stands for the half bin between
    /// them. It keeps four fifths of a line's power there, for half the cost of a transform twice as long.
    #[inline(always)]
    fn interleave_half_bins(&self, power: &mut [f32]) {
        let (len, half_step) = (self.len as f64, PI / self.values.len() as f64);
        let turn = Complex32::cis(((len - 1.0) * half_step) as f32);
        let overlap = (len * half_step).sin() / (len * half_step.sin());
        let gain = (0.5 / (1.0 + overlap)) as f32;
        let pair = |bin: Complex32, next: Complex32| [bin.norm_sqr(), gain * (bin + next * turn).norm_sqr()];
        let slots = power.as_chunks_mut::<2>().0;
        for (slot, (&bin, &next)) in slots.iter_mut().zip(self.values.iter().zip(&self.values[1..])) {
            *slot = pair(bin, next);
        }
        let last = self.values.len() - 1;
        if let Some(slot) = slots.get_mut(last) {
            *slot = pair(self.values[last], self.values[0]);
        }
    }
}

/// The transpose of a block whose lines are `stride` apart.
#[inline(always)]
fn read_across<T: Copy>(lines: &[[T; BLOCK]], first: usize, stride: usize) -> [[T; BLOCK]; BLOCK] {
    let [a, b, c, d] = [lines[first], lines[first + stride], lines[first + 2 * stride], lines[first + 3 * stride]];
    [[a[0], b[0], c[0], d[0]], [a[1], b[1], c[1], d[1]], [a[2], b[2], c[2], d[2]], [a[3], b[3], c[3], d[3]]]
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
