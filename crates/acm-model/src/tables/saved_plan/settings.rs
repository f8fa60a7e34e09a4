//! The options that a plan was made with.

use serde_json::{Value, json};

use super::clock_text;
use super::numbers::{count, number};
use crate::{Clock, Date, Duration, limits};

/// The options that a plan was made with. It is the field `settings` of a plan in JSON.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlanSettings {
    /// The day that was planned; any working day, if `None`.
    pub date: Option<Date>,
    /// When reps leave who have no time of their own; 08:00.
    pub start: Clock,
    /// What every driving time is multiplied by; 1.
    pub traffic: f64,
    /// Whether the built-in times of a dense city were used.
    pub city_traffic: bool,
    /// The path of the file of learned speeds. A workbook has only the file's name.
    pub speeds: Option<String>,
    /// The streets and points that were closed, as they were typed.
    pub closed: Vec<String>,
    /// How many customers a rep may visit who has no `carries` of their own; 1.
    pub carries: u8,
    /// How many steps a proof could take; the planner's default, if `None`.
    pub effort: Option<u32>,
    /// Whether the smallest worst detour came before the earliest average arrival.
    pub fair: bool,
    /// How many metres a place may be from a road; 500.
    pub snap_limit: f64,
    /// The cost of each customer who loses the rep of an earlier plan; 5 minutes.
    pub change_cost: Duration,
    /// Those who were left out, each with their role, as in `rep:Ana`.
    pub without: Vec<String>,
    /// The time at which a morning that had begun was planned again.
    pub now: Option<Clock>,
    /// The first and the last moment at which the roads' timed rules counted.
    pub hours: Option<[Clock; 2]>,
}

impl Default for PlanSettings {
    fn default() -> Self {
        Self {
            date: None,
            start: Clock::START,
            traffic: 1.0,
            city_traffic: false,
            speeds: None,
            closed: Vec::new(),
            carries: 1,
            effort: None,
            fair: false,
            snap_limit: 500.0,
            change_cost: Duration::from_minutes(5),
            without: Vec::new(),
            now: None,
            hours: None,
        }
    }
}

impl PlanSettings {
    /// The name and value of each field in JSON, in the order in which they are written.
    #[doc(hidden)]
    pub fn fields(&self) -> [(&'static str, Value); 14] {
        let objective = if self.fair { "fair" } else { "average" };
        let hours = self.hours.map(|span| span.map(clock_text::write));
        [
            ("date", json!(self.date.map(|date| date.to_string()))),
            ("start", json!(clock_text::write(self.start))),
            ("traffic", json!(self.traffic)),
            ("city_traffic", json!(self.city_traffic)),
            ("speeds", json!(self.speeds)),
            ("closed", json!(self.closed)),
            ("carries", json!(self.carries)),
            ("effort", json!(self.effort)),
            ("objective", json!(objective)),
            ("snap_limit", json!(self.snap_limit)),
            ("change_cost", json!(self.change_cost.minutes())),
            ("without", json!(self.without)),
            ("now", json!(self.now.map(clock_text::write))),
            ("hours", json!(hours)),
        ]
    }

    /// Reads what [`Self::fields`] wrote. A field that is missing or null keeps its default.
    pub(super) fn from_json(json: &Value) -> Result<Self, String> {
        let fields = json.as_object().ok_or("`settings` must be an object")?;
        let mut settings = Self::default();
        for (name, value) in fields {
            if !value.is_null() && settings.set(name, value).is_none() {
                return Err(format!("the setting `{name}` cannot be {value}"));
            }
        }
        Ok(settings)
    }

    /// `None` if the value does not suit the field.
    fn set(&mut self, name: &str, value: &Value) -> Option<()> {
        match name {
            "date" => self.date = Some(value.as_str()?.parse().ok()?),
            "start" => self.start = clock(value)?,
            "traffic" => self.traffic = number(value).filter(|&factor| factor > 0.0)?,
            "city_traffic" => self.city_traffic = value.as_bool()?,
            "speeds" => self.speeds = Some(value.as_str()?.to_owned()),
            "closed" => self.closed = texts(value)?,
            "carries" => self.carries = count(value)?,
            "effort" => self.effort = Some(count(value)?),
            "objective" => {
                self.fair = match value.as_str()? {
                    "fair" => true,
                    "average" => false,
                    _ => return None,
                }
            }
            "snap_limit" => self.snap_limit = number(value).filter(|&metres| metres >= 0.0)?,
            "change_cost" => {
                self.change_cost = Duration::from_minutes_f64(number(value)?)
                    .filter(|cost| (Duration::ZERO..=limits::STEP).contains(cost))?;
            }
            "without" => self.without = texts(value)?,
            "now" => self.now = Some(clock(value)?),
            "hours" => self.hours = Some([clock(&value[0])?, clock(&value[1])?]),
            // A later release may add fields.
            _ => {}
        }
        Some(())
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for PlanSettings {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.fields())
    }
}

fn clock(value: &Value) -> Option<Clock> {
    clock_text::read(value.as_str()?)
}

fn texts(value: &Value) -> Option<Vec<String>> {
    let items = value.as_array()?.iter();
    items.map(|item| Some(item.as_str()?.to_owned())).collect()
}
