//! Which streets hang together: stubs, islands, and the private roads that are no short cuts.

use acm_model::{Street, StreetClass, StreetMap};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::turns::Turns;
use crate::graph::Arc;

/// A part with this many metres of lanes is a network of its own, whatever else the map holds.
const TOWN_METRES: f64 = 20_000.0;
/// So is one with this share of the largest part's.
const TOWN_SHARE: f64 = 0.25;

/// How good a street is to put a place on, the best last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) enum Standing {
    Ferry,
    /// It would be joined to the rest by streets that lie beyond the extract's border.
    CutOff,
    /// It cannot be both reached and left, or it lies in a car park that nothing joins.
    Stub,
    /// It belongs to a few streets that lead only to each other.
    Islet,
    Town,
}

/// The strongly connected parts of a turn graph: within one, every node leads to every other.
pub(super) struct Parts {
    members: Vec<Vec<u32>>,
    of_node: Vec<usize>,
    /// The parts in which one can drive round; a ring street alone is one.
    loops: Vec<usize>,
}

impl Parts {
    /// Takes only the arcs between nodes that `keep` allows.
    pub(super) fn new(turns: &Turns, keep: impl Fn(u32) -> bool) -> Self {
        let mut graph = DiGraph::<(), ()>::new();
        turns.lanes.iter().for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(
            turns
                .graph
                .iter()
                .map(|(from, arc)| (from, arc.node))
                .filter(|&(from, to)| keep(from) && keep(to)),
        );
        // petgraph's `tarjan_scc` recurses, and a city would overflow the stack.
        let members = Vec::from_iter(
            kosaraju_scc(&graph)
                .into_iter()
                .map(|part| Vec::from_iter(part.iter().map(|node| node.index() as u32))),
        );
        let mut of_node = vec![0; turns.lanes.len()];
        members
            .iter()
            .enumerate()
            .for_each(|(part, nodes)| nodes.iter().for_each(|&node| of_node[node as usize] = part));
        let is_ring =
            |node: u32| keep(node) && turns.graph.of(node).iter().any(|arc| arc.node == node);
        let loops = (0..members.len())
            .filter(|&part| members[part].len() > 1 || is_ring(members[part][0]))
            .collect();
        Self {
            members,
            of_node,
            loops,
        }
    }

    fn of(&self, node: u32) -> usize {
        self.of_node[node as usize]
    }

    fn loops(&self) -> impl Iterator<Item = &Vec<u32>> + Clone {
        self.loops.iter().map(|&part| &self.members[part])
    }
}

fn street<'a>(map: &'a StreetMap, turns: &Turns, node: u32) -> &'a Street {
    &map.streets()[turns.lanes[node as usize].street()]
}

/// The standing of each street.
pub(super) fn standings(map: &StreetMap, turns: &Turns, parts: &Parts) -> Vec<Standing> {
    let metres = |node: &u32| match street(map, turns, *node) {
        street if street.class >= StreetClass::Service => 0.0,
        street => {
            let shape = map.shape(street);
            shape[0].metres_to(shape[shape.len() / 2])
                + shape[shape.len() / 2].metres_to(shape[shape.len() - 1])
        }
    };
    let sizes = Vec::from_iter(
        parts
            .loops()
            .map(|nodes| nodes.iter().map(metres).sum::<f64>()),
    );
    let enough = TOWN_METRES.min(TOWN_SHARE * sizes.iter().copied().fold(0.0, f64::max));
    let mut joined = vec![false; parts.members.len()];
    for (from, arc) in turns
        .graph
        .iter()
        .filter(|(from, arc)| parts.of(*from) != parts.of(arc.node))
    {
        (joined[parts.of(from)], joined[parts.of(arc.node)]) = (true, true);
    }

    let mut standings = vec![Standing::Stub; map.streets().len()];
    for (nodes, size) in parts.loops().zip(sizes) {
        let clipped = nodes.iter().any(|&node| street(map, turns, node).clipped);
        let islet = size > 0.0 && !clipped && !joined[parts.of(nodes[0])];
        let standing = if size >= enough {
            Standing::Town
        } else if islet {
            Standing::Islet
        } else {
            continue;
        };
        for &node in nodes {
            let own = &mut standings[turns.lanes[node as usize].street()];
            *own = standing.max(*own);
        }
    }
    let ferries = standings
        .iter_mut()
        .zip(map.streets())
        .filter(|(_, street)| street.class == StreetClass::Ferry);
    ferries.for_each(|(standing, _)| *standing = Standing::Ferry);
    standings
}

/// Lets private roads be driven only at the start and at the end of a route.
///
/// Each node off the through network gets a twin for drivers who have come from that network, and
/// from a twin no arc leads back to it. Times stay true times: there is no penalty.
pub(super) fn forbid_short_cuts(map: &StreetMap, turns: Turns, parts: &Parts) -> Turns {
    let through = through_network(map, &turns, parts);
    let local = Vec::from_iter((0..through.len() as u32).filter(|&node| !through[node as usize]));
    let mut twins = Vec::from_iter(0..through.len() as u32);
    local
        .iter()
        .zip(through.len() as u32..)
        .for_each(|(&node, twin)| twins[node as usize] = twin);
    let inbound = |arc: &Arc| Arc {
        node: twins[arc.node as usize],
        ..*arc
    };

    let mut graph = crate::graph::Graph::new();
    for (node, &through) in (0..).zip(&through) {
        graph.push(
            turns
                .graph
                .of(node)
                .iter()
                .map(|arc| if through { inbound(arc) } else { *arc }),
        );
    }
    for &node in &local {
        // A one-way link to another part is not a short cut: there is no way round it.
        let onward =
            |arc: &&Arc| !through[arc.node as usize] || parts.of(arc.node) != parts.of(node);
        graph.push(turns.graph.of(node).iter().filter(onward).map(inbound));
    }
    let lanes = turns
        .lanes
        .iter()
        .copied()
        .chain(local.iter().map(|&node| turns.lanes[node as usize]))
        .collect();
    Turns { graph, lanes }
}

/// For each part, its largest loop of public streets. What can be reached only by a private road,
/// like the streets of a gated estate, is left out with it.
fn through_network(map: &StreetMap, turns: &Turns, parts: &Parts) -> Vec<bool> {
    let public = Parts::new(turns, |node| !street(map, turns, node).private);
    let mut largest: Vec<&[u32]> = vec![&[]; parts.members.len()];
    for nodes in public.loops() {
        let best = &mut largest[parts.of(nodes[0])];
        *best = if nodes.len() > best.len() {
            nodes
        } else {
            best
        };
    }
    let mut streets = vec![false; map.streets().len()];
    largest
        .into_iter()
        .flatten()
        .for_each(|&node| streets[turns.lanes[node as usize].street()] = true);
    // The two directions of a ring are two loops if there is nowhere to turn round.
    let loops = public.loops().filter(|nodes| {
        nodes
            .iter()
            .any(|&node| streets[turns.lanes[node as usize].street()])
    });
    let mut through = vec![false; turns.lanes.len()];
    loops
        .flatten()
        .for_each(|&node| through[node as usize] = true);
    through
}
