//! What a model leaves of the record: its size, its lines, and the level of the noise at each angle.

use std::f64::consts::{PI, TAU};

use super::problem::{Arc, Problem};
use super::significance::{cautious, line_threshold, rounding_level};
use super::term::{Role, Term, offset, wrap};
use crate::error::Result;
use crate::kernels::{self, Periodogram, ResidualSize, Sequence, Sink, Transform};

/// The bins on each side from which a local level is taken. They fix it to about a fifth.
const NEIGHBOURS: f64 = 16.0;

/// A local level replaces the white one if it is this many standard errors away.
const COLOURED: f64 = 3.0;

/// The mean of an exponential variable over its geometric mean: `e` to the power of Euler's constant.
const MEAN_OVER_GEOMETRIC: f32 = 1.781;

/// Power past this many levels is taken for a line. Noise passes it in one bin of 55.
const CLIP: f32 = 4.0;

/// The points of the periodogram that share one rough level in the search for lines.
const BLOCK: usize = 128;

/// Every sidelobe of a strong line may be a peak. The highest are kept, and those in the band first.
const MOST_PEAKS: usize = 1024;

/// A local maximum of the periodogram.
#[derive(Clone, Copy, Debug)]
pub struct Peak {
    index: usize,
    pub angle: f64,
    /// About the energy that a node there would explain.
    pub energy: f64,
}

/// A noise level, and the complex degrees of freedom on which it was measured.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub value: f64,
    pub freedom: f64,
}

impl Level {
    /// The level against which new terms are tested.
    pub fn cautious(self, problem: &Problem) -> f64 {
        cautious(problem, self.value, self.freedom).max(rounding_level(problem))
    }
}

pub struct Spectrum<'a> {
    pub problem: &'a Problem<'a>,
    pub size: ResidualSize,
    /// The level if the residual is white noise.
    pub white: Level,
    periodogram: Periodogram,
    /// The angle between independent values of the periodogram.
    bin: f64,
    /// The angle of each term, and the complex degrees of freedom that it took from the noise there.
    holes: Vec<(f64, f64)>,
}

/// The size of what the terms leave of the record, in one pass.
pub fn measure(problem: &Problem, terms: &[Term]) -> ResidualSize {
    pass(problem, terms, Sink::Nowhere)
}

/// What the terms leave of the record, in the units in which it is read.
pub fn subtract(problem: &Problem, terms: &[Term]) -> Result<Sequence> {
    let mut residual = Sequence::zeros(problem.record.len(), problem.record.is_real())?;
    pass(problem, terms, Sink::Sequence(&mut residual));
    Ok(residual)
}

fn pass(problem: &Problem, terms: &[Term], sink: Sink) -> ResidualSize {
    problem.effort.spend(problem.record.len() * (4 + 2 * terms.len()));
    kernels::residual(&problem.record, &terms.iter().map(Term::component).collect::<Vec<_>>(), sink)
}

impl<'a> Spectrum<'a> {
    pub fn new(problem: &'a Problem<'a>, terms: &[Term]) -> Result<Self> {
        Self::of_first(problem, terms, problem.record.len())
    }

    /// Measures the whole residual, but transforms only its first `len` samples.
    pub fn of_first(problem: &'a Problem<'a>, terms: &[Term], len: usize) -> Result<Self> {
        let mut transform = Transform::new(len)?;
        let size = pass(problem, terms, Sink::Transform(&mut transform));
        let periodogram = transform.periodogram(problem.record.is_real())?;
        let holes = terms.iter().map(|term| (term.angle, 0.5 * term.unknowns(problem.damped) as f64)).collect();
        Ok(Self { periodogram, bin: TAU / len as f64, holes, ..Self::flat(problem, terms, size) })
    }

    /// A residual of this size, taken for white noise without a look at its transform.
    pub fn flat(problem: &'a Problem<'a>, terms: &[Term], size: ResidualSize) -> Self {
        let freedom = problem.freedom(terms);
        let white = Level { value: size.energy / freedom.max(0.5), freedom };
        Self { problem, size, white, periodogram: Periodogram::default(), bin: problem.bin(), holes: Vec::new() }
    }

    /// The level near an angle: the white one, unless the neighbouring bins clearly differ from it.
    pub fn level_near(&self, angle: f64) -> Level {
        if self.periodogram.power.is_empty() {
            return self.white;
        }
        let reach = NEIGHBOURS * self.bin;
        let (mut low, mut high) = (angle - reach, angle + reach);
        if let Some(band) = self.problem.band.filter(|band| band.distance(angle) <= self.bin) {
            let ends = band.ends_near(angle);
            (low, high) = (low.max(ends.0.min(angle - 0.5 * reach)), high.min(ends.1.max(angle + 0.5 * reach)));
        }
        let arc = Arc::between(low, high);
        let (first, second) = self.stretch(arc);
        let bins = (first.len() + second.len()) as f64 * self.periodogram.step / self.bin;
        let holes: f64 = self.holes.iter().filter(|hole| arc.distance(hole.0) <= 0.0).map(|hole| hole.1).sum();
        let freedom = bins - holes;
        if freedom < 0.25 * bins {
            return self.white;
        }
        let value = f64::from(robust_mean(first, second)) * self.periodogram.unit * bins / freedom;
        let differs = (value / self.white.value).ln().abs() > COLOURED / freedom.sqrt();
        if differs { Level { value, freedom } } else { self.white }
    }

    /// The points of an arc, in two parts if it passes angle zero. A real record's arc is moved inside its half.
    fn stretch(&self, arc: Arc) -> (&[f32], &[f32]) {
        let (power, step) = (&self.periodogram.power, self.periodogram.step);
        let count = ((2.0 * arc.reach / step) as usize + 1).min(power.len());
        let start = ((wrap(arc.centre) - arc.reach) / step).ceil() as isize;
        if self.problem.record.is_real() {
            return (&power[(start.max(0) as usize).min(power.len() - count)..][..count], &[]);
        }
        let start = start.rem_euclid(power.len() as isize) as usize;
        (&power[start..power.len().min(start + count)], &power[..(start + count).saturating_sub(power.len())])
    }

    fn peak(&self, index: usize) -> Peak {
        let Periodogram { power, unit, step } = &self.periodogram;
        Peak { index, angle: wrap(index as f64 * step), energy: f64::from(power[index]) * unit }
    }

    /// The power some points away: round the circle, or reflected at a real record's ends.
    fn beside(&self, index: usize, distance: isize) -> f32 {
        let power = &self.periodogram.power;
        let period = if self.problem.record.is_real() { 2 * power.len() - 2 } else { power.len() };
        let position = (index as isize + distance).rem_euclid(period as isize) as usize;
        power[if position < power.len() { position } else { period - position }]
    }

    /// The level that the power outside a band, beyond `level`, puts into its middle. Sidelobes fall as `1 / (pi bins)`.
    pub fn leak_into(&self, band: Arc, level: f64) -> f64 {
        let peaks = (0..self.periodogram.power.len()).map(|index| self.peak(index));
        let leak =
            |peak: Peak| (peak.energy - level) / (offset(peak.angle, band.centre).abs() / self.bin).max(1.0).powi(2);
        let sum: f64 = peaks.filter(|peak| band.distance(peak.angle) > 0.0).map(leak).sum();
        sum * self.periodogram.step / (self.bin * 2.0 * PI * PI)
    }

    /// The highest point in the band.
    pub fn strongest(&self) -> Peak {
        let Some(band) = self.problem.band else { return self.peak(self.periodogram.highest()) };
        let step = self.periodogram.step;
        let points = (((band.centre - band.reach) / step).ceil() as isize)
            ..=(((band.centre + band.reach) / step).floor() as isize);
        let peaks = points.map(|point| self.peak(point.rem_euclid(self.periodogram.power.len() as isize) as usize));
        let middle = || Peak { angle: wrap(band.centre), ..self.peak(0) };
        peaks.max_by(|a, b| a.energy.total_cmp(&b.energy)).unwrap_or_else(middle)
    }

    /// The local maxima that stand some `ratio` times above their surroundings or the white level, highest first.
    pub fn peaks(&self, ratio: f64) -> Vec<Peak> {
        let Periodogram { power, unit, .. } = &self.periodogram;
        let (white, floor) = ((self.white.value / unit) as f32, (rounding_level(self.problem) / unit) as f32);
        let is_outside = |peak: &Peak| self.problem.role_at(peak.angle) != Role::Sought;
        let before = |a: &Peak, b: &Peak| is_outside(a).cmp(&is_outside(b)).then(b.energy.total_cmp(&a.energy));
        let mut peaks = Vec::new();
        for (start, block) in (0..).step_by(BLOCK).zip(power.chunks(BLOCK)) {
            let threshold = ratio as f32 * (MEAN_OVER_GEOMETRIC * geometric_mean(block, &[])).min(white).max(floor);
            if block.iter().fold(false, |any, &value| any | (value > threshold)) {
                let tops = (start..).zip(block).filter(|&(index, &value)| {
                    value > threshold && value > self.beside(index, -1) && value >= self.beside(index, 1)
                });
                peaks.extend(tops.map(|(index, _)| self.peak(index)));
            }
            if peaks.len() > 2 * MOST_PEAKS {
                peaks.select_nth_unstable_by(MOST_PEAKS, before);
                peaks.truncate(MOST_PEAKS);
            }
        }
        peaks.sort_unstable_by(|a, b| b.energy.total_cmp(&a.energy).then(a.index.cmp(&b.index)));
        peaks
    }

    /// Whether a peak is too high for the noise round it.
    pub fn is_line(&self, peak: &Peak) -> bool {
        peak.energy > line_threshold(self.problem) * self.level_near(peak.angle).cautious(self.problem)
    }

    /// The decay rate that would make a line as wide as this peak.
    pub fn broadening(&self, peak: &Peak) -> f64 {
        let (half, most) = (0.5 * self.periodogram.power[peak.index], self.periodogram.power.len() as isize / 2);
        let side =
            |sign: isize| (1..most).find(|distance| self.beside(peak.index, sign * distance) < half).unwrap_or(most);
        let half_width = (0.5 * (side(-1) + side(1)) as f64 - 0.5) * self.periodogram.step;
        // A steady line's own half width is 0.44 bins, and reads as up to 0.75 on this grid.
        (half_width - 0.75 * self.bin).max(0.0)
    }
}

/// The mean of floats' bit patterns is within 6% of their geometric mean, and costs no logarithm.
fn geometric_mean(first: &[f32], second: &[f32]) -> f32 {
    let bits = |part: &[f32]| part.iter().map(|value| u64::from(value.to_bits())).sum::<u64>();
    f32::from_bits(((bits(first) + bits(second)) / (first.len() + second.len()) as u64) as u32)
}

/// The mean of exponential noise, whatever few lines stand in it.
fn robust_mean(first: &[f32], second: &[f32]) -> f32 {
    let clipped_mean = |level: f32| {
        let sum: f32 = first.iter().chain(second).map(|value| value.min(CLIP * level)).sum();
        sum / ((first.len() + second.len()) as f32 * (1.0 - (-CLIP).exp()))
    };
    clipped_mean(clipped_mean(MEAN_OVER_GEOMETRIC * geometric_mean(first, second)))
}
