//! The rules that ways and nodes have in common: who may pass, and how large a vehicle.

use super::profile::{self, Measure};
use super::signs::Signs;
use super::{hours, units};
use crate::osm::element::Tags;
use crate::streets::conditional::{Clause, Condition, Conditional};
use crate::streets::schedule::Effect;
use crate::streets::street::Access;
use crate::streets::timed::{DirectionRules, USUAL_TIME};

/// All that a driver must obey in one direction, so that the strictest counts.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(in crate::osm) struct Admission {
    always: Access,
    timed: Vec<Conditional<Access>>,
}

impl Admission {
    pub(super) fn obey(&mut self, rule: Conditional<Access>) {
        if rule.values().all(|value| value == rule.otherwise) {
            self.obey_always(rule.otherwise);
        } else if self.always != Access::Closed {
            self.timed.push(rule);
        }
    }

    pub(in crate::osm) fn obey_always(&mut self, access: Access) {
        self.always = self.always.max(access);
        if self.always == Access::Closed {
            self.timed.clear();
        }
    }

    /// Obeys each limit of size and weight.
    pub(super) fn obey_limits(&mut self, signs: &Signs, direction: usize) {
        for &(subject, car) in profile::LIMITS {
            if signs.mention(subject) {
                let meaning = |value: &str| Some(fit(value, car));
                self.obey(signs.read(subject, direction, meaning, Access::Open));
            }
        }
    }

    /// Obeys the `opening_hours` of a road or a gate. Those of a market on it are not its own.
    pub(super) fn obey_opening_hours(&mut self, tags: Tags) {
        let text = tags
            .get("opening_hours")
            .filter(|_| tags.get("amenity").is_none());
        if let Some(schedule) = text.and_then(hours::schedule)
            && schedule
                .entries
                .iter()
                .any(|it| it.effect != Effect::Remove)
        {
            let condition = Condition {
                schedules: vec![schedule],
                only_visitors: false,
            };
            let value = Access::Open;
            self.obey(Conditional {
                clauses: vec![Clause { value, condition }],
                otherwise: Access::Closed,
            });
        }
    }

    /// What holds whatever the time. Timed rules can only be stricter.
    pub(in crate::osm) fn at_best(&self) -> Access {
        self.always
    }

    pub(in crate::osm) fn is_timed(&self) -> bool {
        !self.timed.is_empty()
    }

    /// As a map keeps them. Without a `time`, it is always the usual one.
    pub(in crate::osm) fn rules(&self, time: Option<Conditional<u32>>) -> DirectionRules {
        DirectionRules {
            signs: [&self.timed[..], &[Conditional::always(self.always)]].concat(),
            time: time.unwrap_or(Conditional::always(USUAL_TIME)),
        }
    }
}

/// What `access`, `motorcar` and the like say; `unsigned` where they say nothing.
pub(super) fn signed(
    tags: Tags,
    signs: &Signs,
    direction: usize,
    unsigned: Access,
) -> Conditional<Access> {
    let mut rule = signs.read("access", direction, meaning, unsigned);
    // The older tags give the hours in which a restriction holds.
    if rule.otherwise > unsigned
        && let Some(condition) = hours::of_older_tags(tags)
    {
        let value = std::mem::replace(&mut rule.otherwise, unsigned);
        rule.clauses.push(Clause { value, condition });
    }
    rule
}

/// Of a list of values, the most permissive counts.
pub(super) fn meaning(list: &str) -> Option<Access> {
    let values = list.split([';', ',']).map(str::trim);
    let meanings = values.filter(|value| !value.is_empty()).map(|value| {
        let is_among = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(value));
        if is_among(profile::OPEN) {
            Access::Open
        } else if is_among(profile::CLOSED) {
            Access::Closed
        } else {
            Access::Private
        }
    });
    meanings.min()
}

/// Whether the car keeps within a limit. One that is no number, such as `none`, stops nobody.
pub(super) fn fit(limit: &str, car: Measure) -> Access {
    let room = |text: &str| units::amount(text, car.units).filter(|&room| room > 0.0);
    match units::least(limit, room) {
        Some(room) if room < car.amount => Access::Closed,
        _ => Access::Open,
    }
}
