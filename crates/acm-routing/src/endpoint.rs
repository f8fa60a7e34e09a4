//! How a place is joined to the graph. Places never change the graph, so none affects another.

use acm_model::{DirectedStreet, Point};

use crate::graph::{Edge, NO_ROUTE};

/// The edges out of a place and into it. A place that is on no road has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Endpoint {
    /// The nodes that a driver can come from last, and the time from each.
    pub(crate) entries: Vec<Edge>,
    /// The nodes that a driver can reach first, and the time to each.
    pub(crate) exits: Vec<Edge>,
    /// The directed streets that the place lies on; none on a network.
    pub(crate) on_streets: Vec<OnStreet>,
    /// The time between the place and its street. `entries` and `exits` include it.
    pub(crate) gap: u32,
    /// Where the place itself is.
    pub(crate) door: Option<Point>,
}

/// Where on a directed street a place lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct OnStreet {
    pub(crate) street: DirectedStreet,
    /// The time from entering it.
    pub(crate) elapsed: u32,
    /// The place lies between this point of the street's shape and the next.
    pub(crate) segment: usize,
}

/// A drive that stays on one directed street, and so passes no node.
#[derive(Clone, Copy)]
pub(crate) struct Straight {
    pub(crate) from: OnStreet,
    pub(crate) to: OnStreet,
}

impl Straight {
    fn time(&self) -> u32 {
        self.to.elapsed - self.from.elapsed
    }
}

impl Endpoint {
    pub(crate) fn at_node(node: u32) -> Self {
        Self {
            entries: vec![Edge::new(node, 0)],
            exits: vec![Edge::new(node, 0)],
            ..Self::default()
        }
    }

    /// The quickest drive to `other` if that lies further along one of the same directed streets.
    pub(crate) fn straight_to(&self, other: &Self) -> Option<Straight> {
        let mut quickest: Option<Straight> = None;
        for &from in &self.on_streets {
            for &to in &other.on_streets {
                let drive = Straight { from, to };
                let is_ahead = from.street == to.street && from.elapsed <= to.elapsed;
                if is_ahead && quickest.is_none_or(|best| drive.time() < best.time()) {
                    quickest = Some(drive);
                }
            }
        }
        quickest
    }

    /// The time of [`Self::straight_to`] with both gaps, or [`NO_ROUTE`].
    pub(crate) fn time_straight_to(&self, other: &Self) -> u32 {
        match self.straight_to(other) {
            // Nobody drives out to the street and back to stay in one house.
            Some(_) if self.door == other.door => 0,
            Some(drive) => self.gap + drive.time() + other.gap,
            None => NO_ROUTE,
        }
    }
}
