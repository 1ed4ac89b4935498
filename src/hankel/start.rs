//! The start system `g_k = prod_j (u_j^d_j - c_k)`, with distinct `c_k` on the unit circle.
//!
//! It has the degree of the Hankel system in each unknown, so no path is wasted, and the same symmetry,
//! so one path serves a whole orbit. A solution gives each equation to one unknown, which is then a
//! root of that equation's `c_k`.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::model::Multiplicities;

/// An arbitrary turn that keeps the start points off the axes, where real data has its solutions.
const OFFSET: f64 = 0.137;

/// The number of orbits of solutions: `s! * prod(d_j)` over the permutations of equal multiplicities.
/// `None` if it overflows.
pub fn path_count(shape: &Multiplicities) -> Option<usize> {
    let shape = shape.as_slice();
    shape.iter().enumerate().try_fold(1_usize, |count, (j, &multiplicity)| {
        let equals = shape[..=j].iter().filter(|&&other| other == multiplicity).count();
        (count.checked_mul(j + 1)? / equals).checked_mul(multiplicity)
    })
}

/// The constant `c_k` of an equation.
pub fn constant(equation: usize, n_nodes: usize) -> Complex64 {
    Complex64::cis(TAU * turns(equation, n_nodes))
}

fn turns(equation: usize, n_nodes: usize) -> f64 {
    (equation as f64 + OFFSET) / n_nodes as f64
}

/// Writes the start point of orbit `path` out of `path_count`. Unknowns of equal multiplicity take their
/// equations in ascending order, which picks one member of the orbit.
pub fn solution(shape: &[usize], path: usize, path_count: usize, point: &mut [Complex64]) {
    const FREE: Complex64 = Complex64::ZERO;
    point.fill(FREE);
    let (mut rank, mut choices) = (path, path_count);
    for equation in 0..shape.len() {
        for (j, &multiplicity) in shape.iter().enumerate() {
            let mut free_equals = (0..shape.len()).filter(|&i| shape[i] == multiplicity && point[i] == FREE);
            if free_equals.next() != Some(j) {
                continue;
            }
            let share = choices * (1 + free_equals.count()) / (shape.len() - equation);
            if rank >= share {
                rank -= share;
                continue;
            }
            let root = (rank % multiplicity) as f64;
            point[j] = Complex64::cis(TAU * (turns(equation, shape.len()) + root) / multiplicity as f64);
            (rank, choices) = (rank / multiplicity, share / multiplicity);
            break;
        }
    }
}
