//! A road network with geometry, as a driver may use it.

use std::ops::Range;

use crate::{Duration, Point};

/// The drivable streets of a map, cut at their junctions.
///
/// Streets that lie near each other are near each other in the list.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct StreetMap {
    pub(crate) streets: Vec<Street>,
    pub(crate) points: Vec<Point>,
    /// For each point and direction, the tenths of a second since entering its street.
    pub(crate) elapsed: Vec<[u32; 2]>,
    pub(crate) names: Vec<String>,
    pub(crate) restrictions: Vec<Restriction>,
    pub(crate) keeps_left: bool,
}

/// A stretch of road from one junction to the next.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Street {
    /// The junctions at its first and last point, numbered from 0 without gaps.
    #[doc(hidden)]
    pub ends: [u32; 2],
    /// Whether it may be driven forward, and backward.
    #[doc(hidden)]
    pub open: [bool; 2],
    /// What kind of road it is.
    pub class: StreetClass,
    /// Whether it may be used only to reach a place on it, and never as a short cut.
    #[doc(hidden)]
    pub private: bool,
    /// Whether it ends at the border of the extract, and so most likely goes on beyond it.
    #[doc(hidden)]
    pub clipped: bool,
    pub(crate) points: Range<u32>,
    pub(crate) name: u32,
}

/// Kinds of road, the most important first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum StreetClass {
    /// A motorway or trunk road.
    Highway,
    /// A primary or secondary road.
    Main,
    /// A tertiary road.
    Collector,
    /// Any other public street.
    Minor,
    /// A driveway, an alley, an aisle of a car park.
    Service,
    /// A car ferry.
    Ferry,
}

/// A street in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DirectedStreet(u32);

impl DirectedStreet {
    /// Both lanes of the street at this position: forward, then backward.
    pub fn both(street: usize) -> [Self; 2] {
        [Self(street as u32 * 2), Self(street as u32 * 2 + 1)]
    }

    /// The position of its street.
    pub fn street(self) -> usize {
        self.index() / 2
    }

    /// 0 for forward and 1 for backward: an index into [`Street::open`] and [`Street::ends`].
    pub fn direction(self) -> usize {
        self.index() % 2
    }

    /// A number of its own, below twice the number of streets.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A turn restriction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Restriction {
    /// Two or more lanes, each leading into the next.
    pub lanes: Vec<DirectedStreet>,
    /// Whether a driver on the first lane must take all the others; if not, they must not.
    pub only: bool,
}

/// A street of another map can make these methods panic, as an index out of range does.
impl StreetMap {
    /// All streets.
    pub fn streets(&self) -> &[Street] {
        &self.streets
    }

    /// The points of a street, first to last; at least two. A point may stand twice in a row.
    #[inline]
    pub fn shape(&self, street: &Street) -> &[Point] {
        &self.points[street.points.start as usize..street.points.end as usize]
    }

    /// The name of a street; empty if it has none.
    pub fn name(&self, street: &Street) -> &str {
        &self.names[street.name as usize]
    }

    /// The time from entering `lane` to this point of its street's [`shape`](Self::shape). A delay,
    /// such as a signal or a gate, lies between two copies of its point.
    #[doc(hidden)]
    pub fn elapsed(&self, lane: DirectedStreet, point: usize) -> Duration {
        let first = self.streets[lane.street()].points.start as usize;
        Duration::from_tenths(self.elapsed[first + point][lane.direction()].into())
    }

    /// The turn restrictions that bind cars.
    #[doc(hidden)]
    pub fn restrictions(&self) -> &[Restriction] {
        &self.restrictions
    }

    /// Whether traffic keeps to the left.
    #[doc(hidden)]
    pub fn keeps_left(&self) -> bool {
        self.keeps_left
    }
}
