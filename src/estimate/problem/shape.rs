//! Multiplicities without their order.

use super::node::Node;
use crate::limits::MAX_MULTIPLICITY;

/// How many nodes there are of each multiplicity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape([u16; MAX_MULTIPLICITY as usize]);

impl FromIterator<usize> for Shape {
    fn from_iter<I: IntoIterator<Item = usize>>(multiplicities: I) -> Self {
        multiplicities.into_iter().fold(Self::default(), Self::with)
    }
}

impl Shape {
    pub fn of_sought(nodes: &[Node]) -> Self {
        nodes
            .iter()
            .filter(|node| node.is_sought())
            .map(|node| node.multiplicity)
            .collect()
    }

    pub fn of_free(nodes: &[Node]) -> Self {
        nodes
            .iter()
            .filter(|node| node.is_free())
            .map(|node| node.multiplicity)
            .collect()
    }

    /// With one more node.
    pub fn with(mut self, multiplicity: usize) -> Self {
        self.0[multiplicity - 1] += 1;
        self
    }

    pub fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] + other.0[index]))
    }

    /// The nodes that `other` does not have.
    pub fn minus(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| {
            self.0[index].saturating_sub(other.0[index])
        }))
    }

    pub fn contains(self, other: Self) -> bool {
        other.minus(self) == Self::default()
    }

    pub fn nodes(self) -> usize {
        self.0.iter().map(|&count| usize::from(count)).sum()
    }

    pub fn order(self) -> usize {
        self.multiplicities().sum()
    }

    /// Each multiplicity that occurs, once, in ascending order.
    pub fn kinds(self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (1..=self.0.len()).filter(move |multiplicity| self.0[multiplicity - 1] > 0)
    }

    /// The multiplicity of each node, in ascending order.
    pub fn multiplicities(self) -> impl Iterator<Item = usize> + Clone {
        (1..)
            .zip(self.0)
            .flat_map(|(multiplicity, count)| std::iter::repeat_n(multiplicity, count.into()))
    }

    /// The shapes with one more coefficient, and no multiplicity above `most`.
    pub fn successors(self, most: usize) -> impl Iterator<Item = Self> {
        let raised = move |kind: usize| self.minus(Self::default().with(kind)).with(kind + 1);
        self.kinds()
            .filter(move |&kind| kind < most)
            .map(raised)
            .chain([self.with(1)])
    }

    /// Every selection of at most `nodes` of these nodes, the empty one first.
    pub fn selections(self, nodes: usize) -> Vec<Self> {
        let mut selections = vec![Self::default()];
        for multiplicity in self.kinds() {
            for index in 0..selections.len() {
                let mut grown = selections[index];
                while grown.nodes() < nodes && self.contains(grown.with(multiplicity)) {
                    grown = grown.with(multiplicity);
                    selections.push(grown);
                }
            }
        }
        selections
    }
}
