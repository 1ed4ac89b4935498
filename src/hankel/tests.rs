//! The Hankel solver against planted nodes and against the count of its solutions.

use std::f64::consts::TAU;

use super::*;
use crate::error::ErrorKind;
use crate::model::ComplexDoubleDouble;

/// A seeded linear congruential generator (Knuth's constants).
struct Random(u64);

impl Random {
    fn uniform(&mut self) -> f64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn amplitude(&mut self) -> Complex64 {
        Complex64::from_polar(0.5 + self.uniform(), TAU * self.uniform())
    }

    /// Nodes on the circle, between 1 and 1.3 spacings apart.
    fn cluster(&mut self, count: usize, spacing: f64) -> Vec<Complex64> {
        let centre = TAU * self.uniform();
        (0..count)
            .map(|j| Complex64::cis(centre + spacing * (j as f64 + 0.3 * self.uniform())))
            .collect()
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
        equals
            .map(|i| (point[i] - nodes[j]).norm())
            .fold(f64::INFINITY, f64::min)
    };
    ends.iter()
        .map(|(point, _)| (0..shape.len()).map(|j| distance(point, j)).fold(0.0, f64::max))
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn planted_nodes_are_among_the_ends() {
    let mut random = Random(1);
    for multiplicities in [
        &[1][..],
        &[3],
        &[1, 1],
        &[2, 2],
        &[2, 1],
        &[3, 3],
        &[2, 2, 2],
        &[1, 2, 1],
    ] {
        let shape = Multiplicities::new(multiplicities).unwrap();
        for spacing in [0.25, 1.0, 1.8] {
            let nodes = random.cluster(shape.n_nodes(), spacing);
            let ends = solve(&random.moments(&nodes, &shape, 1.0), &shape).unwrap();
            assert!(miss(&ends, &nodes, &shape) < 1e-6, "{shape} at spacing {spacing}");
        }
    }
}

/// The size of the Hankel equations at a point, in the original coordinates and in double-double.
fn residual(moments: &[Complex64], shape: &Multiplicities, point: &[Complex64]) -> f64 {
    let mut sequence: Vec<ComplexDoubleDouble> = moments.iter().map(|&moment| moment.into()).collect();
    for (&node, &multiplicity) in point.iter().zip(shape.as_slice()) {
        for _ in 0..multiplicity {
            sequence = sequence
                .windows(2)
                .map(|pair| pair[1] - pair[0] * node.into())
                .collect();
        }
    }
    sequence.iter().map(|value| value.round().norm()).sum()
}

/// Every point that permuting nodes of equal multiplicity makes of `point`.
fn orbit(point: &[Complex64], shape: &[usize]) -> Vec<Vec<Complex64>> {
    let mut members = vec![point.to_vec()];
    for j in 1..shape.len() {
        let swaps = |member: &Vec<Complex64>| {
            let swapped = |i: usize| {
                let mut member = member.clone();
                member.swap(i, j);
                member
            };
            (0..=j)
                .filter(|&i| shape[i] == shape[j])
                .map(swapped)
                .collect::<Vec<_>>()
        };
        members = members.iter().flat_map(swaps).collect();
    }
    members
}

#[test]
fn all_solutions_are_found_from_deep_clusters_to_spread_nodes() {
    let mut random = Random(2);
    let shapes: [&[u32]; 12] = [
        &[2],
        &[6],
        &[1, 1],
        &[2, 2],
        &[1, 2],
        &[3, 1],
        &[3, 3],
        &[4, 4],
        &[2, 2, 2],
        &[2, 1, 2],
        &[1, 2, 3],
        &[3, 3, 3],
    ];
    for shape in shapes.map(|shape| Multiplicities::new(shape).unwrap()) {
        let expected: usize = shape.as_slice().iter().enumerate().map(|(j, d)| (j + 1) * d).product();
        // The width is the paper's `N * delta`, at its default decimation.
        for (width, growth) in [0.1, 0.3, 1.0, 6.0, 15.0]
            .into_iter()
            .flat_map(|width| [(width, 0.2), (width, 100.0)])
        {
            let spacing = width / shape.n_parameters() as f64;
            let nodes = random.cluster(shape.n_nodes(), spacing);
            let moments = random.moments(&nodes, &shape, growth);
            let ends = solve(&moments, &shape).unwrap();
            let mut all = Vec::new();
            for (point, end) in ends.iter() {
                assert_eq!(end, PathEnd::Regular, "{shape} at width {width}");
                let nudged: Vec<_> = point
                    .iter()
                    .map(|u| u + 1e-5 * (spacing + (u - nodes[0]).norm()))
                    .collect();
                let ratio = residual(&moments, &shape, point) / residual(&moments, &shape, &nudged);
                assert!(
                    ratio < 1e-3,
                    "{shape} at width {width}: an end is no solution ({ratio:e})"
                );
                all.extend(orbit(point, shape.as_slice()));
            }
            assert_eq!(all.len(), expected, "{shape}");
            for (index, first) in all.iter().enumerate() {
                let apart =
                    |second: &Vec<Complex64>| first.iter().zip(second).any(|(a, b)| (a - b).norm() > 1e-6 * spacing);
                assert!(
                    all[..index].iter().all(apart),
                    "{shape} at width {width}: a solution is repeated"
                );
            }
        }
    }
}

#[test]
fn damped_real_and_growing_nodes_are_found_at_any_scale() {
    let mut random = Random(3);
    let layouts = [[0.9, 0.5, -0.3], [0.02, 0.01, 0.035], [40.0, 70.0, -30.0]].map(|nodes| nodes.map(Complex64::from));
    for multiplicities in [[1, 1, 1], [2, 1, 1], [2, 2, 2]] {
        let shape = Multiplicities::new(&multiplicities).unwrap();
        for (nodes, scale) in layouts
            .iter()
            .flat_map(|nodes| [1e-150, 1.0, 1e150].map(|scale| (nodes, scale)))
        {
            let real: Vec<_> = random
                .moments(nodes, &shape, 1.0)
                .iter()
                .map(|m| Complex64::from(m.re * scale))
                .collect();
            let error = miss(&solve(&real, &shape).unwrap(), nodes, &shape);
            assert!(
                error < 1e-6 * nodes[0].norm(),
                "{shape} near {} at scale {scale:e}: {error:e}",
                nodes[0]
            );
        }
    }
}

#[test]
fn many_simple_nodes_need_one_path() {
    let mut random = Random(4);
    for count in [20, 100, 256] {
        let shape = Multiplicities::new(&vec![1; count]).unwrap();
        let nodes = random.cluster(count, TAU / count as f64);
        let ends = solve(&random.moments(&nodes, &shape, 1.0), &shape).unwrap();
        assert_eq!((ends.len(), ends.failed()), (1, 0));
        assert!(miss(&ends, &nodes, &shape) < 1e-10, "{count} nodes");
    }
}

#[test]
fn degenerate_moments_give_finite_points() {
    let sequences: [fn(usize) -> Complex64; 8] = [
        |_| Complex64::ZERO,
        |_| Complex64::ONE,
        |k| Complex64::cis(0.7 * k as f64),
        |k| f64::from(k == 0).into(),
        |k| f64::from(k == 3).into(),
        |k| (k as f64).into(),
        |k| if k % 2 == 0 { f64::MAX.into() } else { 5e-324.into() },
        |k| 10_f64.powi(-60 * k as i32).into(),
    ];
    for multiplicities in [
        &[1][..],
        &[3],
        &[1, 1],
        &[1, 1, 1],
        &[2, 2],
        &[1, 2],
        &[2, 2, 2],
        &[12, 12],
    ] {
        let shape = Multiplicities::new(multiplicities).unwrap();
        for (index, sequence) in sequences.iter().enumerate() {
            let ends = solve(&(0..shape.n_parameters()).map(sequence).collect::<Vec<_>>(), &shape).unwrap();
            assert_eq!(Some(ends.len()), path_count(&shape));
            assert!(
                ends.iter().flat_map(|(point, _)| point).all(|u| u.is_finite()),
                "{shape}, sequence {index}"
            );
        }
    }
}

#[test]
fn orbits_are_counted_and_too_many_refused() {
    let count = |shape: &[u32]| path_count(&Multiplicities::new(shape).unwrap());
    assert_eq!(
        [count(&[2, 2]), count(&[3, 3, 3]), count(&[1, 2, 1]), count(&[1; 256])],
        [4, 27, 6, 1].map(Some)
    );
    assert_eq!(count(&[2; 64]), None);
    let shape = Multiplicities::new(&[1, 2, 3, 4, 5, 6]).unwrap();
    assert_eq!(
        solve(&[Complex64::ONE; 27], &shape).unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
}
