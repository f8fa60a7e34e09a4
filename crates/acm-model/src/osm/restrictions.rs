//! From a restriction relation to the lanes that it speaks of.

use super::element::{Member, Tags};
use crate::{DirectedStreet, Restriction, Street};

const KEYS: [&str; 4] = [
    "restriction:motorcar",
    "restriction:motor_vehicle",
    "restriction:vehicle",
    "restriction",
];
const CARS: [&str; 3] = ["motorcar", "motor_vehicle", "vehicle"];

/// A restriction that binds cars, by OpenStreetMap's ids.
pub(super) struct Relation {
    only: bool,
    from: Vec<i64>,
    via_nodes: Vec<i64>,
    via_ways: Vec<i64>,
    to: Vec<i64>,
}

impl Relation {
    pub(super) fn new(members: &[Member], tags: Tags) -> Option<Self> {
        let kind = tags
            .first(&KEYS)
            .filter(|kind| !kind.ends_with("_on_red"))?;
        let exempt = tags.get("except").is_some_and(|list| {
            list.split(';')
                .any(|vehicle| CARS.contains(&vehicle.trim()))
        });
        let ids = |role, is_way| {
            Vec::from_iter(
                members
                    .iter()
                    .filter(|it| it.role == role && it.is_way == is_way)
                    .map(|it| it.id),
            )
        };
        let only = kind.starts_with("only_");
        ((only || kind.starts_with("no_")) && !exempt).then(|| Self {
            only,
            from: ids("from", true),
            via_nodes: ids("via", false),
            via_ways: ids("via", true),
            to: ids("to", true),
        })
    }
}

/// Gives nothing for a relation whose members are missing, do not join, or join in several ways.
///
/// `streets_of` lists a way's streets in order, and `junction_of` finds a node.
pub(super) fn resolve(
    relation: &Relation,
    streets: &[Street],
    streets_of: &dyn Fn(i64) -> Vec<usize>,
    junction_of: &dyn Fn(i64) -> Option<u32>,
) -> Vec<Restriction> {
    let start = |lane: DirectedStreet| streets[lane.street()].ends[lane.direction()];
    let end = |lane: DirectedStreet| streets[lane.street()].ends[1 - lane.direction()];
    let open = |lane: &DirectedStreet| streets[lane.street()].open[lane.direction()];
    let lanes_of = |way: i64| {
        Vec::from_iter(
            streets_of(way)
                .into_iter()
                .flat_map(DirectedStreet::both)
                .filter(open),
        )
    };

    // Drives the via ways from end to end, in whatever order they join.
    let extend = |first: DirectedStreet| -> Option<Vec<DirectedStreet>> {
        let (mut lanes, mut ahead) = (vec![first], relation.via_ways.clone());
        while !ahead.is_empty() {
            let here = end(*lanes.last()?);
            let (at, run) = ahead.iter().enumerate().find_map(|(at, &way)| {
                let forward = Vec::from_iter(
                    streets_of(way)
                        .into_iter()
                        .map(|street| DirectedStreet::both(street)[0]),
                );
                let backward = Vec::from_iter(
                    forward
                        .iter()
                        .rev()
                        .map(|lane| DirectedStreet::both(lane.street())[1]),
                );
                [forward, backward]
                    .into_iter()
                    .find(|run| run.first().is_some_and(|&lane| start(lane) == here))
                    .map(|run| (at, run))
            })?;
            ahead.remove(at);
            lanes.extend(run);
        }
        (lanes.iter().all(open) && lanes.windows(2).all(|pair| end(pair[0]) == start(pair[1])))
            .then_some(lanes)
    };
    let passes_via = |lanes: &Vec<DirectedStreet>| match relation.via_nodes[..] {
        [] => lanes.len() > 1,
        [node] => junction_of(node) == Some(end(lanes[0])),
        _ => false,
    };

    let mut restrictions = Vec::new();
    for &from in &relation.from {
        for &to in relation
            .to
            .iter()
            .filter(|_| !relation.only || relation.to.len() == 1)
        {
            let (approaches, exits) = (
                lanes_of(from)
                    .into_iter()
                    .filter_map(extend)
                    .filter(passes_via),
                lanes_of(to),
            );
            let mut readings = approaches.flat_map(|lanes| {
                let onward = exits
                    .iter()
                    .filter(|&&exit| lanes.last().map(|&last| end(last)) == Some(start(exit)));
                Vec::from_iter(onward.map(|&exit| [&lanes[..], &[exit]].concat()))
            });
            if let (Some(lanes), None) = (readings.next(), readings.next()) {
                restrictions.push(Restriction {
                    lanes,
                    only: relation.only,
                });
            }
        }
    }
    restrictions
}
