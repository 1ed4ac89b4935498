//! Whether a singular root is isolated, by the local dimension test of Bates, Hauenstein, Peterson and Sommese.
//!
//! An isolated root draws as many paths as its multiplicity. So a point whose multiplicity is greater than the number
//! of paths that can have led to it lies on a curve or surface, whatever branches meet there.

use num_complex::Complex64;

use super::dual_space::{Multiplicity, multiplicity};
use super::functionals::Chains;
use super::meeting::End;
use super::probe::finds_curve;
use crate::polynomial::algebra::newton::Local;
use crate::polynomial::algebra::terms::{Monomial, Polynomial};
use crate::polynomial::target::Target;

/// Rounding can make a root and its close neighbours look like one of this much more multiplicity than it has paths.
const SPARE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// With this multiplicity.
    Isolated(usize),
    NotIsolated,
    Unsettled,
}

pub struct Isolation<'a> {
    target: &'a Target,
    chains: Option<Chains>,
    is_curve_free: bool,
}

impl<'a> Isolation<'a> {
    pub fn new(target: &'a Target) -> Self {
        Self {
            target,
            chains: Chains::new(&target.equations),
            is_curve_free: is_curve_free(&target.equations),
        }
    }

    /// The verdict on the end of so many paths. Those `missing` may have been bound for it too.
    pub fn judge(&self, end: &End, paths: usize, missing: usize) -> Verdict {
        let root = self.with_exact_zeros(end);
        let up_to = |bound: usize| match &self.chains {
            Some(chains) => multiplicity(chains, &root, end.error, bound.saturating_add(SPARE)),
            None => Multiplicity::Unknown,
        };
        let is_by_curve = || !self.is_curve_free && finds_curve(&self.target.program, &end.point);
        match up_to(paths) {
            // The end is only close to where its paths meet, and that may be on the curve.
            Multiplicity::Exactly(count) if count < paths && is_by_curve() => Verdict::Unsettled,
            Multiplicity::Exactly(count) => Verdict::Isolated(count),
            // All that is known is that the paths are too few.
            Multiplicity::PastBound if self.is_curve_free => Verdict::Isolated(paths + 1),
            Multiplicity::Unknown if self.is_curve_free => Verdict::Isolated(paths),
            Multiplicity::PastBound if missing == 0 => Verdict::NotIsolated,
            // The missing paths may be too many to count up to, and a curve that can be followed is proof enough.
            _ if is_by_curve() => Verdict::NotIsolated,
            Multiplicity::Unknown => Verdict::Unsettled,
            Multiplicity::PastBound => match up_to(paths.saturating_add(missing)) {
                Multiplicity::Exactly(count) => Verdict::Isolated(count),
                Multiplicity::PastBound => Verdict::NotIsolated,
                Multiplicity::Unknown => Verdict::Unsettled,
            },
        }
    }

    /// The end with zeros for the coordinates that are lost in its error, if it is then still a root.
    fn with_exact_zeros(&self, end: &End) -> Vec<Complex64> {
        let clean = |x: &Complex64| {
            if x.norm() <= end.tolerance() {
                Complex64::ZERO
            } else {
                *x
            }
        };
        let local = Local::at(&self.target.program, end.point.iter().map(clean).collect());
        if local.is_root(4.0 * end.error) {
            local.point
        } else {
            end.point.clone()
        }
    }
}

/// Whether the monomials alone rule a curve out. It would reach infinity, where the terms of highest degree vanish,
/// and they cannot if they force one variable after another to be zero.
fn is_curve_free(equations: &[Polynomial]) -> bool {
    let highest = |equation: &Polynomial| {
        let degree = equation.degree();
        equation
            .monomials()
            .filter(|monomial| monomial.degree() == degree)
            .map(Monomial::variables)
            .collect()
    };
    let (forms, mut zeros): (Vec<Vec<u64>>, u64) = (equations.iter().map(highest).collect(), 0);
    let lone_power = |form: &[u64], zeros: u64| {
        let mut left = form.iter().copied().filter(|term| term & zeros == 0);
        left.next()
            .filter(|term| term.count_ones() == 1 && left.next().is_none())
    };
    while let Some(variable) = forms.iter().find_map(|form| lone_power(form, zeros)) {
        zeros |= variable;
    }
    zeros.count_ones() as usize == equations.len()
}
