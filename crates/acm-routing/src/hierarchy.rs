//! A contraction hierarchy with a core.
//!
//! Some quickest route between any two nodes climbs to ever more important nodes, crosses the
//! core, and descends. With nothing contracted the core is the whole graph, and a search is plain
//! Dijkstra.

use crate::graph::{Arc, Graph, NEVER};
use crate::search::{Search, Step};

/// Inside, nodes go by rank: the core first, then the others, the most important first.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Hierarchy {
    ranks: Vec<u32>,
    /// The arcs that climb from each rank. The core has none.
    pub(crate) up: Graph,
    /// The arcs that descend to each rank or cross the core to it, reversed.
    down: Graph,
}

impl Hierarchy {
    /// Takes the nodes in their order of removal, and the arcs that each had at that moment.
    pub(crate) fn new(removed: &[u32], core: &[u32], out: &[Vec<Arc>], into: &[Vec<Arc>]) -> Self {
        let by_rank = || core.iter().chain(removed.iter().rev()).map(|&node| node as usize);
        let mut ranks = vec![0; out.len()];
        by_rank().zip(0..).for_each(|(node, rank)| ranks[node] = rank);
        let ranked = |arc: &Arc| Arc { node: ranks[arc.node as usize], ..*arc };
        let (mut up, mut down) = (Graph::new(), Graph::new());
        for (rank, node) in by_rank().enumerate() {
            up.push(out[node].iter().filter(|_| rank >= core.len()).map(ranked));
            down.push(into[node].iter().map(ranked));
        }
        Self { ranks, up, down }
    }

    pub(crate) fn nodes(&self) -> usize {
        self.ranks.len()
    }

    pub(crate) fn rank(&self, node: u32) -> u32 {
        self.ranks[node as usize]
    }

    /// Finds, by rank, the time to a destination from every node whose route there does not climb.
    /// `entries` lead from nodes to the destination.
    pub(crate) fn search_back(&self, entries: &[Arc], search: &mut Search) {
        let seeds: Vec<Arc> = entries.iter().map(|entry| Arc { node: self.rank(entry.node), ..*entry }).collect();
        search.run(&seeds, NEVER, |rank, _| Step::Follow(self.down.of(rank), 0));
    }
}
