//! Flat adjacency lists, and the arithmetic of times. All times are in tenths of a second.

use acm_model::limits::{self, LimitError};
use acm_model::{Duration, Leg};

/// Every sum of times is capped here, just past the longest leg, so that none wraps.
pub(crate) const TOO_LONG: u32 = limits::LEG.tenths() as u32 + 1;
/// The time where there is no route. It lies above any sum of two capped times, and a capped time
/// can still be added to it.
pub(crate) const NO_ROUTE: u32 = 1 << 31;

/// Caps the sum of a capped time and one that may be [`NO_ROUTE`].
#[inline(always)]
pub(crate) fn capped(sum: u32) -> u32 {
    if sum < NO_ROUTE {
        sum.min(TOO_LONG)
    } else {
        NO_ROUTE
    }
}

/// Hands a time out of the crate.
#[inline(always)]
pub(crate) fn leg(time: u32) -> Result<Leg, LimitError> {
    if time < NO_ROUTE {
        Leg::new(Duration::from_tenths(time.into()))
    } else {
        Ok(Leg::UNREACHABLE)
    }
}

/// The far end of a directed edge, and its time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub(crate) node: u32,
    pub(crate) time: u32,
}

impl Edge {
    #[inline(always)]
    pub(crate) fn new(node: u32, time: u32) -> Self {
        Self { node, time }
    }
}

#[cfg(feature = "serde")]
impl crate::packed::Packed for Edge {
    const BYTES: usize = 8;

    #[inline]
    fn write(self, bytes: &mut [u8]) {
        self.node.write(&mut bytes[..4]);
        self.time.write(&mut bytes[4..]);
    }

    #[inline]
    fn read(bytes: &[u8]) -> Self {
        Self::new(u32::read(&bytes[..4]), u32::read(&bytes[4..]))
    }
}

/// A list of items for each node, all in one array (compressed sparse rows).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound = "T: crate::packed::Packed"))]
pub(crate) struct Lists<T> {
    #[cfg_attr(feature = "serde", serde(with = "crate::packed"))]
    starts: Vec<u32>,
    #[cfg_attr(feature = "serde", serde(with = "crate::packed"))]
    items: Vec<T>,
}

/// The edges that leave each node.
pub(crate) type Graph = Lists<Edge>;

impl<T: Copy> Lists<T> {
    pub(crate) fn new() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }

    /// Groups items by their node with a counting sort, which keeps their order within a node.
    pub(crate) fn group(nodes: usize, items: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        // `for_each`, because a `for` over flattened iterators is several times slower.
        let mut starts = vec![0u32; nodes + 1];
        let count = |(node, _)| starts[node as usize + 1] += 1;
        items.clone().for_each(count);
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut grouped = match items.clone().next() {
            Some((_, filler)) => vec![filler; starts[nodes] as usize],
            None => Vec::new(),
        };
        let mut next_free = starts.clone();
        items.for_each(|(node, item)| {
            grouped[next_free[node as usize] as usize] = item;
            next_free[node as usize] += 1;
        });
        Self {
            starts,
            items: grouped,
        }
    }

    /// The nodes of all `parts`, one after the other.
    pub(crate) fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        let mut whole = Self::new();
        whole.starts.reserve(parts.iter().map(Self::nodes).sum());
        whole.items.reserve(parts.iter().map(Self::items).sum());
        for part in parts {
            let offset = whole.items.len() as u32;
            let starts = part.starts[1..].iter().map(|start| offset + start);
            whole.starts.extend(starts);
            whole.items.extend(part.items);
        }
        whole
    }

    /// Appends a node with these items.
    #[inline]
    pub(crate) fn push(&mut self, items: impl IntoIterator<Item = T>) {
        self.items.extend(items);
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of items of all nodes.
    pub(crate) fn items(&self) -> usize {
        self.items.len()
    }

    #[inline(always)]
    pub(crate) fn of(&self, node: u32) -> &[T] {
        let node = node as usize;
        &self.items[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Every item with its node.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, T)> + Clone + '_ {
        let nodes = 0..self.nodes() as u32;
        nodes.flat_map(|node| self.of(node).iter().map(move |&item| (node, item)))
    }
}

impl Graph {
    /// The graph with every edge turned round.
    pub(crate) fn reversed(&self) -> Self {
        let turn_round = |(from, edge): (u32, Edge)| (edge.node, Edge::new(from, edge.time));
        Self::group(self.nodes(), self.iter().map(turn_round))
    }
}
