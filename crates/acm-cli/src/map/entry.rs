//! An entry of the cache: numbered sections, each of which can be read alone.
//!
//! The file holds the number of sections and the length of each, as little-endian `u64`s, and then
//! the sections. A section is a checksum and a value in postcard's format. The checksum also covers
//! the entry's key and the section's number, so bytes that were written for anything else, or
//! damaged since, are never decoded.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use postcard::ser_flavors::Flavor;
use serde::Serialize;
use serde::de::DeserializeOwned;
use twox_hash::XxHash3_128;

const NUMBER_BYTES: u64 = 8;
const CHECKSUM_BYTES: usize = size_of::<u128>();

/// A value, encoded.
#[derive(Debug)]
pub(super) struct Section(Vec<u8>);

impl Section {
    pub(super) fn of(value: &impl Serialize) -> Self {
        let mut bytes = postcard::serialize_with_flavor(value, Self(Vec::new()))
            .expect("what is cached knows its lengths");
        bytes.shrink_to_fit();
        Self(bytes)
    }
}

/// postcard's own buffer makes a call to `memcpy` for the few bytes of each number.
impl Flavor for Section {
    type Output = Vec<u8>;

    #[inline]
    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.0.push(byte);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        if bytes.len() <= NUMBER_BYTES as usize {
            for &byte in bytes {
                self.0.push(byte);
            }
        } else {
            self.0.extend_from_slice(bytes);
        }
        Ok(())
    }

    fn finalize(self) -> postcard::Result<Vec<u8>> {
        Ok(self.0)
    }
}

#[derive(Debug)]
pub(super) enum Entry {
    /// Where there is no cache, or no room in it.
    InMemory(Vec<Section>),
    /// The open file stays readable if another run replaces or removes it.
    OnDisk {
        file: Mutex<File>,
        key: blake3::Hash,
        sections: Vec<Range<u64>>,
    },
}

/// A section is not what was written. The entry has to be built again.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("an entry of the cache is damaged")]
pub(super) struct Damaged;

impl Entry {
    pub(super) fn write(file: &File, key: &blake3::Hash, sections: &[Section]) -> io::Result<()> {
        let mut writer = BufWriter::with_capacity(1 << 20, file);
        writer.write_all(&(sections.len() as u64).to_le_bytes())?;
        for Section(bytes) in sections {
            writer.write_all(&((CHECKSUM_BYTES + bytes.len()) as u64).to_le_bytes())?;
        }
        for (number, Section(bytes)) in sections.iter().enumerate() {
            writer.write_all(&checksum(key, number, bytes))?;
            writer.write_all(bytes)?;
        }
        writer.flush()
    }

    /// Reads only the lengths. `None` if they do not add up to the file's.
    pub(super) fn open(mut file: File, key: blake3::Hash) -> Option<Self> {
        file.rewind().ok()?;
        let mut reader = BufReader::new(&file);
        let mut next_number = || {
            let mut bytes = [0; NUMBER_BYTES as usize];
            reader.read_exact(&mut bytes).ok()?;
            Some(u64::from_le_bytes(bytes))
        };
        let count = next_number()?;
        let mut end = count.checked_add(1)?.checked_mul(NUMBER_BYTES)?;
        let mut sections = Vec::new();
        for _ in 0..count {
            let start = end;
            end = start.checked_add(next_number()?)?;
            sections.push(start..end);
        }
        if end != file.metadata().ok()?.len() {
            return None;
        }
        Some(Self::OnDisk {
            file: Mutex::new(file),
            key,
            sections,
        })
    }

    pub(super) fn read<T: DeserializeOwned>(&self, number: usize) -> Result<T, Damaged> {
        let decode = |bytes: &[u8]| postcard::from_bytes(bytes).map_err(|_| Damaged);
        match self {
            Self::InMemory(sections) => decode(&sections.get(number).ok_or(Damaged)?.0),
            Self::OnDisk {
                file,
                key,
                sections,
            } => {
                let range = sections.get(number).ok_or(Damaged)?;
                let bytes = read_range(file, range).map_err(|_| Damaged)?;
                let (written, value) =
                    bytes.split_first_chunk::<CHECKSUM_BYTES>().ok_or(Damaged)?;
                if checksum(key, number, value) != *written {
                    return Err(Damaged);
                }
                decode(value)
            }
        }
    }
}

fn read_range(file: &Mutex<File>, range: &Range<u64>) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; (range.end - range.start) as usize];
    let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
    file.seek(SeekFrom::Start(range.start))?;
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn checksum(key: &blake3::Hash, number: usize, bytes: &[u8]) -> [u8; CHECKSUM_BYTES] {
    let mut hasher = XxHash3_128::new();
    hasher.write(bytes);
    hasher.write(key.as_bytes());
    hasher.write(&(number as u64).to_le_bytes());
    hasher.finish_128().to_le_bytes()
}
