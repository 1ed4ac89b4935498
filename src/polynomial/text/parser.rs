//! Reads a polynomial and expands it.
//!
//! ```text
//! equation = sum [";"]
//! sum      = product {("+" | "-") product}
//! product  = factor {("*" | "/") factor}
//! factor   = signs atom [("^" | "**") signs atom]
//! atom     = number | name | "(" sum ")"
//! ```
//!
//! `x^2^3` is refused, because MATLAB reads it from the left and most other languages from the right.

use std::fmt::Display;

use num_complex::Complex64;

use super::tokens::{Token, Tokens};
use crate::error::ErrorKind::{self, InvalidArgument, LimitExceeded, NotFinite};
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, MAX_EXPANSION, MAX_NAME_LENGTH, MAX_NESTING, MAX_TERMS, MAX_VARIABLES};
use crate::polynomial::algebra::terms::Polynomial;

/// PHCpack wraps long lines anywhere, even inside a number or a name.
const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// What the equations of one system share.
#[derive(Default)]
pub struct Scope {
    pub variables: Vec<String>,
    /// Whether a name that is not among the variables is an error, or a new variable.
    pub closed: bool,
    /// The terms handled so far.
    pub work: usize,
}

/// `number` says which equation this is in messages, counting from 1.
pub fn parse(text: &str, number: usize, scope: &mut Scope) -> Result<Polynomial> {
    let joined = text.replace(LINE_BREAKS, "");
    let mut parser = Parser {
        text,
        tokens: Tokens::new(&joined),
        number,
        scope,
        depth: 0,
    };
    let polynomial = parser.sum()?;
    let wanted = if parser.tokens.take(';') {
        "nothing after `;`"
    } else {
        "an operator"
    };
    if parser.tokens.peek() == Token::End {
        Ok(polynomial)
    } else {
        parser.expected(wanted)
    }
}

struct Parser<'a> {
    /// With its line breaks, which the tokens lack.
    text: &'a str,
    tokens: Tokens<'a>,
    number: usize,
    scope: &'a mut Scope,
    depth: usize,
}

impl Parser<'_> {
    fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = self.product()?;
        while let Token::Symbol('+' | '-') = self.tokens.peek() {
            let at = self.tokens.offset();
            sum.add(self.product()?);
            self.check_size(&sum, at)?;
        }
        self.finite(sum, self.tokens.offset())
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.factor()?;
        while let Token::Symbol(operator @ ('*' | '/')) = self.tokens.peek() {
            let at = self.tokens.offset();
            self.tokens.advance();
            let factor = self.factor()?;
            product = match operator {
                '*' => self.multiply(&product, &factor, at)?,
                _ => self.divide(&product, &factor, at)?,
            };
        }
        Ok(product)
    }

    fn factor(&mut self) -> Result<Polynomial> {
        let sign = self.signs();
        let mut factor = self.atom()?;
        let at = self.tokens.offset();
        if self.tokens.take('^') {
            let (sign, exponent) = (self.signs(), self.atom()?);
            let Some(exponent) = exponent.as_constant().filter(|exponent| exponent.im == 0.0) else {
                return self.fail(InvalidArgument, at, "an exponent must be a real number");
            };
            factor = self.power(&factor, sign * exponent.re, at)?;
            if self.tokens.peek() == Token::Symbol('^') {
                return self.fail(
                    InvalidArgument,
                    self.tokens.offset(),
                    "a power of a power needs parentheses",
                );
            }
        }
        self.spend(factor.n_terms().max(1), at)?;
        Ok(if sign < 0.0 {
            factor.map(|_, coefficient| -coefficient)
        } else {
            factor
        })
    }

    fn signs(&mut self) -> f64 {
        let mut sign = 1.0;
        while let Token::Symbol(symbol @ ('+' | '-')) = self.tokens.peek() {
            sign = if symbol == '-' { -sign } else { sign };
            self.tokens.advance();
        }
        sign
    }

    fn atom(&mut self) -> Result<Polynomial> {
        let at = self.tokens.offset();
        let atom = match self.tokens.peek() {
            Token::Number(value) => self.finite(Polynomial::constant(value), at)?,
            Token::Name(name) => Polynomial::variable(self.variable(name, at)?),
            Token::Symbol('(') if self.depth == MAX_NESTING => {
                return self.fail(
                    LimitExceeded,
                    at,
                    format!("parentheses nest past the limit of {MAX_NESTING}"),
                );
            }
            Token::Symbol('(') => {
                self.tokens.advance();
                self.depth += 1;
                let sum = self.sum()?;
                self.depth -= 1;
                if self.tokens.peek() != Token::Symbol(')') {
                    return self.expected("an operator or `)`");
                }
                sum
            }
            _ => return self.expected("a number, a variable or `(`"),
        };
        self.tokens.advance();
        Ok(atom)
    }

    fn variable(&mut self, name: &str, at: usize) -> Result<u16> {
        let known = &self.scope.variables;
        if let Some(index) = known.iter().position(|variable| variable == name) {
            Ok(index as u16)
        } else if name.len() > MAX_NAME_LENGTH {
            self.fail(
                LimitExceeded,
                at,
                format!("a name is longer than the limit of {MAX_NAME_LENGTH}"),
            )
        } else if self.scope.closed {
            self.fail(
                InvalidArgument,
                at,
                format!("`{name}` is not among the variables {}", known.join(", ")),
            )
        } else if known.len() == MAX_VARIABLES {
            self.fail(
                LimitExceeded,
                at,
                format!("there are more variables than the limit of {MAX_VARIABLES}"),
            )
        } else {
            self.scope.variables.push(name.into());
            Ok(self.scope.variables.len() as u16 - 1)
        }
    }

    fn multiply(&mut self, left: &Polynomial, right: &Polynomial, at: usize) -> Result<Polynomial> {
        self.check_degree((left.degree() + right.degree()) as f64, at)?;
        self.spend(left.n_terms().saturating_mul(right.n_terms()), at)?;
        self.check_underflow(smallest(left) * smallest(right), at)?;
        let product = left.times(right);
        self.check_size(&product, at)?;
        self.finite(product, at)
    }

    fn divide(&mut self, dividend: &Polynomial, divisor: &Polynomial, at: usize) -> Result<Polynomial> {
        let (monomial, divisor) = match (divisor.terms().next(), divisor.n_terms()) {
            (Some(term), 1) => term,
            (None, _) => return self.fail(InvalidArgument, at, "this divides by zero"),
            _ => {
                return self.fail(
                    InvalidArgument,
                    at,
                    "a polynomial cannot divide by a sum: multiply through",
                );
            }
        };
        let size = divisor.norm();
        self.spend(dividend.n_terms(), at)?;
        self.check_underflow(smallest(dividend) / size, at)?;
        let quotient = self.finite(
            dividend.map(|_, coefficient| coefficient / size * (divisor / size).conj()),
            at,
        )?;
        if monomial.degree() == 0 {
            return Ok(quotient);
        }
        self.multiply(
            &quotient,
            &Polynomial::from_iter([(monomial.reciprocal(), Complex64::ONE)]),
            at,
        )
    }

    fn power(&mut self, base: &Polynomial, exponent: f64, at: usize) -> Result<Polynomial> {
        let is_whole = exponent.fract() == 0.0;
        if let Some(base) = base.as_constant() {
            let power = if base.im == 0.0 && (is_whole || base.re >= 0.0) {
                base.re.powf(exponent).into()
            } else if is_whole && exponent.abs() <= MAX_DEGREE as f64 {
                base.powi(exponent as i32)
            } else {
                base.powf(exponent)
            };
            self.check_underflow(if base == Complex64::ZERO { 1.0 } else { power.norm() }, at)?;
            return self.finite(Polynomial::constant(power), at);
        }
        if !is_whole {
            return self.fail(InvalidArgument, at, format!("the exponent {exponent} must be whole"));
        }
        self.check_degree(exponent.abs() * base.degree() as f64, at)?;
        let apply = if exponent < 0.0 { Self::divide } else { Self::multiply };
        (0..exponent.abs() as usize).try_fold(Polynomial::constant(Complex64::ONE), |power, _| {
            apply(self, &power, base, at)
        })
    }

    fn spend(&mut self, terms: usize, at: usize) -> Result<()> {
        self.scope.work = self.scope.work.saturating_add(terms);
        if self.scope.work > MAX_EXPANSION {
            return self.fail(
                LimitExceeded,
                at,
                format!("expanding takes more than the limit of {MAX_EXPANSION} terms"),
            );
        }
        Ok(())
    }

    fn check_degree(&self, degree: f64, at: usize) -> Result<()> {
        if degree > MAX_DEGREE as f64 {
            return self.fail(
                LimitExceeded,
                at,
                format!("the degree is past the limit of {MAX_DEGREE}"),
            );
        }
        Ok(())
    }

    fn check_size(&self, polynomial: &Polynomial, at: usize) -> Result<()> {
        if polynomial.n_terms() > MAX_TERMS {
            return self.fail(
                LimitExceeded,
                at,
                format!("there are more terms than the limit of {MAX_TERMS}"),
            );
        }
        Ok(())
    }

    /// A coefficient that underflowed would take its term, and so some roots, away with it.
    fn check_underflow(&self, least_size: f64, at: usize) -> Result<()> {
        if least_size == 0.0 {
            self.out_of_range(at)
        } else {
            Ok(())
        }
    }

    fn finite(&self, polynomial: Polynomial, at: usize) -> Result<Polynomial> {
        if polynomial.is_finite() {
            Ok(polynomial)
        } else {
            self.out_of_range(at)
        }
    }

    fn out_of_range<T>(&self, at: usize) -> Result<T> {
        self.fail(NotFinite, at, "a coefficient lies outside the range of a double")
    }

    fn expected<T>(&self, wanted: &str) -> Result<T> {
        self.fail(
            InvalidArgument,
            self.tokens.offset(),
            format!("expected {wanted}, found {}", self.tokens.describe()),
        )
    }

    fn fail<T>(&self, kind: ErrorKind, at: usize, cause: impl Display) -> Result<T> {
        let mut kept = self
            .text
            .chars()
            .enumerate()
            .filter(|(_, character)| !LINE_BREAKS.contains(character));
        let before = kept
            .nth(self.tokens.characters_before(at))
            .map_or(self.text.chars().count(), |(index, _)| index);
        Err(Error::new(
            kind,
            format!("equation {}, character {}: {cause}", self.number, before + 1),
        ))
    }
}

fn smallest(polynomial: &Polynomial) -> f64 {
    polynomial
        .terms()
        .map(|(_, coefficient)| coefficient.norm())
        .fold(f64::INFINITY, f64::min)
}
