//! Puts the ends of drives on the streets: addresses to points, then points to positions.

use std::collections::{BTreeSet, HashMap};

use acm_model::tables::LogEntry;
use acm_model::traffic::{Drive, Junk};
use acm_model::{Place, Point};
use acm_routing::{Locator, Position};
use anyhow::Result;
use rayon::prelude::*;

use crate::map::PreparedMap;

/// The addresses of a logbook that the map knows.
pub(super) struct Houses<'a>(HashMap<&'a str, House>);

struct House {
    point: Point,
    street: String,
}

/// One end of a drive.
#[derive(Clone, Copy)]
pub(super) struct End<'a> {
    pub(super) point: Point,
    /// The street to prefer, which an address gives.
    street: Option<&'a str>,
}

impl<'a> Houses<'a> {
    /// Looks each address up once, however many drives have it.
    pub(super) fn find(map: &PreparedMap, entries: &'a [LogEntry]) -> Result<Self> {
        let mut typed = BTreeSet::new();
        for drive in entries.iter().flat_map(|entry| &entry.drive) {
            for place in [&drive.from, &drive.to] {
                if let Place::Address(address) = place {
                    typed.insert(address.as_str());
                }
            }
        }
        if typed.is_empty() {
            return Ok(Self(HashMap::new()));
        }
        let typed: Vec<&str> = typed.into_iter().collect();
        map.with_addresses(|book| {
            let houses = typed.par_iter().filter_map(|&address| {
                let found = book.find(address).ok()?;
                let (point, street) = (found.point, found.street.to_string());
                Some((address, House { point, street }))
            });
            Self(houses.collect())
        })
    }

    /// The row's drive between points.
    pub(super) fn drive(&self, entry: &LogEntry) -> Result<Drive<End<'_>>, Junk> {
        let drive = entry.drive.as_ref().map_err(|&junk| junk)?;
        Ok(drive.between(self.end(&drive.from)?, self.end(&drive.to)?))
    }

    fn end(&self, place: &Place) -> Result<End<'_>, Junk> {
        match place {
            &Place::Point(point) => Ok(End {
                point,
                street: None,
            }),
            Place::Address(address) => {
                let house = self.0.get(address.as_str()).ok_or(Junk::UnknownAddress)?;
                Ok(End {
                    point: house.point,
                    street: Some(&house.street),
                })
            }
            _ => Err(Junk::NoPlace),
        }
    }
}

/// The drive between the positions that a plan would give its ends.
pub(super) fn on_streets(
    drive: &Drive<End>,
    locator: &Locator,
    snap_limit: f64,
) -> Result<Drive<Position>, Junk> {
    let locate = |end: End| {
        let position = locator.locate(end.point, end.street, snap_limit);
        position.map_err(|_| Junk::OffTheMap)
    };
    Ok(drive.between(locate(drive.from)?, locate(drive.to)?))
}
