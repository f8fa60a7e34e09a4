//! The boundaries of towns and postcodes, which an extract may hold whole or in pieces.

use super::geometry::are_parted;
use super::labels::names;
use super::records::{Area, Border};
use crate::Point;
use crate::osm::element::Tags;
use crate::osm::rings;

/// Boundaries of a lower `admin_level` are countries. Some cities, such as Vienna, have this one.
const WIDEST_LEVEL: u8 = 4;

/// A boundary as the extract gives it.
pub(super) struct Boundary {
    names: Vec<String>,
    level: Option<u8>,
    pub(super) ways: Vec<i64>,
    /// The nodes of those ways that the extract has.
    pub(super) lines: Vec<Vec<i64>>,
}

/// A boundary on the ground.
pub(super) struct Traced {
    pub(super) names: Vec<String>,
    /// Its `admin_level`; `None` for a postcode.
    pub(super) level: Option<u8>,
    pub(super) border: Border,
}

impl Boundary {
    /// `None` unless these are the tags of a boundary that addresses may name.
    pub(super) fn new(tags: Tags) -> Option<Self> {
        let (names, level) = match tags.get("boundary")? {
            "postal_code" => (vec![tags.get("postal_code")?.to_owned()], None),
            "administrative" => (names(tags), Some(tags.get("admin_level")?.parse().ok()?)),
            _ => return None,
        };
        let is_wanted = !names.is_empty() && level.is_none_or(|level| level >= WIDEST_LEVEL);
        is_wanted.then_some(Self {
            names,
            level,
            ways: Vec::new(),
            lines: Vec::new(),
        })
    }

    pub(super) fn traced(&self, point_of: impl Fn(&i64) -> Option<Point>) -> Traced {
        let mut is_whole = self.lines.len() >= self.ways.len().max(1);
        let mut lines = Vec::new();
        for chain in rings::join(self.lines.clone()) {
            let points: Vec<Option<Point>> = chain.iter().map(&point_of).collect();
            is_whole &= rings::is_ring(&chain) && !points.contains(&None);
            for piece in points.split(Option::is_none).filter(|it| it.len() >= 2) {
                lines.push(piece.iter().flatten().copied().collect());
            }
        }
        is_whole &= !lines.is_empty();
        Traced {
            names: self.names.clone(),
            level: self.level,
            border: Border { lines, is_whole },
        }
    }
}

impl Area {
    /// Whether `point` is within one of its whole borders.
    pub(super) fn encloses(&self, point: Point) -> bool {
        let mut whole = self.borders.iter().filter(|border| border.is_whole);
        whole.any(|border| rings::contains(&border.lines, point))
    }

    /// Whether its borders show that `point` is outside it.
    ///
    /// Pieces of a border enclose nothing, but they still part `point` from a centre.
    pub(super) fn shuts_out(&self, point: Point) -> bool {
        if self.centres.is_empty() {
            let are_whole = self.borders.iter().all(|border| border.is_whole);
            return !self.borders.is_empty() && are_whole && !self.encloses(point);
        }
        let is_parted_from = |centre: Point| {
            let mut borders = self.borders.iter();
            borders.any(|border| are_parted(&border.lines, centre, point))
        };
        !self.encloses(point) && self.centres.iter().all(|it| is_parted_from(it.point))
    }
}
