//! What the targets for the C API share.

pub mod declarations;
pub mod inputs;

use std::ffi::{CStr, c_char, c_int, c_void};

use declarations::{DH_ERROR_INTERNAL, Options, dh_last_error};

/// Whether the call succeeded. A refusal must have a message, and must not come from a panic.
pub fn succeeded(status: i32) -> bool {
    // SAFETY: the library keeps a string there.
    let message = unsafe { text(dh_last_error()) };
    assert!(
        status == 0 || (status != DH_ERROR_INTERNAL && !message.is_empty()),
        "status {status}: {message}"
    );
    status == 0
}

/// A string from the library, which must be UTF-8.
///
/// # Safety
///
/// It ends in a zero.
pub unsafe fn text(pointer: *const c_char) -> String {
    // SAFETY: promised by the caller.
    unsafe { CStr::from_ptr(pointer) }.to_str().unwrap().to_owned()
}

/// Default options that cancel a call when its progress reports have counted `reports_left` down to zero.
pub fn cancelling(reports_left: *mut usize) -> Options {
    let (struct_size, progress_context) = (size_of::<Options>(), reports_left.cast());
    Options {
        struct_size,
        progress: Some(count_down),
        progress_context,
        ..Options::default()
    }
}

unsafe extern "C" fn count_down(done: f64, context: *mut c_void) -> c_int {
    assert!((0.0..=1.0).contains(&done));
    // SAFETY: the target passes its counter.
    let left = unsafe { &mut *context.cast::<usize>() };
    *left = left.checked_sub(1).expect("no report follows a cancellation");
    (*left == 0).into()
}
