//! One node of a model. Its coefficients are kept apart, since each channel has its own.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::sector::{offset, wrap};
use crate::kernels::Component;
use crate::request::exponent;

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

/// The wave `exp((i angle - decay) k)`, which a polynomial in `k / N` multiplies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Node {
    pub angle: f64,
    pub decay: f64,
    /// The number of the polynomial's coefficients.
    pub multiplicity: usize,
    pub role: Role,
    /// The angle is 0 or pi for good. In a real record the coefficients are then real.
    pub on_axis: bool,
}

impl Node {
    /// A sought node off the axis.
    pub fn new(angle: f64, decay: f64, multiplicity: usize) -> Self {
        Self {
            angle,
            decay,
            multiplicity,
            role: Role::Sought,
            on_axis: false,
        }
    }

    /// The sought node at `z`. A real record sees no sign in the angle.
    pub fn at(z: Complex64, multiplicity: usize, real: bool) -> Self {
        let (angle, decay) = exponent(z, real);
        let node = Self::new(angle, decay.min(-f64::MIN_POSITIVE.ln()), multiplicity);
        if real && (angle == 0.0 || angle == PI) {
            node.to_axis()
        } else {
            node
        }
    }

    /// Its `z`.
    pub fn value(&self) -> Complex64 {
        let z = Complex64::from_polar((-self.decay).exp(), self.angle);
        if self.on_axis { z.re.into() } else { z }
    }

    /// The same, moved to the nearer end of the real axis.
    pub fn to_axis(self) -> Self {
        Self {
            angle: if wrap(self.angle).abs() < PI / 2.0 { 0.0 } else { PI },
            on_axis: true,
            ..self
        }
    }

    pub fn with_multiplicity(self, multiplicity: usize) -> Self {
        Self { multiplicity, ..self }
    }

    pub fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    pub fn moved(self, angle: f64, decay: f64) -> Self {
        Self {
            angle: self.angle + angle,
            decay: self.decay + decay,
            ..self
        }
    }

    /// The complex conjugate, which a real record holds too.
    pub fn image(self) -> Self {
        Self {
            angle: -self.angle,
            ..self
        }
    }

    pub fn is_free(&self) -> bool {
        self.role != Role::Known
    }

    pub fn is_sought(&self) -> bool {
        self.role == Role::Sought
    }

    /// The distance between two exponents.
    pub fn distance(&self, other: &Self) -> f64 {
        Complex64::new(offset(self.angle, other.angle), self.decay - other.decay)
            .norm_sqr()
            .sqrt()
    }

    /// All about it that a descent leaves as it is.
    pub fn kind(&self) -> (Role, usize, bool) {
        (self.role, self.multiplicity, self.on_axis)
    }
}

/// The number of coefficients in each channel.
pub fn order(nodes: &[Node]) -> usize {
    nodes.iter().map(|node| node.multiplicity).sum()
}

/// The nodes with one channel's coefficients.
pub fn components<'a>(nodes: &[Node], mut coefficients: &'a [Complex64]) -> Vec<Component<'a>> {
    let component = |node: &Node| {
        let own;
        (own, coefficients) = coefficients.split_at(node.multiplicity);
        Component {
            angle: node.angle,
            decay: node.decay,
            coefficients: own,
        }
    };
    nodes.iter().map(component).collect()
}

/// The distance from one of the nodes to the nearest other. It is infinite for a lone node.
pub fn gap(nodes: &[Node], index: usize) -> f64 {
    let others = nodes[..index].iter().chain(&nodes[index + 1..]);
    others
        .map(|other| other.distance(&nodes[index]))
        .fold(f64::INFINITY, f64::min)
}

/// The kind of each free node, in a fixed order.
pub type Structure = Vec<(Role, usize, bool)>;

pub fn structure(nodes: &[Node]) -> Structure {
    let mut kinds: Structure = nodes.iter().filter(|node| node.is_free()).map(Node::kind).collect();
    kinds.sort_unstable();
    kinds
}
