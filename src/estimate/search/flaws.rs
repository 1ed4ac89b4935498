//! Finds the nodes that only follow the flaw of one line.
//!
//! A node of multiplicity `d` absorbs a flaw `e` by moving `e^(1/d)` off the line's frequency, and weak neighbours absorb
//! the rest. So each strong node is read as one flawed line: alone, and with its neighbours from the weakest up.

use num_complex::Complex64;

use super::cluster::has_simpler_fit;
use crate::error::Result;
use crate::estimate::evidence::{Envelope, Examined, FlawedLine, MOST_IMPURE, SURE, flawed_line};
use crate::estimate::problem::{Data, Node, Problem, RIVAL_MARGIN, STRUCTURE_MARGIN, Skirt, order};
use crate::estimate::starts::edits::replacing;
use crate::limits::MAX_TOLERANCE;

/// A flaw's nodes lie within this separation of its line: eight bins, well inside what its envelope follows.
const REACH: f64 = 13.0;

/// A neighbour that alone explains more than this share of a line's energy is a line of its own.
const OWN_LINE: f64 = 0.1;

/// The powers of a smooth flaw fall by about a hundred times each, so nodes that follow one leave the next in the noise
/// only if their last coefficient has fewer levels than this.
const CLIFF: f64 = 1e5;

/// Halves of a bell differ at the record's middle by under this share of their sum, even if its top is off the middle.
const HALVES: f64 = 0.1;

/// A skirt allows for this many times the flaw that was measured, which leaves out its tail and moves with the fit.
const SKIRT_MARGIN: f64 = 1.5;

/// Before the rounds are over, a line must stand for this many coefficients. Fewer may be the first steps toward an
/// exact cluster.
const LEAST_EARLY_ORDER: usize = 3;

/// How far the search for exact nodes has come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// It still gains, so only the plainest flaws are believed.
    Early,
    Final,
}

pub struct Reading {
    pub flawed: Vec<FlawedLine>,
    /// All nodes of the fit, with those lines in place of their nodes.
    pub nodes: Vec<Node>,
    /// The nodes that stay, although one flawed line would explain them nearly as well.
    pub suspects: Vec<Node>,
}

/// Some nodes, and the line that could stand for them.
struct Group {
    members: Vec<usize>,
    line: FlawedLine,
}

/// No skirt is higher than that of the largest tolerance, or its own line would drown in it.
pub fn skirt(line: &FlawedLine) -> Skirt {
    Skirt {
        node: line.node,
        energy: (SKIRT_MARGIN * line.flaw).min(MAX_TOLERANCE * MAX_TOLERANCE * line.energy),
    }
}

pub fn outgrows_its_skirt(line: &FlawedLine) -> bool {
    skirt(line).energy < SKIRT_MARGIN * line.flaw
}

pub fn read(problem: &Problem, fit: &Examined, stage: Stage) -> Result<Reading> {
    let energies = fit.fit.energies();
    let mut waiting: Vec<usize> = fit.sought().filter(|&index| !fit.nodes()[index].on_axis).collect();
    waiting.sort_by(|&a, &b| energies[a].total_cmp(&energies[b]));
    let mut leftover = None;
    let mut flawed = Vec::new();
    let mut replaced = Vec::new();
    let mut suspects = Vec::new();
    while let Some(core) = waiting.pop() {
        let could_join = |&index: &usize| {
            problem.domain.separation(&fit.nodes()[core], &fit.nodes()[index]) < REACH
                && fit.spreads[index].unique_energy < OWN_LINE * energies[core]
        };
        let mut neighbours: Vec<usize> = waiting.iter().copied().filter(could_join).collect();
        if !trails_off(problem, fit, core, energies[core], &neighbours) {
            continue;
        }
        neighbours.sort_by(|&a, &b| fit.spreads[a].energy.total_cmp(&fit.spreads[b].energy));
        waiting.retain(|index| !neighbours.contains(index));
        let leftover = fit.leftover(problem, &mut leftover)?;
        let Some(Group { members, line }) = likeliest(problem, fit, leftover, core, &neighbours)? else {
            continue;
        };
        let nodes: Vec<Node> = members.iter().map(|&index| fit.nodes()[index]).collect();
        // A line that was read before needs no second reading, unless it takes in more nodes.
        let is_news = order(&nodes) > 1
            || problem
                .flaws
                .iter()
                .all(|known| !problem.domain.share_a_line(&known.node, &line.node));
        let is_believed = match stage {
            Stage::Early => {
                line.log_odds > RIVAL_MARGIN && order(&nodes) >= LEAST_EARLY_ORDER && !outgrows_its_skirt(&line)
// Nodes that were chosen while other lines still leaked into them may be far too many.
&& !has_simpler_fit(problem, fit, leftover, &members)?
            }
            Stage::Final => line.log_odds > 0.0,
        };
        if is_believed && is_news {
            flawed.push(line);
            replaced.extend(members);
        } else if line.log_odds > -STRUCTURE_MARGIN && order(&nodes) > 1 {
            suspects.extend(nodes);
        }
    }
    let lines: Vec<Node> = flawed
        .iter()
        .map(|line| problem.domain.admit_sought(line.node))
        .collect();
    Ok(Reading {
        nodes: replacing(fit.nodes(), &replaced, &lines),
        flawed,
        suspects,
    })
}

/// Whether a node is strong enough for a flaw to show, and something round it ends near the noise, as a flaw does.
fn trails_off(problem: &Problem, fit: &Examined, core: usize, energy: f64, neighbours: &[usize]) -> bool {
    let line = problem.significance.line;
    if MOST_IMPURE * MOST_IMPURE * energy < line * fit.levels[core].value {
        return false;
    }
    let node = &fit.nodes()[core];
    let is_unsure = |&index: &usize| {
        let is_multiple = fit.nodes()[index].multiplicity > 1;
        let may_bend = is_multiple || index != core && may_be_bend(problem, fit, core, index);
        let least = if may_bend { CLIFF } else { SURE * line };
        (is_multiple || index != core) && fit.unique_levels(index) < least
    };
    let allowed = fit.residual.spectrum.skirts.at(node, &problem.domain);
    is_unsure(&core) || neighbours.iter().any(is_unsure) || fit.residual.departure(problem, node) > allowed
}

/// Whether two simple nodes could be one line with a smooth bend. Steady ones must be alike in size and add up, as the
/// halves of a bell do.
fn may_be_bend(problem: &Problem, fit: &Examined, first: usize, second: usize) -> bool {
    let are_halves = || {
        let [first, second] = [first, second].map(|index| {
            fit.fit.polynomial(index, 0)[0]
                * (Complex64::I * fit.nodes()[index].angle * 0.5 * problem.domain.length()).exp()
        });
        (first - second).norm() < HALVES * (first + second).norm()
    };
    problem.domain.share_a_line(&fit.nodes()[first], &fit.nodes()[second]) && (problem.domain.damped || are_halves())
}

/// The group with the best odds, among a node with its first few neighbours.
fn likeliest(
    problem: &Problem,
    fit: &Examined,
    leftover: &Data,
    core: usize,
    neighbours: &[usize],
) -> Result<Option<Group>> {
    let Some(envelope) = Envelope::new(problem, leftover, fit.nodes()[core])? else {
        return Ok(None);
    };
    let least_level = fit.levels[core]
        .value
        .min(fit.residual.spectrum.white.value)
        .max(problem.significance.floor);
    let mut values = envelope.residual.clone();
    let mut members = Vec::new();
    let mut best: Option<Group> = None;
    for &index in std::iter::once(&core).chain(neighbours) {
        problem.budget.poll()?;
        envelope.add(problem, &fit.fit, index, &mut values);
        members.push(index);
        let nodes: Vec<Node> = members.iter().map(|&index| fit.nodes()[index]).collect();
        let Some(line) = flawed_line(problem, &envelope, &values, &nodes, least_level) else {
            continue;
        };

        if best.as_ref().is_none_or(|best| line.log_odds > best.line.log_odds) {
            best = Some(Group {
                members: members.clone(),
                line,
            });
        }
    }
    Ok(best)
}
