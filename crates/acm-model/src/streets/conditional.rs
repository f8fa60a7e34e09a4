//! Values that depend on the time, and the strictest that each takes during a period.
//!
//! "A restriction binds if it holds at any moment, and a permission counts only if it holds
//! throughout" is one rule: order the values by strictness, and take the maximum over all moments.

use super::period::Period;
use super::schedule::{Schedule, Truth};

/// The value of the first clause that holds, and if none does, `otherwise`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Conditional<T> {
    pub(crate) clauses: Vec<Clause<T>>,
    pub(crate) otherwise: T,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Clause<T> {
    pub(crate) value: T,
    pub(crate) condition: Condition,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Condition {
    /// All of them must hold.
    pub(crate) schedules: Vec<Schedule>,
    /// Whether it holds only for a driver who starts or stops there.
    pub(crate) only_visitors: bool,
}

/// Why a driver is on a street.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Passing,
    Visiting,
}

impl<T: Copy> Conditional<T> {
    pub(crate) fn always(value: T) -> Self {
        Self {
            clauses: Vec::new(),
            otherwise: value,
        }
    }

    pub(crate) fn map<U>(&self, change: impl Fn(T) -> U) -> Conditional<U> {
        let clauses = self.clauses.iter().map(|clause| Clause {
            value: change(clause.value),
            condition: clause.condition.clone(),
        });
        Conditional {
            clauses: clauses.collect(),
            otherwise: change(self.otherwise),
        }
    }

    /// Each value that it may take.
    pub(crate) fn values(&self) -> impl Iterator<Item = T> {
        let conditional = self.clauses.iter().map(|clause| clause.value);
        conditional.chain([self.otherwise])
    }
}

impl<T: Copy + Ord> Conditional<T> {
    /// The greatest value that it may take at any moment of `period`.
    pub(crate) fn strictest(&self, period: Period, purpose: Purpose) -> T {
        let mut changes = Vec::new();
        for clause in &self.clauses {
            let schedules = &clause.condition.schedules;
            changes.extend(schedules.iter().flat_map(Schedule::changes));
        }
        let mut possible = Vec::new();
        'moments: for moment in period.moments(&changes) {
            for Clause { value, condition } in &self.clauses {
                let mut holds =
                    Truth::from(purpose == Purpose::Visiting || !condition.only_visitors);
                for schedule in &condition.schedules {
                    holds = holds.min(schedule.holds(moment));
                }
                if holds != Truth::No {
                    possible.push(*value);
                }
                if holds == Truth::Yes {
                    continue 'moments;
                }
            }
            possible.push(self.otherwise);
        }
        possible.into_iter().max().unwrap_or(self.otherwise)
    }
}
