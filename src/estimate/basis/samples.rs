//! The weighted samples as a basis.
//!
//! A short record's samples are the coordinates themselves. A longer one is reduced to a triangle, a chunk at a time,
//! so that memory does not grow with it and no digit is lost however close the nodes are.

use pulp::Simd;

use super::columns::{Workspace, columns};
use crate::error::Result;
use crate::estimate::problem::{Budget, Domain, Node};
use crate::kernels::{CHUNK, Chunk, LANES, Qr, Record, Wave};

/// See [`super::Basis::write`].
#[pulp::with_simd(write = pulp::Arch::new())]
#[inline(always)]
pub fn write_with<'a, 'b, S: Simd>(
    simd: S,
    record: &'a Record<'a>,
    nodes: &'a [Node],
    domain: &'a Domain,
    workspace: &'a mut Workspace,
    budget: &'a Budget<'b>,
) -> Result<f64> {
    let len = record.len();
    let width = record.samples().width();
    let linear = domain.linear(nodes);
    let size = linear + 2 * nodes.len();
    let is_short = len <= CHUNK;
    let mut waves = Wave::of_each(nodes.iter().map(|node| (node.angle, node.decay)), len);
    budget.spend((2000 + 2 * len) * nodes.len());
    workspace.reserve(if is_short { width * len } else { size }, nodes.len())?;
    let Workspace {
        qr,
        first_top,
        block,
        reduced,
        ..
    } = workspace;
    let above = size.next_multiple_of(LANES);
    let mut outside = 0.0;
    if !is_short {
        block.reserve(above + width * CHUNK, size)?;
        reduced.reset(size)?;
    }
    for start in (0..len).step_by(CHUNK) {
        let (matrix, top, row) = if is_short {
            (&mut *qr, *first_top, 0)
        } else {
            (&mut *block, linear, above)
        };
        write_chunk(simd, record, start, (nodes, &mut waves), domain, (matrix, top, row));
        if is_short {
            return Ok(0.0);
        }
        for column in 0..=size {
            let slots = if column < size {
                block.column_mut(column)
            } else {
                &mut block.target
            };
            slots[..above].fill(0.0);
            slots
                .iter_mut()
                .take(size.min(column + 1))
                .enumerate()
                .for_each(|(row, slot)| *slot = reduced.row(row)[column]);
        }
        outside += block.extend(simd, reduced, 0, size);
        budget.spend(size * size * (above + width * CHUNK + 80) / 4);
        budget.poll()?;
    }
    for column in 0..=size {
        let place = if column < linear {
            column
        } else {
            column - linear + *first_top
        };
        let slots = if column < size {
            qr.column_mut(place)
        } else {
            &mut qr.target
        };
        slots.fill(0.0);
        slots
            .iter_mut()
            .take(size.min(column + 1))
            .enumerate()
            .for_each(|(row, slot)| *slot = reduced.row(row)[column]);
    }
    Ok(outside)
}

/// Writes the chunk from sample `start` on into a matrix, with its top columns and its first row where they are said.
#[inline(always)]
fn write_chunk<S: Simd>(
    simd: S,
    record: &Record,
    start: usize,
    (nodes, waves): (&[Node], &mut [Wave]),
    domain: &Domain,
    (matrix, first_top, row): (&mut Qr, usize, usize),
) {
    let count = CHUNK.min(record.len() - start);
    let mut values = Chunk::ZERO;
    let step = 1.0 / domain.length();
    record.load(start, count, &mut values);
    record.weigh(start, count, &mut values, f64::sqrt);
    store(&values, count, false, domain.real, &mut matrix.target[row..]);
    for column in columns(nodes, domain, first_top) {
        if !column.turned && column.power == 0 {
            waves[column.node].write_next(simd, count, &mut values);
            record.weigh(start, count, &mut values, f64::sqrt);
        } else if !column.turned {
            for ((re, im), offset) in values.re[..count].iter_mut().zip(&mut values.im).zip(0i32..) {
                let time = (start as f64 + f64::from(offset)) * step;
                (*re, *im) = (*re * time, *im * time);
            }
        }
        store(
            &values,
            count,
            column.turned,
            domain.real,
            &mut matrix.column_mut(column.index)[row..],
        );
    }
}

/// The real parts of the values, or of `i` times them, and then any imaginary parts.
#[inline(always)]
fn store(values: &Chunk, count: usize, turned: bool, real: bool, slots: &mut [f64]) {
    let (first, rest) = slots.split_at_mut(count);
    let (second, padding) = rest.split_at_mut(if real { 0 } else { count });
    let (re, im, sign) = if turned {
        (&values.im, &values.re, -1.0)
    } else {
        (&values.re, &values.im, 1.0)
    };
    first.iter_mut().zip(re).for_each(|(slot, value)| *slot = sign * value);
    second.iter_mut().zip(im).for_each(|(slot, value)| *slot = *value);
    padding.fill(0.0);
}
