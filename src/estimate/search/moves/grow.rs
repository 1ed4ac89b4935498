//! Adds the best node that there is, and with the structure given drops the weakest for it.

use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::problem::{Node, Problem, Role, Shape};
use crate::estimate::search::contest::{Contest, Move};
use crate::estimate::search::resize::{grown, shrunk, weakest};
use crate::estimate::starts::edits::replacing;

pub struct Grow;

impl Move for Grow {
    fn play(&self, contest: &mut Contest) -> Result<bool> {
        match contest.problem.terms.wanted {
            Some(wanted) => exchange(contest, wanted),
            None => add(contest),
        }
    }
}

fn add(contest: &mut Contest) -> Result<bool> {
    let Contest {
        problem, room, best, ..
    } = &*contest;
    let is_due = best.has_lines(problem) || best.is_coloured(problem) || problem.domain.decays_only;
    let any_line = Node::new(1.0, 0.0, 1);
    if !is_due || room.left(best.nodes(), Role::Sought) <= 0 || !leaves_freedom(problem, best, any_line) {
        return Ok(false);
    }
    let nodes = grown(problem, best, 1)?.nodes;
    contest.attempt([nodes])
}

fn exchange(contest: &mut Contest, wanted: Shape) -> Result<bool> {
    let Contest { problem, best, .. } = &*contest;
    if best.is_settled(problem) {
        return Ok(false);
    }
    let weakest = weakest(&best.fit, wanted).map(|index| best.nodes()[index]);
    let Some(node) = weakest.filter(|&node| leaves_freedom(problem, best, node)) else {
        return Ok(false);
    };
    let fit = shrunk(
        problem,
        grown(problem, best, node.multiplicity)?,
        wanted,
        best.goal(problem),
    )?;
    let challenger = Examined::new(problem, fit)?;
    Ok(contest.offer(challenger))
}

fn leaves_freedom(problem: &Problem, fit: &Examined, added: Node) -> bool {
    problem.freedom(&replacing(fit.nodes(), &[], &[added])) > 0.0
}
