//! What the rules mean for a single trip.

use std::ops::Sub;

use acm_model::{
    Assignment, CustomerId, Duration, Obstacle, Pickup, RepId, StationId, Trip, Visit,
};

use crate::morning::Morning;

impl Morning<'_> {
    /// The trip of a rep without a pickup; `None` if they are stranded.
    pub(crate) fn commute(&self, rep: RepId) -> Option<Trip> {
        let leaves = self.roster[rep].leaves.unwrap_or(self.options.start);
        let direct = self.times.home_to_office[rep.index()].time()?;
        Some(Trip::new(rep, leaves, leaves + direct, direct, None))
    }

    /// The trip by this customer and station, whatever rules it breaks; `None` without a route.
    fn trip(&self, rep: RepId, customer: CustomerId, station: StationId) -> Option<Trip> {
        let (roster, times, commute) = (self.roster, self.times, self.commute(rep)?);
        let there = times.home_to_customer.get(rep.index(), customer.index())?;
        let collect = Visit::new(commute.leaves + there, &roster[customer].stop);
        let onward = times
            .customer_to_station
            .get(customer.index(), station.index())?;
        let drop = Visit::new(collect.ends + onward, &roster[station].stop);
        let arrives = drop.ends
            + times
                .station_to_office
                .get(station.index(), roster[rep].office.index())?;
        Some(Trip::new(
            rep,
            commute.leaves,
            arrives,
            commute.direct,
            Some(Pickup::new(customer, collect, station, drop)),
        ))
    }

    fn accepts(&self, customer: CustomerId, station: StationId) -> bool {
        let accepted = &self.roster[customer].stations;
        accepted.is_empty() || accepted.contains(&station)
    }

    /// The stations that are open today and that the customer accepts.
    pub(crate) fn stations_for(&self, customer: CustomerId) -> impl Iterator<Item = StationId> {
        self.stations
            .iter()
            .copied()
            .filter(move |&station| self.accepts(customer, station))
    }

    /// The trip that an assignment stands for, and all that bars it. Without a station it takes
    /// the quickest that breaks no rule or, failing that, the one that comes closest.
    pub(crate) fn attempt(
        &self,
        Assignment {
            rep,
            customer,
            station,
            ..
        }: Assignment,
    ) -> (Option<Trip>, Vec<Obstacle>) {
        let by = |station| {
            self.trip(rep, customer, station)
                .map(|trip| (self.obstacles_on(&trip), trip))
        };
        let best = |(stations, accepted): (&Vec<StationId>, bool)| {
            let stations = stations
                .iter()
                .copied()
                .filter(|&station| self.accepts(customer, station) == accepted);
            stations
                .filter_map(by)
                .min_by_key(|(obstacles, trip)| (distance(obstacles), trip.arrives))
        };
        // A station that is shut or ruled out is named only if no route leads by a better one.
        let choices = [
            (&self.stations, true),
            (&self.shut, true),
            (&self.stations, false),
            (&self.shut, false),
        ];
        let found = station.map_or_else(|| choices.into_iter().find_map(best), by);
        let mut obstacles = self.obstacles_between(rep, customer);
        match found {
            Some((on_the_way, trip)) => {
                obstacles.extend(on_the_way);
                (Some(trip), obstacles)
            }
            None => {
                obstacles.push(if self.commute(rep).is_some() {
                    Obstacle::NoRoute
                } else {
                    Obstacle::Stranded
                });
                (None, obstacles)
            }
        }
    }

    /// What bars the pair wherever and whenever they drive.
    fn obstacles_between(&self, rep: RepId, customer: CustomerId) -> Vec<Obstacle> {
        let wishes = &self.roster[customer];
        let lacking = wishes
            .needs
            .difference(&self.roster[rep].skills)
            .map(|skill| match self.with_skill.contains_key(skill.as_str()) {
                true => Obstacle::Lacks(skill.clone()),
                false => Obstacle::NobodyHas(skill.clone()),
            });
        let others = [
            self.options
                .without_reps
                .contains(&rep)
                .then_some(Obstacle::RepAbsent),
            wishes.rep.filter(|&only| only != rep).map(Obstacle::TiedTo),
            wishes.avoid.contains(&rep).then_some(Obstacle::Avoided),
        ];
        others.into_iter().flatten().chain(lacking).collect()
    }

    /// How many things [`Self::obstacles_between`] finds for each of today's reps; `None` if the
    /// customer takes anyone.
    pub(crate) fn broken_wishes(&self, customer: CustomerId) -> Option<Vec<u32>> {
        let wishes = &self.roster[customer];
        if wishes.needs.is_empty() && wishes.rep.is_none() && wishes.avoid.is_empty() {
            return None;
        }
        let mut counts = vec![wishes.needs.len() as u32; self.reps.len()];
        let able = wishes
            .needs
            .iter()
            .filter_map(|skill| self.with_skill.get(skill.as_str()));
        able.flatten().for_each(|&column| counts[column] -= 1);
        if wishes.rep.is_some() || !wishes.avoid.is_empty() {
            for (count, rep) in counts.iter_mut().zip(&self.reps) {
                *count += u32::from(wishes.rep.is_some_and(|only| only != *rep))
                    + u32::from(wishes.avoid.contains(rep));
            }
        }
        Some(counts)
    }

    /// The rules that a trip breaks by its station and its times.
    fn obstacles_on(&self, trip: &Trip) -> Vec<Obstacle> {
        let Some(Pickup {
            customer,
            station,
            collect,
            drop,
            ..
        }) = trip.pickup
        else {
            return Vec::new();
        };
        let rep = &self.roster[trip.rep];
        let obstacles = [
            self.options
                .without_stations
                .contains(&station)
                .then_some(Obstacle::StationAbsent(station)),
            (!self.accepts(customer, station)).then_some(Obstacle::WrongStation(station)),
            past(self.roster[customer].stop.latest, collect.begins).map(Obstacle::LateAtCustomer),
            past(self.roster[station].stop.latest, drop.begins)
                .map(|by| Obstacle::LateAtStation(station, by)),
            past(rep.max_detour, trip.detour()).map(Obstacle::OverDetour),
            past(rep.arrive_by, trip.arrives).map(Obstacle::LateAtOffice),
        ];
        obstacles.into_iter().flatten().collect()
    }
}

/// By how much a clock or a span passes its limit, if it does.
pub(crate) fn past<T: Copy + Ord + Sub<Output = Duration>>(
    limit: Option<T>,
    value: T,
) -> Option<Duration> {
    limit
        .filter(|&limit| value > limit)
        .map(|limit| value - limit)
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
    let absolute = obstacles
        .iter()
        .filter(|obstacle| missed_by(obstacle).is_none())
        .count();
    (
        obstacles.contains(&Obstacle::NoRoute),
        absolute,
        obstacles.iter().filter_map(missed_by).sum(),
    )
}
