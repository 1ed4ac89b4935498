//! Standard errors from the joint covariance of all clusters, at the noise level near each.

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::cluster::{Cluster, isolate};
use super::coupling::Coupling;
use super::polish::are_independent;
use super::problem::Problem;
use super::significance::rounding_level;
use super::spectrum::{Level, Spectrum};
use super::term::Term;
use super::varpro::Varpro;

/// Levels are the same if they are within this many standard errors.
const SAME_LEVEL: f64 = 2.0;

/// A term, and how well the data fix it. An error is zero for what is not fitted, and infinite for what
/// the data leave open.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub term: Term,
    pub angle_std: f64,
    pub decay_std: f64,
    /// The energy that the leading coefficient explains if the nodes stay where they are.
    pub energy: f64,
    /// What it explains that moving the nodes could not.
    pub unique_energy: f64,
    /// Whether the node was stopped by the edge of its window or of the band.
    pub at_limit: bool,
    pub level: Level,
    /// What the cluster leaves in its window, for each degree of freedom.
    pub window_level: Level,
}

impl Estimate {
    /// Whether the level that the errors rest on is the one that the cluster leaves in its window.
    pub fn is_as_noisy_as_its_window(&self) -> bool {
        (self.window_level.value / self.level.value).ln().abs() < SAME_LEVEL / self.window_level.freedom.sqrt()
    }
}

/// An estimate for each term, cluster after cluster.
pub fn estimates(problem: &Problem, clusters: &[Cluster], spectrum: &Spectrum) -> Vec<Estimate> {
    let linearize = |(index, cluster): (usize, &Cluster), varpro: &mut Varpro| {
        isolate(problem, clusters, index, &mut varpro.data);
        varpro.tangent(&mut cluster.terms.clone())
    };
    let mut fits: Vec<Varpro> = clusters.iter().map(|cluster| Varpro::new(problem, &cluster.window)).collect();
    let costs: Vec<f64> =
        clusters.iter().enumerate().zip(&mut fits).map(|(cluster, varpro)| linearize(cluster, varpro)).collect();
    estimates_from(clusters, &fits, &costs, spectrum)
}

/// The same, from each cluster's tangent space and cost.
pub fn estimates_from(clusters: &[Cluster], fits: &[Varpro], costs: &[f64], spectrum: &Spectrum) -> Vec<Estimate> {
    let problem = spectrum.problem;
    let joint = (!are_independent(clusters))
        .then(|| Coupling::new(fits.iter()))
        .and_then(|coupling| Some((coupling.factor(0.0, &problem.effort)?.inverse(), coupling)));

    let mut estimates = Vec::new();
    for (index, (Cluster { terms, .. }, varpro)) in clusters.iter().zip(fits).enumerate() {
        let block = joint.as_ref().map(|(inverse, coupling)| {
            let range = coupling.range(index);
            inverse.view((range.start, range.start), (range.len(), range.len())).into_owned()
        });
        let freedom = varpro.freedom(terms);
        let window_level = Level { value: costs[index] / freedom.max(0.5), freedom };
        let covariance = Covariance { varpro, block };
        for (position, term) in terms.iter().enumerate() {
            let mut level = spectrum.level_near(term.angle);
            level.value = level.value.max(rounding_level(problem));
            let (energy, unique_energy) = covariance.leading_energies(terms, position);
            let mut estimate = Estimate {
                term: *term,
                angle_std: 0.0,
                decay_std: 0.0,
                energy,
                unique_energy,
                at_limit: false,
                level,
                window_level,
            };
            for (column, unknown) in
                (varpro.weights.len()..).zip(&varpro.unknowns).filter(|(_, unknown)| unknown.term == position)
            {
                let mut function = vec![0.0; varpro.columns()];
                function[column] = unknown.unit;
                let error = (0.5 * level.value * covariance.variance(&mut function)).sqrt();
                *if unknown.is_decay { &mut estimate.decay_std } else { &mut estimate.angle_std } = error;
                estimate.at_limit |= unknown.at_limit(terms);
            }
            estimates.push(estimate);
        }
    }
    estimates
}

/// The covariance of one cluster's weights and unknowns, for noise of unit variance in each real number.
struct Covariance<'a> {
    varpro: &'a Varpro<'a>,
    /// The cluster's block of the inverse Gram matrix; the identity if it is alone.
    block: Option<DMatrix<f64>>,
}

impl Covariance<'_> {
    /// The variance of a linear function, which is overwritten.
    fn variance(&self, function: &mut [f64]) -> f64 {
        if !self.varpro.qr.pull_back(function) {
            return f64::INFINITY;
        }
        let row = |(row, left): (usize, &f64)| match &self.block {
            Some(block) => {
                left * function.iter().enumerate().map(|(column, right)| block[(row, column)] * right).sum::<f64>()
            }
            None => left * left,
        };
        function.iter().enumerate().map(row).sum()
    }

    /// The leading coefficient's squared size over its variance, with the nodes fixed and with them free.
    fn leading_energies(&self, terms: &[Term], position: usize) -> (f64, f64) {
        let (varpro, term) = (self.varpro, &terms[position]);
        let size = term.leading().norm();
        if size == 0.0 {
            return (0.0, 0.0);
        }
        let direction = term.leading() / size;
        let column =
            terms[..=position].iter().map(|term| term.parts() * term.multiplicity).sum::<usize>() - term.parts();
        let mut function = vec![0.0; varpro.columns()];
        function[column..column + term.parts()].copy_from_slice(&[direction.re, direction.im][..term.parts()]);
        let fixed = self.variance(&mut function[..varpro.weights.len()].to_vec());
        // Kaufman's columns leave out that a moving node carries each power of its polynomial into the next.
        let below = term.polynomial().iter().rev().nth(1).copied().unwrap_or(Complex64::ZERO);
        for (slot, unknown) in function[varpro.weights.len()..].iter_mut().zip(&varpro.unknowns) {
            if unknown.term == position {
                *slot = -(direction.conj() * varpro.slope(unknown) * below).re;
            }
        }
        (size * size / fixed, size * size / self.variance(&mut function))
    }
}
