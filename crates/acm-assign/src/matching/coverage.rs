//! How many rows of each priority can be matched at all, whatever it costs.
//!
//! The answer splits the matrix into blocks that every best matching keeps apart (the
//! Dulmage-Mendelsohn decomposition, once for each priority). Within a block one side is matched in
//! full, which is the problem that `kuhn_munkres` solves, and priorities need no huge weights.

use fixedbitset::FixedBitSet;

/// Rows and columns that are matched only among themselves.
#[derive(Debug, Default)]
pub(super) struct Block {
    pub(super) rows: Vec<usize>,
    pub(super) columns: Vec<usize>,
    /// So many of the first rows must be matched: all, unless there are more rows than columns.
    pub(super) required: usize,
}

pub(super) struct Coverage {
    pub(super) blocks: Vec<Block>,
    /// The number of rows that stay unmatched, for each priority.
    pub(super) unmatched: Vec<usize>,
}

/// Rows come in the order of `priorities`, the highest first.
pub(super) fn cover(allowed: &[FixedBitSet], columns: usize, priorities: &[i64]) -> Coverage {
    let mut chains = Chains::new(allowed, columns);
    let mut coverage = Coverage {
        blocks: Vec::new(),
        unmatched: Vec::new(),
    };
    let mut first = 0;
    for tier in priorities.chunk_by(|a, b| a == b) {
        let closed_before = chains.closed.clone();
        let left_over: Vec<usize> = (first..first + tier.len())
            .filter(|&row| !chains.make_room(row))
            .collect();
        coverage.unmatched.push(left_over.len());

        let columns: Vec<usize> = chains.closed.difference(&closed_before).collect();
        let holders = columns.iter().filter_map(|&column| chains.holder[column]);
        let mut rows: Vec<usize> = holders
            .chain(
                left_over
                    .into_iter()
                    .filter(|&row| !allowed[row].is_subset(&closed_before)),
            )
            .collect();
        rows.sort_unstable();
        coverage.blocks.push(Block {
            required: rows.partition_point(|&row| row < first),
            rows,
            columns,
        });
        first += tier.len();
    }
    let columns: Vec<usize> = chains.closed.zeroes().collect();
    let mut rows: Vec<usize> = columns
        .iter()
        .filter_map(|&column| chains.holder[column])
        .collect();
    rows.sort_unstable();
    coverage.blocks.push(Block {
        required: rows.len(),
        rows,
        columns,
    });
    coverage.blocks.retain(|block| !block.rows.is_empty());
    coverage
}

/// Gives rows columns one by one, moving earlier rows along where that makes room.
struct Chains<'a> {
    allowed: &'a [FixedBitSet],
    holder: Vec<Option<usize>>,
    free: FixedBitSet,
    /// Columns from which no chain leads to a free one. That never changes again.
    closed: FixedBitSet,
}

impl<'a> Chains<'a> {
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

    fn make_room(&mut self, newcomer: usize) -> bool {
        // Each link: a row, and the column that it would give up to the row of an earlier link.
        let mut links: Vec<(usize, Option<(usize, usize)>)> = vec![(newcomer, None)];
        let mut seen = self.closed.clone();
        let mut at = 0;
        while let Some(&(row, _)) = links.get(at) {
            let allowed = &self.allowed[row];
            if let Some(column) = first_shared(allowed, &self.free) {
                self.free.remove(column);
                let mut step = Some((column, at));
                while let Some((column, link)) = step {
                    self.holder[column] = Some(links[link].0);
                    step = links[link].1;
                }
                return true;
            }
            if !allowed.is_subset(&seen) {
                links.extend(
                    allowed
                        .difference(&seen)
                        .filter_map(|column| Some((self.holder[column]?, Some((column, at))))),
                );
                seen.union_with(allowed);
            }
            at += 1;
        }
        self.closed = seen;
        false
    }
}

/// A word at a time, where `FixedBitSet::intersection` goes bit by bit.
fn first_shared(a: &FixedBitSet, b: &FixedBitSet) -> Option<usize> {
    let (word, shared) = a
        .as_slice()
        .iter()
        .zip(b.as_slice())
        .map(|(a, b)| a & b)
        .enumerate()
        .find(|&(_, shared)| shared != 0)?;
    Some(word * usize::BITS as usize + shared.trailing_zeros() as usize)
}
