//! What lies at the ends of paths: which of them meet, and whether a singular one is isolated.

mod blurred;
mod dual_space;
mod functionals;
mod isolation;
pub mod listing;
pub mod meeting;
mod probe;
