//! The paths from the roots of a start system towards those of the target.

pub mod blend;
mod caution;
pub mod descent;
mod singular;
mod traveller;
mod vanishing;
