//! Finds the barred rep who comes closest to serving a customer.

use acm_model::{CustomerId, Miss};

use crate::driver::Driver;
use crate::morning::Morning;
use crate::rules::StationGroup;
use crate::timing::{Ending, Errand, Outcome};

/// How far a pair is from being allowed. The fields are compared in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    has_no_route: bool,
    /// The rules that no change of times would mend.
    broken_rules: usize,
    outcome: Option<Outcome>,
}

/// The ways to one office by the first group of stations that has any. A later group is never
/// tried, since a customer's own choice of station is the last rule that one would ease.
#[derive(Default)]
struct WaysToOffice {
    endings: Vec<Ending>,
    broken_rules: usize,
}

/// All of `drivers` must be barred. The first wins a tie.
pub(crate) fn nearest_miss<'a>(
    morning: &Morning,
    customer: CustomerId,
    drivers: impl IntoIterator<Item = &'a Driver>,
) -> Option<Miss> {
    let mut drivers = drivers.into_iter().peekable();
    drivers.peek()?;
    let errand = Errand::single(customer);
    let bans = morning.bans(customer);
    let groups = morning.station_groups(errand);
    let ways_by_office: Vec<WaysToOffice> = (0..morning.roster.offices.len())
        .map(|office| ways_to_office(morning, errand, &groups, office))
        .collect();

    let distance = |driver: &&Driver| {
        let ways = &ways_by_office[driver.office];
        let banned = bans
            .iter()
            .filter(|it| it.reps.contains(driver.rep.index()));
        match morning.best_outcome(driver, errand, &ways.endings) {
            Some((outcome, _)) => Distance {
                has_no_route: false,
                broken_rules: banned.count() + ways.broken_rules,
                outcome: Some(outcome),
            },
            None => Distance {
                has_no_route: true,
                broken_rules: banned.count(),
                outcome: None,
            },
        }
    };
    let rep = drivers.min_by_key(distance)?.rep;
    Some(Miss::new(
        rep,
        morning.attempt(rep, errand, None).obstacles(),
    ))
}

fn ways_to_office(
    morning: &Morning,
    errand: Errand,
    groups: &[StationGroup],
    office: usize,
) -> WaysToOffice {
    for group in groups {
        let endings = morning.useful_endings(errand, &group.stations, office);
        if !endings.is_empty() {
            return WaysToOffice {
                endings,
                broken_rules: group.broken_rules,
            };
        }
    }
    WaysToOffice::default()
}
