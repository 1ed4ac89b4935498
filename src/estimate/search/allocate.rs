//! Shares the multiplicities asked for among the clusters, by dynamic programming over those used so far.

use std::collections::BTreeMap;

use super::menu::Menu;
use super::problem::Problem;
use super::tally::Tally;

/// Only requests with many different multiplicities reach this many states. The best are kept.
const MOST_STATES: usize = 1024;

/// The best way to use some multiplicities on the first few clusters.
#[derive(Clone, Copy)]
struct State {
    used: Tally,
    score: f64,
    previous: usize,
    choice: usize,
}

/// A candidate from each menu, for the lowest total score. With `insist`, placing more nodes comes first.
pub fn allocate(problem: &Problem, menus: &[Menu], insist: bool) -> Vec<usize> {
    let mut layers = vec![vec![State { used: Tally::default(), score: 0.0, previous: 0, choice: 0 }]];
    for menu in menus {
        let options = options(problem, menu);
        let mut reached: BTreeMap<Tally, State> = BTreeMap::new();
        for (previous, state) in layers[layers.len() - 1].iter().enumerate() {
            for (&tally, &(score, choice)) in &options {
                let next = State { used: state.used.plus(tally), score: state.score + score, previous, choice };
                if problem.wanted.is_none_or(|wanted| wanted.contains(next.used)) {
                    let best = reached.entry(next.used).or_insert(next);
                    *best = if next.score < best.score { next } else { *best };
                }
            }
        }
        let mut layer: Vec<State> = reached.into_values().collect();
        let placed = |state: &State| if insist { state.used.nodes() } else { 0 };
        layer.sort_by(|a, b| placed(b).cmp(&placed(a)).then(a.score.total_cmp(&b.score)));
        layer.truncate(MOST_STATES);
        if layer.is_empty() {
            return vec![0; menus.len()];
        }
        layers.push(layer);
    }
    let (mut choices, mut index) = (vec![0; menus.len()], 0);
    for (choice, layer) in choices.iter_mut().zip(&layers[1..]).rev() {
        (*choice, index) = (layer[index].choice, layer[index].previous);
    }
    choices
}

/// For each use of the multiplicities, the best candidate and its score relative to the present fit's.
fn options(problem: &Problem, menu: &Menu) -> BTreeMap<Tally, (f64, usize)> {
    let mut options = BTreeMap::new();
    for (choice, candidate) in menu.candidates.iter().enumerate() {
        let used = if problem.wanted.is_some() { Tally::of_sought(&candidate.terms) } else { Tally::default() };
        let score = menu.score(problem, choice) - menu.score(problem, 0);
        let best = options.entry(used).or_insert((score, choice));
        *best = if score < best.0 { (score, choice) } else { *best };
    }
    options
}
