use super::{Extent, Gram, Jet, Summary, View};
use crate::estimate::testing::{line, record, with_problem};
use crate::{Complex64, Options};

#[test]
fn inner_products_match_the_sums_over_the_samples() {
    let nodes = [
        line(0.3).with_multiplicity(2),
        line(0.3001).moved(0.0, 0.01),
        line(3.1).moved(0.0, -0.002),
    ];
    let jets = [(0, 0), (0, 2), (1, 1), (2, 0)].map(|(node, power)| Jet {
        node,
        power,
        factor: Complex64::cis(0.4),
    });
    let value = |jet: &Jet, k: f64| {
        let wave = (Complex64::new(-nodes[jet.node].decay, nodes[jet.node].angle) * k).exp();
        (jet.factor * wave).re * (k / 700.0).powi(jet.power as i32)
    };
    let uneven: Vec<f64> = (0..700).map(|k| f64::from(k % 5)).collect();
    for options in [Options::new(), Options::new().weights(&uneven)] {
        with_problem(&record(700, &[], 1.0), &options, |problem| {
            let mut gram = Gram::default();
            let channel = &problem.data.channels[0];
            gram.compute(channel, &nodes, &problem.domain, problem.budget).unwrap();
            for (first, second) in jets
                .iter()
                .flat_map(|first| jets.iter().map(move |second| (first, second)))
            {
                let term = |k: usize| channel.weight(k) * value(first, k as f64) * value(second, k as f64);
                assert!((gram.product(first, second) - (0..700).map(term).sum::<f64>()).abs() < 1e-9);
            }
        });
    }
}

#[test]
fn a_summary_holds_its_cluster_in_a_few_dozen_numbers_even_in_gaps() {
    let weights: Vec<f64> = (0..5000).map(|k| f64::from(k % 7 > 1)).collect();
    with_problem(
        &record(5000, &[line(1.0)], 0.0),
        &Options::new().weights(&weights),
        |problem| {
            let extent = Extent::round(&[line(1.0)], &problem.domain, 2.0, 0);
            let summary = Summary::new(problem.data, extent, problem.budget).unwrap();
            assert!(extent.view == View::OneSided && summary.numbers() <= 40);
            for value in summary.envelope(0, 2, &[0, 2500, 4999]) {
                assert!(
                    (value / problem.data.channels[0].scale() - 1.0).norm() < 1e-9,
                    "{value}"
                );
            }
            assert_eq!(
                Extent::round(&[line(1e-3)], &problem.domain, 2.0, 0).view,
                View::Mirrored
            );
        },
    );
}
