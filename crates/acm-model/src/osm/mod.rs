//! Streets and addresses from OpenStreetMap extracts: PBF, and XML that is plain, gzipped or bzipped.
//!
//! A file is read in passes, ways first and then only the nodes that they name, so that buildings
//! and footpaths are never held in memory. Ids need not be sorted, and a way may name nodes that
//! the extract lacks.
//!
//! ```no_run
//! use acm_model::osm::Extract;
//!
//! let extract = Extract::open("helsinki.osm.pbf".as_ref())?;
//! let streets = extract.streets()?;
//! let house = extract.addresses()?.find("Annankatu 12")?;
//! println!("{} streets; the house is at {:?}", streets.streets().len(), house.point);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod addresses;
mod driving;
mod element;
mod pbf;
mod profile;
mod restrictions;
mod streets;
mod xml;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub use addresses::{AddressBook, Found, NotFound};

use self::element::{Element, Pass};
use crate::StreetMap;

/// An extract cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is something else, perhaps a roads table.
    #[error("this is not an OpenStreetMap extract")]
    NotAnExtract,
    /// The file is cut off or corrupt.
    #[error("the map is cut off or corrupt ({0}); download it again")]
    Damaged(String),
    /// The file is well formed, but of a kind that is not read.
    #[error("the map holds {0}, which acm does not read; use a plain extract")]
    Unsupported(String),
    /// The file holds no road for cars.
    #[error(
        "the map has no roads that a car may use; it needs ways tagged `highway` and their nodes"
    )]
    NoRoads,
    /// The file holds too many.
    #[error(transparent)]
    Limit(#[from] crate::limits::LimitError),
}

impl Error {
    fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string())
    }
}

/// An OpenStreetMap file. Its content decides how it is read, not its extension.
///
/// On a PBF relation with a member of an unknown type, the decoder panics. That is caught and
/// returned as [`Error::Damaged`], but the panic hook runs, and `panic = "abort"` ends the process.
pub struct Extract {
    path: PathBuf,
    format: Format,
    progress: Box<dyn Fn(f64) + Send + Sync>,
}

impl std::fmt::Debug for Extract {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Extract")
            .field("path", &self.path)
            .finish_non_exhaustive()
    }
}

enum Format {
    Pbf(pbf::Blobs),
    Xml(xml::Packing),
}

impl Extract {
    /// Recognises the file at `path`.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let mut head = Vec::new();
        File::open(path)?.take(256).read_to_end(&mut head)?;
        let format = match head
            .strip_prefix(b"\xEF\xBB\xBF")
            .unwrap_or(&head)
            .trim_ascii_start()
        {
            [0x1F, 0x8B, ..] => Format::Xml(xml::Packing::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Format::Xml(xml::Packing::Bzip2),
            [b'<', ..] => Format::Xml(xml::Packing::Plain),
            [0xFF, 0xFE, b'<', 0, ..] | [0xFE, 0xFF, 0, b'<', ..] => {
                return Err(Error::Unsupported("XML in UTF-16 and not in UTF-8".into()));
            }
            [0, 0, ..] => Format::Pbf(pbf::Blobs::list(path)?),
            _ if path.extension().is_some_and(|it| it == "pbf") => {
                return Err(Error::damaged("it does not start as a PBF file does"));
            }
            _ => return Err(Error::NotAnExtract),
        };
        Ok(Self {
            path: path.to_owned(),
            format,
            progress: Box::new(drop),
        })
    }

    /// Tells `progress`, from time to time, how much of the current pass is done: 0 to 1.
    pub fn with_progress(self, progress: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self {
            progress: Box::new(progress),
            ..self
        }
    }

    /// The streets that a car may use, with their times.
    pub fn streets(&self) -> Result<StreetMap, Error> {
        streets::read(self)
    }

    /// The houses, and the names of all streets and towns.
    pub fn addresses(&self) -> Result<AddressBook, Error> {
        addresses::read(self)
    }

    /// Keeps what `pick` makes of the elements, in the file's order.
    fn scan<T: Send>(
        &self,
        pass: Pass,
        pick: impl Fn(Element) -> Option<T> + Sync,
    ) -> Result<Vec<T>, Error> {
        match &self.format {
            Format::Pbf(blobs) => blobs.scan(&self.path, pass, &pick, &self.progress),
            Format::Xml(packing) => xml::scan(&self.path, *packing, pass, &pick, &self.progress),
        }
    }
}
