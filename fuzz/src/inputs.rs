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
    replaced: Vec<(u8, Point)>,
}

impl Record {
    pub fn samples(&self, count: u8) -> Vec<Complex64> {
        let sample = |k: u8| {
            let line = |&(node, size, power): &(Point, Point, u8)| {
                size.value() * node.value().powu(k.into()) * f64::from(k).powi((power % MOST_MULTIPLICITY).into())
            };
            let noise = self.noise.value() * Complex64::cis(f64::from(k).powi(3));
            let replaced = self.replaced.iter().find(|(index, _)| *index == k);
            replaced.map_or_else(|| self.lines.iter().map(line).sum::<Complex64>() + noise, |(_, point)| point.value())
        };
        (0..count).map(sample).collect()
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
