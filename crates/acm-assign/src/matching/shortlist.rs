//! A row's best columns in the auction, so that most bids need not look at the whole row.
//!
//! The *value* of a column to a row is its cost plus its price, and the least value is the best.
//!
//! Invariant: no column off a list has a value below `others_from`. Prices only rise, so that stays
//! true, and the list is good until its best column has become dearer than that.

use multiversion::multiversion;

use super::costs::{BARRED, Costs};

/// Values are looked at in chunks of so many: one bit each in a `u64`.
const CHUNK: usize = 64;
/// About how many columns a list holds.
const LENGTH: usize = 32;
/// The value of a barred column.
const UNWANTED: i64 = i64::MAX;

/// The costs, and the prices as they stand.
pub(super) struct Market<'a> {
    pub(super) costs: &'a Costs,
    /// Costs are shifted left by so many bits.
    pub(super) shift: u32,
    /// So many of the first columns must be matched.
    pub(super) required: usize,
    /// The last bid for each column.
    pub(super) bids: Vec<i64>,
    /// The least price of any column that is not required.
    pub(super) floor: i64,
}

impl Market<'_> {
    #[inline(always)]
    pub(super) fn price(&self, column: usize) -> i64 {
        if column < self.required {
            self.bids[column]
        } else {
            self.bids[column].max(self.floor)
        }
    }
}

/// A row's best column.
pub(super) struct Choice {
    pub(super) column: usize,
    /// By how much its price can rise before another is as good.
    pub(super) lead: i64,
}

#[derive(Clone, Copy)]
struct Listed {
    column: u32,
    cost: i32,
}

#[derive(Clone, Default)]
pub(super) struct Shortlist {
    listed: Vec<Listed>,
    others_from: i64,
}

/// Room for the values of one whole row.
pub(super) type Values = Vec<[i64; CHUNK]>;

impl Shortlist {
    /// `None` if the list no longer shows which column is best.
    #[inline]
    pub(super) fn choice(&self, market: &Market) -> Option<Choice> {
        let (mut best_column, mut best, mut second_best) = (0, UNWANTED, UNWANTED);
        for &Listed { column, cost } in &self.listed {
            let value = (i64::from(cost) << market.shift) + market.price(column as usize);
            second_best = second_best.min(value.max(best));
            best_column = if value < best { column } else { best_column };
            best = best.min(value);
        }
        let second_best = second_best.min(self.others_from);
        if best == UNWANTED || best > second_best {
            return None;
        }
        Some(Choice {
            column: best_column as usize,
            lead: if second_best == UNWANTED {
                0
            } else {
                second_best - best
            },
        })
    }

    /// Looks at all of a row's columns, and lists the best.
    pub(super) fn renew(&mut self, market: &Market, row: usize, values: &mut Values) {
        renew(self, market, row, values);
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512bw", "x86_64+avx2"))]
fn renew(list: &mut Shortlist, market: &Market, row: usize, values: &mut Values) {
    let costs = market.costs.row(row);
    write_values(market, costs, values);
    let threshold = threshold(values, LENGTH.min(costs.len() / 8).max(1));
    list.others_from = threshold;
    list.listed.clear();

    // All values below the threshold are listed, and some that equal it. Rows begin at different
    // chunks, so that equal rows do not all fight over the same ties.
    let mut room_for_ties = if threshold == UNWANTED { 0 } else { LENGTH };
    let first_chunk = row % values.len();
    for chunk in (first_chunk..values.len()).chain(0..first_chunk) {
        let wanted_below = threshold + i64::from(room_for_ties > 0);
        let mut wanted = 0u64;
        for (bit, &value) in values[chunk].iter().enumerate() {
            wanted |= u64::from(value < wanted_below) << bit;
        }
        while wanted != 0 {
            let bit = wanted.trailing_zeros() as usize;
            wanted &= wanted - 1;
            let is_tie = values[chunk][bit] == threshold;
            if !is_tie || room_for_ties > 0 {
                room_for_ties -= usize::from(is_tie);
                let column = chunk * CHUNK + bit;
                list.listed.push(Listed {
                    column: column as u32,
                    cost: costs[column],
                });
            }
        }
    }
}

#[inline(always)]
fn write_values(market: &Market, costs: &[i32], values: &mut Values) {
    values.resize(costs.len().div_ceil(CHUNK), [UNWANTED; CHUNK]);
    let values = values.as_flattened_mut();
    // `Market::price` in two loops without a branch, so that they vectorise.
    let (required, optional) = (0..market.required, market.required..costs.len());
    for (columns, floor) in [(required, 0), (optional, market.floor)] {
        let terms = costs[columns.clone()]
            .iter()
            .zip(&market.bids[columns.clone()]);
        for (value, (&cost, &bid)) in values[columns].iter_mut().zip(terms) {
            *value = if cost == BARRED {
                UNWANTED
            } else {
                (i64::from(cost) << market.shift) + bid.max(floor)
            };
        }
    }
}

/// A value that more than `count` of the values do not exceed, and seldom many more. The least
/// value at each position of a chunk stands in for all there, which spares sorting the whole row.
#[inline(always)]
fn threshold(values: &Values, count: usize) -> i64 {
    let mut least = [UNWANTED; CHUNK];
    for chunk in values {
        for position in 0..CHUNK {
            least[position] = least[position].min(chunk[position]);
        }
    }
    let (_, &mut threshold, _) = least.select_nth_unstable(count);
    threshold
}
