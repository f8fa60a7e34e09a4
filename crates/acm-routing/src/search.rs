//! Searches by petgraph's `dijkstra`, with memory that lasts from one to the next.

use std::cell::{Cell, RefCell, RefMut};

use petgraph::algo::dijkstra;
use thread_local::ThreadLocal;

use crate::graph::{Arc, Graph, NEVER};
use crate::view::{Edge, View};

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
        Self {
            nodes,
            by_thread: ThreadLocal::new(),
        }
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
    pub(crate) fn run<'a>(
        &mut self,
        seeds: &'a [Arc],
        bound: u32,
        step: impl Fn(u32, u32) -> Step<'a>,
    ) {
        self.run_watching(seeds, bound, |node, time, _| step(node, time));
    }

    /// Finds every time. In a dense graph they are all final long before every node is settled:
    /// once none is above what the next arc could offer, which takes at least `shortest`.
    pub(crate) fn run_to_end(&mut self, seeds: &[Arc], graph: &Graph, shortest: u32) {
        let first_open = Cell::new(0);
        self.run_watching(seeds, NEVER, |node, time, offered| {
            let open = offered[first_open.get()..graph.nodes()]
                .iter()
                .position(|it| it.get() > time + shortest);
            first_open.set(open.map_or(graph.nodes(), |skipped| first_open.get() + skipped));
            if open.is_some() {
                Step::Follow(graph.of(node), 0)
            } else {
                Step::Stop
            }
        });
    }

    /// `step` also sees each node's best time so far.
    fn run_watching<'a>(
        &mut self,
        seeds: &'a [Arc],
        bound: u32,
        step: impl Fn(u32, u32, &[Cell<u32>]) -> Step<'a>,
    ) {
        let start = self.offered.len() as u32 - 2;
        for node in self
            .reached
            .drain(..)
            .map(|arc| arc.node)
            .chain([start, start + 1])
        {
            self.offered[node as usize].set(NEVER);
            self.settled[node as usize].set(false);
        }
        self.offered[start as usize].set(0);
        let stop = [Arc {
            node: start + 1,
            time: 0,
        }];
        let step = |node, time| {
            if node == start {
                Step::Follow(seeds, 0)
            } else {
                step(node, time, &self.offered)
            }
        };
        let arcs = |node: u32, time: u32| match step(node, time) {
            Step::Follow(arcs, surcharge) => (arcs, surcharge),
            Step::Stop => (&stop[..], 0),
        };
        let view = View {
            offered: &self.offered,
            settled: &self.settled,
            bound,
            arcs: &arcs,
        };
        // The goal is a step back in time, so that it comes before all ties.
        let cost = |edge: Edge| {
            if edge.arc.node > start {
                -1
            } else {
                edge.arc.time as i32
            }
        };
        let times = dijkstra(view, start, Some(start + 1), cost)
            .into_iter()
            .filter(|&(node, _)| node < start);
        self.reached.extend(times.map(|(node, time)| Arc {
            node,
            time: time as u32,
        }));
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
