//! Follows paths towards `t = 0` from checkpoint to checkpoint, and says where each is going.
//!
//! A path bound for a simple root leaves as soon as Newton's method on the target takes over. No other is judged
//! early: the way to a large root looks like divergence, and the way to a close pair like a double root, until the
//! very end. They go on until rounding error stops them or nothing is left to change.

use num_complex::Complex64;

use super::blend::{Blend, Start};
use super::caution::Caution;
use super::traveller::{AT_REST, Traveller, legs, time_at};
use super::{singular, vanishing};
use crate::error::Result;
use crate::homotopy::{StepControl, Stop, carry};
use crate::polynomial::algebra::newton::Local;
use crate::polynomial::algebra::terms::Polynomial;
use crate::polynomial::ends::meeting::{End, Fate};
use crate::polynomial::passes::track_all;
use crate::polynomial::target::Target;
use crate::progress::Progress;

/// Rounding errors above this call for a control that bears them.
const QUIET: f64 = 1e-11;
/// No root is sought further out than this, over the smallest coefficient.
const HORIZON: f64 = 1e24;
/// Nor where terms are larger than this, which the next leg could make overflow.
const LARGEST_TERM: f64 = 1e200;
/// The weight of the target from which a slow start begins.
const FIRST_PROGRESS: f64 = 1e-40;

/// What all paths of one homotopy share.
pub struct Descent<'a> {
    blend: Blend<'a>,
    /// The smallest coefficient of the target against the largest of either system.
    least: f64,
    /// The highest degree of the target.
    degree: usize,
}

impl<'a> Descent<'a> {
    /// The homotopy from a start system whose coefficients are at most `start_size`.
    pub fn new(target: &'a Target, start: Start<'a>, start_size: f64) -> Self {
        let sizes = target
            .equations
            .iter()
            .flat_map(Polynomial::terms)
            .map(|(_, coefficient)| coefficient.norm());
        Self {
            blend: Blend {
                target: &target.program,
                start,
                reversed: false,
            },
            least: sizes.fold(1.0, f64::min) / start_size,
            degree: target.equations.iter().map(Polynomial::degree).max().unwrap_or(0),
        }
    }

    /// The end of each of `count` paths, which begin at `start(path)`. So much of the call is `done` already.
    pub fn run_all(
        &self,
        count: usize,
        start: &(dyn Fn(usize) -> Vec<Complex64> + Sync),
        threads: usize,
        progress: &Progress,
        done: f64,
    ) -> Result<Vec<End>> {
        track_all(count, threads, progress, done..1.0, &|party, pass, poll| {
            self.run(
                party.iter().map(|&path| start(path)).collect(),
                &Caution::PASSES[pass],
                poll,
            )
        })
    }

    /// The ends of the paths from `starts`, in that order. `poll` may cancel.
    fn run(&self, starts: Vec<Vec<Complex64>>, caution: &Caution, poll: &dyn Fn() -> Result<()>) -> Result<Vec<End>> {
        let mut going: Vec<Traveller> = (0..)
            .zip(starts)
            .map(|(path, start)| Traveller::new(path, start))
            .collect();
        let (mut ends, mut stopped) = (Vec::new(), Vec::new());
        for leg in legs() {
            if going.is_empty() {
                break;
            }
            poll()?;
            let stops = self.travel(&going, leg, caution)?;
            for (mut traveller, stop) in std::mem::take(&mut going).into_iter().zip(stops) {
                let Some(stop) = stop else {
                    stopped.push(traveller);
                    continue;
                };
                traveller.advance(stop);
                // Bound for a simple root, a path has a hundredth of its last move left, or less.
                let reach = (traveller.movement < caution.arriving).then_some(0.05 * traveller.movement);
                match reach.and_then(|reach| self.arrive(&traveller, reach)) {
                    Some(end) => ends.push(end),
                    None if self.is_spent(&traveller, caution) => stopped.push(traveller),
                    None => going.push(traveller),
                }
            }
        }
        stopped.append(&mut going);
        ends.extend(self.judge(stopped, caution, poll)?);
        ends.sort_unstable_by_key(|&(path, _)| path);
        Ok(ends.into_iter().map(|(_, end)| end).collect())
    }

    /// Where each path is after a leg. One that grows steadily may leap there, if Newton's method confirms the guess.
    fn travel(&self, going: &[Traveller], leg: (Complex64, Complex64), caution: &Caution) -> Result<Vec<Option<Stop>>> {
        let mut stops = vec![None; going.len()];
        let guess = |rank: usize| Some((rank, going[rank].extrapolate()?));
        let (leaping, guesses): (Vec<usize>, Vec<_>) = (0..going.len()).filter_map(guess).unzip();
        let leap = StepControl {
            first_stride: 1.0,
            max_steps: 1,
            ..caution.controls[0]
        };
        let points: Vec<&[Complex64]> = guesses.iter().map(Vec::as_slice).collect();
        for (rank, stop) in leaping
            .into_iter()
            .zip(carry(&self.blend, (leg.1, leg.1), &points, &[leap])?)
        {
            stops[rank] = stop;
        }
        let walking = (0..going.len()).filter(|&rank| stops[rank].is_none());
        let (quiet, noisy): (Vec<usize>, _) = walking.partition(|&rank| going[rank].noise < QUIET);
        for (party, controls) in [(quiet, &caution.controls[..]), (noisy, &caution.controls[2..])] {
            let points: Vec<&[Complex64]> = party.iter().map(|&rank| &going[rank].point[..]).collect();
            for (rank, stop) in party.into_iter().zip(carry(&self.blend, leg, &points, controls)?) {
                stops[rank] = stop;
            }
        }
        for (traveller, stop) in going.iter().zip(&mut stops) {
            if stop.is_none() && traveller.decades() == 0 {
                *stop = self.set_out_slowly(&traveller.point, leg.1, caution)?;
            }
        }
        Ok(stops)
    }

    /// Where the target dwarfs the start system, a path makes its first moves at times that round to 1.
    fn set_out_slowly(&self, start: &[Complex64], to: Complex64, caution: &Caution) -> Result<Option<Stop>> {
        let (reversed, half, controls) = (
            Blend {
                reversed: true,
                ..self.blend
            },
            0.5.into(),
            &caution.controls[1..],
        );
        match carry(&reversed, (FIRST_PROGRESS.into(), half), &[start], controls)?.remove(0) {
            Some(stop) => Ok(carry(&self.blend, (half, to), &[&stop.point], controls)?.remove(0)),
            None => Ok(None),
        }
    }

    fn arrive(&self, traveller: &Traveller, reach: f64) -> Option<(usize, End)> {
        let local = Local::at(self.blend.target, traveller.point.clone());
        let (root, uncertainty) = local.converge(reach + 10.0 * (traveller.noise + f64::EPSILON))?;
        Some(traveller.end(Fate::Simple, root, uncertainty))
    }

    fn is_spent(&self, traveller: &Traveller, caution: &Caution) -> bool {
        let start_is_negligible = time_at(traveller.decades()) < 1e-4 * self.least;
        let is_at_rest = traveller.movement < AT_REST + 10.0 * traveller.noise;
        let size = traveller.size();
        let is_out_of_sight = size * self.least > HORIZON || size.powi(self.degree as i32) > LARGEST_TERM;
        traveller.noise > caution.max_noise || start_is_negligible && (is_at_rest || is_out_of_sight)
    }

    /// Names the ends of paths that can go no further.
    fn judge(
        &self,
        stopped: Vec<Traveller>,
        caution: &Caution,
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<Vec<(usize, End)>> {
        let (mut ends, mut doubtful) = (Vec::new(), Vec::new());
        for traveller in stopped {
            if let Some(end) = self.arrive(&traveller, 0.1).filter(|_| traveller.is_late()) {
                ends.push(end);
            } else if !traveller.may_converge() {
                ends.push(traveller.give_up());
            } else if let Some((root, error)) = vanishing::limit(self.blend.target, &traveller) {
                ends.push(traveller.end(Fate::Singular, root, error));
            } else {
                doubtful.push(traveller);
            }
        }
        let limits = singular::limits(&self.blend, self.degree, &doubtful, &caution.controls, poll)?;
        ends.extend(doubtful.iter().zip(limits).map(|(traveller, limit)| match limit {
            Some((root, error)) => traveller.end(Fate::Singular, root, error),
            None => traveller.give_up(),
        }));
        Ok(ends)
    }
}
