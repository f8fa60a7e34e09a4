//! Who takes part in one morning, checked and put in order.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use acm_model::{Assignment, CustomerId, Party, RepId, Roster, StationId, TravelTimes, limits};

use crate::{Error, Options};

/// Checked input. Its lists hold those who take part today, in the order of their names, so that
/// nothing downstream can depend on the order of the roster.
pub(crate) struct Morning<'a> {
    pub(crate) roster: &'a Roster,
    pub(crate) times: &'a TravelTimes,
    pub(crate) options: &'a Options,
    pub(crate) reps: Vec<RepId>,
    pub(crate) stranded: Vec<RepId>,
    /// The highest priority first.
    pub(crate) customers: Vec<CustomerId>,
    pub(crate) stations: Vec<StationId>,
    /// The stations that are left out.
    pub(crate) shut: Vec<StationId>,
    /// For each skill, the positions in `reps` of those who have it.
    pub(crate) with_skill: HashMap<&'a str, Vec<usize>>,
}

/// The order of names: `rep-2` comes before `rep-10`.
pub(crate) fn name_order(name: &str) -> (&str, usize, &str) {
    (
        name.trim_end_matches(|c: char| c.is_ascii_digit()),
        name.len(),
        name,
    )
}

/// Those who take part and those who are `absent`, each by name.
fn roll_call<'a, Id: Ord>(
    parties: impl Iterator<Item = &'a Party>,
    id: fn(usize) -> Id,
    absent: &BTreeSet<Id>,
) -> (Vec<Id>, Vec<Id>) {
    let mut sorted: Vec<_> = parties
        .enumerate()
        .map(|(at, party)| (name_order(&party.name), id(at)))
        .collect();
    sorted.sort_unstable();
    sorted
        .into_iter()
        .map(|(_, id)| id)
        .partition(|id| !absent.contains(id))
}

impl<'a> Morning<'a> {
    pub(crate) fn new(
        roster: &'a Roster,
        times: &'a TravelTimes,
        options: &'a Options,
    ) -> Result<Self, Error> {
        roster.validate()?;
        limits::check_step("a change", options.change_cost)?;
        limits::check_step(
            "the time from midnight to the start",
            options.start.since_midnight(),
        )?;
        check_shapes(roster, times)?;
        check_ids(roster, &options.keep, "`keep`")?;
        if options
            .without_reps
            .last()
            .is_some_and(|id| id.index() >= roster.reps.len())
            || options
                .without_customers
                .last()
                .is_some_and(|id| id.index() >= roster.customers.len())
            || options
                .without_stations
                .last()
                .is_some_and(|id| id.index() >= roster.stations.len())
        {
            return Err(Error::UnknownId("`without`"));
        }

        let (reps, _) = roll_call(
            roster.reps.iter().map(|it| &it.party),
            RepId::new,
            &options.without_reps,
        );
        let (reps, stranded): (Vec<_>, _) = reps
            .into_iter()
            .partition(|rep| times.home_to_office[rep.index()].time().is_some());
        let (mut customers, _) = roll_call(
            roster.customers.iter().map(|it| &it.party),
            CustomerId::new,
            &options.without_customers,
        );
        customers.sort_by_key(|&customer| Reverse(roster[customer].priority));
        let (stations, shut) = roll_call(
            roster.stations.iter().map(|it| &it.party),
            StationId::new,
            &options.without_stations,
        );
        let mut with_skill: HashMap<_, Vec<_>> = HashMap::new();
        for (column, &rep) in reps.iter().enumerate() {
            roster[rep]
                .skills
                .iter()
                .for_each(|skill| with_skill.entry(skill.as_str()).or_default().push(column));
        }
        Ok(Self {
            roster,
            times,
            options,
            reps,
            stranded,
            customers,
            stations,
            shut,
            with_skill,
        })
    }

    pub(crate) fn priorities(&self) -> Vec<i64> {
        self.customers
            .iter()
            .map(|&customer| self.roster[customer].priority)
            .collect()
    }
}

fn check_shapes(roster: &Roster, times: &TravelTimes) -> Result<(), Error> {
    let (reps, customers, stations) = (
        roster.reps.len(),
        roster.customers.len(),
        roster.stations.len(),
    );
    let fits = [
        (
            "home_to_customer",
            times.home_to_customer.shape() == (reps, customers),
        ),
        (
            "customer_to_station",
            times.customer_to_station.shape() == (customers, stations),
        ),
        (
            "station_to_office",
            times.station_to_office.shape() == (stations, roster.offices.len()),
        ),
        ("home_to_office", times.home_to_office.len() == reps),
    ];
    fits.into_iter().try_for_each(|(table, fits)| {
        if fits {
            Ok(())
        } else {
            Err(Error::Shape(table))
        }
    })
}

pub(crate) fn check_ids(
    roster: &Roster,
    assignments: &[Assignment],
    what: &'static str,
) -> Result<(), Error> {
    let known = |it: &Assignment| {
        it.rep.index() < roster.reps.len()
            && it.customer.index() < roster.customers.len()
            && it
                .station
                .is_none_or(|station| station.index() < roster.stations.len())
    };
    if assignments.iter().all(known) {
        Ok(())
    } else {
        Err(Error::UnknownId(what))
    }
}
