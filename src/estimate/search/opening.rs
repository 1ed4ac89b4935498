//! The fits that a search begins with, and the order in which they are tried.

use num_complex::Complex64;

use super::cluster::{Allowed, Review, allocate, clusters, lacks_moments, strongest};
use super::contest::Contest;
use super::moves::{counted_nodes, rework};
use super::resize::completed;
use super::room::Room;
use super::settle::{pruned, settle};
use crate::classical::group_means;
use crate::error::Result;
use crate::estimate::basis::is_short;
use crate::estimate::evidence::Examined;
use crate::estimate::fit::{Goal, descend};
use crate::estimate::problem::{Domain, Node, Problem, Role, Shape};
use crate::estimate::starts::edits::replacing;
use crate::estimate::starts::reading::Reading;
use crate::estimate::starts::subspace::{self, Subspace};
use crate::limits::{MAX_COUNTED_SAMPLES, MAX_SUBSPACE_SAMPLES};

/// A subspace of so few nodes blends the lines of a richer record.
const FEW_NODES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Guess,
    /// The paper's case: one cluster, at the strongest line.
    Strongest,
    /// No sought nodes at all.
    Empty,
    /// As many nodes as the singular values show.
    Counted,
    /// ESPRIT's nodes for the structure given.
    Esprit(Shape),
    /// The structure that the data choose, made into the one given.
    Explored(Shape),
}

impl Start {
    pub fn in_order(problem: &Problem) -> [Self; 4] {
        match problem.terms.wanted {
            None => [Self::Guess, Self::Strongest, Self::Empty, Self::Counted],
            Some(wanted) if reads_whole(problem) => [
                Self::Guess,
                Self::Strongest,
                Self::Esprit(wanted),
                Self::Explored(wanted),
            ],
            Some(wanted) => [
                Self::Guess,
                Self::Strongest,
                Self::Explored(wanted),
                Self::Esprit(wanted),
            ],
        }
    }

    /// Whether it could do better than the starts before it.
    pub fn is_due(self, problem: &Problem, contest: Option<&Contest>) -> bool {
        let Some(Contest { best, .. }) = contest else {
            return true;
        };
        let is_settled = best.is_settled(problem);
        match self {
            // A few samples say too little of the noise to show what a fit has missed.
            Self::Empty | Self::Counted => !is_settled || is_short(problem.domain.len),
            // The subspace knows no multiple nodes and no pure decays.
            Self::Explored(wanted) if reads_whole(problem) => {
                let may_blend = wanted.nodes() <= FEW_NODES && best.has_lines(problem);
                !is_settled && (wanted.order() > wanted.nodes() || problem.domain.decays_only || may_blend)
            }
            Self::Guess | Self::Strongest | Self::Esprit(_) | Self::Explored(_) => !is_settled,
        }
    }
}

/// Whether the subspace sees all of the record at little cost. Otherwise the open search mostly makes it needless.
fn reads_whole(problem: &Problem) -> bool {
    problem.domain.band.is_none() && problem.data.is_complete() && problem.domain.len <= MAX_COUNTED_SAMPLES
}

/// A fit from a start, and the review that it came from, if any.
pub struct Entry {
    fit: Examined,
    review: Option<Review>,
}

impl Entry {
    fn of(fit: Examined) -> Self {
        Self { fit, review: None }
    }

    /// Opens the contest, or challenges its holder.
    pub fn join<'a>(self, problem: &Problem<'a>, room: Room, contest: &mut Option<Contest<'a>>) {
        let contest = match contest {
            Some(contest) => {
                contest.offer(self.fit);
                contest
            }
            None => contest.insert(Contest::new(problem, room, self.fit)),
        };
        self.review.into_iter().for_each(|review| contest.reviews.add(review));
    }
}

/// What the starts share.
pub struct Opening<'a, 'b> {
    /// Only the first search uses it, since the later ones are for fewer nodes.
    guess: Option<&'b [Node]>,
    subspace: Option<Subspace<'a>>,
    /// The level of the quietest part of the record's spectrum, once the empty fit has shown it.
    floor: Option<f64>,
}

impl<'a, 'b> Opening<'a, 'b> {
    pub fn new(guess: Option<&'b [Node]>) -> Self {
        Self {
            guess,
            subspace: None,
            floor: None,
        }
    }

    pub fn guessed(&mut self, problem: &Problem, room: Room) -> Result<Option<Entry>> {
        let Some(guess) = self.guess.take() else {
            return Ok(None);
        };
        Ok(Some(Entry::of(settle(
            problem,
            room,
            [guess, problem.known].concat(),
            Goal::ROUGH,
        )?)))
    }

    pub fn strongest(&self, problem: &Problem, room: Room) -> Result<Option<Entry>> {
        let allowed = problem
            .terms
            .wanted
            .map_or(Allowed::UpTo(room.left(&[], Role::Sought) as usize), Allowed::Exactly);
        let Some((mut fit, review)) = strongest::start(problem, allowed)? else {
            return Ok(None);
        };
        let mut review = Some(review);
        if lacks_moments(problem) {
            // Even a fit that would be pruned serves to fill the gaps.
            let mut contest = Contest::new(problem, room, fit);
            let clusters = clusters(problem, &contest.best);
            rework(&mut contest, &clusters)?;
            review = contest.reviews.into_last();
            fit = contest.best;
        }
        if fit.residual.searched < problem.domain.len && !fit.is_settled(problem) {
            let is_polished = fit.is_polished;
            fit = Examined::new(problem, fit.fit)?;
            fit.is_polished = is_polished;
        }
        if let Some(kept) = pruned(problem, room, &fit) {
            fit = settle(problem, room, kept, Goal::ROUGH)?;
        }
        Ok(Some(Entry { fit, review }))
    }

    pub fn empty(&mut self, problem: &Problem) -> Result<Entry> {
        let fit = Examined::new(problem, descend(problem, problem.known.to_vec(), Goal::STAY)?)?;
        self.floor = Some(fit.residual.spectrum.floor());
        Ok(Entry::of(fit))
    }

    pub fn counted(&self, problem: &Problem, room: Room) -> Result<Option<Entry>> {
        // The head of a long record places its steady lines too roughly, so there the periodogram goes first.
        let has_use = problem.domain.damped || problem.domain.len <= MAX_COUNTED_SAMPLES;
        let (Some(stretch), Some(floor), true) = (problem.data.unbroken_stretch(), self.floor, has_use) else {
            return Ok(None);
        };
        let known = descend(problem, problem.known.to_vec(), Goal::STAY)?;
        let nodes = counted_nodes(problem, &known, Reading::head(stretch, MAX_COUNTED_SAMPLES), floor)?;
        if nodes.is_empty() || problem.freedom(&nodes) <= 0.0 {
            return Ok(None);
        }
        let fit = settle(problem, room, [&nodes, problem.known].concat(), Goal::ROUGH)?;
        // A stretch may be too short to part the lines, and the nodes then sit on the gap's fringes.
        let is_trusted = problem.data.is_complete() || !fit.has_lines(problem) && !fit.is_coloured(problem);
        Ok(is_trusted.then(|| Entry::of(fit)))
    }

    pub fn esprit(&mut self, problem: &Problem<'a>, wanted: Shape) -> Result<Option<Entry>> {
        let Problem {
            data,
            domain,
            known,
            budget,
            ..
        } = problem;
        let Some(stretch) = data.unbroken_stretch().filter(|_| domain.band.is_none()) else {
            return Ok(None);
        };
        let subspace = match &mut self.subspace {
            Some(subspace) => subspace,
            None => self.subspace.insert(Subspace::new(
                data,
                Reading::head(stretch, MAX_SUBSPACE_SAMPLES),
                budget,
            )?),
        };
        let nodes = subspace_start(problem, subspace, wanted)?
            .into_iter()
            .map(|node| domain.admit(node));
        let fit = descend(problem, nodes.chain(known.iter().copied()).collect(), Goal::ROUGH)?;
        Ok(Some(Entry::of(completed(problem, fit, wanted)?)))
    }

    /// Shares the multiplicities wanted among the clusters of a fit whose structure the data chose.
    pub fn conformed(&self, problem: &Problem, found: Examined, wanted: Shape) -> Result<Entry> {
        let goal = found.goal(problem);
        let mut nodes = found.nodes().to_vec();
        if Shape::of_sought(&nodes) == wanted {
            return Ok(Entry::of(found));
        }
        if wanted.order() > wanted.nodes() {
            let clusters = clusters(problem, &found);
            let leftover = problem.data.minus(found.fit.model(), problem.budget)?;
            let review = |cluster| Review::new(problem, &found, &leftover, cluster, Allowed::Within(wanted));
            let reviews = clusters.iter().map(review).collect::<Result<Vec<_>>>()?;
            if let Some(choices) = allocate(&reviews, wanted) {
                let removed: Vec<usize> = clusters.iter().flat_map(|cluster| &cluster.members).copied().collect();
                let added = reviews
                    .iter()
                    .zip(choices)
                    .flat_map(|(review, choice)| &review.candidates[choice].nodes);
                nodes = replacing(&nodes, &removed, &added.copied().collect::<Vec<_>>());
            }
        }
        let found = completed(problem, descend(problem, nodes, goal)?, wanted)?;
        Ok(Entry::of(settle(problem, Room::of(problem), found.fit.nodes, goal)?))
    }
}

/// ESPRIT's nodes, wherever they lie. A record too short for them all gives fewer, which are then simple.
pub fn subspace_start(problem: &Problem, subspace: &mut Subspace, wanted: Shape) -> Result<Vec<Node>> {
    let free = Problem {
        domain: Domain {
            damped: true,
            decays_only: false,
            ..problem.domain
        },
        ..*problem
    };
    let images = if problem.domain.real && !problem.domain.decays_only {
        2
    } else {
        1
    };
    let order = images * wanted.order() + subspace::dimensions(problem.known, &problem.domain);
    subspace.converge(order)?;
    let mut nodes = subspace.nodes(order)?;
    subspace::drop_known(&mut nodes, problem.known, &problem.domain);
    if problem.domain.decays_only {
        nodes = subspace::admitted(nodes, &problem.domain);
    }
    if nodes.len() > wanted.order() {
        // Each node on the axis leaves a dimension to the noise.
        let spreads = descend(&free, [&nodes, problem.known].concat(), Goal::STAY)?.spreads();
        let mut ranked: Vec<usize> = (0..nodes.len()).collect();
        ranked.sort_by(|&a, &b| spreads[b].energy.total_cmp(&spreads[a].energy));
        nodes = ranked
            .into_iter()
            .take(wanted.order())
            .map(|index| nodes[index])
            .collect();
    }
    if nodes.len() < wanted.order() || wanted.order() == wanted.nodes() {
        return Ok(nodes);
    }
    let values: Vec<Complex64> = nodes.iter().map(Node::value).collect();
    let sizes: Vec<usize> = wanted.multiplicities().collect();
    let node = |(mean, &size): (Complex64, &usize)| Node::at(mean, size, problem.domain.real);
    Ok(group_means(&values, &sizes).into_iter().zip(&sizes).map(node).collect())
}
