//! Finds the barred rep who comes closest to serving a customer.
//!
//! Trying every rep by every station would take far longer than making the plan. So each rep gets
//! a hopeful estimate first, and only those whose estimate could win are tried in full.

use acm_model::{Assignment, Clock, CustomerId, Duration, Miss, RepId, Visit};

use crate::morning::Morning;
use crate::rules::{distance, past};

/// The [`distance`] of a pair, and then its detour.
type Rank = ((bool, usize, Duration), Option<Duration>);

/// `columns` are positions in the morning's reps, all of them barred. The first wins a tie.
pub(crate) fn nearest_miss(
    morning: &Morning,
    customer: CustomerId,
    columns: impl Iterator<Item = usize>,
) -> Option<Miss> {
    let mut columns = columns.peekable();
    columns.peek()?;
    let outlooks = Vec::from_iter(
        (0..morning.roster.offices.len()).map(|office| outlook(morning, customer, office)),
    );
    let broken = morning.broken_wishes(customer);
    let estimates = Vec::from_iter(columns.map(|column| {
        let broken = broken.as_ref().map_or(0, |counts| counts[column] as usize);
        (
            estimate(morning, customer, morning.reps[column], broken, &outlooks),
            column,
        )
    }));

    let attempt = |column: usize| {
        let rep = morning.reps[column];
        let (trip, obstacles) = morning.attempt(Assignment::new(rep, customer, None));
        (
            (
                (distance(&obstacles), trip.map(|trip| trip.detour())),
                column,
            ),
            Miss::new(rep, obstacles),
        )
    };
    let mut nearest = attempt(estimates.iter().min()?.1);
    for estimate in estimates {
        if estimate < nearest.0 {
            nearest = std::cmp::min_by_key(nearest, attempt(estimate.1), |(rank, _)| *rank);
        }
    }
    Some(nearest.1)
}

/// The way from a customer to one office, with each field from the station that is best at it.
#[derive(Clone, Copy)]
struct Outlook {
    /// The drive and the drop, without a wait.
    takes: Duration,
    /// The arrival of a rep who waits for the station to open.
    soonest: Clock,
    /// The last moment to leave the customer; `None` if some station never shuts.
    last_call: Option<Clock>,
}

/// `None` if no route leads by a station that the customer can use today.
fn outlook(morning: &Morning, customer: CustomerId, office: usize) -> Option<Outlook> {
    let each = morning.stations_for(customer).filter_map(|station| {
        let stop = &morning.roster[station].stop;
        let there = morning
            .times
            .customer_to_station
            .get(customer.index(), station.index())?;
        let onward = stop.time
            + morning
                .times
                .station_to_office
                .get(station.index(), office)?;
        Some(Outlook {
            takes: there + onward,
            soonest: stop.earliest.unwrap_or(Clock::new(0, 0)) + onward,
            last_call: stop.latest.map(|latest| latest + (Duration::ZERO - there)),
        })
    });
    each.reduce(|a, b| Outlook {
        takes: a.takes.min(b.takes),
        soonest: a.soonest.min(b.soonest),
        last_call: a.last_call.zip(b.last_call).map(|(a, b)| a.max(b)),
    })
}

/// Never more than the true rank, and equal to it where stations are always open.
fn estimate(
    morning: &Morning,
    customer: CustomerId,
    rep: RepId,
    broken: usize,
    outlooks: &[Option<Outlook>],
) -> Rank {
    let (rules, stop) = (&morning.roster[rep], &morning.roster[customer].stop);
    let there = morning
        .times
        .home_to_customer
        .get(rep.index(), customer.index());
    let (Some(commute), Some(there), Some(outlook)) =
        (morning.commute(rep), there, outlooks[rules.office.index()])
    else {
        return ((there.is_none(), broken + 1, Duration::ZERO), None);
    };
    let collect = Visit::new(commute.leaves + there, stop);
    let arrives = outlook.soonest.max(collect.ends + outlook.takes);
    let detour = arrives - commute.arrives;
    let missed = [
        past(stop.latest, collect.begins),
        past(outlook.last_call, collect.ends),
        past(rules.max_detour, detour),
        past(rules.arrive_by, arrives),
    ];
    (
        (false, broken, missed.into_iter().flatten().sum()),
        Some(detour),
    )
}
