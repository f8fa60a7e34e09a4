//! Flat adjacency lists, and the arithmetic of times inside this crate.

use acm_model::limits::{self, LimitError};
use acm_model::{Duration, Leg};

/// Every sum of times is capped here, just past the longest leg, so that none wraps.
pub(crate) const TOO_LONG: u32 = limits::LEG.tenths() as u32 + 1;
/// No route. It lies above any sum of two capped times, and one more can be added to it.
pub(crate) const NEVER: u32 = 1 << 31;

/// Caps a sum of two times, either of which may be [`NEVER`].
#[inline(always)]
pub(crate) fn capped(sum: u32) -> u32 {
    if sum < NEVER {
        sum.min(TOO_LONG)
    } else {
        NEVER
    }
}

/// Hands a time out of the crate.
#[inline(always)]
pub(crate) fn leg(time: u32) -> Result<Leg, LimitError> {
    if time < NEVER {
        Leg::new(Duration::from_tenths(time.into()))
    } else {
        Ok(Leg::UNREACHABLE)
    }
}

/// The far end of an arc, and its time in tenths of a second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Arc {
    pub(crate) node: u32,
    pub(crate) time: u32,
}

/// A list of items for each node, all in one array.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

/// The arcs that leave each node.
pub(crate) type Graph = Lists<Arc>;

impl<T: Copy> Lists<T> {
    pub(crate) fn new() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }

    /// Groups items by their node, and keeps their order within it.
    pub(crate) fn group(nodes: usize, items: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0u32; nodes + 2];
        items
            .clone()
            .for_each(|(node, _)| starts[node as usize + 2] += 1);
        for node in 2..starts.len() {
            starts[node] += starts[node - 1];
        }
        let mut grouped = items
            .clone()
            .next()
            .map_or(Vec::new(), |(_, any)| vec![any; starts[nodes + 1] as usize]);
        items.for_each(|(node, item)| {
            let next = &mut starts[node as usize + 1];
            grouped[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self {
            starts,
            items: grouped,
        }
    }

    /// Appends a node with these items.
    pub(crate) fn push(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub(crate) fn of(&self, node: u32) -> &[T] {
        &self.items[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// Every item with its node.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, T)> + Clone + '_ {
        (0..self.nodes() as u32)
            .flat_map(|node| self.of(node).iter().map(move |&item| (node, item)))
    }
}
