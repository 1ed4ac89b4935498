//! The search when the data are to choose the structure.

use super::additions;
use super::examined::{Examined, descend};
use super::lines::pruned;
use super::local::Allowed;
use super::outcome::Outcome;
use super::rounds::Rounds;
use crate::error::Result;
use crate::estimate::basis::is_short;
use crate::estimate::fit::Goal;
use crate::estimate::problem::{Node, Problem};
use crate::limits::{MAX_COUNTED_SAMPLES, MAX_NODES};

pub fn search(problem: &Problem, guess: Option<&[Node]>) -> Result<Outcome> {
    let (rounds, best) = explore(problem, guess, MAX_NODES)?;
    let Some(bound) = problem.data.noise_bound else {
        return rounds.conclude(best);
    };
    let significance = problem
        .significance
        .tolerating(bound, best.residual.energy / problem.data.observed() as f64);
    let tolerant = &Problem {
        significance,
        ..*problem
    };
    let Some(kept) = pruned(tolerant, &best, Some(MAX_NODES)) else {
        return rounds.conclude(best);
    };
    let rounds = Rounds::new(tolerant, Allowed::UpTo(MAX_NODES))?;
    let best = rounds.settle(kept, Goal::ROUGH)?;
    rounds.conclude(best)
}

/// The best fit whose sought nodes have at most `most` coefficients.
pub fn explore<'a>(problem: &'a Problem<'a>, guess: Option<&[Node]>, most: usize) -> Result<(Rounds<'a>, Examined)> {
    let mut rounds = Rounds::new(problem, Allowed::UpTo(most))?;
    let mut best = match rounds.begin(guess)? {
        // A few samples say too little of the noise to show what a fit has missed.
        Some(best) if best.is_settled(problem) && !is_short(problem.domain.len) => best,
        earlier => {
            let empty = Examined::new(problem, descend(problem, problem.known.to_vec(), Goal::STAY)?)?;
            // The head of a long record places its steady lines too roughly, so there the periodogram goes first.
            let has_use = problem.domain.damped || problem.domain.len <= MAX_COUNTED_SAMPLES;
            let nodes = match additions::unbroken_stretch(problem).filter(|_| has_use) {
                Some(stretch) => additions::counted(problem, &empty, stretch, empty.residual.spectrum.floor())?,
                None => Vec::new(),
            };
            let mut found = empty;
            if !nodes.is_empty() && problem.freedom(&nodes) > 0.0 {
                let counted = rounds.settle([&nodes, problem.known].concat(), Goal::ROUGH)?;
                // A stretch may be too short to part the lines, and the nodes then sit on the gap's fringes.
                if problem.data.is_complete() || !counted.has_lines(problem) && !counted.is_coloured(problem) {
                    rounds.offer(&mut found, counted);
                }
            }
            rounds.better(earlier, found)
        }
    };
    rounds.improve(&mut best)?;
    Ok((rounds, best))
}
