//! What is to be fitted: the data, the nodes that the caller allows, and the work that may be spent.

mod budget;
mod data;
mod domain;
mod node;
mod sector;
mod shape;
mod significance;
mod skirt;
mod window;

pub use budget::Budget;
pub use data::Data;
pub use domain::{CLOSE, Domain};
pub use node::{Node, Role, Structure, components, gap, order, structure};
pub use sector::{Sector, offset, wrap};
pub use shape::Shape;
pub use significance::{
    ALIKE, DISTINCT, FEWEST_FREEDOM, Level, NEGLIGIBLE, RIVAL_MARGIN, STRUCTURE_MARGIN, Significance, TEST_RARITY,
    USUAL_FALSE_ALARM, chance,
};
pub use skirt::{Skirt, Skirts};
pub use window::{Alias, Window};

/// What the caller asks of a model.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    /// The multiplicities of the sought nodes, or none if the structure is to be found.
    pub wanted: Option<Shape>,
    /// The most sought nodes to be returned.
    pub max_nodes: Option<usize>,
    /// The share of its rms by which any line may depart from the ideal.
    pub tolerance: f64,
    /// The chance that noise alone is given a node.
    pub false_alarm: f64,
}

/// What a search works on. It never changes; the stages below the search take only the parts that they need.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub data: &'a Data<'a>,
    pub domain: Domain,
    pub terms: Terms,
    pub known: &'a [Node],
    /// The departures from the ideal that lines have been found to have.
    pub flaws: &'a [Skirt],
    pub significance: Significance,
    pub budget: &'a Budget<'a>,
}

impl<'a> Problem<'a> {
    pub fn new(data: &'a Data<'a>, domain: Domain, terms: Terms, known: &'a [Node], budget: &'a Budget<'a>) -> Self {
        let domain = Domain {
            len: data.len(),
            ..domain
        };
        let significance = Significance::new(data, &domain, terms.false_alarm);
        Self {
            data,
            domain,
            terms,
            known,
            flaws: &[],
            significance,
            budget,
        }
    }

    /// The same request for other data, whose length and units may differ.
    pub fn on(&self, data: &'a Data<'a>) -> Self {
        Self::new(data, self.domain, self.terms, self.known, self.budget)
    }

    /// The same for another structure.
    pub fn wanting(&self, wanted: Option<Shape>) -> Self {
        Self {
            terms: Terms {
                wanted,
                max_nodes: None,
                ..self.terms
            },
            ..*self
        }
    }

    /// Whether the data are to choose the structure.
    pub fn is_open(&self) -> bool {
        self.terms.wanted.is_none()
    }

    /// What these nodes leave of the degrees of freedom, counted in complex numbers.
    pub fn freedom(&self, nodes: &[Node]) -> f64 {
        self.domain
            .freedom(self.data.numbers(), self.data.channels.len(), nodes)
    }
}
