//! How much faster a batch runs on several threads than the same records one call at a time.

use std::hint::black_box;
use std::thread;
use std::time::Instant;

use decimated_homotopy::{Complex64, Options, solve, solve_batch};

/// Each round times both contestants, and the round with the median ratio counts. The best times would not do: on a
/// shared machine one processor is often undisturbed for a while, and all of them seldom are.
const ROUNDS: usize = 15;

/// A pair a third of an FFT bin apart, with errors that look like white noise.
fn record(n_samples: u32, index: u32) -> Vec<Complex64> {
    let (shift, spacing) = (f64::from(index), 2.0 / f64::from(n_samples));
    let sample = |k: f64| {
        let pair = Complex64::ONE + Complex64::cis(spacing * k + shift);
        pair * Complex64::cis((0.5 + 1e-3 * shift) * k) + 1e-4 * Complex64::cis(k * k + shift)
    };
    (0..n_samples).map(f64::from).map(sample).collect()
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn main() {
    let processors = thread::available_parallelism().map_or(1, usize::from);
    println!("A close pair in each record; median of {ROUNDS} rounds; {processors} processors");
    println!(
        "{:>8} {:>8} {:>9} {:>15} {:>10} {:>9}",
        "samples", "records", "structure", "one by one, ms", "batch, ms", "speed-up"
    );
    for (n_samples, n_records, multiplicities) in [(1000, 4000, &[1, 1][..]), (1000, 200, &[]), (100_000, 50, &[1, 1])]
    {
        let records: Vec<_> = (0..n_records).map(|index| record(n_samples, index)).collect();
        let options = Options::new();
        let one_by_one = || {
            records
                .iter()
                .map(|record| solve(record, multiplicities, &options))
                .collect::<Vec<_>>()
        };
        let batch = || solve_batch(&records, multiplicities, &options).expect("the request is valid");
        assert_eq!(batch(), one_by_one());
        let mut rounds: Vec<_> = (0..ROUNDS).map(|_| (seconds(one_by_one), seconds(batch))).collect();
        rounds.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
        let (serial, parallel) = rounds[ROUNDS / 2];
        let structure = if multiplicities.is_empty() { "found" } else { "given" };
        println!(
            "{n_samples:>8} {n_records:>8} {structure:>9} {:>15.1} {:>10.1} {:>9.2}",
            1e3 * serial,
            1e3 * parallel,
            serial / parallel
        );
    }
}
