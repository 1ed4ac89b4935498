//! Starts that lie one change away from a fit.
//!
//! The Hankel system assumes that the model is complete. On measured data, and while other lines are still
//! unfitted, it is not, and small changes to a good fit find what its solutions miss.

use std::f64::consts::PI;

use crate::estimate::problem::{Domain, Node, gap, offset};

/// A split node's halves start this many line widths to each side.
const SPLIT: f64 = 0.5;

/// Multiples of an irrational number, modulo 1, spread evenly without a random generator.
const GOLDEN: f64 = 0.618_033_988_749_894_8;

/// The sizes of moves, relative to the distances in a fit. Thirds put no node on another, and they double up to where
/// the moved nodes have left their cluster.
fn sizes() -> impl Iterator<Item = f64> + Clone {
    (0..5).map(|doublings| f64::from(1 << doublings) / 3.0)
}

/// The nodes without some, and with others.
pub fn replacing(nodes: &[Node], removed: &[usize], added: &[Node]) -> Vec<Node> {
    let kept = nodes
        .iter()
        .enumerate()
        .filter(|(index, _)| !removed.contains(index))
        .map(|(_, node)| node);
    kept.chain(added).copied().collect()
}

/// The node off the axis and on it, if a real record has it near there, and otherwise as it is.
pub fn placements(node: Node, domain: &Domain) -> Vec<Node> {
    if domain.decays_only || !domain.real || domain.separation(&node, &node.to_axis()) > 1.0 {
        return vec![node];
    }
    let clearance = (SPLIT * domain.width(&node)).min(1.0);
    vec![
        Node {
            angle: node.angle.clamp(clearance, PI - clearance),
            on_axis: false,
            ..node
        },
        node.to_axis(),
    ]
}

/// Free nodes with one added at a seed, removed, moved, split, merged or given another multiplicity. `kinds` are the
/// multiplicities to choose from.
pub fn edits(nodes: &[Node], seeds: &[Node], kinds: &[usize], domain: &Domain) -> Vec<Vec<Node>> {
    let near = |present: usize| {
        kinds
            .iter()
            .copied()
            .filter(move |&kind| kind != present && kind.abs_diff(present) <= 2)
    };
    let mut starts = vec![replacing(nodes, &[], seeds)];
    for seed in seeds.iter().flat_map(|&seed| placements(seed, domain)) {
        starts.extend(near(0).map(|new| replacing(nodes, &[], &[seed.with_multiplicity(new)])));
        starts.extend(
            (0..nodes.len())
                .map(|index| replacing(nodes, &[index], &[seed.with_multiplicity(nodes[index].multiplicity)])),
        );
    }
    for (index, &node) in nodes.iter().enumerate() {
        let own = node.multiplicity;
        let with = |added: &[Node]| replacing(nodes, &[index], added);
        starts.push(with(&[]));
        starts.extend(near(own).map(|other| with(&[node.with_multiplicity(other)])));
        starts.extend(
            placements(node, domain)
                .iter()
                .filter(|placed| placed.on_axis != node.on_axis)
                .map(|&placed| with(&[placed])),
        );
        let shares = (1..own)
            .map(|share| (share, own - share))
            .chain(kinds.first().map(|&new| (own, new)));
        for (first, second) in shares {
            starts.extend(
                splits(node.with_multiplicity(first), second, domain)
                    .iter()
                    .map(|halves| with(halves)),
            );
        }
        starts.extend(merged(nodes, index, |_, merged| kinds.contains(&merged.multiplicity)));
    }
    starts
}

/// The nodes with one and its nearest made a single node, if `is_allowed` accepts the nearest and what they become.
pub fn merged(nodes: &[Node], index: usize, is_allowed: impl Fn(&Node, &Node) -> bool) -> Option<Vec<Node>> {
    let node = nodes[index];
    let others = (0..nodes.len()).filter(|&other| other != index);
    let nearest = others.min_by(|&a, &b| node.distance(&nodes[a]).total_cmp(&node.distance(&nodes[b])))?;
    let other = nodes[nearest];
    let middle = node.moved(0.5 * offset(other.angle, node.angle), 0.5 * (other.decay - node.decay));
    let merged = middle.with_multiplicity(node.multiplicity + other.multiplicity);
    (node.on_axis == other.on_axis && is_allowed(&other, &merged))
        .then(|| replacing(nodes, &[index, nearest], &[merged]))
}

/// Pairs that could take a node's place: the node moved aside, and a new one of this multiplicity.
pub fn splits(node: Node, multiplicity: usize, domain: &Domain) -> Vec<[Node; 2]> {
    let new = node.with_multiplicity(multiplicity);
    let gap = SPLIT * domain.width(&node);
    let mut pairs = Vec::new();
    if !node.on_axis {
        pairs.push([node.moved(-gap, 0.0), new.moved(gap, 0.0)]);
        pairs.extend((node != new).then_some([node.moved(gap, 0.0), new.moved(-gap, 0.0)]));
    } else if !domain.decays_only {
        pairs.push([node, placements(new, domain)[0]]);
    }
    if domain.damped {
        pairs.push([node.moved(0.0, -gap), new.moved(0.0, gap)]);
    }
    pairs
}

/// The same free nodes, scattered round where they are: once for each node and each of several spreads.
pub fn restarts(nodes: &[Node], domain: &Domain) -> Vec<Vec<Node>> {
    let [first, _, ..] = nodes else { return Vec::new() };
    let mean = |value: &dyn Fn(&Node) -> f64| nodes.iter().map(value).sum::<f64>() / nodes.len() as f64;
    let centre = first.moved(
        mean(&|node| offset(node.angle, first.angle)),
        mean(&|node| node.decay - first.decay),
    );
    let spread = nodes
        .iter()
        .map(|node| node.distance(&centre))
        .fold(0.02 * domain.width(&centre), f64::max);
    let mut draws = (1u32..).map(|index| 2.0 * (GOLDEN * f64::from(index * index)).fract() - 1.0);
    let mut scatter = |node: &Node, size: f64| {
        let mut draw = |free: bool| if free { size * draws.next().unwrap_or(0.0) } else { 0.0 };
        let angle = if node.on_axis {
            node.angle
        } else {
            centre.angle + draw(true)
        };
        Node {
            angle,
            decay: centre.decay + draw(domain.damped),
            ..*node
        }
    };
    let spreads = nodes.iter().flat_map(|_| sizes().skip(1));
    spreads
        .map(|size| nodes.iter().map(|node| scatter(node, size * spread)).collect())
        .collect()
}

/// The same free nodes with one multiple node moved, or exchanged with another of other multiplicity. A polynomial
/// can make up for a shift of its node, so such a node has several places that fit nearly as well.
pub fn nudges(nodes: &[Node], domain: &Domain) -> Vec<Vec<Node>> {
    let mut starts = Vec::new();
    for (index, node) in nodes.iter().enumerate().filter(|(_, node)| node.multiplicity > 1) {
        let room = gap(nodes, index).min(2.0 * domain.width(node));
        for share in sizes()
            .take_while(|&size| size < 2.0)
            .flat_map(|share| [share, -share])
            .filter(|_| !node.on_axis)
        {
            let mut moved = nodes.to_vec();
            moved[index].angle += share * room;
            starts.push(moved);
        }
        for other in (0..nodes.len()).filter(|&other| nodes[other].multiplicity < node.multiplicity) {
            let mut exchanged = nodes.to_vec();
            (exchanged[index].multiplicity, exchanged[other].multiplicity) =
                (nodes[other].multiplicity, node.multiplicity);
            starts.push(exchanged);
        }
    }
    starts
}
