//! Refuses input that cannot be planned with, so that nothing downstream can panic on it.

use acm_model::{Assignment, Leg, Role, Roster, StationId, TravelTimes, limits};

use crate::error::Error;
use crate::options::Options;

pub(crate) fn validate(
    roster: &Roster,
    times: &TravelTimes,
    options: &Options,
) -> Result<(), Error> {
    roster.validate()?;
    limits::check_step("a change", options.change_cost)?;
    let start = options.start.since_midnight();
    limits::check_step("the time from midnight to the start", start)?;
    check_shapes(roster, times, options)?;
    times.check_pace()?;
    check_ids(roster, &options.keep, "`keep`")?;

    for trip in &options.under_way {
        let pickups: Vec<Assignment> = trip.assignments().collect();
        check_ids(roster, &pickups, "`under_way`")?;
        if trip.rep.index() >= roster.reps.len() {
            return Err(Error::UnknownId("`under_way`"));
        }
        let leaves = trip.leaves.since_midnight();
        limits::check_step("the time from midnight to a trip under way", leaves)?;
        Leg::new(trip.direct)?;
    }
    let is_past = |role, last: Option<usize>| last.is_some_and(|it| it >= roster.count(role));
    let last_rep = options.without_reps.last().map(|id| id.index());
    let last_customer = options.without_customers.last().map(|id| id.index());
    let last_station = options.without_stations.last().map(|id| id.index());
    if is_past(Role::Rep, last_rep)
        || is_past(Role::Customer, last_customer)
        || is_past(Role::Station, last_station)
    {
        return Err(Error::UnknownId("`without`"));
    }
    Ok(())
}

fn check_shapes(roster: &Roster, times: &TravelTimes, options: &Options) -> Result<(), Error> {
    let [reps, customers, stations, offices] = Role::ALL.map(|role| roster.count(role));
    if times.home_to_customer.shape() != (reps, customers) {
        return Err(Error::Shape("home_to_customer"));
    }
    if times.customer_to_station.shape() != (customers, stations) {
        return Err(Error::Shape("customer_to_station"));
    }
    if times.station_to_office.shape() != (stations, offices) {
        return Err(Error::Shape("station_to_office"));
    }
    if times.home_to_office.len() != reps {
        return Err(Error::Shape("home_to_office"));
    }
    let between = times.customer_to_customer.as_ref().map(|it| it.shape());
    if options.allows_second_pickups(roster) && between != Some((customers, customers)) {
        return Err(Error::Shape("customer_to_customer"));
    }
    Ok(())
}

pub(crate) fn check_ids(
    roster: &Roster,
    assignments: &[Assignment],
    what: &'static str,
) -> Result<(), Error> {
    for it in assignments {
        let station = it.station.map(StationId::index);
        if it.rep.index() >= roster.reps.len()
            || it.customer.index() >= roster.customers.len()
            || station.is_some_and(|station| station >= roster.stations.len())
        {
            return Err(Error::UnknownId(what));
        }
    }
    Ok(())
}
