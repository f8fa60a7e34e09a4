//! Routing between coordinates on a street map.

mod locator;
mod parts;
mod turns;

use acm_model::{DirectedStreet, Point, StreetMap, TimeTable, TravelTimes};

use self::locator::Spot;
pub use self::locator::{Locator, Position, TooFar, Unfit};
use self::parts::{Parts, Standing};
use crate::engine::Engine;
use crate::graph::{Arc, Lists};
use crate::terminal::Terminal;
use crate::walk::Way;
use crate::{Error, Places, Preparation, Route};

/// Answers quickest times and routes between positions on a [`StreetMap`], with its one-ways, turn
/// costs, turn restrictions and private roads. A driver may leave a position in any open direction.
///
/// ```no_run
/// use acm_routing::model::osm::Extract;
/// use acm_routing::{Point, Preparation, StreetRouter};
///
/// let map = Extract::open("monaco.osm.pbf".as_ref())?.streets()?;
/// let router = StreetRouter::new(map, Preparation::for_searches(1));
/// let locator = router.locator();
/// let port = locator.locate(Point::new(43.7347, 7.4215).unwrap(), None, 500.0)?;
/// let casino = locator.locate(Point::new(43.7392, 7.4277).unwrap(), None, 500.0)?;
/// println!("{:?}", router.table(&[&port], &[&casino])?.get(0, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct StreetRouter {
    map: StreetMap,
    standings: Vec<Standing>,
    /// The lane of each node of the graph.
    lanes: Vec<DirectedStreet>,
    /// The nodes of each lane, first that of a driver who starts on it; none if it is closed.
    nodes: Lists<u32>,
    engine: Engine,
}

impl StreetRouter {
    /// Prepares `map` for searching.
    pub fn new(map: StreetMap, preparation: Preparation) -> Self {
        let turns = turns::turns(&map);
        let parts = Parts::new(&turns, |_| true);
        let standings = parts::standings(&map, &turns, &parts);
        let turns::Turns { graph, lanes } = parts::forbid_short_cuts(&map, turns, &parts);
        let nodes = Lists::group(
            2 * map.streets().len(),
            lanes.iter().map(|lane| lane.index() as u32).zip(0..),
        );
        Self {
            map,
            standings,
            lanes,
            nodes,
            engine: Engine::new(graph, preparation),
        }
    }

    /// The streets.
    pub fn map(&self) -> &StreetMap {
        &self.map
    }

    /// Builds the index that puts coordinates on these streets.
    pub fn locator(&self) -> Locator<'_> {
        Locator::new(&self.map, &self.standings)
    }

    /// The quickest time from each origin to each destination. It costs one search a destination.
    pub fn table(
        &self,
        origins: &[&Position],
        destinations: &[&Position],
    ) -> Result<TimeTable, Error> {
        let terminals = |positions: &[&Position]| {
            positions
                .iter()
                .map(|it| self.terminal(it))
                .collect::<Result<Vec<_>, _>>()
        };
        self.engine
            .table(&terminals(origins)?, &terminals(destinations)?)
    }

    /// Every time that a plan can use. No route leads to or from a party whose place is `None`.
    pub fn travel_times(&self, places: &Places<Option<&Position>>) -> Result<TravelTimes, Error> {
        self.engine
            .travel_times(&places.terminals(|position| self.terminal(position))?)
    }

    /// A quickest route for each pair, along the real shape of the streets; `None` where there is none.
    pub fn routes(
        &self,
        pairs: &[(&Position, &Position)],
    ) -> Result<Vec<Option<Route<Point>>>, Error> {
        let ends = pairs
            .iter()
            .map(|(from, to)| Ok([self.terminal(from)?, self.terminal(to)?]));
        let ways = self
            .engine
            .ways(&ends.collect::<Result<Vec<_>, Error>>()?)?;
        let route = |(way, (from, to)): (Option<Way>, &(&Position, &Position))| {
            way.and_then(|way| Some(Route::new(way.time, self.trace(&way, from, to)?)))
        };
        Ok(ways.into_iter().zip(pairs).map(route).collect())
    }

    /// The open lanes that a position lies on, each with the spot and the time from its start.
    fn on_lanes(&self, position: &Position) -> impl Iterator<Item = (DirectedStreet, Spot, u32)> {
        let lanes = position
            .spots
            .iter()
            .flat_map(|&spot| DirectedStreet::both(spot.street).map(|lane| (lane, spot)));
        lanes
            .filter(|(lane, _)| !self.nodes_of(*lane).is_empty())
            .map(|(lane, spot)| {
                let [before, after] =
                    [0, 1].map(|step| self.map.elapsed(lane, spot.segment + step).tenths() as f64);
                (
                    lane,
                    spot,
                    (before + spot.share * (after - before) + 0.5) as u32,
                )
            })
    }

    fn nodes_of(&self, lane: DirectedStreet) -> &[u32] {
        self.nodes.of(lane.index() as u32)
    }

    /// The arcs of a lane, for a driver who has `elapsed` of it behind them.
    fn exits(&self, lane: DirectedStreet, elapsed: u32) -> impl Iterator<Item = Arc> {
        self.engine
            .graph
            .of(self.nodes_of(lane)[0])
            .iter()
            .map(move |arc| Arc {
                time: arc.time - elapsed,
                ..*arc
            })
    }

    fn terminal(&self, position: &Position) -> Result<Terminal, Error> {
        if !position.is_on(&self.map) {
            return Err(Error::ForeignPosition);
        }
        let mut terminal = Terminal::default();
        for (lane, _, elapsed) in self.on_lanes(position) {
            terminal.exits.extend(self.exits(lane, elapsed));
            terminal
                .entries
                .extend(self.nodes_of(lane).iter().map(|&node| Arc {
                    node,
                    time: elapsed,
                }));
            terminal.lanes.push((lane, elapsed));
        }
        Ok(terminal)
    }

    /// The points of a way: the rest of its first lane, whole lanes, and the start of its last.
    fn trace(&self, way: &Way, from: &Position, to: &Position) -> Option<Vec<Point>> {
        let mut points = vec![from.point];
        let mut drive = |lane: DirectedStreet, start: Option<Spot>, end: Option<Spot>| {
            let shape = self.map.shape(&self.map.streets()[lane.street()]);
            let (low, high) = if lane.direction() == 0 {
                (start, end)
            } else {
                (end, start)
            };
            let passed = shape
                .get(
                    low.map_or(0, |it| it.segment + 1)
                        ..high.map_or(shape.len(), |it| it.segment + 1),
                )
                .unwrap_or_default();
            if lane.direction() == 0 {
                points.extend(passed)
            } else {
                points.extend(passed.iter().rev())
            }
        };
        match way.nodes.split_last() {
            None => {
                let mut pairs = self
                    .on_lanes(from)
                    .flat_map(|here| self.on_lanes(to).map(move |there| (here, there)));
                let (here, there) = pairs
                    .find(|(here, there)| here.0 == there.0 && here.2 + way.time == there.2)?;
                drive(here.0, Some(here.1), Some(there.1));
            }
            Some((&last, others)) => {
                let exit = |&(lane, _, elapsed): &(DirectedStreet, Spot, u32)| {
                    self.exits(lane, elapsed)
                        .find(|arc| arc.node == way.nodes[0])
                };
                let (lane, spot, _) = self
                    .on_lanes(from)
                    .filter(|it| exit(it).is_some())
                    .min_by_key(exit)?;
                drive(lane, Some(spot), None);
                others
                    .iter()
                    .for_each(|&node| drive(self.lanes[node as usize], None, None));
                let (lane, spot, _) = self
                    .on_lanes(to)
                    .find(|it| it.0 == self.lanes[last as usize])?;
                drive(lane, None, Some(spot));
            }
        }
        points.push(to.point);
        points.dedup();
        Some(points)
    }
}
