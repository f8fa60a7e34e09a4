//! Routing between the nodes of a network.

use acm_model::{Duration, Network, NodeId, TimeTable, TravelTimes};

use crate::engine::Engine;
use crate::terminal::Terminal;
use crate::{Error, Places, Preparation, Route, thinning};

/// Answers quickest times and paths between the nodes of a [`Network`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Router(Engine);

impl Router {
    /// Prepares `network` for searching.
    pub fn new(network: &Network, preparation: Preparation) -> Self {
        Self(Engine::new(thinning::graph_of(network), preparation))
    }

    /// The quickest time between two nodes; `None` if no route joins them.
    pub fn time(&self, from: NodeId, to: NodeId) -> Result<Option<Duration>, Error> {
        Ok(self.route(from, to)?.map(|route| route.time))
    }

    /// A quickest route between two nodes, both included; `None` if there is none.
    pub fn route(&self, from: NodeId, to: NodeId) -> Result<Option<Route<NodeId>>, Error> {
        Ok(self.routes(&[(from, to)])?.pop().flatten())
    }

    /// [`route`](Self::route) for many pairs, on all cores.
    pub fn routes(&self, pairs: &[(NodeId, NodeId)]) -> Result<Vec<Option<Route<NodeId>>>, Error> {
        let ends = pairs.iter().map(|&(from, to)| Ok([self.terminal(from)?, self.terminal(to)?]));
        let ways = self.0.ways(&ends.collect::<Result<Vec<_>, Error>>()?)?;
        let ids = |nodes: Vec<u32>| nodes.into_iter().map(|node| NodeId::new(node as usize)).collect();
        Ok(ways.into_iter().map(|way| way.map(|way| Route::new(way.time, ids(way.nodes)))).collect())
    }

    /// The quickest time from each origin to each destination. It costs one search a destination.
    pub fn table(&self, origins: &[NodeId], destinations: &[NodeId]) -> Result<TimeTable, Error> {
        let terminals = |nodes: &[NodeId]| nodes.iter().map(|&node| self.terminal(node)).collect::<Result<Vec<_>, _>>();
        self.0.table(&terminals(origins)?, &terminals(destinations)?)
    }

    /// Every time that a plan can use. No route leads to or from a party whose place is `None`.
    pub fn travel_times(&self, places: &Places<Option<NodeId>>) -> Result<TravelTimes, Error> {
        self.0.travel_times(places, |node| self.terminal(node))
    }

    fn terminal(&self, node: NodeId) -> Result<Terminal, Error> {
        let known = node.index() < self.0.graph.nodes();
        known.then(|| Terminal::at_node(node.index() as u32)).ok_or(Error::UnknownNode(node))
    }
}
