//! One trip, with its ids turned into parties.

use acm_model::{Duration, Stop, Trip, Visit};

use super::who::Who;
use crate::day::Day;

pub(super) struct Row<'a> {
    pub(super) trip: &'a Trip,
    pub(super) rep: Who<'a>,
    /// None, one or two, in the order driven.
    pub(super) collections: Vec<Collection<'a>>,
    /// `None` without a pickup.
    pub(super) drop: Option<DropOff<'a>>,
    pub(super) office: Who<'a>,
    /// The rep sets out from the office, and comes back to it.
    pub(super) is_from_office: bool,
    /// The trip had begun when the plan was made.
    pub(super) is_under_way: bool,
}

/// The stop at a customer.
pub(super) struct Collection<'a> {
    pub(super) customer: Who<'a>,
    pub(super) visit: Visit,
    pub(super) terms: Stop,
    pub(super) backup: Option<Backup<'a>>,
}

#[derive(Clone, Copy)]
pub(super) struct Backup<'a> {
    pub(super) rep: &'a str,
    pub(super) extra: Duration,
}

/// The stop at the station.
#[derive(Clone, Copy)]
pub(super) struct DropOff<'a> {
    pub(super) station: Who<'a>,
    pub(super) visit: Visit,
    pub(super) terms: Stop,
}

impl<'a> Row<'a> {
    pub(super) fn new(day: &'a Day, trip: &'a Trip) -> Self {
        let roster = day.roster();
        let mut collections = Vec::new();
        for pickup in trip.pickups() {
            collections.push(Collection {
                customer: Who::customer(day, pickup.customer),
                visit: pickup.collect,
                terms: roster[pickup.customer].stop,
                backup: pickup.backup.map(|backup| Backup {
                    rep: &roster[backup.rep].party.name,
                    extra: backup.extra,
                }),
            });
        }
        let drop = trip.pickup.as_ref().map(|pickup| DropOff {
            station: Who::station(day, pickup.station),
            visit: pickup.drop,
            terms: roster[pickup.station].stop,
        });
        Self {
            trip,
            rep: Who::rep(day, trip.rep),
            collections,
            drop,
            office: Who::office(day, roster[trip.rep].office),
            is_from_office: day.starts_at_office(trip),
            is_under_way: day.is_under_way(trip.rep),
        }
    }

    pub(super) fn has_pickup(&self) -> bool {
        self.drop.is_some()
    }

    /// Where the trip begins: the rep's home, or their office.
    pub(super) fn origin(&self) -> Who<'a> {
        if self.is_from_office {
            self.office
        } else {
            self.rep
        }
    }

    /// The origin as JSON and tables name it.
    pub(super) fn start(&self) -> &'static str {
        if self.is_from_office {
            "office"
        } else {
            "home"
        }
    }

    /// Where the rep drives to: any customers and station, and then the office.
    pub(super) fn destinations(&self) -> Vec<Who<'a>> {
        let mut places: Vec<Who> = self.collections.iter().map(|it| it.customer).collect();
        places.extend(self.drop.map(|drop| drop.station));
        places.push(self.office);
        places
    }

    /// What is special about the trip, in a few words.
    pub(super) fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if self.is_under_way {
            remarks.push("under way".to_owned());
        }
        if self.is_from_office {
            let whence = if self.has_pickup() { "from" } else { "at" };
            remarks.push(format!("{whence} the office"));
        }
        if let Some(later) = self.trip.could_leave {
            remarks.push(format!("can leave at {later} instead"));
        }
        remarks
    }
}
