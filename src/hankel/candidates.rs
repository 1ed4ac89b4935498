//! The candidates that one solution of the decimated system stands for: a `p`-th root of each of its
//! unknowns, taken on the unit circle. There can be `p^s`, so they are held as ranges and never listed.

use std::f64::consts::TAU;
use std::ops::Range;

use num_complex::Complex64;

use super::neighbourhood::{Arc, Neighbourhood};

/// Which root: alias `m` of `u` has the angle `(arg u + 2 pi m) / p`, so aliases repeat with period `p`.
pub type Alias = i64;

/// One solution with the aliases that pruning leaves it. At least one choice of them is admissible.
pub struct Candidates<'a> {
    solution: &'a [Complex64],
    angles: Vec<f64>,
    step: Alias,
    near: Option<&'a Neighbourhood<'a>>,
    /// For each node, disjoint ranges within `0..p`.
    open: Vec<Vec<Range<Alias>>>,
    fallback: Vec<Alias>,
}

impl<'a> Candidates<'a> {
    /// `None` if no member of the solution's orbit has aliases in the neighbourhood.
    pub fn new(solution: &'a [Complex64], step: usize, near: Option<&'a Neighbourhood<'a>>) -> Option<Self> {
        let angles = solution.iter().map(|unknown| unknown.arg()).collect();
        let fallback = vec![0; solution.len()];
        let mut this = Self {
            solution,
            angles,
            step: step as Alias,
            near,
            open: Vec::new(),
            fallback,
        };
        if let Some(near) = near {
            for (node, arc) in near.pair_up(|node, arc| !this.within(node, arc).is_empty())? {
                this.fallback[node] = this.position(node, arc.centre).round() as Alias;
            }
        }
        this.open = (0..solution.len()).map(|node| this.open_ranges(node)).collect();
        Some(this)
    }

    /// The solution itself, not brought to the circle.
    pub fn solution(&self) -> &[Complex64] {
        self.solution
    }

    /// The paper's `p`.
    pub fn step(&self) -> usize {
        self.step as usize
    }

    /// The number of ways to give each node an open alias.
    pub fn count(&self) -> f64 {
        self.open
            .iter()
            .map(|ranges| ranges.iter().map(|range| (range.end - range.start) as f64).sum::<f64>())
            .product()
    }

    /// The aliases of a node that lie near some guess it may take.
    pub fn open_aliases(&self, node: usize) -> impl Iterator<Item = Alias> {
        self.open[node].iter().cloned().flatten()
    }

    /// The open alias of a node that lies nearest an angle.
    pub fn nearest(&self, node: usize, angle: f64) -> Alias {
        let wanted = (self.position(node, angle).round() as Alias).rem_euclid(self.step);
        let gap = |alias: &Alias| (alias - wanted).abs().min(self.step - (alias - wanted).abs());
        let choices = self.open[node].iter().flat_map(|range| {
            let (first, last) = (range.start, range.end - 1);
            [first, wanted.clamp(first, last), last]
        });
        choices.min_by_key(gap).unwrap_or(wanted)
    }

    /// Whether these aliases can each be given a guess of their own.
    pub fn admits(&self, aliases: &[Alias]) -> bool {
        let fits = |node: usize, arc: Arc| {
            let range = self.within(node, arc);
            (aliases[node] - range.start).rem_euclid(self.step) < range.end - range.start
        };
        self.near.is_none_or(|near| near.pair_up(fits).is_some())
    }

    pub fn node(&self, node: usize, alias: Alias) -> Complex64 {
        // The least turn keeps the angle small, and so its rounding error.
        let turns = (alias + self.step / 2).rem_euclid(self.step) - self.step / 2;
        Complex64::cis((self.angles[node] + TAU * turns as f64) / self.step as f64)
    }

    pub fn nodes(&self, aliases: &[Alias]) -> Vec<Complex64> {
        aliases
            .iter()
            .enumerate()
            .map(|(node, &alias)| self.node(node, alias))
            .collect()
    }

    /// One admissible candidate.
    pub fn fallback(&self) -> Vec<Complex64> {
        self.nodes(&self.fallback)
    }

    /// The alias, as a fraction, that would lie exactly at an angle.
    fn position(&self, node: usize, angle: f64) -> f64 {
        (angle * self.step as f64 - self.angles[node]) / TAU
    }

    /// The aliases of a node on an arc, each once.
    fn within(&self, node: usize, arc: Arc) -> Range<Alias> {
        let first = self.position(node, arc.centre - arc.half_width).ceil() as Alias;
        let last = self.position(node, arc.centre + arc.half_width).floor() as Alias;
        first..(last + 1).min(first + self.step)
    }

    fn open_ranges(&self, node: usize) -> Vec<Range<Alias>> {
        let Some(near) = self.near else {
            return std::iter::once(0..self.step).collect();
        };
        let mut ranges = Vec::new();
        for (_, arc) in near.arcs_for(node) {
            let range = self.within(node, arc);
            let first = range.start.rem_euclid(self.step);
            let end = first + range.end - range.start;
            ranges.extend(
                [first..end.min(self.step), 0..end - self.step]
                    .into_iter()
                    .filter(|part| !part.is_empty()),
            );
        }
        ranges.sort_unstable_by_key(|range| range.start);
        ranges.dedup_by(|later, earlier| {
            let overlaps = later.start <= earlier.end;
            if overlaps {
                earlier.end = earlier.end.max(later.end);
            }
            overlaps
        });
        ranges
    }
}
