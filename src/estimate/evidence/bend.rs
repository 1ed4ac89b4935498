//! One line fitted to an envelope, with or without a smooth bend of its exponent.

use num_complex::Complex64;

use super::envelope::{Envelope, Frame, Values};
use crate::estimate::problem::{NEGLIGIBLE, Node};

/// The orders of the exponent that may be fitted are those below this.
const ORDERS: usize = 4;

/// Those of a straight exponent: a constant and a slope.
const STRAIGHT_ORDERS: usize = 2;

/// A line that is there is reached in a few steps, even from a radian away.
const MOST_STEPS: usize = 12;

/// A step changes the exponent by at most this much in the mean, over which a wave stays near its linearization.
const LONGEST_STEP: f64 = 0.7;

/// Which parts of the exponent are fitted beyond those of a plain line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bend {
    /// A decay, in a model that has none.
    pub decays: bool,
    /// The frequency drifts steadily.
    pub drifts: bool,
    /// The amplitude has a Gaussian factor.
    pub swells: bool,
    /// The frequency settles at about this rate a sample, as that of a stiff spring does while its swing dies.
    pub glide: Option<f64>,
}

/// What a part of the exponent modulates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Amplitude,
    Phase,
}

impl Part {
    pub const BOTH: [Self; 2] = [Self::Amplitude, Self::Phase];

    pub fn of(self, value: Complex64) -> f64 {
        match self {
            Self::Amplitude => value.re,
            Self::Phase => value.im,
        }
    }
}

impl Bend {
    /// The functions along which it moves an exponent. A glide has its own shape, and the change of that with its rate.
    fn frame(self, envelope: &Envelope, wave: &[Complex64]) -> Frame {
        let Some(rate) = self.glide else {
            return envelope.frame(wave, ORDERS);
        };
        let mut frame = envelope.frame(wave, STRAIGHT_ORDERS);
        for power in [0, 1] {
            frame.push(
                envelope
                    .times
                    .iter()
                    .map(|time| time.powi(power) * (-rate * time).exp())
                    .collect(),
                0,
            );
        }
        frame
    }

    /// Whether this part of this order is fitted.
    pub fn fits(self, part: Part, power: usize) -> bool {
        match (power, part) {
            (0, _) | (1, Part::Phase) => true,
            (1, Part::Amplitude) => self.decays,
            (2, Part::Amplitude) => self.swells,
            (2, Part::Phase) => self.drifts || self.glide.is_some(),
            (3, Part::Phase) => self.glide.is_some(),
            _ => false,
        }
    }
}

pub struct BentLine {
    pub bend: Bend,
    /// At each block.
    exponent: Vec<Complex64>,
    pub channels: Vec<LineInChannel>,
}

pub struct LineInChannel {
    pub energy: f64,
    /// The coordinate of what it leaves for each order, turned so that its real part modulates the amplitude.
    pub departure: Vec<Complex64>,
    /// The energy that it leaves beyond those orders.
    pub beyond: f64,
}

impl BentLine {
    /// The plain line nearest to an envelope's values, which starts at their mean frequency.
    pub fn plain(envelope: &Envelope, values: &Values, damped: bool, level: f64) -> Self {
        let turn = |block: usize| {
            values
                .iter()
                .map(|own| own[block] * own[block - 1].conj())
                .sum::<Complex64>()
        };
        let mut turned = 0.0;
        let mut elapsed = 0.0;
        for block in 1..envelope.times.len() {
            let turn = turn(block);
            let weight = turn.norm() * envelope.weights[block].min(envelope.weights[block - 1]);
            turned += weight * turn.arg();
            elapsed += weight * (envelope.times[block] - envelope.times[block - 1]);
        }
        let slope = Complex64::new(-envelope.centre.decay, turned / elapsed);
        let exponent = envelope.times.iter().map(|time| slope * time).collect();
        Self::fit(
            envelope,
            values,
            exponent,
            Bend {
                decays: damped,
                ..Bend::default()
            },
            level,
        )
    }

    /// The same line with more of its exponent fitted.
    pub fn bent(&self, envelope: &Envelope, values: &Values, bend: Bend, level: f64) -> Self {
        let bend = Bend {
            decays: bend.decays || self.bend.decays,
            ..bend
        };
        Self::fit(envelope, values, self.exponent.clone(), bend, level)
    }

    pub fn energy(&self) -> f64 {
        self.channels.iter().map(|own| own.energy).sum()
    }

    /// The energy of its departure, noise included.
    pub fn departed(&self) -> f64 {
        self.channels
            .iter()
            .flat_map(|own| &own.departure)
            .map(Complex64::norm_sqr)
            .sum()
    }

    /// The node of a plain line.
    pub fn node(&self, envelope: &Envelope) -> Node {
        let last = envelope.times.len() - 1;
        let slope = (self.exponent[last] - self.exponent[0]) / (envelope.times[last] - envelope.times[0]);
        Node::new(envelope.centre.angle + slope.im, -slope.re, 1)
    }

    /// The polynomials that are orthonormal under this line.
    pub fn frame(&self, envelope: &Envelope) -> Frame {
        envelope.frame(&wave(&self.exponent), envelope.orders)
    }

    /// Gauss and Newton's steps, until one gains nothing at this noise level. On orthonormal polynomials each
    /// coordinate of the residual is its own step.
    fn fit(envelope: &Envelope, values: &Values, mut exponent: Vec<Complex64>, bend: Bend, level: f64) -> Self {
        for _ in 0..MOST_STEPS {
            let frame = bend.frame(envelope, &wave(&exponent));
            let mut energy = 0.0;
            let mut steps = [Complex64::ZERO; ORDERS];
            for own in values {
                let coordinates = frame.coordinates(own);
                energy += coordinates[0].norm_sqr();
                for power in 1..ORDERS {
                    steps[power] += coordinates[0].conj() * coordinates[power];
                }
            }
            for (power, step) in steps.iter_mut().enumerate() {
                let fitted = |part: Part| {
                    if bend.fits(part, power) {
                        part.of(*step) / energy
                    } else {
                        0.0
                    }
                };
                *step = Complex64::new(fitted(Part::Amplitude), fitted(Part::Phase));
            }
            let length = steps.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt();
            if length.is_nan() || length * length * energy < NEGLIGIBLE * level {
                break;
            }
            let scale = (LONGEST_STEP / length).min(1.0) / frame.functions[0][0];
            for (step, polynomial) in steps.iter().zip(&frame.functions) {
                exponent
                    .iter_mut()
                    .zip(polynomial)
                    .for_each(|(value, own)| *value += step * (scale * own));
            }
        }
        Self::at(envelope, values, exponent, bend)
    }

    fn at(envelope: &Envelope, values: &Values, exponent: Vec<Complex64>, bend: Bend) -> Self {
        let wave = wave(&exponent);
        let frame = envelope.frame(&wave, envelope.orders);
        let in_channel = |own: &Vec<Complex64>| {
            let mut departure = frame.coordinates(own);
            let beyond = |block: usize| own[block] - wave[block] * frame.polynomial_at(&departure, block);
            let beyond = envelope.energy(&(0..own.len()).map(beyond).collect::<Vec<_>>());
            let line = std::mem::take(&mut departure[0]);
            let turn = Complex64::cis(-line.arg());
            departure.iter_mut().for_each(|coordinate| *coordinate *= turn);
            LineInChannel {
                energy: line.norm_sqr(),
                departure,
                beyond,
            }
        };
        Self {
            bend,
            exponent,
            channels: values.iter().map(in_channel).collect(),
        }
    }
}

fn wave(exponent: &[Complex64]) -> Vec<Complex64> {
    exponent.iter().map(|value| value.exp()).collect()
}
