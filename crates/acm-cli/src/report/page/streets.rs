//! The streets under the routes, joined into long lines: they take less room, and can carry a name.

use std::collections::{BTreeMap, HashMap};

use acm_model::{Point, Street, StreetClass, StreetMap};
use serde::Serialize;

use super::plane::Plane;

/// Past this many streets the least important classes are left out, so that a region's page still opens.
const MOST_STREETS: usize = 200_000;

/// The lines of each class of street, by name.
#[derive(Serialize)]
pub(super) struct Streets<'a>(BTreeMap<&'static str, BTreeMap<&'a str, Vec<Vec<i32>>>>);

impl<'a> Streets<'a> {
    pub(super) fn new(map: &'a StreetMap, plane: &Plane) -> Self {
        let mut shown = Vec::from_iter(map.streets().iter().filter(|street| plane.shows(map.shape(street))));
        shown.sort_by_key(|street| (street.class, map.name(street)));
        if let Some(too_many) = shown.get(MOST_STREETS).map(|street| street.class) {
            shown.retain(|street| street.class < too_many || street.class == StreetClass::Highway);
        }
        let mut classes = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
        for alike in shown.chunk_by(|a, b| a.class == b.class && map.name(a) == map.name(b)) {
            let lines = classes.entry(class_name(alike[0].class)).or_default().entry(map.name(alike[0])).or_default();
            lines.extend(join(map, alike).iter().map(|points| plane.steps(points)));
        }
        Self(classes)
    }
}

fn class_name(class: StreetClass) -> &'static str {
    match class {
        StreetClass::Highway => "highway",
        StreetClass::Main => "main",
        StreetClass::Collector => "collector",
        StreetClass::Service => "service",
        StreetClass::Ferry => "ferry",
        _ => "minor",
    }
}

/// Lines that hold each street once, and go on for as long as a street is left at either end.
fn join(map: &StreetMap, streets: &[&Street]) -> Vec<Vec<Point>> {
    let mut at_junction = HashMap::<u32, Vec<usize>>::new();
    for (at, street) in streets.iter().enumerate() {
        street.ends.iter().for_each(|&end| at_junction.entry(end).or_default().push(at));
    }
    let mut taken = vec![false; streets.len()];
    let mut lines = Vec::new();
    for (first, street) in streets.iter().enumerate() {
        if std::mem::replace(&mut taken[first], true) {
            continue;
        }
        let mut line = map.shape(street).to_vec();
        for mut junction in street.ends {
            line.reverse();
            while let Some(&next) = at_junction[&junction].iter().find(|&&at| !taken[at]) {
                taken[next] = true;
                let (shape, [start, end]) = (map.shape(streets[next]), streets[next].ends);
                if start == junction {
                    line.extend(&shape[1..]);
                    junction = end;
                } else {
                    line.extend(shape.iter().rev().skip(1));
                    junction = start;
                }
            }
        }
        lines.push(line);
    }
    lines
}
