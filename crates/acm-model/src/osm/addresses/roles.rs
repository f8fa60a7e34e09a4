//! Explains the words around a street and its number: towns, flats, firms and countries.
//!
//! Each rule claims words that no earlier rule has claimed. What is left means nothing on this map.

use std::ops::Range;

use super::names::Names;
use super::records::Area;
use super::typed::Typed;
use super::vocabulary::{COMPASS, COUNTRIES, FIRMS, FLATS, NUMBER_SIGNS, WHEREABOUTS};
use super::words::{Gap, Word};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Unknown,
    /// The street, the number or the name of the house.
    House,
    Town,
    Postcode,
    /// A flat, a firm, a state or a country.
    PassedOver,
}

/// The role of each typed word.
pub(super) struct Roles<'b> {
    roles: Vec<Role>,
    /// The towns, and then the postcodes.
    pub(super) areas: Vec<&'b Area>,
}

impl<'b> Roles<'b> {
    pub(super) fn new(typed: &Typed) -> Self {
        Self {
            roles: vec![Role::Unknown; typed.words.len()],
            areas: Vec::new(),
        }
    }

    pub(super) fn claim(&mut self, words: Range<usize>, role: Role) {
        self.roles[words].fill(role);
    }

    pub(super) fn is_unknown(&self, at: usize) -> bool {
        self.roles.get(at) == Some(&Role::Unknown)
    }

    pub(super) fn are_unknown(&self, mut words: Range<usize>) -> bool {
        words.all(|at| self.is_unknown(at))
    }

    /// Whether an unknown word stands straight before the word at `at`.
    pub(super) fn runs_into(&self, typed: &Typed, at: usize) -> bool {
        typed.straight_before(at).is_some() && self.is_unknown(at - 1)
    }

    /// Whether the word at `at` is unknown, and stands straight after another.
    pub(super) fn runs_on(&self, typed: &Typed, at: usize) -> bool {
        typed.straight_on(at).is_some() && self.is_unknown(at)
    }

    /// The runs of unknown words between commas and other words.
    pub(super) fn unknown_phrases(&self, typed: &Typed) -> Vec<Range<usize>> {
        let mut phrases: Vec<Range<usize>> = Vec::new();
        for at in (0..self.roles.len()).filter(|&at| self.is_unknown(at)) {
            match phrases.last_mut() {
                Some(last) if last.end == at && !typed.words[at].follows_comma() => last.end += 1,
                _ => phrases.push(at..at + 1),
            }
        }
        phrases
    }

    /// Applies all rules to the words around `house`, which has the street and any number.
    pub(super) fn explain(&mut self, typed: &Typed, names: &Names<'b>, house: &Range<usize>) {
        self.claim_areas(typed, names, house);
        self.claim_flats(typed, house);
        self.claim_firms(typed, house);
        self.claim_states(typed, house);
        self.areas.sort_by_key(|area| area.is_postcode);
    }

    fn claim_areas(&mut self, typed: &Typed, names: &Names<'b>, house: &Range<usize>) {
        let phrases = self.unknown_phrases(typed);
        // In front of the street, a town among other words is part of a name: `Burley Bakery`.
        let is_only_areas = |phrase: &Range<usize>| {
            phrase.clone().all(|at| {
                let word = &typed.words[at];
                let is_area = names.areas.iter().any(|name| name.words.contains(&at));
                is_area || word.has_digits() || word.is_letter()
            })
        };
        for name in &names.areas {
            let start = name.words.start;
            let phrase = phrases.iter().find(|phrase| phrase.contains(&start));
            let stands_alone = start >= house.end || phrase.is_some_and(is_only_areas);
            let is_flat = typed.words[start].is_number() && follows_flat_word(typed, start);
            if stands_alone && !is_flat && self.are_unknown(name.words.clone()) {
                let role = match name.area.is_postcode {
                    true => Role::Postcode,
                    false => Role::Town,
                };
                self.claim(name.words.clone(), role);
                self.areas.push(name.area);
            }
        }
    }

    fn claim_flats(&mut self, typed: &Typed, house: &Range<usize>) {
        for at in 0..typed.words.len() {
            if self.is_unknown(at)
                && !is_compass_of_street(typed, at, house)
                && self.is_of_flat(typed, at)
            {
                self.roles[at] = Role::PassedOver;
            }
        }
    }

    fn is_of_flat(&self, typed: &Typed, at: usize) -> bool {
        let word = &typed.words[at];
        let before = typed.straight_before(at);
        if word.has_digits() {
            // Or the end of `43215-1234`.
            let ends_postcode = word.gap == Gap::Dash && before.is_some_and(Word::is_number);
            word.text.len() <= 3 || ends_postcode || follows_flat_word(typed, at)
        } else if word.is_letter() {
            let leads_number = typed.straight_on(at + 1).is_some_and(Word::has_digits);
            leads_number || before.is_some_and(Word::has_digits) || follows_flat_word(typed, at)
        } else {
            let is_sign = word.is_in(&NUMBER_SIGNS) && typed.words.len() > at + 1;
            word.is_in(&FLATS) || word.is_in(&WHEREABOUTS) || is_sign
        }
    }

    fn claim_firms(&mut self, typed: &Typed, house: &Range<usize>) {
        let is_telling = |word: &Word| word.is_in(&FIRMS);
        for phrase in self.unknown_phrases(typed) {
            // The telling word may have been claimed as a flat's: `Acme Tower`.
            let before = typed
                .straight_before(phrase.start)
                .filter(|_| phrase.start != house.end);
            let after = typed
                .straight_on(phrase.end)
                .filter(|_| phrase.end != house.start);
            let own = &typed.words[phrase.clone()];
            let is_firm = match typed.straight_on(phrase.end) {
                // What follows the telling word could be the start of the street's name.
                Some(next) if phrase.end == house.start && !next.is_number() => {
                    own.last().is_some_and(is_telling)
                }
                _ => own.iter().chain(before).chain(after).any(is_telling),
            };
            if is_firm {
                self.claim(phrase, Role::PassedOver);
            }
        }
    }

    /// States and countries, which follow the town or stand beside the postcode.
    fn claim_states(&mut self, typed: &Typed, house: &Range<usize>) {
        let mut is_past_town = false;
        let mut has_seen_town = false;
        for (at, word) in typed.words.iter().enumerate() {
            is_past_town |= has_seen_town && word.follows_comma();
            has_seen_town |= at >= house.end && self.roles[at] == Role::Town;
            let is_beside_area = (at > 0 && self.roles[at - 1] == Role::Town)
                || self.roles.get(at + 1) == Some(&Role::Postcode);
            let is_state = is_past_town
                || (word.text.len() <= 2
                    && is_beside_area
                    && !is_compass_of_street(typed, at, house));
            if self.is_unknown(at) && !word.has_digits() && (is_state || word.is_in(&COUNTRIES)) {
                self.roles[at] = Role::PassedOver;
            }
        }
    }
}

/// The `N` of `12 Elm Road N` would make it another street, so it is never passed over.
fn is_compass_of_street(typed: &Typed, at: usize, house: &Range<usize>) -> bool {
    at == house.end
        && typed
            .straight_on(at)
            .is_some_and(|word| word.is_in(&COMPASS))
}

fn follows_flat_word(typed: &Typed, at: usize) -> bool {
    typed
        .straight_before(at)
        .is_some_and(|word| word.is_in(&FLATS))
}
