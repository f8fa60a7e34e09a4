//! Parses an XML file as a stream, and visits each element when it ends.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use quick_xml::events::{BytesStart, Event};

use super::object::{Kind, Malformed, Object, bounds};
use crate::osm::element::Element;
use crate::osm::error::Error;

/// No tag or text of a real extract comes near this, and a packed file could hold gigabytes of one.
const LONGEST_ITEM: u64 = 16 << 20;
/// Nor does any nest its tags this deep.
const DEEPEST: usize = 16;
/// So many characters of a server's message are kept.
const LONGEST_MESSAGE: usize = 300;

#[derive(Clone, Copy)]
pub(in crate::osm) enum Packing {
    Plain,
    Gzip,
    Bzip2,
}

impl Packing {
    pub(in crate::osm) fn unpack<'a>(self, file: impl Read + 'a) -> Box<dyn Read + 'a> {
        match self {
            Self::Plain => Box::new(file),
            Self::Gzip => Box::new(flate2::read::MultiGzDecoder::new(file)),
            Self::Bzip2 => Box::new(bzip2::read::MultiBzDecoder::new(file)),
        }
    }
}

pub(super) fn read(
    path: &Path,
    packing: Packing,
    visit: &mut dyn FnMut(Element),
    progress: &dyn Fn(f64),
) -> Result<(), Error> {
    let file = File::open(path)?;
    let file = Watched {
        length: file.metadata()?.len(),
        file,
        done: 0,
        progress,
    };
    let text = BufReader::with_capacity(1 << 16, packing.unpack(file));
    let mut reader = quick_xml::Reader::from_reader(text.take(LONGEST_ITEM));
    reader.config_mut().expand_empty_elements = true;

    let mut document = Document::new(visit);
    let (mut buffer, mut encoding) = (Vec::new(), None);
    loop {
        buffer.clear();
        reader.get_mut().set_limit(LONGEST_ITEM);
        document.position = reader.buffer_position();
        let event = match (reader.read_event_into(&mut buffer), &encoding) {
            (Ok(event), _) => event,
            (Err(quick_xml::Error::Encoding(_)), Some(name)) => {
                let what = format!("XML in {name} and not in UTF-8");
                return Err(Error::Unsupported(what));
            }
            (Err(error), _) => return Err(document.damaged(error.to_string())),
        };
        match event {
            Event::Decl(declaration) => {
                let name = declaration.encoding().and_then(Result::ok);
                let foreign = name.filter(|name| !name.eq_ignore_ascii_case("utf-8"));
                encoding = foreign.map(String::from);
            }
            Event::Start(start) => document.start(&start)?,
            Event::End(_) => document.end()?,
            Event::Eof if document.is_complete => return Ok(()),
            Event::Eof => return Err(document.damaged("`</osm>` is missing".into())),
            _ if reader.get_ref().limit() == 0 => {
                return Err(document.damaged("a text does not end".into()));
            }
            Event::Text(text) => document.text(&text),
            Event::GeneralRef(name) => {
                document.text(quick_xml::escape::resolve_xml_entity(&name).unwrap_or(" "));
            }
            _ => {}
        }
    }
}

/// The state of one pass through the tags of a file.
struct Document<'v> {
    visit: &'v mut dyn FnMut(Element),
    /// The byte at which the current tag starts.
    position: u64,
    /// How many tags are open.
    depth: usize,
    /// The child of `<osm>` that is open.
    child: Child,
    is_complete: bool,
    /// The version of each way and relation so far.
    versions: foldhash::HashMap<(Kind, i64), u32>,
    /// The id and version of the latest node. A history lists a node's versions in a row.
    latest_node: Option<(i64, u32)>,
}

enum Child {
    Other,
    Object(Object),
    /// A server that fails in the middle of a download says so, and ends the file properly.
    Message(String),
}

impl<'v> Document<'v> {
    fn new(visit: &'v mut dyn FnMut(Element)) -> Self {
        Self {
            visit,
            position: 0,
            depth: 0,
            child: Child::Other,
            is_complete: false,
            versions: foldhash::HashMap::default(),
            latest_node: None,
        }
    }

    fn damaged(&self, cause: Malformed) -> Error {
        Error::damaged(format!("at byte {} of its XML: {cause}", self.position))
    }

    fn start(&mut self, start: &BytesStart) -> Result<(), Error> {
        self.depth += 1;
        self.is_complete = false;
        match (self.depth, start.name().0, &mut self.child) {
            (1, "osm", _) => {}
            (1, name, _) => {
                return Err(Error::Unsupported(format!(
                    "XML of the kind `<{name:.40}>`"
                )));
            }
            (2, "bounds", _) => {
                if let Some(corners) = bounds(start) {
                    (self.visit)(Element::Bounds(corners));
                }
            }
            (2, "remark", _) => self.child = Child::Message(String::new()),
            (2, "error", _) => self.child = Child::Message("error: ".into()),
            (2, ..) => {
                let object = Object::new(start).map_err(|cause| self.damaged(cause))?;
                if let Some(object) = object {
                    self.check_version(&object)?;
                    if !object.is_deleted {
                        self.child = Child::Object(object);
                    }
                }
            }
            (3, _, Child::Object(object)) => {
                let added = object.add(start, self.visit);
                added.map_err(|cause| self.damaged(cause))?;
            }
            (DEEPEST, ..) => return Err(self.damaged("its tags do not end".into())),
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        if let Child::Message(message) = &mut self.child
            && message.len() < LONGEST_MESSAGE
        {
            message.extend(text.chars().take(LONGEST_MESSAGE));
        }
    }

    fn end(&mut self) -> Result<(), Error> {
        self.depth -= 1;
        self.is_complete = self.depth == 0;
        if self.depth == 1 {
            match std::mem::replace(&mut self.child, Child::Other) {
                Child::Object(object) => object.finish(self.visit),
                Child::Message(message) if message.to_lowercase().contains("error") => {
                    let words: Vec<&str> = message.split_whitespace().collect();
                    return Err(Error::Incomplete(words.join(" ")));
                }
                Child::Message(_) | Child::Other => {}
            }
        }
        Ok(())
    }

    /// Two versions of one object make the file a history, which holds roads that are long gone.
    fn check_version(
        &mut self,
        &Object {
            id, kind, version, ..
        }: &Object,
    ) -> Result<(), Error> {
        let Some(version) = version else {
            return Ok(());
        };
        let earlier = match kind {
            Kind::Node => match self.latest_node.replace((id, version)) {
                Some((latest, earlier)) if latest == id => Some(earlier),
                _ => None,
            },
            _ => self.versions.insert((kind, id), version),
        };
        match earlier {
            Some(earlier) if earlier != version => Err(Error::history(format!(
                "versions {earlier} and {version} of the object {id}"
            ))),
            _ => Ok(()),
        }
    }
}

/// A file that reports how much of it has been read.
struct Watched<'a> {
    file: File,
    length: u64,
    done: u64,
    progress: &'a dyn Fn(f64),
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.done += count as u64;
        (self.progress)(self.done as f64 / self.length.max(1) as f64);
        Ok(count)
    }
}
