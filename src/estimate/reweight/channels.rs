//! Channels in units of their own, which are scaled until their noise is alike.

use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Data, FEWEST_FREEDOM, Node, Problem};
use crate::estimate::residual::Residual;
use crate::kernels::Record;

/// Levels within this factor need no scaling. A tenth of error in a variance costs a hundredth of a level.
const LEVEL_SPREAD: f64 = 1.1;

/// The noise level of each channel: from what a fit leaves, or before any fit from the floor of its spectrum.
pub fn levels(problem: &Problem, best: Option<&Examined>) -> Result<Vec<f64>> {
    let Problem { data, domain, .. } = problem;
    let count = data.channels.len();
    let level = |(channel, record): (usize, &Record)| {
        let alone = Data::new(vec![record.clone()]);
        let own = problem.on(&alone);
        let level = match (best, domain.band) {
            (None, _) => Residual::new(&own, (&[], &[]), domain.len)?.spectrum.floor(),
            (Some(best), None) => {
                let shared = 0.5 * domain.nonlinear(best.nodes()) as f64 * (1.0 - 1.0 / count as f64);
                best.residual.sizes[channel].energy / (own.freedom(best.nodes()) + shared).max(FEWEST_FREEDOM)
            }
            (Some(best), Some(band)) => {
                let model = (
                    best.nodes(),
                    &best.fit.coefficients[channel * best.fit.coefficients.len() / count..],
                );
                Residual::new(&own, model, domain.len)?
                    .spectrum
                    .level_at(&Node::new(band.centre, 0.0, 1))
                    .value
            }
        };
        Ok(level.max(own.significance.rounding))
    };
    data.channels.iter().enumerate().map(level).collect()
}

/// The scales at which these levels are equal. None if they are as good as that already.
pub fn scales(data: &Data, levels: &[f64]) -> Option<Vec<f64>> {
    let [least, most] = [f64::min, f64::max].map(|pick| levels.iter().copied().reduce(pick).unwrap_or(0.0));
    let each = || data.channels.iter().zip(levels);
    let strongest = each()
        .map(|(record, level)| record.energy() / level)
        .fold(0.0, f64::max);
    // The strongest channel is read at unit size, unless its samples are so small that the scale would overflow.
    let room = each().map(|(record, level)| 0.5 * f64::MAX / record.scale().max(1.0) * level.sqrt());
    let common = room.fold((data.len() as f64 / strongest).sqrt(), f64::min);
    let scale = |(record, level): (&Record, &f64)| record.scale() * (common / level.sqrt());
    (most > LEVEL_SPREAD * least && least > 0.0).then(|| each().map(scale).collect())
}
