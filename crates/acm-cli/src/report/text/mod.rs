//! Reports for the terminal.

mod judgement;
mod layout;

use self::judgement::{best_plan, comparison, judgement};
use self::layout::{aligned, labelled, paragraphs, section};
use super::caption::date_in_words;
use super::changes::Changes;
use super::content::{Content, Omission};
use super::row::{Collection, Row};
use super::summary::{Load, Summary};
use super::table::{Cell, Table};
use super::who::Who;
use super::words::{clock_or_dashes, counted, in_minutes, minutes};

const TRIP_COLUMNS: [&str; 11] = [
    "Rep", "Leaves", "Customer", "At", "Station", "At", "Office", "Arrives", "Detour", "Backup",
    "Note",
];
const RIGHT_ALIGNED: [&str; 3] = ["Leaves", "Arrives", "Detour"];

pub(super) fn render(content: &Content) -> String {
    let mut parts = match (content.verdict, &content.changes) {
        (Some(verdict), Some(changes)) => vec![
            judgement(content, verdict),
            comparison(verdict),
            basis(content),
            moves(
                &format!("Changes that give {}", best_plan(verdict)),
                changes,
            ),
        ],
        _ => vec![summary(content) + &basis(content)],
    };
    parts.extend([trips(content), customer_notes(content), loads(content)]);
    if let Some(changes) = content.changes_to_earlier_plan() {
        parts.push(changes_to_earlier_plan(changes));
    }
    parts.push(omissions("Unserved customers", &content.unserved));
    parts.push(omissions("Reps left out", &content.left_out));
    paragraphs(&parts)
}

fn summary(content: &Content) -> String {
    let summary = Summary::new(content.plan);
    let served = format!(
        "{} of {}, with {} driving",
        summary.served,
        counted(summary.customers, "customer"),
        counted(summary.reps, "rep"),
    );
    let mut extra_driving = in_minutes(summary.extra_driving);
    if let Some(worst) = summary.worst_detour {
        extra_driving.push_str(&format!("; the longest detour is {}", in_minutes(worst)));
    }
    let lines = [
        labelled("Average arrival", &clock_or_dashes(summary.average)),
        labelled("Latest arrival", &clock_or_dashes(summary.latest)),
        labelled("Served", &served),
        labelled("Extra driving", &extra_driving),
    ];
    lines.concat()
}

/// What is proved of the plan, and what it rests on.
fn basis(content: &Content) -> String {
    let day = content.day;
    let mut text = labelled("Plan", &content.standing.words);
    text += &labelled("Times", &day.times_in_words(content.plan));
    if let Some(date) = day.settings().date {
        text += &labelled("Day", &date_in_words(date));
    }
    for closure in day.closures() {
        text += &labelled("Closed", &closure.name);
    }
    text
}

/// A line for each pickup: the trip leaves on the first, and arrives on the last.
fn trips(content: &Content) -> String {
    let mut table = Table::new(&TRIP_COLUMNS);
    for row in &content.rows {
        table.begin_row();
        table.set("Rep", Cell::text(marked(row.rep)));
        table.set("Leaves", Cell::Clock(row.trip.leaves));
        let remarks = row.remarks();
        if !remarks.is_empty() {
            table.set("Note", Cell::text(remarks.join("; ")));
        }
        for (at, collection) in row.collections.iter().enumerate() {
            if at > 0 {
                table.begin_row();
                table.set("Rep", Cell::text("  then"));
            }
            set_collection(&mut table, collection);
        }
        set_end(&mut table, row);
    }
    aligned(&table, |column| {
        RIGHT_ALIGNED.contains(&TRIP_COLUMNS[column])
    })
}

fn set_collection(table: &mut Table, collection: &Collection) {
    table.set("Customer", Cell::text(marked(collection.customer)));
    table.set("At", Cell::Clock(collection.visit.begins));
    if let Some(backup) = collection.backup {
        let offer = format!("{} {:+.1} min", backup.rep, minutes(backup.extra));
        table.set("Backup", Cell::text(offer));
    }
}

fn set_end(table: &mut Table, row: &Row) {
    match row.drop {
        Some(drop) => {
            table.set("Station", Cell::text(marked(drop.station)));
            // The customer has taken the first column of this name.
            table.set("At", Cell::Clock(drop.visit.begins));
            table.set("Detour", Cell::text(in_minutes(row.trip.detour())));
        }
        None => table.set("Customer", Cell::text("-")),
    }
    table.set("Office", Cell::text(marked(row.office)));
    table.set("Arrives", Cell::Clock(row.trip.arrives));
}

/// Beside the trips, the notes would not fit a terminal.
fn customer_notes(content: &Content) -> String {
    let collections = content.rows.iter().flat_map(|row| &row.collections);
    let served = collections.map(|collection| collection.customer);
    let unserved = content.unserved.iter().map(|omission| omission.who);

    let mut table = Table::new(&["Customer"]);
    for who in served.chain(unserved) {
        if who.party.notes.is_empty() {
            continue;
        }
        table.begin_row();
        table.set("Customer", Cell::text(who.name()));
        for (header, value) in &who.party.notes {
            table.set(header, Cell::text(value));
        }
    }
    aligned(&table, |_| false)
}

/// Nothing unless some station can fill up.
fn loads(content: &Content) -> String {
    let loads = Load::of_stations(content.day, content.plan);
    if loads.iter().all(|load| load.capacity.is_none()) {
        return String::new();
    }
    let mut table = Table::new(&["Station", "Computers"]);
    for load in loads {
        table.begin_row();
        table.set("Station", Cell::text(load.station.name()));
        table.set("Computers", Cell::text(load.to_string()));
    }
    aligned(&table, |_| false)
}

fn changes_to_earlier_plan(changes: &Changes) -> String {
    let moved = if changes.moves.is_empty() {
        "No changes to the earlier plan for today's customers.\n".into()
    } else {
        moves("Changes to the earlier plan", changes)
    };
    let mut notices = Vec::new();
    for notice in &changes.to_tell {
        notices.push(format!("{} {}", notice.rep, notice.news));
    }
    paragraphs(&[section("Who must be told", &notices), moved])
}

fn moves(title: &str, changes: &Changes) -> String {
    let mut lines = Vec::new();
    for change in &changes.moves {
        lines.push(format!("{} {}", change.customer, change.words()));
    }
    section(title, &lines)
}

fn omissions(title: &str, omissions: &[Omission]) -> String {
    let mut lines = Vec::new();
    for omission in omissions {
        lines.push(format!("{}: {}", marked(omission.who), omission.reason));
    }
    section(title, &lines)
}

fn marked(who: Who) -> String {
    if who.is_approximate() {
        format!("{} (approximate)", who.name())
    } else {
        who.name().to_owned()
    }
}
