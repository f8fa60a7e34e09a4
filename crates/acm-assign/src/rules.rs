//! Who may serve whom, by which stations, and all that a given trip breaks.

use acm_model::{CustomerId, Duration, Obstacle, RepId, Role, StationId, Trip};
use fixedbitset::FixedBitSet;

use crate::driver::Driver;
use crate::morning::Morning;
use crate::timing::{Errand, lateness};

/// A rule that keeps some reps from a customer, wherever and whenever they drive.
pub(crate) struct Ban {
    pub(crate) obstacle: Obstacle,
    /// Positions in the roster's reps.
    pub(crate) reps: FixedBitSet,
}

/// A rule that a trip breaks, and the customer whose pickup it concerns.
pub(crate) struct Breach {
    pub(crate) customer: CustomerId,
    pub(crate) obstacle: Obstacle,
}

/// A trip that was asked for, whether or not it is allowed.
pub(crate) struct Attempt {
    /// `None` without a route.
    pub(crate) trip: Option<Trip>,
    pub(crate) breaches: Vec<Breach>,
}

impl Attempt {
    pub(crate) fn obstacles(self) -> Vec<Obstacle> {
        self.breaches.into_iter().map(|it| it.obstacle).collect()
    }
}

/// Stations that break the same rules for an errand.
pub(crate) struct StationGroup {
    pub(crate) stations: Vec<StationId>,
    pub(crate) broken_rules: usize,
}

impl Morning<'_> {
    /// Every rule that keeps a rep from this customer.
    pub(crate) fn bans(&self, id: CustomerId) -> Vec<Ban> {
        let (customer, count) = (&self.roster[id], self.roster.reps.len());
        let set_of = |reps: &mut dyn Iterator<Item = &RepId>| {
            let mut set = FixedBitSet::with_capacity(count);
            set.extend(reps.map(|rep| rep.index()));
            set
        };
        let all_but = |mut set: FixedBitSet| {
            set.toggle_range(..);
            set
        };
        let mut bans = Vec::new();
        let mut ban = |obstacle, reps| bans.push(Ban { obstacle, reps });

        if !self.under_way.is_empty() {
            ban(Obstacle::RepUnderWay, set_of(&mut self.under_way.keys()));
        }
        if !self.carrying_nothing.is_clear() {
            ban(Obstacle::CarriesNothing, self.carrying_nothing.clone());
        }
        if let Some(only) = customer.rep {
            ban(Obstacle::TiedTo(only), all_but(set_of(&mut [only].iter())));
        }
        if !customer.avoid.is_empty() {
            ban(Obstacle::Avoided, set_of(&mut customer.avoid.iter()));
        }
        for skill in &customer.needs {
            let able = self.with_skill.get(skill.as_str()).cloned();
            let able = able.unwrap_or_else(|| FixedBitSet::with_capacity(count));
            if able.is_disjoint(&self.driving) {
                ban(Obstacle::NobodyHas(skill.clone()), all_but(able));
            } else {
                ban(Obstacle::Lacks(skill.clone()), all_but(able));
            }
        }
        bans
    }

    /// The roster's reps whom some ban keeps from one of the errand's customers.
    pub(crate) fn banned(&self, errand: Errand) -> FixedBitSet {
        let mut banned = FixedBitSet::new();
        for ban in errand.customers().flat_map(|customer| self.bans(customer)) {
            banned.union_with(&ban.reps);
        }
        banned
    }

    pub(crate) fn accepts(&self, customer: CustomerId, station: StationId) -> bool {
        let accepted = &self.roster[customer].stations;
        accepted.is_empty() || accepted.contains(&station)
    }

    fn all_accept(&self, errand: Errand, station: StationId) -> bool {
        errand.customers().all(|it| self.accepts(it, station))
    }

    /// The stations that can take a computer today, and that the errand's customers accept.
    pub(crate) fn stations_for(&self, errand: Errand) -> Vec<StationId> {
        let open = self.stations.iter().copied();
        open.filter(|&it| self.all_accept(errand, it)).collect()
    }

    /// Those of [`stations_for`](Self::stations_for) that can add the errand to their `loads`.
    pub(crate) fn stations_with_room(&self, errand: Errand, loads: &[usize]) -> Vec<StationId> {
        let mut stations = self.stations_for(errand);
        stations.retain(|&it| self.holds(it, loads[it.index()] + errand.load()));
        stations
    }

    /// All stations, in the order in which they are tried. One that is shut or ruled out is named
    /// only if no route leads by a better one.
    pub(crate) fn station_groups(&self, errand: Errand) -> [StationGroup; 4] {
        let group = |stations: &[StationId], accepted: bool, broken_rules| {
            let mut stations = stations.to_vec();
            stations.retain(|&it| self.all_accept(errand, it) == accepted);
            StationGroup {
                stations,
                broken_rules,
            }
        };
        [
            group(&self.stations, true, 0),
            group(&self.shut, true, 1),
            group(&self.stations, false, 1),
            group(&self.shut, false, 2),
        ]
    }

    /// The quickest of `stations` that breaks no rule of time or, failing that, the one that comes
    /// closest; of equals, the first. `None` without a route.
    pub(crate) fn best_station(
        &self,
        driver: &Driver,
        errand: Errand,
        stations: &[StationId],
    ) -> Option<StationId> {
        let ending = |&station: &StationId| self.ending(errand, station, driver.office);
        let endings: Vec<_> = stations.iter().filter_map(ending).collect();
        let (_, station) = self.best_outcome(driver, errand, &endings)?;
        Some(station)
    }

    /// The trip of `rep` by `station`, or else by the best one, and the rules that it breaks by
    /// itself. Counting a rep's customers and a station's computers is the caller's job.
    pub(crate) fn attempt(
        &self,
        rep: RepId,
        errand: Errand,
        station: Option<StationId>,
    ) -> Attempt {
        let mut breaches = Vec::new();
        let mut breach = |customer, obstacle| breaches.push(Breach { customer, obstacle });
        if !self.options.is_present(Role::Rep, rep.index()) {
            breach(errand.first, Obstacle::RepAbsent);
        }
        for customer in errand.customers() {
            for ban in self.bans(customer) {
                if ban.reps.contains(rep.index()) {
                    breach(customer, ban.obstacle);
                }
            }
        }
        let Some(driver) = self.driver(rep) else {
            breach(errand.first, Obstacle::Stranded);
            return Attempt {
                trip: None,
                breaches,
            };
        };
        let station = station.or_else(|| {
            let mut groups = self.station_groups(errand).into_iter();
            groups.find_map(|group| self.best_station(&driver, errand, &group.stations))
        });
        let trip = station.and_then(|station| self.trip(&driver, errand, station));
        match &trip {
            Some(trip) => breaches.extend(self.breaches_on(&driver, trip)),
            None => breach(errand.first, Obstacle::NoRoute),
        }
        Attempt { trip, breaches }
    }

    /// The rules that a trip breaks by its station and its times. Those of the whole trip go with
    /// its first customer.
    fn breaches_on(&self, driver: &Driver, trip: &Trip) -> Vec<Breach> {
        let mut breaches = Vec::new();
        let mut breach = |customer, obstacle| breaches.push(Breach { customer, obstacle });
        let Some(first) = &trip.pickup else {
            return Vec::new();
        };
        let station = first.station;
        if !self.options.is_present(Role::Station, station.index()) {
            breach(first.customer, Obstacle::StationAbsent(station));
        } else if self.room[station.index()] == Some(0) {
            breach(first.customer, Obstacle::StationFull(station));
        }
        for pickup in trip.pickups() {
            if !self.accepts(pickup.customer, station) {
                breach(pickup.customer, Obstacle::WrongStation(station));
            }
            let late = lateness(pickup.collect, &self.roster[pickup.customer].stop);
            if late > Duration::ZERO {
                breach(pickup.customer, Obstacle::LateAtCustomer(late));
            }
        }
        let late = lateness(first.drop, &self.roster[station].stop);
        if late > Duration::ZERO {
            breach(first.customer, Obstacle::LateAtStation(station, late));
        }
        let over = driver.over_detour(trip.arrives);
        if over > Duration::ZERO {
            breach(first.customer, Obstacle::OverDetour(over));
        }
        let late = driver.late_at_office(trip.arrives);
        if late > Duration::ZERO {
            breach(first.customer, Obstacle::LateAtOffice(late));
        }
        breaches
    }
}
