//! Checks the options that bear on the choice of model.

use super::nodes::{check_nodes, check_size, exponent};
use crate::error::{Result, refuse};
use crate::limits::{MAX_FALSE_ALARM, MAX_TOLERANCE, check_probe_count};
use crate::options::Options;

/// `n_nodes` is the number of the multiplicities given.
pub fn check(n_samples: usize, real: bool, n_nodes: usize, options: &Options) -> Result<()> {
    if let Some(share) = options.tolerance.filter(|share| !(0.0..=MAX_TOLERANCE).contains(share)) {
        refuse!(
            InvalidOption,
            "the tolerance is {share}: it is a share of a line's rms, from 0 to {MAX_TOLERANCE}"
        );
    }
    if let Some(chance) = options
        .false_alarm
        .filter(|&chance| !(chance > 0.0 && chance <= MAX_FALSE_ALARM))
    {
        refuse!(
            InvalidOption,
            "the false-alarm rate is {chance}: it is a chance above 0 and up to {MAX_FALSE_ALARM}"
        );
    }
    if options.max_nodes == Some(0) {
        refuse!(InvalidOption, "the largest number of nodes is 0: it must be at least 1");
    }
    if let Some(most) = options.max_nodes.filter(|&most| most < n_nodes) {
        refuse!(
            InvalidOption,
            "{n_nodes} multiplicities exceed the largest number of nodes, {most}: drop one of the two"
        );
    }
    check_probe_count(options.probe_nodes.len(), options.n_channels())?;
    check_nodes("probe", options.probe_nodes.iter().copied())?;
    for (index, &probe) in options.probe_nodes.iter().enumerate() {
        let (_, decay) = exponent(probe, real);
        check_size("probe", index, decay, n_samples)?;
    }
    Ok(())
}
