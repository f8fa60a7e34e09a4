//! Numbers the places where streets end, in the order of the streets.

use super::nodes::Nodes;
use super::pieces::{End, Piece};

const UNNUMBERED: u32 = u32::MAX;

pub(super) struct Junctions<'a> {
    nodes: &'a Nodes,
    /// By the number of the node.
    at_nodes: Vec<u32>,
    /// Where a road meets its gate: by the mention of the gate's node, and the side of it.
    at_gates: std::collections::BTreeMap<(u32, End), u32>,
    count: u32,
}

impl<'a> Junctions<'a> {
    pub(super) fn new(nodes: &'a Nodes) -> Self {
        Self {
            nodes,
            at_nodes: vec![UNNUMBERED; nodes.index.len()],
            at_gates: Default::default(),
            count: 0,
        }
    }

    pub(super) fn ends_of(&mut self, piece: &Piece) -> [u32; 2] {
        [0, 1].map(|end| self.number(piece.mentions[end], piece.ends[end]))
    }

    fn number(&mut self, mention: u32, end: End) -> u32 {
        let number = match end {
            End::Junction => &mut self.at_nodes[self.nodes.number(mention) as usize],
            End::GateBefore | End::GateAfter => {
                self.at_gates.entry((mention, end)).or_insert(UNNUMBERED)
            }
            End::Dead => &mut { UNNUMBERED },
        };
        if *number == UNNUMBERED {
            *number = self.count;
            self.count += 1;
        }
        *number
    }

    /// The junction at the node with this id, if there is one.
    pub(super) fn at_node(&self, id: i64) -> Option<u32> {
        let number = self.at_nodes[self.nodes.index.get(id)? as usize];
        (number != UNNUMBERED).then_some(number)
    }
}
