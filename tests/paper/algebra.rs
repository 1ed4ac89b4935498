//! The lemma on the Jacobian, its factorization, and the worked examples.

use decimated_homotopy::{Complex64, hankel_solve, hankel_tableau};
use nalgebra::{DMatrix, DVector};

use crate::{Model, distance, equations, monomial};

const STEP: usize = 7;
const SHAPES: [&[u32]; 5] = [&[3], &[1, 1], &[2, 2], &[3, 1, 2], &[2, 2, 2]];

/// The Jacobian at the true solution, by differentiating the tableau term by term.
fn jacobian(model: &Model) -> DMatrix<Complex64> {
    let system = equations(&hankel_tableau(&model.samples(STEP * model.size()), &model.shape, None).unwrap());
    let w = model.decimated_nodes(STEP);
    DMatrix::from_fn(w.len(), w.len(), |k, j| {
        system[k]
            .iter()
            .map(|(value, exponents)| value * monomial(&w, exponents) * f64::from(exponents[j]) / w[j])
            .sum()
    })
}

/// The diagonal of `B` as the corollary prints it.
fn printed_diagonal(model: &Model, j: usize) -> Complex64 {
    let (w, d) = (model.decimated_nodes(STEP), &model.shape);
    let leading = model.coefficients[model.leading(j)] * (STEP as f64).powi(d[j] as i32 - 1);
    let others: Complex64 = (0..w.len())
        .filter(|&i| i != j)
        .map(|i| (w[j] - w[i]).powu(d[i]))
        .product();
    -f64::from((1..=d[j]).product::<u32>()) * leading * others
}

fn factorization(model: &Model, corrected: bool) -> DMatrix<Complex64> {
    let w = model.decimated_nodes(STEP);
    let diagonal = |j: usize, _| printed_diagonal(model, j) * w[j].powu(if corrected { model.shape[j] - 1 } else { 0 });
    DMatrix::from_fn(w.len(), w.len(), |k, j| w[j].powu(k as u32))
        * DMatrix::from_diagonal(&DVector::from_fn(w.len(), diagonal))
}

/// A model with no node at 1, where a missing power of it would go unseen.
fn turned(shape: &[u32]) -> Model {
    let mut model = Model::new(shape, 0.15);
    model.nodes.iter_mut().for_each(|node| *node *= Complex64::cis(0.3));
    model
}

#[test]
fn the_lemma_gives_every_entry_of_the_jacobian() {
    for model in SHAPES.map(turned) {
        let (found, w) = (jacobian(&model), model.decimated_nodes(STEP));
        for (k, j) in (0..w.len()).flat_map(|k| (0..w.len()).map(move |j| (k, j))) {
            let expected = printed_diagonal(&model, j) * w[j].powu(k as u32 + model.shape[j] - 1);
            assert!((found[(k, j)] / expected - 1.0).norm() < 1e-10, "{:?}", model.shape);
        }
    }
}

#[test]
fn the_factorization_holds_once_its_diagonal_has_the_missing_power() {
    for model in SHAPES.map(turned) {
        let gap = |corrected| (jacobian(&model) - factorization(&model, corrected)).norm() / jacobian(&model).norm();
        assert!(gap(true) < 1e-10, "{:?}", model.shape);
        assert_eq!(
            gap(false) > 0.1,
            model.shape.iter().any(|&multiplicity| multiplicity > 1)
        );
    }
}

#[test]
fn kappa_follows_from_the_factorization() {
    for model in SHAPES.map(turned) {
        let found = hankel_solve(&model.samples(STEP * model.size()), &model.shape, None).unwrap();
        let w = model.decimated_nodes(STEP);
        let path = found
            .points
            .chunks(w.len())
            .position(|point| distance(point, &w) < 1e-9)
            .unwrap();
        let monomials = f64::from(model.shape.iter().map(|multiplicity| multiplicity + 1).product::<u32>());
        for (i, row) in factorization(&model, true)
            .try_inverse()
            .unwrap()
            .row_iter()
            .enumerate()
        {
            let expected = monomials * row.iter().map(|entry| entry.norm()).sum::<f64>();
            assert!(
                (found.sensitivities[path * w.len() + i] / expected - 1.0).abs() < 1e-8,
                "{:?}",
                model.shape
            );
        }
    }
}

#[test]
fn the_system_of_two_double_nodes_is_the_one_in_the_example() {
    let n = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0].map(Complex64::from);
    let printed = [
        (0, 1.0, [2, 2]),
        (1, -2.0, [2, 1]),
        (1, -2.0, [1, 2]),
        (2, 1.0, [2, 0]),
        (2, 4.0, [1, 1]),
        (2, 1.0, [0, 2]),
        (3, -2.0, [1, 0]),
        (3, -2.0, [0, 1]),
        (4, 1.0, [0, 0]),
    ];
    let system = equations(&hankel_tableau(&n, &[2, 2], None).unwrap());
    assert_eq!(system.iter().map(Vec::len).collect::<Vec<_>>(), [9, 9]);
    for (k, equation) in system.iter().enumerate() {
        assert!(
            printed
                .iter()
                .all(|(i, weight, powers)| equation.contains(&(n[k + i] * weight, powers.to_vec())))
        );
    }
}

#[test]
fn the_jacobian_of_three_double_nodes_is_the_one_in_the_example() {
    let model = turned(&[2, 2, 2]);
    let (w, b) = (
        model.decimated_nodes(STEP),
        [1, 3, 5].map(|index| model.coefficients[index] * STEP as f64),
    );
    let [d12, d13, d23] = [w[0] - w[1], w[0] - w[2], w[1] - w[2]].map(|difference| difference * difference);
    let printed = DMatrix::from_fn(3, 3, |k, j| {
        -2.0 * b[j] * w[j].powu(k as u32 + 1) * [d12 * d13, d12 * d23, d13 * d23][j]
    });
    assert!((jacobian(&model) - &printed).norm() < 1e-10 * printed.norm());
}

#[test]
fn decimation_splits_a_double_root_into_rho_and_three_rho() {
    let model = turned(&[2]);
    for step in [100, 10_000] {
        let roots = hankel_solve(&model.samples(3 * step + 1)[step..], &[2], Some(step))
            .unwrap()
            .points;
        let rho = model.decimated_nodes(step)[0];
        assert!((roots[0] - rho).norm() < 1e-10 && (roots[1] - 3.0 * rho).norm() < 2.0 / step as f64);
    }
}
