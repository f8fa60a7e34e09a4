//! Puts coordinates on the nearest point of the nearest usable street.

use acm_model::{Point, StreetMap};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::parts::Standing;

/// Streets in one box of the index. Neighbours in the map's list are neighbours on the ground, and
/// a tree of few boxes takes no time to build.
const BUNDLE: usize = 8;
/// An islet is taken only if the nearest town street is this many metres further off. Otherwise it
/// is more likely a piece that a barrier has cut off.
const ISLET_MARGIN: f64 = 500.0;
/// A point that has only stubs within its limit may be taken this many times as far to a town street.
const STUB_REACH: f64 = 5.0;
/// A named street is preferred if it is no more than this many metres further off than the nearest.
const NAMED_MARGIN: f64 = 100.0;
/// A point this close to a junction, in metres, is at the junction.
const AT_JUNCTION: f64 = 0.1;

/// A place on a street of a [`StreetRouter`](crate::StreetRouter).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Position {
    /// Where on the street it is.
    pub point: Point,
    /// How far that is from the point that was asked for.
    pub metres: f64,
    /// How far off the nearest street of all is; less than `metres` if that one was passed over.
    pub nearest_metres: f64,
    /// One spot, or at a junction one on each of its streets.
    pub(super) spots: Vec<Spot>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spot {
    pub(super) street: usize,
    /// It lies between this point of the street's shape and the next,
    pub(super) segment: usize,
    /// at this share of the way.
    pub(super) share: f64,
}

impl Position {
    /// Whether its spots mean the same place on `map`.
    pub(super) fn is_on(&self, map: &StreetMap) -> bool {
        self.spots.iter().all(|spot| {
            let exists = map
                .streets()
                .get(spot.street)
                .is_some_and(|it| spot.segment + 1 < map.shape(it).len());
            exists && spot.point(map).metres_to(self.point) <= 3.0 * AT_JUNCTION
        })
    }
}

impl Spot {
    fn point(self, map: &StreetMap) -> Point {
        let shape = map.shape(&map.streets()[self.street]);
        shape[self.segment].towards(shape[self.segment + 1], self.share)
    }
}

/// No street is near enough.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("the nearest road is {metres:.0} m away")]
#[non_exhaustive]
pub struct TooFar {
    /// How far off the nearest is; infinite if the map has only ferries.
    pub metres: f64,
}

/// Finds the streets near a point. Make one with [`StreetRouter::locator`](crate::StreetRouter::locator).
#[derive(Debug)]
pub struct Locator<'a> {
    map: &'a StreetMap,
    standings: &'a [Standing],
    /// Boxes in degrees, each with its first street. Distances are measured in a plane round the query.
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

/// The nearest spot of one street, and its distance.
type Hit = (Spot, f64);

impl<'a> Locator<'a> {
    pub(super) fn new(map: &'a StreetMap, standings: &'a [Standing]) -> Self {
        let boxes = map
            .streets()
            .chunks(BUNDLE)
            .enumerate()
            .map(|(bundle, streets)| {
                let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
                for point in streets.iter().flat_map(|street| map.shape(street)) {
                    low = [low[0].min(point.lon()), low[1].min(point.lat())];
                    high = [high[0].max(point.lon()), high[1].max(point.lat())];
                }
                GeomWithData::new(Rectangle::from_corners(low, high), bundle * BUNDLE)
            });
        Self {
            map,
            standings,
            boxes: RTree::bulk_load(boxes.collect()),
        }
    }

    /// The position for `point`, which must have a street within `limit` metres. A street with the
    /// name `street` is preferred if it is near.
    ///
    /// Streets that cannot be both reached and left are passed over. If the limit holds no others,
    /// the position may be up to five times as far off.
    pub fn locate(
        &self,
        point: Point,
        street: Option<&str>,
        limit: f64,
    ) -> Result<Position, TooFar> {
        let standing = |hit: &Hit| self.standings[hit.0.street];
        let margin = if street.is_some() { NAMED_MARGIN } else { 0.0 };
        let mut hits = self.hits_as_far_as_town(point, margin, limit);
        if !hits.is_empty() && hits.iter().all(|hit| standing(hit) == Standing::Stub) {
            let further = self.hits_as_far_as_town(point, margin, STUB_REACH * limit);
            hits.extend(
                further
                    .into_iter()
                    .filter(|hit| standing(hit) == Standing::Town),
            );
        }
        let first = |wanted: &dyn Fn(&Hit) -> bool| hits.iter().find(|hit| wanted(hit));
        let islet = first(&|hit| standing(hit) == Standing::Islet);
        let town = first(&|hit| standing(hit) == Standing::Town)
            .filter(|town| islet.is_none_or(|islet| town.1 <= islet.1 + ISLET_MARGIN));
        let nearest = town
            .or(islet)
            .or(hits.first())
            .ok_or_else(|| self.too_far(point))?;
        let named = |hit: &Hit| street == Some(self.map.name(&self.map.streets()[hit.0.street]));
        let &(spot, metres) = first(&|hit| {
            named(hit) && standing(hit) == standing(nearest) && hit.1 <= nearest.1 + margin
        })
        .unwrap_or(nearest);

        let mut spots = match self.junction_at(spot) {
            None => vec![spot],
            junction => Vec::from_iter(
                hits.iter()
                    .map(|hit| hit.0)
                    .filter(|&other| self.junction_at(other) == junction),
            ),
        };
        // Starting on a private road would open it as a short cut.
        let public = |spot: &Spot| !self.map.streets()[spot.street].private;
        if spots.iter().any(public) {
            spots.retain(public);
        }
        Ok(Position {
            point: spot.point(self.map),
            metres,
            nearest_metres: hits[0].1,
            spots,
        })
    }

    /// The streets within `limit` metres, or at least all up to `margin` beyond the nearest town street.
    fn hits_as_far_as_town(&self, point: Point, margin: f64, limit: f64) -> Vec<Hit> {
        let mut radius = 40.0 + margin;
        loop {
            let hits = self.hits(point, radius.min(limit));
            let enough = |hit: &Hit| {
                self.standings[hit.0.street] == Standing::Town && hit.1 + margin <= radius
            };
            if radius >= limit || radius > 1e8 || hits.iter().any(enough) {
                return hits;
            }
            radius *= 3.0;
        }
    }

    /// The streets within `radius` metres, the nearest first.
    fn hits(&self, point: Point, radius: f64) -> Vec<Hit> {
        // Streets that meet at the nearest junction are all found, however the radius falls.
        let (plane, north) = (point.plane(), (radius + 1.0) / 111_000.0);
        let east = north / point.lat().to_radians().cos();
        let area = AABB::from_corners(
            [point.lon() - east, point.lat() - north],
            [point.lon() + east, point.lat() + north],
        );
        let streets = self
            .boxes
            .locate_in_envelope_intersecting(area)
            .flat_map(|it| it.data..self.standings.len().min(it.data + BUNDLE));
        let on_land = streets.filter(|&street| self.standings[street] != Standing::Ferry);
        let mut hits = Vec::from_iter(
            on_land
                .map(|street| self.hit(street, plane))
                .filter(|hit| hit.1 <= radius),
        );
        hits.sort_by(|a, b| a.1.total_cmp(&b.1).then(a.0.street.cmp(&b.0.street)));
        hits
    }

    fn hit(&self, street: usize, plane: impl Fn(Point) -> [f64; 2]) -> Hit {
        let mut best = (
            Spot {
                street,
                segment: 0,
                share: 0.0,
            },
            f64::INFINITY,
        );
        for (segment, pair) in self
            .map
            .shape(&self.map.streets()[street])
            .windows(2)
            .enumerate()
            .filter(|(_, pair)| pair[0] != pair[1])
        {
            let ([ax, ay], [bx, by]) = (plane(pair[0]), plane(pair[1]));
            let (dx, dy) = (bx - ax, by - ay);
            let share = (-(ax * dx + ay * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
            let squared = (ax + share * dx).powi(2) + (ay + share * dy).powi(2);
            if squared < best.1 {
                best = (
                    Spot {
                        street,
                        segment,
                        share,
                    },
                    squared,
                );
            }
        }
        (best.0, best.1.sqrt())
    }

    fn too_far(&self, point: Point) -> TooFar {
        // Boxes come by their distance in degrees, not metres, so the first few are all tried.
        let boxes = self.boxes.nearest_neighbor_iter([point.lon(), point.lat()]);
        let streets = boxes.flat_map(|it| it.data..self.standings.len().min(it.data + BUNDLE));
        let hits = streets
            .filter(|&street| self.standings[street] != Standing::Ferry)
            .map(|street| self.hit(street, point.plane()));
        let nearest = hits.take(64 * BUNDLE).min_by(|a, b| a.1.total_cmp(&b.1));
        TooFar {
            metres: nearest.map_or(f64::INFINITY, |hit| point.metres_to(hit.0.point(self.map))),
        }
    }

    fn junction_at(&self, spot: Spot) -> Option<u32> {
        let (street, point) = (&self.map.streets()[spot.street], spot.point(self.map));
        let shape = self.map.shape(street);
        let ends = [shape[0], shape[shape.len() - 1]]
            .into_iter()
            .zip(street.ends);
        ends.into_iter()
            .find(|(end, _)| end.metres_to(point) <= AT_JUNCTION)
            .map(|(_, junction)| junction)
    }
}
