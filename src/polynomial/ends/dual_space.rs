//! The multiplicity of a root: the number of independent sums of derivatives there that vanish on every multiple of
//! the equations. It is finite exactly if the root is isolated.
//!
//! They are found order by order, by Mourrain's integration, whose matrices grow with the multiplicity and not with the
//! number of monomials, as Macaulay's do. Each functional found offers a new weight for each variable. Weights make
//! a functional if they commute and it vanishes on the equations, so each dependence among their columns is one more.

use num_complex::Complex64;

use super::blurred::Blurred;
use super::functionals::{Chains, Functionals, Weight};
use crate::limits::MAX_MULTIPLICITY_WORK;

/// The work that is charged for each value kept, so that the limit on work holds them to some hundred megabytes.
const KEEPING: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiplicity {
    Exactly(usize),
    PastBound,
    /// The work or the range of doubles ran out.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Row {
    Equation(usize),
    /// Two variables, in either order, must give the same share of this functional.
    Commutator {
        functional: usize,
        variables: [u8; 2],
    },
    /// No condition: how much of this weight's column the sum holds.
    Weight {
        functional: usize,
        variable: u8,
    },
}

/// The entries that are not exactly zero, by ascending row.
struct Column(Vec<(Row, Blurred)>);

/// The multiplicity at a root whose coordinates have this error, if it is at most `bound`.
pub fn multiplicity(chains: &Chains, root: &[Complex64], error: f64, bound: usize) -> Multiplicity {
    let mut functionals = Functionals::new(chains, root, error);
    let (mut newest, mut pivots, mut work) = (vec![Vec::new()], Vec::<(Row, Column)>::new(), 0);
    while !newest.is_empty() {
        let mut columns = Vec::new();
        for (functional, weights) in (functionals.len() - newest.len()..).zip(&newest) {
            for variable in 0..root.len() {
                let mut column = Column::new(&functionals, functional, variable, weights);
                work += chains.len()
                    + pivots
                        .iter()
                        .map(|(row, pivot)| column.eliminate(*row, pivot))
                        .sum::<usize>();
                if work > MAX_MULTIPLICITY_WORK || !column.0.iter().all(|(_, entry)| entry.is_finite()) {
                    return Multiplicity::Unknown;
                }
                columns.push(column);
            }
        }
        while let Some((index, row)) = largest_condition(&columns) {
            let pivot = columns.swap_remove(index);
            work += columns
                .iter_mut()
                .map(|column| column.0.len() + column.eliminate(row, &pivot))
                .sum::<usize>();
            if work > MAX_MULTIPLICITY_WORK {
                return Multiplicity::Unknown;
            }
            pivots.push((row, pivot));
        }
        if functionals.len() + columns.len() > bound {
            return Multiplicity::PastBound;
        }
        newest = columns.iter().map(Column::weights).collect();
        for weights in &newest {
            work += chains.len() * (KEEPING + weights.len() / root.len());
            if work > MAX_MULTIPLICITY_WORK {
                return Multiplicity::Unknown;
            }
            functionals.push(weights);
        }
    }
    Multiplicity::Exactly(functionals.len())
}

/// The column and row of the largest condition that surely does not hold.
fn largest_condition(columns: &[Column]) -> Option<(usize, Row)> {
    let sizes = columns.iter().enumerate().flat_map(|(index, column)| {
        let conditions = column
            .0
            .iter()
            .take_while(|(row, _)| !matches!(row, Row::Weight { .. }));
        conditions.filter_map(move |&(row, entry)| Some((entry.significant_size()?, index, row)))
    });
    sizes
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, index, row)| (index, row))
}

impl Column {
    /// The conditions on the weight of a variable and a functional, which itself has `weights`.
    fn new(functionals: &Functionals, functional: usize, variable: usize, weights: &[Weight]) -> Self {
        let value = Blurred::exact(1.0);
        let equations = (0..).map(Row::Equation).zip(functionals.on_equations(Weight {
            variable,
            functional,
            value,
        }));
        let commutators = weights
            .iter()
            .filter(|weight| weight.variable != variable)
            .map(|weight| {
                let variables = [variable.min(weight.variable) as u8, variable.max(weight.variable) as u8];
                let entry = if variable < weight.variable {
                    weight.value
                } else {
                    -weight.value
                };
                (
                    Row::Commutator {
                        functional: weight.functional,
                        variables,
                    },
                    entry,
                )
            });
        let own = (
            Row::Weight {
                functional,
                variable: variable as u8,
            },
            value,
        );
        let mut entries: Vec<_> = equations.chain(commutators).chain([own]).collect();
        entries.retain(|(_, entry)| *entry != Blurred::default());
        entries.sort_unstable_by_key(|&(row, _)| row);
        Self(entries)
    }

    fn get(&self, row: Row) -> Option<Blurred> {
        self.0
            .binary_search_by_key(&row, |&(row, _)| row)
            .ok()
            .map(|index| self.0[index].1)
    }

    /// Clears a row with a multiple of `pivot`, and returns the work. What seems to be zero is carried along like any
    /// other number: dropped, it would leave the same error in all copies.
    fn eliminate(&mut self, row: Row, pivot: &Self) -> usize {
        let Some(factor) = self.get(row).and_then(|entry| Some(-entry / pivot.get(row)?)) else {
            return 1;
        };
        let mut sum = Vec::with_capacity(self.0.len().max(pivot.0.len()));
        let mut own = self.0.iter().copied().peekable();
        for &(at, entry) in &pivot.0 {
            sum.extend(std::iter::from_fn(|| own.next_if(|own| own.0 < at)));
            let entry = own.next_if(|own| own.0 == at).map_or(Blurred::default(), |own| own.1) + factor * entry;
            sum.extend((at != row).then_some((at, entry)));
        }
        sum.extend(own);
        self.0 = sum;
        self.0.len()
    }

    fn weights(&self) -> Vec<Weight> {
        let weight = |&(row, value): &(Row, Blurred)| match row {
            Row::Weight { functional, variable } => Some(Weight {
                variable: variable.into(),
                functional,
                value,
            }),
            _ => None,
        };
        self.0.iter().filter_map(weight).collect()
    }
}
