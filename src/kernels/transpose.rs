//! Transposes a square of single-precision complex numbers in place.

use num_complex::Complex32;

/// The side of the blocks that are transposed in registers.
pub const BLOCK: usize = 4;

/// The blocks along the side of a tile. Two tiles fit any first-level cache.
const TILE: usize = 4;

/// A row of a block, each number as its bytes.
type Line = [[u8; 8]; BLOCK];

/// `side` is a multiple of [`BLOCK`].
pub fn transpose(values: &mut [Complex32], side: usize) {
    let lines = bytemuck::cast_slice_mut(values);
    // The compiler does not find these shuffles, and moves the numbers one by one.
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        return simd.vectorize(
            #[inline(always)]
            || {
                exchange_blocks(
                    lines,
                    side / BLOCK,
                    #[inline(always)]
                    |block| shuffled(simd, block),
                )
            },
        );
    }
    exchange_blocks(lines, side / BLOCK, across);
}

/// `count` is the number of blocks along a side, and `flip` transposes one.
#[inline(always)]
pub(super) fn exchange_blocks(lines: &mut [Line], count: usize, flip: impl Fn([Line; BLOCK]) -> [Line; BLOCK]) {
    for top in (0..count).step_by(TILE) {
        for left in (top..count).step_by(TILE) {
            for row in top..count.min(top + TILE) {
                for column in left.max(row)..count.min(left + TILE) {
                    let (upper, lower) = (BLOCK * row * count + column, BLOCK * column * count + row);
                    let blocks = [flip(read(lines, upper, count)), flip(read(lines, lower, count))];
                    for line in 0..BLOCK {
                        (lines[lower + line * count], lines[upper + line * count]) = (blocks[0][line], blocks[1][line]);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn read(lines: &[Line], first: usize, stride: usize) -> [Line; BLOCK] {
    [
        lines[first],
        lines[first + stride],
        lines[first + 2 * stride],
        lines[first + 3 * stride],
    ]
}

#[inline(always)]
pub(super) fn across([a, b, c, d]: [Line; BLOCK]) -> [Line; BLOCK] {
    [
        [a[0], b[0], c[0], d[0]],
        [a[1], b[1], c[1], d[1]],
        [a[2], b[2], c[2], d[2]],
        [a[3], b[3], c[3], d[3]],
    ]
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn shuffled(simd: pulp::x86::V3, block: [Line; BLOCK]) -> [Line; BLOCK] {
    let ([a, b, c, d], avx) = (bytemuck::cast(block), simd.avx);
    let (upper_even, upper_odd) = (avx._mm256_unpacklo_pd(a, b), avx._mm256_unpackhi_pd(a, b));
    let (lower_even, lower_odd) = (avx._mm256_unpacklo_pd(c, d), avx._mm256_unpackhi_pd(c, d));
    bytemuck::cast([
        avx._mm256_permute2f128_pd::<0x20>(upper_even, lower_even),
        avx._mm256_permute2f128_pd::<0x20>(upper_odd, lower_odd),
        avx._mm256_permute2f128_pd::<0x31>(upper_even, lower_even),
        avx._mm256_permute2f128_pd::<0x31>(upper_odd, lower_odd),
    ])
}
