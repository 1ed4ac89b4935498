//! The exponents of each equation as points with random heights, and the simplices from which the cells are found.

use std::ops::Range;

use num_complex::Complex64;

use crate::polynomial::algebra::terms::{Monomial, Polynomial};
use crate::polynomial::algebra::uniform;

/// The index of the first random height, past those of all other random numbers.
const HEIGHTS: usize = 1 << 30;

pub struct Point {
    /// Each variable that occurs, and its exponent.
    pub powers: Vec<(usize, f64)>,
    pub height: f64,
    /// Zero for a point that is no term of the equation.
    pub coefficient: Complex64,
}

impl Point {
    #[inline]
    pub fn dot(&self, direction: &[f64]) -> f64 {
        self.powers
            .iter()
            .map(|&(variable, exponent)| exponent * direction[variable])
            .sum()
    }
}

/// Where the points of one equation are. The three ranges follow each other.
pub struct Support {
    pub terms: Range<usize>,
    /// The origin, and each variable to the equation's degree. Their hull holds all the terms.
    pub hull: Range<usize>,
    /// The same for degree 1, with heights in proportion.
    pub unit: Range<usize>,
}

pub struct Lifting {
    pub points: Vec<Point>,
    pub supports: Vec<Support>,
}

impl Lifting {
    pub fn new(equations: &[Polynomial]) -> Self {
        Self::of(equations, false)
    }

    /// With the origin among the terms of every equation, though its coefficient may be zero.
    pub fn with_fading_constants(equations: &[Polynomial]) -> Self {
        Self::of(equations, true)
    }

    fn of(equations: &[Polynomial], adds_origin: bool) -> Self {
        let (mut points, mut supports) = (Vec::new(), Vec::new());
        let (origin, mut heights) = (Monomial::default(), (HEIGHTS..).map(uniform));
        for equation in equations {
            let first = points.len();
            let added = (adds_origin && !equation.has_constant()).then_some((&origin, Complex64::ZERO));
            for ((monomial, coefficient), height) in equation.terms().chain(added).zip(&mut heights) {
                let powers = monomial
                    .powers()
                    .map(|(variable, exponent)| (variable, exponent as f64))
                    .collect();
                points.push(Point {
                    powers,
                    height,
                    coefficient,
                });
            }
            let (terms, degree) = (first..points.len(), equation.degree().max(1) as f64);
            let corners: Vec<f64> = heights.by_ref().take(equations.len() + 1).collect();
            let [hull, unit] = [degree, 1.0].map(|size| {
                points.extend(corners.iter().enumerate().map(|(corner, height)| {
                    Point {
                        powers: corner
                            .checked_sub(1)
                            .map(|variable| (variable, size))
                            .into_iter()
                            .collect(),
                        height: size * height,
                        coefficient: Complex64::ZERO,
                    }
                }));
                points.len() - corners.len()..points.len()
            });
            supports.push(Support { terms, hull, unit });
        }
        Self { points, supports }
    }

    pub fn dimension(&self) -> usize {
        self.supports.len()
    }
}
