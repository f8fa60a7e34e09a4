//! What a router can refuse.

use acm_model::limits::LimitError;
use acm_model::{NodeId, OfficeId};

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
