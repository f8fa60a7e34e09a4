//! Searches on a graph so dense that nearly every node is within two edges of every other.
//!
//! There a search spends its time on the heap, for nodes whose times are as good as known. So the
//! routes of one edge, and those of two that begin with a short edge, are tried without it. With
//! `s` the shortest edge's time and short meaning below `2s`, any other route takes at least `3s`,
//! and so a time of up to `3s` is final. The few nodes that are left *open* fetch their times from
//! their neighbours, as in Beamer's bottom-up search, and `dijkstra` runs among those alone.

use crate::graph::{Edge, Graph, NO_ROUTE, TOO_LONG};
use crate::search::Search;

/// From this many edges a node, the attempt pays.
const DENSE: usize = 16;

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct DenseSearch {
    /// The graph that is searched, turned round.
    reversed: Graph,
    shortest: u32,
}

impl DenseSearch {
    /// `None` unless `graph` is dense, and has no edge that takes no time.
    pub(crate) fn new(graph: &Graph) -> Option<Self> {
        if graph.items() < DENSE * graph.nodes() {
            return None;
        }
        let shortest = graph.iter().map(|(_, edge)| edge.time).min()?;
        (1..TOO_LONG / 3).contains(&shortest).then(|| Self {
            reversed: graph.reversed(),
            shortest,
        })
    }

    /// Leaves in `search` the time from `start` to each node of `graph`.
    pub(crate) fn run(&self, graph: &Graph, start: u32, search: &mut Search) {
        let mut times = vec![NO_ROUTE; graph.nodes()];
        times[start as usize] = 0;
        for first in graph.of(start) {
            lower(&mut times[first.node as usize], first.time);
            if first.time < 2 * self.shortest {
                for second in graph.of(first.node) {
                    lower(&mut times[second.node as usize], first.time + second.time);
                }
            }
        }

        let is_open = |&node: &u32| times[node as usize] > 3 * self.shortest;
        let open: Vec<u32> = (0..graph.nodes() as u32).filter(is_open).collect();
        if 2 * open.len() > graph.nodes() {
            return search.run(&[Edge::new(start, 0)], |node, _| graph.of(node));
        }
        let mut seeds = Vec::with_capacity(open.len());
        for node in open {
            let edges = self.reversed.of(node).iter();
            let by_neighbours = edges.map(|edge| times[edge.node as usize] + edge.time);
            let time = by_neighbours.fold(NO_ROUTE, u32::min);
            if time < NO_ROUTE {
                seeds.push(Edge::new(node, time.min(TOO_LONG)));
            }
        }

        search.clear();
        for (node, &time) in (0..).zip(&times) {
            if time <= 3 * self.shortest {
                search.improve(node, time);
            }
        }
        search.run_on(&seeds, |node, _| graph.of(node));
    }
}

#[inline(always)]
fn lower(time: &mut u32, other: u32) {
    *time = other.min(*time);
}
