//! Times with turn restrictions, against a search that shares no code with the router.
//!
//! Its state is the last three streets driven, and it holds each restriction against them as it is
//! written. The costs of turns are the manual's for right angles.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use acm_routing::model::{DirectedStreet, StreetMap};
use acm_routing::{Position, StreetRouter};
use proptest::prelude::*;

use crate::grids::grids;
use crate::{PREPARATIONS, seeded};

const KINDS: [&str; 7] = ["", "", "", "", "oneway=yes", "oneway=-1", "highway=footway"];
/// Half a block, in tenths of a second.
const HALF: i64 = 72;

struct Plain<'a>(&'a StreetMap);

impl Plain<'_> {
    fn is_open(&self, it: DirectedStreet) -> bool {
        self.0.streets()[it.street()].open[it.direction()]
    }

    fn arms_ahead(&self, from: DirectedStreet) -> Vec<DirectedStreet> {
        let start = |it: DirectedStreet| self.0.streets()[it.street()].ends[it.direction()];
        let all = (0..self.0.streets().len()).flat_map(DirectedStreet::both);
        all.filter(|&arm| start(arm) == start(from.reversed()))
            .collect()
    }

    fn breaks_a_restriction(&self, driven: &[DirectedStreet], next: DirectedStreet) -> bool {
        self.0.restrictions().iter().any(|restriction| {
            let run = &restriction.lanes;
            let last = run.len() - 1;
            if restriction.only {
                (1..=last).any(|done| driven.ends_with(&run[..done]) && next != run[done])
            } else {
                driven.ends_with(&run[..last]) && next == run[last]
            }
        })
    }

    fn turn_time(&self, from: DirectedStreet, to: DirectedStreet) -> i64 {
        let vector = |it: DirectedStreet| {
            let shape = self.0.shape(&self.0.streets()[it.street()]);
            shape[it.direction()].plane()(shape[1 - it.direction()])
        };
        let ([x, y], [to_x, to_y]) = (vector(from), vector(to));
        let leftward = x * to_y - y * to_x;
        if to == from.reversed() {
            270
        } else if self.arms_ahead(from).len() == 2 || leftward.abs() < 1.0 {
            0
        } else if leftward > 0.0 {
            65
        } else {
            20
        }
    }

    fn onward(&self, driven: &[DirectedStreet]) -> Vec<DirectedStreet> {
        let from = driven[driven.len() - 1];
        let is_allowed =
            |arm: DirectedStreet| self.is_open(arm) && !self.breaks_a_restriction(driven, arm);
        let mut arms = self.arms_ahead(from);
        arms.retain(|&arm| arm != from.reversed());
        let is_two_way = |arm: &DirectedStreet| self.is_open(*arm) && self.is_open(arm.reversed());
        if !arms.iter().any(is_two_way) || !arms.iter().any(|&arm| is_allowed(arm)) {
            arms.push(from.reversed());
        }
        arms.retain(|&arm| is_allowed(arm));
        arms
    }

    /// From the middle of one street to the middle of each that can be reached.
    fn times_from(&self, street: usize) -> HashMap<usize, i64> {
        let mut queue = BinaryHeap::new();
        for first in DirectedStreet::both(street) {
            if self.is_open(first) {
                queue.push(Reverse((0, vec![first])));
            }
        }
        let (mut times, mut seen) = (HashMap::new(), HashSet::new());
        while let Some(Reverse((time, driven))) = queue.pop() {
            if !seen.insert(driven.clone()) {
                continue;
            }
            let last = driven[driven.len() - 1];
            times.entry(last.street()).or_insert(time);
            for next in self.onward(&driven) {
                let latest = [&driven[driven.len().saturating_sub(2)..], &[next]].concat();
                queue.push(Reverse((
                    time + 2 * HALF + self.turn_time(last, next),
                    latest,
                )));
            }
        }
        times
    }
}

/// The streets whose middle can be a position, with that position.
fn middles(router: &StreetRouter) -> Vec<(usize, Position)> {
    let (map, locator) = (router.map(), router.locator());
    let mut middles = Vec::new();
    for (number, street) in map.streets().iter().enumerate() {
        let shape = map.shape(street);
        let position = locator
            .locate(shape[0].towards(shape[1], 0.5), None, 500.0)
            .unwrap();
        if position.metres < 1.0 {
            middles.push((number, position));
        }
    }
    middles
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn times_and_routes_obey_every_restriction_and_are_the_quickest(
        grid in grids(5, &KINDS),
        preparation in prop::sample::select(&PREPARATIONS[..]),
    ) {
        let router = StreetRouter::new(grid.map(), preparation);
        let plain = Plain(router.map());
        let middles = middles(&router);
        prop_assume!(middles.len() >= 10);
        for (street, from) in middles.iter().step_by(4) {
            let expected = plain.times_from(*street);
            let pairs: Vec<_> = middles.iter().map(|(_, to)| (from, to)).collect();
            let routes = router.driven(&pairs).unwrap();
            for ((target, _), route) in middles.iter().zip(routes) {
                let time = route.as_ref().map(|route| route.time.tenths());
                prop_assert_eq!(time, expected.get(target).copied());

                let Some(route) = route else { continue };
                let streets: Vec<_> = route.path.iter().map(|stretch| stretch.street).collect();
                let mut total: i64 = route.path.iter().map(|it| it.time.tenths()).sum();
                for done in 1..streets.len() {
                    prop_assert!(plain.onward(&streets[..done]).contains(&streets[done]));
                    total += plain.turn_time(streets[done - 1], streets[done]);
                }
                prop_assert_eq!(total, route.time.tenths());
            }
        }
    }
}
