//! Chooses the question that splits a problem whose linear program takes trips in part.
//!
//! Who goes with whom comes first (Ryan and Foster's rule), since once the errands are settled,
//! giving them reps is a matching, whose linear program is whole by itself.

use std::collections::BTreeMap;

use super::problem::{Feature, Question};
use super::relaxation::{Share, WHOLE};

/// A question, and how much of the linear program's solution says yes.
pub(super) struct Split {
    pub(super) question: Question,
    pub(super) yes: f64,
}

/// The most evenly split question of the first kind that is split at all; `None` if none is.
pub(super) fn split(shares: &[Share]) -> Option<Split> {
    let mut answers = BTreeMap::<Question, f64>::new();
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
        Question::IsServed { .. } => 0,
        Question::Has { feature, .. } => match feature {
            Feature::Partner(_) => 1,
            Feature::Station(_) => 2,
            Feature::Rep(_) => 3,
        },
    }
}
