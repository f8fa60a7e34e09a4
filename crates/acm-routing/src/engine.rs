//! Tables and paths between terminals: what both routers are built on.

use acm_model::{Leg, TimeTable, TravelTimes, limits};
use rayon::prelude::*;

use crate::contraction::contract;
use crate::graph::{Graph, Lists, leg};
use crate::hierarchy::Hierarchy;
use crate::search::Searches;
use crate::sweep::{Sweep, WIDTH};
use crate::terminal::Terminal;
use crate::walk::{Walker, Way};
use crate::{Error, Places, Preparation};

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Engine {
    pub(crate) graph: Graph,
    hierarchy: Hierarchy,
}

impl Engine {
    pub(crate) fn new(graph: Graph, preparation: Preparation) -> Self {
        Self {
            hierarchy: contract(&graph, preparation.searches),
            graph,
        }
    }

    pub(crate) fn table(
        &self,
        origins: &[Terminal],
        destinations: &[Terminal],
    ) -> Result<TimeTable, Error> {
        limits::check_count(
            "travel times",
            origins.len().saturating_mul(destinations.len()),
            limits::PAIRS,
        )?;
        let (searches, from) = (Searches::new(self.graph.nodes()), Vec::from_iter(origins));
        let legs =
            Sweep::new(&self.hierarchy, &searches, &from).table(&Vec::from_iter(destinations))?;
        Ok(table_of(origins, destinations, legs))
    }

    /// One search for each customer, station and office gives all four tables.
    pub(crate) fn travel_times(&self, places: &Places<Terminal>) -> Result<TravelTimes, Error> {
        let (to_customers, (to_stations, to_offices)) = rayon::join(
            || self.table(&places.homes, &places.customers),
            || {
                rayon::join(
                    || self.table(&places.customers, &places.stations),
                    || self.times_to_offices(places),
                )
            },
        );
        let (station_to_office, home_to_office) = to_offices?;
        Ok(TravelTimes::new(
            to_customers?,
            to_stations?,
            station_to_office,
            home_to_office,
        ))
    }

    /// From every station to every office, and from each home to its own office only.
    fn times_to_offices(&self, places: &Places<Terminal>) -> Result<(TimeTable, Vec<Leg>), Error> {
        let Places {
            homes,
            stations,
            offices,
            office_of,
            ..
        } = places;
        let staff = Lists::group(
            offices.len(),
            office_of
                .iter()
                .enumerate()
                .map(|(rep, office)| (office.index() as u32, rep)),
        );
        let (searches, origins) = (
            Searches::new(self.graph.nodes()),
            Vec::from_iter(homes.iter().chain(stations)),
        );
        let firsts = (0..offices.len()).into_par_iter().step_by(WIDTH);
        let passes = Sweep::new(&self.hierarchy, &searches, &origins).passes(
            &Vec::from_iter(offices),
            firsts,
            |pass, first| {
                let (mut drops, mut commutes) = (Vec::new(), Vec::new());
                for (column, office) in (first..offices.len()).take(WIDTH).enumerate() {
                    for station in homes.len()..origins.len() {
                        drops.push(pass.leg(station, column)?);
                    }
                    for &rep in staff.of(office as u32) {
                        commutes.push((rep, pass.leg(rep, column)?));
                    }
                }
                Ok((drops, commutes))
            },
        )?;
        let (mut station_to_office, mut home_to_office) =
            (Vec::new(), vec![Leg::UNREACHABLE; homes.len()]);
        for (drops, commutes) in passes {
            station_to_office.extend(drops);
            commutes
                .into_iter()
                .for_each(|(rep, commute)| home_to_office[rep] = commute);
        }
        Ok((
            table_of(stations, offices, station_to_office),
            home_to_office,
        ))
    }

    /// A quickest way for each pair. Pairs with one destination share a search.
    pub(crate) fn ways(&self, pairs: &[[Terminal; 2]]) -> Result<Vec<Option<Way>>, Error> {
        let searches = Searches::new(self.graph.nodes());
        let destination = |pair: usize| (&pairs[pair][1].entries, &pairs[pair][1].lanes);
        let mut order: Vec<usize> = (0..pairs.len()).collect();
        order.sort_by_key(|&pair| destination(pair));
        let mut ways: Vec<(usize, Option<Way>)> = order
            .par_chunk_by(|&a, &b| destination(a) == destination(b))
            .flat_map_iter(|group| {
                let mut search = searches.local();
                let mut walker = Walker::new(
                    &self.graph,
                    &self.hierarchy,
                    &pairs[group[0]][1],
                    &mut search,
                );
                Vec::from_iter(
                    group
                        .iter()
                        .map(|&pair| (pair, walker.way_from(&pairs[pair][0]))),
                )
            })
            .collect();
        ways.sort_by_key(|&(pair, _)| pair);
        ways.iter()
            .flat_map(|(_, way)| way)
            .try_for_each(|way| leg(way.time).map(drop))?;
        Ok(ways.into_iter().map(|(_, way)| way).collect())
    }
}

fn table_of(origins: &[Terminal], destinations: &[Terminal], legs: Vec<Leg>) -> TimeTable {
    TimeTable::from_legs(origins.len(), destinations.len(), legs)
        .expect("a sweep gives one leg for each pair")
}
