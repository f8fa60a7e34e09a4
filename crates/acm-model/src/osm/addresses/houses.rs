//! From a reading to one house, or to an estimate of where it is.
//!
//! The typed towns choose among the streets of the name first, and the number then chooses a house
//! on those. Only if they lack it is a house on another street of the name considered.

use super::answer::{Found, NotFound};
use super::book::AddressBook;
use super::estimates::in_the_middle;
use super::geometry::{metres_between, metres_to_furthest, middle};
use super::narrowing::Narrowed;
use super::reading::{Reading, is_along};
use super::records::{Area, House, Site, Source};
use super::sites::ONE_HOUSE;
use super::towns::Fit;

/// Past this many metres between the points of one house, the choice deserves a warning.
const LARGE_SITE: f64 = 100.0;
/// Houses of one number within so many metres are one address that the map has twice.
const ONE_BLOCK: f64 = 250.0;
/// Stretches of one name in the typed town are one street across gaps of so many metres.
const WIDEST_GAP: f64 = 1500.0;

/// The houses on some streets that answer to a reading.
pub(super) struct Matches {
    pub(super) houses: Vec<House>,
    /// Whether the number could also be taken in another way.
    pub(super) is_guess: bool,
}

impl AddressBook {
    pub(super) fn settle(&self, reading: &Reading) -> Result<Found, NotFound> {
        let areas = &reading.roles.areas;
        let all = &reading.street.streets;
        let in_town = self.narrow(all.clone(), areas);
        if let Some(matches) = self.matches(&in_town.sites, reading) {
            return self.house_on(&in_town.sites, matches, areas);
        }
        let Some(matches) = self.matches(all, reading) else {
            return self.estimate(in_town, reading);
        };
        // The house is on a street that fits the town less well. It is taken unless the map puts
        // it in another town, and the typed town has a street of the name to estimate on.
        let elsewhere = self.narrow(Site::gather(&matches.houses, Vec::new(), ONE_HOUSE), areas);
        if elsewhere.fit > Fit::Unknown
            && in_town.fit <= Fit::Unknown
            && let Ok(mut found) = self.estimate(in_town, reading)
        {
            let number = self.text(matches.houses[0].written);
            let others = self.candidates(&elsewhere.sites, number).join(" | ");
            found.doubts.push(format!("the map also has {others}"));
            return Ok(found);
        }
        self.house_on(all, matches, areas)
    }

    /// A number goes before a name, unless the name tells several houses of that number apart.
    fn matches(&self, streets: &[&Site], reading: &Reading) -> Option<Matches> {
        let mut named = reading.named_houses.clone();
        named.retain(|house| streets.iter().any(|street| is_along(house, street)));
        for form in reading.forms() {
            let on_streets = streets.iter().flat_map(|street| &street.houses);
            let numbered = on_streets.filter(|house| self.text(house.number) == form.key);
            let mut houses: Vec<House> = numbered.copied().collect();
            let has_the_name = |house: &House| named.iter().any(|it| it.point == house.point);
            if houses.iter().any(has_the_name) {
                houses.retain(has_the_name);
            }
            if !houses.is_empty() {
                let is_guess = form.is_guess;
                return Some(Matches { houses, is_guess });
            }
        }
        (!named.is_empty()).then_some(Matches {
            houses: named,
            is_guess: reading.number.is_some(),
        })
    }

    /// The one house of `matches`, which lie on `streets`.
    pub(super) fn house_on(
        &self,
        streets: &[&Site],
        matches: Matches,
        areas: &[&Area],
    ) -> Result<Found, NotFound> {
        let narrowed = self.narrow(Site::gather(&matches.houses, Vec::new(), ONE_HOUSE), areas);
        let mut houses: Vec<House> = narrowed
            .sites
            .into_iter()
            .flat_map(|it| it.houses)
            .collect();
        let (holding, mut others): (Vec<&Site>, Vec<&Site>) = streets
            .iter()
            .partition(|street| houses.iter().any(|house| holds(street, house)));
        if holding.len() > 1 {
            return Err(self.ambiguous(
                &sites_of(&houses, &holding),
                self.text(houses[0].written),
                areas,
            ));
        }
        // Along one street, a house's own number beats a range that happens to cover it.
        let best = houses.iter().map(|house| house.source).min();
        houses.retain(|house| Some(house.source) == best);

        let written = self.text(houses[0].written);
        let sites = Site::gather(&houses, Vec::new(), ONE_HOUSE);
        let points: Vec<_> = houses.iter().map(|house| house.point).collect();
        let point = middle(&points).unwrap_or(points[0]);
        let spread = metres_to_furthest(point, &points);
        let in_two_towns = houses.iter().any(|house| house.city != houses[0].city);
        if sites.len() > 1 && (spread > ONE_BLOCK || in_two_towns) {
            return Err(self.ambiguous(&sites, written, areas));
        }

        // A house that tells nothing of its town shares that of its street.
        let unconfirmed = match narrowed.fit {
            Fit::Unknown if !holding.is_empty() => {
                self.narrow(holding.clone(), &narrowed.unconfirmed)
                    .unconfirmed
            }
            _ => narrowed.unconfirmed,
        };
        let mut doubts = self.not_confirmed(&unconfirmed);
        let taken = || format!("taken as {}", self.describe(&sites[0], written));
        // Within the typed town, a stretch that lies so near is the same street.
        let is_apart =
            |other: &&Site| metres_between(&other.samples, &holding[0].samples) > WIDEST_GAP;
        if !areas.is_empty() && !holding.is_empty() {
            others.retain(is_apart);
        }
        if !others.is_empty() {
            let others = self.candidates(&others, "").join(" | ");
            doubts.push(format!(
                "{}, since the map has no such number on {others}",
                taken()
            ));
        } else if let Some(doubt) = doubts.last_mut() {
            *doubt += &format!("; {}", taken());
        } else if matches.is_guess || houses[0].source == Source::Half {
            doubts.push(taken());
        }
        if spread > LARGE_SITE {
            doubts.push(format!("the map also has this number {spread:.0} m away"));
        }
        let road = holding
            .first()
            .and_then(|street| street.nearest_road(point));
        let street = road.map_or(houses[0].street, |(road, _)| road.name);
        Ok(Found::at(point, self.text(street), doubts))
    }

    fn estimate(&self, in_town: Narrowed<&Site>, reading: &Reading) -> Result<Found, NotFound> {
        let areas = &reading.roles.areas;
        if in_town.fit == Fit::Elsewhere {
            let town = in_town
                .unconfirmed
                .first()
                .map_or("", |it| self.text(it.name));
            return Err(NotFound {
                cause: format!("the map does not have it in {town}"),
                candidates: self.candidates(&reading.street.streets, ""),
            });
        }
        let is_confirmed = !areas.is_empty() && in_town.fit <= Fit::Within;
        let street = match &in_town.sites[..] {
            [street] => Some(Site::clone(street)),
            stretches if is_confirmed => joined(stretches),
            _ => None,
        };
        let street = street.ok_or_else(|| self.ambiguous(&in_town.sites, "", areas))?;

        let name = self.describe(&street, "");
        let number = reading.number.as_ref().map(|number| &number.plain.key);
        let lack = match number {
            Some(number) => format!("the map has no number {number} on {name}"),
            None => format!("there is no house number on {name}"),
        };
        let estimate = match number.and_then(|number| self.by_neighbours(&street, number)) {
            Some(estimate) => estimate,
            // A few houses may be a glimpse of a long street that leaves the extract.
            None if street.roads.is_empty() && reading.street.streets.len() > 1 => {
                return Err(NotFound {
                    cause: format!(
                        "{lack}, and too little of the street to guess; paste its coordinates"
                    ),
                    candidates: vec![name],
                });
            }
            None => in_the_middle(&street),
        };
        let mut doubts = self.not_confirmed(&in_town.unconfirmed);
        doubts.push(format!(
            "approximate: {lack}, so it is placed {}",
            estimate.how
        ));
        let road = street.nearest_road(estimate.point);
        let name = road.map_or(street.name, |(road, _)| road.name);
        Ok(Found {
            approximate: true,
            ..Found::at(estimate.point, self.text(name), doubts)
        })
    }
}

/// The sites of `houses`, kept apart where they are on different `streets`.
fn sites_of(houses: &[House], streets: &[&Site]) -> Vec<Site> {
    let mut sites = Vec::new();
    for street in streets {
        let mut own = houses.to_vec();
        own.retain(|house| holds(street, house));
        sites.extend(Site::gather(&own, Vec::new(), ONE_HOUSE));
    }
    sites
}

fn holds(street: &Site, house: &House) -> bool {
    match house.source {
        Source::HouseName | Source::Tenant => is_along(house, street),
        _ => street.houses.contains(house),
    }
}

/// The one street that these stretches are, if no wide gap parts them.
fn joined(stretches: &[&Site]) -> Option<Site> {
    let mut rest = stretches.to_vec();
    let mut street = rest.pop()?.clone();
    while !rest.is_empty() {
        let is_near = |it: &&Site| metres_between(&it.samples, &street.samples) <= WIDEST_GAP;
        let next = rest.iter().position(is_near)?;
        street.absorb(rest.swap_remove(next).clone());
    }
    Some(street)
}
