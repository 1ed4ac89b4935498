//! The time that it takes to say that no few nodes describe a record.

#[allow(dead_code, reason = "only the noise is used here")]
#[path = "../tests/solve/signal.rs"]
mod signal;
#[path = "common/timing.rs"]
mod timing;

use std::time::Instant;

use decimated_homotopy::{Options, solve_real};
use fastrand::Rng;
use signal::normal;
use timing::best_seconds;

/// A sample from its index and the record's length.
type Waveform = fn(f64, f64) -> f64;

/// Syllables of eight harmonics, whose pitch glides.
fn speech(k: f64, _: f64) -> f64 {
    let phase = 0.08 * k + 30.0 * (k / 500.0).sin();
    (k / 95.0).sin().powi(2)
        * (1..=8)
            .map(f64::from)
            .map(|harmonic| (harmonic * phase).cos() / harmonic)
            .sum::<f64>()
}

fn main() {
    let waveforms: [(&str, Waveform); 3] = [
        ("late onset", |k, len| if k > 0.6 * len { (0.5 * k).cos() } else { 0.0 }),
        ("chirp", |k, len| (0.5 * k + 0.2 * k * k / len).cos()),
        ("speech", speech),
    ];
    println!("The usual time is that of a close pair in as many samples, with its structure found.");
    println!(
        "{:<12} {:>8} {:>7} {:>9} {:>12} {:>6}  warnings",
        "record", "N", "damped", "seconds", "times usual", "nodes"
    );
    let rng = &mut Rng::with_seed(1);
    for len in [1000, 10_000, 100_000, 1_000_000] {
        let mut sample = |waveform: Waveform| -> Vec<f64> {
            (0..len)
                .map(|k| waveform(k.into(), len.into()) + 0.01 * normal(rng).re)
                .collect()
        };
        let pair = sample(|k, len| k.cos() + 0.7 * (k + 2.5 * k / len).cos());
        for (name, waveform) in waveforms {
            let record = sample(waveform);
            for damped in [false, true] {
                let options = Options::new().damped(damped);
                let (usual, start) = (best_seconds(|| solve_real(&pair, &[], &options)), Instant::now());
                let found = solve_real(&record, &[], &options).expect("a valid request");
                let (seconds, nodes) = (start.elapsed().as_secs_f64(), found.nodes.len());
                let (ratio, warnings) = (seconds / usual, found.warnings);
                println!("{name:<12} {len:>8} {damped:>7} {seconds:>9.2} {ratio:>12.0} {nodes:>6}  {warnings:?}");
            }
        }
    }
}
