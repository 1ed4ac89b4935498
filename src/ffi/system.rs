//! The calls on polynomial systems.

use std::ffi::{CStr, c_char};

use num_complex::Complex64;

use super::arrays::{borrow, dh_complex};
use super::guard::guard;
use super::handout::hand_out;
use super::options::{dh_options, read_options};
use super::roots::{Columns, dh_roots};
use super::status::{Failure, dh_status, fail};
use crate::error::try_collected;
use crate::limits::{MAX_SYSTEM_PATHS, MAX_VARIABLES};
use crate::{Refinement, System};

/// # Safety
///
/// `texts` is NULL or points to `count` pointers, each NULL or to a string that ends in a zero.
unsafe fn read_texts(texts: *const *const c_char, count: usize, name: &str) -> Result<Vec<String>, Failure> {
    let read = |(index, &text): (usize, &*const c_char)| {
        if text.is_null() {
            fail!(
                DH_ERROR_NULL_POINTER,
                "`{name}` has NULL at index {index}: a string is needed"
            );
        }
        // SAFETY: promised by the caller. The parser gives the position of any byte that is not UTF-8.
        Ok(unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
    };
    // SAFETY: promised by the caller.
    unsafe { borrow(texts, count, MAX_VARIABLES, name) }?
        .iter()
        .enumerate()
        .map(read)
        .collect()
}

/// # Safety
///
/// Both arrays are as for [`read_texts`].
unsafe fn read_system(
    equations: *const *const c_char,
    count: usize,
    variables: *const *const c_char,
) -> Result<System, Failure> {
    // SAFETY: promised by the caller.
    unsafe {
        let equations = read_texts(equations, count, "equations")?;
        if variables.is_null() {
            return Ok(System::parse(&equations)?);
        }
        Ok(System::parse_in(
            &equations,
            &read_texts(variables, count, "variables")?,
        )?)
    }
}

/// # Safety
///
/// `points` is NULL or points to `count` times as many values as the system has variables.
unsafe fn borrow_points<'a>(
    points: *const dh_complex,
    count: usize,
    system: &System,
) -> Result<Vec<&'a [Complex64]>, Failure> {
    if count > MAX_SYSTEM_PATHS {
        fail!(
            DH_ERROR_LIMIT_EXCEEDED,
            "{count} points are too many: the limit is {MAX_SYSTEM_PATHS}"
        );
    }
    let dimension = system.variables().len();
    // SAFETY: promised by the caller; both types are two doubles in C layout.
    let values: &[Complex64] = unsafe { borrow(points.cast(), count * dimension, usize::MAX, "points") }?;
    Ok(try_collected(values.chunks_exact(dimension))?)
}

/// All isolated roots of a square polynomial system, each once with its multiplicity.
///
/// equations  n_equations polynomials, such as "x^2 + (1 + 2i)*y - 1/3". The message for a malformed
///            one gives the equation and the character, both counted from 1.
/// variables  n_equations names, which fix the order of a root's coordinates; or NULL for the order in
///            which the variables first appear
/// options    NULL, or options with nothing set but the threads and the progress callback
/// out        receives the result, to be freed with dh_free(), or NULL on an error
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_system_solve(
    equations: *const *const c_char,
    n_equations: usize,
    variables: *const *const c_char,
    options: *const dh_options,
    out: *mut *mut dh_roots,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let system = read_system(equations, n_equations, variables)?;
            Columns::new(&system, &system.solve(&read_options(options, 0)?)?)
        })
    }
}

/// The end of the path from each given root of a start system to the target, in the order given.
///
/// target, start  n_equations polynomials each, in the same variables
/// points         n_points simple roots of the start system, one after another
///
/// The other arguments are as for dh_system_solve(); without names, the target sets the order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_system_track(
    target: *const *const c_char,
    start: *const *const c_char,
    n_equations: usize,
    variables: *const *const c_char,
    points: *const dh_complex,
    n_points: usize,
    options: *const dh_options,
    out: *mut *mut dh_roots,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let target = read_system(target, n_equations, variables)?;
            let start =
                System::parse_in(&read_texts(start, n_equations, "start")?, target.variables()).map_err(|error| {
                    Failure {
                        message: format!("in the start system, {error}"),
                        ..error.into()
                    }
                })?;
            let points = borrow_points(points, n_points, &target)?;
            Columns::new(&target, &target.track(&start, &points, &read_options(options, 0)?)?)
        })
    }
}

/// Each given point after Newton's method, in the order given.
///
/// points              n_points approximate roots, one after another
/// max_steps           the most steps for each
/// error, residual     a root is done when its last step and its residual are at most these
/// singular            below this inverse condition number, a step is taken only if it lowers the residual
///
/// The other arguments are as for dh_system_solve().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_system_refine(
    equations: *const *const c_char,
    n_equations: usize,
    variables: *const *const c_char,
    points: *const dh_complex,
    n_points: usize,
    max_steps: usize,
    error: f64,
    residual: f64,
    singular: f64,
    options: *const dh_options,
    out: *mut *mut dh_roots,
) -> dh_status {
    let until = Refinement {
        error,
        residual,
        singular,
        max_steps,
    };
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let system = read_system(equations, n_equations, variables)?;
            let points = borrow_points(points, n_points, &system)?;
            Columns::new(&system, &system.refine(&points, &until, &read_options(options, 0)?)?)
        })
    }
}

/// The mixed volume of a system: the most isolated roots without a zero coordinate that any coefficients give it.
///
/// stable  not 0 for the stable mixed volume, which bounds all isolated roots
/// volume  receives the result, or 0 on an error
///
/// The other arguments are as for dh_system_solve().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_system_mixed_volume(
    equations: *const *const c_char,
    n_equations: usize,
    variables: *const *const c_char,
    stable: u32,
    options: *const dh_options,
    volume: *mut u64,
) -> dh_status {
    guard(|| {
        if volume.is_null() {
            return Err(Failure::null("volume"));
        }
        // SAFETY: the header states what each pointer must lead to.
        unsafe {
            volume.write_unaligned(0);
            let system = read_system(equations, n_equations, variables)?;
            volume.write_unaligned(system.mixed_volume(stable != 0, &read_options(options, 0)?)?);
        }
        Ok(())
    })
}

/// A start system for dh_system_track(), with the same monomials and random coefficients, and its isolated roots.
///
/// stable  not 0 to list the roots with a zero coordinate too. They alone may be multiple, and are then no starts.
///
/// The other arguments are as for dh_system_solve().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_system_random_start(
    equations: *const *const c_char,
    n_equations: usize,
    variables: *const *const c_char,
    stable: u32,
    options: *const dh_options,
    out: *mut *mut dh_roots,
) -> dh_status {
    // SAFETY: the header states what each pointer must lead to.
    unsafe {
        hand_out(out, || {
            let system = read_system(equations, n_equations, variables)?;
            let (start, roots) = system.random_start(stable != 0, &read_options(options, 0)?)?;
            Columns::with_equations(&start, &roots)
        })
    }
}
