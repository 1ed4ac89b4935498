//! The model `m[k] = sum_j z_j^k * poly_j(k)`: its shape, its samples and its sensitivity.

mod conditioning;
mod decimation;
mod double_double;
mod located;
mod multiplicities;
mod parameters;
mod separation;
mod synthesis;

pub use conditioning::{Conditioning, condition_numbers};
pub use decimation::checked_decimation;
pub use double_double::{ComplexDoubleDouble, DoubleDouble};
pub use located::Located;
pub use multiplicities::Multiplicities;
pub use parameters::Parameters;
pub use separation::separations;
pub use synthesis::{add_samples, synthesize};
