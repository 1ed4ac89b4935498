//! Results that the library allocates and one function frees.
//!
//! C sees a struct of plain fields. Just before it lies the function that frees it, and just after
//! it the Rust value that its pointers lead into, so no array is copied.

use std::ffi::c_void;
use std::mem::offset_of;
use std::ptr;

use super::guard::guard;
use super::status::{Failure, dh_status};

/// A Rust result with a C form.
pub(super) trait Viewed {
    type View;

    /// Its pointers lead into heap memory that `self` owns, never into `self`, which will move.
    fn view(&self) -> Self::View;
}

/// As aligned as any view, so that every view follows it without a gap.
#[repr(C, align(16))]
struct Header {
    release: unsafe fn(*mut Header),
}

#[repr(C)]
struct Handout<T: Viewed> {
    header: Header,
    view: T::View,
    owner: T,
}

/// # Safety
///
/// `header` starts a live, boxed `Handout<T>`.
unsafe fn release<T: Viewed>(header: *mut Header) {
    // SAFETY: promised by the caller.
    drop(unsafe { Box::from_raw(header.cast::<Handout<T>>()) });
}

/// Runs `compute` under the guard, and leaves in `*out` the view of its result, or NULL.
///
/// # Safety
///
/// `out` is NULL or may be written.
pub(super) unsafe fn hand_out<T: Viewed>(
    out: *mut *mut T::View,
    compute: impl FnOnce() -> Result<T, Failure>,
) -> dh_status {
    const { assert!(offset_of!(Handout<T>, view) == size_of::<Header>()) };
    guard(|| {
        if out.is_null() {
            return Err(Failure::null("out"));
        }
        // SAFETY: promised by the caller.
        unsafe { out.write_unaligned(ptr::null_mut()) };
        let owner = compute()?;
        let handout = Box::new(Handout {
            header: Header { release: release::<T> },
            view: owner.view(),
            owner,
        });
        // SAFETY: as above, and the box is live.
        unsafe { out.write_unaligned(&raw mut (*Box::into_raw(handout)).view) };
        Ok(())
    })
}

/// Frees a result that the library handed out, with all the arrays it points to. NULL is ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dh_free(object: *mut c_void) {
    guard(|| {
        if !object.is_null() {
            // SAFETY: the object came from `hand_out`, which put a header just before it.
            unsafe {
                let header = object.cast::<Header>().sub(1);
                ((*header).release)(header);
            }
        }
        Ok(())
    });
}
