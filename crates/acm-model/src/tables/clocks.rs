//! Times of day in cells: alone, behind a date, or two as a window.

use super::dates;
use super::wording::quoted;
use crate::{Clock, ParseClockError};

/// The time in a cell, whatever date stands in front of it.
pub(super) fn clock(text: &str) -> Result<Clock, ParseClockError> {
    text.parse().or_else(|error| match dates::split(text) {
        Some(dated) => dated.rest.parse().map_err(|_| error),
        None => Err(error),
    })
}

/// When a stop may begin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Window {
    pub(super) earliest: Option<Clock>,
    pub(super) latest: Option<Clock>,
}

/// Words in front of a window's beginning, and of its end.
const FROM: &str =
    "from after between ab von nach zwischen de dès après entre dalle dopo desde das após";
const UNTIL: &str =
    "- to until till before by and bis vor und à a avant et alle entro hasta antes y às as até e";

/// `8:00-9:30`, `8 bis 10 Uhr`, `after 9`, `before 10:00`. A time alone is a beginning.
pub(super) fn window(text: &str) -> Result<Window, String> {
    let times = dates::split(text).map_or(text, |dated| dated.rest);
    let spaced = times.to_lowercase().replace(['-', '–', '—'], " - ");
    let (mut from, mut until) = (String::new(), String::new());
    let mut is_end = false;
    for word in spaced.split_whitespace() {
        if UNTIL.split(' ').any(|it| it == word) {
            is_end = true;
        } else if !FROM.split(' ').any(|it| it == word) {
            let side = if is_end { &mut until } else { &mut from };
            side.push_str(word);
        }
    }
    let side = |time: &str| match time {
        "" => Ok(None),
        time => time.parse().map(Some).map_err(|_: ParseClockError| {
            format!(
                "{} is not a span of time; write it like 08:00-09:30",
                quoted(text)
            )
        }),
    };
    Ok(Window {
        earliest: side(&from)?,
        latest: side(&until)?,
    })
}

/// Whether `text` is a time or a window, and could not just as well be a number or a code.
pub(super) fn looks_like_time(text: &str) -> bool {
    let lower = text.to_lowercase();
    let is_marked = [":", "h", "am", "pm"].iter().any(|it| lower.contains(it));
    // Midnight is what programs write behind a date that has no time.
    let is_told = |time: Option<Clock>| time.is_some_and(|time| time != Clock::new(0, 0));
    is_marked && window(text).is_ok_and(|it| is_told(it.earliest) || is_told(it.latest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_reads_in_each_language() {
        let (earliest, latest) = (Some(Clock::new(8, 0)), Some(Clock::new(10, 0)));
        let forms = [
            "08:00-10:00",
            "8 – 10 Uhr",
            "de 8h à 10h",
            "dalle 8 alle 10",
            "8 am to 10 am",
        ];
        for text in forms {
            assert_eq!(window(text), Ok(Window { earliest, latest }), "{text}");
        }
        assert_eq!(
            window("bis 10:00"),
            Ok(Window {
                earliest: None,
                latest
            })
        );
        assert!(window("8-10 or 14-16").is_err());
    }
}
