//! Which of a party's notes a rep gets to see.

use acm_model::{Place, Role};

use crate::report::who::Who;

/// A rep needs these to find a place that has coordinates, whichever notes are chosen.
const ADDRESS_HEADERS: [&str; 5] = ["address", "street", "number", "postcode", "city"];

/// A header and its value.
pub(crate) type Note = (String, String);

#[derive(Default)]
pub(super) struct SortedNotes<'a> {
    pub(super) shown: Vec<&'a Note>,
    /// For the dispatcher alone.
    pub(super) withheld: Vec<&'a Note>,
}

/// Shows the notes whose headers are `chosen`, or else all. A rep's own are never shown: any of
/// them may tell where they live, and a slip gets left in cars and at counters.
pub(super) fn sort_notes<'a>(who: Who<'a>, chosen: Option<&[String]>) -> SortedNotes<'a> {
    let mut sorted = SortedNotes::default();
    for note in &who.party.notes {
        if who.role() == Role::Rep {
            sorted.withheld.push(note);
        } else if repeats_address(who, note) {
            continue;
        } else if chosen.is_none_or(|chosen| is_chosen(note, chosen)) {
            sorted.shown.push(note);
        } else {
            sorted.withheld.push(note);
        }
    }
    sorted
}

fn is_chosen((header, _): &Note, chosen: &[String]) -> bool {
    let header = header.trim().to_lowercase();
    ADDRESS_HEADERS.contains(&header.as_str())
        || chosen.iter().any(|it| it.trim().to_lowercase() == header)
}

/// An address has a line of its own, and the columns that it was joined from are notes as well.
fn repeats_address(who: Who, (_, value): &Note) -> bool {
    let Some(Place::Address(address)) = &who.party.place else {
        return false;
    };
    // Of a house number and a floor that are both 3, it is not known which is which.
    let equals = who.party.notes.iter().filter(|(_, other)| other == value);
    spaced(address).contains(&spaced(value)) && equals.count() == 1
}

/// With a blank at each end and for each comma, so that only whole words match.
fn spaced(text: &str) -> String {
    format!(" {} ", text.replace(',', " "))
}
