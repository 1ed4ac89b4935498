//! Which fits are tried. Which one wins is for [`super::evidence`] to say.
//!
//! ```text
//! starts, until one leaves only noise:   the guess -> the strongest cluster -> the subspace, or the open search
//! rounds, until no move gains:           aliases -> add lines -> rework clusters -> simplify -> uncover -> grow
//! structure given:                       regrow from fewer nodes, if the fit leaves signal or has a node to spare
//! structure found:                       make one line of the nodes that follow a flaw, and run the rounds again
//! ```
//!
//! Every start and every move ends in one joint fit of all nodes, which is put to the [`contest`].

mod cluster;
mod contest;
mod flaws;
mod ladder;
mod moves;
mod opening;
mod outcome;
mod resize;
mod room;
mod rounds;
mod settle;
#[cfg(test)]
mod tests;

pub use cluster::{Allowed, Isolated, Local, MOST_SEARCHED, doubtful_clusters, is_near};
pub use opening::subspace_start;
#[cfg(test)]
pub use outcome::ClusterPaths;
pub use outcome::{Alternative, Outcome};

use super::fit::Goal;
use super::problem::{Node, Problem, Skirt, order};
use crate::error::Result;
use contest::Contest;
use flaws::{Reading, Stage};
use opening::Opening;
use room::Room;

/// Once its flaw is known a line may prove to have more nodes on its skirt, and then its neighbours may too. Only this
/// rules out a cycle.
const MOST_READINGS: usize = 8;

/// The share of the allowance after which the rounds pause for a reading. Most exact records are done by then, while
/// the nodes that follow a flaw would go on multiplying to the end.
const WORK_BETWEEN_READINGS: f64 = 0.02;

/// The best fit found. `guess` holds free nodes.
pub fn search(problem: &Problem, guess: Option<&[Node]>) -> Result<Outcome> {
    let mut opening = Opening::new(guess);
    if let Some(wanted) = problem.terms.wanted {
        let mut contest = rounds::run(problem, Room::of(problem), &mut opening)?;
        ladder::regrow(&mut contest, wanted, &mut opening)?;
        return contest.conclude();
    }
    let outcome = with_flawed_lines(problem, &mut opening)?;
    match problem.data.noise_bound {
        Some(bound) => within_bound(problem, outcome, bound),
        None => Ok(outcome),
    }
}

/// Runs the rounds. Whenever some nodes prove only to follow a flaw, it makes one line of them and runs the rounds
/// again, with that line's skirt.
fn with_flawed_lines<'a>(problem: &Problem<'a>, opening: &mut Opening<'a, '_>) -> Result<Outcome> {
    let begun = problem.budget.spent();
    let mut contest = rounds::open(problem, Room::of(problem), opening)?;
    let mut reading = improve_until_flawed(&mut contest, begun)?;
    if reading.flawed.is_empty() {
        return Ok(Outcome {
            suspects: reading.suspects,
            ..contest.conclude()?
        });
    }
    drop(contest);
    let mut flawed = Vec::new();
    let mut readings = 1;
    loop {
        // Further rounds would split such a line again.
        let is_last = reading.flawed.iter().any(flaws::outgrows_its_skirt);
        flawed.append(&mut reading.flawed);
        let skirts: Vec<Skirt> = flawed.iter().map(flaws::skirt).collect();
        let mut contest = Contest::from_nodes(
            &Problem {
                flaws: &skirts,
                ..*problem
            },
            reading.nodes,
            Goal::ROUGH,
        )?;
        if is_last || readings == MOST_READINGS {
            contest.is_unfinished = !is_last;
            return Ok(Outcome {
                flawed,
                ..contest.conclude()?
            });
        }
        reading = improve_until_flawed(&mut contest, problem.budget.spent())?;
        readings += 1;
        if reading.flawed.is_empty() {
            return Ok(Outcome {
                flawed,
                suspects: reading.suspects,
                ..contest.conclude()?
            });
        }
    }
}

/// The first reading that finds a flawed line, or else that of the fit which the rounds end in.
/// The work counts from `begun`.
fn improve_until_flawed(contest: &mut Contest, mut begun: f64) -> Result<Reading> {
    let budget = contest.problem.budget;
    loop {
        let is_over = rounds::improve_until(contest, begun + WORK_BETWEEN_READINGS * budget.allowance())?;
        let stage = if is_over { Stage::Final } else { Stage::Early };
        let reading = flaws::read(&contest.problem, &contest.best, stage)?;
        if stage == Stage::Final || !reading.flawed.is_empty() {
            return Ok(reading);
        }
        begun = budget.spent();
    }
}

/// Leaves out whatever is too small to pass the caller's bound on the noise.
fn within_bound(problem: &Problem, outcome: Outcome, bound: f64) -> Result<Outcome> {
    let variance = outcome.best.residual.energy / problem.data.observed() as f64;
    let significance = problem
        .significance
        .within_bound(bound, variance, problem.domain.length());
    let skirts: Vec<Skirt> = outcome.flawed.iter().map(flaws::skirt).collect();
    let lenient = Problem {
        significance,
        flaws: &skirts,
        ..*problem
    };
    let contest = Contest::from_nodes(&lenient, outcome.best.nodes().to_vec(), Goal::ROUGH)?;
    if order(contest.best.nodes()) == order(outcome.best.nodes()) {
        return Ok(outcome);
    }
    Ok(Outcome {
        flawed: outcome.flawed,
        ..contest.conclude()?
    })
}
