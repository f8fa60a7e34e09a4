//! Prices on the limits, in whole numbers, and what a trip costs under them.

use super::cuts::Cuts;
use super::limits::{Candidate, Limits};

/// A tenth of a second is so many units of price.
pub(super) const UNIT: i64 = 1 << 18;
/// Prices stay within this, so that a trip's sum of them is far from overflowing.
pub(super) const HIGHEST_PRICE: i64 = 1 << 57;

/// Any numbers will do: poor ones only give a poor bound.
pub(super) struct Prices<'a> {
    limits: &'a Limits,
    pub(super) cuts: &'a Cuts,
    pub(super) of_limits: Vec<i64>,
    /// None is negative, so leaving them out never overstates a reduced cost.
    pub(super) of_cuts: Vec<i64>,
}

impl<'a> Prices<'a> {
    /// From tenths of a second: first one for each limit, and then one for each cut.
    pub(super) fn rounded(limits: &'a Limits, cuts: &'a Cuts, tenths: &[f64]) -> Self {
        let whole = |least: i64, tenths: f64| {
            ((tenths * UNIT as f64).round() as i64).clamp(least, HIGHEST_PRICE)
        };
        let (of_limits, of_cuts) = tenths.split_at(limits.count());
        Self {
            limits,
            cuts,
            of_limits: of_limits
                .iter()
                .map(|&it| whole(-HIGHEST_PRICE, it))
                .collect(),
            of_cuts: of_cuts.iter().map(|&it| whole(0, it)).collect(),
        }
    }

    /// A trip's cost, plus the price of all that it counts towards the limits and cuts. If that is
    /// not below `wanted`, the result may be less than the truth, but is not below `wanted` either.
    pub(super) fn reduced_cost(&self, trip: &Candidate, wanted: i64) -> i64 {
        let mut cost = trip.cost * UNIT;
        for it in self.limits.uses(trip) {
            cost += it.amount * self.of_limits[it.limit];
        }
        if cost < wanted && !self.of_cuts.is_empty() {
            for it in self.cuts.uses(self.limits, trip) {
                cost = cost.saturating_add(it.amount * self.of_cuts[it.cut]);
            }
        }
        cost
    }
}
