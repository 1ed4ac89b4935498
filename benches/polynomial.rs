//! The solver for general polynomial systems against `phc -b`, where that is installed.

#[path = "../tests/polynomial/families.rs"]
mod families;
#[path = "common/phc.rs"]
mod phc;
#[path = "common/timing.rs"]
mod timing;

use std::thread;
use std::time::Instant;

use decimated_homotopy::{Complex64, Options, Roots, System};
use timing::best_seconds;

/// Rounds alternate between the contestants, and the best of each counts, so that other load matters little.
const ROUNDS: usize = 3;

/// Reading the text counts, as it does for `phc`.
fn solve(equations: &[String], threads: usize) -> Roots {
    System::parse(equations)
        .and_then(|system| system.solve(&Options::new().threads(threads)))
        .expect("a valid system")
}

fn main() {
    let moments: Vec<Complex64> = (0..9).map(|k| Complex64::cis(f64::from(k * k * k))).collect();
    let systems = [
        ("Hankel (2,2,2)", families::hankel(&moments, &[2, 2, 2])),
        ("katsura-7", families::katsura(7)),
        ("cyclic-6", families::cyclic(6)),
        ("noon-5", families::noon(5)),
        ("eco-8", families::eco(8)),
        ("reimer-5", families::reimer(5)),
        ("cyclic-7", families::cyclic(7)),
    ];
    let processors = thread::available_parallelism().map_or(1, usize::from);
    println!("Best of {ROUNDS} rounds; {processors} processors; the ratio is of phc to one thread");
    println!(
        "{:<15} {:>6} {:>6} {:>13} {:>15} {:>10} {:>11} {:>6}",
        "system", "paths", "roots", "1 thread, ms", "all threads, ms", "phc roots", "phc -b, ms", "ratio"
    );
    for (name, equations) in systems {
        let found = solve(&equations, 0);
        assert!(found.warnings.is_empty(), "{name}: {:?}", found.warnings);
        let (mut serial, mut parallel, mut runs) = (f64::INFINITY, f64::INFINITY, Vec::new());
        let seconds = |threads: usize| best_seconds(|| solve(&equations, threads));
        for _ in 0..ROUNDS {
            (serial, parallel) = (serial.min(seconds(1)), parallel.min(seconds(0)));
            runs.extend(phc::solve(&equations));
        }
        let (paths, roots) = (found.paths_tracked, found.roots.len());
        print!(
            "{name:<15} {paths:>6} {roots:>6} {:>13.2} {:>15.2} ",
            1e3 * serial,
            1e3 * parallel
        );
        match runs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)) {
            Some(run) => {
                println!(
                    "{:>10} {:>11.0} {:>6.0}",
                    run.solutions.len(),
                    1e3 * run.seconds,
                    run.seconds / serial
                )
            }
            None => println!("  phc is not installed"),
        }
    }
    large();
}

/// One run on one thread, without `phc`.
fn large() {
    let (system, options) = (
        System::parse(&families::cyclic(10)).expect("a valid system"),
        Options::new().threads(1),
    );
    let start = Instant::now();
    let volume = system
        .mixed_volume(false, &options)
        .expect("the cells are within the limits");
    let counted = start.elapsed();
    let found = system.solve(&options).expect("the paths are within the limit");
    println!("cyclic-10, once on one thread: mixed volume {volume} in {counted:.2?}");
    let (roots, paths, failed) = (found.roots.len(), found.paths_tracked, found.paths_failed);
    println!(
        "{roots} roots of 34940 from {paths} paths, {failed} failed, in {:.1?}",
        start.elapsed() - counted
    );
}
