//! What differs from another plan: for each customer, and for each rep who must hear of it.

use std::collections::BTreeMap;

use acm_assign::Change;
use acm_model::tables::{RosterNames, SavedTrip};
use acm_model::{Assignment, RepId, Roster};
use serde::Serialize;

use super::row::Row;
use super::who::Who;
use crate::day::Day;

pub(super) struct Changes<'a> {
    pub(super) moves: Vec<Move<'a>>,
    /// Empty for a checked plan, whose changes are only advice.
    pub(super) to_tell: Vec<Notice<'a>>,
}

/// A customer who gets another rep or station.
#[derive(Serialize)]
pub(super) struct Move<'a> {
    pub(super) customer: &'a str,
    from_rep: Option<&'a str>,
    to_rep: Option<&'a str>,
    from_station: Option<&'a str>,
    to_station: Option<&'a str>,
}

/// A rep whose job is no longer the one that they were given.
#[derive(Serialize)]
pub(super) struct Notice<'a> {
    pub(super) rep: &'a str,
    /// The rest of a sentence that begins with their name.
    pub(super) news: String,
}

impl<'a> Move<'a> {
    pub(super) fn list(roster: &'a Roster, changes: &[Change]) -> Vec<Self> {
        let rep = |pickup: Option<Assignment>| Some(roster[pickup?.rep].party.name.as_str());
        let station = |it: Option<Assignment>| Some(roster[it?.station?].party.name.as_str());
        let mut moves = Vec::new();
        for change in changes {
            moves.push(Self {
                customer: &roster[change.customer].party.name,
                from_rep: rep(change.before),
                to_rep: rep(change.after),
                from_station: station(change.before),
                to_station: station(change.after),
            });
        }
        moves
    }

    /// The rest of a sentence that begins with the customer's name.
    pub(super) fn words(&self) -> String {
        let station = self.to_station.unwrap_or_default();
        match (self.from_rep, self.to_rep) {
            (Some(old), Some(new)) if old == new => {
                let old_station = self.from_station.unwrap_or_default();
                format!("stays with {new}, and goes to {station} instead of {old_station}")
            }
            (Some(old), Some(new)) => format!("moves from {old} to {new}, by {station}"),
            (None, Some(new)) => format!("is now served by {new}, by {station}"),
            (old, None) => format!("is no longer served by {}", old.unwrap_or_default()),
        }
    }
}

impl<'a> Notice<'a> {
    /// One for each rep whose stops or departure differ from those of the kept plan, by name.
    ///
    /// That plan is compared by names: a customer who has left the roster has no id, and their rep
    /// must be told all the same.
    pub(super) fn list(day: &'a Day, rows: &[Row<'a>]) -> Vec<Self> {
        let names = RosterNames::new(day.roster());
        let mut earlier: BTreeMap<RepId, &SavedTrip> = BTreeMap::new();
        for trip in day.earlier_trips() {
            if let Some(rep) = names.rep(&trip.rep) {
                earlier.insert(rep, trip);
            }
        }

        let mut notices = Vec::new();
        for row in rows {
            if let Some(news) = news(row, earlier.remove(&row.trip.rep), &names) {
                let rep = row.rep.name();
                notices.push(Self { rep, news });
            }
        }
        for (rep, trip) in earlier {
            if !trip.pickups.is_empty() {
                notices.push(Self {
                    rep: Who::rep(day, rep).name(),
                    news: format!("no longer collects from {}", customers_of(trip)),
                });
            }
        }
        notices.sort_by_key(|notice| notice.rep);
        notices
    }
}

fn news(row: &Row, before: Option<&SavedTrip>, names: &RosterNames) -> Option<String> {
    let before = before.filter(|trip| !trip.pickups.is_empty());
    let Some(drop) = row.drop else {
        return Some(format!("no longer collects from {}", customers_of(before?)));
    };
    let leaves = row.trip.leaves;
    let customers: Vec<&str> = row
        .collections
        .iter()
        .map(|it| it.customer.name())
        .collect();
    let job = format!(
        "leaves {} at {leaves}, collects from {}, and drops at {}",
        if row.is_from_office {
            "the office"
        } else {
            "home"
        },
        customers.join(" and then "),
        drop.station.name()
    );
    let Some(before) = before else {
        return Some(format!("now {job}"));
    };

    let mut same_customers = before.pickups.len() == row.collections.len();
    let mut same_station = true;
    for (old, new) in before.pickups.iter().zip(row.trip.pickups()) {
        same_customers &= names.customer(&old.customer) == Some(new.customer);
        if let Some(station) = &old.station {
            same_station &= names.station(station) == Some(new.station);
        }
    }
    let same_departure = before
        .leaves
        .is_none_or(|old| old.whole_minutes() == leaves.whole_minutes());
    if !same_customers {
        Some(format!("now {job} (before: {})", customers_of(before)))
    } else if !same_station || !same_departure {
        Some(format!("now {job}"))
    } else {
        None
    }
}

fn customers_of(trip: &SavedTrip) -> String {
    let names: Vec<&str> = trip.pickups.iter().map(|it| &*it.customer).collect();
    names.join(" and ")
}
