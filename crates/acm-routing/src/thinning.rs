//! From a network to a graph, without the roads of a dense network that no quickest route needs.
//!
//! An edge is dropped if two edges that are both shorter take no longer together. By induction on
//! time, some replacement of every dropped edge survives. The test is a part of one min-plus
//! product of the matrix of times with itself: only a node's quickest edges are tried as the first.

use acm_model::Network;
use multiversion::multiversion;

use crate::graph::{Edge, Graph};

/// From this many roads a node, thinning pays.
const DENSE: usize = 16;
/// A node's edges fall into this many stripes, and the quickest of each is tried.
const STRIPES: usize = 16;
/// The matrix holds this where there is no road. It can be doubled, and is above any sum of two.
const NO_ROAD: u32 = u32::MAX / 2;

/// The edges of `network`. Quickest times are the same as on all of its roads.
pub(crate) fn graph_of(network: &Network) -> Graph {
    let (nodes, roads) = (network.node_count(), network.roads().len());
    // The second test keeps the matrix within a small multiple of the network's own memory.
    let is_dense = roads >= DENSE * nodes && roads >= nodes.saturating_mul(nodes) / 32;
    if nodes > 0 && is_dense {
        return thinned(&Matrix::new(network));
    }
    let mut edges = Vec::with_capacity(2 * roads);
    for road in network.roads() {
        let (from, to) = (road.from.index() as u32, road.to.index() as u32);
        let time = road.time().tenths() as u32;
        edges.push((from, Edge::new(to, time)));
        if !road.one_way {
            edges.push((to, Edge::new(from, time)));
        }
    }
    Graph::group(nodes, edges.iter().copied())
}

/// The time of the quickest road between each two nodes.
struct Matrix {
    nodes: usize,
    /// From one row to the next.
    stride: usize,
    cells: Vec<u32>,
    /// The edges of no time, each with its start. They are all kept, and stay out of `cells`:
    /// with one of them, the other half of a replacement would not be shorter.
    instant: Vec<(u32, Edge)>,
}

impl Matrix {
    fn new(network: &Network) -> Self {
        let nodes = network.node_count();
        // Rows a power of two apart would evict each other from the processor's cache.
        let stride = nodes.next_multiple_of(32) + 16;
        let mut matrix = Self {
            nodes,
            stride,
            cells: vec![NO_ROAD; nodes * stride],
            instant: Vec::new(),
        };
        for road in network.roads() {
            let time = road.time().tenths() as u32;
            matrix.add(road.from.index(), road.to.index(), time);
            if !road.one_way {
                matrix.add(road.to.index(), road.from.index(), time);
            }
        }
        matrix
    }

    #[inline(always)]
    fn add(&mut self, from: usize, to: usize, time: u32) {
        if time == 0 {
            self.instant.push((from as u32, Edge::new(to as u32, 0)));
        } else {
            let cell = &mut self.cells[from * self.stride + to];
            *cell = time.min(*cell);
        }
    }

    #[inline(always)]
    fn row(&self, from: usize) -> &[u32] {
        &self.cells[from * self.stride..][..self.nodes]
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn thinned(matrix: &Matrix) -> Graph {
    let instant = Graph::group(matrix.nodes, matrix.instant.iter().copied());
    let stripe_width = matrix.nodes.div_ceil(STRIPES);
    let mut graph = Graph::new();
    let mut by_two = vec![0; matrix.nodes];
    let mut kept = Vec::new();
    for from in 0..matrix.nodes {
        let direct = matrix.row(from);
        by_two.fill(NO_ROAD);
        for (stripe, times) in direct.chunks(stripe_width).enumerate() {
            let first = times.iter().copied().min().unwrap_or(NO_ROAD);
            let offset = times.iter().position(|&time| time == first).unwrap_or(0);
            let onward = matrix.row(stripe * stripe_width + offset);
            for (best, &second) in by_two.iter_mut().zip(onward) {
                *best = (*best).min(first + second);
            }
        }
        kept.extend(instant.of(from as u32));
        for (to, (&time, &by_two)) in (0..).zip(direct.iter().zip(&by_two)) {
            if time < by_two {
                kept.push(Edge::new(to, time));
            }
        }
        graph.push(kept.drain(..));
    }
    graph
}
