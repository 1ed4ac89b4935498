//! Rules that integrate the path's differential equation over one step. Both start from the velocity that the corrector
//! left.

use pulp::Simd;

use super::Homotopy;
use super::lanes::{Complex, Real};
use super::linearization::Linearization;

/// For the second to fourth stage of the classical Runge-Kutta rule: its place in the step, and its weight.
const STAGES: [(f64, f64); 3] = [(0.5, 1.0 / 3.0), (0.5, 1.0 / 3.0), (1.0, 1.0 / 6.0)];
const FIRST_WEIGHT: f64 = 1.0 / 6.0;

/// A point on each lane's path.
pub struct Position<'a, S: Simd> {
    pub point: &'a mut [Complex<S>],
    pub velocity: &'a mut [Complex<S>],
    /// The velocity's rate of change over the last step. It is zero at a path's start.
    pub acceleration: &'a mut [Complex<S>],
    pub time: Real<S>,
}

/// Writes to `predicted` where the paths will be once time has fallen by `step`, with no evaluation.
#[inline(always)]
pub fn adams_bashforth<S: Simd>(from: &Position<S>, step: Real<S>, predicted: &mut [Complex<S>]) {
    for (j, unknown) in predicted.iter_mut().enumerate() {
        let mean_velocity = from.velocity[j].add_scaled(from.acceleration[j], step * step.constant(0.5));
        *unknown = from.point[j].add_scaled(mean_velocity, step);
    }
}

/// The same to the fourth order, with three evaluations.
#[inline(always)]
pub fn runge_kutta<S: Simd>(
    system: &mut Linearization<impl Homotopy, S>,
    from: &Position<S>,
    step: Real<S>,
    stage: &mut [Complex<S>],
    predicted: &mut [Complex<S>],
) {
    let (stage, predicted) = (&mut stage[..system.dimension()], &mut predicted[..system.dimension()]);
    for (j, sum) in predicted.iter_mut().enumerate() {
        *sum = from.point[j].add_scaled(from.velocity[j], step * step.constant(FIRST_WEIGHT));
    }
    for (index, (place, weight)) in STAGES.into_iter().enumerate() {
        let advance = step * step.constant(place);
        for (j, unknown) in stage.iter_mut().enumerate() {
            let velocity = if index == 0 {
                from.velocity[j]
            } else {
                system.velocity(j)
            };
            *unknown = from.point[j].add_scaled(velocity, advance);
        }
        system.move_to(stage, from.time - advance);
        for (j, sum) in predicted.iter_mut().enumerate() {
            *sum = sum.add_scaled(system.velocity(j), step * step.constant(weight));
        }
    }
}
