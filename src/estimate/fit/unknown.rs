//! The angles and decay rates that a descent may change, and how far.

use num_complex::Complex64;

use crate::estimate::basis::Extent;
use crate::estimate::problem::{Domain, Node};

#[derive(Clone, Copy, Debug)]
pub struct Unknown {
    pub node: usize,
    pub is_decay: bool,
    low: f64,
    high: f64,
}

impl Unknown {
    /// Lists those of some nodes, with the limits that the model and a summary's extent set.
    pub fn list(nodes: &[Node], domain: &Domain, extent: Option<&Extent>, unknowns: &mut Vec<Self>) {
        unknowns.clear();
        for (index, node) in nodes.iter().enumerate().filter(|(_, node)| node.is_free()) {
            if !node.on_axis {
                let (low, high) = domain.angle_range(node);
                let near = node.angle.max(low).min(high);
                let ends = extent.map_or((low, high), |extent| extent.sector.ends_near(near));
                let (low, high) = (ends.0.max(low).min(high), ends.1.min(high).max(low));
                unknowns.push(Self {
                    node: index,
                    is_decay: false,
                    low,
                    high,
                });
            }
            if domain.damped {
                let (low, high) = domain.decay_range();
                let most = extent.map_or(f64::INFINITY, |extent| extent.most_decay);
                unknowns.push(Self {
                    node: index,
                    is_decay: true,
                    low: low.max(-most),
                    high: high.min(most),
                });
            }
        }
    }

    #[inline(always)]
    fn value(&self, nodes: &[Node]) -> f64 {
        if self.is_decay {
            nodes[self.node].decay
        } else {
            nodes[self.node].angle
        }
    }

    /// The change that turns the wave by about a radian over its life. Steps are measured in it.
    #[inline(always)]
    pub fn unit(&self, nodes: &[Node], domain: &Domain) -> f64 {
        let width = domain.width(&nodes[self.node]);
        if self.is_decay { width } else { width.min(1.0) }
    }

    /// A unit step multiplies the node's term by one plus this times `k / N`.
    #[inline(always)]
    pub fn slope(&self, nodes: &[Node], domain: &Domain) -> Complex64 {
        self.unit(nodes, domain) * domain.length() * if self.is_decay { -Complex64::ONE } else { Complex64::I }
    }

    /// Moves by `step` units, as far as the limits allow. A fast decay changes by a factor, and so never overshoots
    /// into growth. A node's angle must be moved before its decay, on which the unit depends.
    #[inline(always)]
    pub fn advance(&self, nodes: &mut [Node], domain: &Domain, step: f64) {
        let value = self.value(nodes);
        let change = step * self.unit(nodes, domain);
        let moved = if self.is_decay {
            value * (1.0 + step * step).sqrt() + change
        } else {
            value + change
        };
        let node = &mut nodes[self.node];
        *if self.is_decay {
            &mut node.decay
        } else {
            &mut node.angle
        } = moved.min(self.high).max(self.low);
    }

    pub fn is_at_limit(&self, nodes: &[Node]) -> bool {
        self.is_stopped(nodes, 1.0) || self.is_stopped(nodes, -1.0)
    }

    /// Whether a limit stops a step of this sign.
    #[inline(always)]
    pub fn is_stopped(&self, nodes: &[Node], step: f64) -> bool {
        self.value(nodes) <= self.low && step < 0.0 || self.value(nodes) >= self.high && step > 0.0
    }
}
