//! Angles on the circle, and ranges of them.

use std::f64::consts::{PI, TAU};

/// What `TAU` lacks of two pi.
const TAU_REMAINDER: f64 = 2.449_293_598_294_706_4e-16;

/// The angles within `reach` of a centre.
#[derive(Clone, Copy, Debug)]
pub struct Sector {
    pub centre: f64,
    pub reach: f64,
}

impl Sector {
    pub fn between(low: f64, high: f64) -> Self {
        Self {
            centre: 0.5 * (low + high),
            reach: 0.5 * (high - low),
        }
    }

    /// How far an angle lies outside; negative inside.
    pub fn distance(self, angle: f64) -> f64 {
        offset(angle, self.centre).abs() - self.reach
    }

    /// The two ends, on the same turn of the circle as `angle`.
    pub fn ends_near(self, angle: f64) -> (f64, f64) {
        let centre = angle - offset(angle, self.centre);
        (centre - self.reach, centre + self.reach)
    }

    pub fn complement(self) -> Self {
        Self {
            centre: self.centre + PI,
            reach: PI - self.reach,
        }
    }
}

/// The shortest turn from `origin` to `angle`. It loses no digit when the two face each other across pi.
#[inline(always)]
pub fn offset(angle: f64, origin: f64) -> f64 {
    if (angle - origin).abs() <= PI {
        return angle - origin;
    }
    let turns = ((angle - origin) / TAU).round();
    (angle - turns * TAU - origin) - turns * TAU_REMAINDER
}

/// The same angle in `(-pi, pi]`.
pub fn wrap(angle: f64) -> f64 {
    let wrapped = offset(angle, 0.0);
    if wrapped <= -PI { PI } else { wrapped.min(PI) }
}
