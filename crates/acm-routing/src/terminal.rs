//! How a place is joined to the graph. Places never change the graph, so none affects another.

use acm_model::DirectedStreet;

use crate::graph::{Arc, NEVER};

/// The ways out of a place and into it. A place that is on no road has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terminal {
    /// The nodes that a driver can reach first, and the time to each.
    pub(crate) exits: Vec<Arc>,
    /// The nodes that a driver can come from last, and the time from each.
    pub(crate) entries: Vec<Arc>,
    /// The lanes that the place lies on, and the time from the start of each.
    pub(crate) lanes: Vec<(DirectedStreet, u32)>,
}

impl Terminal {
    pub(crate) fn at_node(node: u32) -> Self {
        let here = vec![Arc { node, time: 0 }];
        Self {
            exits: here.clone(),
            entries: here,
            lanes: Vec::new(),
        }
    }

    /// The time to a place further along one of the same lanes, which passes no node; or [`NEVER`].
    pub(crate) fn straight_to(&self, other: &Self) -> u32 {
        let pairs = self
            .lanes
            .iter()
            .flat_map(|here| other.lanes.iter().map(move |there| (here, there)));
        pairs
            .filter(|(here, there)| here.0 == there.0)
            .filter_map(|(here, there)| there.1.checked_sub(here.1))
            .min()
            .unwrap_or(NEVER)
    }
}
