//! The packed blocks of which a PBF file is a row. Fields are numbered as in `fileformat.proto`.

use std::fmt::Display;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use super::wire::{Malformed, Message};
use crate::osm::error::Error;

/// The format's limit on the bytes of a blob's header.
const LARGEST_HEADER: u64 = 64 << 10;
/// Twice the format's limit on the bytes of a block, which some writers overstep.
const LARGEST_BLOCK: u64 = 64 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Header,
    Data,
    /// Such as an index. The format asks readers to pass over it.
    Other,
}

pub(super) struct Blob {
    pub(super) kind: Kind,
    /// Where in the file its bytes start, and how many they are.
    start: u64,
    size: u64,
}

/// Hops from blob to blob, which shows at once whether the file is cut off.
pub(super) fn list(path: &Path) -> Result<Vec<Blob>, Error> {
    let mut file = File::open(path)?;
    let length = file.metadata()?.len();
    let cut_off = || {
        Error::damaged(format!(
            "it ends at byte {length}, in the middle of a block"
        ))
    };
    let (mut blobs, mut position) = (Vec::new(), 0);
    while position < length {
        if position + 4 > length {
            return Err(cut_off());
        }
        let mut header_size = [0; 4];
        file.seek(SeekFrom::Start(position))?;
        file.read_exact(&mut header_size)?;
        let header_size = u64::from(u32::from_be_bytes(header_size));
        if header_size > LARGEST_HEADER {
            return Err(damaged_at(position, "its header is too large"));
        }
        let start = position + 4 + header_size;
        if start > length {
            return Err(cut_off());
        }
        let mut header = vec![0; header_size as usize];
        file.read_exact(&mut header)?;
        let blob = Blob::new(&header, start).map_err(|cause| damaged_at(position, cause))?;
        position = start + blob.size;
        if position > length {
            return Err(cut_off());
        }
        blobs.push(blob);
    }
    Ok(blobs)
}

fn damaged_at(position: u64, cause: impl Display) -> Error {
    Error::damaged(format!("the block at byte {position}: {cause}"))
}

impl Blob {
    fn new(header: &[u8], start: u64) -> Result<Self, Malformed> {
        let (mut header, mut name, mut size) = (Message(header), &[][..], 0);
        while let Some(field) = header.next_field()? {
            match field.number {
                1 => name = field.bytes()?,
                3 => size = field.varint()?,
                _ => {}
            }
        }
        let kind = match name {
            b"OSMHeader" => Kind::Header,
            b"OSMData" => Kind::Data,
            // No checksum guards the name, and to pass over damaged data would lose roads.
            _ if name.is_empty() || !name.iter().all(u8::is_ascii_graphic) => {
                return Err("it has no type");
            }
            _ => Kind::Other,
        };
        if size > LARGEST_BLOCK {
            return Err("it is too large");
        }
        Ok(Self { kind, start, size })
    }

    pub(super) fn damaged(&self, cause: impl Display) -> Error {
        damaged_at(self.start, cause)
    }

    /// Reads the block from the file at `path`, and unpacks it.
    pub(super) fn unpack(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let mut file = File::open(path)?;
        let mut bytes = vec![0; self.size as usize];
        file.seek(SeekFrom::Start(self.start))?;
        file.read_exact(&mut bytes)?;

        let packed = Packed::new(&bytes).map_err(|cause| self.damaged(cause))?;
        let refuse = |name| Err(Error::Unsupported(format!("blocks compressed with {name}")));
        let block = match packed.method {
            Method::Raw => return Ok(packed.bytes.to_vec()),
            Method::Zlib => packed.inflate().map_err(|error| self.damaged(error))?,
            Method::Lz4 => lz4_flex::block::decompress(packed.bytes, packed.raw_size)
                .map_err(|error| self.damaged(error))?,
            Method::Other(name) => return refuse(name),
        };
        if block.len() != packed.raw_size {
            return Err(self.damaged("it is not of the size that it states"));
        }
        Ok(block)
    }
}

enum Method {
    Raw,
    Zlib,
    Lz4,
    Other(&'static str),
}

struct Packed<'a> {
    method: Method,
    bytes: &'a [u8],
    raw_size: usize,
}

impl<'a> Packed<'a> {
    fn new(blob: &'a [u8]) -> Result<Self, Malformed> {
        let (mut blob, mut data, mut raw_size) = (Message(blob), None, 0);
        while let Some(field) = blob.next_field()? {
            let method = match field.number {
                1 => Method::Raw,
                2 => {
                    raw_size = field.varint()?;
                    continue;
                }
                3 => Method::Zlib,
                4 => Method::Other("LZMA"),
                5 => Method::Other("bzip2"),
                6 => Method::Lz4,
                7 => Method::Other("Zstandard"),
                _ => continue,
            };
            data = Some((method, field.bytes()?));
        }
        if raw_size > LARGEST_BLOCK {
            return Err("it is too large");
        }
        let (method, bytes) = data.ok_or("it holds no data")?;
        Ok(Self {
            method,
            bytes,
            raw_size: raw_size as usize,
        })
    }

    /// Gives at most one byte more than the stated size.
    fn inflate(&self) -> std::io::Result<Vec<u8>> {
        let mut block = Vec::with_capacity(self.raw_size + 1);
        let mut inflater = flate2::Decompress::new(true);
        match inflater.decompress_vec(self.bytes, &mut block, flate2::FlushDecompress::Finish)? {
            flate2::Status::StreamEnd => Ok(block),
            _ => Err(std::io::Error::other("it does not end where it should")),
        }
    }
}
