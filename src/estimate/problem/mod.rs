//! What is to be fitted: the data, the nodes that the caller allows, and the work that may be spent.

mod budget;
mod data;
mod domain;
mod node;
mod sector;
mod shape;
mod significance;

pub use budget::Budget;
pub use data::Data;
pub use domain::Domain;
pub use node::{Node, Role, Structure, components, gap, order, structure};
pub use sector::{Sector, offset, wrap};
pub use shape::Shape;
pub use significance::{
    ALIKE, DISTINCT, FEWEST_FREEDOM, Level, NEGLIGIBLE, RIVAL_MARGIN, STRUCTURE_MARGIN, Significance, TEST_RARITY,
    chance,
};

/// What a search works on. It never changes; the stages below the search take only the parts that they need.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub data: &'a Data<'a>,
    pub domain: Domain,
    pub known: &'a [Node],
    pub significance: Significance,
    pub budget: &'a Budget<'a>,
}

impl<'a> Problem<'a> {
    /// The same request for other data, whose length may differ.
    pub fn new(data: &'a Data<'a>, domain: Domain, known: &'a [Node], budget: &'a Budget<'a>) -> Self {
        let domain = Domain {
            len: data.len(),
            ..domain
        };
        Self {
            data,
            domain,
            known,
            significance: Significance::new(data, domain),
            budget,
        }
    }

    /// What these nodes leave of the degrees of freedom, counted in complex numbers.
    pub fn freedom(&self, nodes: &[Node]) -> f64 {
        self.domain
            .freedom(self.data.numbers(), self.data.channels.len(), nodes)
    }
}
