//! From a typed address to one house.

use super::neighbours::{estimate, middle};
use super::reading::{Reading, runs};
use super::spelling::{Word, name_key, words};
use super::towns::{Fit, groups};
use super::{AddressBook, Area, Entry, Found, NotFound, Source};

/// Entries of one name that lie about this close are one street.
const ONE_STREET: f64 = 400.0;
/// Entries of one number that lie about this close are one house, or one site.
const ONE_HOUSE: f64 = 120.0;
/// Past this many metres between the entries of one house, the choice among them deserves a warning.
const LARGE_SITE: f64 = 100.0;
const CANDIDATES: usize = 5;
/// No address is longer, and the work grows with the square of the words.
const MOST_WORDS: usize = 40;

impl AddressBook {
    /// Finds an address as people type it: number first or last, in any case, with or without
    /// accents, with short forms, and with a flat, postcode or town.
    pub fn find(&self, address: &str) -> Result<Found, NotFound> {
        let mut words = words(address);
        words.truncate(MOST_WORDS);
        let reading = self.read(&words).ok_or_else(|| self.no_such_street(&words))?;
        let mut doubts = Vec::new();
        if !reading.unknown.is_empty() {
            doubts.push(format!(
                "`{}` was ignored, since the map has no such town or postcode",
                reading.unknown.join(" ")
            ));
        }
        let streets = self.narrow(groups(&reading.entries, ONE_STREET), &reading, &mut doubts)?;
        let numbered =
            |number: &String| Vec::from_iter(streets.iter().flatten().copied().filter(|entry| entry.number == *number));

        let (point, approximate) = match reading.numbers.iter().map(numbered).find(|houses| !houses.is_empty()) {
            Some(houses) => (self.one_house(houses, &streets, &reading, &mut doubts)?.point, false),
            None => {
                let number = reading.numbers.last().map(String::as_str);
                let [street] = &streets[..] else { return Err(self.ambiguous(&streets, "")) };
                let lack = number.map_or("there is no house number".into(), |number| {
                    format!("the map has no number {number} there")
                });
                let (point, how) = estimate(street, number).ok_or_else(|| NotFound {
                    cause: format!("{lack}, and the street is too long to guess; give `lat` and `lon`"),
                    candidates: vec![self.describe(street, "")],
                })?;
                doubts.push(format!("approximate: {lack}, so it is placed {how}"));
                (point, true)
            }
        };
        let on_road = reading
            .entries
            .iter()
            .min_by_key(|entry| (entry.source != Source::Street, entry.point.metres_to(point) as u64));
        Ok(Found { point, street: self.text(on_road.map_or(0, |entry| entry.street)).to_owned(), approximate, doubts })
    }

    /// Keeps the groups that agree best with the towns and postcodes that were typed.
    /// A town that none agrees with is an error, and such a postcode a doubt.
    fn narrow<'a>(
        &self,
        mut groups: Vec<Vec<&'a Entry>>,
        reading: &Reading,
        doubts: &mut Vec<String>,
    ) -> Result<Vec<Vec<&'a Entry>>, NotFound> {
        for (areas, binding) in [(&reading.towns, true), (&reading.postcodes, false)] {
            for area in areas {
                match best_fitting(&groups, area) {
                    Some(fitting) => groups = fitting,
                    None if binding => {
                        return Err(NotFound {
                            cause: format!("the map does not have it in {}", area.name),
                            ..self.ambiguous(&groups, "")
                        });
                    }
                    None => doubts.push(format!("the map does not have it in the postcode {}", area.name)),
                }
            }
        }
        doubts.dedup();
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
        if let (Some(best), [_]) = (sites.iter().flatten().map(|entry| entry.source).min(), streets) {
            sites.iter_mut().for_each(|site| site.retain(|entry| entry.source == best));
            sites.retain(|site| !site.is_empty());
        }
        let house = match &sites[..] {
            [site] => middle(site),
            _ => None,
        };
        let house = house.ok_or_else(|| self.ambiguous(&sites, number))?;
        if streets.len() > 1 {
            let place = self.describe(&sites[0], number);
            doubts.push(format!(
                "taken as {place}, the only one of {} streets of that name where the map has the number",
                streets.len()
            ));
        }
        if sites[0].iter().any(|other| other.point.metres_to(house.point) > LARGE_SITE) {
            doubts.push(format!(
                "the map has this number at points more than {LARGE_SITE} m apart; the middle one is taken"
            ));
        }
        Ok(house)
    }

    fn ambiguous(&self, groups: &[Vec<&Entry>], number: &str) -> NotFound {
        let candidates = groups.iter().take(CANDIDATES).map(|group| self.describe(group, number)).collect();
        NotFound {
            cause: format!(
                "the map has it in {} places; add the town or postcode, or give `lat` and `lon`",
                groups.len()
            ),
            candidates,
        }
    }

    fn no_such_street(&self, words: &[Word]) -> NotFound {
        let names = runs(words).filter(|run| {
            words[run.clone()].iter().all(|word| !word.is_number)
                && words[run.clone()][1..].iter().all(|word| word.after != ',')
        });
        let typed = Vec::from_iter(names.map(|run| name_key(&words[run])));
        let likeness = |key: &str| {
            let comparable = typed.iter().filter(|typed| typed.len().abs_diff(key.len()) * 2 <= key.len());
            // Of equally good matches, the longer says more.
            comparable
                .map(|typed| (strsim::normalized_damerau_levenshtein(typed, key) * 100.0) as usize)
                .max()
                .unwrap_or(0)
        };
        let mut alike = Vec::from_iter(
            self.streets.iter().map(|(key, entries)| (likeness(key), key.len(), entries)).filter(|it| it.0 >= 50),
        );
        alike.sort_by_key(|&(likeness, length, _)| std::cmp::Reverse((likeness, length)));
        let places = alike.iter().flat_map(|(.., entries)| groups(&Vec::from_iter(*entries), ONE_STREET));
        NotFound {
            cause: "the map has no street of that name".into(),
            candidates: places.take(3).map(|group| self.describe(&group, "")).collect(),
        }
    }
}

/// `None` if all groups lie elsewhere. Of those that are merely near, one far nearer wins.
fn best_fitting<'a>(groups: &[Vec<&'a Entry>], area: &Area) -> Option<Vec<Vec<&'a Entry>>> {
    let fit = |group: &[&Entry]| group.iter().map(|entry| area.fit(entry)).min().unwrap_or(Fit::Elsewhere);
    let best = groups.iter().map(|group| fit(group)).min().filter(|&best| best != Fit::Elsewhere)?;
    let mut fitting = Vec::from_iter(groups.iter().filter(|group| fit(group) == best).cloned());
    if best == Fit::Near && fitting.len() > 1 {
        let metres = |group: &[&Entry]| group.iter().map(|entry| area.metres_to(entry)).fold(f64::INFINITY, f64::min);
        let least = fitting.iter().map(|group| metres(group)).fold(f64::INFINITY, f64::min);
        fitting.retain(|group| metres(group) <= 2.0 * least + ONE_STREET);
    }
    Some(fitting)
}
