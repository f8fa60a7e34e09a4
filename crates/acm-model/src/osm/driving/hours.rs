//! Reads days and hours: the syntax of `opening_hours`, and the older tags such as `hour_on`.

use std::ops::Range;

use opening_hours_syntax::rules::day::{Date, DaySelector, MonthdayRange, WeekDayRange, Year};
use opening_hours_syntax::rules::time::{Time, TimeEvent, TimeSpan};
use opening_hours_syntax::rules::{RuleKind, RuleOperator};

use super::slips::mended;
use crate::osm::element::Tags;
use crate::streets::conditional::Condition;
use crate::streets::schedule::{DayInYear, DayOfYear, Days, Effect, Entry, Schedule};

const DAY: u16 = 24 * 60;
/// OpenStreetMap allows a tag 255 characters, and the parser backtracks.
const LONGEST: usize = 1024;

/// `None` if the text cannot be read.
pub(super) fn schedule(text: &str) -> Option<Schedule> {
    if text.len() > LONGEST {
        return None;
    }
    let parsed = opening_hours_syntax::parse(text);
    let parsed = parsed.or_else(|_| opening_hours_syntax::parse(&mended(text)));
    let mut entries: Vec<Entry> = Vec::new();
    for rule in parsed.ok()?.rules {
        let mut days = days(&rule.day_selector)?;
        // On a road sign, `Mo-Fr 07:00-09:00; 16:00-18:00` means both spans, on the same days.
        let previous = entries.last().filter(|it| it.effect != Effect::Remove);
        if let Some(previous) = previous.filter(|_| days.is_empty()) {
            days.clone_from(&previous.days);
        }
        let has_same_days = previous.is_some_and(|previous| previous.days == days);
        let effect = match (rule.kind, rule.operator) {
            (RuleKind::Closed, _) => Effect::Remove,
            // Only a comment, such as "when flooded".
            _ if rule.is_constant() && !rule.comment.is_empty() => continue,
            (_, RuleOperator::Normal) if !has_same_days => Effect::Replace,
            _ => Effect::Add,
        };
        let hours = rule.time_selector.spans.iter().map(minutes).collect();
        entries.push(Entry {
            days,
            hours,
            effect,
        });
    }
    Some(Schedule { entries })
}

/// When an element's restriction holds by `day_on`, `hour_on`, `time` and their like; `None` if it
/// has none of these, or they cannot be read.
pub(super) fn of_older_tags(tags: Tags) -> Option<Condition> {
    let span = |on, off| match (tags.get(on)?, tags.get(off)) {
        (on, Some(off)) => Some(format!("{on}-{off}")),
        (on, None) => Some(on.to_owned()),
    };
    let hours = match (tags.get("hour_on"), tags.get("hour_off")) {
        // Some give the spans in `hour_on` alone.
        (Some(spans), None) => Some(spans.to_owned()),
        (Some(spans), Some(_)) if spans.contains(':') && spans.contains('-') => Some(spans.into()),
        (Some(starts), Some(ends)) => {
            let list = |text: &'_ str| -> Vec<String> {
                text.split([';', ',', '-']).map(str::to_owned).collect()
            };
            let pairs = list(starts).into_iter().zip(list(ends));
            let spans: Vec<String> = pairs.map(|(on, off)| format!("{on}-{off}")).collect();
            Some(spans.join(","))
        }
        (None, _) => tags.get("time").map(str::to_owned),
    };
    let mut condition = Condition::default();
    let parts = [
        span("date_on", "date_off"),
        span("day_on", "day_off"),
        hours,
    ];
    for part in parts.into_iter().flatten() {
        condition.schedules.push(schedule(&part)?);
    }
    (!condition.schedules.is_empty()).then_some(condition)
}

/// The sun keeps the hours of an equinox.
fn minutes(span: &TimeSpan) -> Range<u16> {
    let minute = |time: &Time| match time {
        Time::Fixed(time) => time.mins_from_midnight(),
        Time::Variable(time) => {
            let event: u16 = match time.event {
                TimeEvent::Dawn => 5 * 60 + 30,
                TimeEvent::Sunrise => 6 * 60,
                TimeEvent::Sunset => 18 * 60,
                TimeEvent::Dusk => 18 * 60 + 30,
            };
            event.saturating_add_signed(time.offset)
        }
    };
    let (start, end) = (minute(&span.range.start), minute(&span.range.end));
    start..if end <= start { end + DAY } else { end }
}

/// A day must fit some choice in each list. `None` for dates that move, such as Easter.
fn days(selector: &DaySelector) -> Option<Vec<Vec<Days>>> {
    let mut lists = Vec::new();
    if !selector.year.is_empty() {
        let years = selector.year.iter().map(|years| {
            let (first, last) = years.into_parts().0.into_inner();
            Days::Once(in_year(first, day_of(1, 1))..=in_year(last, day_of(12, 31)))
        });
        lists.push(years.collect());
    }
    if !selector.monthday.is_empty() {
        lists.push(selector.monthday.iter().map(dates).collect::<Option<_>>()?);
    }
    if !selector.week.is_empty() {
        let weeks = selector.week.iter().map(|weeks| {
            let (first, last) = weeks.into_parts().0.into_inner();
            Days::Weeks(first.0..=last.0)
        });
        lists.push(weeks.collect());
    }
    if !selector.weekday.is_empty() {
        lists.push(selector.weekday.iter().flat_map(weekdays).collect());
    }
    Some(lists)
}

fn dates(range: &MonthdayRange) -> Option<Days> {
    let fixed = |date: &Date| match *date {
        Date::Fixed { month, day, .. } => Some(day_of(month as u8, day)),
        _ => None,
    };
    let (first, last, first_year, last_year) = match range {
        MonthdayRange::Month { range, year } => {
            let (first, last) = (*range.start() as u8, *range.end() as u8);
            (day_of(first, 1), day_of(last, 31), *year, None)
        }
        MonthdayRange::Date {
            start: (start, _),
            end: (end, _),
        } => (fixed(start)?, fixed(end)?, start.year(), end.year()),
    };
    // A year that stands on one end only holds for the other too, or New Year lies between.
    let new_years = i32::from(last < first);
    let (first_year, last_year) = match (first_year, last_year) {
        (None, None) => return Some(Days::EveryYear(first..=last)),
        (Some(first), None) => (first, Year(first.0 + new_years)),
        (None, Some(last)) => (Year(last.0 - new_years), last),
        (Some(first), Some(last)) => (first, last),
    };
    Some(Days::Once(
        in_year(first_year, first)..=in_year(last_year, last),
    ))
}

/// No day is a holiday.
fn weekdays(choice: &WeekDayRange) -> Vec<Days> {
    let WeekDayRange::Fixed {
        range,
        nth_from_start,
        nth_from_end,
        ..
    } = choice
    else {
        return Vec::new();
    };
    let [first, last] = [range.start(), range.end()].map(|it| it.num_days_from_monday() as u8);
    let mut days = Vec::new();
    for weekday in (first..=first + (last + 7 - first) % 7).map(|day| day % 7) {
        if *nth_from_start == [true; 5] {
            days.push(Days::Weekday(weekday));
            continue;
        }
        let from_start = (1..=5).zip(nth_from_start);
        let from_end = (-5..=-1).rev().zip(nth_from_end);
        for (nth, &is_chosen) in from_start.chain(from_end) {
            if is_chosen {
                days.push(Days::NthWeekday { weekday, nth });
            }
        }
    }
    days
}

fn day_of(month: u8, day: u8) -> DayOfYear {
    DayOfYear { month, day }
}

fn in_year(year: Year, day: DayOfYear) -> DayInYear {
    let year = year.0 as i16;
    DayInYear { year, day }
}
