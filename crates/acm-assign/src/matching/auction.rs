//! Starting prices for `kuhn_munkres`, from Bertsekas' auction with ε-scaling.
//!
//! Rows bid columns up until each holds one within ε of its best bargain; then ε shrinks and they
//! bid again. Nothing here is trusted: [`super::munkres`] proves the result or does without.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use multiversion::multiversion;

use super::costs::{BARRED, Costs};

/// ε starts as this part of the range of costs, and shrinks by this factor each round.
const FIRST_EPSILON: i64 = 16;
const SHRINK: i64 = 5;
/// The auction gives up before a price passes this, so that no sum over all rows can overflow.
const PRICE_LIMIT: i64 = 1 << 48;
/// A row's columns are dealt into this many piles, whose minima suggest how deep to look.
const PILES: usize = 64;
/// About how many of its best columns a row remembers.
const SHORTLIST: usize = 32;

/// Prices for costs that are shifted left by [`Self::shift`].
pub(super) struct Prices {
    /// Enough that the tie-breaks of all rows together are worth less than one unit of cost.
    pub(super) shift: u32,
    /// Zero for the columns that no row wants.
    pub(super) columns: Vec<i64>,
    /// For each row a column of its own that is within 1 of its best bargain.
    pub(super) wanted: Vec<usize>,
}

/// Some matching must exist that has every row and the first `required` columns.
pub(super) fn prices(costs: &Costs, required: usize) -> Option<Prices> {
    let shift = (2 * costs.rows).ilog2() + 1;
    let spare = costs.columns - costs.rows;
    let mut auction = Auction {
        market: Market {
            costs,
            shift,
            required,
            prices: vec![0; costs.columns],
            floor: 0,
        },
        holders: (0..costs.columns)
            .map(|column| {
                if column < costs.rows {
                    Holder::Nobody
                } else {
                    Holder::Spare
                }
            })
            .collect(),
        cheapest: (required..costs.columns - spare)
            .map(|column| Reverse((0, column)))
            .collect(),
        shortlists: vec![
            Shortlist {
                columns: Vec::new(),
                others_from: i64::MIN
            };
            costs.rows
        ],
    };
    let (least, most) = costs.range();
    let mut epsilon = ((i64::from(most) - i64::from(least)) << shift) / FIRST_EPSILON;
    loop {
        epsilon = (epsilon / SHRINK).max(1);
        let wanted = auction.round(epsilon)?;
        if epsilon == 1 {
            let market = &auction.market;
            let columns = (0..costs.columns)
                .map(|column| market.price(column) - market.floor)
                .collect();
            return Some(Prices {
                shift,
                columns,
                wanted,
            });
        }
    }
}

struct Market<'a> {
    costs: &'a Costs,
    shift: u32,
    required: usize,
    prices: Vec<i64>,
    /// The price of every spare column. No other that could be spared is cheaper.
    floor: i64,
}

impl Market<'_> {
    #[inline(always)]
    fn price(&self, column: usize) -> i64 {
        if column < self.required {
            self.prices[column]
        } else {
            self.prices[column].max(self.floor)
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Holder {
    Nobody,
    Row(usize),
    /// Left over. There are always as many of these as there are more columns than rows.
    Spare,
}

/// A row's best columns when it last looked at all. Prices only rise, so it stays useful for long.
#[derive(Clone)]
struct Shortlist {
    /// Each with its cost.
    columns: Vec<(u32, i32)>,
    /// No column off the list comes cheaper than this.
    others_from: i64,
}

impl Shortlist {
    /// The best column and its lead over the next, if the list still shows them.
    #[inline]
    fn best(&self, market: &Market) -> Option<(usize, i64)> {
        let (mut best, mut first, mut second) = (0, i64::MAX, i64::MAX);
        for &(column, cost) in &self.columns {
            let value = (i64::from(cost) << market.shift) + market.price(column as usize);
            second = second.min(value.max(first));
            best = if value < first { column } else { best };
            first = first.min(value);
        }
        let second = second.min(self.others_from);
        (first <= second && first < i64::MAX).then(|| {
            (
                best as usize,
                if second == i64::MAX {
                    0
                } else {
                    second - first
                },
            )
        })
    }
}

struct Auction<'a> {
    market: Market<'a>,
    holders: Vec<Holder>,
    /// The columns that could become spare, by a price that they have had.
    cheapest: BinaryHeap<Reverse<(i64, usize)>>,
    shortlists: Vec<Shortlist>,
}

impl Auction<'_> {
    /// Lets all rows bid anew until each holds a column, and returns those.
    fn round(&mut self, epsilon: i64) -> Option<Vec<usize>> {
        let rows = self.shortlists.len();
        self.holders
            .iter_mut()
            .filter(|holder| **holder != Holder::Spare)
            .for_each(|holder| *holder = Holder::Nobody);
        let (mut waiting, mut held) = (VecDeque::from_iter(0..rows), vec![0; rows]);
        let mut values = Vec::new();
        while let Some(row) = waiting.pop_front() {
            let (column, lead) = self.shortlists[row].best(&self.market).or_else(|| {
                look_around(&self.market, row, &mut values, &mut self.shortlists[row]);
                self.shortlists[row].best(&self.market)
            })?;
            let price = Some(self.market.price(column) + lead + epsilon)
                .filter(|&price| price < PRICE_LIMIT)?;
            self.market.prices[column] = price;
            held[row] = column;
            let mut outbid = std::mem::replace(&mut self.holders[column], Holder::Row(row));
            if outbid == Holder::Spare {
                self.cheapest.push(Reverse((price, column)));
                outbid = self.spare_the_cheapest()?;
            }
            if let Holder::Row(loser) = outbid {
                waiting.push_back(loser);
            }
        }
        Some(held)
    }

    /// Returns who held it.
    fn spare_the_cheapest(&mut self) -> Option<Holder> {
        loop {
            let Reverse((listed, column)) = self.cheapest.pop()?;
            let price = self.market.prices[column];
            if listed == price {
                self.market.floor = price;
                return Some(std::mem::replace(&mut self.holders[column], Holder::Spare));
            }
            self.cheapest.push(Reverse((price, column)));
        }
    }
}

/// Looks at all of a row's columns, and lists the best.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512bw", "x86_64+avx2"))]
fn look_around(market: &Market, row: usize, values: &mut Vec<[i64; PILES]>, list: &mut Shortlist) {
    let costs = market.costs.row(row);
    values.resize(costs.len().div_ceil(PILES), [i64::MAX; PILES]);
    let flat = values.as_flattened_mut();
    for (part, floor) in [
        (0..market.required, 0),
        (market.required..costs.len(), market.floor),
    ] {
        for ((value, &cost), &price) in flat[part.clone()]
            .iter_mut()
            .zip(&costs[part.clone()])
            .zip(&market.prices[part])
        {
            *value = if cost == BARRED {
                i64::MAX
            } else {
                (i64::from(cost) << market.shift) + price.max(floor)
            };
        }
    }
    let mut minima = [i64::MAX; PILES];
    for layer in values.iter() {
        for pile in 0..PILES {
            minima[pile] = minima[pile].min(layer[pile]);
        }
    }
    let bound = *minima
        .select_nth_unstable(SHORTLIST.min(costs.len() / 8).max(1))
        .1;

    list.others_from = bound;
    list.columns.clear();
    let mut room_for_ties = if bound == i64::MAX { 0 } else { SHORTLIST };
    // Rows start at different layers, so that equal rows do not all fight over the same ties.
    for at in (row % values.len()..values.len()).chain(0..row % values.len()) {
        let below = bound + i64::from(room_for_ties > 0);
        let mut good = 0u64;
        for (pile, &value) in values[at].iter().enumerate() {
            good |= u64::from(value < below) << pile;
        }
        while good != 0 {
            let pile = good.trailing_zeros() as usize;
            good &= good - 1;
            let tie = values[at][pile] == bound;
            if !tie || room_for_ties > 0 {
                room_for_ties -= usize::from(tie);
                list.columns
                    .push(((at * PILES + pile) as u32, costs[at * PILES + pile]));
            }
        }
    }
}
