//! petgraph's `dijkstra`, on a view of a graph that keeps it fast.
//!
//! `dijkstra` looks up a hash map for every arc that it sees and clears a bit set as large as the
//! graph for every run. The view hides the arcs that cannot improve on what it has shown before,
//! and lends a visit map that is cleared only where it was used.

use std::cell::{Cell, RefCell, RefMut};

use petgraph::algo::dijkstra;
use petgraph::visit::{self, VisitMap};
use thread_local::ThreadLocal;

use crate::graph::{Arc, Graph, NEVER, TOO_LONG};

/// What to do at a node whose time has become final.
pub(crate) enum Step<'a> {
    /// Follow these arcs, each made longer by this time.
    Follow(&'a [Arc], u32),
    /// End the search.
    Stop,
}

/// Hands each thread its own [`Search`].
pub(crate) struct Searches {
    nodes: usize,
    by_thread: ThreadLocal<RefCell<Search>>,
}

impl Searches {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { nodes, by_thread: ThreadLocal::new() }
    }

    /// This thread's search. Nothing may run in parallel while it is held.
    pub(crate) fn local(&self) -> RefMut<'_, Search> {
        let fresh = || Search {
            offered: vec![Cell::new(NEVER); self.nodes + 2],
            settled: vec![Cell::new(false); self.nodes + 2],
            reached: Vec::new(),
        };
        self.by_thread.get_or(|| RefCell::new(fresh())).borrow_mut()
    }
}

/// The reusable memory of a search, and the result of the last one.
///
/// Two more nodes follow the graph's: a start that leads to the seeds, and a goal that ends the run.
pub(crate) struct Search {
    offered: Vec<Cell<u32>>,
    settled: Vec<Cell<bool>>,
    reached: Vec<Arc>,
}

impl Search {
    /// Searches from all `seeds` at once, as far as times below `bound`.
    pub(crate) fn run<'a>(&mut self, seeds: &'a [Arc], bound: u32, step: impl Fn(u32, u32) -> Step<'a>) {
        self.run_watching(seeds, bound, |node, time, _| step(node, time));
    }

    /// Finds every time. In a dense graph they are all final long before every node is settled:
    /// once none is above what the next arc could offer, which takes at least `shortest`.
    pub(crate) fn run_to_end(&mut self, seeds: &[Arc], graph: &Graph, shortest: u32) {
        let first_open = Cell::new(0);
        self.run_watching(seeds, NEVER, |node, time, offered| {
            let open = offered[first_open.get()..graph.nodes()].iter().position(|it| it.get() > time + shortest);
            first_open.set(open.map_or(graph.nodes(), |skipped| first_open.get() + skipped));
            if open.is_some() { Step::Follow(graph.of(node), 0) } else { Step::Stop }
        });
    }

    /// `step` also sees each node's best time so far.
    fn run_watching<'a>(&mut self, seeds: &'a [Arc], bound: u32, step: impl Fn(u32, u32, &[Cell<u32>]) -> Step<'a>) {
        let start = self.offered.len() as u32 - 2;
        for node in self.reached.drain(..).map(|arc| arc.node).chain([start, start + 1]) {
            self.offered[node as usize].set(NEVER);
            self.settled[node as usize].set(false);
        }
        self.offered[start as usize].set(0);
        let stop = [Arc { node: start + 1, time: 0 }];
        let arcs = |node: u32, time: u32| match if node == start {
            Step::Follow(seeds, 0)
        } else {
            step(node, time, &self.offered)
        } {
            Step::Follow(arcs, surcharge) => (arcs, surcharge),
            Step::Stop => (&stop[..], 0),
        };
        let view = View { offered: &self.offered, settled: &self.settled, bound, arcs: &arcs };
        // The goal is a step back in time, so that it comes before all ties.
        let cost = |edge: Edge| if edge.arc.node > start { -1 } else { edge.arc.time as i32 };
        let times = dijkstra(view, start, Some(start + 1), cost).into_iter().filter(|&(node, _)| node < start);
        self.reached.extend(times.map(|(node, time)| Arc { node, time: time as u32 }));
    }

    /// Adds times of the first nodes that were found another way, where they are better.
    pub(crate) fn lower(&mut self, times: &[u32]) {
        for ((node, &time), offered) in (0..).zip(times).zip(&self.offered) {
            if time < offered.get() {
                offered.set(time);
                self.reached.push(Arc { node, time });
            }
        }
    }

    /// The nodes that the last run reached; of two times for one node, the later counts. After a
    /// stop, a time is that of some route, but not always of the quickest.
    pub(crate) fn reached(&self) -> &[Arc] {
        &self.reached
    }

    /// The time of one node, as in [`Self::reached`], or [`NEVER`].
    #[inline]
    pub(crate) fn time(&self, node: u32) -> u32 {
        self.offered[node as usize].get()
    }
}

type ArcsOf<'a> = dyn Fn(u32, u32) -> (&'a [Arc], u32) + 'a;

#[derive(Clone, Copy)]
struct View<'a> {
    offered: &'a [Cell<u32>],
    settled: &'a [Cell<bool>],
    bound: u32,
    arcs: &'a ArcsOf<'a>,
}

#[derive(Clone, Copy)]
struct Edge {
    from: u32,
    arc: Arc,
}

/// The arcs of one node that improve on every earlier offer to their far end.
struct Improving<'a> {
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
                Edge { from: self.from, arc: Arc { node: arc.node, time: offer - self.time } }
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
        Improving { view: self, from, time, surcharge, arcs: arcs.iter() }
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
        let reached = (0..self.offered.len() as u32 - 1).filter(move |&node| self.offered[node as usize].get() < NEVER);
        Box::new(reached.flat_map(move |node| visit::IntoEdges::edges(self, node)))
    }
}

struct Settled<'a>(&'a [Cell<bool>]);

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
