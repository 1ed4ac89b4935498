//! Accuracy and time of the default solve, the paper's algorithm, ESPRIT, `phc -b` and harminv on the same records.
//!
//! Every rival is helped by the truth. The paper's algorithm gets it as its guess. Of `phc`'s solutions and their
//! aliases, and of harminv's modes in a window round the truth, the nearest count.
//!
//! A rival's time is that of its nodes alone, without the fit that gives them error bars in a call of the library. So
//! the modules of the paper's algorithm and of ESPRIT are compiled into this program a second time.

#![allow(
    dead_code,
    unused_imports,
    reason = "only the entry points of those modules are called"
)]

#[path = "../src/classical/mod.rs"]
mod classical;
#[path = "../src/error.rs"]
mod error;
#[path = "../tests/polynomial/families.rs"]
mod families;
#[path = "../src/hankel/mod.rs"]
mod hankel;
#[path = "common/harminv.rs"]
mod harminv;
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
#[path = "common/phc.rs"]
mod phc;
#[path = "../src/progress.rs"]
mod progress;
#[path = "../tests/solve/signal.rs"]
mod signal;
#[path = "common/timing.rs"]
mod timing;

use std::f64::consts::TAU;

use decimated_homotopy::{Complex64, solve};
use fastrand::Rng;
use harminv::Harminv;
use model::{Located, Multiplicities};
use options::{Options, Pruning};
use progress::Progress;
use signal::Signal;
use timing::best_seconds;

const LEN: usize = 1200;
const RECORDS: usize = 15;

/// harminv's window reaches this many bins past the nodes, and has this many basis functions for each bin.
const WINDOW: f64 = 10.0;
const DENSITY: f64 = 1.1;

/// The worst error of a node, and the seconds.
type Outcome = (f64, f64);

struct Case {
    angles: Vec<f64>,
    shape: Vec<u32>,
    record: Vec<Complex64>,
}

impl Case {
    fn timed(&self, run: impl Fn() -> Option<Vec<Complex64>>) -> Outcome {
        let worst = |nodes: Vec<Complex64>| {
            let mut found: Vec<f64> = nodes.iter().map(|node| node.arg()).collect();
            found.sort_by(f64::total_cmp);
            found
                .iter()
                .zip(&self.angles)
                .map(|(a, b)| (a - b).abs())
                .fold(0.0, f64::max)
        };
        (run().map_or(f64::INFINITY, worst), best_seconds(run))
    }

    fn ours(&self) -> Outcome {
        self.timed(|| Some(solve(&self.record, &self.shape, &Default::default()).ok()?.nodes))
    }

    fn rival(&self, locate: impl Fn(&Multiplicities) -> error::Result<Located>) -> Outcome {
        self.timed(|| Some(locate(&Multiplicities::new(&self.shape).ok()?).ok()?.nodes))
    }

    fn paper(&self) -> Outcome {
        let truth: Vec<_> = self.angles.iter().map(|&angle| Complex64::cis(angle)).collect();
        let options = Options::new()
            .pruning(Pruning::PREFILTER | Pruning::INITIAL)
            .initial_nodes(&truth);
        // The pruning leaves one candidate, so no residual has to choose.
        self.rival(|shape| hankel::decimated_homotopy(&self.record, shape, &options, |_| Ok(0.0)))
    }

    fn phc(&self) -> Option<Outcome> {
        let count = self.shape.len() + self.shape.iter().sum::<u32>() as usize;
        let step = LEN / count;
        let moments: Vec<_> = self.record.iter().copied().step_by(step).take(count).collect();
        let run = phc::solve(&families::hankel(&moments, &self.shape))?;
        let miss = |(root, angle): (&Complex64, &f64)| (root * Complex64::cis(-angle * step as f64)).arg().abs();
        let worst = |solution: &Vec<Complex64>| solution.iter().zip(&self.angles).map(miss).fold(0.0, f64::max);
        Some((
            run.solutions.iter().map(worst).fold(f64::INFINITY, f64::min) / step as f64,
            run.seconds,
        ))
    }

    fn harminv(&self, peer: &Harminv) -> Outcome {
        let bin = TAU / LEN as f64;
        let (low, high) = (
            self.angles[0] - WINDOW * bin,
            self.angles[self.angles.len() - 1] + WINDOW * bin,
        );
        let (seconds, modes) = peer.solve(&self.record, (low, high), (DENSITY * (high - low) / bin) as usize);
        let nearest = |angle: &f64| {
            modes
                .iter()
                .map(|mode| (mode - angle).abs())
                .fold(f64::INFINITY, f64::min)
        };
        (self.angles.iter().map(nearest).fold(0.0, f64::max), seconds)
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() {
    let (rng, harminv) = (&mut Rng::with_seed(1), Harminv::build());
    println!("N = {LEN}; medians of {RECORDS} records. Noise is the largest Cramer-Rao bound over the spacing.");
    println!(
        "Each cell: the worst error of a node over that bound, and microseconds. Inf: no answer. A dash: not run."
    );
    print!("{:<10} {:>7} {:>6}", "D", "N delta", "noise");
    ["default", "paper", "ESPRIT", "phc -b", "harminv"]
        .iter()
        .for_each(|name| print!(" {name:>17}"));
    let rows: [(&[u32], f64, f64); 8] = [
        (&[1, 1], 2.0, 1e-5),
        (&[1, 1], 2.0, 1e-2),
        (&[2, 2], 2.0, 1e-5),
        (&[2, 2], 2.0, 1e-3),
        (&[2, 2, 2], 2.0, 1e-5),
        (&[2, 2, 2], 2.0, 1e-3),
        (&[1, 1], 60.0, 1e-4),
        (&[1; 20], 20.0, 1e-4),
    ];
    for (shape, width, share) in rows {
        let (spacing, mut outcomes) = (width / LEN as f64, [const { Vec::new() }; 5]);
        for _ in 0..RECORDS {
            let angle = rng.f64() * 5.0 - 2.5;
            let signal = Signal::empty(LEN).with(rng, shape, angle, width, 1.0);
            let noise = share * spacing / signal.bound(false, false).into_iter().fold(0.0, f64::max);
            let angles = signal.lines.iter().map(|line| line.angle).collect();
            let case = Case {
                angles,
                shape: shape.to_vec(),
                record: signal.complex(rng, noise),
            };
            outcomes[0].push(case.ours());
            outcomes[1].push(case.paper());
            outcomes[2].push(case.rival(|shape| classical::esprit(&case.record, shape, &Progress::default())));
            // Twenty nodes have 20! solutions.
            outcomes[3].extend((shape.len() <= 3).then(|| case.phc()).flatten());
            outcomes[4].extend(harminv.as_ref().map(|peer| case.harminv(peer)));
        }
        let name = if shape.len() <= 3 {
            format!("{shape:?}")
        } else {
            format!("{} lines", shape.len())
        };
        print!("\n{name:<10} {width:>7} {share:>6.0e}");
        for runs in outcomes {
            if runs.is_empty() {
                print!(" {:>17}", "-");
                continue;
            }
            let error = median(runs.iter().map(|run| run.0)) / (share * spacing);
            print!(" {error:>9.1} {:>7.0}", 1e6 * median(runs.iter().map(|run| run.1)));
        }
    }
    println!();
}
