//! The slopes in `N` and `delta` of the three stability theorems and the accuracy theorem.
//!
//! In a cluster the paper's bounds hold with a factor `1 / (N delta)` to spare. The sharp exponents, each one
//! less than printed, are those that the proof of the accuracy theorem reaches before its last step.

use decimated_homotopy::{Algorithm, Complex64, Options, Pruning, condition_numbers, hankel_solve, solve};

use crate::{Model, distance};

const SHAPES: [&[u32]; 5] = [&[1, 1], &[2, 2], &[1, 2], &[3, 2], &[2, 1, 1]];

/// Asserts that a quantity goes as this power of its argument, as that doubles from `from`.
#[track_caller]
fn assert_slope(quantity: impl Fn(f64) -> f64, from: f64, expected: f64) {
    let slope = (quantity(2.0 * from) / quantity(from)).log2();
    assert!((slope - expected).abs() < 0.1, "the slope is {slope}, not {expected}");
}

/// The full and the decimated condition number of a node.
fn conditions(model: &Model, node: usize, n_samples: f64) -> (f64, f64) {
    let numbers = condition_numbers(
        &model.nodes,
        &model.shape,
        &model.coefficients,
        n_samples as usize,
        None,
    )
    .unwrap();
    let place = model.leading(node) + node + 1;
    (numbers.full[place], numbers.decimated[place])
}

/// Each shape and node, with `R` and `d_j`.
fn cases() -> impl Iterator<Item = (&'static [u32], usize, f64, f64)> {
    SHAPES.into_iter().flat_map(|shape| {
        (0..shape.len()).map(move |node| {
            (
                shape,
                node,
                Model::new(shape, 1.0).size() as f64,
                f64::from(shape[node]),
            )
        })
    })
}

#[test]
fn separated_nodes_improve_as_n_to_their_multiplicity() {
    for (shape, node, _, d) in cases() {
        assert_slope(|n| conditions(&Model::new(shape, 1.0), node, n).0, 1000.0, -d);
        assert_slope(|delta| conditions(&Model::new(shape, delta), node, 2000.0).0, 0.5, 0.0);
        let strengthened = |factor: f64| {
            let mut model = Model::new(shape, 1.0);
            let leading = model.leading(node);
            model.coefficients[leading] *= factor;
            conditions(&model, node, 100.0).0
        };
        assert_slope(strengthened, 1.0, -1.0);
    }
}

#[test]
fn the_square_system_worsens_with_the_other_nodes_parameters() {
    for (shape, node, r, d) in cases() {
        assert_slope(
            |delta| conditions(&Model::new(shape, delta), node, r).0,
            1e-3,
            -(r - d - 1.0),
        );
    }
}

#[test]
fn decimation_gains_a_power_of_n_for_every_parameter_but_one() {
    for (shape, node, r, d) in cases() {
        assert_slope(
            |n| conditions(&Model::new(shape, 1e-4), node, n).1,
            200.0 * r,
            -(r - 1.0),
        );
        assert_slope(
            |delta| conditions(&Model::new(shape, delta), node, 200.0 * r).1,
            1e-4,
            -(r - d - 1.0),
        );
    }
}

#[test]
fn decimated_condition_numbers_are_close_to_the_full_ones_in_a_cluster() {
    for (shape, node, r, _) in cases() {
        for width in [0.01, 0.3, 1.0, 6.0] {
            let (full, decimated) = conditions(&Model::new(shape, width / (200.0 * r)), node, 200.0 * r);
            assert!(
                (1.0..4.0).contains(&(decimated / full)),
                "{shape:?} at width {width}: {}",
                decimated / full
            );
        }
    }
}

#[test]
fn kappa_has_the_slopes_of_the_accuracy_theorem() {
    for (shape, node, r, d) in cases() {
        let kappa = |delta: f64, n: f64| {
            let model = Model::new(shape, delta);
            let found = hankel_solve(&model.samples(n as usize), shape, None).unwrap();
            let w = model.decimated_nodes(found.decimation);
            let path = found
                .points
                .chunks(w.len())
                .position(|point| distance(point, &w) < 1e-5)
                .unwrap();
            found.sensitivities[path * w.len() + node]
        };
        assert_slope(|n| kappa(1e-3, n), 100.0 * r, -(r - 2.0));
        assert_slope(|delta| kappa(delta, 100.0 * r), 1e-3, -(r - d - 1.0));
    }
}

#[test]
fn the_error_of_the_exhaustive_search_has_the_slopes_of_the_accuracy_theorem() {
    let options = Options::new()
        .algorithm(Algorithm::Decimated)
        .pruning(Pruning::EXHAUSTIVE);
    for (shape, node, r, d) in cases().filter(|(shape, ..)| shape.len() == 2) {
        // Errors of alternating sign do the most harm. Only one phase of them moves the node along the circle.
        let error = |delta: f64, n: f64, size: f64| {
            let model = Model::new(shape, delta);
            let moved = [Complex64::ONE, Complex64::I].map(|phase| {
                let mut samples = model.samples(n as usize);
                for (sample, k) in samples.iter_mut().step_by((n / r) as usize).zip(0..) {
                    *sample += phase * size * (-1_f64).powi(k);
                }
                (solve(&samples, shape, &options).unwrap().nodes[node] - model.nodes[node]).norm()
            });
            moved[0].hypot(moved[1])
        };
        assert_slope(|n| error(0.01, n, 1e-9), 12.0 * r, -(r - 1.0));
        assert_slope(|delta| error(delta, 12.0 * r, 1e-9), 0.01, -(r - d - 1.0));
        assert_slope(|size| error(0.01, 12.0 * r, size), 1e-9, 1.0);
    }
}
