//! Which learned factors bear on a street.
//!
//! A factor has a *scope*, such as "main roads", "all streets in this square kilometre" or "Via
//! Roma in this square". A street's time is multiplied by the factor of every scope that holds it.
//! Scopes speak only of classes, names and places, so they outlast the ids of one extract.
//!
//! Invariant: each square lies within one square of every larger size. So all streets of one
//! *patch*, which agree in class, name, heading and smallest square, have the same scopes.

use crate::{DirectedStreet, Point, StreetClass, StreetMap};

/// Squares on the ground, counted from a point in the middle of a city.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    /// What squares are counted from.
    pub centre: Point,
}

/// One square of a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Square {
    /// The length of its side: one of [`Square::SIZES`].
    pub metres: u32,
    /// How many squares of its size it lies east of the centre.
    pub east: i32,
    /// How many it lies north.
    pub north: i32,
}

/// The nearest point of the compass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Heading {
    /// From north-west to north-east.
    North,
    /// From north-east to south-east.
    East,
    /// From south-east to south-west.
    South,
    /// From south-west to north-west.
    West,
}

/// The directed streets that one factor is for.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scope {
    /// Those of a class, wherever they are.
    Class(StreetClass),
    /// All in a square but highways, which do not share the traffic of the streets around them.
    District(Square),
    /// Those of a class in a square.
    ClassIn(StreetClass, Square),
    /// Those in a square that lead one way, as into town or out of it.
    HeadingIn(Heading, Square),
    /// Those of a name in a square.
    RoadIn(String, Square),
}

/// Directed streets that have all their scopes in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Patch<'map> {
    class: StreetClass,
    name: &'map str,
    heading: Heading,
    /// Of the smallest size.
    square: Square,
}

impl Grid {
    /// The grid for a city around `point`. Its centre is rounded, so it gives no address away.
    pub fn around(point: Point) -> Self {
        let rounded = |degrees: f64| (degrees * 100.0).round() / 100.0;
        let centre = Point::new(rounded(point.lat()), rounded(point.lon()));
        Self {
            centre: centre.unwrap_or(point),
        }
    }

    /// The patch of a directed street, which is placed by the middle between its ends.
    pub fn patch(self, map: &StreetMap, directed: DirectedStreet) -> Patch<'_> {
        let street = &map.streets()[directed.street()];
        let (shape, plane) = (map.shape(street), self.centre.plane());
        let mut ends = [plane(shape[0]), plane(shape[shape.len() - 1])];
        if directed.direction() == 1 {
            ends.reverse();
        }
        let [[from_east, from_north], [to_east, to_north]] = ends;
        let squares = |from: f64, to: f64| ((from + to) / 2.0 / f64::from(Square::SMALL)).floor();
        Patch {
            class: street.class,
            name: map.name(street),
            heading: Heading::of(to_east - from_east, to_north - from_north),
            square: Square {
                metres: Square::SMALL,
                east: squares(from_east, to_east) as i32,
                north: squares(from_north, to_north) as i32,
            },
        }
    }
}

impl Square {
    /// About a part of town.
    pub const LARGE: u32 = 4000;
    /// About a neighbourhood.
    pub const MEDIUM: u32 = 1000;
    /// A few blocks.
    pub const SMALL: u32 = 250;
    /// Each is a multiple of the next.
    pub const SIZES: [u32; 3] = [Self::LARGE, Self::MEDIUM, Self::SMALL];

    /// The square of a larger size that holds this one.
    fn grown_to(self, metres: u32) -> Self {
        let ratio = (metres / self.metres) as i32;
        Self {
            metres,
            east: self.east.div_euclid(ratio),
            north: self.north.div_euclid(ratio),
        }
    }
}

impl Heading {
    fn of(east: f64, north: f64) -> Self {
        if east.abs() > north.abs() {
            if east > 0.0 { Self::East } else { Self::West }
        } else if north > 0.0 {
            Self::North
        } else {
            Self::South
        }
    }
}

impl Patch<'_> {
    /// The class of its streets.
    pub fn class(self) -> StreetClass {
        self.class
    }

    /// The large square that holds it.
    pub fn large_square(self) -> Square {
        self.square.grown_to(Square::LARGE)
    }

    /// Every scope that holds its streets.
    pub fn scopes(self) -> Vec<Scope> {
        let medium = self.square.grown_to(Square::MEDIUM);
        let mut scopes = vec![Scope::Class(self.class)];
        if self.class == StreetClass::Ferry {
            return scopes;
        }
        scopes.push(Scope::ClassIn(self.class, medium));
        scopes.push(Scope::HeadingIn(self.heading, medium));
        if self.class == StreetClass::Highway {
            scopes.push(Scope::ClassIn(self.class, self.large_square()));
        }
        for metres in Square::SIZES {
            let square = self.square.grown_to(metres);
            if self.class != StreetClass::Highway {
                scopes.push(Scope::District(square));
            }
            if !self.name.is_empty() {
                scopes.push(Scope::RoadIn(self.name.to_owned(), square));
            }
        }
        scopes
    }
}
