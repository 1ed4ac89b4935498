//! The paper's case, which is tried first: all the nodes asked for, in one cluster at the strongest line.
//!
//! It reads the record once to summarize it, and everything after that is independent of `N`.

use std::f64::consts::{PI, TAU};
use std::rc::Rc;

use super::cluster::Cluster;
use super::extent::{Extent, View, is_short};
use super::fit::{Alternative, Fit};
use super::menu::{MOST_ENDS, MOST_PATHS_OF_WANTED};
use super::problem::{Arc, Problem};
use super::refine::Goal;
use super::search::{BETTER, Candidate, Search};
use super::significance::{RIVAL_MARGIN, rounding_level};
use super::term::{offset, wrap};
use super::varpro::Varpro;
use super::window::Window;
use crate::error::Result;
use crate::kernels::Transform;

/// More nodes than this hardly ever form one cluster that the data can resolve.
const MOST_NODES: usize = 8;

/// A longer record is located from two transforms of about this length, in place of one of its own.
const ZOOM: usize = 4096;

/// A second fit within this factor of the best cost shows a landscape that calls for restarts.
const CROWDED: f64 = 1e4;

/// A fit that leaves only noise nearly solves the Hankel system, so an end point lies by it. One that costs
/// this many times more than the best end point does not lie by a rival.
const SPURIOUS: f64 = 1e4;

/// None if the request cannot be of this kind.
pub fn attempt(problem: &Problem) -> Result<Option<Fit>> {
    let (short, real) = (is_short(problem), problem.record.is_real());
    let plain = problem.band.is_none() && problem.known.is_empty();
    let Some(shape) = problem.wanted.filter(|shape| plain && (short || !real && shape.nodes() <= MOST_NODES)) else {
        return Ok(None);
    };
    // Blocks of N / R samples tell apart the angles within R / 2 bins.
    let parameters = shape.order() + shape.nodes();
    let arc = Arc {
        centre: if real { 0.0 } else { strongest_angle(problem)? },
        reach: 0.5 * parameters as f64 * problem.bin(),
    };
    let view = if real { View::Mirrored } else { View::Complex };
    let extent = Extent {
        view,
        arc,
        least_decay: 0.0,
        most_decay: if problem.damped { 2.0 * problem.bin() } else { 0.0 },
        parameters,
    };
    if !extent.fits(problem) {
        return Ok(None);
    }

    let window = Rc::new(Window::new(problem, extent));
    let mut search = Search::new(Varpro::new(problem, &window), Vec::new());
    search.cutoff = if short { f64::INFINITY } else { SPURIOUS };
    let paths = search.solve(shape, 0.0, MOST_PATHS_OF_WANTED, MOST_ENDS);
    search.cutoff = f64::INFINITY;
    search.found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    if let [best, others @ ..] = &search.found[..]
        && others.iter().any(|other| (1.0 + BETTER..CROWDED).contains(&(other.cost / best.cost)))
    {
        search.restart(&best.structure.clone());
        search.found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    }
    let mut found = search.found.into_iter();
    let Some(Candidate { mut terms, .. }) = found.next() else { return Ok(None) };
    let cost = search.refiner.refine(&mut terms, Goal::EXACT);
    let level = (cost / search.refiner.varpro.freedom(&terms).max(0.5)).max(rounding_level(problem));
    let near = found.filter(|other| other.cost - cost < 4.0 * RIVAL_MARGIN * level);
    let alternatives = near.map(|other| Alternative { excess: other.cost - cost, terms: other.terms, level }).collect();
    let clusters = vec![Cluster { window: window.clone(), terms, seeds: Vec::new() }];
    Ok(Some(Fit { clusters, alternatives, paths, unfinished: false }))
}

/// The angle of the strongest line, to a quarter of a bin. In a long record the first samples place it
/// roughly, and samples spread over the whole record place it finely, but for an alias.
fn strongest_angle(problem: &Problem) -> Result<f64> {
    let len = problem.record.len();
    let count = ZOOM.max(4 * len.isqrt());
    if len <= 2 * count {
        return highest(problem, len, 1);
    }
    let stride = len / count;
    let (rough, fine) = (highest(problem, count, 1)?, highest(problem, len / stride, stride)?);
    let turn = offset(fine, (rough * stride as f64 + PI).rem_euclid(TAU) - PI);
    Ok(wrap(rough + turn / stride as f64))
}

fn highest(problem: &Problem, count: usize, stride: usize) -> Result<f64> {
    let mut transform = Transform::new(count)?;
    transform.read(&problem.record, stride);
    let periodogram = transform.periodogram(false)?;
    Ok(wrap(periodogram.highest() as f64 * periodogram.step))
}
