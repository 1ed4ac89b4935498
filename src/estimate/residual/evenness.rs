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
            let rest_freedom = freedom - own_freedom;
            let (level, rest) = (own / own_freedom, (energy - own).max(0.0) / rest_freedom);
            if level > TOLERATED * rest || or_below && rest > TOLERATED * level {
                let mean = energy / freedom;
                strongest = strongest.max(own_freedom * (mean / level).ln() + rest_freedom * (mean / rest).ln());
            }
        }
        blocks = blocks.chunks(2).map(sum).collect();
    }
    strongest
}
