//! The strongly connected components of a graph: within one, every node leads to every other.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::graph::Graph;

pub(super) struct Components {
    of_node: Vec<u32>,
    count: usize,
    /// The nodes of each component in which one can drive round. A ring street alone is one.
    pub(super) circuits: Vec<Vec<u32>>,
}

impl Components {
    /// Takes only the edges between nodes for which `keep` holds.
    pub(super) fn new(graph: &Graph, keep: impl Fn(u32) -> bool) -> Self {
        let mut kept = DiGraph::<(), ()>::with_capacity(graph.nodes(), graph.items());
        for _ in 0..graph.nodes() {
            kept.add_node(());
        }
        for (from, edge) in graph.iter() {
            if keep(from) && keep(edge.node) {
                kept.add_edge(NodeIndex::from(from), NodeIndex::from(edge.node), ());
            }
        }

        // petgraph's `tarjan_scc` recurses, and a city would overflow the stack.
        let components = kosaraju_scc(&kept);
        let mut of_node = vec![0; graph.nodes()];
        let mut circuits = Vec::new();
        for (number, nodes) in (0..).zip(&components) {
            for node in nodes {
                of_node[node.index()] = number;
            }
            if nodes.len() > 1 || kept.contains_edge(nodes[0], nodes[0]) {
                circuits.push(nodes.iter().map(|node| node.index() as u32).collect());
            }
        }
        Self {
            of_node,
            count: components.len(),
            circuits,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// The number of a node's component.
    pub(super) fn of(&self, node: u32) -> usize {
        self.of_node[node as usize] as usize
    }
}
