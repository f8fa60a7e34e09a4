//! A cost that no plan beats: the Lagrangian bound, in whole numbers.
//!
//! This is all that a proof rests on, and it trusts no solver: the prices may be any numbers.
//!
//! Add to each trip of a plan the price of what it counts towards the limits, and take the same off
//! again as a whole. The first part is a sum of reduced costs, one trip a rep at most, so it is no
//! less than the sum of each rep's cheapest that is negative. The second part is no more than if
//! each limit were used to whichever end of its span is dearer.

use super::prices::{Prices, UNIT};
use super::pricing::Priced;
use super::problem::Problem;

/// `cheapest_by_rep` holds each rep's cheapest trip under `prices`, where that is negative.
pub(super) fn lower_bound(problem: &Problem, prices: &Prices, cheapest_by_rep: &[Priced]) -> i64 {
    let mut bound: i128 = 0;
    for cheapest in cheapest_by_rep {
        bound += i128::from(cheapest.reduced_cost);
    }
    for (span, &price) in problem.spans.iter().zip(&prices.of_limits) {
        let used = if price > 0 { span.most } else { span.least };
        bound -= i128::from(price) * i128::from(used);
    }
    for (cut, &price) in prices.of_cuts.iter().enumerate() {
        bound -= i128::from(price) * i128::from(prices.cuts.most(cut, problem));
    }
    // Costs are whole tenths of a second, so the bound is rounded up.
    let tenths = -(-bound).div_euclid(UNIT.into());
    tenths.clamp(i64::MIN.into(), i64::MAX.into()) as i64
}
