//! Finds the mixed cells by Jensen's tropical homotopy, which needs no linear programs and little memory.
//!
//! Linear equations have one cell. Each in turn is scaled to the degree of the true equation, and its points then
//! rise without end, which uncovers the true terms. Whenever a point comes level with a cell's edge, the cell gives
//! way to the cells that the three points then form. Each cell is followed on its own, depth first.

use std::ops::{ControlFlow, Range};

use num_complex::Complex64;

use super::cell::Cell;
use super::lifting::Lifting;
use crate::error::{Result, refuse};
use crate::limits::{MAX_CELL_WORK, MAX_VARIABLES};
use crate::progress::Progress;

/// The work between chances to cancel: about a millisecond.
const POLL_WORK: f64 = 1e6;

/// The points in play while some rise.
struct Stage {
    /// For each equation.
    present: Vec<Range<usize>>,
    rising: Rising,
    /// The products in one step.
    work: f64,
}

enum Rising {
    /// The simplex round one equation's terms.
    Hull(Range<usize>),
    /// The constant terms that the system lacks. The cells left are Huber and Sturmfels's stable subdivision.
    Constants,
}

pub struct Walk<'a> {
    lifting: &'a Lifting,
    /// One for each equation, and a last for the constants.
    stages: Vec<Stage>,
    max_steps: f64,
    progress: &'a Progress<'a>,
}

impl<'a> Walk<'a> {
    pub fn new(lifting: &'a Lifting, max_steps: f64, progress: &'a Progress<'a>) -> Self {
        let (count, supports) = (lifting.dimension(), &lifting.supports);
        let stage = |current: usize| {
            let present = supports
                .iter()
                .enumerate()
                .map(|(equation, support)| match equation.cmp(&current) {
                    std::cmp::Ordering::Less => support.terms.clone(),
                    std::cmp::Ordering::Equal => support.terms.start..support.hull.end,
                    std::cmp::Ordering::Greater => support.unit.clone(),
                });
            let products: usize = present
                .clone()
                .flatten()
                .map(|point| 1 + lifting.points[point].powers.len())
                .sum();
            let rising = supports
                .get(current)
                .map_or(Rising::Constants, |support| Rising::Hull(support.hull.clone()));
            Stage {
                present: present.collect(),
                rising,
                work: (products + count * count) as f64,
            }
        };
        Self {
            lifting,
            stages: (0..=count).map(stage).collect(),
            max_steps,
            progress,
        }
    }

    /// Shows each mixed cell to `visit`. Breaks off if that does, or the steps run out.
    pub fn run(&self, visit: &mut dyn FnMut(&Cell) -> Result<ControlFlow<()>>) -> Result<ControlFlow<()>> {
        let mut waiting = vec![(0, self.scaled(self.linear_cell()?, 0)?)];
        let (mut steps, mut work, mut next_poll) = (0.0, 0.0, 0.0);
        while let Some((index, cell)) = waiting.pop() {
            let stage = &self.stages[index];
            (steps, work) = (steps + 1.0, work + stage.work);
            if steps > self.max_steps {
                return Ok(ControlFlow::Break(()));
            } else if work > MAX_CELL_WORK {
                refuse!(
                    LimitExceeded,
                    "finding the mixed cells takes over the limit of {MAX_CELL_WORK:e} products"
                );
            } else if work > next_poll {
                next_poll = work + POLL_WORK;
                self.progress.poll()?;
            }
            match (self.next_level(stage, &cell), &stage.rising) {
                (Some((equation, point)), _) => {
                    self.cross(cell, equation, point, |cell| waiting.push((index, cell)))?
                }
                // A cell that still rests on the simplex goes to infinity with it.
                (None, Rising::Hull(hull)) if cell.edges[index].iter().any(|end| hull.contains(end)) => {}
                (None, Rising::Hull(_)) => waiting.push((index + 1, self.scaled(cell, index + 1)?)),
                (None, Rising::Constants) => {
                    // As the constants vanish, the cell's roots go as their size to the powers in the drift.
                    let is_finite = self.drift(stage, &cell).iter().all(|&power| power >= 0.0);
                    if is_finite && visit(&cell)?.is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// The one cell of the linear equations. It is the unit cell if all other corners lie high enough, and they are
    /// lowered from there.
    fn linear_cell(&self) -> Result<Cell> {
        let mut cell = Cell::unit(self.lifting);
        let ends = cell.edges.concat();
        let present: Vec<_> = self
            .lifting
            .supports
            .iter()
            .map(|support| support.unit.clone())
            .collect();
        let speed = |point: usize| if ends.contains(&point) { 0.0 } else { -1.0 };
        while let Some((_, equation, point)) = self
            .first_to_level(&present, speed, &cell)
            .filter(|first| first.0 < 0.0)
        {
            self.cross(cell.clone(), equation, point, |next| cell = next)?;
        }
        Ok(cell)
    }

    /// The cell with the edge of this equation, if there is one, moved from its unit simplex to its hull.
    fn scaled(&self, mut cell: Cell, equation: usize) -> Result<Cell> {
        if let Some(support) = self.lifting.supports.get(equation) {
            let edge = cell.edges[equation].map(|end| end - support.unit.start + support.hull.start);
            cell.exchange(&self.lifting.points, equation, edge)?;
        }
        Ok(cell)
    }

    fn speed(&self, stage: &Stage, point: usize) -> f64 {
        f64::from(match &stage.rising {
            Rising::Hull(hull) => hull.contains(&point),
            Rising::Constants => self.lifting.points[point].coefficient == Complex64::ZERO,
        })
    }

    /// How the cell's normal changes as the points rise.
    fn drift(&self, stage: &Stage, cell: &Cell) -> Vec<f64> {
        let mut drift = vec![0.0; cell.edges.len()];
        cell.normal(|point| self.speed(stage, point), &mut drift);
        drift
    }

    /// The next point to come level with its equation's edge, after that equation.
    fn next_level(&self, stage: &Stage, cell: &Cell) -> Option<(usize, usize)> {
        let first = self.first_to_level(&stage.present, |point| self.speed(stage, point), cell);
        first.map(|(_, equation, point)| (equation, point))
    }

    /// The same for any speeds, after the time at which it happens. At time 0 points have their own heights.
    fn first_to_level(
        &self,
        present: &[Range<usize>],
        speed: impl Fn(usize) -> f64,
        cell: &Cell,
    ) -> Option<(f64, usize, usize)> {
        let (points, count) = (&self.lifting.points, cell.edges.len());
        let (mut normal, mut drift) = ([0.0; MAX_VARIABLES], [0.0; MAX_VARIABLES]);
        cell.normal(|point| points[point].height, &mut normal[..count]);
        cell.normal(&speed, &mut drift[..count]);
        let level = |point: usize| {
            let own = [points[point].height * cell.volume, speed(point) * cell.volume];
            let add = |[height, rate]: [f64; 2], &(j, power): &(usize, f64)| {
                [height + power * normal[j], rate + power * drift[j]]
            };
            points[point].powers.iter().fold(own, add)
        };
        let mut first = (f64::INFINITY, 0, 0);
        for (equation, present) in present.iter().enumerate() {
            let [floor, floor_rate] = level(cell.edges[equation][0]);
            for point in present.clone() {
                let [height, rate] = level(point);
                let (gap, closing) = (height - floor, floor_rate - rate);
                if (closing > 0.0) & (gap < first.0 * closing) {
                    first = (gap / closing, equation, point);
                }
            }
        }
        first.0.is_finite().then_some(first)
    }

    /// Hands on the cells that replace one whose edge `point` has sunk through. A point between the ends splits the
    /// edge. One beyond them joins two cells into one, which only the cell with the first outer point hands on.
    fn cross(&self, mut cell: Cell, equation: usize, point: usize, mut hand_on: impl FnMut(Cell)) -> Result<()> {
        let (points, [from, to]) = (&self.lifting.points, cell.edges[equation]);
        let place = cell.volume_with(points, equation, [from, point]);
        let keeps_from = place > 0.0 && (place <= cell.volume || from < point);
        let keeps_to = place < cell.volume && (place >= 0.0 || to < point);
        if keeps_from && keeps_to {
            let mut twin = cell.clone();
            twin.exchange(points, equation, [point, to])?;
            hand_on(twin);
        }
        if keeps_from || keeps_to {
            cell.exchange(points, equation, if keeps_from { [from, point] } else { [point, to] })?;
            hand_on(cell);
        }
        Ok(())
    }
}
