//! Starts at the strongest lines: the peaks of a periodogram, or the one cluster that is nearly all of a record.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::error::Result;
use crate::estimate::basis::is_short;
use crate::estimate::problem::{Data, Domain, Window, offset, wrap};
use crate::estimate::residual::{Peak, rough_mean};
use crate::kernels::{Periodogram, Samples, Transform, vectorized};
use crate::limits::MAX_COUNTED_SAMPLES;

/// A line's sidelobes fall as `1 / (pi distance)` in bins. This leaves a sixfold margin for the higher
/// ones of multiple nodes.
pub const SIDELOBE: f64 = 2.0;

/// The same without that margin, for a simple line.
pub const PLAIN_SIDELOBE: f64 = 1.0 / PI;

/// The share of a record's energy that a cluster must hold to be placed by its phase alone. The rest then moves it by
/// under a tenth of a bin, with this many pairs of samples at each lag, and lags that grow by this ratio.
const COHERENCE: f64 = 0.995;
const PAIRS: usize = 48;
const LAG_RATIO: usize = 16;

/// Two lines' sidelobes can add up to this many times the energy of the stronger one's.
const INTERFERENCE: f64 = 4.0;

/// Of peaks in descending order, those above the sidelobes of the stronger ones. The others wait until those are
/// fitted. `height` scales the sidelobes of the record's ends.
pub fn clear_of_sidelobes<'a>(
    peaks: impl Iterator<Item = &'a Peak>,
    domain: &Domain,
    window: &Window,
    height: f64,
) -> Vec<&'a Peak> {
    let mut taken: Vec<&Peak> = Vec::new();
    for peak in peaks {
        let sidelobe = |stronger: &&Peak| {
            let width = domain.bin() + PI * (stronger.node.decay + peak.node.decay);
            let distance = |angle: f64| offset(peak.node.angle, angle).abs();
            let of_gaps = |angle: f64| INTERFERENCE * window.sidelobe(distance(angle), height * width);
            let angle = stronger.node.angle;
            let of_ends = (height * width / distance(stronger.node.angle)).powi(2);
            stronger.energy
                * of_ends
                    .max(of_gaps(angle))
                    .max(if domain.real { of_gaps(-angle) } else { 0.0 })
        };
        if taken.iter().map(sidelobe).all(|energy| peak.energy > energy) {
            taken.push(peak);
        }
    }
    taken
}

/// The angle of the strongest line, to a quarter of a bin, and the last transform used, if any. None if another line of more
/// than `threshold` levels stands far from it.
///
/// In a long record the first samples place it roughly, and samples spread over the whole record place it finely, but
/// for an alias.
pub fn lone_line(data: &Data, threshold: f64) -> Result<Option<(f64, Option<Transform>)>> {
    if let Some(angle) = coherent_angle(data) {
        return Ok(Some((angle, None)));
    }
    let len = data.len();
    let count = MAX_COUNTED_SAMPLES.max(4 * data.len().isqrt());
    let is_whole = len <= 2 * count || data.is_weighted();
    let mut transform = Transform::new(if is_whole { len } else { count }, data.is_real())?;
    let periodogram = periodogram(data, &mut transform, 1)?;
    let index = periodogram.highest();
    if !is_short(len)
        && has_company(
            &periodogram,
            index,
            TAU / transform.len() as f64,
            threshold / data.channels.len() as f64,
        )
    {
        return Ok(None);
    }
    let rough = wrap(index as f64 * periodogram.step);
    if is_whole {
        return Ok(Some((rough, Some(transform))));
    }
    let stride = len / count;
    let spread = self::periodogram(data, &mut transform, stride)?;
    let fine = wrap(spread.highest() as f64 * spread.step);
    let expected = (rough * stride as f64 + PI).rem_euclid(TAU) - PI;
    let turn = offset(if data.is_real() { fine.copysign(expected) } else { fine }, expected);
    Ok(Some((wrap(rough + turn / stride as f64), Some(transform))))
}

/// The centre of a cluster that is all but the whole of a complex record, without a transform: from the mean turn of the
/// samples over longer and longer lags, each of which the last one has placed. None for any other record.
fn coherent_angle(data: &Data) -> Option<f64> {
    let [record] = &data.channels[..] else { return None };
    let (Samples::Complex(samples), None) = (record.samples(), record.weights()) else {
        return None;
    };
    let mut angle = 0.0;
    let longest = samples.len() / LAG_RATIO;
    for lag in (0..=longest.checked_ilog(LAG_RATIO)? + 1)
        .rev()
        .map(|power| (longest / LAG_RATIO.pow(power)).max(1))
    {
        let mut product = Complex64::ZERO;
        let mut energy = 0.0;
        let stride = (samples.len() / PAIRS) | 1;
        let scale = record.scale();
        for index in (0..(samples.len() - lag).div_ceil(stride)).map(|pair| pair * stride) {
            let early = samples[index] * scale;
            let late = samples[index + lag] * scale;
            (product, energy) = (
                product + late * early.conj(),
                energy + (early.norm_sqr() + late.norm_sqr()),
            );
        }
        // Lines a bin to either side of the centre drift apart over the lag.
        let drift = 0.5 * (TAU * lag as f64 / samples.len() as f64).powi(2);
        if 2.0 * product.norm_sqr().sqrt() <= (COHERENCE - drift) * energy {
            return None;
        }
        angle += wrap(product.arg() - angle * lag as f64) / lag as f64;
    }
    (!is_short(samples.len())).then_some(wrap(angle))
}

fn periodogram(data: &Data, transform: &mut Transform, stride: usize) -> Result<Periodogram> {
    let mut sum = Periodogram::default();
    for record in &data.channels {
        transform.read(record, stride);
        sum.add(transform.periodogram(record.weights())?);
    }
    Ok(sum)
}

/// Whether any point stands above both the noise and the sidelobes of a cluster, which may have two lines' height.
fn has_company(periodogram: &Periodogram, highest: usize, bin: f64, threshold: f64) -> bool {
    let power = &periodogram.power;
    let size = (TAU / periodogram.step) as f32;
    let envelope = power[highest] * (2.0 * SIDELOBE * bin / periodogram.step).powi(2) as f32;
    vectorized(
        #[inline(always)]
        || {
            let noise = threshold as f32 * rough_mean([power, &[]]);
            power
                .iter()
                .zip(-(highest as i32)..)
                .fold(false, |any, (&power, distance)| {
                    let distance = (distance as f32).abs().min(size - (distance as f32).abs());
                    any | (power > noise) & (power * distance * distance > envelope)
                })
        },
    )
}
