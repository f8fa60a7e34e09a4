//! Which town an entry lies in. Many houses do not say, so nearness has to stand in for it.

use std::collections::{BTreeMap, BTreeSet};

use super::{AddressBook, Area, Entry};

/// A house that names no town is taken to share that of a house within so many metres.
const SHARED_WITHIN: f64 = 1_000.0;

/// How well an entry agrees with a town or a postcode, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Named,
    Near,
    Elsewhere,
}

impl Area {
    pub(super) fn fit(&self, entry: &Entry) -> Fit {
        if self.spellings.contains(&entry.city) || self.spellings.contains(&entry.postcode) {
            return Fit::Named;
        }
        let is_postcode = self.name.contains(|c: char| c.is_ascii_digit());
        // A house with another town's name can still lie in this village or suburb.
        let shared_within =
            if (if is_postcode { entry.postcode } else { entry.city }) == 0 { SHARED_WITHIN } else { 0.5 };
        let near = self.centres.iter().any(|&(centre, reach)| centre.metres_to(entry.point) <= reach)
            || self.houses.iter().any(|house| house.metres_to(entry.point) <= shared_within);
        if near { Fit::Near } else { Fit::Elsewhere }
    }

    /// How far `entry` is from the nearest sign of this area.
    pub(super) fn metres_to(&self, entry: &Entry) -> f64 {
        let signs = self.centres.iter().map(|(centre, _)| centre).chain(&self.houses);
        signs.map(|sign| sign.metres_to(entry.point)).fold(f64::INFINITY, f64::min)
    }
}

impl AddressBook {
    /// Street, number and town, to tell a group of entries from the others of its name.
    pub(super) fn describe(&self, group: &[&Entry], number: &str) -> String {
        let entry = group.iter().find(|entry| entry.city != 0).unwrap_or(&group[0]);
        let centres = self.areas.values().flat_map(|area| area.centres.iter().map(move |centre| (area, centre)));
        let reached = centres
            .map(|(area, &(centre, reach))| (area, centre.metres_to(entry.point), reach))
            .filter(|it| it.1 <= it.2);
        let nearest = reached.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(area, ..)| area.name.as_str());
        let town = match (self.text(entry.city), nearest) {
            ("", Some(nearest)) => nearest.to_owned(),
            ("", None) => format!("at {:.4} {:.4}", entry.point.lat(), entry.point.lon()),
            (city, Some(nearest)) if city != nearest => format!("{city} ({nearest})"),
            (city, _) => city.to_owned(),
        };
        format!("{}, {town}", format!("{} {number}", self.text(entry.street)).trim_end())
    }
}

/// Groups entries that chains of steps join. Steps of up to `metres` always do, and those of
/// three times as much never.
pub(super) fn groups<'a>(entries: &[&'a Entry], metres: f64) -> Vec<Vec<&'a Entry>> {
    let Some(first) = entries.first() else { return Vec::new() };
    let (plane, mut cells) = (first.point.plane(), BTreeMap::<_, Vec<_>>::new());
    entries.iter().for_each(|&entry| {
        cells.entry(plane(entry.point).map(|it| (it / metres).floor() as i64)).or_default().push(entry)
    });
    let mut groups = Vec::new();
    while let Some(&seed) = cells.keys().next() {
        let (mut group, mut pending) = (Vec::new(), BTreeSet::from([seed]));
        while let Some([x, y]) = pending.pop_first() {
            group.extend(cells.remove(&[x, y]).unwrap_or_default());
            pending.extend((0..9).map(|at| [x + at % 3 - 1, y + at / 3 - 1]).filter(|cell| cells.contains_key(cell)));
        }
        groups.push(group);
    }
    groups
}
