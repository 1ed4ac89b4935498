//! Improves a fit by one move after another, until none gains anything.

use super::cluster::{Cluster, clusters, doubtful_clusters, lacks_moments};
use super::examined::{Examined, descend};
use super::lines::{pruned, room, settle, with_added};
use super::local::Allowed;
use super::outcome::{Alternative, FAR, Outcome};
use super::resize::{grown, shrunk, simplified, thinned, weakest};
use super::review::{Review, is_small};
use super::reviews::{Proposal, Reviews};
use super::{additions, strongest};
use crate::error::Result;
use crate::estimate::fit::{Ending, Goal};
use crate::estimate::problem::{NEGLIGIBLE, Node, Problem, Role, Shape};
use crate::estimate::starts::edits::replacing;
use crate::estimate::starts::window::Window;
use crate::limits::{MAX_COUNTED_SAMPLES, MAX_NODES};

/// Each round gains, but under levels that change with the fit, so only this rules out a cycle. It lets the largest fit
/// grow by one node a round.
const MOST_ROUNDS: usize = 256;

/// The moves, in the order in which they are tried: the cheap and likely ones first.
#[derive(Clone, Copy)]
enum Move {
    /// Move clusters to their aliases. A node at the wrong one leaves what looks like further lines.
    Aliases,
    /// Add the residual's lines.
    AddLines,
    /// Fit interference more closely where gaps spread it, which no filter can undo.
    Absorb,
    /// Search each doubtful cluster that is small.
    ReviewSmall,
    /// Drop a leading coefficient that a move of the nodes could stand in for, or give it to the nearest node.
    Thin,
    /// Make a multiple node in a chain simple, which takes more of its neighbours along than a review can move.
    Simplify,
    /// Add what the singular vectors of a long residual show round its highest peak.
    AddZoomed,
    /// Add what those of its head show.
    AddSubspace,
    /// Add a comb that gaps hide from those.
    AddCrowd,
    /// Add lines that gaps make mask each other.
    Uncover,
    /// Add the best node there is, and with the structure given drop the weakest.
    Grow,
    /// Search the other doubtful clusters, which takes hundreds of fits.
    ReviewLarge,
}

const MOVES: [Move; 12] = {
    use Move::*;
    [
        Aliases,
        AddLines,
        Absorb,
        ReviewSmall,
        Thin,
        Simplify,
        AddZoomed,
        AddSubspace,
        AddCrowd,
        Uncover,
        Grow,
        ReviewLarge,
    ]
};

/// Where a review looks for other fits of a cluster.
#[derive(Clone, Copy)]
enum Place {
    Nearby,
    Aliases,
}

pub struct Rounds<'a> {
    problem: &'a Problem<'a>,
    allowed: Allowed,
    window: Window,
    /// For each [`Place`].
    reviews: [Reviews; 2],
    /// The joint fits that lost, with their costs.
    losers: Vec<(Vec<Node>, f64)>,
    is_unfinished: bool,
}

impl<'a> Rounds<'a> {
    pub fn new(problem: &'a Problem<'a>, allowed: Allowed) -> Result<Self> {
        let (reviews, losers) = Default::default();
        let window = if problem.domain.decays_only {
            Window::default()
        } else {
            Window::of(problem.data)?
        };
        Ok(Self {
            problem,
            allowed,
            window,
            reviews,
            losers,
            is_unfinished: false,
        })
    }

    /// The better of the quick starts: the guess, and unless that settles it the strongest cluster. None if there is
    /// neither.
    pub fn begin(&mut self, guess: Option<&[Node]>) -> Result<Option<Examined>> {
        let problem = self.problem;
        let guessed = guess
            .map(|guess| self.settle([guess, problem.known].concat(), Goal::ROUGH))
            .transpose()?;
        if guessed.as_ref().is_some_and(|guessed| guessed.is_settled(problem)) {
            return Ok(guessed);
        }
        let Some((mut found, review)) = strongest::start(problem, self.allowed)? else {
            return Ok(guessed);
        };
        if lacks_moments(problem) {
            // Even a fit that would be pruned serves to fill the gaps.
            let clusters = clusters(problem, &found);
            self.review(&mut found, clusters, Place::Nearby)?;
        } else {
            self.reviews[Place::Nearby as usize].0.push(review);
        }
        if found.residual.searched < problem.domain.len && !found.is_settled(problem) {
            found = Examined {
                is_polished: found.is_polished,
                ..Examined::new(problem, found.fit)?
            };
        }
        if let Some(kept) = pruned(problem, &found, self.most_sought()) {
            found = self.settle(kept, Goal::ROUGH)?;
        }
        Ok(Some(self.better(guessed, found)))
    }

    /// The most coefficients that sought nodes may have. None if they are the caller's.
    fn most_sought(&self) -> Option<usize> {
        if let Allowed::UpTo(most) = self.allowed {
            Some(most)
        } else {
            None
        }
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
    pub fn better(&mut self, best: Option<Examined>, challenger: Examined) -> Examined {
        let Some(mut best) = best else { return challenger };
        self.offer(&mut best, challenger);
        best
    }

    fn attempt(&mut self, best: &mut Examined, nodes: Option<Vec<Node>>) -> Result<bool> {
        let Some(nodes) = nodes else { return Ok(false) };
        let challenger = self.settle(nodes, best.goal(self.problem))?;
        Ok(self.offer(best, challenger))
    }

    /// Stops at the first start that gains.
    fn attempt_each(&mut self, best: &mut Examined, starts: Vec<Vec<Node>>) -> Result<bool> {
        for nodes in starts {
            if !self.problem.budget.is_exhausted() && self.attempt(best, Some(nodes))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn improve(&mut self, best: &mut Examined) -> Result<()> {
        'rounds: for _ in 0..MOST_ROUNDS {
            self.problem.budget.begin_round()?;
            let mut large = Vec::new();
            for next in MOVES {
                if self.problem.budget.is_exhausted() {
                    break 'rounds;
                }
                if self.make(next, best, &mut large)? {
                    continue 'rounds;
                }
            }
            return Ok(());
        }
        self.is_unfinished = true;
        Ok(())
    }

    /// Returns whether the move gained. `large` keeps the doubtful clusters that wait for the round's end.
    fn make(&mut self, next: Move, best: &mut Examined, large: &mut Vec<Cluster>) -> Result<bool> {
        let (problem, most) = (self.problem, self.most_sought().unwrap_or(0));
        let (domain, is_empty) = (&problem.domain, !best.nodes().iter().any(Node::is_sought));
        let (is_complete, oscillates) = (problem.data.is_complete(), !domain.decays_only);
        let may_hide_lines = || {
            room(best.nodes(), Role::Sought, most) > 0
                && (is_empty || best.has_lines(problem) || best.is_coloured(problem))
        };
        let nodes = match next {
            Move::AddLines => with_added(
                problem,
                best.nodes(),
                additions::lines(problem, best, &self.window),
                most,
            ),
            Move::Absorb if !is_complete => additions::absorbed(problem, best),
            Move::ReviewSmall => {
                let mut small = doubtful_clusters(problem, best);
                large.extend(small.extract_if(.., |cluster| !is_small(problem, best, cluster)));
                return self.review(best, small, Place::Nearby);
            }
            Move::ReviewLarge => return self.review(best, std::mem::take(large), Place::Nearby),
            Move::Aliases => {
                let Some(tallest) = self.window.aliases.first() else {
                    return Ok(false);
                };
                let could_move = |&index: &usize| {
                    best.nodes()[index].is_sought() && (1.0 - tallest.share) * best.unique_levels(index) < FAR
                };
                let mut clusters = clusters(problem, best);
                clusters.retain(|cluster| cluster.members.iter().any(could_move));
                return self.review(best, clusters, Place::Aliases);
            }
            Move::Thin if most > 0 => return self.attempt_each(best, thinned(problem, best)),
            Move::Simplify if most > 0 => return self.attempt_each(best, simplified(problem, best)),
            Move::AddSubspace if may_hide_lines() => {
                // A comb can fill the spectrum so evenly that it looks like white noise.
                let floor = if is_empty && domain.len <= MAX_COUNTED_SAMPLES {
                    0.0
                } else {
                    best.residual.spectrum.floor()
                };
                let mut new = additions::counted(problem, best, 0..domain.len, floor)?;
                new.retain(|node| domain.band.is_none_or(|band| band.distance(node.angle) < band.reach));
                with_added(problem, best.nodes(), new, MAX_NODES)
            }
            Move::AddZoomed if is_complete && domain.len > MAX_COUNTED_SAMPLES && oscillates && may_hide_lines() => {
                with_added(problem, best.nodes(), additions::zoomed(problem, best)?, MAX_NODES)
            }
            Move::AddCrowd if !is_complete && oscillates && may_hide_lines() => {
                with_added(problem, best.nodes(), additions::crowd(problem, best)?, MAX_NODES)
            }
            Move::Uncover if !is_complete && oscillates => additions::uncovered(problem, best, &self.window, most)?,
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
                let weakest = weakest(&best.fit, wanted).map(|index| best.nodes()[index]);
                let Some(node) = weakest.filter(|&node| has_room(node)) else {
                    return Ok(false);
                };
                shrunk(problem, grown(problem, best, node.multiplicity)?, wanted, goal)?
            }
        };
        Ok(self.offer(best, Examined::new(problem, fit)?))
    }

    /// Tries what the reviews of some clusters propose: all at once, and failing that one at a time.
    fn review(&mut self, best: &mut Examined, clusters: Vec<Cluster>, place: Place) -> Result<bool> {
        let (problem, mut leftover, mut proposals) = (self.problem, None, Vec::new());
        for cluster in clusters.iter().take_while(|_| !problem.budget.is_exhausted()) {
            let own = Shape::of_sought(&cluster.nodes(best.nodes()));
            let allowed = self.most_sought().map_or(Allowed::Exactly(own), |most| {
                Allowed::UpTo(room(best.nodes(), Role::Sought, most).max(0) as usize + own.order())
            });
            let search = || match place {
                Place::Aliases => Review::of_aliases(problem, best, cluster, &self.window.aliases),
                Place::Nearby => Review::new(problem, best, best.leftover(problem, &mut leftover)?, cluster, allowed),
            };
            proposals.extend(self.reviews[place as usize].propose(problem, best, cluster, search)?);
        }
        drop(leftover);
        let together = std::iter::once(&proposals[..]).filter(|all| all.len() > 1);
        for chosen in together
            .chain(proposals.chunks(1))
            .take_while(|_| !problem.budget.is_exhausted())
        {
            if self.attempt(best, Some(Proposal::apply(chosen, best.nodes())))? {
                return Ok(true);
            }
            if let [alone] = chosen {
                self.reviews[place as usize].refuse(alone);
            }
        }
        Ok(false)
    }

    /// Polishes the best fit, and gathers what was learnt of its clusters.
    pub fn conclude(self, mut best: Examined) -> Result<Outcome> {
        let problem = self.problem;
        if !best.is_polished && best.nodes().iter().any(Node::is_free) {
            let fit = descend(
                problem,
                best.fit.nodes.clone(),
                Goal {
                    level: best.level(problem),
                    ..Goal::EXACT
                },
            )?;
            let has_moved = best.residual.energy - fit.cost > NEGLIGIBLE * best.level(problem);
            best = if has_moved {
                Examined::new(problem, fit)?
            } else {
                Examined {
                    spreads: fit.spreads(),
                    fit,
                    ..best
                }
            };
        }
        let is_unfinished = self.is_unfinished || problem.budget.is_exhausted() || best.fit.ending == Ending::Stalled;
        let mut outcome = Outcome {
            is_unfinished,
            ..Outcome::of(problem, best)
        };
        if self.reviews.iter().any(|reviews| !reviews.0.is_empty()) {
            for cluster in clusters(problem, &outcome.best) {
                self.reviews
                    .iter()
                    .for_each(|reviews| reviews.report(problem, &cluster, &mut outcome));
            }
        }
        let Examined { levels, residual, .. } = &outcome.best;
        let far = FAR * levels.iter().map(|level| level.value).fold(0.0, f64::max);
        let losers = self.losers.into_iter().map(|(nodes, cost)| Alternative {
            nodes,
            excess: cost - residual.energy,
        });
        outcome
            .alternatives
            .extend(losers.filter(|loser| loser.excess.abs() < far));
        Ok(outcome)
    }
}
