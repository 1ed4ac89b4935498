//! The search inside one cluster of close nodes, which is where the paper's homotopy works.

mod allocate;
mod grouping;
mod isolated;
mod local;
mod review;
mod reviews;
pub mod strongest;

pub use allocate::allocate;
pub use grouping::{Cluster, clusters, doubtful_clusters, is_near, lacks_moments};
pub use isolated::Isolated;
pub use local::{Allowed, Local};
pub use review::{Place, Review, has_simpler_fit, is_small};
pub use reviews::{Proposal, Reviews};
pub use strongest::MOST_SEARCHED;
