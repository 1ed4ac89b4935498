//! The data of one cluster, with all other nodes subtracted.

use crate::error::Result;
use crate::estimate::basis::{Basis, Extent, Summary};
use crate::estimate::fit::Fit;
use crate::estimate::problem::{Data, Problem};

pub enum Isolated<'a> {
    Summary(Summary),
    Samples(Data<'a>),
}

impl<'a> Isolated<'a> {
    /// `leftover` is what the whole fit leaves. With no extent, the cluster may roam anywhere.
    pub fn new(
        problem: &Problem<'a>,
        fit: &Fit,
        leftover: &Data,
        members: &[usize],
        extent: Option<&Extent>,
    ) -> Result<Self> {
        if let Some(&extent) = extent.filter(|extent| extent.can_be_summarized(leftover.len())) {
            let mut summary = Summary::new(leftover, extent, problem.budget)?;
            let (nodes, coefficients) = fit.part(members);
            summary.add(&nodes, &coefficients);
            return Ok(Self::Summary(summary));
        }
        let others: Vec<usize> = (0..fit.nodes.len()).filter(|index| !members.contains(index)).collect();
        let (nodes, coefficients) = fit.part(&others);
        let mut data = problem.data.minus((&nodes, &coefficients), problem.budget)?;
        // After this many time constants a decay has left nothing that a double can show.
        let life = -f64::EPSILON.ln();
        data.truncate(extent.map_or(usize::MAX, |extent| (life / extent.least_decay).max(life) as usize));
        Ok(Self::Samples(data))
    }

    pub fn basis(&self) -> Basis<'_> {
        match self {
            Self::Summary(summary) => Basis::Summary(summary),
            Self::Samples(data) => Basis::Samples(data),
        }
    }
}
