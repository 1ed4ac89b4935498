//! Isolated roots are listed, and points of curves and surfaces are not.

use decimated_homotopy::{Complex64, Options, System, Warnings};
use proptest::prelude::*;

use crate::families::cyclic;
use crate::{root_at, seeded, solve};

/// The system has a curve or surface of roots, and besides these roots with these multiplicities.
#[track_caller]
fn check(equations: &[&str], expected: &[(&[f64], u32)]) {
    let found = solve(equations);
    assert_eq!(
        (found.warnings, found.roots.len()),
        (Warnings::NOT_ISOLATED, expected.len()),
        "{found:#?}"
    );
    for &(point, multiplicity) in expected {
        assert_eq!(root_at(&found, point, 1e-9).multiplicity, multiplicity, "at {point:?}");
    }
    let paths = found.roots.iter().map(|root| root.multiplicity as usize).sum::<usize>();
    assert_eq!(
        paths + found.paths_diverged + found.paths_not_isolated,
        found.paths_tracked
    );
}

#[test]
fn curves_and_surfaces_raise_a_warning_and_are_not_listed() {
    check(&["x + y - 1", "2*x + 2*y - 2"], &[]);
    check(&["x*y", "x*(x - y)"], &[]);
    check(&["x - 1", "x^2 - 1", "x + y + z"], &[]);
    check(
        &["(x^2 + y^2 - 1)*(x - 3)", "(x^2 + y^2 - 1)*(y - 2)"],
        &[(&[3.0, 2.0], 1)],
    );
    check(&["(x - y)^2*(x - 2)", "(x - y)^2*(y - 3)"], &[(&[2.0, 3.0], 1)]);
    check(&["x*(y - 1)", "x*(z - 1)", "x*(x - 2)"], &[(&[2.0, 1.0, 1.0], 1)]);
    let found = solve(&cyclic(4));
    assert_eq!((found.warnings, found.roots.len()), (Warnings::NOT_ISOLATED, 0));
}

#[test]
fn nor_are_points_where_branches_meet_or_a_curve_is_multiple() {
    check(&["x*y - y^3", "x*y - y^4"], &[(&[1.0, 1.0], 1)]);
    check(&["x^4*(x - 1)", "x^3*(y - 2)"], &[(&[1.0, 2.0], 1)]);
    check(&["x^3", "y^3", "(x + y)*(z - 1)"], &[]);
    check(&["(y^2 - x^3)*x", "(y^2 - x^3)*y"], &[]);
    check(&["(y - x^2)^3*(x - 1)", "(y - x^2)^2*(y - 3)"], &[(&[3.0, 1.0], 1)]);
    check(&["(x - y)*(x - 1)^2", "(x - y)*(y - 1)^2"], &[]);
}

/// Its symmetry makes rounding errors alike, and its curves cross in hundreds of points.
#[test]
fn cyclic_8_has_its_published_count_beside_its_curves() {
    let found = solve(&cyclic(8));
    assert_eq!((found.warnings, found.roots.len()), (Warnings::NOT_ISOLATED, 1152));
}

#[test]
fn a_multiple_root_close_to_a_curve_is_isolated() {
    check(&["(x - y)*(x - 1)^2", "(x - y)*(y - 1.01)^2"], &[(&[1.0, 1.01], 4)]);
    check(&["(x - 1)^3*(x + y)", "(y - 1)^3*(x + y)"], &[(&[1.0, 1.0], 9)]);
}

#[test]
fn a_root_too_multiple_to_count_is_listed_if_the_monomials_allow_no_curve() {
    let found = solve(&["x^15", "y^15", "z^15 + x*y^14"]);
    assert_eq!((found.warnings, found.roots.len()), (Warnings::empty(), 1));
    assert_eq!(root_at(&found, &[0.0; 3], 1e-14).multiplicity, 15 * 15 * 15);
}

#[test]
fn a_root_whose_paths_rounding_scatters_is_no_curve() {
    for equations in [["(x - 1)^10", "(y - 2)^10"], ["(x - 1)^10", "(y - 2)^10*(x + 1)"]] {
        assert!(
            !solve(&equations).warnings.contains(Warnings::NOT_ISOLATED),
            "{equations:?}"
        );
    }
}

#[test]
fn an_end_that_stops_short_of_a_multiple_curve_is_no_root() {
    let (first, second) = ("(7*x - 5*y*z)^2", "(3*x - 7*x*z + 3)");
    let found = solve(&[
        format!("{first}*(5*y*z - 2*x - 5)^2"),
        format!("{first}*{second}"),
        format!("{second}^2*(7 - 2*x - 3*y)^2"),
    ]);
    assert!(
        found.warnings.contains(Warnings::NOT_ISOLATED) && found.roots.is_empty(),
        "{found:?}"
    );
}

#[test]
fn a_curve_that_draws_no_path_is_still_reported() {
    check(
        &["y + x^2*y*z", "y^2 + 100*x", "100000*x + x*y"],
        &[(&[-1e5, -1e8, -1e-16], 1)],
    );
    // Its mixed volume is zero.
    let found = solve(&["x^3*y^3*z^3 - 1", "2*x^3*y^3*z^3 - 2", "x^4 + y^4 + z^4 - 1"]);
    assert!(
        found.warnings.contains(Warnings::NOT_ISOLATED) && found.roots.is_empty(),
        "{found:?}"
    );
}

#[test]
fn too_few_equations_on_a_subspace_are_no_curve_if_they_contradict() {
    let found = solve(&["x*(y + z)", "x*(w + 2)", "y*z - 1 + x*w", "y*z - 2 + x"]);
    assert_eq!((found.warnings, found.roots.len()), (Warnings::empty(), 2));
}

#[test]
fn one_path_is_enough_to_tell_a_multiple_root_from_a_curve() {
    let start = System::parse(&["x^3 - 1", "y^4 - 1"]).unwrap();
    for (target, multiplicity, warnings) in [
        (["(x - 2)^3", "(y - 3)^4"], 1, Warnings::empty()),
        (["(x - y)^3", "(x - y)^4"], 0, Warnings::NOT_ISOLATED),
    ] {
        let point = [Complex64::ONE, Complex64::I];
        let ends = System::parse(&target)
            .unwrap()
            .track(&start, &[point], &Options::new())
            .unwrap();
        assert_eq!(
            (ends.roots[0].multiplicity, ends.warnings),
            (multiplicity, warnings),
            "{ends:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Both equations hold on two lines that cross. The other factors meet at one point, on the lines or off them.
    #[test]
    fn a_planted_root_is_listed_unless_it_lies_on_a_planted_curve(
        (a, b) in (-2..=2_i32, -2..=2_i32),
        (p, q, r) in (1..=2_u32, 1..=2_u32, 1..=2_u32),
    ) {
        let lines = format!("(x - 1)^{r}*(x + y)");
        let found = solve(&[format!("{lines}*(x - {a})^{p}"), format!("{lines}*(y - {b})^{q}")]);
        prop_assert!(found.warnings.contains(Warnings::NOT_ISOLATED));
        prop_assert_eq!(found.roots.len(), usize::from(a != 1 && a + b != 0), "{:?}", found);
        prop_assert!(found.roots.is_empty() || root_at(&found, &[a.into(), b.into()], 1e-8).multiplicity == p * q);
    }
}
