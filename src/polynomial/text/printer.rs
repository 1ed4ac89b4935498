//! Writes a polynomial so that it reads back the same, here and in PHCpack.

use num_complex::Complex64;

use crate::polynomial::algebra::terms::{Monomial, Polynomial, RECIPROCAL};

pub fn print(polynomial: &Polynomial, names: &[String]) -> String {
    let factor = |&(variable, exponent): &(u16, u16)| match (variable.checked_sub(RECIPROCAL), exponent) {
        (Some(base), _) => format!("*{}^-{exponent}", names[usize::from(base)]),
        (None, 1) => format!("*{}", names[usize::from(variable)]),
        (None, _) => format!("*{}^{exponent}", names[usize::from(variable)]),
    };
    let term = |(monomial, Complex64 { re, im }): (&Monomial, Complex64)| {
        format!("({re:E}{im:+E}*i){}", monomial.0.iter().map(factor).collect::<String>())
    };
    polynomial.terms().map(term).collect::<Vec<_>>().join(" + ")
}
