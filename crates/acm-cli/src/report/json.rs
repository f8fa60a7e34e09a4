//! Plans and verdicts as JSON. Fields may be added; none may change or go.

use acm_assign::Verdict;
use acm_model::{Clock, Duration};
use anyhow::Result;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{Report, Row, Who};

const VERSION: u32 = 1;

/// Exact seconds: whole, or with one decimal.
struct Seconds(Duration);

impl Serialize for Seconds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.tenths() {
            tenths if tenths % 10 == 0 => serializer.serialize_i64(tenths / 10),
            _ => serializer.serialize_f64(self.0.seconds()),
        }
    }
}

/// `HH:MM`, rounded up.
struct Time(Clock);

impl Serialize for Time {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// The columns of a party that pass through.
pub(super) struct Notes<'a>(pub(super) Who<'a>);

impl Serialize for Notes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        let notes = &self.0.party.notes;
        for (at, (header, value)) in notes.iter().enumerate() {
            // A key must not stand twice, though a header may.
            match notes[..at]
                .iter()
                .filter(|(earlier, _)| earlier == header)
                .count()
            {
                0 => map.serialize_entry(header, value)?,
                earlier => map.serialize_entry(&format!("{header} ({})", earlier + 1), value)?,
            }
        }
        map.end()
    }
}

#[derive(Serialize)]
pub(super) struct Trip<'a> {
    rep: &'a str,
    customer: Option<&'a str>,
    station: Option<&'a str>,
    office: &'a str,
    direct_seconds: Seconds,
    trip_seconds: Seconds,
    detour_seconds: Seconds,
    leaves: Time,
    at_customer: Option<Time>,
    at_station: Option<Time>,
    arrival: Time,
    backup: Option<Backup<'a>>,
    approximate: Vec<&'static str>,
    notes: std::collections::BTreeMap<&'static str, Notes<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    route: Option<&'a [usize]>,
}

#[derive(Serialize)]
struct Backup<'a> {
    rep: &'a str,
    extra_seconds: Seconds,
}

impl<'a> Trip<'a> {
    pub(super) fn new(row: &Row<'a>) -> Self {
        let (trip, pickup) = (row.trip, row.pickup.as_ref());
        Self {
            rep: row.rep.name(),
            customer: pickup.map(|it| it.customer.name()),
            station: pickup.map(|it| it.station.name()),
            office: row.office.name(),
            direct_seconds: Seconds(trip.direct),
            trip_seconds: Seconds(trip.time()),
            detour_seconds: Seconds(trip.detour()),
            leaves: Time(trip.leaves),
            at_customer: pickup.map(|it| Time(it.times.collect.begins)),
            at_station: pickup.map(|it| Time(it.times.drop.begins)),
            arrival: Time(trip.arrives),
            backup: pickup.and_then(|it| it.backup).map(|(rep, extra)| Backup {
                rep,
                extra_seconds: Seconds(extra),
            }),
            approximate: row.approximate(),
            notes: row
                .calls()
                .filter(|who| !who.party.notes.is_empty())
                .map(|who| (who.role, Notes(who)))
                .collect(),
            route: None,
        }
    }
}

#[derive(Serialize)]
struct Unserved<'a> {
    customer: &'a str,
    reason: &'a str,
    approximate: bool,
    notes: Notes<'a>,
}

#[derive(Serialize)]
struct LeftOut<'a> {
    rep: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct Change<'a> {
    customer: &'a str,
    from_rep: Option<&'a str>,
    to_rep: Option<&'a str>,
    from_station: Option<&'a str>,
    to_station: Option<&'a str>,
}

#[derive(Serialize)]
struct Judgement<'a> {
    best_total_seconds: Seconds,
    gap_seconds: Option<Seconds>,
    violations: &'a [String],
}

#[derive(Serialize)]
struct Plan<'a> {
    version: u32,
    total_seconds: Seconds,
    #[serde(flatten)]
    judgement: Option<Judgement<'a>>,
    average_arrival: Option<Time>,
    latest_arrival: Option<Time>,
    trips: Vec<Trip<'a>>,
    unserved: Vec<Unserved<'a>>,
    left_out: Vec<LeftOut<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<Vec<Change<'a>>>,
    warnings: &'a [String],
}

impl<'a> Plan<'a> {
    fn new(report: &'a Report) -> Self {
        let change = |change: &acm_assign::Change| {
            let ((from_rep, from_station), (to_rep, to_station)) =
                (report.names(change.before), report.names(change.after));
            Change {
                customer: report.day.customer(change.customer).name(),
                from_rep,
                to_rep,
                from_station,
                to_station,
            }
        };
        let unserved = report.unserved.iter().map(|(who, reason)| Unserved {
            customer: who.name(),
            reason,
            approximate: who.approximate(),
            notes: Notes(*who),
        });
        let summary = report.summary();
        Self {
            version: VERSION,
            total_seconds: Seconds(report.plan.total()),
            judgement: None,
            average_arrival: summary.average.map(Time),
            latest_arrival: summary.latest.map(Time),
            trips: report.rows.iter().map(Trip::new).collect(),
            unserved: unserved.collect(),
            left_out: report
                .left_out
                .iter()
                .map(|(who, reason)| LeftOut {
                    rep: who.name(),
                    reason,
                })
                .collect(),
            changes: report
                .changes
                .as_ref()
                .map(|changes| changes.iter().map(change).collect()),
            warnings: &report.warnings,
        }
    }
}

pub(crate) fn bytes(value: &impl Serialize) -> Result<Vec<u8>> {
    let mut bytes = serde_json::to_vec_pretty(value)?;
    bytes.push(b'\n');
    Ok(bytes)
}

pub(super) fn plan(report: &Report) -> Result<Vec<u8>> {
    bytes(&Plan::new(report))
}

pub(crate) fn verdict(
    report: &Report,
    verdict: &Verdict,
    violations: &[String],
) -> Result<Vec<u8>> {
    let judgement = Judgement {
        best_total_seconds: Seconds(verdict.best.total()),
        gap_seconds: verdict.gap.map(Seconds),
        violations,
    };
    bytes(&Plan {
        judgement: Some(judgement),
        ..Plan::new(report)
    })
}

/// A contest case on one line, with the nodes of each trip if `routes` has them.
pub(crate) fn case(report: &Report, routes: &[Vec<usize>]) -> Result<String> {
    let mut plan = Plan::new(report);
    plan.trips
        .iter_mut()
        .zip(routes)
        .for_each(|(trip, route)| trip.route = Some(route));
    Ok(serde_json::to_string(&plan)?)
}

pub(crate) fn no_plan(error: &str) -> Result<String> {
    #[derive(Serialize)]
    struct NoPlan<'a> {
        version: u32,
        error: &'a str,
    }
    Ok(serde_json::to_string(&NoPlan {
        version: VERSION,
        error,
    })?)
}
