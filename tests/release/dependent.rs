//! A user's program, which knows the crate only as a dependency.

use decimated_homotopy::{Complex64, Options, Result, solve, synthesize};

fn main() -> Result<()> {
    let nodes = [Complex64::cis(0.700), Complex64::cis(0.703)];
    let record = synthesize(&nodes, &[1, 1], &[Complex64::ONE, Complex64::I], 200)?;
    let found = solve(&record, &[1, 1], &Options::new())?;
    assert!((found.angles[0] - 0.700).abs() < 1e-10 && (found.angles[1] - 0.703).abs() < 1e-10);
    Ok(())
}
