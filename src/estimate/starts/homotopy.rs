//! Starts for the refinement: the solutions of the Hankel system of a cluster's summary.
//!
//! The paper decimates by picking every `p`-th sample. Any filter keeps the nodes and their multiplicities,
//! so here each moment is a sum over a block of `p` demodulated samples, which wastes far less of them.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::extent::View;
use super::tally::Tally;
use super::term::{Term, offset, wrap};
use super::varpro::Varpro;
use crate::hankel;
use crate::model::Multiplicities;

/// The summary is smooth, so this many points of a block are nearly as good as all.
const TAPS: usize = 4;

/// A decay has given nearly all its information after this many time constants.
const TIME_CONSTANTS: f64 = 5.0;

/// The arithmetic of a path, for each node and each moment.
const PATH_WORK: usize = 4000;

/// The work of tracking some Hankel systems.
#[derive(Clone, Copy, Debug, Default)]
pub struct Paths {
    pub tracked: usize,
    pub failed: usize,
    /// The paper's `p`: the largest that was used.
    pub decimation: usize,
}

impl Paths {
    pub fn plus(self, other: Self) -> Self {
        let decimation = self.decimation.max(other.decimation);
        Self { tracked: self.tracked + other.tracked, failed: self.failed + other.failed, decimation }
    }
}

/// How a summary is turned into moments.
#[derive(Clone, Copy, Debug)]
pub struct Sampling {
    centre: f64,
    /// Whether the moments are real, and hold each oscillation twice.
    mirrored: bool,
    /// The samples that the blocks should cover.
    span: f64,
    /// The longest block that aliases nothing in the window.
    longest: f64,
}

impl Sampling {
    /// The best sampling for a window, and for a short record the undecimated one too.
    /// `decay` is what the cluster's nodes are thought to have.
    pub fn choices(varpro: &Varpro, decay: f64) -> impl Iterator<Item = Self> + use<> {
        let (problem, extent) = (varpro.problem, varpro.window.extent);
        let best = Self {
            centre: extent.arc.centre,
            mirrored: extent.view == View::Mirrored,
            span: problem.length().min(TIME_CONSTANTS / decay.max(0.0)),
            longest: problem.decimation.map_or(PI / extent.arc.reach + 0.5, |step| step as f64),
        };
        let plain = Self { centre: 0.0, mirrored: problem.record.is_real(), span: problem.length(), longest: 1.0 };
        std::iter::once(best).chain(varpro.window.polynomials.is_none().then_some(plain))
    }

    /// Starts with these multiplicities, from systems of at most `most_paths` paths. `known` are in the summary too.
    pub fn starts(
        self,
        varpro: &Varpro,
        shape: Tally,
        known: &[Term],
        most_paths: usize,
        starts: &mut Vec<Vec<Term>>,
    ) -> Paths {
        // Steady nodes on the axis can differ only in their end of it.
        let most_on_axis = match (self.mirrored, varpro.problem.damped) {
            (false, _) => 0,
            (true, true) => shape.nodes(),
            (true, false) => 1 + usize::from(varpro.window.polynomials.is_none()),
        };
        let mut paths = Paths::default();
        for on_axis in shape.selections(most_on_axis) {
            let system = if self.mirrored { shape.plus(shape.minus(on_axis)) } else { shape };
            let multiplicities: Vec<u32> = system.multiplicities().map(|multiplicity| multiplicity as u32).collect();
            let Ok(multiplicities) = Multiplicities::new(&multiplicities) else { continue };
            if hankel::path_count(&multiplicities).is_none_or(|count| count > most_paths) {
                continue;
            }
            let Some((step, moments)) = self.moments(varpro, multiplicities.n_parameters(), known) else { continue };
            let Ok(ends) = hankel::solve(&moments, &multiplicities) else { continue };
            varpro.problem.effort.spend(ends.len() * PATH_WORK * shape.nodes() * multiplicities.n_parameters());
            paths = paths.plus(Paths { tracked: ends.len(), failed: ends.failed(), decimation: step });
            for (roots, _) in ends.iter() {
                let term = |(root, multiplicity): (&Complex64, usize)| {
                    let decay = if varpro.problem.damped { -root.norm().max(f64::MIN_POSITIVE).ln() } else { 0.0 };
                    Term::new(self.centre + root.arg() / step as f64, decay / step as f64, multiplicity)
                };
                let mut terms: Vec<Term> = roots.iter().zip(system.multiplicities()).map(term).collect();
                if self.mirrored {
                    terms = drop_images(&mut terms, on_axis);
                }
                if varpro.problem.record.is_real() {
                    terms.iter_mut().for_each(|term| term.angle = wrap(term.angle).abs());
                }
                starts.push(terms);
            }
        }
        paths
    }

    /// The step and `count` block sums, free of the known nodes. None if the record is too short.
    fn moments(self, varpro: &Varpro, count: usize, known: &[Term]) -> Option<(usize, Vec<Complex64>)> {
        let images =
            known.iter().filter(|term| self.mirrored && !term.on_axis).map(|term| term.moved(-2.0 * term.angle, 0.0));
        let known: Vec<Term> = known.iter().copied().chain(images).collect();
        let (len, blocks) =
            (varpro.problem.record.len(), count + known.iter().map(|term| term.multiplicity).sum::<usize>());
        let step = ((self.span / blocks as f64).min(self.longest) as usize).max(1);
        let unused = len.checked_sub(step * blocks)?;
        let first = if varpro.problem.damped { 0 } else { unused / 2 };
        let taps = step.min(TAPS);
        let indices = (0..blocks)
            .flat_map(|block| (0..taps).map(move |tap| first + block * step + (2 * tap + 1) * step / (2 * taps)));
        let rows = varpro.window.to_rows(&varpro.data);
        let values: Vec<Complex64> = match &varpro.window.polynomials {
            Some(polynomials) => polynomials.evaluate(&rows, &indices.map(|index| index as f64).collect::<Vec<_>>()),
            None => indices.map(|index| rows[index] * Complex64::cis(-self.centre * index as f64)).collect(),
        };
        let mut moments: Vec<Complex64> = values.chunks_exact(taps).map(|block| block.iter().sum()).collect();
        for term in known {
            let root = (Complex64::new(-term.decay, offset(term.angle, self.centre)) * step as f64).exp();
            for _ in 0..term.multiplicity {
                moments = moments.windows(2).map(|pair| pair[1] - root * pair[0]).collect();
            }
        }
        Some((step, moments))
    }
}

/// Of each multiplicity, the nodes nearest the axis are put on it, and the upper half of the rest is kept.
fn drop_images(terms: &mut [Term], on_axis: Tally) -> Vec<Term> {
    let mut kept = Vec::new();
    for class in terms.chunk_by_mut(|a, b| a.multiplicity == b.multiplicity) {
        let count = on_axis.multiplicities().filter(|&multiplicity| multiplicity == class[0].multiplicity).count();
        class.sort_by(|a, b| a.angle.sin().abs().total_cmp(&b.angle.sin().abs()));
        let (axis, pairs) = class.split_at_mut(count);
        pairs.sort_by(|a, b| b.angle.sin().total_cmp(&a.angle.sin()));
        kept.extend(axis.iter().map(|term| term.to_axis()).chain(pairs[..pairs.len() / 2].iter().copied()));
    }
    kept
}
