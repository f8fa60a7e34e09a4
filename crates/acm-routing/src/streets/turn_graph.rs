//! A street map as an edge-based graph: its nodes are directed streets, and its edges are turns.
//!
//! A node stands for entering a directed street, and an edge for driving all of it and turning
//! into the next. Each open directed street has a plain node, which is also that of a driver who
//! starts on it. Inside a restriction through several streets it matters how the driver came, and
//! there a street has one more node for each history (see `bans`).

use acm_model::{DirectedStreet, Street, StreetMap};
use foldhash::HashMap;

use super::bans::Bans;
use super::junctions::{Junctions, directed_streets, end_of, time_along};
use crate::graph::{Edge, Graph};

pub(super) struct TurnGraph {
    pub(super) graph: Graph,
    /// The directed street of each node. The plain nodes come first.
    pub(super) streets: Vec<DirectedStreet>,
}

impl TurnGraph {
    /// No turn is made at the junctions for which `is_on_rim` holds: they lack some of their arms.
    pub(super) fn new(map: &StreetMap, is_on_rim: impl Fn(u32) -> bool) -> Self {
        let junctions = Junctions::new(map);
        let bans = Bans::new(map, &junctions);

        let mut streets = Vec::new();
        let mut plain_nodes = vec![0; 2 * map.streets().len()];
        for directed in directed_streets(map) {
            if map.streets()[directed.street()].open[directed.direction()] {
                plain_nodes[directed.index()] = streets.len() as u32;
                streets.push(directed);
            }
        }
        let plain_count = streets.len();

        // Nodes with a history are added as they are met, and get their edges in their turn.
        let mut histories: Vec<&[DirectedStreet]> = Vec::new();
        let mut nodes_by_history = HashMap::default();
        let mut graph = Graph::new();
        let (mut onward, mut edges) = (Vec::new(), Vec::new());
        while graph.nodes() < streets.len() {
            let node = graph.nodes();
            let from = streets[node];
            if is_on_rim(end_of(map, from)) {
                graph.push([]);
                continue;
            }
            let history = if node < plain_count {
                &[from]
            } else {
                histories[node - plain_count]
            };
            junctions.list_onward(from, |next| bans.forbid(history, next), &mut onward);
            for &next in &onward {
                let next_node = match bans.history_after(history, next) {
                    None => plain_nodes[next.index()],
                    Some(longer) => *nodes_by_history.entry(longer).or_insert_with(|| {
                        histories.push(longer);
                        streets.push(next);
                        streets.len() as u32 - 1
                    }),
                };
                let time = time_along(map, from) + junctions.turn_time(from, next);
                edges.push(Edge::new(next_node, time));
            }
            graph.push(edges.drain(..));
        }
        Self { graph, streets }
    }

    pub(super) fn nodes(&self) -> std::ops::Range<u32> {
        0..self.streets.len() as u32
    }

    /// The position in the map of a node's street.
    pub(super) fn position(&self, node: u32) -> usize {
        self.streets[node as usize].street()
    }

    pub(super) fn street<'a>(&self, map: &'a StreetMap, node: u32) -> &'a Street {
        &map.streets()[self.position(node)]
    }

    /// Whether anyone may drive through `node`.
    pub(super) fn is_public(&self, map: &StreetMap, node: u32) -> bool {
        self.street(map, node).through[self.streets[node as usize].direction()]
    }
}
