//! The PBF format, decoded a block to a thread.

mod blob;
mod block;
mod wire;

use std::path::Path;
use std::sync::OnceLock;

use rayon::prelude::*;

use self::blob::{Blob, Kind};
use self::block::{Block, Contents};
use self::wire::{Malformed, Message, zigzag};
use super::element::{Element, Pass};
use super::error::Error;
use crate::Point;

const LOCATIONS_ON_WAYS: &str = "LocationsOnWays";
/// What a file may require of its reader.
const FEATURES: [&str; 4] = [
    "OsmSchema-V0.6",
    "DenseNodes",
    "Sort.Type_then_ID",
    LOCATIONS_ON_WAYS,
];
/// So many blocks a thread are decoded before their batches are gathered, and freed.
const BLOCKS_A_THREAD: usize = 16;

pub(super) struct Pbf {
    blocks: Vec<DataBlock>,
    header: Header,
}

struct DataBlock {
    blob: Blob,
    /// Known once it has been unpacked, so that later passes can skip it.
    contents: OnceLock<Contents>,
}

impl Pbf {
    pub(super) fn open(path: &Path) -> Result<Self, Error> {
        let (mut blocks, mut header) = (Vec::new(), Header::default());
        for blob in blob::list(path)? {
            match blob.kind {
                Kind::Header => {
                    let bytes = blob.unpack(path)?;
                    header.add(&bytes).map_err(|cause| blob.damaged(cause))?;
                }
                Kind::Data => blocks.push(DataBlock {
                    blob,
                    contents: OnceLock::new(),
                }),
                Kind::Other => {}
            }
        }
        match header.unknown_feature.as_deref() {
            None => Ok(Self { blocks, header }),
            Some(name @ "HistoricalInformation") => Err(Error::history(format!("`{name}`"))),
            Some(name) => Err(Error::Unsupported(format!("`{name:.60}`"))),
        }
    }

    /// Fills a batch from each block, and gathers the batches in the file's order.
    pub(super) fn fold<Batch: Default + Send>(
        &self,
        path: &Path,
        pass: Pass,
        fill: &(dyn Fn(&mut Batch, Element) + Sync),
        gather: &mut dyn FnMut(Batch),
        progress: &dyn Fn(f64),
    ) -> Result<(), Error> {
        if pass == Pass::WaysAndRelations {
            let mut batch = Batch::default();
            for &corners in &self.header.bounds {
                fill(&mut batch, Element::Bounds(corners));
            }
            gather(batch);
        }
        let read = |block: &DataBlock| {
            let mut batch = Batch::default();
            self.read(block, path, pass, &mut |element| fill(&mut batch, element))?;
            Ok(batch)
        };
        let is_due = |block: &&DataBlock| {
            let contents = block.contents.get();
            contents.is_none_or(|&contents| self.serves(contents, pass))
        };
        let due: Vec<&DataBlock> = self.blocks.iter().filter(is_due).collect();
        let mut done = 0;
        for wave in due.chunks(BLOCKS_A_THREAD * rayon::current_num_threads()) {
            let blocks = wave.par_iter().copied().with_max_len(1);
            let batches: Vec<Result<Batch, Error>> = blocks.map(read).collect();
            for batch in batches {
                gather(batch?);
            }
            done += wave.len();
            progress(done as f64 / due.len() as f64);
        }
        Ok(())
    }

    fn serves(&self, contents: Contents, pass: Pass) -> bool {
        match pass {
            Pass::WaysAndRelations => contents.ways_or_relations,
            Pass::Nodes => {
                contents.nodes || (contents.ways_or_relations && self.header.locations_on_ways)
            }
        }
    }

    fn read(
        &self,
        DataBlock { blob, contents }: &DataBlock,
        path: &Path,
        pass: Pass,
        visit: &mut dyn FnMut(Element),
    ) -> Result<(), Error> {
        let damaged = |cause| blob.damaged(cause);
        let bytes = blob.unpack(path)?;
        let block = Block::new(&bytes).map_err(damaged)?;
        let found = block.contents().map_err(damaged)?;
        if !self.serves(*contents.get_or_init(|| found), pass) {
            return Ok(());
        }
        match pass {
            Pass::Nodes => block.nodes(visit).map_err(damaged),
            Pass::WaysAndRelations => block.ways_and_relations(visit).map_err(damaged),
        }
    }
}

/// What the `HeaderBlock`s say. Files that were joined end to end have several.
#[derive(Default)]
struct Header {
    bounds: Vec<[Point; 2]>,
    locations_on_ways: bool,
    /// One that the file requires, and is not among [`FEATURES`].
    unknown_feature: Option<String>,
}

impl Header {
    fn add(&mut self, block: &[u8]) -> Result<(), Malformed> {
        const BOUNDS: u64 = 1;
        const REQUIRED_FEATURE: u64 = 4;
        const OPTIONAL_FEATURE: u64 = 5;

        let mut block = Message(block);
        while let Some(field) = block.next_field()? {
            match field.number {
                BOUNDS => self.bounds.extend(corners(field.message()?)?),
                REQUIRED_FEATURE | OPTIONAL_FEATURE => {
                    let feature = String::from_utf8_lossy(field.bytes()?);
                    self.locations_on_ways |= feature == LOCATIONS_ON_WAYS;
                    if field.number == REQUIRED_FEATURE && !FEATURES.contains(&&*feature) {
                        self.unknown_feature = Some(feature.into_owned());
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// The south-west and north-east corners of a `HeaderBBox`.
fn corners(mut bounds: Message) -> Result<Option<[Point; 2]>, Malformed> {
    let mut sides = [f64::NAN; 4];
    while let Some(field) = bounds.next_field()? {
        if let number @ 1..=4 = field.number {
            sides[number as usize - 1] = 1e-9 * zigzag(field.varint()?) as f64;
        }
    }
    let [west, east, north, south] = sides;
    let corners = Point::new(south, west).zip(Point::new(north, east));
    Ok(corners.map(Into::into))
}
