//! The search when the caller names the multiplicities.

use num_complex::Complex64;

use super::additions;
use super::allocate::allocate;
use super::cluster::clusters;
use super::examined::{Examined, descend};
use super::local::Allowed;
use super::open::explore;
use super::outcome::Outcome;
use super::resize::{grown, shrunk};
use super::review::Review;
use super::rounds::Rounds;
use crate::classical::group_means;
use crate::error::Result;
use crate::estimate::fit::{Fit, Goal};
use crate::estimate::problem::{Domain, FEWEST_FREEDOM, NEGLIGIBLE, Node, Problem, Shape};
use crate::estimate::starts::edits::replacing;
use crate::estimate::starts::reading::Reading;
use crate::estimate::starts::subspace::{self, Subspace};
use crate::limits::{MAX_COUNTED_SAMPLES, MAX_SUBSPACE_SAMPLES};

/// In the open search these absorb the strongest lines that will be left out, and let the weakest ones compete.
const SPARE_COEFFICIENTS: usize = 2;

/// A subspace of so few nodes blends the lines of a richer record.
const FEW_NODES: usize = 2;

/// A fit that leaves signal, or has nodes to spare, lies in a landscape with many basins. It is then also grown from
/// the best fit with one node fewer, and that likewise, so that asking for more nodes never fits worse.
pub fn search(problem: &Problem, wanted: Shape, guess: Option<&[Node]>) -> Result<Outcome> {
    let mut subspace = None;
    let (mut rounds, mut best) = directly(problem, wanted, guess, &mut subspace)?;
    let leaves_signal = |fit: &Examined| fit.has_lines(problem) || fit.is_coloured(problem) && !fit.is_settled(problem);
    let has_spare = |fit: &Examined| {
        let is_spare = |index: usize| fit.unique_levels(index) < problem.significance.coefficient(&fit.nodes()[index]);
        (0..fit.nodes().len()).any(|index| fit.nodes()[index].is_sought() && is_spare(index))
    };
    let (is_short_of_nodes, mut smaller, mut shape) = (leaves_signal(&best), Vec::new(), wanted);
    let mut goes_on = problem.domain.band.is_none() && (is_short_of_nodes || has_spare(&best));
    while goes_on && shape.nodes() > 1 && !problem.budget.is_exhausted() {
        let last = shape.kinds().next().unwrap_or(1);
        shape = shape.minus(Shape::default().with(last));
        let found = directly(problem, shape, None, &mut subspace)?.1;
        goes_on = if leaves_signal(&found) {
            is_short_of_nodes
        } else {
            has_spare(&found)
        };
        smaller.push((shape, last, found.fit.nodes, found.residual.energy));
    }
    let mut below: Option<Fit> = None;
    while let Some((shape, last, nodes, cost)) = smaller.pop().filter(|_| !problem.budget.is_exhausted()) {
        let is_better =
            |fit: &Fit| cost - fit.cost > NEGLIGIBLE * fit.cost / problem.freedom(&fit.nodes).max(FEWEST_FREEDOM);
        let fewer = match below.take().filter(is_better) {
            Some(fit) => {
                let mut fewer = Examined::new(problem, fit)?;
                Rounds::new(problem, Allowed::Exactly(shape))?.improve(&mut fewer)?;
                fewer
            }
            None => Examined::new(problem, descend(problem, nodes, Goal::ROUGH)?)?,
        };
        let fit = grown(problem, &fewer, last)?;
        if !smaller.is_empty() {
            below = Some(fit);
        } else if rounds.offer(&mut best, Examined::new(problem, fit)?) {
            rounds.improve(&mut best)?;
        }
    }
    rounds.conclude(best)
}

/// The best fit that the starts and the rounds reach.
fn directly<'a>(
    problem: &'a Problem<'a>,
    wanted: Shape,
    guess: Option<&[Node]>,
    subspace: &mut Option<Subspace<'a>>,
) -> Result<(Rounds<'a>, Examined)> {
    let Problem {
        data,
        domain,
        known,
        budget,
        ..
    } = problem;
    let mut rounds = Rounds::new(problem, Allowed::Exactly(wanted))?;
    let mut best = rounds.begin(guess)?;
    let stretch = additions::unbroken_stretch(problem).filter(|_| domain.band.is_none());
    // A long record's subspace costs more than the open search, which mostly makes it needless.
    let explores_first = stretch != Some(0..domain.len) || domain.len > MAX_COUNTED_SAMPLES;
    if explores_first && !best.as_ref().is_some_and(|best| best.is_settled(problem)) {
        let found = explored(problem, wanted, &mut rounds)?;
        best = Some(rounds.better(best, found));
    }
    let mut best = match best {
        Some(best) if best.is_settled(problem) || stretch.is_none() => best,
        earlier => {
            let stretch = stretch.unwrap_or(0..domain.len);
            let subspace = match subspace {
                Some(subspace) => subspace,
                None => subspace.insert(Subspace::new(
                    data,
                    Reading::head(stretch, MAX_SUBSPACE_SAMPLES),
                    budget,
                )?),
            };
            let nodes = subspace_start(problem, subspace, wanted)?
                .into_iter()
                .map(|node| domain.admit(node));
            let fit = descend(problem, nodes.chain(known.iter().copied()).collect(), Goal::ROUGH)?;
            rounds.better(earlier, completed(problem, fit, wanted)?)
        }
    };
    // The subspace knows no multiple nodes and no pure decays, and a few of its nodes may each stand for several lines.
    let may_have_missed =
        wanted.order() > wanted.nodes() || domain.decays_only || best.has_lines(problem) && wanted.nodes() <= FEW_NODES;
    if !explores_first && may_have_missed && !best.is_settled(problem) {
        let found = explored(problem, wanted, &mut rounds)?;
        rounds.offer(&mut best, found);
    }
    rounds.improve(&mut best)?;
    Ok((rounds, best))
}

/// Lets the data choose a structure, and shares the multiplicities among its clusters.
fn explored(problem: &Problem, wanted: Shape, rounds: &mut Rounds) -> Result<Examined> {
    let domain = Domain {
        max_multiplicity: wanted.kinds().next_back().unwrap_or(1),
        ..problem.domain
    };
    let open = Problem { domain, ..*problem };

    let (_, found) = explore(&open, None, wanted.order() + SPARE_COEFFICIENTS)?;
    let (goal, mut nodes) = (found.goal(problem), found.nodes().to_vec());
    if Shape::of_sought(&nodes) == wanted {
        return Ok(found);
    }
    if wanted.order() > wanted.nodes() {
        let (clusters, leftover) = (
            clusters(problem, &found),
            problem.data.minus(found.fit.model(), problem.budget)?,
        );
        let review = |cluster| Review::new(problem, &found, &leftover, cluster, Allowed::Within(wanted));
        let reviews = clusters.iter().map(review).collect::<Result<Vec<_>>>()?;
        if let Some(choices) = allocate(&reviews, wanted) {
            let removed: Vec<usize> = clusters.iter().flat_map(|cluster| &cluster.members).copied().collect();
            let added = reviews
                .iter()
                .zip(choices)
                .flat_map(|(review, choice)| &review.candidates[choice].nodes);
            nodes = replacing(&nodes, &removed, &added.copied().collect::<Vec<_>>());
        }
    }
    let found = completed(problem, descend(problem, nodes, goal)?, wanted)?;
    rounds.settle(found.fit.nodes, goal)
}

/// The fit with nodes dropped and added until it has those wanted.
fn completed(problem: &Problem, fit: Fit, wanted: Shape) -> Result<Examined> {
    let mut present = Examined::new(problem, shrunk(problem, fit, wanted, Goal::ROUGH)?)?;
    while let Some(multiplicity) = wanted.minus(Shape::of_sought(present.nodes())).kinds().next_back() {
        present = Examined::new(problem, grown(problem, &present, multiplicity)?)?;
    }
    Ok(present)
}

/// ESPRIT's nodes, wherever they lie. A record too short for them all gives fewer, which are then simple.
pub fn subspace_start(problem: &Problem, subspace: &mut Subspace, wanted: Shape) -> Result<Vec<Node>> {
    let free = Problem {
        domain: Domain {
            damped: true,
            decays_only: false,
            ..problem.domain
        },
        ..*problem
    };
    let images = if problem.domain.real && !problem.domain.decays_only {
        2
    } else {
        1
    };
    let order = images * wanted.order() + subspace::dimensions(problem.known, &problem.domain);
    subspace.converge(order)?;
    let mut nodes = subspace.nodes(order)?;
    subspace::drop_known(&mut nodes, problem.known, &problem.domain);
    if problem.domain.decays_only {
        nodes = subspace::admitted(nodes, &problem.domain);
    }
    if nodes.len() > wanted.order() {
        // Each node on the axis leaves a dimension to the noise.
        let fit = descend(&free, [&nodes, problem.known].concat(), Goal::STAY)?;
        let mut ranked: Vec<_> = fit.spreads().into_iter().zip(nodes).collect();
        ranked.sort_by(|a, b| b.0.energy.total_cmp(&a.0.energy));
        nodes = ranked.into_iter().take(wanted.order()).map(|(_, node)| node).collect();
    }
    if nodes.len() < wanted.order() || wanted.order() == wanted.nodes() {
        return Ok(nodes);
    }
    let values: Vec<Complex64> = nodes.iter().map(Node::value).collect();
    let sizes: Vec<usize> = wanted.multiplicities().collect();
    let node = |(mean, &size): (Complex64, &usize)| Node::at(mean, size, problem.domain.real);
    Ok(group_means(&values, &sizes).into_iter().zip(&sizes).map(node).collect())
}
