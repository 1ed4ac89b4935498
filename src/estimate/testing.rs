//! Records and problems for the tests of the stages.

use fastrand::Rng;
use num_complex::Complex64;

use super::problem::{Data, Node, Problem, Shape};
use super::question::Question;
use crate::kernels::Samples;
use crate::options::Options;
use crate::request::Request;

pub fn line(angle: f64) -> Node {
    Node::new(angle, 0.0, 1)
}

pub fn simple(count: usize) -> Shape {
    (0..count).map(|_| 1).collect()
}

/// A real record of these nodes, every term of size 1 at the record's end, in white noise of this size.
pub fn record(len: usize, nodes: &[Node], noise: f64) -> Vec<f64> {
    let mut rng = Rng::with_seed(len as u64);
    let mut sample = |k: f64| {
        let wave = |(node, phase): (&Node, i32)| {
            let term = |power: i32| (node.angle * k + f64::from(phase + power)).cos() * (k / len as f64).powi(power);
            (-node.decay * k).exp() * (0..node.multiplicity as i32).map(term).sum::<f64>()
        };
        let normal = Complex64::from_polar(
            (-2.0 * (1.0 - rng.f64()).ln()).sqrt(),
            std::f64::consts::TAU * rng.f64(),
        );
        nodes.iter().zip(0..).map(wave).sum::<f64>() + noise * normal.re
    };
    (0..len).map(|k| sample(k as f64)).collect()
}

pub fn with_problem<T>(samples: &[f64], options: &Options, test: impl FnOnce(&Problem) -> T) -> T {
    let record = (Samples::Real(samples), options.weights.as_deref());
    let request = Request::new(record, &[], options, options.reporter()).unwrap();
    test(&Question::new(&request).on(&Data::of(&request)))
}

/// The nodes must have these angles, in any order.
#[track_caller]
pub fn assert_angles(nodes: &[Node], expected: &[f64], tolerance: f64) {
    let has = |angle: &f64| nodes.iter().any(|node| (node.angle - angle).abs() < tolerance);
    assert!(nodes.len() == expected.len() && expected.iter().all(has), "{nodes:?}");
}
