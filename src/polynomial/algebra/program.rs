//! A system compiled for evaluation.
//!
//! Every monomial of the equations and of their derivatives gets a slot in one table, which is filled with one
//! product a slot. Values and derivatives are then sums of slots, so shared monomials are computed once.

use std::collections::BTreeMap;
use std::ops::Mul;

use num_complex::Complex64;

use super::terms::{Monomial, Polynomial};
use crate::error::{Result, refuse};
use crate::limits::MAX_MONOMIALS;

/// A coefficient, and the slot of its monomial.
pub type Term = (Complex64, usize);

/// The table holds 1, the variables, and then the products.
pub struct Program {
    dimension: usize,
    /// The earlier slots that each product multiplies.
    products: Vec<[usize; 2]>,
    /// For each equation in turn, its derivative by each variable and then its value.
    sums: Vec<Vec<Term>>,
}

impl Program {
    pub fn compile(equations: &[Polynomial]) -> Result<Self> {
        let dimension = equations.len();
        let mut program = Self {
            dimension,
            products: Vec::new(),
            sums: vec![Vec::new(); dimension * (dimension + 1)],
        };
        let mut slots = BTreeMap::new();
        for (row, equation) in (0..).step_by(dimension + 1).zip(equations) {
            for (monomial, coefficient) in equation.terms() {
                for (rank, (variable, exponent)) in monomial.powers().enumerate() {
                    let slot = program.slot(monomial.lowered(rank), &mut slots);
                    program.sums[row + variable].push((coefficient * exponent as f64, slot));
                }
                let slot = program.slot(monomial.clone(), &mut slots);
                program.sums[row + dimension].push((coefficient, slot));
                if program.table_len() > MAX_MONOMIALS {
                    refuse!(
                        LimitExceeded,
                        "the system and its derivatives need over {MAX_MONOMIALS} monomials"
                    );
                }
            }
        }
        Ok(program)
    }

    #[inline(always)]
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    #[inline(always)]
    pub fn table_len(&self) -> usize {
        1 + self.dimension + self.products.len()
    }

    pub fn n_terms(&self) -> usize {
        (0..self.dimension).map(|equation| self.value(equation).len()).sum()
    }

    #[inline(always)]
    pub fn derivative(&self, equation: usize, variable: usize) -> &[Term] {
        &self.sums[equation * (self.dimension + 1) + variable]
    }

    #[inline(always)]
    pub fn value(&self, equation: usize) -> &[Term] {
        self.derivative(equation, self.dimension)
    }

    /// Fills the table at a point, whose coordinates may be numbers, their sizes, or vector lanes.
    #[inline(always)]
    pub fn tabulate<T: Copy + Mul<Output = T>>(&self, one: T, point: &[T], table: &mut [T]) {
        table[0] = one;
        table[1..=self.dimension].copy_from_slice(point);
        for (slot, &[left, right]) in (1 + self.dimension..).zip(&self.products) {
            table[slot] = table[left] * table[right];
        }
    }

    /// Splits by halves, so that a monomial of high degree adds few slots.
    fn slot(&mut self, monomial: Monomial, slots: &mut BTreeMap<Monomial, usize>) -> usize {
        if let Some(&slot) = slots.get(&monomial) {
            return slot;
        }
        let halves = match monomial.0[..] {
            [] => return 0,
            [(variable, 1)] => return 1 + usize::from(variable),
            [(variable, exponent)] => [exponent / 2, exponent - exponent / 2].map(|half| vec![(variable, half)]),
            _ => <[_; 2]>::from(monomial.0.split_at(monomial.0.len() / 2)).map(<[_]>::to_vec),
        };
        let factors = halves.map(|half| self.slot(Monomial(half), slots));
        self.products.push(factors);
        slots.insert(monomial, self.table_len() - 1);
        self.table_len() - 1
    }
}
