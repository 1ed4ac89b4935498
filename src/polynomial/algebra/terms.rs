//! Polynomials as sums of terms, and the arithmetic that expands products of them.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_complex::Complex64;

use crate::limits::MAX_VARIABLES;

/// A sum that is this small against its parts is their rounding error. Kept, the `x^2` left over from
/// `0.1*x^2 + 0.2*x^2 - 0.3*x^2` would add a huge root.
const CANCELLED: f64 = 2.0 * f64::EPSILON;

/// Added to the index of a variable, this stands for its reciprocal.
pub const RECIPROCAL: u16 = MAX_VARIABLES as u16;

/// A product of powers, as `(variable, exponent)` by ascending variable. No exponent is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial(pub Vec<(u16, u16)>);

impl Monomial {
    pub fn powers(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.0
            .iter()
            .map(|&(variable, exponent)| (variable.into(), exponent.into()))
    }

    pub fn degree(&self) -> usize {
        self.powers().map(|(_, exponent)| exponent).sum()
    }

    /// A bit for each variable that occurs. None may be a reciprocal.
    pub fn variables(&self) -> u64 {
        self.powers().fold(0, |set, (variable, _)| set | 1 << variable)
    }

    pub fn reciprocal(&self) -> Self {
        let inverted = self
            .0
            .iter()
            .map(|&(variable, exponent)| ((variable + RECIPROCAL) % (2 * RECIPROCAL), exponent));
        Self(inverted.collect()).times(&Self::default())
    }

    /// This monomial with one factor less of its `rank`-th variable.
    pub fn lowered(&self, rank: usize) -> Self {
        let mut powers = self.0.clone();
        powers[rank].1 -= 1;
        powers.retain(|&(_, exponent)| exponent > 0);
        Self(powers)
    }

    fn times(&self, other: &Self) -> Self {
        let mut powers = [&self.0[..], &other.0[..]].concat();
        powers.sort_unstable();
        powers.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            kept.1 += if same { later.1 } else { 0 };
            same
        });
        for inverse in powers.partition_point(|power| power.0 < RECIPROCAL)..powers.len() {
            if let Ok(base) = powers.binary_search_by_key(&(powers[inverse].0 - RECIPROCAL), |power| power.0) {
                let common = powers[base].1.min(powers[inverse].1);
                powers[base].1 -= common;
                powers[inverse].1 -= common;
            }
        }
        powers.retain(|&(_, exponent)| exponent > 0);
        Self(powers)
    }
}

/// A sum of distinct monomials. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial(BTreeMap<Monomial, Complex64>);

impl Polynomial {
    pub fn constant(value: Complex64) -> Self {
        Self::from_iter([(Monomial::default(), value)])
    }

    pub fn variable(index: u16) -> Self {
        Self::from_iter([(Monomial(vec![(index, 1)]), Complex64::ONE)])
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, Complex64)> + Clone {
        self.0.iter().map(|(monomial, &coefficient)| (monomial, coefficient))
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.0.keys()
    }

    pub fn has_constant(&self) -> bool {
        self.0.contains_key(&Monomial::default())
    }

    pub fn n_terms(&self) -> usize {
        self.0.len()
    }

    pub fn degree(&self) -> usize {
        self.0.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Complex64> {
        (self.degree() == 0).then(|| self.0.values().sum())
    }

    pub fn is_finite(&self) -> bool {
        self.0.values().all(|coefficient| coefficient.is_finite())
    }

    pub fn add(&mut self, other: Self) {
        other
            .0
            .into_iter()
            .for_each(|(monomial, coefficient)| self.add_term(monomial, coefficient));
    }

    /// The degree of the product must fit an exponent.
    pub fn times(&self, other: &Self) -> Self {
        self.terms()
            .flat_map(|(left, a)| other.terms().map(move |(right, b)| (left.times(right), a * b)))
            .collect()
    }

    pub fn map(&self, change: impl Fn(&Monomial, Complex64) -> Complex64) -> Self {
        self.terms()
            .map(|(monomial, coefficient)| (monomial.clone(), change(monomial, coefficient)))
            .collect()
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: Complex64) {
        match self.0.entry(monomial) {
            _ if coefficient == Complex64::ZERO => {}
            Entry::Vacant(entry) => _ = entry.insert(coefficient),
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += coefficient;
                if entry.get().is_finite() && entry.get().norm() <= CANCELLED * coefficient.norm() {
                    entry.remove();
                }
            }
        }
    }
}

impl FromIterator<(Monomial, Complex64)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Complex64)>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms
            .into_iter()
            .for_each(|(monomial, coefficient)| sum.add_term(monomial, coefficient));
        sum
    }
}
