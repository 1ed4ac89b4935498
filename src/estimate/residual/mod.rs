//! What a model leaves of the data: its size, its lines, and the level of the noise at each angle and time.

mod departure;
mod evenness;
mod humps;
mod means;
mod peaks;
mod spectrum;
#[cfg(test)]
mod tests;

pub use humps::Hump;
pub use means::rough_mean;
pub use peaks::Peak;
pub use spectrum::{NEIGHBOURS, Spectrum};

use num_complex::Complex64;

use crate::error::Result;
use crate::estimate::problem::{FEWEST_FREEDOM, Level, Node, Problem, Significance, Skirts};
use crate::kernels::{LANES, Periodogram, ResidualSize, Sinks, Transform};

/// The most blocks of time whose noise is compared.
const BLOCKS: usize = 64;

/// A line that dies early is sought in heads of the record, each this many times shorter than the last. One of them
/// holds two thirds of its energy.
const HEAD_RATIO: usize = 4;
const SHORTEST_HEAD: usize = 8;

pub struct Residual {
    /// Of each channel.
    pub sizes: Vec<ResidualSize>,
    pub energy: f64,
    pub spectrum: Spectrum,
    /// The samples in which lines were sought.
    pub searched: usize,
    /// Peaks that may be lines, strongest first.
    pub hints: Vec<Peak>,
    /// The highest point in the band, of the whole record and then of each head.
    pub strongest: Vec<Peak>,
    /// The samples in a block of time.
    block: usize,
    /// Each channel's energy in each block.
    profiles: Vec<Vec<f64>>,
}

impl Residual {
    /// Measures the whole residual, but transforms only its first `searched` samples. No line has a skirt.
    pub fn new(problem: &Problem, model: (&[Node], &[Complex64]), searched: usize) -> Result<Self> {
        Self::through(
            problem,
            model,
            Skirts::default(),
            &mut Transform::new(searched, problem.domain.real)?,
        )
    }

    /// The same, with the lines' skirts and a transform of the length that is to be searched.
    pub fn through(
        problem: &Problem,
        model: (&[Node], &[Complex64]),
        skirts: Skirts,
        transform: &mut Transform,
    ) -> Result<Self> {
        let Problem {
            data, domain, budget, ..
        } = problem;
        let (nodes, _) = model;
        let lengths = std::iter::successors(Some(transform.len() / HEAD_RATIO), |len| Some(len / HEAD_RATIO));
        let lengths = lengths.take_while(|&len| domain.damped && len >= SHORTEST_HEAD);
        let mut heads: Vec<_> = lengths
            .map(|len| Ok((Transform::new(len, domain.real)?, Periodogram::default())))
            .collect::<Result<_>>()?;
        let block = (data.len() / BLOCKS).next_power_of_two().max(LANES);
        let mut whole = Periodogram::default();
        let mut sizes = Vec::new();
        let mut profiles = Vec::new();
        for (channel, record) in data.channels.iter().enumerate() {
            let mut profile = vec![0.0; data.len().div_ceil(block)];
            let sinks = Sinks {
                transform: Some(transform),
                profile: Some((block, &mut profile)),
                ..Sinks::default()
            };
            sizes.push(data.subtract(channel, model, sinks, budget)?);
            profiles.push(profile);
            for (head, sum) in &mut heads {
                head.read_head(transform);
                sum.add(head.periodogram(record.weights())?);
            }
            whole.add(transform.periodogram(record.weights())?);
            budget.spend(20 * transform.len() + 20_000);
        }
        let unsearched = Self::unsearched(problem, nodes, sizes);
        let spectrum = Spectrum {
            skirts,
            ..Spectrum::new(problem, nodes, unsearched.spectrum.white, whole, transform.len())
        };
        let mut hints = peaks::hints(problem, &spectrum);
        let mut strongest = vec![peaks::strongest(problem, &spectrum)];
        for (head, periodogram) in heads {
            let peak = peaks::strongest_in_head(problem, &spectrum, periodogram, head.len());
            hints.extend(peak.filter(|peak| peak.levels() > problem.significance.hint));
            strongest.extend(peak);
        }
        hints.sort_by(|a, b| b.energy.total_cmp(&a.energy));
        Ok(Self {
            spectrum,
            searched: transform.len(),
            hints,
            strongest,
            block,
            profiles,
            ..unsearched
        })
    }

    /// A residual of these sizes, taken for white noise without a look at its transform.
    pub fn unsearched(problem: &Problem, nodes: &[Node], sizes: Vec<ResidualSize>) -> Self {
        let energy = sizes.iter().map(|size| size.energy).sum::<f64>();
        let freedom = problem.freedom(nodes);
        let white = Level {
            value: energy / freedom.max(FEWEST_FREEDOM),
            freedom,
        };
        Self {
            sizes,
            energy,
            spectrum: Spectrum::new(problem, &[], white, Periodogram::default(), problem.data.len()),
            searched: 0,
            hints: Vec::new(),
            strongest: Vec::new(),
            block: 0,
            profiles: Vec::new(),
        }
    }

    /// The peaks in the band that are too high for the noise round them.
    pub fn lines<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = &'a Peak> {
        self.hints
            .iter()
            .filter(|peak| peak.node.is_sought() && peak.levels() > problem.significance.line)
    }

    /// The highest peak, in the band or outside it.
    pub fn highest(&self, problem: &Problem) -> Peak {
        peaks::peak_at(problem, &self.spectrum, self.spectrum.periodogram.highest())
    }

    /// Peaks in the band that would be lines if the noise were everywhere as low as where it is lowest. In a comb the
    /// lines hide each other's floor.
    pub fn crowd(&self, problem: &Problem) -> Vec<Peak> {
        self.peaks_above(
            problem,
            problem.significance.line * self.spectrum.floor().max(problem.significance.floor),
        )
    }

    /// The peaks with more than this energy, strongest first.
    pub fn peaks_above(&self, problem: &Problem, energy: f64) -> Vec<Peak> {
        peaks::above(problem, &self.spectrum, energy)
    }

    /// Whether the noise is much stronger in some part of the record than in the rest, and than the level that the lines'
    /// `flaws` may reach.
    pub fn changes_in_time(&self, problem: &Problem, flaws: f64) -> bool {
        let Significance { floor, rarity, .. } = problem.significance;
        (0..self.profiles.len()).any(|channel| {
            let contrast = self.contrast_in_time(problem, channel, floor);
            // Coloured noise has fewer independent samples.
            contrast > rarity
                && contrast > rarity * self.spectrum.peakedness()
                && self.contrast_in_time(problem, channel, floor.max(flaws)) > rarity
        })
    }

    /// The evidence that some blocks stand out above a floor. The largest sample is left out, since one spike is no
    /// change of the noise.
    fn contrast_in_time(&self, problem: &Problem, channel: usize, floor: f64) -> f64 {
        let data = problem.data;
        let profile = &self.profiles[channel];
        let share = self.spectrum.white.freedom / data.observed() as f64;
        let loudest = (0..profile.len()).max_by(|&a, &b| profile[a].total_cmp(&profile[b]));
        let block = |(index, energy): (usize, &f64)| {
            let samples = index * self.block..data.len().min((index + 1) * self.block);
            let freedom = share * data.channels[channel].observed(samples) as f64;
            let spike = if Some(index) == loudest {
                self.sizes[channel].largest.powi(2)
            } else {
                0.0
            };
            ((energy - spike).max(0.0) + freedom * floor, freedom)
        };
        evenness::contrast(profile.iter().enumerate().map(block).collect(), false)
    }
}
