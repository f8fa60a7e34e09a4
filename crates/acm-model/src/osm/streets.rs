//! Cuts the ways of an extract into streets, and times them.

use std::ops::Range;

use rayon::prelude::*;

use super::driving::{self, Driving, Passage};
use super::element::{Element, NodeNumbers, Pass};
use super::restrictions::{self, Relation};
use super::{Error, Extract};
use crate::streets::Period;
use crate::streets::conditional::Conditional;
use crate::streets::map::{Bounds, Names, TimedRestriction};
use crate::streets::street::Access;
use crate::{Point, Street, StreetMap, limits};

/// A dead end within so many degrees of the extract's bounds, about 200 m, was made by cutting it out.
const BORDER: f64 = 0.002;

struct Way {
    id: i64,
    driving: Driving,
    name: Box<str>,
    nodes: Vec<i64>,
}

enum Picked {
    Way(Way),
    Restriction(Relation),
    Bounds([Point; 2]),
}

#[derive(Default)]
struct Ways {
    ways: Vec<Way>,
    relations: Vec<Relation>,
    bounds: Vec<[Point; 2]>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// `None` if the extract lacks the node.
    point: Option<Point>,
    passage: Passage,
    /// How often ways name it.
    uses: u8,
}

impl Node {
    fn ends_at_border(&self, bounds: &[[Point; 2]]) -> bool {
        let Some(point) = self.point.filter(|_| self.uses == 1 && !bounds.is_empty()) else {
            return false;
        };
        !bounds.iter().any(|[low, high]| {
            (low.lat() + BORDER..high.lat() - BORDER).contains(&point.lat())
                && (low.lon() + BORDER..high.lon() - BORDER).contains(&point.lon())
        })
    }
}

/// The part of a way that becomes one street.
struct Piece {
    way: usize,
    /// Its part of the list of all ways' nodes.
    nodes: Range<usize>,
    metres_per_second: [f64; 2],
    /// Whether the way goes on to a node that the extract lacks.
    beside_gap: bool,
}

pub(super) fn read(extract: &Extract) -> Result<StreetMap, Error> {
    let Ways {
        mut ways,
        relations,
        bounds,
    } = read_ways(extract)?;
    let mut numbers = NodeNumbers::default();
    let (mut all, mut ranges) = (Vec::new(), Vec::new());
    for way in &mut ways {
        way.nodes.dedup();
        ranges.push(all.len()..all.len() + way.nodes.len());
        all.extend(
            std::mem::take(&mut way.nodes)
                .into_iter()
                .map(|id| numbers.add(id)),
        );
        limits::check_count("road nodes", all.len(), limits::NODES)?;
    }
    let nodes = read_nodes(extract, &numbers, &all)?;
    let along = |range: Range<usize>| all[range].iter().map(|&number| nodes[number as usize]);

    let mut pieces: Vec<Piece> = (0..ways.len())
        .into_par_iter()
        .flat_map_iter(|way| {
            cut(
                way,
                &ways[way].driving,
                ranges[way].start,
                &Vec::from_iter(along(ranges[way].clone())),
            )
        })
        .collect();
    if pieces.is_empty() {
        return Err(Error::NoRoads);
    }
    pieces.sort_by_cached_key(|piece| nodes[all[piece.nodes.start] as usize].point.map(z_order));

    let mut map = StreetMap::default();
    let (mut junctions, mut junction_count) = (vec![None; nodes.len()], 0);
    let mut names = foldhash::HashMap::default();
    let mut winding = 0.0;
    for piece in &pieces {
        let Way { driving, name, .. } = &ways[piece.way];
        // Each street that meets a barrier gets a dead end of its own there.
        let ends = [piece.nodes.start, piece.nodes.end - 1].map(|at| {
            let known = &mut junctions[all[at] as usize];
            if known.is_none() || nodes[all[at] as usize].passage.blocked {
                *known = Some(junction_count);
                junction_count += 1;
            }
            known.unwrap_or_default()
        });
        let name = *names.entry(name).or_insert_with(|| {
            map.names.push(Names {
                main: name.clone(),
                others: Box::default(),
            });
            map.names.len() as u32 - 1
        });
        let points = lay(
            &mut map,
            along(piece.nodes.clone()),
            piece.metres_per_second,
        );
        let clipped = piece.beside_gap
            || [piece.nodes.start, piece.nodes.end - 1]
                .iter()
                .any(|&at| nodes[all[at] as usize].ends_at_border(&bounds));
        let &Driving {
            open,
            class,
            private,
            ..
        } = driving;
        let access = if private {
            Access::Private
        } else {
            Access::Open
        };
        let street = Street {
            ends,
            open,
            through: open.map(|open| open && !private),
            no_stopping: false,
            usual_access: open.map(|open| if open { access } else { Access::Closed }),
            class,
            private,
            clipped,
            points,
            name,
        };
        winding += if driving.roundabout && driving.open == [true, false] {
            bend(map.shape(&street))
        } else {
            0.0
        };
        map.streets.push(street);
    }
    map.keeps_left = winding < 0.0;

    let mut by_way = Vec::from_iter(
        pieces
            .iter()
            .enumerate()
            .map(|(street, piece)| (ways[piece.way].id, piece.nodes.start, street)),
    );
    by_way.sort_unstable();
    let streets_of = |way: i64| {
        let from = &by_way[by_way.partition_point(|&(id, ..)| id < way)..];
        Vec::from_iter(
            from.iter()
                .take_while(|&&(id, ..)| id == way)
                .map(|&(.., street)| street),
        )
    };
    let junction_of = |node: i64| junctions[numbers.get(node)? as usize];
    map.all_restrictions = relations
        .iter()
        .flat_map(|it| restrictions::resolve(it, &map.streets, &streets_of, &junction_of))
        .map(|restriction| TimedRestriction {
            restriction,
            rule: 0,
        })
        .collect();
    map.timed_rules.turns.push(Conditional::always(true));
    map.bounds = Bounds::around(map.points.iter().copied());
    map.put_in_force(&map.rules_in_force(Period::default()));
    Ok(map)
}

/// Ways come by id and once each, so that the map does not depend on the file's order.
fn read_ways(extract: &Extract) -> Result<Ways, Error> {
    let picked = extract.scan(Pass::WaysAndRelations, |element| match element {
        Element::Way { id, nodes, tags } => {
            let driving = driving::way(tags)?;
            Some(Picked::Way(Way {
                id,
                driving,
                name: tags.get("name").unwrap_or_default().into(),
                nodes: nodes.to_vec(),
            }))
        }
        Element::Relation { members, tags, .. } => {
            Relation::new(members, tags).map(Picked::Restriction)
        }
        Element::Bounds(corners) => Some(Picked::Bounds(corners)),
        Element::Node { .. } => None,
    })?;
    let mut found = Ways::default();
    for item in picked {
        match item {
            Picked::Way(way) => found.ways.push(way),
            Picked::Restriction(relation) => found.relations.push(relation),
            Picked::Bounds(corners) => found.bounds.push(corners),
        }
    }
    found.ways.sort_by_key(|way| way.id);
    found.ways.dedup_by_key(|way| way.id);
    Ok(found)
}

fn read_nodes(
    extract: &Extract,
    numbers: &NodeNumbers,
    mentions: &[u32],
) -> Result<Vec<Node>, Error> {
    let found = extract.scan(Pass::Nodes, |element| match element {
        Element::Node { id, point, tags } => Some((numbers.get(id)?, point, driving::node(tags))),
        _ => None,
    })?;
    let mut nodes = vec![Node::default(); numbers.len()];
    for (number, point, passage) in found {
        nodes[number as usize] = Node {
            point: Some(point),
            passage,
            uses: 0,
        };
    }
    for &number in mentions {
        nodes[number as usize].uses = nodes[number as usize].uses.saturating_add(1);
    }
    Ok(nodes)
}

/// Cuts a way at junctions and barriers, and leaves a gap where a node is missing.
fn cut(way: usize, driving: &Driving, offset: usize, nodes: &[Node]) -> Vec<Piece> {
    let metres = || {
        nodes
            .windows(2)
            .filter_map(|pair| Some(pair[0].point?.metres_to(pair[1].point?)))
            .sum::<f64>()
    };
    let metres_per_second = match driving.crossing {
        Some(seconds) => [metres().max(1.0) / seconds.max(1.0); 2],
        None => driving.kmh.map(|kmh| kmh / 3.6),
    };
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, node) in nodes.iter().enumerate() {
        if node.point.is_none() {
            start = at + 1;
        } else if at > start
            && (node.uses > 1
                || node.passage.blocked
                || nodes.get(at + 1).is_none_or(|next| next.point.is_none()))
        {
            let beside_gap = nodes[..start]
                .last()
                .into_iter()
                .chain(nodes.get(at + 1))
                .any(|it| it.point.is_none());
            pieces.push(Piece {
                way,
                nodes: offset + start..offset + at + 1,
                metres_per_second,
                beside_gap,
            });
            start = at;
        }
    }
    pieces
}

/// Appends a street's points and times to the map. A driver pays a node's delay on reaching it.
fn lay(
    map: &mut StreetMap,
    nodes: impl ExactSizeIterator<Item = Node>,
    metres_per_second: [f64; 2],
) -> Range<u32> {
    let (first, last) = (map.points.len(), nodes.len() - 1);
    let tenths = |seconds: f64| ((seconds * 10.0 + 0.5) as u32).min(limits::STEP.tenths() as u32);
    let (mut seconds, mut previous) = ([0.0; 2], None::<Point>);
    for (at, (point, passage)) in nodes
        .filter_map(|node| Some((node.point?, node.passage)))
        .enumerate()
    {
        let metres = previous
            .replace(point)
            .map_or(0.0, |previous| previous.metres_to(point));
        let drive = metres_per_second.map(|speed| metres / speed);
        let delay = [
            if at > 0 { passage.seconds[0] } else { 0 },
            if at < last { passage.seconds[1] } else { 0 },
        ];
        for step in [Some(drive), (delay != [0, 0]).then(|| delay.map(f64::from))]
            .into_iter()
            .flatten()
        {
            seconds = [seconds[0] + step[0], seconds[1] + step[1]];
            map.points.push(point);
            map.elapsed.push(seconds.map(tenths));
        }
    }
    let whole_way_back = tenths(seconds[1]);
    map.elapsed[first..]
        .iter_mut()
        .for_each(|elapsed| elapsed[1] = whole_way_back - elapsed[1]);
    first as u32..map.points.len() as u32
}

/// Positive if a shape bends to the left, as a roundabout does where traffic keeps right.
fn bend(shape: &[Point]) -> f64 {
    let turn = |corner: &[Point]| {
        let [before, after] = [corner[0], corner[2]].map(corner[1].plane());
        (after[0] * before[1] - after[1] * before[0]).clamp(-1.0, 1.0)
    };
    shape.windows(3).map(turn).sum()
}

/// Interleaves the bits of both coordinates, so that near points mostly sort near each other.
fn z_order(point: Point) -> u64 {
    let spread = |degrees: f64| {
        let steps = ((degrees + 180.0) * 1e4) as u64;
        (0..22)
            .map(|bit| (steps >> bit & 1) << (2 * bit))
            .sum::<u64>()
    };
    spread(point.lat()) << 1 | spread(point.lon())
}
