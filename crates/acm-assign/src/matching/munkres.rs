//! pathfinding's `kuhn_munkres`, and the weights that it is given.

use pathfinding::kuhn_munkres::{Weights, kuhn_munkres};

use super::auction::{self, Prices};
use super::costs::{BARRED, Costs};

/// With fewer rows than this, prices cost more than they save.
const WORTH_PRICING: usize = 24;

/// The column of each row in the cheapest matching that has every row and the first `required`
/// columns. Such a matching must exist.
pub(super) fn solve(costs: &Costs, required: usize) -> Vec<usize> {
    if costs.rows >= WORTH_PRICING
        && let Some(prices) = auction::prices(costs, required)
        && let Some(chosen) = priced(costs, required, &prices)
    {
        return chosen;
    }
    plain(costs, required)
}

/// From a cold start. 128 bits leave room for weights that no sum of costs can outweigh.
fn plain(costs: &Costs, required: usize) -> Vec<usize> {
    let weight = |row: usize, column: usize| match costs.row(row)[column] {
        BARRED => -(1 << 96),
        cost => (i128::from(column < required) << 64) - i128::from(cost),
    };
    let (_, chosen) = kuhn_munkres(&Lazy::new(costs, weight));
    chosen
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
            let tie_break = 2 * i64::from(prices.wanted[row] == column);
            tie_break - (i64::from(cost) << prices.shift) - prices.columns[column]
        }
    };
    let (_, chosen) = kuhn_munkres(&Lazy::new(costs, weight));

    let mut taken = vec![false; costs.columns];
    for (row, &column) in chosen.iter().enumerate() {
        if costs.row(row)[column] == BARRED {
            return None;
        }
        taken[column] = true;
    }
    // Complementary slackness: a column that could be left over has no price unless it is taken.
    for (column, &price) in prices.columns.iter().enumerate() {
        let is_proved = if column < required {
            taken[column]
        } else {
            price == 0 || (price > 0 && taken[column])
        };
        if !is_proved {
            return None;
        }
    }
    Some(chosen)
}

/// Weights that are worked out when asked for, so that the matrix is never copied.
#[derive(Clone, Copy)]
struct Lazy<'a, F> {
    costs: &'a Costs,
    weight: F,
    negated: bool,
}

impl<'a, F> Lazy<'a, F> {
    fn new(costs: &'a Costs, weight: F) -> Self {
        Self {
            costs,
            weight,
            negated: false,
        }
    }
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
    use fastrand::Rng;

    use super::*;

    /// A matrix whose diagonal is never barred, and its number of required columns.
    fn problem(rng: &mut Rng) -> (Costs, usize) {
        let rows = rng.usize(1..40);
        let columns = rows + rng.usize(..110).saturating_sub(20);
        let spread = rng.choice([1, 4, 1000, 2_000_000_000]).unwrap();
        let barred = rng.f64() * 0.95;
        let mut costs = Costs::zeroed(rows, columns);
        for row in 0..rows {
            for (column, cell) in costs.row_mut(row).iter_mut().enumerate() {
                let is_barred = row != column && rng.f64() < barred;
                *cell = if is_barred {
                    BARRED
                } else {
                    rng.i32(-spread..spread)
                };
            }
        }
        (costs, rng.usize(..=rows))
    }

    fn total(costs: &Costs, chosen: &[usize]) -> i64 {
        let cost = |row: usize| i64::from(costs.row(row)[chosen[row]]);
        (0..costs.rows).map(cost).sum()
    }

    #[test]
    fn the_auctions_prices_lead_to_the_plain_optimum() {
        for seed in 0..600 {
            let (costs, required) = problem(&mut Rng::with_seed(seed));
            let prices = auction::prices(&costs, required).expect("prices stay in their limit");
            let chosen = priced(&costs, required, &prices).expect("the prices prove the matching");
            let best = plain(&costs, required);
            assert_eq!(total(&costs, &chosen), total(&costs, &best), "seed {seed}");
        }
    }

    #[test]
    fn wrong_prices_never_give_a_wrong_matching() {
        let (mut accepted, mut rejected) = (0, 0);
        for seed in 0..600 {
            let rng = &mut Rng::with_seed(seed);
            let (costs, required) = problem(rng);
            let mut prices = Prices {
                shift: 7,
                columns: vec![0; costs.columns],
                wanted: vec![0; costs.rows],
            };
            for _ in 0..rng.u8(1..12) {
                prices.columns[rng.usize(..costs.columns)] = rng.i64(1..=40).pow(4);
            }
            match priced(&costs, required, &prices) {
                Some(chosen) => {
                    let best = plain(&costs, required);
                    assert_eq!(total(&costs, &chosen), total(&costs, &best), "seed {seed}");
                    accepted += 1;
                }
                None => rejected += 1,
            }
        }
        assert!(
            accepted >= 50 && rejected >= 50,
            "{accepted} and {rejected}"
        );
    }
}
