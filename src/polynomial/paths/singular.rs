//! The end points of paths that neither reached a simple root nor plainly diverged.
//!
//! Cauchy's mean is right only on a circle that holds no other branch point, and accurate only on one that is not
//! too small. So circles grow from the smallest that rounding allows, until two means agree and solve the
//! equations, and then for as long as they agree better.

use num_complex::Complex64;

use super::blend::Blend;
use super::traveller::{Traveller, time_at};
use crate::error::Result;
use crate::homotopy::{StepControl, carry, circle_means};
use crate::polynomial::algebra::newton::{Local, distance};

/// Means that differ by more than the first do not agree. At the second, larger circles cannot improve them.
const AGREEMENT: (f64, f64) = (1e-6, 1e-14);
/// The most circles for one path. Each is ten times as wide as the last.
const MAX_CIRCLES: i32 = 8;
/// The turns allowed for a path to close, unless the degree is higher.
const MAX_TURNS: usize = 64;

/// A root and its error.
type Limit = (Vec<Complex64>, f64);

struct Approach {
    rank: usize,
    point: Vec<Complex64>,
    mean: Option<Vec<Complex64>>,
}

/// The finite end of each path, if it has one that can be found.
pub fn limits(
    blend: &Blend,
    degree: usize,
    travellers: &[Traveller],
    controls: &[StepControl],
    poll: &dyn Fn() -> Result<()>,
) -> Result<Vec<Option<Limit>>> {
    let mut limits: Vec<Option<Limit>> = vec![None; travellers.len()];
    let mut approaches = Vec::new();
    let deepest = travellers.iter().map(|traveller| traveller.anchor.0).max().unwrap_or(0);
    for decades in (1..=deepest).rev() {
        let joining = travellers
            .iter()
            .enumerate()
            .filter(|(_, traveller)| traveller.anchor.0 == decades);
        approaches.extend(joining.map(|(rank, joining)| Approach {
            rank,
            point: joining.anchor.1.clone(),
            mean: None,
        }));
        if approaches.is_empty() {
            continue;
        }
        let (radius, turns) = (time_at(decades), MAX_TURNS.max(degree));
        let mut means = circle_means(blend, radius, &points(&approaches), turns, poll)?.into_iter();
        approaches.retain_mut(|approach| {
            let (mean, limit) = (means.next().flatten(), &mut limits[approach.rank]);
            let better = mean
                .as_ref()
                .zip(approach.mean.as_ref())
                .and_then(|means| improve(blend, means, limit));
            let is_final = better
                .as_ref()
                .map_or(limit.is_some(), |&(_, error)| error < AGREEMENT.1);
            (approach.mean, *limit) = (mean, better.or(limit.take()));
            !is_final && decades > 1 && travellers[approach.rank].anchor.0 - decades + 1 < MAX_CIRCLES
        });
        let leg = (radius.into(), time_at(decades - 1).into());
        let mut stops = carry(blend, leg, &points(&approaches), controls)?.into_iter();
        approaches.retain_mut(|approach| stops.next().flatten().map(|stop| approach.point = stop.point).is_some());
    }
    Ok(limits)
}

/// The inner of two means, if they agree better than any before and it is a root.
fn improve(blend: &Blend, (outer, inner): (&Vec<Complex64>, &Vec<Complex64>), best: &Option<Limit>) -> Option<Limit> {
    let error = distance(inner, outer).max(f64::EPSILON);
    let is_better = error < best.as_ref().map_or(AGREEMENT.0, |&(_, error)| error);
    (is_better && Local::at(blend.target, inner.clone()).is_root(4.0 * error)).then(|| (inner.clone(), error))
}

fn points(approaches: &[Approach]) -> Vec<&[Complex64]> {
    approaches.iter().map(|approach| &approach.point[..]).collect()
}
