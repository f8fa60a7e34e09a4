//! What acm decided, exactly: the fields `settings` and `schedule` of a plan in JSON.
//!
//! A workbook has that JSON on a hidden sheet, which an edit of the plan's rows cannot reach.

use serde_json::Value;

use super::numbers::number;
use super::settings::PlanSettings;
use super::trip::{SavedPickup, SavedTimes, SavedTrip};
use crate::{Clock, Duration, Point, Visit};

/// The name of the hidden sheet that holds a workbook's record.
#[doc(hidden)]
pub const RECORD_SHEET: &str = "acm record";

/// Stands at both ends of a cell of the record, since blanks there would be trimmed.
const FENCE: char = '|';
/// Excel takes 32,767 units of UTF-16 in a cell, and a character can need two.
const CHARACTERS_IN_A_CELL: usize = 16_000;
/// No plan reaches this far past midnight, and sums of such times cannot overflow.
const MOST_SECONDS: f64 = 1e12;

#[derive(Default)]
pub(super) struct Record {
    pub(super) settings: Option<PlanSettings>,
    pub(super) speeds: Option<String>,
    pub(super) trips: Vec<SavedTrip>,
}

/// Cuts a record's JSON into the cells of the first column of [`RECORD_SHEET`].
#[doc(hidden)]
pub fn record_cells(json: &str) -> Vec<String> {
    let characters: Vec<char> = json.chars().collect();
    let mut cells = Vec::new();
    for piece in characters.chunks(CHARACTERS_IN_A_CELL) {
        let piece: String = piece.iter().collect();
        cells.push(format!("{FENCE}{piece}{FENCE}"));
    }
    cells
}

impl Record {
    /// Reads what [`record_cells`] gave. An error is the cause, for a message.
    pub(super) fn from_cells<'a>(cells: impl Iterator<Item = &'a str>) -> Result<Self, String> {
        let mut text = String::new();
        for cell in cells {
            let piece = cell
                .strip_prefix(FENCE)
                .and_then(|it| it.strip_suffix(FENCE));
            text.push_str(piece.ok_or("a cell was changed")?);
        }
        let json = serde_json::from_str(&text).map_err(|_| "a cell was changed or is missing")?;
        Self::from_json(&json)
    }

    /// Reads the record's fields of `plan`, as far as it has them.
    pub(super) fn from_json(plan: &Value) -> Result<Self, String> {
        let mut record = Self::default();
        if !plan["settings"].is_null() {
            record.settings = Some(PlanSettings::from_json(&plan["settings"])?);
        }
        record.speeds = plan["speeds"].as_str().map(str::to_owned);
        for (at, json) in plan["schedule"]
            .as_array()
            .into_iter()
            .flatten()
            .enumerate()
        {
            let damaged = || format!("item {} of `schedule` is not as acm wrote it", at + 1);
            record.trips.push(trip(json).ok_or_else(damaged)?);
        }
        Ok(record)
    }
}

fn trip(json: &Value) -> Option<SavedTrip> {
    let mut customers = json["stops"].as_array()?.as_slice();
    let mut station = None;
    // The last stop is the station's.
    if let Some((last, others)) = customers.split_last() {
        station = Some(last);
        customers = others;
    }
    let mut pickups = Vec::new();
    let mut collects = Vec::new();
    for stop in customers {
        pickups.push(SavedPickup {
            customer: stop["name"].as_str()?.to_owned(),
            station: Some(station?["name"].as_str()?.to_owned()),
            point: point(stop),
        });
        collects.push(visit(stop)?);
    }
    let times = SavedTimes {
        collects,
        drop: match station {
            Some(stop) => Some(visit(stop)?),
            None => None,
        },
        arrives: clock(&json["arrives"])?,
        direct: span(&json["direct"])?,
        exact: true,
    };
    Some(SavedTrip {
        rep: json["rep"].as_str()?.to_owned(),
        from_office: json["start"] == "office",
        leaves: Some(clock(&json["leaves"])?),
        pickups,
        times: Some(times),
    })
}

fn visit(stop: &Value) -> Option<Visit> {
    Some(Visit {
        arrives: clock(&stop["arrives"])?,
        begins: clock(&stop["begins"])?,
        ends: clock(&stop["ends"])?,
    })
}

fn point(stop: &Value) -> Option<Point> {
    Point::new(number(&stop["lat"])?, number(&stop["lon"])?)
}

/// From seconds since midnight.
fn clock(seconds: &Value) -> Option<Clock> {
    Some(Clock::new(0, 0) + span(seconds)?)
}

pub(super) fn span(seconds: &Value) -> Option<Duration> {
    let seconds = number(seconds).filter(|it| (0.0..MOST_SECONDS).contains(it))?;
    Duration::from_minutes_f64(seconds / 60.0)
}
