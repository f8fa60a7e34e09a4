//! The first stage: a map that serves many rosters.
//!
//! Opening a map only recognises it. Streets and addresses are prepared when a day first needs
//! them, so a mistake in a roster shows before any long step.

mod cache;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use acm_model::osm::{self, AddressBook, Extract};
use acm_model::tables::{self, Loaded, Roads};
use acm_model::{NodeId, Place, Roster, TravelTimes};
use acm_routing::{Places, Preparation, Router, StreetRouter};
use anyhow::{Context, Result, ensure};
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::cache::Cache;
use crate::input::Input;
use crate::progress::Progress;

/// An OpenStreetMap extract or a roads table, and all that has been prepared from it.
#[derive(Debug)]
pub struct PreparedMap {
    path: PathBuf,
    /// `None` for an extract.
    table: Option<Loaded<Roads>>,
    cache: Option<Cache>,
    for_one_roster: bool,
    pub(crate) progress: Progress,
    table_router: OnceLock<Router>,
    streets: Mutex<Option<Arc<StreetRouter>>>,
    addresses: Mutex<Option<Arc<AddressBook>>>,
}

impl PreparedMap {
    /// Opens an extract (`.osm.pbf`, `.osm`, `.osm.gz`, `.osm.bz2`) or a roads table. The content
    /// decides which it is. Nothing is written to disk unless a cache is asked for.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display();
        let metadata = fs::metadata(path).with_context(|| format!("cannot read {name}"))?;
        ensure!(
            metadata.is_file(),
            "{name}: the map is read more than once, so it must be a file, not a folder or a pipe"
        );
        let table = match Extract::open(path) {
            Ok(_) => None,
            Err(osm::Error::NotAnExtract) => Some(tables::read_roads(Input::read(path)?.source())?),
            Err(error) => return Err(error).context(name.to_string()),
        };
        Ok(Self {
            path: path.to_owned(),
            table,
            cache: None,
            for_one_roster: false,
            progress: Progress::default(),
            table_router: OnceLock::new(),
            streets: Mutex::default(),
            addresses: Mutex::default(),
        })
    }

    /// Keeps what is prepared in `folder`, for later runs of the same program.
    pub fn with_cache_in(mut self, folder: impl Into<PathBuf>) -> Self {
        self.cache = Some(Cache::new(Some(folder.into())));
        self
    }

    /// Keeps what is prepared in the user's cache folder, as the `acm` command does.
    pub fn with_cache(mut self) -> Self {
        self.cache = Some(Cache::new(
            dirs::cache_dir().map(|folder| folder.join("acm")),
        ));
        self
    }

    /// Reports the long steps of this map, and of the days on it.
    pub fn with_progress(mut self, progress: Progress) -> Self {
        self.progress = progress;
        self
    }

    /// Prepares only as much as the first roster needs, unless the result goes into a cache.
    /// Later rosters still get the same answers, more slowly.
    pub fn for_one_roster(mut self) -> Self {
        self.for_one_roster = true;
        self
    }

    /// The roads table, if the map is one.
    pub(crate) fn table(&self) -> Option<&Loaded<Roads>> {
        self.table.as_ref()
    }

    /// The router of the roads table, if the map is one.
    pub(crate) fn table_router(&self, roster: &Roster) -> Option<&Router> {
        let network = self.table.as_ref()?.value.network();
        let preparation = if self.for_one_roster {
            Preparation::for_roster(roster)
        } else {
            Preparation::FULL
        };
        Some(
            self.table_router
                .get_or_init(|| Router::new(network, preparation)),
        )
    }

    /// The times on the roads table, if the map is one.
    pub(crate) fn table_times(
        &self,
        roster: &Roster,
        second_pickups: bool,
    ) -> Result<Option<TravelTimes>> {
        let Some(router) = self.table_router(roster) else {
            return Ok(None);
        };
        let places = nodes(roster);
        let mut times = router.travel_times(&places)?;
        if second_pickups {
            let between = router.travel_times(&places.between_customers())?;
            times.customer_to_customer = Some(between.home_to_customer);
        }
        Ok(Some(times))
    }

    /// The streets of an extract, ready for routing.
    pub(crate) fn streets(&self, roster: &Roster) -> Result<Arc<StreetRouter>> {
        let preparation = if self.for_one_roster && self.cache.is_none() {
            Preparation::for_roster(roster)
        } else {
            Preparation::FULL
        };
        self.once(&self.streets, "streets", || {
            let reading = self.progress.begin("Reading the streets");
            let streets = Extract::open(&self.path)?
                .with_progress(reading.meter())
                .streets()?;
            drop(reading);
            let _preparing = self.progress.begin("Preparing the map");
            Ok(StreetRouter::new(streets, preparation))
        })
    }

    /// The houses of an extract.
    pub(crate) fn addresses(&self) -> Result<Arc<AddressBook>> {
        self.once(&self.addresses, "addresses", || {
            let reading = self.progress.begin("Reading the addresses");
            Ok(Extract::open(&self.path)?
                .with_progress(reading.meter())
                .addresses()?)
        })
    }

    /// Why entries could not be stored in the cache, since this was last asked.
    pub(crate) fn take_cache_failures(&self) -> Vec<String> {
        self.cache
            .as_ref()
            .map(Cache::take_failures)
            .unwrap_or_default()
    }

    /// A value from `memory`, else from the cache, else from `build`.
    fn once<T: Serialize + DeserializeOwned>(
        &self,
        memory: &Mutex<Option<Arc<T>>>,
        kind: &str,
        build: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let lock = || memory.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = &*lock() {
            return Ok(Arc::clone(value));
        }
        // No lock is held while building: a thread that waits for rayon may take up another day.
        let built = match &self.cache {
            Some(cache) => cache.get_or(&self.path, kind, build),
            None => build(),
        };
        let value = Arc::new(built.with_context(|| self.path.display().to_string())?);
        *lock() = Some(Arc::clone(&value));
        Ok(value)
    }
}

/// The places of a roster on a network.
pub(crate) fn nodes(roster: &Roster) -> Places<Option<NodeId>> {
    Places::new(roster, |party| match party.place {
        Some(Place::Node(node)) => Some(node),
        _ => None,
    })
}
