//! The channels that share their nodes, each with its weights and in units that make their noise alike.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use num_complex::Complex64;

use super::budget::Budget;
use super::node::{Node, components, order};
use super::window::Window;
use crate::error::{Result, try_filled};
use crate::kernels::{Record, ResidualSize, Sinks, residual};
use crate::request::Request;

/// A stretch that goes into the record more often than this places its lines too roughly for a start.
const MOST_STRETCHES: usize = 4;

/// There is at least one channel, and all are alike in kind and length.
#[derive(Clone)]
pub struct Data<'a> {
    pub channels: Vec<Record<'a>>,
    /// The noise level is known to be no lower, as it is for counts.
    pub least_level: f64,
    /// The largest error of a sample, if the caller knows it.
    pub noise_bound: Option<f64>,
    window: OnceCell<Rc<Window>>,
}

impl<'a> Data<'a> {
    pub fn new(channels: Vec<Record<'a>>) -> Self {
        Self {
            channels,
            least_level: 0.0,
            noise_bound: None,
            window: OnceCell::new(),
        }
    }

    /// The record as the caller weighted it.
    pub fn of(request: &'a Request) -> Self {
        let noise_bound = request
            .options
            .noise_bound
            .map(|bound| bound * request.channels[0].scale());
        Self {
            noise_bound,
            ..Self::new(request.channels.clone())
        }
    }

    /// Other channels in the same units.
    pub fn with_channels<'b>(&self, channels: Vec<Record<'b>>) -> Data<'b> {
        Data {
            channels,
            least_level: self.least_level,
            noise_bound: self.noise_bound,
            window: OnceCell::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.channels[0].len()
    }

    pub fn is_real(&self) -> bool {
        self.channels[0].is_real()
    }

    pub fn is_weighted(&self) -> bool {
        self.channels.iter().any(|channel| channel.weights().is_some())
    }

    /// The samples that are not missing, in all channels.
    pub fn observed(&self) -> usize {
        self.channels
            .iter()
            .map(|channel| channel.observed(0..channel.len()))
            .sum()
    }

    /// Whether no sample is missing.
    pub fn is_complete(&self) -> bool {
        self.observed() == self.len() * self.channels.len()
    }

    /// The longest stretch without gaps, which would blur the singular values. None if that is too short to speak for
    /// the record.
    pub fn unbroken_stretch(&self) -> Option<Range<usize>> {
        let least = self.len().div_ceil(MOST_STRETCHES).max(2);
        Some(self.longest_stretch()).filter(|stretch| stretch.len() >= least)
    }

    /// The longest run of samples that no channel lacks.
    fn longest_stretch(&self) -> Range<usize> {
        if self.is_complete() {
            return 0..self.len();
        }
        let is_end = |&k: &usize| k == self.len() || self.channels.iter().any(|channel| channel.weight(k) == 0.0);
        let runs = (0..=self.len())
            .filter(is_end)
            .scan(0, |start, end| Some(std::mem::replace(start, end + 1)..end));
        runs.max_by_key(Range::len).unwrap_or_default()
    }

    /// The real numbers in the samples that are not missing.
    pub fn numbers(&self) -> usize {
        self.observed() * self.channels[0].samples().width()
    }

    /// The energy of the strongest channel, to which rounding errors are in proportion.
    pub fn strength(&self) -> f64 {
        self.channels.iter().map(Record::energy).fold(0.0, f64::max)
    }

    /// The transform of the weights, which is computed once.
    pub fn window(&self) -> Result<Rc<Window>> {
        if let Some(window) = self.window.get() {
            return Ok(window.clone());
        }
        let window = Rc::new(Window::of(&self.channels)?);
        Ok(self.window.get_or_init(|| window).clone())
    }

    /// How many bins share their noise, on account of uneven weights.
    pub fn concentration(&self) -> f64 {
        let each = self
            .channels
            .iter()
            .map(|channel| channel.weights().map_or(1.0, |weights| weights.concentration()));
        each.sum::<f64>() / self.channels.len() as f64
    }

    /// One pass over a channel, less a model with the coefficients of all channels.
    pub fn subtract(
        &self,
        channel: usize,
        (nodes, coefficients): (&[Node], &[Complex64]),
        sinks: Sinks,
        budget: &Budget,
    ) -> Result<ResidualSize> {
        budget.spend(self.len() * (2 + nodes.len()) + 2000 * nodes.len());
        budget.poll()?;
        let components = components(nodes, &coefficients[channel * order(nodes)..]);
        Ok(residual(&self.channels[channel], &components, self.len() as f64, sinks))
    }

    /// What a model leaves of a channel, without weights.
    pub fn leftover(&self, channel: usize, model: (&[Node], &[Complex64]), budget: &Budget) -> Result<Vec<f64>> {
        let mut samples = try_filled(0.0, self.channels[channel].samples().doubles().len())?;
        self.subtract(
            channel,
            model,
            Sinks {
                samples: Some(&mut samples),
                ..Sinks::default()
            },
            budget,
        )?;
        Ok(samples)
    }

    /// What a model leaves, as data of its own.
    pub fn minus(&self, model: (&[Node], &[Complex64]), budget: &Budget) -> Result<Data<'a>> {
        if model.0.is_empty() {
            return Ok(self.clone());
        }
        let left = |channel: usize| Ok(self.channels[channel].with_samples(self.leftover(channel, model, budget)?));
        Ok(self.with_channels((0..self.channels.len()).map(left).collect::<Result<_>>()?))
    }

    /// The data without weights, and with a model in place of the missing samples.
    pub fn filled(&self, (nodes, coefficients): (&[Node], &[Complex64]), budget: &Budget) -> Result<Data<'a>> {
        let blank = |record: &Record| Ok(record.with_even_samples(try_filled(0.0, record.samples().doubles().len())?));
        let blanks = self.with_channels(self.channels.iter().map(blank).collect::<Result<_>>()?);
        let fill = |(channel, record): (usize, &Record)| {
            let mut doubles = blanks.leftover(channel, (nodes, coefficients), budget)?;
            let width = record.samples().width();
            for (index, (slot, given)) in doubles.iter_mut().zip(record.samples().doubles()).enumerate() {
                *slot = if record.weight(index / width) > 0.0 {
                    given * record.scale()
                } else {
                    -*slot
                };
            }
            Ok(record.with_even_samples(doubles))
        };
        Ok(self.with_channels(self.channels.iter().enumerate().map(fill).collect::<Result<_>>()?))
    }

    /// Keeps at most the first `len` samples.
    pub fn truncate(&mut self, len: usize) {
        self.channels.iter_mut().for_each(|channel| channel.truncate(len));
        self.window.take();
    }
}
