//! The other fits that one cluster of a joint fit could have, with the rest held as it is.

use super::cluster::{Cluster, MOST_NODES};
use super::examined::Examined;
use super::local::{Allowed, Candidate, Local, MOST_TENTATIVE_STARTS};
use crate::error::Result;
use crate::estimate::basis::{Basis, Extent, Summary, is_short};
use crate::estimate::fit::{Fit, Goal};
use crate::estimate::problem::{
    ALIKE, DISTINCT, Data, FEWEST_FREEDOM, NEGLIGIBLE, Node, Problem, Shape, TEST_RARITY, chance, offset, structure,
};
use crate::estimate::starts::edits::{edits, replacing};
use crate::estimate::starts::homotopy::Paths;
use crate::estimate::starts::window::Alias;

/// A search moves nodes across the main lobe of their line, which is this many bins.
pub const MARGIN: f64 = 2.0;

/// The parameters by which a search may enrich a cluster: two double nodes, or one larger.
pub const GROWTH: usize = 6;

/// The review of a cluster with no more rows in its summary takes some milliseconds at most.
const SMALL_ROWS: usize = 44;

/// The data of one cluster, with all other nodes subtracted.
pub enum Isolated<'a> {
    Summary(Summary),
    Samples(Data<'a>),
}

impl<'a> Isolated<'a> {
    /// `leftover` is what the whole fit leaves. With no extent, the cluster may roam anywhere.
    pub fn new(
        problem: &Problem<'a>,
        fit: &Fit,
        leftover: &Data,
        members: &[usize],
        extent: Option<&Extent>,
    ) -> Result<Self> {
        if let Some(&extent) = extent.filter(|extent| extent.can_be_summarized(leftover.len())) {
            let (mut summary, (nodes, coefficients)) =
                (Summary::new(leftover, extent, problem.budget)?, fit.part(members));
            summary.add(&nodes, &coefficients);
            return Ok(Self::Summary(summary));
        }
        let others = fit.part(
            &(0..fit.nodes.len())
                .filter(|index| !members.contains(index))
                .collect::<Vec<_>>(),
        );
        let mut data = problem.data.minus((&others.0, &others.1), problem.budget)?;
        // After this many time constants a decay has left nothing that a double can show.
        let life = -f64::EPSILON.ln();
        data.truncate(extent.map_or(usize::MAX, |extent| (life / extent.least_decay).max(life) as usize));
        Ok(Self::Samples(data))
    }

    pub fn basis(&self) -> Basis<'_> {
        match self {
            Self::Summary(summary) => Basis::Summary(summary),
            Self::Samples(data) => Basis::Samples(data),
        }
    }
}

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

    /// Searches a cluster. Its present fit is the first candidate.
    pub fn new(
        problem: &Problem,
        present: &Examined,
        leftover: &Data,
        cluster: &Cluster,
        allowed: Allowed,
    ) -> Result<Self> {
        let (own, domain) = (cluster.nodes(present.nodes()), &problem.domain);
        let extent = extent_of(problem, present, cluster);
        let isolated = Isolated::new(problem, &present.fit, leftover, &cluster.members, Some(&extent))?;
        let (free, known): (Vec<Node>, Vec<Node>) = own.iter().partition(|node| node.is_free());
        let mut local = Local::new(
            problem,
            isolated.basis(),
            extent,
            known,
            allowed,
            level_of(problem, present, cluster),
        );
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
        let (shape, is_sought) = (
            Shape::of_free(&free),
            free.iter().chain(&cluster.seeds).any(Node::is_sought),
        );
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
        let (free, known): (Vec<Node>, Vec<Node>) = own.iter().partition(|node| node.is_free());
        let (extent, allowed) = (
            Extent::round(&own, &problem.domain, MARGIN, 0),
            Allowed::Exactly(Shape::of_sought(&own)),
        );
        let mut local = Local::new(
            problem,
            isolated.basis(),
            extent,
            known,
            allowed,
            level_of(problem, present, cluster),
        );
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
                let (node, errors) = (&present.nodes()[index], present.errors(index));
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

/// Whether a cluster's review is quick: its nodes are few and narrow.
pub fn is_small(problem: &Problem, present: &Examined, cluster: &Cluster) -> bool {
    let (extent, len) = (extent_of(problem, present, cluster), problem.domain.len);
    is_short(len) || extent.rows_needed(len) <= SMALL_ROWS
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
        .map(|&index| problem.significance.cautious(present.levels[index]))
        .fold(f64::INFINITY, f64::min)
}

/// Some of the wanted multiplicities for a cluster that seems to have this order, the likeliest first.
fn shares(wanted: Shape, seeming: usize) -> Vec<Shape> {
    let mut shapes = wanted.selections(MOST_NODES);
    shapes.retain(|shape| shape.nodes() > 0 && (shape.order() <= seeming + GROWTH / 2 || *shape == wanted));
    shapes.sort_by_key(|shape| (*shape != wanted).then(|| shape.order().abs_diff(seeming)));
    shapes
}
