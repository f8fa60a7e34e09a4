//! Collects a map's houses and roads under the names of their streets.

use foldhash::HashMap;

use super::areas::Areas;
use super::book::{AddressBook, AddressIndex};
use super::filing::{Heap, OtherName, Pages};
use super::geometry::along;
use super::labels::{Field, Label};
use super::numbers::{Number, house_numbers, number_key, numbers_between};
use super::records::{House, Road, Source};
use super::texts::{Interner, TextId};
use super::words::words;
use crate::Point;

#[derive(Default)]
pub(super) struct Builder {
    pub(super) texts: Interner,
    pub(super) areas: Areas,
    /// By the spelling of the street's name.
    heaps: HashMap<TextId, Heap>,
    named_houses: Vec<House>,
}

impl Builder {
    /// The first of `names` is the main one.
    pub(super) fn add_road(&mut self, names: &[String], shape: Vec<Point>) {
        if shape.len() < 2 {
            return;
        }
        let name = self.texts.id(&names[0]);
        for other in &names[1..] {
            self.add_other_name(name, other, shape[0]);
        }
        let heap = self.heaps.entry(name).or_default();
        heap.roads.push(Road { name, shape });
    }

    /// `associated` is the street that a relation gives the house.
    pub(super) fn add_house(&mut self, label: &Label, associated: Option<&str>, point: Point) {
        let house = self.house(label, associated, point);
        self.areas.add_house(&house);
        for other in label.get(Field::OtherStreetNames).split_terminator(';') {
            self.add_other_name(house.street, other, point);
        }
        let (own, conscription) = (Field::StreetNumber, Field::ConscriptionNumber);
        let [own, conscription] = [own, conscription].map(|field| label.get(field));
        if own.is_empty() && conscription.is_empty() {
            for number in house_numbers(label.get(Field::Number)) {
                self.add_number(house, &number.key, number.source);
            }
        } else {
            self.add_double_number(house, label, own, conscription);
        }
        for (field, source) in [
            (Field::HouseName, Source::HouseName),
            (Field::Tenant, Source::Tenant),
        ] {
            let written = self.texts.id(label.get(field));
            if !written.is_empty() {
                self.named_houses.push(House {
                    source,
                    written,
                    ..house
                });
            }
        }
    }

    /// A Czech or Slovak house has its own number along the street, and one within its village.
    fn add_double_number(&mut self, house: House, label: &Label, own: &str, conscription: &str) {
        let key = |text: &str| number_key(&words(text));
        let both = key(&format!("{conscription}/{own}"));
        self.add_number(house, &both, Source::Number);
        if key(label.get(Field::Number)) != both {
            self.add_number(house, &key(label.get(Field::Number)), Source::Number);
        }
        if !own.is_empty() && !conscription.is_empty() {
            self.add_number(house, &key(own), Source::Number);
            self.add_number(house, &key(conscription), Source::Half);
        }
        let village = [Field::Place, Field::District, Field::City].map(|field| label.get(field));
        let village = village.into_iter().find(|name| !name.is_empty());
        let street = self.texts.id(village.unwrap_or_default());
        if street != house.street {
            self.add_number(
                House { street, ..house },
                &key(conscription),
                Source::Number,
            );
        }
    }

    /// Spreads the numbers between each two numbered nodes of a line evenly along it.
    /// `labels` has an item for each point of `shape`.
    pub(super) fn interpolate(
        &mut self,
        line: &Label,
        step: Option<u32>,
        shape: &[Point],
        labels: &[Option<&Label>],
    ) {
        struct End<'a> {
            at: usize,
            label: &'a Label,
            number: String,
        }
        let mut ends = Vec::new();
        for (at, label) in labels.iter().enumerate() {
            let Some(label) = label else { continue };
            let numbers = house_numbers(label.get(Field::Number));
            if let Some(Number { key: number, .. }) = numbers.into_iter().next() {
                ends.push(End { at, label, number });
            }
        }
        for (from, to) in ends.iter().zip(ends.iter().skip(1)) {
            let numbers = numbers_between(&from.number, &to.number, step).unwrap_or_else(|| {
                let upward = numbers_between(&to.number, &from.number, step);
                upward.into_iter().flatten().rev().collect()
            });
            let gaps = numbers.len().max(2) - 1;
            let shares = (0..=gaps).map(|at| at as f64 / gaps as f64);
            let label = match street_of(from.label) {
                "" => line,
                _ => from.label,
            };
            for (number, point) in numbers.iter().zip(along(&shape[from.at..=to.at], shares)) {
                let mut house = self.house(label, None, point);
                house.written = self.texts.id(number);
                self.areas.add_house(&house);
                self.add_number(house, number, Source::Interpolation);
            }
        }
    }

    pub(super) fn finish(mut self) -> AddressBook {
        let mut index = AddressIndex::default();
        let areas = self.areas.finish(&mut index, &mut self.texts);
        let mut pages = Pages::new(self.texts);
        pages.file_streets(self.heaps);
        pages.file_named_houses(self.named_houses);
        pages.file_areas(areas);
        pages.bind(index)
    }

    /// The house of a label, as yet without a number.
    fn house(&mut self, label: &Label, associated: Option<&str>, point: Point) -> House {
        let street = match street_of(label) {
            "" => associated.unwrap_or_default(),
            street => street,
        };
        House {
            point,
            source: Source::Number,
            number: TextId::default(),
            written: self.texts.id(label.get(Field::Number)),
            street: self.texts.id(street),
            city: self.texts.id(label.get(Field::City)),
            district: self.texts.id(label.get(Field::District)),
            postcode: self.texts.id(label.get(Field::Postcode)),
        }
    }

    fn add_number(&mut self, house: House, key: &str, source: Source) {
        let number = self.texts.id(key);
        if !number.is_empty() && !house.street.is_empty() {
            let heap = self.heaps.entry(house.street).or_default();
            heap.houses.push(House {
                source,
                number,
                ..house
            });
        }
    }

    fn add_other_name(&mut self, street: TextId, other: &str, point: Point) {
        let name = self.texts.id(other);
        let heap = self.heaps.entry(street).or_default();
        heap.other_names.push(OtherName { name, point });
    }
}

fn street_of(label: &Label) -> &str {
    match label.get(Field::Street) {
        "" => label.get(Field::Place),
        street => street,
    }
}
