//! The best fit of each smaller structure, from which the next larger one is grown.
//!
//! A fit of given structure that leaves signal, or has nodes to spare, lies in a landscape with many basins. It is then
//! also grown from the best fit with one node fewer, and that likewise, so that asking for more nodes never fits worse.

use super::contest::Contest;
use super::opening::Opening;
use super::resize::grown;
use super::rounds::{improve, run};
use crate::error::Result;
use crate::estimate::evidence::Examined;
use crate::estimate::fit::{Fit, Goal, descend};
use crate::estimate::problem::{FEWEST_FREEDOM, NEGLIGIBLE, Node, Problem, Shape};

/// The best fit that a search of its own found for a smaller structure.
struct Rung {
    shape: Shape,
    /// The multiplicity of the node that the next larger structure adds.
    next: usize,
    nodes: Vec<Node>,
    cost: f64,
}

/// Challenges a contest for this structure with the fit that is grown from the smaller ones.
pub fn regrow<'a>(contest: &mut Contest<'a>, wanted: Shape, opening: &mut Opening<'a, '_>) -> Result<()> {
    let problem = contest.problem;
    let mut rungs = climb_down(contest, wanted, opening)?;
    let mut below: Option<Fit> = None;
    while let Some(rung) = rungs.pop() {
        if problem.budget.is_exhausted() {
            return Ok(());
        }
        let is_better =
            |fit: &Fit| rung.cost - fit.cost > NEGLIGIBLE * fit.cost / problem.freedom(&fit.nodes).max(FEWEST_FREEDOM);
        let best = match below.take().filter(is_better) {
            Some(fit) => {
                let mut smaller = Contest::new(
                    &problem.wanting(Some(rung.shape)),
                    contest.room,
                    Examined::new(&problem, fit)?,
                );
                improve(&mut smaller)?;
                smaller.best
            }
            None => Examined::new(&problem, descend(&problem, rung.nodes, Goal::ROUGH)?)?,
        };
        below = Some(grown(&problem, &best, rung.next)?);
    }
    if let Some(fit) = below
        && contest.offer(Examined::new(&problem, fit)?)
    {
        improve(contest)?;
    }
    Ok(())
}

/// Searches for one node fewer at a time, as long as the fits have the fault that the contest's has.
fn climb_down<'a>(contest: &Contest<'a>, mut shape: Shape, opening: &mut Opening<'a, '_>) -> Result<Vec<Rung>> {
    let problem = &contest.problem;
    let is_short_of_nodes = leaves_signal(problem, &contest.best);
    let mut goes_on = problem.domain.band.is_none() && (is_short_of_nodes || has_spare(problem, &contest.best));
    let mut rungs = Vec::new();
    while goes_on && shape.nodes() > 1 && !problem.budget.is_exhausted() {
        let next = shape.kinds().next().unwrap_or(1);
        shape = shape.minus(Shape::default().with(next));
        let found = run(&problem.wanting(Some(shape)), contest.room, opening)?.best;
        goes_on = if leaves_signal(problem, &found) {
            is_short_of_nodes
        } else {
            has_spare(problem, &found)
        };
        rungs.push(Rung {
            shape,
            next,
            nodes: found.fit.nodes,
            cost: found.residual.energy,
        });
    }
    Ok(rungs)
}

fn leaves_signal(problem: &Problem, fit: &Examined) -> bool {
    fit.has_lines(problem) || fit.is_coloured(problem) && !fit.is_settled(problem)
}

fn has_spare(problem: &Problem, fit: &Examined) -> bool {
    fit.sought()
        .any(|index| fit.unique_levels(index) < problem.significance.coefficient(&fit.nodes()[index]))
}
