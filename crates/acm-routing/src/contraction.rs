//! Builds a contraction hierarchy, for as long as that pays.
//!
//! Each round removes nodes of which no two are neighbours, and adds a shortcut wherever a
//! quickest route ran through one of them. What is left at the end is the core.

use std::cell::Cell;

use rayon::prelude::*;

use crate::core_times::CoreTimes;
use crate::graph::{Arc, Graph, TOO_LONG};
use crate::hierarchy::Hierarchy;
use crate::search::{Search, Searches, Step};

/// Settling a node takes about as long as looking at this many arcs. Work is counted in arcs, not
/// in seconds, so the same input always gives the same hierarchy.
const NODE_WORK: usize = 30;
/// A witness search settles at most this many nodes. Longer ones save few shortcuts.
const PATIENCE: usize = 20;
/// A node is removed only if there are this many searches for each pair of its arcs.
const SEARCHES_A_PAIR: usize = 4;

/// A shortcut, with the node that it leaves.
type Shortcut = (u32, Arc);

/// Contracts `graph` until a round costs more than it saves over so many `searches`.
pub(crate) fn contract(graph: &Graph, searches: usize) -> Hierarchy {
    let mut remaining = Remaining::new(graph);
    let mut core: Vec<u32> = (0..graph.nodes() as u32).collect();
    let mut order = Vec::with_capacity(core.len());
    let witnesses = Searches::new(core.len());
    loop {
        let chosen = remaining.choose(&core, searches);
        let found: Vec<(Vec<Shortcut>, usize)> = chosen
            .par_chunks(chosen.len().div_ceil(16).clamp(1, 256))
            .map(|nodes| {
                let (mut search, mut shortcuts) = (witnesses.local(), Vec::new());
                let work = nodes
                    .iter()
                    .map(|&node| remaining.bypass(node, &mut search, &mut shortcuts))
                    .sum();
                (shortcuts, work)
            })
            .collect();
        let mut saved = chosen
            .iter()
            .map(|&node| NODE_WORK + remaining.remove(node))
            .sum::<usize>();
        let mut work = core.len() * NODE_WORK / 4;
        for (shortcuts, spent) in found {
            saved = saved.saturating_sub(
                shortcuts
                    .into_iter()
                    .filter(|&shortcut| remaining.insert(shortcut))
                    .count(),
            );
            work += spent;
        }
        core.retain(|&node| !remaining.chosen[node as usize]);
        order.extend(chosen);
        let discount = if CoreTimes::pay(core.len(), graph.nodes(), searches) {
            CoreTimes::SPEED_UP
        } else {
            1
        };
        if saved.saturating_mul(searches) <= work * discount {
            break;
        }
    }
    Hierarchy::new(&order, core, &remaining.out, &remaining.into, searches)
}

/// The graph as it shrinks. A removed node keeps its lists, which then lead only up the hierarchy.
struct Remaining {
    out: Vec<Vec<Arc>>,
    into: Vec<Vec<Arc>>,
    /// Whether the node is removed, or about to be.
    chosen: Vec<bool>,
    /// The longest chain of removed nodes below each node.
    depth: Vec<u32>,
    /// Whether every arc has an equal one back, so that one witness serves both.
    symmetric: bool,
}

impl Remaining {
    fn new(graph: &Graph) -> Self {
        let nodes = graph.nodes();
        let lists = |graph: &Graph| -> Vec<Vec<Arc>> {
            let list = |node: u32| {
                let mut arcs = graph.of(node).to_vec();
                arcs.sort_unstable();
                arcs.dedup_by_key(|arc| arc.node);
                arcs.retain(|arc| arc.node != node);
                arcs
            };
            (0..nodes as u32)
                .into_par_iter()
                .with_min_len(4096)
                .map(list)
                .collect()
        };
        let reversed = Graph::group(
            nodes,
            graph
                .iter()
                .map(|(from, arc)| (arc.node, Arc { node: from, ..arc })),
        );
        let (out, into) = (lists(graph), lists(&reversed));
        Self {
            symmetric: out == into,
            out,
            into,
            chosen: vec![false; nodes],
            depth: vec![0; nodes],
        }
    }

    /// Marks the nodes that are cheaper to remove than all their neighbours.
    fn choose(&mut self, core: &[u32], searches: usize) -> Vec<u32> {
        let pairs = |node: u32| self.out[node as usize].len() * self.into[node as usize].len();
        let rank = |node: u32| {
            (
                pairs(node) * 2 + self.depth[node as usize] as usize,
                node.wrapping_mul(0x9E37_79B1),
            )
        };
        let cheapest = |&node: &u32| {
            let own = rank(node);
            pairs(node) <= searches / SEARCHES_A_PAIR
                && self.neighbours(node).all(|other| own < rank(other))
        };
        let chosen: Vec<u32> = core
            .par_iter()
            .with_min_len(4096)
            .copied()
            .filter(cheapest)
            .collect();
        chosen
            .iter()
            .for_each(|&node| self.chosen[node as usize] = true);
        chosen
    }

    fn neighbours(&self, node: u32) -> impl Iterator<Item = u32> {
        self.out[node as usize]
            .iter()
            .chain(&self.into[node as usize])
            .map(|arc| arc.node)
    }

    /// Lists the shortcuts that make `node` needless, and returns the work done. A search for
    /// another route (a witness) may give up early: a spare shortcut is harmless.
    fn bypass(&self, node: u32, search: &mut Search, shortcuts: &mut Vec<Shortcut>) -> usize {
        let (into, out) = (&self.into[node as usize], &self.out[node as usize]);
        let patience = (into.len() * out.len() / 2).min(PATIENCE);
        let work = Cell::new(8 * NODE_WORK);
        // Two nodes of one round must not each rely on a tie through the other.
        let surcharge = |at: u32| u32::from(self.chosen[at as usize] && at < node);
        // The search leaves out a witness's last arc, which spares it the widest ring of nodes.
        let last_arcs = |second: &Arc| {
            self.into[second.node as usize]
                .iter()
                .filter(|last| last.node != node)
        };
        let slack = |second: &Arc| {
            last_arcs(second)
                .map(|last| i64::from(second.time) - i64::from(last.time))
                .max()
        };
        let onward = Vec::from_iter(out.iter().map(|second| (second, slack(second))));

        for first in into {
            let wanted = |to: u32| {
                if self.symmetric {
                    to > first.node
                } else {
                    to != first.node
                }
            };
            let onward = onward.iter().filter(|(second, _)| wanted(second.node));
            let slack = onward.clone().filter_map(|&(_, slack)| slack).max();
            let reach = slack.and_then(|slack| u32::try_from(i64::from(first.time) + slack).ok());
            if let Some(reach) = reach {
                let settled = Cell::new(0);
                search.run(
                    &[Arc {
                        node: first.node,
                        time: 0,
                    }],
                    reach + 1,
                    |at, _| {
                        let arcs = if at == node {
                            &[][..]
                        } else {
                            &self.out[at as usize]
                        };
                        settled.set(settled.get() + 1);
                        work.set(work.get() + 2 * NODE_WORK + arcs.len());
                        if settled.get() > patience {
                            Step::Stop
                        } else {
                            Step::Follow(arcs, surcharge(at))
                        }
                    },
                );
            }
            for (second, _) in onward {
                let time = (first.time + second.time).min(TOO_LONG);
                let is_witness =
                    |last: &Arc| search.time(last.node) + surcharge(last.node) + last.time <= time;
                if reach.is_none() || time == TOO_LONG || !last_arcs(second).any(is_witness) {
                    shortcuts.push((
                        first.node,
                        Arc {
                            node: second.node,
                            time,
                        },
                    ));
                    shortcuts.extend(self.symmetric.then_some((
                        second.node,
                        Arc {
                            node: first.node,
                            time,
                        },
                    )));
                }
            }
        }
        work.get()
    }

    /// Takes `node` out of its neighbours' lists, and returns the number of arcs that go with it.
    fn remove(&mut self, node: u32) -> usize {
        let depth = self.depth[node as usize] + 1;
        let mut detach = |own: &[Arc], theirs: &mut [Vec<Arc>]| {
            for arc in own {
                let list = &mut theirs[arc.node as usize];
                if let Some(at) = list.iter().position(|back| back.node == node) {
                    list.swap_remove(at);
                }
                self.depth[arc.node as usize] = self.depth[arc.node as usize].max(depth);
            }
            own.len()
        };
        detach(&self.out[node as usize], &mut self.into)
            + detach(&self.into[node as usize], &mut self.out)
    }

    /// Adds a shortcut or shortens the arc in its place; true if it is new.
    fn insert(&mut self, (from, arc): Shortcut) -> bool {
        let offer = |list: &mut Vec<Arc>, arc: Arc| match list
            .iter_mut()
            .find(|old| old.node == arc.node)
        {
            Some(old) => {
                old.time = old.time.min(arc.time);
                false
            }
            None => {
                list.push(arc);
                true
            }
        };
        offer(&mut self.into[arc.node as usize], Arc { node: from, ..arc });
        offer(&mut self.out[from as usize], arc)
    }
}
