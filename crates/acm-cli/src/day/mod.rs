//! The second stage: one roster on a map, with its travel times.

mod city;
mod options;
mod placement;
mod review;
mod trouble;
mod warning;

use acm_assign::{Options, Verdict};
use acm_model::tables::{self, Loaded, Member, Strangers};
use acm_model::{Assignment, NodeId, Place, Plan, Roster, TravelTimes, Unserved};
use acm_routing::Places;
use anyhow::{Context, Result, bail};

pub(crate) use self::city::{City, Drive};
pub use self::options::{DayOptions, SavedPlan};
pub(crate) use self::placement::Placement;
pub use self::trouble::{Doubt, Unplaced, Whom, WrongMap};
pub use self::warning::Warning;
use crate::input::Input;
use crate::map::PreparedMap;

const SNAP_LIMIT: f64 = 500.0;

/// A roster that has been placed on a map, with every travel time that a plan can use.
#[derive(Debug)]
pub struct Day {
    pub(crate) roster: Roster,
    pub(crate) options: Options,
    pub(crate) times: TravelTimes,
    /// `None` on a roads table.
    pub(crate) city: Option<City>,
    /// The pickups of the saved plan that was named, if one was.
    pub(crate) saved: Option<Vec<Assignment>>,
    pub(crate) warnings: Vec<Warning>,
}

impl Day {
    /// Reads a roster from its tables, and places it on `map`.
    pub fn read(map: &PreparedMap, tables: &[Input], options: &DayOptions) -> Result<Self> {
        let sources: Vec<_> = tables.iter().map(Input::source).collect();
        let roads = map.table().map(|roads| &roads.value);
        let mut warnings = Vec::new();
        let roster = unpack(tables::read_roster(&sources, roads)?, &mut warnings);
        Self::build(map, roster, options, warnings)
    }

    /// Places a roster that was made in code on `map`.
    pub fn new(map: &PreparedMap, roster: Roster, options: &DayOptions) -> Result<Self> {
        roster.validate()?;
        Self::build(map, roster, options, Vec::new())
    }

    /// The small inputs come first, so that a mistake in them shows before a city is prepared.
    fn build(
        map: &PreparedMap,
        roster: Roster,
        given: &DayOptions,
        mut warnings: Vec<Warning>,
    ) -> Result<Self> {
        if let Some(roads) = map.table() {
            warnings.splice(..0, roads.warnings.iter().cloned().map(Warning::Input));
        }
        let mut options = planner_options(given, &roster)?;
        let saved = match &given.saved {
            Some(SavedPlan::Keep(file)) => Some(tables::read_plan(
                file.source(),
                &roster,
                Strangers::Ignore,
            )?),
            Some(SavedPlan::Check(file)) => Some(tables::read_plan(
                file.source(),
                &roster,
                Strangers::Refuse,
            )?),
            None => None,
        };
        let saved = saved.map(|loaded| unpack(loaded, &mut warnings));
        options.keep = saved.clone().unwrap_or_default();

        let (times, city) = match map.table_router(&roster) {
            Some(router) => (router.travel_times(&nodes(&roster))?, None),
            None => {
                let city = City::new(map, &roster, given.snap_limit.unwrap_or(SNAP_LIMIT))?;
                warnings.extend(review::places(&roster, &city, &mut options));
                (city.travel_times()?, Some(city))
            }
        };
        let times = times
            .scaled(given.traffic.unwrap_or(1.0))
            .context("--traffic")?;
        if given.change_cost.is_some() && saved.is_none() {
            warnings.push(Warning::ChangeCostUnused);
        }
        warnings.extend(
            map.take_cache_failures()
                .into_iter()
                .map(Warning::CacheNotWritten),
        );
        Ok(Self {
            roster,
            options,
            times,
            city,
            saved,
            warnings,
        })
    }

    /// A day whose times are known already, with no map and no options.
    pub(crate) fn with_times(roster: Roster, times: TravelTimes) -> Self {
        Self {
            roster,
            options: Options::default(),
            times,
            city: None,
            saved: None,
            warnings: Vec::new(),
        }
    }

    /// The best plan; see [`acm_assign::plan`].
    pub fn plan(&self) -> Result<Plan> {
        Ok(acm_assign::plan(&self.roster, &self.times, &self.options)?)
    }

    /// Judges the plan that [`DayOptions::saved`] named; see [`acm_assign::check`].
    pub fn check(&self) -> Result<Verdict> {
        let saved = self
            .saved
            .as_deref()
            .context("the day has no saved plan to check")?;
        Ok(acm_assign::check(
            &self.roster,
            &self.times,
            &self.options,
            saved,
        )?)
    }

    /// Who takes part. The ids of a plan are positions in it.
    pub fn roster(&self) -> &Roster {
        &self.roster
    }

    /// The travel times between its places.
    pub fn times(&self) -> &TravelTimes {
        &self.times
    }

    /// What looked odd in the input, whatever the plan.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// [`warnings`](Self::warnings), and then those that `plan` gives rise to.
    pub fn warnings_with(&self, plan: &Plan) -> Vec<Warning> {
        let mut warnings = self.warnings.clone();
        warnings.extend(review::plan(&self.roster, self.city.as_ref(), plan));
        warnings
    }

    /// Why nobody visits a customer. The planner only knows that no route leads to a customer
    /// who is on no road; this gives the cause, such as an address that the map lacks.
    pub fn why_unserved(&self, unserved: &Unserved) -> String {
        match review::unplaced_customer(self.city.as_ref(), unserved.customer) {
            Some(cause) => cause.to_string(),
            None => acm_assign::describe_reason(&self.roster, unserved),
        }
    }

    /// Why one of [`Plan::stranded`] cannot drive.
    pub fn why_left_out(&self, rep: acm_model::RepId) -> String {
        review::why_left_out(&self.roster, self.city.as_ref(), rep)
    }
}

/// The places of a roster on a network.
pub(crate) fn nodes(roster: &Roster) -> Places<Option<NodeId>> {
    Places::new(roster, |party| match party.place {
        Some(Place::Node(node)) => Some(node),
        _ => None,
    })
}

fn unpack<T>(loaded: Loaded<T>, warnings: &mut Vec<Warning>) -> T {
    warnings.extend(loaded.warnings.into_iter().map(Warning::Input));
    loaded.value
}

fn planner_options(given: &DayOptions, roster: &Roster) -> Result<Options> {
    let mut options = Options::default();
    options.start = given.start.unwrap_or(options.start);
    options.objective = given.objective.unwrap_or(options.objective);
    options.change_cost = given.change_cost.unwrap_or(options.change_cost);
    for name in &given.without {
        match tables::find_member(roster, name).with_context(|| format!("--without {name}"))? {
            Member::Rep(rep) => options.without_reps.insert(rep),
            Member::Customer(customer) => options.without_customers.insert(customer),
            Member::Station(station) => options.without_stations.insert(station),
            _ => bail!("--without {name}: only a rep, a customer or a station can be left out"),
        };
    }
    Ok(options)
}
