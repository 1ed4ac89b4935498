//! Algorithm 1, Prony's method and ESPRIT through the public API.

use std::f64::consts::TAU;

use decimated_homotopy::{Algorithm, Complex64, ErrorKind, Options, Pruning, Warnings, solve, synthesize};

const ALL: [Algorithm; 3] = [Algorithm::SingleNode, Algorithm::Esprit, Algorithm::Prony];

/// A record whose terms are all of about the same size, plus errors of one size and erratic phase.
fn record(nodes: &[Complex64], shape: &[u32], n_samples: usize, noise: f64) -> Vec<Complex64> {
    let powers = shape.iter().flat_map(|&multiplicity| 0..multiplicity as i32);
    let coefficients: Vec<_> = powers
        .zip(1..)
        .map(|(power, i)| Complex64::cis(f64::from(i * i)) / (n_samples as f64).powi(power))
        .collect();
    let clean = synthesize(nodes, shape, &coefficients, n_samples).unwrap();
    let error = |k: usize| Complex64::from_polar(noise, 0.618 * (k * k * k % 10_007) as f64);
    clean.iter().enumerate().map(|(k, sample)| sample + error(k)).collect()
}

fn on_circle(angles: &[f64]) -> Vec<Complex64> {
    angles.iter().map(|&angle| Complex64::cis(angle)).collect()
}

fn by(algorithm: Algorithm) -> Options {
    Options::new().algorithm(algorithm)
}

fn error(samples: &[Complex64], shape: &[u32], options: &Options, nodes: &[Complex64]) -> f64 {
    let found = solve(samples, shape, options).unwrap().nodes;
    found
        .iter()
        .zip(nodes)
        .map(|(found, node)| (found - node).norm())
        .fold(0.0, f64::max)
}

#[test]
fn algorithm_1_takes_the_root_of_its_polynomial_nearest_the_circle() {
    // 3 divides 300, so the paper's step of 100 would read past the end.
    let samples = record(&on_circle(&[2.0]), &[2], 300, 1e-4);
    let [a, b, c] = [99, 198, 297].map(|k| samples[k]);
    let roots = [1.0, -1.0].map(|sign| (b + (b * b - a * c).sqrt() * sign) / a);
    let root = roots
        .into_iter()
        .min_by(|u, v| (u.norm() - 1.0).abs().total_cmp(&(v.norm() - 1.0).abs()))
        .unwrap();
    let found = solve(&samples, &[2], &by(Algorithm::SingleNode)).unwrap();
    assert_eq!(found.decimation, 99);
    assert!((found.nodes[0].powu(99) - root / root.norm()).norm() < 1e-12 && (found.angles[0] - 2.0).abs() < 1e-4);
}

#[test]
fn algorithm_1_takes_the_alias_nearest_its_guess() {
    let samples = record(&on_circle(&[-3.1]), &[3], 300, 0.0);
    let alias = on_circle(&[-3.1 + 3.0 * TAU / 20.0]);
    let options = by(Algorithm::SingleNode)
        .decimation(20)
        .initial_nodes(&[alias[0] * Complex64::cis(0.15)]);
    assert!(error(&samples, &[3], &options, &alias) < 1e-10);
    assert!(
        solve(&samples, &[3], &options)
            .unwrap()
            .warnings
            .contains(Warnings::MISFIT)
    );
}

#[test]
fn the_shortest_records_are_solved_at_any_scale() {
    for shape in [&[1][..], &[3], &[1, 1, 1], &[2, 2], &[2, 1], &[1, 3, 2]] {
        let nodes = on_circle(&[-2.0, 0.0, 1.5][..shape.len()]);
        let samples = record(&nodes, shape, 2 * shape.iter().sum::<u32>() as usize, 0.0);
        for (algorithm, scale) in [Algorithm::Prony, Algorithm::Esprit]
            .into_iter()
            .flat_map(|a| [(a, 1e-150), (a, 1e150)])
        {
            let scaled: Vec<_> = samples.iter().map(|sample| sample * scale).collect();
            assert!(
                error(&scaled, shape, &by(algorithm), &nodes) < 1e-10,
                "{algorithm:?} on {shape:?}"
            );
        }
    }
}

#[test]
fn evenly_spaced_and_damped_nodes_are_found() {
    for algorithm in [Algorithm::Prony, Algorithm::Esprit] {
        let even: Vec<_> = (-3..4).map(|j| Complex64::cis(TAU * f64::from(j) / 7.0)).collect();
        assert!(error(&record(&even, &[1; 7], 70, 0.0), &[1; 7], &by(algorithm), &even) < 1e-13);
        let damped = [Complex64::from_polar(0.9, 0.4), Complex64::from_polar(1.01, 1.0)];
        let samples = record(&damped, &[2, 1], 50, 0.0);
        assert!(error(&samples, &[2, 1], &by(algorithm).damped(true), &damped) < 1e-10);
        assert!(error(&samples, &[2, 1], &by(algorithm), &on_circle(&[0.4, 1.0])) < 1e-10);
    }
}

#[test]
fn an_error_bar_or_a_warning_covers_the_error_of_each_method() {
    let samples = record(&on_circle(&[0.7]), &[2], 400, 1e-9);
    for algorithm in ALL {
        let found = solve(&samples, &[2], &by(algorithm)).unwrap();
        assert!(
            (found.angles[0] - 0.7).abs() < 4.0 * found.angle_std[0] && found.angle_std[0] < 1e-3,
            "{algorithm:?}"
        );
    }
    // Four samples cannot show so slow a growth under more noise.
    let noisy = record(&on_circle(&[0.7]), &[2], 400, 1e-6);
    assert!(
        solve(&noisy, &[2], &by(Algorithm::Prony))
            .unwrap()
            .warnings
            .contains(Warnings::MISFIT)
    );
}

#[test]
fn esprit_needs_memory_in_proportion_to_the_record() {
    let peak_per_sample = |n_samples: usize| {
        let nodes = on_circle(&[1.0, 1.0 + 6.0 / n_samples as f64]);
        let samples = record(&nodes, &[2, 2], n_samples, 1e-6);
        let check = || assert!(error(&samples, &[2, 2], &by(Algorithm::Esprit), &nodes) * (n_samples as f64) < 1e-3);
        allocation_counter::measure(check).bytes_max as usize / size_of_val(&samples[..])
    };
    assert!(peak_per_sample(10_000) <= 24 && peak_per_sample(100_000) <= 24);
}

#[test]
fn records_without_the_nodes_asked_for_give_an_error_or_a_warning() {
    let sequences: [fn(usize) -> f64; 5] = [
        |_| 1.0,
        |k| f64::from(k == 0),
        |k| f64::from(k == 39),
        |k| f64::from(k == 7),
        |k| 1e-30_f64.powi(k as i32),
    ];
    for (algorithm, sequence) in ALL
        .into_iter()
        .flat_map(|algorithm| sequences.map(|each| (algorithm, each)))
    {
        let samples: Vec<Complex64> = (0..40).map(|k| sequence(k).into()).collect();
        let shape: &[u32] = if algorithm == Algorithm::SingleNode {
            &[3]
        } else {
            &[2, 1]
        };
        match solve(&samples, shape, &by(algorithm)) {
            Ok(found) => assert!(!found.warnings.is_empty() && found.nodes.iter().all(|node| node.is_finite())),
            Err(error) => assert!(
                matches!(error.kind(), ErrorKind::Degenerate | ErrorKind::NoCandidate),
                "{error}"
            ),
        }
    }
}

#[test]
fn what_a_method_cannot_honour_is_refused() {
    let samples = record(&on_circle(&[0.7]), &[1], 600, 0.0);
    let refusal = |shape: &[u32], options: Options| solve(&samples, shape, &options).unwrap_err().kind();
    for algorithm in ALL {
        let own = if algorithm == Algorithm::SingleNode {
            by(algorithm).damped(true)
        } else {
            by(algorithm).decimation(2)
        };
        let shared = [
            by(algorithm).pruning(Pruning::PREFILTER),
            by(algorithm).initial_radius(0.1),
            by(algorithm).band(0.0, 1.0),
            by(algorithm).known_node(Complex64::ONE, 1),
        ];
        for options in shared.into_iter().chain([own]) {
            assert_eq!(refusal(&[1], options), ErrorKind::UnsupportedOption);
        }
        assert_eq!(refusal(&[], by(algorithm)), ErrorKind::UnsupportedOption);
    }
    assert_eq!(
        refusal(&[1, 1], by(Algorithm::SingleNode)),
        ErrorKind::UnsupportedOption
    );
    assert_eq!(
        refusal(&[1], by(Algorithm::SingleNode).decimation(300)),
        ErrorKind::TooFewSamples
    );
    assert_eq!(
        refusal(&[1], by(Algorithm::SingleNode).decimation(usize::MAX)),
        ErrorKind::TooFewSamples
    );
    assert_eq!(
        solve(&samples[..2], &[1], &by(Algorithm::SingleNode))
            .unwrap_err()
            .kind(),
        ErrorKind::TooFewSamples
    );
    assert_eq!(refusal(&[2; 129], by(Algorithm::Esprit)), ErrorKind::LimitExceeded);
}
