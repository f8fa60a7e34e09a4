//! Reads the rules of each row, once all names are known.

use std::collections::BTreeSet;

use super::parties::{Parties, PartyRow};
use crate::tables::clocks::{self, clock};
use crate::tables::columns::Column;
use crate::tables::findings::Findings;
use crate::tables::layout::{Priority, Stated};
use crate::tables::names::folded;
use crate::tables::table::Record;
use crate::tables::values;
use crate::tables::vocabulary::cells::{is_nobody, usual_priority};
use crate::tables::wording::quoted;
use crate::{Clock, Customer, OfficeId, Rep, RepId, Role, Roster, StationId, Stop};

/// Takes the roster out of `parties`, and gives it its rules.
pub(super) fn apply(parties: &mut Parties, findings: &mut Findings) -> Roster {
    let mut roster = std::mem::take(&mut parties.roster);
    for (rep, row) in roster.reps.iter_mut().zip(&parties.of(Role::Rep).rows) {
        read_rep(rep, &row.record, parties, findings);
    }
    for (customer, row) in roster
        .customers
        .iter_mut()
        .zip(&parties.of(Role::Customer).rows)
    {
        read_customer(customer, row, parties, findings);
    }
    for (station, row) in roster
        .stations
        .iter_mut()
        .zip(&parties.of(Role::Station).rows)
    {
        station.stop = stop(&row.record, findings);
        station.capacity = count(&row.record, Column::Capacity, findings);
    }
    roster
}

fn read_rep(rep: &mut Rep, record: &Record, parties: &Parties, findings: &mut Findings) {
    rep.office = OfficeId::new(office(record, parties, findings).unwrap_or(0));
    rep.leaves = record.value(Column::Leaves, findings, clock);
    rep.arrive_by = record.value(Column::ArriveBy, findings, clock);
    if let Some(cause) = disorder(Column::Leaves, rep.leaves, rep.arrive_by) {
        findings.mistakes.push(record.says(Column::ArriveBy, cause));
    }
    rep.max_detour = record.minutes(Column::MaxDetour, findings);
    rep.skills = skills(record, Column::Skills, findings);
    rep.carries = carries(record, findings);
}

fn office(record: &Record, parties: &Parties, findings: &mut Findings) -> Option<usize> {
    let offices = parties.of(Role::Office).rows.len();
    let named = look_up(record, Column::Office, Role::Office, parties, findings);
    let cause = if let Some(absence) = &named.absence {
        absence.clone()
    } else if record.text(Column::Office).is_some() || offices == 1 || !parties.is_whole {
        return named.only(record, Column::Office, findings);
    } else if offices == 0 {
        "the roster has no office; add a row with the role `office`".to_owned()
    } else {
        format!("name one of the {offices} offices")
    };
    findings.mistakes.push(record.says(Column::Office, cause));
    None
}

fn read_customer(
    customer: &mut Customer,
    row: &PartyRow,
    parties: &Parties,
    findings: &mut Findings,
) {
    let record = &row.record;
    customer.stop = stop(record, findings);
    customer.needs = skills(record, Column::Needs, findings);
    let priority = match row.layout.and_then(|layout| layout.priorities.as_ref()) {
        Some(words) => priority_in_words(record, words, findings),
        None => record.value(Column::Priority, findings, priority_as_number),
    };
    customer.priority = priority.unwrap_or(0);

    let rep = look_up(record, Column::Rep, Role::Rep, parties, findings);
    let avoid = look_up(record, Column::Avoid, Role::Rep, parties, findings);
    let stations = look_up(record, Column::Station, Role::Station, parties, findings);
    customer.rep = rep.only(record, Column::Rep, findings).map(RepId::new);
    customer.avoid = avoid.found.iter().copied().map(RepId::new).collect();
    customer.stations = stations.found.iter().copied().map(StationId::new).collect();

    // The rule holds even if all whom it names are away, just as it does under `--without`.
    for (column, named) in [(Column::Rep, rep), (Column::Station, stations)] {
        if let Some(absence) = named.absence.filter(|_| named.found.is_empty()) {
            let message = format!("{absence}, so no rep is sent; empty the cell to allow another");
            findings.warnings.push(record.says(column, message));
            customer.avoid = (0..parties.of(Role::Rep).rows.len())
                .map(RepId::new)
                .collect();
        }
    }
}

/// Whom a cell names.
#[derive(Default)]
struct Named {
    /// Positions in their role's list.
    found: Vec<usize>,
    /// Says so, if one of them does not count today.
    absence: Option<String>,
}

impl Named {
    fn only(&self, record: &Record, column: Column, findings: &mut Findings) -> Option<usize> {
        if self.found.len() > 1 {
            let cause = format!("name one {} only", column.name());
            findings.mistakes.push(record.says(column, cause));
        }
        self.found.first().copied()
    }
}

/// Reads a list split at `;`, unless all of it is one name.
fn look_up(
    record: &Record,
    column: Column,
    role: Role,
    parties: &Parties,
    findings: &mut Findings,
) -> Named {
    let group = parties.of(role);
    let suggest = findings.are_few();
    let named = record.value(column, findings, |text| {
        let mut named = Named::default();
        if let Some(only) = group.names.get(text) {
            named.found.push(only);
            return Ok(named);
        }
        for name in text.split([';', '\n']).map(str::trim) {
            if let Some(at) = group.names.get(name) {
                named.found.push(at);
            } else if let Some(at) = group.absent.get(name) {
                let cause = &group.absence_causes[at];
                named.absence = Some(format!("{} is left out today ({cause})", quoted(name)));
            } else if parties.is_whole
                && !name.is_empty()
                && !(role == Role::Rep && is_nobody(name))
            {
                return Err(group.names.unknown(role.name(), name, suggest));
            }
        }
        Ok(named)
    });
    named.unwrap_or_default()
}

fn priority_as_number(text: &str) -> Result<i64, String> {
    values::whole_number(text).map_err(|cause| match usual_priority(text) {
        Some(_) => format!("{cause}; `acm init` can give such words their numbers"),
        None => cause,
    })
}

/// A word that the layout lacks stops nothing, since any day's export may bring one.
fn priority_in_words(
    record: &Record,
    words: &Stated<Vec<Priority>>,
    findings: &mut Findings,
) -> Option<i64> {
    let text = record.value(Column::Priority, findings, Ok::<_, String>);
    let word = folded(text.unwrap_or_default());
    if let Some(listed) = words.value.iter().find(|it| folded(&it.word) == word) {
        return Some(listed.number);
    }
    let text = text?;
    let has_ranks = words.value.iter().any(|it| it.word.parse::<i64>().is_ok());
    if let Ok(number) = values::whole_number(text)
        && !has_ranks
    {
        return Some(number);
    }
    let number = usual_priority(text).unwrap_or(0);
    let origin = words.origin.as_ref();
    let place = origin.map_or(String::new(), |origin| format!(" in {origin}"));
    findings.warnings.push(record.says(
        Column::Priority,
        format!(
            "{} is new, and counts as `{number}`; add it to `priorities`{place}",
            quoted(text)
        ),
    ));
    Some(number)
}

fn skills(record: &Record, column: Column, findings: &mut Findings) -> BTreeSet<String> {
    let text = record.value(column, findings, Ok::<_, String>);
    values::skills(text.unwrap_or_default())
}

/// These columns were once free text, so what is no count stays a note and stops nothing.
fn count(record: &Record, column: Column, findings: &mut Findings) -> Option<u32> {
    let text = record.text(column)?;
    let count = values::whole_number(text).ok().filter(|&count| count >= 0);
    if count.is_none() {
        let cause = format!(
            "{} is not a count such as 2, so it is only a note",
            quoted(text)
        );
        findings.warnings.push(record.says(column, cause));
    }
    count.map(|count| u32::try_from(count).unwrap_or(u32::MAX))
}

fn carries(record: &Record, findings: &mut Findings) -> Option<u8> {
    let count = count(record, Column::Carries, findings)?;
    if count > 2 {
        let cause = format!("{count} counts as 2, the most customers that a rep visits");
        findings.warnings.push(record.says(Column::Carries, cause));
    }
    Some(count.min(2) as u8)
}

fn stop(record: &Record, findings: &mut Findings) -> Stop {
    let window = record
        .value(Column::Window, findings, clocks::window)
        .unwrap_or_default();
    let earliest = record
        .value(Column::Earliest, findings, clock)
        .or(window.earliest);
    let latest = record
        .value(Column::Latest, findings, clock)
        .or(window.latest);
    if let Some(cause) = disorder(Column::Earliest, earliest, latest) {
        let column = record
            .get(Column::Latest)
            .map_or(Column::Window, |_| Column::Latest);
        findings.mistakes.push(record.says(column, cause));
    }
    Stop {
        time: record
            .minutes(Column::Minutes, findings)
            .unwrap_or_default(),
        earliest,
        latest,
    }
}

/// The cause for a message, if a span ends before it begins in the column `first`.
fn disorder(first: Column, begins: Option<Clock>, ends: Option<Clock>) -> Option<String> {
    let (begins, ends) = (begins?, ends?);
    (ends < begins).then(|| format!("{ends} is before `{}`, which is {begins}", first.name()))
}
