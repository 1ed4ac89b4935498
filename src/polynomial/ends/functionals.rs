//! Sums of derivatives at a point, and their values on a system's monomials.
//!
//! A functional `L` that vanishes on constants is fixed by its weights `w[k, j]`, which say that `L((x_k - p_k) g)` is
//! the sum over `j` of `w[k, j] L_j(g)`, where the `L_j` are earlier functionals and `L_0` is the value at the point
//! `p`. So its value on a monomial follows from those on the monomial with one factor less.

use std::collections::BTreeMap;

use num_complex::Complex64;

use super::blurred::Blurred;
use crate::limits::MAX_MONOMIALS;
use crate::polynomial::algebra::terms::Polynomial;

/// How far the copies of a coefficient move, against its size: well past the rounding in a sum of terms.
const COEFFICIENT_BLUR: f64 = 8.0 * f64::EPSILON;
/// How far the copies of the point move, against its estimated error.
const POINT_BLUR: f64 = 4.0;

#[derive(Clone, Copy)]
pub struct Weight {
    pub variable: usize,
    pub functional: usize,
    pub value: Blurred,
}

/// A system as chains of monomials, each a variable times the one before. The first monomial is 1.
pub struct Chains {
    /// The earlier monomial and the variable, for each after the first.
    links: Vec<(usize, usize)>,
    /// The coefficient and the monomial of each term.
    equations: Vec<Vec<(Blurred, usize)>>,
}

impl Chains {
    /// `None` if they take too many monomials.
    pub fn new(equations: &[Polynomial]) -> Option<Self> {
        let (mut links, mut known) = (Vec::new(), BTreeMap::new());
        let (mut chained, mut indices) = (vec![Vec::new(); equations.len()], equations.len()..);
        for (equation, terms) in equations.iter().zip(&mut chained) {
            for ((monomial, coefficient), index) in equation.terms().zip(&mut indices) {
                let factors = monomial
                    .powers()
                    .flat_map(|(variable, power)| std::iter::repeat_n(variable, power));
                let last = factors.fold(0, |earlier, variable| {
                    *known.entry((earlier, variable)).or_insert_with(|| {
                        links.push((earlier, variable));
                        links.len()
                    })
                });
                if links.len() > MAX_MONOMIALS {
                    return None;
                }
                terms.push((
                    Blurred::new(coefficient, COEFFICIENT_BLUR * coefficient.norm(), index),
                    last,
                ));
            }
        }
        Some(Self {
            links,
            equations: chained,
        })
    }

    pub fn len(&self) -> usize {
        self.links.len() + 1
    }
}

/// The functionals found so far at one point.
pub struct Functionals<'a> {
    chains: &'a Chains,
    point: Vec<Blurred>,
    /// The unit of each variable.
    scales: Vec<Blurred>,
    /// Of each functional, on each monomial.
    values: Vec<Vec<Blurred>>,
}

impl<'a> Functionals<'a> {
    /// Only the value at the point. A coordinate that is exactly zero is taken to have no error.
    pub fn new(chains: &'a Chains, point: &[Complex64], error: f64) -> Self {
        let blur = |x: &Complex64| {
            if *x == Complex64::ZERO {
                0.0
            } else {
                POINT_BLUR * error * (1.0 + x.norm())
            }
        };
        let scales = point.iter().map(|x| Blurred::exact(x.norm().max(1.0))).collect();
        let point = point
            .iter()
            .enumerate()
            .map(|(index, x)| Blurred::new(*x, blur(x), index))
            .collect();
        let mut functionals = Self {
            chains,
            point,
            scales,
            values: Vec::new(),
        };
        functionals
            .values
            .push(functionals.on_monomials(Blurred::exact(1.0), &[]));
        functionals
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn push(&mut self, weights: &[Weight]) {
        self.values.push(self.on_monomials(Blurred::default(), weights));
    }

    /// The value of the functional with this one weight on each equation.
    pub fn on_equations(&self, weight: Weight) -> impl Iterator<Item = Blurred> {
        let values = self.on_monomials(Blurred::default(), &[weight]);
        self.chains.equations.iter().map(move |terms| {
            terms.iter().fold(Blurred::default(), |sum, &(coefficient, monomial)| {
                sum + coefficient * values[monomial]
            })
        })
    }

    fn on_monomials(&self, on_one: Blurred, weights: &[Weight]) -> Vec<Blurred> {
        let mut values = vec![on_one];
        for &(earlier, variable) in &self.chains.links {
            let own = weights.iter().filter(|weight| weight.variable == variable);
            let add = |sum: Blurred, weight: &Weight| sum + weight.value * self.values[weight.functional][earlier];
            let derived = own.fold(Blurred::default(), add);
            values.push(self.point[variable] * values[earlier] + self.scales[variable] * derived);
        }
        values
    }
}
