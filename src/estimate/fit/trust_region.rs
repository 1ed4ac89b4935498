//! The Levenberg-Marquardt step of a given length.
//!
//! The Jacobian of a tight cluster has a condition of 1e10 and more, so the damping is rotated into its
//! triangle and the normal equations are never formed.

use super::unknown::Unknown;
use crate::error::Result;
use crate::estimate::problem::{Budget, Node};
use crate::kernels::{Triangle, vectorized};

/// A step this much longer than asked for is near enough.
const LENGTH_SLACK: f64 = 1.25;

#[derive(Default)]
pub struct TrustRegion {
    /// In the unknowns' units.
    pub step: Vec<f64>,
    /// Unknowns at a limit that the step would cross.
    held: Vec<bool>,
    damped: Triangle,
    row: Vec<f64>,
    work: usize,
}

/// A step's length, and the energy that it would gain if the model were linear.
#[derive(Clone, Copy, Debug)]
pub struct Forecast {
    pub length: f64,
    pub gain: f64,
}

impl TrustRegion {
    pub fn reserve(&mut self, count: usize) -> Result<()> {
        self.step.resize(count, 0.0);
        self.held.resize(count, false);
        self.row.resize(count + 1, 0.0);
        self.damped.reset(count)
    }

    /// Finds the best step within `radius` for the fit that is linearized at these nodes.
    pub fn plan(
        &mut self,
        joint: &Triangle,
        unknowns: &[Unknown],
        nodes: &[Node],
        radius: f64,
        budget: &Budget,
    ) -> Forecast {
        self.held.fill(false);
        let mut length = self.bounded_step(joint, radius);
        while self.hold_at_limits(unknowns, nodes) {
            length = self.bounded_step(joint, radius);
        }
        budget.spend(std::mem::take(&mut self.work));
        let gain = |index: usize| {
            let change: f64 = joint.row(index)[index..]
                .iter()
                .zip(&self.step[index..])
                .map(|(a, b)| a * b)
                .sum();
            change * (2.0 * joint.projection(index) - change)
        };
        Forecast {
            length,
            gain: (0..self.step.len()).map(gain).sum(),
        }
    }

    /// Returns whether it held any more unknowns.
    fn hold_at_limits(&mut self, unknowns: &[Unknown], nodes: &[Node]) -> bool {
        let mut any = false;
        for ((unknown, held), &step) in unknowns.iter().zip(&mut self.held).zip(&self.step) {
            if !*held && unknown.is_stopped(nodes, step) {
                (*held, any) = (true, true);
            }
        }
        any
    }

    /// Newton's method on the damping converges from below, so the step shrinks until rounding stops it.
    fn bounded_step(&mut self, joint: &Triangle, radius: f64) -> f64 {
        let mut damping = 0.0;
        let mut last = f64::INFINITY;
        let mut length = self.damped_step(joint, damping);
        while length < last {
            if length <= LENGTH_SLACK * radius {
                return length;
            }
            damping += length * length / self.softness() * (length - radius) / radius;
            (last, length) = (length, self.damped_step(joint, damping));
        }
        let shrink = if length.is_finite() {
            (radius / length).min(1.0)
        } else {
            0.0
        };
        self.step
            .iter_mut()
            .for_each(|step| *step = if shrink > 0.0 { *step * shrink } else { 0.0 });
        length.min(radius)
    }

    fn damped_step(&mut self, joint: &Triangle, damping: f64) -> f64 {
        let count = self.step.len();
        for index in 0..count {
            let row = self.damped.row_mut(index);
            row.copy_from_slice(joint.row(index));
            row.iter_mut()
                .zip(&self.held)
                .filter(|(_, held)| **held)
                .for_each(|(slot, _)| *slot = 0.0);
        }
        for index in (0..count).filter(|&index| damping > 0.0 || self.held[index]) {
            self.row.fill(0.0);
            if self.held[index] {
                // Its column is gone, but its row still speaks of the later unknowns.
                self.row.swap_with_slice(self.damped.row_mut(index));
            } else {
                self.row[index] = damping.sqrt();
            }
            self.work += (count - index) * (count / 4 + 30);
            vectorized(
                #[inline(always)]
                || self.damped.absorb(&mut self.row, index),
            );
        }
        self.damped.solve(&mut self.step);
        self.step.iter().map(|step| step * step).sum::<f64>().sqrt()
    }

    /// Half the rate at which damping shrinks the step's squared length.
    fn softness(&mut self) -> f64 {
        let pulled = &mut self.row[..self.step.len()];
        pulled.copy_from_slice(&self.step);
        self.damped.pull_back(pulled, self.step.len());
        pulled.iter().map(|value| value * value).sum()
    }
}
