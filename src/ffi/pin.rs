//! Keeps a host on Windows from running out of slots for thread-locals.
//!
//! With the GNU toolchain, Rust takes a slot for each thread-local, its own and those of other crates, and unloading
//! gives none back. It aborts when there are none left, which some hundred `clear all` in MATLAB would bring about.
//! So once half of them are gone the library stays loaded, and takes no more.

use std::ffi::c_void;
use std::sync::Once;

/// What Windows gives a process.
const N_SLOTS: u32 = 1088;

const GET_MODULE_HANDLE_EX_FLAG_PIN: u32 = 1;
const GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS: u32 = 4;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn TlsAlloc() -> u32;
    fn TlsFree(slot: u32) -> i32;
    fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
}

pub(super) fn stay_loaded_if_slots_are_scarce() {
    static CHECKED: Once = Once::new();
    // SAFETY: the slot freed is the one just taken, and the address is that of a static of this module.
    CHECKED.call_once(|| unsafe {
        let lowest_free = TlsAlloc();
        TlsFree(lowest_free);
        if lowest_free >= N_SLOTS / 2 {
            let flags = GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS;
            GetModuleHandleExW(flags, (&raw const CHECKED).cast(), &mut std::ptr::null_mut());
        }
    });
}
