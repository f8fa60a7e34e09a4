//! The days and hours on a road sign, and whether they hold at some moment.
//!
//! The meaning is that of OpenStreetMap's `opening_hours`: of the entries that speak of a day, a
//! later one corrects the earlier ones. When only the weekday is known, an entry for some dates may
//! or may not speak of it, so answers are in Kleene's three-valued logic.

use std::ops::{Range, RangeInclusive};

use super::period::{Day, MINUTES_A_DAY, Moment};
use crate::Date;

/// Without a date the clock is not asked, yet roadworks of long ago must not close a road. What
/// ended before this year, in which this was written, is taken to be over.
const EARLIEST_YEAR: i16 = 2026;

/// In this order, `min` is "and" and `max` is "or".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Truth {
    No,
    Maybe,
    Yes,
}

impl From<bool> for Truth {
    fn from(known: bool) -> Self {
        if known { Self::Yes } else { Self::No }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Schedule {
    pub(crate) entries: Vec<Entry>,
}

/// Such as `Mo-Fr 07:00-09:00`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Entry {
    /// It speaks of a day that fits some choice in each of these lists.
    pub(crate) days: Vec<Vec<Days>>,
    /// Minutes since that day's midnight. They may run on into the next day.
    pub(crate) hours: Vec<Range<u16>>,
    pub(crate) effect: Effect,
}

/// What an entry does to the hours that earlier entries gave its days.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum Effect {
    Replace,
    Add,
    Remove,
}

/// A choice of days. A range that ends before it begins runs over New Year.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum Days {
    /// From 0 for Monday.
    Weekday(u8),
    /// Such as the second Saturday of a month; its last is -1.
    NthWeekday {
        weekday: u8,
        nth: i8,
    },
    /// By their numbers in ISO 8601.
    Weeks(RangeInclusive<u8>),
    EveryYear(RangeInclusive<DayOfYear>),
    Once(RangeInclusive<DayInYear>),
}

/// It need not exist: the 31st is the end of any month.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct DayOfYear {
    pub(crate) month: u8,
    pub(crate) day: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct DayInYear {
    pub(crate) year: i16,
    pub(crate) day: DayOfYear,
}

impl Schedule {
    pub(super) fn holds(&self, moment: Moment) -> Truth {
        let since_yesterday = moment.minute + MINUTES_A_DAY as u16;
        self.covers(moment.day, moment.minute)
            .max(self.covers(moment.day.plus(-1), since_yesterday))
    }

    /// The minutes at which it may begin or cease to hold, besides midnight.
    pub(super) fn changes(&self) -> impl Iterator<Item = u16> {
        let hours = self.entries.iter().flat_map(|entry| &entry.hours);
        hours.flat_map(|hours| [hours.start, hours.end])
    }

    /// Whether the hours that it gives to `day` include this minute.
    fn covers(&self, day: Day, minute: u16) -> Truth {
        let mut covered = Truth::No;
        for entry in &self.entries {
            let within = entry.hours.iter().any(|hours| hours.contains(&minute));
            let corrected = match (entry.effect, within) {
                (Effect::Replace | Effect::Add, true) => Truth::Yes,
                (Effect::Replace, false) | (Effect::Remove, true) => Truth::No,
                (Effect::Add | Effect::Remove, false) => covered,
            };
            match entry.speaks_of(day) {
                Truth::Yes => covered = corrected,
                Truth::Maybe if corrected != covered => covered = Truth::Maybe,
                _ => {}
            }
        }
        covered
    }
}

impl Entry {
    fn speaks_of(&self, day: Day) -> Truth {
        let mut fits_all = Truth::Yes;
        for choices in &self.days {
            let fits_one = choices.iter().map(|days| days.include(day)).max();
            fits_all = fits_all.min(fits_one.unwrap_or(Truth::No));
        }
        fits_all
    }
}

impl Days {
    fn include(&self, day: Day) -> Truth {
        match (self, day.date) {
            (_, Some(date)) => self.include_date(date).into(),
            (&Self::Weekday(weekday), None) => (weekday == day.weekday).into(),
            (&Self::NthWeekday { weekday, .. }, None) if weekday != day.weekday => Truth::No,
            (Self::Once(days), None) if days.end().year < EARLIEST_YEAR => Truth::No,
            (_, None) => Truth::Maybe,
        }
    }

    fn include_date(&self, date: Date) -> bool {
        let year = date.year();
        let civil = jiff::civil::date(year, date.month(), date.day());
        let day = DayOfYear {
            month: date.month().unsigned_abs(),
            day: date.day().unsigned_abs(),
        };
        match self {
            &Self::Weekday(weekday) => weekday == date.weekday(),
            &Self::NthWeekday { weekday, nth } => {
                let from_start = (date.day() - 1) / 7 + 1;
                let from_end = (civil.days_in_month() - date.day()) / 7 + 1;
                weekday == date.weekday() && (nth == from_start || nth == -from_end)
            }
            Self::Weeks(weeks) => in_cycle(weeks, civil.iso_week_date().week().unsigned_abs()),
            Self::EveryYear(days) => in_cycle(days, day),
            Self::Once(days) => days.contains(&DayInYear { year, day }),
        }
    }
}

fn in_cycle<T: Ord>(range: &RangeInclusive<T>, value: T) -> bool {
    if range.start() <= range.end() {
        range.contains(&value)
    } else {
        *range.start() <= value || value <= *range.end()
    }
}
