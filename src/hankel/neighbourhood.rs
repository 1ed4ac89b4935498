//! The part of the torus that pruning by an initial guess keeps: an arc round each guessed node.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::error::{Result, refuse};
use crate::model::Multiplicities;
use crate::options::{Options, Pruning};

/// The points of the unit circle within the radius of one guess.
#[derive(Clone, Copy)]
pub struct Arc {
    pub centre: f64,
    pub half_width: f64,
}

/// The nodes that lie within a radius of the guess, each of its own, in any order that respects multiplicities.
pub struct Neighbourhood<'a> {
    shape: &'a [usize],
    /// `None` for a guess further than the radius from the circle.
    arcs: Vec<Option<Arc>>,
    radius: f64,
}

impl<'a> Neighbourhood<'a> {
    /// `None` unless the options ask for this pruning.
    pub fn from_options(options: &Options, shape: &'a Multiplicities, n_samples: usize) -> Result<Option<Self>> {
        if !options.pruning.contains(Pruning::INITIAL) {
            return Ok(None);
        }
        let count = shape.n_nodes();
        let Some(guess) = options.initial_nodes.as_ref().filter(|guess| guess.len() == count) else {
            refuse!(
                InvalidOption,
                "pruning by an initial guess needs initial nodes, {count} for multiplicities {shape}"
            );
        };
        let radius = options.initial_radius.unwrap_or(1.0 / n_samples as f64);
        let arcs = guess.iter().map(|&node| Arc::around(node, radius)).collect();
        Ok(Some(Self {
            shape: shape.as_slice(),
            arcs,
            radius,
        }))
    }

    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// How many aliases fit in the narrowest arc, or one.
    pub fn fewest_aliases(&self, step: usize) -> f64 {
        let narrowest = self
            .arcs
            .iter()
            .map(|arc| arc.map_or(0.0, |arc| arc.half_width))
            .fold(PI, f64::min);
        (narrowest / PI * step as f64).floor().max(1.0)
    }

    /// The arcs open to a node, each with the index of its guess.
    pub fn arcs_for(&self, node: usize) -> impl Iterator<Item = (usize, Arc)> {
        let equals = (0..self.arcs.len()).filter(move |&guess| self.shape[guess] == self.shape[node]);
        equals.filter_map(|guess| Some((guess, self.arcs[guess]?)))
    }

    /// Gives every arc a node of its own that `fits` it, if that can be done.
    ///
    /// This tries the whole orbit of a solution by augmenting paths, without listing its permutations.
    pub fn pair_up(&self, fits: impl Fn(usize, Arc) -> bool) -> Option<Vec<(usize, Arc)>> {
        let mut holders = vec![None; self.arcs.len()];
        let mut tried = vec![false; self.arcs.len()];
        for node in 0..self.arcs.len() {
            tried.fill(false);
            if !self.seat(node, &fits, &mut holders, &mut tried) {
                return None;
            }
        }
        holders.into_iter().collect()
    }

    /// Finds an arc for a node, moving its holder to another if need be.
    fn seat(
        &self,
        node: usize,
        fits: &impl Fn(usize, Arc) -> bool,
        holders: &mut [Option<(usize, Arc)>],
        tried: &mut [bool],
    ) -> bool {
        for (guess, arc) in self.arcs_for(node) {
            if tried[guess] || !fits(node, arc) {
                continue;
            }
            tried[guess] = true;
            if holders[guess].is_none_or(|(holder, _)| self.seat(holder, fits, holders, tried)) {
                holders[guess] = Some((node, arc));
                return true;
            }
        }
        false
    }
}

impl Arc {
    /// A point of the circle at angle `a` from the guess lies `sqrt((1 - r)^2 + 4 r sin^2(a / 2))` from it.
    fn around(guess: Complex64, radius: f64) -> Option<Self> {
        let (modulus, centre) = guess.to_polar();
        let off_circle = (1.0 - modulus).abs();
        let sine_sqr = (radius - off_circle) * (radius + off_circle) / (4.0 * modulus);
        (off_circle <= radius).then(|| Self {
            centre,
            half_width: 2.0 * sine_sqr.min(1.0).sqrt().asin(),
        })
    }
}
