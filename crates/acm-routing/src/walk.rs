//! Quickest paths, node by node.
//!
//! `dijkstra` gives no predecessors, so a path is found by walking along tight arcs: those that use
//! up exactly their share of the time left. The walk sees only the original graph and exact times,
//! so among equal paths it takes the same one however far the hierarchy was built.

use std::collections::{HashMap, HashSet};

use crate::graph::{Arc, Graph, NEVER, capped};
use crate::hierarchy::Hierarchy;
use crate::search::Search;
use crate::terminal::Terminal;

/// A quickest way between two terminals.
pub(crate) struct Way {
    pub(crate) time: u32,
    /// The nodes passed; none if the way stays on one lane.
    pub(crate) nodes: Vec<u32>,
}

/// Finds ways to one destination.
pub(crate) struct Walker<'a> {
    graph: &'a Graph,
    hierarchy: &'a Hierarchy,
    destination: &'a Terminal,
    search: &'a Search,
    /// The exact times to the destination that were needed so far, by rank.
    known: HashMap<u32, u32, foldhash::fast::RandomState>,
}

impl<'a> Walker<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        hierarchy: &'a Hierarchy,
        destination: &'a Terminal,
        search: &'a mut Search,
    ) -> Self {
        hierarchy.search_back(&destination.entries, search);
        Self {
            graph,
            hierarchy,
            destination,
            search,
            known: HashMap::default(),
        }
    }

    pub(crate) fn way_from(&mut self, origin: &Terminal) -> Option<Way> {
        let straight = origin.straight_to(self.destination);
        let time = origin
            .exits
            .iter()
            .map(|exit| self.time_by(exit))
            .fold(straight, u32::min);
        if time == straight || time == crate::graph::TOO_LONG {
            return (time < NEVER).then_some(Way {
                time,
                nodes: Vec::new(),
            });
        }
        // Depth first, because tight arcs of no time can lead round in a circle.
        let (mut nodes, mut seen) = (
            Vec::new(),
            HashSet::with_hasher(foldhash::fast::RandomState::default()),
        );
        loop {
            let (arcs, left) = match nodes.last() {
                None => (&origin.exits[..], time),
                Some(&node) => (self.graph.of(node), self.time_from(node)),
            };
            if nodes
                .last()
                .is_some_and(|&node| self.destination.entries.contains(&Arc { node, time: left }))
            {
                return Some(Way { time, nodes });
            }
            match arcs
                .iter()
                .find(|arc| self.time_by(arc) == left && seen.insert(arc.node))
            {
                Some(arc) => nodes.push(arc.node),
                None => _ = nodes.pop()?,
            }
        }
    }

    fn time_by(&mut self, arc: &Arc) -> u32 {
        capped(arc.time + self.time_from(arc.node))
    }

    /// A node's time is the search's, or that of a climb to a node whose time is known.
    fn time_from(&mut self, node: u32) -> u32 {
        let rank = self.hierarchy.rank(node);
        if let Some(&time) = self.known.get(&rank) {
            return time;
        }
        let mut pending = vec![rank];
        while let Some(&rank) = pending.last() {
            let (waiting, mut best) = (pending.len(), self.search.time(rank));
            for arc in self.hierarchy.up.of(rank) {
                match self.known.get(&arc.node) {
                    Some(above) => best = best.min(capped(above + arc.time)),
                    None => pending.push(arc.node),
                }
            }
            if pending.len() == waiting {
                self.known.insert(rank, best);
                pending.pop();
            }
        }
        self.known[&rank]
    }
}
