//! Numbers with one value for each vector lane, so that the mathematics reads as scalar code.
//!
//! Real and imaginary parts sit in separate registers: a complex product then needs no shuffle.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_complex::Complex64;
use pulp::Simd;

/// A real number in each lane.
#[derive(Clone, Copy)]
pub struct Real<S: Simd> {
    simd: S,
    values: S::f64s,
}

/// A truth value in each lane.
#[derive(Clone, Copy)]
pub struct Mask<S: Simd>(S::m64s);

/// A complex number in each lane, aligned so that no load straddles two cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Complex<S: Simd> {
    re: Real<S>,
    im: Real<S>,
}

macro_rules! lanewise {
    ($($operator:ident $method:ident $instruction:ident),+) => {$(
        impl<S: Simd> $operator for Real<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.with(self.simd.$instruction(self.values, other.values))
            }
        }
    )+};
}
lanewise!(Add add add_f64s, Sub sub sub_f64s, Mul mul mul_f64s, Div div div_f64s);

impl<S: Simd> Real<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self {
            simd,
            values: simd.splat_f64s(value),
        }
    }

    /// `value` in every lane, for the same instruction set as `self`.
    #[inline(always)]
    pub fn constant(self, value: f64) -> Self {
        Self::splat(self.simd, value)
    }

    #[inline(always)]
    pub fn simd(self) -> S {
        self.simd
    }

    #[inline(always)]
    fn with(self, values: S::f64s) -> Self {
        Self {
            simd: self.simd,
            values,
        }
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> f64 {
        bytemuck::cast_slice(std::slice::from_ref(&self.values))[lane]
    }

    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, value: f64) {
        bytemuck::cast_slice_mut(std::slice::from_mut(&mut self.values))[lane] = value;
    }

    /// `self + a * b`.
    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self.with(self.simd.mul_add_e_f64s(a.values, b.values, self.values))
    }

    /// `self - a * b`.
    #[inline(always)]
    fn sub_product(self, a: Self, b: Self) -> Self {
        self.with(self.simd.negate_mul_add_e_f64s(a.values, b.values, self.values))
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.with(self.simd.sqrt_f64s(self.values))
    }

    /// `exp(-self)`, for a number that is not negative: to 7 digits down to `exp(-50)`, and no less than `exp(-256)`.
    #[inline(always)]
    pub fn decay(self) -> Self {
        const HALVINGS: u32 = 8;
        const TAYLOR: [f64; 7] = [1.0 / 720.0, 1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0];
        let small = -(self * self.constant(1.0 / f64::from(1 << HALVINGS))).at_most(self.constant(1.0));
        let mut power = self.constant(1.0 / 5040.0);
        for coefficient in TAYLOR {
            power = self.constant(coefficient).add_product(power, small);
        }
        for _ in 0..HALVINGS {
            power = power * power;
        }
        power
    }

    /// False where either side is NaN.
    #[inline(always)]
    pub fn less_than(self, other: Self) -> Mask<S> {
        Mask(self.simd.less_than_f64s(self.values, other.values))
    }

    /// The smaller of the two; `bound` where `self` is NaN.
    #[inline(always)]
    pub fn at_most(self, bound: Self) -> Self {
        self.less_than(bound).select_real(self, bound)
    }

    /// The larger of the two; `bound` where `self` is NaN.
    #[inline(always)]
    pub fn at_least(self, bound: Self) -> Self {
        bound.less_than(self).select_real(self, bound)
    }
}

impl<S: Simd> Mask<S> {
    #[inline(always)]
    pub fn select_real(self, if_true: Real<S>, if_false: Real<S>) -> Real<S> {
        if_true.with(if_true.simd.select_f64s(self.0, if_true.values, if_false.values))
    }

    #[inline(always)]
    pub fn select(self, if_true: Complex<S>, if_false: Complex<S>) -> Complex<S> {
        Complex {
            re: self.select_real(if_true.re, if_false.re),
            im: self.select_real(if_true.im, if_false.im),
        }
    }
}

impl<S: Simd> Complex<S> {
    #[inline(always)]
    pub fn splat(simd: S, value: Complex64) -> Self {
        Self {
            re: Real::splat(simd, value.re),
            im: Real::splat(simd, value.im),
        }
    }

    #[inline(always)]
    pub fn lane(&self, lane: usize) -> Complex64 {
        Complex64::new(self.re.lane(lane), self.im.lane(lane))
    }

    #[inline(always)]
    pub fn set_lane(&mut self, lane: usize, value: Complex64) {
        self.re.set_lane(lane, value.re);
        self.im.set_lane(lane, value.im);
    }

    #[inline(always)]
    pub fn simd(self) -> S {
        self.re.simd
    }

    #[inline(always)]
    pub fn re(self) -> Real<S> {
        self.re
    }

    /// `|re| + |im|`, a size that does not overflow before the number does.
    #[inline(always)]
    pub fn l1_norm(self) -> Real<S> {
        let simd = self.simd();
        self.re
            .with(simd.add_f64s(simd.abs_f64s(self.re.values), simd.abs_f64s(self.im.values)))
    }

    #[inline(always)]
    pub fn norm_sqr(self) -> Real<S> {
        (self.re * self.re).add_product(self.im, self.im)
    }

    #[inline(always)]
    pub fn scale(self, factor: Real<S>) -> Self {
        Self {
            re: self.re * factor,
            im: self.im * factor,
        }
    }

    /// `self + other * factor`.
    #[inline(always)]
    pub fn add_scaled(self, other: Self, factor: Real<S>) -> Self {
        Self {
            re: self.re.add_product(other.re, factor),
            im: self.im.add_product(other.im, factor),
        }
    }

    /// `self + a * b`.
    #[inline(always)]
    pub fn add_product(self, a: Self, b: Self) -> Self {
        Self {
            re: self.re.add_product(a.re, b.re).sub_product(a.im, b.im),
            im: self.im.add_product(a.re, b.im).add_product(a.im, b.re),
        }
    }

    /// `self - a * b`.
    #[inline(always)]
    pub fn sub_product(self, a: Self, b: Self) -> Self {
        Self {
            re: self.re.sub_product(a.re, b.re).add_product(a.im, b.im),
            im: self.im.sub_product(a.re, b.im).sub_product(a.im, b.re),
        }
    }

    #[inline(always)]
    pub fn power(self, exponent: usize) -> Self {
        let Some(top) = exponent.checked_ilog2() else {
            return Self::splat(self.simd(), Complex64::ONE);
        };
        let mut power = self;
        for bit in (0..top).rev() {
            power = power * power;
            if exponent >> bit & 1 == 1 {
                power = power * self;
            }
        }
        power
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        let factor = self.re.constant(1.0) / self.norm_sqr();
        Self {
            re: self.re * factor,
            im: -self.im * factor,
        }
    }
}

impl<S: Simd> Neg for Real<S> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.with(self.simd.neg_f64s(self.values))
    }
}

impl<S: Simd> Add for Complex<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }
}

impl<S: Simd> Sub for Complex<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }
}

impl<S: Simd> Mul for Complex<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            re: (self.re * other.re).sub_product(self.im, other.im),
            im: (self.re * other.im).add_product(self.im, other.re),
        }
    }
}
