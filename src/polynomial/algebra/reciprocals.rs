//! Negative powers. The reciprocal of a variable becomes a variable of its own, with the equation `x u = 1`.
//!
//! Multiplying through would add roots and curves where `x = 0`, which only a tolerance could tell from true ones.

use std::collections::BTreeSet;

use num_complex::Complex64;

use super::terms::{Monomial, Polynomial, RECIPROCAL};
use crate::error::{Result, refuse};
use crate::limits::MAX_VARIABLES;

/// The variables that have negative powers, in ascending order. Their reciprocals follow all other variables.
#[derive(Default)]
pub struct Reciprocals(Vec<u16>);

impl Reciprocals {
    /// Those of several systems in the same variables.
    pub fn of(systems: &[&[Polynomial]]) -> Result<Self> {
        let powers = systems
            .iter()
            .copied()
            .flatten()
            .flat_map(Polynomial::monomials)
            .flat_map(|monomial| &monomial.0);
        let variables: BTreeSet<u16> = powers.filter_map(|power| power.0.checked_sub(RECIPROCAL)).collect();
        if systems
            .iter()
            .any(|system| system.len() + variables.len() > MAX_VARIABLES)
        {
            refuse!(
                LimitExceeded,
                "a variable with negative powers counts twice, and the limit is {MAX_VARIABLES}"
            );
        }
        Ok(Self(variables.into_iter().collect()))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The system with no negative power.
    pub fn clear(&self, equations: &[Polynomial]) -> Vec<Polynomial> {
        let index = |variable: u16| match variable.checked_sub(RECIPROCAL) {
            Some(base) => (equations.len() + self.0.partition_point(|&earlier| earlier < base)) as u16,
            None => variable,
        };
        let rename = |powers: &[(u16, u16)]| Monomial(powers.iter().map(|&(j, power)| (index(j), power)).collect());
        let renamed = equations
            .iter()
            .map(|each| each.terms().map(|(term, value)| (rename(&term.0), value)).collect());
        let ties = self.0.iter().map(|&variable| {
            let product = rename(&[(variable, 1), (variable + RECIPROCAL, 1)]);
            Polynomial::from_iter([(product, Complex64::ONE), (Monomial::default(), -Complex64::ONE)])
        });
        renamed.chain(ties).collect()
    }

    /// A point of the original system as one of the cleared system.
    pub fn extend(&self, point: &[Complex64]) -> Vec<Complex64> {
        point
            .iter()
            .copied()
            .chain(self.0.iter().map(|&variable| point[usize::from(variable)].finv()))
            .collect()
    }
}
