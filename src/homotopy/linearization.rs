//! The one operation under predictor and corrector: evaluate the homotopy and solve with its Jacobian.
//!
//! The elimination is written here because each lane needs pivots of its own, which it gets from
//! masked row swaps.

use num_complex::Complex64;
use pulp::{NullaryFnOnce, Simd};

use super::Homotopy;
use super::lanes::{Complex, Real};
use crate::error::{Result, try_filled};

/// A system of fixed size that needs no more entries than this works in a local array, which the compiler
/// turns into registers. There are enough of them for two unknowns.
const LOCAL_WORK: usize = 20;

/// The matrix `[dH/dx | dH/dt | H]`, a row for each equation.
pub struct Rows<'a, S: Simd> {
    dimension: usize,
    entries: &'a mut [Complex<S>],
}

impl<S: Simd> Rows<'_, S> {
    #[inline(always)]
    fn at(&mut self, row: usize, column: usize) -> &mut Complex<S> {
        &mut self.entries[row * (self.dimension + 2) + column]
    }

    /// The derivative of an equation by an unknown.
    #[inline(always)]
    pub fn jacobian(&mut self, equation: usize, unknown: usize) -> &mut Complex<S> {
        self.at(equation, unknown)
    }

    /// The derivative of an equation by time.
    #[inline(always)]
    pub fn rate(&mut self, equation: usize) -> &mut Complex<S> {
        self.at(equation, self.dimension)
    }

    /// The value of an equation.
    #[inline(always)]
    pub fn value(&mut self, equation: usize) -> &mut Complex<S> {
        self.at(equation, self.dimension + 1)
    }

    /// Gaussian elimination with partial pivoting; the last two columns become the solutions.
    /// A singular lane gets NaNs.
    #[inline(always)]
    fn solve(&mut self) {
        let (size, width) = (self.dimension, self.dimension + 2);
        for pivot in 0..size {
            for row in pivot + 1..size {
                let swap = self
                    .at(pivot, pivot)
                    .norm_sqr()
                    .less_than(self.at(row, pivot).norm_sqr());
                for column in pivot..width {
                    let (upper, lower) = (*self.at(pivot, column), *self.at(row, column));
                    *self.at(pivot, column) = swap.select(lower, upper);
                    *self.at(row, column) = swap.select(upper, lower);
                }
            }
            let inverse = self.at(pivot, pivot).recip();
            for column in pivot + 1..width {
                *self.at(pivot, column) = *self.at(pivot, column) * inverse;
            }
            for row in pivot + 1..size {
                self.eliminate(row, pivot, pivot + 1);
            }
        }
        for pivot in (1..size).rev() {
            for row in 0..pivot {
                self.eliminate(row, pivot, size);
            }
        }
    }

    /// The same for two unknowns by Cramer's rule, which is as accurate there and waits for one division, not two. It
    /// squares products of entries, so those must be of moderate size.
    #[inline(always)]
    fn solve_pair(&mut self) {
        let [a, b, c, d] = [*self.at(0, 0), *self.at(0, 1), *self.at(1, 0), *self.at(1, 1)];
        let inverse = (a * d).sub_product(b, c).recip();
        for column in 2..4 {
            let (upper, lower) = (*self.at(0, column), *self.at(1, column));
            *self.at(0, column) = (d * upper).sub_product(b, lower) * inverse;
            *self.at(1, column) = (a * lower).sub_product(c, upper) * inverse;
        }
    }

    #[inline(always)]
    fn eliminate(&mut self, row: usize, pivot: usize, first_column: usize) {
        let factor = *self.at(row, pivot);
        for column in first_column..self.dimension + 2 {
            *self.at(row, column) = self.at(row, column).sub_product(factor, *self.at(pivot, column));
        }
    }
}

/// A homotopy with the memory to linearize it.
pub struct Linearization<'a, H, S: Simd> {
    homotopy: &'a H,
    /// The velocity and the Newton update of each unknown in turn.
    solutions: &'a mut [Complex<S>],
    work: &'a mut [Complex<S>],
}

impl<'a, H: Homotopy, S: Simd> Linearization<'a, H, S> {
    /// Memory for [`Self::new`], followed by `extra` entries that it hands back.
    #[inline(always)]
    pub fn allocate(simd: S, homotopy: &H, extra: usize) -> Result<Vec<Complex<S>>> {
        try_filled(
            Complex::splat(simd, Complex64::ZERO),
            2 * homotopy.dimension() + work_len(homotopy) + extra,
        )
    }

    #[inline(always)]
    pub fn new(homotopy: &'a H, memory: &'a mut [Complex<S>]) -> (Self, &'a mut [Complex<S>]) {
        let (solutions, memory) = memory.split_at_mut(2 * homotopy.dimension());
        let (work, extra) = memory.split_at_mut(work_len(homotopy));
        (
            Self {
                homotopy,
                solutions,
                work,
            },
            extra,
        )
    }

    #[inline(always)]
    pub fn dimension(&self) -> usize {
        self.homotopy.dimension()
    }

    /// What the homotopy gets as its scratch space.
    #[inline(always)]
    pub fn scratch(&mut self) -> &mut [Complex<S>] {
        let dimension = self.dimension();
        &mut self.work[dimension * (dimension + 2)..]
    }

    /// Finds the velocity and the Newton update at a point.
    #[inline(always)]
    pub fn move_to(&mut self, point: &[Complex<S>], time: Real<S>) {
        time.simd().vectorize(MoveTo {
            system: self,
            point,
            time,
        });
    }

    /// How fast an unknown moves as time falls: `-dx/dt`.
    #[inline(always)]
    pub fn velocity(&self, unknown: usize) -> Complex<S> {
        self.solutions[2 * unknown]
    }

    /// What Newton's method subtracts from an unknown.
    #[inline(always)]
    pub fn update(&self, unknown: usize) -> Complex<S> {
        self.solutions[2 * unknown + 1]
    }
}

/// The body of [`Linearization::move_to`] as a function of its own, so that the callers share one copy.
/// A closure will not do: the shim that calls it may be compiled without the vector instructions.
struct MoveTo<'a, 'b, H, S: Simd> {
    system: &'a mut Linearization<'b, H, S>,
    point: &'a [Complex<S>],
    time: Real<S>,
}

impl<H: Homotopy, S: Simd> NullaryFnOnce for MoveTo<'_, '_, H, S> {
    type Output = ();

    #[inline(always)]
    fn call(self) {
        let Self { system, point, time } = self;
        if H::FIXED_SIZE && work_len(system.homotopy) <= LOCAL_WORK {
            let mut local = [Complex::splat(time.simd(), Complex64::ZERO); LOCAL_WORK];
            linearize(system.homotopy, point, time, &mut local, system.solutions);
        } else {
            linearize(system.homotopy, point, time, system.work, system.solutions);
        }
    }
}

#[inline(always)]
fn work_len(homotopy: &impl Homotopy) -> usize {
    homotopy.dimension() * (homotopy.dimension() + 2) + homotopy.scratch_len()
}

#[inline(always)]
fn linearize<S: Simd, H: Homotopy>(
    homotopy: &H,
    point: &[Complex<S>],
    time: Real<S>,
    work: &mut [Complex<S>],
    solutions: &mut [Complex<S>],
) {
    let dimension = homotopy.dimension();
    let (entries, scratch) = work[..work_len(homotopy)].split_at_mut(dimension * (dimension + 2));
    let mut rows = Rows { dimension, entries };
    homotopy.evaluate(&point[..dimension], time, &mut rows, scratch);
    if H::FIXED_SIZE && dimension == 2 {
        rows.solve_pair()
    } else {
        rows.solve()
    }
    for j in 0..dimension {
        (solutions[2 * j], solutions[2 * j + 1]) = (*rows.rate(j), *rows.value(j));
    }
}
