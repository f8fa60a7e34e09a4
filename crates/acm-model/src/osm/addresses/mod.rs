//! Finds street addresses among a map's `addr:*` tags, and says so whenever it is not sure.

mod builder;
mod lookup;
mod names;
mod neighbours;
mod numbers;
mod reading;
mod short_forms;
mod spelling;
mod survey;
mod towns;

use std::collections::{BTreeMap, BTreeSet};

pub(super) use self::survey::read;
use crate::Point;

/// The houses, street names and towns of a map.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct AddressBook {
    /// By the key of their name. One name can be in many towns.
    streets: BTreeMap<String, Vec<Entry>>,
    /// The keys of `streets`, by what is left of a name that people cut short.
    outlines: BTreeMap<String, Vec<String>>,
    /// Towns and postcodes, by their key.
    areas: BTreeMap<String, Area>,
    /// The keys of `streets`, by the key of another name that they have.
    aliases: BTreeMap<String, BTreeSet<String>>,
    centres: Vec<Centre>,
    /// The spellings that entries point to. The first is empty.
    texts: Vec<String>,
}

/// A house, or a point on a named road.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Entry {
    point: Point,
    source: Source,
    /// The key of the house number; empty on a road.
    number: String,
    street: u32,
    /// The city, district and postcode that it names.
    areas: [u32; 3],
}

impl Entry {
    fn city(&self) -> u32 {
        self.areas[0]
    }

    fn postcode(&self) -> u32 {
        self.areas[2]
    }
}

/// Where an entry comes from, the most telling first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Source {
    Number,
    List,
    Range,
    Interpolation,
    Road,
}

/// A town or a postcode.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Area {
    name: String,
    /// Whether it is no part of another, so that a house in it would name it.
    is_town: bool,
    /// The map's places of this name.
    centres: Vec<Centre>,
    /// The spellings under which houses name it.
    spellings: BTreeSet<u32>,
    /// A thinned sample of those houses.
    houses: Vec<Point>,
}

/// The middle of a city, a village or a part of one.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Centre {
    point: Point,
    name: u32,
    /// In metres.
    reach: f64,
    /// Whether it is a city, town or village, and not a part of one.
    is_settlement: bool,
}

/// Where an address is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Found {
    /// The house.
    pub point: Point,
    /// Its street, as the street map spells it.
    pub street: String,
    /// Whether the map lacks this very house, so that `point` is an estimate.
    pub approximate: bool,
    /// What a person should check; never empty if `approximate`.
    pub doubts: Vec<String>,
}

/// An address is not on the map, or is on it more than once.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}{}", if candidates.is_empty() { String::new() } else { format!("; closest: {}", candidates.join(" | ")) })]
#[non_exhaustive]
pub struct NotFound {
    /// Why.
    pub cause: String,
    /// What may have been meant, the likeliest first.
    pub candidates: Vec<String>,
}

impl AddressBook {
    fn text(&self, id: u32) -> &str {
        &self.texts[id as usize]
    }
}
