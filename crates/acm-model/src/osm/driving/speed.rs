//! How fast a car goes on a way.

use super::profile;
use super::signs::Signs;
use super::units;
use crate::osm::element::{Tags, look_up};
use crate::streets::conditional::Conditional;

/// Keys that name the zone whose limit holds where no `maxspeed` does.
const ZONE_KEYS: &[&str] = &[
    "source:maxspeed",
    "maxspeed:type",
    "zone:maxspeed",
    "zone:traffic",
];

/// In km/h. `class_kmh` is the speed where no limit is known.
pub(super) fn kmh(tags: Tags, signs: &Signs, direction: usize, class_kmh: f64) -> Conditional<f64> {
    let driven = |text: &str| Some(units::least(text, limit)? * profile::SHARE_OF_LIMIT);
    let of_zone = ZONE_KEYS.iter().find_map(|key| driven(tags.get(key)?));
    let advised = signs.read("maxspeed:advisory", direction, driven, f64::INFINITY);

    let mut cap = advised.otherwise;
    let usual = if cap.is_finite() {
        cap
    } else {
        of_zone.unwrap_or(class_kmh)
    };
    for (key, caps) in profile::CAPS {
        if let Some(kmh) = tags.get(key).and_then(|value| look_up(caps, value)) {
            cap = cap.min(kmh);
        }
    }
    if tags.is("bridge", &["movable"]) {
        cap = cap.min(profile::MOVABLE_BRIDGE_KMH);
    }
    let by_limit = signs.read("maxspeed", direction, driven, usual);
    by_limit.map(|kmh| kmh.min(cap))
}

/// In km/h, from a number or a zone such as `DE:urban`, `DE:zone30` or `walk`.
fn limit(text: &str) -> Option<f64> {
    let kmh = units::amount(text, units::KMH).or_else(|| zone_limit(text))?;
    (kmh >= 1.0).then_some(kmh)
}

fn zone_limit(text: &str) -> Option<f64> {
    let (region, zone) = text.split_once(':').unwrap_or(("", text));
    let region = region.to_ascii_uppercase();
    let country = region.split('-').next().unwrap_or_default();
    let number = zone
        .trim_start_matches("zone")
        .trim_start_matches([':', '_']);
    if let Some(amount) = units::amount(number, units::COUNT) {
        let is_in_miles = ["GB", "UK", "US"].contains(&country);
        return Some(amount * if is_in_miles { units::KM_PER_MILE } else { 1.0 });
    }
    for place in [&region, country] {
        for &(name, kmh, places) in profile::COUNTRY_ZONES {
            if name == zone && places.contains(&place) {
                return Some(kmh);
            }
        }
    }
    look_up(profile::ZONES, zone)
}
