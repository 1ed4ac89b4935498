//! The other fits that one cluster of a joint fit could have, with the rest held as it is.

use super::grouping::{Cluster, MOST_NODES};
use super::isolated::Isolated;
use super::local::{Allowed, Candidate, Local, MOST_TENTATIVE_STARTS};
use crate::error::Result;
use crate::estimate::basis::{Extent, is_short};
use crate::estimate::evidence::{Examined, Prior};
use crate::estimate::fit::Goal;
use crate::estimate::problem::{
    ALIKE, Alias, DISTINCT, Data, FEWEST_FREEDOM, NEGLIGIBLE, Node, Problem, Shape, TEST_RARITY, chance, offset, order,
    structure,
};
use crate::estimate::starts::edits::{edits, replacing};
use crate::estimate::starts::homotopy::Paths;

/// A search moves nodes across the main lobe of their line, which is this many bins.
pub const MARGIN: f64 = 2.0;

/// The parameters by which a search may enrich a cluster: two double nodes, or one larger.
pub const GROWTH: usize = 6;

/// The review of a cluster with no more rows in its summary takes some milliseconds at most.
const SMALL_ROWS: usize = 44;

/// The shapes of up to this many coefficients, two double nodes among them, are all tried in about a millisecond.
const FEW_COEFFICIENTS: usize = 4;

pub struct Review {
    pub candidates: Vec<Candidate>,
    /// Those that a joint fit has already turned down.
    pub refused: Vec<usize>,
    /// The level that the candidates were ranked in.
    pub level: f64,
    /// The work on the shape that the cluster had, or took.
    pub paths: Paths,
    pub starts: Starts,
}

/// Where a review's candidates came from.
#[derive(Clone, Copy)]
pub enum Starts {
    Homotopy,
    /// That, and the cluster's edits and seeds.
    All,
    /// The aliases of the first candidate.
    Aliases,
}

/// Where a review looks for other fits of a cluster.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Nearby,
    Aliases,
}

impl Review {
    pub fn of(local: Local, paths: Paths, starts: Starts) -> Self {
        Self {
            level: local.level,
            candidates: local.found,
            refused: Vec::new(),
            paths,
            starts,
        }
    }

    pub fn place(&self) -> Place {
        match self.starts {
            Starts::Homotopy | Starts::All => Place::Nearby,
            Starts::Aliases => Place::Aliases,
        }
    }

    /// Searches a cluster. Its present fit is the first candidate.
    pub fn new(
        problem: &Problem,
        present: &Examined,
        leftover: &Data,
        cluster: &Cluster,
        allowed: Allowed,
    ) -> Result<Self> {
        let domain = &problem.domain;
        let own = cluster.nodes(present.nodes());
        let free: Vec<Node> = own.iter().copied().filter(Node::is_free).collect();
        let extent = extent_of(problem, present, cluster);
        let isolated = Isolated::new(problem, &present.fit, leftover, &cluster.members, Some(&extent))?;
        let mut local = local_search(problem, present, cluster, &isolated, extent, allowed);
        if let Isolated::Samples(data) = &isolated
            && !data.is_complete()
        {
            let (nodes, coefficients) = present.fit.part(&cluster.members);
            local.filled = Some(data.filled((&nodes, &coefficients), problem.budget)?);
        }
        local.descend(own.clone(), Goal::STAY)?;
        local.descend(own.clone(), Goal::ROUGH)?;

        // The Hankel systems of a cluster too broad for a summary would be those of the whole record, and those of a
        // piece of a chain would hold its neighbours' errors.
        let is_tight = !cluster.is_cut && (matches!(isolated, Isolated::Summary(_)) || is_short(domain.len));
        let shape = Shape::of_free(&free);
        let is_sought = free.iter().chain(&cluster.seeds).any(Node::is_sought);
        let kinds: Vec<usize> = match allowed {
            Allowed::UpTo(_) => (1..=domain.max_multiplicity).collect(),
            Allowed::Within(wanted) | Allowed::Exactly(wanted) => wanted.with(1).kinds().collect(),
        };
        let mut paths = Paths::default();
        match allowed {
            Allowed::UpTo(most) if is_tight && is_sought => paths = local.climb(most, f64::INFINITY)?,
            Allowed::Within(wanted) if is_tight => {
                for shape in shares(wanted, shape.order()) {
                    local.try_shape(shape, f64::INFINITY)?;
                }
            }
            _ => {}
        }
        local.descend_from_best(
            edits(&free, &cluster.seeds, &kinds, domain),
            MOST_TENTATIVE_STARTS,
            f64::INFINITY,
        )?;
        let is_multiple = shape.order() > shape.nodes();
        if is_sought && (is_multiple || is_tight && matches!(allowed, Allowed::Exactly(_))) {
            paths = local.solve(shape, f64::INFINITY)?;
            local.restart(&structure(&own))?;
        }
        Ok(Self::of(local, paths, Starts::All))
    }

    /// Tries the cluster, and each of its nodes alone, at its aliases.
    pub fn of_aliases(problem: &Problem, present: &Examined, cluster: &Cluster, aliases: &[Alias]) -> Result<Self> {
        let own = cluster.nodes(present.nodes());
        let isolated = Isolated::new(problem, &present.fit, problem.data, &cluster.members, None)?;
        let free: Vec<Node> = own.iter().copied().filter(Node::is_free).collect();
        let extent = Extent::round(&own, &problem.domain, MARGIN, 0);
        let allowed = Allowed::Exactly(Shape::of_sought(&own));
        let mut local = local_search(problem, present, cluster, &isolated, extent, allowed);
        local.descend(own, Goal::STAY)?;
        let mut starts: Vec<Vec<Node>> = Vec::new();
        for shift in aliases.iter().flat_map(|alias| [alias.offset, -alias.offset]) {
            let moved = |node: &Node| Node {
                on_axis: false,
                ..node.moved(shift, 0.0)
            };
            starts.push(free.iter().map(moved).collect());
            starts.extend(
                (0..free.len())
                    .filter(|_| free.len() > 1)
                    .map(|index| replacing(&free, &[index], &[moved(&free[index])])),
            );
        }
        local.descend_from_best(starts, usize::MAX, f64::INFINITY)?;
        Ok(Self::of(local, Paths::default(), Starts::Aliases))
    }

    /// The candidate that a cluster's nodes are, to within their errors.
    pub fn find(&self, present: &Examined, cluster: &Cluster) -> Option<usize> {
        let distance = |candidate: &Candidate| -> Option<f64> {
            let nearest = |&index: &usize| {
                let node = &present.nodes()[index];
                let errors = present.errors(index);
                let is_within = |other: &&Node| {
                    let gaps = [offset(other.angle, node.angle), other.decay - node.decay];
                    other.kind() == node.kind() && (0..2).all(|part| gaps[part].abs() <= DISTINCT * errors[part])
                };
                candidate
                    .nodes
                    .iter()
                    .filter(is_within)
                    .map(|other| other.distance(node))
                    .reduce(f64::min)
            };
            (candidate.structure == structure(&cluster.nodes(present.nodes())))
                .then(|| cluster.members.iter().map(nearest).sum())?
        };
        let distances = self
            .candidates
            .iter()
            .enumerate()
            .filter_map(|(index, candidate)| Some((index, distance(candidate)?)));
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|nearest| nearest.0)
    }

    /// Whether the review still speaks for a cluster that is this candidate. It does not once the noise has proved
    /// much lower, for then it was made while other lines were still unfitted.
    pub fn holds(&self, base: usize, level: f64, cluster: &Cluster) -> bool {
        let Candidate { cost, freedom, .. } = self.candidates[base];
        let leaves_noise = cost <= chance(freedom.max(FEWEST_FREEDOM), TEST_RARITY) * level;
        match self.starts {
            Starts::Homotopy => leaves_noise && cluster.seeds.is_empty(),
            Starts::All => leaves_noise || self.level <= ALIKE * level,
            Starts::Aliases => base == 0,
        }
    }

    /// The untried candidate that is best, if it is better than the base.
    pub fn proposal(&self, base: usize, level: f64) -> Option<usize> {
        let level = level.min(self.level);
        let score = |index: &usize| self.candidates[*index].score(level);
        let untried = (0..self.candidates.len()).filter(|index| !self.refused.contains(index));
        untried
            .min_by(|a, b| score(a).total_cmp(&score(b)))
            .filter(|best| score(best) < score(&base) - NEGLIGIBLE * level)
    }
}

/// Whether a few exact nodes fit these members' share of the record better than they do.
pub fn has_simpler_fit(problem: &Problem, present: &Examined, leftover: &Data, members: &[usize]) -> Result<bool> {
    let cluster = Cluster {
        members: members.to_vec(),
        seeds: Vec::new(),
        is_cut: false,
    };
    let own = cluster.nodes(present.nodes());
    let extent = extent_of(problem, present, &cluster);
    if !extent.can_be_summarized(problem.domain.len) {
        return Ok(false);
    }
    let most = FEW_COEFFICIENTS.min(order(&own) - 1);
    let isolated = Isolated::new(problem, &present.fit, leftover, members, Some(&extent))?;
    let mut local = local_search(problem, present, &cluster, &isolated, extent, Allowed::UpTo(most));
    local.descend(own, Goal::STAY)?;
    local.climb(most, f64::INFINITY)?;
    Ok(local.best().is_some_and(|best| order(&best.nodes) <= most))
}

/// The search of a cluster among the other nodes of its fit, which no noise below its skirts can tempt.
fn local_search<'a>(
    problem: &Problem<'a>,
    present: &Examined,
    cluster: &Cluster,
    isolated: &'a Isolated,
    extent: Extent,
    allowed: Allowed,
) -> Local<'a> {
    let skirt = cluster
        .members
        .iter()
        .map(|&index| present.skirt_level(index))
        .fold(f64::INFINITY, f64::min);
    let known = cluster
        .nodes(present.nodes())
        .into_iter()
        .filter(|node| !node.is_free())
        .collect();
    let mut local = Local::new(problem, isolated.basis(), extent, known, allowed);
    local.prior = Prior::new(problem, present.nodes());
    if problem.is_open() {
        local.energy = cluster.members.iter().map(|&index| present.shares()[index]).sum();
    }
    local.level = level_of(problem, present, cluster);
    local.raise_floor(skirt);
    local
}

/// Whether a cluster's review is quick: its nodes are few and narrow.
pub fn is_small(problem: &Problem, present: &Examined, cluster: &Cluster) -> bool {
    let len = problem.domain.len;
    is_short(len) || extent_of(problem, present, cluster).rows_needed(len) <= SMALL_ROWS
}

fn extent_of(problem: &Problem, present: &Examined, cluster: &Cluster) -> Extent {
    Extent::round(
        &[cluster.nodes(present.nodes()), cluster.seeds.clone()].concat(),
        &problem.domain,
        MARGIN,
        GROWTH,
    )
}

/// The level against which a cluster's changes are tested.
pub fn level_of(problem: &Problem, present: &Examined, cluster: &Cluster) -> f64 {
    cluster
        .members
        .iter()
        .map(|&index| present.test_level(problem, index))
        .fold(f64::INFINITY, f64::min)
}

/// Some of the wanted multiplicities for a cluster that seems to have this order, the likeliest first.
fn shares(wanted: Shape, seeming: usize) -> Vec<Shape> {
    let mut shapes = wanted.selections(MOST_NODES);
    shapes.retain(|shape| shape.nodes() > 0 && (shape.order() <= seeming + GROWTH / 2 || *shape == wanted));
    shapes.sort_by_key(|shape| (*shape != wanted).then(|| shape.order().abs_diff(seeming)));
    shapes
}
