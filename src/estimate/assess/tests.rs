use super::{Cause, Verdict, advice, judge};
use crate::estimate::evidence::Examined;
use crate::estimate::fit::{Goal, descend};
use crate::estimate::search::{Alternative, ClusterPaths, Outcome};
use crate::estimate::starts::homotopy::Paths;
use crate::estimate::testing::{line, record, with_problem};
use crate::{Options, Warnings};

/// The verdict on the right fit of two lines, once the search's outcome has been changed.
fn verdict(change: impl FnOnce(&mut Outcome)) -> Verdict {
    let nodes = [line(0.5), line(1.5)];
    with_problem(&record(1000, &nodes, 0.01), &Options::new(), |problem| {
        let fit = descend(problem, nodes.to_vec(), Goal::EXACT).unwrap();
        let mut outcome = Outcome::of(problem, Examined::new(problem, fit).unwrap());
        change(&mut outcome);
        judge(problem, &outcome, true).unwrap()
    })
}

fn node_warnings(verdict: &Verdict) -> Vec<Warnings> {
    verdict.estimates.iter().map(|estimate| estimate.warnings()).collect()
}

#[test]
fn a_right_fit_has_no_warning_and_the_errors_of_the_bound() {
    let verdict = verdict(|_| {});
    assert!(verdict.causes.is_empty() && advice(&verdict.causes).is_empty());
    assert!((verdict.estimates[0].angle_std / (0.01 * (24e-9f64).sqrt()) - 1.0).abs() < 0.1);
}

#[test]
fn lost_and_skipped_paths_concern_only_their_cluster() {
    for (paths, warning) in [
        (
            Paths {
                tracked: 4,
                failed: 1,
                ..Paths::default()
            },
            Warnings::PATHS_FAILED,
        ),
        (
            Paths {
                skipped: true,
                ..Paths::default()
            },
            Warnings::UNFINISHED,
        ),
    ] {
        let verdict = verdict(|outcome| {
            outcome.paths.push(ClusterPaths {
                paths,
                members: vec![1],
            })
        });
        assert_eq!((verdict.warnings(), verdict.paths.failed), (warning, paths.failed));
        assert_eq!(node_warnings(&verdict), [Warnings::empty(), warning]);
    }
}

#[test]
fn an_unfinished_search_concerns_only_the_nodes_that_are_not_settled() {
    let verdict = verdict(|outcome| {
        outcome.is_unfinished = true;
        outcome.best.spreads[1].at_limit = true;
    });
    assert_eq!(
        node_warnings(&verdict),
        [Warnings::empty(), Warnings::UNFINISHED | Warnings::UNRESOLVED]
    );
}

#[test]
fn a_rival_counts_only_if_it_is_near_in_cost_and_doubts_only_the_node_that_it_moves() {
    let with_rival = |levels: f64| {
        verdict(|outcome| {
            let nodes = vec![outcome.best.nodes()[0], line(1.6)];
            let excess = levels * outcome.best.levels[1].value;
            outcome.alternatives.push(Alternative { nodes, excess });
        })
    };
    assert_eq!(
        node_warnings(&with_rival(4.0)),
        [Warnings::empty(), Warnings::AMBIGUOUS]
    );
    assert!(with_rival(12.0).rival.is_none());
}

#[test]
fn advice_names_a_wrong_model_first() {
    assert!(advice(&[Cause::Rival, Cause::Damping]).starts_with("Lines that decay"));
}
