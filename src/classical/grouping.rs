//! Splits eigenvalues into groups as large as the multiplicities, with the least spread about their means.
//!
//! This is k-means with the sizes given. Plain k-means would ignore them, and would need random starts.

use std::cmp::Reverse;

use num_complex::Complex64;

/// The choices of the first group that are followed up, tightest first.
const MAX_STARTS: usize = 16;
/// Exchanges settle within a few sweeps. The bound is for ties that rounding keeps reopening.
const MAX_SWEEPS: usize = 30;

type Group = Vec<Complex64>;

/// The mean of each group. The sizes sum to the number of values.
pub fn group_means(values: &[Complex64], sizes: &[usize]) -> Vec<Complex64> {
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_key(|&index| Reverse(sizes[index]));
    let starts = if sizes[order[0]] == 1 {
        1
    } else {
        values.len().min(MAX_STARTS)
    };
    let splits = (0..starts).map(|start| {
        let (mut rest, mut groups) = (values.to_vec(), vec![Group::new(); sizes.len()]);
        for (turn, &index) in order.iter().enumerate() {
            groups[index] = take_group(&mut rest, sizes[index], if turn == 0 { start } else { 0 });
        }
        exchange(&mut groups);
        (groups.iter().map(|group| spread(group)).sum::<f64>(), groups)
    });
    let best = splits
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, groups)| groups)
        .unwrap_or_default();
    best.iter().map(|group| mean(group)).collect()
}

/// Removes a value with its nearest neighbours: the tightest such group, or the one that many ranks behind it.
fn take_group(rest: &mut Group, size: usize, rank: usize) -> Group {
    let gather = |values: &mut [Complex64], seed: Complex64| {
        values.select_nth_unstable_by(size - 1, |a, b| (a - seed).norm_sqr().total_cmp(&(b - seed).norm_sqr()));
        spread(&values[..size])
    };
    if size > 1 {
        let mut seeds: Vec<(f64, Complex64)> = rest
            .clone()
            .into_iter()
            .map(|seed| (gather(rest, seed), seed))
            .collect();
        seeds.sort_by(|a, b| a.0.total_cmp(&b.0));
        gather(rest, seeds[rank].1);
    }
    rest.drain(..size).collect()
}

/// Swaps values between two groups while that tightens them.
fn exchange(groups: &mut [Group]) {
    for _ in 0..MAX_SWEEPS {
        let mut settled = true;
        for index in 1..groups.len() {
            let (earlier, later) = groups.split_at_mut(index);
            for other in earlier {
                settled &= !swap_best(other, &mut later[0]);
            }
        }
        if settled {
            return;
        }
    }
}

/// Makes the swap that lowers the spread most, if any does.
fn swap_best(first: &mut Group, second: &mut Group) -> bool {
    if first.len() + second.len() == 2 {
        return false;
    }
    let (gap, weight) = (
        mean(first) - mean(second),
        (first.len() as f64).recip() + (second.len() as f64).recip(),
    );
    let mut best = (0.0, 0, 0);
    for (i, j) in (0..first.len()).flat_map(|i| (0..second.len()).map(move |j| (i, j))) {
        let change = second[j] - first[i];
        let gain = 2.0 * (change.conj() * gap).re + weight * change.norm_sqr();
        if gain > best.0 {
            best = (gain, i, j);
        }
    }
    let (gain, i, j) = best;
    if gain > 0.0 {
        std::mem::swap(&mut first[i], &mut second[j]);
    }
    gain > 0.0
}

fn mean(group: &[Complex64]) -> Complex64 {
    group.iter().sum::<Complex64>() / group.len() as f64
}

fn spread(group: &[Complex64]) -> f64 {
    let centre = mean(group);
    group.iter().map(|value| (value - centre).norm_sqr()).sum()
}
