//! Reasons and violations in a dispatcher's words.

use acm_model::{CustomerId, Miss, Obstacle, Party, Reason, RepId, Roster, StationId, Unserved};

use crate::Violation;

/// A list longer than this ends with a count.
const NAMED: usize = 12;

/// Says why a customer is unserved, as in "Ana comes closest, 4 minutes over their max_detour".
///
/// # Panics
/// If the plan was made for another roster.
pub fn describe_reason(roster: &Roster, unserved: &Unserved) -> String {
    let words = Words(roster);
    match &unserved.reason {
        Reason::NoReps => "no rep drives today".into(),
        Reason::NoStations => "there is no station to take the computer".into(),
        Reason::Unreachable => "no route leads there from the home of any rep who drives today".into(),
        Reason::NoWayOn => "no route leads from there to any station".into(),
        Reason::Barred(miss) if roster[unserved.customer].rep == Some(miss.rep) => {
            format!("only {} may come (`rep`): {}", words.rep(miss.rep), words.obstacles(miss.rep, &miss.obstacles))
        }
        Reason::Barred(miss) => words.miss(miss, "comes closest"),
        Reason::Shortage { customers, reps, nearest } => {
            let those = if reps.len() == 1 { "1 rep".into() } else { format!("these {} reps", reps.len()) };
            let mut text = format!(
                "these {} customers ({}) can only be served by {those} ({})",
                customers.len(),
                list(customers, |id| words.customer(id)),
                list(reps, |id| words.rep(id)),
            );
            if customers.iter().any(|&rival| roster[rival].priority > roster[unserved.customer].priority) {
                text += ", and a higher priority goes first";
            }
            let reachable = nearest.iter().filter(|miss| !miss.obstacles.contains(&Obstacle::NoRoute));
            reachable.fold(text, |text, miss| format!("{text}; {}", words.miss(miss, "is the closest free rep")))
        }
        _ => "the plan gives them no rep".into(),
    }
}

/// Says which rule a plan breaks.
///
/// # Panics
/// If the plan was checked against another roster.
pub fn describe_violation(roster: &Roster, violation: &Violation) -> String {
    let words = Words(roster);
    match violation {
        Violation::Barred(rep, customer, obstacle) => {
            format!(
                "{} cannot serve {}: {}",
                words.rep(*rep),
                words.customer(*customer),
                words.obstacle(*rep, obstacle)
            )
        }
        Violation::ServedTwice(customer, reps) => {
            format!("{} is served more than once: by {}", words.customer(*customer), list(reps, |id| words.rep(id)))
        }
        Violation::TwoCustomers(rep, customers) => {
            format!("{} has more than one customer: {}", words.rep(*rep), list(customers, |id| words.customer(id)))
        }
        Violation::CustomerAbsent(customer) => {
            format!("{} is left out today, but has a rep", words.customer(*customer))
        }
        Violation::TooFew { priority, served, possible } => {
            let ranked = roster.customers.iter().any(|customer| customer.priority != *priority);
            let which = if ranked { format!(" of priority {priority}") } else { String::new() };
            format!("too few customers{which} are served: {served}, where {possible} can be")
        }
    }
}

struct Words<'a>(&'a Roster);

impl Words<'_> {
    fn rep(&self, id: RepId) -> String {
        name("rep", &self.0[id].party)
    }

    fn customer(&self, id: CustomerId) -> String {
        name("customer", &self.0[id].party)
    }

    fn station(&self, id: StationId) -> String {
        name("station", &self.0[id].party)
    }

    /// What holds for every rep comes first, and then what else bars this one.
    fn miss(&self, miss: &Miss, how_close: &str) -> String {
        let for_all = |it: &Obstacle| matches!(it, Obstacle::NobodyHas(_) | Obstacle::StationAbsent(_));
        let (general, own): (Vec<_>, Vec<_>) = miss.obstacles.iter().cloned().partition(for_all);
        let general = (!general.is_empty()).then(|| self.obstacles(miss.rep, &general));
        let own = (!own.is_empty())
            .then(|| format!("{} {how_close}, {}", self.rep(miss.rep), self.obstacles(miss.rep, &own)));
        Vec::from_iter(general.into_iter().chain(own)).join("; ")
    }

    fn obstacles(&self, rep: RepId, obstacles: &[Obstacle]) -> String {
        Vec::from_iter(obstacles.iter().map(|obstacle| self.obstacle(rep, obstacle))).join(", and ")
    }

    fn obstacle(&self, rep: RepId, obstacle: &Obstacle) -> String {
        let rep = self.rep(rep);
        match obstacle {
            Obstacle::RepAbsent => format!("{rep} is left out today"),
            Obstacle::StationAbsent(station) => format!("{} is left out today", self.station(*station)),
            Obstacle::Stranded => format!("{rep} has no route from home to the office"),
            Obstacle::Lacks(skill) => format!("without the skill `{skill}`"),
            Obstacle::NobodyHas(skill) => format!("no rep has the skill `{skill}`"),
            Obstacle::TiedTo(other) => format!("the customer's `rep` allows only {}", self.rep(*other)),
            Obstacle::Avoided => "named in the customer's `avoid`".into(),
            Obstacle::WrongStation(station) => {
                format!("by {}, which the customer's `station` rules out", self.station(*station))
            }
            Obstacle::LateAtCustomer(by) => format!("{by} after the customer's latest"),
            Obstacle::LateAtStation(station, by) => format!("{by} after the latest of {}", self.station(*station)),
            Obstacle::OverDetour(by) => format!("{by} over their max_detour"),
            Obstacle::LateAtOffice(by) => format!("{by} after their arrive_by"),
            _ => "with no route by the customer and a station to the office".into(),
        }
    }
}

/// A bare number would not say whom it means.
fn name(role: &str, party: &Party) -> String {
    if party.name.bytes().all(|byte| byte.is_ascii_digit()) {
        format!("{role} {}", party.name)
    } else {
        party.name.clone()
    }
}

fn list<Id: Copy>(ids: &[Id], name: impl Fn(Id) -> String) -> String {
    let names = Vec::from_iter(ids.iter().take(NAMED).map(|&id| name(id))).join(", ");
    if ids.len() > NAMED { format!("{names} and {} more", ids.len() - NAMED) } else { names }
}
