//! A street map, ready for routing, with a roster's parties on it.

use std::path::Path;

use acm_model::osm::{AddressBook, Extract};
use acm_model::{Place, Plan, Point, Roster, TravelTimes};
use acm_routing::{Places, Position, Preparation, StreetRouter};
use anyhow::{Context, Result};

use crate::args::MorningArgs;
use crate::cache::Cache;
use crate::placement::{self, Placement};
use crate::terminal::Messages;

pub(crate) struct City {
    pub(crate) router: StreetRouter,
    pub(crate) places: Places<Placement>,
}

/// The shape of one rep's way to work.
pub(crate) struct Drive {
    pub(crate) route: Vec<Point>,
    /// The commute that a pickup replaces; empty without one.
    pub(crate) direct: Vec<Point>,
}

impl City {
    pub(crate) fn load(args: &MorningArgs, roster: &Roster, messages: &Messages) -> Result<Self> {
        let (router, addresses) =
            prepare(args, roster, messages).with_context(|| args.map.display().to_string())?;
        let places = placement::place(
            roster,
            &router.locator(),
            addresses.as_ref(),
            args.snap_limit,
        )?;
        Ok(Self { router, places })
    }

    pub(crate) fn travel_times(&self) -> Result<TravelTimes> {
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

/// Addresses are read only for a roster that has some.
fn prepare(
    args: &MorningArgs,
    roster: &Roster,
    messages: &Messages,
) -> Result<(StreetRouter, Option<AddressBook>)> {
    let map: &Path = &args.map;
    let cache = (!args.no_cache)
        .then(|| Cache::new(map, messages))
        .transpose()?;
    let streets = |preparation| {
        let progress = messages.progress();
        let streets = Extract::open(map)?
            .with_progress(progress.measure("Reading the streets"))
            .streets()?;
        progress.begin("Preparing the map");
        anyhow::Ok(StreetRouter::new(streets, preparation))
    };
    let router = match &cache {
        Some(cache) => cache.get_or("streets", || streets(Preparation::FULL))?,
        None => streets(Preparation::for_roster(roster))?,
    };
    let addresses = || {
        let progress = messages.progress();
        Ok(Extract::open(map)?
            .with_progress(progress.measure("Reading the addresses"))
            .addresses()?)
    };
    let addressed = roster
        .parties()
        .any(|party| matches!(party.place, Some(Place::Address(_))));
    let addresses = addressed
        .then(|| cache.map_or_else(addresses, |cache| cache.get_or("addresses", addresses)))
        .transpose()?;
    Ok((router, addresses))
}
