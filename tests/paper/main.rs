//! The paper's formulas and theorems against the code, through the public API.

mod algebra;
mod hankel_system;
mod stability;

use decimated_homotopy::{Complex64, Tableau, synthesize};

/// A point of the paper's data space, with unremarkable coefficients of order one.
struct Model {
    shape: Vec<u32>,
    nodes: Vec<Complex64>,
    coefficients: Vec<Complex64>,
}

impl Model {
    /// Nodes from angle 0 on, unevenly spaced. The first two are the closest, `separation` apart.
    fn new(shape: &[u32], separation: f64) -> Self {
        let nodes = (0..shape.len())
            .map(|j| Complex64::cis(separation * (j as f64).powf(1.2)))
            .collect();
        let coefficient = |i: u32| Complex64::from_polar(1.0 + 0.1 * f64::from(i), f64::from(i * i + 1));
        Self {
            shape: shape.to_vec(),
            nodes,
            coefficients: (0..shape.iter().sum()).map(coefficient).collect(),
        }
    }

    /// The paper's `R`.
    fn size(&self) -> usize {
        self.coefficients.len() + self.nodes.len()
    }

    fn samples(&self, count: usize) -> Vec<Complex64> {
        synthesize(&self.nodes, &self.shape, &self.coefficients, count).unwrap()
    }

    /// The paper's `w`.
    fn decimated_nodes(&self, step: usize) -> Vec<Complex64> {
        self.nodes.iter().map(|node| node.powu(step as u32)).collect()
    }

    /// The place of a node's leading coefficient.
    fn leading(&self, node: usize) -> usize {
        self.shape[..=node].iter().sum::<u32>() as usize - 1
    }
}

type Equation = Vec<(Complex64, Vec<u32>)>;

fn equations(tableau: &Tableau) -> Vec<Equation> {
    let exponents = tableau
        .exponents
        .chunks(tableau.exponents.len() / tableau.coefficients.len())
        .map(<[u32]>::to_vec);
    let rows: Equation = tableau.coefficients.iter().copied().zip(exponents).collect();
    let (closing, rows) = rows.split_last().unwrap();
    assert!(closing.0 == Complex64::ZERO && closing.1.iter().all(|&exponent| exponent == 0));
    rows.split(|row| row == closing).map(<[_]>::to_vec).collect()
}

fn monomial(point: &[Complex64], exponents: &[u32]) -> Complex64 {
    point
        .iter()
        .zip(exponents)
        .map(|(unknown, &exponent)| unknown.powu(exponent))
        .product()
}

fn distance(first: &[Complex64], second: &[Complex64]) -> f64 {
    first
        .iter()
        .zip(second)
        .map(|(a, b)| (a - b).norm())
        .fold(0.0, f64::max)
}
