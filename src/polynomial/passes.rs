//! Shares the paths among threads, and tracks the suspects again with more care.
//!
//! Paths go in parties whose size depends on nothing but their number, so the threads change no bit of a result.

use std::ops::{ControlFlow, Range};
use std::sync::OnceLock;

use super::ends::meeting::{End, suspects};
use crate::error::{Result, try_collected, try_make_room};
use crate::progress::Progress;
use crate::queue::Queue;

/// The least and most paths in a party. Fewer leave lanes empty and do not repay a thread; more gain nothing.
const PARTY: (usize, usize) = (64, 256);
/// The share of the work that is done before each pass, and after the last, for the progress callback.
const SHARES: [f64; 4] = [0.0, 0.9, 0.95, 0.98];

/// The ends of a party of paths, on the pass with this number. The last argument may cancel.
type Follow<'a> = &'a (dyn Fn(&[usize], usize, &dyn Fn() -> Result<()>) -> Result<Vec<End>> + Sync);

/// The end of each of `count` paths. Following them is this `share` of the call.
pub fn track_all(
    count: usize,
    threads: usize,
    progress: &Progress,
    share: Range<f64>,
    follow: Follow,
) -> Result<Vec<End>> {
    let mut ends = Vec::new();
    try_make_room(&mut ends, count)?;
    for pass in 0..SHARES.len() - 1 {
        let paths = if pass == 0 {
            try_collected(0..count)?
        } else {
            suspects(&ends)?
        };
        if paths.is_empty() {
            break;
        }
        let parties: Vec<&[usize]> = paths.chunks((paths.len() / 8).clamp(PARTY.0, PARTY.1)).collect();
        let results: Vec<OnceLock<Result<Vec<End>>>> = parties.iter().map(|_| OnceLock::new()).collect();
        let [from, to] = [pass, pass + 1].map(|pass| share.start + SHARES[pass] * (share.end - share.start));
        let report = |done: f64| match progress.reach(from + done * (to - from)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        };
        Queue::new(parties.len()).run(threads, &Progress::new(&report), &|index, listener| {
            let progress = Progress::new(listener);
            results[index].get_or_init(|| follow(parties[index], pass, &|| progress.poll()));
        })?;
        for (party, result) in parties.into_iter().zip(results) {
            for (&path, end) in party
                .iter()
                .zip(result.into_inner().expect("only a cancelled queue skips a job")?)
            {
                if pass == 0 { ends.push(end) } else { ends[path] = end }
            }
        }
    }
    Ok(ends)
}
