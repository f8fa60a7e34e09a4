//! The streets under the routes, joined into long lines, which take less room and can carry a name.

use std::collections::{BTreeMap, HashMap};

use acm_model::{Point, Street, StreetClass, StreetMap};
use serde::Serialize;

use super::plane::{Plane, Steps};

/// Past this many streets the least important classes are left out, so that the page still opens.
const MOST_STREETS: usize = 200_000;

/// The lines of each class of street, by name.
#[derive(Serialize)]
pub(super) struct Streets(BTreeMap<&'static str, LinesByName>);

type LinesByName = BTreeMap<String, Vec<Steps>>;

impl Streets {
    pub(super) fn new(map: &StreetMap, plane: &Plane) -> Self {
        let mut shown: Vec<&Street> = map.streets().iter().collect();
        shown.retain(|street| plane.shows(map.shape(street)));
        shown.sort_by_key(|street| (street.class, map.name(street)));
        shown.truncate(fitting(&shown, MOST_STREETS));

        let mut classes: BTreeMap<_, LinesByName> = BTreeMap::new();
        for alike in shown.chunk_by(|a, b| a.class == b.class && map.name(a) == map.name(b)) {
            let class = classes.entry(class_name(alike[0].class)).or_default();
            let lines = class.entry(map.name(alike[0]).to_owned()).or_default();
            for points in join(map, alike) {
                lines.push(plane.steps(&points));
            }
        }
        Self(classes)
    }
}

/// How many of `streets`, which are sorted by class, make whole classes within `most`.
/// Highways always stay.
fn fitting(streets: &[&Street], most: usize) -> usize {
    let Some(too_many) = streets.get(most) else {
        return streets.len();
    };
    streets.partition_point(|street| {
        street.class < too_many.class || street.class == StreetClass::Highway
    })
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
        for end in street.ends {
            at_junction.entry(end).or_default().push(at);
        }
    }
    let mut taken = vec![false; streets.len()];
    let mut lines = Vec::new();
    for (first, street) in streets.iter().enumerate() {
        if taken[first] {
            continue;
        }
        taken[first] = true;
        let mut line = map.shape(street).to_vec();
        for mut junction in street.ends {
            // The line grows at its tail, so each end in turn is made the tail.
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

#[cfg(test)]
mod tests {
    use std::io::Write;

    use acm_model::osm::Extract;

    use super::*;

    #[test]
    fn too_many_streets_lose_whole_classes_but_no_highway() {
        let kinds = [
            "trunk",
            "trunk",
            "primary",
            "residential",
            "residential",
            "service",
        ];
        let mut xml = String::new();
        for id in 0..=kinds.len() {
            xml += &format!(r#"<node id="{id}" lat="0" lon="0.0{id}"/>"#);
        }
        for (id, kind) in kinds.iter().enumerate() {
            let nodes = format!(r#"<nd ref="{id}"/><nd ref="{}"/>"#, id + 1);
            xml += &format!(r#"<way id="{id}">{nodes}<tag k="highway" v="{kind}"/></way>"#);
        }
        let mut file = tempfile::NamedTempFile::new().unwrap();
        write!(file, "<osm>{xml}</osm>").unwrap();
        let map = Extract::open(file.path()).unwrap().streets().unwrap();
        let mut streets: Vec<&Street> = map.streets().iter().collect();
        streets.sort_by_key(|street| street.class);
        assert_eq!(
            [0, 1, 2, 3, 4, 5, 6].map(|most| fitting(&streets, most)),
            [2, 2, 2, 3, 3, 5, 6]
        );
    }
}
