//! The model `m[k] = sum_j z_j^k * poly_j(k)`: its shape, its samples and its sensitivity.

mod double_double;
mod located;
mod multiplicities;

pub use double_double::{ComplexDoubleDouble, DoubleDouble};
pub use located::Located;
pub use multiplicities::Multiplicities;
