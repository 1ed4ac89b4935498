//! The homotopy in which the terms outside a mixed cell fade in: each is weighted by `exp(-s gap)`, where `gap` is its
//! height above the cell's edge and `s` falls to zero.
//!
//! The lanes of a vector follow paths of different cells, so each lane holds gaps of its own.

use num_complex::Complex64;
use pulp::Simd;

use super::cell::Cell;
use super::lifting::Lifting;
use crate::error::Result;
use crate::homotopy::{Complex, Homotopy, PathEnd, Real, Rows, StepControl, track_once};
use crate::polynomial::algebra::program::Program;
use crate::polynomial::ends::meeting::{End, Fate};

/// At the start, the least faded term has the weight `exp(-FADED)`, which is below the finest step control's aim.
const FADED: f64 = 16.0;
/// `s` is this power of the tracker's time. Gaps span decades, and each term enters where `s gap` is near 1.
const PACE: usize = 4;
/// The tracker calls an end regular once Newton's update is this small.
const END_ERROR: f64 = 1e-9;

/// What the paths from one mixed cell share.
pub struct Source {
    edges: Vec<[usize; 2]>,
    normal: Vec<f64>,
}

impl Source {
    pub fn new(lifting: &Lifting, cell: &Cell) -> Self {
        let mut normal = vec![0.0; cell.edges.len()];
        cell.normal(|point| lifting.points[point].height / cell.volume, &mut normal);
        Self {
            edges: cell.edges.clone(),
            normal,
        }
    }

    /// The gap of each term of each equation in turn.
    fn gaps(&self, lifting: &Lifting) -> impl Iterator<Item = f64> {
        let level = |point: usize| lifting.points[point].height + lifting.points[point].dot(&self.normal);
        lifting
            .supports
            .iter()
            .zip(&self.edges)
            .flat_map(move |(support, edge)| {
                let floor = level(edge[0]);
                support.terms.clone().map(move |term| {
                    if edge.contains(&term) {
                        0.0
                    } else {
                        (level(term) - floor).abs()
                    }
                })
            })
    }
}

pub struct Fading<'a> {
    pub program: &'a Program,
    pub lifting: &'a Lifting,
    /// The cell and the start of each.
    pub paths: Vec<(&'a Source, &'a [Complex64])>,
}

impl Fading<'_> {
    /// The ends of the paths, with more care on each later pass.
    pub fn follow(&self, pass: usize) -> Result<Vec<End>> {
        let ends = track_once(self, &StepControl::PASSES[pass])?;
        let name = |(point, end): (&[Complex64], PathEnd)| End {
            fate: if end == PathEnd::Regular {
                Fate::Simple
            } else {
                Fate::Failed
            },
            point: point.to_vec(),
            error: END_ERROR,
            time_left: 0.0,
            witnesses: Default::default(),
        };
        Ok(ends.iter().map(name).collect())
    }
}

impl Homotopy for Fading<'_> {
    #[inline(always)]
    fn dimension(&self) -> usize {
        self.program.dimension()
    }

    fn path_count(&self) -> usize {
        self.paths.len()
    }

    fn start(&self, path: usize, point: &mut [Complex64]) {
        point.copy_from_slice(self.paths[path].1);
    }

    /// The table of monomials, and then the gaps.
    #[inline(always)]
    fn scratch_len(&self) -> usize {
        self.program.table_len() + self.program.n_terms()
    }

    #[inline(always)]
    fn enter<S: Simd>(&self, path: usize, lane: usize, scratch: &mut [Complex<S>]) {
        let gaps = || self.paths[path].0.gaps(self.lifting);
        let least = gaps().filter(|&gap| gap > 0.0).fold(f64::INFINITY, f64::min);
        for (entry, gap) in scratch[self.program.table_len()..].iter_mut().zip(gaps()) {
            entry.set_lane(lane, (FADED * gap / least).into());
        }
    }

    #[inline(always)]
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], time: Real<S>, rows: &mut Rows<S>, scratch: &mut [Complex<S>]) {
        let simd = time.simd();
        let (zero, one) = (
            Complex::splat(simd, Complex64::ZERO),
            Complex::splat(simd, Complex64::ONE),
        );
        let (table, mut gaps) = scratch.split_at_mut(self.program.table_len());
        self.program.tabulate(one, point, table);
        let lower = one.scale(time).power(PACE - 1).re();
        let (depth, pace) = (lower * time, lower * time.constant(-(PACE as f64)));
        for (equation, support) in self.lifting.supports.iter().enumerate() {
            let (mut value, mut rate, mut size) = (zero, zero, time.constant(0.0));
            for variable in 0..point.len() {
                *rows.jacobian(equation, variable) = zero;
            }
            let terms = self
                .program
                .value(equation)
                .iter()
                .zip(&self.lifting.points[support.terms.clone()]);
            for ((&(coefficient, slot), exponents), gap) in terms.zip(&*gaps) {
                let term = (Complex::splat(simd, coefficient) * table[slot]).scale((gap.re() * depth).decay());
                (value, rate) = (value + term, rate.add_scaled(term, gap.re()));
                size = size + term.l1_norm();
                for &(variable, exponent) in &exponents.powers {
                    let entry = rows.jacobian(equation, variable);
                    *entry = entry.add_scaled(term, time.constant(exponent));
                }
            }
            gaps = &mut gaps[support.terms.len()..];
            // Rows of one size, for the sake of the pivots.
            let scale = time.constant(1.0) / size;
            (*rows.value(equation), *rows.rate(equation)) = (value.scale(scale), rate.scale(scale * pace));
            for variable in 0..point.len() {
                *rows.jacobian(equation, variable) = rows.jacobian(equation, variable).scale(scale);
            }
        }
        // So far the derivatives are by the logarithms of the unknowns.
        for (variable, unknown) in point.iter().enumerate() {
            let inverse = unknown.recip();
            for equation in 0..point.len() {
                *rows.jacobian(equation, variable) = *rows.jacobian(equation, variable) * inverse;
            }
        }
    }
}
