//! How much work a router does before its first question.

use acm_model::Roster;

/// How much a router invests up front to make its searches fast. It never changes an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preparation {
    pub(crate) searches: usize,
}

impl Preparation {
    /// For a router that is kept and asked again and again.
    pub const FULL: Self = Self::for_searches(20_000);

    /// As much as pays for so many searches. A route costs one, and a table one a destination.
    pub const fn for_searches(searches: usize) -> Self {
        Self { searches }
    }

    /// As much as pays for the travel times of one roster.
    pub fn for_roster(roster: &Roster) -> Self {
        Self::for_searches(roster.customers.len() + roster.stations.len() + roster.offices.len())
    }
}
