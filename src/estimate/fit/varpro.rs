//! The best coefficients for given nodes, and how the fit moves with them (Golub and Pereyra, with Kaufman's Jacobian).

use std::ops::Range;

use num_complex::Complex64;
use pulp::Simd;

use super::normal::{Fitted, NormalEquations, SAFE_RIDGE, add_weights};
use super::unknown::Unknown;
use crate::error::Result;
use crate::estimate::basis::{Basis, Workspace, is_short};
use crate::estimate::problem::{Budget, Domain, Node, order};
use crate::kernels::{Triangle, add_multiple, dot};

/// The rounding error of a fitted model, relative to the sizes of its columns times their weights.
const ROUNDING: f64 = 2.0 * f64::EPSILON;

/// What the coefficients achieve at some nodes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Evaluation {
    /// The residual's energy, with what the ridge adds. It includes the model's own rounding errors, or nodes would
    /// collide in order to fit those.
    pub cost: f64,
    /// The energies of all terms, each taken alone. It exceeds the record's where they cancel.
    pub size: f64,
    /// The energy of the model's rounding errors.
    pub rounding: f64,
    /// The error of the cost.
    pub blur: f64,
}

pub struct Varpro<'a> {
    pub basis: Basis<'a>,
    pub domain: Domain,
    pub budget: &'a Budget<'a>,
    pub unknowns: Vec<Unknown>,
    /// Channel after channel.
    pub coefficients: Vec<Complex64>,
    /// For each channel, the triangle of the coefficients' columns and then the unknowns'.
    pub channels: Vec<Triangle>,
    /// The triangle of the unknowns, for all channels together and with the coefficients following them.
    pub joint: Triangle,
    /// The share of each term's own energy that is added to the cost.
    pub ridge: f64,
    /// More than zero once the normal equations have failed, and the samples were too dear to factor.
    pub least_ridge: f64,
    /// See [`super::Goal::work_share`].
    pub work_share: f64,
    /// Tried first on the samples, until it fails for want of digits.
    normal: Option<NormalEquations>,
    workspace: Workspace,
    scratch: Vec<f64>,
}

impl<'a> Varpro<'a> {
    pub fn new(basis: Basis<'a>, domain: Domain, budget: &'a Budget<'a>) -> Self {
        let channels = vec![Triangle::default(); basis.channels()];
        let (unknowns, coefficients, joint, normal, workspace, scratch) = Default::default();
        let ridge = 0.0;
        let least_ridge = 0.0;
        let work_share = 1.0;
        Self {
            basis,
            domain,
            budget,
            unknowns,
            coefficients,
            channels,
            joint,
            ridge,
            least_ridge,
            work_share,
            normal,
            workspace,
            scratch,
        }
    }

    /// Makes room for nodes that are new to this problem, and moves them inside their limits.
    pub fn prepare(&mut self, nodes: &mut [Node]) {
        Unknown::list(nodes, &self.domain, self.basis.extent(), &mut self.unknowns);
        self.unknowns
            .iter()
            .for_each(|unknown| unknown.advance(nodes, &self.domain, 0.0));
        self.coefficients.clear();
        self.coefficients
            .resize(order(nodes) * self.channels.len(), Complex64::ZERO);
        self.workspace.first_top = self.domain.linear(nodes) + self.unknowns.len();
        self.scratch.resize(self.workspace.first_top + 1, 0.0);
        (self.ridge, self.least_ridge) = (0.0, 0.0);
        if matches!(self.basis, Basis::Samples(data) if !is_short(data.len())) {
            self.normal.get_or_insert_default();
        }
    }

    /// Sets the coefficients, and with `linearize` the triangles.
    pub fn evaluate(&mut self, nodes: &[Node], linearize: bool) -> Result<Evaluation> {
        evaluate(self, nodes, linearize)
    }

    /// The mean energy that the last fit left in a complex number of a summary's upper half, where its nodes have next
    /// to none. It gauges the noise even if the fit is poor.
    pub fn background(&self) -> f64 {
        let upper = &self.workspace.qr.target[self.workspace.rows / 2..self.workspace.rows];
        2.0 * upper.iter().map(|value| value * value).sum::<f64>() / upper.len() as f64
    }

    /// The cost and its error, or None if the samples should be factored instead.
    #[inline(always)]
    fn fit_by_normal_equations(&mut self, channel: usize, nodes: &[Node]) -> Result<Option<(f64, f64)>> {
        let Self {
            basis: Basis::Samples(data),
            normal: Some(normal),
            domain,
            budget,
            unknowns,
            ..
        } = self
        else {
            return Ok(None);
        };
        loop {
            let model = (nodes, &mut self.coefficients[..]);
            let settings = (&*domain, &unknowns[..], self.ridge);
            let fitted = normal.fit((data, channel), model, settings, &mut self.channels[channel], budget)?;
            let work = (domain.linear(nodes) + 2 * nodes.len()).pow(2) as f64 * data.numbers() as f64 / 4.0;
            match fitted {
                Some(Fitted { cost, error, is_sure }) if is_sure || self.least_ridge > 0.0 => {
                    return Ok(Some((cost, error)));
                }
                _ if self.least_ridge > 0.0 || work <= self.work_share * budget.allowance() => return Ok(None),
                _ => (self.ridge, self.least_ridge) = (self.ridge.max(SAFE_RIDGE), SAFE_RIDGE),
            }
            self.coefficients[channel * order(nodes)..][..order(nodes)].fill(Complex64::ZERO);
        }
    }

    #[inline(always)]
    fn fit_by_qr<S: Simd>(&mut self, simd: S, channel: usize, nodes: &[Node], linearize: bool) -> Result<f64> {
        let Self {
            basis,
            domain,
            budget,
            unknowns,
            workspace,
            ..
        } = self;
        let linear = workspace.first_top - unknowns.len();
        let triangle = &mut self.channels[channel];
        workspace.spare_rows = if self.ridge > 0.0 { linear } else { 0 };
        let outside = basis.write(simd, channel, nodes, domain, workspace, budget)?;
        let Workspace {
            qr,
            first_top,
            rows,
            spare_rows,
            ..
        } = workspace;
        for columns in coefficient_columns(nodes, domain).take(*spare_rows) {
            let mut energy = 0.0;
            for index in columns.clone() {
                let column = qr.column_mut(index);
                energy += dot(simd, column, column) / columns.len() as f64;
            }
            columns.for_each(|index| qr.column_mut(index)[*rows + index] = (self.ridge * energy).sqrt());
        }
        budget.spend(3000 + 20 * *rows * nodes.len() + first_top.pow(2) * (*rows + *spare_rows + 80) / 4);
        triangle.reset(*first_top)?;
        let cost = outside + qr.extend(simd, triangle, 0, linear);
        triangle.solve(&mut self.scratch[..linear]);
        let coefficients = &mut self.coefficients[channel * order(nodes)..][..order(nodes)];
        coefficients.fill(Complex64::ZERO);
        add_weights(nodes, domain, &self.scratch, coefficients);
        if linearize {
            for (index, unknown) in unknowns.iter().enumerate() {
                let factor = unknown.slope(nodes, domain) * coefficients[order(&nodes[..=unknown.node]) - 1];
                qr.combine(simd, linear + index, *first_top + 2 * unknown.node, factor);
            }
            qr.extend(simd, triangle, linear, *first_top);
        }
        Ok(cost)
    }

    /// Joins the channels' triangles of the unknowns.
    #[inline(always)]
    fn join<S: Simd>(&mut self, simd: S) -> Result<()> {
        let count = self.unknowns.len();
        let linear = self.workspace.first_top - count;
        self.joint.reset(count)?;
        self.budget
            .spend((self.channels.len() - 1) * count * count * (count / 4 + 20));
        for (channel, triangle) in self.channels.iter().enumerate() {
            for index in 0..count {
                let row = &triangle.row(linear + index)[linear..];
                if channel == 0 {
                    add_multiple(simd, 1.0, row, self.joint.row_mut(index));
                } else {
                    self.scratch[..=count].copy_from_slice(row);
                    self.joint.absorb(&mut self.scratch[..=count], index);
                }
            }
        }
        Ok(())
    }
}

/// The one or two columns of each coefficient. Its term's energy is taken from their mean, since near a real record's
/// axis one of them vanishes, and its weight could grow unseen.
#[inline(always)]
fn coefficient_columns<'a>(nodes: &'a [Node], domain: &'a Domain) -> impl Iterator<Item = Range<usize>> + 'a {
    let parts = nodes
        .iter()
        .flat_map(|node| std::iter::repeat_n(domain.parts(node), node.multiplicity));
    parts.scan(0, |next, parts| Some(std::mem::replace(next, *next + parts)..*next))
}

#[pulp::with_simd(evaluate = pulp::Arch::new())]
#[inline(always)]
fn evaluate_with<'a, 'b, S: Simd>(
    simd: S,
    varpro: &'a mut Varpro<'b>,
    nodes: &'a [Node],
    linearize: bool,
) -> Result<Evaluation> {
    let mut total = Evaluation::default();
    let count = order(nodes);
    for channel in 0..varpro.channels.len() {
        let (cost, blur) = match varpro.fit_by_normal_equations(channel, nodes)? {
            Some(fitted) => fitted,
            None => {
                varpro.normal = None;
                (varpro.fit_by_qr(simd, channel, nodes, linearize)?, 0.0)
            }
        };
        let lengths = &varpro.channels[channel].lengths;
        let own = &varpro.coefficients[channel * count..];
        for (columns, coefficient) in coefficient_columns(nodes, &varpro.domain).zip(own) {
            let energy = lengths[columns.clone()]
                .iter()
                .map(|length| length * length)
                .sum::<f64>();
            total.size += coefficient.norm_sqr() * energy / columns.len() as f64;
        }
        (total.cost, total.blur) = (total.cost + cost, total.blur + blur);
    }
    if linearize {
        varpro.join(simd)?;
    }
    varpro.budget.poll()?;
    total.rounding = ROUNDING * ROUNDING * total.size;
    total.cost += total.rounding;
    total.blur += (total.cost * total.rounding).sqrt() + 4.0 * ROUNDING * total.cost;
    Ok(total)
}
