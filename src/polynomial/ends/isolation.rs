//! Whether a singular root is isolated, by the local dimension test of Bates, Hauenstein, Peterson and Sommese.
//!
//! An isolated root draws as many paths as its multiplicity. So a point whose multiplicity is greater than the number
//! of paths that can have led to it lies on a curve or surface, whatever branches meet there.

use num_complex::Complex64;

use super::dual_space::{Multiplicity, multiplicity};
use super::functionals::Chains;
use super::meeting::End;
use super::probe::finds_curve;
use crate::polynomial::algebra::newton::Local;
use crate::polynomial::target::Target;

/// Rounding can make a root and its close neighbours look like one of this much more multiplicity than it has paths.
const SPARE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// With this multiplicity.
    Isolated(usize),
    NotIsolated,
    Unsettled,
}

pub struct Isolation<'a> {
    target: &'a Target,
    chains: Option<Chains>,
    /// The paths whose ends are not known, because they failed or were never followed.
    missing: usize,
}

impl<'a> Isolation<'a> {
    pub fn new(target: &'a Target, missing: usize) -> Self {
        Self { target, chains: Chains::new(&target.equations), missing }
    }

    /// The verdict on the end of so many paths.
    pub fn judge(&self, end: &End, paths: usize) -> Verdict {
        let root = self.with_exact_zeros(end);
        let up_to = |bound: usize| match &self.chains {
            Some(chains) => multiplicity(chains, &root, end.error, bound.saturating_add(SPARE)),
            None => Multiplicity::Unknown,
        };
        let found = match up_to(paths) {
            // One polynomial in one variable has no curve. All that is known is that the paths are too few.
            Multiplicity::PastBound | Multiplicity::Unknown if root.len() == 1 => return Verdict::Isolated(paths + 1),
            Multiplicity::PastBound if self.missing == 0 => return Verdict::NotIsolated,
            exact @ Multiplicity::Exactly(_) => exact,
            // The missing paths may be too many to count up to, and a curve that can be followed is proof enough.
            _ if finds_curve(&self.target.program, &end.point) => return Verdict::NotIsolated,
            Multiplicity::PastBound => up_to(paths.saturating_add(self.missing)),
            Multiplicity::Unknown => Multiplicity::Unknown,
        };
        match found {
            Multiplicity::Exactly(count) => Verdict::Isolated(count),
            Multiplicity::PastBound => Verdict::NotIsolated,
            Multiplicity::Unknown => Verdict::Unsettled,
        }
    }

    /// The end with zeros for the coordinates that are lost in its error, if it is then still a root.
    fn with_exact_zeros(&self, end: &End) -> Vec<Complex64> {
        let clean = |x: &Complex64| if x.norm() <= end.tolerance() { Complex64::ZERO } else { *x };
        let local = Local::at(&self.target.program, end.point.iter().map(clean).collect());
        if local.is_root(4.0 * end.error) { local.point } else { end.point.clone() }
    }
}
