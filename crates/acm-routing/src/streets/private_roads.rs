//! Lets private roads be driven only at the start and at the end of a route.
//!
//! Nodes are either *through* nodes, which anyone may pass, or *local* ones: private roads, and
//! what can be reached only by them. Each local node gets a twin, for drivers who have already been
//! on a through node, and no edge leads from a twin back to one. So a route is local, then through,
//! then local. Times stay true times: there is no penalty.
//!
//! The exception is a link that leads, with no way back, into another component. It may be the only
//! one, so it stays open even if it is private.

use acm_model::StreetMap;

use super::components::Components;
use super::turn_graph::TurnGraph;
use crate::graph::{Edge, Graph};

/// `all` are the components of the whole graph, and `public` those of its public nodes.
pub(super) fn forbid_short_cuts(
    map: &StreetMap,
    turns: &TurnGraph,
    all: &Components,
    public: &Components,
) -> TurnGraph {
    let is_through = through_nodes(map, turns, all, public);
    let local_nodes = || turns.nodes().filter(|&node| !is_through[node as usize]);

    // A through node is its own twin.
    let mut twins: Vec<u32> = turns.nodes().collect();
    let mut streets = turns.streets.clone();
    for node in local_nodes() {
        twins[node as usize] = streets.len() as u32;
        streets.push(turns.streets[node as usize]);
    }
    let to_twin = |edge: &Edge| Edge::new(twins[edge.node as usize], edge.time);

    let mut graph = Graph::new();
    for node in turns.nodes() {
        if is_through[node as usize] {
            graph.push(turns.graph.of(node).iter().map(to_twin));
        } else {
            graph.push(turns.graph.of(node).iter().copied());
        }
    }
    for node in local_nodes() {
        let is_short_cut =
            |edge: &Edge| is_through[edge.node as usize] && all.of(edge.node) == all.of(node);
        let edges = turns.graph.of(node).iter();
        graph.push(edges.filter(|edge| !is_short_cut(edge)).map(to_twin));
    }
    TurnGraph { graph, streets }
}

/// In each component, the largest circuit of public streets. That leaves out the streets of a
/// gated estate, public or not.
fn through_nodes(
    map: &StreetMap,
    turns: &TurnGraph,
    all: &Components,
    public: &Components,
) -> Vec<bool> {
    let mut largest: Vec<&[u32]> = vec![&[]; all.count()];
    for circuit in &public.circuits {
        let rival = &mut largest[all.of(circuit[0])];
        if circuit.len() > rival.len() {
            *rival = circuit;
        }
    }
    let mut is_through_street = vec![false; map.streets().len()];
    for &node in largest.into_iter().flatten() {
        is_through_street[turns.position(node)] = true;
    }

    // The two directions of a ring are two circuits if there is nowhere to turn round.
    let mut is_through = vec![false; turns.streets.len()];
    for circuit in &public.circuits {
        if circuit
            .iter()
            .any(|&node| is_through_street[turns.position(node)])
        {
            for &node in circuit {
                is_through[node as usize] = true;
            }
        }
    }
    is_through
}
