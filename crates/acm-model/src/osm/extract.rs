//! Recognises a file, and makes passes over its elements.

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::element::{Element, Pass};
use super::error::Error;
use super::ids::IdIndex;
use super::{pbf, xml};
use crate::Point;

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

    /// The nodes of the ways with these ids, as far as the extract has them.
    pub(super) fn way_nodes(
        &self,
        ids: impl IntoIterator<Item = i64>,
    ) -> Result<HashMap<i64, Vec<i64>>, Error> {
        let wanted = IdIndex::new(ids);
        if wanted.len() == 0 {
            return Ok(HashMap::new());
        }
        let ways = self.scan(Pass::WaysAndRelations, |element| match element {
            Element::Way { id, nodes, .. } => wanted.get(id).map(|_| (id, nodes.to_vec())),
            _ => None,
        })?;
        Ok(ways.into_iter().collect())
    }

    /// Where each node of `index` is, by its number; `None` if the extract lacks it.
    pub(super) fn points(&self, index: &IdIndex) -> Result<Vec<Option<Point>>, Error> {
        let mut points = vec![None; index.len()];
        let found = self.scan(Pass::Nodes, |element| match element {
            Element::Node { id, point, .. } => Some((index.get(id)?, point)),
            _ => None,
        })?;
        for (number, point) in found {
            points[number as usize] = Some(point);
        }
        Ok(points)
    }

    /// Keeps what `pick` makes of the elements, in the file's order.
    pub(super) fn scan<T: Send>(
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
