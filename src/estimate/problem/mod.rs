//! A checked request, in the terms that the stages use.

use std::f64::consts::PI;
use std::rc::Rc;

use num_complex::Complex64;

use super::effort::Effort;
use super::tally::Tally;
use super::term::{Role, Term, offset};
use crate::kernels::Record;
use crate::limits::{MAX_DECAY, MAX_GROWTH};
use crate::progress::Progress;
use crate::request::{Request, exponent};

/// A search moves nodes across the main lobe of their line.
pub const MARGIN: f64 = 2.0;

/// An arc of the unit circle.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub centre: f64,
    pub reach: f64,
}

impl Arc {
    pub fn between(low: f64, high: f64) -> Self {
        Self { centre: 0.5 * (low + high), reach: 0.5 * (high - low) }
    }

    /// How far an angle lies outside; negative inside.
    pub fn distance(self, angle: f64) -> f64 {
        offset(angle, self.centre).abs() - self.reach
    }

    /// The arc's ends, on the same turn of the circle as `angle`.
    pub fn ends_near(self, angle: f64) -> (f64, f64) {
        let centre = angle - offset(angle, self.centre);
        (centre - self.reach, centre + self.reach)
    }

    pub fn complement(self) -> Self {
        Self { centre: self.centre + PI, reach: PI - self.reach }
    }
}

#[derive(Clone)]
pub struct Problem<'a> {
    pub record: Record<'a>,
    /// The multiplicities asked for, or none if the structure is to be found.
    pub wanted: Option<Tally>,
    pub damped: bool,
    pub band: Option<Arc>,
    pub known: Vec<Term>,
    pub guess: Option<Vec<Term>>,
    /// In the units in which the record is read.
    pub noise_bound: Option<f64>,
    pub decimation: Option<usize>,
    /// How far a node may move before it needs a new window, in bins.
    pub margin: f64,
    pub progress: &'a Progress<'a>,
    pub effort: Rc<Effort>,
    /// The energy to which the samples' rounding errors are in proportion. A filtered record keeps the original's.
    pub strength: f64,
}

impl<'a> Problem<'a> {
    pub fn new(request: &'a Request<'a>) -> Self {
        let Request { record, options, progress, .. } = request;
        let mut problem = Self {
            record: *record,
            wanted: request.shape.as_ref().map(|shape| shape.as_slice().iter().copied().collect()),
            damped: options.damped,
            band: options.band.map(|(low, high)| Arc::between(low, high)),
            known: Vec::new(),
            guess: None,
            noise_bound: options.noise_bound.map(|bound| bound * record.scale()),
            decimation: options.decimation,
            margin: MARGIN,
            progress,
            effort: Rc::new(Effort::new(record.len(), request.multiplicities().len() + options.known_nodes.len())),
            strength: record.energy(),
        };
        let known =
            options.known_nodes.iter().map(|&(node, multiplicity)| problem.term_at(node, multiplicity as usize));
        problem.known = known.map(|term| term.with_role(Role::Known)).collect();
        problem.guess = options.initial_nodes.as_ref().map(|nodes| problem.terms_at(nodes, request.multiplicities()));
        problem
    }

    /// The same request for a filtered form of the record, given in the units in which this one is read.
    pub fn on<'b>(&'b self, record: Record<'b>) -> Problem<'b> {
        let noise_bound = self.noise_bound.map(|bound| bound * record.scale());
        Problem { record, noise_bound, strength: self.strength * record.scale().powi(2), ..self.clone() }
    }

    /// The factor from this problem's units to those of `other`, which is this one or made by [`Self::on`].
    pub fn gain_to(&self, other: &Problem) -> f64 {
        (other.strength / self.strength).sqrt()
    }

    fn term_at(&self, node: Complex64, multiplicity: usize) -> Term {
        let (angle, decay) = exponent(node, self.record.is_real());
        let term = Term::new(angle, decay, multiplicity);
        if self.record.is_real() && (angle == 0.0 || angle == PI) { term.to_axis() } else { term }
    }

    /// Sought terms as near to these nodes as the model and the band allow.
    pub fn terms_at(&self, nodes: &[Complex64], multiplicities: &[usize]) -> Vec<Term> {
        let allowed = |(&node, &multiplicity): (&Complex64, &usize)| {
            let mut term = self.term_at(node, multiplicity);
            term.decay = if self.damped { term.decay.clamp(-MAX_GROWTH / self.length(), MAX_DECAY) } else { 0.0 };
            if let Some(band) = self.band.filter(|_| self.role_at(term.angle) != Role::Sought) {
                let (low, high) = band.ends_near(term.angle);
                (term.angle, term.on_axis) = (term.angle.clamp(low, high), false);
            }
            term
        };
        nodes.iter().zip(multiplicities).map(allowed).collect()
    }

    /// The record's length `N`.
    pub fn length(&self) -> f64 {
        self.record.len() as f64
    }

    /// The spacing of the FFT's bins.
    pub fn bin(&self) -> f64 {
        2.0 * PI / self.length()
    }

    /// The role of a free node at this angle. A band's ends belong to it, however they were rounded.
    pub fn role_at(&self, angle: f64) -> Role {
        let outside = self.band.is_some_and(|band| band.distance(angle) > 4.0 * f64::EPSILON);
        if outside { Role::Interference } else { Role::Sought }
    }

    /// Whether these could be some of the nodes asked for.
    pub fn allows(&self, terms: &[Term]) -> bool {
        self.wanted.is_none_or(|wanted| wanted.contains(Tally::of_sought(terms)))
    }

    /// The real numbers that a fit of these terms chooses.
    pub fn unknowns(&self, terms: &[Term]) -> usize {
        terms.iter().map(|term| term.unknowns(self.damped)).sum()
    }

    /// What the terms leave of the record's degrees of freedom, counted in complex numbers.
    pub fn freedom(&self, terms: &[Term]) -> f64 {
        self.length() * if self.record.is_real() { 0.5 } else { 1.0 } - 0.5 * self.unknowns(terms) as f64
    }
}
