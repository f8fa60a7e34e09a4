//! Exact quickest times, tables and paths, by petgraph's `dijkstra` on a contraction hierarchy.
//!
//! [`Router`] works between the nodes of a [`Network`] built in code. [`StreetRouter`] works between
//! coordinates on a street map, with one-ways, turn costs and turn restrictions.
//!
//! ```
//! use acm_routing::{Duration, Network, NodeId, Preparation, Router};
//!
//! let [home, bridge, office] = [0, 1, 2].map(NodeId::new);
//! let mut network = Network::new();
//! network.add_road(home, office, Duration::from_minutes(9))?;
//! network.add_road(home, bridge, Duration::from_minutes(2))?;
//! network.add_one_way(bridge, office, Duration::from_minutes(3))?;
//!
//! let router = Router::new(&network, Preparation::FULL);
//! assert_eq!(router.route(home, office)?.unwrap().path, [home, bridge, office]);
//! assert_eq!(router.time(office, home)?, Some(Duration::from_minutes(9)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Work runs on rayon's current thread pool. No answer depends on the number of threads or on the
//! [`Preparation`].
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `osm` | `model::osm`, which reads street maps from OpenStreetMap extracts |
//! | `serde` | caching of routers; the layout holds for one build, and only for bytes that it wrote |

mod contraction;
mod core_times;
mod engine;
mod graph;
mod hierarchy;
#[cfg(feature = "learn")]
pub mod learn;
mod places;
mod router;
mod search;
mod streets;
mod sweep;
mod terminal;
mod thinning;
mod view;
mod walk;

pub use acm_model as model;
use acm_model::limits::LimitError;
pub use acm_model::{Duration, Network, NodeId, Point};
use acm_model::{OfficeId, Roster};
pub use places::Places;
pub use router::Router;
pub use streets::{Locator, Position, StreetRouter, TooFar, Unfit};

/// How much a router invests up front to make its searches fast. It never changes an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preparation {
    searches: usize,
}

impl Preparation {
    /// For a router that is kept and asked again and again.
    pub const FULL: Self = Self::for_searches(20_000);

    /// As much as so many searches earn back. A route costs one, and a table one a destination.
    pub const fn for_searches(searches: usize) -> Self {
        Self { searches }
    }

    /// As much as the travel times of one roster earn back.
    pub fn for_roster(roster: &Roster) -> Self {
        Self::for_searches(roster.customers.len() + roster.stations.len() + roster.offices.len())
    }
}

/// A quickest route.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route<P> {
    /// How long it takes.
    pub time: Duration,
    /// The nodes or points that it passes, from start to end.
    pub path: Vec<P>,
}

impl<P> Route<P> {
    fn new(tenths: u32, path: Vec<P>) -> Self {
        Self {
            time: Duration::from_tenths(tenths.into()),
            path,
        }
    }
}

/// A question that a router cannot answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The network has no such node.
    #[error("node {} is not in the network", .0.index())]
    UnknownNode(NodeId),
    /// A position was found on another map.
    #[error("a position belongs to another map")]
    ForeignPosition,
    /// A rep's office is not in the roster.
    #[error("office {} is not in the roster", .0.index())]
    UnknownOffice(OfficeId),
    /// A table is too large or a route too long.
    #[error(transparent)]
    Limit(#[from] LimitError),
}
