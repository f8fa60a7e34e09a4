//! A trip as the stops on its slip.

use acm_model::{Clock, Place, Stop, Visit};

use crate::report::{Report, Row, Who};

pub(super) struct Call<'a> {
    pub(super) time: Clock,
    pub(super) action: &'static str,
    pub(super) who: Who<'a>,
    /// Any coordinates, and any wait, stay or deadline.
    pub(super) details: Vec<String>,
}

pub(super) fn calls<'a>(report: &Report, row: &Row<'a>) -> Vec<Call<'a>> {
    let roster = &report.day.roster;
    let call = |time, action, who: Who<'a>, terms: Vec<String>| Call {
        time,
        action,
        who,
        details: coordinates(who).into_iter().chain(terms).collect(),
    };
    let mut calls = vec![Call {
        time: row.trip.leaves,
        action: "Leave home",
        who: row.rep,
        details: Vec::new(),
    }];
    if let Some(pickup) = &row.pickup {
        let (times, collect, drop) = (pickup.times, pickup.times.collect, pickup.times.drop);
        calls.push(call(
            collect.begins,
            "Collect from",
            pickup.customer,
            terms(collect, roster[times.customer].stop),
        ));
        calls.push(call(
            drop.begins,
            "Drop at",
            pickup.station,
            terms(drop, roster[times.station].stop),
        ));
    }
    let due = roster[row.trip.rep]
        .arrive_by
        .map(|due| format!("due by {due}"));
    calls.push(call(
        row.trip.arrives,
        "Arrive at",
        row.office,
        Vec::from_iter(due),
    ));
    calls
}

/// An address needs no line of its own, since it is among the notes.
fn coordinates(who: Who) -> Option<String> {
    let Some(Place::Point(point)) = who.party.place else {
        return None;
    };
    Some(format!("{:.5}, {:.5}", point.lat(), point.lon()))
}

fn terms(visit: Visit, stop: Stop) -> Vec<String> {
    let waits = visit.arrives.whole_minutes() < visit.begins.whole_minutes();
    let terms = [
        waits.then(|| format!("wait from {}", visit.arrives)),
        (visit.ends > visit.begins).then(|| format!("drive on at {}", visit.ends)),
        stop.latest.map(|latest| format!("no later than {latest}")),
    ];
    terms.into_iter().flatten().collect()
}
