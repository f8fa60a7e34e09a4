//! The PBF format, decoded a blob to a thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use osmpbf::{BlobDecode, BlobReader, ByteOffset, HeaderBlock, PrimitiveBlock, RelMemberType};
use rayon::prelude::*;

use super::Error;
use super::element::{Element, Member, Pass, Tags};
use crate::Point;

const FEATURES: [&str; 2] = ["OsmSchema-V0.6", "DenseNodes"];

pub(super) struct Blobs(Vec<Blob>);

struct Blob {
    offset: ByteOffset,
    /// The passes that find something in it, once it has been decoded.
    serves: OnceLock<Vec<Pass>>,
}

impl Blobs {
    /// Hops from header to header, which shows at once whether the file is cut off.
    pub(super) fn list(path: &Path) -> Result<Self, Error> {
        let mut reader = BlobReader::seekable_from_path(path).map_err(Error::damaged)?;
        let (mut blobs, mut end) = (Vec::new(), 0);
        while let Some(header) = reader.next_header_skip_blob() {
            let (header, _) = header.map_err(Error::damaged)?;
            if header.get_blob_size() <= 0 {
                return Err(Error::damaged(format!(
                    "the block at byte {end} has no size"
                )));
            }
            blobs.push(Blob {
                offset: ByteOffset(end),
                serves: OnceLock::new(),
            });
            end = reader
                .seek_raw(std::io::SeekFrom::Current(0))
                .map_err(Error::damaged)?;
        }
        match std::fs::metadata(path)?.len() {
            length if length == end => Ok(Self(blobs)),
            length => Err(Error::damaged(format!(
                "it ends at byte {length}, in the middle of a block"
            ))),
        }
    }

    pub(super) fn scan<T: Send>(
        &self,
        path: &Path,
        pass: Pass,
        pick: &(impl Fn(Element) -> Option<T> + Sync),
        progress: &(dyn Fn(f64) + Send + Sync),
    ) -> Result<Vec<T>, Error> {
        let due = Vec::from_iter(self.0.iter().filter(|blob| {
            blob.serves
                .get()
                .is_none_or(|passes| passes.contains(&pass))
        }));
        let done = AtomicUsize::new(0);
        let picked = due.par_iter().with_max_len(1).map(|blob| {
            // osmpbf panics on a relation member of an unknown type.
            let picked = catch_unwind(AssertUnwindSafe(|| blob.read(path, pass, pick)));
            progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / due.len() as f64);
            picked.unwrap_or_else(|_| Err(blob.damaged("a value is out of range")))
        });
        Ok(picked
            .collect::<Result<Vec<_>, _>>()?
            .into_iter()
            .flatten()
            .collect())
    }
}

impl Blob {
    fn damaged(&self, cause: impl std::fmt::Display) -> Error {
        Error::damaged(format!("the block at byte {}: {cause}", self.offset.0))
    }

    fn read<T>(
        &self,
        path: &Path,
        pass: Pass,
        pick: impl Fn(Element) -> Option<T>,
    ) -> Result<Vec<T>, Error> {
        let blob = BlobReader::seekable_from_path(path)
            .and_then(|mut reader| reader.blob_from_offset(self.offset));
        match blob
            .map_err(|error| self.damaged(error))?
            .decode()
            .map_err(|error| self.damaged(error))?
        {
            BlobDecode::OsmHeader(header) => {
                match header
                    .required_features()
                    .iter()
                    .find(|it| !FEATURES.contains(&it.as_str()))
                {
                    Some(feature) => Err(Error::Unsupported(format!("`{feature}`"))),
                    None => Ok(Vec::from_iter(
                        bounds(&header)
                            .filter(|_| pass != Pass::Nodes)
                            .and_then(pick),
                    )),
                }
            }
            BlobDecode::OsmData(block) => {
                self.serves.get_or_init(|| passes_served(&block));
                Ok(if pass == Pass::Nodes {
                    nodes(&block, pick)
                } else {
                    ways_and_relations(&block, pick)
                })
            }
            BlobDecode::Unknown(_) => Err(self.damaged("it is neither a header nor data")),
        }
    }
}

fn bounds(header: &HeaderBlock) -> Option<Element<'static>> {
    let area = header.bbox()?;
    Some(Element::Bounds([
        Point::new(area.bottom, area.left)?,
        Point::new(area.top, area.right)?,
    ]))
}

fn passes_served(block: &PrimitiveBlock) -> Vec<Pass> {
    let nodes = block
        .groups()
        .any(|group| group.nodes().len() + group.dense_nodes().len() > 0);
    let others = block
        .groups()
        .any(|group| group.ways().len() + group.relations().len() > 0);
    [
        nodes.then_some(Pass::Nodes),
        others.then_some(Pass::WaysAndRelations),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Refills `buffer` with the tags that `pairs` point to in the block's `strings`.
fn tags<'a, 's>(
    buffer: &'a mut Vec<(&'s str, &'s str)>,
    strings: &[&'s str],
    pairs: impl Iterator<Item = (u32, u32)>,
) -> Tags<'a> {
    buffer.clear();
    buffer.extend(pairs.filter_map(|(key, value)| {
        Some((*strings.get(key as usize)?, *strings.get(value as usize)?))
    }));
    Tags(buffer)
}

/// osmpbf would check a string for UTF-8 at each use.
fn strings(block: &PrimitiveBlock) -> Vec<&str> {
    block
        .raw_stringtable()
        .iter()
        .map(|bytes| std::str::from_utf8(bytes).unwrap_or_default())
        .collect()
}

fn nodes<T>(block: &PrimitiveBlock, pick: impl Fn(Element) -> Option<T>) -> Vec<T> {
    let (strings, mut buffer, mut picked) = (strings(block), Vec::new(), Vec::new());
    let mut offer = |id, lat, lon, tags: Tags| {
        picked
            .extend(Point::new(lat, lon).and_then(|point| pick(Element::Node { id, point, tags })))
    };
    for group in block.groups() {
        for node in group.dense_nodes() {
            let pairs = node
                .raw_tags()
                .map(|(key, value)| (key as u32, value as u32));
            offer(
                node.id(),
                node.lat(),
                node.lon(),
                tags(&mut buffer, &strings, pairs),
            );
        }
        for node in group.nodes() {
            offer(
                node.id(),
                node.lat(),
                node.lon(),
                tags(&mut buffer, &strings, node.raw_tags()),
            );
        }
    }
    picked
}

fn ways_and_relations<T>(block: &PrimitiveBlock, pick: impl Fn(Element) -> Option<T>) -> Vec<T> {
    let (strings, mut buffer, mut nodes, mut picked) =
        (strings(block), Vec::new(), Vec::new(), Vec::new());
    for group in block.groups() {
        for way in group.ways() {
            nodes.clear();
            nodes.extend(way.refs());
            picked.extend(pick(Element::Way {
                id: way.id(),
                nodes: &nodes,
                tags: tags(&mut buffer, &strings, way.raw_tags()),
            }));
        }
        for relation in group.relations() {
            let members = relation
                .members()
                .filter(|member| member.member_type != RelMemberType::Relation)
                .map(|member| Member {
                    id: member.member_id,
                    is_way: member.member_type == RelMemberType::Way,
                    role: strings.get(member.role_sid as usize).unwrap_or(&""),
                });
            let tags = tags(&mut buffer, &strings, relation.raw_tags());
            picked.extend(pick(Element::Relation {
                id: relation.id(),
                members: &Vec::from_iter(members),
                tags,
            }));
        }
    }
    picked
}
