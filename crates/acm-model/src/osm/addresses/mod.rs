//! Finds street addresses among a map's `addr:*` tags, and says so whenever it is not sure.

mod collect;
mod lookup;
mod neighbours;
mod reading;
mod short_forms;
mod spelling;
mod towns;

use std::collections::BTreeMap;

pub(super) use self::collect::read;
use crate::Point;

/// The houses, street names and towns of a map.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct AddressBook {
    /// By the key of their name. One name can be in many towns.
    streets: BTreeMap<String, Vec<Entry>>,
    /// The keys of `streets`, by a looser key.
    loosely: BTreeMap<String, Vec<String>>,
    /// Towns and postcodes, by their key.
    areas: BTreeMap<String, Area>,
    /// The spellings that entries point to. The first is empty.
    texts: Vec<String>,
}

/// A house, or a point on a named street.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Entry {
    point: Point,
    source: Source,
    /// The key of the house number; empty on a street.
    number: String,
    street: u32,
    city: u32,
    postcode: u32,
}

/// Where an entry comes from, the most telling first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Source {
    Number,
    List,
    Range,
    Interpolation,
    Street,
}

/// A town or a postcode.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Area {
    name: String,
    /// The map's places of this name, and how many metres each reaches.
    centres: Vec<(Point, f64)>,
    /// The spellings under which houses name it.
    spellings: Vec<u32>,
    /// A thinned sample of those houses.
    houses: Vec<Point>,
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
