//! A whole model that a search arrived at, with the alternatives that it met on the way.

use super::cluster::{Cluster, all_terms};
use super::homotopy_starts::Paths;
use super::term::Term;

#[derive(Clone, Default)]
pub struct Fit {
    pub clusters: Vec<Cluster>,
    pub alternatives: Vec<Alternative>,
    pub paths: Paths,
    /// Whether the search was stopped while it still gained.
    pub unfinished: bool,
}

/// Another whole model that fits nearly as well.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub terms: Vec<Term>,
    /// The energy that it leaves beyond what the fit leaves.
    pub excess: f64,
    /// The noise level where the two differ.
    pub level: f64,
}

impl Fit {
    pub fn terms(&self) -> Vec<Term> {
        all_terms(&self.clusters)
    }
}
