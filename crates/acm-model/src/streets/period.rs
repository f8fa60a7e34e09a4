//! The hours for which a map's rules are put in force.

use crate::{Clock, Date, Duration};

pub(super) const MINUTES_A_DAY: i64 = 24 * 60;
/// How long the last driver is taken to be on the road.
const LAST_DRIVE: Duration = Duration::from_minutes(120);

/// A span of hours on one day, or on any working day.
///
/// A restriction binds if it holds at any moment of the period, and a permission counts only if it
/// holds throughout. No day is a holiday.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Period {
    date: Option<Date>,
    first: Clock,
    last: Clock,
}

impl Period {
    /// From `first` up to `last`, for a week at most. Without a date, any of Monday to Friday.
    pub fn new(date: Option<Date>, first: Clock, last: Clock) -> Self {
        let a_week_later = first + Duration::from_minutes(7 * MINUTES_A_DAY);
        Self {
            date,
            first,
            last: last.clamp(first, a_week_later),
        }
    }

    /// From the earliest departure until two hours after the latest.
    pub fn of_departures(date: Option<Date>, earliest: Clock, latest: Clock) -> Self {
        Self::new(date, earliest, latest + LAST_DRIVE)
    }

    /// The day; `None` for any working day.
    pub fn date(self) -> Option<Date> {
        self.date
    }

    /// When it begins.
    pub fn first(self) -> Clock {
        self.first
    }

    /// When it ends. A rule that begins only then does not bind.
    pub fn last(self) -> Clock {
        self.last
    }

    /// The moments that stand for the whole period, if nothing changes but at midnight and at these
    /// minutes of the day: its beginning, and each change within it.
    pub(super) fn moments(self, changes: &[u16]) -> Vec<Moment> {
        let first = self.first.since_midnight().tenths().div_euclid(600);
        let last = self.last.whole_minutes();
        let mut minutes = vec![first];
        for day in first.div_euclid(MINUTES_A_DAY)..=last.div_euclid(MINUTES_A_DAY) {
            for &change in changes.iter().chain(&[0]) {
                let minute = day * MINUTES_A_DAY + i64::from(change) % MINUTES_A_DAY;
                if first < minute && minute < last {
                    minutes.push(minute);
                }
            }
        }

        let weekdays = match self.date {
            Some(date) => date.weekday()..=date.weekday(),
            None => 0..=4,
        };
        let mut moments = Vec::new();
        for weekday in weekdays {
            let date = self.date;
            for minute in &minutes {
                moments.push(Moment {
                    day: Day { weekday, date }.plus(minute.div_euclid(MINUTES_A_DAY)),
                    minute: minute.rem_euclid(MINUTES_A_DAY) as u16,
                });
            }
        }
        moments
    }
}

/// The morning of reps who all leave at the usual time, on any working day.
impl Default for Period {
    fn default() -> Self {
        Self::of_departures(None, Clock::START, Clock::START)
    }
}

/// A day of which perhaps only the weekday is known.
#[derive(Clone, Copy)]
pub(super) struct Day {
    /// From 0 for Monday.
    pub(super) weekday: u8,
    pub(super) date: Option<Date>,
}

impl Day {
    pub(super) fn plus(self, days: i64) -> Self {
        Self {
            weekday: (i64::from(self.weekday) + days).rem_euclid(7) as u8,
            date: self.date.and_then(|date| date.plus_days(days)),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub(super) day: Day,
    /// Since that day's midnight.
    pub(super) minute: u16,
}
