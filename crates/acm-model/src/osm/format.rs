//! Tells from its first bytes what kind of file a map is.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::Error;
use super::pbf::Pbf;
use super::xml::{Packing, Xml};

/// So many bytes are looked at.
const HEAD: u64 = 512;

/// How other files begin in which maps are handed out.
const NOT_READ: &[(&[u8], &str)] = &[
    (b"\xFF\xFE<\0", "XML in UTF-16 and not in UTF-8"),
    (b"\xFE\xFF\0<", "XML in UTF-16 and not in UTF-8"),
    (b"\xFF\xE0\x04o5", "data in the o5m format"),
    (b"\xFD7zXZ\0", "data compressed with xz"),
    (b"\x28\xB5\x2F\xFD", "data compressed with Zstandard"),
    (b"7z\xBC\xAF", "a 7-Zip archive"),
    (b"SQLite format 3", "a GeoPackage or map tiles"),
    (b"\0\0\x27\x0A", "a shapefile"),
];

pub(super) enum Format {
    Pbf(Pbf),
    Xml(Box<Xml>),
}

impl Format {
    pub(super) fn of(path: &Path) -> Result<Self, Error> {
        let mut head = Vec::new();
        File::open(path)?.take(HEAD).read_to_end(&mut head)?;
        if let Some((_, what)) = NOT_READ.iter().find(|(start, _)| head.starts_with(start)) {
            return Err(Error::Unsupported((*what).into()));
        }
        let text = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(&head);
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let unsupported = |what: &str| Err(Error::Unsupported(what.into()));
        match text.trim_ascii_start() {
            [0x1F, 0x8B, ..] => Self::packed(path, Packing::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Self::packed(path, Packing::Bzip2),
            [b'<', ..] => Ok(Self::Xml(Xml::new(Packing::Plain).into())),
            [0, 0, ..] => Ok(Self::Pbf(Pbf::open(path)?)),
            [b'{', ..] => unsupported("JSON and not XML or PBF"),
            // A workbook of roads is a zip archive too, so here the name has to tell.
            [b'P', b'K', ..] if extension == "zip" => unsupported("a zip archive"),
            _ if extension == "opl" => unsupported("data in the OPL format"),
            _ if extension == "pbf" => Err(Error::damaged("it does not start as a PBF file does")),
            _ => Err(Error::NotAnExtract),
        }
    }

    fn packed(path: &Path, packing: Packing) -> Result<Self, Error> {
        let mut head = Vec::new();
        let mut unpacked = packing.unpack(File::open(path)?).take(HEAD);
        unpacked.read_to_end(&mut head).map_err(Error::damaged)?;
        let what = match &head[..] {
            [0, 0, ..] => "a PBF file that was compressed once more",
            [b'{', ..] => "JSON and not XML or PBF",
            _ if head.get(257..262) == Some(b"ustar") => "a tar archive",
            _ => return Ok(Self::Xml(Xml::new(packing).into())),
        };
        Err(Error::Unsupported(what.into()))
    }
}
