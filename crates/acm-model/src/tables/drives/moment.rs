//! A date and a time of day in one cell, as people and trackers write them.

use crate::{Clock, Date, Duration};

/// How the months' names begin in English, German, French, Italian, Spanish, Portuguese and Dutch.
const MONTHS: [&[&str]; 12] = [
    &["jan", "jän", "gen", "ene"],
    &["feb", "fev", "fév"],
    &["mar", "mär", "mrz", "maa", "mrt"],
    &["apr", "avr", "abr"],
    &["may", "mai", "mag", "mei"],
    &["jun", "juin", "giu"],
    &["jul", "juil", "lug"],
    &["aug", "aoû", "aou", "ago"],
    &["sep", "set"],
    &["oct", "okt", "ott", "out"],
    &["nov"],
    &["dec", "dez", "déc", "dic"],
];
/// Words that may stand between a date and its time.
const FILLERS: [&str; 6] = ["at", "um", "à", "às", "alle", "-"];

/// What one cell says. It has a date, a time of day, or both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Moment {
    pub(super) date: Option<WrittenDate>,
    pub(super) clock: Option<Clock>,
    /// How far the clock is ahead of universal time, if the cell says.
    pub(super) offset: Option<Duration>,
    /// Whether the cell says that its clock is universal time, which may not be the local one.
    pub(super) is_universal: bool,
}

/// A date that may have two readings. At least one of them is a day of the calendar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct WrittenDate {
    pub(super) day_first: Option<Date>,
    pub(super) month_first: Option<Date>,
    /// Whether dots part its numbers, as they do only where the day comes first.
    pub(super) dotted: bool,
}

impl WrittenDate {
    fn certain(date: Date) -> Self {
        Self {
            day_first: Some(date),
            month_first: Some(date),
            dotted: false,
        }
    }
}

/// `None` if the text is neither a date nor a time of day.
pub(super) fn read(text: &str) -> Option<Moment> {
    let text = text.trim_start_matches('\'').to_lowercase();
    // A date is tried before a time, since `05.03.26` could be either.
    serial(&text)
        .or_else(|| with_date(&text))
        .or_else(|| time_of_day(&text))
}

fn with_date(text: &str) -> Option<Moment> {
    // The date takes words until it has three parts. Words with a colon are always the time's.
    let text = without_iso_t(text);
    let (mut date_parts, mut time_words) = (Vec::new(), Vec::new());
    let mut dotted = false;
    for word in text.split_whitespace().filter(|it| !FILLERS.contains(it)) {
        let word = word.trim_end_matches(',');
        if date_parts.len() >= 3 || word.contains(':') || matches!(word, "am" | "pm") {
            time_words.push(word);
        } else {
            dotted |= word.contains('.');
            push_date_parts(word, &mut date_parts);
        }
    }
    let date = Some(date_of(&date_parts, dotted)?);
    if time_words.is_empty() {
        return Some(Moment {
            date,
            ..Moment::default()
        });
    }
    Some(Moment {
        date,
        ..time_of_day(&time_words.join(" "))?
    })
}

/// A spreadsheet's count of days, which shows when a cell has lost its format.
fn serial(text: &str) -> Option<Moment> {
    let days: f64 = text.replace(',', ".").parse().ok()?;
    if !(30_000.0..80_000.0).contains(&days) {
        return None;
    }
    let seconds = (days * 86_400.0).round() as i64;
    let date = Date::new(1899, 12, 30)?.plus_days(seconds / 86_400)?;
    let clock = Clock::new(0, 0) + Duration::from_seconds(seconds % 86_400);
    Some(Moment {
        date: Some(WrittenDate::certain(date)),
        clock: (days.fract() != 0.0).then_some(clock),
        ..Moment::default()
    })
}

/// Puts a space for the `t` of `2026-01-05t08:15`.
fn without_iso_t(text: &str) -> String {
    let is_digit = |c: char| c.is_ascii_digit();
    match text.split_once('t') {
        Some((date, time)) if date.ends_with(is_digit) && time.starts_with(is_digit) => {
            format!("{date} {time}")
        }
        _ => text.to_owned(),
    }
}

#[derive(Clone, Copy)]
enum DatePart {
    /// Of four digits.
    Year(i16),
    /// By its name.
    Month(i8),
    /// Of one or two digits.
    Number(i8),
    Unreadable,
}

fn push_date_parts(word: &str, parts: &mut Vec<DatePart>) {
    if word.len() == 8 && word.bytes().all(|byte| byte.is_ascii_digit()) {
        for part in [&word[..4], &word[4..6], &word[6..]] {
            push_date_parts(part, parts);
        }
        return;
    }
    for part in word.split(['-', '/', '.', ',']).filter(|it| !it.is_empty()) {
        if part.starts_with(|c: char| c.is_ascii_digit()) {
            let digits = part.trim_end_matches(['s', 't', 'n', 'd', 'r', 'h']); // 1st, 2nd, 5th
            let number = match digits.len() {
                1 | 2 => digits.parse().map(DatePart::Number).ok(),
                4 => digits.parse().map(DatePart::Year).ok(),
                _ => None,
            };
            parts.push(number.unwrap_or(DatePart::Unreadable));
            continue;
        }
        // Any other word is passed over: a weekday, or the "of" in "5th of May".
        let begins_so = |names: &&[&str]| names.iter().any(|name| part.starts_with(name));
        if let Some(month) = MONTHS.iter().position(begins_so) {
            // Tuesday begins like March in French, Italian and Spanish.
            let is_tuesday = part.starts_with("mard") || part.starts_with("mart");
            if !is_tuesday {
                parts.push(DatePart::Month(month as i8 + 1));
            }
        }
    }
}

fn date_of(parts: &[DatePart], dotted: bool) -> Option<WrittenDate> {
    use DatePart::{Month, Number, Year};

    let year_of = |part| match part {
        Year(year) => Some(year),
        Number(year) => Some(2000 + i16::from(year)),
        _ => None,
    };
    let certain = |year, month, day| Date::new(year, month, day).map(WrittenDate::certain);
    match *parts {
        [Year(year), Month(month) | Number(month), Number(day)] => certain(year, month, day),
        [Number(day), Month(month), year] | [Month(month), Number(day), year] => {
            certain(year_of(year)?, month, day)
        }
        [Number(first), Number(second), year] => {
            let date = WrittenDate {
                day_first: Date::new(year_of(year)?, second, first),
                month_first: Date::new(year_of(year)?, first, second),
                dotted,
            };
            date.day_first.or(date.month_first).map(|_| date)
        }
        _ => None,
    }
}

/// A clock, and after it perhaps fractions of a second and a time zone.
fn time_of_day(text: &str) -> Option<Moment> {
    let mut moment = Moment::default();
    let mut text = text.trim();
    if let Some(at) = text.find(['+', '-']) {
        if !text[..at].contains(':') {
            return None;
        }
        let digits = text[at + 1..].replace(':', "");
        let (hours, minutes) = digits.split_at_checked(2.min(digits.len()))?;
        let minutes = if minutes.is_empty() { "0" } else { minutes };
        let (hours, minutes): (u8, u8) = (hours.parse().ok()?, minutes.parse().ok()?);
        let ahead = 60 * i64::from(hours) + i64::from(minutes);
        let sign = if text[at..].starts_with('-') { -1 } else { 1 };
        moment.offset = Some(Duration::from_minutes(sign * ahead));
        text = text[..at].trim_end();
    }
    for name in ["z", "utc", "gmt"] {
        if let Some(rest) = text.strip_suffix(name) {
            moment.offset.get_or_insert(Duration::ZERO);
            text = rest.trim_end();
        }
    }
    moment.is_universal = moment.offset == Some(Duration::ZERO);

    let whole_seconds = match text.split_once(['.', ',']) {
        Some((clock, rest)) if clock.matches(':').count() == 2 && clock.len() <= 8 => {
            let after_fraction = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            format!("{clock}{after_fraction}")
        }
        _ => text.to_owned(),
    };
    moment.clock = Some(whole_seconds.parse().ok()?);
    Some(moment)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_moment_is_read_in_every_spelling() {
        let spellings = [
            "2026-03-25 08:15",
            "2026-03-25T08:15:00",
            "2026-03-25T08:15:00.123Z",
            "2026-03-25T08:15:00+01:00",
            "2026-03-25 08:15:00 -0500",
            "2026/3/25 8:15",
            "20260325 0815",
            "25.03.2026 08.15",
            "25. 3. 2026, 8:15 Uhr",
            "25/03/26 8h15",
            "3/25/2026 8:15 AM",
            "3/25/2026 8:15:00 a.m.",
            "25-Mar-26 08:15",
            "Wed, 25 Mar 2026 08:15:00 GMT",
            "Wednesday, March 25th, 2026 at 8:15 am",
            "25. März 2026 08:15",
            "25 de marzo de 2026 8:15",
            "08:15 25/03/2026",
            "46106.34375",
        ];
        for text in spellings {
            let moment = read(text).unwrap_or_else(|| panic!("{text}"));
            let date = moment.date.unwrap_or_else(|| panic!("{text}"));
            let day = date.day_first.or(date.month_first);
            assert_eq!(day, Date::new(2026, 3, 25), "{text}");
            assert_eq!(moment.clock, Some(Clock::new(8, 15)), "{text}");
        }
    }

    #[test]
    fn a_date_alone_is_not_taken_for_a_time() {
        for text in ["2026-03-05", "05.03.26", "05-03-26", "5/3/26", "46086"] {
            let moment = read(text).unwrap_or_else(|| panic!("{text}"));
            assert_eq!(moment.clock, None, "{text}");
            assert_eq!(moment.date.unwrap().day_first, Date::new(2026, 3, 5));
        }
    }

    #[test]
    fn nonsense_is_no_moment() {
        for text in [
            "soon",
            "31/31/2026 8:00",
            "2026-02-30 8:00",
            "1774426500",
            "8:15+é",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
