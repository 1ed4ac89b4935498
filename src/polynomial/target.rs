//! A system made ready to solve, and the way between the caller's points and its own.

use num_complex::Complex64;

use super::algebra::newton::{Local, largest};
use super::algebra::program::Program;
use super::algebra::reciprocals::Reciprocals;
use super::algebra::scaling::Scaling;
use super::algebra::terms::Polynomial;
use super::roots::Root;
use crate::error::Result;

pub struct Target {
    reciprocals: Reciprocals,
    pub scaling: Scaling,
    /// Scaled, and with no negative powers.
    pub equations: Vec<Polynomial>,
    pub program: Program,
}

impl Target {
    pub fn new(original: &[Polynomial]) -> Result<Self> {
        Self::beside(original, &[])
    }

    /// With variables that also serve another system, which [`Self::adopt`] takes.
    pub fn beside(original: &[Polynomial], other: &[Polynomial]) -> Result<Self> {
        let reciprocals = Reciprocals::of(&[original, other])?;
        let cleared = reciprocals.clear(original);
        let scaling = Scaling::fit(&cleared);
        let equations = scaling.apply(&cleared)?;
        Ok(Self {
            program: Program::compile(&equations)?,
            reciprocals,
            scaling,
            equations,
        })
    }

    pub fn adopt(&self, other: &[Polynomial]) -> Result<Vec<Polynomial>> {
        self.scaling.apply(&self.reciprocals.clear(other))
    }

    pub fn to_scaled(&self, point: &[Complex64]) -> Vec<Complex64> {
        self.scaling.to_scaled(&self.reciprocals.extend(point))
    }

    fn to_original(&self, point: &[Complex64]) -> Vec<Complex64> {
        self.scaling
            .to_original(&point[..self.equations.len() - self.reciprocals.len()])
    }

    /// A point and its last step, in the caller's units.
    pub fn describe(&self, local: &Local, step: &[Complex64]) -> Root {
        Root {
            point: self.to_original(&local.point),
            multiplicity: 1,
            time: 1.0,
            error: self.length_of(step),
            inverse_condition: local.inverse_condition(),
            residual: self.scaling.residual(local.values.as_slice()),
        }
    }

    pub fn length_of(&self, step: &[Complex64]) -> f64 {
        largest(self.to_original(step).iter().map(|coordinate| coordinate.norm()))
    }
}
