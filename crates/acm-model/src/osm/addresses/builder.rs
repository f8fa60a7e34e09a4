//! Files houses, roads and towns in the address book.

use std::collections::{HashMap, HashSet};

use super::numbers::{house_numbers, numbers_between};
use super::spelling::{name_key, outline, words};
use super::{AddressBook, Area, Centre, Entry, Source};
use crate::Point;
use crate::osm::element::look_up;

/// How many metres a `place` of each kind is taken to reach.
const PLACES: &[(&str, f64)] = &[
    ("city", 12_000.0),
    ("town", 4_000.0),
    ("suburb", 2_000.0),
    ("village", 1_500.0),
    ("quarter", 1_000.0),
    ("neighbourhood", 1_000.0),
    ("hamlet", 700.0),
];
/// A road has an entry about every so many metres,
const ROAD_SPACING: f64 = 40.0;
/// but no more for each of its nodes than this, since a corrupt one can span the globe.
const MOST_PER_NODE: usize = 50;
/// The most names of one place. Each is filed under every other.
const MOST_NAMES: usize = 400;

/// The `addr:*` tags of one element; empty where one is missing.
pub(super) struct Label {
    pub(super) number: String,
    /// Or the place, where houses are numbered without streets.
    pub(super) street: String,
    pub(super) city: String,
    pub(super) district: String,
    pub(super) postcode: String,
}

pub(super) struct Builder {
    book: AddressBook,
    ids: HashMap<String, u32>,
    /// The key of each of the book's texts.
    keys: Vec<String>,
}

impl Builder {
    pub(super) fn new() -> Self {
        let mut builder = Self {
            book: AddressBook::default(),
            ids: HashMap::new(),
            keys: Vec::new(),
        };
        builder.intern("");
        builder
    }

    /// The first of `names` is the main one.
    pub(super) fn add_place(&mut self, kind: &str, names: &[String], point: Point) {
        let (Some(reach), Some(main)) = (look_up(PLACES, kind), names.first()) else {
            return;
        };
        let is_town = matches!(kind, "city" | "town");
        let centre = Centre {
            point,
            name: self.intern(main),
            reach,
            is_settlement: is_town || kind == "village",
        };
        self.book.centres.push(centre);
        // People drop the article of `Il-Mellieħa`.
        let bare = main
            .split_once('-')
            .filter(|(article, _)| article.chars().count() <= 3)
            .map(|(_, rest)| rest);
        let names = Vec::from_iter(names.iter().map(String::as_str).chain(bare));
        let spellings = Vec::from_iter(names.iter().map(|name| self.intern(name)));
        for name in names.iter().take(MOST_NAMES) {
            let area = self.area(name);
            area.centres.push(centre);
            area.spellings
                .extend(spellings.iter().take(MOST_NAMES).filter(|&&id| id != 0));
            area.is_town |= is_town;
        }
    }

    /// The first of `names` is the main one.
    pub(super) fn add_road(&mut self, names: &[String], shape: &[Point]) {
        let street = self.intern(&names[0]);
        let count =
            ((length(shape) / ROAD_SPACING).ceil() as usize).min(shape.len() * MOST_PER_NODE);
        for point in along(shape, (0..count).map(|at| (at as f64 + 0.5) / count as f64)) {
            self.add(Entry {
                point,
                source: Source::Road,
                number: String::new(),
                street,
                areas: [0; 3],
            });
        }
        let main = self.key(&names[0]);
        for alias in names[1..]
            .iter()
            .map(|name| name_key(&words(name)))
            .filter(|alias| *alias != main)
        {
            self.book
                .aliases
                .entry(alias)
                .or_default()
                .insert(main.clone());
        }
    }

    pub(super) fn add_house(&mut self, label: &Label, point: Point) {
        let [listed, within] = house_numbers(&label.number);
        let source = if listed.len() == 1 {
            Source::Number
        } else {
            Source::List
        };
        listed
            .into_iter()
            .for_each(|number| self.add_number(label, number, source, point));
        within
            .into_iter()
            .for_each(|number| self.add_number(label, number, Source::Range, point));
    }

    /// Spreads the numbers between each two numbered nodes of a line evenly along it.
    pub(super) fn interpolate(
        &mut self,
        line: &Label,
        step: Option<u32>,
        corners: &[(Point, Option<&Label>)],
    ) {
        let numbered = corners
            .iter()
            .enumerate()
            .filter_map(|(at, &(_, label))| Some((at, label?)));
        let numbered =
            Vec::from_iter(numbered.filter_map(|(at, label)| {
                Some((at, label, house_numbers(&label.number)[0].pop()?))
            }));
        for ((from, label, first), (to, _, last)) in numbered.iter().zip(numbered.iter().skip(1)) {
            let label = if label.street.is_empty() { line } else { label };
            let downward = || {
                numbers_between(last, first, step)
                    .map(|numbers| numbers.into_iter().rev().collect())
            };
            let numbers: Vec<String> = numbers_between(first, last, step)
                .or_else(downward)
                .unwrap_or_default();
            let shape = Vec::from_iter(corners[*from..=*to].iter().map(|corner| corner.0));
            let gaps = numbers.len().max(2) - 1;
            let points = along(&shape, (0..=gaps).map(|at| at as f64 / gaps as f64));
            for (number, point) in numbers.into_iter().zip(points) {
                self.add_number(label, number, Source::Interpolation, point);
            }
        }
    }

    pub(super) fn finish(self) -> AddressBook {
        let mut book = self.book;
        book.streets.remove("");
        book.areas.remove("");
        book.aliases.remove("");
        for (key, entries) in &book.streets {
            if let Some(outline) = outline(&words(&book.texts[entries[0].street as usize])) {
                book.outlines.entry(outline).or_default().push(key.clone());
            }
        }
        for area in book.areas.values_mut() {
            let mut cells = HashSet::new();
            area.houses.retain(|house| {
                cells.insert([house.lat(), house.lon()].map(|degrees| (degrees * 500.0) as i32))
            });
        }
        book
    }

    fn intern(&mut self, text: &str) -> u32 {
        self.ids.get(text).copied().unwrap_or_else(|| {
            let id = self.keys.len() as u32;
            self.book.texts.push(text.to_owned());
            self.keys.push(name_key(&words(text)));
            self.ids.insert(text.to_owned(), id);
            id
        })
    }

    fn key(&mut self, text: &str) -> String {
        let id = self.intern(text);
        self.keys[id as usize].clone()
    }

    fn area(&mut self, name: &str) -> &mut Area {
        let (id, key) = (self.intern(name), self.key(name));
        let area = self.book.areas.entry(key).or_insert_with(|| Area {
            name: name.to_owned(),
            ..Area::default()
        });
        area.spellings.insert(id);
        area
    }

    fn add_number(&mut self, label: &Label, number: String, source: Source, point: Point) {
        let areas = [&label.city, &label.district, &label.postcode];
        areas
            .iter()
            .filter(|area| !area.is_empty())
            .for_each(|area| self.area(area).houses.push(point));
        self.area(&label.city).is_town = true;
        let (street, areas) = (
            self.intern(&label.street),
            areas.map(|area| self.intern(area)),
        );
        self.add(Entry {
            point,
            source,
            number,
            street,
            areas,
        });
    }

    fn add(&mut self, entry: Entry) {
        self.book
            .streets
            .entry(self.keys[entry.street as usize].clone())
            .or_default()
            .push(entry);
    }
}

fn length(shape: &[Point]) -> f64 {
    shape
        .windows(2)
        .map(|pair| pair[0].metres_to(pair[1]))
        .sum()
}

/// The points at these `shares` of a shape's length, which must rise. The shape needs two points.
fn along(shape: &[Point], shares: impl Iterator<Item = f64>) -> impl Iterator<Item = Point> {
    let (whole, mut at, mut behind) = (length(shape), 0, 0.0);
    shares.map(move |share| {
        let step = |at: usize| shape[at].metres_to(shape[at + 1]);
        while at + 2 < shape.len() && behind + step(at) < whole * share {
            (at, behind) = (at + 1, behind + step(at));
        }
        shape[at].towards(shape[at + 1], (whole * share - behind) / step(at).max(1e-9))
    })
}
