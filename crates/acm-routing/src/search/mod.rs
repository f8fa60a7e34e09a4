//! Searches by petgraph's `dijkstra`, with memory that lasts from one to the next.
//!
//! `dijkstra` takes one start, and a place on a street has several first nodes. So one node is
//! added after the graph's own: the start, whose edges are the seeds.

mod frontier;

use std::cell::{Cell, RefCell, RefMut};

use petgraph::algo::dijkstra;
use thread_local::ThreadLocal;

use self::frontier::Frontier;
use crate::graph::{Edge, Graph, NO_ROUTE};

/// The time from the nearest of `seeds` to each node of `graph`, or [`NO_ROUTE`]. The search ends
/// at `horizon`: a result above that says only that the true time is above it too.
pub(crate) fn times_from(graph: &Graph, seeds: &[Edge], horizon: u32) -> Vec<u32> {
    let mut search = Search::new(graph.nodes());
    search.run(
        seeds,
        |node, time| {
            if time <= horizon { graph.of(node) } else { &[] }
        },
    );
    let nodes = 0..graph.nodes() as u32;
    nodes.map(|node| search.time(node)).collect()
}

/// Hands each thread its own [`Search`].
pub(crate) struct Searches {
    nodes: usize,
    by_thread: ThreadLocal<RefCell<Search>>,
}

impl Searches {
    pub(crate) fn new(nodes: usize) -> Self {
        Self {
            nodes,
            by_thread: ThreadLocal::new(),
        }
    }

    /// This thread's search. Nothing may run in parallel while it is held.
    pub(crate) fn local(&self) -> RefMut<'_, Search> {
        let fresh = || RefCell::new(Search::new(self.nodes));
        self.by_thread.get_or(fresh).borrow_mut()
    }
}

/// The reusable memory of a search, and the result of the last one.
pub(crate) struct Search {
    best: Vec<u32>,
    settled: Vec<bool>,
    reached: Vec<Edge>,
}

impl Search {
    pub(crate) fn new(nodes: usize) -> Self {
        Self {
            best: vec![NO_ROUTE; nodes + 1],
            settled: vec![false; nodes + 1],
            reached: Vec::new(),
        }
    }

    /// Searches from all `seeds` at once. `edges_of` is told each node and its final time, in order
    /// of time, and says which edges to follow from there.
    pub(crate) fn run<'graph>(
        &mut self,
        seeds: &'graph [Edge],
        edges_of: impl FnMut(u32, u32) -> &'graph [Edge],
    ) {
        self.clear();
        self.run_on(seeds, edges_of);
    }

    /// Forgets all times.
    pub(crate) fn clear(&mut self) {
        for reached in self.reached.drain(..) {
            self.best[reached.node as usize] = NO_ROUTE;
            self.settled[reached.node as usize] = false;
        }
    }

    /// [`Self::run`], among the nodes that have no time yet. The times of the others must be final.
    pub(crate) fn run_on<'graph>(
        &mut self,
        seeds: &'graph [Edge],
        mut edges_of: impl FnMut(u32, u32) -> &'graph [Edge],
    ) {
        self.run_watching(seeds, |node, time, _| edges_of(node, time));
    }

    /// [`Self::run`] with stall-on-demand, for a search back up a hierarchy. It goes no further
    /// from a node that is quicker by one of its edges in `up`: no quickest route descends there.
    pub(crate) fn run_stalling<'graph>(
        &mut self,
        seeds: &'graph [Edge],
        up: &Graph,
        mut edges_of: impl FnMut(u32, u32) -> &'graph [Edge],
    ) {
        self.clear();
        self.run_watching(seeds, |node, time, best| {
            let is_quicker = |climb: &Edge| best[climb.node as usize].get() + climb.time < time;
            if up.of(node).iter().any(is_quicker) {
                return &[];
            }
            edges_of(node, time)
        });
    }

    /// `edges_of` also sees each node's best time so far.
    fn run_watching<'graph>(
        &mut self,
        seeds: &'graph [Edge],
        mut edges_of: impl FnMut(u32, u32, &[Cell<u32>]) -> &'graph [Edge],
    ) {
        let start = self.best.len() as u32 - 1;
        self.best[start as usize] = 0;
        self.settled[start as usize] = false;

        let best = Cell::from_mut(&mut self.best[..]).as_slice_of_cells();
        let with_start = RefCell::new(|node, time| {
            if node == start {
                seeds
            } else {
                edges_of(node, time, best)
            }
        });
        let frontier = Frontier {
            best,
            settled: Cell::from_mut(&mut self.settled[..]).as_slice_of_cells(),
            edges_of: &with_start,
        };
        for (node, time) in dijkstra(frontier, start, None, |edge| edge.time) {
            if node != start {
                self.reached.push(Edge { node, time });
            }
        }
    }

    /// Records a time that was found another way, if it is better.
    #[inline]
    pub(crate) fn improve(&mut self, node: u32, time: u32) {
        if time < self.best[node as usize] {
            self.best[node as usize] = time;
            self.reached.push(Edge { node, time });
        }
    }

    /// The nodes that the last run reached. Of two times for one node, the later counts.
    pub(crate) fn reached(&self) -> &[Edge] {
        &self.reached
    }

    /// The time of one node, as in [`Self::reached`], or [`NO_ROUTE`].
    #[inline]
    pub(crate) fn time(&self, node: u32) -> u32 {
        self.best[node as usize]
    }
}
