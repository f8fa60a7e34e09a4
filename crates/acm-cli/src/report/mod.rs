//! A plan with its ids turned into names and its reasons into words, and the formats that show it.

mod csv;
mod geojson;
pub(crate) mod json;
mod page;
mod summary;
mod table;
pub(crate) mod text;
mod workbook;

use std::cell::OnceCell;

use acm_assign::Change;
use acm_model::{
    Assignment, CustomerId, Duration, OfficeId, Party, Pickup, Plan, Point, RepId, StationId, Trip,
};
use anyhow::Result;

use self::summary::Summary;
use crate::args::Format;
use crate::city::{City, Drive};
use crate::morning::{Morning, cite};
use crate::placement::Placement;

pub(crate) struct Report<'a> {
    morning: &'a Morning,
    plan: &'a Plan,
    pub(crate) rows: Vec<Row<'a>>,
    unserved: Vec<(Who<'a>, String)>,
    /// The reps who cannot drive.
    left_out: Vec<(Who<'a>, String)>,
    /// `None` unless there is another plan to compare with.
    changes: Option<Vec<Change>>,
    pub(crate) warnings: Vec<String>,
    drives: OnceCell<Vec<Drive>>,
}

/// One trip.
pub(crate) struct Row<'a> {
    pub(crate) trip: &'a Trip,
    pub(crate) rep: Who<'a>,
    pub(crate) pickup: Option<RowPickup<'a>>,
    office: Who<'a>,
}

pub(crate) struct RowPickup<'a> {
    pub(crate) customer: Who<'a>,
    pub(crate) station: Who<'a>,
    times: &'a Pickup,
    backup: Option<(&'a str, Duration)>,
}

/// A party, in its role and on the map.
#[derive(Clone, Copy)]
pub(crate) struct Who<'a> {
    role: &'static str,
    party: &'a Party,
    placement: Option<&'a Placement>,
}

impl<'a> Who<'a> {
    pub(crate) fn name(&self) -> &'a str {
        &self.party.name
    }

    /// What tells it from every other party.
    fn key(&self) -> (&'static str, &'a str) {
        (self.role, self.name())
    }

    fn point(&self) -> Option<Point> {
        self.placement?.point
    }

    fn approximate(&self) -> bool {
        self.placement.is_some_and(|it| it.approximate)
    }

    fn unplaced(&self) -> Option<&'a str> {
        Some(&self.placement?.position.as_ref().err()?.cause)
    }
}

impl<'a> Row<'a> {
    /// Home, any customer and station, and the office.
    fn calls(&self) -> impl Iterator<Item = Who<'a>> {
        let stops = self.pickup.iter().flat_map(|it| [it.customer, it.station]);
        [self.rep].into_iter().chain(stops).chain([self.office])
    }

    /// The roles whose places are estimates.
    fn approximate(&self) -> Vec<&'static str> {
        self.calls()
            .filter(Who::approximate)
            .map(|who| who.role)
            .collect()
    }
}

impl Morning {
    /// `list` is the role's position in [`acm_routing::Places::lists`].
    fn who<'a>(&'a self, list: usize, at: usize, party: &'a Party) -> Who<'a> {
        let placement = self
            .city
            .as_ref()
            .map(|city| &city.places.lists()[list][at]);
        Who {
            role: ["rep", "customer", "station", "office"][list],
            party,
            placement,
        }
    }

    fn rep(&self, id: RepId) -> Who<'_> {
        self.who(0, id.index(), &self.roster[id].party)
    }

    fn customer(&self, id: CustomerId) -> Who<'_> {
        self.who(1, id.index(), &self.roster[id].party)
    }

    fn station(&self, id: StationId) -> Who<'_> {
        self.who(2, id.index(), &self.roster[id].party)
    }

    fn office(&self, id: OfficeId) -> Who<'_> {
        self.who(3, id.index(), &self.roster[id].party)
    }

    fn row<'a>(&'a self, trip: &'a Trip) -> Row<'a> {
        let pickup = trip.pickup.as_ref().map(|times| RowPickup {
            customer: self.customer(times.customer),
            station: self.station(times.station),
            times,
            backup: times.backup.map(|it| (self.rep(it.rep).name(), it.extra)),
        });
        Row {
            trip,
            rep: self.rep(trip.rep),
            pickup,
            office: self.office(self.roster[trip.rep].office),
        }
    }

    fn why_left_out(&self, rep: RepId) -> String {
        let office = self.office(self.roster[rep].office);
        match (self.rep(rep).unplaced(), office.unplaced()) {
            (Some(cause), _) => format!("their home is on no road: {cause}"),
            (_, Some(cause)) => format!("their office, {}, is on no road: {cause}", office.name()),
            _ => format!(
                "no route leads from their home to their office, {}",
                office.name()
            ),
        }
    }

    /// A direct commute is never barred.
    fn late_anyway(&self, trip: &Trip) -> Option<String> {
        let rep = &self.roster[trip.rep];
        let due = rep
            .arrive_by
            .filter(|&due| trip.pickup.is_none() && trip.arrives > due)?;
        Some(format!(
            "{} arrives at {} even without a pickup, after their arrive_by of {due}",
            cite(&rep.party),
            trip.arrives
        ))
    }
}

impl<'a> Report<'a> {
    pub(crate) fn new(morning: &'a Morning, plan: &'a Plan, changes: Option<Vec<Change>>) -> Self {
        let unserved = plan.unserved.iter().map(|it| {
            let who = morning.customer(it.customer);
            (
                who,
                who.unplaced().map_or_else(
                    || acm_assign::describe_reason(&morning.roster, it),
                    str::to_owned,
                ),
            )
        });
        let left_out = Vec::from_iter(
            plan.stranded
                .iter()
                .map(|&rep| (morning.rep(rep), morning.why_left_out(rep))),
        );
        let mut warnings = morning.warnings.clone();
        let unplaced = plan
            .unserved
            .iter()
            .map(|it| morning.customer(it.customer))
            .filter_map(|who| Some((who, who.unplaced()?)));
        warnings.extend(
            unplaced.map(|(who, cause)| format!("{} cannot be served: {cause}", cite(who.party))),
        );
        warnings.extend(
            left_out
                .iter()
                .map(|(who, why)| format!("{} is left out: {why}", cite(who.party))),
        );
        warnings.extend(
            plan.trips
                .iter()
                .filter_map(|trip| morning.late_anyway(trip)),
        );
        let rows = plan.trips.iter().map(|trip| morning.row(trip)).collect();
        Self {
            morning,
            plan,
            rows,
            unserved: unserved.collect(),
            left_out,
            changes,
            warnings,
            drives: OnceCell::new(),
        }
    }

    pub(crate) fn render(&self, format: Format) -> Result<Vec<u8>> {
        match format {
            Format::Text => Ok(text::plan(self).into_bytes()),
            Format::Json => json::plan(self),
            Format::Csv => csv::plan(self),
            Format::Geojson => geojson::plan(self),
            Format::Html => page::plan(self),
            Format::Xlsx => workbook::plan(self),
        }
    }

    fn summary(&self) -> Summary {
        Summary::new(self.morning, self.plan)
    }

    /// A drive for each row, found when a format first needs them.
    fn drives(&self, city: &City) -> Result<&[Drive]> {
        match self.drives.get() {
            Some(drives) => Ok(drives),
            None => city
                .drives(self.plan)
                .map(|drives| &self.drives.get_or_init(|| drives)[..]),
        }
    }

    /// Everyone who takes part today, by role and name.
    fn parties(&self) -> Vec<Who<'a>> {
        let (
            morning,
            Morning {
                roster, options, ..
            },
        ) = (self.morning, self.morning);
        let reps = (0..roster.reps.len())
            .map(RepId::new)
            .filter(|id| !options.without_reps.contains(id));
        let customers = (0..roster.customers.len())
            .map(CustomerId::new)
            .filter(|id| !options.without_customers.contains(id));
        let stations = (0..roster.stations.len())
            .map(StationId::new)
            .filter(|id| !options.without_stations.contains(id));
        let mut parties = Vec::from_iter(reps.map(|id| morning.rep(id)));
        parties.extend(customers.map(|id| morning.customer(id)));
        parties.extend(stations.map(|id| morning.station(id)));
        parties.extend((0..roster.offices.len()).map(|at| morning.office(OfficeId::new(at))));
        parties.sort_by_key(|who| (std::cmp::Reverse(who.role), who.name()));
        parties
    }

    /// The names of the rep and the station of a pickup.
    fn names(&self, pickup: Option<Assignment>) -> (Option<&'a str>, Option<&'a str>) {
        let station = pickup.and_then(|it| it.station);
        (
            pickup.map(|it| self.morning.rep(it.rep).name()),
            station.map(|id| self.morning.station(id).name()),
        )
    }

    /// Each changed customer's name, and what changes for them.
    fn changes_in_words(&self) -> Vec<(&'a str, String)> {
        let words = |change: &Change| {
            let ((old_rep, old_station), (new_rep, new_station)) =
                (self.names(change.before), self.names(change.after));
            let station = new_station.unwrap_or_default();
            match (old_rep, new_rep) {
                (Some(old), Some(new)) if old == new => {
                    format!(
                        "stays with {new}, and goes to {station} instead of {}",
                        old_station.unwrap_or_default()
                    )
                }
                (Some(old), Some(new)) => format!("moves from {old} to {new}, by {station}"),
                (None, Some(new)) => format!("is now served by {new}, by {station}"),
                (old, None) => format!("is no longer served by {}", old.unwrap_or_default()),
            }
        };
        self.changes
            .iter()
            .flatten()
            .map(|change| (self.morning.customer(change.customer).name(), words(change)))
            .collect()
    }
}
