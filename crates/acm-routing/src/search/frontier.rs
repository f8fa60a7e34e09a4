//! A graph as petgraph's `dijkstra` gets to see it.
//!
//! `dijkstra` looks into a hash map for every edge that it is shown. So it is shown only the edges
//! that improve on the best time so far, which a plain array holds. It is also lent a visit map
//! that outlasts the run, since making one costs as much as a small search.
//!
//! Its documented contract is kept: no cost is negative. One thing more is relied on, which holds
//! for any lazy Dijkstra but is not documented:
//!
//! > It asks for the edges of each node that it reaches exactly once, in order of time, and reads
//! > them all before it asks again.
//!
//! A test below holds petgraph to that, and `Cargo.toml` admits only the version that was tested.

use std::cell::{Cell, RefCell};

use petgraph::visit::{self, VisitMap};

use crate::graph::{Edge, TOO_LONG};

/// The edges that a search follows, which may depend on how far it has come.
pub(super) type EdgesOf<'a, 'graph> = RefCell<dyn FnMut(u32, u32) -> &'graph [Edge] + 'a>;

#[derive(Clone, Copy)]
pub(super) struct Frontier<'a, 'graph> {
    /// The best time so far of each node.
    pub(super) best: &'a [Cell<u32>],
    pub(super) settled: &'a [Cell<bool>],
    /// Takes a node and its final time.
    pub(super) edges_of: &'a EdgesOf<'a, 'graph>,
}

/// An edge that `dijkstra` is shown.
#[derive(Clone, Copy)]
pub(super) struct Shown {
    from: u32,
    to: u32,
    pub(super) time: u32,
}

/// The edges of one node that improve on the best time of their far end.
pub(super) struct Improving<'a, 'graph> {
    best: &'a [Cell<u32>],
    from: u32,
    time: u32,
    edges: std::slice::Iter<'graph, Edge>,
}

impl Iterator for Improving<'_, '_> {
    type Item = Shown;

    #[inline(always)]
    fn next(&mut self) -> Option<Shown> {
        for edge in self.edges.by_ref() {
            let arrival = (self.time + edge.time).min(TOO_LONG);
            let best = &self.best[edge.node as usize];
            if arrival < best.get() {
                best.set(arrival);
                return Some(Shown {
                    from: self.from,
                    to: edge.node,
                    time: arrival - self.time,
                });
            }
        }
        None
    }
}

impl<'a, 'graph> visit::IntoEdges for Frontier<'a, 'graph> {
    type Edges = Improving<'a, 'graph>;

    #[inline(always)]
    fn edges(self, from: u32) -> Self::Edges {
        let time = self.best[from as usize].get();
        Improving {
            best: self.best,
            from,
            time,
            edges: self.edges_of.borrow_mut()(from, time).iter(),
        }
    }
}

pub(super) struct Settled<'a>(&'a [Cell<bool>]);

impl VisitMap<u32> for Settled<'_> {
    fn visit(&mut self, node: u32) -> bool {
        !self.0[node as usize].replace(true)
    }

    fn is_visited(&self, node: &u32) -> bool {
        self.0[*node as usize].get()
    }

    fn unvisit(&mut self, node: u32) -> bool {
        self.0[node as usize].replace(false)
    }
}

impl<'a> visit::Visitable for Frontier<'a, '_> {
    type Map = Settled<'a>;

    fn visit_map(&self) -> Settled<'a> {
        Settled(self.settled)
    }

    fn reset_map(&self, map: &mut Settled<'a>) {
        for settled in map.0 {
            settled.set(false);
        }
    }
}

// The rest is what petgraph's traits demand beside.

impl visit::EdgeRef for Shown {
    type NodeId = u32;
    type EdgeId = [u32; 2];
    type Weight = u32;

    fn source(&self) -> u32 {
        self.from
    }

    fn target(&self) -> u32 {
        self.to
    }

    fn weight(&self) -> &u32 {
        &self.time
    }

    fn id(&self) -> [u32; 2] {
        [self.from, self.to]
    }
}

impl visit::GraphBase for Frontier<'_, '_> {
    type NodeId = u32;
    type EdgeId = [u32; 2];
}

impl visit::GraphRef for Frontier<'_, '_> {}

impl visit::Data for Frontier<'_, '_> {
    type NodeWeight = ();
    type EdgeWeight = u32;
}

impl<'a, 'graph> visit::IntoNeighbors for Frontier<'a, 'graph> {
    type Neighbors = std::iter::Map<Improving<'a, 'graph>, fn(Shown) -> u32>;

    fn neighbors(self, from: u32) -> Self::Neighbors {
        visit::IntoEdges::edges(self, from).map(|edge| edge.to)
    }
}

impl visit::IntoEdgeReferences for Frontier<'_, '_> {
    type EdgeRef = Shown;
    type EdgeReferences = std::vec::IntoIter<Shown>;

    /// `dijkstra` never calls this. Like `edges`, it records the times that it shows.
    fn edge_references(self) -> Self::EdgeReferences {
        let mut shown = Vec::new();
        for (node, best) in (0..).zip(self.best) {
            if best.get() <= TOO_LONG {
                shown.extend(visit::IntoEdges::edges(self, node));
            }
        }
        shown.into_iter()
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::graph::{Graph, NO_ROUTE};

    const NODES: u32 = 30;

    proptest! {
        #[test]
        fn dijkstra_asks_once_for_each_node_in_order_of_time_and_reads_every_edge(
            edges in vec((0..NODES, 0..NODES, 0..4u32), 0..120),
        ) {
            let by_start = edges.iter().map(|&(from, to, time)| (from, Edge::new(to, time)));
            let graph = Graph::group(NODES as usize, by_start);
            let best = vec![Cell::new(NO_ROUTE); NODES as usize];
            best[0].set(0);
            let asked = RefCell::new(Vec::<Edge>::new());
            let edges_of = RefCell::new(|node, time| {
                for earlier in asked.borrow().iter() {
                    assert!(earlier.node != node && earlier.time <= time);
                    for edge in graph.of(earlier.node) {
                        assert!(best[edge.node as usize].get() <= earlier.time + edge.time);
                    }
                }
                asked.borrow_mut().push(Edge::new(node, time));
                graph.of(node)
            });
            let settled = vec![Cell::new(false); NODES as usize];
            let frontier = Frontier { best: &best, settled: &settled, edges_of: &edges_of };

            let times = petgraph::algo::dijkstra(frontier, 0, None, |edge| edge.time);

            prop_assert_eq!(asked.borrow().len(), times.len());
            for Edge { node, time } in asked.borrow().iter() {
                prop_assert_eq!(times[node], *time);
            }
        }
    }
}
