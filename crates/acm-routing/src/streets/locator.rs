//! Puts coordinates on the nearest point of the nearest street where a car can stop.
//!
//! The nearest street of all may be a tunnel under the house, or a scrap that leads nowhere. So the
//! search widens until it meets an ordinary street of a network, and then chooses among all it met.
//! What is left between the place and its street, the gap, is not crossed for free.

use acm_model::{Point, StreetMap};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::position::{AT_JUNCTION, Position, Spot, TooFar, Unfit};
use super::standing::Standing;

/// Streets in one box of the index. Neighbours in the map's list are neighbours on the ground, and
/// a tree of few boxes takes no time to build.
const BUNDLE: usize = 8;
/// An islet is taken only if the nearest network is this many metres further off. Otherwise it
/// is more likely a piece that a barrier has cut off.
const ISLET_MARGIN: f64 = 500.0;
/// A point whose own streets lead nowhere may be taken this many times its limit to a network.
const STUB_REACH: f64 = 5.0;
/// A named street is preferred if it is no more than this many metres further off than the nearest.
const NAMED_MARGIN: f64 = 100.0;
/// The radius of the first search, in metres. It is enough for most houses.
const FIRST_RADIUS: f64 = 40.0;

/// Finds the streets near a point. A [`StreetRouter`](crate::StreetRouter) makes one.
#[derive(Debug)]
pub struct Locator<'a> {
    map: &'a StreetMap,
    standings: &'a [Standing],
    /// Empty on a whole map.
    in_doubt: &'a [bool],
    /// Boxes in degrees, each with its first street.
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

/// A street near the point that is being placed.
#[derive(Clone, Copy)]
struct Candidate {
    /// Where it comes nearest.
    spot: Spot,
    metres: f64,
    standing: Standing,
    unfit: Option<Unfit>,
}

impl Candidate {
    /// Whether nothing speaks against it.
    fn is_ideal(&self) -> bool {
        self.standing == Standing::Network && self.unfit.is_none()
    }

    fn leads_nowhere(&self) -> bool {
        self.standing <= Standing::Stub
    }
}

impl<'a> Locator<'a> {
    pub(super) fn new(map: &'a StreetMap, standings: &'a [Standing], in_doubt: &'a [bool]) -> Self {
        let mut boxes = Vec::new();
        for (bundle, streets) in map.streets().chunks(BUNDLE).enumerate() {
            let (mut low, mut high) = ([f64::MAX; 2], [f64::MIN; 2]);
            for point in streets.iter().flat_map(|street| map.shape(street)) {
                low = [low[0].min(point.lon()), low[1].min(point.lat())];
                high = [high[0].max(point.lon()), high[1].max(point.lat())];
            }
            let rectangle = Rectangle::from_corners(low, high);
            boxes.push(GeomWithData::new(rectangle, bundle * BUNDLE));
        }
        Self {
            map,
            standings,
            in_doubt,
            boxes: RTree::bulk_load(boxes),
        }
    }

    /// No street that is more than so many metres from a point changes its position under `limit`.
    pub fn reach(limit: f64) -> f64 {
        STUB_REACH * limit
    }

    /// The position for `point`, which must have a street within `limit` metres. A street with the
    /// name `street` is preferred if it is near.
    ///
    /// Motorways, tunnels and bridges are passed over if the limit holds another street. So are
    /// streets that are closed, or cannot be both reached and left; if the limit holds no better
    /// ones, the position may be up to five times as far off.
    pub fn locate(
        &self,
        point: Point,
        street: Option<&str>,
        limit: f64,
    ) -> Result<Position, TooFar> {
        let margin = if street.is_some() { NAMED_MARGIN } else { 0.0 };
        let mut candidates = self.search(point, margin, limit);
        let is_stranded = candidates.iter().any(Candidate::leads_nowhere)
            && candidates.iter().all(|candidate| candidate.unfit.is_some());
        if is_stranded {
            candidates = self.search(point, margin, Self::reach(limit));
        }
        // Before any is dropped: on the whole map, that one might be of a network.
        let is_in_doubt = |it: &Candidate| self.in_doubt.get(it.spot.street) == Some(&true);
        let in_doubt = candidates.iter().any(is_in_doubt);
        candidates.retain(|it| it.metres <= limit || it.standing == Standing::Network);
        let Some(mut chosen) = choose(&candidates) else {
            return Err(self.too_far(point));
        };

        let is_named_and_as_good = |other: &&Candidate| {
            street == Some(self.map.name(&self.map.streets()[other.spot.street]))
                && (other.standing, other.unfit) == (chosen.standing, chosen.unfit)
                && other.metres <= chosen.metres + margin
        };
        if let Some(named) = candidates.iter().find(is_named_and_as_good) {
            chosen = named;
        }

        let nearest = &candidates[0];
        let mut position = Position {
            point: chosen.spot.point(self.map),
            metres: chosen.metres,
            nearest_metres: nearest.metres,
            passed_over: why_passed_over(nearest, chosen),
            unfit: chosen.unfit,
            beyond_border: chosen.unfit == Some(Unfit::Border),
            spots: self.spots_at(chosen.spot, &candidates),
            door: point,
            in_doubt,
        };
        position.beyond_border |= position.is_approximate() && self.is_beyond(point, nearest);
        Ok(position)
    }

    /// `spot` alone, or if it is at a junction, that junction on each of its streets.
    fn spots_at(&self, spot: Spot, candidates: &[Candidate]) -> Vec<Spot> {
        let Some(junction) = self.junction_at(spot) else {
            return vec![spot];
        };
        let mut spots: Vec<Spot> = candidates.iter().map(|it| it.spot).collect();
        spots.retain(|&other| self.junction_at(other) == Some(junction));
        // Starting on a private road would open it as a short cut.
        let is_public = |spot: &Spot| !self.map.streets()[spot.street].private;
        if spots.iter().any(is_public) {
            spots.retain(is_public);
        }
        spots
    }

    /// The streets within `limit` metres, or at least those up to `margin` past an ideal one.
    fn search(&self, point: Point, margin: f64, limit: f64) -> Vec<Candidate> {
        let mut radius = FIRST_RADIUS + margin;
        loop {
            let candidates = self.within(point, radius.min(limit));
            let is_enough = |it: &Candidate| it.is_ideal() && it.metres + margin <= radius;
            let holds_the_earth = radius > 1e8;
            if radius >= limit || holds_the_earth || candidates.iter().any(is_enough) {
                return candidates;
            }
            radius *= 3.0;
        }
    }

    /// The streets within `radius` metres, the nearest first.
    fn within(&self, point: Point, radius: f64) -> Vec<Candidate> {
        // The box is a little large, so that rounding loses no street.
        let north = (radius + 1.0) / 111_000.0;
        let east = north / point.lat().to_radians().cos();
        let area = AABB::from_corners(
            [point.lon() - east, point.lat() - north],
            [point.lon() + east, point.lat() + north],
        );
        let mut candidates = Vec::new();
        for bundle in self.boxes.locate_in_envelope_intersecting(area) {
            let streets = self.candidates_in(bundle.data, point);
            candidates.extend(streets.filter(|candidate| candidate.metres <= radius));
        }
        candidates.sort_by(|one, other| {
            let by_distance = one.metres.total_cmp(&other.metres);
            by_distance.then(one.spot.street.cmp(&other.spot.street))
        });
        candidates
    }

    /// The streets of the bundle that begins at `first`, but for ferries and those of no length.
    fn candidates_in(&self, first: usize, point: Point) -> impl Iterator<Item = Candidate> {
        let plane = point.plane();
        (first..self.standings.len().min(first + BUNDLE)).filter_map(move |position| {
            let (street, standing) = (&self.map.streets()[position], self.standings[position]);
            let unfit = match standing {
                Standing::Ferry => return None,
                _ if street.open == [false; 2] => Some(Unfit::Closed),
                Standing::CutOff => Some(Unfit::Border),
                Standing::Stub => Some(Unfit::Unconnected),
                Standing::Islet | Standing::Network => {
                    street.no_stopping.then_some(Unfit::NoStopping)
                }
            };
            let nearest = self.map.nearest_spot(position, plane)?;
            Some(Candidate {
                spot: Spot {
                    street: position,
                    segment: nearest.segment,
                    share: nearest.share,
                },
                metres: nearest.metres,
                standing,
                unfit,
            })
        })
    }

    fn too_far(&self, point: Point) -> TooFar {
        // Boxes come by their distance in degrees, not metres, so the first few are all tried.
        let boxes = self.boxes.nearest_neighbor_iter([point.lon(), point.lat()]);
        let candidates = boxes.flat_map(|bundle| self.candidates_in(bundle.data, point));
        let nearest = candidates
            .take(64 * BUNDLE)
            .min_by(|one, other| one.metres.total_cmp(&other.metres));
        TooFar {
            metres: nearest.map_or(f64::INFINITY, |it| point.metres_to(it.spot.point(self.map))),
            beyond_border: nearest.is_some_and(|nearest| self.is_beyond(point, &nearest)),
        }
    }

    /// Whether the streets that would lead to `point` seem to be missing from the extract.
    fn is_beyond(&self, point: Point, nearest: &Candidate) -> bool {
        !self.map.covers(point)
            || nearest.standing == Standing::CutOff
            || self.map.streets()[nearest.spot.street].clipped
    }

    fn junction_at(&self, spot: Spot) -> Option<u32> {
        let (street, point) = (&self.map.streets()[spot.street], spot.point(self.map));
        let shape = self.map.shape(street);
        let ends = [shape[0], shape[shape.len() - 1]];
        let end = ends
            .iter()
            .position(|end| end.metres_to(point) <= AT_JUNCTION)?;
        Some(street.ends[end])
    }
}

/// The best of `candidates`, which come nearest first.
fn choose(candidates: &[Candidate]) -> Option<&Candidate> {
    let best_of = |standing: Standing| {
        let mut streets = candidates.iter().filter(|it| it.standing == standing);
        let ordinary = streets.clone().find(|it| it.unfit.is_none());
        ordinary.or(streets.next())
    };
    match (best_of(Standing::Network), best_of(Standing::Islet)) {
        (Some(network), Some(islet)) if network.metres > islet.metres + ISLET_MARGIN => Some(islet),
        (network, islet) => {
            let open = candidates.iter().find(|it| it.unfit != Some(Unfit::Closed));
            network.or(islet).or(open).or(candidates.first())
        }
    }
}

fn why_passed_over(nearest: &Candidate, chosen: &Candidate) -> Option<Unfit> {
    if chosen.metres <= nearest.metres + AT_JUNCTION {
        None
    } else if nearest.standing == Standing::Islet && chosen.standing == Standing::Network {
        Some(Unfit::Unconnected)
    } else {
        nearest.unfit
    }
}
