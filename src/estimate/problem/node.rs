//! One node of a model, with its polynomial.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::kernels::Component;
use crate::limits::MAX_MULTIPLICITY;

/// What `TAU` lacks of two pi.
const TAU_REMAINDER: f64 = 2.449_293_598_294_706_4e-16;

/// Why a node is in the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The caller asked for it.
    Sought,
    /// The caller gave it, so only its coefficients are fitted.
    Known,
    /// It lies outside the band, and is fitted only to keep it from leaking in.
    Interference,
}

/// `exp((i angle - decay) k)` times a polynomial in `k / N`, in the units in which the record is read.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub angle: f64,
    pub decay: f64,
    pub multiplicity: usize,
    pub role: Role,
    /// In a real record: the angle is 0 or pi for good, and the coefficients are real.
    pub on_axis: bool,
    coefficients: [Complex64; MAX_MULTIPLICITY as usize],
}

impl Term {
    /// A sought node off the axis, with zero coefficients.
    pub fn new(angle: f64, decay: f64, multiplicity: usize) -> Self {
        let coefficients = [Complex64::ZERO; MAX_MULTIPLICITY as usize];
        Self { angle, decay, multiplicity, role: Role::Sought, on_axis: false, coefficients }
    }

    /// The same, moved to the nearer end of the real axis.
    pub fn to_axis(self) -> Self {
        Self { angle: if wrap(self.angle).abs() < PI / 2.0 { 0.0 } else { PI }, on_axis: true, ..self }
    }

    pub fn with_multiplicity(self, multiplicity: usize) -> Self {
        Self { multiplicity, ..self }
    }

    pub fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn moved(self, angle: f64, decay: f64) -> Self {
        Self { angle: self.angle + angle, decay: self.decay + decay, ..self }
    }

    pub fn polynomial(&self) -> &[Complex64] {
        &self.coefficients[..self.multiplicity]
    }

    pub fn polynomial_mut(&mut self) -> &mut [Complex64] {
        &mut self.coefficients[..self.multiplicity]
    }

    pub fn leading(&self) -> Complex64 {
        self.coefficients[self.multiplicity - 1]
    }

    pub fn component(&self) -> Component<'_> {
        Component { angle: self.angle, decay: self.decay, coefficients: self.polynomial() }
    }

    pub fn is_free(&self) -> bool {
        self.role != Role::Known
    }

    pub fn is_sought(&self) -> bool {
        self.role == Role::Sought
    }

    /// The real numbers in each coefficient.
    pub fn parts(&self) -> usize {
        if self.on_axis { 1 } else { 2 }
    }

    /// The real numbers that a fit chooses for this term.
    pub fn unknowns(&self, damped: bool) -> usize {
        self.parts() * self.multiplicity
            + usize::from(self.is_free()) * (usize::from(!self.on_axis) + usize::from(damped))
    }

    /// The distance between two exponents.
    pub fn distance(&self, other: &Self) -> f64 {
        Complex64::new(offset(self.angle, other.angle), self.decay - other.decay).norm_sqr().sqrt()
    }
}

/// The distance from one of the terms to the nearest other. It is infinite for a lone term.
pub fn gap(terms: &[Term], index: usize) -> f64 {
    let others = terms[..index].iter().chain(&terms[index + 1..]);
    others.map(|other| other.distance(&terms[index])).fold(f64::INFINITY, f64::min)
}

/// The shortest turn from `origin` to `angle`. It loses no digit when the two face each other across pi.
#[inline(always)]
pub fn offset(angle: f64, origin: f64) -> f64 {
    if (angle - origin).abs() <= PI {
        return angle - origin;
    }
    let turns = ((angle - origin) / TAU).round();
    (angle - turns * TAU - origin) - turns * TAU_REMAINDER
}

/// The same angle in `(-pi, pi]`.
pub fn wrap(angle: f64) -> f64 {
    let wrapped = offset(angle, 0.0);
    if wrapped <= -PI { PI } else { wrapped.min(PI) }
}

/// The role, the multiplicity and the place on or off the axis of each free node, in a fixed order.
pub type Structure = Vec<(Role, usize, bool)>;

pub fn structure(terms: &[Term]) -> Structure {
    let mut kinds: Vec<_> =
        terms.iter().filter(|term| term.is_free()).map(|term| (term.role, term.multiplicity, term.on_axis)).collect();
    kinds.sort_unstable();
    kinds
}
