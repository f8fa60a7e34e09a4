//! Finds the streets that a dispatcher means by a name or a point.
//!
//! Many towns have a street of the same name, and closing them all would send reps round for
//! nothing. So the streets of a name are gathered into groups that lie together, by single-linkage
//! clustering, and the name must pick out one group.

use std::collections::BTreeSet;

use crate::streets::Closure;
use crate::streets::map::{Names, Town};
use crate::{Point, StreetMap};

/// A point closes a street only if it is this near, in metres.
pub(super) const NEAR: f64 = 100.0;
/// Streets of one name are one street across a gap of so many metres: a square, a roundabout.
const GAP: f64 = 300.0;
/// Within one town, they are across a gap of so many.
const GAP_IN_TOWN: f64 = 2000.0;
const MOST_CANDIDATES: usize = 5;
/// How alike a name must be to be offered, from 0 to 1.
const ALIKE: f64 = 0.6;

/// It is not clear which street is to be closed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}{}", offer(candidates))]
#[non_exhaustive]
pub struct ClosureError {
    /// Why.
    pub cause: String,
    /// What may have been meant, each as it can be given.
    pub candidates: Vec<String>,
}

fn offer(candidates: &[String]) -> String {
    if candidates.is_empty() {
        return String::new();
    }
    format!("; did you mean `{}`?", candidates.join("` or `"))
}

/// Streets of one name that lie together.
struct Group<'a> {
    streets: Vec<usize>,
    /// A point on one of them.
    middle: Point,
    town: Option<&'a Town>,
}

impl StreetMap {
    /// The streets to close for `place`, which is one of these:
    ///
    /// | form | closes |
    /// |---|---|
    /// | `Via Roma`, `A5` | the whole street of that name or road number |
    /// | `Via Roma, Monza` | the one in that town |
    /// | `Via Roma, 45.58,9.27` | the one nearest to that point |
    /// | `45.58,9.27` | the stretch there, from one junction to the next |
    pub fn find_closure(&self, place: &str) -> Result<Closure, ClosureError> {
        let place = place.trim();
        if let Some(point) = parse_point(place) {
            return self.stretch_at(point, place);
        }
        // A name may hold a comma itself, so the longest name is tried first.
        let commas = place.rmatch_indices(',').take(3).map(|(at, _)| at);
        for end in [place.len()].into_iter().chain(commas) {
            let streets = self.streets_named(&place[..end]);
            if !streets.is_empty() {
                let whereabouts = place[end..].trim_start_matches(',').trim();
                return self.choose(&streets, place[..end].trim(), whereabouts);
            }
        }
        Err(ClosureError {
            cause: format!("the map has no street for cars called `{place}`"),
            candidates: self.names_like(place.split(',').next().unwrap_or(place)),
        })
    }

    fn stretch_at(&self, point: Point, typed: &str) -> Result<Closure, ClosureError> {
        match self.nearest_of(0..self.streets.len(), point) {
            Some((street, metres)) if metres <= NEAR => {
                let name = match self.name(&self.streets[street]) {
                    "" => format!("the road at {typed}"),
                    name => format!("{name} at {typed}"),
                };
                Ok(self.closure(name, &[street]))
            }
            _ => {
                let swapped = Point::new(point.lon(), point.lat()).filter(|&it| self.covers(it));
                Err(ClosureError {
                    cause: format!("no road is within {NEAR} m of {typed}"),
                    candidates: swapped.into_iter().map(write_point).collect(),
                })
            }
        }
    }

    /// The nearest of these streets, and its distance in metres.
    fn nearest_of(
        &self,
        streets: impl IntoIterator<Item = usize>,
        point: Point,
    ) -> Option<(usize, f64)> {
        let plane = point.plane();
        let spots = streets
            .into_iter()
            .filter_map(|street| Some((street, self.nearest_spot(street, plane)?.metres)));
        spots.min_by(|one, other| one.1.total_cmp(&other.1))
    }

    /// Streets that bear `name`; failing those, streets that have it as a number or another name.
    fn streets_named(&self, name: &str) -> Vec<usize> {
        let key = name_key(name);
        if key.is_empty() {
            return Vec::new();
        }
        let is_main = |names: &Names| name_key(&names.main) == key;
        let is_other = |names: &Names| names.others.split(';').any(|it| name_key(it) == key);
        let mut fits: Vec<bool> = self.names.iter().map(is_main).collect();
        if !fits.contains(&true) {
            fits = self.names.iter().map(is_other).collect();
        }
        let positions = 0..self.streets.len();
        positions
            .filter(|&street| fits[self.streets[street].name as usize])
            .collect()
    }

    fn names_like(&self, typed: &str) -> Vec<String> {
        let key = name_key(typed);
        let distinct: BTreeSet<&str> = self.names.iter().map(|names| &*names.main).collect();
        let mut alike = Vec::new();
        for name in distinct {
            let other = name_key(name);
            let likeness = strsim::normalized_damerau_levenshtein(&key, &other);
            if !other.is_empty() && (likeness >= ALIKE || (key.len() > 3 && other.contains(&key))) {
                alike.push((likeness, name));
            }
        }
        alike.sort_by(|one, other| other.0.total_cmp(&one.0));
        alike.truncate(MOST_CANDIDATES);
        alike.into_iter().map(|(_, name)| name.to_owned()).collect()
    }

    /// The one group of `streets` that fits `whereabouts`: nothing, a town or a point.
    fn choose(
        &self,
        streets: &[usize],
        typed: &str,
        whereabouts: &str,
    ) -> Result<Closure, ClosureError> {
        let main = self.name(&self.streets[streets[0]]);
        let name = if name_key(main) == name_key(typed) {
            main
        } else {
            typed
        };
        let groups = self.groups(streets);
        let nearest = parse_point(whereabouts)
            .and_then(|point| self.nearest_of(streets.iter().copied(), point));
        let fits = |group: &&Group| match (nearest, group.town) {
            (Some((street, _)), _) => group.streets.contains(&street),
            (None, Some(town)) if !whereabouts.is_empty() => {
                name_key(&town.name) == name_key(whereabouts)
            }
            // On a map that names no towns, a town can neither help nor be wrong.
            (None, _) => true,
        };
        let fitting: Vec<&Group> = groups.iter().filter(fits).collect();
        let (cause, offered) = match fitting[..] {
            [group] => return Ok(self.closure(name.to_owned(), &group.streets)),
            [] => (
                format!("the map has no `{name}` in `{whereabouts}`"),
                groups.iter().collect(),
            ),
            _ => (
                format!("streets in {} places are called `{name}`", fitting.len()),
                fitting,
            ),
        };
        let mut candidates = Vec::new();
        for group in offered.iter().take(2 * MOST_CANDIDATES) {
            let in_its_town = groups
                .iter()
                .filter(|it| it.town_name() == group.town_name());
            candidates.push(match group.town_name() {
                Some(town) if in_its_town.count() == 1 => format!("{name}, {town}"),
                _ => format!("{name}, {}", write_point(group.middle)),
            });
        }
        Err(ClosureError { cause, candidates })
    }

    fn groups(&self, streets: &[usize]) -> Vec<Group<'_>> {
        let ends = |street: usize| {
            let shape = self.shape(&self.streets[street]);
            [shape[0], shape[shape.len() - 1]]
        };
        let are_within = |metres: f64, one: usize, other: usize| {
            let is_near = |end: Point| ends(other).iter().any(|&it| end.metres_to(it) <= metres);
            ends(one).into_iter().any(is_near)
        };
        let unbroken = clusters(streets.to_vec(), |&one, &other| are_within(GAP, one, other));
        let unbroken = unbroken.into_iter().map(|streets| {
            let middle = ends(streets[streets.len() / 2])[0];
            Group {
                town: self.town_at(middle),
                middle,
                streets,
            }
        });
        let are_one = |one: &Group, other: &Group| {
            let is_near = |&street: &usize| {
                let mut others = other.streets.iter();
                others.any(|&it| are_within(GAP_IN_TOWN, street, it))
            };
            one.town_name() == other.town_name() && one.streets.iter().any(is_near)
        };
        let joined = clusters(unbroken.collect(), are_one).into_iter();
        joined
            .map(|parts| Group {
                streets: parts.iter().flat_map(|it| it.streets.clone()).collect(),
                ..parts[0]
            })
            .collect()
    }

    /// A city reaches further than a village, so each distance counts as a share of the reach.
    fn town_at(&self, point: Point) -> Option<&Town> {
        let remoteness = |town: &Town| point.metres_to(town.centre) / town.reach;
        let towns = self.towns.iter();
        towns.min_by(|one, other| remoteness(one).total_cmp(&remoteness(other)))
    }

    fn closure(&self, name: String, streets: &[usize]) -> Closure {
        let shape = |&street: &usize| self.shape(&self.streets[street]).to_vec();
        Closure {
            name,
            shapes: streets.iter().map(shape).collect(),
            streets: streets.iter().map(|&street| street as u32).collect(),
        }
    }
}

impl Group<'_> {
    fn town_name(&self) -> Option<&str> {
        self.town.map(|town| town.name.as_str())
    }
}

/// The connected components of `items`, by a breadth-first search.
fn clusters<T>(mut items: Vec<T>, linked: impl Fn(&T, &T) -> bool) -> Vec<Vec<T>> {
    let mut clusters = Vec::new();
    while !items.is_empty() {
        let mut cluster = vec![items.remove(0)];
        let mut searched = 0;
        while let Some(member) = cluster.get(searched) {
            let neighbours: Vec<T> = items.extract_if(.., |item| linked(member, item)).collect();
            cluster.extend(neighbours);
            searched += 1;
        }
        clusters.push(cluster);
    }
    clusters
}

pub(super) fn parse_point(text: &str) -> Option<Point> {
    let (lat, lon) = text.split_once(',')?;
    Point::new(lat.trim().parse().ok()?, lon.trim().parse().ok()?)
}

fn write_point(point: Point) -> String {
    format!("{:.5},{:.5}", point.lat(), point.lon())
}

pub(super) fn name_key(name: &str) -> String {
    super::addresses::name_key(name)
}
