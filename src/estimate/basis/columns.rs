//! The columns that a basis writes for a model.
//!
//! First come those of the coefficients: node after node, power after power, the real part and then any imaginary
//! one. Moving a node multiplies its term by `k`, and those columns span all of that product but its highest power.
//! So each node also gets a pair of *top* columns for the next power, from which the fit makes its Jacobian.

use num_complex::Complex64;

use crate::error::Result;
use crate::estimate::problem::{Domain, Node};
use crate::kernels::{LANES, Qr, Triangle};

/// The matrix that a basis writes, and the room that it needs to do so. It allocates only to grow.
#[derive(Default)]
pub struct Workspace {
    pub qr: Qr,
    /// The column at which the top ones begin.
    pub first_top: usize,
    /// Zero rows that are wanted below the coordinates.
    pub spare_rows: usize,
    /// The coordinates last written.
    pub rows: usize,
    pub(super) waves: Vec<Complex64>,
    pub(super) plain: Vec<f64>,
    pub(super) block: Qr,
    pub(super) reduced: Triangle,
}

impl Workspace {
    #[inline(always)]
    pub(super) fn reserve(&mut self, rows: usize, nodes: usize) -> Result<()> {
        self.rows = rows;
        self.qr.reserve(
            (rows + self.spare_rows).next_multiple_of(LANES),
            self.first_top + 2 * nodes,
        )
    }
}

/// A column: the wave of a node times a power of `k / N`, and times `i` or not.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub index: usize,
    pub node: usize,
    pub power: usize,
    pub turned: bool,
}

/// The columns in the order of their nodes and powers.
#[inline(always)]
pub(super) fn columns<'a>(
    nodes: &'a [Node],
    domain: &'a Domain,
    first_top: usize,
) -> impl Iterator<Item = Column> + 'a {
    let mut node = 0;
    let mut place = 0;
    let mut next = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let (multiplicity, parts) = nodes.get(node).map(|own| (own.multiplicity, domain.parts(own)))?;
            let column = match usize::checked_sub(place, parts * multiplicity) {
                None => {
                    next += 1;
                    Column {
                        index: next - 1,
                        node,
                        power: place >> (parts - 1),
                        turned: place & (parts - 1) == 1,
                    }
                }
                Some(top) => Column {
                    index: first_top + 2 * node + top,
                    node,
                    power: multiplicity,
                    turned: top == 1,
                },
            };
            (node, place) = if place > parts * multiplicity {
                (node + 1, 0)
            } else {
                (node, place + 1)
            };
            Some(column)
        },
    )
}
