//! A mixed cell: an edge between two points of each equation.
//!
//! Volumes and the inverse of the edges' matrix are whole numbers, kept exactly, so that only comparisons of random
//! heights depend on rounding. They are held in doubles, whose products and quotients are the quicker.

use super::lifting::{Lifting, Point};
use crate::error::{Result, refuse};
use crate::limits::MAX_CELL_VOLUME;

/// Adding and subtracting this rounds a smaller double to a whole number, without a call to the C library.
const ROUNDER: f64 = (3_u64 << 51) as f64;
/// The rounds of the search for a wide cell. The first makes it one of true terms, and the others widen it.
const SWEEPS: usize = 3;

#[derive(Clone)]
pub struct Cell {
    /// The points at which each edge begins and ends.
    pub edges: Vec<[usize; 2]>,
    pub volume: f64,
    /// For each edge, the vector whose product is `volume` with it, and zero with the others.
    duals: Vec<f64>,
}

impl Cell {
    /// The cell of volume 1 whose `k`-th edge leads from the origin to the `k`-th unit vector.
    pub fn unit(lifting: &Lifting) -> Self {
        let count = lifting.dimension();
        let edges = (1..)
            .zip(&lifting.supports)
            .map(|(k, support)| [support.unit.start, support.unit.start + k]);
        let duals = (0..count * count)
            .map(|entry| f64::from(entry % (count + 1) == 0))
            .collect();
        Self {
            edges: edges.collect(),
            volume: 1.0,
            duals,
        }
    }

    /// A lower bound on the mixed volume, found at once: the volume of one edge from each equation, each in turn
    /// exchanged for the widest there is.
    pub fn least_volume(lifting: &Lifting) -> Result<f64> {
        let mut cell = Self::unit(lifting);
        for (equation, support) in lifting
            .supports
            .iter()
            .enumerate()
            .cycle()
            .take(SWEEPS * lifting.dimension())
        {
            let place = |point: &usize| lifting.points[*point].dot(cell.dual(equation)) as i64;
            match (
                support.terms.clone().min_by_key(place),
                support.terms.clone().max_by_key(place),
            ) {
                (Some(from), Some(to)) if place(&from) < place(&to) => {
                    cell.exchange(&lifting.points, equation, [from, to])?
                }
                _ => return Ok(0.0),
            }
        }
        Ok(cell.volume)
    }

    pub fn dual(&self, equation: usize) -> &[f64] {
        &self.duals[equation * self.edges.len()..][..self.edges.len()]
    }

    /// Writes `volume` times the direction in which both ends of each edge lie level, if points have these heights.
    #[inline]
    pub fn normal(&self, height: impl Fn(usize) -> f64, normal: &mut [f64]) {
        normal.fill(0.0);
        for (equation, &[from, to]) in self.edges.iter().enumerate() {
            let fall = height(from) - height(to);
            if fall != 0.0 {
                normal
                    .iter_mut()
                    .zip(self.dual(equation))
                    .for_each(|(sum, entry)| *sum += fall * entry);
            }
        }
    }

    /// The signed volume with this edge in place of the equation's own.
    pub fn volume_with(&self, points: &[Point], equation: usize, [from, to]: [usize; 2]) -> f64 {
        points[to].dot(self.dual(equation)) - points[from].dot(self.dual(equation))
    }

    /// Puts in an edge with which the volume is positive, by one step of Bareiss's elimination.
    pub fn exchange(&mut self, points: &[Point], equation: usize, edge: [usize; 2]) -> Result<()> {
        let (count, volume, shrink) = (
            self.edges.len(),
            self.volume_with(points, equation, edge),
            self.volume.recip(),
        );
        let mut largest = volume;
        for other in (0..count).filter(|&other| other != equation) {
            let (stretch, shear) = (volume * shrink, self.volume_with(points, other, edge) * shrink);
            if shear == 0.0 && volume == self.volume {
                continue;
            }
            let rows = [other, equation].map(|row| row * count..(row + 1) * count);
            let [dual, pivot] = self.duals.get_disjoint_mut(rows).expect("the rows differ");
            let mut size = 0.0;
            for (entry, pivot) in dual.iter_mut().zip(pivot) {
                let (kept, taken) = (stretch * *entry, shear * *pivot);
                *entry = (kept - taken + ROUNDER) - ROUNDER;
                size += kept.abs() + taken.abs();
            }
            largest = largest.max(size);
        }
        if largest > MAX_CELL_VOLUME {
            refuse!(
                LimitExceeded,
                "the exponents span volumes past the limit of {MAX_CELL_VOLUME:e}"
            );
        }
        (self.edges[equation], self.volume) = (edge, volume);
        Ok(())
    }
}
