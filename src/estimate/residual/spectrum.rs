//! The level of the noise at each angle, from a residual's periodogram.

use std::cell::OnceCell;
use std::f64::consts::{PI, TAU};

use super::evenness::contrast;
use super::means::{add_blocks, robust_mean};
use crate::estimate::problem::{Level, Node, Problem, Sector, Skirts, offset, wrap};
use crate::kernels::Periodogram;

/// The bins on each side from which a local level is taken. They fix it to about a fifth.
pub const NEIGHBOURS: f64 = 16.0;

/// A local level replaces the white one if it is this many standard errors away.
const COLOURED: f64 = 3.0;

/// Bins show their noise only if the nodes among them leave this share of their degrees of freedom.
const LEAST_LEFT: f64 = 0.25;

/// The energy in part of a spectrum, and the complex degrees of freedom that the fit has left there.
#[derive(Clone, Copy, Debug)]
pub struct Content {
    pub energy: f64,
    pub freedom: f64,
}

pub struct Spectrum {
    /// The level if the residual is white noise.
    pub white: Level,
    /// The angle between independent values of the periodogram.
    pub resolution: f64,
    /// What the lines' flaws may have left.
    pub skirts: Skirts,
    /// Of all channels together.
    pub(super) periodogram: Periodogram,
    pub(super) real: bool,
    pub(super) channels: f64,
    pub(super) band: Option<Sector>,
    /// Each fitted node, and the complex degrees of freedom that it took from each channel's noise.
    pub(super) holes: Vec<(Node, f64)>,
    pub(super) blocks: OnceCell<Vec<(f64, f64)>>,
}

impl Spectrum {
    /// From the periodogram of the first `len` samples that these nodes leave.
    pub(super) fn new(problem: &Problem, nodes: &[Node], white: Level, periodogram: Periodogram, len: usize) -> Self {
        let Problem { data, domain, .. } = problem;
        let count = data.channels.len();
        let hole = |node: &Node| (*node, -domain.freedom(0, count, &[*node]) / count as f64);
        Self {
            white,
            resolution: data.concentration() * TAU / len as f64,
            skirts: Skirts::default(),
            periodogram,
            real: domain.real,
            channels: count as f64,
            band: domain.band,
            holes: nodes.iter().map(hole).collect(),
            blocks: OnceCell::new(),
        }
    }

    /// The level that flaws make at a node, which no test may go below.
    pub fn skirt_level(&self, problem: &Problem, node: &Node) -> f64 {
        problem
            .significance
            .level_lending(self.skirts.at(node, &problem.domain))
    }

    /// The level against which a further node there is tested.
    pub fn test_level(&self, problem: &Problem, node: &Node) -> f64 {
        problem
            .significance
            .cautious(self.level_at(node))
            .max(self.skirt_level(problem, node))
    }

    /// What lies in a sector. None if the residual was not transformed.
    pub fn content(&self, sector: Sector) -> Option<Content> {
        let Periodogram { power, unit, step } = &self.periodogram;
        if power.is_empty() {
            return None;
        }
        let (sector, parts) = self.stretch(sector);
        let sum: f64 = parts.into_iter().flatten().copied().map(f64::from).sum();
        let bins = 2.0 * sector.reach / self.resolution;
        Some(Content {
            energy: sum * unit * step / self.resolution,
            freedom: (bins - self.holes_in(sector)) * self.channels,
        })
    }

    /// The level that a node's line meets: the white one, unless the neighbouring bins clearly differ from it.
    pub fn level_at(&self, node: &Node) -> Level {
        let angle = node.angle;
        let mut reach = (NEIGHBOURS * self.resolution).max(2.0 * node.decay.abs());
        // Among many nodes the noise shows only farther away.
        while !self.periodogram.power.is_empty() && reach < 2.0 * PI {
            let mut low = angle - reach;
            let mut high = angle + reach;
            if let Some(band) = self.band.filter(|band| band.distance(angle) <= self.resolution) {
                let ends = band.ends_near(angle);
                (low, high) = (
                    low.max(ends.0.min(angle - 0.5 * reach)),
                    high.min(ends.1.max(angle + 0.5 * reach)),
                );
            }
            let (sector, parts) = self.stretch(Sector::between(low, high));
            let bins = 2.0 * sector.reach / self.resolution;
            let left = bins - self.holes_in(sector);
            if left > (LEAST_LEFT * bins).min(2.0 * NEIGHBOURS) {
                let level = Level {
                    value: self.robust_level(parts) * bins / left,
                    freedom: left * self.channels,
                };
                let differs = (level.value / self.white.value).ln().abs() > COLOURED / level.freedom.sqrt();
                return if differs && level.freedom < self.white.freedom {
                    level
                } else {
                    self.white
                };
            }
            reach *= 2.0;
        }
        self.white
    }

    /// Whether the nodes round this one have as many unknowns as the bins there have values. In a record of few
    /// bins, whether all nodes have nearly as many.
    pub fn is_saturated(&self, node: &Node) -> bool {
        let sector = Sector {
            centre: node.angle,
            reach: NEIGHBOURS * self.resolution,
        };
        if sector.reach >= 0.5 * PI {
            let taken = self.holes.iter().map(|hole| hole.1).sum::<f64>() * self.channels;
            return self.white.freedom < LEAST_LEFT * (self.white.freedom + taken);
        }
        self.holes_in(sector) >= 2.0 * NEIGHBOURS
    }

    /// A line's hole is as wide as the line.
    fn holes_in(&self, sector: Sector) -> f64 {
        let share = |angle: f64, decay: f64| {
            let distance = offset(angle, sector.centre);
            let width = decay.abs() + 0.25 * self.resolution;
            let below = |edge: f64| 0.5 * edge / (edge.abs() + 0.5 * width);
            below(sector.reach - distance) - below(-sector.reach - distance)
        };
        let of_hole = |(node, freedom): &(Node, f64)| {
            freedom * (share(node.angle, node.decay) + if self.real { share(-node.angle, node.decay) } else { 0.0 })
        };
        self.holes.iter().map(of_hole).sum()
    }

    /// The points of a sector, in two parts if it passes angle zero. A real record's sector is moved inside its half.
    pub(super) fn stretch(&self, sector: Sector) -> (Sector, [&[f32]; 2]) {
        let power = &self.periodogram.power;
        let step = self.periodogram.step;
        let count = ((2.0 * sector.reach / step) as usize + 1).min(power.len());
        let start = ((wrap(sector.centre) - sector.reach) / step).ceil() as isize;
        let start = match self.real {
            true => (start.max(0) as usize).min(power.len() - count),
            false => start.rem_euclid(power.len() as isize) as usize,
        };
        let parts = [
            &power[start..power.len().min(start + count)],
            &power[..(start + count).saturating_sub(power.len())],
        ];
        (
            Sector::between((start as f64 - 0.5) * step, ((start + count) as f64 - 0.5) * step),
            parts,
        )
    }

    /// The level of these points, whatever few lines stand among them.
    pub(super) fn robust_level(&self, parts: [&[f32]; 2]) -> f64 {
        f64::from(robust_mean(parts)) * self.periodogram.unit / self.channels
    }

    /// The energy and the degrees of freedom of each block of neighbouring bins in the band.
    fn blocks(&self) -> &[(f64, f64)] {
        self.blocks.get_or_init(|| {
            let Periodogram { power, unit, step } = &self.periodogram;
            if power.is_empty() {
                return Vec::new();
            }
            let parts = self.band.map_or([&power[..], &[]], |band| self.stretch(band).1);
            let bins = step / self.resolution;
            let size = ((0.5 * NEIGHBOURS / bins) as usize)
                .max((parts[0].len() + parts[1].len()) / 256)
                .max(8)
                / 8
                * 8;
            let mut blocks = Vec::with_capacity((parts[0].len() + parts[1].len()) / size + 2);
            for part in parts {
                add_blocks(part, size, (unit * bins, bins * self.channels), &mut blocks);
            }
            blocks
        })
    }

    /// The evidence, in levels, that part of the band is much noisier than the rest, or with `or_quieter` either way.
    pub fn colour(&self, floor: f64, or_quieter: bool) -> f64 {
        contrast(
            self.blocks()
                .iter()
                .map(|&(energy, freedom)| (energy + floor * freedom, freedom))
                .collect(),
            or_quieter,
        )
    }

    /// The level of the quietest quarter of the band.
    pub fn floor(&self) -> f64 {
        let mut levels: Vec<f64> = self.blocks().iter().map(|(energy, freedom)| energy / freedom).collect();
        let quartile = levels.len() / 4;
        if levels.is_empty() {
            self.white.value
        } else {
            *levels.select_nth_unstable_by(quartile, f64::total_cmp).1
        }
    }

    /// How many samples share their noise, on account of its colour.
    pub(super) fn peakedness(&self) -> f64 {
        let power = &self.periodogram.power;
        let mean = power.iter().copied().map(f64::from).sum::<f64>() / power.len() as f64;
        let squares = power
            .iter()
            .map(|&value| (f64::from(value) / mean).powi(2))
            .sum::<f64>();
        (squares / power.len() as f64 / (1.0 + 1.0 / self.channels)).max(1.0)
    }

    /// The level that the power outside a band, beyond `level`, puts into its middle. Sidelobes fall as `1 / (pi bins)`.
    pub fn leak_into(&self, band: Sector, level: f64) -> f64 {
        let Periodogram { power, unit, step } = &self.periodogram;
        let leak = |(index, &power): (usize, &f32)| {
            let distance = offset(index as f64 * step, band.centre).abs();
            let excess = if distance > band.reach {
                f64::from(power) * unit / self.channels - level
            } else {
                0.0
            };
            excess / (distance / self.resolution).max(1.0).powi(2)
        };
        power.iter().enumerate().map(leak).sum::<f64>() * step / (self.resolution * 2.0 * PI * PI)
    }
}
