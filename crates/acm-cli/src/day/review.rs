//! Looks over a day's places, and over its plan, for things to warn of.

use acm_assign::Options;
use acm_model::{CustomerId, Plan, RepId, Roster, StationId};

use super::city::City;
use super::trouble::Unplaced;
use super::warning::Warning;

/// Warns of doubtful places, and leaves out the stations that are on no road.
pub(super) fn places(roster: &Roster, city: &City, options: &mut Options) -> Vec<Warning> {
    let [homes, customers, stations, offices] = city.places.lists();
    let absent = (0..homes.len()).map(|at| options.without_reps.contains(&RepId::new(at)));
    let absent = absent.chain(
        (0..customers.len()).map(|at| options.without_customers.contains(&CustomerId::new(at))),
    );
    let absent = absent.chain(
        (0..stations.len()).map(|at| options.without_stations.contains(&StationId::new(at))),
    );
    let placements = roster
        .parties()
        .zip([homes, customers, stations, offices].into_iter().flatten());
    let mut warnings = Vec::new();
    for ((party, placement), absent) in placements.zip(absent.chain(std::iter::repeat(false))) {
        if !absent {
            for doubt in &placement.doubts {
                warnings.push(Warning::Doubtful(party.into(), doubt.clone()));
            }
        }
    }
    for (at, (station, placement)) in roster.stations.iter().zip(stations).enumerate() {
        if let Err(cause) = &placement.position
            && options.without_stations.insert(StationId::new(at))
        {
            warnings.push(Warning::StationUnplaced(
                (&station.party).into(),
                cause.clone(),
            ));
        }
    }
    warnings
}

/// Warns of those whom `plan` cannot use, and of those who are late whatever the plan.
pub(super) fn plan(roster: &Roster, city: Option<&City>, plan: &Plan) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for unserved in &plan.unserved {
        if let Some(cause) = unplaced_customer(city, unserved.customer) {
            let whom = (&roster[unserved.customer].party).into();
            warnings.push(Warning::CustomerUnplaced(whom, cause.clone()));
        }
    }
    for &rep in &plan.stranded {
        warnings.push(Warning::RepLeftOut(
            (&roster[rep].party).into(),
            why_left_out(roster, city, rep),
        ));
    }
    for trip in &plan.trips {
        let rep = &roster[trip.rep];
        // No rule forbids a direct commute, however late it ends.
        if let Some(due) = rep.arrive_by
            && trip.pickup.is_none()
            && trip.arrives > due
        {
            warnings.push(Warning::LateAnyway {
                rep: (&rep.party).into(),
                arrives: trip.arrives,
                due,
            });
        }
    }
    warnings
}

pub(super) fn unplaced_customer(city: Option<&City>, customer: CustomerId) -> Option<&Unplaced> {
    let [_, customers, ..] = city?.places.lists();
    customers[customer.index()].position.as_ref().err()
}

pub(super) fn why_left_out(roster: &Roster, city: Option<&City>, rep: RepId) -> String {
    let office = roster[rep].office;
    let name = &roster[office].party.name;
    if let Some(city) = city {
        let [homes, _, _, offices] = city.places.lists();
        if let Err(cause) = &homes[rep.index()].position {
            return format!("their home is on no road: {cause}");
        }
        if let Err(cause) = &offices[office.index()].position {
            return format!("their office, {name}, is on no road: {cause}");
        }
    }
    format!("no route leads from their home to their office, {name}")
}
