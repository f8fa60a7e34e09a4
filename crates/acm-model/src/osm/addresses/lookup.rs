//! From a typed text to a place: as coordinates, a house on a street, a corner or a named building.

use super::answer::{Found, NotFound};
use super::book::AddressBook;
use super::houses::Matches;
use super::names::{AreaName, Names, StreetName};
use super::reading::Reading;
use super::records::{Naming, Source};
use super::roles::{Role, Roles};
use super::typed::Typed;
use crate::pasted;

impl AddressBook {
    /// Finds an address as people type it: number first or last, in any case, with or without
    /// accents, with short forms, and with a firm, flat, postcode or town. It may also be a corner,
    /// the name of a house, coordinates, or a map link that holds them.
    pub fn find(&self, address: &str) -> Result<Found, NotFound> {
        let Some(pasted) = pasted::read(address) else {
            return self.find_in_words(address);
        };
        match pasted.point {
            Ok(point) if pasted.is_rough => Ok(Found {
                approximate: true,
                ..Found::at(point, "", vec![pasted::ROUGH.to_owned()])
            }),
            Ok(point) => Ok(Found::at(point, "", Vec::new())),
            Err(cause) => match self.find_in_words(&pasted.rest) {
                Ok(mut found) => {
                    found
                        .doubts
                        .push(format!("the address is used, since {cause}"));
                    Ok(found)
                }
                Err(_) => Err(NotFound {
                    cause,
                    candidates: Vec::new(),
                }),
            },
        }
    }

    fn find_in_words(&self, address: &str) -> Result<Found, NotFound> {
        let typed = Typed::new(address);
        let mut names = self.names_in(&typed);
        let reading = self.best_reading(&typed, &names);
        let Some(town) = reading
            .as_ref()
            .and_then(|it| self.misspelt_town(&typed, it))
        else {
            return self.find_by(&typed, &names, reading);
        };
        let (spelled, meant) = (typed.quote(town.words.clone()), self.text(town.area.name));
        names.areas.push(town);
        match self.find_by(&typed, &names, self.best_reading(&typed, &names)) {
            Ok(mut found) => {
                found
                    .doubts
                    .push(format!("`{spelled}` is taken to be a slip for {meant}"));
                Ok(found)
            }
            // Then it was no slip, but a town that the extract lacks.
            Err(_) => self.find_by(&typed, &names, reading),
        }
    }

    /// A town that nearly fits the unknown words behind the house, if no other is named.
    fn misspelt_town(&self, typed: &Typed, reading: &Reading) -> Option<AreaName<'_>> {
        if reading.roles.areas.iter().any(|area| !area.is_postcode) {
            return None;
        }
        let mut phrases = reading.roles.unknown_phrases(typed);
        phrases.retain(|phrase| phrase.start >= reading.house_words.end);
        phrases
            .iter()
            .find_map(|phrase| self.town_nearly_named(typed, phrase))
    }

    /// The house of `reading` goes first; then a corner, a named building, and an estimate.
    fn find_by(
        &self,
        typed: &Typed,
        names: &Names,
        reading: Option<Reading>,
    ) -> Result<Found, NotFound> {
        let has_house = reading.as_ref().is_some_and(|it| self.finds_house(it));
        if !has_house
            && let Some(corner) = self.best_corner(typed, names)
            && !reading.as_ref().is_some_and(|it| corner.gives_way_to(it))
        {
            return mention_ignored(self.settle_corner(&corner), typed, &corner.roles);
        }
        if !has_house && let Some(found) = self.named_building(typed, names) {
            return found;
        }
        match reading {
            Some(reading) => self.find_on_street(typed, names, &reading),
            None => Err(NotFound {
                cause: "the map has no street of that name".into(),
                candidates: self.suggestions(typed, names),
            }),
        }
    }

    fn find_on_street(
        &self,
        typed: &Typed,
        names: &Names,
        reading: &Reading,
    ) -> Result<Found, NotFound> {
        let settled = self.settle(reading);
        let was_sure = settled.as_ref().is_ok_and(|found| found.doubts.is_empty());
        let mut found = mention_ignored(settled, typed, &reading.roles)?;
        let point = found.point;
        let taken = || {
            let streets = reading.street.streets.iter();
            let street = streets.min_by_key(|street| street.metres_to(point) as u64);
            let number = reading.number.as_ref().map_or("", |it| &it.plain.key);
            let place = street.map(|street| self.describe(street, number));
            format!("taken as {}", place.unwrap_or_default())
        };
        if was_sure && let Some(ignored) = found.doubts.last_mut() {
            *ignored += &format!("; {}", taken());
        }
        if let Some(namesake) = self.namesake(names, reading).filter(|_| !found.approximate) {
            found
                .doubts
                .push(format!("{}, but the map also has {namesake}", taken()));
        }
        let street = &found.street;
        let spelled = typed.quote(reading.street.words.clone());
        found.doubts.extend(match reading.street.naming {
            Naming::Main | Naming::Other => None,
            Naming::CutShort | Naming::Bare => Some(format!("the street is taken to be {street}")),
            Naming::Slip => Some(format!("`{spelled}` is taken to be a slip for {street}")),
        });
        Ok(found)
    }

    /// The same house on a street with a longer name, if no town tells the two apart.
    fn namesake(&self, names: &Names, reading: &Reading) -> Option<String> {
        if !reading.street.naming.is_whole() || !reading.roles.areas.is_empty() {
            return None;
        }
        let number = &reading.number.as_ref()?.plain.key;
        for name in &names.streets {
            if name.words != reading.street.words || name.naming != Naming::CutShort {
                continue;
            }
            for &street in &name.streets {
                let is_taken = reading
                    .street
                    .streets
                    .iter()
                    .any(|&it| std::ptr::eq(it, street));
                if !is_taken && self.has_house(street, reading) {
                    return Some(self.describe(street, number));
                }
            }
        }
        None
    }

    /// A building that the address names with no street, and with no word left over.
    fn named_building(&self, typed: &Typed, names: &Names) -> Option<Result<Found, NotFound>> {
        for name in &names.houses {
            let mut houses = name.houses.to_vec();
            houses.retain(|house| house.source == Source::HouseName);
            let is_street = |it: &StreetName| it.words == name.words && it.naming.is_whole();
            if houses.is_empty()
                || names.is_area(&name.words)
                || names.streets.iter().any(is_street)
            {
                continue;
            }
            let mut roles = Roles::new(typed);
            roles.claim(name.words.clone(), Role::House);
            roles.explain(typed, names, &name.words);
            if roles.unknown_phrases(typed).is_empty() {
                let is_guess = roles.areas.is_empty();
                return Some(self.house_on(&[], Matches { houses, is_guess }, &roles.areas));
            }
        }
        None
    }
}

/// Adds to an answer which words played no part in it.
fn mention_ignored(
    answer: Result<Found, NotFound>,
    typed: &Typed,
    roles: &Roles,
) -> Result<Found, NotFound> {
    let phrases = roles.unknown_phrases(typed);
    if phrases.is_empty() {
        return answer;
    }
    let quotes: Vec<&str> = phrases.into_iter().map(|it| typed.quote(it)).collect();
    let ignored = format!(
        "`{}` was ignored, since the map has no such town, postcode or house",
        quotes.join(", ")
    );
    match answer {
        Ok(mut found) => {
            found.doubts.insert(0, ignored);
            Ok(found)
        }
        Err(error) => Err(NotFound {
            cause: format!("{ignored}; {}", error.cause),
            ..error
        }),
    }
}
