//! One round of contraction: the new edges of each node that stays.
//!
//! A node's candidates are its edges to nodes that stay, and the shortcuts through its removed
//! neighbours. A candidate is dropped if a witness shows it to be needless. The witness search is
//! limited to three hops, which takes no heap. A shortcut that a longer witness would have spared
//! is harmless, and is dropped in a later round, when that witness has fewer hops.
//!
//! Two kinds of witness are safe, whatever else the round drops:
//!
//! - A route that is strictly quicker, through any nodes. The candidate is then on no quickest
//!   route at all.
//! - For a shortcut, a route that is as quick and passes no removed node. If it is a quickest
//!   route, none of its edges has a strictly quicker witness, so all of them stay.
//!
//! One comparison covers both, since a route's *score* is twice its time, plus one if it passes a
//! removed node. A candidate is dropped if some route has a lower score.

use crate::graph::{Edge, Graph, NO_ROUTE, TOO_LONG};

/// The new number of a node that this round removes.
pub(super) const REMOVED: u32 = u32::MAX;

pub(super) struct Round<'a> {
    pub(super) outgoing: &'a Graph,
    pub(super) incoming: &'a Graph,
    /// The number of each node after this round, or [`REMOVED`].
    pub(super) new_numbers: &'a [u32],
}

/// Memory for the search from one node.
pub(super) struct Scratch {
    /// The lowest score of a route to each node; between searches, [`NO_ROUTE`].
    scores: Vec<u32>,
    candidates: Vec<Candidate>,
    /// Edges looked at.
    work: usize,
}

#[derive(Clone, Copy)]
struct Candidate {
    to: u32,
    score: u32,
}

impl Scratch {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            scores: vec![NO_ROUTE; nodes],
            candidates: Vec::new(),
            work: 0,
        }
    }
}

impl Round<'_> {
    /// The edges of `nodes` after this round, and the work that it took.
    pub(super) fn rewrite(&self, nodes: &[u32], scratch: &mut Scratch) -> (Graph, usize) {
        let renumbered = |to: u32, time: u32| Edge::new(self.new_numbers[to as usize], time);
        let mut graph = Graph::new();
        for &node in nodes {
            let edges = self.outgoing.of(node);
            if edges.iter().any(|edge| self.is_removed(edge.node)) {
                self.search_two_hops(node, scratch);
                self.drop_witnessed(scratch);
                self.forget(node, scratch);
                let needed = scratch.candidates.drain(..);
                graph.push(needed.map(|it| renumbered(it.to, (it.score / 2).min(TOO_LONG))));
            } else {
                graph.push(edges.iter().map(|edge| renumbered(edge.node, edge.time)));
            }
        }
        (graph, std::mem::take(&mut scratch.work))
    }

    #[inline(always)]
    fn is_removed(&self, node: u32) -> bool {
        self.new_numbers[node as usize] == REMOVED
    }

    /// Scores the routes of one and two hops from `from`, and lists the candidates among them.
    /// A candidate is listed only if it improves on the score so far, so no two are alike.
    fn search_two_hops(&self, from: u32, scratch: &mut Scratch) {
        let Scratch {
            scores,
            candidates,
            work,
        } = scratch;
        let edges = self.outgoing.of(from);
        scores[from as usize] = 0;
        for edge in edges {
            let score = 2 * edge.time;
            scores[edge.node as usize] = score;
            if !self.is_removed(edge.node) {
                candidates.push(Candidate {
                    to: edge.node,
                    score,
                });
            }
        }
        for first in edges {
            let onward = self.outgoing.of(first.node);
            *work += onward.len();
            if self.is_removed(first.node) {
                for second in onward {
                    let score = 2 * (first.time + second.time).min(TOO_LONG) + 1;
                    if score < scores[second.node as usize] {
                        scores[second.node as usize] = score;
                        candidates.push(Candidate {
                            to: second.node,
                            score,
                        });
                    }
                }
            } else {
                for second in onward {
                    let best = &mut scores[second.node as usize];
                    *best = (2 * (first.time + second.time)).min(*best);
                }
            }
        }
    }

    /// Drops the candidates that a route of two hops beats, and the shortcuts that one of three
    /// does. The third hop is looked for backwards, from the shortcut's end.
    fn drop_witnessed(&self, scratch: &mut Scratch) {
        let Scratch {
            scores,
            candidates,
            work,
        } = scratch;
        candidates.retain(|&Candidate { to, score }| {
            if scores[to as usize] < score {
                return false;
            }
            let is_shortcut = score % 2 == 1;
            if !is_shortcut {
                return true;
            }
            let last_hops = self.incoming.of(to);
            *work += last_hops.len();
            let is_witness = |last: &Edge| {
                let by_last = scores[last.node as usize] + 2 * last.time;
                // `scores` count the nodes that a route has passed, but not the one it ends at.
                by_last < score && (by_last | u32::from(self.is_removed(last.node))) < score
            };
            !last_hops.iter().any(is_witness)
        });
    }

    fn forget(&self, from: u32, scratch: &mut Scratch) {
        let degree = self.outgoing.of(from).len();
        // Filling is about sixteen times as quick a node as picking out.
        if 16 * degree * degree > self.outgoing.nodes() {
            return scratch.scores[..self.outgoing.nodes()].fill(NO_ROUTE);
        }
        scratch.scores[from as usize] = NO_ROUTE;
        for first in self.outgoing.of(from) {
            scratch.scores[first.node as usize] = NO_ROUTE;
            for second in self.outgoing.of(first.node) {
                scratch.scores[second.node as usize] = NO_ROUTE;
            }
        }
    }
}
