use super::ending::Ending;
use super::{Descent, Fit, Goal};
use crate::Options;
use crate::estimate::basis::{Basis, Extent, Summary};
use crate::estimate::problem::{Node, Problem};
use crate::estimate::testing::{assert_angles, line, record, with_problem};

fn with_pair(test: impl FnOnce(&Problem, &Summary)) {
    let pair = [line(1.0), line(1.002)];
    with_problem(&record(1000, &pair, 1e-3), &Options::new(), |problem| {
        let extent = Extent::round(&pair, &problem.domain, 2.0, 0);
        test(problem, &Summary::new(problem.data, extent, problem.budget).unwrap());
    });
}

#[test]
fn a_summary_and_the_samples_lead_to_the_same_fit_and_errors() {
    with_pair(|problem, summary| {
        let [short, whole] = [Basis::Summary(summary), Basis::Samples(problem.data)].map(|basis| {
            let start = vec![line(0.999), line(1.003)];
            Descent::new(basis, problem.domain, problem.budget)
                .fit(start, Goal::EXACT)
                .unwrap()
        });
        assert_angles(&whole.nodes, &[1.0, 1.002], 1e-5);
        assert_angles(&short.nodes, &[whole.nodes[0].angle, whole.nodes[1].angle], 1e-9);
        assert!((short.spreads()[0].angle_variance / whole.spreads()[0].angle_variance - 1.0).abs() < 1e-3);
    });
}

#[test]
fn an_extrapolated_fit_is_right_to_first_order() {
    let nodes = [Node::new(1.0, 1e-3, 2), Node::new(1.02, 2e-3, 3)];
    with_problem(&record(1000, &nodes, 1e-9), &Options::new().damped(true), |problem| {
        let mut descent = Descent::new(Basis::Samples(problem.data), problem.domain, problem.budget);
        let best = descent.fit(nodes.to_vec(), Goal::EXACT).unwrap();
        let start = descent
            .fit(nodes.map(|node| node.moved(1e-7, -1e-7)).to_vec(), Goal::STAY)
            .unwrap();
        let errors = |fit: &Fit| {
            let nodes = fit.nodes.iter().zip(&best.nodes).map(|(own, best)| own.distance(best));
            let coefficients = fit
                .coefficients
                .iter()
                .zip(&best.coefficients)
                .map(|(own, best)| (own - best).norm());
            nodes
                .chain(coefficients)
                .chain([(fit.cost - best.cost).abs()])
                .collect::<Vec<_>>()
        };
        let before = errors(&start);
        let after = errors(&start.extrapolated());
        assert!(
            before.iter().zip(&after).all(|(before, after)| *after < 0.01 * before),
            "{before:?} {after:?}"
        );
    });
}

#[test]
fn a_descent_names_the_reason_why_it_ended() {
    with_pair(|problem, summary| {
        let mut descent = Descent::new(Basis::Summary(summary), problem.domain, problem.budget);
        let mut ending = |goal| descent.run(&mut [line(0.999), line(1.003)], goal).unwrap().ending;
        assert_eq!(ending(Goal::ROUGH), Ending::Converged);
        assert_eq!(
            ending(Goal {
                most_steps: 1,
                ..Goal::ROUGH
            }),
            Ending::OutOfSteps
        );
        let too_few = descent.run(
            &mut [line(1.0)],
            Goal {
                bar: 0.0,
                ..Goal::ROUGH
            },
        );
        assert_eq!(too_few.unwrap().ending, Ending::Hopeless);
    });
}

#[test]
fn a_second_descent_on_a_summary_allocates_nothing() {
    with_pair(|problem, summary| {
        let mut descent = Descent::new(Basis::Summary(summary), problem.domain, problem.budget);
        let mut run = || _ = descent.run(&mut [line(0.999), line(1.003)], Goal::EXACT).unwrap();
        run();
        assert_eq!(allocation_counter::measure(run).count_total, 0);
    });
}

#[test]
fn a_slow_sinusoid_that_follows_a_drift_keeps_a_finite_size() {
    let drift: Vec<f64> = (0..)
        .zip(record(1000, &[], 0.3))
        .map(|(k, noise)| f64::from(k) / 300.0 + noise)
        .collect();
    with_problem(&drift, &Options::new(), |problem| {
        let mut descent = Descent::new(Basis::Samples(problem.data), problem.domain, problem.budget);
        assert!(descent.fit(vec![line(2e-3)], Goal::EXACT).unwrap().coefficients[0].norm() < 1e4);
    });
}
