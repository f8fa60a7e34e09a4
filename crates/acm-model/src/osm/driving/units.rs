//! Sizes, weights, speeds and durations, in the units and forms that mappers write.

/// The names of units, each with its size in the first.
pub(super) type Units = &'static [(&'static [&'static str], f64)];

const FOOT: f64 = 0.3048;
const INCH: f64 = FOOT / 12.0;
const POUND: f64 = 0.000_453_592;
pub(super) const KM_PER_MILE: f64 = 1.609;

pub(super) const COUNT: Units = &[(&[""], 1.0)];
pub(super) const METRES: Units = &[
    (&["", "m", "meter", "meters", "metre", "metres"], 1.0),
    (&["cm"], 0.01),
    (&["mm"], 0.001),
    (&["'", "\u{2032}", "\u{2019}", "ft", "foot", "feet"], FOOT),
    (
        &["\"", "''", "\u{2033}", "\u{201d}", "in", "inch", "inches"],
        INCH,
    ),
];
pub(super) const TONNES: Units = &[
    (&["", "t", "tonne", "tonnes", "ton", "tons"], 1.0),
    (&["kg"], 0.001),
    (&["lb", "lbs"], POUND),
    (&["cwt"], 112.0 * POUND),
    (&["st"], 2000.0 * POUND),
    (&["lt"], 2240.0 * POUND),
];
pub(super) const KMH: Units = &[
    (&["", "km/h", "kmh", "kph", "kmph"], 1.0),
    (&["mph"], KM_PER_MILE),
    (&["knots", "kn"], 1.852),
];
const SECONDS: Units = &[
    (&["s", "sec", "second", "seconds"], 1.0),
    (&["", "m", "min", "mins", "minute", "minutes"], 60.0),
    (&["h", "hr", "hrs", "hour", "hours"], 3600.0),
    (&["d", "day", "days"], 86_400.0),
];

/// The sum of the terms in a text such as `1,8`, `3000 lbs` or `6' 6"`.
pub(super) fn amount(text: &str, units: Units) -> Option<f64> {
    let is_in_number = |it: char| it.is_ascii_digit() || it == '.' || it == ',';
    let (mut rest, mut sum, mut previous_size) = (text.trim(), None, None);
    while !rest.is_empty() {
        let (digits, after) =
            rest.split_at(rest.find(|it| !is_in_number(it)).unwrap_or(rest.len()));
        let name_length = after.find(|it: char| it.is_ascii_digit());
        let (name, after) = after.split_at(name_length.unwrap_or(after.len()));
        let name = name.trim_matches([' ', '.', '\u{a0}']);
        let size = match (name, previous_size) {
            ("", Some(FOOT)) => INCH,
            ("", Some(_)) if units != SECONDS => return None,
            _ => size_of(name, units)?,
        };
        // Nobody writes thousandths of a kilogram, so there a comma parts the thousands.
        let has_thousands = size <= 0.001 && digits.split(',').skip(1).all(|it| it.len() == 3);
        let number = digits.replace(',', if has_thousands { "" } else { "." });
        *sum.get_or_insert(0.0) += number.parse::<f64>().ok()? * size;
        (rest, previous_size) = (after, Some(size));
    }
    sum.filter(|sum: &f64| sum.is_finite())
}

fn size_of(name: &str, units: Units) -> Option<f64> {
    for &(names, size) in units {
        if names.iter().any(|it| it.eq_ignore_ascii_case(name)) {
            return Some(size);
        }
    }
    None
}

/// The least of a list such as `30; 70`, of the items that can be read.
pub(super) fn least(list: &str, read: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let items = list.split([';', '|']).map(str::trim);
    items.filter_map(read).min_by(f64::total_cmp)
}

/// In seconds, from `mm`, `hh:mm`, `hh:mm:ss`, `1 h 30 min` or ISO 8601's `P0DT1H30M`.
pub(super) fn duration(text: &str) -> Option<f64> {
    let text = text.trim();
    if let Some(period) = text.strip_prefix('P') {
        // Before the `T`, an `M` counts months.
        let (days, time) = period.split_once('T').unwrap_or((period, ""));
        let days = days.trim_start_matches("0Y").trim_start_matches("0M");
        return amount(&format!("{days}{time}"), SECONDS).filter(|_| !days.contains('M'));
    }
    if !text.contains(':') {
        return amount(text, SECONDS);
    }
    let parts = text.split(':').map(|part| amount(part, COUNT));
    match parts.collect::<Option<Vec<f64>>>()?[..] {
        [hours, minutes] => Some(hours * 3600.0 + minutes * 60.0),
        [hours, minutes, seconds] => Some(hours * 3600.0 + minutes * 60.0 + seconds),
        _ => None,
    }
}
