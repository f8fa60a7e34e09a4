//! The options of a day as they are typed, in the settings file and on the command line.

use acm_assign::Objective;
use acm_model::{Date, Duration, limits};

use super::document::Entry;
use crate::day::{DayOptions, today};

/// The keys above the first table.
pub(super) const KEYS: [&str; 14] = [
    "map",
    "date",
    "start",
    "traffic",
    "speeds",
    "closed",
    "without",
    "carries",
    "effort",
    "objective",
    "snap_limit",
    "change_cost",
    "slip_notes",
    "table",
];

/// Sets the option that `entry` names.
pub(super) fn take(entry: &Entry, options: &mut DayOptions) {
    const COUNT: &str = "give a whole number such as 2";
    match entry.key {
        "date" => options.date = entry.parse(date),
        "start" => options.start = entry.parse(str::parse),
        "traffic" => {
            if let Some(traffic) = entry.parse(traffic) {
                traffic.set_in(options);
            }
        }
        "closed" => options.closed = entry.texts(),
        "without" => options.without = entry.texts(),
        "carries" => options.carries = entry.parse(|text| text.parse().map_err(|_| COUNT)),
        "effort" => options.effort = entry.parse(|text| text.parse().map_err(|_| COUNT)),
        "objective" => {
            options.objective =
                entry.choice(&[("average", Objective::Average), ("fair", Objective::Fair)]);
        }
        "snap_limit" => options.snap_limit = entry.parse(metres),
        "change_cost" => options.change_cost = entry.parse(minutes),
        "slip_notes" => options.slip_notes = Some(entry.texts()),
        _ => entry.refuse_key(&KEYS),
    }
}

/// The value of `--traffic`.
#[derive(Clone, Copy, Debug)]
pub enum Traffic {
    /// The built-in times of a dense city.
    City,
    /// A factor on every driving time.
    Factor(f64),
}

impl Traffic {
    /// Either kind takes the place of the other, if that comes from a saved plan or the settings.
    pub fn set_in(self, options: &mut DayOptions) {
        options.city_traffic = Some(matches!(self, Self::City));
        options.traffic = Some(match self {
            Self::City => 1.0,
            Self::Factor(factor) => factor,
        });
    }
}

fn number(text: &str) -> Option<f64> {
    let number: f64 = text.trim().replace(',', ".").parse().ok()?;
    (number.is_finite() && number >= 0.0).then_some(number)
}

/// Reads a span of time.
pub fn minutes(text: &str) -> Result<Duration, String> {
    match number(text).and_then(Duration::from_minutes_f64) {
        Some(time) if time <= limits::STEP => Ok(time),
        _ => Err(format!(
            "give a number of minutes from 0 to {}",
            limits::STEP.minutes()
        )),
    }
}

/// Reads a distance.
pub fn metres(text: &str) -> Result<f64, &'static str> {
    // In so many metres, a comma is more likely a thousands mark.
    number(text)
        .filter(|_| !text.contains(','))
        .ok_or("give a number of metres from 0 up, without a comma")
}

/// Reads `city` or a factor.
pub fn traffic(text: &str) -> Result<Traffic, &'static str> {
    match number(text) {
        Some(factor) if factor > 0.0 && factor <= 100.0 => Ok(Traffic::Factor(factor)),
        _ if text.trim().eq_ignore_ascii_case("city") => Ok(Traffic::City),
        _ => Err("give a factor above 0 and up to 100, such as 1.8, or `city`"),
    }
}

/// Reads a date, `today` or `tomorrow`.
pub fn date(text: &str) -> Result<Date, String> {
    match text.trim().to_lowercase().as_str() {
        "today" => Ok(today()),
        "tomorrow" => today()
            .plus_days(1)
            .ok_or_else(|| "the calendar ends".into()),
        _ => text
            .parse()
            .map_err(|cause| format!("{cause}, or as `today` or `tomorrow`")),
    }
}
