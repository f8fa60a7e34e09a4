//! The seam between routing and assignment: four tables of travel times.

use crate::limits::{self, LimitError};
use crate::{Duration, Roster};

/// The quickest time from one place to another, or the lack of any route, in four bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Leg(u32);

impl Leg {
    /// No route leads there.
    pub const UNREACHABLE: Self = Self(u32::MAX);

    /// A leg that takes `time`, from zero to [`limits::LEG`].
    #[inline]
    pub fn new(time: Duration) -> Result<Self, LimitError> {
        match (Duration::ZERO..=limits::LEG).contains(&time) {
            true => Ok(Self(time.tenths() as u32)),
            false => Err(LimitError::Time {
                what: "a route between two places",
                limit: limits::LEG,
            }),
        }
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
        let legs = (0..cells).map(|cell| {
            time(cell % origins, cell / origins).map_or(Ok(Leg::UNREACHABLE), Leg::new)
        });
        Ok(Self {
            origins,
            destinations,
            legs: legs.collect::<Result<_, _>>()?,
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
}

impl TravelTimes {
    /// Joins the four tables.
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
        }
    }

    /// Asks `time(from, to)` for every leg that a plan for `roster` can use.
    /// `None` means that there is no route.
    pub fn from_fn(
        roster: &Roster,
        mut time: impl FnMut(&crate::Party, &crate::Party) -> Option<Duration>,
    ) -> Result<Self, crate::RosterError> {
        roster.validate()?;
        let Roster {
            reps,
            customers,
            stations,
            offices,
        } = roster;
        let commutes = reps.iter().map(|rep| {
            time(&rep.party, &roster[rep.office].party).map_or(Ok(Leg::UNREACHABLE), Leg::new)
        });
        let home_to_office = commutes.collect::<Result<_, _>>()?;
        Ok(Self::new(
            TimeTable::from_fn(reps.len(), customers.len(), |r, c| {
                time(&reps[r].party, &customers[c].party)
            })?,
            TimeTable::from_fn(customers.len(), stations.len(), |c, s| {
                time(&customers[c].party, &stations[s].party)
            })?,
            TimeTable::from_fn(stations.len(), offices.len(), |s, o| {
                time(&stations[s].party, &offices[o].party)
            })?,
            home_to_office,
        ))
    }

    /// Multiplies every leg by `factor`, to the nearest tenth of a second: traffic.
    pub fn scaled(mut self, factor: f64) -> Result<Self, LimitError> {
        if !(factor.is_finite() && factor >= 0.0) {
            return Err(LimitError::Factor);
        }
        if factor != 1.0 {
            let tables = [
                &mut self.home_to_customer,
                &mut self.customer_to_station,
                &mut self.station_to_office,
            ];
            for leg in tables
                .into_iter()
                .flat_map(|table| &mut table.legs)
                .chain(&mut self.home_to_office)
            {
                if let Some(time) = leg.time() {
                    *leg = Leg::new(Duration::from_tenths(
                        (time.tenths() as f64 * factor + 0.5) as i64,
                    ))?;
                }
            }
        }
        Ok(self)
    }
}
