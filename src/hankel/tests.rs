//! The Hankel solver against planted nodes and against the count of its solutions.

use std::f64::consts::TAU;

use super::*;

/// A seeded linear congruential generator (Knuth's constants).
struct Random(u64);

impl Random {
    fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn amplitude(&mut self) -> Complex64 {
        Complex64::from_polar(0.5 + self.uniform(), TAU * self.uniform())
    }

    /// Nodes on the circle, between 1 and 1.3 spacings apart.
    fn cluster(&mut self, count: usize, spacing: f64) -> Vec<Complex64> {
        let centre = TAU * self.uniform();
        (0..count).map(|j| Complex64::cis(centre + spacing * (j as f64 + 0.3 * self.uniform()))).collect()
    }

    /// The moments of these nodes, with the coefficient of `k^l` about `growth^l` in size.
    fn moments(&mut self, nodes: &[Complex64], shape: &Multiplicities, growth: f64) -> Vec<Complex64> {
        let mut moments = vec![Complex64::ZERO; shape.n_parameters()];
        for (node, &multiplicity) in nodes.iter().zip(shape.as_slice()) {
            for power in 0..multiplicity as i32 {
                let amplitude = self.amplitude();
                for (k, moment) in moments.iter_mut().enumerate() {
                    *moment += amplitude * node.powu(k as u32) * (growth * k as f64).powi(power);
                }
            }
        }
        moments
    }
}

/// The distance from the planted nodes to the nearest end, over the whole orbit.
fn miss(ends: &Ends, nodes: &[Complex64], shape: &Multiplicities) -> f64 {
    let shape = shape.as_slice();
    let distance = |point: &[Complex64], j: usize| {
        let equals = (0..shape.len()).filter(|&i| shape[i] == shape[j]);
        equals.map(|i| (point[i] - nodes[j]).norm()).fold(f64::INFINITY, f64::min)
    };
    ends.iter()
        .map(|(point, _)| (0..shape.len()).map(|j| distance(point, j)).fold(0.0, f64::max))
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn planted_nodes_are_among_the_ends() {
    let mut random = Random(1);
    for multiplicities in [&[1][..], &[3], &[1, 1], &[2, 2], &[2, 1], &[3, 3], &[2, 2, 2], &[1, 2, 1]] {
        let shape = Multiplicities::new(multiplicities).unwrap();
        for spacing in [0.25, 1.0, 1.8] {
            let nodes = random.cluster(shape.n_nodes(), spacing);
            let ends = solve(&random.moments(&nodes, &shape, 1.0), &shape).unwrap();
            assert!(miss(&ends, &nodes, &shape) < 1e-6, "{shape} at spacing {spacing}");
        }
    }
}
