//! Newton's method. Along a path it takes a fixed number of iterations, since lanes cannot stop early one by one. Two are
//! the fewest that show how fast it contracts.

use pulp::{Arch, Simd, WithSimd};

use super::Homotopy;
use super::ends::Ends;
use super::lanes::{Complex, Real};
use super::linearization::Linearization;
use crate::error::Result;

/// The squared sizes of two successive Newton updates. One that was not made is zero.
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
    twice: bool,
) -> Updates<S> {
    let first = iterate(system, point, time);
    Updates {
        first,
        second: if twice {
            iterate(system, point, time)
        } else {
            time.constant(0.0)
        },
    }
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

/// Takes one more iteration at `t = 0` from the ends of `paths`, and returns the size of each update.
pub fn settle(arch: Arch, homotopy: &impl Homotopy, paths: &[usize], ends: &mut Ends) -> Result<Vec<f64>> {
    arch.dispatch(Settle { homotopy, paths, ends })
}

struct Settle<'a, H> {
    homotopy: &'a H,
    paths: &'a [usize],
    ends: &'a mut Ends,
}

impl<H: Homotopy> WithSimd for Settle<'_, H> {
    type Output = Result<Vec<f64>>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Result<Vec<f64>> {
        let mut memory = Linearization::allocate(simd, self.homotopy, self.homotopy.dimension())?;
        let (mut system, point) = Linearization::new(self.homotopy, &mut memory);
        let mut sizes = Vec::with_capacity(self.paths.len());
        for batch in self.paths.chunks(S::F64_LANES) {
            for (lane, &path) in batch.iter().enumerate() {
                self.ends.load(path, point, lane);
            }
            let size = iterate(&mut system, point, Real::splat(simd, 0.0)).sqrt();
            for (lane, &path) in batch.iter().enumerate() {
                self.ends.store(path, point, lane);
                sizes.push(size.lane(lane));
            }
        }
        Ok(sizes)
    }
}
