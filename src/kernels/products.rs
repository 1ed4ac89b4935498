//! The weighted inner products of all pairs of waves, which have no closed form.

use num_complex::Complex64;
use pulp::Simd;

use super::LANES;
use super::chunk::{CHUNK, Chunk};
use super::residual::Component;
use super::wave::Wave;

/// The powers of time that are summed side by side: all that two simple nodes need.
const POWERS: usize = 3;

/// For two waves `u` and `v` and a power of time `t`, the weighted sums of `t conj(u) v` and of `t u v`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Products {
    pub direct: Complex64,
    pub mirrored: Complex64,
}

/// Adds to the products of each component from `skipped` on with each up to itself, for every power of `k / span` up to
/// the sum of their multiplicities, in that order. The earlier component is the one conjugated.
#[pulp::with_simd(weighted_products = pulp::Arch::new())]
#[inline(always)]
pub fn weighted_products_with<'a, S: Simd>(
    simd: S,
    weights: &'a [f64],
    components: &'a [Component<'a>],
    skipped: usize,
    span: f64,
    products: &'a mut [Products],
) {
    let mut waves = Wave::of_each(
        components.iter().map(|component| (component.angle, component.decay)),
        weights.len(),
    );
    let highest = components
        .iter()
        .map(|component| 2 * component.coefficients.len())
        .max()
        .unwrap_or(0);
    let mut values = vec![Chunk::ZERO; components.len()];
    let mut ramps = vec![Chunk::ZERO; (highest + 1).next_multiple_of(POWERS)];
    for (start, weights) in (0..).step_by(CHUNK).zip(weights.chunks(CHUNK)) {
        let count = weights.len();
        for (wave, values) in waves.iter_mut().zip(&mut values) {
            wave.write_next(simd, count, values);
        }
        ramps[0].re[..count].copy_from_slice(weights);
        for power in 1..ramps.len() {
            let (lower, higher) = ramps.split_at_mut(power);
            for ((slot, lower), offset) in higher[0].re.iter_mut().zip(&lower[power - 1].re).zip(0i32..) {
                *slot = lower * ((start as f64 + f64::from(offset)) / span);
            }
        }
        let mut slots = &mut products[..];
        for second in skipped..components.len() {
            for first in 0..=second {
                let powers = components[first].coefficients.len() + components[second].coefficients.len() + 1;
                let (own, later) = slots.split_at_mut(powers);
                if waves[first].present().is_some() && waves[second].present().is_some() {
                    for (own, ramps) in own.chunks_mut(POWERS).zip(ramps.as_chunks().0) {
                        add_pair(simd, [&values[first], &values[second]], ramps, count, own);
                    }
                }
                slots = later;
            }
        }
    }
}

#[inline(always)]
fn add_pair<S: Simd>(simd: S, [u, v]: [&Chunk; 2], ramps: &[Chunk; POWERS], count: usize, products: &mut [Products]) {
    let mut sums = [[simd.splat_f64s(0.0); 4]; POWERS];
    let padded = count.next_multiple_of(LANES);
    let ramps = [&ramps[0].re[..padded], &ramps[1].re[..padded], &ramps[2].re[..padded]];
    for (index, ((&u_re, &u_im), (&v_re, &v_im))) in u.vectors::<S>(count).zip(v.vectors::<S>(count)).enumerate() {
        let parts = [
            simd.mul_f64s(u_re, v_re),
            simd.mul_f64s(u_im, v_im),
            simd.mul_f64s(u_re, v_im),
            simd.mul_f64s(u_im, v_re),
        ];
        for power in 0..POWERS {
            let ramp = S::as_simd_f64s(ramps[power]).0[index];
            for part in 0..4 {
                sums[power][part] = simd.mul_add_e_f64s(ramp, parts[part], sums[power][part]);
            }
        }
    }
    for (slot, [a, b, c, d]) in products.iter_mut().zip(sums) {
        slot.direct += Complex64::new(
            simd.reduce_sum_f64s(simd.add_f64s(a, b)),
            simd.reduce_sum_f64s(simd.sub_f64s(c, d)),
        );
        slot.mirrored += Complex64::new(
            simd.reduce_sum_f64s(simd.sub_f64s(a, b)),
            simd.reduce_sum_f64s(simd.add_f64s(c, d)),
        );
    }
}
