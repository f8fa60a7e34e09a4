//! Recognises a file, and makes passes over its elements.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::element::{Element, Pass};
use super::error::Error;
use super::format::Format;
use super::ids::IdIndex;
use crate::Point;

/// An OpenStreetMap file. Its content decides how it is read, not its extension.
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

impl Extract {
    /// Recognises the file at `path`.
    pub fn open(path: &Path) -> Result<Self, Error> {
        Ok(Self {
            path: path.to_owned(),
            format: Format::of(path)?,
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
        let fill = |found: &mut Vec<(u32, Point)>, element: Element| {
            if let Element::Node { id, point, .. } = element
                && let Some(number) = index.get(id)
            {
                found.push((number, point));
            }
        };
        self.fold(Pass::Nodes, fill, |found| {
            for (number, point) in found {
                points[number as usize] = Some(point);
            }
        })?;
        Ok(points)
    }

    /// Keeps what `pick` makes of the elements, in the file's order.
    pub(super) fn scan<T: Send>(
        &self,
        pass: Pass,
        pick: impl Fn(Element) -> Option<T> + Sync,
    ) -> Result<Vec<T>, Error> {
        let mut picked = Vec::new();
        let fill = |batch: &mut Vec<T>, element: Element| batch.extend(pick(element));
        self.fold(pass, fill, |batch| picked.extend(batch))?;
        Ok(picked)
    }

    /// Fills batches with the elements, on many threads, and gathers them in the file's order.
    pub(super) fn fold<Batch: Default + Send>(
        &self,
        pass: Pass,
        fill: impl Fn(&mut Batch, Element) + Sync,
        mut gather: impl FnMut(Batch),
    ) -> Result<(), Error> {
        match &self.format {
            Format::Pbf(pbf) => pbf.fold(&self.path, pass, &fill, &mut gather, &self.progress),
            Format::Xml(xml) => {
                let mut batch = Batch::default();
                let mut visit = |element: Element| fill(&mut batch, element);
                xml.read(&self.path, pass, &mut visit, &self.progress)?;
                gather(batch);
                Ok(())
            }
        }
    }
}
