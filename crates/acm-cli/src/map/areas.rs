//! Prepares no more of a large map than a day needs.
//!
//! An area is a set of tiles. Its router can prove that a day's times are the whole map's, or fail
//! to. So areas are tried until one serves: first those that were prepared on earlier days, then an
//! estimate for this day, then ever wider ones, and at last the whole map.

use std::sync::Arc;

use acm_model::Point;
use acm_model::osm::RulesInForce;
use acm_model::osm::atlas::{Atlas, Circle};
use acm_model::traffic::Speeds;
use acm_routing::{Locator, Preparation, StreetRouter, streets_in_reach};
use anyhow::{Context, Result};

use super::entry::Section;
use super::source::{Kept, Source};
use super::tiles::{TILE_SIZE, Tiles};

/// A map of up to so many streets is prepared whole, and then serves every roster.
const SMALL_MAP: usize = 100_000;
/// So is a map of which an area would be more than this share.
const MOST_OF_THE_MAP: f64 = 0.75;
/// How far the estimates reach, one after the other; see [`streets_in_reach`].
const REACH_FACTORS: [f64; 6] = [1.05, 1.5, 2.5, 5.0, 10.0, 25.0];
/// An estimate looks this many times as far from a point as the point is from the middle of all,
/// since the roads out of a city are quicker than those within it,
const OUTWARD_SPEED: f64 = 1.8;
/// and so many metres more. An area holds at least this much round every point.
const MARGIN: f64 = 3_000.0;
/// The areas that are remembered for one set of rules and speeds.
const REMEMBERED: usize = 4;

/// What a day asks of the streets.
pub(super) struct Request<'a> {
    pub(super) points: &'a [Point],
    pub(super) snap_limit: f64,
    pub(super) rules: RulesInForce,
    pub(super) speeds: Option<&'a Speeds>,
    pub(super) preparation: Preparation,
}

/// An area with its router.
#[derive(Debug)]
pub(super) struct Prepared {
    /// A hash of the rules and the speeds.
    conditions: blake3::Hash,
    area: Vec<u32>,
    router: Arc<StreetRouter>,
}

/// The search for an area that serves one request.
pub(super) struct AreaSearch<'a> {
    source: &'a Source,
    tiles: &'a Tiles,
    /// The area that was used last.
    latest: &'a Kept<Prepared>,
    request: Request<'a>,
    conditions: blake3::Hash,
}

impl<'a> AreaSearch<'a> {
    pub(super) fn new(
        source: &'a Source,
        tiles: &'a Tiles,
        latest: &'a Kept<Prepared>,
        request: Request<'a>,
    ) -> Self {
        let described = format!("{:?} {:?}", request.rules, request.speeds);
        Self {
            source,
            tiles,
            latest,
            conditions: blake3::hash(described.as_bytes()),
            request,
        }
    }

    /// Hands routers to `attempt` until it gives a result, as it must for the whole map's.
    pub(super) fn run<T>(
        &self,
        mut attempt: impl FnMut(&Arc<StreetRouter>) -> Result<Option<T>>,
    ) -> Result<T> {
        let whole = self.tiles.atlas.all_tiles();
        let is_small = whole.len() * TILE_SIZE <= SMALL_MAP;
        let is_most = |area: &[u32]| area.len() as f64 > MOST_OF_THE_MAP * whole.len() as f64;
        let mut area = if is_small {
            whole.clone()
        } else {
            self.essential_tiles()
        };

        if !is_most(&area) {
            for known in self.known_areas() {
                let holds_all = area.iter().all(|tile| known.binary_search(tile).is_ok());
                if holds_all
                    && let Some(router) = self.load(&known)
                    && let Some(result) = attempt(&router)?
                {
                    return Ok(result);
                }
            }
            let mut tried_tiles = None;
            for factor in REACH_FACTORS {
                area = union(area, self.estimate(factor)?);
                if is_most(&area) {
                    break;
                }
                let has_grown = tried_tiles.replace(area.len()) != Some(area.len());
                if has_grown && let Some(result) = attempt(&self.router(&area)?)? {
                    self.remember(area);
                    return Ok(result);
                }
            }
            self.remember(whole.clone());
        }
        attempt(&self.router(&whole)?)?.context("the whole map gave no times")
    }

    /// The tiles that placing the points may look at.
    fn essential_tiles(&self) -> Vec<u32> {
        let atlas = &self.tiles.atlas;
        let metres = Locator::reach(self.request.snap_limit).max(MARGIN);
        let mut circles = Vec::new();
        for &centre in self.request.points {
            circles.push(Circle { centre, metres });
            if !atlas.covers(centre) {
                // The message says how far off the nearest road is, and whether a swap would fit.
                circles.push(atlas.circle_to_nearest(centre));
                let swapped = Point::new(centre.lon(), centre.lat());
                circles.extend(swapped.map(|centre| Circle { centre, metres }));
            }
        }
        // Speeds refuse a map that lacks the streets where they were learned.
        if let Some(speeds) = self.request.speeds {
            circles.push(atlas.circle_to_nearest(speeds.fitted().grid.centre));
        }
        atlas.tiles_near(circles)
    }

    /// The tiles that the routes between the points seem to depend on.
    fn estimate(&self, factor: f64) -> Result<Vec<u32>> {
        let _step = self.source.progress.begin("Finding the roster's area");
        let atlas: &Atlas = &self.tiles.atlas;
        let mut points = self.request.points.to_vec();
        points.retain(|&point| atlas.covers(point));
        let Some(middle) = Point::mean(points.iter().copied()) else {
            return Ok(Vec::new());
        };
        let surveyed = atlas.tiles_near(points.iter().map(|&centre| Circle {
            centre,
            metres: factor * (OUTWARD_SPEED * centre.metres_to(middle) + MARGIN),
        }));
        let mut map = self.tiles.join(&surveyed, &self.request.rules)?.map;
        if let Some(speeds) = self.request.speeds {
            // Speeds of another city are refused when the area is prepared.
            _ = speeds.apply(&mut map);
        }
        let mut area = Vec::new();
        for (position, is_in_reach) in streets_in_reach(&map, &points, factor).iter().enumerate() {
            if *is_in_reach {
                area.push(atlas.tile_of(&surveyed, position));
            }
        }
        let round_points = points.iter().map(|&centre| Circle {
            centre,
            metres: factor * MARGIN,
        });
        Ok(union(area, atlas.tiles_near(round_points)))
    }

    /// The areas that were prepared under the same conditions, the smallest first.
    fn known_areas(&self) -> Vec<Vec<u32>> {
        let mut areas = self.remembered();
        areas.sort_by_key(Vec::len);
        if let Some(latest) = self
            .latest
            .get()
            .filter(|it| it.conditions == self.conditions)
        {
            areas.retain(|area| *area != latest.area);
            areas.insert(0, latest.area.clone());
        }
        areas
    }

    /// The newest first.
    fn remembered(&self) -> Vec<Vec<u32>> {
        self.source.load(&self.list_kind()).unwrap_or_default()
    }

    /// Of two runs at once, one may lose its note. That only costs another estimate.
    fn remember(&self, area: Vec<u32>) {
        let mut areas = self.remembered();
        areas.retain(|known| *known != area);
        areas.insert(0, area);
        areas.truncate(REMEMBERED);
        self.source.save(&self.list_kind(), &areas);
    }

    fn list_kind(&self) -> String {
        format!("areas {}", self.conditions)
    }

    fn router_kind(&self, area: &[u32]) -> String {
        format!("router {} {area:?}", self.conditions)
    }

    /// The router of `area`, if it is in memory or in the cache.
    fn load(&self, area: &[u32]) -> Option<Arc<StreetRouter>> {
        if let Some(latest) = self.latest.get()
            && latest.conditions == self.conditions
            && latest.area == area
        {
            return Some(Arc::clone(&latest.router));
        }
        let entry = self.source.open(&self.router_kind(area))?;
        let (map, index) = rayon::join(|| entry.read(0), || entry.read(1));
        Some(self.keep(area, StreetRouter::from_halves(map.ok()?, index.ok()?)))
    }

    fn router(&self, area: &[u32]) -> Result<Arc<StreetRouter>> {
        if let Some(router) = self.load(area) {
            return Ok(router);
        }
        let _step = self.source.progress.begin("Preparing the map");
        let mut joined = self.tiles.join(area, &self.request.rules)?;
        if let Some(speeds) = self.request.speeds {
            speeds.apply(&mut joined.map).context("--speeds")?;
        }
        let router = StreetRouter::of_area(joined.map, &joined.rim, self.request.preparation);
        if self.source.cache.is_some() {
            let (map, index) =
                rayon::join(|| Section::of(router.map()), || Section::of(router.index()));
            self.source.store(&self.router_kind(area), vec![map, index]);
        }
        Ok(self.keep(area, router))
    }

    fn keep(&self, area: &[u32], router: StreetRouter) -> Arc<StreetRouter> {
        let router = Arc::new(router);
        self.latest.set(Prepared {
            conditions: self.conditions,
            area: area.to_vec(),
            router: Arc::clone(&router),
        });
        router
    }
}

fn union(mut tiles: Vec<u32>, more: Vec<u32>) -> Vec<u32> {
    tiles.extend(more);
    tiles.sort_unstable();
    tiles.dedup();
    tiles
}
