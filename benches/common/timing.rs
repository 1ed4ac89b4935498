//! Times short calls on a machine that may be doing other things.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A call is repeated for this long, and at least twice.
const PATIENCE: Duration = Duration::from_millis(30);

/// The seconds of the fastest repeat.
pub fn best_seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let (first, mut best, mut repeats) = (Instant::now(), f64::INFINITY, 0);
    while repeats < 2 || first.elapsed() < PATIENCE {
        let start = Instant::now();
        black_box(work());
        (best, repeats) = (best.min(start.elapsed().as_secs_f64()), repeats + 1);
    }
    best
}
