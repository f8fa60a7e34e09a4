//! A contraction hierarchy with a core.
//!
//! Some quickest route between any two nodes climbs to ever more important nodes, crosses the
//! core, and descends. With nothing contracted the core is the whole graph, and a search is plain
//! Dijkstra.

use std::cmp::Reverse;

use crate::core_times::CoreTimes;
use crate::graph::{Arc, Graph};
use crate::search::Search;

/// Inside, nodes go by rank: the core first, then the others, the most important first.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Hierarchy {
    ranks: Vec<u32>,
    /// The arcs that climb from each rank. The core has none.
    pub(crate) up: Graph,
    /// The arcs that descend to each rank or cross the core to it, reversed.
    down: Graph,
    /// No arc of `down` is shorter.
    shortest: u32,
    core_times: Option<CoreTimes>,
}

impl Hierarchy {
    /// Takes the nodes in their order of removal, and the arcs that each had at that moment.
    pub(crate) fn new(
        removed: &[u32],
        mut core: Vec<u32>,
        out: &[Vec<Arc>],
        into: &[Vec<Arc>],
        searches: usize,
    ) -> Self {
        let with_times = CoreTimes::pay(core.len(), out.len(), searches);
        if with_times {
            core.sort_by_key(|&node| Reverse(into[node as usize].len()));
        }
        let by_rank = || {
            core.iter()
                .chain(removed.iter().rev())
                .map(|&node| node as usize)
        };
        let mut ranks = vec![0; out.len()];
        by_rank()
            .zip(0..)
            .for_each(|(node, rank)| ranks[node] = rank);
        let ranked = |arc: &Arc| Arc {
            node: ranks[arc.node as usize],
            ..*arc
        };
        let (mut up, mut down) = (Graph::new(), Graph::new());
        for (rank, node) in by_rank().enumerate() {
            up.push(out[node].iter().filter(|_| rank >= core.len()).map(ranked));
            down.push(into[node].iter().map(ranked));
        }
        let shortest = down.iter().map(|(_, arc)| arc.time).min().unwrap_or(0);
        Self {
            ranks,
            up,
            shortest,
            core_times: with_times.then(|| CoreTimes::new(&down, core.len())),
            down,
        }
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
        let seeds: Vec<Arc> = entries
            .iter()
            .map(|entry| Arc {
                node: self.rank(entry.node),
                ..*entry
            })
            .collect();
        match &self.core_times {
            Some(core_times) => core_times.search_back(&self.down, &seeds, search),
            None => search.run_to_end(&seeds, &self.down, self.shortest),
        }
    }
}
