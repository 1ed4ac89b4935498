//! Families with published root counts, and Hankel systems against the structured solver.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::thread;

use decimated_homotopy::{Complex64, ErrorKind, Options, System, hankel_solve, synthesize};

use crate::families::{cyclic, eco, hankel, katsura, noon, reimer};
use crate::{gap, solve};

/// The counts are those published with PHCpack's demonstration systems.
fn check_family(family: fn(usize) -> Vec<String>, first: usize, counts: &[usize]) {
    for (n, &count) in (first..).zip(counts) {
        let found = solve(&family(n));
        assert!(found.warnings.is_empty(), "size {n}: {:?}", found.warnings);
        assert_eq!(
            (found.roots.len(), found.paths_diverged),
            (count, found.paths_tracked - count),
            "size {n}"
        );
        for (rank, root) in found.roots.iter().enumerate() {
            assert!(
                root.multiplicity == 1 && root.residual < 1e-9 && root.error < 1e-9,
                "size {n}: {root:?}"
            );
            assert!(
                found.roots[..rank]
                    .iter()
                    .all(|other| gap(&root.point, &other.point, 1.0) > 1e-6)
            );
        }
    }
}

#[test]
fn cyclic_roots() {
    check_family(cyclic, 5, &[70, 156]);
}

#[test]
fn noon_roots() {
    check_family(noon, 3, &[21, 73, 233, 717]);
}

#[test]
fn katsura_roots() {
    check_family(katsura, 3, &[8, 16, 32, 64, 128, 256, 512, 1024]);
}

#[test]
fn eco_roots() {
    check_family(eco, 5, &[8, 16, 32, 64, 128]);
}

#[test]
fn reimer_roots() {
    check_family(reimer, 3, &[12, 36, 144]);
}

#[test]
fn cyclic_roots_solve_the_equations_by_substitution() {
    for root in solve(&cyclic(5)).roots {
        let product = |first: usize, len: usize| (first..first + len).map(|j| root.point[j % 5]).product::<Complex64>();
        assert!((1..5).all(|len| (0..5).map(|first| product(first, len)).sum::<Complex64>().norm() < 1e-13));
        assert!((product(0, 5) - 1.0).norm() < 1e-13);
    }
}

#[test]
fn the_smaller_start_system_is_taken() {
    let eigenproblem = [
        "2*x + y - l*x",
        "x + 3*y + z - l*y",
        "y + 5*z - l*z",
        "x + 2*y + 3*z - 1",
    ];
    let bilinear = [
        "a*c + 2*b*d + a - 1",
        "a*d - b*c + 3*d - 2",
        "a*c + b*c + b + c",
        "3*a*d + b*d - c + 5",
    ];
    for (equations, paths) in [
        (&eigenproblem[..], 3),
        (&bilinear, 6),
        (&["x^2 + y^2 - 5", "x*y - 2"], 4),
    ] {
        let found = solve(equations);
        assert_eq!(
            (found.paths_tracked, found.roots.len()),
            (paths, paths),
            "{equations:?}"
        );
    }
}

fn check_hankel(moments: &[Complex64], shape: &[u32], count: usize, tolerance: f64) {
    let names: Vec<String> = (0..shape.len()).map(|j| format!("x{j}")).collect();
    let found = System::parse_in(&hankel(moments, shape), &names)
        .unwrap()
        .solve(&Options::new())
        .unwrap();
    assert_eq!(
        (found.paths_tracked, found.roots.len(), found.paths_failed),
        (count, count, 0),
        "{shape:?}"
    );
    let structured = hankel_solve(moments, shape, Some(1)).unwrap().points;
    assert_eq!(structured.len(), count * shape.len());
    for point in structured.chunks(shape.len()) {
        let near = found
            .roots
            .iter()
            .filter(|root| gap(&root.point, point, 1.0) < tolerance);
        assert_eq!(near.count(), 1, "{shape:?}: {point:?}");
    }
}

#[test]
fn hankel_systems_agree_with_the_structured_solver() {
    let shapes: [(&[u32], usize); 6] = [
        (&[3], 3),
        (&[2, 2], 8),
        (&[1, 2, 3], 36),
        (&[2, 2, 2], 48),
        (&[3, 3, 3], 162),
        (&[2, 2, 2, 2], 384),
    ];
    for (shape, count) in shapes {
        let len = shape.iter().sum::<u32>() + shape.len() as u32;
        let moments: Vec<Complex64> = (0..len).map(|k| Complex64::cis(f64::from(k * k * k))).collect();
        check_hankel(&moments, shape, count, 1e-9);
    }
}

#[test]
fn so_do_those_of_a_cluster() {
    let coefficients = [1.0, 0.5, -0.7, 0.3].map(|a: f64| Complex64::new(a, a * a));
    for spacing in [1.0, 0.3, 0.1] {
        let moments = synthesize(&[0.4, 0.4 + spacing].map(Complex64::cis), &[2, 2], &coefficients, 6).unwrap();
        check_hankel(&moments, &[2, 2], 8, 1e-7);
    }
}

#[test]
fn threads_and_a_small_stack_change_no_bit() {
    let system = System::parse(&reimer(5)).unwrap();
    let with = |threads: usize| system.solve(&Options::new().threads(threads)).unwrap();
    let alone = thread::scope(|scope| {
        thread::Builder::new()
            .stack_size(256 << 10)
            .spawn_scoped(scope, || with(1))
            .unwrap()
            .join()
            .unwrap()
    });
    assert!(alone == with(2) && alone == with(5));
}

#[test]
fn progress_rises_to_one_and_may_cancel() {
    let (system, heard) = (System::parse(&noon(5)).unwrap(), Arc::new(Mutex::new(Vec::new())));
    let log = Arc::clone(&heard);
    let listening = Options::new().progress(move |done| {
        log.lock().unwrap().push(done);
        ControlFlow::Continue(())
    });
    system.solve(&listening).unwrap();
    let heard = heard.lock().unwrap();
    assert!(
        heard.len() > 4 && heard.is_sorted() && heard.last() == Some(&1.0),
        "{heard:?}"
    );
    let impatient = |done: f64| {
        if done > 0.1 {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    assert_eq!(
        system.solve(&Options::new().progress(impatient)).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}
