//! Which town an entry lies in. Many houses do not say, so nearness has to stand in for it.

use std::collections::{BTreeMap, BTreeSet};

use super::{AddressBook, Area, Centre, Entry};
use crate::Point;

/// A house that names no town is taken to share that of a house within so many metres.
const SHARED_WITHIN: f64 = 300.0;
/// The villages that belong to a place lie within so many times its reach.
const OUTSKIRTS: f64 = 3.0;

/// How well a street or a house agrees with a town or a postcode, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Named,
    Near,
    Doubtful,
    Elsewhere,
}

impl Area {
    pub(super) fn is_postcode(&self) -> bool {
        self.centres.is_empty() && !self.is_town && self.name.contains(|c: char| c.is_ascii_digit())
    }

    /// How far `group` is from the nearest sign of this area.
    pub(super) fn metres_to(&self, group: &[&Entry]) -> f64 {
        nearest(
            group,
            self.centres
                .iter()
                .map(|centre| &centre.point)
                .chain(&self.houses),
        )
    }
}

impl Centre {
    /// How far off `point` is, as a share of the reach.
    fn remoteness(&self, point: Point) -> f64 {
        self.point.metres_to(point) / self.reach
    }
}

fn nearest<'a>(group: &[&Entry], points: impl Iterator<Item = &'a Point>) -> f64 {
    let plane = group[0].point.plane();
    // Fifty points of a street tell well enough where it is.
    let group = Vec::from_iter(
        group
            .iter()
            .step_by(group.len().div_ceil(50))
            .map(|entry| plane(entry.point)),
    );
    let squares = points.map(|&point| plane(point)).flat_map(|[x, y]| {
        group
            .iter()
            .map(move |[u, v]| (x - u).powi(2) + (y - v).powi(2))
    });
    squares.fold(f64::INFINITY, f64::min).sqrt()
}

impl AddressBook {
    pub(super) fn fit(&self, group: &[&Entry], area: &Area) -> Fit {
        if group
            .iter()
            .flat_map(|entry| entry.areas)
            .any(|named| area.spellings.contains(&named))
        {
            return Fit::Named;
        }
        let among_its_houses = || nearest(group, area.houses.iter()) <= SHARED_WITHIN;
        if area.is_postcode() {
            return match group.iter().any(|entry| entry.postcode() != 0) {
                false if among_its_houses() => Fit::Near,
                _ => Fit::Doubtful,
            };
        }
        let pairs = area
            .centres
            .iter()
            .flat_map(|centre| group.iter().map(move |entry| (centre, entry.point)));
        let measured =
            pairs.map(|(centre, point)| (centre.remoteness(point), point, centre.is_settlement));
        let (remoteness, point, is_settlement) = measured
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or((f64::INFINITY, group[0].point, false));
        let settlements = self.centres.iter().filter(|centre| centre.is_settlement);
        let rival = settlements
            .map(|centre| centre.remoteness(point))
            .fold(f64::INFINITY, f64::min);
        let within = remoteness <= 1.0 && (remoteness <= 2.0 * rival || !is_settlement);
        // A house with a town's name can still lie in this village or suburb.
        let names_another = group.iter().any(|entry| entry.city() != 0);
        match (names_another, within || among_its_houses()) {
            (true, true) if area.is_town => Fit::Doubtful,
            (_, true) => Fit::Near,
            (true, false) if remoteness <= 1.0 => Fit::Doubtful,
            (false, false) if remoteness <= OUTSKIRTS || rival > 1.0 || area.centres.is_empty() => {
                Fit::Doubtful
            }
            _ => Fit::Elsewhere,
        }
    }

    /// Street, number and town, to tell a group of entries from the others of its name.
    pub(super) fn describe(&self, group: &[&Entry], number: &str) -> String {
        let entry = group
            .iter()
            .find(|entry| entry.city() != 0)
            .unwrap_or(&group[0]);
        let reached = self
            .centres
            .iter()
            .filter(|centre| centre.remoteness(entry.point) <= 1.0);
        let nearest = reached
            .min_by_key(|centre| centre.point.metres_to(entry.point) as u64)
            .map(|it| self.text(it.name));
        let town = match (self.text(entry.city()), nearest) {
            ("", Some(nearest)) => nearest.to_owned(),
            ("", None) => coordinates(entry),
            (city, Some(nearest)) if city != nearest => format!("{city} ({nearest})"),
            (city, _) => city.to_owned(),
        };
        format!(
            "{}, {town}",
            format!("{} {number}", self.text(entry.street)).trim_end()
        )
    }
}

pub(super) fn coordinates(entry: &Entry) -> String {
    format!("at {:.4} {:.4}", entry.point.lat(), entry.point.lon())
}

/// Groups entries that chains of steps join. Steps of up to `metres` always do, and those of
/// three times as much never.
pub(super) fn groups<'a>(entries: &[&'a Entry], metres: f64) -> Vec<Vec<&'a Entry>> {
    let Some(first) = entries.first() else {
        return Vec::new();
    };
    let (plane, mut cells) = (first.point.plane(), BTreeMap::<_, Vec<_>>::new());
    entries.iter().for_each(|&entry| {
        cells
            .entry(plane(entry.point).map(|it| (it / metres).floor() as i64))
            .or_default()
            .push(entry)
    });
    let mut groups = Vec::new();
    while let Some(&seed) = cells.keys().next() {
        let (mut group, mut pending) = (Vec::new(), BTreeSet::from([seed]));
        while let Some([x, y]) = pending.pop_first() {
            group.extend(cells.remove(&[x, y]).unwrap_or_default());
            pending.extend(
                (0..9)
                    .map(|at| [x + at % 3 - 1, y + at / 3 - 1])
                    .filter(|cell| cells.contains_key(cell)),
            );
        }
        groups.push(group);
    }
    groups
}
