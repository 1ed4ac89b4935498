//! The part of the plane that a cluster's nodes may roam, and the rows a summary needs to cover it.

use super::problem::{Arc, Problem};
use super::term::offset;

/// A record this short is its own summary.
pub const SHORT_RECORD: usize = 64;

/// Rows past those that the nodes fill. They hold all but 1e-4 of the information that is left, and
/// expose a wrong fit.
const SPARE_ROWS: f64 = 6.0;

/// A decay of `g` over half the record leaves `e^-16` of its energy past degree `sqrt(16 g)`.
const DECAY_TAIL: f64 = 16.0;

/// How a window sees the record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// A complex record.
    Complex,
    /// A real record far from the axis, where mirror images are only more interference.
    OneSided,
    /// A real record round angle 0 or pi, where nodes are fitted together with their mirror images.
    Mirrored,
}

#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub view: View,
    pub arc: Arc,
    /// The least decay expected. Fast decays spread over many bins, yet need few rows.
    pub least_decay: f64,
    /// The largest decay or growth allowed.
    pub most_decay: f64,
    /// The paper's `R`, for the richest model to be fitted.
    pub parameters: usize,
}

/// Whether windows hold the samples themselves.
pub fn is_short(problem: &Problem) -> bool {
    problem.record.len() <= SHORT_RECORD
}

/// Past this degree the polynomials are so small at the record's ends that raising the degree is unstable.
fn most_rows(problem: &Problem) -> usize {
    (5.0 * problem.length().sqrt()) as usize
}

impl Extent {
    fn rows_needed(&self, problem: &Problem) -> usize {
        let half = 0.5 * problem.length();
        let (turn, fall) = (self.arc.reach * half, self.least_decay * half);
        let oscillation = turn.min((DECAY_TAIL * (fall + turn * turn / fall)).sqrt());
        let spread = (oscillation * oscillation + DECAY_TAIL * self.most_decay * half).sqrt();
        let images = if self.view == View::Mirrored { 2 } else { 1 };
        images * self.parameters + (spread + SPARE_ROWS) as usize
    }

    /// The rows of the summary: a whole number of vectors if possible.
    pub fn rows(&self, problem: &Problem) -> usize {
        if is_short(problem) {
            problem.record.len()
        } else {
            self.rows_needed(problem).next_multiple_of(4).min(most_rows(problem))
        }
    }

    /// Whether one summary can hold all that the record says about this extent.
    pub fn fits(&self, problem: &Problem) -> bool {
        is_short(problem) || self.rows_needed(problem) <= most_rows(problem)
    }

    pub fn covers(&self, other: &Self) -> bool {
        self.view == other.view
            && offset(other.arc.centre, self.arc.centre).abs() + other.arc.reach <= self.arc.reach
            && self.least_decay <= other.least_decay
            && self.most_decay >= other.most_decay
            && self.parameters >= other.parameters
    }

    /// A little larger, so that the summary outlasts small moves of the nodes.
    pub fn with_slack(self) -> Self {
        let arc = Arc { reach: 1.2 * self.arc.reach, ..self.arc };
        Self { arc, least_decay: self.least_decay / 1.5, most_decay: 1.5 * self.most_decay, ..self }
    }
}
