//! Tells the street, the number and the town apart in what someone typed.
//!
//! No grammar is assumed. Any run of words that the map knows as a street is tried, and the reading
//! that leaves the least unexplained wins.

use std::ops::Range;

use super::short_forms::{FLATS, NUMBER_SIGNS};
use super::spelling::{Word, name_key, number_key, without_umlaut_e};
use super::{AddressBook, Area, Entry};

/// The most words in the name of a street or a town.
const LONGEST_NAME: usize = 10;

pub(super) struct Reading<'a> {
    /// All that the map has under the street's name, in any town.
    pub(super) entries: Vec<&'a Entry>,
    /// Keys that the house number may have, the fullest first; a flat's number may be part of it.
    pub(super) numbers: Vec<String>,
    pub(super) towns: Vec<&'a Area>,
    pub(super) postcodes: Vec<&'a Area>,
    /// The words that mean nothing on this map.
    pub(super) unknown: Vec<String>,
}

/// Every run of words that could be a name.
pub(super) fn runs(words: &[Word]) -> impl Iterator<Item = Range<usize>> {
    let count = words.len();
    (0..count).flat_map(move |start| (start + 1..=count.min(start + LONGEST_NAME)).map(move |end| start..end))
}

impl AddressBook {
    pub(super) fn read(&self, words: &[Word]) -> Option<Reading<'_>> {
        let readings = runs(words).filter_map(|street| Some((self.read_as(words, street.clone())?, street)));
        let rank = |(reading, street): &(Reading, Range<usize>)| {
            (reading.numbers.is_empty(), reading.unknown.concat().len(), std::cmp::Reverse(street.len()), street.start)
        };
        readings.min_by_key(rank).map(|(reading, _)| reading)
    }

    fn read_as(&self, words: &[Word], street: Range<usize>) -> Option<Reading<'_>> {
        let key = name_key(&words[street.clone()]);
        let entries: Vec<&Entry> = match self.streets.get(&key) {
            Some(entries) => entries.iter().collect(),
            None => self.loosely.get(&without_umlaut_e(&key))?.iter().flat_map(|key| &self.streets[key]).collect(),
        };
        let is_postcode = |number: &Range<usize>| {
            let key = number_key(&words[number.clone()]);
            words[number.start].text.len() >= 4
                && self.area(&words[number.start..=number.start]).is_some()
                && entries.iter().all(|it| it.number != key)
        };
        let mut candidates =
            [number_before(words, street.start), number_after(words, street.end)].into_iter().flatten();
        let number = candidates.find(|(number, _)| !is_postcode(number));
        let numbers = number.iter().flat_map(|(number, fullest)| {
            (number.end..=*fullest).rev().map(|end| number_key(&words[number.start..end]))
        });
        let mut reading = Reading {
            numbers: numbers.collect(),
            entries,
            towns: Vec::new(),
            postcodes: Vec::new(),
            unknown: Vec::new(),
        };

        let used =
            number.map_or(street.clone(), |(number, _)| street.start.min(number.start)..street.end.max(number.end));
        // A word straight in front is likely part of a name that the map lacks: `Old Mill Road`.
        let before = self.explain(&words[..used.start], &mut reading);
        let joined = before.last().is_some_and(|&at| words[at + 1..=used.start].iter().all(|word| word.after != ','));
        self.explain(&words[used.end..], &mut reading);
        let numbered = reading.entries.iter().any(|entry| reading.numbers.contains(&entry.number));
        let credible =
            !joined && (numbered || before.is_empty()) && (reading.unknown.is_empty() || !reading.numbers.is_empty());
        credible.then_some(reading)
    }

    fn area(&self, words: &[Word]) -> Option<&Area> {
        self.areas.get(&without_umlaut_e(&name_key(words)))
    }

    /// Sorts the words around street and number into towns, postcodes and flats. Returns the
    /// positions of the rest.
    fn explain<'a>(&'a self, words: &[Word], reading: &mut Reading<'a>) -> Vec<usize> {
        let (mut at, mut unknown) = (0, Vec::new());
        while let Some(word) = words.get(at) {
            let ends = (at + 1..=words.len().min(at + LONGEST_NAME)).rev();
            if let Some((end, area)) = ends.into_iter().find_map(|end| Some((end, self.area(&words[at..end])?))) {
                let is_postcode = words[at..end].iter().any(|word| word.is_number);
                if is_postcode { &mut reading.postcodes } else { &mut reading.towns }.push(area);
                at = end;
                continue;
            }
            let of_flat = match word.text.starts_with(|c: char| c.is_ascii_digit()) {
                true => word.text.len() <= 3 || words[..at].last().is_some_and(|before| before.is_in(FLATS)),
                false => word.is_in(FLATS) || word.is_in(NUMBER_SIGNS) && words.len() == 1 && word.text.len() > 1,
            };
            let of_number =
                word.text.len() == 1 && words[..at].last().is_none_or(|before| before.is_number || before.is_in(FLATS));
            if !(of_flat || of_number && (at > 0 || words.len() > 1)) {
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
    let belongs = |word: &&Word| word.is_suffix() || (word.is_number && word.after == '-');
    let end = start + 1 + words[start + 1..].iter().take_while(belongs).count();
    Some((start..end, end + words[end..].iter().take(4).take_while(|word| word.after != ',').count()))
}

fn number_after(words: &[Word], street_end: usize) -> Option<(Range<usize>, usize)> {
    number_at(words, street_end + usize::from(words.get(street_end)?.is_in(NUMBER_SIGNS)))
}

/// In front of the street, all of `3/12` is the number: countries differ on which half is the flat.
fn number_before(words: &[Word], street_start: usize) -> Option<(Range<usize>, usize)> {
    let mut start = street_start.checked_sub(1)?;
    while start > 0 && (words[start].is_suffix() || (words[start].is_number && matches!(words[start].after, '-' | '/')))
    {
        start -= 1;
    }
    let of_flat = words[start].after != ',' && words[..start].last().is_some_and(|before| before.is_in(FLATS));
    (words[start].is_number && !of_flat).then_some((start..street_start, street_start))
}
