//! Multiplicities known either at run time or to the compiler, which then unrolls the same code.

/// The multiplicities of the unknowns of a Hankel system.
pub trait Shape: Copy {
    /// Whether the compiler knows them.
    const FIXED: bool = false;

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

/// Up to three multiplicities; zeros at the end stand for no node.
#[derive(Clone, Copy)]
pub struct Fixed<const FIRST: usize, const SECOND: usize = 0, const THIRD: usize = 0>;

impl<const FIRST: usize, const SECOND: usize, const THIRD: usize> Shape for Fixed<FIRST, SECOND, THIRD> {
    const FIXED: bool = true;

    #[inline(always)]
    fn multiplicities(&self) -> &[usize] {
        &[FIRST, SECOND, THIRD][..self.n_nodes()]
    }

    #[inline(always)]
    fn n_nodes(&self) -> usize {
        1 + usize::from(SECOND > 0) + usize::from(THIRD > 0)
    }

    #[inline(always)]
    fn n_moments(&self) -> usize {
        FIRST + SECOND + THIRD + self.n_nodes()
    }
}
