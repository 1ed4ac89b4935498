//! A checked request, in the terms that the stages use.

use num_complex::Complex64;

use super::problem::{Budget, Data, Domain, Node, Problem, Role, Sector, Terms, USUAL_FALSE_ALARM};
use crate::error::{Result, try_collected};
use crate::limits::MAX_MULTIPLICITY;
use crate::request::Request;

pub struct Question<'a> {
    pub domain: Domain,
    pub terms: Terms,
    pub known: Vec<Node>,
    pub guess: Option<Vec<Node>>,
    pub budget: Budget<'a>,
}

impl<'a> Question<'a> {
    pub fn new(request: &'a Request<'a>) -> Self {
        let options = request.options;
        let real = request.samples.is_real();
        let multiplicities = request.multiplicities();
        let domain = Domain {
            len: request.len,
            real,
            damped: options.damped || options.decays_only,
            decays_only: options.decays_only,
            band: options.band.map(|(low, high)| Sector::between(low, high)),
            max_multiplicity: options
                .max_multiplicity
                .unwrap_or(MAX_MULTIPLICITY)
                .min(MAX_MULTIPLICITY) as usize,
            decimation: options.decimation,
        };
        let terms = Terms {
            wanted: request
                .shape
                .is_some()
                .then(|| multiplicities.iter().copied().collect()),
            max_nodes: options.max_nodes.filter(|_| request.shape.is_none()),
            tolerance: options.tolerance.unwrap_or(0.0),
            false_alarm: options.false_alarm.unwrap_or(USUAL_FALSE_ALARM),
        };
        let known =
            |&(z, multiplicity): &(Complex64, u32)| Node::at(z, multiplicity as usize, real).with_role(Role::Known);
        let n_nodes = multiplicities.len() + options.known_nodes.len();
        Self {
            domain,
            terms,
            known: options.known_nodes.iter().map(known).collect(),
            guess: options
                .initial_nodes
                .as_ref()
                .map(|nodes| sought(nodes, multiplicities, &domain)),
            budget: Budget::new(request.len, request.channels.len(), n_nodes, &request.progress),
        }
    }

    pub fn on<'b>(&'b self, data: &'b Data) -> Problem<'b> {
        Problem::new(data, self.domain, self.terms, &self.known, &self.budget)
    }
}

/// Sought nodes as near to these as the model and the band allow.
pub fn sought(nodes: &[Complex64], multiplicities: &[usize], domain: &Domain) -> Vec<Node> {
    let admit = |(&z, &multiplicity): (&Complex64, &usize)| domain.admit_sought(Node::at(z, multiplicity, domain.real));
    nodes.iter().zip(multiplicities).map(admit).collect()
}

/// The plain lines whose detection limits are wanted.
pub fn probes(request: &Request) -> Result<Vec<Node>> {
    try_collected(
        request
            .options
            .probe_nodes
            .iter()
            .map(|&z| Node::at(z, 1, request.samples.is_real())),
    )
}
