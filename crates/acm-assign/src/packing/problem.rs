//! What a plan must do: a set packing problem with side constraints.
//!
//! Each aim, each branch of the search and each rest of a plan in the making is a `Problem`.

use std::collections::BTreeMap;

use super::limits::{Candidate, Limits};

/// What all trips together must count towards one limit.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) least: i64,
    pub(super) most: i64,
}

/// Something that a customer's trip has or lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Feature {
    /// The other customer, if there is one.
    Partner(Option<usize>),
    Station(usize),
    Rep(usize),
}

impl Feature {
    /// The features of `trip`, as one of its customers sees it.
    pub(super) fn all_of(trip: &Candidate, customer: usize) -> [Self; 3] {
        let partner = trip.customers().find(|&other| other != customer);
        [
            Self::Partner(partner),
            Self::Station(trip.station),
            Self::Rep(trip.rep),
        ]
    }
}

/// A question about a plan, whose two answers leave out no plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Question {
    HasMoreTrips {
        station: usize,
        than: i64,
    },
    IsServed {
        customer: usize,
    },
    /// A plan that does not serve the customer goes with both answers.
    Has {
        feature: Feature,
        customer: usize,
    },
}

#[derive(Clone)]
pub(super) struct Problem<'a> {
    pub(super) limits: &'a Limits,
    /// One for each limit.
    pub(super) spans: Vec<Span>,
    /// The longest detour allowed.
    pub(super) ceiling: Option<i64>,
    /// For some customers, the features that their trip must have (`true`) or lack.
    answers: BTreeMap<usize, Vec<(Feature, bool)>>,
}

impl<'a> Problem<'a> {
    /// The problem in which nobody has to be served. `room` is that of each station.
    pub(super) fn new(limits: &'a Limits, room: &[i64]) -> Self {
        let at_most = |most| Span { least: 0, most };
        let mut spans = vec![at_most(1); limits.customers + limits.reps];
        spans.extend(room.iter().copied().map(at_most));
        spans.extend(limits.tiers.iter().map(|tier| at_most(tier.len() as i64)));
        spans.extend(room.iter().map(|_| at_most(limits.customers as i64 + 1)));
        Self {
            limits,
            spans,
            ceiling: None,
            answers: BTreeMap::new(),
        }
    }

    /// This problem, with at least so many to serve of each of the first tiers.
    pub(super) fn serving(&self, quotas: &[i64]) -> Self {
        let mut problem = self.clone();
        for (tier, &quota) in quotas.iter().enumerate() {
            let mut customers: Vec<usize> = self.limits.tiers[tier].clone().collect();
            customers.retain(|&customer| self.is_open(customer));
            if quota == customers.len() as i64 {
                // The same demand, in rows that are much sparser.
                for customer in customers {
                    problem.spans[customer].least = 1;
                }
            } else {
                problem.spans[self.limits.of_tier(tier)].least = quota;
            }
        }
        problem
    }

    pub(super) fn with_ceiling(mut self, ceiling: Option<i64>) -> Self {
        self.ceiling = ceiling;
        self
    }

    /// Narrows the problem to the plans that give this answer.
    pub(super) fn answer(&mut self, question: Question, yes: bool) {
        match question {
            Question::HasMoreTrips { station, than } => {
                let span = &mut self.spans[self.limits.of_trips_to(station)];
                if yes {
                    span.least = span.least.max(than + 1);
                } else {
                    span.most = span.most.min(than);
                }
            }
            Question::IsServed { customer } if yes => self.spans[customer].least = 1,
            Question::IsServed { customer } => self.spans[customer].most = 0,
            Question::Has { feature, customer } => {
                self.answers
                    .entry(customer)
                    .or_default()
                    .push((feature, yes));
            }
        }
    }

    /// Whether anything is left of this limit.
    pub(super) fn is_open(&self, limit: usize) -> bool {
        self.spans[limit].most > 0
    }

    /// Whether the station has less room than there are customers.
    pub(super) fn can_fill_up(&self, station: usize) -> bool {
        self.spans[self.limits.of_station(station)].most < self.limits.customers as i64
    }

    /// Whether the answers so far let the customer's trip have this feature.
    pub(super) fn permits(&self, customer: usize, feature: Feature) -> bool {
        let Some(answers) = self.answers.get(&customer) else {
            return true;
        };
        answers.iter().all(|&(asked, yes)| {
            let same_kind = std::mem::discriminant(&asked) == std::mem::discriminant(&feature);
            !same_kind || (asked == feature) == yes
        })
    }

    /// Whether a plan for this problem may have the trip.
    pub(super) fn allows(&self, trip: &Candidate) -> bool {
        let is_permitted = |customer| {
            let features = Feature::all_of(trip, customer);
            features.into_iter().all(|it| self.permits(customer, it))
        };
        self.ceiling.is_none_or(|ceiling| trip.detour <= ceiling)
            && (self.limits.uses(trip)).all(|it| it.amount <= self.spans[it.limit].most)
            && (self.answers.is_empty() || trip.customers().all(is_permitted))
    }

    /// Puts the trip into the plan if it is allowed. What is left to do becomes the problem.
    pub(super) fn take(&mut self, trip: &Candidate) -> bool {
        if !self.allows(trip) {
            return false;
        }
        for it in self.limits.uses(trip) {
            let span = &mut self.spans[it.limit];
            span.least = (span.least - it.amount).max(0);
            span.most -= it.amount;
        }
        true
    }

    /// Frees what a trip took. The demands that it met do not come back.
    pub(super) fn give_back(&mut self, trip: &Candidate) {
        for it in self.limits.uses(trip) {
            self.spans[it.limit].most += it.amount;
        }
    }

    /// The check that every plan passes before it is accepted.
    pub(super) fn is_solved_by(&self, plan: &[Candidate]) -> bool {
        let mut rest = self.clone();
        plan.iter().all(|trip| rest.take(trip)) && rest.spans.iter().all(|span| span.least == 0)
    }
}
