//! Weights that follow from the fit. Channels of unknown noise, outliers and counts are all one weighted problem, whose
//! weights are estimated again from each search's residual until they stay as they are.

mod channels;
mod counts;
mod outliers;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::assess::{Cause, Verdict, estimates};
use super::evidence::Examined;
use super::fit::{Goal, descend};
use super::problem::{Data, Level, Problem};
use super::question::Question;

use crate::error::{Result, try_collected, try_make_room};
use crate::kernels::{Record, Weights};
use crate::options::Noise;
use crate::request::Request;

/// Weights settle within a few revisions, each of which gains about a digit. This many reach through all that doubles
/// have, and end any cycle.
const MOST_REVISIONS: usize = 24;

pub struct Weighting<'a> {
    request: &'a Request<'a>,
    /// For each channel, what the caller's weights are multiplied by. Empty for Gaussian noise.
    factors: Vec<Vec<f64>>,
    /// For each channel, the scale that makes its noise like the others'. Empty until that is measured.
    scales: Vec<f64>,
    searches: usize,
}

impl<'a> Weighting<'a> {
    pub fn new(request: &'a Request<'a>, question: &Question) -> Result<Self> {
        let first_guess = match request.options.noise {
            Noise::Gaussian => None,
            Noise::Outliers => Some(outliers::screen as fn(&Record) -> Result<Vec<f64>>),
            Noise::Counts => Some(counts::first_weights as _),
        };
        let factors = first_guess
            .into_iter()
            .flat_map(|guess| request.channels.iter().map(guess))
            .collect::<Result<_>>()?;
        let mut weighting = Self {
            request,
            factors,
            scales: Vec::new(),
            searches: 0,
        };
        if request.channels.len() > 1 {
            weighting.equalize(&question.on(&weighting.data()?), None)?;
        }
        Ok(weighting)
    }

    pub fn is_gaussian(&self) -> bool {
        self.request.options.noise != Noise::Counts
    }

    /// The record under the present weights.
    pub fn data(&self) -> Result<Data<'a>> {
        let mut channels = Vec::with_capacity(self.request.channels.len());
        for (index, given) in self.request.channels.iter().enumerate() {
            let record = match self
                .factors
                .get(index)
                .filter(|factors| !self.is_gaussian() || factors.contains(&0.0))
            {
                None => given.clone(),
                Some(factors) => {
                    let weights =
                        try_collected(factors.iter().enumerate().map(|(k, factor)| factor * given.weight(k)))?;
                    Record::new(given.samples(), Some(Rc::new(Weights::new(weights))))?
                }
            };
            let gain = self.scales.get(index).map_or(1.0, |scale| scale / record.scale());
            channels.push(record.amplified(gain));
        }
        let mut data = Data::new(channels);
        if !self.is_gaussian() {
            let levels: Vec<f64> = data
                .channels
                .iter()
                .zip(&self.request.channels)
                .map(counts::level)
                .collect();
            data.least_level = levels.iter().copied().fold(f64::INFINITY, f64::min);
            let alike = |(record, level): (Record<'a>, f64)| record.amplified((data.least_level / level).sqrt());
            data.channels = std::mem::take(&mut data.channels)
                .into_iter()
                .zip(levels)
                .map(alike)
                .collect();
        }
        data.noise_bound = self
            .request
            .options
            .noise_bound
            .map(|bound| bound * data.channels[0].scale());
        Ok(data)
    }

    /// Estimates the weights again from a fit. Returns whether they changed enough to call for another search.
    pub fn revise(&mut self, problem: &Problem, best: &Examined) -> Result<bool> {
        self.searches += 1;
        if self.searches == MOST_REVISIONS || problem.budget.is_exhausted() && self.searches > 1 {
            return Ok(false);
        }
        let mut has_changed = false;
        for (channel, factors) in self.factors.iter_mut().enumerate() {
            let given = &self.request.channels[channel];
            let scale = problem.data.channels[channel].scale();
            let leftover = problem.data.leftover(channel, best.fit.model(), problem.budget)?;
            has_changed |= match self.request.options.noise {
                Noise::Counts => {
                    counts::revise(given, &leftover, scale, counts::SEARCH_FLOOR, factors).0 > counts::SETTLED
                }
                _ => outliers::revise(given, &leftover, problem, factors)?,
            };
        }
        Ok(has_changed | self.equalize(problem, Some(best))?)
    }

    /// Scales the channels so that their noise is alike. Returns whether any was off.
    fn equalize(&mut self, problem: &Problem, best: Option<&Examined>) -> Result<bool> {
        if problem.data.channels.len() == 1 || !self.is_gaussian() {
            return Ok(false);
        }
        let scales = channels::scales(problem.data, &channels::levels(problem, best)?);
        Ok(scales.map(|scales| self.scales = scales).is_some())
    }

    /// Takes a search's fit of counts on to the maximum of the Poisson likelihood, and gives the verdict its numbers.
    pub fn maximize_likelihood(&mut self, problem: &Problem, best: Examined, verdict: &mut Verdict) -> Result<()> {
        let Level { value, freedom } = best.residual.spectrum.white;
        let mut dispersion = value / problem.data.least_level;
        if problem.domain.band.is_none() && dispersion > counts::most_dispersion(freedom) {
            verdict.doubt_all(Cause::Overdispersed);
        } else {
            dispersion = 1.0;
        }
        let mut data = problem.data.clone();
        let mut fit = best.fit;
        for _ in 0..MOST_REVISIONS {
            let mut movement = 0.0;
            for (channel, factors) in self.factors.iter_mut().enumerate() {
                let leftover = data.leftover(channel, fit.model(), problem.budget)?;
                let scale = data.channels[channel].scale();

                movement += counts::revise(
                    &self.request.channels[channel],
                    &leftover,
                    scale,
                    counts::FINAL_FLOOR,
                    factors,
                )
                .1;
            }
            data = self.data()?;
            fit = descend(&problem.on(&data), fit.nodes, Goal::EXACT)?;
            if movement < Goal::EXACT.tolerance {
                break;
            }
        }
        let exact = problem.on(&data);
        let mut found = Examined::new(&exact, fit)?;
        for (level, earlier) in found.levels.iter_mut().zip(best.levels) {
            // Only in a band can the measured level hold more than the counting noise without a warning.
            let leak = if problem.domain.band.is_some() {
                earlier.value / problem.data.least_level
            } else {
                1.0
            };
            level.value = data.least_level * dispersion * leak;
        }
        for (estimate, mut sharper) in verdict.estimates.iter_mut().zip(estimates(&exact, &found, None)) {
            let gains = problem
                .data
                .channels
                .iter()
                .zip(&data.channels)
                .map(|(searched, exact)| searched.scale() / exact.scale());
            for (own, gain) in sharper.coefficients.chunks_mut(estimate.node.multiplicity).zip(gains) {
                own.iter_mut()
                    .for_each(|own| (own.value, own.amplitude_std) = (own.value * gain, own.amplitude_std * gain));
            }
            estimate.sharpen(sharper);
        }
        Ok(())
    }

    /// For each channel, the samples that are set aside.
    pub fn outliers(&self) -> Result<Vec<Vec<usize>>> {
        let mut lists = vec![Vec::new(); self.request.channels.len()];
        for ((list, factors), given) in lists
            .iter_mut()
            .zip(&self.factors)
            .zip(&self.request.channels)
            .filter(|_| self.is_gaussian())
        {
            let aside = || (0..factors.len()).filter(|&k| factors[k] == 0.0 && given.weight(k) > 0.0);
            try_make_room(list, aside().count())?;
            list.extend(aside());
        }
        Ok(lists)
    }
}
