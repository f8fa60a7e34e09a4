//! The part of a saved plan that a dispatcher may edit, and how it is joined with the record.

use std::collections::HashMap;

use super::trip::{SavedPickup, SavedTimes, SavedTrip};
use crate::tables::names::folded;
use crate::{Clock, Duration, Location, Visit};

/// A name, and where it stands.
#[derive(Clone, Debug)]
pub(super) struct Cited {
    pub(super) name: String,
    pub(super) location: Location,
}

/// One row of a table, or one pickup in JSON. A rep with two pickups has two.
#[derive(Clone, Debug, Default)]
pub(super) struct Entry {
    pub(super) rep: Option<Cited>,
    pub(super) customer: Option<Cited>,
    pub(super) station: Option<Cited>,
    pub(super) shown: Shown,
}

/// The times that an entry shows, rounded up to the minute. One that cannot be read is `None`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shown {
    pub(super) from_office: bool,
    pub(super) leaves: Option<Clock>,
    pub(super) at_customer: Option<Clock>,
    pub(super) at_station: Option<Clock>,
    pub(super) arrival: Option<Clock>,
    pub(super) direct: Option<Duration>,
}

/// Finds a recorded trip by its rep's name. Case counts only where it tells two reps apart.
pub(super) struct Recorded<'a> {
    by_name: HashMap<&'a str, &'a SavedTrip>,
    by_folded_name: HashMap<String, &'a SavedTrip>,
}

impl<'a> Recorded<'a> {
    pub(super) fn new(trips: &'a [SavedTrip]) -> Self {
        Self {
            by_name: trips.iter().map(|it| (it.rep.as_str(), it)).collect(),
            by_folded_name: trips.iter().map(|it| (folded(&it.rep), it)).collect(),
        }
    }

    pub(super) fn of(&self, rep: &str) -> Option<&'a SavedTrip> {
        let exactly = self.by_name.get(rep);
        exactly
            .or_else(|| self.by_folded_name.get(&folded(rep)))
            .copied()
    }
}

/// A trip for each rep whom the entries or the record name.
pub(super) fn into_trips(entries: &[Entry], record: &[SavedTrip]) -> Vec<SavedTrip> {
    let recorded = Recorded::new(record);
    let mut groups: Vec<(&str, Vec<&Entry>)> = Vec::new();
    let mut positions = HashMap::new();
    for entry in entries {
        let Some(rep) = &entry.rep else { continue };
        let name = recorded.of(&rep.name).map_or(&rep.name, |trip| &trip.rep);
        let at = *positions.entry(name).or_insert(groups.len());
        if at == groups.len() {
            groups.push((name, Vec::new()));
        }
        groups[at].1.push(entry);
    }
    // A rep whose row was deleted drives direct, and still leaves when they were told to.
    for trip in record {
        if !positions.contains_key(&trip.rep) {
            groups.push((&trip.rep, Vec::new()));
        }
    }

    let mut trips = Vec::new();
    for (rep, entries) in groups {
        let shown = as_shown(rep, &entries);
        trips.push(match recorded.of(rep) {
            Some(decided) => reconcile(shown, decided),
            // The rep was typed over another's name, so the times in that row are not theirs.
            None if !record.is_empty() => SavedTrip {
                from_office: false,
                leaves: None,
                times: None,
                ..shown
            },
            None => shown,
        });
    }
    trips
}

/// The trip that a rep's entries describe by themselves.
fn as_shown(rep: &str, entries: &[&Entry]) -> SavedTrip {
    let mut pickups = Vec::new();
    for entry in entries {
        if let Some(customer) = &entry.customer {
            pickups.push(SavedPickup {
                customer: customer.name.clone(),
                station: entry.station.as_ref().map(|it| it.name.clone()),
                point: None,
            });
        }
    }
    SavedTrip {
        rep: rep.to_owned(),
        from_office: entries.iter().any(|entry| entry.shown.from_office),
        leaves: entries.iter().find_map(|entry| entry.shown.leaves),
        pickups,
        times: shown_times(entries),
    }
}

/// `None` unless the entries show every time of the trip.
fn shown_times(entries: &[&Entry]) -> Option<SavedTimes> {
    let instant = |clock: Clock| Visit {
        arrives: clock,
        begins: clock,
        ends: clock,
    };
    // Only the first of a rep's rows holds the trip's minutes; if two do, they were two trips.
    let mut heads = entries.iter().filter(|entry| entry.shown.direct.is_some());
    let (Some(head), None) = (heads.next(), heads.next()) else {
        return None;
    };
    let mut collects = Vec::new();
    for entry in entries.iter().filter(|entry| entry.customer.is_some()) {
        collects.push(instant(entry.shown.at_customer?));
    }
    let drop = match collects[..] {
        [] => None,
        _ => Some(instant(head.shown.at_station?)),
    };
    Some(SavedTimes {
        collects,
        drop,
        arrives: head.shown.arrival?,
        direct: head.shown.direct?,
        exact: false,
    })
}

/// The recorded trip if it is still the one `shown`; otherwise the edit, with what is still known.
fn reconcile(mut shown: SavedTrip, decided: &SavedTrip) -> SavedTrip {
    let same_stops = shown.pickups.len() == decided.pickups.len()
        && shown.pickups.iter().zip(&decided.pickups).all(same_pickup);
    // A time counts as edited only in the rep's own row: a name can be typed into another's.
    let minute = |leaves: Option<Clock>| leaves.map(Clock::whole_minutes);
    let leaves_edited =
        same_stops && shown.leaves.is_some() && minute(shown.leaves) != minute(decided.leaves);
    if same_stops && !leaves_edited {
        return decided.clone();
    }
    for pickup in &mut shown.pickups {
        let mut earlier = decided.pickups.iter();
        pickup.point = earlier
            .find(|it| it.customer == pickup.customer)
            .and_then(|it| it.point);
    }
    SavedTrip {
        from_office: decided.from_office,
        leaves: if leaves_edited {
            shown.leaves
        } else {
            decided.leaves
        },
        times: None,
        ..shown
    }
}

fn same_pickup((shown, decided): (&SavedPickup, &SavedPickup)) -> bool {
    shown.customer == decided.customer && shown.station == decided.station
}
