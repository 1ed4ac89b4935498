//! One pass over a list of paths. A lane whose path ends takes up the next, so no lane waits for a slow one.

use num_complex::Complex64;
use pulp::{Arch, Simd, WithSimd};

use super::Homotopy;
use super::corrector;
use super::ends::{Ends, PathEnd};
use super::lanes::{Complex, Real};
use super::linearization::Linearization;
use super::predictor::{Position, adams_bashforth, runge_kutta};
use super::step_control::{Rule, StepControl};
use crate::error::Result;

/// The doubles in an AVX-512 register, the widest there is.
const MAX_LANES: usize = 8;
/// A path whose stride falls below this has stalled.
const MIN_STRIDE: f64 = 1e-8;
/// By this time the start system is far below the rounding error of the target.
const MIN_TIME: f64 = 1e-24;
/// A path that stalls after this time is stopped by the target's conditioning, and not by a poor step.
const ENDGAME_TIME: f64 = 1e-6;
/// An unknown of this size, on a path that does not arrive, is taken to be going to infinity.
const DIVERGED_SIZE: f64 = 1e5;
/// An end is regular once a Newton update is this small; the error after it is about its square.
const CONVERGED: f64 = 1e-9;
/// Enough for quadratic convergence from any accepted step, and too few for the linear kind.
const POLISH_ITERATIONS: usize = 4;

/// The best instruction set for so many paths: half-empty registers only cost time.
#[cfg_attr(
    not(target_arch = "x86_64"),
    expect(unused_variables, reason = "only x86 has two widths")
)]
pub fn instruction_set(paths: usize) -> Arch {
    match Arch::new() {
        #[cfg(target_arch = "x86_64")]
        Arch::V4(simd) if paths <= MAX_LANES / 2 => Arch::V3(*simd),
        widest => widest,
    }
}

/// Follows `paths` from their starts, and records in `ends` where and why each stopped.
pub fn follow(
    arch: Arch,
    homotopy: &impl Homotopy,
    control: &StepControl,
    paths: &[usize],
    ends: &mut Ends,
) -> Result<()> {
    arch.dispatch(Pass {
        homotopy,
        control,
        paths,
        ends,
    })
}

struct Pass<'a, H> {
    homotopy: &'a H,
    control: &'a StepControl,
    paths: &'a [usize],
    ends: &'a mut Ends,
}

/// The path in a lane, and the step at which it is given up.
#[derive(Clone, Copy)]
struct Occupant {
    path: usize,
    deadline: usize,
}

impl<H: Homotopy> WithSimd for Pass<'_, H> {
    type Output = Result<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) -> Result<()> {
        let mut memory = Linearization::allocate(simd, self.homotopy, 5 * self.homotopy.dimension())?;
        let (mut system, vectors) = Linearization::new(self.homotopy, &mut memory);
        self.advance_all(simd, &mut system, vectors);
        for batch in self.paths.chunks(S::F64_LANES) {
            self.polish(simd, &mut system, batch, vectors);
        }
        Ok(())
    }
}

impl<H: Homotopy> Pass<'_, H> {
    #[inline(always)]
    fn advance_all<S: Simd>(&mut self, simd: S, system: &mut Linearization<H, S>, vectors: &mut [Complex<S>]) {
        let dimension = system.dimension();
        let (point, vectors) = vectors.split_at_mut(dimension);
        let (velocity, vectors) = vectors.split_at_mut(dimension);
        let (acceleration, vectors) = vectors.split_at_mut(dimension);
        let (stage, trial) = vectors.split_at_mut(dimension);
        let mut position = Position {
            point,
            velocity,
            acceleration,
            time: Real::splat(simd, 1.0),
        };
        let mut stride = Real::splat(simd, 0.0);
        let mut lanes = [None::<Occupant>; MAX_LANES];
        let mut waiting = self.paths.iter();

        for steps in 0.. {
            let mut restarted = false;
            for (lane, occupant) in lanes.iter_mut().enumerate().take(S::F64_LANES) {
                if let Some(Occupant { path, deadline }) = *occupant {
                    if position.time.lane(lane) > MIN_TIME && stride.lane(lane) > MIN_STRIDE && steps < deadline {
                        continue;
                    }
                    self.stop(path, &position, lane);
                }
                *occupant = waiting.next().map(|&path| Occupant {
                    path,
                    deadline: steps + self.control.max_steps,
                });
                if let Some(Occupant { path, .. }) = *occupant {
                    self.start(path, &mut position, lane);
                    self.homotopy.enter(path, lane, system.scratch());
                    stride.set_lane(lane, self.control.first_stride);
                    restarted = true;
                }
            }
            if lanes.iter().all(Option::is_none) {
                return;
            }
            if restarted {
                system.move_to(position.point, position.time);
                let at_start = position.time.constant(1.0 - f64::EPSILON).less_than(position.time);
                for (j, velocity) in position.velocity.iter_mut().enumerate() {
                    *velocity = at_start.select(system.velocity(j), *velocity);
                }
            }

            let step = stride * position.time;
            match self.control.rule {
                Rule::AdamsBashforth => adams_bashforth(&position, step, &mut trial[..dimension]),
                Rule::RungeKutta => runge_kutta(system, &position, step, stage, trial),
            }
            let updates = corrector::correct(
                system,
                trial,
                position.time - step,
                self.control.rule == Rule::RungeKutta,
            );
            let accepted;
            (accepted, stride) = self.control.judge(updates, stride);
            position.time = accepted.select_real(position.time - step, position.time);
            for (j, &corrected) in trial[..dimension].iter().enumerate() {
                let acceleration = (system.velocity(j) - position.velocity[j]).scale(step.constant(1.0) / step);
                position.acceleration[j] = accepted.select(acceleration, position.acceleration[j]);
                position.point[j] = accepted.select(corrected, position.point[j]);
                position.velocity[j] = accepted.select(system.velocity(j), position.velocity[j]);
            }
        }
    }

    #[inline(always)]
    fn start<S: Simd>(&mut self, path: usize, position: &mut Position<S>, lane: usize) {
        self.homotopy.start(path, self.ends.point_mut(path));
        self.ends.load(path, position.point, lane);
        position
            .acceleration
            .iter_mut()
            .for_each(|rate| rate.set_lane(lane, Complex64::ZERO));
        position.time.set_lane(lane, 1.0);
    }

    /// Records a path's last point. One that came near the target is singular until polishing shows otherwise.
    #[inline(always)]
    fn stop<S: Simd>(&mut self, path: usize, position: &Position<S>, lane: usize) {
        self.ends.store(path, position.point, lane);
        let large = self
            .ends
            .point(path)
            .iter()
            .any(|unknown| unknown.l1_norm() > DIVERGED_SIZE);
        let end = match position.time.lane(lane) {
            time if time > ENDGAME_TIME => PathEnd::Lost,
            time if time > 0.0 && large => PathEnd::Diverged,
            _ => PathEnd::Singular,
        };
        self.ends.set_end(path, end);
    }

    /// Runs Newton's method on the target from a batch of ends, and marks those where it converges as regular.
    #[inline(always)]
    fn polish<S: Simd>(
        &mut self,
        simd: S,
        system: &mut Linearization<H, S>,
        batch: &[usize],
        point: &mut [Complex<S>],
    ) {
        for (lane, &path) in batch.iter().enumerate() {
            self.ends.load(path, point, lane);
        }
        for _ in 0..POLISH_ITERATIONS {
            if batch.iter().all(|&path| self.ends.end(path) != PathEnd::Singular) {
                return;
            }
            let update = corrector::iterate(system, point, Real::splat(simd, 0.0));
            for (lane, &path) in batch.iter().enumerate() {
                if self.ends.end(path) == PathEnd::Singular && update.lane(lane) < CONVERGED.powi(2) {
                    self.ends.store(path, point, lane);
                    self.ends.set_end(path, PathEnd::Regular);
                }
            }
        }
    }
}
