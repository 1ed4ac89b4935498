//! The start system `g_i = prod_G (L_iG(x)^d_iG - 1)`, where `L_iG` is a generic linear form in the variables of
//! group `G`, and `d_iG` the degree of equation `i` in them. With one group, `L_i` needs only variable `i`.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;
use pulp::Simd;

use super::partition::Partition;
use crate::homotopy::{Complex, Rows};
use crate::limits::MAX_VARIABLES;
use crate::polynomial::algebra::generic;

/// Where the generic turns of the variables begin, past those of the factors.
const TURNS: usize = MAX_VARIABLES * MAX_VARIABLES;

/// A total-degree or multi-homogeneous start system, whichever has fewer solutions.
pub struct Products {
    partition: Partition,
    /// The factors of each equation, in the order of the groups.
    equations: Vec<Vec<Factor>>,
}

struct Factor {
    group: usize,
    degree: usize,
    form: Vec<(usize, Complex64)>,
}

impl Products {
    pub(super) fn new(partition: Partition) -> Self {
        let (count, n_groups) = (partition.degrees[0].len(), partition.groups.len());
        let factor = |equation: usize, group: usize| {
            let members = if n_groups == 1 {
                1 << equation
            } else {
                partition.groups[group]
            };
            // Rows of a Fourier matrix. Random ones are now and then nearly parallel, which puts a start far out.
            let lead = generic(equation * n_groups + group) / f64::from(members.count_ones()).sqrt();
            let weight = |rank: usize| lead * Complex64::cis(TAU * (equation * rank) as f64 / count as f64);
            let variables = (0..count).filter(|variable| members >> variable & 1 == 1);
            let form = variables
                .enumerate()
                .map(|(rank, variable)| (variable, weight(rank) * generic(TURNS + variable)))
                .collect();
            Factor {
                group,
                degree: partition.degrees[group][equation],
                form,
            }
        };
        let factors = |equation| {
            (0..n_groups)
                .map(|group| factor(equation, group))
                .filter(|f| f.degree > 0)
                .collect()
        };
        Self {
            equations: (0..count).map(factors).collect(),
            partition,
        }
    }

    pub fn path_count(&self) -> usize {
        self.partition.path_count() as usize
    }

    /// The point at which the factors that a path chooses vanish.
    pub fn solution(&self, path: usize) -> Vec<Complex64> {
        let count = self.equations.len();
        let (mut forms, mut values) = (DMatrix::zeros(count, count), DVector::zeros(count));
        for (equation, (group, root)) in self.partition.choices(path).enumerate() {
            for factor in self.equations[equation].iter().filter(|factor| factor.group == group) {
                factor
                    .form
                    .iter()
                    .for_each(|&(variable, weight)| forms[(equation, variable)] = weight);
                values[equation] = Complex64::cis(TAU * root as f64 / factor.degree as f64);
            }
        }
        forms.lu().solve_mut(&mut values);
        values.data.into()
    }

    #[inline(always)]
    pub fn scratch_len(&self) -> usize {
        2 * self.partition.groups.len()
    }

    /// Writes the values and the Jacobian into `rows`.
    #[inline(always)]
    pub fn evaluate<S: Simd>(&self, simd: S, point: &[Complex<S>], rows: &mut Rows<S>, scratch: &mut [Complex<S>]) {
        let (zero, one) = (
            Complex::splat(simd, Complex64::ZERO),
            Complex::splat(simd, Complex64::ONE),
        );
        let (values, slopes) = scratch.split_at_mut(self.partition.groups.len());
        for (equation, factors) in self.equations.iter().enumerate() {
            let mut before = one;
            for (k, factor) in factors.iter().enumerate() {
                let mut form = zero;
                for &(variable, weight) in &factor.form {
                    form = form.add_product(Complex::splat(simd, weight), point[variable]);
                }
                let lower = form.power(factor.degree - 1);
                values[k] = lower * form - one;
                slopes[k] = before * lower * Complex::splat(simd, (factor.degree as f64).into());
                before = before * values[k];
            }
            *rows.value(equation) = before;
            for variable in 0..point.len() {
                *rows.jacobian(equation, variable) = zero;
            }
            let mut after = one;
            for (k, factor) in factors.iter().enumerate().rev() {
                let slope = slopes[k] * after;
                for &(variable, weight) in &factor.form {
                    *rows.jacobian(equation, variable) = slope * Complex::splat(simd, weight);
                }
                after = after * values[k];
            }
        }
    }
}
