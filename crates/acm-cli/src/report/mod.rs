//! A plan with its ids turned into names and its reasons into words, and the formats that show it.

mod csv;
mod geojson;
pub(crate) mod json;
mod page;
mod summary;
mod table;
mod text;
mod workbook;

use std::cell::OnceCell;

use acm_assign::{Change, Verdict};
use acm_model::{
    Assignment, CustomerId, Duration, OfficeId, Party, Pickup, Plan, Point, RepId, StationId, Trip,
};
use anyhow::Result;

use self::summary::Summary;
use crate::day::{City, Day, Drive, Placement, Unplaced, Warning};
use crate::format::Format;

/// The third stage: a plan with its ids turned into names and its reasons into words.
pub struct Report<'a> {
    day: &'a Day,
    plan: &'a Plan,
    pub(crate) rows: Vec<Row<'a>>,
    unserved: Vec<(Who<'a>, String)>,
    /// The reps who cannot drive.
    left_out: Vec<(Who<'a>, String)>,
    /// `None` unless there is another plan to compare with.
    changes: Option<Vec<Change>>,
    /// `None` unless the plan is one that was checked.
    verdict: Option<&'a Verdict>,
    typed_warnings: Vec<Warning>,
    warnings: Vec<String>,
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

    fn unplaced(&self) -> Option<&'a Unplaced> {
        self.placement?.position.as_ref().err()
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

impl Day {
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
}

impl std::fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Report")
            .field("plan", self.plan)
            .finish_non_exhaustive()
    }
}

impl<'a> Report<'a> {
    /// The report of a plan for `day`, with its changes to any plan that the day keeps.
    ///
    /// # Panics
    /// If the plan is that of another roster.
    pub fn new(day: &'a Day, plan: &'a Plan) -> Self {
        let changes = day
            .saved
            .as_ref()
            .map(|before| acm_assign::changes(&day.roster, before, &plan.assignments()));
        Self::build(day, plan, changes, None)
    }

    /// The report of a checked plan, exactly as it was given. Text and JSON also hold the verdict.
    pub fn of_verdict(day: &'a Day, verdict: &'a Verdict) -> Self {
        Self::build(
            day,
            &verdict.plan,
            Some(verdict.changes.clone()),
            Some(verdict),
        )
    }

    fn build(
        day: &'a Day,
        plan: &'a Plan,
        changes: Option<Vec<Change>>,
        verdict: Option<&'a Verdict>,
    ) -> Self {
        let typed_warnings = day.warnings_with(plan);
        Self {
            day,
            plan,
            rows: plan.trips.iter().map(|trip| day.row(trip)).collect(),
            unserved: plan
                .unserved
                .iter()
                .map(|it| (day.customer(it.customer), day.why_unserved(it)))
                .collect(),
            left_out: plan
                .stranded
                .iter()
                .map(|&rep| (day.rep(rep), day.why_left_out(rep)))
                .collect(),
            changes,
            verdict,
            warnings: typed_warnings
                .iter()
                .filter(|it| it.concerns_the_plan())
                .map(ToString::to_string)
                .collect(),
            typed_warnings,
            drives: OnceCell::new(),
        }
    }

    /// All that looks odd in the day and in its plan.
    pub fn warnings(&self) -> &[Warning] {
        &self.typed_warnings
    }

    fn violations(&self, verdict: &Verdict) -> Vec<String> {
        verdict
            .violations
            .iter()
            .map(|it| acm_assign::describe_violation(&self.day.roster, it))
            .collect()
    }

    /// The content of a file in `format`.
    pub fn render(&self, format: Format) -> Result<Vec<u8>> {
        match format {
            Format::Text => Ok(match self.verdict {
                Some(verdict) => {
                    text::verdict(self, verdict, &self.violations(verdict)).into_bytes()
                }
                None => text::plan(self).into_bytes(),
            }),
            Format::Json => match self.verdict {
                Some(verdict) => json::verdict(self, verdict, &self.violations(verdict)),
                None => json::plan(self),
            },
            Format::Csv => csv::plan(self),
            Format::Geojson => geojson::plan(self),
            Format::Html => page::plan(self),
            Format::Xlsx => workbook::plan(self),
        }
    }

    fn summary(&self) -> Summary {
        Summary::new(self.day, self.plan)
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
            day,
            Day {
                roster, options, ..
            },
        ) = (self.day, self.day);
        let reps = (0..roster.reps.len())
            .map(RepId::new)
            .filter(|id| !options.without_reps.contains(id));
        let customers = (0..roster.customers.len())
            .map(CustomerId::new)
            .filter(|id| !options.without_customers.contains(id));
        let stations = (0..roster.stations.len())
            .map(StationId::new)
            .filter(|id| !options.without_stations.contains(id));
        let mut parties = Vec::from_iter(reps.map(|id| day.rep(id)));
        parties.extend(customers.map(|id| day.customer(id)));
        parties.extend(stations.map(|id| day.station(id)));
        parties.extend((0..roster.offices.len()).map(|at| day.office(OfficeId::new(at))));
        parties.sort_by_key(|who| (std::cmp::Reverse(who.role), who.name()));
        parties
    }

    /// The names of the rep and the station of a pickup.
    fn names(&self, pickup: Option<Assignment>) -> (Option<&'a str>, Option<&'a str>) {
        let station = pickup.and_then(|it| it.station);
        (
            pickup.map(|it| self.day.rep(it.rep).name()),
            station.map(|id| self.day.station(id).name()),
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
            .map(|change| (self.day.customer(change.customer).name(), words(change)))
            .collect()
    }
}
