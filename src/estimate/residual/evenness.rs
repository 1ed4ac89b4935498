//! Whether noise is level along a record or a spectrum.

use std::cell::Cell;

use crate::estimate::problem::ALIKE;

/// The strongest evidence, in levels, that some run of blocks stands out from the rest: above it, or with
/// `or_below` either way. Each block is an energy and its complex degrees of freedom. This is Bartlett's test.
pub fn contrast(mut blocks: Vec<(f64, f64)>, or_below: bool) -> f64 {
    let (energy, freedom) = blocks
        .iter()
        .fold((0.0, 0.0), |sum, block| (sum.0 + block.0, sum.1 + block.1));
    let mut strongest = 0.0f64;
    while blocks.len() > 1 {
        for &(own, own_freedom) in &blocks {
            // The two levels, times both numbers of degrees.
            let level = own * (freedom - own_freedom);
            let rest = (energy - own) * own_freedom;
            let stands_out = level > ALIKE * rest || or_below && rest > ALIKE * level;
            if stands_out && own_freedom > 0.0 && own_freedom <= 0.6 * freedom {
                let rest_freedom = freedom - own_freedom;
                let rest = rest.max(0.0);
                let mean = energy / freedom * own_freedom * rest_freedom;
                strongest = strongest.max(own_freedom * (mean / level).ln() + rest_freedom * (mean / rest).ln());
            }
        }
        blocks.resize(blocks.len().next_multiple_of(2), (0.0, 0.0));
        let pairs = blocks.len() / 2;
        let cells = Cell::from_mut(&mut blocks[..]).as_slice_of_cells();
        for (merged, [first, second]) in cells.iter().zip(cells.as_chunks().0) {
            merged.set((first.get().0 + second.get().0, first.get().1 + second.get().1));
        }
        blocks.truncate(pairs);
    }
    strongest
}
