//! Routing between the nodes of a network.

use acm_model::{Duration, Network, NodeId, OfficeId, TimeTable, TravelTimes};

use crate::engine::Engine;
use crate::terminal::Terminal;
use crate::{Error, Places, Preparation, Route, thinning};

/// Answers quickest times and paths between the nodes of a [`Network`].
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Router {
    engine: Engine,
    /// Whether no road is one-way, so that every time is the same both ways.
    two_way: bool,
}

impl Router {
    /// Prepares `network` for searching.
    pub fn new(network: &Network, preparation: Preparation) -> Self {
        let two_way = !network.roads().iter().any(|road| road.one_way);
        Self {
            engine: Engine::new(thinning::graph_of(network), preparation),
            two_way,
        }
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
        let ends = pairs
            .iter()
            .map(|&(from, to)| Ok([self.terminal(from)?, self.terminal(to)?]));
        let ways = self
            .engine
            .ways(&ends.collect::<Result<Vec<_>, Error>>()?)?;
        let ids = |nodes: Vec<u32>| {
            nodes
                .into_iter()
                .map(|node| NodeId::new(node as usize))
                .collect()
        };
        Ok(ways
            .into_iter()
            .map(|way| way.map(|way| Route::new(way.time, ids(way.nodes))))
            .collect())
    }

    /// The quickest time from each origin to each destination. It costs one search a destination.
    pub fn table(&self, origins: &[NodeId], destinations: &[NodeId]) -> Result<TimeTable, Error> {
        let terminals = |nodes: &[NodeId]| {
            nodes
                .iter()
                .map(|&node| self.terminal(node))
                .collect::<Result<Vec<_>, _>>()
        };
        self.engine
            .table(&terminals(origins)?, &terminals(destinations)?)
    }

    /// Every time that a plan can use. No route leads to or from a party whose place is `None`.
    pub fn travel_times(&self, places: &Places<Option<NodeId>>) -> Result<TravelTimes, Error> {
        let places = places.terminals(|node| self.terminal(node))?;
        let (homes, others) = (
            places.homes.len(),
            places.customers.len() + places.offices.len(),
        );
        match self.two_way && homes < others {
            // That table has legs which no plan uses, so it may pass a limit that the roster does not.
            true => self
                .travel_times_by_homes(&places)
                .or_else(|_| self.engine.travel_times(&places)),
            false => self.engine.travel_times(&places),
        }
    }

    /// On two-way roads, a search for each home can stand in for those of the customers and the
    /// offices. That is fewer where most reps have an office of their own.
    fn travel_times_by_homes(&self, places: &Places<Terminal>) -> Result<TravelTimes, Error> {
        let Places {
            homes,
            customers,
            stations,
            offices,
            office_of,
        } = places;
        let table = self.engine.table(
            &[&customers[..], offices].concat(),
            &[&homes[..], stations].concat(),
        )?;
        let (first_office, first_station) = (customers.len(), homes.len());
        let commute =
            |(home, office): (usize, &OfficeId)| table.legs_to(home)[first_office + office.index()];
        Ok(TravelTimes::new(
            TimeTable::from_fn(homes.len(), customers.len(), |home, customer| {
                table.get(customer, home)
            })?,
            TimeTable::from_fn(customers.len(), stations.len(), |customer, at| {
                table.get(customer, first_station + at)
            })?,
            TimeTable::from_fn(stations.len(), offices.len(), |at, to| {
                table.get(first_office + to, first_station + at)
            })?,
            office_of.iter().enumerate().map(commute).collect(),
        ))
    }

    fn terminal(&self, node: NodeId) -> Result<Terminal, Error> {
        let known = node.index() < self.engine.graph.nodes();
        known
            .then(|| Terminal::at_node(node.index() as u32))
            .ok_or(Error::UnknownNode(node))
    }
}
