//! What reports ask of a day, as far as a day knows it. These move to `day/` with its new options.

use std::sync::LazyLock;

use acm_model::osm::Closure;
use acm_model::tables::{PlanSettings, SavedTrip};
use acm_model::{Assignment, Date, Plan, RepId, Trip};
use anyhow::Result;

use crate::day::{Day, Drive, Warning};

impl Day {
    pub(crate) fn settings(&self) -> &PlanSettings {
        static USUAL: LazyLock<PlanSettings> = LazyLock::new(PlanSettings::default);
        &USUAL
    }
    pub(crate) fn times_in_words(&self, _: &Plan) -> String {
        "empty roads".into()
    }
    pub(crate) fn speeds_text(&self) -> Option<&str> {
        None
    }
    pub(crate) fn earlier(&self) -> Option<&[Assignment]> {
        self.saved.as_deref()
    }
    pub(crate) fn earlier_trips(&self) -> &[SavedTrip] {
        &[]
    }
    pub(crate) fn slip_notes(&self) -> Option<&[String]> {
        None
    }
    pub(crate) fn is_under_way(&self, _: RepId) -> bool {
        false
    }
    pub(crate) fn starts_at_office(&self, _: &Trip) -> bool {
        false
    }
    pub(crate) fn today(&self) -> Date {
        let now = jiff::ZonedDateTime::now();
        Date::new(now.year(), now.month(), now.day()).expect("today is a date")
    }
    pub(crate) fn closures(&self) -> &[Closure] {
        &[]
    }
    pub(crate) fn drives(&self, plan: &Plan) -> Result<Vec<Drive>> {
        self.city
            .as_ref()
            .map_or(Ok(Vec::new()), |city| city.drives(plan))
    }
}

impl Warning {
    pub(crate) fn without_folders(&self) -> String {
        self.to_string()
    }
}
