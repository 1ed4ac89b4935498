use super::{Examined, Prior, Worth, log_odds, prefers};
use crate::Options;
use crate::estimate::fit::{Goal, descend};
use crate::estimate::problem::{Node, Problem};
use crate::estimate::testing::{line, record, with_problem};

fn examine(problem: &Problem, nodes: &[Node]) -> Examined {
    Examined::new(problem, descend(problem, nodes.to_vec(), Goal::ROUGH).unwrap()).unwrap()
}

#[test]
fn the_right_model_is_preferred_to_a_poorer_and_to_a_richer_one() {
    let nodes = [0.5, 1.5, 2.5].map(line);
    with_problem(&record(500, &nodes[..2], 0.1), &Options::new(), |problem| {
        let [poorer, right, richer] = [1, 2, 3].map(|count| examine(problem, &nodes[..count]));
        for other in [&poorer, &richer] {
            assert!(prefers(problem, &right, other) && !prefers(problem, other, &right));
        }
        assert!(!prefers(problem, &right, &right));
        let worth = Worth::new(problem, &richer);
        assert_eq!([0, 1, 2].map(|index| worth.is_earned(index)), [true, true, false]);
    });
}

#[test]
fn one_more_faint_line_pays_less_among_faint_lines_than_among_strong_ones() {
    let nodes: Vec<Node> = (1..10).map(|index| line(0.3 * f64::from(index))).collect();
    let odds_on_a_last_line_of_ten_levels = |noise: f64| {
        with_problem(&record(500, &nodes, noise), &Options::new(), |problem| {
            let fit = examine(problem, &nodes);
            log_odds(problem, &fit, &fit.nodes()[..8], 10.0 * fit.levels[8].value)
        })
    };
    assert!(odds_on_a_last_line_of_ten_levels(2.5) > odds_on_a_last_line_of_ten_levels(0.01) + 2.0);
}

#[test]
fn a_pair_pays_less_than_a_double_node_only_if_it_is_weak_and_does_not_cancel() {
    with_problem(&record(100, &[], 1.0), &Options::new(), |problem| {
        let pair_is_cheaper = |levels: f64, bins: f64| {
            let prior = Prior::new(problem, &[]).at_strength(levels);
            let pair = [line(1.0), line(1.0 + bins * problem.domain.bin())];
            prior.total(&pair) < prior.total(&[line(1.0).with_multiplicity(2)])
        };
        assert!(pair_is_cheaper(1e3, 0.4));
        assert!(!pair_is_cheaper(1e3, 0.02) && !pair_is_cheaper(1e8, 0.4));
    });
}
