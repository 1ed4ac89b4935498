//! Groups the variables so that the multi-homogeneous Bezout number, the number of paths, is small.
//!
//! One group gives the total degree. There are too many partitions to try, so single variables are moved between
//! groups while that helps, from three starts, and for no longer than the paths themselves would take.

use std::collections::BTreeMap;

use crate::limits::MAX_SYSTEM_PATHS;
use crate::polynomial::algebra::terms::Polynomial;

/// A set of variables, a bit for each.
pub type Group = u64;

/// The largest table of counts: enough for 16 groups of one variable.
const MAX_STATES: usize = 1 << 16;
/// The entries of tables and terms that the search may visit for each path. A path costs several times that.
const EFFORT: f64 = 1000.0;
/// The same in all, which keeps a refusal prompt.
const MAX_EFFORT: f64 = 20.0 * MAX_SYSTEM_PATHS as f64;

/// Groups of variables, and the ways to give each equation to a group so that each gets one for every variable.
pub struct Partition {
    pub groups: Vec<Group>,
    /// By group, then by equation.
    pub degrees: Vec<Vec<usize>>,
    /// A state says how many equations each group has still to get, with these place values.
    places: Vec<usize>,
    /// The start solutions that complete each state.
    counts: Vec<f64>,
}

impl Partition {
    /// The best partition found. One with no paths is passed over: it would hide roots that are not isolated.
    pub fn search(equations: &[Polynomial]) -> Self {
        let mut search = Search {
            equations,
            degrees: BTreeMap::new(),
            effort: 0.0,
        };
        let everything = vec![Group::MAX >> (Group::BITS as usize - equations.len())];
        let singles = (0..equations.len()).map(|variable| 1 << variable).collect();
        let mut best = search.count(everything.clone());
        for seed in [colouring(equations), singles, everything] {
            let mut current = search.count_if_small(seed, best.path_count());
            while let Some(partition) = current {
                current = search.improve(&partition, best.path_count());
                if partition.path_count() < best.path_count() {
                    best = partition;
                }
            }
        }
        best
    }

    pub fn path_count(&self) -> f64 {
        self.counts[self.counts.len() - 1]
    }

    /// For each equation of a start solution, its group and which of that group's `degree` factors vanishes.
    pub fn choices(&self, path: usize) -> impl Iterator<Item = (usize, usize)> {
        let (mut rank, mut state) = (path, self.counts.len() - 1);
        (0..self.degrees[0].len()).map(move |equation| {
            for group in (0..self.groups.len()).filter(move |&group| self.vacancies(state, group) > 0) {
                let (degree, rest) = (self.degrees[group][equation], state - self.places[group]);
                let share = (degree as f64 * self.counts[rest]) as usize;
                if rank < share {
                    let factor = rank % degree;
                    (rank, state) = (rank / degree, rest);
                    return (group, factor);
                }
                rank -= share;
            }
            unreachable!("the shares add up to the path count")
        })
    }

    fn vacancies(&self, state: usize, group: usize) -> usize {
        state % self.places[group + 1] / self.places[group]
    }
}

struct Search<'a> {
    equations: &'a [Polynomial],
    degrees: BTreeMap<Group, Vec<usize>>,
    effort: f64,
}

impl Search<'_> {
    /// The first move of one variable that lowers the path count.
    fn improve(&mut self, from: &Partition, paths: f64) -> Option<Partition> {
        let targets = from.groups.len() + 1;
        let moves = (0..self.equations.len()).flat_map(|variable| (0..targets).map(move |to| (1 << variable, to)));
        moves.into_iter().find_map(|(variable, to): (Group, usize)| {
            let mut groups: Vec<Group> = from.groups.iter().map(|group| group & !variable).chain([0]).collect();
            groups[to] |= variable;
            groups.retain(|&group| group != 0);
            self.count_if_small(groups, paths)
                .filter(|moved| moved.path_count() < from.path_count())
        })
    }

    fn count_if_small(&mut self, groups: Vec<Group>, paths: f64) -> Option<Partition> {
        let states: f64 = groups.iter().map(|group| f64::from(group.count_ones() + 1)).product();
        let affordable = states <= MAX_STATES as f64 && self.effort < (EFFORT * paths).min(MAX_EFFORT);
        affordable
            .then(|| self.count(groups))
            .filter(|partition| partition.path_count() > 0.0)
    }

    fn count(&mut self, groups: Vec<Group>) -> Partition {
        let degrees = groups.iter().map(|&group| self.degrees_in(group)).collect();
        let mut places = vec![1];
        groups
            .iter()
            .for_each(|group| places.push(places[places.len() - 1] * (group.count_ones() as usize + 1)));
        let (n_groups, n_states) = (groups.len(), places[groups.len()]);
        let mut partition = Partition {
            groups,
            degrees,
            places,
            counts: vec![1.0],
        };
        for state in 1..n_states {
            let left: usize = (0..n_groups).map(|group| partition.vacancies(state, group)).sum();
            let open = (0..n_groups).filter(|&group| partition.vacancies(state, group) > 0);
            let ways = |group: usize| {
                let degree = partition.degrees[group][self.equations.len() - left];
                degree as f64 * partition.counts[state - partition.places[group]]
            };
            partition.counts.push(open.map(ways).sum());
        }
        self.effort += (n_states * n_groups) as f64;
        partition
    }

    fn degrees_in(&mut self, group: Group) -> Vec<usize> {
        let degree = |equation: &Polynomial| {
            self.effort += (equation.n_terms() * self.equations.len()) as f64;
            let within = |&(variable, _): &(usize, usize)| group >> variable & 1 == 1;
            let degrees = equation
                .terms()
                .map(|(term, _)| term.powers().filter(within).map(|power| power.1).sum());
            degrees.max().unwrap_or(0)
        };
        self.degrees
            .entry(group)
            .or_insert_with(|| self.equations.iter().map(degree).collect())
            .clone()
    }
}

/// Groups in which no two variables share a term, as in a bilinear system.
fn colouring(equations: &[Polynomial]) -> Vec<Group> {
    let mut neighbours: Vec<Group> = vec![0; equations.len()];
    for (monomial, _) in equations.iter().flat_map(Polynomial::terms) {
        let present = monomial.variables();
        monomial
            .powers()
            .for_each(|(variable, _)| neighbours[variable] |= present);
    }
    let mut groups: Vec<Group> = Vec::new();
    for (variable, neighbours) in neighbours.iter().enumerate() {
        match groups.iter_mut().find(|group| **group & neighbours == 0) {
            Some(group) => *group |= 1 << variable,
            None => groups.push(1 << variable),
        }
    }
    groups
}
