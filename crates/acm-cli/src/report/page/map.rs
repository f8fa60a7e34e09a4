//! What the page's script draws. `templates/script/map/picture.js` describes the same fields.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use serde::Serialize;

use super::plane::Plane;
use super::streets::Streets;
use crate::day::City;
use crate::report::{Report, Who};

/// A place this many metres from its road looks as if no route reached it.
const OFF_ROAD: f64 = 50.0;

#[derive(Serialize)]
pub(super) struct Map<'a> {
    streets: Streets<'a>,
    places: Vec<Place<'a>>,
    /// In the order of the report's rows.
    trips: Vec<Trip>,
    /// The position in `places` of each role and name.
    #[serde(skip)]
    positions: HashMap<(&'static str, &'a str), usize>,
}

#[derive(Serialize)]
struct Place<'a> {
    /// A role, or `unserved`.
    kind: &'static str,
    name: &'a str,
    at: Vec<i32>,
    /// Where its routes begin or end, if that is far off.
    #[serde(skip_serializing_if = "Option::is_none")]
    road: Option<Vec<i32>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    approximate: bool,
}

#[derive(Serialize)]
struct Trip {
    /// Positions in `places`, from home to office.
    stops: Vec<usize>,
    route: Vec<i32>,
    direct: Vec<i32>,
}

impl<'a> Map<'a> {
    /// `None` if nobody is on a road.
    pub(super) fn new(report: &Report<'a>, city: &'a City) -> Result<Option<Self>> {
        let (parties, drives) = (report.parties(), report.drives(city)?);
        // A place that is on no road may be on another continent, and must not stretch the map.
        let placed = parties
            .iter()
            .filter(|who| who.unplaced().is_none())
            .filter_map(Who::point);
        let driven = drives
            .iter()
            .flat_map(|drive| drive.route.iter().chain(&drive.direct))
            .copied();
        let Some(plane) = Plane::around(placed.chain(driven)) else {
            return Ok(None);
        };

        let unserved: HashSet<_> = report.unserved.iter().map(|(who, _)| who.key()).collect();
        let (mut places, mut positions) = (Vec::new(), HashMap::new());
        for who in &parties {
            let Some(point) = who.point().filter(|&it| plane.shows(&[it])) else {
                continue;
            };
            let kind = if unserved.contains(&who.key()) {
                "unserved"
            } else {
                who.role
            };
            positions.insert(who.key(), places.len());
            let far = who
                .placement
                .and_then(|it| it.position.as_ref().ok())
                .filter(|it| it.metres > OFF_ROAD);
            let (at, road) = (
                plane.steps(&[point]),
                far.map(|it| plane.steps(&[it.point])),
            );
            places.push(Place {
                kind,
                name: who.name(),
                at,
                road,
                approximate: who.approximate(),
            });
        }
        let trips = report.rows.iter().zip(drives).map(|(row, drive)| Trip {
            stops: row
                .calls()
                .filter_map(|who| positions.get(&who.key()).copied())
                .collect(),
            route: plane.steps(&drive.route),
            direct: plane.steps(&drive.direct),
        });
        Ok(Some(Self {
            streets: Streets::new(city.router.map(), &plane),
            places,
            trips: trips.collect(),
            positions,
        }))
    }

    pub(super) fn position(&self, who: &Who<'a>) -> Option<usize> {
        self.positions.get(&who.key()).copied()
    }

    pub(super) fn has_estimates(&self) -> bool {
        self.places.iter().any(|place| place.approximate)
    }
}
