//! The seam between routing and assignment: tables of travel times.

use crate::limits::{self, LimitError};
use crate::traffic::Pace;
use crate::{Clock, Duration, Party, Role, Roster, RosterError};

/// The quickest time from one place to another, or the lack of any route, in four bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Leg(u32);

impl Leg {
    /// No route leads there.
    pub const UNREACHABLE: Self = Self(u32::MAX);

    /// A leg that takes `time`, from zero to [`limits::LEG`].
    #[inline]
    pub fn new(time: Duration) -> Result<Self, LimitError> {
        if !(Duration::ZERO..=limits::LEG).contains(&time) {
            return Err(LimitError::Time {
                what: "a route between two places",
                limit: limits::LEG,
            });
        }
        Ok(Self(time.tenths() as u32))
    }

    fn of_route(time: Option<Duration>) -> Result<Self, LimitError> {
        time.map_or(Ok(Self::UNREACHABLE), Self::new)
    }

    /// How long it takes; `None` if no route leads there.
    #[inline]
    pub fn time(self) -> Option<Duration> {
        (self != Self::UNREACHABLE).then(|| Duration::from_tenths(self.0.into()))
    }
}

impl std::fmt::Debug for Leg {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.time().fmt(f)
    }
}

/// Travel times from each of some origins to each of some destinations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TimeTable {
    origins: usize,
    destinations: usize,
    legs: Vec<Leg>,
}

impl TimeTable {
    /// Asks `time(origin, destination)` for every pair; `None` means that there is no route.
    pub fn from_fn(
        origins: usize,
        destinations: usize,
        mut time: impl FnMut(usize, usize) -> Option<Duration>,
    ) -> Result<Self, LimitError> {
        let cells = origins.saturating_mul(destinations);
        limits::check_count("travel times", cells, limits::PAIRS)?;
        let mut legs = Vec::with_capacity(cells);
        for cell in 0..cells {
            legs.push(Leg::of_route(time(cell % origins, cell / origins))?);
        }
        Ok(Self {
            origins,
            destinations,
            legs,
        })
    }

    /// Takes the legs of all origins to the first destination, then to the second, and so on.
    /// `None` if their number does not fit.
    #[doc(hidden)]
    pub fn from_legs(origins: usize, destinations: usize, legs: Vec<Leg>) -> Option<Self> {
        (origins.checked_mul(destinations) == Some(legs.len())).then_some(Self {
            origins,
            destinations,
            legs,
        })
    }

    /// The numbers of origins and of destinations.
    pub fn shape(&self) -> (usize, usize) {
        (self.origins, self.destinations)
    }

    /// The time of one pair; `None` if there is no route or no such pair.
    #[inline]
    pub fn get(&self, origin: usize, destination: usize) -> Option<Duration> {
        self.legs_to(destination).get(origin)?.time()
    }

    /// The legs from every origin to one destination; empty if there is no such destination.
    #[inline]
    #[doc(hidden)]
    pub fn legs_to(&self, destination: usize) -> &[Leg] {
        if destination < self.destinations {
            &self.legs[destination * self.origins..][..self.origins]
        } else {
            &[]
        }
    }
}

/// Every travel time that a plan can use. Positions are those of the [`Roster`].
///
/// Without a [`pace`](Self::pace), a leg takes its time in the table whenever it is driven.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TravelTimes {
    /// From each rep's home to each customer.
    pub home_to_customer: TimeTable,
    /// From each customer to each station.
    pub customer_to_station: TimeTable,
    /// From each station to each office.
    pub station_to_office: TimeTable,
    /// From each rep's home to their own office.
    pub home_to_office: Vec<Leg>,
    /// From each customer to each other one; needed only if a rep may carry two.
    pub customer_to_customer: Option<TimeTable>,
    /// How traffic stretches the tables' times through the day.
    pub pace: Option<Pace>,
}

impl TravelTimes {
    /// Joins the four tables that every plan needs.
    pub fn new(
        home_to_customer: TimeTable,
        customer_to_station: TimeTable,
        station_to_office: TimeTable,
        home_to_office: Vec<Leg>,
    ) -> Self {
        Self {
            home_to_customer,
            customer_to_station,
            station_to_office,
            home_to_office,
            customer_to_customer: None,
            pace: None,
        }
    }

    /// Asks `time(from, to)` for every leg that a plan for `roster` can use; `None` means that
    /// there is no route. It asks for those between customers only if a rep's own `carries` is 2.
    pub fn from_fn(
        roster: &Roster,
        mut time: impl FnMut(&Party, &Party) -> Option<Duration>,
    ) -> Result<Self, RosterError> {
        roster.validate()?;
        let mut home_to_office = Vec::with_capacity(roster.reps.len());
        for rep in &roster.reps {
            home_to_office.push(Leg::of_route(time(&rep.party, &roster[rep.office].party))?);
        }
        let times = Self::new(
            table_between(roster, Role::Rep, Role::Customer, &mut time)?,
            table_between(roster, Role::Customer, Role::Station, &mut time)?,
            table_between(roster, Role::Station, Role::Office, &mut time)?,
            home_to_office,
        );
        if roster.reps.iter().any(|rep| rep.carries > Some(1)) {
            return Ok(times.with_second_pickups(roster, time)?);
        }
        Ok(times)
    }

    /// Asks `time(from, to)` for the legs between customers, so that any rep may carry two.
    pub fn with_second_pickups(
        mut self,
        roster: &Roster,
        time: impl FnMut(&Party, &Party) -> Option<Duration>,
    ) -> Result<Self, LimitError> {
        let table = table_between(roster, Role::Customer, Role::Customer, time)?;
        self.customer_to_customer = Some(table);
        Ok(self)
    }

    /// When a leg ends that has this time in a table. Leaving later never arrives sooner.
    #[inline]
    pub fn arrival(&self, leaves: Clock, leg: Duration) -> Clock {
        match &self.pace {
            Some(pace) => pace.arrival(leaves, leg),
            None => leaves + leg,
        }
    }

    /// Multiplies every leg by `factor`, to the nearest tenth of a second: traffic.
    ///
    /// The fixed time of a pace stays as it is; [`Pace::scaled`] multiplies that too.
    pub fn scaled(mut self, factor: f64) -> Result<Self, LimitError> {
        if !(factor.is_finite() && factor >= 0.0) {
            return Err(LimitError::Factor);
        }
        if factor == 1.0 {
            return Ok(self);
        }
        scale(&mut self.home_to_customer.legs, factor)?;
        scale(&mut self.customer_to_station.legs, factor)?;
        scale(&mut self.station_to_office.legs, factor)?;
        scale(&mut self.home_to_office, factor)?;
        if let Some(table) = &mut self.customer_to_customer {
            scale(&mut table.legs, factor)?;
        }
        Ok(self)
    }

    /// Checks that no leg passes [`limits::LEG`] at any hour.
    #[doc(hidden)]
    pub fn check_pace(&self) -> Result<(), LimitError> {
        let Some(pace) = &self.pace else {
            return Ok(());
        };
        let between_customers = self.customer_to_customer.as_ref();
        for legs in [
            &self.home_to_customer.legs[..],
            &self.customer_to_station.legs,
            &self.station_to_office.legs,
            &self.home_to_office,
            between_customers.map_or(&[], |table| &table.legs),
        ] {
            // As a signed number, the lack of a route is -1.
            let longest = legs.iter().map(|leg| leg.0 as i32).max().unwrap_or(0);
            Leg::new(pace.longest(Duration::from_tenths(longest.into())))?;
        }
        Ok(())
    }
}

fn table_between(
    roster: &Roster,
    from: Role,
    to: Role,
    mut time: impl FnMut(&Party, &Party) -> Option<Duration>,
) -> Result<TimeTable, LimitError> {
    let origins: Vec<&Party> = roster.parties_of(from).collect();
    let destinations: Vec<&Party> = roster.parties_of(to).collect();
    TimeTable::from_fn(origins.len(), destinations.len(), |origin, destination| {
        time(origins[origin], destinations[destination])
    })
}

fn scale(legs: &mut [Leg], factor: f64) -> Result<(), LimitError> {
    for leg in legs {
        if let Some(time) = leg.time() {
            let tenths = time.tenths() as f64 * factor + 0.5;
            *leg = Leg::new(Duration::from_tenths(tenths as i64))?;
        }
    }
    Ok(())
}
