//! What differs between two plans.

use std::collections::HashMap;

use acm_model::{Assignment, CustomerId, Roster};

use crate::morning::name_order;

/// A pickup that differs between two plans.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Whose it is.
    pub customer: CustomerId,
    /// The pickup in the earlier plan; `None` if it is new.
    pub before: Option<Assignment>,
    /// The pickup in the later plan; `None` if it is called off.
    pub after: Option<Assignment>,
}

/// The customers who get another rep in `after`, or another station than `before` names, by name.
///
/// If `before` visits a customer more than once, each visit too many is called off.
pub fn changes(roster: &Roster, before: &[Assignment], after: &[Assignment]) -> Vec<Change> {
    let mut visits = HashMap::<_, Vec<_>>::new();
    before
        .iter()
        .for_each(|it| visits.entry(it.customer).or_default().push(*it));
    let after: HashMap<_, _> = after.iter().map(|it| (it.customer, *it)).collect();

    let mut changes = Vec::new();
    for customer in (0..roster.customers.len()).map(CustomerId::new) {
        let (mut visits, after) = (
            visits.remove(&customer).unwrap_or_default(),
            after.get(&customer).copied(),
        );
        let same_rep = |old: &Assignment| after.is_some_and(|new| old.rep == new.rep);
        let stays =
            |old: &Assignment| same_rep(old) && (old.station.is_none() || Some(*old) == after);
        visits.sort_by_key(|old| (!stays(old), !same_rep(old)));
        let before = visits.first().copied();
        if before.as_ref().map_or(after.is_some(), |old| !stays(old)) {
            changes.push(Change {
                customer,
                before,
                after,
            });
        }
        changes.extend(visits.into_iter().skip(1).map(|old| Change {
            customer,
            before: Some(old),
            after: None,
        }));
    }
    changes.sort_by_key(|change| name_order(&roster[change.customer].party.name));
    changes
}
