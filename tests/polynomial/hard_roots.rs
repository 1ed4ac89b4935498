//! Roots that are multiple, at zero, badly scaled, close together, not isolated, or absent.

use std::f64::consts::TAU;

use decimated_homotopy::{Complex64, Options, System, Warnings};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

use crate::{gap, root_at, seeded, solve};

/// The system has these roots with these multiplicities, and no others.
fn check(equations: &[&str], expected: &[(&[f64], u32)], tolerance: f64) {
    let found = solve(equations);
    assert!(
        found.warnings.is_empty() && found.roots.len() == expected.len(),
        "{equations:?}: {found:#?}"
    );
    for &(point, multiplicity) in expected {
        assert_eq!(
            root_at(&found, point, tolerance).multiplicity,
            multiplicity,
            "{equations:?} at {point:?}"
        );
    }
}

#[test]
fn a_multiple_root_comes_once_and_accurately() {
    check(&["x^2"], &[(&[0.0], 2)], 1e-14);
    check(&["x^30"], &[(&[0.0], 30)], 1e-14);
    check(&["(x - 1)^10"], &[(&[1.0], 10)], 1e-8);
    check(
        &["(x - 1)^3 * (x + 2)^2 * (x - 5)"],
        &[(&[1.0], 3), (&[-2.0], 2), (&[5.0], 1)],
        1e-11,
    );
    check(&["x^2 + y^2 - 1", "y - 1"], &[(&[0.0, 1.0], 2)], 1e-12);
    check(&["(x - 1)^4", "(y - x)^3"], &[(&[1.0, 1.0], 12)], 1e-11);
    // Griewank and Osborne's system, on which Newton's method diverges from every start near the root.
    check(&["29/16*x^3 - 2*x*y", "y - x^2"], &[(&[0.0, 0.0], 3)], 1e-12);
}

#[test]
fn multiple_roots_stand_out_among_simple_ones() {
    let found = solve(&["x^3 - y*z", "y^3 - x*z", "z^3 - x*y"]);
    let origin = root_at(&found, &[0.0; 3], 1e-12);
    assert_eq!((found.roots.len(), origin.multiplicity), (17, 11));
    assert!(
        found
            .roots
            .iter()
            .all(|root| (root.inverse_condition < 1e-10) == (root == origin))
    );
}

#[test]
fn close_roots_stay_apart() {
    check(
        &["(x - 1) * (x - 1.000001) * (x + 3)"],
        &[(&[1.0], 1), (&[1.000001], 1), (&[-3.0], 1)],
        1e-8,
    );
    check(&["(x - 1)^2 * (x - 1.01)^2"], &[(&[1.0], 2), (&[1.01], 2)], 1e-7);
    check(&["(x - 1)^3 * (x - 1.01)"], &[(&[1.0], 3), (&[1.01], 1)], 1e-7);
}

/// The limits that `docs/phclab.md` states.
#[test]
fn a_cluster_comes_apart_wherever_it_lies() {
    let mut random = fastrand::Rng::with_seed(1);
    for (count, spacing) in [(2, 1e-6), (3, 1e-3), (4, 1e-2)].repeat(100) {
        let first = Complex64::from_polar(10_f64.powf(6.0 * random.f64() - 3.0), TAU * random.f64());
        let step = Complex64::from_polar(spacing * first.norm(), TAU * random.f64());
        let planted: Vec<Complex64> = (0..count).map(|k| first + f64::from(k) * step).collect();
        let found = solve(&[planted
            .iter()
            .map(|root| format!("(x - ({root}))"))
            .collect::<Vec<_>>()
            .join("*")]);
        let is_found = |root: &Complex64| {
            found
                .roots
                .iter()
                .any(|at| (at.point[0] - root).norm() < 0.01 * step.norm())
        };
        assert!(
            found.warnings.is_empty() && planted.iter().all(is_found),
            "{planted:?}: {found:?}"
        );
    }
}

#[test]
fn a_closer_cluster_is_resolved_or_merged_or_flagged() {
    for (count, limit) in [(2, 1e-6), (3, 1e-4), (4, 1e-3)] {
        for spacing in [10.0, 3.0, 1.0, 0.3, 0.1, 0.03, 0.01].map(|factor| factor * limit) {
            let factors: Vec<String> = (0..count)
                .map(|k| format!("(x - {})", 1.0 + k as f64 * spacing))
                .collect();
            let found = solve(&[factors.join("*")]);
            let is_whole = found.roots.iter().map(|root| root.multiplicity).sum::<u32>() == count;
            assert!(
                is_whole || found.warnings == Warnings::PATHS_FAILED,
                "{count} at {spacing}: {found:?}"
            );
            assert!(
                spacing < limit || found.roots.len() == count as usize,
                "{count} at {spacing}: {found:?}"
            );
        }
    }
    assert_eq!(
        solve(&["(x - 1)*(x - 1 - 1e-5)*(x - 1 + 1e-5)"]).warnings,
        Warnings::PATHS_FAILED
    );
}

#[test]
fn a_multiple_root_at_zero_is_found_beside_a_tiny_one_and_however_its_paths_wind() {
    let found = solve(&[
        "800*x*y - 50000000*x*y^2 - 20*x^3*y^4",
        "6000*y^2 - 8000*y^4 - 7000000*x",
    ]);
    assert_eq!((found.roots.len(), found.warnings), (14, Warnings::empty()));
    assert_eq!(root_at(&found, &[0.0, 0.0], 1e-14).multiplicity, 3);
    check(&["x^9 - y^2", "x^5*y^9"], &[(&[0.0, 0.0], 91)], 1e-14);
}

#[test]
fn a_variable_with_a_negative_power_is_never_zero() {
    check(&["x^-1 + y - 3", "x*y - 2"], &[(&[1.0, 2.0], 1)], 1e-14);
    check(&["x + 1/x - 2"], &[(&[1.0], 2)], 1e-12);
    // Multiplied through, each of these would have a root at the origin.
    check(&["x^-1*y", "x - y - x^2"], &[(&[1.0, 0.0], 1)], 1e-14);
    check(&["x/y - 1", "y^2/x - 2"], &[(&[2.0, 2.0], 1)], 1e-14);
}

#[test]
fn roots_at_zero_are_kept() {
    check(&["x"], &[(&[0.0], 1)], 1e-15);
    check(
        &["x*(y - 1)", "y*(x - 2)"],
        &[(&[0.0, 0.0], 1), (&[2.0, 1.0], 1)],
        1e-15,
    );
}

#[test]
fn roots_of_any_size_are_found() {
    check(
        &["1e-12*x^2 - 4", "x*y - 2e-3"],
        &[(&[2e6, 1e-9], 1), (&[-2e6, -1e-9], 1)],
        1e-14,
    );
    check(
        &["x^2 - 1e150", "x*y - 1e-150"],
        &[(&[1e75, 1e-225], 1), (&[-1e75, -1e-225], 1)],
        1e-14,
    );
    check(&["1e-20*x^2 + x - 1"], &[(&[1.0], 1), (&[-1e20], 1)], 1e-14);
    check(&["x^2 + 1e-300*x - 1"], &[(&[1.0], 1), (&[-1.0], 1)], 1e-14);
    check(
        &["(x - 1e-12) * (x - 1) * (x - 1e12)"],
        &[(&[1e-12], 1), (&[1.0], 1), (&[1e12], 1)],
        1e-13,
    );
}

/// No coefficient hints at these sizes, so the paths look as if they diverged for many decades.
#[test]
fn a_large_root_is_not_taken_for_infinity() {
    check(
        &["x + y - 1", "x + 1.001*y - 2", "z - y^4"],
        &[(&[-999.0, 1e3, 1e12], 1)],
        1e-9,
    );
    check(&["x + y - 1", "x + (1 + 1e-10)*y - 2"], &[(&[-1e10, 1e10], 1)], 1e-5);
}

#[test]
fn no_root_is_no_fault() {
    for equations in [
        ["x*y - 1", "x*y - 2"],
        ["x + y - 1", "x + y - 2"],
        ["x^2*y - 1", "y^2"],
        ["x + y", "3"],
    ] {
        let found = solve(&equations);
        assert!(found.roots.is_empty() && found.warnings.is_empty(), "{equations:?}");
        assert_eq!(found.paths_diverged, found.paths_tracked);
    }
}

#[test]
fn roots_that_rounding_hides_are_failures_and_not_infinite() {
    let wilkinson = |degree: u32| solve(&[(1..=degree).map(|k| format!("(x - {k})")).collect::<Vec<_>>().join("*")]);
    let (easy, hard) = (wilkinson(12), wilkinson(20));
    assert!(easy.warnings.is_empty() && (1..=12).all(|k| root_at(&easy, &[k.into()], 1e-7).multiplicity == 1));
    assert_eq!((hard.warnings, hard.paths_diverged), (Warnings::PATHS_FAILED, 0));
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Each equation is a product of powers of `form - value`, where the forms are independent and the variables
    /// have any scale. A root takes one value from each, and the product of their powers is its multiplicity.
    #[test]
    fn planted_roots_are_found(
        values in vec(btree_map(-3..=3_i32, 1..=2_u32, 1..=3), 3),
        shears in vec(-1.0..1.0_f64, 3),
        decades in vec(-20..=20_i32, 3),
    ) {
        let [x, y, z] = [0, 1, 2].map(|j| format!("1e{}*x{j}", -decades[j]));
        let forms = [format!("{x} + {}*{y} + {}*{z}", shears[0], shears[1]), format!("{y} + {}*{z}", shears[2]), z];
        let equation = |j: usize| {
            let factors = values[j].iter().map(|(value, power)| format!("({} - {value})^{power}", forms[j]));
            factors.collect::<Vec<_>>().join("*")
        };
        let found = System::parse_in(&[0, 1, 2].map(equation), &["x0", "x1", "x2"])?.solve(&Options::new())?;
        prop_assert!(found.warnings.is_empty(), "{:?}", found);
        prop_assert_eq!(found.roots.len(), values.iter().map(|each| each.len()).product::<usize>());
        let mut seen = Vec::new();
        for root in &found.roots {
            let [x, y, z] = [0, 1, 2].map(|j| root.point[j] * 10_f64.powi(-decades[j]));
            let forms = [x + shears[0] * y + shears[1] * z, y + shears[2] * z, z];
            let nearest = forms.map(|form| form.re.round() as i32);
            prop_assert!(gap(&forms, &nearest.map(|value| Complex64::from(f64::from(value))), 1.0) < 1e-6);
            prop_assert_eq!(Some(root.multiplicity), (0..3).map(|j| values[j].get(&nearest[j])).product());
            prop_assert!(!seen.contains(&nearest));
            seen.push(nearest);
        }
    }
}
