//! Groups the nodes that are too alike to be searched apart, and picks the groups that need a search.

use crate::estimate::basis::is_short;
use crate::estimate::evidence::{Examined, SURE};
use crate::estimate::problem::{CLOSE, Domain, Node, Problem, Role};
use crate::estimate::search::room::{Room, is_addable};

/// A group reaches farther as its order grows, up to this order.
const FARTHEST_ORDER: usize = 4;

/// The search of a cluster grows steeply with its nodes. Larger groups are split at their widest gaps.
pub const MOST_NODES: usize = 8;

/// A misfit shows as a peak on each side of its cluster. Further peaks are their sidelobes.
const MOST_SEEDS: usize = 2;

pub struct Cluster {
    /// Indices of the fit's nodes, in ascending order.
    pub members: Vec<usize>,
    /// Peaks of the residual among them, where a node might be added.
    pub seeds: Vec<Node>,
    /// Whether it is only a piece of a chain, such as a comb, which is too long to be searched whole.
    pub is_cut: bool,
}

impl Cluster {
    pub fn nodes(&self, all: &[Node]) -> Vec<Node> {
        self.members.iter().map(|&index| all[index]).collect()
    }
}

/// The clusters that hold a sought node or a seed.
pub fn clusters(problem: &Problem, present: &Examined) -> Vec<Cluster> {
    let nodes = present.nodes();
    let domain = &problem.domain;
    let cluster = |members: Vec<usize>| {
        let touches = |other: &Node| {
            members
                .iter()
                .any(|&index| domain.separation(&nodes[index], other) < CLOSE)
        };
        let mut others = (0..nodes.len()).filter(|index| !members.contains(index));
        let is_cut = others.any(|index| is_short(domain.len) || touches(&nodes[index]));
        Cluster {
            members,
            seeds: Vec::new(),
            is_cut,
        }
    };
    let mut clusters: Vec<_> = link(nodes, domain).into_iter().map(cluster).collect();
    for seed in seeds(problem, present) {
        let distance = |cluster: &Cluster| {
            cluster
                .members
                .iter()
                .map(|&index| domain.separation(&seed, &nodes[index]))
                .fold(f64::INFINITY, f64::min)
        };
        let nearest = clusters.iter_mut().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest
            .into_iter()
            .filter(|cluster| cluster.seeds.len() < MOST_SEEDS)
            .for_each(|cluster| cluster.seeds.push(seed));
    }
    clusters
        .retain(|cluster| !cluster.seeds.is_empty() || cluster.members.iter().any(|&index| nodes[index].is_sought()));
    clusters
}

/// Those that could have another fit: with a multiple node, with nodes that the data barely tell apart, or with a seed.
pub fn doubtful_clusters(problem: &Problem, present: &Examined) -> Vec<Cluster> {
    if lacks_moments(problem) {
        return clusters(problem, present);
    }
    let nodes = present.nodes();
    let domain = &problem.domain;
    let is_unsure =
        |index: usize| nodes[index].is_sought() && present.unique_levels(index) < SURE * problem.significance.line;
    let is_multiple = |index: usize| nodes[index].is_sought() && nodes[index].multiplicity > 1;
    if !(0..nodes.len()).any(|index| is_unsure(index) || is_multiple(index)) && seeds(problem, present).is_empty() {
        return Vec::new();
    }
    let meets_image = |node: &Node| domain.real && domain.separation(node, &node.image()) < CLOSE;
    let mut clusters = clusters(problem, present);
    clusters.retain(|Cluster { members, seeds, .. }| {
        let is_tight = members.len() > 1 || meets_image(&nodes[members[0]]);
        !seeds.is_empty()
            || members
                .iter()
                .any(|&index| is_multiple(index) || is_tight && is_unsure(index))
    });
    clusters
}

/// Whether gaps spoil the Hankel systems, with no summary to bridge them. A review then fills them from the fit.
pub fn lacks_moments(problem: &Problem) -> bool {
    is_short(problem.domain.len) && !problem.data.is_complete()
}

pub fn is_near(node: &Node, others: &[Node], domain: &Domain) -> bool {
    others
        .iter()
        .any(|other| domain.separation(node, other) < closeness(1, other.multiplicity))
}

fn seeds(problem: &Problem, present: &Examined) -> Vec<Node> {
    let has_room = Room::of(problem).left(present.nodes(), Role::Interference) > 0;
    let hints = present
        .residual
        .hints
        .iter()
        .filter(|peak| peak.node.is_sought() || has_room && peak.levels() > problem.significance.line);
    let near = hints
        .filter(|peak| is_near(&peak.node, present.nodes(), &problem.domain) && is_addable(problem, present, peak));
    near.map(|peak| problem.domain.admit(peak.node)).collect()
}

fn closeness(first_order: usize, second_order: usize) -> f64 {
    CLOSE * ((first_order * second_order).min(FARTHEST_ORDER * FARTHEST_ORDER) as f64).sqrt()
}

/// Two nodes that may belong to one group.
struct Link {
    first: usize,
    second: usize,
    separation: f64,
}

#[derive(Clone, Copy)]
struct GroupSize {
    nodes: usize,
    order: usize,
}

/// Single linkage, closest pairs first.
fn link(nodes: &[Node], domain: &Domain) -> Vec<Vec<usize>> {
    let reach = |first: usize, second: usize| {
        if is_short(domain.len) {
            f64::INFINITY
        } else {
            closeness(first, second)
        }
    };
    let mut links = Vec::new();
    for second in 0..nodes.len() {
        let link = |first: usize| Link {
            first,
            second,
            separation: domain.separation(&nodes[first], &nodes[second]),
        };
        links.extend(
            (0..second)
                .map(link)
                .filter(|link| link.separation < reach(FARTHEST_ORDER, FARTHEST_ORDER)),
        );
    }
    links.sort_by(|a, b| a.separation.total_cmp(&b.separation));
    let mut owners: Vec<usize> = (0..nodes.len()).collect();
    let mut sizes: Vec<GroupSize> = nodes
        .iter()
        .map(|node| GroupSize {
            nodes: 1,
            order: node.multiplicity,
        })
        .collect();
    let mut merged = true;
    while std::mem::take(&mut merged) {
        for link in &links {
            let kept = owners[link.first];
            let absorbed = owners[link.second];
            let joined = GroupSize {
                nodes: sizes[kept].nodes + sizes[absorbed].nodes,
                order: sizes[kept].order + sizes[absorbed].order,
            };
            let is_close = link.separation < reach(sizes[kept].order, sizes[absorbed].order);
            if kept != absorbed && joined.nodes <= MOST_NODES && is_close {
                owners
                    .iter_mut()
                    .filter(|owner| **owner == absorbed)
                    .for_each(|owner| *owner = kept);
                sizes[kept] = joined;
                merged = true;
            }
        }
    }
    let members = |owner: usize| (0..nodes.len()).filter(|&index| owners[index] == owner).collect();
    (0..nodes.len())
        .filter(|&index| owners[index] == index)
        .map(members)
        .collect()
}
