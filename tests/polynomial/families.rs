//! The standard families of test systems, and Hankel systems, as text. The benchmarks use them too.

use decimated_homotopy::Complex64;

fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

pub fn cyclic(n: usize) -> Vec<String> {
    let product = |first: usize, len: usize| join((first..first + len).map(|j| format!("x{}", j % n)), "*");
    let sums = (1..n).map(|len| join((0..n).map(|first| product(first, len)), " + "));
    sums.chain([product(0, n) + " - 1"]).collect()
}

pub fn noon(n: usize) -> Vec<String> {
    let others = |i: usize| join((0..n).filter(|&j| j != i).map(|j| format!("x{i}*x{j}^2")), " + ");
    (0..n).map(|i| format!("{} - 1.1*x{i} + 1", others(i))).collect()
}

/// In `n + 1` variables.
pub fn katsura(n: usize) -> Vec<String> {
    let n = n as i32;
    let products = |k: i32| join((k - n..=n).map(|i| format!("x{}*x{}", i.abs(), (k - i).abs())), " + ");
    let sum = join((-n..=n).map(|i| format!("x{}", i.abs())), " + ");
    (0..n)
        .map(|k| format!("{} - x{k}", products(k)))
        .chain([sum + " - 1"])
        .collect()
}

pub fn eco(n: usize) -> Vec<String> {
    let products = |k: usize| join((1..n - k).map(|i| format!(" + x{i}*x{}*x{n}", i + k)), "");
    let sum = join((1..n).map(|i| format!("x{i}")), " + ");
    (1..n)
        .map(|k| format!("x{k}*x{n}{} - {k}", products(k)))
        .chain([sum + " + 1"])
        .collect()
}

pub fn reimer(n: usize) -> Vec<String> {
    let terms = |degree: usize| join((0..n).map(|j| format!(" {} 2*x{j}^{degree}", ["+", "-"][j % 2])), "");
    (2..n + 2).map(|degree| format!("-1{}", terms(degree))).collect()
}

/// Equation `k` is the product of `(shift - x_j)^shape[j]`, applied to the moments from the `k`-th on.
pub fn hankel(moments: &[Complex64], shape: &[u32]) -> Vec<String> {
    // The weight, the power of the shift, and the monomial.
    let mut terms = vec![(1.0, 0, String::new())];
    for (j, &multiplicity) in shape.iter().enumerate() {
        let factor = |power: u32| {
            let binomial: f64 = (0..power)
                .map(|i| -f64::from(multiplicity - i) / f64::from(i + 1))
                .product();
            let monomial = if power == 0 {
                String::new()
            } else {
                format!("*x{j}^{power}")
            };
            terms.iter().map(move |(weight, shift, earlier): &(f64, u32, String)| {
                (
                    weight * binomial.round(),
                    shift + multiplicity - power,
                    format!("{earlier}{monomial}"),
                )
            })
        };
        terms = (0..=multiplicity).flat_map(factor).collect();
    }
    let term = |k: usize, (weight, shift, monomial): &(f64, u32, String)| {
        let Complex64 { re, im } = moments[k + *shift as usize] * weight;
        format!("({re:.17e}{im:+.17e}*i){monomial}")
    };
    (0..shape.len())
        .map(|k| join(terms.iter().map(|each| term(k, each)), "\n + "))
        .collect()
}
