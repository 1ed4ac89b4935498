//! General polynomial systems, through the public API.

mod counts;
mod families;
mod following;
mod hard_roots;
mod isolation;
mod parsing;
mod refusals;
mod sparse;

use decimated_homotopy::{Complex64, Options, Root, Roots, System};
use proptest::test_runner::{Config, RngSeed};

fn solve(equations: &[impl AsRef<str>]) -> Roots {
    System::parse(equations).unwrap().solve(&Options::new()).unwrap()
}

/// The largest difference in a coordinate, against the size of that coordinate or `floor`.
fn gap(found: &[Complex64], expected: &[Complex64], floor: f64) -> f64 {
    found
        .iter()
        .zip(expected)
        .map(|(a, b)| (a - b).norm() / b.norm().max(floor))
        .fold(0.0, f64::max)
}

/// The one root that lies within `tolerance` of a point: relatively, or absolutely in coordinates that are zero.
fn root_at<'a>(found: &'a Roots, point: &[f64], tolerance: f64) -> &'a Root {
    let is_near = |(a, &b): (&Complex64, &f64)| (a - b).norm() <= tolerance * if b == 0.0 { 1.0 } else { b.abs() };
    let near: Vec<&Root> = found
        .roots
        .iter()
        .filter(|root| root.point.iter().zip(point).all(is_near))
        .collect();
    assert_eq!(near.len(), 1, "{point:?} in {found:#?}");
    near[0]
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
