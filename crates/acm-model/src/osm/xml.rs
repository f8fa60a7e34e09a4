//! The XML format, as a stream.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::Error;
use super::element::{Element, Member, Pass, Tags};
use crate::Point;

/// No tag or text of a real extract comes near this, and a packed file could hold gigabytes of one.
const LONGEST_ITEM: u64 = 16 << 20;

/// Nor does any nest its tags this deep.
const DEEPEST: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Packing {
    Plain,
    Gzip,
    Bzip2,
}

pub(super) fn scan<T>(
    path: &Path,
    packing: Packing,
    pass: Pass,
    pick: &impl Fn(Element) -> Option<T>,
    progress: &(dyn Fn(f64) + Send + Sync),
) -> Result<Vec<T>, Error> {
    let file = File::open(path)?;
    let file = Watched {
        length: file.metadata()?.len(),
        file,
        done: 0,
        progress,
    };
    let unpacked: Box<dyn Read> = match packing {
        Packing::Plain => Box::new(file),
        Packing::Gzip => Box::new(flate2::read::MultiGzDecoder::new(file)),
        Packing::Bzip2 => Box::new(bzip2::read::MultiBzDecoder::new(file)),
    };
    let mut reader = quick_xml::Reader::from_reader(
        BufReader::with_capacity(1 << 16, unpacked).take(LONGEST_ITEM),
    );
    reader.config_mut().expand_empty_elements = true;

    let (mut buffer, mut picked, mut open) = (Vec::new(), Vec::new(), None::<Open>);
    let (mut depth, mut complete, mut foreign) = (0, false, None);
    loop {
        buffer.clear();
        reader.get_mut().set_limit(LONGEST_ITEM);
        let at = reader.buffer_position();
        let damaged = |cause: String| Error::damaged(format!("at byte {at} of its XML: {cause}"));
        let event =
            reader
                .read_event_into(&mut buffer)
                .map_err(|error| match (&error, &foreign) {
                    (quick_xml::Error::Encoding(_), Some(name)) => {
                        Error::Unsupported(format!("XML in {name} and not in UTF-8"))
                    }
                    _ => damaged(error.to_string()),
                })?;
        match event {
            Event::Decl(declaration) => {
                let encoding = declaration.encoding().and_then(Result::ok);
                foreign = encoding
                    .filter(|name| !name.eq_ignore_ascii_case("utf-8"))
                    .map(String::from);
            }
            Event::Start(start) => {
                depth += 1;
                match (depth, &mut open) {
                    (1, _) if start.name().0 != "osm" => {
                        return Err(Error::Unsupported(format!(
                            "XML of the kind `<{}>`",
                            start.name().0
                        )));
                    }
                    (2, _) if start.name().0 == "bounds" && pass != Pass::Nodes => {
                        picked.extend(bounds(&start).and_then(pick))
                    }
                    (DEEPEST, _) => return Err(damaged("its tags do not end".into())),
                    (2, _) => open = Open::new(&start, pass).map_err(damaged)?,
                    (3, Some(open)) => open.add(&start).map_err(damaged)?,
                    _ => {}
                }
            }
            Event::End(_) => {
                depth -= 1;
                complete = depth == 0;
                picked.extend(
                    open.take_if(|_| depth == 1)
                        .and_then(|open| open.close(pick)),
                );
            }
            Event::Eof if complete => return Ok(picked),
            Event::Eof => return Err(damaged("`</osm>` is missing".into())),
            _ if reader.get_ref().limit() == 0 => {
                return Err(damaged("a text does not end".into()));
            }
            _ => {}
        }
    }
}

fn bounds(start: &BytesStart) -> Option<Element<'static>> {
    let sides = attributes(start, ["minlat", "minlon", "maxlat", "maxlon"]).ok()?;
    let [south, west, north, east] = sides.map(|side| number(&side).ok());
    Some(Element::Bounds([
        Point::new(south?, west?)?,
        Point::new(north?, east?)?,
    ]))
}

/// An element whose children are still being read.
struct Open {
    kind: Kind,
    tags: Vec<(String, String)>,
}

enum Kind {
    Node(i64, Point),
    Way(i64, Vec<i64>),
    Relation(i64, Vec<(i64, bool, String)>),
}

impl Open {
    /// `None` for what the pass does not look at, and for what an editor has marked as deleted.
    fn new(start: &BytesStart, pass: Pass) -> Result<Option<Self>, String> {
        let name = start.name().0;
        if !matches!(
            (name, pass),
            ("node", Pass::Nodes) | ("way" | "relation", Pass::WaysAndRelations)
        ) {
            return Ok(None);
        }
        let [id, lat, lon, action, visible] =
            attributes(start, ["id", "lat", "lon", "action", "visible"])?;
        if action == "delete" || visible == "false" {
            return Ok(None);
        }
        let kind = match name {
            "node" => Kind::Node(
                number(&id)?,
                Point::new(number(&lat)?, number(&lon)?)
                    .ok_or(format!("node {id} is off the globe"))?,
            ),
            "way" => Kind::Way(number(&id)?, Vec::new()),
            _ => Kind::Relation(number(&id)?, Vec::new()),
        };
        Ok(Some(Self {
            kind,
            tags: Vec::new(),
        }))
    }

    fn add(&mut self, child: &BytesStart) -> Result<(), String> {
        match (child.name().0, &mut self.kind) {
            ("tag", _) => self
                .tags
                .push(attributes(child, ["k", "v"])?.map(String::from).into()),
            ("nd", Kind::Way(_, nodes)) => nodes.push(number(&attributes(child, ["ref"])?[0])?),
            ("member", Kind::Relation(_, members)) => {
                let [kind, id, role] = attributes(child, ["type", "ref", "role"])?;
                members.extend((kind != "relation").then_some((
                    number(&id)?,
                    kind == "way",
                    role.into(),
                )));
            }
            _ => {}
        }
        Ok(())
    }

    fn close<T>(self, pick: impl Fn(Element) -> Option<T>) -> Option<T> {
        let tags = Vec::from_iter(
            self.tags
                .iter()
                .map(|(key, value)| (key.as_str(), value.as_str())),
        );
        let tags = Tags(&tags);
        match &self.kind {
            &Kind::Node(id, point) => pick(Element::Node { id, point, tags }),
            Kind::Way(id, nodes) => pick(Element::Way {
                id: *id,
                nodes,
                tags,
            }),
            Kind::Relation(id, members) => {
                let members = Vec::from_iter(members.iter().map(|(id, is_way, role)| Member {
                    id: *id,
                    is_way: *is_way,
                    role,
                }));
                pick(Element::Relation {
                    id: *id,
                    members: &members,
                    tags,
                })
            }
        }
    }
}

/// The values of `names`, empty where one is missing.
fn attributes<'a, const N: usize>(
    start: &'a BytesStart,
    names: [&str; N],
) -> Result<[std::borrow::Cow<'a, str>; N], String> {
    let mut values = [const { std::borrow::Cow::Borrowed("") }; N];
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        if let Some(at) = names.iter().position(|&name| name == attribute.key.0) {
            values[at] = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| error.to_string())?;
        }
    }
    Ok(values)
}

fn number<T: std::str::FromStr>(text: &str) -> Result<T, String> {
    text.trim()
        .parse()
        .map_err(|_| format!("`{text:.40}` is not a number"))
}

/// A file that reports how much of it has been read.
struct Watched<'a> {
    file: File,
    length: u64,
    done: u64,
    progress: &'a (dyn Fn(f64) + Send + Sync),
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.done += count as u64;
        (self.progress)(self.done as f64 / self.length.max(1) as f64);
        Ok(count)
    }
}
