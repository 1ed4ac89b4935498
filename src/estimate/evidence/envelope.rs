//! The slowly varying amplitude and phase of one line, as the means of blocks of the demodulated record.
//!
//! Only the residual is read from the samples. Fitted nodes are evaluated at the blocks' times, so they bring no
//! mirror image and no error of averaging with them, however strong they are.

use num_complex::Complex64;

use crate::error::Result;
use crate::estimate::fit::Fit;
use crate::estimate::problem::{Data, Node, Problem, offset};
use crate::kernels::Wave;

/// The powers of time that a line's shape is followed to. They span ten bins to each side.
const MOST_ORDERS: usize = 32;

/// With fewer, there is no telling the orders that hold a flaw from those that hold noise.
const FEWEST_ORDERS: usize = 8;

/// The blocks for each order. With fewer, the highest polynomials would swing between them.
const BLOCKS_PER_ORDER: usize = 4;

/// The blocks for each time constant of a decaying line, within which its neighbours turn by about a radian.
const BLOCKS_PER_LIFE: f64 = 16.0;

/// The most blocks. They follow a line that lives for a five hundredth of the record.
const MOST_BLOCKS: usize = 8192;

/// A value for each block, channel after channel.
pub type Values = Vec<Vec<Complex64>>;

pub struct Envelope {
    /// The node whose angle was taken out.
    pub centre: Node,
    /// The polynomials that the record has room for.
    pub orders: usize,
    /// The weighted mean of `k` in each block that has samples.
    pub times: Vec<f64>,
    /// The energy that an amplitude of 1 has in each.
    pub weights: Vec<f64>,
    /// What the fit leaves.
    pub residual: Values,
}

/// A wave times real functions of time, mostly polynomials of rising degree, which are orthonormal under its power.
pub struct Frame {
    /// The functions at each block.
    pub functions: Vec<Vec<f64>>,
    /// The wave's energy in each block.
    power: Vec<f64>,
    /// The conjugate of the wave, times the weights.
    dual: Vec<Complex64>,
}

impl Envelope {
    /// None if the record is too short, or the line too near its own image.
    pub fn new(problem: &Problem, leftover: &Data, centre: Node) -> Result<Option<Self>> {
        let domain = &problem.domain;
        let lives = centre.decay.abs() * domain.length();
        let wanted = (MOST_ORDERS * BLOCKS_PER_ORDER).max((BLOCKS_PER_LIFE * lives) as usize);
        let block = (domain.len / wanted).max(domain.len.div_ceil(MOST_BLOCKS));
        let channels = leftover.channels.len();
        problem.budget.spend(4 * domain.len * channels);
        problem.budget.poll()?;

        // A real sinusoid has half the energy of its complex amplitude, and half of that amplitude at its own angle.
        let share = if domain.real { 0.5 } else { 1.0 };
        let wave = Wave::new(-centre.angle, 0.0, domain.len);
        let mut times = Vec::new();
        let mut weights = Vec::new();
        let mut residual = vec![Vec::new(); channels];
        for start in (0..domain.len).step_by(block) {
            let samples = start..domain.len.min(start + block);
            let weight_at = |k: usize| leftover.channels.iter().map(|record| record.weight(k)).sum::<f64>();
            let total: f64 = samples.clone().map(weight_at).sum();
            if total == 0.0 {
                continue;
            }
            let weight = share * total / channels as f64;
            times.push(samples.clone().map(|k| k as f64 * weight_at(k)).sum::<f64>() / total);
            weights.push(weight);
            for (means, record) in residual.iter_mut().zip(&leftover.channels) {
                let demodulated = |k: usize| record.sample(k) * record.weight(k) * wave.at(k);
                means.push(samples.clone().map(demodulated).sum::<Complex64>() / weight);
            }
        }

        let clearance = if domain.real {
            offset(centre.angle, centre.to_axis().angle).abs()
        } else {
            f64::INFINITY
        };
        let clear_of_image = (clearance / domain.width(&centre)) as usize;
        let orders = MOST_ORDERS.min(times.len() / BLOCKS_PER_ORDER).min(clear_of_image);
        Ok((orders >= FEWEST_ORDERS).then_some(Self {
            centre,
            orders,
            times,
            weights,
            residual,
        }))
    }

    /// Adds the term of one of the fit's nodes to some values.
    pub fn add(&self, problem: &Problem, fit: &Fit, index: usize, values: &mut Values) {
        let node = &fit.nodes[index];
        let exponent = Complex64::new(-node.decay, offset(node.angle, self.centre.angle));
        for (block, &time) in self.times.iter().enumerate() {
            let wave = (exponent * time).exp();
            for (channel, own) in values.iter_mut().enumerate() {
                let powers = fit.polynomial(index, channel).iter().rev();
                own[block] += wave
                    * powers.fold(Complex64::ZERO, |sum, next| {
                        sum * (time / problem.domain.length()) + next
                    });
            }
        }
    }

    /// The energy of one channel's values.
    pub fn energy(&self, values: &[Complex64]) -> f64 {
        values
            .iter()
            .zip(&self.weights)
            .map(|(value, weight)| weight * value.norm_sqr())
            .sum()
    }

    /// The first `count` polynomials for a wave, by Stieltjes's recurrence.
    pub fn frame(&self, wave: &[Complex64], count: usize) -> Frame {
        let weighted = || wave.iter().zip(&self.weights);
        let mut frame = Frame {
            functions: Vec::with_capacity(count),
            power: weighted().map(|(value, weight)| weight * value.norm_sqr()).collect(),
            dual: weighted().map(|(value, weight)| value.conj() * weight).collect(),
        };
        frame.push(vec![1.0; wave.len()], 0);
        for degree in 1..count {
            let raised = frame.functions[degree - 1]
                .iter()
                .zip(&self.times)
                .map(|(value, time)| value * time);
            frame.push(raised.collect(), degree.saturating_sub(2));
        }
        frame
    }
}

impl Frame {
    /// Adds what a function has apart from those before it. It is orthogonal to the first `skipped` of them already.
    pub fn push(&mut self, mut function: Vec<f64>, skipped: usize) {
        let product = |first: &[f64], second: &[f64]| -> f64 {
            self.power
                .iter()
                .zip(first)
                .zip(second)
                .map(|((power, first), second)| power * first * second)
                .sum()
        };
        for earlier in &self.functions[skipped..] {
            let overlap = product(&function, earlier);
            function
                .iter_mut()
                .zip(earlier)
                .for_each(|(value, earlier)| *value -= overlap * earlier);
        }
        let scale = product(&function, &function).sqrt().recip();
        function.iter_mut().for_each(|value| *value *= scale);
        self.functions.push(function);
    }

    /// The polynomial with these coordinates, at one block.
    pub fn polynomial_at(&self, coordinates: &[Complex64], block: usize) -> Complex64 {
        coordinates
            .iter()
            .zip(&self.functions)
            .map(|(coordinate, polynomial)| coordinate * polynomial[block])
            .sum()
    }

    /// One channel's coordinate on each polynomial. Their squares are energies.
    pub fn coordinates(&self, values: &[Complex64]) -> Vec<Complex64> {
        let products: Vec<Complex64> = values
            .iter()
            .zip(&self.dual)
            .map(|(value, dual)| value * dual)
            .collect();
        let along = |polynomial: &Vec<f64>| {
            products
                .iter()
                .zip(polynomial)
                .map(|(product, value)| product * value)
                .sum()
        };
        self.functions.iter().map(along).collect()
    }
}
