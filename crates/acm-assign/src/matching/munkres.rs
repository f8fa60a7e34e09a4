//! pathfinding's `kuhn_munkres`, and the weights that it is given.

use pathfinding::kuhn_munkres::{Weights, kuhn_munkres};

use super::auction::{self, Prices};
use super::costs::{BARRED, Costs};

/// With fewer rows than this, prices cost more than they save.
const WORTH_PRICING: usize = 24;

/// The column of each row in the cheapest matching that has every row and the first `required`
/// columns. Such a matching must exist.
pub(super) fn solve(costs: &Costs, required: usize) -> Vec<usize> {
    let prices = (costs.rows >= WORTH_PRICING)
        .then(|| auction::prices(costs, required))
        .flatten();
    prices
        .and_then(|prices| priced(costs, required, &prices))
        .unwrap_or_else(|| plain(costs, required))
}

/// From a cold start. 128 bits leave room for weights that no sum of costs can outweigh.
fn plain(costs: &Costs, required: usize) -> Vec<usize> {
    let weight = |row: usize, column: usize| match costs.row(row)[column] {
        BARRED => -(1 << 96),
        cost => (i128::from(column < required) << 64) - i128::from(cost),
    };
    kuhn_munkres(&Lazy {
        costs,
        weight,
        negated: false,
    })
    .1
}

/// With prices, under which a row finds its column in one step; `None` if they prove nothing.
///
/// A matching that takes every priced column pays at least as much in prices as any other, so if
/// it is the cheapest with prices it is the cheapest without. The tie-breaks sum to less than one
/// unit of cost.
fn priced(costs: &Costs, required: usize, prices: &Prices) -> Option<Vec<usize>> {
    let weight = |row: usize, column: usize| match costs.row(row)[column] {
        BARRED => -(1 << 60),
        cost => {
            2 * i64::from(prices.wanted[row] == column)
                - (i64::from(cost) << prices.shift)
                - prices.columns[column]
        }
    };
    let chosen = kuhn_munkres(&Lazy {
        costs,
        weight,
        negated: false,
    })
    .1;
    let mut taken = vec![false; costs.columns];
    chosen.iter().for_each(|&column| taken[column] = true);
    let settled = |column: usize| match column < required {
        true => taken[column],
        false => prices.columns[column] == 0 || (taken[column] && prices.columns[column] > 0),
    };
    let allowed = chosen
        .iter()
        .enumerate()
        .all(|(row, &column)| costs.row(row)[column] != BARRED);
    (allowed && (0..costs.columns).all(settled)).then_some(chosen)
}

/// Weights that are worked out when asked for, so that the matrix is never copied.
#[derive(Clone, Copy)]
struct Lazy<'a, F> {
    costs: &'a Costs,
    weight: F,
    negated: bool,
}

impl<W: std::ops::Neg<Output = W>, F: Fn(usize, usize) -> W + Copy> Weights<W> for Lazy<'_, F> {
    fn rows(&self) -> usize {
        self.costs.rows
    }

    fn columns(&self) -> usize {
        self.costs.columns
    }

    #[inline(always)]
    fn at(&self, row: usize, column: usize) -> W {
        let weight = (self.weight)(row, column);
        if self.negated { -weight } else { weight }
    }

    fn neg(&self) -> Self {
        Self {
            negated: !self.negated,
            ..*self
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    /// Matrices whose diagonal is never barred, with the number of required columns.
    fn problems() -> impl Strategy<Value = (Costs, usize)> {
        let spread = prop_oneof![Just(1), Just(4), Just(1000), Just(2_000_000_000)];
        (1..40usize, 0..110usize, spread, 0.0..0.95).prop_flat_map(
            |(rows, spare, spread, barred)| {
                let columns = rows + spare.saturating_sub(20);
                (
                    vec(
                        (-spread..spread, prop::bool::weighted(barred)),
                        rows * columns,
                    ),
                    0..=rows,
                )
                    .prop_map(move |(cells, required)| {
                        let cost = |row, column| match cells[row * columns + column] {
                            (_, true) if row != column => BARRED,
                            (cost, _) => cost,
                        };
                        (Costs::from_fn(rows, columns, cost), required)
                    })
            },
        )
    }

    fn total(costs: &Costs, chosen: &[usize]) -> i64 {
        chosen
            .iter()
            .enumerate()
            .map(|(row, &column)| i64::from(costs.row(row)[column]))
            .sum()
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 600, rng_seed: proptest::test_runner::RngSeed::Fixed(2), ..Default::default() })]

        #[test]
        fn the_auctions_prices_lead_to_the_plain_optimum((costs, required) in problems()) {
            let prices = auction::prices(&costs, required).expect("prices stay within their limit");
            let chosen = priced(&costs, required, &prices).expect("the prices prove the matching");
            prop_assert_eq!(total(&costs, &chosen), total(&costs, &plain(&costs, required)));
        }

        #[test]
        fn wrong_prices_never_give_a_wrong_matching((costs, required) in problems(), noise in vec(-40..400i64, 130)) {
            let columns = noise[..costs.columns].iter().map(|&price| if price < 0 { price.pow(4) } else { 0 }).collect();
            let prices = Prices { shift: 7, columns, wanted: vec![0; costs.rows] };
            if let Some(chosen) = priced(&costs, required, &prices) {
                prop_assert_eq!(total(&costs, &chosen), total(&costs, &plain(&costs, required)));
            }
        }
    }
}
