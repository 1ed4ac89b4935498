//! A point of the paper's data space, as a caller hands it in.

use num_complex::Complex64;

use crate::error::{Result, refuse};
use crate::model::Multiplicities;

/// Finite nodes and coefficients, as many as their multiplicities call for.
pub struct Parameters<'a> {
    shape: Multiplicities,
    nodes: &'a [Complex64],
    coefficients: &'a [Complex64],
}

impl<'a> Parameters<'a> {
    pub fn new(nodes: &'a [Complex64], multiplicities: &[u32], coefficients: &'a [Complex64]) -> Result<Self> {
        let shape = Multiplicities::new(multiplicities)?;
        for (name, values, needed) in [
            ("node", nodes, shape.n_nodes()),
            ("coefficient", coefficients, shape.order()),
        ] {
            let given = values.len();
            if given != needed {
                refuse!(
                    InvalidArgument,
                    "multiplicities {shape} need {needed} {name}s, not {given}"
                );
            }
            if let Some(index) = values.iter().position(|value| !value.is_finite()) {
                refuse!(
                    NotFinite,
                    "the {name} at index {index} is {}: each must be finite",
                    values[index]
                );
            }
        }
        Ok(Self {
            shape,
            nodes,
            coefficients,
        })
    }

    pub fn shape(&self) -> &Multiplicities {
        &self.shape
    }

    pub fn nodes(&self) -> &'a [Complex64] {
        self.nodes
    }

    /// Each node with its coefficients, lowest power first.
    pub fn terms(&self) -> impl Iterator<Item = (Complex64, &'a [Complex64])> {
        let mut rest = self.coefficients;
        self.nodes
            .iter()
            .zip(self.shape.as_slice())
            .map(move |(&node, &multiplicity)| {
                let own;
                (own, rest) = rest.split_at(multiplicity);
                (node, own)
            })
    }
}
