//! A trip in JSON and GeoJSON.

use std::collections::BTreeMap;

use serde::Serialize;

use super::values::{Notes, Seconds, Time};
use crate::report::row::{Collection, Row};

#[derive(Serialize)]
pub(in crate::report) struct Trip<'a> {
    rep: &'a str,
    customer: Option<&'a str>,
    station: Option<&'a str>,
    office: &'a str,
    direct_seconds: Seconds,
    trip_seconds: Seconds,
    detour_seconds: Seconds,
    leaves: Time,
    at_customer: Option<Time>,
    at_station: Option<Time>,
    arrival: Time,
    pickups: Vec<Pickup<'a>>,
    start: &'static str,
    under_way: bool,
    could_leave: Option<Time>,
    backup: Option<Backup<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    second_backup: Option<Backup<'a>>,
    approximate: Vec<&'static str>,
    notes: BTreeMap<&'static str, Notes<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) route: Option<&'a [usize]>,
}

#[derive(Serialize)]
struct Pickup<'a> {
    customer: &'a str,
    at: Time,
}

#[derive(Serialize)]
struct Backup<'a> {
    rep: &'a str,
    extra_seconds: Seconds,
}

impl<'a> Trip<'a> {
    pub(in crate::report) fn new(row: &Row<'a>) -> Self {
        let trip = row.trip;
        let (first, second) = (row.collections.first(), row.collections.get(1));
        let pickups = row.collections.iter().map(|collection| Pickup {
            customer: collection.customer.name(),
            at: Time(collection.visit.begins),
        });

        let parts = [
            ("rep", Some(row.rep)),
            ("customer", first.map(|it| it.customer)),
            ("second_customer", second.map(|it| it.customer)),
            ("station", row.drop.map(|it| it.station)),
            ("office", Some(row.office)),
        ];
        let mut approximate = Vec::new();
        let mut notes = BTreeMap::new();
        for (part, who) in parts {
            let Some(who) = who else { continue };
            if who.is_approximate() {
                approximate.push(part);
            }
            if !who.party.notes.is_empty() {
                notes.insert(part, Notes(who.party));
            }
        }

        Self {
            rep: row.rep.name(),
            customer: first.map(|it| it.customer.name()),
            station: row.drop.map(|it| it.station.name()),
            office: row.office.name(),
            direct_seconds: Seconds(trip.direct),
            trip_seconds: Seconds(trip.time()),
            detour_seconds: Seconds(trip.detour()),
            leaves: Time(trip.leaves),
            at_customer: first.map(|it| Time(it.visit.begins)),
            at_station: row.drop.map(|it| Time(it.visit.begins)),
            arrival: Time(trip.arrives),
            pickups: pickups.collect(),
            start: row.start(),
            under_way: row.is_under_way,
            could_leave: trip.could_leave.map(Time),
            backup: first.and_then(backup),
            second_backup: second.and_then(backup),
            approximate,
            notes,
            route: None,
        }
    }
}

fn backup<'a>(collection: &Collection<'a>) -> Option<Backup<'a>> {
    collection.backup.map(|backup| Backup {
        rep: backup.rep,
        extra_seconds: Seconds(backup.extra),
    })
}
