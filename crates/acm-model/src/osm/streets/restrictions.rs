//! From a restriction relation to the directed streets that it speaks of.
//!
//! A relation names whole ways and no directions. So every run of streets is tried that leads from
//! the `from` way through the `via` into the `to` way, and the relation counts if just one does.

use crate::osm::driving::turn::{self, Turn};
use crate::osm::element::{Member, Tags};
use crate::streets::conditional::Conditional;
use crate::{DirectedStreet, Street};

/// A restriction that binds cars at some time, by OpenStreetMap's ids.
pub(super) struct Relation {
    pub(super) rule: Conditional<Turn>,
    from: Vec<i64>,
    via_nodes: Vec<i64>,
    via_ways: Vec<i64>,
    to: Vec<i64>,
}

impl Relation {
    pub(super) fn new(members: &[Member], tags: Tags) -> Option<Self> {
        let ids = |role, is_way| {
            let fits = |member: &&Member| member.role == role && member.is_way == is_way;
            members.iter().filter(fits).map(|it| it.id).collect()
        };
        Some(Self {
            rule: turn::rule(tags)?,
            from: ids("from", true),
            via_nodes: ids("via", false),
            via_ways: ids("via", true),
            to: ids("to", true),
        })
    }

    pub(super) fn ways(&self) -> impl Iterator<Item = i64> {
        let ways = self.from.iter().chain(&self.via_ways).chain(&self.to);
        ways.copied()
    }

    /// Only one way out can be prescribed, while many can be forbidden.
    pub(super) fn has_one_exit(&self) -> bool {
        self.to.len() == 1
    }
}

/// Finds what the members of relations have become.
pub(super) struct Resolver<'a> {
    /// Each as open as it ever is.
    pub(super) streets: &'a [Street],
    /// The positions of a way's streets, from its start to its end, by its id.
    pub(super) streets_of: &'a foldhash::HashMap<i64, Vec<usize>>,
    pub(super) junction_at: &'a dyn Fn(i64) -> Option<u32>,
}

impl Resolver<'_> {
    /// A run for each pair of a `from` and a `to` way; none if they do not join, or join in
    /// several ways.
    pub(super) fn runs(&self, relation: &Relation) -> Vec<Vec<DirectedStreet>> {
        let mut runs = Vec::new();
        for &from in &relation.from {
            let approaches = self.approaches(from, relation);
            for &to in &relation.to {
                let mut readings = Vec::new();
                for approach in &approaches {
                    let here = self.end(approach[approach.len() - 1]);
                    for exit in self.open_directions(to) {
                        if self.start(exit) == here {
                            readings.push([approach, &[exit][..]].concat());
                        }
                    }
                }
                if readings.len() == 1 {
                    runs.append(&mut readings);
                }
            }
        }
        runs
    }

    /// The runs that start on the way `from` and end with the `via`.
    fn approaches(&self, from: i64, relation: &Relation) -> Vec<Vec<DirectedStreet>> {
        let mut approaches = Vec::new();
        for first in self.open_directions(from) {
            let passes_via = match relation.via_nodes[..] {
                [] => !relation.via_ways.is_empty(),
                [node] => (self.junction_at)(node) == Some(self.end(first)),
                _ => false,
            };
            if passes_via && let Some(run) = self.drive_through(first, &relation.via_ways) {
                approaches.push(run);
            }
        }
        approaches
    }

    /// Drives on from `first` through these ways from end to end, in whatever order they join.
    fn drive_through(&self, first: DirectedStreet, ways: &[i64]) -> Option<Vec<DirectedStreet>> {
        let (mut run, mut ahead) = (vec![first], ways.to_vec());
        while !ahead.is_empty() {
            let here = self.end(run[run.len() - 1]);
            let next = ahead
                .iter()
                .position(|&it| self.whole_way(it, here).is_some())?;
            run.extend(self.whole_way(ahead.remove(next), here)?);
        }
        let is_unbroken = run
            .windows(2)
            .all(|it| self.end(it[0]) == self.start(it[1]));
        (is_unbroken && run.iter().all(|&it| self.is_open(it))).then_some(run)
    }

    /// All streets of a way, if one of its ends is the junction `start`.
    fn whole_way(&self, way: i64, start: u32) -> Option<Vec<DirectedStreet>> {
        let streets = self.streets_of.get(&way)?.iter();
        let mut run: Vec<_> = streets.map(|&it| DirectedStreet::both(it)[0]).collect();
        if self.start(*run.first()?) != start {
            run = run
                .into_iter()
                .rev()
                .map(DirectedStreet::reversed)
                .collect();
        }
        (self.start(run[0]) == start).then_some(run)
    }

    fn open_directions(&self, way: i64) -> impl Iterator<Item = DirectedStreet> {
        let streets = self.streets_of.get(&way).into_iter().flatten();
        let directions = streets.flat_map(|&street| DirectedStreet::both(street));
        directions.filter(|&it| self.is_open(it))
    }

    fn start(&self, directed: DirectedStreet) -> u32 {
        self.streets[directed.street()].ends[directed.direction()]
    }

    fn end(&self, directed: DirectedStreet) -> u32 {
        self.start(directed.reversed())
    }

    fn is_open(&self, directed: DirectedStreet) -> bool {
        self.streets[directed.street()].open[directed.direction()]
    }
}
