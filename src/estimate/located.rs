//! Coefficients, errors and warnings for nodes that another algorithm found.
//!
//! Those algorithms fall far short of the Cramér-Rao bound, so that bound would be no error bar for them.
//! Their distance from the least-squares fit is added to it.

use num_complex::Complex64;

use super::assess::{Cause, Verdict, judge};
use super::basis::{Basis, Extent, Summary};
use super::evidence::Examined;
use super::fit::{Descent, Fit, Goal, descend};
use super::problem::{ALIKE, Data, NEGLIGIBLE, Node, Problem, Shape, gap, offset, order};
use super::question::{Question, sought};
use super::report::{self, in_order};
use super::residual::Residual;
use super::search::{MOST_SEARCHED, Outcome, search, subspace_start};
use super::starts::homotopy::Paths;
use super::starts::reading::Reading;
use super::starts::subspace::Subspace;
use crate::classical::checked_order;
use crate::error::{Result, refuse};
use crate::kernels::{ResidualSize, Sinks};
use crate::model::{Located, Multiplicities};
use crate::request::Request;
use crate::solution::{Solution, Warnings};

/// Local fits of multiple nodes lie a fraction of the spacing apart. Nodes that the descent moves by more than
/// this share of it may have been in reach of the wrong one.
const TRUSTED_MOVE: f64 = 0.02;

/// The solution with these nodes, which have the request's multiplicities.
pub fn complete(request: &Request, located: &Located) -> Result<Solution> {
    let question = Question::new(request);
    let data = Data::of(request);
    let problem = &question.on(&data);
    let nodes = sought(&located.nodes, request.multiplicities(), &problem.domain);
    let Comparison {
        pinned,
        size,
        mut verdict,
    } = match compare_in_white_noise(problem, &nodes)? {
        Some(comparison) => comparison,
        None => compare(problem, &nodes)?,
    };
    if verdict.causes.is_empty() && has_strayed(problem, &nodes, &verdict.nodes()) {
        let outcome = best_fit(problem, &nodes, &verdict)?;
        verdict = judge(problem, &outcome, true)?;
        let order = in_order(&verdict.nodes(), request.multiplicities(), Some(&nodes));
        verdict.estimates = order
            .into_iter()
            .map(|index| verdict.estimates[index].clone())
            .collect();
    }
    for (index, node) in nodes.iter().enumerate() {
        let estimate = &mut verdict.estimates[index];
        let turn = offset(node.angle, estimate.node.angle);
        let fall = node.decay - estimate.node.decay;
        let is_far = problem.domain.separation(node, &estimate.node) > 1.0;
        (estimate.angle_std, estimate.decay_std) =
            (widened(estimate.angle_std, turn), widened(estimate.decay_std, fall));
        estimate.node = *node;
        for (fitted, &value) in estimate.coefficients.iter_mut().zip(&pinned[order(&nodes[..index])..]) {
            fitted.amplitude_std = widened(
                fitted.amplitude_std,
                value.norm_sqr().sqrt() - fitted.value.norm_sqr().sqrt(),
            );
            (fitted.phase_std, fitted.value) = (widened(fitted.phase_std, (value * fitted.value.conj()).arg()), value);
        }
        if is_far {
            verdict.doubt(Cause::Strayed, [index]);
        }
    }
    verdict.withdraw(|cause| cause == Cause::PathsFailed);
    if located.paths_failed > 0 {
        verdict.doubt_all(Cause::PathsFailed);
    }
    verdict.paths = Paths {
        tracked: located.paths_tracked,
        failed: located.paths_failed,
        skipped: false,
        decimation: located.decimation,
    };
    verdict.sizes = vec![size];
    report::solution(request, &question, &data, verdict, &[])
}

/// The default algorithm's fit, no worse than the `nearest` to the nodes. A descent on the samples from nodes that
/// strayed is slow, so they serve as a guess only where the search falls short without them.
fn best_fit(problem: &Problem, nodes: &[Node], nearest: &Verdict) -> Result<Outcome> {
    let unguided = search(problem, None)?;
    let excess = unguided.best.residual.energy - nearest.sizes.iter().map(|size| size.energy).sum::<f64>();
    let is_as_good = excess <= NEGLIGIBLE * unguided.best.level(problem);
    if is_as_good {
        Ok(unguided)
    } else {
        search(problem, Some(nodes))
    }
}

fn widened(error: f64, distance: f64) -> f64 {
    (error * error + distance * distance).sqrt()
}

/// The best coefficients of the given nodes, what they leave, and the verdict on the nearest fit.
struct Comparison {
    pinned: Vec<Complex64>,
    size: ResidualSize,
    verdict: Verdict,
}

fn size_of(problem: &Problem, model: (&[Node], &[Complex64])) -> Result<ResidualSize> {
    problem.data.subtract(0, model, Sinks::default(), problem.budget)
}

fn compare(problem: &Problem, nodes: &[Node]) -> Result<Comparison> {
    let pinned = descend(problem, nodes.to_vec(), Goal::STAY)?;
    let fit = descend(problem, nodes.to_vec(), Goal::ROUGH)?;
    let residual = Residual::new(problem, fit.model(), problem.domain.len.min(MOST_SEARCHED))?;
    let verdict = judge(
        problem,
        &Outcome::of(problem, Examined::with(problem, fit, residual)),
        true,
    )?;
    Ok(Comparison {
        size: size_of(problem, pinned.model())?,
        pinned: pinned.coefficients,
        verdict,
    })
}

/// The summary that holds all these nodes of a complex record, if one can.
fn summary_of(problem: &Problem, nodes: &[Node]) -> Result<Option<Summary>> {
    // A node that moves farther, by a separation of 1, is wrong and gets a warning.
    let extent = Extent::round(nodes, &problem.domain, std::f64::consts::FRAC_2_PI, 0);
    let serves = !problem.domain.real && extent.can_be_summarized(problem.domain.len);
    serves
        .then(|| Summary::new(problem.data, extent, problem.budget))
        .transpose()
}

/// The same without a transform, for one cluster whose summary is as noisy as the whole residual. A line too weak
/// to tell the two apart is lost in these algorithms' own errors. None in any other case.
fn compare_in_white_noise(problem: &Problem, nodes: &[Node]) -> Result<Option<Comparison>> {
    let (Some(summary), None) = (summary_of(problem, nodes)?, problem.data.noise_bound) else {
        return Ok(None);
    };
    let mut descent = Descent::new(Basis::Summary(&summary), problem.domain, problem.budget);
    let fit = descent.fit(nodes.to_vec(), Goal::STAY)?;
    let pinned_cost = fit.cost;
    let pinned = fit.coefficients.clone();
    let mut fit = fit.extrapolated();
    let size = size_of(problem, (nodes, &pinned))?;
    let freedom = descent.freedom(nodes);
    let is_white =
        |fit: &Fit, residual: &Residual| (fit.cost / freedom / residual.spectrum.white.value).ln().abs() < ALIKE.ln();

    // The two models differ only within the summary. The residual keeps its shape, in which an outlier shows.
    let share = 1.0 - (pinned_cost - fit.cost) / size.energy;
    let left = ResidualSize {
        energy: share * size.energy,
        largest: share.sqrt() * size.largest,
    };
    let mut residual = Residual::unsearched(problem, nodes, vec![left]);
    // A smaller share would have lost half its digits in the subtraction.
    if !(share > f64::EPSILON.sqrt() && is_white(&fit, &residual)) || has_strayed(problem, nodes, &fit.nodes) {
        fit = descent.fit(nodes.to_vec(), Goal::ROUGH)?;
        residual = Residual::unsearched(problem, nodes, vec![size_of(problem, fit.model())?]);
        if !is_white(&fit, &residual) {
            return Ok(None);
        }
    }
    let verdict = judge(
        problem,
        &Outcome::of(problem, Examined::with(problem, fit, residual)),
        true,
    )?;
    Ok((!verdict.warnings().contains(Warnings::MISFIT)).then_some(Comparison { pinned, size, verdict }))
}

fn has_strayed(problem: &Problem, given: &[Node], fitted: &[Node]) -> bool {
    let spacing = |index: usize| gap(given, index).min(problem.domain.bin());
    (0..given.len()).any(|index| given[index].distance(&fitted[index]) > TRUSTED_MOVE * spacing(index))
}

/// The energy that the best coefficients leave with these nodes, in the units in which the record is read.
pub fn residual_energy(request: &Request, nodes: &[Complex64]) -> Result<f64> {
    let question = Question::new(request);
    let data = Data::of(request);
    let problem = &question.on(&data);
    let nodes = sought(nodes, request.multiplicities(), &problem.domain);
    let summary = summary_of(problem, &nodes)?;
    let basis = summary.as_ref().map_or(Basis::Samples(&data), Basis::Summary);
    Ok(size_of(
        problem,
        Descent::new(basis, problem.domain, problem.budget)
            .fit(nodes, Goal::STAY)?
            .model(),
    )?
    .energy)
}

/// ESPRIT's nodes for a real record. Whether a node fills one dimension or two is not known beforehand, so it takes two
/// for each coefficient, and the fit tells which of the nodes are the record's.
pub fn real_esprit(request: &Request, shape: &Multiplicities) -> Result<Located> {
    checked_order(shape)?;
    let question = Question::new(request);
    let data = Data::of(request);
    let problem = &question.on(&data);
    let wanted = shape.as_slice().iter().copied().collect();
    let found = subspace_start(
        problem,
        &mut Subspace::new(&data, Reading::head(0..data.len(), usize::MAX), problem.budget)?,
        wanted,
    )?;
    if Shape::of_sought(&found) != wanted {
        let needed = 4 * shape.order();
        if request.len < needed {
            refuse!(
                TooFewSamples,
                "{} real samples are too few for ESPRIT with multiplicities {shape}: {needed} are needed",
                request.len
            );
        }
        refuse!(
            Degenerate,
            "a node lies at zero or infinity: the samples do not fit multiplicities {shape}"
        );
    }
    let nodes = in_order(&found, shape.as_slice(), None)
        .into_iter()
        .map(|index| found[index].value())
        .collect();
    Ok(Located {
        nodes,
        decimation: 0,
        paths_tracked: 0,
        paths_failed: 0,
    })
}
