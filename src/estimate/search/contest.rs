//! The best fit so far, which every start and every move challenges, and what is known of those that lost.

use super::cluster::{Cluster, Proposal, Reviews, clusters};
use super::outcome::{Alternative, FAR, Outcome};
use super::room::Room;
use super::settle::settle;
use crate::error::Result;
use crate::estimate::evidence::{Examined, Prior, prefers};
use crate::estimate::fit::{Goal, descend};
use crate::estimate::problem::{NEGLIGIBLE, Node, Problem};
use crate::estimate::starts::edits::replacing;

/// The spacings, in line widths, at which a double node is tried as two lines: from half a bin down to where their
/// amplitudes begin to cancel.
const PAIR_SPACINGS: [f64; 4] = [1.6, 1.1, 0.7, 0.45];

/// A way in which a search tries to better its fit.
pub trait Move {
    /// Proposes fits to the contest until one wins. Returns whether one did.
    fn play(&self, contest: &mut Contest) -> Result<bool>;
}

pub struct Contest<'a> {
    pub problem: Problem<'a>,
    pub room: Room,
    pub best: Examined,
    pub reviews: Reviews,
    /// The doubtful clusters of the best fit that wait for the end of the round.
    pub waiting: Vec<Cluster>,
    /// The rounds that have begun.
    pub rounds: usize,
    /// Whether the rounds were stopped while they still gained.
    pub is_unfinished: bool,
    losers: Vec<Loser>,
}

struct Loser {
    nodes: Vec<Node>,
    cost: f64,
}

impl<'a> Contest<'a> {
    pub fn new(problem: &Problem<'a>, room: Room, first: Examined) -> Self {
        Self {
            problem: *problem,
            room,
            best: first,
            reviews: Reviews::default(),
            waiting: Vec::new(),
            rounds: 0,
            is_unfinished: false,
            losers: Vec::new(),
        }
    }

    /// One that begins with the fit nearest to some nodes, known ones included.
    pub fn from_nodes(problem: &Problem<'a>, nodes: Vec<Node>, goal: Goal) -> Result<Self> {
        let room = Room::of(problem);
        Ok(Self::new(problem, room, settle(problem, room, nodes, goal)?))
    }

    /// Keeps the better of two fits, and returns whether that is the challenger.
    pub fn offer(&mut self, mut challenger: Examined) -> bool {
        let wins = prefers(&self.problem, &challenger, &self.best);
        if wins {
            std::mem::swap(&mut self.best, &mut challenger);
        }
        self.losers.push(Loser {
            nodes: challenger.fit.nodes,
            cost: challenger.residual.energy,
        });
        wins
    }

    /// Offers the fit nearest to each start in turn, until one wins. Returns whether one did.
    pub fn attempt(&mut self, starts: impl IntoIterator<Item = Vec<Node>>) -> Result<bool> {
        for nodes in starts {
            if self.problem.budget.is_exhausted() {
                break;
            }
            let challenger = settle(&self.problem, self.room, nodes, self.best.goal(&self.problem))?;
            if self.offer(challenger) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tries what the reviews of some clusters propose: all at once, and failing that one at a time.
    pub fn adopt(&mut self, proposals: &[Proposal]) -> Result<bool> {
        if proposals.len() > 1 && self.attempt([Proposal::apply(proposals, self.best.nodes())])? {
            return Ok(true);
        }
        for alone in proposals.chunks(1) {
            if self.problem.budget.is_exhausted() {
                break;
            }
            if self.attempt([Proposal::apply(alone, self.best.nodes())])? {
                return Ok(true);
            }
            self.reviews.refuse(&alone[0]);
        }
        Ok(false)
    }

    /// Polishes the best fit, and gathers what was learnt of its clusters.
    pub fn conclude(mut self) -> Result<Outcome> {
        let problem = self.problem;
        self.best = polished(&problem, self.best)?;
        let is_unfinished = self.is_unfinished || problem.budget.is_exhausted() || self.best.fit.ending.is_stalled();
        if problem.is_open() && !is_unfinished {
            self.part_double_nodes()?;
        }
        let reviewed: Vec<Cluster> = if self.reviews.is_empty() {
            Vec::new()
        } else {
            clusters(&problem, &self.best)
        };
        let mut outcome = Outcome {
            is_unfinished,
            ..Outcome::of(&problem, self.best)
        };
        for cluster in &reviewed {
            self.reviews.report(&problem, cluster, &mut outcome);
        }
        let Examined { levels, residual, .. } = &outcome.best;
        let far = FAR * levels.iter().map(|level| level.value).fold(0.0, f64::max);
        let losers = self.losers.into_iter().map(|loser| Alternative {
            nodes: loser.nodes,
            excess: loser.cost - residual.energy,
        });
        outcome
            .alternatives
            .extend(losers.filter(|loser| loser.excess.abs() < far));
        Ok(outcome)
    }

    /// Offers two plain lines for each double node, at spacings that are held. Where the record hardly fixes the spacing,
    /// least squares would run them together into the double node again, although the odds are on the pair.
    fn part_double_nodes(&mut self) -> Result<()> {
        let problem = self.problem;
        let is_double = |node: &Node| node.is_sought() && node.multiplicity == 2 && !node.on_axis;
        let prior = Prior::new(&problem, self.best.nodes());
        let is_weak = |node: &Node| prior.at_strength(self.best.strength_at(&problem, node)).favours_pairs();
        let doubles: Vec<Node> = self
            .best
            .nodes()
            .iter()
            .copied()
            .filter(is_double)
            .filter(is_weak)
            .collect();
        for double in doubles {
            let others: Vec<Node> = self
                .best
                .nodes()
                .iter()
                .copied()
                .filter(|node| *node != double)
                .collect();
            for spacing in PAIR_SPACINGS {
                let half = 0.5 * spacing * problem.domain.width(&double);
                let pair = [-half, half].map(|turn| {
                    problem
                        .domain
                        .admit_sought(double.with_multiplicity(1).moved(turn, 0.0))
                });
                let nodes = replacing(&others, &[], &pair);
                if problem.freedom(&nodes) > 0.0
                    && self.offer(Examined::new(&problem, descend(&problem, nodes, Goal::STAY)?)?)
                {
                    break;
                }
            }
        }
        Ok(())
    }
}

fn polished(problem: &Problem, best: Examined) -> Result<Examined> {
    if best.is_polished || !best.nodes().iter().any(Node::is_free) {
        return Ok(best);
    }
    let level = best.level(problem);
    let fit = descend(problem, best.nodes().to_vec(), Goal { level, ..Goal::EXACT })?;
    let has_moved = best.residual.energy - fit.cost > NEGLIGIBLE * level;
    if has_moved {
        Examined::new(problem, fit)
    } else {
        Ok(best.refitted(fit))
    }
}
