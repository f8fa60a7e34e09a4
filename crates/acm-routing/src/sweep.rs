//! Times from many origins to many destinations.
//!
//! One search runs back from each destination. A single pass over the part of the hierarchy above
//! the origins then carries the results of sixteen searches at once down to every origin.

use std::collections::HashMap;

use acm_model::Leg;
use acm_model::limits::LimitError;
use multiversion::multiversion;
use rayon::prelude::*;

use crate::graph::{Arc, Graph, NEVER, capped, leg};
use crate::hierarchy::Hierarchy;
use crate::search::Searches;
use crate::terminal::Terminal;

/// Destinations in one pass.
pub(crate) const WIDTH: usize = 16;

/// One node's times to the destinations of a pass: a cache line, and one to four vector registers.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Times([u32; WIDTH]);

const UNUSED: u32 = u32::MAX;

/// The part of a hierarchy that some origins can climb to.
pub(crate) struct Sweep<'a> {
    hierarchy: &'a Hierarchy,
    searches: &'a Searches,
    origins: &'a [&'a Terminal],
    /// Each rank's slot, or [`UNUSED`].
    slots: Vec<u32>,
    /// The climbing arcs of each slot, which all lead to earlier slots. The origins come last.
    climbs: Graph,
    origins_by_street: HashMap<usize, Vec<usize>>,
}

/// The times from every origin to the destinations of one pass.
pub(crate) struct Pass<'a>(&'a [Times]);

impl Pass<'_> {
    #[inline(always)]
    pub(crate) fn leg(&self, origin: usize, destination: usize) -> Result<Leg, LimitError> {
        leg(self.0[origin].0[destination])
    }
}

impl<'a> Sweep<'a> {
    pub(crate) fn new(
        hierarchy: &'a Hierarchy,
        searches: &'a Searches,
        origins: &'a [&'a Terminal],
    ) -> Self {
        let mut slots = vec![UNUSED; hierarchy.nodes()];
        origins
            .iter()
            .flat_map(|origin| &origin.exits)
            .for_each(|exit| slots[hierarchy.rank(exit.node) as usize] = 0);
        for rank in (0..slots.len()).rev() {
            if slots[rank] != UNUSED {
                hierarchy
                    .up
                    .of(rank as u32)
                    .iter()
                    .for_each(|arc| slots[arc.node as usize] = 0);
            }
        }
        let mut climbs = Graph::new();
        for rank in 0..slots.len() {
            if slots[rank] != UNUSED {
                slots[rank] = climbs.nodes() as u32;
                climbs.push(hierarchy.up.of(rank as u32).iter().map(|arc| Arc {
                    node: slots[arc.node as usize],
                    ..*arc
                }));
            }
        }
        let mut origins_by_street: HashMap<_, Vec<_>> = HashMap::new();
        for (at, origin) in origins.iter().enumerate() {
            climbs.push(origin.exits.iter().map(|exit| Arc {
                node: slots[hierarchy.rank(exit.node) as usize],
                ..*exit
            }));
            origin
                .lanes
                .iter()
                .for_each(|(lane, _)| origins_by_street.entry(lane.street()).or_default().push(at));
        }
        Self {
            hierarchy,
            searches,
            origins,
            slots,
            climbs,
            origins_by_street,
        }
    }

    /// The legs from all origins to the first destination, then to the second, and so on.
    pub(crate) fn table(&self, destinations: &[&Terminal]) -> Result<Vec<Leg>, LimitError> {
        let origins = self.origins.len();
        let mut legs: Vec<Leg> =
            rayon::iter::repeat_n(Leg::UNREACHABLE, origins * destinations.len())
                .with_min_len(1 << 18)
                .collect();
        if !legs.is_empty() {
            self.passes(
                destinations,
                legs.par_chunks_mut(origins * WIDTH),
                |pass, legs| {
                    for (destination, row) in legs.chunks_mut(origins).enumerate() {
                        for (origin, cell) in row.iter_mut().enumerate() {
                            *cell = pass.leg(origin, destination)?;
                        }
                    }
                    Ok(())
                },
            )?;
        }
        Ok(legs)
    }

    /// Runs a pass for every [`WIDTH`] destinations, and lets `read` have it with the next of `jobs`.
    pub(crate) fn passes<J: Send, T: Send>(
        &self,
        destinations: &[&Terminal],
        jobs: impl IndexedParallelIterator<Item = J>,
        read: impl Fn(Pass, J) -> Result<T, LimitError> + Sync,
    ) -> Result<Vec<T>, LimitError> {
        let passes = destinations.par_chunks(WIDTH).zip(jobs);
        passes
            .map_init(Vec::new, |times, (destinations, job)| {
                read(self.pass(destinations, times), job)
            })
            .collect()
    }

    fn pass<'t>(&self, destinations: &[&Terminal], times: &'t mut Vec<Times>) -> Pass<'t> {
        let first_origin = self.climbs.nodes() - self.origins.len();
        times.clear();
        times.resize(self.climbs.nodes(), Times([NEVER; WIDTH]));
        let mut search = self.searches.local();
        for (column, destination) in destinations.iter().enumerate() {
            self.hierarchy
                .search_back(&destination.entries, &mut search);
            for reached in search.reached() {
                let slot = self.slots[reached.node as usize];
                if slot != UNUSED {
                    times[slot as usize].0[column] = reached.time;
                }
            }
            let neighbours = destination
                .lanes
                .iter()
                .filter_map(|(lane, _)| self.origins_by_street.get(&lane.street()));
            for &origin in neighbours.flatten() {
                times[first_origin + origin].0[column] =
                    self.origins[origin].straight_to(destination);
            }
        }
        descend(&self.climbs, times);
        Pass(&times[first_origin..])
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2", "x86_64+sse4.1"))]
fn descend(climbs: &Graph, times: &mut [Times]) {
    for slot in 0..times.len() {
        let mut best = times[slot].0;
        for arc in climbs.of(slot as u32) {
            let above = &times[arc.node as usize].0;
            for column in 0..WIDTH {
                best[column] = best[column].min(above[column] + arc.time);
            }
        }
        for (time, best) in times[slot].0.iter_mut().zip(best) {
            *time = capped(best);
        }
    }
}
