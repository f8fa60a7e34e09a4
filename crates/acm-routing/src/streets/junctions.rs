//! Which streets meet at each junction, which turns are possible there, and what each costs.

use acm_model::{DirectedStreet, Point, Street, StreetMap};
use rayon::prelude::*;

use crate::graph::Lists;

/// Seconds for a turn of 0°, 30°, … 180° that crosses no oncoming traffic,
const WITH_TRAFFIC: [f64; 7] = [0.0, 0.0, 0.4, 2.0, 5.5, 7.0, 7.5];
/// and for one that does.
const ACROSS_TRAFFIC: [f64; 7] = [0.0, 0.5, 2.5, 6.5, 9.0, 9.5, 9.5];
const U_TURN_SECONDS: f64 = 27.0;
/// A heading is taken over this many metres, so that a kink at the junction does not count.
const HEADING_METRES: f64 = 10.0;

/// Both directions of every street, in the order of their indexes.
pub(super) fn directed_streets(map: &StreetMap) -> impl Iterator<Item = DirectedStreet> + Clone {
    (0..map.streets().len()).flat_map(DirectedStreet::both)
}

/// One more than the highest number of a junction.
pub(super) fn junction_count(map: &StreetMap) -> usize {
    let ends = map.streets().iter().flat_map(|street| street.ends);
    ends.max().map_or(0, |last| last as usize + 1)
}

/// The junction where `directed` begins.
pub(super) fn start_of(map: &StreetMap, directed: DirectedStreet) -> u32 {
    map.streets()[directed.street()].ends[directed.direction()]
}

/// The junction where `directed` ends.
pub(super) fn end_of(map: &StreetMap, directed: DirectedStreet) -> u32 {
    start_of(map, directed.reversed())
}

/// The time to drive all of `directed`.
pub(super) fn time_along(map: &StreetMap, directed: DirectedStreet) -> u32 {
    let last_point = match directed.direction() {
        0 => map.shape(&map.streets()[directed.street()]).len() - 1,
        _ => 0,
    };
    map.elapsed(directed, last_point).tenths() as u32
}

pub(super) struct Junctions<'a> {
    map: &'a StreetMap,
    /// The directed streets that begin at each junction, closed ones too.
    arms: Lists<DirectedStreet>,
    /// The angle in which each street leaves its two ends, in degrees anticlockwise from east.
    headings: Vec<[f32; 2]>,
}

impl<'a> Junctions<'a> {
    pub(super) fn new(map: &'a StreetMap) -> Self {
        let by_start = directed_streets(map).map(|arm| (start_of(map, arm), arm));
        let headings_of = |street: &Street| {
            let shape = map.shape(street);
            [heading(shape.iter()), heading(shape.iter().rev())]
        };
        let streets = map.streets().par_iter().with_min_len(4096);
        Self {
            map,
            arms: Lists::group(junction_count(map), by_start),
            headings: streets.map(headings_of).collect(),
        }
    }

    /// The arms of the junction where `directed` ends. Its own reverse is one.
    pub(super) fn arms_ahead(&self, directed: DirectedStreet) -> &[DirectedStreet] {
        self.arms.of(end_of(self.map, directed))
    }

    /// Fills `onward` with the arms that may follow `from`. A driver turns round only where no
    /// public two-way street goes on, or where every public arm is forbidden.
    pub(super) fn list_onward(
        &self,
        from: DirectedStreet,
        is_forbidden: impl Fn(DirectedStreet) -> bool,
        onward: &mut Vec<DirectedStreet>,
    ) {
        onward.clear();
        let (mut two_way_goes_on, mut may_go_on) = (false, false);
        for &arm in self.arms_ahead(from) {
            let street = &self.map.streets()[arm.street()];
            let is_allowed = street.open[arm.direction()] && !is_forbidden(arm);
            if is_allowed {
                onward.push(arm);
            }
            if arm != from.reversed() {
                two_way_goes_on |= street.through == [true; 2];
                may_go_on |= is_allowed && street.through[arm.direction()];
            }
        }
        if two_way_goes_on && may_go_on {
            onward.retain(|&arm| arm != from.reversed());
        }
    }

    /// The time to turn from one directed street into the next.
    pub(super) fn turn_time(&self, from: DirectedStreet, to: DirectedStreet) -> u32 {
        let is_only_a_bend = self.arms_ahead(from).len() <= 2;
        let seconds = if to == from.reversed() {
            U_TURN_SECONDS
        } else if is_only_a_bend {
            0.0
        } else {
            let heading_of = |arm: DirectedStreet| self.headings[arm.street()][arm.direction()];
            let between_arms = f64::from(heading_of(to) - heading_of(from.reversed()));
            let leftward = between_arms.rem_euclid(360.0) - 180.0;
            let crosses = (leftward > 0.0) != self.map.keeps_left();
            let table = if crosses {
                ACROSS_TRAFFIC
            } else {
                WITH_TRAFFIC
            };
            let steps = (leftward.abs() / 30.0).min(5.999);
            let (below, above) = (table[steps as usize], table[steps as usize + 1]);
            below + steps.fract() * (above - below)
        };
        (seconds * 10.0 + 0.5) as u32
    }
}

fn heading<'a>(mut shape: impl Iterator<Item = &'a Point>) -> f32 {
    let Some(start) = shape.next() else {
        return 0.0;
    };
    let plane = start.plane();
    let [mut east, mut north] = [0.0; 2];
    for &point in shape {
        [east, north] = plane(point);
        if east * east + north * north >= HEADING_METRES * HEADING_METRES {
            break;
        }
    }
    (north as f32).atan2(east as f32).to_degrees()
}
