//! The rules for two pickups and capacities as the manual words them, and a search of every plan.
//!
//! Like the oracle for one pickup, it shares no code with the planner.

use std::cmp::Reverse;
use std::collections::HashMap;

use acm_assign::model::{CustomerId, RepId, StationId, Stop};
use acm_assign::{Clock, Duration, Objective, Plan};

use crate::case::Case;

/// The aims in their order; less is better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Aims {
    pub(crate) served: Reverse<Vec<usize>>,
    pub(crate) worst: Option<Duration>,
    /// All detours, less the change cost for each pickup that is kept.
    pub(crate) cost: Duration,
}

/// What some trips have used up. Plans that agree in it can go on in the same ways.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Used {
    /// A bit for each customer.
    customers: u32,
    /// The computers at each station that has a capacity.
    loads: [u32; 4],
}

impl Case {
    pub(crate) fn carries(&self, rep: RepId) -> usize {
        usize::from(self.roster[rep].carries.unwrap_or(self.options.carries)).min(2)
    }

    /// The detour of a trip; `None` if it breaks a rule other than a capacity.
    pub(crate) fn allowed(
        &self,
        rep: RepId,
        stops: &[CustomerId],
        station: StationId,
    ) -> Option<Duration> {
        let (roster, times) = (&self.roster, &self.times);
        let stop_at = |arrives: Clock, stop: &Stop| {
            let begins = arrives.max(stop.earliest.unwrap_or(arrives));
            (begins <= stop.latest.unwrap_or(begins)).then_some(begins + stop.time)
        };
        if stops.len() > self.carries(rep) || self.options.without_stations.contains(&station) {
            return None;
        }
        let mut now = self.leaves(rep);
        let mut last = None::<CustomerId>;
        for &customer in stops {
            let accepted = &roster[customer].stations;
            if !self.objections((rep, customer)).is_empty()
                || !(accepted.is_empty() || accepted.contains(&station))
            {
                return None;
            }
            let leg = match last.replace(customer) {
                None => times.home_to_customer.get(rep.index(), customer.index()),
                Some(from) => {
                    (times.customer_to_customer.as_ref()?).get(from.index(), customer.index())
                }
            };
            now = stop_at(self.after(now, leg?), &roster[customer].stop)?;
        }
        let leg = (times.customer_to_station).get(last?.index(), station.index())?;
        now = stop_at(self.after(now, leg), &roster[station].stop)?;
        let leg = (times.station_to_office).get(station.index(), roster[rep].office.index())?;
        now = self.after(now, leg);
        let detour = now - self.leaves(rep) - self.direct(rep)?;
        let is_in_time = roster[rep].max_detour.is_none_or(|most| detour <= most)
            && roster[rep].arrive_by.is_none_or(|latest| now <= latest);
        is_in_time.then_some(detour)
    }

    /// Every list of one or two of today's customers.
    pub(crate) fn errands(&self) -> Vec<Vec<CustomerId>> {
        let mut errands = Vec::new();
        for first in self.customers() {
            errands.push(vec![first]);
            for second in self.customers().into_iter().filter(|&it| it != first) {
                errands.push(vec![first, second]);
            }
        }
        errands
    }

    fn cost(&self, rep: RepId, stops: &[CustomerId], detour: Duration) -> Duration {
        let keep = &self.options.keep;
        let is_kept = |&&it: &&CustomerId| keep.iter().any(|k| (k.rep, k.customer) == (rep, it));
        let kept = stops.iter().filter(is_kept);
        detour - kept.map(|_| self.options.change_cost).sum()
    }

    /// The aims of a plan, whose every trip and load must be allowed.
    pub(crate) fn aims_of(&self, plan: &Plan) -> Aims {
        let (mut served, mut worst, mut cost) = (Vec::new(), None, Duration::ZERO);
        for trip in &plan.trips {
            let stops: Vec<CustomerId> = trip.pickups().map(|it| it.customer).collect();
            let Some(station) = trip.pickups().last().map(|it| it.station) else {
                continue;
            };
            assert!(trip.pickups().all(|it| it.station == station));
            assert_eq!(self.allowed(trip.rep, &stops, station), Some(trip.detour()));
            assert!(self.room_in(plan, station) >= 0);
            worst = worst.max(Some(trip.detour()));
            cost = cost + self.cost(trip.rep, &stops, trip.detour());
            served.extend(stops);
        }
        let mut everyone = served.clone();
        everyone.extend(plan.unserved.iter().map(|it| it.customer));
        everyone.sort();
        assert_eq!(everyone, self.customers());
        Aims {
            served: Reverse(self.served(&served)),
            worst: worst.filter(|_| self.options.objective == Objective::Fair),
            cost,
        }
    }

    pub(crate) fn room_in(&self, plan: &Plan, station: StationId) -> i64 {
        let lines = plan.assignments();
        let load = lines
            .iter()
            .filter(|it| it.station == Some(station))
            .count();
        i64::from(self.roster[station].capacity.unwrap_or(u32::MAX)) - load as i64
    }

    pub(crate) fn best_aims(&self) -> Aims {
        if self.options.objective != Objective::Fair {
            return self.best_by(None, |cost, trip, _| cost + trip);
        }
        let nothing = Duration::from_tenths(i64::MIN);
        let fairest = self.best_by_from(nothing, None, |worst, _, detour| worst.max(detour));
        let worst = Some(fairest.cost).filter(|&it| it != nothing);
        let cheapest = self.best_by(worst, |cost, trip, _| cost + trip);
        Aims { worst, ..cheapest }
    }

    /// Of the plans within `ceiling` that serve the most, the least value. `add` takes the value so
    /// far, and the next trip's cost and detour.
    pub(crate) fn best_by(
        &self,
        ceiling: Option<Duration>,
        add: impl Fn(Duration, Duration, Duration) -> Duration,
    ) -> Aims {
        self.best_by_from(Duration::ZERO, ceiling, add)
    }

    fn best_by_from(
        &self,
        start: Duration,
        ceiling: Option<Duration>,
        add: impl Fn(Duration, Duration, Duration) -> Duration,
    ) -> Aims {
        let nothing = Used {
            customers: 0,
            loads: [0; 4],
        };
        let mut best = HashMap::from([(nothing, start)]);
        for rep in self.drivers() {
            let before: Vec<(Used, Duration)> = best.clone().into_iter().collect();
            for stops in self.errands() {
                let bits: u32 = stops.iter().map(|it| 1 << it.index()).sum();
                for station in self.stations() {
                    let detour = self.allowed(rep, &stops, station);
                    let Some(detour) = detour.filter(|&it| it <= ceiling.unwrap_or(it)) else {
                        continue;
                    };
                    let cost = self.cost(rep, &stops, detour);
                    for (used, value) in before.iter().filter(|(it, _)| it.customers & bits == 0) {
                        let mut used = used.clone();
                        used.customers |= bits;
                        if let Some(capacity) = self.roster[station].capacity {
                            used.loads[station.index()] += stops.len() as u32;
                            if used.loads[station.index()] > capacity {
                                continue;
                            }
                        }
                        let value = add(*value, cost, detour);
                        let known = best.entry(used).or_insert(value);
                        *known = value.min(*known);
                    }
                }
            }
        }
        let aims = best.into_iter().map(|(used, cost)| {
            let mut served = self.customers();
            served.retain(|it| used.customers >> it.index() & 1 == 1);
            Aims {
                served: Reverse(self.served(&served)),
                worst: None,
                cost,
            }
        });
        aims.min().unwrap()
    }
}
