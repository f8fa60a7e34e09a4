//! Reasons and violations in a dispatcher's words.

use acm_model::{
    CustomerId, Duration, Miss, Obstacle, Party, Reason, RepId, Roster, StationId, Unserved,
};

use crate::Violation;

/// A shortage among more customers or reps than this gives only their number.
const NAMED: usize = 10;

/// Says why a customer of `roster` is unserved, as in "no rep has the skill `van`".
pub fn describe_reason(roster: &Roster, unserved: &Unserved) -> String {
    let words = Words(roster);
    let tied = roster
        .customers
        .get(unserved.customer.index())
        .and_then(|customer| customer.rep);
    match &unserved.reason {
        Reason::NoReps => "no rep drives today".into(),
        Reason::NoStations => "there is no station to take the computer".into(),
        Reason::Unreachable => {
            "no route leads there from the home of any rep who drives today".into()
        }
        Reason::NoWayOn => "no route leads from there to any station that is open today".into(),
        Reason::Barred(Miss { rep, obstacles, .. }) if tied == Some(*rep) => {
            format!(
                "the customer's `rep` is {}, who {}",
                words.rep(*rep),
                words.obstacles(obstacles.iter())
            )
        }
        Reason::Barred(miss) => words.miss(miss),
        Reason::Shortage {
            customers,
            reps,
            nearest,
        } => {
            let mut text = words.shortage(unserved.customer, customers, reps);
            if let Some(miss) = nearest
                .as_ref()
                .filter(|miss| !miss.obstacles.contains(&Obstacle::NoRoute))
            {
                text += &format!(
                    "; of the free reps, {}",
                    words.closest(miss.rep, miss.obstacles.iter())
                );
            }
            text
        }
        Reason::NotDriven => "the pickup that the plan gives them cannot take place".into(),
        _ => "the plan gives them no rep".into(),
    }
}

/// Says which rule a plan for `roster` breaks, as in "Ana, sent to Rossi, lacks the skill `van`".
pub fn describe_violation(roster: &Roster, violation: &Violation) -> String {
    let words = Words(roster);
    match violation {
        Violation::Barred(rep, customer, obstacle) => {
            format!(
                "{}, sent to {}, {}",
                words.rep(*rep),
                words.customer(*customer),
                words.obstacle(obstacle)
            )
        }
        Violation::ServedTwice(customer, reps) => {
            let visits = reps.chunk_by(|a, b| a == b).map(|same| match same.len() {
                1 => words.rep(same[0]),
                count => format!("{} ({count} times)", words.rep(same[0])),
            });
            format!(
                "{} is served more than once: by {}",
                words.customer(*customer),
                list(visits)
            )
        }
        Violation::TwoCustomers(rep, customers) => {
            format!(
                "{} has more than one customer: {}",
                words.rep(*rep),
                words.customers(customers)
            )
        }
        Violation::CustomerAbsent(customer) => {
            format!(
                "{} is left out today, but has a rep",
                words.customer(*customer)
            )
        }
        Violation::TooFew {
            priority,
            served,
            possible,
        } => {
            let ranked = roster
                .customers
                .iter()
                .any(|customer| customer.priority != *priority);
            let which = if ranked {
                format!(" of priority {priority}")
            } else {
                String::new()
            };
            format!("too few customers{which} are served: {served}, where {possible} can be")
        }
    }
}

struct Words<'a>(&'a Roster);

impl Words<'_> {
    fn rep(&self, id: RepId) -> String {
        name("rep", self.0.reps.get(id.index()).map(|it| &it.party))
    }

    fn customer(&self, id: CustomerId) -> String {
        name(
            "customer",
            self.0.customers.get(id.index()).map(|it| &it.party),
        )
    }

    fn station(&self, id: StationId) -> String {
        name(
            "station",
            self.0.stations.get(id.index()).map(|it| &it.party),
        )
    }

    fn reps(&self, ids: &[RepId]) -> String {
        list(ids.iter().map(|&id| self.rep(id)))
    }

    fn customers(&self, ids: &[CustomerId]) -> String {
        list(ids.iter().map(|&id| self.customer(id)))
    }

    fn shortage(&self, unserved: CustomerId, customers: &[CustomerId], reps: &[RepId]) -> String {
        let these = match customers.len() {
            count @ ..=NAMED => format!("these {count} customers ({})", self.customers(customers)),
            count => format!("{count} customers, this one among them,"),
        };
        let those = match reps.len() {
            1 => self.reps(reps),
            count @ ..=NAMED => format!("these {count} reps ({})", self.reps(reps)),
            count => format!("the same {count} reps"),
        };
        let priority = |id: CustomerId| self.0.customers.get(id.index()).map(|it| it.priority);
        let outranked = customers
            .iter()
            .any(|&rival| priority(rival) > priority(unserved));
        let order = if outranked {
            ", and a higher priority goes first"
        } else {
            ""
        };
        format!("{these} can only be served by {those}{order}")
    }

    /// What holds for every rep comes first, and then what else bars this one.
    fn miss(&self, miss: &Miss) -> String {
        let general = |obstacle: &Obstacle| match obstacle {
            Obstacle::NobodyHas(skill)
                if self.0.reps.iter().any(|rep| rep.skills.contains(skill)) =>
            {
                Some(format!("no rep who drives today has the skill `{skill}`"))
            }
            Obstacle::NobodyHas(skill) => Some(format!("no rep has the skill `{skill}`")),
            Obstacle::StationAbsent(id) => Some(format!(
                "the computer would have to go to {}, which is left out today",
                self.station(*id)
            )),
            _ => None,
        };
        let own = Vec::from_iter(
            miss.obstacles
                .iter()
                .filter(|obstacle| general(obstacle).is_none()),
        );
        let own = (!own.is_empty()).then(|| self.closest(miss.rep, own.into_iter()));
        Vec::from_iter(miss.obstacles.iter().filter_map(general).chain(own)).join("; ")
    }

    fn closest<'a>(&self, rep: RepId, obstacles: impl Iterator<Item = &'a Obstacle>) -> String {
        format!(
            "{} comes closest, but {}",
            self.rep(rep),
            self.obstacles(obstacles)
        )
    }

    /// The obstacles of a miss, which goes by a wrong station only for lack of another route.
    fn obstacles<'a>(&self, obstacles: impl Iterator<Item = &'a Obstacle>) -> String {
        list(obstacles.map(|obstacle| match obstacle {
            Obstacle::WrongStation(id) => {
                format!(
                    "has a route by {} and none by the customer's `station`",
                    self.station(*id)
                )
            }
            _ => self.obstacle(obstacle),
        }))
    }

    /// The rest of a sentence about the rep.
    fn obstacle(&self, obstacle: &Obstacle) -> String {
        match obstacle {
            Obstacle::RepAbsent => "is left out today".into(),
            Obstacle::StationAbsent(id) => {
                format!("would go by {}, which is left out today", self.station(*id))
            }
            Obstacle::Stranded => "has no route from home to the office".into(),
            Obstacle::Lacks(skill) | Obstacle::NobodyHas(skill) => {
                format!("lacks the skill `{skill}`")
            }
            Obstacle::TiedTo(other) => {
                format!("is not the customer's `rep` ({})", self.rep(*other))
            }
            Obstacle::Avoided => "is in the customer's `avoid`".into(),
            Obstacle::WrongStation(id) => {
                format!(
                    "would go by {}, which the customer's `station` rules out",
                    self.station(*id)
                )
            }
            Obstacle::LateAtCustomer(by) => format!(
                "would come {} after the customer's `latest`",
                rounded_up(*by)
            ),
            Obstacle::LateAtStation(id, by) => {
                format!(
                    "would come {} after the `latest` of {}",
                    rounded_up(*by),
                    self.station(*id)
                )
            }
            Obstacle::OverDetour(by) => {
                format!("would be {} over their `max_detour`", rounded_up(*by))
            }
            Obstacle::LateAtOffice(by) => {
                format!("would arrive {} after their `arrive_by`", rounded_up(*by))
            }
            _ => "has no route by the customer and a station to the office".into(),
        }
    }
}

/// To what a [`Duration`] prints, so that easing a rule by the amount that is shown is enough.
fn rounded_up(miss: Duration) -> Duration {
    match miss.tenths() {
        ..600 => miss,
        tenths => Duration::from_tenths(tenths.saturating_add(59) / 60 * 60),
    }
}

/// A bare number would not say whom it means.
fn name(role: &str, party: Option<&Party>) -> String {
    match party {
        Some(Party { name, .. }) if name.bytes().all(|byte| byte.is_ascii_digit()) => {
            format!("{role} {name}")
        }
        Some(party) => party.name.clone(),
        None => format!("an unknown {role}"),
    }
}

/// `a`, `a and b`, `a, b and c`.
fn list(items: impl Iterator<Item = String>) -> String {
    match &Vec::from_iter(items)[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        short => short.concat(),
    }
}
