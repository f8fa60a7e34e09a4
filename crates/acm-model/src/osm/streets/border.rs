//! Tells which streets end only because the extract does.
//!
//! Some tools cut a way at the border, and leave it naming nodes that are missing. Others keep
//! whole ways and leave no trace, and few state more of their border than a box. So on a map too
//! large to have been drawn whole, two more kinds of dead end count: one at the edge of the box
//! that the streets fill, and one of a main road, since those lead somewhere.

use super::nodes::Nodes;
use super::pieces::Piece;
use super::ways::{Way, Ways};
use crate::StreetClass;
use crate::streets::map::Bounds;

/// A dead end within so many degrees of a box's side, about 200 m, is at its edge.
const EDGE: f64 = 0.002;
/// A map of so many ways is taken to be cut out of a larger one.
const CUT_OUT_WAYS: usize = 2000;

pub(super) struct Border<'a> {
    nodes: &'a Nodes,
    /// The boxes that the extract says it was cut to, less their edges.
    stated: Vec<Bounds>,
    /// On a map that was cut out: the box that its streets fill, less its edge.
    filled: Option<Bounds>,
}

impl<'a> Border<'a> {
    pub(super) fn new(ways: &Ways, nodes: &'a Nodes, filled: Option<Bounds>) -> Self {
        let inside = |bounds: &Bounds| bounds.grown(-EDGE);
        let filled = filled.filter(|_| ways.list.len() >= CUT_OUT_WAYS);
        Self {
            nodes,
            stated: ways.bounds.iter().map(inside).collect(),
            filled: filled.as_ref().map(inside),
        }
    }

    /// Whether this piece of `way` most likely goes on beyond the extract.
    pub(super) fn clips(&self, way: &Way, piece: &Piece) -> bool {
        let is_missing =
            |mention: u32| way.nodes.contains(&mention) && self.nodes.at(mention).point.is_none();
        let [first, last] = piece.mentions;
        is_missing(first.wrapping_sub(1))
            || is_missing(last + 1)
            || (first == way.nodes.start && self.is_cut_at(way, first))
            || (last + 1 == way.nodes.end && self.is_cut_at(way, last))
    }

    fn is_cut_at(&self, way: &Way, end: u32) -> bool {
        let node = self.nodes.at(end);
        let Some(point) = node.point.filter(|_| node.uses == 1) else {
            return false;
        };
        if !self.stated.is_empty() && !self.stated.iter().any(|it| it.contains(point)) {
            return true;
        }
        let is_main = way.driving.class <= StreetClass::Collector;
        self.filled.is_some_and(|it| is_main || !it.contains(point))
    }
}
