//! From a typed address to one house.

use super::names::{Naming, ONE_STREET};
use super::neighbours::{by_neighbours, middle, on_short_street};
use super::reading::Reading;
use super::spelling::words;
use super::towns::{Fit, coordinates, groups};
use super::{AddressBook, Area, Entry, Found, NotFound, Source};
use crate::Point;

/// Entries of one number that lie about this close are one house, or one site.
const ONE_HOUSE: f64 = 120.0;
/// Past this many metres between the entries of one house, the choice among them deserves a warning.
const LARGE_SITE: f64 = 100.0;
/// Sites of one number within so many metres are one address that the map has twice.
const ONE_BLOCK: f64 = 250.0;
const CANDIDATES: usize = 5;
/// No address is longer, and the work grows with the square of the words.
const MOST_WORDS: usize = 40;

impl AddressBook {
    /// Finds an address as people type it: number first or last, in any case, with or without
    /// accents, with short forms, and with a flat, postcode or town.
    pub fn find(&self, address: &str) -> Result<Found, NotFound> {
        let mut words = words(address);
        words.truncate(MOST_WORDS);
        let reading = self
            .read(&words)
            .ok_or_else(|| self.no_such_street(&words))?;
        let ignored = (!reading.unknown.is_empty()).then(|| {
            format!(
                "`{}` was ignored, since the map has no such town or postcode",
                reading.unknown.join(" ")
            )
        });
        self.settle(&reading, Vec::from_iter(ignored.clone()))
            .map_err(|error| match ignored {
                Some(ignored) => NotFound {
                    cause: format!("{ignored}; {}", error.cause),
                    ..error
                },
                None => error,
            })
    }

    /// How far `point` is from `address`; `None` unless the map is sure of the address.
    pub fn metres_from(&self, address: &str, point: Point) -> Option<f64> {
        let found = self.find(address).ok()?;
        found
            .doubts
            .is_empty()
            .then(|| found.point.metres_to(point))
    }

    fn settle(&self, reading: &Reading, mut doubts: Vec<String>) -> Result<Found, NotFound> {
        let streets = self.narrow(reading.streets.clone(), reading, &mut doubts)?;
        let numbered = |number: &String| {
            Vec::from_iter(
                streets
                    .iter()
                    .flatten()
                    .copied()
                    .filter(|entry| entry.number == *number),
            )
        };

        let (point, approximate) = match reading
            .numbers
            .iter()
            .map(numbered)
            .find(|houses| !houses.is_empty())
        {
            Some(houses) => (
                self.one_house(houses, &streets, reading, &mut doubts)?
                    .point,
                false,
            ),
            None => (self.estimate(&streets, reading, &mut doubts)?, true),
        };
        let entries = streets.iter().flatten();
        let on_road = entries.min_by_key(|entry| {
            (
                entry.source != Source::Road,
                entry.point.metres_to(point) as u64,
            )
        });
        let street = self
            .text(on_road.map_or(0, |entry| entry.street))
            .to_owned();
        doubts.extend(
            (reading.naming == Naming::CutShort)
                .then(|| format!("the street is taken to be {street}")),
        );
        Ok(Found {
            point,
            street,
            approximate,
            doubts,
        })
    }

    fn estimate(
        &self,
        streets: &[Vec<&Entry>],
        reading: &Reading,
        doubts: &mut Vec<String>,
    ) -> Result<Point, NotFound> {
        let [street] = streets else {
            return Err(self.ambiguous(streets, "", reading));
        };
        let (number, name) = (reading.numbers.last(), self.describe(street, ""));
        let lack = match number {
            Some(number) => format!("the map has no number {number} on {name}"),
            None => format!("there is no house number on {name}"),
        };
        let near = number.and_then(|number| by_neighbours(street, number));
        let (point, how) = near
            .or_else(|| on_short_street(street, reading.streets.len() == 1))
            .ok_or_else(|| NotFound {
                cause: format!("{lack}, and the street is too long to guess; give `lat` and `lon`"),
                candidates: vec![name],
            })?;
        doubts.push(format!("approximate: {lack}, so it is placed {how}"));
        Ok(point)
    }

    /// Keeps the groups that agree best with the towns and postcodes that were typed.
    fn narrow<'a>(
        &self,
        mut groups: Vec<Vec<&'a Entry>>,
        reading: &Reading,
        doubts: &mut Vec<String>,
    ) -> Result<Vec<Vec<&'a Entry>>, NotFound> {
        for area in reading.towns.iter().chain(&reading.postcodes) {
            let (fit, fitting) = self.best_fitting(&groups, area);
            if fit == Fit::Elsewhere {
                let cause = format!("the map does not have it in {}", area.name);
                return Err(NotFound {
                    cause,
                    ..self.ambiguous(&groups, "", reading)
                });
            }
            let doubt = format!("the map does not confirm that it is in {}", area.name);
            doubts.extend((fit == Fit::Doubtful && !doubts.contains(&doubt)).then_some(doubt));
            groups = fitting;
        }
        Ok(groups)
    }

    fn one_house<'a>(
        &self,
        houses: Vec<&'a Entry>,
        streets: &[Vec<&Entry>],
        reading: &Reading,
        doubts: &mut Vec<String>,
    ) -> Result<&'a Entry, NotFound> {
        let number = &houses[0].number;
        let mut sites = self.narrow(groups(&houses, ONE_HOUSE), reading, doubts)?;
        // Along one street, a house's own number beats a range that happens to cover it.
        if let (Some(best), [_]) = (
            sites.iter().flatten().map(|entry| entry.source).min(),
            streets,
        ) {
            sites
                .iter_mut()
                .for_each(|site| site.retain(|entry| entry.source == best));
            sites.retain(|site| !site.is_empty());
        }
        let all = sites.concat();
        let house = middle(&all).ok_or_else(|| self.ambiguous(&sites, number, reading))?;
        let spread = all
            .iter()
            .map(|other| other.point.metres_to(house.point))
            .fold(0.0, f64::max);
        let holds = |street: &&Vec<&Entry>| {
            street
                .iter()
                .any(|&entry| all.iter().any(|&it| std::ptr::eq(it, entry)))
        };
        let (holders, others): (Vec<_>, Vec<_>) = streets.iter().partition(holds);
        if holders.len() > 1 {
            return Err(self.ambiguous(
                &Vec::from_iter(holders.into_iter().cloned()),
                number,
                reading,
            ));
        }
        if sites.len() > 1
            && (spread > ONE_BLOCK || all.iter().any(|other| other.city() != house.city()))
        {
            return Err(self.ambiguous(&sites, number, reading));
        }
        let place = || self.describe(&all, number);
        if !others.is_empty() {
            let others = Vec::from_iter(
                others
                    .iter()
                    .take(CANDIDATES)
                    .map(|street| self.describe(street, "")),
            );
            doubts.push(format!(
                "taken as {}, since the map has no such number on {}",
                place(),
                others.join(" | ")
            ));
        } else if let Some(doubt) = doubts.last_mut() {
            *doubt += &format!("; taken as {}", place());
        }
        if let Some(namesake) = reading
            .namesakes
            .iter()
            .find(|street| reading.has_house(street))
        {
            doubts.push(format!(
                "taken as {}, but the map also has {}",
                place(),
                self.describe(namesake, number)
            ));
        }
        if spread > LARGE_SITE {
            doubts.push(format!("the map also has this number {spread:.0} m away"));
        }
        Ok(house)
    }

    fn ambiguous(&self, groups: &[Vec<&Entry>], number: &str, reading: &Reading) -> NotFound {
        let names = Vec::from_iter(
            groups
                .iter()
                .take(CANDIDATES)
                .map(|group| self.describe(group, number)),
        );
        let told_apart = |(name, group): (&String, &Vec<&Entry>)| {
            let alike = names.iter().filter(|&other| other == name).count();
            if alike > 1 {
                format!("{name} {}", coordinates(group[0]))
            } else {
                name.clone()
            }
        };
        let candidates = names.iter().zip(groups).map(told_apart).collect();
        let advice = if reading.names_an_area() {
            ""
        } else {
            "add the town or postcode, or "
        };
        NotFound {
            cause: format!(
                "the map has it in {} places; {advice}give `lat` and `lon`",
                groups.len()
            ),
            candidates,
        }
    }

    /// The groups that agree best with `area`, and how well. Of those that do not name it, one far nearer wins.
    fn best_fitting<'a>(
        &self,
        groups: &[Vec<&'a Entry>],
        area: &Area,
    ) -> (Fit, Vec<Vec<&'a Entry>>) {
        let fits = Vec::from_iter(groups.iter().map(|group| self.fit(group, area)));
        let best = fits.iter().copied().min().unwrap_or(Fit::Elsewhere);
        let mut fitting = Vec::from_iter(
            groups
                .iter()
                .zip(fits)
                .filter(|it| it.1 == best)
                .map(|it| it.0.clone()),
        );
        if best != Fit::Named && fitting.len() > 1 {
            let least = fitting
                .iter()
                .map(|group| area.metres_to(group))
                .fold(f64::INFINITY, f64::min);
            fitting.retain(|group| area.metres_to(group) <= 2.0 * least + ONE_STREET);
        }
        (best, fitting)
    }
}
