//! Newton's method. Along a path it takes exactly two iterations: lanes cannot stop early one by one,
//! and two are the fewest that show how fast it contracts.

use pulp::Simd;

use super::Homotopy;
use super::lanes::{Complex, Real};
use super::linearization::Linearization;

/// The squared sizes of two successive Newton updates.
pub struct Updates<S: Simd> {
    pub first: Real<S>,
    pub second: Real<S>,
}

/// Pulls a predicted point back to its path, and leaves the velocity there in `system`.
#[inline(always)]
pub fn correct<S: Simd>(
    system: &mut Linearization<impl Homotopy, S>,
    point: &mut [Complex<S>],
    time: Real<S>,
) -> Updates<S> {
    let first = iterate(system, point, time);
    Updates { first, second: iterate(system, point, time) }
}

/// One iteration. Returns the squared size of its update: absolute in small unknowns, relative in large ones.
#[inline(always)]
pub fn iterate<S: Simd>(
    system: &mut Linearization<impl Homotopy, S>,
    point: &mut [Complex<S>],
    time: Real<S>,
) -> Real<S> {
    system.move_to(point, time);
    let mut size = time.constant(0.0);
    for (j, unknown) in point[..system.dimension()].iter_mut().enumerate() {
        size = size + system.update(j).norm_sqr() / (time.constant(1.0) + unknown.norm_sqr());
        *unknown = *unknown - system.update(j);
    }
    size
}
