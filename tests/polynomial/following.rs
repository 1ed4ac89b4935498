//! Tracking from the caller's start system, and refining the caller's roots.

use decimated_homotopy::{Complex64, Options, Refinement, Root, Roots, System, Warnings};

use crate::families::hankel;
use crate::{gap, root_at, solve};

fn points(found: Roots) -> Vec<Vec<Complex64>> {
    found.roots.into_iter().map(|root| root.point).collect()
}

fn track(target: &[impl AsRef<str>], start: &[impl AsRef<str>], points: &[Vec<Complex64>]) -> Roots {
    let start = System::parse(start).unwrap();
    System::parse_in(target, start.variables())
        .unwrap()
        .track(&start, points, &Options::new())
        .unwrap()
}

fn refine(equation: &str, from: f64, change: impl Fn(&mut Refinement)) -> Root {
    let mut until = Refinement::default();
    change(&mut until);
    System::parse(&[equation])
        .unwrap()
        .refine(&[[from.into()]], &until, &Options::new())
        .unwrap()
        .roots
        .remove(0)
}

const SQUARES: [&str; 2] = ["x^2 - 1", "y^2 - 1"];

#[test]
fn each_start_has_its_own_end_in_its_place() {
    let (target, starts) = (["x^2 + y^2 - 5", "x*y - 2"], points(solve(&SQUARES)));
    let ends = track(&target, &SQUARES, &starts);
    for point in [[1.0, 2.0], [2.0, 1.0], [-1.0, -2.0], [-2.0, -1.0]] {
        assert_eq!(root_at(&ends, &point, 1e-14).time, 1.0);
    }
    for (start, end) in starts.iter().zip(&ends.roots) {
        let rounded = start.iter().map(|unknown| unknown + 1e-5).collect();
        assert!(gap(&track(&target, &SQUARES, &[rounded]).roots[0].point, &end.point, 1.0) < 1e-14);
    }
    assert_eq!(track(&target, &SQUARES, &[]), Roots::default());
}

#[test]
fn ends_that_are_multiple_or_infinite_say_so() {
    let ends = track(&["(x - 2)^2", "y - 3"], &SQUARES, &points(solve(&SQUARES)));
    let (finite, infinite): (Vec<&Root>, _) = ends.roots.iter().partition(|root| root.time == 1.0);
    assert_eq!(
        (finite.len(), ends.paths_diverged, ends.warnings),
        (2, 2, Warnings::empty())
    );
    assert!(
        finite
            .iter()
            .all(|root| root.multiplicity == 2 && gap(&root.point, &[2.0.into(), 3.0.into()], 1.0) < 1e-11)
    );
    assert!(
        infinite
            .iter()
            .all(|root| root.multiplicity == 0 && root.point[1].norm() > 1e10)
    );
}

#[test]
fn a_target_on_another_scale_is_reached() {
    let ends = track(&["1e-12*x^2 - 4", "1e9*y^2 - 1e3"], &SQUARES, &points(solve(&SQUARES)));
    for point in [[2e6, 1e-3], [2e6, -1e-3], [-2e6, 1e-3], [-2e6, -1e-3]] {
        root_at(&ends, &point, 1e-14);
    }
}

#[test]
fn so_is_one_that_dwarfs_the_start_system() {
    let ends = track(
        &["x^2 - 4", "y^2 - 9"],
        &["x^2 - 1e-24", "y^2 - 1e24"],
        &[vec![1e-12.into(), 1e12.into()]],
    );
    assert!(
        gap(
            &[0, 1].map(|j| ends.roots[0].point[j].powi(2)),
            &[4.0.into(), 9.0.into()],
            1.0
        ) < 1e-14,
        "{ends:?}"
    );
    let ends = track(&["x^4 - 16"], &["1e-4*x - 1"], &[vec![1e4.into()]]);
    assert!((ends.roots[0].point[0].powi(4) - 16.0).norm() < 1e-13, "{ends:?}");
}

#[test]
fn one_hankel_system_leads_to_another() {
    let system = |rate: f64| {
        hankel(
            &Vec::from_iter((0..9).map(|k| Complex64::cis(rate * f64::from(k * k * k)))),
            &[2; 3],
        )
    };
    let ends = track(&system(0.7), &system(1.0), &points(solve(&system(1.0))));
    let expected = points(solve(&system(0.7)));
    assert_eq!((ends.roots.len(), expected.len()), (48, 48));
    assert!(
        expected
            .iter()
            .all(|point| ends.roots.iter().any(|end| gap(&end.point, point, 1.0) < 1e-9))
    );
}

#[test]
fn refining_stops_at_the_step_limit_or_the_tolerances() {
    let steps = |count: usize| refine("x^2 - 2", 1.0, |until| until.max_steps = count);
    assert_eq!(
        (steps(0).point[0].re, steps(0).residual, steps(0).error),
        (1.0, 1.0, 0.5)
    );
    assert_eq!(
        (steps(1).point[0].re, steps(1).residual, steps(1).error),
        (1.5, 0.25, 0.5)
    );
    assert!((steps(6).point[0] - 2_f64.sqrt()).norm() < 3e-16);
    assert_eq!(
        refine("x^2 - 2", 1.0, |until| (until.error, until.residual) = (0.1, 1.0)),
        steps(2)
    );
    assert_eq!(
        refine("x^2 - 2", 1.0, |until| (until.error, until.residual) = (1.0, 1e-3)),
        steps(3)
    );
}

#[test]
fn refining_leaves_a_singular_point_alone() {
    assert_eq!(refine("(x - 0.1)^3", 0.1, |_| ()).point[0].re, 0.1);
    let stuck = refine("x^2 + 1", 0.0, |_| ());
    assert_eq!(
        (stuck.point[0].re, stuck.error, stuck.inverse_condition),
        (0.0, f64::INFINITY, 0.0)
    );
}

#[test]
fn refining_keeps_a_point_within_the_range_of_doubles() {
    // The first point overflows in the scaled variable, and the second would step to 1e600.
    for (equation, point) in [("x - 1e-200", 1e200), ("1e-300*x - 1e300", 1e300)] {
        let kept = refine(equation, point, |_| ());
        assert_eq!((kept.point[0], kept.error), (point.into(), f64::INFINITY), "{equation}");
    }
}
