//! How many rows of each priority can be matched at all, whatever it costs.
//!
//! Rows are matched one by one along augmenting paths, the highest priority first. A matched row
//! stays matched, so each priority gets as many as the higher ones allow (the greedy algorithm on a
//! transversal matroid).
//!
//! When a row finds no path, every column that its search saw is *closed*: it is held by a row that
//! can only use closed columns. So no later row can ever get one. It follows that every best
//! matching gives the columns that were closed during one priority to the rows that hold them now
//! or were left over then, and fills them all. These rows and columns are a *block*, and what is
//! never closed is the last: the Dulmage-Mendelsohn decomposition, once for each priority.
//!
//! Within a block one side is matched in full. That is the problem that `kuhn_munkres` solves, and
//! priorities need no huge weights.

use fixedbitset::FixedBitSet;

/// Rows and columns that are matched only among themselves.
#[derive(Debug, Default)]
pub(super) struct Block {
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
    /// So many of the first rows must be matched: those of a higher priority than the left-overs.
    pub(super) required: usize,
}

pub(super) struct Coverage {
    pub(super) blocks: Vec<Block>,
    /// The number of rows that stay unmatched, for each priority.
    pub(super) unmatched: Vec<usize>,
}

/// `allowed` holds each row's columns. Rows come in the order of `priorities`, the highest first.
pub(super) fn cover(allowed: &[FixedBitSet], columns: usize, priorities: &[i64]) -> Coverage {
    let mut matching = GrowingMatching::new(allowed, columns);
    let mut blocks = Vec::new();
    let mut unmatched = Vec::new();
    let mut first_row = 0;
    for tier in priorities.chunk_by(|a, b| a == b) {
        let closed_before = matching.closed.clone();
        let mut left_over: Vec<usize> = (first_row..first_row + tier.len())
            .filter(|&row| !matching.augment(row))
            .collect();
        unmatched.push(left_over.len());

        // A row that can only use the columns of earlier blocks has no chance at all.
        left_over.retain(|&row| !allowed[row].is_subset(&closed_before));
        let newly_closed = matching.closed.difference(&closed_before).collect();
        let mut block = matching.block(newly_closed, left_over);
        block.required = block.rows.partition_point(|&row| row < first_row);
        blocks.push(block);
        first_row += tier.len();
    }
    blocks.push(matching.block(matching.closed.zeroes().collect(), Vec::new()));
    blocks.retain(|block| !block.rows.is_empty());
    Coverage { blocks, unmatched }
}

struct GrowingMatching<'a> {
    allowed: &'a [FixedBitSet],
    /// The row of each column.
    holder: Vec<Option<usize>>,
    free: FixedBitSet,
    closed: FixedBitSet,
}

/// A row that the breadth-first search has reached.
#[derive(Clone, Copy)]
struct Reached {
    row: usize,
    /// `None` for the row that the search began at.
    gives_up: Option<Handover>,
}

/// A column, and the position in the search of the row that is to get it.
#[derive(Clone, Copy)]
struct Handover {
    column: usize,
    receiver: usize,
}

impl<'a> GrowingMatching<'a> {
    fn new(allowed: &'a [FixedBitSet], columns: usize) -> Self {
        let mut free = FixedBitSet::with_capacity(columns);
        free.insert_range(..);
        Self {
            allowed,
            holder: vec![None; columns],
            free,
            closed: FixedBitSet::with_capacity(columns),
        }
    }

    /// Matches one more row, moving others along if need be; false if that cannot be done.
    fn augment(&mut self, row: usize) -> bool {
        let gives_up = None;
        let mut queue = vec![Reached { row, gives_up }];
        let mut seen = self.closed.clone();
        let mut receiver = 0;
        while let Some(reached) = queue.get(receiver) {
            let allowed = &self.allowed[reached.row];
            if let Some(column) = first_shared(allowed, &self.free) {
                self.free.remove(column);
                let mut next = Some(Handover { column, receiver });
                while let Some(handover) = next {
                    self.holder[handover.column] = Some(queue[handover.receiver].row);
                    next = queue[handover.receiver].gives_up;
                }
                return true;
            }
            if !allowed.is_subset(&seen) {
                for column in allowed.difference(&seen) {
                    let gives_up = Some(Handover { column, receiver });
                    queue.extend(self.holder[column].map(|row| Reached { row, gives_up }));
                }
                seen.union_with(allowed);
            }
            receiver += 1;
        }
        self.closed = seen;
        false
    }

    /// The block of these columns, their holders and some rows that are `left_over`.
    fn block(&self, columns: Vec<usize>, left_over: Vec<usize>) -> Block {
        let mut rows = left_over;
        rows.extend(columns.iter().filter_map(|&column| self.holder[column]));
        rows.sort_unstable();
        Block {
            required: rows.len(),
            rows,
            columns,
        }
    }
}

/// A word at a time, where `FixedBitSet::intersection` goes bit by bit.
fn first_shared(one: &FixedBitSet, other: &FixedBitSet) -> Option<usize> {
    for (position, (one, other)) in one.as_slice().iter().zip(other.as_slice()).enumerate() {
        let shared = one & other;
        if shared != 0 {
            return Some(position * usize::BITS as usize + shared.trailing_zeros() as usize);
        }
    }
    None
}
