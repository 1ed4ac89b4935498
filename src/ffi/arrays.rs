//! The caller's arrays as slices, once all that can be checked has been.

use num_complex::Complex64;

use super::status::{Failure, fail};
use crate::limits::{MAX_NODES, MAX_SAMPLES, check_record_count, check_sample_count};

/// The most samples a record may have.
pub const DH_MAX_SAMPLES: usize = 1073741824;
const _: () = assert!(DH_MAX_SAMPLES == MAX_SAMPLES);

/// A complex number, laid out as `double complex` and `std::complex<double>`: cast, do not copy.
#[repr(C)]
pub struct dh_complex {
    pub re: f64,
    pub im: f64,
}

/// Refuses an array that is too long to be real, missing or misaligned. An empty one may be NULL.
fn check<T>(pointer: *const T, count: usize, limit: usize, name: &str) -> Result<(), Failure> {
    let limit = limit.min(isize::MAX as usize / size_of::<T>());
    if count > limit {
        fail!(
            DH_ERROR_LIMIT_EXCEEDED,
            "{count} {name} are too many: the limit is {limit}"
        );
    }
    if count > 0 && pointer.is_null() {
        return Err(Failure::null(name));
    }
    if !pointer.is_aligned() {
        fail!(
            DH_ERROR_INVALID_ARGUMENT,
            "`{name}` is misaligned: it must lie at a multiple of {}",
            align_of::<T>()
        );
    }
    Ok(())
}

/// # Safety
///
/// `pointer` is NULL, or points to `count` values that do not change while the slice lives.
pub(super) unsafe fn borrow<'a, T>(
    pointer: *const T,
    count: usize,
    limit: usize,
    name: &str,
) -> Result<&'a [T], Failure> {
    check(pointer, count, limit, name)?;
    // SAFETY: checked above, and promised by the caller.
    Ok(if count == 0 {
        &[]
    } else {
        unsafe { std::slice::from_raw_parts(pointer, count) }
    })
}

/// # Safety
///
/// As for [`borrow`].
pub(super) unsafe fn borrow_multiplicities<'a>(pointer: *const u32, count: usize) -> Result<&'a [u32], Failure> {
    // SAFETY: promised by the caller.
    unsafe { borrow(pointer, count, MAX_NODES, "multiplicities") }
}

/// # Safety
///
/// As for [`borrow`].
pub(super) unsafe fn borrow_complex<'a>(
    pointer: *const dh_complex,
    count: usize,
    name: &str,
) -> Result<&'a [Complex64], Failure> {
    // SAFETY: promised by the caller; both types are two doubles in C layout.
    unsafe { borrow(pointer.cast(), count, MAX_SAMPLES, name) }
}

/// # Safety
///
/// As for [`borrow`].
pub(super) unsafe fn borrow_real<'a>(pointer: *const f64, count: usize, name: &str) -> Result<&'a [f64], Failure> {
    // SAFETY: promised by the caller.
    unsafe { borrow(pointer, count, MAX_SAMPLES, name) }
}

/// The samples of `n_records` records, one after another.
///
/// # Safety
///
/// As for [`borrow`].
pub(super) unsafe fn borrow_records<'a, T>(
    pointer: *const T,
    n_samples: usize,
    n_records: usize,
) -> Result<&'a [T], Failure> {
    check_sample_count(n_samples)?;
    check_record_count(n_records)?;
    // SAFETY: promised by the caller.
    unsafe { borrow(pointer, n_samples.saturating_mul(n_records), usize::MAX, "samples") }
}

/// An output array, set to zero because C may hand it over uninitialised.
///
/// # Safety
///
/// `pointer` is NULL, or points to room for `count` values that nothing else uses while the slice lives.
pub(super) unsafe fn borrow_zeroed<'a>(
    pointer: *mut dh_complex,
    count: usize,
    name: &str,
) -> Result<&'a mut [Complex64], Failure> {
    check(pointer, count, MAX_SAMPLES, name)?;
    if count == 0 {
        return Ok(&mut []);
    }
    // SAFETY: checked above, and promised by the caller; zero bytes are a valid complex number.
    unsafe {
        pointer.write_bytes(0, count);
        Ok(std::slice::from_raw_parts_mut(pointer.cast(), count))
    }
}
