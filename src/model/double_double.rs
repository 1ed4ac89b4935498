//! Numbers held as the unevaluated sum of two doubles, which carry about 32 digits.
//!
//! Near-colliding nodes cancel more digits than a double has. This arithmetic costs some twenty
//! operations on doubles for each of its own and never allocates, unlike arbitrary precision.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use num_complex::Complex64;

/// The real number `high + low`, where `high` is the nearest double.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DoubleDouble {
    high: f64,
    low: f64,
}

impl DoubleDouble {
    pub const ZERO: Self = Self { high: 0.0, low: 0.0 };
    pub const ONE: Self = Self { high: 1.0, low: 0.0 };

    /// Knuth's error-free sum.
    #[inline]
    fn exact_sum(left: f64, right: f64) -> Self {
        let high = left + right;
        let right_share = high - left;
        Self {
            high,
            low: (left - (high - right_share)) + (right - right_share),
        }
    }

    /// Dekker's shorter error-free sum, for `|large| >= |small|`.
    #[inline]
    fn ordered_sum(large: f64, small: f64) -> Self {
        let high = large + small;
        Self {
            high,
            low: small - (high - large),
        }
    }

    /// The nearest double.
    #[inline]
    pub fn round(self) -> f64 {
        self.high
    }

    /// One Newton step from the root in doubles.
    pub fn sqrt(self) -> Self {
        let root = self.high.sqrt();
        if root == 0.0 {
            return Self::ZERO;
        }
        let excess = self - Self::from(root) * root.into();
        Self::ordered_sum(root, excess.high / (2.0 * root))
    }
}

impl From<f64> for DoubleDouble {
    #[inline]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for DoubleDouble {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self {
            high: -self.high,
            low: -self.low,
        }
    }
}

impl Add for DoubleDouble {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        let highs = Self::exact_sum(self.high, other.high);
        let lows = Self::exact_sum(self.low, other.low);
        let partial = Self::ordered_sum(highs.high, highs.low + lows.high);
        Self::ordered_sum(partial.high, partial.low + lows.low)
    }
}

impl Mul for DoubleDouble {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let rounding = self.high.mul_add(other.high, -high);
        Self::ordered_sum(high, rounding + (self.high * other.low + self.low * other.high))
    }
}

impl Div for DoubleDouble {
    type Output = Self;
    fn div(self, divisor: Self) -> Self {
        let quotient = self.high / divisor.high;
        let remainder = self - divisor * quotient.into();
        Self::ordered_sum(quotient, remainder.high / divisor.high)
    }
}

/// A complex number with [`DoubleDouble`] parts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ComplexDoubleDouble {
    pub re: DoubleDouble,
    pub im: DoubleDouble,
}

impl ComplexDoubleDouble {
    pub const ZERO: Self = Self {
        re: DoubleDouble::ZERO,
        im: DoubleDouble::ZERO,
    };
    pub const ONE: Self = Self {
        re: DoubleDouble::ONE,
        im: DoubleDouble::ZERO,
    };

    /// The nearest pair of doubles.
    #[inline]
    pub fn round(self) -> Complex64 {
        Complex64::new(self.re.round(), self.im.round())
    }

    #[inline]
    pub fn conj(self) -> Self {
        Self {
            re: self.re,
            im: -self.im,
        }
    }

    #[inline]
    pub fn norm_sqr(self) -> DoubleDouble {
        self.re * self.re + self.im * self.im
    }

    /// The product with a real number.
    #[inline]
    pub fn scale(self, factor: DoubleDouble) -> Self {
        Self {
            re: self.re * factor,
            im: self.im * factor,
        }
    }

    /// `1 / self`, scaled on the way so that the square of a tiny or huge number is never formed.
    pub fn inv(self) -> Self {
        let shrink = DoubleDouble::from(1.0 / self.round().l1_norm());
        let scaled = self.scale(shrink);
        scaled.conj().scale(shrink / scaled.norm_sqr())
    }

    /// The power by repeated squaring.
    pub fn powu(self, exponent: usize) -> Self {
        let bits = (0..usize::BITS - exponent.leading_zeros()).rev();
        bits.fold(Self::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 {
                power * power * self
            } else {
                power * power
            }
        })
    }
}

impl From<Complex64> for ComplexDoubleDouble {
    #[inline]
    fn from(value: Complex64) -> Self {
        Self {
            re: value.re.into(),
            im: value.im.into(),
        }
    }
}

impl Neg for ComplexDoubleDouble {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self {
            re: -self.re,
            im: -self.im,
        }
    }
}

impl Add for ComplexDoubleDouble {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }
}

impl Mul for ComplexDoubleDouble {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }
}

/// The operators that follow from addition, negation and multiplication.
macro_rules! derive_operators {
    ($number:ty) => {
        impl Sub for $number {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                self + -other
            }
        }

        impl AddAssign for $number {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl SubAssign for $number {
            #[inline]
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }

        impl MulAssign for $number {
            #[inline]
            fn mul_assign(&mut self, other: Self) {
                *self = *self * other;
            }
        }

        impl Sum for $number {
            #[inline]
            fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::ZERO, Add::add)
            }
        }
    };
}
derive_operators!(DoubleDouble);
derive_operators!(ComplexDoubleDouble);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_digits_that_doubles_cancel() {
        let tiny = 2f64.powi(-40);
        let near_one = DoubleDouble::from(1.0 + tiny);
        assert_eq!((near_one * near_one - (1.0 + 2.0 * tiny).into()).round(), tiny * tiny);
    }

    #[test]
    fn roots_and_quotients_hold_thirty_digits() {
        let third = DoubleDouble::ONE / 3.0.into();
        assert!((third * 3.0.into() - DoubleDouble::ONE).round().abs() < 1e-31);
        assert!((third.sqrt() * third.sqrt() - third).round().abs() < 1e-31);
    }

    #[test]
    fn inverts_at_any_scale() {
        for scale in [1e-200, 1.0, 1e200] {
            let value = ComplexDoubleDouble::from(Complex64::new(0.3, -0.7) * scale);
            assert!((value * value.inv() - ComplexDoubleDouble::ONE).round().norm() < 1e-30);
        }
    }

    #[test]
    fn powers_match_repeated_products() {
        let node = ComplexDoubleDouble::from(Complex64::cis(0.7));
        let mut product = ComplexDoubleDouble::ONE;
        for exponent in 0..100 {
            assert!((node.powu(exponent) - product).round().norm() < 1e-29);
            product *= node;
        }
    }
}
