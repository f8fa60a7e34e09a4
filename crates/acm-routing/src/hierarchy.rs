//! A contraction hierarchy with a core.
//!
//! Some quickest route between any two nodes climbs to ever more important nodes, crosses the
//! core, and descends. With nothing contracted the core is the whole graph, and a search is plain
//! Dijkstra.

use std::cmp::Reverse;

use crate::contraction::contract;
use crate::core_times::CoreTimes;
use crate::graph::{Edge, Graph};
use crate::search::Search;

/// Inside, nodes go by rank: the core first, then the others, the most important first.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Hierarchy {
    ranks: Vec<u32>,
    /// The edges that climb from each rank, and so lead to lower numbers. The core has none.
    pub(crate) up: Graph,
    /// The edges that descend to each rank or cross the core to it, reversed.
    down: Graph,
    core_times: Option<CoreTimes>,
}

impl Hierarchy {
    /// As much of a hierarchy as pays for so many `searches`.
    pub(crate) fn new(graph: &Graph, searches: usize) -> Self {
        let contracted = contract(graph, searches);
        let core = contracted.core;
        let has_core_times = CoreTimes::pay(core, graph.nodes(), searches);

        // Positions in the order of removal, by rank.
        let mut positions: Vec<u32> = (0..graph.nodes() as u32).rev().collect();
        if has_core_times {
            positions[..core].sort_by_key(|&it| Reverse(contracted.incoming.of(it).len()));
        }
        let mut ranks = vec![0; graph.nodes()];
        for (rank, &position) in (0..).zip(&positions) {
            ranks[contracted.order[position as usize] as usize] = rank;
        }

        let ranked = |edge: &Edge| Edge::new(ranks[edge.node as usize], edge.time);
        let (mut up, mut down) = (Graph::new(), Graph::new());
        for (rank, &position) in positions.iter().enumerate() {
            if rank < core {
                up.push([]);
            } else {
                up.push(contracted.outgoing.of(position).iter().map(ranked));
            }
            down.push(contracted.incoming.of(position).iter().map(ranked));
        }
        Self {
            core_times: has_core_times.then(|| CoreTimes::new(&down, core)),
            ranks,
            up,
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
    pub(crate) fn search_back(&self, entries: &[Edge], search: &mut Search) {
        let ranked = |entry: &Edge| Edge::new(self.rank(entry.node), entry.time);
        let seeds: Vec<Edge> = entries.iter().map(ranked).collect();
        match &self.core_times {
            Some(core_times) => core_times.search_back(&self.down, &seeds, search),
            None => search.run(&seeds, |rank, _| self.down.of(rank)),
        }
    }
}
