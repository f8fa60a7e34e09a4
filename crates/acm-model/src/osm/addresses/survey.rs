//! Picks houses, named roads and towns out of an extract.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::AddressBook;
use super::builder::{Builder, Label};
use crate::Point;
use crate::osm::element::{Element, Member, NodeNumbers, Pass, Tags};
use crate::osm::{Error, Extract};

/// Values of `highway` on which nobody lives.
const NO_STREETS: &[&str] = &["platform", "bus_stop", "corridor", "proposed"];

/// A way or relation that tells something about addresses.
struct Shape {
    kind: Kind,
    nodes: Vec<i64>,
}

enum Kind {
    /// With the id of its way, if it is one.
    Building(Option<i64>, Box<Label>),
    /// With the step between its numbers, if it gives one.
    Interpolation(Box<Label>, Option<u32>),
    Road(Vec<String>),
}

enum Picked {
    Shape(Shape),
    /// A building's outer ways, whose nodes take another pass.
    Multipolygon(Box<Label>, Vec<i64>),
    /// A street's name and the houses that take theirs from it.
    Association(String, Vec<HouseId>),
}

/// Whether it is a way, and its id.
type HouseId = (bool, i64);

pub(in crate::osm) fn read(extract: &Extract) -> Result<AddressBook, Error> {
    let (shapes, associated) = read_shapes(extract)?;
    let mut numbers = NodeNumbers::default();
    shapes
        .iter()
        .flat_map(|shape| &shape.nodes)
        .for_each(|&id| _ = numbers.add(id));
    let with_street =
        |label: Box<Label>, id: Option<HouseId>| match id.and_then(|id| associated.get(&id)) {
            Some(street) if label.street.is_empty() => Box::new(Label {
                street: street.clone(),
                ..*label
            }),
            _ => label,
        };
    let nodes = extract.scan(Pass::Nodes, |element| {
        let Element::Node { id, point, tags } = element else {
            return None;
        };
        let place = tags
            .get("place")
            .map(|kind| Box::new((kind.to_owned(), names(tags))));
        let (number, label) = (
            numbers.get(id),
            house(tags).map(|label| with_street(label, Some((false, id)))),
        );
        (number.is_some() || label.is_some() || place.is_some())
            .then_some((number, point, label, place))
    })?;

    let mut builder = Builder::new();
    let mut corners = vec![None; numbers.len()];
    for (number, point, label, place) in &nodes {
        number
            .iter()
            .for_each(|&number| corners[number as usize] = Some((*point, label.as_deref())));
        label
            .iter()
            .for_each(|label| builder.add_house(label, *point));
        place
            .iter()
            .for_each(|place| builder.add_place(&place.0, &place.1, *point));
    }
    for Shape { kind, nodes } in shapes {
        let corners = Vec::from_iter(
            nodes
                .iter()
                .filter_map(|&id| corners[numbers.get(id)? as usize]),
        );
        let points = corners.iter().map(|corner| corner.0);
        match kind {
            Kind::Building(way, label) => {
                let label = with_street(label, way.map(|id| (true, id)));
                Point::mean(BTreeSet::from_iter(points))
                    .into_iter()
                    .for_each(|point| builder.add_house(&label, point));
            }
            Kind::Interpolation(label, step) => builder.interpolate(&label, step, &corners),
            Kind::Road(names) => builder.add_road(&names, &Vec::from_iter(points)),
        }
    }
    Ok(builder.finish())
}

fn read_shapes(extract: &Extract) -> Result<(Vec<Shape>, HashMap<HouseId, String>), Error> {
    let picked = extract.scan(Pass::WaysAndRelations, |element| match element {
        Element::Way { id, nodes, tags } => Some(Picked::Shape(Shape {
            kind: way(id, nodes, tags)?,
            nodes: nodes.to_vec(),
        })),
        Element::Relation { members, tags, .. } => relation(members, tags),
        _ => None,
    })?;
    let (mut shapes, mut multipolygons, mut associated) = (Vec::new(), Vec::new(), HashMap::new());
    for item in picked {
        match item {
            Picked::Shape(shape) => shapes.push(shape),
            Picked::Multipolygon(label, ways) => multipolygons.push((label, ways)),
            Picked::Association(name, houses) => {
                associated.extend(houses.into_iter().map(|id| (id, name.clone())))
            }
        }
    }
    let wanted: HashSet<i64> = multipolygons
        .iter()
        .flat_map(|(_, ways)| ways)
        .copied()
        .collect();
    if !wanted.is_empty() {
        let outlines = extract.scan(Pass::WaysAndRelations, |element| match element {
            Element::Way { id, nodes, .. } => wanted.contains(&id).then(|| (id, nodes.to_vec())),
            _ => None,
        })?;
        let outlines = HashMap::<_, _>::from_iter(outlines);
        shapes.extend(multipolygons.into_iter().map(|(label, ways)| {
            Shape {
                kind: Kind::Building(None, label),
                nodes: ways
                    .iter()
                    .filter_map(|way| outlines.get(way))
                    .flatten()
                    .copied()
                    .collect(),
            }
        }));
    }
    Ok((shapes, associated))
}

fn way(id: i64, nodes: &[i64], tags: Tags) -> Option<Kind> {
    if let Some(kind) = tags
        .get("addr:interpolation")
        .filter(|_| nodes.first() != nodes.last())
    {
        let step = match kind {
            "all" => Some(1),
            "even" | "odd" => Some(2),
            step => step.parse().ok(),
        };
        return Some(Kind::Interpolation(label(tags), step));
    }
    // People live on streets that no car may use, too.
    let is_street = tags
        .get("highway")
        .is_some_and(|it| !NO_STREETS.contains(&it))
        || tags.is("place", &["square"]);
    let road = || (is_street && tags.get("name").is_some()).then(|| Kind::Road(names(tags)));
    house(tags)
        .map(|label| Kind::Building(Some(id), label))
        .or_else(road)
}

fn relation(members: &[Member], tags: Tags) -> Option<Picked> {
    if tags.is("type", &["associatedStreet"]) {
        let houses = members.iter().map(|member| (member.is_way, member.id));
        return Some(Picked::Association(
            tags.first(&["name", "addr:street"])?.to_owned(),
            houses.collect(),
        ));
    }
    let outer = members
        .iter()
        .filter(|member| member.is_way && member.role != "inner");
    Some(Picked::Multipolygon(
        house(tags)?,
        outer.map(|member| member.id).collect(),
    ))
}

fn house(tags: Tags) -> Option<Box<Label>> {
    tags.get("addr:housenumber").map(|_| label(tags))
}

fn label(tags: Tags) -> Box<Label> {
    let text = |keys: &[&str]| tags.first(keys).unwrap_or_default().trim().to_owned();
    // A state may follow the town, as in `Columbus, OH`.
    let city = tags
        .get("addr:city")
        .and_then(|city| city.split(',').next());
    Box::new(Label {
        number: text(&["addr:housenumber"]),
        street: text(&["addr:street", "addr:place"]),
        city: city
            .filter(|city| city.contains(char::is_alphabetic))
            .unwrap_or_default()
            .trim()
            .to_owned(),
        district: text(&["addr:suburb", "addr:hamlet", "addr:district", "addr:place"]),
        postcode: without_state(&text(&["addr:postcode"])).to_owned(),
    })
}

/// `94607` of `CA 94607`.
fn without_state(postcode: &str) -> &str {
    let parts = postcode.split_once([' ', '-']);
    parts
        .filter(|(state, code)| {
            state.len() <= 2 && state.chars().all(char::is_alphabetic) && code.len() == 5
        })
        .map_or(postcode, |(_, code)| code)
}

/// The main name, and then those in other languages and the like. Empty without a main name.
fn names(tags: Tags) -> Vec<String> {
    let is_name = |key: &str| match key.strip_prefix("name:") {
        Some(language) => language.len() <= 3,
        None => ["alt_name", "official_name", "short_name"].contains(&key),
    };
    let others = tags
        .0
        .iter()
        .filter(|(key, _)| is_name(key))
        .flat_map(|(_, names)| names.split(';'));
    tags.get("name").map_or(Vec::new(), |name| {
        [name]
            .into_iter()
            .chain(others)
            .map(str::to_owned)
            .collect()
    })
}
