//! Chooses the question that splits a problem whose linear program takes trips in part.
//!
//! The number of trips to a station that can fill up comes first: it settles how many single
//! pickups an odd capacity takes, which no question about one customer does. Then comes who goes
//! with whom (Ryan and Foster's rule). Reps come last, since giving errands their reps is a
//! matching, whose linear program is whole by itself.

use std::collections::BTreeMap;

use super::problem::{Feature, Problem, Question};
use super::relaxation::{Share, WHOLE};

/// A question, and how much of the linear program's solution says yes.
pub(super) struct Split {
    pub(super) question: Question,
    pub(super) yes: f64,
}

/// The most evenly split question of the first kind that is split at all; `None` if none is.
pub(super) fn split(problem: &Problem, shares: &[Share]) -> Option<Split> {
    let mut answers = BTreeMap::<Question, f64>::new();
    for station in 0..problem.limits.stations {
        if problem.can_fill_up(station) {
            let there = shares.iter().filter(|share| share.trip.station == station);
            let trips: f64 = there.map(|share| share.size).sum();
            let than = trips as i64;
            answers.insert(Question::HasMoreTrips { station, than }, trips.fract());
        }
    }
    for share in shares {
        for customer in share.trip.customers() {
            *answers.entry(Question::IsServed { customer }).or_default() += share.size;
            for feature in Feature::all_of(&share.trip, customer) {
                *answers
                    .entry(Question::Has { feature, customer })
                    .or_default() += share.size;
            }
        }
    }
    let splits = answers
        .into_iter()
        .map(|(question, yes)| Split { question, yes });
    let unevenness = |split: &Split| (split.yes - 0.5).abs();
    splits
        .filter(|split| unevenness(split) < WHOLE - 0.5)
        .min_by(|a, b| {
            let by_kind = kind(a.question).cmp(&kind(b.question));
            by_kind.then(unevenness(a).total_cmp(&unevenness(b)))
        })
}

fn kind(question: Question) -> u8 {
    match question {
        Question::HasMoreTrips { .. } => 0,
        Question::IsServed { .. } => 1,
        Question::Has { feature, .. } => match feature {
            Feature::Partner(_) => 2,
            Feature::Station(_) => 3,
            Feature::Rep(_) => 4,
        },
    }
}
