//! What a fit is computed on: the weighted samples, or a cluster's summary of them.
//!
//! Either gives a model's columns and the data as coordinates in an orthonormal frame, which is all that a fit needs.

mod columns;
mod extent;
mod gram;
mod metric;
mod polynomials;
mod samples;
mod summary;
#[cfg(test)]
mod tests;

pub use columns::Workspace;
pub use extent::{Extent, View, is_short};
pub use gram::{Gram, Jet};
pub use summary::Summary;

use num_complex::Complex64;
use pulp::Simd;

use super::problem::{Budget, Data, Domain, Node};
use crate::error::Result;

pub enum Basis<'a> {
    /// All of the record, or its head if the nodes have died away by then.
    Samples(&'a Data<'a>),
    Summary(&'a Summary),
}

impl Basis<'_> {
    pub fn channels(&self) -> usize {
        match self {
            Self::Samples(data) => data.channels.len(),
            Self::Summary(summary) => summary.channels(),
        }
    }

    /// The real numbers that are fitted, in all channels.
    pub fn numbers(&self) -> usize {
        match self {
            Self::Samples(data) => data.numbers(),
            Self::Summary(summary) => summary.numbers(),
        }
    }

    /// The energy of the record's strongest channel.
    pub fn strength(&self) -> f64 {
        match self {
            Self::Samples(data) => data.strength(),
            Self::Summary(summary) => summary.strength,
        }
    }

    /// Where the basis speaks for a node. None if that is anywhere.
    pub fn extent(&self) -> Option<&Extent> {
        match self {
            Self::Samples(_) => None,
            Self::Summary(summary) => Some(&summary.extent),
        }
    }

    /// Writes one channel's coordinates and the nodes' columns into the workspace, whose layout says where. Channels
    /// are asked for in order. Returns the energy that lies outside the frame and yet counts as cost.
    #[inline(always)]
    pub fn write<S: Simd>(
        &self,
        simd: S,
        channel: usize,
        nodes: &[Node],
        domain: &Domain,
        workspace: &mut Workspace,
        budget: &Budget,
    ) -> Result<f64> {
        match self {
            Self::Samples(data) => samples::write(&data.channels[channel], nodes, domain, workspace, budget),
            Self::Summary(summary) => summary.write(simd, channel, nodes, domain, workspace).map(|()| 0.0),
        }
    }

    /// A channel times `exp(-i centre k)` at some indices, for a model of this many parameters. A summary gives it
    /// without noise from other angles, and in the gaps too; `centre` must be its own.
    pub fn envelope(&self, channel: usize, centre: f64, parameters: usize, indices: &[usize]) -> Vec<Complex64> {
        match self {
            Self::Samples(data) => indices
                .iter()
                .map(|&k| data.channels[channel].sample(k) * Complex64::cis(-centre * k as f64))
                .collect(),
            Self::Summary(summary) => summary.envelope(channel, parameters, indices),
        }
    }
}
