//! One morning's parties and rules, and what they mean for a single trip.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use acm_model::{
    Assignment, Clock, CustomerId, Duration, Obstacle, Pickup, RepId, Roster, StationId, TravelTimes, Trip, Visit,
    limits,
};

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
    skills: BTreeSet<&'a str>,
}

/// The order of names: `rep-2` comes before `rep-10`.
pub(crate) fn name_order(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
}

fn present<'a, Id: Ord>(
    names: impl Iterator<Item = &'a String>,
    id: fn(usize) -> Id,
    absent: &BTreeSet<Id>,
) -> Vec<Id> {
    let mut sorted: Vec<_> = names.enumerate().map(|(at, name)| (name_order(name), id(at))).collect();
    sorted.sort_unstable();
    sorted.into_iter().map(|(_, id)| id).filter(|id| !absent.contains(id)).collect()
}

impl<'a> Morning<'a> {
    pub(crate) fn new(roster: &'a Roster, times: &'a TravelTimes, options: &'a Options) -> Result<Self, Error> {
        roster.validate()?;
        limits::check_step("a change", options.change_cost)?;
        limits::check_step("the time from midnight to the start", options.start.since_midnight())?;
        check_shapes(roster, times)?;
        check_ids(roster, &options.keep, "`keep`")?;
        if options.without_reps.last().is_some_and(|id| id.index() >= roster.reps.len())
            || options.without_customers.last().is_some_and(|id| id.index() >= roster.customers.len())
            || options.without_stations.last().is_some_and(|id| id.index() >= roster.stations.len())
        {
            return Err(Error::UnknownId("`without`"));
        }

        let reps = present(roster.reps.iter().map(|it| &it.party.name), RepId::new, &options.without_reps);
        let (reps, stranded): (Vec<_>, _) =
            reps.into_iter().partition(|rep| times.home_to_office[rep.index()].time().is_some());
        let mut customers =
            present(roster.customers.iter().map(|it| &it.party.name), CustomerId::new, &options.without_customers);
        customers.sort_by_key(|&customer| Reverse(roster[customer].priority));
        let stations =
            present(roster.stations.iter().map(|it| &it.party.name), StationId::new, &options.without_stations);
        let skills = reps.iter().flat_map(|&rep| &roster[rep].skills).map(String::as_str).collect();
        Ok(Self { roster, times, options, reps, stranded, customers, stations, skills })
    }

    pub(crate) fn priorities(&self) -> Vec<i64> {
        self.customers.iter().map(|&customer| self.roster[customer].priority).collect()
    }

    pub(crate) fn leaves(&self, rep: RepId) -> Clock {
        self.roster[rep].leaves.unwrap_or(self.options.start)
    }

    /// The trip of a rep without a pickup; `None` if they are stranded.
    pub(crate) fn commute(&self, rep: RepId) -> Option<Trip> {
        let (leaves, direct) = (self.leaves(rep), self.times.home_to_office[rep.index()].time()?);
        Some(Trip::new(rep, leaves, leaves + direct, direct, None))
    }

    /// The trip by this customer and station, whatever rules it breaks; `None` without a route.
    fn trip(&self, rep: RepId, customer: CustomerId, station: StationId) -> Option<Trip> {
        let (roster, times, commute) = (self.roster, self.times, self.commute(rep)?);
        let there = times.home_to_customer.get(rep.index(), customer.index())?;
        let collect = Visit::new(commute.leaves + there, &roster[customer].stop);
        let onward = times.customer_to_station.get(customer.index(), station.index())?;
        let drop = Visit::new(collect.ends + onward, &roster[station].stop);
        let arrives = drop.ends + times.station_to_office.get(station.index(), roster[rep].office.index())?;
        Some(Trip::new(
            rep,
            commute.leaves,
            arrives,
            commute.direct,
            Some(Pickup::new(customer, collect, station, drop)),
        ))
    }

    /// The stations that are open today and that the customer accepts.
    pub(crate) fn stations_for(&self, customer: CustomerId) -> impl Iterator<Item = StationId> {
        let accepted = &self.roster[customer].stations;
        self.stations.iter().copied().filter(move |station| accepted.is_empty() || accepted.contains(station))
    }

    /// The trip that an assignment stands for, and all that bars it. Without a station it takes
    /// the quickest that breaks no rule or, failing that, the one that comes closest.
    pub(crate) fn attempt(
        &self,
        Assignment { rep, customer, station, .. }: Assignment,
    ) -> (Option<Trip>, Vec<Obstacle>) {
        let by = |station| self.trip(rep, customer, station).map(|trip| (self.obstacles_on(&trip), trip));
        let best = |stations: &mut dyn Iterator<Item = StationId>| {
            stations.filter_map(by).min_by_key(|(obstacles, trip)| (distance(obstacles), trip.arrives))
        };
        let found = match station {
            Some(station) => by(station),
            None => best(&mut self.stations_for(customer))
                .or_else(|| best(&mut self.roster[customer].stations.iter().copied()))
                .or_else(|| best(&mut self.stations.iter().copied())),
        };
        let mut obstacles = self.obstacles_between(rep, customer);
        match found {
            Some((on_the_way, trip)) => {
                obstacles.extend(on_the_way);
                (Some(trip), obstacles)
            }
            None => {
                obstacles.push(if self.commute(rep).is_some() { Obstacle::NoRoute } else { Obstacle::Stranded });
                (None, obstacles)
            }
        }
    }

    /// What bars the pair wherever and whenever they drive.
    fn obstacles_between(&self, rep: RepId, customer: CustomerId) -> Vec<Obstacle> {
        let wishes = &self.roster[customer];
        let lacking =
            wishes.needs.difference(&self.roster[rep].skills).map(|skill| match self.skills.contains(skill.as_str()) {
                true => Obstacle::Lacks(skill.clone()),
                false => Obstacle::NobodyHas(skill.clone()),
            });
        let others = [
            self.options.without_reps.contains(&rep).then_some(Obstacle::RepAbsent),
            wishes.rep.filter(|&only| only != rep).map(Obstacle::TiedTo),
            wishes.avoid.contains(&rep).then_some(Obstacle::Avoided),
        ];
        others.into_iter().flatten().chain(lacking).collect()
    }

    /// The rules that a trip breaks by its station and its times.
    fn obstacles_on(&self, trip: &Trip) -> Vec<Obstacle> {
        let Some(Pickup { customer, station, collect, drop, .. }) = trip.pickup else { return Vec::new() };
        let (rep, customer) = (&self.roster[trip.rep], &self.roster[customer]);
        let past = |limit: Option<Clock>, clock: Clock| limit.filter(|&limit| clock > limit).map(|limit| clock - limit);
        let obstacles = [
            self.options.without_stations.contains(&station).then_some(Obstacle::StationAbsent(station)),
            (!customer.stations.is_empty() && !customer.stations.contains(&station))
                .then_some(Obstacle::WrongStation(station)),
            past(customer.stop.latest, collect.begins).map(Obstacle::LateAtCustomer),
            past(self.roster[station].stop.latest, drop.begins).map(|by| Obstacle::LateAtStation(station, by)),
            rep.max_detour.filter(|&most| trip.detour() > most).map(|most| Obstacle::OverDetour(trip.detour() - most)),
            past(rep.arrive_by, trip.arrives).map(Obstacle::LateAtOffice),
        ];
        obstacles.into_iter().flatten().collect()
    }
}

/// How far a pair is from being allowed: first the lack of a route, then the number of rules that
/// no time would mend, then the time that is missing.
pub(crate) fn distance(obstacles: &[Obstacle]) -> (bool, usize, Duration) {
    let missed_by = |obstacle: &Obstacle| match *obstacle {
        Obstacle::LateAtCustomer(by)
        | Obstacle::LateAtStation(_, by)
        | Obstacle::OverDetour(by)
        | Obstacle::LateAtOffice(by) => Some(by),
        _ => None,
    };
    let absolute = obstacles.iter().filter(|obstacle| missed_by(obstacle).is_none()).count();
    (obstacles.contains(&Obstacle::NoRoute), absolute, obstacles.iter().filter_map(missed_by).sum())
}

fn check_shapes(roster: &Roster, times: &TravelTimes) -> Result<(), Error> {
    let (reps, customers, stations) = (roster.reps.len(), roster.customers.len(), roster.stations.len());
    let fits = [
        ("home_to_customer", times.home_to_customer.shape() == (reps, customers)),
        ("customer_to_station", times.customer_to_station.shape() == (customers, stations)),
        ("station_to_office", times.station_to_office.shape() == (stations, roster.offices.len())),
        ("home_to_office", times.home_to_office.len() == reps),
    ];
    fits.into_iter().try_for_each(|(table, fits)| if fits { Ok(()) } else { Err(Error::Shape(table)) })
}

pub(crate) fn check_ids(roster: &Roster, assignments: &[Assignment], what: &'static str) -> Result<(), Error> {
    let known = |it: &Assignment| {
        it.rep.index() < roster.reps.len()
            && it.customer.index() < roster.customers.len()
            && it.station.is_none_or(|station| station.index() < roster.stations.len())
    };
    if assignments.iter().all(known) { Ok(()) } else { Err(Error::UnknownId(what)) }
}
