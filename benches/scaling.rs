//! Time and peak memory of the default solve, from ten thousand to ten million samples.

#[allow(dead_code, reason = "the bound is not used here")]
#[path = "../tests/solve/signal.rs"]
mod signal;
#[path = "common/timing.rs"]
mod timing;

use std::hint::black_box;

use decimated_homotopy::{Noise, Options, Result, Solution, solve, solve_real};
use fastrand::Rng;
use signal::{Signal, normal};
use timing::best_seconds;

/// Sums the record in sixteen chains, so that only the memory sets the pace.
fn read(doubles: &[f64]) -> [f64; 16] {
    black_box(doubles)
        .as_chunks::<16>()
        .0
        .iter()
        .fold([0.0; 16], |sums, group| std::array::from_fn(|i| sums[i] + group[i]))
}

fn report(name: &str, len: usize, doubles: &[f64], run: impl Fn() -> Result<Solution>) {
    let memory = allocation_counter::measure(|| assert_eq!(run().expect("a valid request").nodes.len(), 2)).bytes_max;
    let seconds = best_seconds(run);
    println!(
        "{name:<26} {len:>9} {:>10.2} {:>12.1} {:>7.1} {:>15.2}",
        1e3 * seconds,
        1e9 * seconds / len as f64,
        seconds / best_seconds(|| read(doubles)),
        memory as f64 / size_of_val(doubles) as f64
    );
}

/// The real pair as instruments deliver it, with its structure found.
fn imperfect(rng: &mut Rng, pair: &Signal, real: Vec<f64>) {
    let run = |name: &str, record: &[f64], options: Options| {
        report(name, pair.len, record, || solve_real(record, &[], &options));
    };
    let mut spoiled = |share: f64, value: f64| -> Vec<f64> {
        real.iter()
            .map(|&sample| if rng.f64() < share { value } else { sample })
            .collect()
    };
    run("30% missing", &spoiled(0.3, f64::NAN), Options::new().omit_nan(true));
    run(
        "1% outliers",
        &spoiled(0.01, 40.0),
        Options::new().noise(Noise::Outliers),
    );
    let mut count = |mean: f64| (mean + (2.0 * mean).sqrt() * normal(rng).re).round();
    let counts: Vec<f64> = (0..pair.len)
        .map(|k| count(1000.0 + 100.0 * (k as f64).cos()))
        .collect();
    run("counts", &counts, Options::new().noise(Noise::Counts));
    let channels: Vec<f64> = (1..=8)
        .flat_map(|channel| pair.real(rng, 1e-3 * f64::from(channel)))
        .collect();
    run("8 channels", &channels, Options::new().channels(8));
}

fn main() {
    println!(
        "{:<26} {:>9} {:>10} {:>12} {:>7} {:>15}",
        "record", "N", "ms", "ns a sample", "reads", "memory, records"
    );
    let (rng, options) = (&mut Rng::with_seed(1), Options::new());
    for len in [10_000, 100_000, 1_000_000, 10_000_000] {
        let double = Signal::empty(len).with(rng, &[2, 2], 1.0, 2.0, 1.0).complex(rng, 1e-6);
        report("(2,2), complex", len, bytemuck::cast_slice(&double), || {
            solve(&double, &[2, 2], &options)
        });
        report("the same, structure found", len, bytemuck::cast_slice(&double), || {
            solve(&double, &[], &options)
        });
        drop(double);
        let pair = Signal::empty(len).with(rng, &[1, 1], 1.0, 4.0, 1.0);
        let weak = pair.complex(rng, 0.02 * (len as f64).sqrt());
        report("(1,1) below the noise", len, bytemuck::cast_slice(&weak), || {
            solve(&weak, &[1, 1], &options)
        });
        drop(weak);
        let real = pair.real(rng, 1e-3);
        report("(1,1), real", len, &real, || solve_real(&real, &[1, 1], &options));
        report("the same, structure found", len, &real, || {
            solve_real(&real, &[], &options)
        });
        if len <= 1_000_000 {
            imperfect(rng, &pair, real);
        }
    }
}
