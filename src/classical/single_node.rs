//! The paper's Algorithm 1. Its polynomial `q_p` is the Hankel system of one node, on the samples
//! `p, 2p, .., (d+1)p`.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::error::{Result, refuse};
use crate::hankel;
use crate::model::{Located, Multiplicities};
use crate::options::Options;

/// The node by Algorithm 1. The samples are finite. Without a guess, their spectrum picks the alias.
pub fn single_node(samples: &[Complex64], shape: &Multiplicities, options: &Options) -> Result<Located> {
    if shape.n_nodes() != 1 {
        refuse!(
            UnsupportedOption,
            "Algorithm 1 finds a single node, not {shape}: choose another algorithm"
        );
    }
    let step = decimation(samples.len(), shape, options)?;
    let roots = hankel::solve(&hankel::read_moments(&samples[step..], shape, step)?, shape)?;
    let turn = hankel::nearest_to_torus(&roots)?[0].arg();
    let guess = options
        .initial_nodes
        .as_ref()
        .map_or_else(|| hankel::centre(samples, step), |nodes| nodes[0].arg());
    let alias = ((guess * step as f64 - turn) / TAU).round();
    let nodes = vec![Complex64::cis((turn + TAU * alias) / step as f64)];
    Ok(Located {
        nodes,
        decimation: step,
        paths_tracked: roots.len(),
        paths_failed: roots.failed(),
    })
}

/// The paper's `floor(N / (d + 1))` reads past the end when `d + 1` divides `N`, so `N - 1` stands for `N`.
fn decimation(n_samples: usize, shape: &Multiplicities, options: &Options) -> Result<usize> {
    let largest = (n_samples - 1) / shape.n_parameters();
    let step = options.decimation.unwrap_or(largest.max(1));
    if step > largest {
        refuse!(
            TooFewSamples,
            "{n_samples} samples are too few for Algorithm 1 at decimation {step}: {} are needed",
            step.saturating_mul(shape.n_parameters()).saturating_add(1)
        );
    }
    Ok(step)
}
