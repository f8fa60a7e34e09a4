//! A job as one event in a calendar file (RFC 5545).

use acm_model::{Clock, Date, Role};
use anyhow::{Context, Result};
use icalendar::{Calendar, Component, Event, EventLike, Property};
use jiff::ZonedDateTime;

use crate::printable::printable;
use crate::report::job::Job;

const MINUTES_A_DAY: i64 = 24 * 60;
/// In bytes.
const LONGEST_LINE: usize = 75;
/// 2020-01-01. Seconds from then fit the 31 bits of a `SEQUENCE` until 2088.
const EPOCH_OF_SEQUENCES: i64 = 1_577_836_800;

/// What all calendar files of a report share.
pub(super) struct Occasion<'a> {
    pub(super) date: Date,
    /// No date was given, so `date` is today.
    pub(super) date_is_assumed: bool,
    pub(super) made: &'a ZonedDateTime,
}

pub(super) fn calendar(job: &Job, occasion: &Occasion, seal: &str) -> Result<String> {
    let date = occasion.date;
    let leaves = job.steps[0].time.whole_minutes();
    let arrives = job.steps.last().map_or(Clock::START, |step| step.time);
    let mut customers = Vec::new();
    for step in job.steps.iter().filter(|step| step.role == Role::Customer) {
        customers.extend(step.name);
    }
    let mut description = job.message(Some(date));
    if occasion.date_is_assumed {
        description.push_str("\nThe plan has no date, so the day of its making was assumed.");
    }
    let made = occasion.made.timestamp();
    let identity = blake3::hash(format!("{date} {}", job.rep).as_bytes());

    // With the same UID and a higher SEQUENCE, a second plan for the day replaces the first.
    let mut event = Event::new();
    event
        .uid(&format!("{}@acm", &identity.to_hex()[..32]))
        .sequence(u32::try_from(made.as_second() - EPOCH_OF_SEQUENCES).unwrap_or(0))
        .add_property("DTSTAMP", made.strftime("%Y%m%dT%H%M%SZ").to_string())
        .add_property("DTSTART", local_time(date, leaves)?)
        // An event must end after it begins.
        .add_property(
            "DTEND",
            local_time(date, arrives.whole_minutes().max(leaves + 1))?,
        )
        .summary(&printable(&format!(
            "Collect from {}",
            customers.join(" and ")
        )))
        .description(&description);
    if let Some(place) = &job.steps[1].place {
        event.location(&printable(place));
    }
    if let Some(link) = &job.link {
        event.url(link);
    }

    let mut calendar = Calendar::empty();
    calendar
        .append_property(Property::new("VERSION", "2.0"))
        .append_property(Property::new("PRODID", format!("-//acm//{seal}//EN")))
        .push(event);
    Ok(fold_long_lines(&calendar.to_string()))
}

/// icalendar 0.17 folds lines itself, but can leave the last piece of one a byte too long.
fn fold_long_lines(text: &str) -> String {
    let mut folded = String::new();
    for line in text.lines() {
        let mut end = line.len().min(LONGEST_LINE);
        while !line.is_char_boundary(end) {
            end -= 1;
        }
        let (fitting, rest) = line.split_at(end);
        folded.extend([fitting, "\r\n"]);
        if !rest.is_empty() {
            folded.extend([" ", rest, "\r\n"]);
        }
    }
    folded
}

/// A "floating" time, which means that time on the reader's clock: a plan knows no time zone.
fn local_time(date: Date, minutes: i64) -> Result<String> {
    let date = date
        .plus_days(minutes.div_euclid(MINUTES_A_DAY))
        .context("a trip ends after the year 9999")?;
    let minutes = minutes.rem_euclid(MINUTES_A_DAY);
    let day = date.to_string().replace('-', "");
    Ok(format!("{day}T{:02}{:02}00", minutes / 60, minutes % 60))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_of_any_length_folds_into_short_lines_and_back() {
        for length in 60..240 {
            let text = "x".repeat(length) + "é";
            let folded = fold_long_lines(&Event::new().summary(&text).to_string());
            assert!(folded.lines().all(|line| line.len() <= LONGEST_LINE));
            assert!(folded.replace("\r\n ", "").contains(&text));
        }
    }
}
