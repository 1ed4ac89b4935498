//! Lines of like strength make one more of their kind likelier, so a faint line is believed among faint ones, and not
//! beside strong ones.
//!
//! The amplitudes of a company of lines are taken to be normal, with one variance that is fitted, as in VALSE (Badiu,
//! Hansen and Fleury, "Variational Bayesian inference of line spectra"). With amplitudes, angles and the noise level
//! integrated out, a line pays for its place, and for how finely the record fixes it within what the company allows.

use super::examined::Examined;
use super::prior::Prior;
use crate::estimate::problem::Problem;

/// The logarithm of the odds against a company having one more line, a little over 2 to 1. A company of 16 faint
/// lines then gains a false one in about one record of seven.
const ONE_MORE: f64 = 0.8;

/// The first line of a company pays this more than a lone line does, since noise can also make pairs and triples.
const FOUNDING: f64 = 0.5;

pub struct Company {
    /// The levels that each line of the model gains, in ascending order.
    gains: Vec<f64>,
    channels: f64,
    /// What each line pays, whatever its strength.
    place: f64,
    /// What a company pays for being there at all, which keeps noise alone within the false-alarm rate.
    founding: f64,
}

impl Company {
    /// The plain sought oscillations among some of a fit's nodes.
    pub fn new(problem: &Problem, prior: &Prior, fit: &Examined, indices: impl Iterator<Item = usize>) -> Self {
        let is_line = |&index: &usize| {
            let node = &fit.nodes()[index];
            node.is_sought() && node.multiplicity == 1 && !node.on_axis
        };
        let gain = |index: usize| fit.spreads[index].energy / fit.levels[index].value;
        let mut gains: Vec<f64> = indices.filter(is_line).map(gain).collect();
        gains.sort_by(f64::total_cmp);
        let significance = &problem.significance;
        let channels = problem.data.channels.len() as f64;
        // Fitting the variance has already charged half a level for the angle.
        let place = significance.places + ONE_MORE + 0.5 * (channels.ln() - 1.0) + prior.damping() + prior.strictness;
        let mut company = Self {
            gains,
            channels,
            place,
            founding: 0.0,
        };
        let lone_line = significance.line + prior.damping();
        company.founding = FOUNDING + lone_line - company.with_weakest(0, 0.0, 1, lone_line, f64::MAX.sqrt());
        company
    }

    /// What `count` further lines pay that together gain these levels, and leave these complex degrees of freedom.
    /// They join as many of the weakest lines as suits them best.
    pub fn charge(&self, count: usize, gain: f64, freedom: f64) -> f64 {
        self.charge_among(self.gains.iter().copied(), count, gain, freedom)
    }

    /// What the member with this gain pays among the others.
    pub fn charge_of_member(&self, gain: f64, freedom: f64) -> f64 {
        let own = self.gains.partition_point(|&other| other < gain);
        let others = self.gains[..own].iter().chain(self.gains.iter().skip(own + 1));
        self.charge_among(others.copied(), 1, gain, freedom)
    }

    fn charge_among(&self, gains: impl Iterator<Item = f64>, count: usize, gain: f64, freedom: f64) -> f64 {
        let founded = self.founding + self.with_weakest(0, 0.0, count, gain, freedom);
        // One line is no company.
        let mut least = if count > 1 { founded } else { f64::INFINITY };
        let mut joined_gain = 0.0;
        for (joined, own) in (1..).zip(gains) {
            joined_gain += own;
            least = least.min(self.with_weakest(joined, joined_gain, count, gain, freedom));
        }
        least
    }

    /// The same where they join `joined` lines that gain `joined_gain` in all.
    fn with_weakest(&self, joined: usize, joined_gain: f64, count: usize, gain: f64, freedom: f64) -> f64 {
        // The complex numbers that a line takes: its amplitudes, and half of one for its angle.
        let each = self.channels + 0.5;
        let taken = each * count as f64;
        let precision =
            |lines: usize, total: f64| each * lines as f64 * (total / (lines as f64 * self.channels)).max(1.0).ln();
        // The model without the lines takes them for noise, and against that level they are fixed less finely.
        let coarser = taken * ((freedom + gain) / (freedom + taken)).ln();
        let fitted_noise = freedom * (taken / freedom).ln_1p();
        // The lines may stand in any order.
        let orders: f64 = (joined + 1..=joined + count).map(|lines| (lines as f64).ln()).sum();
        let strength = precision(joined + count, joined_gain + gain) - precision(joined, joined_gain);
        count as f64 * self.place + strength + fitted_noise - coarser - orders
    }
}
