//! Starting prices for `kuhn_munkres`, from Bertsekas' auction with ε-scaling.
//!
//! A row without a column bids for its best one: it raises the price until the second best is as
//! good, and then by ε more, and the row that held the column must bid again. When all rows hold a
//! column, each is within ε of its best. Then ε shrinks, and all bid anew from those prices.
//!
//! With more columns than rows, some are *spare*. Invariant: they are the cheapest of those that
//! are not required, and all count as having one price, the market's floor. When a row takes a
//! spare column, the cheapest other becomes spare in its place.
//!
//! Nothing here is trusted: [`super::munkres`] proves the result, or does without.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::costs::Costs;
use super::shortlist::{Choice, Market, Shortlist, Values};

/// Before the first round, ε is the range of costs divided by this.
const RANGE_PER_EPSILON: i64 = 16;
/// Each round divides ε by this.
const SHRINK: i64 = 5;
/// The auction gives up before a price passes this, so that no sum over all rows can overflow.
const PRICE_LIMIT: i64 = 1 << 48;

/// Prices for costs that are shifted left by [`Self::shift`].
pub(super) struct Prices {
    /// Enough that each row can be given a bonus of 2 for its wanted column, and all those bonuses
    /// together are worth less than one unit of cost.
    pub(super) shift: u32,
    /// Zero for the spare columns. Only that of a required column can be negative.
    pub(super) columns: Vec<i64>,
    /// For each row a column of its own that is within 1 of its best.
    pub(super) wanted: Vec<usize>,
}

/// Some matching must exist that has every row and the first `required` columns.
pub(super) fn prices(costs: &Costs, required: usize) -> Option<Prices> {
    let shift = (2 * costs.rows).ilog2() + 1;
    let mut auction = Auction::new(costs, shift, required);
    let range = costs.range();
    let spread = (i64::from(range.most) - i64::from(range.least)) << shift;
    let mut epsilon = spread / RANGE_PER_EPSILON;
    loop {
        epsilon = (epsilon / SHRINK).max(1);
        let wanted = auction.round(epsilon)?;
        if epsilon == 1 {
            let market = &auction.market;
            let above_floor = |column| market.price(column) - market.floor;
            return Some(Prices {
                shift,
                columns: (0..costs.columns).map(above_floor).collect(),
                wanted,
            });
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Holder {
    Nobody,
    Row(usize),
    Spare,
}

/// A column that could become spare. Its bid may have risen since it was queued.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    bid: i64,
    column: usize,
}

struct Auction<'a> {
    market: Market<'a>,
    holders: Vec<Holder>,
    cheapest_first: BinaryHeap<Reverse<Queued>>,
    shortlists: Vec<Shortlist>,
    values: Values,
}

impl<'a> Auction<'a> {
    fn new(costs: &'a Costs, shift: u32, required: usize) -> Self {
        let mut holders = vec![Holder::Nobody; costs.rows];
        holders.resize(costs.columns, Holder::Spare);
        let could_be_spare = (required..costs.rows).map(|column| Queued { bid: 0, column });
        Self {
            market: Market {
                costs,
                shift,
                required,
                bids: vec![0; costs.columns],
                floor: 0,
            },
            holders,
            cheapest_first: could_be_spare.map(Reverse).collect(),
            shortlists: vec![Shortlist::default(); costs.rows],
            values: Values::new(),
        }
    }

    /// Lets all rows bid anew until each holds a column, and returns those.
    fn round(&mut self, epsilon: i64) -> Option<Vec<usize>> {
        for holder in &mut self.holders {
            if *holder != Holder::Spare {
                *holder = Holder::Nobody;
            }
        }
        let rows = self.shortlists.len();
        let mut waiting: VecDeque<usize> = (0..rows).collect();
        let mut held = vec![0; rows];
        while let Some(row) = waiting.pop_front() {
            let Choice { column, lead } = self.choice_of(row)?;
            let bid = self.market.price(column) + lead + epsilon;
            if bid >= PRICE_LIMIT {
                return None;
            }
            self.market.bids[column] = bid;
            held[row] = column;
            let mut outbid = std::mem::replace(&mut self.holders[column], Holder::Row(row));
            if outbid == Holder::Spare {
                self.cheapest_first.push(Reverse(Queued { bid, column }));
                outbid = self.spare_the_cheapest()?;
            }
            if let Holder::Row(loser) = outbid {
                waiting.push_back(loser);
            }
        }
        Some(held)
    }

    #[inline]
    fn choice_of(&mut self, row: usize) -> Option<Choice> {
        let list = &mut self.shortlists[row];
        list.choice(&self.market).or_else(|| {
            list.renew(&self.market, row, &mut self.values);
            list.choice(&self.market)
        })
    }

    /// Makes the cheapest column spare, and returns who held it.
    fn spare_the_cheapest(&mut self) -> Option<Holder> {
        loop {
            let Reverse(queued) = self.cheapest_first.pop()?;
            let bid = self.market.bids[queued.column];
            if queued.bid == bid {
                self.market.floor = bid;
                let holder = &mut self.holders[queued.column];
                return Some(std::mem::replace(holder, Holder::Spare));
            }
            self.cheapest_first.push(Reverse(Queued { bid, ..queued }));
        }
    }
}
