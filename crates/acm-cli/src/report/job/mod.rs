//! What one rep is told, be it on a slip, in a message, on their phone or in their calendar.
//!
//! A job's steps hold nothing of any other rep, and nothing of this one's home.

pub(super) mod links;
mod notes;
mod step;

use acm_model::{Date, Point};

use self::notes::{Note, sort_notes};
use self::step::Step;
use super::caption::date_in_words;
use super::row::Row;
use crate::day::Day;
use crate::printable::printable;

pub(super) struct Job<'a> {
    pub(super) rep: &'a str,
    pub(super) steps: Vec<Step<'a>>,
    /// Opens the stops in a navigation app. `None` without a pickup, or without coordinates.
    pub(super) link: Option<String>,
    /// The notes that the steps leave out, for the dispatcher.
    pub(super) withheld: Vec<Withheld<'a>>,
    pickups: usize,
}

pub(super) struct Withheld<'a> {
    pub(super) name: &'a str,
    pub(super) notes: Vec<&'a Note>,
}

impl<'a> Job<'a> {
    pub(super) fn new(day: &Day, row: &Row<'a>) -> Self {
        let mut steps = steps(day, row);
        let mut parties = row.destinations();
        parties.insert(0, row.rep);

        let mut withheld = Vec::new();
        for (step, who) in steps.iter_mut().zip(parties) {
            let notes = sort_notes(who, day.slip_notes());
            step.notes = notes.shown;
            if !notes.withheld.is_empty() {
                withheld.push(Withheld {
                    name: who.name(),
                    notes: notes.withheld,
                });
            }
        }

        // A link that skipped a stop would lead past it.
        let stops: Option<Vec<Point>> = steps[1..].iter().map(|step| step.point).collect();
        let link = match stops {
            Some(stops) if row.has_pickup() => links::navigation(&stops),
            _ => None,
        };
        Self {
            rep: row.rep.name(),
            steps,
            link,
            withheld,
            pickups: row.collections.len(),
        }
    }

    pub(super) fn title(&self) -> &'static str {
        match self.pickups {
            0 => "No pickup",
            1 => "Pickup",
            _ => "Two pickups",
        }
    }

    /// The job as plain text, to be sent by chat or mail.
    pub(super) fn message(&self, date: Option<Date>) -> String {
        let mut heading = format!("{} for {}", self.title(), self.rep);
        if let Some(date) = date {
            heading.push_str(&format!(", {}", date_in_words(date)));
        }
        let mut message = printable(&heading).into_owned();
        if self.pickups == 0 {
            return message;
        }
        for step in &self.steps {
            message.extend(["\n", &printable(&step.in_one_line())]);
        }
        if let Some(link) = &self.link {
            message.extend(["\n", link]);
        }
        message
    }
}

/// One for the start, and one for each of [`Row::destinations`].
fn steps<'a>(day: &Day, row: &Row<'a>) -> Vec<Step<'a>> {
    let mut steps = vec![Step::leave(row)];
    for collection in &row.collections {
        let step = Step::at(collection.visit.begins, "Collect from", collection.customer);
        steps.push(step.with_terms(collection.visit, collection.terms));
    }
    if let Some(drop) = row.drop {
        let step = Step::at(drop.visit.begins, "Drop at", drop.station);
        steps.push(step.with_terms(drop.visit, drop.terms));
    }
    let mut arrival = Step::at(row.trip.arrives, "Arrive at", row.office);
    if let Some(due) = day.roster()[row.trip.rep].arrive_by {
        arrival.terms.push(format!("due by {due}"));
    }
    steps.push(arrival);
    steps
}
