use super::cluster::clusters;
use super::resize::{grown, shrunk};
use super::room::Room;
use super::search;
use super::settle::settle;
use crate::Options;
use crate::estimate::evidence::Examined;
use crate::estimate::fit::{Goal, descend};
use crate::estimate::problem::{Budget, Node, Problem};
use crate::estimate::testing::{assert_angles, line, record, simple, with_problem};

fn examine(problem: &Problem, nodes: &[Node]) -> Examined {
    Examined::new(problem, descend(problem, nodes.to_vec(), Goal::ROUGH).unwrap()).unwrap()
}

#[test]
fn nodes_that_fit_only_noise_or_share_a_line_are_dropped() {
    with_problem(
        &record(1000, &[line(0.5), line(1.5)], 0.01),
        &Options::new(),
        |problem| {
            let start = [0.5, 1.4999, 1.5002, 2.2].map(line).to_vec();
            assert_angles(
                settle(problem, Room::up_to(9), start, Goal::ROUGH).unwrap().nodes(),
                &[0.5, 1.5],
                1e-5,
            );
        },
    );
}

#[test]
fn a_fit_grows_by_the_strongest_line_left_and_shrinks_by_the_weakest() {
    let nodes = [line(0.5), line(1.5), line(2.5).moved(0.0, 2e-3)];
    with_problem(&record(1000, &nodes, 0.01), &Options::new(), |problem| {
        assert_angles(
            &grown(problem, &examine(problem, &nodes[..1]), 1).unwrap().nodes,
            &[0.5, 1.5],
            1e-4,
        );
        let all = examine(problem, &[line(2.5), line(0.5), line(1.5)]).fit;
        assert_angles(
            &shrunk(problem, all, simple(2), Goal::ROUGH).unwrap().nodes,
            &[0.5, 1.5],
            1e-4,
        );
    });
}

#[test]
fn a_comb_is_cut_into_pieces_and_a_pair_is_a_whole_cluster() {
    let comb = (0..10).map(|tooth| line(2.0 + 0.012 * f64::from(tooth)));
    let nodes: Vec<Node> = [line(0.5), line(0.503)].into_iter().chain(comb).collect();
    with_problem(&record(1000, &nodes, 1e-3), &Options::new(), |problem| {
        let found = clusters(problem, &examine(problem, &nodes));
        assert!(found[0].members == [0, 1] && !found[0].is_cut);
        assert!(found.len() > 2 && found[1..].iter().all(|cluster| cluster.is_cut));
    });
}

#[test]
fn a_search_that_runs_out_of_work_says_so_and_still_has_the_shape_asked_for() {
    with_problem(
        &record(1000, &[0.5, 0.503, 1.5, 2.5].map(line), 0.01),
        &Options::new(),
        |problem| {
            assert!(!search(problem, None).unwrap().is_unfinished);
            for wanted in [None, Some(simple(4))] {
                let budget = Budget::of(1e4, problem.budget.progress);
                let outcome = search(
                    &Problem {
                        budget: &budget,
                        ..problem.wanting(wanted)
                    },
                    None,
                )
                .unwrap();
                assert!(outcome.is_unfinished && (wanted.is_none() || outcome.best.nodes().len() == 4));
            }
        },
    );
}

#[test]
fn interfering_nodes_that_run_together_become_one_multiple_node() {
    let hump = Node::new(1.2, 0.02, 2);
    let parts = record(2000, &[line(1.0)], 1e-6)
        .into_iter()
        .zip(record(2000, &[hump], 0.0));
    let samples: Vec<f64> = parts.map(|(sought, hump)| sought + 100.0 * hump).collect();
    with_problem(&samples, &Options::new().damped(true).band(0.96, 1.04), |problem| {
        let start = [line(1.0), Node::new(1.18, 0.03, 1), Node::new(1.23, 0.01, 1)];
        let given = &problem.wanting(Some(simple(1)));
        let start = start.map(|node| problem.domain.admit(node)).to_vec();
        let found = settle(given, Room::of(given), start, Goal::ROUGH).unwrap();
        assert_angles(found.nodes(), &[1.0, 1.2], 1e-4);
        assert!(
            found
                .nodes()
                .iter()
                .any(|node| node.multiplicity == 2 && !node.is_sought())
        );
    });
}
