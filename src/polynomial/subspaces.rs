//! Curves and surfaces of roots on which some variables are zero, as sparse systems often have.
//!
//! If setting variables to zero makes more equations vanish than that, too few are left to isolate a root. Whether
//! they have any shows once random hyperplanes make the system square again.

use std::collections::BTreeSet;

use num_complex::Complex64;

use super::algebra::generic;
use super::algebra::terms::{Monomial, Polynomial};

/// The sets of variables tried: all there are, for up to 10 variables.
const MAX_SETS: usize = 1 << 10;
/// The most slices. Each may take as long to solve as a smaller system, and the first usually has a root.
const MAX_SLICES: usize = 8;

/// Square systems whose roots, if they have any, are roots of `equations` that are not isolated.
pub fn slices(equations: &[Polynomial]) -> impl Iterator<Item = Vec<Polynomial>> {
    let terms = |equation: &Polynomial| equation.monomials().map(Monomial::variables).collect();
    let able: Vec<Vec<u64>> = equations
        .iter()
        .filter(|equation| !equation.has_constant())
        .map(terms)
        .collect();
    let (mut waiting, mut seen) = (BTreeSet::from([(0, 0_u64)]), BTreeSet::new());
    let sets = std::iter::from_fn(move || {
        let (size, zeros) = waiting.pop_first()?;
        // For one more equation to vanish, some variable of any of its remaining terms must.
        let survivor = |terms: &Vec<u64>| {
            terms
                .iter()
                .copied()
                .filter(|t| t & zeros == 0)
                .min_by_key(|t| t.count_ones())
        };
        let survivors: Vec<u64> = able.iter().filter_map(survivor).collect();
        let choices = survivors.iter().fold(0, |all, term| all | term);
        let larger = (0..equations.len())
            .filter(|j| choices >> j & 1 == 1)
            .map(|j| zeros | 1 << j);
        waiting.extend(
            larger
                .filter(|&set| size + 1 < able.len() && seen.insert(set))
                .map(|set| (size + 1, set)),
        );
        Some((able.len() - survivors.len() > size).then_some(zeros))
    });
    sets.take(MAX_SETS)
        .flatten()
        .filter_map(|zeros| slice(equations, zeros))
        .take(MAX_SLICES)
}

/// `None` if an equation is left a constant.
fn slice(equations: &[Polynomial], zeros: u64) -> Option<Vec<Polynomial>> {
    let mut slice = Vec::new();
    for equation in equations {
        let kept = equation
            .terms()
            .filter(|(monomial, _)| monomial.variables() & zeros == 0);
        let kept: Polynomial = kept
            .map(|(monomial, coefficient)| (monomial.clone(), coefficient))
            .collect();
        match (kept.n_terms(), kept.degree()) {
            (0, _) => {}
            (_, 0) => return None,
            _ => slice.push(kept),
        }
    }
    let (count, is_zero) = (equations.len(), |variable: &usize| zeros >> variable & 1 == 1);
    slice.extend(
        (0..count)
            .filter(is_zero)
            .map(|variable| Polynomial::variable(variable as u16)),
    );
    for row in slice.len()..count {
        let term = |variable: usize| (Monomial(vec![(variable as u16, 1)]), generic(row * count + variable));
        let terms = (0..count).filter(|variable| !is_zero(variable)).map(term);
        slice.push(terms.chain([(Monomial::default(), Complex64::ONE)]).collect());
    }
    Some(slice)
}
