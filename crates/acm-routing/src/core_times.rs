//! The times between all nodes of a small core, so that no later search has to cross it.
//!
//! Each node's times come from a search that ends wherever it meets a node whose times are known.

use std::cell::RefCell;

use multiversion::multiversion;

use crate::graph::{Arc, Graph, NEVER, capped};
use crate::search::{Search, Searches, Step};

/// For each of the first ranks, the time to it from each rank of the core.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct CoreTimes(Vec<Vec<u32>>);

impl CoreTimes {
    /// About how many times less it costs a search to cross the core by them.
    pub(crate) const SPEED_UP: usize = 5;
    /// Four megabytes of times.
    const LARGEST: usize = 1024;

    /// A graph that could hardly be contracted is dense, and there known nodes end few searches.
    pub(crate) fn pay(core: usize, nodes: usize, searches: usize) -> bool {
        core <= Self::LARGEST && 4 * core <= 3 * nodes && core / 4 < searches
    }

    /// `down` holds the reversed arcs. The core's ranks come first, at best its busiest nodes first.
    pub(crate) fn new(down: &Graph, core: usize) -> Self {
        let (mut known, searches) = (Self::default(), Searches::new(core));
        let mut search = searches.local();
        for node in 0..core as u32 {
            let mut times = known.search(down, core, &[Arc { node, time: 0 }], &mut search);
            search
                .reached()
                .iter()
                .for_each(|it| times[it.node as usize] = times[it.node as usize].min(it.time));
            known.0.push(times);
        }
        known
    }

    /// Leaves in `search` what a search of all of `down` would.
    pub(crate) fn search_back(&self, down: &Graph, seeds: &[Arc], search: &mut Search) {
        let times = self.search(down, self.0.len(), seeds, search);
        search.lower(&times);
    }

    /// Returns the core's times by way of the known nodes.
    fn search(&self, down: &Graph, core: usize, seeds: &[Arc], search: &mut Search) -> Vec<u32> {
        let by_known = RefCell::new(vec![NEVER; core]);
        search.run(seeds, NEVER, |rank, time| {
            let mut by_known = by_known.borrow_mut();
            match self.0.get(rank as usize) {
                _ if by_known
                    .get(rank as usize)
                    .is_some_and(|&known| known <= time) => {}
                Some(onward) => merge(&mut by_known, time, onward),
                None => return Step::Follow(down.of(rank), 0),
            }
            Step::Follow(&[], 0)
        });
        by_known.into_inner()
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn merge(best: &mut [u32], time: u32, onward: &[u32]) {
    for (best, &onward) in best.iter_mut().zip(onward) {
        *best = (*best).min(capped(time + onward));
    }
}
