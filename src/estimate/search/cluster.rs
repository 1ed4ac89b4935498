//! Groups nodes that are too alike to be fitted apart, and gives each group a window.

use std::f64::consts::PI;
use std::rc::Rc;

use super::extent::{Extent, View, is_short};
use super::problem::{Arc, Problem};
use super::tally::Tally;
use super::term::{Role, Term, offset, wrap};
use super::window::Window;
use crate::error::Result;

/// Two simple nodes closer than this, in [`separation`], correlate by more than a quarter. That is 2.5 bins.
const CLOSE: f64 = 4.0;

/// A group reaches farther as its order grows, up to this order.
const FARTHEST_ORDER: usize = 4;

/// The search of a cluster grows steeply with its nodes. Larger groups are split at their widest gaps,
/// unless those are under a bin, and the joint polish couples the parts.
const MOST_NODES: usize = 8;

/// Interference only has to be absorbed, so its groups are kept smaller still.
const MOST_INTERFERERS: usize = 4;

/// The parameters by which a search may enrich a cluster: two double nodes, or one larger.
const MOST_GROWTH: usize = 6;

#[derive(Clone)]
pub struct Cluster {
    pub window: Rc<Window>,
    pub terms: Vec<Term>,
    /// Lines of the residual, where a node might be added.
    pub seeds: Vec<Term>,
}

pub fn all_terms(clusters: &[Cluster]) -> Vec<Term> {
    clusters.iter().flat_map(|cluster| &cluster.terms).copied().collect()
}

/// What the record holds for one cluster, once the others are subtracted.
pub fn isolate(problem: &Problem, clusters: &[Cluster], index: usize, data: &mut Vec<f64>) {
    let others = clusters[..index].iter().chain(&clusters[index + 1..]).flat_map(|cluster| &cluster.terms);
    problem.effort.spend(others.clone().count() * (1000 + 60 * clusters[index].window.rows));
    clusters[index].window.isolate(&clusters[index].terms, others, data);
}

/// Sorts terms and seeds into clusters. A window of `earlier` is used again where it still serves.
pub fn group(problem: &Problem, terms: &[Term], seeds: &[Term], earlier: &[Cluster]) -> Result<Vec<Cluster>> {
    let members: Vec<Term> = terms.iter().chain(seeds).copied().collect();
    let mut clusters = Vec::new();
    for indices in link(problem, &members, terms.len()) {
        let pick = |indices: &[usize]| indices.iter().map(|&index| members[index]).collect::<Vec<_>>();
        let extent = extent_of(problem, &pick(&indices));
        let serves = |window: &&Rc<Window>| window.extent.covers(&extent) && window.rows <= 2 * extent.rows(problem);
        let window = match earlier.iter().map(|cluster| &cluster.window).find(serves) {
            Some(window) => window.clone(),
            None => Rc::new(Window::new(problem, extent.with_slack())),
        };
        let (own, new) = indices.split_at(indices.partition_point(|&index| index < terms.len()));
        clusters.push(Cluster { window, terms: pick(own), seeds: pick(new) });
        problem.progress.poll()?;
    }
    Ok(clusters)
}

/// About twice the inverse of the correlation between two waves, and zero for equal ones.
fn separation(problem: &Problem, first: &Term, second: &Term) -> f64 {
    let width = |term: &Term| term.decay.abs() + 2.0 / problem.length();
    first.distance(second) / (2.0 * (width(first) * width(second)).sqrt())
}

fn order(members: &[Term]) -> usize {
    members.iter().map(|member| member.multiplicity).sum()
}

fn closeness(first_order: usize, second_order: usize) -> f64 {
    CLOSE * ((first_order * second_order).min(FARTHEST_ORDER * FARTHEST_ORDER) as f64).sqrt()
}

/// Single linkage, closest pairs first. Members from `n_terms` on are seeds. Each group's indices ascend.
fn link(problem: &Problem, members: &[Term], n_terms: usize) -> Vec<Vec<usize>> {
    let farthest = if is_short(problem) { f64::INFINITY } else { closeness(FARTHEST_ORDER, FARTHEST_ORDER) };
    let mut pairs: Vec<(f64, usize, usize)> = (0..members.len())
        .flat_map(|second| {
            (0..second).map(move |first| (separation(problem, &members[first], &members[second]), first, second))
        })
        .filter(|pair| pair.0 < farthest)
        .collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut groups: Vec<Vec<usize>> = (0..members.len()).map(|index| vec![index]).collect();
    let mut owner: Vec<usize> = (0..members.len()).collect();
    let mut merged = true;
    while std::mem::take(&mut merged) {
        for &(gap, first, second) in &pairs {
            let (kept, absorbed) = (owner[first], owner[second]);
            let order_of = |group: usize| groups[group].iter().map(|&index| members[index].multiplicity).sum();
            if kept == absorbed || gap >= closeness(order_of(kept), order_of(absorbed)) && !is_short(problem) {
                continue;
            }
            let mut indices = [&groups[kept][..], &groups[absorbed][..]].concat();
            indices.sort_unstable();
            let joined: Vec<Term> = indices.iter().map(|&index| members[index]).collect();
            let most =
                if joined.iter().all(|term| term.role == Role::Interference) { MOST_INTERFERERS } else { MOST_NODES };
            let nodes = indices.partition_point(|&index| index < n_terms);
            if nodes <= if gap < 1.0 { 2 * most } else { most } && extent_of(problem, &joined).fits(problem) {
                indices.iter().for_each(|&index| owner[index] = kept);
                (groups[kept], groups[absorbed], merged) = (indices, Vec::new(), true);
            }
        }
    }
    groups.retain(|group| !group.is_empty());
    groups
}

/// A real record's nodes are fitted together with their mirror images if those are near, and one window holds both.
fn extent_of(problem: &Problem, members: &[Term]) -> Extent {
    if !problem.record.is_real() {
        return extent_in(View::Complex, problem, members);
    }
    let from_image = |term: &Term| separation(problem, term, &term.moved(-2.0 * term.angle, 0.0));
    let gap = members.iter().map(from_image).fold(f64::INFINITY, f64::min);
    let mirrored = extent_in(View::Mirrored, problem, members);
    if gap < CLOSE || gap < closeness(order(members), order(members)) && mirrored.fits(problem) {
        return mirrored;
    }
    extent_in(View::OneSided, problem, members)
}

fn extent_in(view: View, problem: &Problem, members: &[Term]) -> Extent {
    let offsets = members.iter().map(|member| offset(member.angle, members[0].angle));
    let (low, high) = offsets.fold((0.0f64, 0.0f64), |(low, high), offset| (low.min(offset), high.max(offset)));
    let mut arc = Arc { centre: wrap(members[0].angle + 0.5 * (low + high)), reach: 0.5 * (high - low) };
    if view == View::Mirrored {
        let centre = if arc.centre.abs() < PI / 2.0 { 0.0 } else { PI };
        arc = Arc { centre, reach: arc.reach + offset(arc.centre, centre).abs() };
    }
    let decays = members.iter().map(|member| member.decay);
    let (slowest, fastest) =
        decays.fold((f64::INFINITY, 0.0f64), |(low, high), decay| (low.min(decay), high.max(decay.abs())));
    arc.reach = (arc.reach + problem.margin * problem.bin() + 1.5 * fastest).min(PI);
    let most_decay = if problem.damped { 2.5 * fastest + problem.bin() } else { fastest };
    let present = Tally::of_sought(members);
    let growth = match problem.wanted {
        Some(wanted) if problem.band.is_none() => {
            wanted.minus(present).multiplicities().map(|d| d + 1).sum::<usize>().min(MOST_GROWTH)
        }
        _ => MOST_GROWTH,
    };
    let parameters = order(members) + members.len() + growth;
    Extent { view, arc, least_decay: 0.7 * slowest.max(0.0), most_decay, parameters }
}
