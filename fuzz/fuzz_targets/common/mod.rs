//! What the targets for the C API share.

use std::ffi::{CStr, c_char, c_void};

use decimated_homotopy::Complex64;
use libfuzzer_sys::arbitrary::{self, Arbitrary};

const DH_ERROR_INTERNAL: i32 = 12;

unsafe extern "C" {
    pub fn dh_free(object: *mut c_void);
    fn dh_last_error() -> *const c_char;
}

/// Whether the call succeeded. A refusal must have a message, and must not come from a panic.
pub fn succeeded(status: i32) -> bool {
    // SAFETY: the library keeps a string there.
    let message = unsafe { CStr::from_ptr(dh_last_error()) };
    assert!(status == 0 || (status != DH_ERROR_INTERNAL && !message.is_empty()), "status {status}: {message:?}");
    status == 0
}

/// Raw bytes alone are nearly always a huge or tiny double, which few calls get far with.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Number {
    Zero,
    Plain(i16),
    Small(i16),
    Raw(f64),
}

impl Number {
    pub fn value(self) -> f64 {
        match self {
            Self::Zero => 0.0,
            Self::Plain(count) => f64::from(count) / 8192.0,
            Self::Small(count) => f64::from(count) * 1e-6,
            Self::Raw(value) => value,
        }
    }
}

#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Point {
    Polar { angle: Number, decay: Number },
    Parts(Number, Number),
}

impl Point {
    pub fn value(self) -> Complex64 {
        match self {
            Self::Polar { angle, decay } => Complex64::new(-decay.value(), angle.value()).exp(),
            Self::Parts(re, im) => Complex64::new(re.value(), im.value()),
        }
    }
}
