//! One path on its way down the checkpoints, and what its course so far says of its end.

use num_complex::Complex64;

use crate::homotopy::Stop;
use crate::polynomial::algebra::newton::{distance, largest};
use crate::polynomial::ends::meeting::{End, Fate, N_WITNESSES, Witness};

/// The checkpoints, as powers of ten below 1.
const CHECKPOINTS: [i32; 21] = [
    0, 2, 4, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 64, 80, 112, 144, 208, 272,
];
/// A path that stalls before this power of ten has failed, wherever it is.
const LATE: i32 = 4;
/// The endgame sets out from a checkpoint with less rounding error than the first, and more movement than the second.
const CLEAR: (f64, f64) = (1e-7, 1e-5);

/// A path that stops nearer than this is not taken to be on its way to infinity, however it grows.
const FAR: f64 = 5.0;
/// Slower growth than this power of `1 / t` would take a winding number of over 50, and counts only if it is steady.
const LEAST_GROWTH: f64 = 0.02;
/// A path has come to rest when it moves less than this between checkpoints.
pub const AT_REST: f64 = 1e-10;

/// The times at the two ends of each leg.
pub fn legs() -> impl Iterator<Item = (Complex64, Complex64)> {
    CHECKPOINTS
        .windows(2)
        .map(|pair| (time_at(pair[0]).into(), time_at(pair[1]).into()))
}

pub fn time_at(decades: i32) -> f64 {
    10_f64.powi(-decades)
}

/// A path at the last checkpoint that it reached.
pub struct Traveller {
    path: usize,
    checkpoint: usize,
    pub point: Vec<Complex64>,
    /// The points at the two checkpoints before, the later first.
    previous: [Vec<Complex64>; 2],
    /// Where the endgame would set out: the powers of ten, and the point.
    pub anchor: (i32, Vec<Complex64>),
    pub noise: f64,
    /// The distance from the checkpoint before.
    pub movement: f64,
    /// The power of `1 / t` by which the fastest far coordinate grew, on the last leg and on the one before.
    growth: [f64; 2],
    witnesses: [Option<Witness>; N_WITNESSES],
}

impl Traveller {
    pub fn new(path: usize, point: Vec<Complex64>) -> Self {
        let (previous, anchor, witnesses) = (Default::default(), (0, Vec::new()), [None; N_WITNESSES]);
        Self {
            path,
            checkpoint: 0,
            point,
            previous,
            anchor,
            noise: 0.0,
            movement: 1.0,
            growth: [0.0; 2],
            witnesses,
        }
    }

    /// The powers of ten by which time has fallen.
    pub fn decades(&self) -> i32 {
        CHECKPOINTS[self.checkpoint]
    }

    pub fn is_late(&self) -> bool {
        self.decades() >= LATE
    }

    pub fn size(&self) -> f64 {
        largest(self.point.iter().map(|unknown| unknown.l1_norm()))
    }

    /// Moves to the next checkpoint.
    pub fn advance(&mut self, Stop { point, noise }: Stop) {
        let far = self
            .point
            .iter()
            .zip(&point)
            .filter(|(_, now)| now.norm_sqr() > FAR * FAR);
        let growth = largest(far.map(|(before, now)| now.norm_sqr() / before.norm_sqr())).log10() / 2.0;
        self.growth = [growth.max(0.0) / leg_length(self.checkpoint), self.growth[0]];
        if let Some(witness) = self.witnesses.get_mut(self.checkpoint) {
            *witness = Some(Witness::new(&point, noise));
        }
        self.movement = distance(&self.point, &point);
        self.previous.swap(0, 1);
        self.previous[0] = std::mem::replace(&mut self.point, point);
        (self.noise, self.checkpoint) = (noise, self.checkpoint + 1);
        if self.decades() <= LATE || noise < CLEAR.0 && self.movement > CLEAR.1 {
            self.anchor = (self.decades(), self.point.clone());
        }
    }

    /// Towards a finite end, a path moves less than its size, and growth dies away from leg to leg.
    pub fn may_converge(&self) -> bool {
        let grows_steadily = self.growth[0] > LEAST_GROWTH && self.growth[0] > 0.9 * self.growth[1];
        self.is_late() && self.movement < 1.0 && !grows_steadily
    }

    /// Where the path will be at the next checkpoint, if it has settled on powers of time.
    pub fn extrapolate(&self) -> Option<Vec<Complex64>> {
        let [last, before] = self.growth;
        (last > LEAST_GROWTH && (last - before).abs() < 0.05 * last).then(|| {
            let power = leg_length(self.checkpoint) / leg_length(self.checkpoint - 1);
            let factors = self
                .point
                .iter()
                .zip(&self.previous[0])
                .map(|(now, before)| (now / before).powf(power));
            self.point
                .iter()
                .zip(factors)
                .map(|(&now, factor)| if factor.is_finite() { now * factor } else { now })
                .collect()
        })
    }

    /// The point with zeros for the coordinates that fall as a power of time, and how far the others last moved.
    /// The path must be late.
    pub fn without_vanishing(&self) -> (Vec<Complex64>, f64) {
        let ([before, earlier], mut movement) = (&self.previous, 0.0_f64);
        let rate = |from: Complex64, to: Complex64, legs_ago| {
            (from.norm() / to.norm()).ln() / leg_length(self.checkpoint - legs_ago)
        };
        let limit = |(j, &now): (usize, &Complex64)| {
            let (last, first) = (rate(before[j], now, 1), rate(earlier[j], before[j], 2));
            if now.norm() < 0.9 * before[j].norm() && (now.norm() < AT_REST || (last - first).abs() < 0.1 * last) {
                return Complex64::ZERO;
            }
            movement = movement.max(distance(&[now], &[before[j]]));
            now
        };
        (self.point.iter().enumerate().map(limit).collect(), movement)
    }

    /// The end of a path that reached no root.
    pub fn give_up(&self) -> (usize, End) {
        let [last, before] = self.growth;
        let grows = last > LEAST_GROWTH || self.movement >= 1.0 && (last - before).abs() < 0.1 * last;
        let fate = if self.is_late() && grows {
            Fate::Diverged
        } else {
            Fate::Failed
        };
        self.end(fate, self.point.clone(), self.movement)
    }

    pub fn end(&self, fate: Fate, point: Vec<Complex64>, error: f64) -> (usize, End) {
        (
            self.path,
            End {
                fate,
                point,
                error,
                time_left: time_at(self.decades()),
                witnesses: self.witnesses,
            },
        )
    }
}

fn leg_length(from: usize) -> f64 {
    f64::from(CHECKPOINTS[from + 1] - CHECKPOINTS[from])
}
