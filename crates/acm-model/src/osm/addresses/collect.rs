//! Builds the address book from an extract.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::spelling::{house_numbers, name_key, numbers_between, without_umlaut_e, words};
use super::{AddressBook, Area, Entry, Source};
use crate::osm::element::{Element, NodeNumbers, Pass, Tags};
use crate::osm::profile::look_up;
use crate::osm::{Error, Extract};
use crate::{Point, StreetMap};

/// How many metres a `place` of each kind is taken to reach.
const PLACES: &[(&str, f64)] = &[
    ("city", 12_000.0),
    ("town", 4_000.0),
    ("suburb", 2_000.0),
    ("village", 1_500.0),
    ("quarter", 1_000.0),
    ("hamlet", 700.0),
];
/// A street has an entry about every so many metres.
const STREET_SPACING: f64 = 40.0;

/// The `addr:*` tags of one element; empty where one is missing.
#[derive(Clone, Default)]
struct Label {
    number: String,
    street: String,
    place: String,
    city: String,
    suburb: String,
    postcode: String,
}

impl Label {
    fn new(tags: Tags) -> Self {
        let keys = ["addr:housenumber", "addr:street", "addr:place", "addr:city", "addr:suburb", "addr:postcode"];
        let [number, street, place, city, suburb, postcode] =
            keys.map(|key| tags.get(key).unwrap_or_default().trim().to_owned());
        Self { number, street, place, city, suburb, postcode }
    }

    fn of_house(tags: Tags) -> Option<Self> {
        tags.get("addr:housenumber").map(|_| Self::new(tags))
    }
}

/// A way or relation that carries an address.
struct Shape {
    label: Label,
    /// For an interpolation line, the step between its numbers, if it gives one.
    interpolation: Option<Option<u32>>,
    nodes: Vec<i64>,
    /// The outer ways of a multipolygon, whose nodes take another pass.
    ways: Vec<i64>,
}

pub(in crate::osm) fn read(extract: &Extract, map: &StreetMap) -> Result<AddressBook, Error> {
    let shapes = read_shapes(extract)?;
    let mut numbers = NodeNumbers::default();
    shapes.iter().flat_map(|shape| &shape.nodes).for_each(|&id| _ = numbers.add(id));
    let nodes = extract.scan(Pass::Nodes, |element| {
        let Element::Node { id, point, tags } = element else { return None };
        let town = || Some(Box::new((tags.get("name")?.to_owned(), look_up(PLACES, tags.get("place")?)?)));
        let (number, label, town) = (numbers.get(id), Label::of_house(tags).map(Box::new), town());
        (number.is_some() || label.is_some() || town.is_some()).then_some((number, point, label, town))
    })?;

    let mut builder = Builder::default();
    builder.intern("");
    let mut corners = vec![None; numbers.len()];
    for (number, point, label, town) in &nodes {
        number.iter().for_each(|&number| corners[number as usize] = Some((*point, label.as_deref())));
        label.iter().for_each(|label| builder.add_house(label, *point));
        town.iter().for_each(|town| builder.area(&town.0).centres.push((*point, town.1)));
    }
    for shape in &shapes {
        let corners = Vec::from_iter(shape.nodes.iter().filter_map(|&id| corners[numbers.get(id)? as usize]));
        match shape.interpolation {
            Some(step) => builder.interpolate(&shape.label, step, &corners),
            None => {
                let centre = Point::mean(BTreeSet::from_iter(corners.iter().map(|corner| corner.0)));
                centre.into_iter().for_each(|point| builder.add_house(&shape.label, point));
            }
        }
    }
    for street in map.streets().iter().filter(|street| !map.name(street).is_empty()) {
        let shape = map.shape(street);
        let count = (length(shape) / STREET_SPACING).ceil().max(1.0);
        let points = (0..count as usize).map(|at| along(shape, (at as f64 + 0.5) / count));
        let entries = points.map(|point| Entry {
            point,
            source: Source::Street,
            number: String::new(),
            street: 0,
            city: 0,
            postcode: 0,
        });
        builder.add_entries(map.name(street), entries);
    }
    Ok(builder.finish())
}

fn read_shapes(extract: &Extract) -> Result<Vec<Shape>, Error> {
    let mut shapes = extract.scan(Pass::WaysAndRelations, |element| match element {
        Element::Way { nodes, tags, .. } => {
            let interpolation =
                tags.get("addr:interpolation").filter(|_| nodes.first() != nodes.last()).map(|kind| match kind {
                    "all" => Some(1),
                    "even" | "odd" => Some(2),
                    step => step.parse().ok(),
                });
            let label = if interpolation.is_some() { Label::new(tags) } else { Label::of_house(tags)? };
            Some(Shape { label, interpolation, nodes: nodes.to_vec(), ways: Vec::new() })
        }
        Element::Relation { members, tags } => {
            let label = Label::of_house(tags)?;
            let ways = members
                .iter()
                .filter(|member| member.is_way && member.role != "inner")
                .map(|member| member.id)
                .collect();
            Some(Shape { label, interpolation: None, nodes: Vec::new(), ways })
        }
        _ => None,
    })?;
    let wanted: HashSet<i64> = shapes.iter().flat_map(|shape| &shape.ways).copied().collect();
    if !wanted.is_empty() {
        let outlines: HashMap<i64, Vec<i64>> =
            HashMap::from_iter(extract.scan(Pass::WaysAndRelations, |element| match element {
                Element::Way { id, nodes, .. } => wanted.contains(&id).then(|| (id, nodes.to_vec())),
                _ => None,
            })?);
        for shape in &mut shapes {
            shape.nodes.extend(shape.ways.iter().filter_map(|way| outlines.get(way)).flatten());
        }
    }
    Ok(shapes)
}

#[derive(Default)]
struct Builder {
    book: AddressBook,
    ids: HashMap<String, u32>,
    /// The key of each of the book's texts.
    keys: Vec<String>,
}

impl Builder {
    fn intern(&mut self, text: &str) -> u32 {
        self.ids.get(text).copied().unwrap_or_else(|| {
            let id = self.keys.len() as u32;
            self.book.texts.push(text.to_owned());
            self.keys.push(name_key(&words(text)));
            self.ids.insert(text.to_owned(), id);
            id
        })
    }

    fn area(&mut self, name: &str) -> &mut Area {
        let id = self.intern(name);
        let key = without_umlaut_e(&self.keys[id as usize]);
        let area = self.book.areas.entry(key).or_insert_with(|| Area { name: name.to_owned(), ..Area::default() });
        if !area.spellings.contains(&id) {
            area.spellings.push(id);
        }
        area
    }

    fn add_entries(&mut self, name: &str, entries: impl Iterator<Item = Entry>) {
        let street = self.intern(name);
        self.book
            .streets
            .entry(self.keys[street as usize].clone())
            .or_default()
            .extend(entries.map(|entry| Entry { street, ..entry }));
    }

    fn add_house(&mut self, label: &Label, point: Point) {
        let [listed, within] = house_numbers(&label.number);
        let source = if listed.len() == 1 { Source::Number } else { Source::List };
        listed.into_iter().for_each(|number| self.add_number(label, number, source, point));
        within.into_iter().for_each(|number| self.add_number(label, number, Source::Range, point));
    }

    fn add_number(&mut self, label: &Label, number: String, source: Source, point: Point) {
        let (name, hamlet) =
            if label.street.is_empty() { (&label.place, "") } else { (&label.street, label.place.as_str()) };
        for area in [&label.city, &label.postcode, &label.suburb, hamlet].into_iter().filter(|area| !area.is_empty()) {
            self.area(area).houses.push(point);
        }
        let (city, postcode) = (self.intern(&label.city), self.intern(&label.postcode));
        self.add_entries(name, [Entry { point, source, number, street: 0, city, postcode }].into_iter());
    }

    /// Spreads the numbers between each two numbered nodes of a line evenly along it.
    fn interpolate(&mut self, line: &Label, step: Option<u32>, corners: &[(Point, Option<&Label>)]) {
        let numbered = corners.iter().enumerate().filter_map(|(at, &(_, label))| Some((at, label?)));
        let numbered = Vec::from_iter(
            numbered.filter_map(|(at, label)| Some((at, label, house_numbers(&label.number)[0].pop()?))),
        );
        for ((from, label, first), (to, _, last)) in numbered.iter().zip(numbered.iter().skip(1)) {
            let label = if label.street.is_empty() && label.place.is_empty() { line } else { label };
            let downward = || numbers_between(last, first, step).map(|numbers| numbers.into_iter().rev().collect());
            let numbers: Vec<String> = numbers_between(first, last, step).or_else(downward).unwrap_or_default();
            let shape = Vec::from_iter(corners[*from..=*to].iter().map(|corner| corner.0));
            let gaps = numbers.len().max(2) - 1;
            for (at, number) in numbers.into_iter().enumerate() {
                self.add_number(label, number, Source::Interpolation, along(&shape, at as f64 / gaps as f64));
            }
        }
    }

    fn finish(self) -> AddressBook {
        let mut book = self.book;
        book.streets.remove("");
        book.areas.remove("");
        for key in book.streets.keys() {
            book.loosely.entry(without_umlaut_e(key)).or_default().push(key.clone());
        }
        for area in book.areas.values_mut() {
            let mut cells = HashSet::new();
            area.houses
                .retain(|house| cells.insert([house.lat(), house.lon()].map(|degrees| (degrees * 500.0) as i32)));
        }
        book
    }
}

fn length(shape: &[Point]) -> f64 {
    shape.windows(2).map(|pair| pair[0].metres_to(pair[1])).sum()
}

/// The point at this share of a shape's length.
fn along(shape: &[Point], share: f64) -> Point {
    let mut left = length(shape) * share;
    for pair in shape.windows(2) {
        let metres = length(pair);
        if left < metres {
            return pair[0].towards(pair[1], left / metres);
        }
        left -= metres;
    }
    shape[shape.len() - 1]
}
