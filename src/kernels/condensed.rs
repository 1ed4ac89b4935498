//! Projects a long record on the orthonormal polynomials, at a cost that does not grow with their number.
//!
//! Over a short block of a long record, each polynomial is nearly a quintic, which its values at six points fix.
//! So every eighth sample of a block is shared out among six points, by the weights that would interpolate it
//! from them, and the polynomials are evaluated at those points alone.

use num_complex::Complex64;
use pulp::Simd;

use super::chunk::{CHUNK, Chunk};
use super::record::{Ahead, Record};
use super::vectors::{add_parts, splat_parts};
use super::wave::Wave;
use super::{LANES, monic};

/// Gauss's points: what the quintic misses is then orthogonal to a smooth signal.
const POINTS: [f64; 6] = [
    -0.932_469_514_203_152,
    -0.661_209_386_466_265,
    -0.238_619_186_083_197,
    0.238_619_186_083_197,
    0.661_209_386_466_265,
    0.932_469_514_203_152,
];

/// One value in each lane.
type Row = [f64; LANES];

/// Complex values at some times.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Points {
    time: [Row; POINTS.len()],
    re: [Row; POINTS.len()],
    im: [Row; POINTS.len()],
}

/// Complex values at each point, for each of [`LANES`] successive samples.
type Shares = [[Complex64; LANES]; POINTS.len()];

/// What a row of [`LANES`] samples is turned by, and then its weight at each point.
type Rule = (Complex64, [f64; POINTS.len()]);

/// The longest block over which `count` polynomials miss their quintics by under 1e-9, even at the record's ends.
/// None if it is too short to save work.
pub fn block_length(len: usize, count: usize) -> Option<usize> {
    let most = (len / (count * count).max(1)).min(LANES * CHUNK);
    (most >= CHUNK).then(|| most - most % CHUNK)
}

/// The sums of [`super::project`].
#[inline(always)]
pub fn project<S: Simd>(simd: S, record: &Record, centre: f64, count: usize, block: usize) -> Vec<Complex64> {
    let (len, rows) = (record.len(), block / LANES);
    let time = |index: f64| monic::time(index, len);
    let row_of = |point: f64| 0.5 * (rows as f64 * (point + 1.0) - 1.0);
    let (carrier, by_row) = (
        Wave::new(-centre, 0.0, len),
        Wave::new(-centre * LANES as f64, 0.0, rows),
    );
    let rule = |row: usize| {
        (
            by_row.offsets.at(row) * record.gain(),
            interpolate((2 * row + 1) as f64 / rows as f64 - 1.0),
        )
    };
    let (rules, mut copy): (Vec<Rule>, _) = ((0..rows).map(rule).collect(), Vec::new());
    let recurrence: Vec<f64> = (0..count).map(|degree| monic::coefficient(degree, len)).collect();
    let (mut sums, mut chunk) = (vec![[Row::default(); 2]; count], Chunk::ZERO);

    let whole = len - len % block;
    for start in (0..whole).step_by(block) {
        let (mut points, mut shares) = (Points::default(), Shares::default());
        for (first, rules) in (start..).step_by(CHUNK).zip(rules.chunks(CHUNK / LANES)) {
            let values = record.weighted(first..first + CHUNK, &mut copy);
            share_out(simd, values, record.ahead(first), rules, &mut shares);
        }
        let phase = carrier.at(start);
        for lane in 0..LANES {
            let turn = phase * carrier.offsets.at(lane);
            for (slot, (point, shares)) in POINTS.into_iter().zip(&shares).enumerate() {
                let value = turn * shares[lane];
                (points.re[slot][lane], points.im[slot][lane]) = (value.re, value.im);
                points.time[slot][lane] = time((start + lane) as f64 + LANES as f64 * row_of(point));
            }
        }
        accumulate(simd, &points, &recurrence, &mut sums);
    }

    // The samples past the last block are their own points.
    for start in (whole..len).step_by(POINTS.len() * LANES) {
        let (mut points, size) = (Points::default(), (POINTS.len() * LANES).min(len - start));
        record.load_weighted(start, size, &mut chunk);
        carrier.modulate(simd, carrier.at(start), size, &mut chunk);
        points.re.as_flattened_mut()[..size].copy_from_slice(&chunk.re[..size]);
        points.im.as_flattened_mut()[..size].copy_from_slice(&chunk.im[..size]);
        (start..)
            .zip(points.time.as_flattened_mut())
            .for_each(|(index, slot)| *slot = time(index as f64));
        accumulate(simd, &points, &recurrence, &mut sums);
    }

    let mut sums: Vec<_> = sums
        .iter()
        .map(|[re, im]| Complex64::new(re.iter().sum(), im.iter().sum()))
        .collect();
    monic::normalize(&mut sums, len);
    sums
}

/// Lagrange's weights for a position between -1 and 1.
fn interpolate(position: f64) -> [f64; POINTS.len()] {
    let factor = |point: f64, other: f64| {
        if other == point {
            1.0
        } else {
            (position - other) / (point - other)
        }
    };
    POINTS.map(|point| POINTS.iter().map(|&other| factor(point, other)).product())
}

/// Turns each row of some values and adds it to the points, as its rule says.
#[inline(always)]
fn share_out<S: Simd>(simd: S, values: &[Complex64], ahead: Ahead, rules: &[Rule], shares: &mut Shares) {
    // The sums of two vectors at once would spill from 16 registers.
    for vector in 0..LANES / S::C64_LANES {
        let mut sums = [simd.splat_c64s(Complex64::ZERO); POINTS.len()];
        let ahead = ahead.skip(vector * rules.len() * 2 * S::C64_LANES);
        for (index, (row, (turn, weights))) in values.as_chunks::<LANES>().0.iter().zip(rules).enumerate() {
            ahead.fetch(index * 2 * S::C64_LANES);
            let turned = simd.mul_e_c64s(simd.splat_c64s(*turn), S::as_simd_c64s(row).0[vector]);
            for (sum, &weight) in sums.iter_mut().zip(weights) {
                *sum = add_parts(simd, *sum, turned, splat_parts(simd, weight));
            }
        }
        for (row, sum) in shares.iter_mut().zip(sums) {
            let total = &mut S::as_mut_simd_c64s(row).0[vector];
            *total = simd.add_c64s(*total, sum);
        }
    }
}

/// Adds the points, times each monic polynomial, to the sums. Far below degree `sqrt(N)` the recurrence is stable.
#[inline(always)]
fn accumulate<S: Simd>(simd: S, points: &Points, recurrence: &[f64], sums: &mut [[Row; 2]]) {
    for vector in 0..LANES / S::F64_LANES {
        let (time, re, im) = (
            read::<S>(&points.time, vector),
            read::<S>(&points.re, vector),
            read::<S>(&points.im, vector),
        );
        let (mut previous, mut value) = (
            [simd.splat_f64s(0.0); POINTS.len()],
            [simd.splat_f64s(1.0); POINTS.len()],
        );
        for ([sum_re, sum_im], &coefficient) in sums.iter_mut().zip(recurrence) {
            let sum_re = &mut S::as_mut_simd_f64s(sum_re).0[vector];
            let sum_im = &mut S::as_mut_simd_f64s(sum_im).0[vector];
            for slot in 0..POINTS.len() {
                *sum_re = simd.mul_add_e_f64s(value[slot], re[slot], *sum_re);
                *sum_im = simd.mul_add_e_f64s(value[slot], im[slot], *sum_im);
                let below = simd.mul_f64s(simd.splat_f64s(-coefficient), previous[slot]);
                (previous[slot], value[slot]) = (value[slot], simd.mul_add_e_f64s(time[slot], value[slot], below));
            }
        }
    }
}

/// One vector of each row.
#[inline(always)]
fn read<S: Simd>(rows: &[Row; POINTS.len()], vector: usize) -> [S::f64s; POINTS.len()] {
    let mut vectors = [S::as_simd_f64s(&rows[0]).0[vector]; POINTS.len()];
    for (slot, row) in vectors.iter_mut().zip(rows) {
        *slot = S::as_simd_f64s(row).0[vector];
    }
    vectors
}
