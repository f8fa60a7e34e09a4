//! A graph as petgraph's `dijkstra` gets to see it.
//!
//! `dijkstra` looks up a hash map for every arc that it sees and clears a bit set as large as the
//! graph for every run. The view hides the arcs that cannot improve on what it has shown before,
//! and lends a visit map that is cleared only where it was used.

use std::cell::Cell;

use petgraph::visit::{self, VisitMap};

use crate::graph::{Arc, NEVER, TOO_LONG};

/// Takes a node and its time, and gives its arcs and a surcharge on each.
type ArcsOf<'a> = dyn Fn(u32, u32) -> (&'a [Arc], u32) + 'a;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    /// The best time that each node has been shown with.
    pub(crate) offered: &'a [Cell<u32>],
    pub(crate) settled: &'a [Cell<bool>],
    /// Arcs that lead to this time or a later one are hidden.
    pub(crate) bound: u32,
    pub(crate) arcs: &'a ArcsOf<'a>,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    from: u32,
    pub(crate) arc: Arc,
}

/// The arcs of one node that improve on every earlier offer to their far end.
pub(crate) struct Improving<'a> {
    view: View<'a>,
    from: u32,
    time: u32,
    surcharge: u32,
    arcs: std::slice::Iter<'a, Arc>,
}

impl Iterator for Improving<'_> {
    type Item = Edge;

    #[inline(always)]
    fn next(&mut self) -> Option<Edge> {
        self.arcs.find_map(|arc| {
            let offer = (self.time + self.surcharge + arc.time).min(TOO_LONG);
            let best = &self.view.offered[arc.node as usize];
            (offer < best.get().min(self.view.bound)).then(|| {
                best.set(offer);
                Edge {
                    from: self.from,
                    arc: Arc {
                        node: arc.node,
                        time: offer - self.time,
                    },
                }
            })
        })
    }
}

impl visit::EdgeRef for Edge {
    type NodeId = u32;
    type EdgeId = (u32, u32);
    type Weight = u32;

    fn source(&self) -> u32 {
        self.from
    }
    fn target(&self) -> u32 {
        self.arc.node
    }
    fn weight(&self) -> &u32 {
        &self.arc.time
    }
    fn id(&self) -> (u32, u32) {
        (self.from, self.arc.node)
    }
}

impl visit::GraphBase for View<'_> {
    type NodeId = u32;
    type EdgeId = (u32, u32);
}

impl visit::GraphRef for View<'_> {}

impl visit::Data for View<'_> {
    type NodeWeight = ();
    type EdgeWeight = u32;
}

impl<'a> visit::IntoEdges for View<'a> {
    type Edges = Improving<'a>;

    #[inline(always)]
    fn edges(self, from: u32) -> Improving<'a> {
        let time = self.offered[from as usize].get();
        let (arcs, surcharge) = (self.arcs)(from, time);
        Improving {
            view: self,
            from,
            time,
            surcharge,
            arcs: arcs.iter(),
        }
    }
}

impl<'a> visit::IntoNeighbors for View<'a> {
    type Neighbors = std::iter::Map<Improving<'a>, fn(Edge) -> u32>;

    fn neighbors(self, from: u32) -> Self::Neighbors {
        visit::IntoEdges::edges(self, from).map(|edge| edge.arc.node)
    }
}

impl<'a> visit::IntoEdgeReferences for View<'a> {
    type EdgeRef = Edge;
    type EdgeReferences = Box<dyn Iterator<Item = Edge> + 'a>;

    fn edge_references(self) -> Self::EdgeReferences {
        let reached = (0..self.offered.len() as u32 - 1)
            .filter(move |&node| self.offered[node as usize].get() < NEVER);
        Box::new(reached.flat_map(move |node| visit::IntoEdges::edges(self, node)))
    }
}

pub(crate) struct Settled<'a>(&'a [Cell<bool>]);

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

impl<'a> visit::Visitable for View<'a> {
    type Map = Settled<'a>;

    fn visit_map(&self) -> Settled<'a> {
        Settled(self.settled)
    }
    fn reset_map(&self, map: &mut Settled<'a>) {
        map.0.iter().for_each(|settled| settled.set(false));
    }
}
