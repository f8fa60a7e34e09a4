//! How long a drive took, as a cell says it.

use crate::Duration;
use crate::tables::values;

pub(super) const SECOND: f64 = 1.0;
pub(super) const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;

/// The seconds in the unit that this lower-case word names.
fn unit_named(word: &str) -> Option<f64> {
    match word {
        "s" | "sec" | "secs" | "second" | "seconds" => Some(SECOND),
        "m" | "min" | "mins" | "minute" | "minutes" => Some(MINUTE),
        "h" | "hr" | "hrs" | "hour" | "hours" => Some(HOUR),
        _ => None,
    }
}

/// The unit that a header such as `Duration (s)` or `Duration (mm:ss)` names last.
pub(super) fn unit_of_header(header: &str) -> Option<f64> {
    let header = header.to_lowercase();
    if header.contains("m:ss") {
        return Some(SECOND);
    }
    header
        .rsplit(|c: char| !c.is_alphabetic())
        .find_map(unit_named)
}

/// `12`, `12,5`, `12 min`, `1h 05m`, `0:12` or `00:12:30`. A bare number counts `unit` seconds.
pub(super) fn read(text: &str, unit: f64) -> Option<Duration> {
    let text = text.to_lowercase();
    let seconds = if let Some(number) = values::decimal(&text) {
        number * unit
    } else if text.contains(':') {
        with_colons(&text, unit)?
    } else {
        with_units(&text)?
    };
    Duration::from_minutes_f64(seconds / 60.0)
}

fn with_colons(text: &str, unit: f64) -> Option<f64> {
    let parts: Option<Vec<f64>> = text.split(':').map(values::decimal).collect();
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    let seconds = match parts?[..] {
        [hours, minutes, seconds] => hours.abs() * HOUR + minutes * MINUTE + seconds,
        [minutes, seconds] if unit == SECOND => minutes.abs() * MINUTE + seconds,
        [hours, minutes] => hours.abs() * HOUR + minutes * MINUTE,
        _ => return None,
    };
    Some(sign * seconds)
}

fn with_units(text: &str) -> Option<f64> {
    let mut seconds = 0.0;
    let mut rest = text;
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(char::is_alphabetic)?);
        let word_ends = after.find(|c: char| !c.is_alphabetic());
        let (word, after) = after.split_at(word_ends.unwrap_or(after.len()));
        seconds += values::decimal(number.trim())? * unit_named(word)?;
        rest = after.trim_start_matches([' ', '.', ',']);
    }
    Some(seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_is_read_in_every_spelling() {
        let expected = Some(Duration::from_seconds(3900));
        for text in [
            "65", "65,0", "65 Min.", "1h 05m", "1:05", "01:05:00", "3900 s",
        ] {
            assert_eq!(read(text, MINUTE), expected, "{text}");
        }
        assert_eq!(read("65:00", SECOND), expected);
        for text in ["long", "5 km", "1:2:3:4", "1h 5", "NaN"] {
            assert_eq!(read(text, MINUTE), None, "{text}");
        }
    }
}
