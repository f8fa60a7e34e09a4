//! Cheapest matchings of a rectangular matrix with barred pairs and ranked rows.

mod auction;
mod costs;
mod coverage;
mod munkres;

use acm_model::limits;
use rayon::prelude::*;

pub(crate) use self::costs::{BARRED, Costs};
use self::coverage::{Block, cover};
use crate::Error;

/// The largest cost, and the negative of the smallest.
pub(crate) const MAX_COST: i64 = 2_000_000_000;

/// What [`cheapest_matching`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matching {
    /// The column of each row; `None` for a row that is left over.
    pub columns: Vec<Option<usize>>,
    /// The sum of the matched pairs' costs.
    pub total: i64,
}

/// Matches as many rows to columns of their own as possible, at the least total cost.
///
/// `cost(row, column)` is `None` for a barred pair, and otherwise lies within ±2,000,000,000.
/// Either side may be the larger, and there may be up to 100 million pairs.
///
/// ```
/// let costs = [[Some(4), Some(1), None], [None, Some(2), None], [None, Some(3), None]];
/// let matching = acm_assign::cheapest_matching(3, 3, |row, column| costs[row][column])?;
/// assert_eq!(matching.columns, [Some(0), Some(1), None]);
/// assert_eq!(matching.total, 6);
/// # Ok::<(), acm_assign::Error>(())
/// ```
pub fn cheapest_matching(
    rows: usize,
    columns: usize,
    mut cost: impl FnMut(usize, usize) -> Option<i64>,
) -> Result<Matching, Error> {
    limits::check_count(
        "costs",
        rows.max(1).saturating_mul(columns.max(1)),
        limits::PAIRS,
    )?;
    let mut costs = Costs::zeroed(rows, columns);
    for row in 0..rows {
        for (column, cell) in costs.row_mut(row).iter_mut().enumerate() {
            *cell = match cost(row, column) {
                None => BARRED,
                Some(cost) if (-MAX_COST..=MAX_COST).contains(&cost) => cost as i32,
                Some(_) => return Err(Error::Cost { row, column }),
            };
        }
    }
    let columns = best(&costs, &vec![0; rows]);
    let total = columns
        .iter()
        .enumerate()
        .filter_map(|(row, &column)| Some(i64::from(costs.row(row)[column?])))
        .sum();
    Ok(Matching { columns, total })
}

/// The column of each row in the cheapest of the matchings that have the most rows of the highest
/// priority, then of the next, and so on. Rows come in the order of `priorities`, the highest first.
pub(crate) fn best(costs: &Costs, priorities: &[i64]) -> Vec<Option<usize>> {
    let blocks = cover(&costs.allowed(BARRED - 1), costs.columns, priorities).blocks;
    let pairs: Vec<(usize, usize)> = blocks
        .par_iter()
        .flat_map_iter(|block| solve(costs, block))
        .collect();
    let mut columns = vec![None; costs.rows];
    pairs
        .into_iter()
        .for_each(|(row, column)| columns[row] = Some(column));
    columns
}

/// `kuhn_munkres` matches all of the smaller side, which it needs as its rows.
fn solve(
    costs: &Costs,
    Block {
        rows,
        columns,
        required,
    }: &Block,
) -> Vec<(usize, usize)> {
    let cost = |row: usize, column: usize| costs.row(rows[row])[columns[column]];
    if rows.len() > columns.len() {
        let turned = Costs::from_fn(columns.len(), rows.len(), |column, row| cost(row, column));
        return munkres::solve(&turned, *required)
            .into_iter()
            .map(|row| rows[row])
            .zip(columns.iter().copied())
            .collect();
    }
    let chosen = match (rows.len(), columns.len()) == (costs.rows, costs.columns) {
        true => munkres::solve(costs, 0),
        false => munkres::solve(&Costs::from_fn(rows.len(), columns.len(), cost), 0),
    };
    rows.iter()
        .copied()
        .zip(chosen.into_iter().map(|column| columns[column]))
        .collect()
}

/// The lowest limit on a single cost under which as many rows of each priority can be matched as
/// without one.
pub(crate) fn lowest_ceiling(costs: &Costs, priorities: &[i64]) -> i32 {
    let unmatched = |ceiling| cover(&costs.allowed(ceiling), costs.columns, priorities).unmatched;
    let (mut low, mut high) = costs.range();
    let unavoidable = unmatched(high);
    while low < high {
        let middle = (i64::from(low) + i64::from(high)).div_euclid(2) as i32;
        if unmatched(middle) == unavoidable {
            high = middle
        } else {
            low = middle + 1
        }
    }
    high
}
