//! Projects a demodulated record on the polynomials that are orthonormal over its `N` samples. The lower their degree
//! is against `sqrt(N)`, the cheaper the method that is exact enough.

use num_complex::Complex64;
use pulp::Simd;

use super::chebyshev::Chebyshev;
use super::hahn::Hahn;
use super::record::Record;
use super::{condensed, halves};

/// `sum_k weight[k] record[k] exp(-i centre k) P_m(k)` for the degrees `m < count`, which must not exceed `N`.
#[pulp::with_simd(project = pulp::Arch::new())]
#[inline(always)]
pub fn project_with<'a, S: Simd>(simd: S, record: &'a Record<'a>, centre: f64, count: usize) -> Vec<Complex64> {
    if let Some(block) = condensed::block_length(record.len(), count) {
        condensed::project(simd, record, centre, count, block)
    } else if Chebyshev::serves(record.len(), count) {
        halves::project(simd, record, centre, Chebyshev::new(record.len(), count))
    } else {
        halves::project(simd, record, centre, Hahn::new(record.len(), count))
    }
}
