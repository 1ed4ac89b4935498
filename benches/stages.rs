//! The time of each stage of the default solve, for one cluster.
//!
//! The stages are private, so their modules are compiled into this program a second time.

#![allow(dead_code, unused_imports, reason = "only the stages' entry points are called")]

#[path = "../src/error.rs"]
mod error;
#[path = "../src/hankel/mod.rs"]
mod hankel;
#[path = "../src/homotopy/mod.rs"]
mod homotopy;
#[path = "../src/kernels/mod.rs"]
mod kernels;
#[path = "../src/limits.rs"]
mod limits;
#[path = "../src/model/mod.rs"]
mod model;
#[path = "../src/options.rs"]
mod options;
#[path = "../src/progress.rs"]
mod progress;
#[path = "../tests/solve/signal.rs"]
mod signal;
#[path = "common/timing.rs"]
mod timing;

use fastrand::Rng;
use kernels::{Component, Record, Samples, Sinks, Transform, project, residual};
use model::Multiplicities;
use signal::Signal;
use timing::best_seconds;

/// The samples of a long record's residual that are searched for lines.
const SEARCHED: usize = 1 << 16;

fn transform_seconds(record: &Record) -> f64 {
    best_seconds(|| {
        let mut transform = Transform::new(record.len().min(SEARCHED), false)?;
        transform.read(record, 1);
        transform.periodogram(None).map(|periodogram| periodogram.highest())
    })
}

fn main() {
    println!("Microseconds. The rest is the locating, the refinement, the error bars and the report.");
    print!("{:<10} {:>8}", "D", "N");
    ["check", "summarize", "track", "residual", "misfit", "rest", "whole"]
        .iter()
        .for_each(|name| print!(" {name:>9}"));
    let rng = &mut Rng::with_seed(1);
    // The rows are those that the solve chooses for these shapes.
    for (shape, rows, len) in [
        (&[1, 1][..], 16, 1200),
        (&[2, 2], 24, 1200),
        (&[2, 2, 2], 32, 1200),
        (&[2, 2], 24, 1 << 20),
    ] {
        let signal = Signal::empty(len).with(rng, shape, 1.0, 2.0, 1.0);
        let samples = signal.complex(rng, 1e-5 * 2.0 / len as f64 / signal.bound(false, false)[0]);
        let record = Record::new(Samples::Complex(&samples), None).expect("finite samples");
        let multiplicities = Multiplicities::new(shape).expect("a valid shape");
        let count = multiplicities.n_parameters();
        let moments: Vec<_> = samples.iter().copied().step_by(len / count).take(count).collect();
        let components: Vec<_> = signal
            .lines
            .iter()
            .map(|line| Component {
                angle: line.angle,
                decay: 0.0,
                coefficients: &line.coefficients,
            })
            .collect();
        let stages = [
            best_seconds(|| Record::new(Samples::Complex(&samples), None)),
            best_seconds(|| project(&record, 1.0, rows)),
            best_seconds(|| hankel::solve(&moments, &multiplicities)),
            best_seconds(|| residual(&record, &components, len as f64, Sinks::default())),
            transform_seconds(&record),
        ];
        let whole = best_seconds(|| decimated_homotopy::solve(&samples, shape, &decimated_homotopy::Options::new()));
        print!("\n{:<10} {len:>8}", format!("{shape:?}"));
        stages
            .iter()
            .chain(&[whole - stages.iter().sum::<f64>(), whole])
            .for_each(|seconds| print!(" {:>9.1}", 1e6 * seconds));
    }
    println!();
}
