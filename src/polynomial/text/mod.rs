//! Polynomials as text.

pub mod parser;
pub mod printer;
pub mod tokens;
