//! Shields a band from interference that a few nodes cannot absorb: coloured noise, a chirp, a comb of lines.
//!
//! Such interference leaks into the band through the record's two cut ends. A filter stops it, and keeps the
//! nodes and their multiplicities. It also shortens the record by its order, so the order that promises the
//! smallest errors is chosen, which may be none, and the search is run again on the filtered record.

use std::f64::consts::TAU;

use super::assess::Verdict;
use super::problem::{Arc, Problem};
use super::significance::rounding_level;
use super::spectrum::{Spectrum, subtract};
use super::stopband::{Design, Filter};
use super::term::{Role, Term};
use super::uncertainty::Estimate;
use super::{descend_from, search_record};
use crate::error::{ErrorKind, Result};
use crate::kernels::Record;

/// A leak under this share of the band's level is left alone. Decays leak more than their spectrum foretells.
const HARMLESS: f64 = 0.01;

/// A filter must promise to divide the variances by this much, or it may only be following the noise.
const LEAST_GAIN: f64 = 2.0;

/// The orders tried. The design's work grows with the cube of the order.
const ORDERS: [usize; 10] = [4, 8, 16, 32, 48, 64, 96, 128, 192, 256];

/// A filter takes at most this share of the record.
const MOST_LOST: f64 = 0.2;

/// The variance of a close pair's angles falls with this power of the record's length.
const LENGTH_POWER: i32 = 5;

/// A filter is judged with the nodes found before it, so the first may be too short to uncover the others.
const MOST_PASSES: usize = 3;

/// A gain below which a line counts as stopped.
const STOPPED: f64 = 0.5;

/// What the band is left with, after a filter or none.
#[derive(Clone, Copy)]
struct Outlook {
    /// In the units of the unfiltered record.
    level: f64,
    leaks: bool,
    /// In proportion to the variances of the nodes.
    variance: f64,
}

/// The verdict, or a better one. Only its estimates are brought back to the unfiltered record.
pub fn shield(problem: &Problem, band: Arc, mut verdict: Verdict) -> Result<Verdict> {
    let terms_of = |verdict: &Verdict| verdict.estimates.iter().map(|estimate| estimate.term).collect::<Vec<_>>();
    let mut present = outlook(problem, band, problem, &terms_of(&verdict))?;
    let in_band = present.level;
    for _ in 0..MOST_PASSES {
        let Some(filter) = best_filter(problem, band, &terms_of(&verdict), present, in_band)? else { break };
        let mut filtered = subtract(problem, &[])?;
        filtered.filter(&filter.taps);
        let inner = &problem.on(Record::new(filtered.samples())?);
        let next = match search_record(inner) {
            Err(error) if error.kind() == ErrorKind::Degenerate => break,
            next => next?,
        };
        let reached = outlook(problem, band, inner, &terms_of(&next))?;
        match unfiltered(problem, inner, &filter, next, &verdict) {
            Some(next) if reached.variance < present.variance => (verdict, present) = (next, reached),
            _ => break,
        }
    }
    Ok(verdict)
}

/// None if nothing leaks, or no filter gains enough.
fn best_filter(problem: &Problem, band: Arc, terms: &[Term], present: Outlook, in_band: f64) -> Result<Option<Filter>> {
    let (mut best, mut least_variance, mut last) = (None, present.variance / LEAST_GAIN, present);
    let sought: Vec<Term> = terms.iter().copied().filter(Term::is_sought).collect();
    for order in ORDERS.into_iter().take_while(|&order| order as f64 <= MOST_LOST * problem.length()) {
        if !last.leaks || problem.freedom(terms) <= order as f64 {
            break;
        }
        problem.progress.poll()?;
        // The filter cannot tell a line this near from the band, so the fit goes on absorbing it.
        let stays = |term: &&Term| term.role != Role::Interference || band.distance(term.angle) < TAU / order as f64;
        let mut staying: Vec<Term> = terms.iter().filter(stays).copied().collect();
        let design = Design::new(&subtract(problem, &staying)?, order, band, problem.record.is_real());
        let Some(filter) = design.filter(last.level.min(present.level), in_band) else { break };
        staying.retain(|term| term.role == Role::Interference);
        let mut filtered = subtract(problem, &staying)?;
        filtered.filter(&filter.taps);
        let inner = &problem.on(Record::new(filtered.samples())?);
        last = outlook(problem, band, inner, &descend_from(inner, &sought)?.terms())?;
        if last.variance < least_variance {
            (best, least_variance) = (Some(filter), last.variance);
        }
    }
    Ok(best)
}

fn slowest_decay(terms: &[Term]) -> f64 {
    terms.iter().filter(|term| term.is_sought()).map(|term| term.decay.abs()).reduce(f64::min).unwrap_or(0.0)
}

/// Judges what some terms leave of `inner`, which is `problem` or a filtered form of it.
fn outlook(problem: &Problem, band: Arc, inner: &Problem, terms: &[Term]) -> Result<Outlook> {
    let spectrum = Spectrum::new(inner, terms)?;
    let measured = spectrum.level_near(band.centre).value.max(rounding_level(inner));
    let level = measured / problem.gain_to(inner).powi(2);
    let lost = problem.length() - inner.length();
    let variance = level * (problem.length() / inner.length()).powi(LENGTH_POWER) * (slowest_decay(terms) * lost).exp();
    Ok(Outlook { level, leaks: spectrum.leak_into(band, measured) > HARMLESS * measured, variance })
}

/// Interference that the filter stops is dropped. A known node keeps its `earlier` estimate if the filter dims
/// it more than the noise round it. None if a coefficient overflows.
fn unfiltered(
    problem: &Problem,
    inner: &Problem,
    filter: &Filter,
    mut verdict: Verdict,
    earlier: &Verdict,
) -> Option<Verdict> {
    let scale = problem.gain_to(inner);
    for mut estimate in std::mem::take(&mut verdict.estimates) {
        let (term, gain) = filter.undo(&estimate.term, problem.length());
        estimate.term = term;
        estimate.term.polynomial_mut().iter_mut().for_each(|coefficient| *coefficient /= scale);
        estimate.level.value /= (scale * gain).powi(2);
        let is_better = |other: &&Estimate| {
            other.term.role == Role::Known
                && other.term.distance(&term) == 0.0
                && other.level.value < estimate.level.value
        };
        match term.role {
            Role::Interference if gain < STOPPED => {}
            Role::Known => verdict.estimates.push(*earlier.estimates.iter().find(is_better).unwrap_or(&estimate)),
            _ => verdict.estimates.push(estimate),
        }
    }
    verdict.rival.iter_mut().for_each(|rival| rival.excess /= scale * scale);
    let is_finite = |estimate: &Estimate| estimate.term.polynomial().iter().all(|coefficient| coefficient.is_finite());
    verdict.estimates.iter().all(is_finite).then_some(verdict)
}
