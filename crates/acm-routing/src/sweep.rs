//! Times from many origins to many destinations, by RPHAST (Delling, Goldberg and Werneck).
//!
//! One search runs back from each destination, and gives a time to every node whose route there
//! does not climb. Any other node's time is the least over its climbing edges. So one sweep from
//! the top of the hierarchy down finishes all times, and only the nodes that some origin can climb
//! to take part. A sweep carries sixteen destinations at once, as one vector.

use acm_model::Leg;
use acm_model::limits::LimitError;
use foldhash::HashMap;
use multiversion::multiversion;
use rayon::prelude::*;

use crate::endpoint::Endpoint;
use crate::graph::{Edge, Graph, NO_ROUTE, capped, leg};
use crate::hierarchy::Hierarchy;
use crate::search::Searches;

/// Destinations in one pass.
pub(crate) const WIDTH: usize = 16;
/// The slot of a rank that takes no part.
const UNUSED: u32 = u32::MAX;

/// One node's times to the destinations of a pass: a cache line, and one to four vector registers.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Times([u32; WIDTH]);

/// The part of a hierarchy that some origins can climb to. Its nodes are called slots.
pub(crate) struct Sweep<'a> {
    hierarchy: &'a Hierarchy,
    searches: &'a Searches,
    origins: &'a [&'a Endpoint],
    /// Each rank's slot, or [`UNUSED`].
    slots: Vec<u32>,
    /// The climbing edges of each slot, which all lead to earlier slots. The origins come last.
    climbs: Graph,
    origins_by_street: HashMap<usize, Vec<usize>>,
}

/// The times from every origin to the destinations of one pass.
pub(crate) struct Pass<'a>(&'a [Times]);

impl Pass<'_> {
    #[inline(always)]
    pub(crate) fn leg(&self, origin: usize, column: usize) -> Result<Leg, LimitError> {
        leg(self.0[origin].0[column])
    }
}

impl<'a> Sweep<'a> {
    pub(crate) fn new(
        hierarchy: &'a Hierarchy,
        searches: &'a Searches,
        origins: &'a [&'a Endpoint],
    ) -> Self {
        let mut takes_part = vec![false; hierarchy.nodes()];
        for exit in origins.iter().flat_map(|origin| &origin.exits) {
            takes_part[hierarchy.rank(exit.node) as usize] = true;
        }
        for rank in (0..hierarchy.nodes()).rev() {
            if takes_part[rank] {
                for climb in hierarchy.up.of(rank as u32) {
                    takes_part[climb.node as usize] = true;
                }
            }
        }

        let mut slots = vec![UNUSED; hierarchy.nodes()];
        let mut climbs = Graph::new();
        for rank in (0..hierarchy.nodes()).filter(|&rank| takes_part[rank]) {
            slots[rank] = climbs.nodes() as u32;
            let by_slot = |climb: &Edge| Edge::new(slots[climb.node as usize], climb.time);
            climbs.push(hierarchy.up.of(rank as u32).iter().map(by_slot));
        }
        let by_slot = |exit: &Edge| Edge::new(slots[hierarchy.rank(exit.node) as usize], exit.time);
        let mut origins_by_street: HashMap<usize, Vec<usize>> = HashMap::default();
        for (number, origin) in origins.iter().enumerate() {
            climbs.push(origin.exits.iter().map(by_slot));
            for on in &origin.on_streets {
                origins_by_street
                    .entry(on.street.index())
                    .or_default()
                    .push(number);
            }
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
    pub(crate) fn table(&self, destinations: &[Endpoint]) -> Result<Vec<Leg>, LimitError> {
        let origins = self.origins.len();
        // Most of the cost of a large table is the first touch of its pages, so threads share it.
        let blank = rayon::iter::repeat_n(Leg::UNREACHABLE, origins * destinations.len());
        let mut legs: Vec<Leg> = blank.with_min_len(1 << 18).collect();
        if legs.is_empty() {
            return Ok(legs);
        }
        let blocks = legs.par_chunks_mut(origins * WIDTH);
        self.passes(destinations, blocks, |pass, block| {
            for (column, to_destination) in block.chunks_mut(origins).enumerate() {
                for (origin, cell) in to_destination.iter_mut().enumerate() {
                    *cell = pass.leg(origin, column)?;
                }
            }
            Ok(())
        })?;
        Ok(legs)
    }

    /// Runs a pass for every [`WIDTH`] destinations, and gives it to `read` with the next job.
    pub(crate) fn passes<Job: Send, T: Send>(
        &self,
        destinations: &[Endpoint],
        jobs: impl IndexedParallelIterator<Item = Job>,
        read: impl Fn(Pass, Job) -> Result<T, LimitError> + Sync,
    ) -> Result<Vec<T>, LimitError> {
        let passes = destinations.par_chunks(WIDTH).zip(jobs);
        let results = passes.map_init(Vec::new, |memory, (destinations, job)| {
            read(self.pass(destinations, memory), job)
        });
        results.collect()
    }

    fn pass<'t>(&self, destinations: &[Endpoint], times: &'t mut Vec<Times>) -> Pass<'t> {
        let first_origin = self.climbs.nodes() - self.origins.len();
        times.clear();
        times.resize(self.climbs.nodes(), Times([NO_ROUTE; WIDTH]));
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
            // An origin on the destination's own street may need no node at all.
            for on in &destination.on_streets {
                let neighbours = self.origins_by_street.get(&on.street.index());
                for &origin in neighbours.into_iter().flatten() {
                    let straight = self.origins[origin].time_straight_to(destination);
                    times[first_origin + origin].0[column] = straight;
                }
            }
        }
        sweep_down(&self.climbs, times);
        Pass(&times[first_origin..])
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2", "x86_64+sse4.1"))]
fn sweep_down(climbs: &Graph, times: &mut [Times]) {
    for slot in 0..times.len() {
        let mut best = times[slot].0;
        for climb in climbs.of(slot as u32) {
            let above = &times[climb.node as usize].0;
            for column in 0..WIDTH {
                best[column] = best[column].min(above[column] + climb.time);
            }
        }
        for time in &mut best {
            *time = capped(*time);
        }
        times[slot].0 = best;
    }
}
