//! Variable projection on a summary: the best coefficients for given nodes, and how the fit moves with them.

use num_complex::Complex64;
use pulp::Simd;

use super::problem::Problem;
use super::term::{Role, Term};
use super::window::Window;
use crate::kernels::Qr;
use crate::limits::{MAX_DECAY, MAX_GROWTH};

/// The rounding error of a fitted model, relative to the sizes of its columns times their weights.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

/// Terms this many times stronger than the record cancel each other. Other windows subtract them with an error
/// of phase that grows with the record's length, so they are charged for that too.
const CANCELLATION: f64 = 1e8;

/// An angle or a decay rate that the fit may change.
#[derive(Clone, Copy, Debug)]
pub struct Unknown {
    pub term: usize,
    pub is_decay: bool,
    pub low: f64,
    pub high: f64,
    /// The change that turns the wave by about a radian over its length. Steps are measured in it.
    pub unit: f64,
}

impl Unknown {
    #[inline(always)]
    pub fn value(&self, terms: &[Term]) -> f64 {
        if self.is_decay { terms[self.term].decay } else { terms[self.term].angle }
    }

    /// Moves by `step` units, as far as the limits allow.
    #[inline(always)]
    pub fn advance(&self, terms: &mut [Term], step: f64) {
        let value = (self.value(terms) + step * self.unit).min(self.high).max(self.low);
        *if self.is_decay { &mut terms[self.term].decay } else { &mut terms[self.term].angle } = value;
    }

    pub fn at_limit(&self, terms: &[Term]) -> bool {
        self.value(terms) <= self.low || self.value(terms) >= self.high
    }
}

/// The least-squares problem of one cluster. The factorization's columns are those of the coefficients,
/// term after term, and then those of the unknowns.
pub struct Varpro<'a> {
    pub problem: &'a Problem<'a>,
    pub window: &'a Window,
    /// The coordinates to be fitted.
    pub data: Vec<f64>,
    pub qr: Qr,
    pub unknowns: Vec<Unknown>,
    /// The real and imaginary parts of the coefficients.
    pub weights: Vec<f64>,
    /// The energy of the model's rounding errors.
    pub rounding: f64,
    waves: Vec<Complex64>,
}

impl<'a> Varpro<'a> {
    pub fn new(problem: &'a Problem<'a>, window: &'a Window) -> Self {
        let (data, qr) = (window.summary.clone(), Qr::default());
        Self { problem, window, data, qr, unknowns: Vec::new(), weights: Vec::new(), rounding: 0.0, waves: Vec::new() }
    }

    /// Makes room for these terms, and moves them inside their limits.
    fn prepare(&mut self, terms: &mut [Term]) {
        let (problem, window) = (self.problem, self.window);
        self.unknowns.clear();
        for (index, term) in terms.iter().enumerate().filter(|(_, term)| term.is_free()) {
            let unit = (2.0 / problem.length()).max(term.decay.abs().min(window.most_decay()).min(1.0));
            if !term.on_axis {
                let (mut low, mut high) = window.angle_range(term.angle);
                if let Some(band) = problem.band {
                    let arc = if term.role == Role::Sought { band } else { band.complement() };
                    let ends = arc.ends_near(term.angle.min(high).max(low));
                    (low, high) = (low.max(ends.0), high.min(ends.1));
                }
                self.unknowns.push(Unknown { term: index, is_decay: false, low, high, unit });
            }
            if problem.damped {
                let (low, high) =
                    (-window.most_decay().min(MAX_GROWTH / problem.length()), window.most_decay().min(MAX_DECAY));
                self.unknowns.push(Unknown { term: index, is_decay: true, low, high, unit });
            }
        }
        self.unknowns.iter().for_each(|unknown| unknown.advance(terms, 0.0));
        self.weights.resize(terms.iter().map(|term| term.parts() * term.multiplicity).sum(), 0.0);
        self.waves
            .resize(window.stride() * terms.iter().map(|term| term.multiplicity + 1).sum::<usize>(), Complex64::ZERO);
        self.qr.reserve(window.height(), self.columns());
    }

    pub fn columns(&self) -> usize {
        self.weights.len() + self.unknowns.len()
    }

    /// Sets the coefficients and returns the cost. That includes the model's own rounding errors, or nodes
    /// would collide in order to fit those.
    #[inline(always)]
    fn fit<S: Simd>(&mut self, simd: S, terms: &mut [Term]) -> f64 {
        let (window, stride) = (self.window, self.window.stride());
        let (mut first_wave, mut column) = (0, 0);
        for term in terms.iter() {
            let waves = &mut self.waves[first_wave * stride..];
            window.waves(term.angle, term.decay, term.multiplicity + 1, waves);
            for wave in waves.chunks_exact(stride).take(term.multiplicity) {
                for &factor in &[Complex64::ONE, Complex64::I][..term.parts()] {
                    window.set(simd, wave, factor, self.qr.column_mut(column));
                    column += 1;
                }
            }
            first_wave += term.multiplicity + 1;
        }
        self.problem.effort.spend(2000 + (column + self.unknowns.len() + 12) * (column + 8) * window.height());
        self.qr.set_target(&self.data);
        let cost = self.qr.extend(simd, 0, column);
        self.qr.solve(&mut self.weights);
        let mut weights = self.weights.iter().copied();
        for term in terms {
            let on_axis = term.on_axis;
            for coefficient in term.polynomial_mut() {
                coefficient.re = weights.next().unwrap_or(0.0);
                coefficient.im = if on_axis { 0.0 } else { weights.next().unwrap_or(0.0) };
            }
        }
        let size: f64 =
            self.weights.iter().zip(self.qr.lengths()).map(|(weight, length)| (weight * length).powi(2)).sum();
        let cancelling = (size / (CANCELLATION * self.problem.strength)).min(1.0);
        self.rounding = ROUNDING * ROUNDING * size * (1.0 + cancelling * (0.125 * self.problem.length()).powi(2));
        cost + self.rounding
    }

    /// Adds Kaufman's Jacobian after [`Self::fit`]. Moving a node multiplies its term by `k`, and the
    /// coefficients' columns already span all of that product but its highest power.
    #[inline(always)]
    fn linearize<S: Simd>(&mut self, simd: S, terms: &[Term]) {
        for (index, unknown) in self.unknowns.iter().enumerate() {
            let waves: usize = terms[..=unknown.term].iter().map(|term| term.multiplicity + 1).sum();
            let wave = &self.waves[(waves - 1) * self.window.stride()..];
            let factor = self.slope(unknown) * terms[unknown.term].leading();
            self.window.set(simd, wave, factor, self.qr.column_mut(self.weights.len() + index));
        }
        self.qr.extend(simd, self.weights.len(), self.columns());
        // The step that follows is planned by scalar rotations.
        self.problem.effort.spend(16 * self.unknowns.len().pow(3));
    }

    /// A unit step of the unknown multiplies its term by one plus this times `k / N`.
    #[inline(always)]
    pub fn slope(&self, unknown: &Unknown) -> Complex64 {
        unknown.unit * self.problem.length() * if unknown.is_decay { -Complex64::ONE } else { Complex64::I }
    }

    /// [`Self::fit`] for terms that are new to this problem.
    pub fn cost(&mut self, terms: &mut [Term]) -> f64 {
        self.prepare(terms);
        evaluate(self, terms, false)
    }

    /// The same, and leaves an orthonormal basis of the model's tangent space in the factorization.
    pub fn tangent(&mut self, terms: &mut [Term]) -> f64 {
        self.prepare(terms);
        self.evaluate(terms)
    }

    /// The same, for terms that have only moved within their limits since then.
    pub fn evaluate(&mut self, terms: &mut [Term]) -> f64 {
        evaluate(self, terms, true)
    }

    /// What the terms leave of the summary's degrees of freedom, counted in complex numbers.
    pub fn freedom(&self, terms: &[Term]) -> f64 {
        0.5 * (self.window.size() as f64 - self.problem.unknowns(terms) as f64)
    }
}

#[pulp::with_simd(evaluate = pulp::Arch::new())]
#[inline(always)]
fn evaluate_with<'a, 'b, S: Simd>(simd: S, varpro: &'a mut Varpro<'b>, terms: &'a mut [Term], linearize: bool) -> f64 {
    let cost = varpro.fit(simd, terms);
    if linearize {
        varpro.linearize(simd, terms);
    }
    cost
}
