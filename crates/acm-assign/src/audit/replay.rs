//! Drives a plan line by line, and notes each rule that it breaks.

use std::collections::{BTreeMap, BTreeSet};

use acm_model::{Assignment, CustomerId, Plan, Reason, RepId, Role, StationId, Trip, Unserved};

use crate::morning::{Morning, name_order};
use crate::timing::Errand;
use crate::violation::Violation;

/// The lines by their reps' names, with those of the trips under way as they really are. Only the
/// order of a rep who carries two has a meaning; the others' lines go by name.
pub(super) fn in_driving_order(morning: &Morning, assignments: &[Assignment]) -> Vec<Assignment> {
    let roster = morning.roster;
    let begun = morning.under_way.values().flat_map(|it| it.assignments());
    let mut lines: Vec<Assignment> = begun.collect();
    lines.extend(assignments.iter().filter(|line| !has_begun(morning, line)));
    lines.sort_by_key(|line| {
        let customer = name_order(&roster[line.customer].party.name);
        let station = line.station.map(|it| name_order(&roster[it].party.name));
        let within_trip = (morning.carries(line.rep) < 2).then_some((customer, station));
        (
            name_order(&roster[line.rep].party.name),
            line.rep,
            within_trip,
        )
    });
    lines
}

fn has_begun(morning: &Morning, line: &Assignment) -> bool {
    let trip = morning.under_way.get(&line.rep);
    trip.is_some_and(|trip| trip.pickups().any(|it| it.customer == line.customer))
}

pub(super) struct Replay {
    pub(super) plan: Plan,
    pub(super) violations: Vec<Violation>,
}

/// One trip that the lines ask for.
struct Request {
    rep: RepId,
    errand: Errand,
    station: Option<StationId>,
    /// Whether it is the rep's first. Any further one is judged, but not driven.
    is_driven: bool,
}

impl Replay {
    /// `lines` come from [`in_driving_order`].
    pub(super) fn new(morning: &Morning, lines: &[Assignment]) -> Self {
        let mut violations = repeats(morning, lines);
        let mut requests = Vec::new();
        for own_lines in lines.chunk_by(|a, b| a.rep == b.rep) {
            requests.extend(requests_of(morning, own_lines, &mut violations));
        }
        choose_stations_with_room(morning, &mut requests);

        let mut driven: BTreeMap<RepId, Trip> = BTreeMap::new();
        let mut seen = BTreeSet::new();
        for request in requests {
            let attempt = morning.attempt(request.rep, request.errand, request.station);
            for it in attempt.breaches {
                violations.push(Violation::Barred(request.rep, it.customer, it.obstacle));
            }
            for customer in request.errand.customers() {
                let is_absent = !morning.options.is_present(Role::Customer, customer.index());
                if seen.insert(customer) && is_absent {
                    violations.push(Violation::CustomerAbsent(customer));
                }
            }
            if let Some(trip) = attempt.trip.filter(|_| request.is_driven) {
                driven.insert(request.rep, trip);
            }
        }

        let mut trips = Vec::new();
        for driver in &morning.drivers {
            let trip = driven.remove(&driver.rep);
            trips.push(trip.unwrap_or_else(|| morning.unchanged_trip(driver)));
        }
        violations.extend(overfull_stations(morning, &trips));
        let mut plan = morning.plan_of(trips);
        plan.unserved = unserved(morning, &plan, &seen);
        Self { plan, violations }
    }
}

/// The trips that one rep's lines ask for. A line that stands twice asks once.
fn requests_of(
    morning: &Morning,
    own_lines: &[Assignment],
    violations: &mut Vec<Violation>,
) -> Vec<Request> {
    let rep = own_lines[0].rep;
    let mut requests: Vec<Request> = Vec::new();
    for (position, line) in own_lines.iter().enumerate() {
        if has_begun(morning, line) || own_lines[..position].contains(line) {
            continue;
        }
        if let Some(first) = requests.first_mut()
            && morning.carries(rep) > 1
            && first.errand.second.is_none()
            && first.errand.first != line.customer
        {
            first.errand.second = Some(line.customer);
            if let (Some(one), Some(other)) = (first.station, line.station)
                && one != other
            {
                violations.push(Violation::TwoStations(rep, [one, other]));
            }
            first.station = first.station.or(line.station);
            continue;
        }
        requests.push(Request {
            rep,
            errand: Errand::single(line.customer),
            station: line.station,
            is_driven: requests.is_empty() && !morning.under_way.contains_key(&rep),
        });
    }
    requests
}

/// A trip that names no station takes the best that still has room and breaks no rule. Trips that
/// do name one come first, and the others follow in their order.
fn choose_stations_with_room(morning: &Morning, requests: &mut [Request]) {
    if morning.room.iter().all(Option::is_none) {
        return;
    }
    let mut loads = morning.loads(morning.under_way.values().copied());
    for request in requests.iter().filter(|it| it.is_driven) {
        if let Some(station) = request.station {
            loads[station.index()] += request.errand.load();
        }
    }
    for request in requests.iter_mut() {
        let driver = morning.driver(request.rep);
        let (Some(driver), None, true) = (driver, request.station, request.is_driven) else {
            continue;
        };
        let stations = morning.stations_with_room(request.errand, &loads);
        let endings = morning.useful_endings(request.errand, &stations, driver.office);
        if let Some((outcome, station)) = morning.best_outcome(&driver, request.errand, &endings)
            && outcome.is_in_time()
        {
            request.station = Some(station);
            loads[station.index()] += request.errand.load();
        }
    }
}

/// A station that is full from the start is named with each trip that goes there, and not here.
fn overfull_stations(morning: &Morning, trips: &[Trip]) -> Vec<Violation> {
    let loads = morning.loads(trips);
    let mut violations = Vec::new();
    for &station in &morning.stations {
        let load = loads[station.index()];
        if let Some(capacity) = morning.roster[station].capacity
            && !morning.holds(station, load)
        {
            violations.push(Violation::OverCapacity {
                station,
                load,
                capacity,
            });
        }
    }
    violations
}

fn unserved(morning: &Morning, plan: &Plan, listed: &BTreeSet<CustomerId>) -> Vec<Unserved> {
    let served: BTreeSet<CustomerId> = plan.assignments().iter().map(|it| it.customer).collect();
    let mut unserved = Vec::new();
    for &customer in morning.customers.iter().filter(|it| !served.contains(it)) {
        let reason = if listed.contains(&customer) {
            Reason::NotDriven
        } else {
            Reason::NotListed
        };
        unserved.push(Unserved::new(customer, reason));
    }
    unserved.sort_by_key(|it| name_order(&morning.roster[it.customer].party.name));
    unserved
}

/// Customers who have more than one rep, and reps who have too many customers.
fn repeats(morning: &Morning, lines: &[Assignment]) -> Vec<Violation> {
    let mut reps_of = BTreeMap::<CustomerId, Vec<RepId>>::new();
    let mut customers_of = BTreeMap::<RepId, Vec<CustomerId>>::new();
    for line in lines {
        reps_of.entry(line.customer).or_default().push(line.rep);
        // A line that stands twice serves its customer twice, but gives its rep no second one.
        let customers = customers_of.entry(line.rep).or_default();
        if !customers.contains(&line.customer) && !has_begun(morning, line) {
            customers.push(line.customer);
        }
    }
    let mut violations = Vec::new();
    for line in lines {
        if let Some(reps) = reps_of.remove(&line.customer)
            && reps.len() > 1
        {
            violations.push(Violation::ServedTwice(line.customer, reps));
        }
        let customers = customers_of.remove(&line.rep).unwrap_or_default();
        match (morning.carries(line.rep), customers.len()) {
            (0 | 1, 2..) => violations.push(Violation::TwoCustomers(line.rep, customers)),
            (2, 3..) => violations.push(Violation::ThreeCustomers(line.rep, customers)),
            _ => {}
        }
    }
    violations
}
