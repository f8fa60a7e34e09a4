//! Water and parks, by which people know a map of their city.
//!
//! An extract's border cuts through lakes, rivers and the coast, and closing such an outline is a
//! guess. A guess that would put homes under water is dropped: a map without its lake misleads less
//! than one with a lake in the wrong place.

mod coast;

use super::element::{Element, Pass, Tags};
use super::error::Error;
use super::extract::Extract;
use super::ids::IdIndex;
use super::rings::{contains, is_ring, join};
use crate::Point;
use crate::streets::map::Bounds;

const WATER: &[(&str, &[&str])] = &[
    ("natural", &["water"]),
    ("waterway", &["riverbank", "dock"]),
    ("landuse", &["reservoir"]),
];
const PARKS: &[(&str, &[&str])] = &[
    ("leisure", &["park", "golf_course"]),
    ("natural", &["wood"]),
    (
        "landuse",
        &["forest", "recreation_ground", "village_green", "cemetery"],
    ),
];
/// About so many residential streets stand for where people live.
const HOME_SAMPLE: usize = 2000;
/// A mended lake may hold this many of them: some begin on a bridge or a quay.
const MOST_FLOODED: usize = 2;

/// The water and the parks of a map.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Scenery {
    /// The sea, lakes and wide rivers.
    pub water: Vec<Area>,
    /// Parks, woods and cemeteries. Water may lie in them.
    pub parks: Vec<Area>,
    /// The middle lines of rivers and canals.
    pub rivers: Vec<Vec<Point>>,
}

/// A polygon, perhaps of several parts and with holes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Area {
    /// Each ends at its first point. A point is in the area if it lies within an odd number.
    pub rings: Vec<Vec<Point>>,
}

impl Area {
    /// Whether `point` is in it.
    pub fn contains(&self, point: Point) -> bool {
        contains(&self.rings, point)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Water,
    Park,
    River,
    Coast,
    /// The first node of a residential street.
    Home,
}

/// A way or a multipolygon.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Feature {
    kind: Kind,
    /// The ids of nodes.
    lines: Vec<Vec<i64>>,
    /// The ids of a multipolygon's ways, which become its `lines`.
    members: Vec<i64>,
}

pub(super) fn read(extract: &Extract) -> Result<Scenery, Error> {
    let features = read_features(extract)?;
    if features.iter().all(|feature| feature.kind == Kind::Home) {
        return Ok(Scenery::default());
    }
    let lines = features.iter().flat_map(|feature| &feature.lines);
    let index = IdIndex::new(lines.flatten().copied());
    let points = extract.points(&index)?;
    // A line falls apart where the extract lacks its nodes.
    let pieces_of = |lines: &[Vec<i64>]| {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        for line in lines {
            let point = |&id: &i64| points[index.get(id)? as usize];
            let known: Vec<Option<Point>> = line.iter().map(point).collect();
            for piece in known.split(Option::is_none) {
                if !piece.is_empty() {
                    pieces.push(piece.iter().flatten().copied().collect());
                }
            }
        }
        pieces
    };
    let of_kind = |kind| features.iter().filter(move |it| it.kind == kind);

    let mut homes = Vec::new();
    for home in of_kind(Kind::Home).step_by(1 + of_kind(Kind::Home).count() / HOME_SAMPLE) {
        homes.extend(pieces_of(&home.lines).concat());
    }
    let coast = of_kind(Kind::Coast).flat_map(|it| it.lines.clone());
    let coast = pieces_of(&join(coast.collect()));

    let mut scenery = Scenery::default();
    if let Some(rings) = coast::sea(coast, &homes) {
        scenery.water.push(Area { rings });
    }
    for lake in of_kind(Kind::Water) {
        scenery.water.extend(area(pieces_of(&lake.lines), &homes));
    }
    for park in of_kind(Kind::Park) {
        scenery.parks.extend(area(pieces_of(&park.lines), &homes));
    }
    for river in of_kind(Kind::River) {
        scenery.rivers.extend(pieces_of(&river.lines));
    }
    scenery.rivers.retain(|line| line.len() >= 2);
    Ok(scenery)
}

/// In an order that does not depend on the file's, and once each.
fn read_features(extract: &Extract) -> Result<Vec<Feature>, Error> {
    let mut features = extract.scan(Pass::WaysAndRelations, |element| match element {
        Element::Way { nodes, tags, .. } => {
            let kind = kind_of_way(nodes, tags)?;
            let line = if kind == Kind::Home {
                nodes.get(..1)?
            } else {
                nodes
            };
            Some(Feature {
                kind,
                lines: vec![line.to_vec()],
                members: Vec::new(),
            })
        }
        Element::Relation { members, tags, .. } if tags.is("type", &["multipolygon"]) => {
            let ways = members.iter().filter(|member| member.is_way);
            Some(Feature {
                kind: kind_of_area(tags)?,
                lines: Vec::new(),
                members: ways.map(|member| member.id).collect(),
            })
        }
        _ => None,
    })?;
    features.sort_unstable();
    features.dedup();

    let ways = extract.way_nodes(features.iter().flat_map(|it| it.members.iter().copied()))?;
    for feature in features.iter_mut().filter(|it| !it.members.is_empty()) {
        feature.members.sort_unstable();
        feature.members.dedup();
        let present = feature.members.iter().filter_map(|id| ways.get(id));
        feature.lines = join(present.cloned().collect());
    }
    Ok(features)
}

fn kind_of_way(nodes: &[i64], tags: Tags) -> Option<Kind> {
    if tags.is("natural", &["coastline"]) {
        Some(Kind::Coast)
    } else if tags.is("highway", &["residential"]) {
        Some(Kind::Home)
    } else if tags.is("waterway", &["river", "canal"]) && !is_hidden(tags) {
        Some(Kind::River)
    } else {
        kind_of_area(tags).filter(|_| is_ring(nodes))
    }
}

fn kind_of_area(tags: Tags) -> Option<Kind> {
    if tags.is_any(WATER) && !is_hidden(tags) {
        Some(Kind::Water)
    } else if tags.is_any(PARKS) {
        Some(Kind::Park)
    } else {
        None
    }
}

fn is_hidden(tags: Tags) -> bool {
    tags.is_set("tunnel") || tags.is_set("covered") || tags.is("location", &["underground"])
}

/// The area within these pieces of an outline. `None` if there is none, or it cannot be trusted.
fn area(pieces: Vec<Vec<Point>>, homes: &[Point]) -> Option<Area> {
    let (mut rings, cut): (Vec<_>, Vec<_>) = pieces.into_iter().partition(|it| is_ring(it));
    let cut_within = Bounds::around(cut.iter().flatten().copied());
    rings.extend(close_by_nearest_ends(cut));
    rings.retain(|ring| ring.len() >= 4);
    let area = Area { rings };
    if let Some(bounds) = cut_within {
        let is_flooded = |&&home: &&Point| bounds.contains(home) && area.contains(home);
        if homes.iter().filter(is_flooded).count() > MOST_FLOODED {
            return None;
        }
    }
    (!area.rings.is_empty()).then_some(area)
}

/// Goes on from each loose end to the nearest other one, so that a river's two banks make one ring.
fn close_by_nearest_ends(mut pieces: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    let mut rings = Vec::new();
    while let Some(mut ring) = pieces.pop() {
        loop {
            let end = ring[ring.len() - 1];
            let (mut nearest, mut least) = (None, end.metres_to(ring[0]));
            for (position, piece) in pieces.iter().enumerate() {
                for (other_end, backward) in [(piece[0], false), (piece[piece.len() - 1], true)] {
                    let metres = end.metres_to(other_end);
                    if metres < least {
                        (nearest, least) = (Some((position, backward)), metres);
                    }
                }
            }
            let Some((position, backward)) = nearest else {
                break;
            };
            let mut piece = pieces.swap_remove(position);
            if backward {
                piece.reverse();
            }
            ring.extend(piece);
        }
        ring.push(ring[0]);
        rings.push(ring);
    }
    rings
}
