//! Doubles that start on a cache line, so that no vector lies across two.

use std::ops::{Deref, DerefMut};

use super::LANES;
use crate::error::{Result, try_make_room};

/// It skips the first few of an ordinary buffer, since allocators are several times slower to align one.
#[derive(Debug, Default)]
pub struct Aligned {
    doubles: Vec<f64>,
    first: usize,
}

impl Aligned {
    /// `len` is a multiple of [`LANES`]. The values are zeros the first time, and after that any that it has held.
    #[inline(always)]
    pub fn resize(&mut self, len: usize) -> Result<()> {
        if self.first + len > self.doubles.capacity() {
            self.doubles.clear();
            try_make_room(&mut self.doubles, len + LANES)?;
            self.first = self.doubles.as_ptr().align_offset(size_of::<[f64; LANES]>()) % LANES;
        }
        self.doubles.resize(self.first + len, 0.0);
        Ok(())
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.doubles[self.first..]
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.doubles[self.first..]
    }
}
