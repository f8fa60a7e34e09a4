//! The plan as GeoJSON: a point for each place and a line for each rep.

use acm_model::Point;
use anyhow::{Context, Result};
use geojson::{Feature, FeatureCollection, Geometry};
use serde::Serialize;

use super::Report;
use super::json::{Notes, Trip};

#[derive(Serialize)]
struct Place<'a> {
    role: &'static str,
    name: &'a str,
    approximate: bool,
    /// Why a customer is unserved or a rep left out.
    reason: Option<&'a str>,
    notes: Notes<'a>,
}

pub(super) fn plan(report: &Report) -> Result<Vec<u8>> {
    let city =
        report.day.city.as_ref().context(
            "GeoJSON needs coordinates, and a roads table has none; choose another format",
        )?;
    let reasons = report
        .unserved
        .iter()
        .chain(&report.left_out)
        .map(|(who, reason)| (who.key(), reason.as_str()));
    let reasons = std::collections::HashMap::<_, _>::from_iter(reasons);

    let mut features = Vec::new();
    for who in report.parties() {
        let Some(point) = who.point() else { continue };
        let place = Place {
            role: who.role,
            name: who.name(),
            approximate: who.approximate(),
            reason: reasons.get(&who.key()).copied(),
            notes: Notes(who),
        };
        features.push(feature(Geometry::new_point(position(point)), &place)?);
    }
    for (row, drive) in report.rows.iter().zip(report.drives(city)?) {
        // A line needs two positions, even for a rep who lives at the office.
        let points = drive.route.iter().cycle().take(drive.route.len().max(2));
        features.push(feature(
            Geometry::new_line_string(points.map(|&point| position(point))),
            &Trip::new(row),
        )?);
    }
    let mut bytes = serde_json::to_vec(&FeatureCollection::from_iter(features))?;
    bytes.push(b'\n');
    Ok(bytes)
}

fn position(point: Point) -> [f64; 2] {
    [point.lon(), point.lat()]
}

fn feature(geometry: Geometry, properties: &impl Serialize) -> Result<Feature> {
    Ok(Feature {
        properties: Some(serde_json::from_value(serde_json::to_value(properties)?)?),
        ..Feature::from(geometry)
    })
}
