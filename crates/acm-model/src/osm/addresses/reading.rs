//! Tells the street, the number and the town apart in what someone typed.
//!
//! No grammar is assumed. Any run of words that the map knows as a street is tried, and the reading
//! that leaves the least unexplained wins.

use std::cmp::Reverse;
use std::ops::Range;

use super::names::Naming;
use super::neighbours::by_neighbours;
use super::numbers::number_key;
use super::short_forms::{COMPASS, FLATS, NUMBER_SIGNS};
use super::spelling::Word;
use super::towns::Fit;
use super::{AddressBook, Area, Entry, Source};

/// The most words in the name of a street or a town.
const LONGEST_NAME: usize = 10;

pub(super) struct Reading<'a> {
    /// Each street of that name, in any town.
    pub(super) streets: Vec<Vec<&'a Entry>>,
    pub(super) naming: Naming,
    /// The streets with a longer name that may have been meant instead.
    pub(super) namesakes: Vec<Vec<&'a Entry>>,
    /// Keys that the house number may have, the fullest first; a flat's number may be part of it.
    pub(super) numbers: Vec<String>,
    pub(super) towns: Vec<&'a Area>,
    pub(super) postcodes: Vec<&'a Area>,
    /// The words that mean nothing on this map.
    pub(super) unknown: Vec<String>,
}

impl Reading<'_> {
    pub(super) fn has_house(&self, street: &[&Entry]) -> bool {
        street
            .iter()
            .any(|entry| self.numbers.contains(&entry.number))
    }

    pub(super) fn names_an_area(&self) -> bool {
        !(self.towns.is_empty() && self.postcodes.is_empty())
    }

    /// Whether a street has the house or, if it is a road with just that name, its neighbours.
    fn is_borne_out(&self) -> bool {
        let has_neighbours = |street: &[&Entry]| {
            street.iter().any(|entry| entry.source == Source::Road)
                && self
                    .numbers
                    .last()
                    .and_then(|number| by_neighbours(street, number))
                    .is_some()
        };
        self.streets.iter().any(|street| {
            self.has_house(street) || (self.naming == Naming::Whole && has_neighbours(street))
        })
    }
}

/// Every run of words that could be a name.
pub(super) fn runs(words: &[Word]) -> impl Iterator<Item = Range<usize>> {
    let count = words.len();
    (0..count).flat_map(move |start| {
        (start + 1..=count.min(start + LONGEST_NAME)).map(move |end| start..end)
    })
}

impl AddressBook {
    pub(super) fn read(&self, words: &[Word]) -> Option<Reading<'_>> {
        let choices = runs(words)
            .flat_map(|street| [(street.clone(), Naming::Whole), (street, Naming::CutShort)]);
        let readings = choices.filter_map(|(street, naming)| {
            Some((self.read_as(words, street.clone(), naming)?, street))
        });
        let rank = |(reading, street): &(Reading, Range<usize>)| {
            // A whole name gives way only if it is not in the town, or shows no sign of the house.
            let fit = |town| {
                reading
                    .streets
                    .iter()
                    .map(|street| self.fit(street, town).max(Fit::Near))
                    .min()
            };
            let left_over = (reading.numbers.is_empty(), reading.unknown.concat().len());
            (
                left_over,
                Reverse(street.len()),
                street.start,
                reading.towns.iter().copied().map(fit).max(),
                !reading.is_borne_out(),
                reading.naming,
            )
        };
        let (mut reading, street) = readings.min_by_key(rank)?;
        if reading.naming == Naming::Whole && !reading.names_an_area() {
            reading.namesakes = self.streets_named(&words[street], Naming::CutShort);
        }
        Some(reading)
    }

    fn read_as(&self, words: &[Word], street: Range<usize>, naming: Naming) -> Option<Reading<'_>> {
        // `7 E 3rd Ave` is not number 7e on West Third Avenue.
        if naming == Naming::CutShort
            && words[..street.start]
                .last()
                .is_some_and(|word| word.is_in(COMPASS))
        {
            return None;
        }
        let streets =
            Some(self.streets_named(&words[street.clone()], naming)).filter(|it| !it.is_empty())?;
        let is_postcode = |number: &Range<usize>| {
            let key = number_key(&words[number.clone()]);
            words[number.start].text.len() >= 4
                && (number.start + 1..=number.end)
                    .any(|end| self.area_named(&words[number.start..end]).is_some())
                && streets.iter().flatten().all(|it| it.number != key)
        };
        let mut candidates = [
            number_before(words, street.start),
            number_after(words, street.end),
        ];
        // In `3, Elm Road 12` the comma shows which number is the house's.
        if words[street.start].after == ','
            && words.get(street.end).is_some_and(|word| word.after != ',')
        {
            candidates.reverse();
        }
        let number = candidates
            .into_iter()
            .flatten()
            .find(|(number, _)| !is_postcode(number));
        let numbers = number.iter().flat_map(|(number, fullest)| {
            (number.end..=*fullest)
                .rev()
                .map(|end| number_key(&words[number.start..end]))
        });
        let mut reading = Reading {
            numbers: numbers.collect(),
            streets,
            naming,
            namesakes: Vec::new(),
            towns: Vec::new(),
            postcodes: Vec::new(),
            unknown: Vec::new(),
        };

        let used = number.map_or(street.clone(), |(number, _)| {
            street.start.min(number.start)..street.end.max(number.end)
        });
        let before = self.explain(&words[..used.start], false, &mut reading);
        let after = self.explain(&words[used.end..], true, &mut reading);
        let unbroken = |words: &[Word]| words.iter().all(|word| word.after != ',');
        // A word straight beside is likely part of a name that the map lacks: `Old Mill Road`.
        let runs_in = before
            .last()
            .is_some_and(|&at| unbroken(&words[at + 1..=used.start]));
        let runs_on = after
            .first()
            .is_some_and(|&at| unbroken(&words[used.end..=used.end + at]));
        // After an unknown street, a town may pass for a street of its name.
        let numbered = reading
            .streets
            .iter()
            .any(|street| reading.has_house(street));
        let is_town = !before.is_empty() && !numbered && self.area_named(&words[street]).is_some();
        let unsure = reading.numbers.is_empty() && (runs_on || !before.is_empty());
        (!runs_in && !is_town && !unsure).then_some(reading)
    }

    /// Sorts the words on one side of street and number into towns, postcodes and flats. Returns the
    /// positions of the rest.
    fn explain<'a>(
        &'a self,
        words: &[Word],
        behind: bool,
        reading: &mut Reading<'a>,
    ) -> Vec<usize> {
        let area_at = |at: usize| {
            let longest = 1 + words
                .get(at + 1..)?
                .iter()
                .take(LONGEST_NAME)
                .take_while(|it| it.after != ',')
                .count();
            (at + 1..=at + longest)
                .rev()
                .find_map(|end| Some((end, self.area_named(&words[at..end])?)))
        };
        let (mut at, mut unknown) = (0, Vec::new());
        let (mut town_end, mut postcode_end) = (None, None);
        while let Some(word) = words.get(at) {
            let after_flat =
                word.after != ',' && words[..at].last().is_some_and(|before| before.is_in(FLATS));
            if let Some((end, area)) = area_at(at).filter(|_| !(after_flat && word.is_number)) {
                let (areas, last_end) = match area.is_postcode() {
                    true => (&mut reading.postcodes, &mut postcode_end),
                    false => (&mut reading.towns, &mut town_end),
                };
                areas.push(area);
                (at, *last_end) = (end, Some(end));
                continue;
            }
            let expected = if word.text.starts_with(|c: char| c.is_ascii_digit()) {
                // A flat, or the end of `43215-1234`.
                word.text.len() <= 3
                    || after_flat
                    || (postcode_end == Some(at) && word.after == '-')
            } else {
                let past_town = town_end
                    .is_some_and(|end| words[end..=at].iter().any(|word| word.after == ','));
                let by_area = town_end == Some(at)
                    || area_at(at + 1).is_some_and(|(_, area)| area.is_postcode());
                let state_or_country = (behind && past_town) || (word.text.len() <= 2 && by_area);
                let after_number = words[..at]
                    .last()
                    .map_or(words.len() > 1, |before| before.is_number);
                let letter_of_flat = word.text.len() == 1 && (after_number || after_flat);
                let sign = word.is_in(NUMBER_SIGNS) && words.len() == 1 && word.text.len() > 1;
                let of_street = at == 0 && word.after != ',' && word.is_in(COMPASS);
                !of_street && (word.is_in(FLATS) || state_or_country || letter_of_flat || sign)
            };
            if !expected {
                reading.unknown.push(word.text.clone());
                unknown.push(at);
            }
            at += 1;
        }
        unknown
    }
}

/// The words of a house number that starts at `start`, and where its fullest form could end.
fn number_at(words: &[Word], start: usize) -> Option<(Range<usize>, usize)> {
    words.get(start).filter(|word| word.is_number)?;
    // What follows the dash of `1 - 20131 Milano` is too long for the end of a range.
    let ends_range = |word: &Word| {
        word.is_number && word.after == '-' && word.text.len() <= words[start].text.len() + 2
    };
    let belongs = |word: &&Word| word.is_suffix() || ends_range(word);
    let end = start + 1 + words[start + 1..].iter().take_while(belongs).count();
    Some((
        start..end,
        end + words[end..]
            .iter()
            .take(4)
            .take_while(|word| word.after != ',')
            .count(),
    ))
}

fn number_after(words: &[Word], street_end: usize) -> Option<(Range<usize>, usize)> {
    number_at(
        words,
        street_end + usize::from(words.get(street_end)?.is_in(NUMBER_SIGNS)),
    )
}

/// In front of the street, all of `3/12` is the number: countries differ on which half is the flat.
fn number_before(words: &[Word], street_start: usize) -> Option<(Range<usize>, usize)> {
    let mut start = street_start.checked_sub(1)?;
    while start > 0
        && (words[start].is_suffix()
            || (words[start].is_number && matches!(words[start].after, '-' | '/')))
    {
        start -= 1;
    }
    let of_flat = words[start].after != ','
        && words[..start]
            .last()
            .is_some_and(|before| before.is_in(FLATS));
    (words[start].is_number && !of_flat).then_some((start..street_start, street_start))
}
