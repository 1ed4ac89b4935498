//! Runs PHCpack's black-box solver as a peer.

use std::process::{self, Command, Stdio};
use std::time::Instant;
use std::{env, fs, io};

use decimated_homotopy::Complex64;

/// One run of `phc -b`.
pub struct Run {
    /// From the start of the process to its end, without writing the system or reading the result.
    pub seconds: f64,
    /// The solutions that it lists.
    pub solutions: Vec<Vec<Complex64>>,
}

/// Solves the system whose polynomials are `equations`, without their semicolons. `None` if `phc` is not installed.
pub fn solve(equations: &[String]) -> Option<Run> {
    let folder = env::temp_dir().join(format!("decimated-homotopy-phc-{}", process::id()));
    fs::create_dir(&folder).expect("the temporary folder can be made");
    let system = folder.join("system");
    fs::write(&system, format!("{}\n{};\n", equations.len(), equations.join(";\n"))).expect("the system is written");

    let mut command = Command::new("phc");
    command
        .args(["-b", "system", "log"])
        .current_dir(&folder)
        .stdin(Stdio::null())
        .stdout(Stdio::null());
    let start = Instant::now();
    let status = command.status();
    let seconds = start.elapsed().as_secs_f64();

    // It appends the solutions to the system's file.
    let listing = fs::read_to_string(&system).expect("the system can be read back");
    fs::remove_dir_all(&folder).expect("the temporary folder can be removed");
    if status
        .as_ref()
        .is_err_and(|error| error.kind() == io::ErrorKind::NotFound)
    {
        return None;
    }
    assert!(status.expect("phc starts").success(), "phc failed on {equations:?}");
    Some(Run {
        seconds,
        solutions: listing.split("the solution for t :").skip(1).map(coordinates).collect(),
    })
}

/// Reads lines of the form `name : re im`, up to the one that closes a solution.
fn coordinates(block: &str) -> Vec<Complex64> {
    let value = |line: &str| {
        let mut parts = line.split_once(':')?.1.split_whitespace().map(str::parse);
        Some(Complex64::new(parts.next()?.ok()?, parts.next()?.ok()?))
    };
    block
        .lines()
        .take_while(|line| !line.starts_with("=="))
        .filter_map(value)
        .collect()
}
