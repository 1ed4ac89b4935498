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
use super::problem::{Budget, Node, Problem, Skirt, order};
use crate::error::Result;
use contest::Contest;
use opening::Opening;
use room::Room;

/// Once its flaw is known a line may prove to have more nodes on its skirt. A third reading adds nothing.
const MOST_READINGS: usize = 2;

/// The share of the allowance that the rounds may take after each reading, even if fitting the flaws took all of it.
const READING_WORK: f64 = 0.25;

/// The best fit found. `guess` holds free nodes.
pub fn search(problem: &Problem, guess: Option<&[Node]>) -> Result<Outcome> {
    let mut opening = Opening::new(guess);
    let mut contest = rounds::run(problem, Room::of(problem), &mut opening)?;
    if let Some(wanted) = problem.terms.wanted {
        ladder::regrow(&mut contest, wanted, &mut opening)?;
        return contest.conclude();
    }
    let outcome = with_flawed_lines(problem, contest)?;
    match problem.data.noise_bound {
        Some(bound) => within_bound(problem, outcome, bound),
        None => Ok(outcome),
    }
}

/// Makes one line of the nodes that only follow a flaw, and lets the other nodes settle round it.
fn with_flawed_lines(problem: &Problem, contest: Contest) -> Result<Outcome> {
    let mut outcome = contest.conclude()?;
    let mut flawed = Vec::new();
    for _ in 0..MOST_READINGS {
        let skirts: Vec<Skirt> = flawed.iter().map(flaws::skirt).collect();
        let reading = flaws::read(
            &Problem {
                flaws: &skirts,
                ..*problem
            },
            &outcome.best,
        )?;
        if reading.flawed.is_empty() {
            outcome.suspects = reading.suspects;
            break;
        }
        flawed.extend(reading.flawed);
        let skirts: Vec<Skirt> = flawed.iter().map(flaws::skirt).collect();
        let budget = Budget::of(READING_WORK * problem.budget.allowance(), problem.budget.progress);
        let problem = Problem {
            flaws: &skirts,
            budget: &budget,
            ..*problem
        };
        let mut contest = Contest::from_nodes(&problem, reading.nodes, Goal::ROUGH)?;
        rounds::improve(&mut contest)?;
        outcome = contest.conclude()?;
    }
    Ok(Outcome { flawed, ..outcome })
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
