//! The guard round every entry point, and the message it leaves behind.
//!
//! Hosts unload this library while their threads live on, so nothing here may have a thread-local
//! destructor or own heap memory: the message is a fixed buffer.

use std::cell::Cell;
use std::ffi::c_char;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;

use super::status::{DH_OK, Failure, dh_status, fail};

/// Room for a message that lists the multiplicities of the most nodes allowed.
const MESSAGE_CAPACITY: usize = 1280;

thread_local! {
    static LAST_ERROR: Cell<[u8; MESSAGE_CAPACITY]> = const { Cell::new([0; MESSAGE_CAPACITY]) };
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Why this thread's last failed call failed, in UTF-8; empty if none has. Never NULL.
///
/// The text belongs to the library, and lasts until the next failure on this thread.
#[unsafe(no_mangle)]
pub extern "C" fn dh_last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast())
}

/// Runs the body of an entry point, and turns its failure or panic into a status and a message.
pub(super) fn guard(body: impl FnOnce() -> Result<(), Failure>) -> dh_status {
    let Err(failure) = catch(body) else { return DH_OK };
    remember(&failure.message);
    failure.status
}

/// Turns a panic on this thread into a failure, without a word printed.
pub(super) fn catch<T>(body: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    #[cfg(all(windows, target_env = "gnu"))]
    super::pin::stay_loaded_if_slots_are_scarce();
    let was_guarded = GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        silence_guarded_panics();
        body()
    }));
    GUARDED.set(was_guarded);
    outcome.unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text
            .or_else(|| payload.downcast_ref::<&str>().copied())
            .unwrap_or("no message");
        fail!(DH_ERROR_INTERNAL, "the library panicked, which is a bug: {cause}")
    })
}

/// Rust prints a panic before it can be caught. This stops that inside the guard and nowhere else,
/// since a program that links the static library may hold other Rust code.
fn silence_guarded_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    PREVIOUS.get_or_init(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(|info| {
            if let Some(previous) = PREVIOUS.get().filter(|_| !GUARDED.get()) {
                previous(info);
            }
        }));
        previous
    });
}

fn remember(message: &str) {
    let length = (0..MESSAGE_CAPACITY)
        .rfind(|&length| message.is_char_boundary(length))
        .unwrap_or(0);
    let mut buffer = [0; MESSAGE_CAPACITY];
    buffer[..length].copy_from_slice(&message.as_bytes()[..length]);
    LAST_ERROR.set(buffer);
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;
    use std::process::Command;

    use super::super::status::DH_ERROR_INTERNAL;
    use super::*;

    fn last_error() -> String {
        // SAFETY: the buffer always ends in a zero.
        unsafe { CStr::from_ptr(dh_last_error()) }.to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("out of cheese")), DH_ERROR_INTERNAL);
        assert!(last_error().ends_with("out of cheese"));
        assert_eq!(guard(|| Ok(())), DH_OK);
    }

    #[test]
    fn a_guarded_panic_prints_nothing() {
        let arguments = ["--nocapture", "--exact", "ffi::guard::tests::a_panic_becomes_a_status"];
        let output = Command::new(std::env::current_exe().unwrap())
            .args(arguments)
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    }

    #[test]
    fn a_long_message_is_cut_between_characters_and_stays_on_its_thread() {
        remember(&"é".repeat(MESSAGE_CAPACITY));
        assert_eq!(last_error(), "é".repeat(MESSAGE_CAPACITY / 2 - 1));
        assert_eq!(std::thread::spawn(last_error).join().unwrap(), "");
    }
}
