//! How two models are compared. Every choice between them, in the search and in the warnings, is made here.
//!
//! Evidence is counted in logarithms of odds. A closer fit earns the logarithm of its likelihood ratio, at the noise
//! that the nodes in dispute meet, and each model pays for its nodes what their prior says.
//!
//! | Part | What it weighs |
//! |---|---|
//! | [`examined`] | A fit, with the noise and the skirts that its nodes meet |
//! | [`prior`] | Where a node lies and how many coefficients it has, whatever its strength |
//! | [`company`] | Lines of like strength, which make one more of their kind likelier |
//! | [`odds`] | Two sets of nodes, or one set with and without a coefficient |
//! | [`flaw`] | Several nodes against one line that is not ideal, with a [`bend`] or a wandering [`envelope`] |

mod bend;
mod company;
mod envelope;
mod examined;
mod flaw;
mod odds;
mod prior;
#[cfg(test)]
mod tests;

pub use envelope::Envelope;
pub use examined::Examined;
pub use flaw::{FlawedLine, MOST_IMPURE, flawed_line};
pub use odds::{Worth, log_odds, prefers, prospect};
pub use prior::{Prior, SURE};
