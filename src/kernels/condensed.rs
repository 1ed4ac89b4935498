//! Projects a long record on the orthonormal polynomials, at a cost that does not grow with their number.
//!
//! Over a short block of a long record, each polynomial is nearly a quintic, which its values at six points fix.
//! So every eighth sample of a block is shared out among six points, by the weights that would interpolate it
//! from them, and the polynomials are evaluated at those points alone.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk, multiply};
use super::record::{Record, prefetch};
use super::wave::Wave;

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

/// Complex values at some times. Time runs from -2 to 2, which keeps the monic polynomials near 1.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Points {
    time: [Row; POINTS.len()],
    re: [Row; POINTS.len()],
    im: [Row; POINTS.len()],
}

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
    let time = |index: f64| (4.0 * index + 2.0) / len as f64 - 2.0;
    let row_of = |point: f64| 0.5 * (rows as f64 * (point + 1.0) - 1.0);
    let weights: Vec<_> = (0..rows).map(|row| interpolate((2 * row + 1) as f64 / rows as f64 - 1.0)).collect();
    let (carrier, by_row) = (Wave::new(-centre, 0.0, len), Wave::new(-centre * LANES as f64, 0.0, rows));
    let recurrence: Vec<f64> = (0..count).map(|degree| monic_coefficient(degree as f64, len as f64)).collect();
    let (mut sums, mut chunk) = (vec![[Row::default(); 2]; count], Chunk::ZERO);

    let whole = len - len % block;
    for start in (0..whole).step_by(block) {
        let mut points = Points::default();
        for first in (0..rows).step_by(CHUNK / LANES) {
            record.load_weighted(start + LANES * first, CHUNK, &mut chunk);
            let phases = (&by_row.offsets.re[first..], &by_row.offsets.im[first..]);
            turn_rows(simd, &mut chunk, phases);
            let ahead = record.ahead(start + LANES * first + CHUNK);
            share_out(simd, (&chunk.re, ahead), &weights[first..], &mut points.re);
            share_out(simd, (&chunk.im, ahead.get(CHUNK..).unwrap_or_default()), &weights[first..], &mut points.im);
        }
        let phase = carrier.at(start);
        for lane in 0..LANES {
            let turn = phase * Complex64::new(carrier.offsets.re[lane], carrier.offsets.im[lane]);
            for (slot, point) in POINTS.into_iter().enumerate() {
                let value = turn * Complex64::new(points.re[slot][lane], points.im[slot][lane]);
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
        (start..).zip(points.time.as_flattened_mut()).for_each(|(index, slot)| *slot = time(index as f64));
        accumulate(simd, &points, &recurrence, &mut sums);
    }

    let mut square = len as f64;
    let normalize = |(degree, [re, im]): (usize, &[Row; 2])| {
        square *= if degree == 0 { 1.0 } else { recurrence[degree] };
        Complex64::new(re.iter().sum(), im.iter().sum()) / square.sqrt()
    };
    sums.iter().enumerate().map(normalize).collect()
}

/// Lagrange's weights for a position between -1 and 1.
fn interpolate(position: f64) -> [f64; POINTS.len()] {
    let factor = |point: f64, other: f64| if other == point { 1.0 } else { (position - other) / (point - other) };
    POINTS.map(|point| POINTS.iter().map(|&other| factor(point, other)).product())
}

/// `b` in `p_(m+1) = time p_m - b p_(m-1)`.
fn monic_coefficient(degree: f64, length: f64) -> f64 {
    4.0 * degree * degree * (1.0 - (degree / length).powi(2)) / (4.0 * degree * degree - 1.0)
}

/// Turns each row of a chunk by its phase.
#[inline(always)]
fn turn_rows<S: Simd>(simd: S, chunk: &mut Chunk, (cosines, sines): (&[f64], &[f64])) {
    let rows = chunk.re.as_chunks_mut::<LANES>().0.iter_mut().zip(chunk.im.as_chunks_mut::<LANES>().0);
    for ((re, im), (&cos, &sin)) in rows.zip(cosines.iter().zip(sines)) {
        for (re, im) in S::as_mut_simd_f64s(re).0.iter_mut().zip(S::as_mut_simd_f64s(im).0) {
            (*re, *im) = multiply(simd, (*re, *im), (simd.splat_f64s(cos), simd.splat_f64s(sin)));
        }
    }
}

/// Adds each row of some values to the points, with its weights.
#[inline(always)]
fn share_out<S: Simd>(
    simd: S,
    (values, ahead): (&[f64; CHUNK], &[f64]),
    weights: &[[f64; POINTS.len()]],
    points: &mut [Row; POINTS.len()],
) {
    // Two vectors' sums fill the registers.
    let vectors = LANES / S::F64_LANES;
    for first in (0..vectors).step_by(2) {
        let mut sums = [read::<S>(points, first), read::<S>(points, (first + 1) % vectors)];
        for (line, (row, weights)) in values.as_chunks::<LANES>().0.iter().zip(weights).enumerate() {
            prefetch(ahead, line);
            for (slot, &weight) in weights.iter().enumerate() {
                for (sums, &value) in sums.iter_mut().zip(&S::as_simd_f64s(row).0[first..]) {
                    sums[slot] = simd.mul_add_e_f64s(simd.splat_f64s(weight), value, sums[slot]);
                }
            }
        }
        for (slot, row) in points.iter_mut().enumerate() {
            for (vector, sums) in S::as_mut_simd_f64s(row).0[first..].iter_mut().zip(&sums) {
                *vector = sums[slot];
            }
        }
    }
}

/// Adds the points, times each monic polynomial, to the sums. Far below degree `sqrt(N)` the recurrence is stable.
#[inline(always)]
fn accumulate<S: Simd>(simd: S, points: &Points, recurrence: &[f64], sums: &mut [[Row; 2]]) {
    for vector in 0..LANES / S::F64_LANES {
        let (time, re, im) =
            (read::<S>(&points.time, vector), read::<S>(&points.re, vector), read::<S>(&points.im, vector));
        let (mut previous, mut value) = ([simd.splat_f64s(0.0); POINTS.len()], [simd.splat_f64s(1.0); POINTS.len()]);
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
