//! The part of the plane that a cluster's nodes may roam, and the rows a summary needs to cover it.

use std::f64::consts::PI;

use crate::estimate::problem::{Domain, Node, Sector, offset, order, wrap};

/// A summary would be no shorter than a record this short.
const SHORT_RECORD: usize = 64;

/// Rows past those that the nodes fill. They hold all but 1e-4 of the information that is left, and
/// expose a wrong fit.
const SPARE_ROWS: f64 = 6.0;

/// A decay of `g` over half the record leaves `e^-16` of its energy past degree `sqrt(16 g)`.
const DECAY_TAIL: f64 = 16.0;

/// The work on a metric grows with the cube of the rows. Past this many, the samples are the cheaper basis.
const MOST_ROWS: usize = 160;

/// Past this degree times `sqrt(N)`, the polynomials are so small at the record's ends that raising it is unstable.
const STABLE_DEGREE: f64 = 5.0;

/// A decaying node may move this many decay rates sideways, where its line has fallen to a third of its power.
const LINE_WIDTHS: f64 = 1.5;

/// A decay that is split gives one up to this much slower, and one up to this much faster. The slower one holds most of
/// the energy, and so moves less.
const SLOWER: f64 = 0.7;
const FASTER: f64 = 2.5;

/// Polynomials of degree `m` spread over `2 m / N` radians, and those up to twice a cluster's order must stay clear of
/// the axis. So it needs this many radians over `N` for each coefficient.
const AXIS_CLEARANCE: f64 = 4.0;

/// How a summary sees the record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// A complex record.
    Complex,
    /// A real record far from the axis.
    OneSided,
    /// A real record round angle 0 or pi, where the polynomials hold the nodes' mirror images too.
    Mirrored,
}

#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub view: View,
    pub sector: Sector,
    /// The least decay expected. Fast decays spread over many bins, yet need few rows.
    pub least_decay: f64,
    /// The largest decay or growth allowed.
    pub most_decay: f64,
    /// The paper's `R`, for the richest model to be fitted.
    pub parameters: usize,
}

impl Extent {
    /// Room for some nodes to move `margin` bins, and to gain `growth` parameters.
    pub fn round(nodes: &[Node], domain: &Domain, margin: f64, growth: usize) -> Self {
        let offsets = nodes.iter().map(|node| offset(node.angle, nodes[0].angle));
        let (low, high) = offsets.fold((0.0f64, 0.0f64), |(low, high), offset| {
            (low.min(offset), high.max(offset))
        });
        let decays = nodes.iter().map(|node| node.decay);
        let (slowest, fastest) = decays.fold((f64::INFINITY, 0.0f64), |(low, high), decay| {
            (low.min(decay), high.max(decay.abs()))
        });
        let centre = wrap(nodes[0].angle + 0.5 * (low + high));
        let reach = 0.5 * (high - low);
        let reach = reach
            + if domain.decays_only {
                0.0
            } else {
                margin * domain.bin() + LINE_WIDTHS * fastest
            };
        let extent = Self {
            view: if domain.real { View::OneSided } else { View::Complex },
            sector: Sector {
                centre,
                reach: reach.min(PI),
            },
            least_decay: SLOWER * slowest.max(0.0),
            most_decay: if domain.damped {
                FASTER * fastest + margin * domain.bin()
            } else {
                fastest
            },
            parameters: order(nodes) + nodes.len() + growth,
        };

        let axis = nodes[0].to_axis().angle;
        let clearance = offset(centre, axis).abs();
        let is_near = clearance < reach + AXIS_CLEARANCE * order(nodes) as f64 / domain.length();
        if !(domain.real && (is_near || domain.decays_only)) {
            return extent;
        }
        Self {
            view: View::Mirrored,
            sector: Sector {
                centre: axis,
                reach: (clearance + reach).min(PI),
            },
            ..extent
        }
    }

    pub fn rows_needed(&self, len: usize) -> usize {
        let half = 0.5 * len as f64;
        let turn = self.sector.reach * half;
        let fall = self.least_decay * half;
        let oscillation = turn.min((DECAY_TAIL * (fall + turn * turn / fall)).sqrt());
        let spread = (oscillation * oscillation + DECAY_TAIL * self.most_decay * half).sqrt();
        let images = if self.view == View::Mirrored { 2 } else { 1 };
        images * self.parameters + (spread + SPARE_ROWS) as usize
    }

    /// The rows of the summary: a whole number of vectors if possible.
    pub fn rows(&self, len: usize) -> usize {
        self.rows_needed(len).next_multiple_of(4).min(most_rows(len))
    }

    /// Whether one summary can hold all that a record of this length says about the extent.
    pub fn can_be_summarized(&self, len: usize) -> bool {
        !is_short(len) && self.rows_needed(len) <= most_rows(len)
    }
}

/// Whether a record is too short to be summarized, or to tell one cluster from another.
pub fn is_short(len: usize) -> bool {
    len <= SHORT_RECORD
}

fn most_rows(len: usize) -> usize {
    ((STABLE_DEGREE * (len as f64).sqrt()) as usize).min(MOST_ROWS)
}
