//! Addresses that are the corner of two streets: `Elm Road & Mill Lane`.

use std::borrow::Borrow;

use super::answer::{Found, NotFound};
use super::book::AddressBook;
use super::geometry::{clusters, metres_between, metres_to_furthest, middle};
use super::names::{Names, StreetName};
use super::reading::Reading;
use super::records::{Naming, Site};
use super::roles::{Role, Roles};
use super::texts::TextId;
use super::towns::coordinates;
use super::typed::Typed;
use super::vocabulary::CORNERS;
use super::words::Gap;
use crate::Point;

/// Roads that share no node still meet if one ends within so many metres of the other, as at a
/// roundabout with a name of its own.
const ACROSS_A_JUNCTION: f64 = 50.0;
/// Meetings about this close, in metres, are one junction of dual carriageways.
const ONE_JUNCTION: f64 = 50.0;
/// Of two corners within so many metres, as at the ends of a crescent, either will do.
const ONE_BLOCK: f64 = 250.0;
/// Streets whose samples are further apart than this are in different towns.
const APART: f64 = 5000.0;

pub(super) struct Corner<'n, 'b> {
    streets: [&'n StreetName<'b>; 2],
    pub(super) roles: Roles<'b>,
    junctions: Vec<Junction>,
}

struct Junction {
    /// Named after the first street.
    site: Site,
    /// The name of the second.
    crossing: TextId,
}

impl Borrow<Site> for &Junction {
    fn borrow(&self) -> &Site {
        &self.site
    }
}

impl Corner<'_, '_> {
    /// Whether a reading as one street is the better one, though the map lacks its house.
    pub(super) fn gives_way_to(&self, reading: &Reading) -> bool {
        // `Calle Ramón y Cajal` is no corner.
        let (name, [first, second]) = (&reading.street.words, self.streets);
        let is_one_name = name.start <= first.words.start && second.words.end <= name.end;
        is_one_name || (self.junctions.is_empty() && reading.number.is_some())
    }
}

impl AddressBook {
    /// The best reading of `typed` as two streets with a word or a slash between them.
    pub(super) fn best_corner<'n, 'b>(
        &self,
        typed: &Typed,
        names: &'n Names<'b>,
    ) -> Option<Corner<'n, 'b>> {
        let mut corners = Vec::new();
        for first in &names.streets {
            for second in &names.streets {
                corners.extend(read_as_corner(typed, names, [first, second]));
            }
        }
        corners.into_iter().min_by_key(|corner| {
            let unknown = corner.roles.unknown_phrases(typed).into_iter().flatten();
            let namings = corner.streets.map(|street| street.naming);
            (unknown.count(), corner.junctions.is_empty(), namings)
        })
    }

    pub(super) fn settle_corner(&self, corner: &Corner) -> Result<Found, NotFound> {
        let [first, second] = corner.streets.map(|name| self.text(name.streets[0].name));
        if corner.junctions.is_empty() {
            let streets = corner.streets.map(|name| name.streets[0]);
            return Err(NotFound {
                cause: format!("{first} and {second} do not meet on the map"),
                candidates: self.candidates(&streets, ""),
            });
        }
        let areas = &corner.roles.areas;
        let narrowed = self.narrow(corner.junctions.iter().collect(), areas);
        let junction = narrowed.sites[0];
        let point = junction.site.samples[0];
        let points: Vec<Point> = narrowed.sites.iter().map(|it| it.site.samples[0]).collect();
        let spread = metres_to_furthest(point, &points);
        if spread > ONE_BLOCK {
            return Err(self.ambiguous(&narrowed.sites, &format!("& {second}"), areas));
        }
        let mut doubts = self.not_confirmed(&narrowed.unconfirmed);
        if corner.streets.iter().any(|name| !name.naming.is_whole()) {
            let (first, second) = (self.text(junction.site.name), self.text(junction.crossing));
            doubts.push(format!("the corner is taken to be {first} & {second}"));
        }
        if points.len() > 1 {
            let taken = coordinates(point);
            doubts.push(format!(
                "taken {taken}, but the streets also meet {spread:.0} m away"
            ));
        }
        Ok(Found::at(point, self.text(junction.site.name), doubts))
    }
}

fn read_as_corner<'n, 'b>(
    typed: &Typed,
    names: &Names<'b>,
    streets: [&'n StreetName<'b>; 2],
) -> Option<Corner<'n, 'b>> {
    let [first, second] = streets;
    let between = typed.words.get(first.words.end..second.words.start)?;
    let is_joined = match between {
        [] => typed.words[second.words.start].gap == Gap::Slash,
        _ => between.iter().all(|word| word.is_in(&CORNERS)),
    };
    let is_town = |name: &StreetName| name.naming == Naming::Bare && names.is_area(&name.words);
    if !is_joined || is_town(first) || is_town(second) {
        return None;
    }
    let lead = typed.words[..first.words.start].iter().rev();
    let lead = lead.take_while(|word| word.is_in(&CORNERS)).count();
    let words = first.words.start - lead..second.words.end;
    let mut roles = Roles::new(typed);
    roles.claim(words.clone(), Role::House);
    roles.explain(typed, names, &words);
    // An unknown word straight beside is likely part of a name that the map lacks.
    if roles.runs_into(typed, words.start) || roles.runs_on(typed, words.end) {
        return None;
    }
    let mut junctions = Vec::new();
    for &one in &first.streets {
        for &other in second.streets.iter().filter(|&&it| !std::ptr::eq(it, one)) {
            for point in meetings(one, other) {
                junctions.push(Junction {
                    site: Site::at(one.name, point),
                    crossing: other.name,
                });
            }
        }
    }
    Some(Corner {
        streets,
        roles,
        junctions,
    })
}

/// A point for each junction of two streets.
fn meetings(one: &Site, other: &Site) -> Vec<Point> {
    if metres_between(&one.samples, &other.samples) > APART {
        return Vec::new();
    }
    let nodes = |site: &Site| -> foldhash::HashSet<Point> {
        site.roads
            .iter()
            .flat_map(|it| &it.shape)
            .copied()
            .collect()
    };
    let mut points: Vec<Point> = nodes(one).intersection(&nodes(other)).copied().collect();
    if points.is_empty() {
        points = [ends_near(one, other), ends_near(other, one)].concat();
    }
    points.sort_unstable();
    let mut junctions = Vec::new();
    for cluster in clusters(&points, ONE_JUNCTION) {
        let members: Vec<Point> = cluster.into_iter().map(|at| points[at]).collect();
        junctions.extend(middle(&members));
    }
    junctions
}

/// The ends of the roads of `street` that come near to a road of `other`.
fn ends_near(street: &Site, other: &Site) -> Vec<Point> {
    let mut ends = Vec::new();
    for road in &street.roads {
        for end in [road.shape[0], road.shape[road.shape.len() - 1]] {
            let nearest = other.nearest_road(end);
            if nearest.is_some_and(|(_, point)| point.metres_to(end) <= ACROSS_A_JUNCTION) {
                ends.push(end);
            }
        }
    }
    ends
}
