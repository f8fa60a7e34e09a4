//! The rows that the CSV and the workbook share. [`acm_model::tables::read_saved_plan`] reads them.

use super::content::Omission;
use super::row::{Collection, Row};
use super::table::{Cell, Table};
use super::who::Who;

/// The columns that are always there. Others follow as rows need them.
pub(super) const COLUMNS: &[&str] = &[
    "rep",
    "customer",
    "station",
    "office",
    "leaves",
    "at_customer",
    "at_station",
    "arrival",
    "direct_minutes",
    "trip_minutes",
    "detour_minutes",
    "backup",
    "backup_extra_minutes",
];

/// A row for each pickup. Only the first holds the trip's own times, so that the columns add up.
pub(super) fn add_trip(table: &mut Table, row: &Row) {
    let trip = row.trip;
    table.begin_row();
    table.set("leaves", Cell::Clock(trip.leaves));
    table.set("arrival", Cell::Clock(trip.arrives));
    table.set("direct_minutes", Cell::Minutes(trip.direct));
    table.set("trip_minutes", Cell::Minutes(trip.time()));
    table.set("detour_minutes", Cell::Minutes(trip.detour()));
    if let Some(later) = trip.could_leave {
        table.set("could_leave", Cell::Clock(later));
    }
    if row.is_from_office {
        table.set("start", Cell::text(row.start()));
    }
    if row.is_under_way {
        table.set("under_way", Cell::text("yes"));
    }
    set_stops(table, row, row.collections.first());

    if let Some(second) = row.collections.get(1) {
        table.begin_row();
        set_stops(table, row, Some(second));
    }
}

/// The row of someone who has no trip.
pub(super) fn add_omission(table: &mut Table, omission: &Omission) {
    table.begin_row();
    table.set("reason", Cell::text(&omission.reason));
    set_parties(table, &[omission.who]);
}

fn set_stops(table: &mut Table, row: &Row, collection: Option<&Collection>) {
    let (Some(collection), Some(drop)) = (collection, row.drop) else {
        return set_parties(table, &[row.rep, row.office]);
    };
    table.set("at_customer", Cell::Clock(collection.visit.begins));
    table.set("at_station", Cell::Clock(drop.visit.begins));
    if let Some(backup) = collection.backup {
        table.set("backup", Cell::text(backup.rep));
        table.set("backup_extra_minutes", Cell::Minutes(backup.extra));
    }
    let parties = [row.rep, collection.customer, drop.station, row.office];
    set_parties(table, &parties);
}

/// Their names, which of them are approximate, and their notes, headed like `customer: phone`.
fn set_parties(table: &mut Table, parties: &[Who]) {
    let mut approximate = Vec::new();
    for who in parties {
        table.set(who.role().name(), Cell::text(who.name()));
        if who.is_approximate() {
            approximate.push(who.role().name());
        }
    }
    if !approximate.is_empty() {
        table.set("approximate", Cell::text(approximate.join("; ")));
    }
    for who in parties {
        for (header, value) in &who.party.notes {
            table.set(&format!("{}: {header}", who.role()), Cell::text(value));
        }
    }
}
