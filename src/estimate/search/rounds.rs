//! The one loop of every search: starts until one leaves only noise, and then moves until none gains.

use super::contest::Contest;
use super::moves::MOVES;
use super::opening::{Opening, Start};
use super::room::Room;
use crate::error::Result;
use crate::estimate::problem::{Domain, Problem, Shape};

/// Each round gains, but under levels that change with the fit, so only this rules out a cycle. It lets the largest fit
/// grow by one node a round.
const MOST_ROUNDS: usize = 256;

/// In the open search for a given structure, these absorb the strongest lines that will be left out, and let the
/// weakest ones compete.
const SPARE_COEFFICIENTS: usize = 2;

/// The contest once no start and no move has more to offer.
pub fn run<'a>(problem: &Problem<'a>, room: Room, opening: &mut Opening<'a, '_>) -> Result<Contest<'a>> {
    let mut contest = open(problem, room, opening)?;
    improve(&mut contest)?;
    Ok(contest)
}

/// The contest among the starts.
pub fn open<'a>(problem: &Problem<'a>, room: Room, opening: &mut Opening<'a, '_>) -> Result<Contest<'a>> {
    let mut contest = None;
    for start in Start::in_order(problem) {
        if !start.is_due(problem, contest.as_ref()) {
            continue;
        }
        let entry = match start {
            Start::Guess => opening.guessed(problem, room)?,
            Start::Strongest => opening.strongest(problem, room)?,
            Start::Empty => Some(opening.empty(problem)?),
            Start::Counted => opening.counted(problem, room)?,
            Start::Esprit(wanted) => opening.esprit(problem, wanted)?,
            Start::Explored(wanted) => Some(opening.conformed(problem, explore(problem, wanted)?.best, wanted)?),
        };
        if let Some(entry) = entry {
            entry.join(problem, room, &mut contest);
        }
    }
    Ok(contest.expect("the empty fit or the open search is due while there is no other"))
}

/// Makes one move after another, and begins again with the first whenever one gains.
pub fn improve(contest: &mut Contest) -> Result<()> {
    improve_until(contest, f64::INFINITY).map(drop)
}

/// The same, but it pauses before a round once the budget has spent this much. Returns whether the rounds are over.
pub fn improve_until(contest: &mut Contest, pause: f64) -> Result<bool> {
    while contest.problem.budget.spent() <= pause {
        if !round(contest)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Returns whether a move gained.
fn round(contest: &mut Contest) -> Result<bool> {
    let budget = contest.problem.budget;
    budget.begin_round()?;
    contest.rounds += 1;
    for next in MOVES {
        if budget.is_exhausted() || contest.rounds > MOST_ROUNDS {
            contest.is_unfinished = true;
            break;
        }
        if next.play(contest)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Lets the data choose a structure that is about as rich as the one wanted.
fn explore<'a>(problem: &Problem<'a>, wanted: Shape) -> Result<Contest<'a>> {
    let domain = Domain {
        max_multiplicity: wanted.kinds().next_back().unwrap_or(1),
        ..problem.domain
    };
    let open = Problem {
        domain,
        ..problem.wanting(None)
    };
    run(
        &open,
        Room::up_to(wanted.order() + SPARE_COEFFICIENTS),
        &mut Opening::new(None),
    )
}
