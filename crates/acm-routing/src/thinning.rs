//! From a network to a graph, without the roads of a dense network that no quickest route needs.

use acm_model::Network;
use multiversion::multiversion;

use crate::graph::{Arc, Graph, NEVER};

/// From this many roads a node, thinning pays.
const DENSE: usize = 16;
/// A node's roads fall into this many stripes, and the quickest of each is tried as the first of two.
const TRIED: usize = 16;

/// The arcs of `network`. Quickest times are the same as on all of its roads.
pub(crate) fn graph_of(network: &Network) -> Graph {
    let (nodes, roads) = (network.node_count(), network.roads().len());
    // The second test keeps the matrix within a small multiple of the network's own memory.
    if nodes > 0 && roads >= DENSE * nodes && roads >= nodes.saturating_mul(nodes) / 32 {
        return thinned(network);
    }
    let arcs = network
        .roads()
        .iter()
        .filter(|road| road.from != road.to)
        .flat_map(|road| {
            let (from, to, time) = (
                road.from.index() as u32,
                road.to.index() as u32,
                road.time().tenths() as u32,
            );
            [
                (from, Arc { node: to, time }),
                (to, Arc { node: from, time }),
            ]
            .into_iter()
            .take(if road.one_way { 1 } else { 2 })
        });
    Graph::group(nodes, arcs)
}

/// Drops each arc that two shorter ones match or beat. Both are strictly shorter, so by induction
/// on time a replacement always survives.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn thinned(network: &Network) -> Graph {
    // The matrix holds times less one. A zero wraps to the top, and so is never half of a replacement.
    const ZERO: u32 = NEVER - 1;
    const NONE: u32 = NEVER - 2;
    let nodes = network.node_count();
    // Rows a power of two apart would evict each other from the processor's cache.
    let stride = nodes.next_multiple_of(32) + 16;
    let mut matrix = vec![NONE; nodes * stride];
    for road in network.roads() {
        let mut offer = |from: usize, to: usize| {
            let cell = &mut matrix[from * stride + to];
            *cell = (((*cell + 1) % NEVER).min(road.time().tenths() as u32) + ZERO) % NEVER;
        };
        offer(road.from.index(), road.to.index());
        if !road.one_way {
            offer(road.to.index(), road.from.index());
        }
    }

    let mut graph = Graph::new();
    let (mut by_two, mut quickest) = (vec![0; nodes], Vec::new());
    for (from, direct) in matrix
        .chunks_exact(stride)
        .map(|row| &row[..nodes])
        .enumerate()
    {
        let stripes = direct.chunks(nodes.div_ceil(TRIED)).enumerate();
        quickest.clear();
        for (stripe, times) in stripes {
            let least = times.iter().copied().min().unwrap_or(NONE);
            let position = times
                .iter()
                .position(|&time| time == least)
                .filter(|_| least < NONE);
            quickest.extend(position.map(|at| stripe * nodes.div_ceil(TRIED) + at));
        }
        by_two.fill(NONE);
        for &via in &quickest {
            let first = direct[via] + 1;
            for (best, &second) in by_two.iter_mut().zip(&matrix[via * stride..][..nodes]) {
                *best = (*best).min(first + second);
            }
        }
        let needed =
            (0..nodes).filter(|&to| (direct[to] < by_two[to] || direct[to] == ZERO) && to != from);
        graph.push(needed.map(|to| Arc {
            node: to as u32,
            time: (direct[to] + 1) % NEVER,
        }));
    }
    graph
}
