//! Keeps what was prepared from a map for the next morning.
//!
//! An entry is a checksum and then a value in postcard's format. The checksum is keyed with the
//! map's content, the kind of entry and the build of acm, so bytes that were written for anything
//! else, or damaged since, are never decoded. Entries appear by renaming: whole or not at all.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// The most recently used entries are kept, up to this many and this size in all.
const MOST_ENTRIES: usize = 16;
const MOST_BYTES: u64 = 2 << 30;
/// A draft this old belongs to a run that was killed.
const ABANDONED: Duration = Duration::from_secs(600);
const ENTRY: &str = "entry";
const DRAFT: &str = "draft";

/// The entries of one map.
#[derive(Debug)]
pub(super) struct Cache {
    /// `None` if the user has no cache folder.
    folder: Option<PathBuf>,
    /// The hash of the map when it was first asked for.
    content: OnceLock<blake3::Hash>,
    failures: Mutex<Vec<String>>,
}

impl Cache {
    pub(super) fn new(folder: Option<PathBuf>) -> Self {
        Self {
            folder,
            content: OnceLock::new(),
            failures: Mutex::default(),
        }
    }

    /// The entry of this `kind` for `map`; built and stored if there is no sound one.
    pub(super) fn get_or<T: Serialize + DeserializeOwned>(
        &self,
        map: &Path,
        kind: &str,
        build: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let hash = match self.content.get() {
            Some(&hash) => hash,
            None => {
                let hash = content(map)?;
                *self.content.get_or_init(|| hash)
            }
        };
        let key = blake3::hash(format!("{hash} {kind} {}", build_identity()).as_bytes());
        let path = self
            .folder
            .as_ref()
            .map(|folder| folder.join(format!("{key}.{ENTRY}")));
        if let Some(value) = path.as_ref().and_then(|path| load(path, &key)) {
            return Ok(value);
        }
        let value = build()?;
        // A download that ended meanwhile would file one map under the key of another.
        if content(map).is_ok_and(|now| now == hash) {
            let stored = path
                .context("there is no cache folder")
                .and_then(|path| store(&path, &key, &value));
            if let Err(error) = stored {
                self.failures
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .push(format!("{error:#}"));
            }
        }
        Ok(value)
    }

    /// Why entries could not be stored, since this was last asked.
    pub(super) fn take_failures(&self) -> Vec<String> {
        std::mem::take(&mut self.failures.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

fn content(map: &Path) -> io::Result<blake3::Hash> {
    Ok(blake3::Hasher::new()
        .update_reader(File::open(map)?)?
        .finalize())
}

/// Two builds of one version can differ in their driving model or their layout.
fn build_identity() -> String {
    let program = std::env::current_exe().and_then(fs::metadata).ok();
    format!(
        "{} {:?}",
        env!("CARGO_PKG_VERSION"),
        program.map(|it| (it.len(), it.modified().ok()))
    )
}

fn load<T: DeserializeOwned>(path: &Path, key: &blake3::Hash) -> Option<T> {
    let bytes = fs::read(path).ok()?;
    let (checksum, value) = bytes.split_first_chunk::<{ blake3::OUT_LEN }>()?;
    if blake3::keyed_hash(key.as_bytes(), value) != *checksum {
        return None;
    }
    // If this fails, the entry is only dropped sooner.
    _ = File::options()
        .append(true)
        .open(path)
        .and_then(|file| file.set_modified(SystemTime::now()));
    postcard::from_bytes(value).ok()
}

fn store(path: &Path, key: &blake3::Hash, value: &impl Serialize) -> Result<()> {
    let (folder, bytes) = (path.parent().unwrap_or(path), postcard::to_stdvec(value)?);
    let write = || {
        fs::create_dir_all(folder)?;
        let mut draft = tempfile::Builder::new()
            .suffix(&format!(".{DRAFT}"))
            .tempfile_in(folder)?;
        draft.write_all(blake3::keyed_hash(key.as_bytes(), &bytes).as_bytes())?;
        draft.write_all(&bytes)?;
        draft.persist(path)?;
        trim(folder)
    };
    write().with_context(|| format!("cannot write to the cache folder {}", folder.display()))
}

/// Removes abandoned drafts and the entries past the bounds. The newest entry always stays.
fn trim(folder: &Path) -> io::Result<()> {
    let describe = |file: fs::DirEntry| {
        file.metadata()
            .and_then(|it| Ok((it.modified()?, it.len(), file.path())))
            .ok()
    };
    let mut files: Vec<(SystemTime, u64, PathBuf)> = fs::read_dir(folder)?
        .flatten()
        .filter_map(describe)
        .collect();
    files.sort_by_key(|&(used, ..)| Reverse(used));
    let (mut entries, mut bytes) = (0, 0);
    for (used, size, path) in files {
        let unwanted = match path.extension().and_then(|it| it.to_str()) {
            Some(ENTRY) => {
                (entries, bytes) = (entries + 1, bytes + size);
                entries > MOST_ENTRIES || (entries > 1 && bytes > MOST_BYTES)
            }
            Some(DRAFT) => used.elapsed().is_ok_and(|age| age > ABANDONED),
            _ => false,
        };
        if unwanted {
            // Another run may have been first.
            _ = fs::remove_file(path);
        }
    }
    Ok(())
}
