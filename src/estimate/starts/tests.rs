use std::f64::consts::TAU;

use super::homotopy::{Paths, Source};
use super::peaks::lone_line;
use super::reading::{Reading, Zoom};
use super::subspace::Subspace;

use crate::estimate::basis::{Basis, Extent, Summary};
use crate::estimate::problem::{Data, Node, Shape};
use crate::estimate::testing::{assert_angles, line, record, with_problem};
use crate::kernels::{Record, Samples};
use crate::{Complex64, Options};

fn homotopy(samples: &[f64], shape: &[usize], known: &[Node]) -> (Paths, Vec<Vec<Node>>) {
    with_problem(samples, &Options::new(), |problem| {
        let domain = &problem.domain;
        let budget = problem.budget;
        let mut starts = Vec::new();
        let extent = &Extent::round(&[line(1.0)], domain, 3.0, 12);
        let summary = Summary::new(problem.data, *extent, budget).unwrap();
        let source = Source {
            basis: &Basis::Summary(&summary),
            extent,
            domain,
            known,
            budget,
            cutoff: f64::INFINITY,
        };
        (
            source
                .starts(shape.iter().copied().collect::<Shape>(), 64, &mut starts)
                .unwrap(),
            starts,
        )
    })
}

#[test]
fn one_end_of_the_homotopy_lies_at_the_nodes() {
    let nodes = [line(0.999), line(1.001)].map(|node| node.with_multiplicity(2));
    let (paths, starts) = homotopy(&record(1000, &nodes, 0.0), &[2, 2], &[]);
    assert_eq!((paths.tracked, paths.failed, paths.skipped), (4, 0, false));
    let has = |start: &[Node], node: &Node| start.iter().any(|own| own.distance(node) < 1e-5);
    assert!(
        starts.iter().any(|start| nodes.iter().all(|node| has(start, node))),
        "{starts:?}"
    );
}

#[test]
fn a_system_that_cannot_be_solved_or_afforded_is_reported() {
    let tone = record(1000, &[line(1.0)], 0.1);
    let overflowing = line(0.3).moved(0.0, -100.0);
    let (paths, starts) = homotopy(&tone, &[2, 2], &[overflowing]);
    assert!(paths.failed == 4 && starts.is_empty(), "{paths:?} {starts:?}");
    assert!(homotopy(&tone, &[2, 3, 4], &[]).0.skipped);
}

#[test]
fn the_subspace_counts_overlapping_modes_and_finds_them() {
    let angles = [0.3, 0.36, 0.5, 1.4, 2.9];
    with_problem(
        &record(400, &angles.map(|angle| line(angle).moved(0.0, 0.04)), 1e-4),
        &Options::new(),
        |problem| {
            let mut subspace = Subspace::new(problem.data, Reading::head(0..400, 400), problem.budget).unwrap();
            assert_eq!(subspace.count(f64::INFINITY, &problem.significance).unwrap(), 10);
            assert_angles(&subspace.nodes(10).unwrap(), &angles, 1e-3);
        },
    );
}

#[test]
fn a_zoom_parts_lines_that_the_head_cannot() {
    let angles = [1.0, 1.0002, 1.0004];
    with_problem(&record(50_000, &angles.map(line), 0.1), &Options::new(), |problem| {
        let reading = Reading {
            stretch: 0..50_000,
            zoom: Some(Zoom {
                centre: 1.001,
                step: 100,
            }),
            both_ways: true,
        };
        let mut subspace = Subspace::new(problem.data, reading, problem.budget).unwrap();
        subspace.converge(3).unwrap();
        assert_angles(&subspace.nodes(3).unwrap(), &angles, 1e-5);
    });
}

#[test]
fn a_lone_line_is_located_in_a_long_record_and_a_pair_far_apart_is_not_lone() {
    let locate = |nodes: &[Node]| {
        with_problem(&record(100_000, nodes, 0.1), &Options::new(), |problem| {
            lone_line(problem.data, 20.0).unwrap()
        })
    };
    assert!((locate(&[line(0.7)]).unwrap().0 - 0.7).abs() < 0.3 * TAU / 1e5);
    assert!(locate(&[line(0.7), line(2.0)]).is_none());
}

#[test]
fn a_clean_complex_cluster_is_located_without_a_transform() {
    for (len, angle) in [(100, 3.1), (1200, -0.7), (100_000, 2.0)] {
        let tone = |angle: f64, k: f64| Complex64::cis(angle * k);
        let bin = TAU / len as f64;
        let pair: Vec<_> = (0..len)
            .map(|k| tone(angle - 0.2 * bin, k as f64) + tone(angle + 0.2 * bin, k as f64))
            .collect();
        let data = Data::new(vec![Record::new(Samples::Complex(&pair), None).unwrap()]);
        let (found, transform) = lone_line(&data, 20.0).unwrap().unwrap();
        assert!(
            (found - angle).abs() < 0.1 * bin && transform.is_none(),
            "{len}: {found}"
        );
    }
}

#[test]
fn periodic_gaps_have_an_alias_at_their_own_frequency() {
    let weights: Vec<f64> = (0..1000).map(|k| f64::from(k % 20 < 10)).collect();
    with_problem(&record(1000, &[], 1.0), &Options::new().weights(&weights), |problem| {
        let window = problem.data.window().unwrap();
        let bin = problem.domain.bin();
        assert!(window.aliases.len() == 1 && (window.aliases[0].offset - TAU / 20.0).abs() < 0.5 * bin);
        assert!(window.sidelobe(3.0 * TAU / 20.0, bin) > 0.04 && window.sidelobe(2.0 * TAU / 20.0, bin) < 0.002);
    });
}
