//! The times between all nodes of a small core, so that no later search has to cross it.
//!
//! The table is filled one destination after the other. A search goes no further where it meets a
//! node whose times are known already, and takes those over in one vector operation (Peng, Hu, Zhao
//! and Su's all-pairs algorithm). The busiest nodes come first, since they end the most searches.

use multiversion::multiversion;

use crate::graph::{Edge, Graph, Lists, NO_ROUTE, capped};
use crate::search::Search;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct CoreTimes {
    /// The core is the ranks below this.
    core: usize,
    /// For each rank that is known so far, the time to it from each rank of the core.
    rows: Lists<u32>,
}

impl CoreTimes {
    /// About how many times less it costs a search to cross the core by the table.
    pub(crate) const SPEED_UP: usize = 5;
    /// The table may have this many times, which take four megabytes,
    const CELLS: usize = 1 << 20;
    /// or this many for each node of the graph, which is less than the hierarchy takes.
    const CELLS_A_NODE: usize = 8;

    /// Whether the table is worth making for so many searches.
    pub(crate) fn pay(core: usize, nodes: usize, searches: usize) -> bool {
        // A graph that could hardly be contracted is dense, and there known nodes end few searches.
        let is_sparse = 4 * core <= 3 * nodes;
        let fits = core.saturating_mul(core) <= Self::CELLS.max(Self::CELLS_A_NODE * nodes);
        fits && is_sparse && core / 4 < searches
    }

    /// `up` and `down` are those of the hierarchy.
    pub(crate) fn new(up: &Graph, down: &Graph, core: usize) -> Self {
        let mut table = Self {
            core,
            rows: Lists::new(),
        };
        let mut search = Search::new(core);
        for rank in 0..core as u32 {
            let mut row = table.search_to_known(up, down, &[Edge::new(rank, 0)], &mut search);
            for reached in search.reached() {
                let time = &mut row[reached.node as usize];
                *time = reached.time.min(*time);
            }
            table.rows.push(row);
        }
        table
    }

    /// Searches `down` from `seeds`, and takes the times of the core from the table.
    pub(crate) fn search_back(
        &self,
        up: &Graph,
        down: &Graph,
        seeds: &[Edge],
        search: &mut Search,
    ) {
        for (rank, time) in (0..).zip(self.search_to_known(up, down, seeds, search)) {
            search.improve(rank, time);
        }
    }

    /// Searches as far as the known nodes, and returns the core's times by way of those.
    fn search_to_known(
        &self,
        up: &Graph,
        down: &Graph,
        seeds: &[Edge],
        search: &mut Search,
    ) -> Vec<u32> {
        let mut by_known = vec![NO_ROUTE; self.core];
        search.run_stalling(seeds, up, |rank, time| {
            // Then so is everything behind it.
            let is_as_quick_by_known = by_known.get(rank as usize).is_some_and(|&it| it <= time);
            if is_as_quick_by_known {
                return &[];
            }
            if rank as usize >= self.rows.nodes() {
                return down.of(rank);
            }
            merge(&mut by_known, time, self.rows.of(rank));
            &[]
        });
        by_known
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn merge(best: &mut [u32], time: u32, row: &[u32]) {
    for (best, &onward) in best.iter_mut().zip(row) {
        *best = (*best).min(capped(time + onward));
    }
}
