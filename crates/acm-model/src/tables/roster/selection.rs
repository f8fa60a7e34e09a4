//! Which rows of a table count today. Every row that is left out is said, with the cause.

use std::collections::{BTreeMap, BTreeSet};

use super::roster_table::{Filter, RosterTable};
use crate::tables::columns::Column;
use crate::tables::dates::{self, DateOrder};
use crate::tables::findings::Findings;
use crate::tables::table::Record;
use crate::tables::values::{decimal, is_dash};
use crate::tables::vocabulary::cells::{begins_a_footer, row_counts, yes_counts, yes_or_no};
use crate::tables::wording::{quoted, rows_in_words};
use crate::{Date, Finding, Role};

#[derive(Clone, Copy)]
pub(super) struct Day {
    pub(super) given: Option<Date>,
    pub(super) today: Option<Date>,
}

#[derive(Default)]
pub(super) struct Selection<'a> {
    pub(super) counted: Vec<Record<'a>>,
    pub(super) absent: Vec<Absent<'a>>,
}

pub(super) struct Absent<'a> {
    pub(super) record: Record<'a>,
    pub(super) cause: String,
}

pub(super) fn select<'a>(
    table: &'a RosterTable,
    day: Day,
    findings: &mut Findings,
) -> Selection<'a> {
    let mut selection = Selection::default();
    let records = table.table.records(findings);
    for (at, &record) in records.iter().enumerate() {
        if is_footer(&record, at + 1 == records.len()) {
            let message = "passed over, since it looks like a row of totals or a footer";
            findings.warnings.push(record.location().says(message));
        } else {
            selection.counted.push(record);
        }
    }

    by_hiding(table, &mut selection);
    for filter in &table.filters {
        selection.leave_out(|record| by_filter(filter, record, findings));
    }
    match table.date_at {
        Some(at) => by_date(table, at, day, &mut selection, findings),
        None => by_dated_times(table, day.given, &mut selection, findings),
    }
    warn_of_hidden(table, &selection, findings);
    findings.notes.extend(selection.absences(table));
    selection
}

impl<'a> Selection<'a> {
    /// Leaves out the rows for which `judge` gives a cause.
    fn leave_out(&mut self, mut judge: impl FnMut(&Record<'a>) -> Option<String>) {
        for record in std::mem::take(&mut self.counted) {
            match judge(&record) {
                Some(cause) => self.absent.push(Absent { record, cause }),
                None => self.counted.push(record),
            }
        }
    }

    /// One line about all the rows that are left out.
    fn absences(&self, table: &RosterTable) -> Option<String> {
        let mut rows_by_cause: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for absent in &self.absent {
            let rows = rows_by_cause.entry(&absent.cause).or_default();
            rows.push(absent.record.row.number);
        }
        let mut rows_by_cause: Vec<_> = rows_by_cause.into_iter().collect();
        rows_by_cause.sort_by_key(|(_, rows)| rows[0]);
        let mut parts = Vec::new();
        for (cause, rows) in rows_by_cause {
            parts.push(format!("{} ({cause})", rows_in_words(&rows)));
        }
        let sheet = &table.table.sheet.location;
        (!parts.is_empty()).then(|| format!("{sheet}: left out: {}", parts.join("; ")))
    }
}

/// A row with no place that begins like `Total`, or a last row of nothing but sums.
fn is_footer(record: &Record, is_last: bool) -> bool {
    let first = &record.row.cells[0];
    let has = |column| {
        record
            .get(column)
            .is_some_and(|cell| cell.column != first.column)
    };
    let is_worded =
        |column| has(column) && record.text(column).is_some_and(|it| decimal(it).is_none());
    let has_place = has(Column::Lat)
        || has(Column::Node)
        || [Column::Address, Column::Street, Column::Coordinates]
            .into_iter()
            .any(is_worded);
    if has_place || record.text(Column::Role).and_then(Role::of_word).is_some() {
        return false;
    }
    let is_nameless = record.get(Column::Name).is_none();
    let mut cells = record.row.cells.iter();
    begins_a_footer(&first.text)
        || (is_last && is_nameless && cells.all(|cell| decimal(&cell.text).is_some()))
}

fn hidden_rows_count(table: &RosterTable) -> Option<bool> {
    Some(table.layout?.hidden_rows_count.as_ref()?.value)
}

fn by_hiding(table: &RosterTable, selection: &mut Selection) {
    if hidden_rows_count(table) == Some(false) {
        selection.leave_out(|record| record.row.hidden.then(|| "hidden".to_owned()));
    }
}

fn warn_of_hidden(table: &RosterTable, selection: &Selection, findings: &mut Findings) {
    let rows = selection.counted.iter().map(|record| record.row);
    let hidden: Vec<usize> = rows
        .filter(|row| row.hidden)
        .map(|row| row.number)
        .collect();
    if hidden.is_empty() || hidden_rows_count(table).is_some() {
        return;
    }
    let advice = match table.layout {
        Some(_) => "set hidden_rows = \"skip\" for this table",
        None => "run `acm init`, which writes hidden_rows = \"skip\"",
    };
    findings
        .warnings
        .push(table.table.sheet.location.says(format!(
            "hidden, but planned like the others: {}; to leave hidden rows out, {advice}",
            rows_in_words(&hidden)
        )));
}

/// The cause for leaving the row out, if the filter has one.
fn by_filter(filter: &Filter, record: &Record, findings: &mut Findings) -> Option<String> {
    let header = &filter.stated.value.header;
    let cell = record.row.get(filter.at).filter(|it| !is_dash(&it.text));
    let says = |message: String| {
        record
            .at(Some(filter.at))
            .says(format!("{header}: {message}"))
    };
    if let Some(flaw) = cell.and_then(|cell| cell.flaw()) {
        findings.mistakes.push(says(flaw));
        return None;
    }
    let word = cell.map_or("", |cell| &cell.text);
    let shown = cell.map_or("empty".to_owned(), |cell| quoted(&cell.text));
    let counts = filter.stated.value.counts(word).unwrap_or_else(|| {
        let counts = row_counts(header, word).unwrap_or(true);
        // A yes under `Sick` is no news, even if nobody was sick when the layout was made.
        if yes_or_no(word).is_some() && yes_counts(header).is_some() {
            return counts;
        }
        let outcome = if counts { "counts" } else { "is left out" };
        let origin = filter.stated.origin.as_ref();
        let place = origin.map_or(String::new(), |origin| format!(" in {origin}"));
        findings.warnings.push(says(format!(
            "{shown} is new, and the row {outcome}; add it to `keep` or `skip`{place}"
        )));
        counts
    });
    (!counts).then(|| format!("{header} is {shown}"))
}

/// The layout's order of day and month, or else the one that the column shows.
fn date_order(table: &RosterTable, at: usize) -> Option<DateOrder> {
    let stated = table.layout.and_then(|layout| layout.date_order.as_ref());
    let texts = table.table.body().filter_map(|record| record.row.cell(at));
    stated
        .map(|order| order.value)
        .or_else(|| dates::order_of(texts))
}

fn by_date(
    table: &RosterTable,
    at: usize,
    day: Day,
    selection: &mut Selection,
    findings: &mut Findings,
) {
    let Some(date) = day.given.or(day.today) else {
        return;
    };
    if day.given.is_none() {
        let note = format!("with no --date, the rows of today count: {date}");
        if !findings.notes.contains(&note) {
            findings.notes.push(note);
        }
    }
    let header = table.table.header().row.cell(at).unwrap_or_default();
    let order = date_order(table, at);
    let had_rows = !selection.counted.is_empty();
    selection.leave_out(|record| match findings.keep(date_of(record, at, order))? {
        Some(own) => (own != date).then(|| format!("{header} is not {date}")),
        None => {
            let message = format!("{header}: the row has no date, and counts on every day");
            findings.warnings.push(record.at(Some(at)).says(message));
            None
        }
    });
    if had_rows && selection.counted.is_empty() {
        let message =
            format!("no row is for {date}; is it the right export, and the right --date?");
        findings
            .warnings
            .push(table.table.sheet.location.says(message));
    }
}

fn date_of(record: &Record, at: usize, order: Option<DateOrder>) -> Result<Option<Date>, Finding> {
    let Some(cell) = record.row.get(at).filter(|cell| !is_dash(&cell.text)) else {
        return Ok(None);
    };
    let text = quoted(&cell.text);
    let cause = match dates::day(&cell.text).map(|day| day.resolve(order)) {
        Some(Some(date)) => return Ok(Some(date)),
        Some(None) if order.is_none() => format!(
            "{text} could be either of two days; set date_order = \"day-month\" or \"month-day\" \
             for this table"
        ),
        Some(None) => format!("{text} has day and month the other way round than the table"),
        None => cell
            .flaw()
            .unwrap_or(format!("{text} is not a date; write it like 2026-12-22")),
    };
    let header = record.header_above(cell);
    Err(record.at(Some(at)).says(format!("{header}: {cause}")))
}

/// A time of day may have a date in front. If those are of several days, and one is the day that
/// was asked for, only its rows count. Otherwise they all do, with a warning.
fn by_dated_times(
    table: &RosterTable,
    date: Option<Date>,
    selection: &mut Selection,
    findings: &mut Findings,
) {
    const TIMES: [Column; 5] = [
        Column::Earliest,
        Column::Window,
        Column::Latest,
        Column::Leaves,
        Column::ArriveBy,
    ];
    let positions: Vec<usize> = TIMES
        .iter()
        .filter_map(|&it| table.table.position(it))
        .collect();
    let order = positions.iter().find_map(|&at| date_order(table, at));
    let day_of = |record: &Record| {
        let dated = positions
            .iter()
            .find_map(|&at| dates::split(record.row.cell(at)?))?;
        let day = dated
            .day
            .resolve(order)
            .or(dated.day.resolve(Some(DateOrder::DayFirst)));
        // Spreadsheets put their first day in front of a time that has none.
        day.filter(|day| day.year() > 1970)
    };
    let days: BTreeSet<Date> = selection.counted.iter().filter_map(day_of).collect();
    let (Some(first), Some(last)) = (days.first(), days.last()) else {
        return;
    };
    let message = match date {
        Some(date) if days.contains(&date) => {
            let cause = format!("its times are not on {date}");
            selection.leave_out(|record| (day_of(record)? != date).then(|| cause.clone()));
            return;
        }
        _ if first != last => format!(
            "its times are on {} different days, from {first} to {last}, and all are planned as \
             one morning; choose one of them with --date",
            days.len()
        ),
        Some(date) => format!("its times are on {first}, but are planned for {date}"),
        None => return,
    };
    findings
        .warnings
        .push(table.table.sheet.location.says(message));
}
