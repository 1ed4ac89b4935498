//! The paper's multiplicity vector `D`.

use std::fmt;

use crate::error::{Result, refuse};
use crate::limits::{MAX_MULTIPLICITY, MAX_NODES};

/// How many coefficients each node has. There is at least one node, and all is within the limits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiplicities(Vec<usize>);

impl Multiplicities {
    pub fn new(values: &[u32]) -> Result<Self> {
        let count = values.len();
        if count == 0 {
            refuse!(
                InvalidMultiplicity,
                "no multiplicities were given: one for each node is needed"
            );
        }
        if count > MAX_NODES {
            refuse!(LimitExceeded, "{count} nodes are too many: the limit is {MAX_NODES}");
        }
        for (index, &value) in values.iter().enumerate() {
            if value == 0 {
                refuse!(
                    InvalidMultiplicity,
                    "the multiplicity at index {index} is 0: each must be at least 1"
                );
            }
            if value > MAX_MULTIPLICITY {
                refuse!(
                    LimitExceeded,
                    "the multiplicity at index {index} is {value}: the limit is {MAX_MULTIPLICITY}"
                );
            }
        }
        Ok(Self(values.iter().map(|&value| value as usize).collect()))
    }

    pub fn as_slice(&self) -> &[usize] {
        &self.0
    }

    /// The paper's `s`.
    pub fn n_nodes(&self) -> usize {
        self.0.len()
    }

    /// The paper's `d`: the number of coefficients, and the degree of the Prony polynomial.
    pub fn order(&self) -> usize {
        self.0.iter().sum()
    }

    /// The paper's `R = d + s`.
    pub fn n_parameters(&self) -> usize {
        self.order() + self.n_nodes()
    }

    /// Refuses a record shorter than the `2d` samples that determine the model.
    pub fn check_length(&self, n_samples: usize) -> Result<()> {
        let needed = 2 * self.order();
        if n_samples < needed {
            refuse!(
                TooFewSamples,
                "{n_samples} samples are too few for multiplicities {self}: {needed} are needed"
            );
        }
        Ok(())
    }
}

impl fmt::Display for Multiplicities {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<String> = self.0.iter().map(usize::to_string).collect();
        write!(f, "({})", entries.join(", "))
    }
}
