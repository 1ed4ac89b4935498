//! The peaks of a residual's periodogram.

use super::means::rough_mean;
use super::spectrum::{NEIGHBOURS, Spectrum};
use crate::estimate::problem::{Node, Problem, Sector, wrap};
use crate::kernels::{Periodogram, greatest, vectorized};

/// The points of the periodogram that share one rough level in the search for peaks.
const BLOCK: usize = 128;

/// The peaks that are kept of one residual. More than these could not join a fit in one step.
const MOST_PEAKS: usize = 256;

/// A head holds most of a decaying line's energy for its length if that is this many time constants.
const BEST_HEAD: f64 = 1.26;

#[derive(Clone, Copy, Debug)]
pub struct Peak {
    /// The simple node that would make it.
    pub node: Node,
    /// About the energy that this node would explain.
    pub energy: f64,
    /// The level against which it is tested.
    pub level: f64,
}

impl Peak {
    pub fn levels(&self) -> f64 {
        self.energy / self.level
    }
}

/// The peaks that are worth a try, for the noise round them.
pub fn hints(problem: &Problem, spectrum: &Spectrum) -> Vec<Peak> {
    let significance = &problem.significance;
    let unit = spectrum.periodogram.unit;
    let rough_level = |mean: f32| f64::from(mean) * unit / spectrum.channels;
    let least = |mean: f32| significance.hint * rough_level(mean).min(spectrum.white.value).max(significance.floor);
    let mut peaks = maxima(problem, spectrum, least);
    peaks.retain(|peak| peak.levels() > significance.hint);
    peaks
}

/// The peaks with more than this energy, strongest first.
pub fn above(problem: &Problem, spectrum: &Spectrum, energy: f64) -> Vec<Peak> {
    let mut peaks = maxima(problem, spectrum, |_| energy);
    peaks.sort_by(|a, b| b.energy.total_cmp(&a.energy));
    peaks
}

/// The highest point at which a node may be sought.
pub fn strongest(problem: &Problem, spectrum: &Spectrum) -> Peak {
    let peak = peak_at(problem, spectrum, highest(problem, &spectrum.periodogram));
    Peak {
        node: problem.domain.admit_sought(peak.node),
        ..peak
    }
}

/// The same in a head of `len` samples, as a decaying line. It must stand out from the head's own noise too, which
/// may be stronger than the rest. None if it is only the flank of something outside the band.
pub fn strongest_in_head(problem: &Problem, whole: &Spectrum, periodogram: Periodogram, len: usize) -> Option<Peak> {
    let Problem { data, domain, .. } = problem;
    let head = Spectrum::new(problem, &[], whole.white, periodogram, len);
    let index = highest(problem, &head.periodogram);
    let weights = data.channels.iter().map(|record| {
        record
            .weights()
            .map_or(len as f64, |own| own.values()[..len].iter().sum())
    });
    let gain = len as f64 * head.channels / weights.sum::<f64>();
    if !gain.is_finite() || !domain.decays_only && !is_maximum(&head, index) {
        return None;
    }
    let node = domain.admit_sought(Node::new(
        index as f64 * head.periodogram.step,
        BEST_HEAD / len as f64,
        1,
    ));
    let own = head.robust_level(
        head.stretch(Sector {
            centre: node.angle,
            reach: NEIGHBOURS * head.resolution,
        })
        .1,
    );
    let level = whole.test_level(problem, &node).max(own * gain);
    Some(Peak {
        node,
        energy: f64::from(head.periodogram.power[index]) * head.periodogram.unit * gain,
        level,
    })
}

fn highest(problem: &Problem, periodogram: &Periodogram) -> usize {
    let Periodogram { power, step, .. } = periodogram;
    match problem.domain.band {
        _ if problem.domain.decays_only => 0,
        None => periodogram.highest(),
        Some(band) => {
            let index = |point: isize| point.rem_euclid(power.len() as isize) as usize;
            let points =
                ((band.centre - band.reach) / step).ceil() as isize..=((band.centre + band.reach) / step) as isize;
            let nearest = index((band.centre / step).round() as isize);
            points
                .map(index)
                .max_by(|&a, &b| power[a].total_cmp(&power[b]))
                .unwrap_or(nearest)
        }
    }
}

pub fn peak_at(problem: &Problem, spectrum: &Spectrum, index: usize) -> Peak {
    let Periodogram { power, unit, step } = &spectrum.periodogram;
    let mut node = Node::new(wrap(index as f64 * step), 0.0, 1);
    if spectrum.real && (index == 0 || index + 1 == power.len()) {
        node = node.to_axis();
    }
    // On the axis a real line is its own image, and the periodogram counts it twice.
    let energy = f64::from(power[index]) * unit * if node.on_axis { 0.5 } else { 1.0 };
    let level = spectrum.test_level(problem, &node);
    Peak {
        node: node.with_role(problem.domain.role_at(node.angle)),
        energy,
        level,
    }
}

/// Neighbours are taken round the circle, or reflected at a real record's ends.
fn is_maximum(spectrum: &Spectrum, index: usize) -> bool {
    let power = &spectrum.periodogram.power;
    let last = spectrum.periodogram.power.len() - 1;
    let before = if index > 0 {
        index - 1
    } else if spectrum.real {
        1
    } else {
        last
    };
    let after = if index < last {
        index + 1
    } else if spectrum.real {
        last - 1
    } else {
        0
    };
    power[index] > power[before] && power[index] >= power[after]
}

/// The local maxima above an energy that depends on the rough mean of their block.
fn maxima(problem: &Problem, spectrum: &Spectrum, least: impl Fn(f32) -> f64) -> Vec<Peak> {
    let Periodogram { power, unit, step } = &spectrum.periodogram;
    let role = |index: usize| problem.domain.role_at(index as f64 * step);
    // Every sidelobe of a strong line may be a peak. The highest are kept, and those in the band first.
    let keep_highest = |indices: &mut Vec<usize>| {
        indices.select_nth_unstable_by(MOST_PEAKS, |&a, &b| {
            role(a).cmp(&role(b)).then(power[b].total_cmp(&power[a]))
        });
        indices.truncate(MOST_PEAKS);
    };
    let mut indices = Vec::new();
    vectorized(
        #[inline(always)]
        || {
            for (start, block) in (0..).step_by(BLOCK).zip(power.chunks(BLOCK)) {
                let threshold = (least(rough_mean([block, &[]])) / unit) as f32;
                let greatest = greatest(block);
                for (index, &value) in (start..).zip(block).take(if greatest > threshold { BLOCK } else { 0 }) {
                    if value > threshold && is_maximum(spectrum, index) {
                        indices.push(index);
                    }
                }
                if indices.len() > 2 * MOST_PEAKS {
                    keep_highest(&mut indices);
                }
            }
        },
    );
    problem.budget.spend(1000 * indices.len());
    indices
        .into_iter()
        .map(|index| peak_at(problem, spectrum, index))
        .collect()
}
