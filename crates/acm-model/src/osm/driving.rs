//! What the tags of a way or a node mean for a car. Pairs are forward, then backward.

use super::element::Tags;
use super::profile::{self, look_up};
use crate::StreetClass;

/// How a car may use a way.
#[derive(Clone, Copy)]
pub(super) struct Driving {
    pub(super) class: StreetClass,
    pub(super) open: [bool; 2],
    pub(super) private: bool,
    pub(super) roundabout: bool,
    pub(super) kmh: [f64; 2],
    /// The seconds of a ferry's whole crossing, which take the place of its speed.
    pub(super) crossing: Option<f64>,
}

/// What a car meets at a node.
#[derive(Clone, Copy, Default)]
pub(super) struct Passage {
    pub(super) blocked: bool,
    pub(super) seconds: [u8; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Access {
    Open,
    Private,
    Closed,
}

/// Of a list of values, the most permissive counts.
fn access(tags: Tags) -> Option<Access> {
    let meaning = |value: &str| match value.trim() {
        value if profile::CLOSED.contains(&value) => Access::Closed,
        value if profile::PRIVATE.contains(&value) => Access::Private,
        _ => Access::Open,
    };
    tags.first(profile::ACCESS_KEYS)?
        .split(';')
        .map(meaning)
        .min()
}

/// `None` if the way is no road for cars.
pub(super) fn way(tags: Tags) -> Option<Driving> {
    let highway = tags.get("highway");
    let ferry = tags.is("route", &["ferry"]);
    let (class, kmh) = match highway.and_then(|highway| look_up(profile::HIGHWAYS, highway)) {
        _ if ferry => (StreetClass::Ferry, profile::FERRY_KMH),
        Some(road) => road,
        None if profile::BY_PERMISSION.contains(&highway?) && access(tags)? == Access::Open => {
            (StreetClass::Service, profile::BY_PERMISSION_KMH)
        }
        None => return None,
    };
    let closed = access(tags) == Some(Access::Closed)
        || profile::NOT_ROADS
            .iter()
            .any(|(key, values)| tags.is(key, values))
        || tags
            .get("construction")
            .is_some_and(|works| !profile::MINOR_WORKS.contains(&works))
        || too_tight(tags);
    if closed {
        return None;
    }

    let roundabout = tags.is("junction", &["roundabout", "circular"]);
    let open = match tags.first(&["oneway:motorcar", "oneway:motor_vehicle", "oneway"]) {
        Some("yes" | "1" | "true") => [true, false],
        Some("-1") => [false, true],
        Some("no" | "alternating") => [true, true],
        _ => [true, !roundabout && highway != Some("motorway")],
    };
    let caps = profile::CAPS
        .iter()
        .filter_map(|(key, caps)| look_up(caps, tags.get(key)?));
    let cap = caps.fold(f64::INFINITY, f64::min);
    let kmh = ["maxspeed:forward", "maxspeed:backward"].map(|directed| {
        let limit = tags
            .first(&[
                "maxspeed:advisory",
                directed,
                "maxspeed",
                "source:maxspeed",
                "maxspeed:type",
            ])
            .and_then(speed_limit);
        limit
            .map_or(kmh, |limit| limit * profile::SHARE_OF_LIMIT)
            .min(cap)
    });
    let crossing = tags.get("duration").filter(|_| ferry).and_then(duration);
    Some(Driving {
        class,
        open,
        private: !ferry && access(tags) == Some(Access::Private),
        roundabout,
        kmh,
        crossing,
    })
}

pub(super) fn node(tags: Tags) -> Passage {
    if tags.0.is_empty() {
        return Passage::default();
    }
    let lowered = || {
        profile::LOWERED
            .iter()
            .any(|(key, values)| tags.is(key, values))
    };
    let barrier = match (tags.get("barrier"), access(tags)) {
        (None, _) => Some(0),
        (_, Some(access)) => (access != Access::Closed).then_some(0),
        (Some("kerb"), None) if tags.is("highway", &["crossing"]) => Some(0),
        (Some(barrier), None) => look_up(profile::PASSABLE, barrier)
            .or(lowered().then_some(0))
            .filter(|_| !too_tight(tags)),
    };
    let delay = tags
        .get("highway")
        .and_then(|highway| look_up(profile::DELAYS, highway))
        .unwrap_or(0);
    let faces = tags.first(&["traffic_signals:direction", "direction"]);
    let seconds = ["backward", "forward"]
        .map(|other| barrier.unwrap_or(0) + if faces == Some(other) { 0 } else { delay });
    Passage {
        blocked: barrier.is_none(),
        seconds,
    }
}

fn too_tight(tags: Tags) -> bool {
    let size = |key| {
        tags.get(key)?
            .trim_end_matches([' ', 'm', 't'])
            .parse::<f64>()
            .ok()
    };
    profile::CAR
        .iter()
        .any(|&(key, car)| size(key).is_some_and(|room| room < car))
}

/// In km/h.
fn speed_limit(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && c != '.')
            .unwrap_or(text.len()),
    );
    let kmh = match (number.parse::<f64>(), unit.trim()) {
        (Ok(miles), "mph") => miles * profile::KM_PER_MILE,
        (Ok(kmh), "" | "km/h" | "kmh" | "kph") => kmh,
        _ => look_up(profile::ZONES, text.rsplit(':').next()?)?,
    };
    (kmh >= 1.0).then_some(kmh)
}

/// In seconds, from `mm`, `hh:mm`, `hh:mm:ss` or `PT1H30M`.
fn duration(text: &str) -> Option<f64> {
    let number = |text: &str| {
        text.trim()
            .parse::<f64>()
            .ok()
            .filter(|number| (0.0..1e6).contains(number))
    };
    if let Some(parts) = text.strip_prefix("PT") {
        let seconds = |part: &str| {
            let (amount, unit) = part.split_at_checked(part.len() - 1)?;
            Some(number(amount)? * look_up(&[("H", 3600.0), ("M", 60.0), ("S", 1.0)], unit)?)
        };
        return parts.split_inclusive(['H', 'M', 'S']).map(seconds).sum();
    }
    match text.split(':').map(number).collect::<Option<Vec<f64>>>()?[..] {
        [minutes] => Some(minutes * 60.0),
        [hours, minutes] => Some(hours * 3600.0 + minutes * 60.0),
        [hours, minutes, seconds] => Some(hours * 3600.0 + minutes * 60.0 + seconds),
        _ => None,
    }
}
