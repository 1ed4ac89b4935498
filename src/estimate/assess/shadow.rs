//! How much of a further line a fit would take up, by changing its coefficients and moving its nodes.
//!
//! What is left is the probe's two columns with the fit's Jacobian projected out, and its least singular value belongs to
//! the worst phase. Near a simple node that falls as the square of the distance, and soon below the rounding of the
//! projection. There it is a product over the nodes, from the expansion of the probe's wave in polynomials.

use num_complex::Complex64;
use pulp::Scalar;

use crate::error::Result;
use crate::estimate::basis::{Gram, Jet};
use crate::estimate::fit::Fit;
use crate::estimate::problem::{Node, Problem, offset};
use crate::kernels::{DEPENDENT, Record, Triangle, vectorized};

/// A smaller share has lost half its digits in the projection, and the product is as good.
const LEAST_PROJECTED: f64 = 1e-8;

/// Round a steady cluster that stands alone in an even record, the product gives the limit to a quarter while the
/// share is under this. It takes a twentieth of the time.
const MOST_BY_PRODUCT: f64 = 1e-3;

/// The product holds for nodes within this separation of the probe, a bin and a quarter.
const NEAR: f64 = 2.0;

/// Nodes beyond this separation, 20 bins, take next to nothing from it.
const FAR: f64 = 32.0;

/// The shadow of a fit in one channel.
pub struct Shadow<'a> {
    problem: &'a Problem<'a>,
    fit: &'a Fit,
    channel: usize,
    /// The length of an even record whose times spread as widely as the weighted ones.
    span: f64,
    /// It is made once a probe needs it.
    jacobian: Option<Jacobian>,
    /// The columns near the last probe.
    near: Vec<NearColumns>,
}

/// The factored Gram matrix of a fit's columns.
struct Jacobian {
    /// The fit's nodes, and then the last probe.
    nodes: Vec<Node>,
    gram: Gram,
    jets: Vec<Jet>,
    triangle: Triangle,
    /// Whether rounding has hidden no column.
    is_whole: bool,
    /// Room for the coordinates of a probe's two columns, as the parts of complex numbers.
    coordinates: Vec<Complex64>,
}

struct NearColumns {
    squared_distance: f64,
    /// The sum of their decay rate and the probe's.
    decay: f64,
    count: usize,
}

/// The share of a probe that the nodes near it leave.
pub struct Product {
    pub share: f64,
    /// Whether those nodes are steady, and all that bear on it.
    stands_alone: bool,
}

impl<'a> Shadow<'a> {
    pub fn new(problem: &'a Problem<'a>, fit: &'a Fit, channel: usize) -> Self {
        Self {
            problem,
            fit,
            channel,
            span: span(&problem.data.channels[channel]),
            jacobian: None,
            near: Vec::with_capacity(2 * fit.nodes.len() + 1),
        }
    }

    /// The share of a plain line's energy that the fit would leave, in the line's worst phase.
    pub fn share_left(&mut self, probe: &Node) -> Result<f64> {
        let Product {
            share: product,
            stands_alone,
        } = self.product(probe);
        let is_even = self.problem.data.channels[self.channel].weights().is_none();
        if product < LEAST_PROJECTED || product < MOST_BY_PRODUCT && stands_alone && is_even {
            return Ok(product);
        }
        let jacobian = match &mut self.jacobian {
            Some(jacobian) => jacobian,
            None => self
                .jacobian
                .insert(Jacobian::new(self.problem, self.fit, self.channel)?),
        };
        let projected = jacobian.share_left(self.problem, self.channel, probe)?;
        Ok(if jacobian.is_whole {
            projected
        } else {
            projected.min(product)
        })
    }

    /// The energy of a plain line of amplitude 1.
    pub fn energy_of(&self, probe: &Node) -> Result<f64> {
        let Problem {
            data, domain, budget, ..
        } = self.problem;
        let mut gram = Gram::default();
        gram.compute(&data.channels[self.channel], &[*probe], domain, budget)?;
        Ok(gram
            .length(&Jet {
                node: 0,
                power: 0,
                factor: Complex64::ONE,
            })
            .powi(2))
    }

    /// The `i`-th nearest column leaves `distance^2 / (4 (4 i^2 - 1) / N^2 + decay^2)` of what the nearer ones left. That is
    /// exact in the limit of a tight cluster, on Legendre's polynomials and on Laguerre's.
    pub fn product(&mut self, probe: &Node) -> Product {
        let domain = &self.problem.domain;
        let width = domain.width(probe);
        let mut stands_alone = !domain.damped && probe.decay == 0.0;
        self.near.clear();
        let mut add = |node: Node, count: usize| {
            let squared_distance = offset(node.angle, probe.angle).powi(2) + (node.decay - probe.decay).powi(2);
            let unit = 4.0
                * width
                * if node.decay == probe.decay {
                    width
                } else {
                    domain.width(&node)
                };
            let is_near = squared_distance < NEAR * NEAR * unit;
            if is_near {
                self.near.push(NearColumns {
                    squared_distance,
                    decay: probe.decay + node.decay,
                    count,
                });
            }
            stands_alone &= is_near && node.decay == 0.0 || squared_distance > FAR * FAR * unit;
        };
        for node in &self.fit.nodes {
            let count = node.multiplicity + usize::from(node.is_free() && (domain.damped || !node.on_axis));
            add(*node, count);
            if domain.real && !node.on_axis {
                add(node.image(), count);
            }
        }
        if domain.real && !probe.on_axis {
            add(probe.image(), 1);
        }
        self.near
            .sort_unstable_by(|a, b| a.squared_distance.total_cmp(&b.squared_distance));
        let step = (2.0 / self.span).powi(2);
        let mut share = 1.0;
        let mut rank = 0.0;
        for columns in &self.near {
            for _ in 0..columns.count {
                rank += 1.0;
                let reach = (4.0 * rank * rank - 1.0) * step + columns.decay * columns.decay;
                share *= (columns.squared_distance / reach).min(1.0);
            }
        }
        Product { share, stands_alone }
    }
}

impl Jacobian {
    fn new(problem: &Problem, fit: &Fit, channel: usize) -> Result<Self> {
        let Problem {
            data, domain, budget, ..
        } = problem;
        let mut gram = Gram::default();
        gram.compute(&data.channels[channel], &fit.nodes, domain, budget)?;
        let jets = jets(problem, fit, channel);
        let size = jets.len();
        let mut triangle = Triangle::default();
        triangle.reset(size)?;
        for (row, first) in jets.iter().enumerate() {
            triangle.lengths[row] = gram.length(first);
            for (slot, second) in triangle.row_mut(row).iter_mut().zip(&jets).skip(row) {
                *slot = gram.product(first, second);
            }
        }
        budget.spend(size.pow(3) / 24);
        vectorized(
            #[inline(always)]
            || triangle.factor(Scalar, 0, size, DEPENDENT),
        );
        let is_whole = (0..size).all(|column| triangle.independence(column) > 0.0);
        Ok(Self {
            nodes: fit.nodes.clone(),
            gram,
            jets,
            triangle,
            is_whole,
            coordinates: Vec::with_capacity(size),
        })
    }

    fn share_left(&mut self, problem: &Problem, channel: usize, probe: &Node) -> Result<f64> {
        let Problem {
            data, domain, budget, ..
        } = problem;
        let node = self.jets.last().map_or(0, |jet| jet.node + 1);
        self.nodes.truncate(node);
        self.nodes.push(*probe);
        self.gram
            .compute_from(node, &data.channels[channel], &self.nodes, domain, budget)?;
        budget.spend(self.jets.len().pow(2));
        budget.poll()?;

        let [cosine, sine] = [Complex64::ONE, Complex64::I].map(|factor| Jet { node, power: 0, factor });
        let gram = &self.gram;
        self.coordinates.clear();
        self.coordinates.extend(
            self.jets
                .iter()
                .map(|jet| Complex64::new(gram.product(jet, &cosine), gram.product(jet, &sine))),
        );
        self.triangle.pull_back(&mut self.coordinates, self.jets.len());
        let taken = |product: fn(&Complex64) -> f64| self.coordinates.iter().map(product).sum::<f64>();
        let cosines = gram.product(&cosine, &cosine) - taken(|both| both.re * both.re);
        let sines = gram.product(&sine, &sine) - taken(|both| both.im * both.im);
        let mixed = gram.product(&cosine, &sine) - taken(|both| both.re * both.im);
        let least = match domain.parts(probe) {
            1 => cosines,
            _ => 0.5 * (cosines + sines) - (0.25 * (cosines - sines).powi(2) + mixed * mixed).sqrt(),
        };
        Ok((least / gram.length(&cosine).powi(2)).max(0.0))
    }
}

/// The columns of the coefficients and of the unknowns, node after node. A steady node in a cluster gets that of a decay
/// too, as it does in the product: its neighbours can make up for much of one.
fn jets(problem: &Problem, fit: &Fit, channel: usize) -> Vec<Jet> {
    let domain = &problem.domain;
    let mut jets = Vec::with_capacity(domain.linear(&fit.nodes) + domain.nonlinear(&fit.nodes));
    for (index, node) in fit.nodes.iter().enumerate() {
        let factors = &[Complex64::ONE, Complex64::I][..domain.parts(node)];
        for power in 0..node.multiplicity {
            jets.extend(factors.iter().map(|&factor| Jet {
                node: index,
                power,
                factor,
            }));
        }
        let is_near = |other: usize| other != index && domain.separation(node, &fit.nodes[other]) < NEAR;
        let is_in_cluster = (0..fit.nodes.len()).any(is_near);
        let leading = fit.polynomial(index, channel)[node.multiplicity - 1];
        let phase = Complex64::cis(leading.arg());
        let moving = |factor: Complex64| Jet {
            node: index,
            power: node.multiplicity,
            factor,
        };
        jets.extend((node.is_free() && !node.on_axis).then(|| moving(Complex64::I * phase)));
        jets.extend((node.is_free() && (domain.damped || !node.on_axis && is_in_cluster)).then(|| moving(phase)));
    }
    jets
}

fn span(record: &Record) -> f64 {
    let length = record.len() as f64;
    let Some(weights) = record.weights() else { return length };
    let mean = |value: &dyn Fn(f64) -> f64| {
        weights
            .values()
            .iter()
            .enumerate()
            .map(|(k, weight)| weight * value(k as f64))
            .sum::<f64>()
            / length
    };
    let middle = mean(&|k| k);
    (12.0 * mean(&|k| (k - middle).powi(2))).sqrt()
}
