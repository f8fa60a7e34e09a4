//! One row of a logbook as a drive.

use super::moment::{self, Moment};
use super::took;
use crate::pasted::{self, Axis};
use crate::tables::columns::Column;
use crate::tables::dates::DateOrder;
use crate::tables::table::{Record, Table};
use crate::tables::values;
use crate::tables::wording::quoted;
use crate::traffic::{Drive, Junk};
use crate::{Clock, Date, Duration, Finding, Place, Point};

const DAY: Duration = Duration::from_minutes(24 * 60);

/// The columns that say where one end of a drive is.
pub(super) struct End {
    pub(super) lat: Column,
    pub(super) lon: Column,
    pub(super) address: Column,
}

pub(super) const ENDS: [End; 2] = [
    End {
        lat: Column::FromLat,
        lon: Column::FromLon,
        address: Column::Origin,
    },
    End {
        lat: Column::ToLat,
        lon: Column::ToLon,
        address: Column::Destination,
    },
];

/// Why a row gives no drive.
pub(super) enum Fault {
    Lacks(Junk),
    Unreadable(Finding),
}

/// Reads the rows of one table.
pub(super) struct RowReader<'a> {
    pub(super) table: &'a Table,
    pub(super) order: DateOrder,
}

impl RowReader<'_> {
    pub(super) fn drive(&self, record: &Record) -> Result<Drive<Place>, Fault> {
        let left = moment_in(record, Column::Left)?;
        let date = match self.date(record, Column::Left, left)? {
            Some(date) => Some(date),
            None => self.date(record, Column::Date, moment_in(record, Column::Date)?)?,
        };
        let (Some(date), Some(clock)) = (date, left.clock) else {
            return Err(Fault::Lacks(Junk::NoTime));
        };
        let took = match self.stated_time(record)? {
            Some(took) => took,
            None => self.time_until_arrival(record, date, clock, left.offset)?,
        };
        if took <= Duration::ZERO {
            return Err(Fault::Lacks(Junk::NoTime));
        }
        let (from, to) = (place(record, &ENDS[0])?, place(record, &ENDS[1])?);
        Ok(Drive::new(from, to, date, clock, took))
    }

    /// The date of a moment that was read from `column`.
    fn date(&self, record: &Record, column: Column, moment: Moment) -> Result<Option<Date>, Fault> {
        let Some(written) = moment.date else {
            return Ok(None);
        };
        let cause = "has its day and month in another order than the other rows";
        let date = written.resolve(Some(self.order));
        date.map(Some)
            .ok_or_else(|| unreadable(record, column, cause))
    }

    fn stated_time(&self, record: &Record) -> Result<Option<Duration>, Fault> {
        for (column, unit) in [
            (Column::Seconds, took::SECOND),
            (Column::Took, took::MINUTE),
        ] {
            if let Some(text) = record.text(column) {
                let named = self.table.header_of(column).and_then(took::unit_of_header);
                let cause = "is not a length of time, such as 12 or 00:12:30";
                let took = took::read(text, named.unwrap_or(unit));
                return took
                    .map(Some)
                    .ok_or_else(|| unreadable(record, column, cause));
            }
        }
        Ok(None)
    }

    fn time_until_arrival(
        &self,
        record: &Record,
        date: Date,
        left: Clock,
        offset: Option<Duration>,
    ) -> Result<Duration, Fault> {
        let arrived = moment_in(record, Column::Arrived)?;
        let mut took = arrived.clock.ok_or(Fault::Lacks(Junk::NoTime))? - left;
        if let (Some(before), Some(after)) = (offset, arrived.offset) {
            took = took + before - after;
        }
        match self.date(record, Column::Arrived, arrived)? {
            None if took < Duration::ZERO => Ok(took + DAY),
            None => Ok(took),
            Some(day) if day == date => Ok(took),
            Some(day) if Some(day) == date.plus_days(1) => Ok(took + DAY),
            Some(day) if day < date => Err(Fault::Lacks(Junk::NoTime)),
            Some(_) => Err(Fault::Lacks(Junk::LongStop)),
        }
    }
}

/// An empty cell gives a moment with neither date nor time.
pub(super) fn moment_in(record: &Record, column: Column) -> Result<Moment, Fault> {
    let Some(text) = record.text(column) else {
        return Ok(Moment::default());
    };
    let cause = "is not a date and time; write it like 2026-12-22 08:15";
    moment::read(text).ok_or_else(|| unreadable(record, column, cause))
}

/// Coordinates win over an address, also those that were pasted into it.
fn place(record: &Record, end: &End) -> Result<Place, Fault> {
    let lat = degrees(record, end.lat, Axis::Latitude)?;
    let lon = degrees(record, end.lon, Axis::Longitude)?;
    if let (Some(lat), Some(lon)) = (lat, lon) {
        let point = Point::new(lat, lon).ok_or(Fault::Lacks(Junk::OffTheMap))?;
        return Ok(Place::Point(point));
    }
    let text = record.text(end.address);
    let text = text.ok_or(Fault::Lacks(Junk::NoPlace))?;
    Ok(match pasted::read(text).map(|pasted| pasted.point) {
        Some(Ok(point)) => Place::Point(point),
        _ => Place::Address(text.to_owned()),
    })
}

fn degrees(record: &Record, column: Column, axis: Axis) -> Result<Option<f64>, Fault> {
    let Some(text) = record.text(column) else {
        return Ok(None);
    };
    let degrees = values::decimal(text).or_else(|| pasted::read_angle(text, axis)?.ok());
    let cause = "is not a number of degrees, such as 45.4642";
    degrees
        .map(Some)
        .ok_or_else(|| unreadable(record, column, cause))
}

fn unreadable(record: &Record, column: Column, cause: &str) -> Fault {
    let text = quoted(record.text(column).unwrap_or_default());
    Fault::Unreadable(record.says(column, format!("{text} {cause}")))
}
