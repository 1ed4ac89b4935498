//! Where each path stopped, and why.

use num_complex::Complex64;
use pulp::Simd;

use super::lanes::Complex;
use crate::error::{Result, try_filled};

/// Why a homotopy path stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum PathEnd {
    /// At a simple solution, on which Newton's method converged.
    Regular,
    /// Near a solution that is multiple, not isolated, or too ill-conditioned to polish.
    Singular,
    /// On its way to infinity: the target has fewer finite solutions than the start system.
    Diverged,
    /// Short of the target: the steps became too small or too many.
    Lost,
    /// At a simple solution that another path reached too, so one of them jumped.
    Merged,
}

impl PathEnd {
    /// Whether the point is a solution of the target, and not a repeat of a simple one.
    pub fn is_solution(self) -> bool {
        matches!(self, Self::Regular | Self::Singular)
    }

    /// Whether a solution may have been missed.
    pub fn is_failure(self) -> bool {
        matches!(self, Self::Lost | Self::Merged)
    }
}

/// The last point of every path, which is finite however the path ended.
#[derive(Clone, Debug, PartialEq)]
pub struct Ends {
    dimension: usize,
    points: Vec<Complex64>,
    ends: Vec<PathEnd>,
}

impl Ends {
    /// Room for `count` paths, each lost until it is given another end.
    pub fn lost(dimension: usize, count: usize) -> Result<Self> {
        let points = try_filled(Complex64::ZERO, dimension.saturating_mul(count))?;
        Ok(Self {
            dimension,
            points,
            ends: try_filled(PathEnd::Lost, count)?,
        })
    }

    /// The number of paths.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of paths that were lost or merged.
    pub fn failed(&self) -> usize {
        self.ends.iter().filter(|end| end.is_failure()).count()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[Complex64], PathEnd)> + Clone {
        self.points.chunks_exact(self.dimension).zip(self.ends.iter().copied())
    }

    pub fn point(&self, path: usize) -> &[Complex64] {
        &self.points[path * self.dimension..][..self.dimension]
    }

    pub fn point_mut(&mut self, path: usize) -> &mut [Complex64] {
        &mut self.points[path * self.dimension..][..self.dimension]
    }

    pub fn end(&self, path: usize) -> PathEnd {
        self.ends[path]
    }

    pub fn set_end(&mut self, path: usize, end: PathEnd) {
        self.ends[path] = end;
    }

    /// Copies a path's point into a lane.
    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, path: usize, point: &mut [Complex<S>], lane: usize) {
        for (unknown, &value) in point.iter_mut().zip(self.point(path)) {
            unknown.set_lane(lane, value);
        }
    }

    /// Copies a path's point from a lane.
    #[inline(always)]
    pub(super) fn store<S: Simd>(&mut self, path: usize, point: &[Complex<S>], lane: usize) {
        for (value, unknown) in self.point_mut(path).iter_mut().zip(point) {
            *value = unknown.lane(lane);
        }
    }
}
