//! The model `m[k] = sum_j z_j^k * poly_j(k)`: its shape, its samples and its sensitivity.

mod multiplicities;

pub use multiplicities::Multiplicities;
