//! One line of a job: leaving, collecting, dropping or arriving.

use acm_model::{Clock, Place, Point, Role, Stop, Visit};

use super::links;
use super::notes::Note;
use crate::report::row::Row;
use crate::report::who::Who;

pub(crate) struct Step<'a> {
    pub(crate) role: Role,
    pub(crate) time: Clock,
    pub(crate) action: &'static str,
    /// `None` at the start, which has no place and no notes either.
    pub(crate) name: Option<&'a str>,
    /// The address, or else the coordinates.
    pub(crate) place: Option<String>,
    pub(crate) point: Option<Point>,
    pub(crate) is_approximate: bool,
    /// Any wait, stay or deadline.
    pub(crate) terms: Vec<String>,
    pub(crate) notes: Vec<&'a Note>,
}

impl<'a> Step<'a> {
    pub(super) fn leave(row: &Row) -> Self {
        let mut terms = Vec::new();
        if row.is_under_way {
            terms.push("under way".into());
        }
        if let Some(later) = row.trip.could_leave {
            terms.push(format!("or leave at {later}, and wait less"));
        }
        Self {
            role: row.origin().role(),
            time: row.trip.leaves,
            action: if row.is_from_office {
                "Leave the office"
            } else {
                "Leave home"
            },
            name: None,
            place: None,
            point: None,
            is_approximate: false,
            terms,
            notes: Vec::new(),
        }
    }

    /// With no terms and no notes yet.
    pub(super) fn at(time: Clock, action: &'static str, who: Who<'a>) -> Self {
        let place = match &who.party.place {
            Some(Place::Address(address)) => Some(address.clone()),
            Some(Place::Point(point)) => Some(format!("{:.5}, {:.5}", point.lat(), point.lon())),
            _ => None,
        };
        Self {
            role: who.role(),
            time,
            action,
            name: Some(who.name()),
            place,
            point: who.point(),
            is_approximate: who.is_approximate(),
            terms: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub(super) fn with_terms(mut self, visit: Visit, stop: Stop) -> Self {
        if visit.arrives.whole_minutes() < visit.begins.whole_minutes() {
            self.terms.push(format!("wait from {}", visit.arrives));
        }
        if visit.ends > visit.begins {
            self.terms.push(format!("drive on at {}", visit.ends));
        }
        if let Some(latest) = stop.latest {
            self.terms.push(format!("no later than {latest}"));
        }
        self
    }

    /// The place, and then the terms.
    pub(crate) fn details(&self) -> Vec<&str> {
        let details = self.place.iter().chain(&self.terms);
        details.map(String::as_str).collect()
    }

    pub(crate) fn phone_numbers(&self) -> Vec<String> {
        let mut numbers = Vec::new();
        for (header, value) in &self.notes {
            numbers.extend(links::phone_numbers(header, value));
        }
        numbers
    }

    /// The step as a line of a message.
    pub(super) fn in_one_line(&self) -> String {
        let mut line = format!("{} {}", self.time, self.action);
        if let Some(name) = self.name {
            line.extend([" ", name]);
        }
        if let Some(place) = &self.place {
            line.extend([", ", place]);
        }
        let mut remarks = self.terms.clone();
        if self.is_approximate {
            remarks.push("approximate place".into());
        }
        for (header, value) in &self.notes {
            remarks.push(format!("{header}: {value}"));
        }
        if !remarks.is_empty() {
            line.push_str(&format!(" ({})", remarks.join("; ")));
        }
        line
    }
}
