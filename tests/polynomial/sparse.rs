//! Mixed volumes, and the polyhedral start system.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use decimated_homotopy::{Complex64, ErrorKind, Options, System, Warnings};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

use crate::families::{cyclic, eco, katsura, noon};
use crate::{gap, root_at, seeded, solve};

/// The plain mixed volume, and the stable one.
fn volumes(equations: &[impl AsRef<str>]) -> [u64; 2] {
    [false, true].map(|stable| {
        System::parse(equations)
            .unwrap()
            .mixed_volume(stable, &Options::new())
            .unwrap()
    })
}

#[test]
fn mixed_volumes_are_the_published_ones() {
    for (n, volume) in (5..).zip([70, 156, 924, 2560, 11016]) {
        assert_eq!(volumes(&cyclic(n)), [volume; 2], "cyclic-{n}");
    }
    assert_eq!(
        (volumes(&noon(5)), volumes(&eco(8)), volumes(&katsura(5))[1]),
        ([233; 2], [64; 2], 32)
    );
}

#[test]
fn the_stable_one_counts_roots_with_zero_coordinates() {
    assert_eq!(volumes(&["x^5 + x^2"]), [3, 5]);
    assert_eq!(volumes(&["x^2", "y^3"]), [0, 6]);
    assert_eq!(volumes(&["x^2 - y", "y^2 - x"]), [3, 4]);
    // Huber and Sturmfels's example, whose bound with constant terms is 8.
    assert_eq!(volumes(&["y + y^2 + x*y^3", "x + x^2 + x^3*y"]), [3, 6]);
    assert_eq!(volumes(&["x^2 + x^-3"]), [5, 5]);
    assert_eq!(volumes(&["x*y - 1", "x*y - 2"]), [0, 0]);
    assert_eq!(volumes(&["x + y", "3"]), [0, 0]);
    assert_eq!(volumes(&["x^1000 - 1", "y^1000 - x", "z^999*y - 1"]), [999_000_000; 2]);
}

#[test]
fn a_sparse_system_takes_as_many_paths_as_its_mixed_volume() {
    for (equations, count) in [(cyclic(7), 924), (eco(9), 128)] {
        let found = solve(&equations);
        assert_eq!(
            (found.paths_tracked, found.roots.len(), found.warnings),
            (count, count, Warnings::empty())
        );
    }
}

#[test]
fn it_keeps_its_roots_with_zero_coordinates() {
    // The variable `u` is zero, twice, or else follows from the others.
    let mut equations = cyclic(6);
    equations[0] += " + 0*u";
    equations.push("u^2*(u - x0*x1)".into());
    let found = solve(&equations);
    assert_eq!(
        (found.paths_tracked, found.roots.len(), found.warnings),
        (3 * 156, 2 * 156, Warnings::empty())
    );
    assert!(
        found
            .roots
            .iter()
            .all(|root| (root.point[6].norm() < 1e-12) == (root.multiplicity == 2))
    );

    let found = solve(&["x^6*y^7 + x - y^2", "x^7*y^6*z + y - z^2", "x^5*y^5*z^6 + z + x^2"]);
    assert!(
        found.paths_tracked < 400 && root_at(&found, &[0.0; 3], 1e-14).multiplicity == 1,
        "{found:?}"
    );
}

#[test]
fn a_random_start_leads_to_all_roots() {
    let options = Options::new();
    let laurent = ["x^2*y^-1 + y - 3", "x^-1 + x*y - 2"].map(String::from).to_vec();
    let with_zeros = ["y + y^2 + x*y^3", "x + 2*x^2 + 3*x^3*y"].map(String::from).to_vec();
    for (equations, stable) in [(cyclic(5), false), (laurent, false), (with_zeros, true)] {
        let system = System::parse(&equations).unwrap();
        let (start, starts) = system.random_start(stable, &options).unwrap();
        assert_eq!(System::parse_in(&start.equations(), system.variables()).unwrap(), start);
        assert_eq!(
            starts.roots.len() as u64,
            system.mixed_volume(stable, &options).unwrap()
        );
        assert!(starts.roots.iter().all(|root| root.residual < 1e-12));
        let points: Vec<&[Complex64]> = starts.roots.iter().map(|root| &root.point[..]).collect();
        let ends = system.track(&start, &points, &options).unwrap();
        for root in solve(&equations).roots {
            assert_eq!(
                ends.roots
                    .iter()
                    .filter(|end| gap(&end.point, &root.point, 1.0) < 1e-10)
                    .count(),
                1
            );
        }
    }
}

#[test]
fn threads_change_no_bit() {
    let system = System::parse(&cyclic(6)).unwrap();
    assert_eq!(
        system.solve(&Options::new().threads(1)),
        system.solve(&Options::new().threads(3))
    );
}

#[test]
fn finding_the_cells_can_be_cancelled() {
    let calls = AtomicUsize::new(0);
    let impatient = move |_| {
        if calls.fetch_add(1, Relaxed) < 5 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    };
    let outcome = System::parse(&cyclic(16))
        .unwrap()
        .mixed_volume(false, &Options::new().progress(impatient));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}

/// Twice the area of the convex hull, as the sum of the trapezoids under its upper side less those under its lower.
fn double_area(points: &[(i64, i64)]) -> i64 {
    let is_side = |a: (i64, i64), b: (i64, i64)| {
        points.iter().all(|c| {
            let (ab, ac) = ((b.0 - a.0, b.1 - a.1), (c.0 - a.0, c.1 - a.1));
            let (cross, along) = (ab.0 * ac.1 - ab.1 * ac.0, ab.0 * ac.0 + ab.1 * ac.1);
            cross > 0 || cross == 0 && (0..=ab.0 * ab.0 + ab.1 * ab.1).contains(&along)
        })
    };
    let pairs = points.iter().flat_map(|&a| points.iter().map(move |&b| (a, b)));
    pairs
        .filter(|&(a, b)| is_side(a, b))
        .map(|(a, b)| (a.0 - b.0) * (a.1 + b.1))
        .sum()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn in_the_plane_it_is_the_area_that_the_sum_of_the_polygons_gains(
        supports in vec(btree_set((-3..=6_i64, -3..=6_i64), 1..=6), 2),
    ) {
        let [first, second] = [0, 1].map(|k| Vec::from_iter(supports[k].iter().copied()));
        let mut sum: Vec<_> = first.iter().flat_map(|a| second.iter().map(|b| (a.0 + b.0, a.1 + b.1))).collect();
        sum.sort_unstable();
        sum.dedup();
        let gained = (double_area(&sum) - double_area(&first) - double_area(&second)) / 2;
        let text = |points: &[(i64, i64)]| points.iter().map(|(a, b)| format!("+x^{a}*y^{b}")).collect::<String>();
        let system = System::parse_in(&[text(&first), text(&second)], &["x", "y"])?;
        prop_assert_eq!(system.mixed_volume(false, &Options::new())?, gained as u64);
        prop_assert_eq!(system.random_start(false, &Options::new())?.1.roots.len(), gained as usize);
    }
}
