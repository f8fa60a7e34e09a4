//! Times of day, and how people type them.

use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;

use crate::Duration;

/// A time of day. It keeps counting past midnight: 25:10 is ten past one on the next day.
///
/// It prints as `HH:MM`, rounded up to the minute, and parses from `8:15`, `08.15`, `8h15`,
/// `0815`, `8:15:30`, `8 am` or `8:15 PM`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clock(Duration);

impl Clock {
    /// When reps leave home unless told otherwise.
    pub const START: Self = Self::new(8, 0);

    /// So many hours and minutes after midnight.
    pub const fn new(hour: u8, minute: u8) -> Self {
        Self(Duration::from_minutes(hour as i64 * 60 + minute as i64))
    }

    /// The exact time since midnight.
    #[inline]
    pub const fn since_midnight(self) -> Duration {
        self.0
    }

    /// The minutes since midnight, rounded up as the clock prints.
    pub const fn whole_minutes(self) -> i64 {
        self.0.tenths().saturating_add(599).div_euclid(600)
    }
}

impl Add<Duration> for Clock {
    type Output = Self;
    #[inline]
    fn add(self, span: Duration) -> Self {
        Self(self.0 + span)
    }
}

impl Sub for Clock {
    type Output = Duration;
    #[inline]
    fn sub(self, earlier: Self) -> Duration {
        self.0 - earlier.0
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let minutes = self.whole_minutes();
        let (sign, minutes) = (if minutes < 0 { "-" } else { "" }, minutes.unsigned_abs());
        f.pad(&format!("{sign}{:02}:{:02}", minutes / 60, minutes % 60))
    }
}

/// The text is not a time of day.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not a time of day; write it like 08:15 or 8:15 AM")]
pub struct ParseClockError(String);

impl FromStr for Clock {
    type Err = ParseClockError;

    fn from_str(text: &str) -> Result<Self, ParseClockError> {
        parse(text).ok_or_else(|| ParseClockError(text.to_owned()))
    }
}

fn parse(text: &str) -> Option<Clock> {
    let text = text
        .trim()
        .to_lowercase()
        .replace("a.m.", "am")
        .replace("p.m.", "pm");
    let text = without_date(&text);
    let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let mut parts: Vec<&str> = digits.split([':', '.', ',', 'h']).collect();
    if let [run] = parts[..]
        && matches!(run.len(), 3 | 4)
    {
        let (hour, minute) = run.split_at_checked(run.len() - 2)?;
        parts = vec![hour, minute];
    }
    // Minutes need both digits: `8.3` could be 08:03, 08:18 or 08:30.
    let number = |at: usize, below: i64| match parts.get(at) {
        None => Some(0),
        Some(part) if part.bytes().all(|b| b.is_ascii_digit()) && (part.len() == 2 || at == 0) => {
            part.parse().ok().filter(|&value| value < below)
        }
        Some(_) => None,
    };
    let (hour, minute, second) = (number(0, 25)?, number(1, 60)?, number(2, 60)?);
    let hour = match text[digits.len()..].trim() {
        "" | "h" | "uhr" => hour,
        "am" if hour <= 12 => hour % 12,
        "pm" if (1..=12).contains(&hour) => hour % 12 + 12,
        _ => return None,
    };
    let seconds = (hour * 60 + minute) * 60 + second;
    (parts.len() <= 3 && seconds <= 24 * 3600).then(|| Clock(Duration::from_seconds(seconds)))
}

/// Spreadsheets may keep a day in front of the time.
fn without_date(text: &str) -> &str {
    match text.split_once([' ', 't']) {
        Some((date, time)) if date.len() == 10 && date.matches('-').count() == 2 => time,
        _ => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_read_as_people_type_them() {
        let forms = [
            "8:15",
            "08.15",
            "8,15",
            "8h15",
            "0815",
            "8:15 AM",
            "8:15\u{202f}a.m.",
            "08:15:00",
            "1899-12-30 08:15",
        ];
        for text in forms {
            assert_eq!(text.parse(), Ok(Clock::new(8, 15)), "{text}");
        }
        assert_eq!("12:05 am".parse(), Ok(Clock::new(0, 5)));
        assert_eq!("12:05 PM".parse(), Ok(Clock::new(12, 5)));
        assert_eq!("1pm".parse(), Ok(Clock::new(13, 0)));
    }

    #[test]
    fn doubtful_times_are_refused() {
        for text in [
            "",
            "8.3",
            "8:60",
            "24:01",
            "13:00 PM",
            "-8:00",
            "0.34375",
            "8:15 soon",
            "2026-01-05",
            "é1",
            "1:02:03:04",
        ] {
            assert!(text.parse::<Clock>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_clock_rounds_up_and_keeps_counting() {
        assert_eq!(
            (Clock::START + Duration::from_tenths(1)).to_string(),
            "08:01"
        );
        assert_eq!(
            (Clock::START + Duration::from_minutes(1030)).to_string(),
            "25:10"
        );
        assert_eq!(
            format!("{:>7}", Clock::new(0, 0) + Duration::from_minutes(-1)),
            " -00:01"
        );
    }
}
