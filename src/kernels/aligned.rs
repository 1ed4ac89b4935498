//! Doubles that start on a cache line, so that no vector lies across two.

use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};

use super::LANES;
use crate::error::{Result, try_make_room};

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C, align(64))]
struct Line([f64; LANES]);

#[derive(Clone, Debug, Default)]
pub struct Aligned(Vec<Line>);

impl Aligned {
    /// `len` is a multiple of [`LANES`].
    pub fn resize(&mut self, len: usize) -> Result<()> {
        let more = (len / LANES).saturating_sub(self.0.len());
        try_make_room(&mut self.0, more)?;
        self.0.resize(len / LANES, Line::zeroed());
        Ok(())
    }
}

impl Deref for Aligned {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        bytemuck::cast_slice(&self.0)
    }
}

impl DerefMut for Aligned {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [f64] {
        bytemuck::cast_slice_mut(&mut self.0)
    }
}
