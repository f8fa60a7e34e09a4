//! One node, way or relation of an XML file, while its children are being read.

use std::borrow::Cow;
use std::str::FromStr;

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;

use crate::Point;
use crate::osm::element::{Element, Member, Tags};

/// Why a tag makes no sense.
pub(super) type Malformed = String;

pub(super) struct Object {
    pub(super) id: i64,
    pub(super) kind: Kind,
    pub(super) version: Option<u32>,
    /// By an editor, or on the server.
    pub(super) is_deleted: bool,
    /// Only a node has one, and not if the download asked for ids alone.
    point: Option<Point>,
    tags: Vec<(String, String)>,
    nodes: Vec<i64>,
    members: Vec<OwnedMember>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Node,
    Way,
    Relation,
}

struct OwnedMember {
    id: i64,
    is_way: bool,
    role: String,
}

impl Object {
    /// `None` for any other tag.
    pub(super) fn new(start: &BytesStart) -> Result<Option<Self>, Malformed> {
        let kind = match start.name().0 {
            "node" => Kind::Node,
            "way" => Kind::Way,
            "relation" => Kind::Relation,
            _ => return Ok(None),
        };
        let [id, lat, lon, version, action, visible] =
            attributes(start, ["id", "lat", "lon", "version", "action", "visible"])?;
        let is_deleted = action == "delete" || visible == "false";
        Ok(Some(Self {
            id: number(&id)?,
            kind,
            version: version.parse().ok(),
            is_deleted,
            point: if is_deleted { None } else { point(&lat, &lon)? },
            tags: Vec::new(),
            nodes: Vec::new(),
            members: Vec::new(),
        }))
    }

    /// Reads a child. A location on a way is visited at once, as a node without tags.
    pub(super) fn add(
        &mut self,
        child: &BytesStart,
        visit: &mut dyn FnMut(Element),
    ) -> Result<(), Malformed> {
        match (child.name().0, self.kind) {
            ("tag", _) => {
                let [key, value] = attributes(child, ["k", "v"])?;
                self.tags.push((key.into(), value.into()));
            }
            ("nd", Kind::Way) => {
                let [id, lat, lon] = attributes(child, ["ref", "lat", "lon"])?;
                let point = point(&lat, &lon)?;
                let id = match point {
                    Some(point) if id.is_empty() => id_of_place(point),
                    _ => number(&id)?,
                };
                self.nodes.push(id);
                if let Some(point) = point {
                    let tags = Tags(&[]);
                    visit(Element::Node { id, point, tags });
                }
            }
            ("member", Kind::Relation) => {
                let [kind, id, role] = attributes(child, ["type", "ref", "role"])?;
                if kind != "relation" {
                    self.members.push(OwnedMember {
                        id: number(&id)?,
                        is_way: kind == "way",
                        role: role.into(),
                    });
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn finish(self, visit: &mut dyn FnMut(Element)) {
        let pairs = self.tags.iter().map(|(key, value)| (&**key, &**value));
        let pairs: Vec<(&str, &str)> = pairs.collect();
        let (id, tags, nodes) = (self.id, Tags(&pairs), &self.nodes);
        match (self.kind, self.point) {
            (Kind::Node, Some(point)) => visit(Element::Node { id, point, tags }),
            (Kind::Way, _) => visit(Element::Way { id, nodes, tags }),
            (Kind::Relation, _) => {
                let members = self.members.iter().map(|member| Member {
                    id: member.id,
                    is_way: member.is_way,
                    role: &member.role,
                });
                let members = &members.collect::<Vec<_>>();
                visit(Element::Relation { id, members, tags });
            }
            (Kind::Node, None) => {}
        }
    }
}

/// The corners that `<bounds>` gives.
pub(super) fn bounds(start: &BytesStart) -> Option<[Point; 2]> {
    let sides = attributes(start, ["minlat", "minlon", "maxlat", "maxlon"]);
    let [south, west, north, east] = sides.ok()?;
    Some([point(&south, &west).ok()??, point(&north, &east).ok()??])
}

/// An id for a node that is known only by its place, so that ways still meet there. It is negative,
/// as no id from the server is.
fn id_of_place(point: Point) -> i64 {
    let units = |degrees: f64| (degrees * 1e7).round() as i64;
    -1 - (units(point.lat() + 90.0) << 32 | units(point.lon() + 180.0))
}

fn point(lat: &str, lon: &str) -> Result<Option<Point>, Malformed> {
    if lat.is_empty() && lon.is_empty() {
        return Ok(None);
    }
    match Point::new(number(lat)?, number(lon)?) {
        None => Err(format!("a node at {lat:.20},{lon:.20} is off the globe")),
        point => Ok(point),
    }
}

/// The values of `names`, empty where one is missing.
fn attributes<'a, const N: usize>(
    start: &'a BytesStart,
    names: [&str; N],
) -> Result<[Cow<'a, str>; N], Malformed> {
    let mut values = [const { Cow::Borrowed("") }; N];
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| error.to_string())?;
        if let Some(position) = names.iter().position(|&name| name == attribute.key.0) {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            values[position] = value.map_err(|error| error.to_string())?;
        }
    }
    Ok(values)
}

fn number<T: FromStr>(text: &str) -> Result<T, Malformed> {
    let number = text.trim().parse();
    number.map_err(|_| format!("`{text:.40}` is not a number"))
}
