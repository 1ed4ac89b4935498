//! Multiplicities known either at run time or to the compiler, which then unrolls the same code.

/// The multiplicities of the unknowns of a Hankel system.
pub trait Shape: Copy {
    fn multiplicities(&self) -> &[usize];

    #[inline(always)]
    fn n_nodes(&self) -> usize {
        self.multiplicities().len()
    }

    /// The paper's `R`.
    #[inline(always)]
    fn n_moments(&self) -> usize {
        self.multiplicities().iter().sum::<usize>() + self.n_nodes()
    }
}

impl Shape for &[usize] {
    #[inline(always)]
    fn multiplicities(&self) -> &[usize] {
        self
    }
}

/// `NODES` nodes of one multiplicity.
#[derive(Clone, Copy)]
pub struct Uniform<const NODES: usize, const MULTIPLICITY: usize>;

impl<const NODES: usize, const MULTIPLICITY: usize> Shape for Uniform<NODES, MULTIPLICITY> {
    #[inline(always)]
    fn multiplicities(&self) -> &[usize] {
        &[MULTIPLICITY; NODES]
    }
}
