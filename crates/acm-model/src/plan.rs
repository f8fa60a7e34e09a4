//! The answer: who collects what, and who is left over.

use crate::{Clock, CustomerId, Duration, Reason, RepId, StationId, Stop};

/// A morning's trips. Every list is in the order of names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// One trip for each rep who drives today.
    pub trips: Vec<Trip>,
    /// The customers whom nobody visits.
    pub unserved: Vec<Unserved>,
    /// The reps who have no route from home to their office, and so no trip.
    pub stranded: Vec<RepId>,
    /// How far it can be from the best.
    pub proof: Proof,
}

/// What is proved of a plan, aim by aim. The default claims nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// No plan serves more customers, the highest priority first.
    pub served_is_proved: bool,
    /// No plan that serves as many has a shorter worst detour, or that is no aim.
    pub ceiling_is_proved: bool,
    /// The most that a plan as good by those aims can save, in time and the cost of changes.
    pub gap: Duration,
    /// The plan's [total](Plan::total) less the gap. Unless changes have a cost, no plan that is as
    /// good by those aims has a lower total.
    pub bound: Duration,
}

impl Proof {
    /// Whether it is proved that no plan is better.
    pub fn is_optimal(&self) -> bool {
        self.served_is_proved && self.ceiling_is_proved && self.gap == Duration::ZERO
    }
}

/// One rep's way to work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trip {
    /// Who drives.
    pub rep: RepId,
    /// When they leave home.
    pub leaves: Clock,
    /// When they reach the office.
    pub arrives: Clock,
    /// How long the commute takes without a pickup.
    pub direct: Duration,
    /// What they collect on the way; of two pickups, the first.
    pub pickup: Option<Pickup>,
    /// What they collect next. Its station and its drop are those of the first.
    pub second_pickup: Option<Pickup>,
    /// For a rep who would wait: the last whole minute at which they can leave instead, and still
    /// reach the office no later and miss no `latest`. `None` unless that is after `leaves`.
    pub could_leave: Option<Clock>,
}

/// A visit to a customer and the drop at a station.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pickup {
    /// Whose computer it is.
    pub customer: CustomerId,
    /// Where it is dropped.
    pub station: StationId,
    /// The stop at the customer.
    pub collect: Visit,
    /// The stop at the station.
    pub drop: Visit,
    /// The best rep without a pickup who could do it instead.
    pub backup: Option<Backup>,
}

/// A rep who could take over a pickup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Backup {
    /// Who it is.
    pub rep: RepId,
    /// What that adds to the total time.
    pub extra: Duration,
}

/// The times of one stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Visit {
    /// When the rep gets there.
    pub arrives: Clock,
    /// When the stop begins, after any wait.
    pub begins: Clock,
    /// When the rep drives on.
    pub ends: Clock,
}

/// A customer whom nobody visits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unserved {
    /// Who it is.
    pub customer: CustomerId,
    /// Why.
    pub reason: Reason,
}

/// An instruction from an earlier or edited plan: this rep collects from this customer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assignment {
    /// Who drives.
    pub rep: RepId,
    /// Whom they visit.
    pub customer: CustomerId,
    /// Where they drop the computer; the best station, if `None`.
    pub station: Option<StationId>,
}

impl Assignment {
    /// Joins the parts.
    pub fn new(rep: RepId, customer: CustomerId, station: Option<StationId>) -> Self {
        Self {
            rep,
            customer,
            station,
        }
    }
}

impl Plan {
    /// The sum of all trips' times.
    pub fn total(&self) -> Duration {
        self.trips.iter().map(Trip::time).sum()
    }

    /// The mean of all arrivals, rounded up to a tenth of a second; `None` if nobody drives.
    pub fn average_arrival(&self) -> Option<Clock> {
        let count = self.trips.len() as i64;
        let sum: Duration = self
            .trips
            .iter()
            .map(|trip| trip.arrives.since_midnight())
            .sum();
        let mean = sum.tenths().saturating_add(count - 1).checked_div(count)?;
        Some(Clock::new(0, 0) + Duration::from_tenths(mean))
    }

    /// The largest detour of a rep with a pickup.
    pub fn worst_detour(&self) -> Option<Duration> {
        self.trips
            .iter()
            .filter(|trip| trip.pickup.is_some())
            .map(Trip::detour)
            .max()
    }

    /// The plan's pickups, as instructions; a rep's two come in the order driven.
    pub fn assignments(&self) -> Vec<Assignment> {
        self.trips.iter().flat_map(Trip::assignments).collect()
    }
}

impl Trip {
    /// Joins the parts.
    #[doc(hidden)]
    pub fn new(
        rep: RepId,
        leaves: Clock,
        arrives: Clock,
        direct: Duration,
        pickup: Option<Pickup>,
    ) -> Self {
        Self {
            rep,
            leaves,
            arrives,
            direct,
            pickup,
            second_pickup: None,
            could_leave: None,
        }
    }

    /// The pickups in the order driven: none, one or two.
    pub fn pickups(&self) -> impl Iterator<Item = &Pickup> + Clone {
        self.pickup.iter().chain(&self.second_pickup)
    }

    /// The stops in the order driven: at each customer, and then at the station.
    pub fn visits(&self) -> impl Iterator<Item = Visit> {
        let collects = self.pickups().map(|pickup| pickup.collect);
        collects.chain(self.pickup.as_ref().map(|pickup| pickup.drop))
    }

    /// The time spent waiting for a customer's or a station's `earliest`.
    pub fn waiting(&self) -> Duration {
        self.visits().map(|it| it.begins - it.arrives).sum()
    }

    /// From leaving home to reaching the office, stops and waits included.
    pub fn time(&self) -> Duration {
        self.arrives - self.leaves
    }

    /// What the pickups add to the commute. It can be negative: a stop lets a driver turn round.
    pub fn detour(&self) -> Duration {
        self.time() - self.direct
    }

    /// The time on the road: the trip less its stops and waits.
    pub fn driving(&self) -> Duration {
        self.time() - self.visits().map(|it| it.ends - it.arrives).sum()
    }

    /// The trip's pickups, as instructions.
    pub fn assignments(&self) -> impl Iterator<Item = Assignment> {
        self.pickups()
            .map(|pickup| Assignment::new(self.rep, pickup.customer, Some(pickup.station)))
    }
}

impl Pickup {
    /// A pickup with no backup.
    #[doc(hidden)]
    pub fn new(customer: CustomerId, collect: Visit, station: StationId, drop: Visit) -> Self {
        Self {
            customer,
            station,
            collect,
            drop,
            backup: None,
        }
    }
}

impl Backup {
    /// Joins the parts.
    #[doc(hidden)]
    pub fn new(rep: RepId, extra: Duration) -> Self {
        Self { rep, extra }
    }
}

impl Visit {
    /// The visit of a rep who `arrives` at `stop`, whether or not that is too late.
    #[doc(hidden)]
    #[inline]
    pub fn new(arrives: Clock, stop: &Stop) -> Self {
        let begins = stop
            .earliest
            .map_or(arrives, |earliest| earliest.max(arrives));
        Self {
            arrives,
            begins,
            ends: begins + stop.time,
        }
    }
}

impl Unserved {
    /// Joins the parts.
    #[doc(hidden)]
    pub fn new(customer: CustomerId, reason: Reason) -> Self {
        Self { customer, reason }
    }
}
