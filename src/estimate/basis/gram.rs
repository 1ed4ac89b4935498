//! The inner products of a model's columns over the samples.
//!
//! Without weights they are geometric sums, so that a joint step for `s` nodes costs `N s + s^3` and not `N s^2`.

use num_complex::Complex64;

use crate::error::{Result, try_filled, try_make_room};
use crate::estimate::problem::{Budget, Domain, Node, components, offset, order};
use crate::kernels::{Products, Record, power, weighted_products};
use crate::limits::MAX_MULTIPLICITY;

/// The sums that one pair of nodes can need.
const MOST_POWERS: usize = 2 * MAX_MULTIPLICITY as usize + 1;

/// A column: a node's wave times a power of `k / N` and a factor. A real record sees the real part.
#[derive(Clone, Copy, Debug)]
pub struct Jet {
    pub node: usize,
    pub power: usize,
    pub factor: Complex64,
}

#[derive(Default)]
pub struct Gram {
    real: bool,
    /// Where the powers of each pair begin, in the order of [`weighted_products`].
    starts: Vec<usize>,
    products: Vec<Products>,
    /// Each node's wave at the second sample, and at the first past the end.
    ends: Vec<[Complex64; 2]>,
}

impl Gram {
    pub fn compute(&mut self, record: &Record, nodes: &[Node], domain: &Domain, budget: &Budget) -> Result<()> {
        self.compute_from(0, record, nodes, domain, budget)
    }

    /// The same where the first `kept` nodes are those of the last call.
    pub fn compute_from(
        &mut self,
        kept: usize,
        record: &Record,
        nodes: &[Node],
        domain: &Domain,
        budget: &Budget,
    ) -> Result<()> {
        let pairs = || (kept..nodes.len()).flat_map(|second| (0..=second).map(move |first| (first, second)));
        let kept_pairs = kept * (kept + 1) / 2;
        let kept_products = self.starts.get(kept_pairs).copied().unwrap_or(self.products.len());
        let mut total = kept_products;
        self.real = domain.real;
        self.starts.truncate(kept_pairs);
        self.starts.extend(pairs().map(|(first, second)| {
            let start = total;
            total += nodes[first].multiplicity + nodes[second].multiplicity + 1;
            start
        }));
        let count = total - kept_products;
        self.products.truncate(kept_products);
        try_make_room(&mut self.products, count)?;
        self.products.resize(total, Products::default());
        if let Some(weights) = record.weights() {
            budget.spend(count * record.len() / 2);
            let unused = try_filled(Complex64::ZERO, order(nodes))?;
            let weights = &weights.values()[..record.len()];
            weighted_products(
                weights,
                &components(nodes, &unused),
                kept,
                domain.length(),
                &mut self.products[kept_products..],
            );
            return Ok(());
        }
        budget.spend(100 * count + 2000 * (nodes.len() - kept));
        self.ends.truncate(kept);
        self.ends.extend(
            nodes[kept..]
                .iter()
                .map(|node| [1, record.len()].map(|k| power(node.angle, node.decay, k))),
        );
        let ends = &self.ends;
        let span = domain.length();
        let mut sums = [Complex64::ZERO; MOST_POWERS];
        for ((first, second), &start) in pairs().zip(&self.starts[kept_pairs..]) {
            let [u, v] = [&nodes[first], &nodes[second]];
            let decay = u.decay + v.decay;
            let sums = &mut sums[..=u.multiplicity + v.multiplicity];
            let slots = &mut self.products[start..];
            let direct = [0, 1].map(|end| ends[first][end].conj() * ends[second][end]);
            power_sums(
                Complex64::new(-decay, offset(v.angle, u.angle)),
                direct,
                record.len(),
                span,
                sums,
            );
            slots.iter_mut().zip(&*sums).for_each(|(slot, sum)| slot.direct = *sum);
            if domain.real {
                let mirrored = [0, 1].map(|end| ends[first][end] * ends[second][end]);
                power_sums(
                    Complex64::new(-decay, offset(v.angle, -u.angle)),
                    mirrored,
                    record.len(),
                    span,
                    sums,
                );
                slots
                    .iter_mut()
                    .zip(&*sums)
                    .for_each(|(slot, sum)| slot.mirrored = *sum);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn products(&self, first: &Jet, second: &Jet) -> Products {
        self.products[self.starts[second.node * (second.node + 1) / 2 + first.node] + first.power + second.power]
    }

    #[inline(always)]
    pub fn product(&self, first: &Jet, second: &Jet) -> f64 {
        let (first, second) = if first.node <= second.node {
            (first, second)
        } else {
            (second, first)
        };
        real_product(self.products(first, second), first.factor, second.factor, self.real)
    }

    /// The size to which the rounding errors of a column's products are in proportion.
    #[inline(always)]
    pub fn length(&self, jet: &Jet) -> f64 {
        (self.products(jet, jet).direct.re * jet.factor.norm_sqr() * if self.real { 0.5 } else { 1.0 }).sqrt()
    }
}

/// The inner product of two waves times these factors, or with `real` that of their real parts.
#[inline(always)]
pub(super) fn real_product(products: Products, first: Complex64, second: Complex64, real: bool) -> f64 {
    let direct = first.conj() * products.direct;
    if real {
        0.5 * ((direct + first * products.mirrored) * second).re
    } else {
        (direct * second).re
    }
}

/// `sum_k (k / span)^l q^k` over `k < len` for each `l`, where `q = exp(exponent)`, and `powers` are `q` and `q^len`.
fn power_sums(exponent: Complex64, powers: [Complex64; 2], len: usize, span: f64, sums: &mut [Complex64]) {
    // Below this, subtracting 1 from `q` would lose more than two digits.
    let is_near_one = exponent.l1_norm() < 0.01;
    let less_one = if is_near_one { exp_m1(exponent) } else { powers[0] - 1.0 };
    let step = 1.0 / span;
    let mut shifted = [Complex64::ZERO; MOST_POWERS];
    if less_one.norm_sqr() * (len as f64).powi(2) < (sums.len() as f64).powi(2) {
        return sum_by_doubling(less_one, len, step, sums);
    }
    // The sum from 1 to `len` is `q` times the shifted one, and differs from that from 0 by its two ends.
    let inverse = less_one.inv();
    let mut end = powers[1];
    for degree in 0..sums.len() {
        // `shifted[j]` sums `t^(degree - j) (t + step)^j`, without its multiple of the sum that is sought.
        let mut lower = Complex64::ZERO;
        for slot in &mut shifted[..degree] {
            (*slot, lower) = (lower, lower + *slot * step);
        }
        shifted[degree] = lower;
        sums[degree] = (end - f64::from(degree == 0) - powers[0] * lower) * inverse;
        shifted[..=degree].iter_mut().for_each(|slot| *slot += sums[degree]);
        end *= len as f64 * step;
    }
}

/// The same where the recurrence would cancel: the sums over `2n` samples follow from those over `n`.
fn sum_by_doubling(less_one: Complex64, len: usize, step: f64, sums: &mut [Complex64]) {
    let mut count = 0.0;
    let mut end_less_one = Complex64::ZERO;
    let mut shifted = [Complex64::ZERO; MOST_POWERS];
    sums.fill(Complex64::ZERO);
    for bit in (0..=len.ilog2()).rev() {
        shifted[..sums.len()].copy_from_slice(sums);
        for first in 1..sums.len() {
            for degree in (first..sums.len()).rev() {
                shifted[degree] += shifted[degree - 1] * (count * step);
            }
        }
        sums.iter_mut()
            .zip(&shifted)
            .for_each(|(sum, shifted)| *sum += (end_less_one + 1.0) * shifted);
        (count, end_less_one) = (2.0 * count, end_less_one * (end_less_one + 2.0));
        if len >> bit & 1 == 1 {
            let mut term = end_less_one + 1.0;
            for sum in sums.iter_mut() {
                (*sum, term) = (*sum + term, term * (count * step));
            }
            (count, end_less_one) = (count + 1.0, end_less_one + less_one + end_less_one * less_one);
        }
    }
}

/// `exp(value) - 1` for a value under 0.01, by its series.
fn exp_m1(value: Complex64) -> Complex64 {
    (1..=7).rev().fold(Complex64::ZERO, |sum, term| {
        (sum + 1.0) * value * (1.0 / f64::from(term))
    })
}
