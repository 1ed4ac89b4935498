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
    let mut contest = contest.expect("the empty fit or the open search is due while there is no other");
    improve(&mut contest)?;
    Ok(contest)
}

/// Makes one move after another, and begins again with the first whenever one gains.
pub fn improve(contest: &mut Contest) -> Result<()> {
    let budget = contest.problem.budget;
    'rounds: for _ in 0..MOST_ROUNDS {
        budget.begin_round()?;
        for next in MOVES {
            if budget.is_exhausted() {
                break 'rounds;
            }
            if next.play(contest)? {
                continue 'rounds;
            }
        }
        return Ok(());
    }
    contest.is_unfinished = true;
    Ok(())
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
