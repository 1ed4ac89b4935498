//! What lies at the ends of paths.

pub mod isolation;
pub mod meeting;
