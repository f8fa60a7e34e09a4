//! Mends the common slips in days and hours, so that the strict syntax of `opening_hours` fits.

/// Words that are understood by their first three letters or more, and how the syntax has them.
const NAMES: &[(&str, &str)] = &[
    ("monday", "Mo"),
    ("tuesday", "Tu"),
    ("wednesday", "We"),
    ("thursday", "Th"),
    ("friday", "Fr"),
    ("saturday", "Sa"),
    ("sunday", "Su"),
    ("january", "Jan"),
    ("february", "Feb"),
    ("march", "Mar"),
    ("april", "Apr"),
    ("june", "Jun"),
    ("july", "Jul"),
    ("august", "Aug"),
    ("september", "Sep"),
    ("october", "Oct"),
    ("november", "Nov"),
    ("december", "Dec"),
];
/// Texts that stand for others. Seasons are those of the north.
const PHRASES: &[(&str, &str)] = &[
    ("winter", "Dec-Mar"),
    ("summer", "Jun-Aug"),
    ("weekdays", "Mo-Fr"),
    ("weekends", "Sa-Su"),
    ("24h", "00:00-24:00"),
    ("24 h", "00:00-24:00"),
    ("\u{2013}", "-"),
    (" -", "-"),
    ("- ", "-"),
    (" ,", ","),
    (", ", ","),
];
const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

/// Rewrites `Monday-Fri 7.30 - 9:00:00`, `7-9` and `2026-12-22` as the syntax has them.
pub(super) fn mended(text: &str) -> String {
    let mut text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (phrase, meaning) in PHRASES {
        text = text.replace(phrase, meaning);
    }
    let has_dates = text.split(|it: char| !it.is_alphabetic()).any(is_month);
    let is_in_word = |it: char| it.is_alphanumeric() || it == ':' || it == '.';
    let (mut mended, mut rest) = (String::new(), text.as_str());
    while let Some(first) = rest.chars().next() {
        let iso_date = rest.get(..10).and_then(|it| it.parse::<crate::Date>().ok());
        let length = match (iso_date, rest.find(|it| !is_in_word(it))) {
            (Some(date), _) => {
                let month = MONTHS[date.month() as usize - 1];
                mended += &format!("{} {month} {:02}", date.year(), date.day());
                10
            }
            (None, Some(0)) => {
                mended.push(first);
                // Only after an hour does a comma take a space, and may start a new rule.
                if first == ',' && ends_with_clock(&mended[..mended.len() - 1]) {
                    mended.push(' ');
                }
                first.len_utf8()
            }
            (None, length) => {
                let word = &rest[..length.unwrap_or(rest.len())];
                let clock = clock(word, has_dates);
                mended += clock.as_deref().or(name(word)).unwrap_or(word);
                word.len()
            }
        };
        rest = &rest[length..];
    }
    mended
}

fn ends_with_clock(text: &str) -> bool {
    matches!(text.as_bytes(), [.., b':', _, _])
}

fn is_month(word: &str) -> bool {
    let short = name(word).unwrap_or(word);
    MONTHS.iter().any(|month| month.eq_ignore_ascii_case(short))
}

fn name(word: &str) -> Option<&'static str> {
    let word = word.trim_end_matches(['.', ':']).to_lowercase();
    let (_, short) = NAMES.iter().find(|(full, _)| full.starts_with(&word))?;
    (word.len() >= 3).then_some(short)
}

/// Beside a month, a bare number is a day and not an hour.
fn clock(word: &str, has_dates: bool) -> Option<String> {
    let mut parts = word.trim_end_matches('h').split([':', '.', 'h']);
    let hour = parts.next()?.parse::<u8>().ok()?;
    let minute = match parts.next() {
        Some(minute) => minute.parse::<u8>().ok()?,
        None if has_dates => return None,
        None => 0,
    };
    Some(format!("{hour:02}:{minute:02}"))
}
