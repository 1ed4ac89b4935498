//! Improves a fit by one move after another, until none gains anything.

use std::f64::consts::PI;

use super::cluster::{Cluster, clusters, doubtful_clusters, is_near};
use super::examined::{Examined, descend};
use super::lines::{is_addable, room, settle, with_added};
use super::local::Allowed;
use super::resize::{grown, shrunk, weakest};
use super::review::{Review, level_of};
use crate::error::Result;
use crate::estimate::fit::{Ending, Goal};
use crate::estimate::problem::{Node, Problem, RIVAL_MARGIN, Role, Shape, Significance};
use crate::estimate::starts::aliases::{self, Alias};
use crate::estimate::starts::edits::replacing;
use crate::estimate::starts::homotopy::Paths;
use crate::estimate::starts::peaks::{SIDELOBE, clear_of_sidelobes};
use crate::estimate::starts::subspace::{self, Subspace};
use crate::limits::{MAX_COUNTED_SAMPLES, MAX_NODES};
use crate::solution::Warnings;

/// A fit this many levels worse is no rival, even if its structure is simpler.
const FAR: f64 = 4.0 * RIVAL_MARGIN;

/// What a search arrived at.
pub struct Outcome {
    pub best: Examined,
    pub alternatives: Vec<Alternative>,
    pub paths: Paths,
    /// For each node, how its search fell short.
    pub shortfalls: Vec<Warnings>,
    /// Whether the search was stopped while it still gained.
    pub is_unfinished: bool,
    /// The thresholds by which the structure was chosen.
    pub significance: Significance,
}

impl Outcome {
    /// A fit that no search has looked beyond.
    pub fn of(problem: &Problem, best: Examined) -> Self {
        let (alternatives, paths, shortfalls) = Default::default();
        Self { best, alternatives, paths, shortfalls, is_unfinished: false, significance: problem.significance }
    }
}

/// Another whole model, and the energy that it leaves beyond what the best one leaves.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub nodes: Vec<Node>,
    pub excess: f64,
}

/// The moves, in the order in which they are tried: the cheap and likely ones first.
#[derive(Clone, Copy)]
enum Move {
    /// Add the residual's lines that are far from any node.
    AddLines,
    /// Search each doubtful cluster.
    Review,
    /// Move clusters to their aliases.
    Aliases,
    /// Drop a node that its neighbours could stand in for.
    Thin,
    /// Add what the residual's singular vectors show.
    AddSubspace,
    /// Add every peak above the lowest noise, and keep those that are lines once all are fitted.
    AddCrowd,
    /// Add the best node there is, and with the structure given drop the weakest.
    Grow,
}

const MOVES: [Move; 7] =
    [Move::AddLines, Move::Review, Move::Aliases, Move::Thin, Move::AddSubspace, Move::AddCrowd, Move::Grow];

pub struct Rounds<'a> {
    problem: &'a Problem<'a>,
    allowed: Allowed,
    pub reviews: Vec<Review>,
    aliases: Vec<Alias>,
    alias_reviews: Vec<Review>,
    /// The joint fits that lost, with their costs.
    losers: Vec<(Vec<Node>, f64)>,
    is_unfinished: bool,
}

impl<'a> Rounds<'a> {
    pub fn new(problem: &'a Problem<'a>, allowed: Allowed) -> Result<Self> {
        let (reviews, alias_reviews, losers) = Default::default();
        let aliases = if problem.domain.decays_only { Vec::new() } else { aliases::find(problem.data)? };
        Ok(Self { problem, allowed, reviews, aliases, alias_reviews, losers, is_unfinished: false })
    }

    /// The most coefficients that sought nodes may have. None if they are the caller's.
    fn most_sought(&self) -> Option<usize> {
        if let Allowed::UpTo(most) = self.allowed { Some(most) } else { None }
    }

    /// The fit nearest to some nodes, known ones included.
    pub fn settle(&self, nodes: Vec<Node>, goal: Goal) -> Result<Examined> {
        settle(self.problem, nodes, self.most_sought(), goal)
    }

    /// Keeps the better of two fits in `best`, and returns whether that is the challenger.
    pub fn offer(&mut self, best: &mut Examined, mut challenger: Examined) -> bool {
        let wins = challenger.is_better_than(best, self.problem);
        if wins {
            std::mem::swap(best, &mut challenger);
        }
        self.losers.push((challenger.fit.nodes, challenger.residual.energy));
        wins
    }

    /// The same where there may be no fit yet.
    pub fn offer_first(&mut self, best: &mut Option<Examined>, challenger: Examined) {
        match best {
            Some(best) => _ = self.offer(best, challenger),
            None => *best = Some(challenger),
        }
    }

    fn attempt(&mut self, best: &mut Examined, nodes: Option<Vec<Node>>) -> Result<bool> {
        let Some(nodes) = nodes else { return Ok(false) };
        let challenger = self.settle(nodes, best.goal(self.problem))?;
        Ok(self.offer(best, challenger))
    }

    pub fn improve(&mut self, best: &mut Examined) -> Result<()> {
        // Each round gains, but under levels that change with the fit, so nothing else rules out a cycle.
        'rounds: for _ in 0..MAX_NODES {
            self.problem.budget.begin_round()?;
            for next in MOVES {
                if self.problem.budget.is_exhausted() {
                    break 'rounds;
                }
                if self.make(next, best)? {
                    continue 'rounds;
                }
            }
            return Ok(());
        }
        self.is_unfinished = true;
        Ok(())
    }

    /// Returns whether the move gained.
    fn make(&mut self, next: Move, best: &mut Examined) -> Result<bool> {
        let (problem, most) = (self.problem, self.most_sought().unwrap_or(0));
        let (domain, significance) = (&problem.domain, &problem.significance);
        let is_empty = !best.nodes().iter().any(Node::is_sought);
        let may_hide_lines = || {
            room(best.nodes(), Role::Sought, most) > 0
                && (is_empty || best.has_lines(problem) || best.is_coloured(problem))
        };
        let nodes = match next {
            Move::AddLines => {
                let lines = best
                    .residual
                    .hints
                    .iter()
                    .filter(|peak| peak.levels() > significance.line && is_addable(problem, best, peak));
                let mut new = clear_of_sidelobes(lines, domain, SIDELOBE);
                new.retain(|node| !is_near(node, best.nodes(), domain));
                with_added(problem, best.nodes(), new, most)
            }
            Move::Review => return self.review(best, doubtful_clusters(problem, best), false),
            Move::Aliases if !self.aliases.is_empty() => {
                let loss = 1.0 - self.aliases[0].share;
                let mut clusters = clusters(problem, best);
                clusters.retain(|cluster| {
                    cluster
                        .members
                        .iter()
                        .any(|&index| best.nodes()[index].is_sought() && loss * best.unique_levels(index) < FAR)
                });
                return self.review(best, clusters, true);
            }
            Move::Thin if most > 0 => {
                let is_marginal = |&index: &usize| best.unique_levels(index) < 2.0 * significance.line;
                let marginal = (0..best.nodes().len())
                    .any(|index| is_marginal(&index))
                    .then(|| weakest(&best.fit, Shape::default().with(1)));
                marginal.flatten().filter(is_marginal).map(|index| replacing(best.nodes(), &[index], &[]))
            }
            Move::AddSubspace if may_hide_lines() => {
                // A comb can fill the spectrum so evenly that it looks like white noise.
                let floor = if is_empty { 0.0 } else { best.residual.spectrum.floor() };
                let mut new = counted_nodes(problem, best, floor)?;
                new.retain(|node| {
                    node.is_sought() || domain.band.is_some_and(|band| band.distance(node.angle) < band.reach)
                });
                with_added(problem, best.nodes(), new, MAX_NODES)
            }
            Move::AddCrowd if may_hide_lines() && !domain.decays_only => with_added(
                problem,
                best.nodes(),
                clear_of_sidelobes(
                    best.residual.crowd(problem).iter().filter(|peak| peak.node.is_sought()),
                    domain,
                    1.0 / PI,
                ),
                most,
            ),
            Move::Grow => return self.grow(best),
            _ => None,
        };
        self.attempt(best, nodes)
    }

    fn grow(&mut self, best: &mut Examined) -> Result<bool> {
        let (problem, goal) = (self.problem, best.goal(self.problem));
        let has_room = |node: Node| problem.freedom(&replacing(best.nodes(), &[], &[node])) > 0.0;
        let fit = match self.allowed {
            Allowed::UpTo(most) => {
                let is_due = best.has_lines(problem) || best.is_coloured(problem) || problem.domain.decays_only;
                if !is_due || room(best.nodes(), Role::Sought, most) <= 0 || !has_room(Node::new(1.0, 0.0, 1)) {
                    return Ok(false);
                }
                let nodes = grown(problem, best, 1)?.nodes;
                return self.attempt(best, Some(nodes));
            }
            _ if best.is_settled(problem) => return Ok(false),
            Allowed::Within(wanted) | Allowed::Exactly(wanted) => {
                let Some(node) =
                    weakest(&best.fit, wanted).map(|index| best.nodes()[index]).filter(|&node| has_room(node))
                else {
                    return Ok(false);
                };
                shrunk(problem, grown(problem, best, node.multiplicity)?, wanted, goal)?
            }
        };
        Ok(self.offer(best, Examined::new(problem, fit)?))
    }

    /// Reviews the clusters that have no review that holds, and tries what the reviews propose: all at once, and
    /// failing that one at a time.
    fn review(&mut self, best: &mut Examined, clusters: Vec<Cluster>, of_aliases: bool) -> Result<bool> {
        let (problem, mut leftover, mut proposals) = (self.problem, None, Vec::new());
        for cluster in clusters.iter().take_while(|_| !problem.budget.is_exhausted()) {
            let (own, level) = (cluster.nodes(best.nodes()), level_of(problem, best, cluster));
            let allowed = match self.allowed {
                Allowed::UpTo(most) => Allowed::UpTo(
                    room(best.nodes(), Role::Sought, most).max(0) as usize + Shape::of_sought(&own).order(),
                ),
                _ => Allowed::Exactly(Shape::of_sought(&own)),
            };
            let reviews = if of_aliases { &mut self.alias_reviews } else { &mut self.reviews };
            let (index, base) = match latest(reviews, best, cluster)
                .filter(|&(index, base)| reviews[index].holds(base, level, cluster))
            {
                Some(found) => found,
                None => {
                    reviews.push(match &mut leftover {
                        _ if of_aliases => Review::of_aliases(problem, best, cluster, &self.aliases)?,
                        Some(leftover) => Review::new(problem, best, leftover, cluster, allowed)?,
                        None => Review::new(
                            problem,
                            best,
                            leftover.insert(problem.data.minus(best.fit.model(), problem.budget)?),
                            cluster,
                            allowed,
                        )?,
                    });
                    (reviews.len() - 1, 0)
                }
            };
            if let Some(choice) = reviews[index].proposal(base, level) {
                proposals.push((&cluster.members[..], reviews[index].candidates[choice].nodes.clone(), index, choice));
            }
        }
        drop(leftover);
        let together = std::iter::once(&proposals[..]).filter(|all| all.len() > 1);
        for chosen in together.chain(proposals.chunks(1)).take_while(|_| !problem.budget.is_exhausted()) {
            let removed: Vec<usize> = chosen.iter().flat_map(|proposal| proposal.0).copied().collect();
            let added: Vec<Node> = chosen.iter().flat_map(|proposal| &proposal.1).copied().collect();
            if self.attempt(best, Some(replacing(best.nodes(), &removed, &added)))? {
                return Ok(true);
            }
            if let [(_, _, index, choice)] = *chosen {
                (if of_aliases { &mut self.alias_reviews } else { &mut self.reviews })[index].refused.push(choice);
            }
        }
        Ok(false)
    }

    /// Polishes the best fit, and gathers what was learnt of its clusters.
    pub fn conclude(self, mut best: Examined) -> Result<Outcome> {
        let problem = self.problem;
        if !best.is_polished && best.nodes().iter().any(Node::is_free) {
            let fit = descend(problem, best.fit.nodes.clone(), Goal { level: best.level(problem), ..Goal::EXACT })?;
            let has_moved = best.residual.energy - fit.cost > super::examined::WORTHWHILE * best.level(problem);
            best =
                if has_moved { Examined::new(problem, fit)? } else { Examined { spreads: fit.spreads(), fit, ..best } };
        }
        let (mut alternatives, mut paths) = (Vec::new(), Paths::default());
        let mut shortfalls = vec![Warnings::empty(); best.nodes().len()];
        let is_reviewed = !self.reviews.is_empty() || !self.alias_reviews.is_empty();
        for cluster in if is_reviewed { clusters(problem, &best) } else { Vec::new() } {
            for reviews in [&self.reviews, &self.alias_reviews] {
                let Some((index, base)) = latest(reviews, &best, &cluster) else { continue };
                let (review, far) = (&reviews[index], FAR * level_of(problem, &best, &cluster));
                for (choice, candidate) in review.candidates.iter().enumerate() {
                    let excess = candidate.cost - review.candidates[base].cost;
                    if excess < far && choice != base && !review.refused.contains(&choice) {
                        alternatives.push(Alternative {
                            nodes: replacing(best.nodes(), &cluster.members, &candidate.nodes),
                            excess,
                        });
                    }
                }
                paths = paths.plus(review.paths);
                for &member in &cluster.members {
                    shortfalls[member] |=
                        if review.paths.failed > 0 { Warnings::PATHS_FAILED } else { Warnings::empty() };
                    shortfalls[member] |= if review.paths.skipped { Warnings::UNFINISHED } else { Warnings::empty() };
                }
            }
        }
        let far = FAR * best.levels.iter().map(|level| level.value).fold(0.0, f64::max);
        let losers =
            self.losers.into_iter().map(|(nodes, cost)| Alternative { nodes, excess: cost - best.residual.energy });
        alternatives.extend(losers.filter(|loser| loser.excess.abs() < far));
        let is_unfinished = self.is_unfinished || problem.budget.is_exhausted() || best.fit.ending == Ending::Stalled;
        Ok(Outcome { best, alternatives, paths, shortfalls, is_unfinished, significance: problem.significance })
    }
}

/// The latest review that has a cluster's nodes among its candidates, and that candidate.
fn latest(reviews: &[Review], best: &Examined, cluster: &Cluster) -> Option<(usize, usize)> {
    reviews.iter().enumerate().rev().find_map(|(index, review)| Some((index, review.find(best, cluster)?)))
}

/// The free nodes that stand above the noise in what a fit leaves. See [`Subspace::count`] for `floor`.
pub fn counted_nodes(problem: &Problem, present: &Examined, floor: f64) -> Result<Vec<Node>> {
    let leftover = problem.data.minus(present.fit.model(), problem.budget)?;
    let mut subspace = Subspace::new(&leftover, MAX_COUNTED_SAMPLES, problem.budget)?;
    let count = subspace.count(floor, &problem.significance)?;
    let mut nodes = subspace.nodes(count)?;
    subspace::drop_known(&mut nodes, problem.known, &problem.domain);
    Ok(subspace::admitted(nodes, &problem.domain))
}
