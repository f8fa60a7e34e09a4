//! Who takes part in a morning, and the rules that bind them.

use std::collections::BTreeSet;
use std::ops::Index;

use crate::limits::{self, LimitError};
use crate::{Clock, CustomerId, Duration, NodeId, OfficeId, Point, RepId, StationId};

/// Everyone who takes part in a morning. An id is a position in one of these lists.
///
/// Indexing by an id that lies past its list panics, as it does for a slice.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Roster {
    /// Those who drive to work.
    pub reps: Vec<Rep>,
    /// Those who have a computer to collect.
    pub customers: Vec<Customer>,
    /// Where computers are dropped.
    pub stations: Vec<Station>,
    /// Where reps work.
    pub offices: Vec<Office>,
}

/// What reps, customers, stations and offices have in common.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Party {
    /// Names decide between equally good plans. Where two of one role are the same, their order does.
    pub name: String,
    /// Where it is; for a rep, the home. A caller with travel times of their own needs none.
    pub place: Option<Place>,
    /// Headers and values that pass through to reports, such as a phone number.
    pub notes: Vec<(String, String)>,
    /// The file and row that it was read from, for messages.
    pub origin: Option<crate::Location>,
}

/// Where a party is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Place {
    /// At a node of a network.
    Node(NodeId),
    /// At these coordinates.
    Point(Point),
    /// At this street address, as it was typed.
    Address(String),
}

/// Someone who drives from home to their office and can serve one customer on the way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rep {
    /// Name and home.
    pub party: Party,
    /// Where they work.
    pub office: OfficeId,
    /// When they leave home, if not at the common start.
    pub leaves: Option<Clock>,
    /// The most that a pickup may add to their commute, stops and waits included.
    pub max_detour: Option<Duration>,
    /// The latest that a pickup may bring them to the office.
    pub arrive_by: Option<Clock>,
    /// What they can do.
    pub skills: BTreeSet<String>,
}

/// Someone with a computer to collect.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Customer {
    /// Name and place.
    pub party: Party,
    /// When the visit may begin, and how long it takes.
    pub stop: Stop,
    /// Skills that the rep must all have.
    pub needs: BTreeSet<String>,
    /// When not all can be served, higher goes first.
    pub priority: i64,
    /// The only rep who may come.
    pub rep: Option<RepId>,
    /// Reps who must not come.
    pub avoid: Vec<RepId>,
    /// The only stations that may take the computer; any, if empty.
    pub stations: Vec<StationId>,
}

/// A place that takes any number of computers.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Station {
    /// Name and place.
    pub party: Party,
    /// When a drop may begin, and how long it takes.
    pub stop: Stop,
}

/// A place where reps work.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Office {
    /// Name and place.
    pub party: Party,
}

/// The terms of a stop at a customer or a station.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// How long it takes.
    pub time: Duration,
    /// A rep who comes before this waits.
    pub earliest: Option<Clock>,
    /// The last moment at which it may begin.
    pub latest: Option<Clock>,
}

/// A roster contradicts itself or is past a limit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RosterError {
    /// It is too large.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// One party has a value that makes no sense.
    #[error("{role} {name}: {fault}")]
    #[non_exhaustive]
    Party {
        /// `rep`, `customer` or `station`.
        role: &'static str,
        /// The party's name.
        name: String,
        /// What is wrong.
        fault: &'static str,
    },
}

impl Party {
    /// A party with a name and nothing else.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }
}

impl From<&str> for Party {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl From<String> for Party {
    fn from(name: String) -> Self {
        Self::new(name)
    }
}

impl Roster {
    /// An empty roster.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an office.
    pub fn add_office(&mut self, party: impl Into<Party>) -> OfficeId {
        self.offices.push(Office {
            party: party.into(),
        });
        OfficeId::new(self.offices.len() - 1)
    }

    /// Adds a rep who is bound by no rule yet.
    pub fn add_rep(&mut self, party: impl Into<Party>, office: OfficeId) -> RepId {
        let (party, skills) = (party.into(), BTreeSet::new());
        self.reps.push(Rep {
            party,
            office,
            leaves: None,
            max_detour: None,
            arrive_by: None,
            skills,
        });
        RepId::new(self.reps.len() - 1)
    }

    /// Adds a customer whom anyone may serve at any time.
    pub fn add_customer(&mut self, party: impl Into<Party>) -> CustomerId {
        self.customers.push(Customer {
            party: party.into(),
            ..Customer::default()
        });
        CustomerId::new(self.customers.len() - 1)
    }

    /// Adds a station that is always open.
    pub fn add_station(&mut self, party: impl Into<Party>) -> StationId {
        self.stations.push(Station {
            party: party.into(),
            ..Station::default()
        });
        StationId::new(self.stations.len() - 1)
    }

    /// Everyone: reps, customers, stations and then offices.
    pub fn parties(&self) -> impl Iterator<Item = &Party> {
        let (reps, customers) = (
            self.reps.iter().map(|it| &it.party),
            self.customers.iter().map(|it| &it.party),
        );
        let (stations, offices) = (
            self.stations.iter().map(|it| &it.party),
            self.offices.iter().map(|it| &it.party),
        );
        reps.chain(customers).chain(stations).chain(offices)
    }

    /// Checks that every id names someone and that every size, stop and time of day is within its limit.
    pub fn validate(&self) -> Result<(), RosterError> {
        limits::check_counts(
            self.reps.len(),
            self.customers.len(),
            self.stations.len(),
            self.offices.len(),
        )?;
        let priorities: BTreeSet<i64> = self
            .customers
            .iter()
            .map(|customer| customer.priority)
            .collect();
        limits::check_count("distinct priorities", priorities.len(), limits::PRIORITIES)?;

        let require = |(role, party): (&'static str, &Party), holds: bool, fault| match holds {
            true => Ok(()),
            false => Err(RosterError::Party {
                role,
                name: party.name.clone(),
                fault,
            }),
        };
        let clocks = |party, clocks: [Option<Clock>; 2]| {
            let near =
                |clock: &Clock| (Duration::ZERO..=limits::STEP).contains(&clock.since_midnight());
            require(
                party,
                clocks.iter().flatten().all(near),
                "a time of day must lie within 10,000 minutes after midnight",
            )
        };
        let stop = |party, stop: &Stop| {
            require(
                party,
                limits::check_step("a stop", stop.time).is_ok(),
                "a stop must take from 0 to 10,000 minutes",
            )?;
            require(
                party,
                stop.latest.is_none() || stop.earliest <= stop.latest,
                "`latest` is before `earliest`",
            )?;
            clocks(party, [stop.earliest, stop.latest])
        };
        for rep in &self.reps {
            require(
                ("rep", &rep.party),
                rep.office.index() < self.offices.len(),
                "the office is not in the roster",
            )?;
            clocks(("rep", &rep.party), [rep.leaves, rep.arrive_by])?;
        }
        for customer in &self.customers {
            let reps_exist = customer
                .rep
                .iter()
                .chain(&customer.avoid)
                .all(|rep| rep.index() < self.reps.len());
            let stations_exist = customer
                .stations
                .iter()
                .all(|station| station.index() < self.stations.len());
            let party = ("customer", &customer.party);
            require(
                party,
                reps_exist && stations_exist,
                "a rule names someone who is not in the roster",
            )?;
            stop(party, &customer.stop)?;
        }
        self.stations
            .iter()
            .try_for_each(|station| stop(("station", &station.party), &station.stop))
    }
}

macro_rules! index_by {
    ($id:ty, $list:ident, $item:ty) => {
        impl Index<$id> for Roster {
            type Output = $item;
            fn index(&self, id: $id) -> &$item {
                &self.$list[id.index()]
            }
        }

        impl std::ops::IndexMut<$id> for Roster {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.index()]
            }
        }
    };
}

index_by!(RepId, reps, Rep);
index_by!(CustomerId, customers, Customer);
index_by!(StationId, stations, Station);
index_by!(OfficeId, offices, Office);
