//! Whether noise is level along a record or a spectrum.

/// Levels within this factor of each other put error bars off by less than half, and count as even.
const TOLERATED: f64 = 2.0;

/// The strongest evidence, in levels, that some run of blocks stands out from the rest: above it, or with
/// `or_below` either way. Each block is an energy and its complex degrees of freedom. This is Bartlett's test.
pub fn contrast(mut blocks: Vec<(f64, f64)>, or_below: bool) -> f64 {
    let sum = |blocks: &[(f64, f64)]| blocks.iter().fold((0.0, 0.0), |sum, block| (sum.0 + block.0, sum.1 + block.1));
    let ((energy, freedom), mut strongest) = (sum(&blocks), 0.0f64);
    while blocks.len() > 1 {
        for &(own, own_freedom) in blocks.iter().filter(|block| block.1 > 0.0 && block.1 <= 0.6 * freedom) {
            // The two levels, times both numbers of degrees.
            let rest_freedom = freedom - own_freedom;
            let (level, rest) = (own * rest_freedom, (energy - own).max(0.0) * own_freedom);
            if level > TOLERATED * rest || or_below && rest > TOLERATED * level {
                let mean = energy / freedom * own_freedom * rest_freedom;
                strongest = strongest.max(own_freedom * (mean / level).ln() + rest_freedom * (mean / rest).ln());
            }
        }
        let count = blocks.len();
        for index in 0..count.div_ceil(2) {
            blocks[index] = sum(&blocks[2 * index..count.min(2 * index + 2)]);
        }
        blocks.truncate(count.div_ceil(2));
    }
    strongest
}
