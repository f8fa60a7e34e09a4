//! Picks houses, named roads and towns out of an extract, in up to three passes: ways and
//! relations, the ways that those relations name, and nodes.

use foldhash::HashMap;

use super::book::AddressBook;
use super::borders::Boundary;
use super::builder::Builder;
use super::labels::{Label, names};
use crate::Point;
use crate::osm::element::{Element, Member, Pass, Tags};
use crate::osm::error::Error;
use crate::osm::extract::Extract;
use crate::osm::ids::IdIndex;

/// Values of `highway` on which nobody lives.
const NO_STREETS: &[&str] = &["platform", "bus_stop", "corridor", "proposed"];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Id {
    Node(i64),
    Way(i64),
    Relation,
}

/// A way or relation that tells something about addresses.
enum Shape {
    Building {
        id: Id,
        label: Label,
        nodes: Vec<i64>,
    },
    Interpolation {
        label: Label,
        step: Option<u32>,
        nodes: Vec<i64>,
    },
    Road {
        names: Vec<String>,
        nodes: Vec<i64>,
    },
    Boundary(Box<Boundary>),
    /// A building whose outer ways are yet to be read.
    Multipolygon {
        label: Label,
        ways: Vec<i64>,
    },
    /// A street's name, and the houses that take theirs from it.
    Association {
        street: String,
        houses: Vec<Id>,
    },
}

/// A node that is a house or the centre of a place, or both.
struct Tagged {
    id: i64,
    label: Option<Label>,
    place: Option<Place>,
}

struct Place {
    kind: String,
    names: Vec<String>,
}

struct Node {
    point: Point,
    /// Its number among the nodes of the shapes, if it is one.
    number: Option<u32>,
    tagged: Option<Box<Tagged>>,
}

pub(crate) fn read(extract: &Extract) -> Result<AddressBook, Error> {
    let mut shapes = extract.scan(Pass::WaysAndRelations, |element| match element {
        Element::Way { id, nodes, tags } => way(id, nodes, tags),
        Element::Relation { members, tags, .. } => relation(members, tags),
        _ => None,
    })?;
    read_members(extract, &mut shapes)?;
    let wanted = IdIndex::new(shapes.iter().flat_map(Shape::nodes).copied());
    let nodes = extract.scan(Pass::Nodes, |element| node(element, &wanted))?;

    let mut builder = Builder::default();
    let streets = associated_streets(&shapes);
    let mut points = vec![None; wanted.len()];
    let mut labels = HashMap::default();
    for node in &nodes {
        if let Some(number) = node.number {
            points[number as usize] = Some(node.point);
        }
        let Some(tagged) = &node.tagged else { continue };
        if let Some(label) = &tagged.label {
            let street = streets.get(&Id::Node(tagged.id)).copied();
            builder.add_house(label, street, node.point);
            if node.number.is_some() {
                labels.insert(tagged.id, label);
            }
        }
        if let Some(place) = &tagged.place {
            builder
                .areas
                .add_place(&place.kind, &place.names, node.point, &mut builder.texts);
        }
    }

    let point_of = |id: &i64| points[wanted.get(*id)? as usize];
    for shape in &shapes {
        match shape {
            Shape::Building { id, label, nodes } => {
                let mut corners: Vec<Point> = nodes.iter().filter_map(point_of).collect();
                corners.sort_unstable();
                corners.dedup();
                if let Some(middle) = Point::mean(corners) {
                    builder.add_house(label, streets.get(id).copied(), middle);
                }
            }
            Shape::Interpolation { label, step, nodes } => {
                let present = nodes.iter().filter(|id| point_of(id).is_some());
                let labels: Vec<_> = present.map(|id| labels.get(id).copied()).collect();
                let line: Vec<Point> = nodes.iter().filter_map(point_of).collect();
                builder.interpolate(label, *step, &line, &labels);
            }
            Shape::Road { names, nodes } => {
                builder.add_road(names, nodes.iter().filter_map(point_of).collect());
            }
            Shape::Boundary(boundary) => builder.areas.add_boundary(boundary.traced(point_of)),
            Shape::Multipolygon { .. } | Shape::Association { .. } => {}
        }
    }
    Ok(builder.finish())
}

impl Shape {
    fn nodes(&self) -> Box<dyn Iterator<Item = &i64> + '_> {
        match self {
            Self::Building { nodes, .. }
            | Self::Interpolation { nodes, .. }
            | Self::Road { nodes, .. } => Box::new(nodes.iter()),
            Self::Boundary(boundary) => Box::new(boundary.lines.iter().flatten()),
            Self::Multipolygon { .. } | Self::Association { .. } => Box::new([].iter()),
        }
    }

    fn member_ways(&self) -> &[i64] {
        match self {
            Self::Multipolygon { ways, .. } => ways,
            Self::Boundary(boundary) => &boundary.ways,
            _ => &[],
        }
    }
}

/// Gives boundaries their lines, and turns multipolygons into buildings.
fn read_members(extract: &Extract, shapes: &mut Vec<Shape>) -> Result<(), Error> {
    let nodes_of = extract.way_nodes(shapes.iter().flat_map(Shape::member_ways).copied())?;
    let lines = |ways: &[i64]| -> Vec<Vec<i64>> {
        let present = ways.iter().filter_map(|way| nodes_of.get(way));
        present.cloned().collect()
    };
    for shape in std::mem::take(shapes) {
        shapes.push(match shape {
            Shape::Multipolygon { label, ways } => Shape::Building {
                id: Id::Relation,
                label,
                nodes: lines(&ways).concat(),
            },
            Shape::Boundary(mut boundary) => {
                boundary.lines.extend(lines(&boundary.ways));
                Shape::Boundary(boundary)
            }
            other => other,
        });
    }
    Ok(())
}

fn associated_streets(shapes: &[Shape]) -> HashMap<Id, &str> {
    let mut streets = HashMap::default();
    for shape in shapes {
        if let Shape::Association { street, houses } = shape {
            streets.extend(houses.iter().map(|&house| (house, street.as_str())));
        }
    }
    streets
}

fn node(element: Element, wanted: &IdIndex) -> Option<Node> {
    let Element::Node { id, point, tags } = element else {
        return None;
    };
    let label = Label::of_house(tags);
    let place = tags.get("place").map(|kind| Place {
        kind: kind.to_owned(),
        names: names(tags),
    });
    let is_tagged = label.is_some() || place.is_some();
    let number = wanted.get(id);
    (is_tagged || number.is_some()).then(|| Node {
        point,
        number,
        tagged: is_tagged.then(|| Box::new(Tagged { id, label, place })),
    })
}

fn way(id: i64, nodes: &[i64], tags: Tags) -> Option<Shape> {
    let is_closed = nodes.first() == nodes.last();
    if let Some(kind) = tags.get("addr:interpolation").filter(|_| !is_closed) {
        let step = match kind {
            "all" => Some(1),
            "even" | "odd" => Some(2),
            step => step.parse().ok(),
        };
        let (label, nodes) = (Label::new(tags), nodes.to_vec());
        return Some(Shape::Interpolation { label, step, nodes });
    }
    // People live on streets that no car may use, too.
    let is_highway = tags
        .get("highway")
        .is_some_and(|it| !NO_STREETS.contains(&it));
    if (is_highway || tags.is("place", &["square"])) && tags.get("addr:housenumber").is_none() {
        let names = Some(names(tags)).filter(|names| !names.is_empty())?;
        let nodes = nodes.to_vec();
        return Some(Shape::Road { names, nodes });
    }
    if is_closed && let Some(mut boundary) = Boundary::new(tags) {
        boundary.lines.push(nodes.to_vec());
        return Some(Shape::Boundary(Box::new(boundary)));
    }
    Some(Shape::Building {
        id: Id::Way(id),
        label: Label::of_house(tags)?,
        nodes: nodes.to_vec(),
    })
}

fn relation(members: &[Member], tags: Tags) -> Option<Shape> {
    if tags.is("type", &["associatedStreet"]) {
        let id = |member: &Member| match member.is_way {
            true => Id::Way(member.id),
            false => Id::Node(member.id),
        };
        return Some(Shape::Association {
            street: tags.first(&["name", "addr:street"])?.to_owned(),
            houses: members.iter().map(id).collect(),
        });
    }
    let ways = members.iter().filter(|member| member.is_way);
    if let Some(mut boundary) = Boundary::new(tags) {
        boundary.ways = ways.map(|way| way.id).collect();
        return Some(Shape::Boundary(Box::new(boundary)));
    }
    let outer = ways.filter(|way| way.role != "inner");
    Some(Shape::Multipolygon {
        label: Label::of_house(tags)?,
        ways: outer.map(|way| way.id).collect(),
    })
}
