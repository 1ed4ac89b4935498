//! Polynomials as text.

pub mod parser;
pub mod tokens;
