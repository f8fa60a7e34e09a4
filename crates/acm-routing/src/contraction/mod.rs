//! Contraction (Geisberger, Sanders, Schultes and Delling), in rounds, for as long as it pays.
//!
//! Each round removes an independent set, nodes of which no two are neighbours, and writes the
//! remaining graph anew, with a shortcut wherever a quickest route may have led through one of
//! them. The invariant: quickest times between the remaining nodes are those of the first graph.
//! What is left at the end is the core.
//!
//! Work is counted in edges looked at, not in seconds, so one input always gives one result.

mod shortcuts;

use std::cell::RefCell;

use rayon::prelude::*;
use thread_local::ThreadLocal;

use self::shortcuts::{REMOVED, Round, Scratch};
use crate::core_times::CoreTimes;
use crate::graph::{Edge, Graph};

/// Settling a node in a search takes about as long as looking at this many edges.
const SEARCH_WORK_A_NODE: usize = 40;
/// So many it takes to carry a node through a round.
const ROUND_WORK_A_NODE: usize = 30;
/// A node is removed only if there are this many searches for each pair of its edges.
const SEARCHES_A_PAIR: usize = 4;
/// The cheapest so many nodes in a hundred may be removed in a round. More make fewer rounds, but
/// a worse order.
const TRIED_PERCENT: usize = 40;
/// The fewest nodes that a thread takes at a time. The last rounds have few nodes and much work.
const BATCH: usize = 64;

/// All nodes, with the edges that each had when it was removed or the contraction ended.
pub(crate) struct Contracted {
    /// The removed nodes in their order of removal, and then the core.
    pub(crate) order: Vec<u32>,
    /// The size of the core.
    pub(crate) core: usize,
    /// By position in `order`, the edges that leave; for the removed nodes only.
    pub(crate) outgoing: Graph,
    /// By position in `order`, the edges that arrive, reversed.
    pub(crate) incoming: Graph,
}

/// Contracts `graph` until a round costs more than it saves over so many `searches`.
pub(crate) fn contract(graph: &Graph, searches: usize) -> Contracted {
    let mut remaining = Remaining::new(graph);
    let mut done = Contracted {
        order: Vec::with_capacity(graph.nodes()),
        core: 0,
        outgoing: Graph::new(),
        incoming: Graph::new(),
    };
    let scratches = ThreadLocal::new();
    loop {
        let chosen = remaining.independent_set(searches);
        if chosen.is_empty() {
            break;
        }
        for &node in &chosen {
            done.order.push(remaining.originals[node as usize]);
            done.outgoing
                .push(remaining.as_original(remaining.outgoing.of(node)));
            done.incoming
                .push(remaining.as_original(remaining.incoming.of(node)));
        }
        let before = remaining.work_a_search();
        let work = remaining.remove(&chosen, &scratches);
        let mut saved = before.saturating_sub(remaining.work_a_search());
        if CoreTimes::pay(remaining.originals.len(), graph.nodes(), searches) {
            saved /= CoreTimes::SPEED_UP;
        }
        if saved.saturating_mul(searches) <= work {
            break;
        }
    }

    done.core = remaining.originals.len();
    done.order.extend(&remaining.originals);
    for node in 0..done.core as u32 {
        done.incoming
            .push(remaining.as_original(remaining.incoming.of(node)));
    }
    done
}

/// The graph as it shrinks. Its nodes are numbered anew in each round, which keeps it compact.
struct Remaining {
    outgoing: Graph,
    incoming: Graph,
    /// The number of each node in the first graph.
    originals: Vec<u32>,
    /// The longest chain of removed nodes below each node.
    depths: Vec<u32>,
}

impl Remaining {
    /// Leaves out loops, and of parallel edges all but the quickest.
    fn new(graph: &Graph) -> Self {
        let mut outgoing = Graph::new();
        let mut edges: Vec<Edge> = Vec::new();
        for node in 0..graph.nodes() as u32 {
            edges.extend(graph.of(node).iter().filter(|edge| edge.node != node));
            edges.sort_unstable();
            edges.dedup_by_key(|edge| edge.node);
            outgoing.push(edges.drain(..));
        }
        Self {
            incoming: outgoing.reversed(),
            outgoing,
            originals: (0..graph.nodes() as u32).collect(),
            depths: vec![0; graph.nodes()],
        }
    }

    fn as_original(&self, edges: &[Edge]) -> impl Iterator<Item = Edge> {
        let original = |edge: &Edge| Edge::new(self.originals[edge.node as usize], edge.time);
        edges.iter().map(original)
    }

    fn work_a_search(&self) -> usize {
        self.outgoing.nodes() * SEARCH_WORK_A_NODE + self.outgoing.items()
    }

    /// The most shortcuts that removing `node` can take.
    fn pairs(&self, node: u32) -> usize {
        self.outgoing.of(node).len() * self.incoming.of(node).len()
    }

    /// An independent set of the nodes that are cheapest to remove, taken greedily.
    fn independent_set(&self, searches: usize) -> Vec<u32> {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        struct Candidate {
            cost: u32,
            node: u32,
        }
        let mut candidates = Vec::with_capacity(self.originals.len());
        for (node, &depth) in (0..).zip(&self.depths) {
            let pairs = self.pairs(node);
            if pairs <= searches / SEARCHES_A_PAIR {
                let cost = u32::try_from(2 * pairs + depth as usize).unwrap_or(u32::MAX);
                candidates.push(Candidate { cost, node });
            }
        }
        let tried = self.originals.len() * TRIED_PERCENT / 100 + 1;
        if tried < candidates.len() {
            candidates.select_nth_unstable(tried);
            candidates.truncate(tried);
        }
        candidates.sort_unstable();

        let mut is_blocked = vec![false; self.originals.len()];
        let mut chosen = Vec::new();
        for Candidate { node, .. } in candidates {
            if !is_blocked[node as usize] {
                chosen.push(node);
                for edge in self.outgoing.of(node).iter().chain(self.incoming.of(node)) {
                    is_blocked[edge.node as usize] = true;
                }
            }
        }
        chosen.sort_unstable();
        chosen
    }

    /// Takes the `chosen` nodes out, and returns the work done.
    fn remove(&mut self, chosen: &[u32], scratches: &ThreadLocal<RefCell<Scratch>>) -> usize {
        let mut new_numbers = vec![0; self.originals.len()];
        for &node in chosen {
            new_numbers[node as usize] = REMOVED;
            let depth = self.depths[node as usize] + 1;
            for edge in self.outgoing.of(node).iter().chain(self.incoming.of(node)) {
                let above = &mut self.depths[edge.node as usize];
                *above = depth.max(*above);
            }
        }
        let mut staying = Vec::with_capacity(new_numbers.len() - chosen.len());
        for (node, number) in (0..).zip(&mut new_numbers) {
            if *number != REMOVED {
                *number = staying.len() as u32;
                staying.push(node);
            }
        }

        let round = Round {
            outgoing: &self.outgoing,
            incoming: &self.incoming,
            new_numbers: &new_numbers,
        };
        let rewrite = |nodes: &[u32]| {
            // The graph only shrinks, so a thread's first scratch stays large enough.
            let scratch = scratches.get_or(|| RefCell::new(Scratch::new(new_numbers.len())));
            round.rewrite(nodes, &mut scratch.borrow_mut())
        };
        let batch = BATCH.max(staying.len() / 64);
        let (parts, work): (Vec<Graph>, Vec<usize>) =
            staying.par_chunks(batch).map(rewrite).unzip();

        self.outgoing = Graph::concat(parts);
        self.incoming = self.outgoing.reversed();
        self.originals = staying
            .iter()
            .map(|&it| self.originals[it as usize])
            .collect();
        self.depths = staying.iter().map(|&it| self.depths[it as usize]).collect();
        work.iter().sum::<usize>() + new_numbers.len() * ROUND_WORK_A_NODE
    }
}
