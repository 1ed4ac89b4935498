//! The tracker on systems whose solutions are known, and which have nothing to do with Prony.

use std::f64::consts::TAU;

use pulp::Arch;

use super::*;

/// `prod_r (x - r) = 0` and `y = x^2`, from the start system `x^degree = 1`, `y = x^2`.
struct Parabola {
    roots: Vec<Complex64>,
    degree: usize,
}

impl Parabola {
    /// Roots on a spiral, with one path for each.
    fn spiral(degree: usize) -> Self {
        Self {
            roots: (0..degree)
                .map(|k| Complex64::from_polar(0.15 * k as f64, 2.4 * k as f64))
                .collect(),
            degree,
        }
    }

    fn finds_every_root(&self, ends: &Ends) -> bool {
        self.roots.iter().all(|root| {
            let at_root = |point: &[Complex64]| (point[0] - root).norm() + (point[1] - root * root).norm() < 1e-12;
            ends.iter()
                .filter(|&(point, end)| end == PathEnd::Regular && at_root(point))
                .count()
                == 1
        })
    }

    fn one_pass(&self, arch: Arch, control: &StepControl) -> Ends {
        let mut ends = Ends::lost(2, self.degree).unwrap();
        tracker::follow(arch, self, control, &(0..self.degree).collect::<Vec<_>>(), &mut ends).unwrap();
        ends
    }
}

impl Homotopy for Parabola {
    fn dimension(&self) -> usize {
        2
    }

    fn path_count(&self) -> usize {
        self.degree
    }

    fn start(&self, path: usize, point: &mut [Complex64]) {
        let x = Complex64::cis(TAU * path as f64 / self.degree as f64);
        point.copy_from_slice(&[x, x * x]);
    }

    fn scratch_len(&self) -> usize {
        0
    }

    #[inline(always)]
    fn evaluate<S: Simd>(&self, point: &[Complex<S>], time: Real<S>, rows: &mut Rows<S>, _: &mut [Complex<S>]) {
        let constant = |value: Complex64| Complex::splat(time.simd(), value);
        let (x, zero, one) = (point[0], constant(Complex64::ZERO), constant(Complex64::ONE));
        let (mut target, mut target_slope) = (one, zero);
        for &root in &self.roots {
            target_slope = target.sub_product(constant(root) - x, target_slope);
            target = target * (x - constant(root));
        }
        let gamma = constant(Complex64::cis(1.0));
        let lower = (1..self.degree).fold(gamma, |power, _| power * x);
        let (start, start_slope) = (lower * x - gamma, lower.scale(time.constant(self.degree as f64)));
        let progress = time.constant(1.0) - time;

        (*rows.jacobian(0, 0), *rows.jacobian(0, 1)) = (x.scale(time.constant(-2.0)), one);
        (*rows.rate(0), *rows.value(0)) = (zero, point[1] - x * x);
        (*rows.jacobian(1, 0), *rows.jacobian(1, 1)) =
            (start_slope.scale(time).add_scaled(target_slope, progress), zero);
        (*rows.rate(1), *rows.value(1)) = (start - target, start.scale(time).add_scaled(target, progress));
    }
}

fn count(ends: &Ends, wanted: PathEnd) -> usize {
    ends.iter().filter(|&(_, end)| end == wanted).count()
}

#[test]
fn every_root_is_found_once_however_paths_fill_the_lanes() {
    for degree in 1..=19 {
        let system = Parabola::spiral(degree);
        assert!(
            system.finds_every_root(&track(&system, system.degree).unwrap()),
            "degree {degree}"
        );
    }
}

#[test]
fn a_sketch_alone_reaches_roots_that_are_well_apart() {
    for degree in 1..=6 {
        let roots = (0..degree)
            .map(|k| Complex64::from_polar(0.8 + 0.1 * k as f64, 2.4 * k as f64))
            .collect();
        let system = Parabola { roots, degree };
        for arch in [Arch::Scalar, Arch::new()] {
            assert!(
                system.finds_every_root(&system.one_pass(arch, &StepControl::sketch(degree))),
                "degree {degree}"
            );
        }
    }
}

#[test]
fn lanes_agree_with_the_scalar_form() {
    let system = Parabola::spiral(13);
    let scalar = system.one_pass(Arch::Scalar, &StepControl::PASSES[1]);
    assert!(system.finds_every_root(&scalar));
    for arch in [tracker::instruction_set(1), tracker::instruction_set(13)] {
        for (ours, theirs) in system.one_pass(arch, &StepControl::PASSES[1]).iter().zip(scalar.iter()) {
            assert_eq!(ours.1, theirs.1);
            assert!((ours.0[0] - theirs.0[0]).norm() < 1e-13);
        }
    }
}

#[test]
fn lost_paths_are_named_and_tracked_again() {
    let system = Parabola::spiral(9);
    let impatient = || StepControl {
        aim: 1e-3,
        first_stride: 0.01,
        max_steps: 3,
        ..StepControl::PASSES[0]
    };
    let alone = track_in_passes(&system, &[impatient()]).unwrap();
    assert_eq!((count(&alone, PathEnd::Lost), alone.failed()), (9, 9));
    let [_, careful, _] = StepControl::PASSES;
    assert!(system.finds_every_root(&track_in_passes(&system, &[impatient(), careful]).unwrap()));
}

#[test]
fn merged_paths_are_named_and_tracked_again() {
    let reckless = || StepControl {
        aim: 0.08,
        first_stride: 1.0,
        ..StepControl::PASSES[0]
    };
    let mut merged = 0;
    for system in (5..=19).map(Parabola::spiral) {
        let alone = track_in_passes(&system, &[reckless()]).unwrap();
        merged += count(&alone, PathEnd::Merged);
        let [_, careful, most_careful] = StepControl::PASSES;
        assert!(system.finds_every_root(&track_in_passes(&system, &[reckless(), careful, most_careful]).unwrap()));
    }
    assert!(merged > 0, "no path jumped, so nothing was tested");
}

#[test]
fn surplus_paths_diverge_and_do_not_count_as_failed() {
    let system = Parabola {
        degree: 5,
        ..Parabola::spiral(3)
    };
    let ends = track(&system, system.degree).unwrap();
    assert!(system.finds_every_root(&ends));
    assert_eq!((count(&ends, PathEnd::Diverged), ends.failed()), (2, 0));
}

#[test]
fn a_double_root_ends_two_paths_as_singular() {
    let double = Complex64::new(0.3, 0.4);
    let ends = track(
        &Parabola {
            roots: vec![double, double, -Complex64::ONE],
            degree: 3,
        },
        3,
    )
    .unwrap();
    assert_eq!(
        (count(&ends, PathEnd::Singular), count(&ends, PathEnd::Regular)),
        (2, 1)
    );
    assert!(
        ends.iter()
            .all(|(point, end)| end == PathEnd::Regular || (point[0] - double).norm() < 1e-6)
    );
}

#[test]
fn steps_do_not_allocate() {
    let (system, paths) = (Parabola::spiral(19), Vec::from_iter(0..19));
    let mut ends = Ends::lost(2, 19).unwrap();
    let counted = allocation_counter::measure(|| {
        tracker::follow(Arch::new(), &system, &StepControl::PASSES[2], &paths, &mut ends).unwrap();
    });
    assert_eq!(
        counted.count_total, 1,
        "a pass allocates its work area and nothing else"
    );
    assert!(system.finds_every_root(&ends));
}
