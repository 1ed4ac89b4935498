//! All that is said of a fit.

use super::advice::Cause;
use super::errors::Estimate;
use crate::estimate::problem::Node;
use crate::estimate::search::Alternative;
use crate::estimate::starts::homotopy::Paths;
use crate::kernels::ResidualSize;
use crate::solution::Warnings;

pub struct Verdict {
    /// One for each of the fit's nodes.
    pub estimates: Vec<Estimate>,
    pub causes: Vec<Cause>,
    pub rival: Option<Alternative>,
    /// What the fit leaves of each channel.
    pub sizes: Vec<ResidualSize>,
    pub paths: Paths,
    /// For each probe, channel after channel, the amplitude above which a line there would have been listed.
    pub limits: Vec<f64>,
}

impl Verdict {
    /// Records a cause for doubt, which concerns the nodes with these indices and may concern none.
    pub fn doubt(&mut self, cause: Cause, nodes: impl IntoIterator<Item = usize>) {
        for index in nodes {
            add_once(&mut self.estimates[index].causes, cause);
        }
        add_once(&mut self.causes, cause);
    }

    pub fn doubt_all(&mut self, cause: Cause) {
        self.doubt(cause, 0..self.estimates.len());
    }

    /// Takes back the causes that meet a test.
    pub fn withdraw(&mut self, is_withdrawn: impl Fn(Cause) -> bool) {
        self.causes.retain(|&cause| !is_withdrawn(cause));
        for estimate in &mut self.estimates {
            estimate.causes.retain(|&cause| !is_withdrawn(cause));
        }
    }

    pub fn warnings(&self) -> Warnings {
        self.causes.iter().map(Cause::warning).collect()
    }

    pub fn nodes(&self) -> Vec<Node> {
        self.estimates.iter().map(|estimate| estimate.node).collect()
    }
}

fn add_once(causes: &mut Vec<Cause>, cause: Cause) {
    if !causes.contains(&cause) {
        causes.push(cause);
    }
}
