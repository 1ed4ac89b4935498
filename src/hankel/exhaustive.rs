//! The paper's exhaustive search: the candidate with the least `sum |f_k|` over the first `d`
//! undecimated Hankel equations.
//!
//! The search runs depth first, a node to a level, so the factors of all nodes but the last are applied
//! once for many candidates. The sum is the same across an orbit, so one member stands for all.

use num_complex::Complex64;

use super::candidates::{Alias, Candidates};
use super::frame::normalize;
use crate::error::{Result, refuse};
use crate::limits::MAX_CANDIDATES;
use crate::model::Multiplicities;

/// Refuses a search through too many candidates.
pub fn check_size(count: f64) -> Result<()> {
    if count > MAX_CANDIDATES as f64 {
        refuse!(
            LimitExceeded,
            "the exhaustive search would try {count:.1e} candidates and the limit is {:e}: \
             lower the decimation, or prune by a close initial guess",
            MAX_CANDIDATES as f64
        );
    }
    Ok(())
}

/// The best of all candidates.
pub fn search(samples: &[Complex64], shape: &Multiplicities, all: &[Candidates]) -> Result<Vec<Complex64>> {
    check_size(all.iter().map(Candidates::count).sum())?;
    let mut first = samples[..2 * shape.order()].to_vec();
    normalize(&mut first);
    let mut levels = vec![first; shape.n_nodes() + 1];
    let mut search = Search {
        shape: shape.as_slice(),
        aliases: Vec::new(),
        least: f64::INFINITY,
        best: Vec::new(),
    };
    for candidates in all {
        search.descend(candidates, &mut levels);
    }
    Ok(search.best)
}

struct Search<'a> {
    shape: &'a [usize],
    /// The aliases of the nodes chosen so far.
    aliases: Vec<Alias>,
    least: f64,
    best: Vec<Complex64>,
}

impl Search<'_> {
    /// The first of `levels` holds the samples after the factors of the nodes chosen so far.
    fn descend(&mut self, candidates: &Candidates, levels: &mut [Vec<Complex64>]) {
        let [filtered, deeper @ ..] = levels else { return };
        let index = self.aliases.len();
        if index == self.shape.len() {
            let residual: f64 = filtered.iter().map(|value| value.norm_sqr().sqrt()).sum();
            if residual < self.least && candidates.admits(&self.aliases) {
                (self.least, self.best) = (residual, candidates.nodes(&self.aliases));
            }
            return;
        }
        for alias in candidates.open_aliases(index) {
            let (node, next) = (candidates.node(index, alias), &mut deeper[0]);
            next.clone_from(filtered);
            for _ in 0..self.shape[index] {
                for k in 1..next.len() {
                    next[k - 1] = next[k] - node * next[k - 1];
                }
                next.pop();
            }
            self.aliases.push(alias);
            self.descend(candidates, deeper);
            self.aliases.pop();
        }
    }
}
