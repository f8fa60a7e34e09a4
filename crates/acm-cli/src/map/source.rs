//! An extract, and what is read from it once: its streets, its houses and its scenery.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use acm_model::osm::{self, AddressBook, Extract, Scenery};
use anyhow::{Context, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::cache::Cache;
use super::entry::{Damaged, Entry, Section};
use super::tiles::Tiles;
use crate::progress::Progress;

const STREETS: &str = "streets";
const ADDRESSES: &str = "addresses";
const SCENERY: &str = "scenery";

/// A value that is kept once it has been made. No lock is held while it is being made: a thread
/// that waits for rayon may take up another day.
#[derive(Debug)]
pub(super) struct Kept<T>(Mutex<Option<Arc<T>>>);

impl<T> Default for Kept<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T> Kept<T> {
    pub(super) fn get(&self) -> Option<Arc<T>> {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    pub(super) fn set(&self, value: T) -> Arc<T> {
        let value = Arc::new(value);
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(Arc::clone(&value));
        value
    }
}

/// Everything comes from memory, else from the cache, else from the file. Clones share all three.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) path: PathBuf,
    pub(super) cache: Option<Arc<Cache>>,
    pub(super) progress: Progress,
    memory: Arc<Memory>,
}

#[derive(Debug, Default)]
struct Memory {
    tiles: Kept<Tiles>,
    addresses: Kept<AddressBook>,
    scenery: Kept<Scenery>,
}

impl Source {
    pub(super) fn new(path: PathBuf) -> Self {
        Self {
            path,
            cache: None,
            progress: Progress::default(),
            memory: Arc::default(),
        }
    }

    /// Does `work` on the streets. If it meets a damaged tile, the file is read and it begins anew.
    pub(super) fn with_tiles<T>(&self, mut work: impl FnMut(&Tiles) -> Result<T>) -> Result<T> {
        let from_cache = || {
            Some(
                self.memory
                    .tiles
                    .set(Tiles::open(self.open(STREETS)?).ok()?),
            )
        };
        if let Some(tiles) = self.memory.tiles.get().or_else(from_cache) {
            match work(&tiles) {
                Err(error) if error.is::<Damaged>() => {}
                outcome => return outcome,
            }
        }
        let streets = self.read("Reading the streets", Extract::streets)?;
        let sorting = self.progress.begin("Sorting the streets");
        let sections = Tiles::sections(&streets);
        drop(streets);
        let tiles = Tiles::open(self.store(STREETS, sections))?;
        drop(sorting);
        work(&self.memory.tiles.set(tiles))
    }

    /// Does `work` on the houses, of which the cache hands over only those that are looked up. If
    /// some are damaged, the file is read and the work is done again.
    pub(super) fn with_addresses<T>(&self, work: impl Fn(&AddressBook) -> T) -> Result<T> {
        let from_cache = || {
            let entry = self.open(ADDRESSES)?;
            let index = entry.read(0).ok()?;
            let book = AddressBook::from_index(index, move |part| entry.read(1 + part).ok());
            Some(self.memory.addresses.set(book))
        };
        if let Some(book) = self.memory.addresses.get().or_else(from_cache) {
            let outcome = work(&book);
            if !book.is_damaged() {
                return Ok(outcome);
            }
        }
        let book = self.read("Reading the addresses", Extract::addresses)?;
        if self.cache.is_some() {
            let mut sections = vec![Section::of(book.index())];
            sections.extend(book.parts().map(Section::of));
            self.store(ADDRESSES, sections);
        }
        Ok(work(&self.memory.addresses.set(book)))
    }

    pub(super) fn scenery(&self) -> Result<Arc<Scenery>> {
        let from_cache = || Some(self.memory.scenery.set(self.load(SCENERY)?));
        if let Some(scenery) = self.memory.scenery.get().or_else(from_cache) {
            return Ok(scenery);
        }
        let scenery = self.read("Reading the water and the parks", Extract::scenery)?;
        self.save(SCENERY, &scenery);
        Ok(self.memory.scenery.set(scenery))
    }

    /// A value that is cached in one piece, if it is there and sound.
    pub(super) fn load<T: DeserializeOwned>(&self, kind: &str) -> Option<T> {
        self.open(kind)?.read(0).ok()
    }

    /// Caches a value in one piece, if there is a cache.
    pub(super) fn save(&self, kind: &str, value: &impl Serialize) {
        if let Some(cache) = &self.cache {
            cache.store(kind, vec![Section::of(value)]);
        }
    }

    pub(super) fn open(&self, kind: &str) -> Option<Entry> {
        self.cache.as_ref()?.open(kind)
    }

    pub(super) fn store(&self, kind: &str, sections: Vec<Section>) -> Entry {
        match &self.cache {
            Some(cache) => cache.store(kind, sections),
            None => Entry::InMemory(sections),
        }
    }

    fn read<T>(
        &self,
        step: &'static str,
        read: fn(&Extract) -> Result<T, osm::Error>,
    ) -> Result<T> {
        let step = self.progress.begin(step);
        let value = Extract::open(&self.path)
            .and_then(|extract| read(&extract.with_progress(step.meter())))
            .with_context(|| self.path.display().to_string())?;
        if let Some(cache) = &self.cache {
            cache.check_map_unchanged();
        }
        Ok(value)
    }
}
