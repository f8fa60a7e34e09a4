//! Keeps what was prepared from a map for the next morning.
//!
//! An entry's key is a hash of the map's content, the kind of entry and the build of acm. An entry
//! is written as a draft and then renamed, so it appears whole or not at all, whether the run is
//! stopped, the disk fills up, or another run writes the same one.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use twox_hash::XxHash3_128;

use super::entry::{Entry, Section};

/// The most recently used entries are kept, up to this many and this size in all.
const MOST_ENTRIES: usize = 64;
const MOST_BYTES: u64 = 2 << 30;
/// A draft this old belongs to a run that was stopped.
const ABANDONED: Duration = Duration::from_secs(600);
/// So much of the map is read and hashed at a time.
const CHUNK_BYTES: usize = 128 << 10;
const ENTRY: &str = "entry";
const DRAFT: &str = "draft";

/// The entries of one map.
#[derive(Debug)]
pub(super) struct Cache {
    /// `None` if the user has no cache folder.
    folder: Option<PathBuf>,
    map: PathBuf,
    /// The hash of the map when it was first asked for; `None` if it could not be read.
    content: OnceLock<Option<u128>>,
    /// Whether the map has changed since. Then nothing more is stored.
    is_outdated: AtomicBool,
    failures: Mutex<Vec<String>>,
}

impl Cache {
    pub(super) fn new(folder: Option<PathBuf>, map: &Path) -> Self {
        Self {
            folder,
            map: map.to_owned(),
            content: OnceLock::new(),
            is_outdated: AtomicBool::new(false),
            failures: Mutex::default(),
        }
    }

    /// The entry of this `kind`, if there is one.
    pub(super) fn open(&self, kind: &str) -> Option<Entry> {
        let key = self.key(kind)?;
        let path = path_of(self.folder.as_ref()?, &key);
        let entry = Entry::open(File::open(&path).ok()?, key)?;
        // If this fails, the entry is only dropped sooner.
        if let Ok(file) = File::options().append(true).open(&path) {
            _ = file.set_modified(SystemTime::now());
        }
        Some(entry)
    }

    /// To be called after reading the map. A download that ended meanwhile would file one map
    /// under the key of another.
    pub(super) fn check_map_unchanged(&self) {
        if self.content.get() != Some(&hash_of(&self.map)) {
            self.is_outdated.store(true, Ordering::Relaxed);
        }
    }

    /// Stores an entry of this `kind`. A failure is noted, and the entry is then held in memory.
    pub(super) fn store(&self, kind: &str, sections: Vec<Section>) -> Entry {
        if let Some(key) = self.key(kind)
            && !self.is_outdated.load(Ordering::Relaxed)
        {
            match self
                .write(&key, &sections)
                .map(|file| Entry::open(file, key))
            {
                Ok(Some(entry)) => return entry,
                Ok(None) => {}
                Err(error) => self.note_failure(format!("{error:#}")),
            }
        }
        Entry::InMemory(sections)
    }

    /// Why entries could not be stored, since this was last asked.
    pub(super) fn take_failures(&self) -> Vec<String> {
        std::mem::take(&mut self.failures.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// One full disk fails every entry, and deserves one warning.
    fn note_failure(&self, cause: String) {
        let mut failures = self.failures.lock().unwrap_or_else(PoisonError::into_inner);
        if failures.is_empty() {
            failures.push(cause);
        }
    }

    fn key(&self, kind: &str) -> Option<blake3::Hash> {
        let content = self.content.get_or_init(|| hash_of(&self.map)).as_ref()?;
        let text = format!("{content} {kind} {}", build_identity());
        Some(blake3::hash(text.as_bytes()))
    }

    fn write(&self, key: &blake3::Hash, sections: &[Section]) -> Result<File> {
        let folder = self.folder.as_ref().context("there is no cache folder")?;
        let write = || -> io::Result<File> {
            fs::create_dir_all(folder)?;
            let draft = tempfile::NamedTempFile::with_suffix_in(format!(".{DRAFT}"), folder)?;
            let written = Entry::write(draft.as_file(), key, sections);
            let stored = written.and_then(|()| Ok(draft.persist(path_of(folder, key))?));
            // Also after a failure: abandoned drafts may be what fills the disk.
            trim(folder)?;
            stored
        };
        write().with_context(|| format!("cannot write to the cache folder {}", folder.display()))
    }
}

fn path_of(folder: &Path, key: &blake3::Hash) -> PathBuf {
    folder.join(format!("{key}.{ENTRY}"))
}

/// Every run hashes the whole file. XXH3 keeps up with reading it, as BLAKE3 does not.
fn hash_of(map: &Path) -> Option<u128> {
    let mut file = File::open(map).ok()?;
    let mut hasher = XxHash3_128::new();
    let mut buffer = vec![0; CHUNK_BYTES];
    loop {
        match file.read(&mut buffer) {
            Ok(0) => return Some(hasher.finish_128()),
            Ok(length) => hasher.write(&buffer[..length]),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(_) => return None,
        }
    }
}

/// Two builds of one version can differ in their driving model or their layout.
fn build_identity() -> String {
    let program = std::env::current_exe().and_then(fs::metadata).ok();
    let size_and_date = program.map(|it| (it.len(), it.modified().ok()));
    format!("{} {size_and_date:?}", env!("CARGO_PKG_VERSION"))
}

/// Removes abandoned drafts and the entries past the bounds. The newest entry always stays.
fn trim(folder: &Path) -> io::Result<()> {
    struct Listed {
        path: PathBuf,
        used: SystemTime,
        bytes: u64,
    }
    let mut files = Vec::new();
    for file in fs::read_dir(folder)?.flatten() {
        if let Ok(metadata) = file.metadata() {
            files.push(Listed {
                path: file.path(),
                used: metadata.modified()?,
                bytes: metadata.len(),
            });
        }
    }
    files.sort_by_key(|file| Reverse(file.used));

    let (mut entries, mut bytes) = (0, 0);
    for file in files {
        let is_unwanted = match file.path.extension().and_then(|it| it.to_str()) {
            Some(ENTRY) => {
                entries += 1;
                bytes += file.bytes;
                entries > MOST_ENTRIES || (entries > 1 && bytes > MOST_BYTES)
            }
            Some(DRAFT) => file.used.elapsed().is_ok_and(|age| age > ABANDONED),
            _ => false,
        };
        if is_unwanted {
            // Another run may have been first.
            _ = fs::remove_file(file.path);
        }
    }
    Ok(())
}
