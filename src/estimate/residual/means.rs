//! Sums and means of a periodogram's powers.

use pulp::Simd;

/// The mean of an exponential variable over its geometric mean: `e` to the power of Euler's constant.
const MEAN_OVER_GEOMETRIC: f32 = 1.781;

/// Power past this many levels is taken for a line. Noise passes it in one bin of 55.
const CLIP: f32 = 4.0;

/// The sum of some powers, each held to a limit. Single precision keeps a few digits of a million terms.
#[inline(always)]
fn clipped_sum<S: Simd>(simd: S, powers: &[f32], limit: f32) -> f32 {
    let (vectors, rest) = S::as_simd_f32s(powers);
    let mut sum = simd.splat_f32s(0.0);
    for &vector in vectors {
        sum = simd.add_f32s(sum, simd.min_f32s(vector, simd.splat_f32s(limit)));
    }
    rest.iter().fold(simd.reduce_sum_f32s(sum), |sum, &power| {
        sum + if power < limit { power } else { limit }
    })
}

/// The mean of exponential noise, whatever few lines stand in it.
#[pulp::with_simd(robust_mean = pulp::Arch::new())]
#[inline(always)]
pub fn robust_mean_with<S: Simd>(simd: S, parts: [&[f32]; 2]) -> f32 {
    let [first, second] = parts;
    let count = (first.len() + second.len()) as f32 * (1.0 - (-CLIP).exp());
    let mut mean = rough_mean(parts);
    for _ in 0..2 {
        mean = (clipped_sum(simd, first, CLIP * mean) + clipped_sum(simd, second, CLIP * mean)) / count;
    }
    mean
}

/// Adds the sum and the number of each `size` powers, each in a unit of its own.
#[pulp::with_simd(add_blocks = pulp::Arch::new())]
#[inline(always)]
pub fn add_blocks_with<'a, S: Simd>(
    simd: S,
    powers: &'a [f32],
    size: usize,
    units: (f64, f64),
    blocks: &'a mut Vec<(f64, f64)>,
) {
    let whole = powers.chunks_exact(size);
    let done = blocks.len();
    let rest = whole.remainder();
    blocks.resize(done + whole.len(), (0.0, size as f64 * units.1));
    for (block, powers) in blocks[done..].iter_mut().zip(whole) {
        block.0 = f64::from(clipped_sum(simd, powers, f32::MAX)) * units.0;
    }
    if !rest.is_empty() {
        blocks.push((
            f64::from(clipped_sum(simd, rest, f32::MAX)) * units.0,
            rest.len() as f64 * units.1,
        ));
    }
}

/// The mean of exponential noise from its geometric mean. The mean of floats' bit patterns is within 6% of that, and
/// costs no logarithm.
#[inline(always)]
pub fn rough_mean([first, second]: [&[f32]; 2]) -> f32 {
    let bits = sum_of_bits(first) + sum_of_bits(second);
    MEAN_OVER_GEOMETRIC * f32::from_bits((bits / (first.len() + second.len()) as u64) as u32)
}

#[inline(always)]
fn sum_of_bits(values: &[f32]) -> u64 {
    values.iter().map(|value| u64::from(value.to_bits())).sum()
}
