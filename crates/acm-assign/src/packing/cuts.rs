//! Limits that follow from others, because trips come whole: {0, ½}-Chvátal-Gomory cuts.
//!
//! Add up any set of limits, halve the sum, and round down both what each trip counts and what is
//! allowed. Every plan keeps the result. For three customers it says that only one trip can have
//! two of them, which half of each of three such trips would not respect.
//!
//! Invariant: a cut is only a set of limits. So it holds in every problem, whoever chose the set.

use super::limits::{Candidate, Limits};
use super::problem::Problem;

/// The limits that a cut adds up, in ascending order.
pub(super) type Cut = Vec<usize>;

/// What a trip counts towards one cut.
pub(super) struct CutUse {
    pub(super) cut: usize,
    pub(super) amount: i64,
}

pub(super) struct Cuts {
    pub(super) list: Vec<Cut>,
    /// For each limit, the cuts that it is part of.
    with_limit: Vec<Vec<usize>>,
}

impl Cuts {
    pub(super) fn new(limits: &Limits, list: Vec<Cut>) -> Self {
        let mut with_limit = vec![Vec::new(); limits.count()];
        for (index, cut) in list.iter().enumerate() {
            for &limit in cut {
                with_limit[limit].push(index);
            }
        }
        Self { list, with_limit }
    }

    /// The most that a plan for `problem` counts towards a cut.
    pub(super) fn most(&self, cut: usize, problem: &Problem) -> i64 {
        let parts = self.list[cut]
            .iter()
            .map(|&limit| problem.spans[limit].most);
        parts.sum::<i64>() / 2
    }

    /// The cuts that a trip counts towards.
    pub(super) fn uses(&self, limits: &Limits, trip: &Candidate) -> Vec<CutUse> {
        // Each cut stands here once for every unit that the trip counts towards its limits.
        let mut units = Vec::new();
        for it in limits.uses(trip) {
            for _ in 0..it.amount {
                units.extend_from_slice(&self.with_limit[it.limit]);
            }
        }
        units.sort_unstable();
        let mut uses = Vec::new();
        for equals in units.chunk_by(|a, b| a == b) {
            let (cut, amount) = (equals[0], equals.len() as i64 / 2);
            if amount > 0 {
                uses.push(CutUse { cut, amount });
            }
        }
        uses
    }
}
