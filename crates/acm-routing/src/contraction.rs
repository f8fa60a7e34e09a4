//! Builds a contraction hierarchy, for as long as that pays.
//!
//! Each round removes nodes of which no two are neighbours, and adds a shortcut wherever a
//! quickest route ran through one of them. What is left at the end is the core.

use std::cell::Cell;

use rayon::prelude::*;

use crate::graph::{Arc, Graph, TOO_LONG};
use crate::hierarchy::Hierarchy;
use crate::search::{Search, Searches, Step};

/// Settling a node takes about as long as looking at this many arcs. Work is counted in arcs, not
/// in seconds, so the same input always gives the same hierarchy.
const NODE_WORK: usize = 30;

fn knob(name: &str, default: usize) -> usize {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

/// A shortcut, with the node that it leaves.
type Shortcut = (u32, Arc);

/// Contracts `graph` until a round costs more than it saves over so many `searches`.
pub(crate) fn contract(graph: &Graph, searches: usize) -> Hierarchy {
    let mut remaining = Remaining::new(graph);
    let mut core: Vec<u32> = (0..graph.nodes() as u32).collect();
    let mut order = Vec::with_capacity(core.len());
    let witnesses = Searches::new(core.len());
    let mut rounds = 0;
    loop {
        let chosen = remaining.choose(&core, searches);
        let found: Vec<(Vec<Shortcut>, usize)> = chosen
            .par_chunks(chosen.len().div_ceil(16).clamp(1, 256))
            .map(|nodes| {
                let (mut search, mut shortcuts) = (witnesses.local(), Vec::new());
                let work = nodes.iter().map(|&node| remaining.bypass(node, &mut search, &mut shortcuts)).sum();
                (shortcuts, work)
            })
            .collect();
        let mut saved = chosen.iter().map(|&node| NODE_WORK + remaining.remove(node)).sum::<usize>();
        let mut work = core.len() * NODE_WORK / 4;
        for (shortcuts, spent) in found {
            saved = saved.saturating_sub(shortcuts.into_iter().filter(|&shortcut| remaining.insert(shortcut)).count());
            work += spent;
        }
        core.retain(|&node| !remaining.chosen[node as usize]);
        order.extend(chosen);
        rounds += 1;
        if saved.saturating_mul(searches) <= work {
            break;
        }
    }
    if knob("V", 0) > 0 {
        eprintln!(
            "nodes {} rounds {rounds} core {} corearcs {} arcs {}",
            graph.nodes(),
            core.len(),
            core.iter().map(|&n| remaining.out[n as usize].len()).sum::<usize>(),
            remaining.out.iter().map(Vec::len).sum::<usize>()
        );
    }
    Hierarchy::new(&order, &core, &remaining.out, &remaining.into)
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
    k: [usize; 4],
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
            (0..nodes as u32).into_par_iter().with_min_len(4096).map(list).collect()
        };
        let reversed = Graph::group(nodes, graph.iter().map(|(from, arc)| (arc.node, Arc { node: from, ..arc })));
        let (out, into) = (lists(graph), lists(&reversed));
        Self {
            symmetric: out == into,
            out,
            into,
            chosen: vec![false; nodes],
            depth: vec![0; nodes],
            k: [knob("A", 1), knob("B", 4), knob("C", 8), knob("D", 200)],
        }
    }

    /// Marks the nodes that are cheaper to remove than all their neighbours.
    fn choose(&mut self, core: &[u32], searches: usize) -> Vec<u32> {
        let pairs = |node: u32| self.out[node as usize].len() * self.into[node as usize].len();
        let rank = |node: u32| {
            (pairs(node) * 2 + self.k[0] * self.depth[node as usize] as usize, node.wrapping_mul(0x9E37_79B1))
        };
        let cheapest = |&node: &u32| {
            let own = rank(node);
            pairs(node) <= searches / self.k[1] && self.neighbours(node).all(|other| own < rank(other))
        };
        let chosen: Vec<u32> = core.par_iter().with_min_len(4096).copied().filter(cheapest).collect();
        chosen.iter().for_each(|&node| self.chosen[node as usize] = true);
        chosen
    }

    fn neighbours(&self, node: u32) -> impl Iterator<Item = u32> {
        self.out[node as usize].iter().chain(&self.into[node as usize]).map(|arc| arc.node)
    }

    /// Lists the shortcuts that make `node` needless, and returns the work done. A search for
    /// another route (a witness) may give up early: a spare shortcut is harmless.
    fn bypass(&self, node: u32, search: &mut Search, shortcuts: &mut Vec<Shortcut>) -> usize {
        let (into, out) = (&self.into[node as usize], &self.out[node as usize]);
        let patience = (self.k[2] * into.len() * out.len() / 4).min(self.k[3]);
        let work = Cell::new(8 * NODE_WORK);
        for first in into {
            let wanted =
                |second: &&Arc| if self.symmetric { second.node > first.node } else { second.node != first.node };
            let Some(longest) = out.iter().filter(wanted).map(|second| second.time).max() else { continue };
            let settled = Cell::new(0);
            let seed = [Arc { node: first.node, time: 0 }];
            search.run(&seed, first.time + longest + 1, |at, _| {
                let arcs = if at == node { &[][..] } else { &self.out[at as usize] };
                settled.set(settled.get() + 1);
                work.set(work.get() + 2 * NODE_WORK + arcs.len());
                // Two nodes of one round must not each rely on a tie through the other.
                let surcharge = u32::from(self.chosen[at as usize] && at < node);
                if settled.get() > patience { Step::Stop } else { Step::Follow(arcs, surcharge) }
            });
            for second in out.iter().filter(wanted) {
                let time = (first.time + second.time).min(TOO_LONG);
                if search.time(second.node) > time || time == TOO_LONG {
                    shortcuts.push((first.node, Arc { node: second.node, time }));
                    shortcuts.extend(self.symmetric.then_some((second.node, Arc { node: first.node, time })));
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
        detach(&self.out[node as usize], &mut self.into) + detach(&self.into[node as usize], &mut self.out)
    }

    /// Adds a shortcut or shortens the arc in its place; true if it is new.
    fn insert(&mut self, (from, arc): Shortcut) -> bool {
        let offer = |list: &mut Vec<Arc>, arc: Arc| match list.iter_mut().find(|old| old.node == arc.node) {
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
