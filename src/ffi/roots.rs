//! The roots of a polynomial system as C sees them.

use std::ffi::c_char;
use std::ptr;

use num_complex::Complex64;

use super::arrays::dh_complex;
use super::handout::Viewed;
use super::status::Failure;
use crate::error::{try_collected, try_make_room};
use crate::{Root, Roots, System, Warnings};

/// A polynomial system has a curve or surface of roots, whose points are not listed.
pub const DH_WARNING_NOT_ISOLATED: u32 = 16;
const _: () = assert!(DH_WARNING_NOT_ISOLATED == Warnings::NOT_ISOLATED.bits());

/// Roots of a polynomial system, and what became of the paths. Only the library allocates this struct.
#[repr(C)]
pub struct dh_roots {
    pub n_variables: usize,
    /// The name of each variable.
    pub variables: *const *const c_char,
    /// The length of the five arrays that follow `points`.
    pub n_roots: usize,
    /// The value of each variable, root after root.
    pub points: *const dh_complex,
    /// The paths that ended at each root. From dh_system_track() it is 0 for an end that is no isolated
    /// root; from dh_system_refine() it is 1.
    pub multiplicities: *const u32,
    /// How far each path came: 1 if it reached a root, and less if it diverged or failed.
    pub times: *const f64,
    /// The largest coordinate of the last Newton step; at a singular root, the estimated error.
    pub errors: *const f64,
    /// Of the Jacobian, once variables and equations are scaled: from 0 to 1.
    pub inverse_conditions: *const f64,
    /// The largest magnitude among the equations' values.
    pub residuals: *const f64,
    /// DH_WARNING_PATHS_FAILED if roots may be missing, and DH_WARNING_NOT_ISOLATED.
    pub warnings: u32,
    /// The homotopy paths followed.
    pub paths_tracked: usize,
    /// Those that went to infinity, which is no fault.
    pub paths_diverged: usize,
    /// Those that were lost, jumped, or ended at a root too ill-conditioned to identify.
    pub paths_failed: usize,
    /// Those that ended on a curve or surface of roots.
    pub paths_not_isolated: usize,
    /// From dh_system_random_start(), the n_variables polynomials that have these roots; otherwise NULL.
    pub equations: *const *const c_char,
}

/// Strings that end in a zero, and an array of pointers to them.
struct Texts {
    _owned: Vec<String>,
    pointers: Vec<*const c_char>,
}

impl Texts {
    fn new(texts: &[String]) -> Self {
        let owned: Vec<String> = texts.iter().map(|text| format!("{text}\0")).collect();
        Self {
            pointers: owned.iter().map(|text| text.as_ptr().cast()).collect(),
            _owned: owned,
        }
    }
}

/// [`Roots`] with an array for each field of a root.
pub(super) struct Columns {
    variables: Texts,
    equations: Option<Texts>,
    points: Vec<Complex64>,
    multiplicities: Vec<u32>,
    times: Vec<f64>,
    errors: Vec<f64>,
    inverse_conditions: Vec<f64>,
    residuals: Vec<f64>,
    /// All but the roots.
    summary: Roots,
}

impl Columns {
    pub(super) fn new(system: &System, found: &Roots) -> Result<Self, Failure> {
        let mut points = Vec::new();
        try_make_room(&mut points, found.roots.len() * system.variables().len())?;
        points.extend(found.roots.iter().flat_map(|root| &root.point));
        let column = |field: fn(&Root) -> f64| try_collected(found.roots.iter().map(field));
        Ok(Self {
            variables: Texts::new(system.variables()),
            equations: None,
            points,
            multiplicities: try_collected(found.roots.iter().map(|root| root.multiplicity))?,
            times: column(|root| root.time)?,
            errors: column(|root| root.error)?,
            inverse_conditions: column(|root| root.inverse_condition)?,
            residuals: column(|root| root.residual)?,
            summary: Roots {
                roots: Vec::new(),
                ..*found
            },
        })
    }

    /// For a system that the caller does not have.
    pub(super) fn with_equations(system: &System, found: &Roots) -> Result<Self, Failure> {
        Ok(Self {
            equations: Some(Texts::new(&system.equations())),
            ..Self::new(system, found)?
        })
    }
}

impl Viewed for Columns {
    type View = dh_roots;

    fn view(&self) -> dh_roots {
        dh_roots {
            n_variables: self.variables.pointers.len(),
            variables: self.variables.pointers.as_ptr(),
            n_roots: self.times.len(),
            points: self.points.as_ptr().cast(),
            multiplicities: self.multiplicities.as_ptr(),
            times: self.times.as_ptr(),
            errors: self.errors.as_ptr(),
            inverse_conditions: self.inverse_conditions.as_ptr(),
            residuals: self.residuals.as_ptr(),
            warnings: self.summary.warnings.bits(),
            paths_tracked: self.summary.paths_tracked,
            paths_diverged: self.summary.paths_diverged,
            paths_failed: self.summary.paths_failed,
            paths_not_isolated: self.summary.paths_not_isolated,
            equations: self
                .equations
                .as_ref()
                .map_or(ptr::null(), |texts| texts.pointers.as_ptr()),
        }
    }
}
