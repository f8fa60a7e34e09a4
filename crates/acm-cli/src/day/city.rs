//! A street map, ready for routing, with a roster's parties on it.

use std::sync::Arc;

use acm_model::{Place, Plan, Point, Roster, TravelTimes};
use acm_routing::{Places, Position, StreetRouter};
use anyhow::Result;

use super::placement::{Placement, Placer};
use crate::map::PreparedMap;

#[derive(Debug)]
pub(crate) struct City {
    pub(crate) router: Arc<StreetRouter>,
    pub(crate) places: Places<Placement>,
}

/// The shape of one rep's way to work.
pub(crate) struct Drive {
    pub(crate) route: Vec<Point>,
    /// The commute that a pickup replaces; empty without one.
    pub(crate) direct: Vec<Point>,
}

impl City {
    pub(super) fn new(map: &PreparedMap, roster: &Roster, snap_limit: f64) -> Result<Self> {
        let router = map.streets(roster)?;
        let has_addresses = roster
            .parties()
            .any(|party| matches!(party.place, Some(Place::Address(_))));
        let addresses = if has_addresses {
            Some(map.addresses()?)
        } else {
            None
        };
        let placer = Placer {
            locator: router.locator(),
            addresses: addresses.as_deref(),
            snap_limit,
        };
        let places = placer.place_all(roster)?;
        Ok(Self { router, places })
    }

    pub(super) fn travel_times(&self) -> Result<TravelTimes> {
        Ok(self.router.travel_times(&self.positions())?)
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
