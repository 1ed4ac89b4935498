//! The Levenberg-Marquardt step of a given length.
//!
//! The Jacobian of a tight cluster has a condition of 1e10 and more, so the damping is rotated into its
//! triangle and the normal equations are never formed.

use super::term::Term;
use super::varpro::Varpro;

/// Newton's method on the damping converges from below, and needs only a rough length.
const MOST_TRIALS: usize = 8;

/// A step this much longer than asked for is near enough.
const LENGTH_SLACK: f64 = 1.25;

#[derive(Default)]
pub struct TrustRegion {
    /// In the unknowns' units.
    pub step: Vec<f64>,
    /// Unknowns at a limit that the step would cross.
    held: Vec<bool>,
    /// The damped triangle, with the right-hand side as a last column.
    triangle: Vec<f64>,
    row: Vec<f64>,
}

/// A step's length, and the energy that it would gain if the model were linear.
#[derive(Clone, Copy, Debug)]
pub struct Forecast {
    pub length: f64,
    pub gain: f64,
}

impl TrustRegion {
    pub fn reserve(&mut self, count: usize) {
        self.step.resize(count, 0.0);
        self.held.resize(count, false);
        self.triangle.resize(count * (count + 1), 0.0);
        self.row.resize(count + 1, 0.0);
    }

    /// Finds the best step within `radius` for the linearized fit.
    pub fn plan(&mut self, varpro: &Varpro, terms: &[Term], radius: f64) -> Forecast {
        self.held.fill(false);
        let mut length = self.bounded_step(varpro, radius);
        while self.hold_at_limits(varpro, terms) {
            length = self.bounded_step(varpro, radius);
        }
        let (first, count) = (varpro.weights.len(), self.step.len());
        let mut gain = 0.0;
        for row in 0..count {
            let change: f64 =
                (row..count).map(|column| varpro.qr.entry(first + row, first + column) * self.step[column]).sum();
            gain += change * (2.0 * varpro.qr.projections()[first + row] - change);
        }
        Forecast { length, gain }
    }

    /// Returns whether it held any more unknowns.
    fn hold_at_limits(&mut self, varpro: &Varpro, terms: &[Term]) -> bool {
        let mut any = false;
        for ((unknown, held), &step) in varpro.unknowns.iter().zip(&mut self.held).zip(&self.step) {
            let value = unknown.value(terms);
            if !*held && (value <= unknown.low && step < 0.0 || value >= unknown.high && step > 0.0) {
                (*held, any) = (true, true);
            }
        }
        any
    }

    fn bounded_step(&mut self, varpro: &Varpro, radius: f64) -> f64 {
        let mut damping = 0.0;
        let mut length = self.damped_step(varpro, damping);
        for _ in 0..MOST_TRIALS {
            if length <= LENGTH_SLACK * radius {
                return length;
            }
            damping += length * length / self.softness() * (length - radius) / radius;
            length = self.damped_step(varpro, damping);
        }
        let shrink = if length.is_finite() { (radius / length).min(1.0) } else { 0.0 };
        self.step.iter_mut().for_each(|step| *step = if shrink > 0.0 { *step * shrink } else { 0.0 });
        length.min(radius)
    }

    fn damped_step(&mut self, varpro: &Varpro, damping: f64) -> f64 {
        let (first, count) = (varpro.weights.len(), self.step.len());
        for (index, row) in self.triangle.chunks_exact_mut(count + 1).enumerate() {
            for (column, slot) in (index..count).zip(&mut row[index..]) {
                *slot = if self.held[column] { 0.0 } else { varpro.qr.entry(first + index, first + column) };
            }
            row[count] = varpro.qr.projections()[first + index];
        }
        for index in 0..count {
            self.row.fill(0.0);
            if self.held[index] {
                // Its column is gone, but its row still speaks of the later unknowns.
                self.row[index..].swap_with_slice(&mut self.triangle[index * (count + 1)..][index..=count]);
            } else {
                self.row[index] = damping.sqrt();
            }
            self.absorb_row(index);
        }
        for index in (0..count).rev() {
            let row = &self.triangle[index * (count + 1)..][..=count];
            let known: f64 = (index + 1..count).map(|column| row[column] * self.step[column]).sum();
            self.step[index] = if row[index] == 0.0 { 0.0 } else { (row[count] - known) / row[index] };
        }
        self.step.iter().map(|step| step * step).sum::<f64>().sqrt()
    }

    /// Rotates the spare row, which is zero before `start`, into the triangle.
    fn absorb_row(&mut self, start: usize) {
        let count = self.step.len();
        for pivot in start..count {
            let row = &mut self.triangle[pivot * (count + 1)..][pivot..=count];
            let spare = &mut self.row[pivot..];
            let length = (row[0] * row[0] + spare[0] * spare[0]).sqrt();
            if spare[0] != 0.0 && length > 0.0 {
                let (cosine, sine) = (row[0] / length, spare[0] / length);
                for (kept, spare) in row.iter_mut().zip(spare) {
                    (*kept, *spare) = (cosine * *kept + sine * *spare, cosine * *spare - sine * *kept);
                }
            }
        }
    }

    /// Half the rate at which damping shrinks the step's squared length.
    fn softness(&mut self) -> f64 {
        let count = self.step.len();
        for column in 0..count {
            let known: f64 = (0..column).map(|row| self.triangle[row * (count + 1) + column] * self.row[row]).sum();
            let diagonal = self.triangle[column * (count + 2)];
            self.row[column] = if diagonal == 0.0 { 0.0 } else { (self.step[column] - known) / diagonal };
        }
        self.row[..count].iter().map(|value| value * value).sum()
    }
}
