//! Rules out the readings in which a street of the map is only a piece of something else.
//!
//! Each rule is one way to send a rep to the wrong street, when the right one is not on the map.

use super::book::AddressBook;
use super::names::Names;
use super::reading::Reading;
use super::records::Naming;
use super::spelling::{Name, split_ending};
use super::typed::Typed;
use super::vocabulary::{COMPASS, LEADING_KINDS, QUALIFIERS};
use super::words::{Gap, Word};

struct Case<'c> {
    typed: &'c Typed<'c>,
    names: &'c Names<'c>,
    reading: &'c Reading<'c>,
    /// Whether the street has the house, which makes up for much.
    has_house: bool,
}

impl AddressBook {
    pub(super) fn is_plausible(&self, typed: &Typed, names: &Names, reading: &Reading) -> bool {
        let case = Case {
            typed,
            names,
            reading,
            has_house: self.finds_house(reading),
        };
        !(case.ends_a_longer_name()
            || case.starts_a_longer_name()
            || case.swallows_a_number()
            || case.follows_another_street()
            || case.is_an_afterthought()
            || case.is_a_town()
            || case.is_too_much_guesswork())
    }
}

impl Case<'_> {
    /// `Old Elm Road 12` is another street, while `Acme Elm Road 12` is a firm on Elm Road.
    fn ends_a_longer_name(&self) -> bool {
        let street = &self.reading.street.words;
        if !self.reading.roles.runs_into(self.typed, street.start) {
            return false;
        }
        let before = &self.typed.words[street.start - 1];
        let own = &self.typed.words[street.clone()];
        let is_of_name = own[0].gap > Gap::Space
            || before.is_in(&QUALIFIERS)
            || before.is_in(&COMPASS)
            || before.is_in(&LEADING_KINDS);
        // Nothing of a name stands in front of `Via Verdi` or `Bergstraße`.
        let is_complete = match own {
            [word] => split_ending(&word.text).is_some(),
            _ => Name::new(own).has_leading_kind,
        };
        is_of_name || !(self.has_house || (is_complete && self.reading.number.is_some()))
    }

    /// `Via Verdi Nuova 3` is not Via Verdi.
    fn starts_a_longer_name(&self) -> bool {
        let runs_on = self
            .reading
            .roles
            .runs_on(self.typed, self.reading.street.words.end);
        runs_on && self.reading.number.is_none() && !self.has_house
    }

    /// `Elm Road 33 #14` is on Elm Road, even if a house gives `Elm Road 33` as its street.
    fn swallows_a_number(&self) -> bool {
        let street = &self.reading.street;
        let last = street.words.end - 1;
        if self.has_house || !self.typed.words[last].is_number() {
            return false;
        }
        let is_known_only_from_houses = street.streets.iter().all(|it| it.roads.is_empty());
        let without_number = street.words.start..last;
        let names = &self.names.streets;
        is_known_only_from_houses && names.iter().any(|name| name.words == without_number)
    }

    /// In `Nowhere Lane 5, Elm Road`, the number belongs to a street that the map lacks.
    fn follows_another_street(&self) -> bool {
        let (street, house) = (&self.reading.street.words, &self.reading.house_words);
        if house.start < street.start && self.reading.has_loose_number(self.typed) {
            return true;
        }
        let mut phrases = self.reading.roles.unknown_phrases(self.typed);
        phrases.retain(|phrase| phrase.end < house.start);
        let mut next_words = phrases
            .iter()
            .filter_map(|it| self.typed.straight_on(it.end));
        !self.has_house && next_words.any(Word::is_number)
    }

    /// In `Via Nuova, Lombardia`, the street comes first, though a road is called Lombardia.
    fn is_an_afterthought(&self) -> bool {
        let is_unknown_kind = |at: usize| {
            let word = &self.typed.words[at];
            self.reading.roles.is_unknown(at) && !word.is_letter() && word.is_in(&LEADING_KINDS)
        };
        let mut before = 0..self.reading.street.words.start;
        !self.has_house && self.reading.number.is_none() && before.any(is_unknown_kind)
    }

    /// After an unknown street, a town may pass for a street of its name.
    fn is_a_town(&self) -> bool {
        let street = &self.reading.street;
        let follows_unknown = (0..street.words.start).any(|at| self.reading.roles.is_unknown(at));
        self.names.is_area(&street.words)
            && (street.naming == Naming::Bare || (follows_unknown && !self.has_house))
    }

    /// A name with a slip or without its kind needs the rest of the address to be in order.
    fn is_too_much_guesswork(&self) -> bool {
        let Reading {
            street,
            roles,
            number,
            ..
        } = self.reading;
        let is_borne_out = match street.naming {
            Naming::Slip => self.has_house,
            Naming::Bare => {
                self.has_house || (number.is_some() && roles.unknown_phrases(self.typed).is_empty())
            }
            _ => return false,
        };
        !is_borne_out
            || roles.runs_into(self.typed, street.words.start)
            || roles.runs_on(self.typed, street.words.end)
            || self.reading.has_loose_number(self.typed)
    }
}
