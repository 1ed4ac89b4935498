//! A square system, read from text and checked once.

use super::algebra::terms::Polynomial;
use super::text::parser::{Scope, parse};
use super::text::printer::print;
use super::text::tokens::{Token, Tokens};
use crate::error::{Result, refuse};
use crate::limits::{MAX_NAME_LENGTH, MAX_TERMS, MAX_VARIABLES};

/// As many polynomials as variables, each set to zero.
///
/// ```
/// use decimated_homotopy::{Options, System};
///
/// let system = System::parse(&["x^2 + y^2 - 5", "x*y - 2"])?;
/// let found = system.solve(&Options::new())?;
/// assert_eq!(system.variables(), ["x", "y"]);
/// assert_eq!(found.roots.len(), 4);
/// # Ok::<(), decimated_homotopy::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    pub(super) variables: Vec<String>,
    pub(super) equations: Vec<Polynomial>,
}

impl System {
    /// Reads one polynomial from each string. The variables come in the order in which they first appear.
    ///
    /// A polynomial is made of numbers (`2`, `1.0E-3`, `2i`), the imaginary unit `i` or `I`, variables, parentheses,
    /// `+`, `-`, `*`, `/` by a single term, and `^` or `**`. A power of a single term may be negative, and its
    /// variables are then not zero at any root. A variable is a letter followed by letters, digits and `_`, and perhaps
    /// by a subscript such as `[1]` or `[2,3]`. Line breaks are ignored, even inside a number or a name.
    ///
    /// # Errors
    ///
    /// If a polynomial is malformed, identically zero or past a limit, or the system is not square. The message gives
    /// the equation and the character, both counted from 1.
    pub fn parse(equations: &[impl AsRef<str>]) -> Result<Self> {
        Self::parse_within(equations, Scope::default())
    }

    /// As [`Self::parse`], with these variables in this order.
    ///
    /// # Errors
    ///
    /// Also if a name is invalid or repeated, or an equation uses another.
    pub fn parse_in(equations: &[impl AsRef<str>], variables: &[impl AsRef<str>]) -> Result<Self> {
        if variables.len() > MAX_VARIABLES {
            refuse!(
                LimitExceeded,
                "{} variables are too many: the limit is {MAX_VARIABLES}",
                variables.len()
            );
        }
        let mut scope = Scope {
            closed: true,
            ..Scope::default()
        };
        for (index, name) in variables.iter().map(AsRef::as_ref).enumerate() {
            if Tokens::new(name).peek() != Token::Name(name) || name.len() > MAX_NAME_LENGTH {
                refuse!(
                    InvalidArgument,
                    "the variable at index {index} has no valid name: use a letter, then letters, digits and `_`, \
                     {MAX_NAME_LENGTH} at most, other than `i` and `I`"
                );
            }
            if scope.variables.iter().any(|earlier| earlier == name) {
                refuse!(InvalidArgument, "the variable `{name}` is named twice");
            }
            scope.variables.push(name.into());
        }
        Self::parse_within(equations, scope)
    }

    /// The names of the variables, in the order of a root's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The equations, expanded, as text that reads back the same.
    pub fn equations(&self) -> Vec<String> {
        self.equations
            .iter()
            .map(|equation| print(equation, &self.variables))
            .collect()
    }

    fn parse_within(texts: &[impl AsRef<str>], mut scope: Scope) -> Result<Self> {
        match texts.len() {
            0 => refuse!(InvalidArgument, "the system has no equations"),
            count if count > MAX_VARIABLES => {
                refuse!(
                    LimitExceeded,
                    "{count} equations are too many: the limit is {MAX_VARIABLES}"
                )
            }
            _ => {}
        }
        let mut equations: Vec<Polynomial> = Vec::new();
        for (number, text) in (1..).zip(texts) {
            equations.push(parse(text.as_ref(), number, &mut scope)?);
            if equations[number - 1].n_terms() == 0 {
                refuse!(
                    Degenerate,
                    "equation {number} is identically zero, so no root can be isolated"
                );
            }
            if equations.iter().map(Polynomial::n_terms).sum::<usize>() > MAX_TERMS {
                refuse!(LimitExceeded, "the system has more terms than the limit of {MAX_TERMS}");
            }
        }
        let variables = scope.variables;
        if variables.len() != equations.len() {
            refuse!(
                InvalidArgument,
                "the system is not square: it has {} and {} ({})",
                counted(equations.len(), "equation"),
                counted(variables.len(), "variable"),
                variables.join(", ")
            );
        }
        Ok(Self { variables, equations })
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
