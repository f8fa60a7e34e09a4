//! The streets of an extract as an entry of the cache, of which only some tiles need be read.

use acm_model::StreetMap;
use acm_model::osm::atlas::{Atlas, Gazetteer, Joined, Tile};
use acm_model::osm::{Closure, RulesInForce};
use anyhow::{Context, Result};
use rayon::prelude::*;

use super::entry::{Damaged, Entry, Section};

/// Streets in a tile: a square kilometre of a city, or a few villages.
pub(super) const TILE_SIZE: usize = 512;

/// The numbers of the entry's sections.
const ATLAS: usize = 0;
const GAZETTEER: usize = 1;
const FIRST_TILE: usize = 2;

#[derive(Debug)]
pub(super) struct Tiles {
    pub(super) atlas: Atlas,
    entry: Entry,
}

impl Tiles {
    pub(super) fn sections(map: &StreetMap) -> Vec<Section> {
        let ((atlas, tiles), gazetteer) = rayon::join(
            || Atlas::split(map, TILE_SIZE, |tile| Section::of(&tile)),
            || Section::of(&Gazetteer::new(map, TILE_SIZE)),
        );
        let mut sections = vec![Section::of(&atlas), gazetteer];
        sections.extend(tiles);
        sections
    }

    pub(super) fn open(entry: Entry) -> Result<Self, Damaged> {
        Ok(Self {
            atlas: entry.read(ATLAS)?,
            entry,
        })
    }

    /// The streets of the tiles with these `numbers`, under `rules`.
    pub(super) fn join(&self, numbers: &[u32], rules: &RulesInForce) -> Result<Joined, Damaged> {
        Ok(self.atlas.join(numbers, self.read(numbers)?, rules))
    }

    /// The streets that each of `places` means.
    pub(super) fn closures(&self, places: &[String]) -> Result<Vec<Closure>> {
        let mut closures = Vec::new();
        if places.is_empty() {
            return Ok(closures);
        }
        let gazetteer: Gazetteer = self.entry.read(GAZETTEER)?;
        for place in places {
            let numbers = self.atlas.tiles_for_closure(&gazetteer, place);
            let tiles = self.read(&numbers)?;
            let closure = self.atlas.find_closure(&gazetteer, &numbers, tiles, place);
            closures.push(closure.with_context(|| format!("--closed {place}"))?);
        }
        Ok(closures)
    }

    fn read(&self, numbers: &[u32]) -> Result<Vec<Tile>, Damaged> {
        let read = |&number: &u32| self.entry.read(FIRST_TILE + number as usize);
        numbers.par_iter().map(read).collect()
    }
}
