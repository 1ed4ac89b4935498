//! Scoped threads that leave nothing behind in the host.
//!
//! On Unix, `std::thread` gives the calling thread a handle with a destructor in this library. A host that unloads the
//! library then crashes when that thread ends, or cannot unload it at all. So the threads are the C library's own.

#![allow(unsafe_code)]

use std::panic;

/// Runs `lead` on this thread and `assist` on up to `count` new ones, fewer if the system refuses some.
/// All have ended when this returns. A panic on any of them is passed on.
#[cfg(unix)]
pub(crate) fn with_assistants(count: usize, assist: &(dyn Fn() + Sync), lead: impl FnOnce()) {
    use std::panic::AssertUnwindSafe;
    use std::sync::{Mutex, PoisonError};

    let caught = Mutex::new(None);
    let keep = |outcome: std::thread::Result<()>| {
        if let Err(payload) = outcome {
            caught
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .get_or_insert(payload);
        }
    };
    let task: &(dyn Fn() + Sync) = &|| keep(panic::catch_unwind(AssertUnwindSafe(assist)));
    let mut threads = Vec::with_capacity(count);
    // SAFETY: the task does not unwind, and neither does anything between here and the joins.
    threads.extend((0..count).map_while(|_| unsafe { spawn(&task) }));
    keep(panic::catch_unwind(AssertUnwindSafe(lead)));
    for thread in threads {
        // SAFETY: each thread is joinable, and is joined once.
        unsafe { libc::pthread_join(thread, std::ptr::null_mut()) };
    }
    if let Some(payload) = caught.into_inner().unwrap_or_else(PoisonError::into_inner) {
        panic::resume_unwind(payload);
    }
}

/// # Safety
///
/// The task must not unwind, and the reference to it must last until the thread is joined.
#[cfg(unix)]
unsafe fn spawn(task: &&(dyn Fn() + Sync)) -> Option<libc::pthread_t> {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;

    /// As in `std::thread`. The C library's default can be as small as 128 KiB.
    const STACK_SIZE: usize = 2 << 20;

    extern "C" fn start(task: *mut c_void) -> *mut c_void {
        // SAFETY: this is the reference that `spawn` was given.
        unsafe { (*task.cast::<&(dyn Fn() + Sync)>())() };
        std::ptr::null_mut()
    }

    let (mut attributes, mut thread) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    let task = std::ptr::from_ref(task).cast_mut().cast();
    // SAFETY: the attributes and the thread are each read only after the call that sets them has succeeded.
    unsafe {
        if libc::pthread_attr_init(attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let started = libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_SIZE) == 0
            && libc::pthread_create(thread.as_mut_ptr(), attributes.as_ptr(), start, task) == 0;
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        started.then(|| thread.assume_init())
    }
}

#[cfg(not(unix))]
pub(crate) fn with_assistants(count: usize, assist: &(dyn Fn() + Sync), lead: impl FnOnce()) {
    std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, assist).ok();
        let threads: Vec<_> = (0..count).map_while(spawn).collect();
        lead();
        // The scope alone waits for the closures to return, not for their threads to leave the library's code.
        for thread in threads {
            thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
    });
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;

    #[test]
    fn all_run_at_once_and_end_before_the_return() {
        let (meeting, ended) = (Barrier::new(4), AtomicUsize::new(0));
        let meet = || {
            meeting.wait();
            ended.fetch_add(1, Relaxed);
        };
        with_assistants(3, &meet, meet);
        assert_eq!(ended.into_inner(), 4);
    }

    #[test]
    #[should_panic(expected = "in an assistant")]
    fn a_panic_is_passed_on() {
        with_assistants(2, &|| panic!("in an assistant"), || ());
    }
}
