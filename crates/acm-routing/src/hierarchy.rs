//! A contraction hierarchy with a core.
//!
//! Some quickest route between any two nodes climbs to ever more important nodes, crosses the
//! core, and descends. With nothing contracted the core is the whole graph, and a search is plain
//! Dijkstra.

use std::cmp::Reverse;

use crate::contraction::contract;
use crate::core_times::CoreTimes;
use crate::dense::DenseSearch;
use crate::graph::{Edge, Graph};
use crate::search::Search;

/// Inside, nodes go by rank: the core first, then the others, the most important first.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Hierarchy {
    #[cfg_attr(feature = "serde", serde(with = "crate::packed"))]
    ranks: Vec<u32>,
    /// The edges that climb from each rank, and so lead to lower numbers. The core has none.
    pub(crate) up: Graph,
    /// The edges that descend to each rank or cross the core to it, reversed.
    down: Graph,
    core_times: Option<CoreTimes>,
    /// Only if nothing could be contracted.
    dense: Option<DenseSearch>,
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
        let is_all_core = core == graph.nodes();
        Self {
            dense: is_all_core.then(|| DenseSearch::new(&down)).flatten(),
            core_times: has_core_times.then(|| CoreTimes::new(&up, &down, core)),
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
    /// Other nodes may get a time that is too long. `entries` lead from nodes to the destination.
    pub(crate) fn search_back(&self, entries: &[Edge], search: &mut Search) {
        let ranked = |entry: &Edge| Edge::new(self.rank(entry.node), entry.time);
        let seeds: Vec<Edge> = entries.iter().map(ranked).collect();
        if let Some(core_times) = &self.core_times {
            core_times.search_back(&self.up, &self.down, &seeds, search);
        } else if let (Some(dense), &[Edge { node, time: 0 }]) = (&self.dense, &seeds[..]) {
            dense.run(&self.down, node, search);
        } else {
            search.run_stalling(&seeds, &self.up, |rank, _| self.down.of(rank));
        }
    }
}
