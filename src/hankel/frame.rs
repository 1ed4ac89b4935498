//! Centring and scaling. With `u = centre + scale * v` the Hankel system keeps its form, on Taylor-shifted
//! moments. In raw coordinates the solutions of a tight cluster crowd together and most paths are lost.
//!
//! The frame is found from the moments alone, as the one that minimises their Bombieri norm
//! `sum_k C(m, k) |moment_k|^2 scale^(m - 2k)`. That norm is convex along the geodesics of the space of frames,
//! so it has no false minima, and it asks nothing of the nodes: they may be spread, damped or lost in noise.

use std::f64::consts::SQRT_2;
use std::ops::{Mul, Sub};

use num_complex::Complex64;

use crate::model::ComplexDoubleDouble;

/// A round shrinks the frame about twofold or more, so this many reach the resolution of doubles. Only
/// moments with fewer nodes than were asked for, whose norm has no minimum, use them all.
const MAX_ROUNDS: usize = 60;
/// A move of the centre must cut the squared norm to this fraction: a rough minimum serves as well as an exact one.
const WORTHWHILE: f64 = 0.8;
/// The greatest change of a moment in one rescaling, as a power of two. Its square is still a double.
const MAX_EXPONENT: usize = 400;
/// The shift is repeated in double-double when it leaves less than this of the size of its terms.
const CANCELLATION: f64 = 1e-6;

/// The change of coordinates `u = centre + scale * v`.
pub struct Frame {
    centre: Complex64,
    scale: f64,
}

impl Frame {
    /// The best frame, and the moments in it, of which the largest is of order one.
    pub fn balance(raw: &[Complex64]) -> (Self, Vec<Complex64>) {
        let mut frame = Self {
            centre: Complex64::ZERO,
            scale: 1.0,
        };
        let (mut moments, mut trial) = (raw.to_vec(), raw.to_vec());
        let weights: Vec<f64> = binomials(raw.len() - 1).collect();
        normalize(&mut moments);
        for _ in 0..MAX_ROUNDS {
            let factor = best_scale(&moments, &weights);
            rescale(&mut moments, factor);
            frame.scale *= factor;
            let Some(step) = better_centre(&moments, &weights, &mut trial) else {
                break;
            };
            frame.centre += step * frame.scale;
            std::mem::swap(&mut moments, &mut trial);
        }
        let precise = frame.cancels(raw.len()).then(|| frame.precise_moments(raw)).flatten();
        (frame, precise.unwrap_or(moments))
    }

    /// Takes a point from this frame to the original coordinates.
    pub fn restore(&self, point: &mut [Complex64]) {
        for unknown in point {
            *unknown = self.centre + *unknown * self.scale;
        }
    }

    fn cancels(&self, n_moments: usize) -> bool {
        let reach = self.scale + 2.0 * self.centre.norm_sqr().sqrt();
        (self.scale / reach).powi(n_moments as i32 - 1) < CANCELLATION
    }

    /// The moments in this frame by a single shift in double-double, unless that leaves the range of doubles.
    fn precise_moments(&self, raw: &[Complex64]) -> Option<Vec<Complex64>> {
        let mut moments = raw.to_vec();
        normalize(&mut moments);
        let mut wide: Vec<ComplexDoubleDouble> = moments.iter().map(|&moment| moment.into()).collect();
        taylor_shift(&mut wide, self.centre.into());
        moments
            .iter_mut()
            .zip(wide)
            .for_each(|(moment, wide)| *moment = wide.round());
        rescale(&mut moments, self.scale);
        moments.iter().all(|moment| moment.is_finite()).then_some(moments)
    }
}

/// Row `degree` of Pascal's triangle.
pub fn binomials(degree: usize) -> impl Iterator<Item = f64> {
    (0..=degree).scan(1.0, move |next, k| {
        Some(std::mem::replace(next, *next * ((degree - k) as f64 / (k + 1) as f64)))
    })
}

/// The factor that brings the largest value to order one. It is a power of two, and so rounds nothing.
pub fn normalizer(values: &[Complex64]) -> f64 {
    let largest = values
        .iter()
        .fold(f64::MIN_POSITIVE, |largest, m| largest.max(m.re.abs().max(m.im.abs())));
    let exponent_bits = f64::INFINITY.to_bits();
    f64::from_bits(largest.to_bits() & exponent_bits).recip()
}

/// Applies the [`normalizer`].
pub fn normalize(values: &mut [Complex64]) {
    let factor = normalizer(values);
    values.iter_mut().for_each(|value| *value *= factor);
}

/// Turns the moments of the nodes `u` into those of `u - centre`.
fn taylor_shift<T: Copy + Sub<Output = T> + Mul<Output = T>>(moments: &mut [T], centre: T) {
    for first in 1..moments.len() {
        for k in (first..moments.len()).rev() {
            moments[k] = moments[k] - centre * moments[k - 1];
        }
    }
}

/// Turns the moments of the nodes `u` into those of `u / scale`.
fn rescale(moments: &mut [Complex64], scale: f64) {
    let (mut power, inverse) = (1.0, scale.recip());
    for moment in moments.iter_mut() {
        *moment *= power;
        power *= inverse;
    }
    normalize(moments);
}

/// The squared Bombieri norm that the moments would have at another scale.
fn energy(moments: &[Complex64], weights: &[f64], scale: f64) -> f64 {
    let sum = moments
        .iter()
        .zip(weights)
        .fold(0.0, |sum, (m, weight)| sum * (scale * scale) + weight * m.norm_sqr());
    sum / scale.powi(moments.len() as i32 - 1)
}

/// The power of `sqrt(2)` that gives the least norm.
fn best_scale(moments: &[Complex64], weights: &[f64]) -> f64 {
    let (mut scale, mut least) = (1.0, energy(moments, weights, 1.0));
    for factor in [SQRT_2.recip(), SQRT_2] {
        for _ in 0..(2 * MAX_EXPONENT / moments.len()).max(1) {
            let next = energy(moments, weights, scale * factor);
            if next >= least {
                break;
            }
            (scale, least) = (scale * factor, next);
        }
    }
    scale
}

/// A move of the centre that is worth making, with the moments after it left in `shifted`.
///
/// The mean ratio of successive moments points down the norm's gradient. It is the whole way to a distant
/// cluster, and about `m / 2` times too far near the minimum.
fn better_centre(moments: &[Complex64], weights: &[f64], shifted: &mut [Complex64]) -> Option<Complex64> {
    let degree = moments.len() - 1;
    let (mut correlation, mut power) = (Complex64::ZERO, f64::MIN_POSITIVE);
    for (k, pair) in moments.windows(2).enumerate() {
        let weight = weights[k] * (degree - k) as f64;
        correlation += pair[1] * pair[0].conj() * weight;
        power += pair[0].norm_sqr() * weight;
    }
    let goal = WORTHWHILE * energy(moments, weights, 1.0);
    (0..=degree.ilog2())
        .map(|halvings| correlation / (power * f64::from(1 << halvings)))
        .find(|&step| {
            shifted.copy_from_slice(moments);
            taylor_shift(shifted, step);
            energy(shifted, weights, 1.0) < goal
        })
}
