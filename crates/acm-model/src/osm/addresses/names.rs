//! Which streets and towns a name stands for, or may have been meant for.

use std::cmp::Reverse;

use super::reading::runs;
use super::spelling::{Word, name_key, outline, short_words, words};
use super::towns::groups;
use super::{AddressBook, Area, Entry, NotFound, Source};

/// Entries of one name that lie about this close are one street.
pub(super) const ONE_STREET: f64 = 400.0;
/// A name is suggested if at least this share of its letters was typed, in per cent.
const ALIKE: usize = 50;
const SUGGESTIONS: usize = 3;

/// How typed words match a street's name, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Naming {
    Whole,
    /// Without a first name or a point of the compass.
    CutShort,
}

impl AddressBook {
    /// Each street that `typed` names.
    pub(super) fn streets_named(&self, typed: &[Word], naming: Naming) -> Vec<Vec<&Entry>> {
        let key = name_key(typed);
        let entries_of = |key: &String| self.streets.get(key).into_iter().flatten();
        if naming == Naming::CutShort {
            let keys = outline(typed)
                .and_then(|outline| self.outlines.get(&outline))
                .into_iter()
                .flatten();
            let named = keys
                .filter(|&full| *full != key)
                .map(|full| Vec::from_iter(entries_of(full)));
            let fitting =
                named.filter(|entries| cuts_short(typed, &words(self.text(entries[0].street))));
            return fitting
                .flat_map(|entries| groups(&entries, ONE_STREET))
                .collect();
        }
        let mut entries = Vec::from_iter(entries_of(&key));
        // A road's main name beats another road's second one.
        if entries.iter().all(|entry| entry.source != Source::Road) {
            entries.extend(
                self.aliases
                    .get(&key)
                    .into_iter()
                    .flatten()
                    .flat_map(entries_of),
            );
        }
        groups(&entries, ONE_STREET)
    }

    pub(super) fn area_named(&self, typed: &[Word]) -> Option<&Area> {
        match typed {
            // So few digits are the number of a flat.
            [word] if word.is_number && word.text.len() <= 3 => None,
            _ => self.areas.get(&name_key(typed)),
        }
    }

    pub(super) fn no_such_street(&self, words: &[Word]) -> NotFound {
        let names = runs(words).map(|run| &words[run]).filter(|name| {
            name.iter().all(|word| !word.is_number)
                && name[1..].iter().all(|word| word.after != ',')
                && (self.area_named(name).is_none() || name.len() == words.len())
        });
        let typed = Vec::from_iter(names.map(name_key));
        let likeness = |key: &str| {
            let comparable = typed
                .iter()
                .filter(|typed| typed.len().abs_diff(key.len()) * 2 <= key.len());
            // Of equally good matches, the longer says more.
            let scores = comparable.map(|typed| {
                let length = key.len().max(typed.len());
                let same = length - strsim::osa_distance(typed, key);
                (100 * same / length, same)
            });
            scores
                .filter(|score| score.0 >= ALIKE)
                .max_by_key(|&(share, same)| share * same)
        };
        let mut alike = Vec::from_iter(
            self.streets
                .iter()
                .filter_map(|(key, entries)| Some((likeness(key)?, entries))),
        );
        alike.sort_by_key(|&((share, same), _)| Reverse(share * share * same));
        let places = alike
            .iter()
            .flat_map(|(_, entries)| groups(&Vec::from_iter(*entries), ONE_STREET));
        NotFound {
            cause: "the map has no street of that name".into(),
            candidates: places
                .take(SUGGESTIONS)
                .map(|group| self.describe(&group, ""))
                .collect(),
        }
    }
}

/// Whether each typed word begins a word of the full name, in order.
fn cuts_short(typed: &[Word], full: &[Word]) -> bool {
    let mut full = short_words(full).into_iter();
    short_words(typed)
        .iter()
        .all(|typed| full.any(|word| word.starts_with(typed)))
}
