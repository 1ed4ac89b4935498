//! The homotopy `(1 - t) f + t gamma g` from a start system `g` to the target `f`.

use num_complex::Complex64;
use pulp::Simd;

use crate::homotopy::{Complex, Family, Real, Rows};
use crate::polynomial::algebra::program::{Program, Term};
use crate::polynomial::start::products::Products;

/// Any angle but finitely many keeps the paths apart; a fixed one keeps results repeatable.
const GAMMA: Complex64 = Complex64::new(-0.574_665_3, 0.818_388_5);

/// Where the paths come from. One type for both kinds, so that the tracker is compiled once.
#[derive(Clone, Copy)]
pub enum Start<'a> {
    Products(&'a Products),
    Given(&'a Program),
}

#[derive(Clone, Copy)]
pub struct Blend<'a> {
    pub target: &'a Program,
    pub start: Start<'a>,
    /// Whether time is `1 - t`, which doubles resolve near the start system.
    pub reversed: bool,
}

impl Family for Blend<'_> {
    #[inline(always)]
    fn dimension(&self) -> usize {
        self.target.dimension()
    }

    #[inline(always)]
    fn scratch_len(&self) -> usize {
        self.target.table_len().max(match self.start {
            Start::Products(products) => products.scratch_len(),
            Start::Given(program) => program.table_len(),
        })
    }

    #[inline(always)]
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], time: Complex<S>, rows: &mut Rows<S>, table: &mut [Complex<S>]) {
        let simd = time.simd();
        match self.start {
            Start::Products(products) => products.evaluate(simd, point, rows, table),
            Start::Given(program) => evaluate_given(simd, program, point, rows, table),
        }
        let (one, gamma) = (Complex::splat(simd, Complex64::ONE), Complex::splat(simd, GAMMA));
        let (progress, left) = if self.reversed {
            (time, one - time)
        } else {
            (one - time, time)
        };
        let (weight, direction) = (gamma * left, if self.reversed { -1.0 } else { 1.0 });
        self.target.tabulate(one, point, table);
        for equation in 0..point.len() {
            let mut size = Real::splat(simd, 0.0);
            for (variable, unknown) in point.iter().enumerate() {
                let slope = sum(simd, self.target.derivative(equation, variable), table);
                let entry = rows.jacobian(equation, variable);
                *entry = (weight * *entry).add_product(progress, slope);
                size = size + entry.l1_norm() * (size.constant(1.0) + unknown.l1_norm());
            }
            // Far out, rows differ in size by powers of the unknowns, which would mislead the choice of pivots.
            let scale = size.constant(1.0) / size;
            for variable in 0..point.len() {
                *rows.jacobian(equation, variable) = rows.jacobian(equation, variable).scale(scale);
            }
            let (start, target) = (*rows.value(equation), sum(simd, self.target.value(equation), table));
            *rows.rate(equation) = (gamma * start - target).scale(scale * scale.constant(direction));
            *rows.value(equation) = (weight * start).add_product(progress, target).scale(scale);
        }
    }
}

#[inline(always)]
fn evaluate_given<S: Simd>(
    simd: S,
    start: &Program,
    point: &[Complex<S>],
    rows: &mut Rows<S>,
    table: &mut [Complex<S>],
) {
    start.tabulate(Complex::splat(simd, Complex64::ONE), point, table);
    for equation in 0..point.len() {
        for variable in 0..point.len() {
            *rows.jacobian(equation, variable) = sum(simd, start.derivative(equation, variable), table);
        }
        *rows.value(equation) = sum(simd, start.value(equation), table);
    }
}

#[inline(always)]
fn sum<S: Simd>(simd: S, terms: &[Term], table: &[Complex<S>]) -> Complex<S> {
    let mut sum = Complex::splat(simd, Complex64::ZERO);
    for &(coefficient, slot) in terms {
        sum = sum.add_product(Complex::splat(simd, coefficient), table[slot]);
    }
    sum
}
