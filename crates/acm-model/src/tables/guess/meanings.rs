//! Guesses the columns of places and rules.

use super::export::{Candidate, Export, PLACES};
use crate::Role;
use crate::tables::clocks::{clock, window};
use crate::tables::columns::{Column, has_other_unit};
use crate::tables::contents::Sample;
use crate::tables::dates;
use crate::tables::names::Names;
use crate::tables::values::{Decimals, minutes};
use crate::tables::vocabulary::cells::is_nobody;
use crate::tables::vocabulary::topics::Topic;

const BY_CELLS: &str = "guessed from the cells, not from the header";
const BY_A_WORD: &str = "guessed from one word of the header";

pub(super) fn guess_places(export: &mut Export) {
    let mut address = export.find(Topic::Column(Column::Address), |_| true);
    let mut street = export.find(Topic::Column(Column::Street), |_| true);
    // Beside a `Street` an `Address supplement` is only a note, and so is a `Road type` beside an
    // `Address`.
    if let (Some(one), Some(other)) = (address, street) {
        let is_place = |it: &Candidate| it.is_whole() || it.sample.has_addresses();
        if is_place(&export.columns[one]) {
            street = street.filter(|_| is_place(&export.columns[other]));
        } else {
            address = None;
        }
    }
    for (column, position) in [(Column::Address, address), (Column::Street, street)] {
        if let Some(position) = position {
            export.assign(column, &[position], None);
        }
    }
    if let Some(position) = house_number(export) {
        export.assign(Column::Number, &[position], None);
    }
    for column in [
        Column::Postcode,
        Column::City,
        Column::Lat,
        Column::Lon,
        Column::Coordinates,
        Column::Node,
    ] {
        if let Some(position) = export.find(Topic::Column(column), |_| true) {
            export.assign(column, &[position], None);
        }
    }

    let is_untitled = |it: &Candidate| matches!(it.topic(), None | Some(Topic::Party(_)));
    if !PLACES.into_iter().any(|column| export.has(column))
        && let Some(position) = export.find_any(|it| is_untitled(it) && it.sample.has_addresses())
    {
        export.assign(Column::Address, &[position], Some(BY_CELLS));
    }
}

/// A plain `No.` is that of the house if it stands beside a street that has no number itself.
fn house_number(export: &Export) -> Option<usize> {
    if let Some(position) = export.find(Topic::Column(Column::Number), |_| true) {
        return Some(position);
    }
    let street = export.columns.iter().position(|it| {
        it.is_taken
            && matches!(
                it.topic(),
                Some(Topic::Column(Column::Street | Column::Address))
            )
    })?;
    if export.columns[street].sample.has_addresses() {
        return None;
    }
    [street + 1, street.saturating_sub(1)]
        .into_iter()
        .find(|&position| {
            let column = export.columns.get(position);
            column.is_some_and(|it| it.is_whole() && it.topic() == Some(Topic::Column(Column::Id)))
        })
}

/// Finds the columns that name a row of another table.
pub(super) fn guess_references(export: &mut Export, names_by_role: &[Names; 4]) {
    let references = [
        (Role::Rep, Role::Office, Column::Office),
        (Role::Customer, Role::Rep, Column::Rep),
        (Role::Customer, Role::Station, Column::Station),
    ];
    for (from, to, column) in references {
        if !export.holds(from) {
            continue;
        }
        let names = &names_by_role[to as usize];
        let has_names = |sample: &Sample| {
            sample
                .mostly(|text| text.split(';').all(|it| names.get(it).is_some()) || is_nobody(text))
        };
        let own = export.find_any(|it| it.own_meaning == Some(column));
        let titled = export.find(Topic::Party(to), |it| it.is_empty() || has_names(it));
        let is_free = |topic| matches!(topic, None | Some(Topic::Party(_)));
        let untitled = export
            .find_any(|it| is_free(it.topic()) && it.sample.is_worded() && has_names(&it.sample));
        let doubt = match to {
            _ if own.is_some() => None,
            Role::Rep => Some("only the rep who is named here may go"),
            Role::Station => Some("only the station that is named here may take the computer"),
            _ => titled.is_none().then_some(BY_CELLS),
        };
        if let Some(position) = own.or(titled).or(untitled) {
            export.assign(column, &[position], doubt);
        }
    }
}

pub(super) fn guess_rules(export: &mut Export) {
    for column in [
        Column::Leaves,
        Column::ArriveBy,
        Column::MaxDetour,
        Column::Skills,
        Column::Carries,
        Column::Needs,
        Column::Avoid,
        Column::Minutes,
        Column::Capacity,
    ] {
        guess_rule(export, column, Topic::Column(column));
    }
    guess_rule(export, Column::Earliest, Topic::Start);
    guess_rule(export, Column::Earliest, Topic::Column(Column::Earliest));
    guess_rule(export, Column::Latest, Topic::Column(Column::Latest));

    // The hour of a due date binds only on that day.
    let date = export.layout.date.as_ref().map(|date| date.value.as_str());
    let binds = |it: &Candidate| !it.sample.has_dates() || Some(it.header) == date;
    if export
        .find_any(|it| it.topic() == Some(Topic::DueDay) && it.sample.has_times() && binds(it))
        .is_some()
    {
        guess_rule(export, Column::Latest, Topic::DueDay);
    }
    if export.role() == Some(Role::Rep) {
        guess_rule(export, Column::Leaves, Topic::Start);
        guess_rule(export, Column::Leaves, Topic::Column(Column::Window));
    }
    if !export.has(Column::Earliest) {
        guess_rule(export, Column::Window, Topic::Column(Column::Window));
        guess_window_by_cells(export);
    }
    // In a table of tickets, `Skill` is what the job takes.
    if export.role() == Some(Role::Customer) {
        guess_rule(export, Column::Needs, Topic::Column(Column::Skills));
    }
}

fn is_rule_here(export: &Export, column: Column) -> bool {
    let mut roles = Role::ALL.into_iter().filter(|&role| export.holds(role));
    !export.has(column) && roles.any(|role| role.rules().contains(&column))
}

fn guess_rule(export: &mut Export, column: Column, topic: Topic) {
    if !is_rule_here(export, column) {
        return;
    }
    let own = export.find_any(|it| it.own_meaning == Some(column) && can_be(column, &it.sample));
    let filled = export.find(topic, |it| !it.is_empty() && can_be(column, it));
    let Some(position) = own
        .or(filled)
        .or_else(|| export.find(topic, |it| it.is_empty()))
    else {
        return;
    };
    let found = &export.columns[position];
    if has_other_unit(found.header) && matches!(column, Column::Minutes | Column::MaxDetour) {
        return;
    }
    let doubt = match column {
        _ if own.is_some() => None,
        Column::Leaves if topic != Topic::Column(column) => {
            Some("taken as when the rep leaves home; if it is when work begins, write arrive_by")
        }
        Column::ArriveBy => Some("taken as the latest arrival at the office"),
        Column::Window => Some(WINDOW),
        Column::Needs | Column::Skills => Some("a rep must have every skill that a customer needs"),
        _ => (!found.is_whole()).then_some(BY_A_WORD),
    };
    // With no cells to go by, a word is too little.
    if found.is_whole() || !found.sample.is_empty() {
        export.assign(column, &[position], doubt);
    }
}

const WINDOW: &str = "taken as when the stop may begin; a single time is the earliest";

/// Whether the cells can be read as `column`.
fn can_be(column: Column, sample: &Sample) -> bool {
    sample.is_empty()
        || match column {
            Column::Leaves
            | Column::ArriveBy
            | Column::Earliest
            | Column::Latest
            | Column::Window
                if sample.has_dates() =>
            {
                sample.has_times()
            }
            Column::Leaves | Column::ArriveBy | Column::Earliest | Column::Latest => {
                sample.mostly(|text| {
                    clock(text).is_ok() || text.parse::<f64>().is_ok_and(|hours| hours < 24.0)
                })
            }
            Column::Window => sample.mostly(|text| window(text).is_ok()),
            Column::Minutes | Column::MaxDetour => {
                sample.mostly(|text| minutes(text, || Decimals::Unknown).is_ok())
            }
            Column::Carries | Column::Capacity => sample.has_numbers(),
            _ => !sample.has_answers("") && !sample.has_dates(),
        }
}

/// Spans of time under any header, or appointments with a time of day in the column of dates.
fn guess_window_by_cells(export: &mut Export) {
    if !is_rule_here(export, Column::Window) {
        return;
    }
    let is_span =
        |text: &str| window(text).is_ok_and(|it| it.earliest.is_some() && it.latest.is_some());
    let spans = export.find_any(|it| {
        it.topic() != Some(Topic::Remark) && it.sample.has_times() && it.sample.mostly(is_span)
    });
    let date = export.layout.date.as_ref().map(|date| date.value.as_str());
    let appointments = export.columns.iter().position(|it| {
        Some(it.header) == date
            && matches!(it.topic(), None | Some(Topic::Day))
            && it.sample.has_times()
            && it.sample.mostly(|text| dates::split(text).is_some())
    });
    if let Some(position) = spans.or(appointments) {
        export.assign(Column::Window, &[position], Some(WINDOW));
    }
}

/// Lists as notes the columns that are surely none of acm's business, and those that acm would
/// otherwise take for its own. Any other that looks like a rule keeps its warning.
pub(super) fn settle_notes(export: &mut Export) {
    for column in export.columns.iter().filter(|column| !column.is_taken) {
        let is_name_part = matches!(column.topic(), Some(Topic::FirstName | Topic::LastName));
        let is_remark = column.topic() == Some(Topic::Remark) && !column.sample.has_answers("");
        let is_false_friend = match column.own_meaning {
            Some(Column::Role | Column::Name | Column::Number | Column::Customer) => true,
            Some(own) => export.has(own),
            None => false,
        };
        if is_name_part || is_remark || is_false_friend {
            export.layout.notes.push(column.header.to_owned());
        }
    }
}
