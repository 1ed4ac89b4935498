//! Finds the nodes that only follow the flaw of one line.
//!
//! A node of multiplicity `d` absorbs a flaw `e` by moving `e^(1/d)` off the line's frequency, and weak neighbours absorb
//! the rest. So each strong node is read as one flawed line: alone, and with its neighbours from the weakest up.

use crate::error::Result;
use crate::estimate::evidence::{Envelope, Examined, FlawedLine, MOST_IMPURE, SURE, flawed_line};
use crate::estimate::problem::{Data, Node, Problem, STRUCTURE_MARGIN, Skirt};
use crate::estimate::starts::edits::replacing;
use crate::limits::MAX_TOLERANCE;

/// A flaw's nodes lie within this separation of its line: the eight bins that an envelope's polynomials span.
const REACH: f64 = 13.0;

/// A neighbour that alone explains more than this share of a line's energy is a line of its own.
const OWN_LINE: f64 = 0.1;

/// A skirt allows for this many times the flaw that was measured, which leaves out its tail and moves with the fit.
const SKIRT_MARGIN: f64 = 1.5;

pub struct Reading {
    pub flawed: Vec<FlawedLine>,
    /// All nodes of the fit, with those lines in place of their nodes.
    pub nodes: Vec<Node>,
    /// The indices of nodes that stay, although one flawed line would explain them nearly as well.
    pub suspects: Vec<usize>,
}

/// Some nodes, and the line that could stand for them.
struct Group {
    members: Vec<usize>,
    line: FlawedLine,
}

pub fn skirt(line: &FlawedLine) -> Skirt {
    Skirt {
        node: line.node,
        energy: (SKIRT_MARGIN * line.flaw).min(MAX_TOLERANCE * MAX_TOLERANCE * line.energy),
    }
}

pub fn read(problem: &Problem, fit: &Examined) -> Result<Reading> {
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
        let leftover = fit.leftover(problem, &mut leftover)?;
        let Some(Group { members, line }) = likeliest(problem, fit, leftover, core, &neighbours)? else {
            continue;
        };
        if line.log_odds > 0.0 {
            waiting.retain(|index| !members.contains(index));
            flawed.push(line);
            replaced.extend(members);
        } else if line.log_odds > -STRUCTURE_MARGIN && (members.len() > 1 || fit.nodes()[core].multiplicity > 1) {
            suspects.extend(members);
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
    let is_unsure = |&index: &usize| fit.unique_levels(index) < SURE * line || fit.nodes()[index].multiplicity > 1;
    let allowed = fit.residual.spectrum.skirts.at(node, &problem.domain);
    node.multiplicity > 1 || neighbours.iter().any(is_unsure) || fit.residual.departure(problem, node) > allowed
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
        if std::env::var_os("DH_TRACE").is_some() {
            eprintln!(
                "flaw {:?} -> {:.5} imp {:.2e} levels {:.0} odds {:.1}",
                nodes
                    .iter()
                    .map(|n| ((n.angle * 1e4).round() / 1e4, n.multiplicity))
                    .collect::<Vec<_>>(),
                line.node.angle,
                (line.flaw / line.energy).sqrt(),
                line.flaw / least_level,
                line.log_odds
            );
        }
        if best.as_ref().is_none_or(|best| line.log_odds > best.line.log_odds) {
            best = Some(Group {
                members: members.clone(),
                line,
            });
        }
    }
    Ok(best)
}
