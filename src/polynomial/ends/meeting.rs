//! Where paths ended, and which of them met.

use num_complex::Complex64;

use crate::error::{Result, try_collected, try_filled, try_make_room};
use crate::polynomial::algebra::generic;
use crate::polynomial::algebra::newton::distance;

/// Paths are compared at the first checkpoints. At later ones, those with the same end are too close to tell apart.
pub const N_WITNESSES: usize = 4;
/// Singular ends this close are one root, however small their errors seem.
const SAME_SINGULAR_ROOT: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Simple,
    /// At a root that is multiple, not isolated, or too ill-conditioned to tell.
    Singular,
    Diverged,
    Failed,
}

#[derive(Debug)]
pub struct End {
    pub fate: Fate,
    /// The root, or else the last point of the path.
    pub point: Vec<Complex64>,
    pub error: f64,
    /// The time at the last checkpoint.
    pub time_left: f64,
    pub witnesses: [Option<Witness>; N_WITNESSES],
}

/// Where a path passed a checkpoint. A jump onto a diverging path leaves no other trace.
#[derive(Clone, Copy, Debug)]
pub struct Witness {
    fingerprint: Complex64,
    tolerance: f64,
}

impl Witness {
    pub fn new(point: &[Complex64], noise: f64) -> Self {
        Self {
            fingerprint: fingerprint(point),
            tolerance: 1e-13 + 4.0 * noise,
        }
    }
}

impl End {
    pub fn is_root(&self) -> bool {
        matches!(self.fate, Fate::Simple | Fate::Singular)
    }

    /// How far the true end may be.
    pub fn tolerance(&self) -> f64 {
        if self.fate == Fate::Simple {
            4.0 * self.error
        } else {
            (10.0 * self.error).max(SAME_SINGULAR_ROOT)
        }
    }
}

/// A number that tells points apart, and differs by little more than their [`distance`].
fn fingerprint(point: &[Complex64]) -> Complex64 {
    let parts = point
        .iter()
        .enumerate()
        .map(|(j, unknown)| generic(j) * unknown / (1.0 + unknown.l1_norm()));
    parts.sum::<Complex64>() / point.len() as f64
}

/// For each path, the one that stands for all that ended at its root: a simple end if there is one, and else the
/// most accurate. A path that reached no root stands for itself.
pub fn leaders(ends: &[End]) -> Result<Vec<usize>> {
    let key = |path: usize| {
        if ends[path].is_root() {
            fingerprint(&ends[path].point).re
        } else {
            f64::INFINITY
        }
    };
    let width = |path: usize| 4.0 * (ends[path].tolerance() + f64::EPSILON);
    let mut sorted = try_collected((0..ends.len()).map(|path| (key(path) - width(path), path)))?;
    sorted.retain(|&(_, path)| ends[path].is_root());
    sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));

    let mut leaders = try_collected(0..ends.len())?;
    let mut placed = try_filled(false, ends.len())?;
    for (rank, &(low, path)) in sorted.iter().enumerate() {
        if placed[path] {
            continue;
        }
        let near = sorted[rank..]
            .iter()
            .take_while(|later| later.0 <= low + 2.0 * width(path))
            .map(|later| later.1);
        let meets =
            |other: &End| distance(&ends[path].point, &other.point) <= ends[path].tolerance() + other.tolerance();
        let group: Vec<usize> = near.filter(|&other| !placed[other] && meets(&ends[other])).collect();
        let merit = |path: usize| (ends[path].fate != Fate::Simple, ends[path].error.to_bits(), path);
        let leader = group
            .iter()
            .copied()
            .min_by_key(|&member| merit(member))
            .unwrap_or(path);
        group
            .iter()
            .for_each(|&member| (leaders[member], placed[member]) = (leader, true));
    }
    Ok(leaders)
}

/// The paths that failed, shared a simple root, or ran together on the way, as happens after a jump.
pub fn suspects(ends: &[End]) -> Result<Vec<usize>> {
    let mut is_suspect = try_collected(ends.iter().map(|end| end.fate == Fate::Failed))?;
    for (path, leader) in leaders(ends)?.into_iter().enumerate() {
        if path != leader && ends[leader].fate == Fate::Simple {
            (is_suspect[path], is_suspect[leader]) = (true, true);
        }
    }
    for checkpoint in 0..N_WITNESSES {
        let mut sorted = Vec::new();
        try_make_room(&mut sorted, ends.len())?;
        sorted.extend(
            ends.iter()
                .enumerate()
                .filter_map(|(path, end)| Some((end.witnesses[checkpoint]?, path))),
        );
        sorted.sort_unstable_by(|a, b| a.0.fingerprint.re.total_cmp(&b.0.fingerprint.re));
        for (rank, &(witness, path)) in sorted.iter().enumerate() {
            let offset = |other: &Witness| other.fingerprint - witness.fingerprint;
            let is_near = |other: &&(Witness, usize)| offset(&other.0).re.abs() < witness.tolerance;
            let near = sorted[rank + 1..]
                .iter()
                .take_while(is_near)
                .chain(sorted[..rank].iter().rev().take_while(is_near));
            if let Some(&(_, other)) = near
                .into_iter()
                .find(|other| offset(&other.0).im.abs() < witness.tolerance)
            {
                (is_suspect[path], is_suspect[other]) = (true, true);
            }
        }
    }
    let mut paths = try_collected(0..ends.len())?;
    paths.retain(|&path| is_suspect[path]);
    Ok(paths)
}
