//! Starts for all nodes at once, from the leading singular vectors of the record's Hankel matrix.
//!
//! Overlapping lines cover the whole spectrum, so no periodogram shows where the noise is. The singular values do: those
//! of the lines stand apart from those of the noise, which gives the count too.

use num_complex::Complex64;

use super::reading::{Reading, Zoom};
use crate::classical::{HankelMatrix, Lanczos, Shift};
use crate::error::Result;
use crate::estimate::basis::is_short;
use crate::estimate::problem::{Budget, Data, Domain, Level, Node, Significance, wrap};
use crate::limits::MAX_NODES;

/// Steps in a row that must find only noise before the signal counts as exhausted.
const QUIET_STEPS: usize = 4;

pub struct Subspace<'a> {
    lanczos: Lanczos,
    /// For the most vectors asked for so far.
    shift: Option<(usize, Shift)>,
    real: bool,
    zoom: Option<Zoom>,
    budget: &'a Budget<'a>,
}

impl<'a> Subspace<'a> {
    pub fn new(data: &Data, reading: Reading, budget: &'a Budget<'a>) -> Result<Self> {
        budget.spend(4 * reading.stretch.len() * data.channels.len());
        let lanczos = Lanczos::new(reading.matrix(data)?)?;
        Ok(Self {
            lanczos,
            shift: None,
            real: data.is_real(),
            zoom: reading.zoom,
            budget,
        })
    }

    /// The most vectors that a shift can be found for.
    pub fn most_order(&self) -> usize {
        self.lanczos.rank().min(self.lanczos.matrix.rows - 1)
    }

    /// The number of singular values that stand above the noise. It looks on until it meets only the noise that is left,
    /// or that of the level `floor` if that is lower.
    pub fn count(&mut self, floor: f64, significance: &Significance) -> Result<usize> {
        let HankelMatrix {
            rows,
            columns,
            width,
            energy,
            ..
        } = self.lanczos.matrix;
        // A vector of noise has this energy for each level. It is highest where the periodogram is.
        let gain = 0.5 * (width * columns) as f64;
        let channels = (columns as f64 / rows as f64).round().max(1.0);
        let highest = significance.line / channels;
        let rounding = f64::EPSILON * energy + significance.floor * gain;
        let rank = self.lanczos.rank();
        let mut rest = energy;
        let mut quiet = 0;
        let mut last_loud = 0;
        // A short record's matrix is decomposed whole, since the lines may fill most of it.
        let is_small = is_short(2 * rank);
        while self.lanczos.steps() < rank.min(MAX_NODES + QUIET_STEPS) && (quiet < QUIET_STEPS || is_small) {
            let found = self.step()?;
            rest -= found;
            let is_loud = |noise: f64| found >= highest * noise.max(rounding / rank as f64);
            let noise = rest / (rank + 1 - self.lanczos.steps()) as f64;
            quiet = if is_loud(noise.min(floor * gain)) { 0 } else { quiet + 1 };
            last_loud = if is_loud(noise) || is_small {
                self.lanczos.steps()
            } else {
                last_loud
            };
        }
        let steps = self.lanczos.steps().min(last_loud + QUIET_STEPS);
        let most = self.most_order();
        let mut rest = energy;
        let mut count = 0;
        self.budget.spend(4 * steps * steps * (steps + 40));
        for (index, value) in self
            .lanczos
            .decompose(steps)
            .iter()
            .enumerate()
            .take(most.min(rank - 1))
        {
            rest -= value * value;
            let left = (rank - index - 1) as f64;
            let level = Level {
                value: rest.max(rounding) / left / gain,
                freedom: 0.5 * width as f64 * left * channels,
            };
            if value * value > highest * gain * significance.cautious(level) {
                count = index + 1;
            }
        }
        Ok(count)
    }

    fn step(&mut self) -> Result<f64> {
        let HankelMatrix {
            rows, columns, width, ..
        } = self.lanczos.matrix;
        self.budget
            .spend(width * (30 * (rows + columns) + rows * self.lanczos.steps() / 2));
        self.budget.poll()?;
        self.lanczos.step()
    }

    /// Takes the steps that the first `order` vectors need.
    pub fn converge(&mut self, order: usize) -> Result<()> {
        let before = self.lanczos.steps();
        let HankelMatrix {
            rows, columns, width, ..
        } = &self.lanczos.matrix;
        let each = width * (30 * (rows + columns) + rows * order);
        self.lanczos
            .converge(order.min(self.most_order()), self.budget.progress)?;
        self.budget.spend(each * (self.lanczos.steps() - before));
        Ok(())
    }

    /// The simple nodes of the first `order` vectors, wherever they lie. Of a real record's conjugate pairs only the
    /// upper nodes are listed.
    pub fn nodes(&mut self, order: usize) -> Result<Vec<Node>> {
        let order = order.min(self.most_order());
        let shift = match self.shift.take().filter(|shift| shift.0 >= order) {
            Some(shift) => shift,
            None => (order, Shift::new(&self.lanczos, order)?),
        };
        self.budget
            .spend(order * order * (20 * order + self.lanczos.matrix.rows));
        let values = self.shift.insert(shift).1.eigenvalues(order).unwrap_or_default();
        let node = |(index, value): (usize, &Complex64)| {
            let node = Node::new(value.arg(), -value.norm().max(f64::MIN_POSITIVE).ln(), 1);
            if let Some(Zoom { centre, step }) = self.zoom {
                let node = Node::new(wrap(centre + node.angle / step as f64), node.decay / step as f64, 1);
                return (!self.real || node.angle > 0.0).then_some(node);
            }
            let is_partner = |other: usize| other != index && (values[other] - value.conj()).l1_norm() < value.im.abs();
            match self.real {
                true if !(0..values.len()).any(is_partner) => Some(node.to_axis()),
                true => (value.im > 0.0).then_some(node),
                false => Some(node),
            }
        };
        Ok(values.iter().enumerate().filter_map(node).collect())
    }
}

/// The dimensions that these nodes fill in the Hankel matrix.
pub fn dimensions(nodes: &[Node], domain: &Domain) -> usize {
    if domain.real {
        domain.linear(nodes)
    } else {
        domain.linear(nodes) / 2
    }
}

/// Takes out of a subspace's nodes those that stand for known ones.
pub fn drop_known(nodes: &mut Vec<Node>, known: &[Node], domain: &Domain) {
    for known in known {
        let mut left = dimensions(&[*known], domain);
        nodes.sort_by(|a, b| b.distance(known).total_cmp(&a.distance(known)));
        while let Some(node) = nodes.pop_if(|node| left > 0 && domain.separation(node, known) < 0.5) {
            left = left.saturating_sub(dimensions(&[node], domain));
        }
    }
}

/// The nearest distinct nodes that the model allows.
pub fn admitted(nodes: Vec<Node>, domain: &Domain) -> Vec<Node> {
    let mut kept: Vec<Node> = Vec::new();
    for node in nodes {
        // Noise turns two decays into one slow oscillation.
        let is_pair = domain.decays_only && !node.on_axis && domain.real && node.angle < node.decay;
        let places = if is_pair { &[-0.5, 0.5][..] } else { &[0.0] };
        for moved in places
            .iter()
            .map(|side| domain.admit(node.moved(0.0, side * node.angle)))
        {
            if !kept.contains(&moved) {
                kept.push(moved);
            }
        }
    }
    kept
}
