//! What the address book knows of houses, streets and towns.

use std::collections::BTreeSet;

use super::texts::TextId;
use crate::Point;

/// One number or name of a building. A building with several is several houses at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct House {
    pub(super) point: Point,
    pub(super) source: Source,
    /// The key of its number; empty if it goes by a name.
    pub(super) number: TextId,
    /// Its number or name as the map writes it.
    pub(super) written: TextId,
    pub(super) street: TextId,
    pub(super) city: TextId,
    pub(super) district: TextId,
    pub(super) postcode: TextId,
}

/// How the map gives a house its number or name, the most telling first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) enum Source {
    Number,
    List,
    Range,
    Interpolation,
    /// One half of a number such as `1440/5`, which may have been meant for another house.
    Half,
    /// The name of the building.
    HouseName,
    /// The name of a firm in it.
    Tenant,
}

/// Houses and roads that lie together: one street in one town, or the part that an address means.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Site {
    /// The street's name, as its roads spell it if it has any.
    pub(super) name: TextId,
    pub(super) houses: Vec<House>,
    pub(super) roads: Vec<Road>,
    /// A few points that tell well enough where it is; at least one.
    pub(super) samples: Vec<Point>,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Road {
    pub(super) name: TextId,
    /// At least two points.
    pub(super) shape: Vec<Point>,
}

/// A town, a part of one, or a postcode. Places of one name are one area.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Area {
    pub(super) name: TextId,
    /// Whether it is no part of another, so that a house in it would name it.
    pub(super) is_town: bool,
    /// Whether some house gives it as its town.
    pub(super) is_postal_town: bool,
    pub(super) is_postcode: bool,
    pub(super) centres: Vec<Centre>,
    pub(super) borders: Vec<Border>,
    /// The spellings under which houses name it.
    pub(super) spellings: BTreeSet<TextId>,
    /// The postcodes of the houses that give it as their town.
    pub(super) postcodes: BTreeSet<TextId>,
    /// A thinned sample of the houses that name it.
    pub(super) houses: Vec<Point>,
}

/// The middle of a city, a village or a part of one.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Centre {
    pub(super) point: Point,
    pub(super) name: TextId,
    /// In metres.
    pub(super) reach: f64,
    /// Whether it is a city, town or village, and not a part of one.
    pub(super) is_settlement: bool,
}

/// The boundary of an area.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Border {
    /// Rings if it is whole. Otherwise, the pieces that the extract has.
    pub(super) lines: Vec<Vec<Point>>,
    pub(super) is_whole: bool,
}

/// How typed words match a street's name, the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) enum Naming {
    Main,
    /// Its name in another language, or the like.
    Other,
    /// Without a first name or a point of the compass.
    CutShort,
    /// Without the word for its kind.
    Bare,
    /// With a letter or two wrong.
    Slip,
}

impl Naming {
    pub(super) fn is_whole(self) -> bool {
        self <= Self::Other
    }
}

impl Centre {
    /// How far off `point` is, as a share of the reach.
    pub(super) fn remoteness(&self, point: Point) -> f64 {
        self.point.metres_to(point) / self.reach
    }
}
