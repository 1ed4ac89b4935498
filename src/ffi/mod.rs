//! The C API. It converts and checks, and computes nothing.
//!
//! The documentation of each `pub` item here is copied into `include/decimated_homotopy.h` by
//! `make header`, so it speaks to C programmers. An entry point borrows its inputs through `arrays`,
//! runs inside `guard::guard`, and returns what it allocates through `handout`.

#![allow(unsafe_code, non_camel_case_types)]

// The header lists functions in the order of these modules.
mod solve;

mod arrays;
mod batch;
mod guard;
mod handout;
mod hankel;
mod model;
mod options;
#[cfg(all(windows, target_env = "gnu"))]
mod pin;
mod roots;
mod status;
mod system;

use std::ffi::c_char;

/// The version of the library in use, as "major.minor.patch". DH_VERSION is that of this header.
#[unsafe(no_mangle)]
pub extern "C" fn dh_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
