//! Starts inside one cluster: the solutions of its Hankel system, which the paper's homotopy finds.
//!
//! The paper decimates by picking every `p`-th sample. Any filter keeps the nodes and their multiplicities,
//! so here each moment is a sum over a block of `p` demodulated samples, which wastes far less of them.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::error::{ErrorKind, Result};
use crate::estimate::basis::{Basis, Extent, View, is_short};
use crate::estimate::problem::{Budget, Domain, Node, Shape, offset, order};
use crate::hankel;
use crate::model::Multiplicities;

/// A summary is smooth, so this many points of a block are nearly as good as all.
const TAPS: usize = 4;

/// A decay has given nearly all its information after this many time constants.
const TIME_CONSTANTS: f64 = 5.0;

/// The arithmetic of a path, for each node and each moment.
const PATH_WORK: usize = 2000;

/// Any one channel may be blind to a node, so the moments are those of this many arbitrary mixtures.
const MIXTURES: usize = 2;

/// What came of some Hankel systems.
#[derive(Clone, Copy, Debug, Default)]
pub struct Paths {
    pub tracked: usize,
    /// A system that could not be solved at all counts with all its paths.
    pub failed: usize,
    /// Whether a system was left out for its number of paths.
    pub skipped: bool,
    /// The paper's `p`: the largest that was used.
    pub decimation: usize,
}

impl Paths {
    pub fn plus(self, other: Self) -> Self {
        Self {
            tracked: self.tracked + other.tracked,
            failed: self.failed + other.failed,
            skipped: self.skipped || other.skipped,
            decimation: self.decimation.max(other.decimation),
        }
    }
}

/// A cluster as the homotopy sees it.
pub struct Source<'a> {
    pub basis: &'a Basis<'a>,
    pub extent: &'a Extent,
    pub domain: &'a Domain,
    /// They are in the data too, and are filtered out of the moments.
    pub known: &'a [Node],
    pub budget: &'a Budget<'a>,
    /// How many times the best start's cost one may have. It is finite if the cluster is taken to be all that there is, so
    /// that its Hankel system errs only by the noise.
    pub cutoff: f64,
}

/// How a cluster is turned into moments.
#[derive(Clone, Copy, Debug)]
struct Sampling {
    centre: f64,
    /// Whether the moments are real, and hold each oscillation twice.
    mirrored: bool,
    /// The samples that the blocks should cover.
    span: f64,
    /// The longest block that aliases nothing in the extent.
    longest: f64,
    mixture: usize,
}

impl Source<'_> {
    /// Adds the starts with these multiplicities, from systems of at most `most_paths` paths.
    pub fn starts(&self, shape: Shape, most_paths: usize, starts: &mut Vec<Vec<Node>>) -> Result<Paths> {
        let extent = self.extent;
        let domain = self.domain;
        let len = match self.basis {
            Basis::Samples(data) => data.len() as f64,
            Basis::Summary(_) => domain.length(),
        };
        let longest = domain
            .decimation
            .map_or(PI / extent.sector.reach + 0.5, |step| step as f64);
        let centre = extent.sector.centre;
        let mirrored = extent.view == View::Mirrored;
        let decimated = Sampling {
            centre,
            mirrored,
            span: len.min(TIME_CONSTANTS / extent.least_decay),
            longest,
            mixture: 0,
        };
        let plain = Sampling {
            centre: 0.0,
            mirrored: domain.real,
            span: len,
            longest: 1.0,
            mixture: 0,
        };
        let mut paths = Paths::default();
        for sampling in std::iter::once(decimated).chain(is_short(domain.len).then_some(plain)) {
            for mixture in 0..self.basis.channels().min(MIXTURES) {
                paths = paths.plus(self.solve(
                    Sampling { mixture, ..sampling },
                    len as usize,
                    shape,
                    most_paths,
                    starts,
                )?);
            }
        }
        Ok(paths)
    }

    fn solve(
        &self,
        sampling: Sampling,
        len: usize,
        shape: Shape,
        most_paths: usize,
        starts: &mut Vec<Vec<Node>>,
    ) -> Result<Paths> {
        let domain = self.domain;
        // Steady nodes on the axis can differ only in their end of it.
        let on_axis = match (sampling.mirrored, domain.damped) {
            (true, _) if domain.decays_only => vec![shape],
            (false, _) => vec![Shape::default()],
            (true, true) => shape.selections(shape.nodes()),
            (true, false) => shape.selections(1 + usize::from(is_short(domain.len))),
        };
        let mut paths = Paths::default();
        let is_affordable = |counted: &(usize, _)| counted.0 <= most_paths && !self.budget.is_exhausted();
        for on_axis in on_axis {
            let system = if sampling.mirrored {
                shape.plus(shape.minus(on_axis))
            } else {
                shape
            };
            let multiplicities: Vec<u32> = system
                .multiplicities()
                .map(|multiplicity| multiplicity as u32)
                .collect();
            let counted = Multiplicities::new(&multiplicities)
                .ok()
                .and_then(|own| Some((hankel::path_count(&own)?, own)));
            let Some((count, multiplicities)) = counted.filter(is_affordable) else {
                paths.skipped = true;
                continue;
            };
            let Some((step, moments)) = self.moments(sampling, len, multiplicities.n_parameters()) else {
                continue;
            };
            self.budget
                .spend(count * PATH_WORK * system.nodes() * multiplicities.n_parameters());
            let ends = match hankel::solve(&moments, &multiplicities) {
                Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
                ends => ends.ok(),
            };
            let failed = ends.as_ref().map_or(count, |ends| ends.failed());
            paths = paths.plus(Paths {
                tracked: count,
                failed,
                skipped: false,
                decimation: step,
            });
            let all = ends.iter().flat_map(|ends| ends.iter()).map(|(roots, _)| roots);
            // The paper's pre-filter keeps the end nearest to the torus. Costs grow as the square of the distance.
            let prefilters = self.cutoff.is_finite() && !domain.damped && system.nodes() > 1;
            let nearest = all.clone().map(hankel::distance_to_torus).fold(f64::INFINITY, f64::min);
            let farthest = self.cutoff.sqrt() * nearest.max(f64::EPSILON.sqrt());
            for roots in all.filter(|roots| !prefilters || hankel::distance_to_torus(roots) <= farthest) {
                let node = |(root, multiplicity): (&Complex64, usize)| {
                    let turn = root.arg();
                    let fall = if domain.damped {
                        -root.norm().max(f64::MIN_POSITIVE).ln()
                    } else {
                        0.0
                    };
                    // Noise turns two decays into one slow oscillation.
                    let fall = if domain.decays_only { fall + 0.5 * turn } else { fall };
                    Node::new(sampling.centre + turn / step as f64, fall / step as f64, multiplicity)
                };
                let mut nodes: Vec<Node> = roots.iter().zip(system.multiplicities()).map(node).collect();
                starts.push(if sampling.mirrored {
                    drop_images(&mut nodes, on_axis)
                } else {
                    nodes
                });
            }
        }
        Ok(paths)
    }

    /// The step and `count` block sums, free of the known nodes. None if the record is too short, or a block is a gap.
    fn moments(&self, sampling: Sampling, len: usize, count: usize) -> Option<(usize, Vec<Complex64>)> {
        let images = self
            .known
            .iter()
            .filter(|node| sampling.mirrored && !node.on_axis)
            .map(|node| node.image());
        let known: Vec<Node> = self.known.iter().copied().chain(images).collect();
        let blocks = count + order(&known);
        let step = ((sampling.span / blocks as f64).min(sampling.longest) as usize).max(1);
        let unused = len.checked_sub(step * blocks)?;
        let first = if self.domain.damped { 0 } else { unused / 2 };
        let taps = if self.basis.extent().is_some() {
            step.min(TAPS)
        } else {
            step
        };
        let points = |block: usize| (0..taps).map(move |tap| first + block * step + (2 * tap + 1) * step / (2 * taps));
        let mut indices = Vec::with_capacity(blocks * taps);
        (0..blocks).for_each(|block| indices.extend(points(block)));
        let mut moments = vec![Complex64::ZERO; blocks];
        for channel in 0..self.basis.channels() {
            let share = (channel as f64 * (channel + 1 + 2 * sampling.mixture) as f64 * 1.1).cos();
            let values = self.basis.envelope(channel, sampling.centre, blocks, &indices);
            for (moment, block) in moments.iter_mut().zip(values.chunks_exact(taps)) {
                *moment += block.iter().sum::<Complex64>() * share;
            }
        }
        if matches!(self.basis, Basis::Samples(data) if !data.is_complete()) && moments.contains(&Complex64::ZERO) {
            return None;
        }
        for node in known {
            let root = (Complex64::new(-node.decay, offset(node.angle, sampling.centre)) * step as f64).exp();
            for _ in 0..node.multiplicity {
                moments = moments.windows(2).map(|pair| pair[1] - root * pair[0]).collect();
            }
        }
        Some((step, moments))
    }
}

/// Of each multiplicity, the nodes nearest the axis are put on it, and the upper half of the rest is kept.
fn drop_images(nodes: &mut [Node], on_axis: Shape) -> Vec<Node> {
    let mut kept = Vec::new();
    for class in nodes.chunk_by_mut(|a, b| a.multiplicity == b.multiplicity) {
        let count = on_axis
            .multiplicities()
            .filter(|&multiplicity| multiplicity == class[0].multiplicity)
            .count();
        class.sort_by(|a, b| a.angle.sin().abs().total_cmp(&b.angle.sin().abs()));
        let (axis, pairs) = class.split_at_mut(count);
        pairs.sort_by(|a, b| b.angle.sin().total_cmp(&a.angle.sin()));
        kept.extend(
            axis.iter()
                .map(|node| node.to_axis())
                .chain(pairs[..pairs.len() / 2].iter().copied()),
        );
    }
    kept
}
