//! Estimates where a house is that the map does not have.

use super::numbers::split_number;
use super::{Entry, Source};
use crate::Point;

/// A house on one side only is a neighbour if its number differs by no more than this.
const NEIGHBOURING: u32 = 20;
/// A street that lies within so many metres of its middle is short.
const SHORT: f64 = 250.0;

/// The middle of `street` if that is short. `alone` says that nothing else on the map has its name:
/// otherwise houses without a road may be a glimpse of a long street that leaves the extract.
pub(super) fn on_short_street(street: &[&Entry], alone: bool) -> Option<(Point, String)> {
    let roads = Vec::from_iter(
        street
            .iter()
            .copied()
            .filter(|entry| entry.source == Source::Road),
    );
    let middle = middle(if roads.is_empty() && alone {
        street
    } else {
        &roads
    })?
    .point;
    let is_short = street
        .iter()
        .all(|entry| entry.point.metres_to(middle) <= SHORT);
    is_short.then(|| (middle, "in the middle of this short street".into()))
}

/// The estimate and how it was made; `None` if no number is near.
pub(super) fn by_neighbours(street: &[&Entry], number: &str) -> Option<(Point, String)> {
    let (wanted, _) = split_number(number)?;
    let houses =
        Vec::from_iter(street.iter().filter_map(|entry| {
            Some((split_number(&entry.number)?.0, &entry.number, entry.point))
        }));
    let between = |same_side: bool| {
        let side = houses
            .iter()
            .filter(|house| !same_side || house.0 % 2 == wanted % 2);
        let (below, above) = (
            side.clone().filter(|house| house.0 < wanted).max()?,
            side.filter(|house| house.0 > wanted).min()?,
        );
        let share = f64::from(wanted - below.0) / f64::from(above.0 - below.0);
        Some((
            below.2.towards(above.2, share),
            format!("between {} and {}", below.1, above.1),
        ))
    };
    let beside = |within: u32| {
        let near = houses
            .iter()
            .filter(|house| house.0.abs_diff(wanted) <= within);
        let nearest =
            near.min_by_key(|house| (house.0 % 2 != wanted % 2, house.0.abs_diff(wanted), *house))?;
        Some((nearest.2, format!("at number {}", nearest.1)))
    };
    beside(0)
        .or_else(|| between(true))
        .or_else(|| between(false))
        .or_else(|| beside(NEIGHBOURING))
}

/// The entry that is nearest to the mean of all.
pub(super) fn middle<'a>(entries: &[&'a Entry]) -> Option<&'a Entry> {
    let mean = Point::mean(entries.iter().map(|entry| entry.point))?;
    entries
        .iter()
        .copied()
        .min_by_key(|entry| (entry.point.metres_to(mean) as u64, entry.point))
}
