//! How often the solve chooses the right model when none is given, and how often its promise fails.

#[allow(dead_code, reason = "the bounds are not used here")]
#[path = "../tests/solve/signal.rs"]
mod signal;

use std::f64::consts::TAU;

use decimated_homotopy::{Complex64, Options, Solution, solve, solve_real};
use fastrand::Rng;
use signal::{Line, Signal, normal};

/// A line is listed if a node lies within this many of its error bars.
const ERROR_BARS: f64 = 6.0;

fn line(rng: &mut Rng, angle: f64, decay: f64, size: f64) -> Line {
    Line {
        angle,
        decay,
        coefficients: vec![Complex64::from_polar(size, TAU * rng.f64())],
    }
}

/// Lines of `N a^2 / sigma^2` decibels each, solved from complex noise of size 1.
fn solved(rng: &mut Rng, len: usize, angles: &[f64], decibels: f64) -> Solution {
    let size = (10f64.powf(decibels / 10.0) / len as f64).sqrt();
    let lines = angles.iter().map(|&angle| line(rng, angle, 0.0, size)).collect();
    solve(&Signal { len, lines }.complex(rng, 1.0), &[], &Options::new()).expect("a valid request")
}

fn report(name: &str, draws: usize, mut happens: impl FnMut() -> bool) {
    let count = (0..draws).filter(|_| happens()).count();
    println!("{name:<64} {count:>5} of {draws}");
}

fn noise_alone(rng: &mut Rng) {
    for (len, chance, draws) in [(30, 1e-3, 10_000), (100, 1e-3, 5000), (100, 0.1, 1000)] {
        let options = Options::new().false_alarm(chance);
        report(
            &format!("noise in {len} given a node, at a false_alarm of {chance}"),
            draws,
            || {
                let found = solve_real(&Signal::empty(len).real(rng, 1.0), &[], &options);
                !found.expect("a valid request").nodes.is_empty()
            },
        );
    }
}

fn faint_lines(rng: &mut Rng) {
    const DRAWS: usize = 200;
    for (len, count, decibels) in [(21, 5, 16.0), (256, 16, 14.0)] {
        let mut found_lines = 0;
        let mut nodes = 0;
        for _ in 0..DRAWS {
            let angles: Vec<f64> = (0..count)
                .map(|slot| 6.0 * (slot as f64 + 0.7 * rng.f64()) / count as f64 - 3.0)
                .collect();
            let found = solved(rng, len, &angles, decibels);
            let is_found = |angle: &&f64| {
                found
                    .angles
                    .iter()
                    .any(|own| (own - *angle).abs() < 0.5 * TAU / len as f64)
            };
            found_lines += angles.iter().filter(is_found).count();
            nodes += found.nodes.len();
        }
        let missed = DRAWS * count - found_lines;
        println!(
            "{count} lines of {decibels} dB in {len}: {missed} of {} missed, {} false",
            DRAWS * count,
            nodes - found_lines
        );
    }
}

fn pairs(rng: &mut Rng) {
    for (bins, decibels) in [(0.5, 18.0), (0.5, 24.0), (0.2, 33.0)] {
        report(
            &format!("a pair {bins} bins apart at {decibels} dB in 64, found as two lines"),
            500,
            || solved(rng, 64, &[1.0, 1.0 + bins * TAU / 64.0], decibels).multiplicities == [1, 1],
        );
    }
}

/// Real lines of 1,000 samples whose phase is off by 0.2% to 5% of a radian, in noise of up to as much.
fn flawed_lines(rng: &mut Rng) {
    for (name, wanders) in [("whose phase wanders", true), ("that drifts", false)] {
        report(&format!("a line {name}, found as one plain line"), 200, || {
            let size = 0.002 * 25f64.powf(rng.f64());
            let noise = size * 0.1f64.powf(rng.f64());
            let mut walk = 0.0;
            let mut sample = |k: f64| {
                walk += 0.17 * normal(rng).re;
                let flaw = if wanders {
                    walk
                } else {
                    13.4 * (k / 1000.0 - 0.5).powi(2)
                };
                (k + size * flaw).cos() + noise * 2f64.sqrt() * normal(rng).re
            };
            let record: Vec<f64> = (0..1000).map(|k| sample(k.into())).collect();
            solve_real(&record, &[], &Options::new())
                .expect("a valid request")
                .multiplicities
                == [1]
        });
    }
}

/// Two clusters of up to three lines within 20 dB, an eighth of a bin to 1.6 bins apart.
fn close_lines(rng: &mut Rng, damped: bool) -> Signal {
    let mut signal = Signal::empty([50, 200, 800][rng.usize(..3)]);
    let length = signal.len as f64;
    for mut angle in [0.9, 2.2] {
        let spacing = 0.8 * 12.5f64.powf(rng.f64()) / length;
        for _ in 0..rng.usize(1..=3) {
            let decay = if damped { 4.0 * rng.f64() / length } else { 0.0 };
            let size = 0.1f64.powf(rng.f64());
            signal.lines.push(line(rng, angle, decay, size));
            angle += spacing;
        }
    }
    signal
}

fn promise(rng: &mut Rng) {
    let mut unwarned = 0;
    report(
        "close lines: no warning, and one neither listed nor under its limit",
        3000,
        || {
            let damped = rng.f64() < 0.3;
            let signal = close_lines(rng, damped);
            let noise = 0.5 * 1e-3f64.powf(rng.f64());
            let probes: Vec<Complex64> = signal
                .lines
                .iter()
                .map(|line| Complex64::new(-line.decay, line.angle).exp())
                .collect();
            let options = Options::new().damped(damped).probe_nodes(&probes);
            let found = solve_real(&signal.real(rng, noise), &[], &options).expect("a valid request");
            let is_listed = |line: &Line| {
                found
                    .angles
                    .iter()
                    .zip(&found.angle_std)
                    .any(|(angle, std)| (angle - line.angle).abs() <= ERROR_BARS * std)
            };
            let is_accounted_for =
                |(line, limit): (&Line, &f64)| is_listed(line) || line.coefficients[0].norm() <= *limit;
            unwarned += usize::from(found.warnings.is_empty());
            found.warnings.is_empty() && !signal.lines.iter().zip(&found.detection_limits).all(is_accounted_for)
        },
    );
    println!("{unwarned} of those answers had no warning");
}

fn main() {
    let rng = &mut Rng::with_seed(1);
    noise_alone(rng);
    faint_lines(rng);
    pairs(rng);
    flawed_lines(rng);
    promise(rng);
}
