//! The numbers and records that the fuzzer's bytes stand for.

use decimated_homotopy::Complex64;
use libfuzzer_sys::arbitrary::{self, Arbitrary};

const MOST_MULTIPLICITY: u8 = 3;

/// Raw bytes alone are nearly always a huge or tiny double, which few calls get far with.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Number {
    Zero,
    Plain(i16),
    Small(i16),
    Raw(f64),
}

impl Number {
    pub fn value(self) -> f64 {
        match self {
            Self::Zero => 0.0,
            Self::Plain(count) => f64::from(count) / 8192.0,
            Self::Small(count) => f64::from(count) * 1e-6,
            Self::Raw(value) => value,
        }
    }
}

#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Point {
    Polar { angle: Number, decay: Number },
    Parts(Number, Number),
}

impl Point {
    pub fn value(self) -> Complex64 {
        match self {
            Self::Polar { angle, decay } => Complex64::new(-decay.value(), angle.value()).exp(),
            Self::Parts(re, im) => Complex64::new(re.value(), im.value()),
        }
    }
}

#[derive(Arbitrary, Debug)]
pub struct Record {
    /// Each line's node, its coefficient, and its power of `k`.
    lines: Vec<(Point, Point, u8)>,
    noise: Number,
    replaced: Vec<(u16, Point)>,
}

impl Record {
    pub fn samples(&self, count: u16) -> Vec<Complex64> {
        self.channel(count, 0)
    }

    /// Each channel has its own noise, and hands the coefficients on by one line.
    pub fn channel(&self, count: u16, channel: usize) -> Vec<Complex64> {
        let noise = |k: u16| self.noise.value() * Complex64::cis(f64::from(k).powi(3) * (channel + 1) as f64);
        let mut samples: Vec<Complex64> = (0..count).map(noise).collect();
        let sizes = self.lines.iter().cycle().skip(channel).map(|line| line.1.value());
        for (&(node, _, power), size) in self.lines.iter().zip(sizes) {
            let (node, power) = (node.value(), (power % MOST_MULTIPLICITY).into());
            for (k, sample) in (0..).zip(&mut samples) {
                *sample += size * node.powu(k) * f64::from(k).powi(power);
            }
        }
        for &(index, point) in self.replaced.iter().filter(|_| count > 0 && channel == 0) {
            samples[usize::from(index % count)] = point.value();
        }
        samples
    }
}

/// Stretches of one weight, each repeated with a period: a block, scattered samples, or a comb.
#[derive(Arbitrary, Debug)]
pub struct Weights {
    /// Each one's start, length, period and weight.
    stretches: Vec<(u16, u16, u8, Number)>,
}

impl Weights {
    pub fn values(&self, count: usize) -> Vec<f64> {
        let mut values = vec![1.0; count];
        for &(start, length, period, weight) in self.stretches.iter().filter(|_| count > 0) {
            let stretch = values[usize::from(start) % count..].iter_mut().take(length.into());
            stretch
                .step_by(usize::from(period % 16) + 1)
                .for_each(|value| *value = weight.value());
        }
        values
    }
}

/// Nearly always a small one, and now and then one that must be refused.
pub fn multiplicity(byte: u8) -> u32 {
    match byte {
        254 => u32::MAX,
        255 => 0,
        _ => u32::from(byte % MOST_MULTIPLICITY) + 1,
    }
}
