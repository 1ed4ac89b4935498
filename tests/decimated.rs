//! The paper's Algorithm 2 through the public API: each pruning against its definition, and the refusals.

use std::f64::consts::TAU;

use decimated_homotopy::{Algorithm, Complex64, ErrorKind, Options, Pruning, solve};

/// A record with fixed, unremarkable coefficients whose terms are all of about the same size.
fn record(angles: &[f64], shape: &[u32], n_samples: usize) -> Vec<Complex64> {
    let sample = |k: usize| {
        let place = k as f64 / n_samples as f64;
        let term = |j: usize, power: u32| {
            let phase = 1.7 * j as f64 + 2.3 * f64::from(power) + angles[j] * k as f64;
            Complex64::from_polar((1.0 + 0.2 * j as f64) * place.powi(power as i32), phase)
        };
        (0..shape.len())
            .flat_map(|j| (0..shape[j]).map(move |power| term(j, power)))
            .sum()
    };
    (0..n_samples).map(sample).collect()
}

/// Adds errors of one size and erratic phase.
fn with_noise(samples: Vec<Complex64>, size: f64) -> Vec<Complex64> {
    samples
        .iter()
        .enumerate()
        .map(|(k, m)| m + Complex64::from_polar(size, 0.618 * (k * k * k % 10_007) as f64))
        .collect()
}

fn paper(pruning: Pruning) -> Options {
    Options::new().algorithm(Algorithm::Decimated).pruning(pruning)
}

fn nodes(angles: &[f64]) -> Vec<Complex64> {
    angles.iter().map(|&angle| Complex64::cis(angle)).collect()
}

/// The largest distance of a found node from the one at the same place in `angles`.
fn error(samples: &[Complex64], shape: &[u32], options: &Options, angles: &[f64]) -> f64 {
    let found = solve(samples, shape, options).unwrap().nodes;
    found
        .iter()
        .zip(nodes(angles))
        .map(|(found, node)| (found - node).norm())
        .fold(0.0, f64::max)
}

fn refusal(samples: &[Complex64], shape: &[u32], options: &Options) -> ErrorKind {
    solve(samples, shape, options).unwrap_err().kind()
}

#[test]
fn every_mix_of_prunings_recovers_a_clean_cluster_at_any_scale() {
    let angles = [2.0, 2.05, 2.11];
    for shape in [&[3][..], &[1, 1], &[2, 2], &[2, 1], &[1, 2, 1]] {
        let angles = &angles[..shape.len()];
        let guess = nodes(&angles.iter().map(|angle| angle + 0.004).collect::<Vec<_>>());
        for (bits, scale) in (0..8).flat_map(|bits| [1e-150, 1.0, 1e150].map(|scale| (bits, scale))) {
            let samples: Vec<_> = record(angles, shape, 120).iter().map(|m| m * scale).collect();
            let pruning = Pruning::from_bits(bits).unwrap();
            let options = if pruning.contains(Pruning::INITIAL) {
                paper(pruning).initial_nodes(&guess)
            } else {
                paper(pruning)
            };
            assert!(
                error(&samples, shape, &options, angles) < 1e-9,
                "{shape:?}, {pruning:?}, scale {scale:e}"
            );
        }
    }
}

#[test]
fn every_decimation_up_to_the_last_sample_works() {
    let (angles, shape) = ([-3.1, -2.99], [2, 2]);
    let samples = record(&angles, &shape, 101);
    for (step, pruning) in (1..=20).flat_map(|step| [(step, Pruning::empty()), (step, Pruning::EXHAUSTIVE)]) {
        assert!(
            error(&samples, &shape, &paper(pruning).decimation(step), &angles) < 1e-6,
            "{step}, {pruning:?}"
        );
    }
    assert_eq!(
        refusal(&samples, &shape, &paper(Pruning::empty()).decimation(21)),
        ErrorKind::TooFewSamples
    );
    assert_eq!(
        refusal(&samples, &shape, &paper(Pruning::empty()).decimation(usize::MAX)),
        ErrorKind::TooFewSamples
    );
    let found = solve(&samples, &shape, &paper(Pruning::empty())).unwrap();
    assert_eq!((found.decimation, found.paths_tracked, found.paths_failed), (16, 4, 0));
}

#[test]
fn only_the_decimated_samples_decide_the_nodes() {
    let (angles, shape) = ([0.5, 0.505], [2, 2]);
    let samples = with_noise(record(&angles, &shape, 600), 1e-7);
    let sparse: Vec<_> = samples
        .iter()
        .enumerate()
        .map(|(k, &m)| if k % 100 == 0 { m } else { Complex64::ONE })
        .collect();
    let options = paper(Pruning::PREFILTER | Pruning::INITIAL).initial_nodes(&nodes(&angles));
    assert_eq!(
        solve(&samples, &shape, &options).unwrap().nodes,
        solve(&sparse, &shape, &options).unwrap().nodes
    );
}

#[test]
fn the_exhaustive_search_minimises_the_undecimated_equations() {
    // The first 2d samples come from aliases of the nodes, which leaves the decimated samples as they were.
    let (angles, shape, step) = ([0.5, 0.53], [2, 2], 20);
    let aliases = [angles[0] - 3.0 * TAU / step as f64, angles[1] + 5.0 * TAU / step as f64];
    let mut samples = record(&angles, &shape, 120);
    samples[..8].copy_from_slice(&record(&aliases, &shape, 120)[..8]);
    assert!(error(&samples, &shape, &paper(Pruning::EXHAUSTIVE), &aliases) < 1e-9);
    assert!(error(&samples, &shape, &paper(Pruning::empty()), &angles) < TAU / step as f64 / 2.0);
}

#[test]
fn the_prefilter_keeps_the_solution_nearest_the_torus_even_if_another_fits_better() {
    // For a double node the equation is m[0] u^2 - 2 m[p] u + m[2p] = 0. Give it a root near the node,
    // a little off the circle, and a false one right on it.
    let (mut samples, step) = (record(&[0.5], &[2], 90), 30);
    let (near_truth, on_circle) = (Complex64::from_polar(1.01, 0.5 * 30.0), Complex64::cis(0.52 * 30.0));
    samples[step] = samples[0] * (near_truth + on_circle) / 2.0;
    samples[2 * step] = samples[0] * near_truth * on_circle;
    assert!(error(&samples, &[2], &paper(Pruning::PREFILTER), &[0.52]) < 1e-12);
    let near = |pruning| paper(pruning | Pruning::INITIAL).initial_nodes(&nodes(&[0.5]));
    assert!(error(&samples, &[2], &near(Pruning::empty()), &[0.5]) < 1e-12);
    assert_eq!(
        refusal(&samples, &[2], &near(Pruning::PREFILTER)),
        ErrorKind::NoCandidate
    );
}

#[test]
fn a_guess_is_tried_against_the_whole_orbit() {
    let samples = record(&[-1.0, 0.33, 2.1], &[2, 2, 2], 400);
    for guess in [
        [-1.0, 0.33, 2.1],
        [-1.0, 2.1, 0.33],
        [0.33, -1.0, 2.1],
        [0.33, 2.1, -1.0],
        [2.1, -1.0, 0.33],
        [2.1, 0.33, -1.0],
    ] {
        let options = paper(Pruning::PREFILTER | Pruning::INITIAL).initial_nodes(&nodes(&guess));
        assert!(error(&samples, &[2, 2, 2], &options, &guess) < 1e-10, "{guess:?}");
    }
}

#[test]
fn each_node_needs_a_guess_of_its_own_within_the_radius() {
    let samples = record(&[1.0, 1.02], &[2, 2], 300);
    let near = |guess: [f64; 2], radius| {
        paper(Pruning::PREFILTER | Pruning::INITIAL)
            .initial_nodes(&nodes(&guess))
            .initial_radius(radius)
    };
    assert!(error(&samples, &[2, 2], &near([0.999, 1.021], 0.00101), &[1.0, 1.02]) < 1e-10);
    assert_eq!(
        refusal(&samples, &[2, 2], &near([0.999, 1.021], 0.00099)),
        ErrorKind::NoCandidate
    );
    assert_eq!(
        refusal(&samples, &[2, 2], &near([0.999, 1.001], 0.005)),
        ErrorKind::NoCandidate
    );
    // A radius that admits many aliases, or all of them, leaves the choice to the residual.
    for radius in [0.5, 3.0] {
        assert!(
            error(&samples, &[2, 2], &near([0.7, 1.3], radius), &[1.0, 1.02]) < 1e-10,
            "radius {radius}"
        );
    }
}

#[test]
fn the_residual_finds_the_aliases_of_spread_nodes_of_unequal_strength() {
    let (angles, n_samples) = ([-2.0, 0.4, 2.9], 20_000);
    let weak = record(&angles[1..], &[1, 2], n_samples);
    let samples = record(&angles[..1], &[2], n_samples)
        .iter()
        .zip(weak)
        .map(|(strong, weak)| strong + 1e-5 * weak)
        .collect();
    let samples = with_noise(samples, 1e-10);
    for pruning in [Pruning::empty(), Pruning::PREFILTER] {
        assert!(
            error(&samples, &[2, 1, 2], &paper(pruning), &angles) < 1e-6,
            "{pruning:?}"
        );
    }
}

#[test]
fn the_residual_keeps_a_noisy_cluster_at_its_centre() {
    let (angles, n_samples) = ([1.0, 1.002], 3000);
    let samples = with_noise(record(&angles, &[2, 2], n_samples), 0.05);
    let alias_spacing = TAU / (n_samples / 6) as f64;
    assert!(error(&samples, &[2, 2], &paper(Pruning::empty()), &angles) < alias_spacing / 2.0);
}

#[test]
fn impossible_requests_are_refused() {
    let samples = record(&[1.0, 1.01, 1.02], &[2, 2, 2], 9000);
    assert_eq!(
        refusal(&samples, &[2, 2, 2], &paper(Pruning::INITIAL)),
        ErrorKind::InvalidOption
    );
    assert_eq!(
        refusal(&samples, &[2, 2, 2], &paper(Pruning::EXHAUSTIVE)),
        ErrorKind::LimitExceeded
    );
    let everywhere = paper(Pruning::all())
        .initial_nodes(&nodes(&[1.0, 1.01, 1.02]))
        .initial_radius(2.0);
    assert_eq!(refusal(&samples, &[2, 2, 2], &everywhere), ErrorKind::LimitExceeded);
    assert_eq!(
        refusal(&samples, &[1, 2, 3, 4, 5, 6], &paper(Pruning::empty())),
        ErrorKind::LimitExceeded
    );
    let gapped: Vec<_> = (0..40).map(|k| Complex64::from(f64::from(k % 10))).collect();
    assert_eq!(
        refusal(&gapped, &[1, 1], &paper(Pruning::empty())),
        ErrorKind::Degenerate
    );
}
