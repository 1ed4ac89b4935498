//! The roots of the two terms in each equation that a mixed cell keeps.
//!
//! The coefficients lie on the unit circle, so the roots do too, and their angles solve linear equations modulo whole
//! turns. The duals of the edges, over the volume, generate the group of turns that lead from one root to the others.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use num_complex::Complex64;

use super::cell::Cell;
use super::lifting::Lifting;

/// As many as the cell's volume.
pub fn roots(lifting: &Lifting, cell: &Cell) -> impl Iterator<Item = Vec<Complex64>> {
    let mut angles = vec![0.0; cell.edges.len()];
    for (equation, edge) in cell.edges.iter().enumerate() {
        let [from, to] = edge.map(|end| lifting.points[end].coefficient);
        let angle = (-from / to).arg();
        angles
            .iter_mut()
            .zip(cell.dual(equation))
            .for_each(|(sum, entry)| *sum += angle * entry);
    }
    turns(cell).into_iter().map(move |turn| {
        let turned = angles.iter().zip(turn).map(|(angle, parts)| angle + TAU * parts as f64);
        turned.map(|angle| Complex64::cis(angle / cell.volume)).collect()
    })
}

/// The group, in parts of which the volume makes a whole turn. Each generator adds cosets until one repeats.
fn turns(cell: &Cell) -> BTreeSet<Vec<i64>> {
    let mut group = BTreeSet::from([vec![0; cell.edges.len()]]);
    for equation in 0..cell.edges.len() {
        let add = |(parts, &entry): (&i64, &f64)| (parts + entry as i64).rem_euclid(cell.volume as i64);
        let mut coset: Vec<Vec<i64>> = group.iter().cloned().collect();
        while (group.len() as f64) < cell.volume {
            coset = coset
                .iter()
                .map(|turn| turn.iter().zip(cell.dual(equation)).map(add).collect())
                .collect();
            if group.contains(&coset[0]) {
                break;
            }
            group.extend(coset.iter().cloned());
        }
    }
    group
}
