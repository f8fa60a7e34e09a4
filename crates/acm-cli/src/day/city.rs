//! A street map, ready for routing, with a roster's parties on it.

use std::sync::Arc;

use acm_model::streets::{Closure, Period};
use acm_model::traffic::Speeds;
use acm_model::{Plan, Point, Roster, TravelTimes};
use acm_routing::{Places, Position, Preparation, StreetRouter};
use anyhow::{Context, Result};

use super::placement::{self, Placement};
use crate::map::PreparedMap;

#[derive(Debug)]
pub(crate) struct City {
    pub(crate) router: Arc<StreetRouter>,
    pub(crate) places: Places<Placement>,
    pub(crate) closures: Vec<Closure>,
    second_pickups: bool,
}

/// What holds on the roads today.
pub(crate) struct Conditions<'a> {
    pub(crate) period: Period,
    pub(crate) closed: &'a [String],
    pub(crate) speeds: Option<&'a Speeds>,
    pub(crate) snap_limit: f64,
    pub(crate) second_pickups: bool,
}

/// The shape of one rep's way to work.
pub(crate) struct Drive {
    pub(crate) route: Vec<Point>,
    /// The commute that a pickup replaces; empty without one.
    pub(crate) direct: Vec<Point>,
}

impl City {
    pub(super) fn new(map: &PreparedMap, roster: &Roster, conditions: &Conditions) -> Result<Self> {
        let mut router = map.streets(roster)?;
        let mut rules = router.map().rules_in_force(conditions.period);
        let mut closures = Vec::new();
        for place in conditions.closed {
            let closure = router.map().find_closure(place);
            closures.push(closure.with_context(|| format!("--closed {place}"))?);
        }
        closures.iter().for_each(|closure| rules.close(closure));
        if conditions.speeds.is_some() || rules != *router.map().rules() {
            let mut streets = router.map().clone();
            streets.put_in_force(&rules);
            if let Some(speeds) = conditions.speeds {
                speeds.apply(&mut streets)?;
            }
            router = Arc::new(StreetRouter::new(streets, Preparation::for_roster(roster)));
        }
        let snap_limit = conditions.snap_limit;
        let addresses = if placement::needs_addresses(roster) {
            Some(map.addresses()?)
        } else {
            None
        };
        let sought = placement::find_all(roster, addresses.as_deref());
        let places = placement::place_all(roster, &sought, &router.locator(), snap_limit)?;
        Ok(Self {
            router,
            places,
            closures,
            second_pickups: conditions.second_pickups,
        })
    }

    pub(super) fn travel_times(&self) -> Result<TravelTimes> {
        let positions = self.positions();
        let mut times = self.router.travel_times(&positions)?;
        if self.second_pickups {
            let between = self.router.travel_times(&positions.between_customers())?;
            times.customer_to_customer = Some(between.home_to_customer);
        }
        Ok(times)
    }

    fn positions(&self) -> Places<Option<&Position>> {
        self.places
            .map(|placement| placement.position.as_ref().ok())
    }

    /// A drive for each of the plan's trips.
    pub(crate) fn drives(&self, plan: &Plan) -> Result<Vec<Drive>> {
        let positions = self.positions();
        let stops = plan
            .trips
            .iter()
            .map(|trip| Vec::from_iter(positions.along(trip).into_iter().flatten().copied()));
        let (mut legs, mut counts) = (Vec::new(), Vec::new());
        for stops in stops {
            legs.extend(stops.windows(2).map(|leg| (leg[0], leg[1])));
            let commute = if let [home, _, _, office] = stops[..] {
                Some((home, office))
            } else {
                None
            };
            legs.extend(commute);
            counts.push([stops.len().saturating_sub(1), commute.iter().len()]);
        }
        let mut routes = self.router.routes(&legs)?.into_iter();
        let mut join = |count: usize| {
            let mut points = Vec::from_iter(
                routes
                    .by_ref()
                    .take(count)
                    .flatten()
                    .flat_map(|route| route.path),
            );
            points.dedup();
            points
        };
        Ok(counts
            .into_iter()
            .map(|[route, direct]| Drive {
                route: join(route),
                direct: join(direct),
            })
            .collect())
    }
}
