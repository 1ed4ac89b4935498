//! Numbers that know whether they are zero.
//!
//! Each is computed three times: from the data as given, and twice from data moved by more than their errors. What
//! is truly zero then comes out differently each time. Unlike a threshold, this does not depend on any scale, and
//! unlike an interval it does not grow faster than the true error.

use std::array;
use std::ops::{Add, Div, Mul, Neg};

use num_complex::Complex64;

use crate::polynomial::algebra::{generic, mix};

/// A number is not zero if its copies agree to this. A zero passes only if the errors of the data are over a hundred
/// times what they were taken to be.
const AGREEMENT: f64 = 1e-2;
/// The most that a sum adds to a copy, against the size of its parts. Left alone, the copies often round alike.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Blurred([Complex64; 3]);

impl Blurred {
    pub fn exact(value: f64) -> Self {
        Self([value.into(); 3])
    }

    /// The copies move by `blur`, in directions that `index` chooses.
    pub fn new(value: Complex64, blur: f64, index: usize) -> Self {
        Self([
            value,
            value + blur * generic(2 * index),
            value + blur * generic(2 * index + 1),
        ])
    }

    /// The size of a number that is surely not zero.
    pub fn significant_size(self) -> Option<f64> {
        let [value, second, third] = self.0;
        let spread = (second - value).l1_norm() + (third - value).l1_norm();
        Some(value.l1_norm()).filter(|size| spread < AGREEMENT * size)
    }

    pub fn is_finite(self) -> bool {
        self.0.iter().all(|copy| copy.is_finite())
    }
}

impl Add for Blurred {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let noise = noise(self.0[0], other.0[0]);
        Self(array::from_fn(|copy| self.0[copy] + other.0[copy] + noise[copy]))
    }
}

/// What a sum adds to each copy. It is hashed from the parts: in a symmetric system a fixed amount would cancel.
fn noise(left: Complex64, right: Complex64) -> [Complex64; 3] {
    let bits = [left.re, left.im, right.re, right.im]
        .iter()
        .fold(0, |bits, part| mix(bits ^ part.to_bits()));
    let (bits, unit) = (
        mix(bits),
        ROUNDING * (left.l1_norm() + right.l1_norm()) / f64::from(i16::MAX),
    );
    let part = |rank: u32| unit * f64::from((bits >> (16 * rank)) as i16);
    [
        Complex64::ZERO,
        Complex64::new(part(0), part(1)),
        Complex64::new(part(2), part(3)),
    ]
}

impl Mul for Blurred {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(array::from_fn(|copy| self.0[copy] * other.0[copy]))
    }
}

impl Div for Blurred {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self(array::from_fn(|copy| self.0[copy].fdiv(other.0[copy])))
    }
}

impl Neg for Blurred {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(Complex64::neg))
    }
}
