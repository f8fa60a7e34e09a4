//! `cheapest_matching` against exhaustive search, plain `kuhn_munkres` and published optima.

use std::collections::BTreeSet;
use std::ops::Range;

use acm_assign::cheapest_matching;
use fastrand::Rng;
use pathfinding::kuhn_munkres::kuhn_munkres;
use pathfinding::matrix::Matrix;
use proptest::prelude::*;

use crate::seeded;

const EXTREME: i64 = 2_000_000_000;

#[derive(Debug)]
struct Problem {
    rows: usize,
    columns: usize,
    costs: Vec<Vec<Option<i64>>>,
}

/// The number of pairs, negated, and their cost; less is better.
type Score = (i64, i64);

fn problems(sizes: Range<usize>) -> impl Strategy<Value = Problem> {
    (sizes.clone(), sizes, any::<u64>()).prop_map(|(rows, columns, seed)| {
        let mut rng = Rng::with_seed(seed);
        let columns = if rng.u8(..4) == 0 { rows } else { columns };
        let (kind, barring, spread) = (
            rng.u8(..6),
            rng.u8(..6),
            rng.choice([0, 1, 5, 1000, EXTREME / 2]).unwrap(),
        );
        let marks = Vec::from_iter((0..rows + columns).map(|_| rng.i64(0..=spread)));
        let mut cell = |row: usize, column: usize| {
            let (a, b) = (marks[row], marks[rows + column]);
            let cost = match kind {
                0 => rng
                    .choice([-EXTREME, 1 - EXTREME, 0, EXTREME - 1, EXTREME])
                    .unwrap(),
                // All rows want the same columns, so that bids go on for long.
                1 => a + b - rng.i64(0..2),
                2 => (row * column) as i64,
                3 => (a - b).abs(),
                _ => rng.i64(-spread..=spread),
            };
            let allowed = match barring {
                0 => rng.bool(),
                1 => rng.usize(..rows.max(columns)) < 3,
                2 => column <= row,
                // Groups with too many rows or too many columns, and few pairs across them.
                3 => {
                    (row % 7).min(3) == (column % 5).saturating_sub(1)
                        || rng.usize(..rows * columns) < 4
                }
                _ => true,
            };
            allowed.then_some(cost)
        };
        let costs = (0..rows)
            .map(|row| (0..columns).map(|column| cell(row, column)).collect())
            .collect();
        Problem {
            rows,
            columns,
            costs,
        }
    })
}

impl Problem {
    /// Also asserts that the answer is a matching of allowed pairs with the total that it claims.
    fn solve(&self) -> Score {
        let matching = cheapest_matching(self.rows, self.columns, |row, column| {
            self.costs[row][column]
        })
        .unwrap();
        assert_eq!(matching.columns.len(), self.rows);
        let pairs = matching
            .columns
            .iter()
            .zip(&self.costs)
            .filter_map(|(&column, row)| Some(row[column?].unwrap()));
        let costs = Vec::from_iter(pairs);
        assert_eq!(
            BTreeSet::from_iter(matching.columns.iter().flatten()).len(),
            costs.len()
        );
        assert_eq!(matching.total, costs.iter().sum::<i64>());
        (-(costs.len() as i64), matching.total)
    }

    fn exhaustive(&self, row: usize, taken: u32) -> Score {
        let Some(costs) = self.costs.get(row) else {
            return (0, 0);
        };
        let with = (0..self.columns)
            .filter(|column| taken >> column & 1 == 0)
            .filter_map(|column| {
                let (cost, rest) = (
                    costs[column]?,
                    self.exhaustive(row + 1, taken | 1 << column),
                );
                Some((rest.0 - 1, rest.1 + cost))
            });
        with.fold(self.exhaustive(row + 1, taken), Score::min)
    }

    fn plain(&self) -> Score {
        let cost = |(row, column): (usize, usize)| self.costs[row].get(column).copied().flatten();
        let weight = |cell| cost(cell).map_or(0, |cost| (1i64 << 48) - cost);
        let chosen = kuhn_munkres(&Matrix::from_fn(
            self.rows,
            self.columns.max(self.rows),
            weight,
        ))
        .1;
        chosen
            .into_iter()
            .enumerate()
            .filter_map(cost)
            .fold((0, 0), |(count, sum), cost| (count - 1, sum + cost))
    }
}

proptest! {
    #![proptest_config(seeded(5_000))]

    #[test]
    fn no_matching_is_larger_or_cheaper(problem in problems(0..8)) {
        prop_assert_eq!(problem.solve(), problem.exhaustive(0, 0));
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn prices_and_blocks_keep_the_plain_optimum(problem in problems(15..140)) {
        prop_assert_eq!(problem.solve(), problem.plain());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(8) })]

    #[test]
    fn threads_and_long_rows_keep_the_plain_optimum(problem in problems(515..620)) {
        prop_assert_eq!(problem.solve(), problem.plain());
    }
}

#[test]
#[ignore = "needs ACM_TEST_DATA"]
fn published_matrices_reach_their_optima() {
    let folder =
        std::env::var("ACM_TEST_DATA").expect("ACM_TEST_DATA names the folder of outside data");
    let optima = [
        ("assign100", 305),
        ("assign500", 991),
        ("assign700", 1362),
        ("dense100_hard", 11399),
        ("dense1000_hard", 101_078),
    ];
    for (name, optimum) in optima {
        let text = std::fs::read_to_string(format!("{folder}/assignment/{name}.txt")).unwrap();
        let mut numbers = text
            .split_whitespace()
            .map(|word| word.parse::<i64>().unwrap());
        let size = numbers.next().unwrap() as usize;
        let costs = (0..size)
            .map(|_| numbers.by_ref().take(size).map(Some).collect())
            .collect();
        assert_eq!(
            Problem {
                rows: size,
                columns: size,
                costs
            }
            .solve(),
            (-(size as i64), optimum),
            "{name}"
        );
    }
}
