//! Whether noise is level along a record or a spectrum.

/// Levels within this factor of each other put error bars off by less than half, and count as even.
const TOLERATED: f64 = 2.0;

/// The strongest evidence, in levels, that some run of blocks stands out from the rest: above it, or with
/// `or_below` either way. Each block is an energy and its complex degrees of freedom. This is Bartlett's test.
pub fn contrast(mut blocks: Vec<(f64, f64)>, or_below: bool) -> f64 {
    let (energy, freedom) = blocks.iter().fold((0.0, 0.0), |sum, block| (sum.0 + block.0, sum.1 + block.1));
    let mut strongest = 0.0f64;
    while blocks.len() > 1 {
        // The two levels, times both numbers of degrees.
        let levels =
            |&(own, own_freedom): &(f64, f64)| (own * (freedom - own_freedom), (energy - own).max(0.0) * own_freedom);
        let stands_out = |(level, rest): (f64, f64)| (level > TOLERATED * rest) | or_below & (rest > TOLERATED * level);
        for block in
            blocks.iter().filter(|block| stands_out(levels(block)) && block.1 > 0.0 && block.1 <= 0.6 * freedom)
        {
            let ((level, rest), own_freedom, rest_freedom) = (levels(block), block.1, freedom - block.1);
            let mean = energy / freedom * own_freedom * rest_freedom;
            strongest = strongest.max(own_freedom * (mean / level).ln() + rest_freedom * (mean / rest).ln());
        }
        let count = blocks.len();
        for index in 0..count.div_ceil(2) {
            let (first, second) = (blocks[2 * index], blocks.get(2 * index + 1).copied().unwrap_or_default());
            blocks[index] = (first.0 + second.0, first.1 + second.1);
        }
        blocks.truncate(count.div_ceil(2));
    }
    strongest
}
