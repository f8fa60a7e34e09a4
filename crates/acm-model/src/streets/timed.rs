//! The rules of a map that hold only at some times, and which of them are in force.
//!
//! Many streets share one rule, so each distinct rule is kept and judged once. That makes both
//! [`TimedRules`] and [`RulesInForce`] small, whatever the size of the map.

use super::conditional::{Conditional, Purpose};
use super::period::Period;
use super::street::Access;
use crate::Point;

/// A street's usual time, in the unit of [`DirectionRules::time`].
pub(crate) const USUAL_TIME: u32 = 10_000;

/// The distinct rules of a map that hold only at some hours or on some days.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TimedRules {
    /// Forward, and backward.
    pub(crate) streets: Vec<[DirectionRules; 2]>,
    /// Whether a turn restriction binds.
    pub(crate) turns: Vec<Conditional<bool>>,
}

impl TimedRules {
    /// What they come to during `period`.
    pub fn in_force(&self, period: Period) -> RulesInForce {
        let mut rules = RulesInForce::default();
        for directions in &self.streets {
            rules.streets.push(StreetState {
                access: directions.each_ref().map(|rules| rules.access(period)),
                time: directions.each_ref().map(|rules| rules.time(period)),
            });
        }
        for binds in &self.turns {
            rules.turns.push(binds.strictest(period, Purpose::Passing));
        }
        rules
    }
}

/// The rules for one direction of a street.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct DirectionRules {
    /// A driver must obey them all: the access sign, the one-way sign, each limit of size.
    pub(crate) signs: Vec<Conditional<Access>>,
    /// The time to drive it, where [`USUAL_TIME`] is that at its usual speed limit.
    pub(crate) time: Conditional<u32>,
}

impl DirectionRules {
    fn access(&self, period: Period) -> Access {
        let strictest = |purpose| {
            let signs = self.signs.iter();
            signs.map(|sign| sign.strictest(period, purpose)).max()
        };
        let passing = strictest(Purpose::Passing).unwrap_or_default();
        let visiting = strictest(Purpose::Visiting).unwrap_or_default();
        if passing == Access::Closed && visiting != Access::Closed {
            Access::Private
        } else {
            passing
        }
    }

    fn time(&self, period: Period) -> u32 {
        self.time.strictest(period, Purpose::Passing)
    }
}

/// What a map's timed rules come to during some period, and the streets that are closed besides.
///
/// Equal values make equal maps, so one can be the key of what was prepared from such a map.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RulesInForce {
    /// One for each of [`TimedRules::streets`].
    pub(super) streets: Vec<StreetState>,
    /// One for each of [`TimedRules::turns`].
    pub(super) turns: Vec<bool>,
    /// The positions of streets, ascending.
    pub(crate) closed: Vec<u32>,
}

impl RulesInForce {
    /// Closes these streets too, in both directions.
    pub fn close(&mut self, closure: &Closure) {
        self.closed.extend(&closure.streets);
        self.closed.sort_unstable();
        self.closed.dedup();
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct StreetState {
    pub(super) access: [Access; 2],
    pub(super) time: [u32; 2],
}

/// Streets of one map that are to be taken out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Closure {
    /// What to call it: the street as the map spells it, or where the stretch is.
    pub name: String,
    /// The points of each stretch that is closed.
    pub shapes: Vec<Vec<Point>>,
    pub(crate) streets: Vec<u32>,
}
