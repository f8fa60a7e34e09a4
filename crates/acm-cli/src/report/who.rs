//! A party as a report names it: in its role, and on the map.

use std::cmp::Reverse;

use acm_model::{CustomerId, OfficeId, Party, Point, RepId, Role, StationId};

use crate::day::{Day, Placement};

#[derive(Clone, Copy)]
pub(super) struct Who<'a> {
    pub(super) key: Key,
    pub(super) party: &'a Party,
    /// `None` on a roads table.
    pub(super) placement: Option<&'a Placement>,
}

/// What tells one party from every other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    role: Role,
    index: usize,
}

impl<'a> Who<'a> {
    pub(super) fn rep(day: &'a Day, id: RepId) -> Self {
        Self::new(day, Role::Rep, id.index(), &day.roster()[id].party)
    }

    pub(super) fn customer(day: &'a Day, id: CustomerId) -> Self {
        Self::new(day, Role::Customer, id.index(), &day.roster()[id].party)
    }

    pub(super) fn station(day: &'a Day, id: StationId) -> Self {
        Self::new(day, Role::Station, id.index(), &day.roster()[id].party)
    }

    pub(super) fn office(day: &'a Day, id: OfficeId) -> Self {
        Self::new(day, Role::Office, id.index(), &day.roster()[id].party)
    }

    fn new(day: &'a Day, role: Role, index: usize, party: &'a Party) -> Self {
        let city = day.city.as_ref();
        Self {
            key: Key { role, index },
            party,
            placement: city.map(|city| &city.places.lists()[role as usize][index]),
        }
    }

    /// Everyone in the roster, by role and then by name.
    pub(super) fn everyone(day: &'a Day) -> Vec<Self> {
        let mut everyone = Vec::new();
        for role in Role::ALL {
            for (index, party) in day.roster().parties_of(role).enumerate() {
                everyone.push(Self::new(day, role, index, party));
            }
        }
        everyone.sort_by_key(|who| (Reverse(who.role().name()), who.name()));
        everyone
    }

    pub(super) fn takes_part(&self, day: &Day) -> bool {
        day.options.is_present(self.key.role, self.key.index)
    }

    pub(super) fn role(&self) -> Role {
        self.key.role
    }

    pub(super) fn name(&self) -> &'a str {
        &self.party.name
    }

    pub(super) fn point(&self) -> Option<Point> {
        self.placement?.point
    }

    pub(super) fn is_approximate(&self) -> bool {
        self.placement.is_some_and(|it| it.approximate)
    }
}
