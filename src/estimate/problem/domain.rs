//! Where nodes may lie, and how finely a record of this length tells them apart.

use std::f64::consts::{PI, TAU};

use super::node::{Node, Role};
use super::sector::{Sector, wrap};
use crate::limits::{MAX_DECAY, MAX_GROWTH};

/// Two simple nodes closer than this, in [`Domain::separation`], correlate by more than a quarter. That is 2.5 bins.
pub const CLOSE: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub struct Domain {
    pub len: usize,
    pub real: bool,
    pub damped: bool,
    /// Free nodes lie on the positive real axis.
    pub decays_only: bool,
    pub band: Option<Sector>,
    /// For nodes whose multiplicities are not given.
    pub max_multiplicity: usize,
    /// The longest block of samples that may stand for one moment of a Hankel system.
    pub decimation: Option<usize>,
}

impl Domain {
    /// The record's length `N`.
    pub fn length(&self) -> f64 {
        self.len as f64
    }

    /// The spacing of the FFT's bins.
    pub fn bin(&self) -> f64 {
        TAU / self.length()
    }

    /// The bins in which a node may be sought. A band narrower than one still holds a line.
    pub fn bins(&self) -> f64 {
        let whole = if self.real { PI } else { TAU };
        (self.band.map_or(whole, |band| 2.0 * band.reach) / self.bin()).max(1.0)
    }

    /// The change of a node's exponent that turns its wave by about a radian over its life.
    #[inline(always)]
    pub fn width(&self, node: &Node) -> f64 {
        (node.decay * node.decay + (2.0 / self.length()).powi(2)).sqrt()
    }

    /// About twice the inverse of the correlation between two waves, and zero for equal ones.
    pub fn separation(&self, first: &Node, second: &Node) -> f64 {
        first.distance(second) / (2.0 * (self.width(first) * self.width(second)).sqrt())
    }

    /// Whether two waves are so alike that either could explain most of the other.
    pub fn share_a_line(&self, first: &Node, second: &Node) -> bool {
        self.separation(first, second) < 1.0
    }

    /// The role of a free node at this angle. A band's ends belong to it, however they were rounded.
    pub fn role_at(&self, angle: f64) -> Role {
        let outside = self.band.is_some_and(|band| band.distance(angle) > 4.0 * f64::EPSILON);
        if outside { Role::Interference } else { Role::Sought }
    }

    pub fn decay_range(&self) -> (f64, f64) {
        if self.damped {
            (-MAX_GROWTH / self.length(), MAX_DECAY)
        } else {
            (0.0, 0.0)
        }
    }

    /// The angles that a node may reach from where it is.
    pub fn angle_range(&self, node: &Node) -> (f64, f64) {
        let (low, high) = if self.real {
            (0.0, PI)
        } else {
            (f64::NEG_INFINITY, f64::INFINITY)
        };
        let Some(band) = self.band else { return (low, high) };
        let ends = if node.is_sought() { band } else { band.complement() }.ends_near(node.angle.clamp(low, high));
        (low.max(ends.0), high.min(ends.1))
    }

    /// The nearest free node that the model allows, in the role that its place gives it.
    pub fn admit(&self, mut node: Node) -> Node {
        let (least, most) = self.decay_range();
        node.decay = node.decay.max(least).min(most);
        node.angle = if self.real {
            wrap(node.angle).abs()
        } else {
            wrap(node.angle)
        };
        if self.decays_only {
            (node.angle, node.on_axis) = (0.0, true);
        } else if self.real && (node.angle == 0.0 || node.angle == PI) {
            node.on_axis = true;
        }
        node.with_role(self.role_at(node.angle))
    }

    /// The nearest sought node.
    pub fn admit_sought(&self, node: Node) -> Node {
        let node = self.admit(node);
        if node.is_sought() {
            return node;
        }
        let (low, high) = self.angle_range(&node.with_role(Role::Sought));
        Node {
            angle: node.angle.min(high).max(low),
            on_axis: false,
            role: Role::Sought,
            ..node
        }
    }

    /// The real numbers in each coefficient of a node.
    #[inline(always)]
    pub fn parts(&self, node: &Node) -> usize {
        if self.real && node.on_axis { 1 } else { 2 }
    }

    /// The real numbers in one channel's coefficients.
    pub fn linear(&self, nodes: &[Node]) -> usize {
        nodes.iter().map(|node| self.parts(node) * node.multiplicity).sum()
    }

    /// The angles and decay rates that a fit chooses.
    pub fn nonlinear(&self, nodes: &[Node]) -> usize {
        let free = nodes.iter().filter(|node| node.is_free());
        free.map(|node| usize::from(!node.on_axis) + usize::from(self.damped))
            .sum()
    }

    /// What a fit leaves of some real numbers, counted in complex ones.
    pub fn freedom(&self, numbers: usize, channels: usize, nodes: &[Node]) -> f64 {
        0.5 * (numbers as f64 - (channels * self.linear(nodes) + self.nonlinear(nodes)) as f64)
    }
}
