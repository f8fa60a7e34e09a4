//! Settles the options of a day: the caller's first, then a saved plan's or else the defaults.

use std::path::Path;

use acm_assign::{Objective, Options};
use acm_model::limits;
use acm_model::tables::{self, PlanSettings};
use anyhow::{Context, Result, ensure};

use super::options::{DayOptions, SavedPlan};
use super::warning::Warning;
use crate::input::Input;

/// A larger factor on driving times is more likely a slip, such as a percentage.
const LIKELY_TRAFFIC: f64 = 5.0;

/// The options in force.
#[derive(Debug, Default)]
pub(super) struct Terms {
    /// Its `without` holds only the inherited absences until the roster is known, and its `hours`
    /// those of the saved plan.
    pub(super) settings: PlanSettings,
    pub(super) speeds: Option<Input>,
    pub(super) slip_notes: Option<Vec<String>>,
    pub(super) saved: Option<tables::SavedPlan>,
    /// Whether `settings` began as those of the saved plan.
    pub(super) is_taken_over: bool,
}

impl Terms {
    pub(super) fn new(given: &DayOptions, warnings: &mut Vec<Warning>) -> Result<Self> {
        let is_kept = matches!(given.saved, Some(SavedPlan::Keep(_)));
        let is_checked = matches!(given.saved, Some(SavedPlan::Check(_)));
        ensure!(
            given.now.is_none() || is_kept,
            "--now needs --keep, with the plan of the morning that has begun"
        );
        let mut terms = Self::default();
        if let Some(saved) = &given.saved {
            let loaded = tables::read_saved_plan(saved.file().source())?;
            warnings.extend(loaded.warnings.into_iter().map(Warning::Input));
            terms.saved = Some(loaded.value);
        }

        let saved_settings = terms.saved_settings().cloned();
        match (saved_settings, &given.defaults) {
            (Some(settings), _) if is_checked || given.now.is_some() => {
                terms.settings = settings;
                terms.is_taken_over = true;
            }
            (_, Some(defaults)) => {
                terms.apply(defaults)?;
                terms.settings.without.clone_from(&defaults.without);
            }
            _ => {}
        }
        terms.apply(given)?;
        terms.find_saved_speeds(given)?;
        let default_notes = || given.defaults.as_ref()?.slip_notes.clone();
        terms.slip_notes = given.slip_notes.clone().or_else(default_notes);

        if given.now.is_some() && !terms.is_taken_over {
            warnings.push(Warning::NoSavedSettings);
        }
        if given.change_cost.is_some() && given.saved.is_none() {
            warnings.push(Warning::ChangeCostUnused);
        }
        warnings.extend(terms.odd_values());
        if let Some(earlier) = terms.saved_settings() {
            warnings.extend(differences(earlier, &terms.settings));
        }
        terms.settings.carries = terms.settings.carries.min(limits::PICKUPS);
        Ok(terms)
    }

    pub(super) fn saved_settings(&self) -> Option<&PlanSettings> {
        self.saved.as_ref()?.settings.as_ref()
    }

    /// Lays one level of options over those below it.
    fn apply(&mut self, options: &DayOptions) -> Result<()> {
        let settings = &mut self.settings;
        settings.date = options.date.or(settings.date);
        settings.start = options.start.unwrap_or(settings.start);
        settings.snap_limit = options.snap_limit.unwrap_or(settings.snap_limit);
        settings.traffic = options.traffic.unwrap_or(settings.traffic);
        settings.city_traffic = options.city_traffic.unwrap_or(settings.city_traffic);
        settings.carries = options.carries.unwrap_or(settings.carries);
        settings.effort = options.effort.or(settings.effort);
        settings.change_cost = options.change_cost.unwrap_or(settings.change_cost);
        settings.now = options.now.or(settings.now);
        if let Some(objective) = options.objective {
            settings.fair = objective == Objective::Fair;
        }
        for street in &options.closed {
            if !settings.closed.contains(street) {
                settings.closed.push(street.clone());
            }
        }

        // Each kind of times takes the place of the other, if that comes from a lower level.
        if options.city_traffic == Some(true) {
            ensure!(
                options.speeds.is_none(),
                "--speeds does not go with --traffic city: learned speeds hold the traffic \
                 already, so give one of the two"
            );
            (settings.speeds, self.speeds) = (None, None);
        }
        if let Some(file) = &options.speeds {
            settings.city_traffic = false;
            settings.speeds = Some(file.name.clone());
            self.speeds = Some(file.clone());
        }
        Ok(())
    }

    /// Reads the speeds that only the saved plan names: from the plan itself, from where they were,
    /// from beside the plan, or from the defaults' file of that name.
    fn find_saved_speeds(&mut self, given: &DayOptions) -> Result<()> {
        let (Some(path), None) = (&self.settings.speeds, &self.speeds) else {
            return Ok(());
        };
        if let Some(content) = self.saved.as_ref().and_then(|plan| plan.speeds.as_ref()) {
            self.speeds = Some(Input::new(path, content.as_bytes()));
            return Ok(());
        }
        let plan = given.saved.as_ref().map_or("", |it| &it.file().name);
        let beside_plan = Path::new(plan).with_file_name(file_name(path));
        let of_defaults = given.defaults.as_ref().and_then(|it| it.speeds.clone());
        let of_defaults = of_defaults.filter(|it| file_name(&it.name) == file_name(path));
        let found = Input::read(path)
            .or_else(|error| Input::read(beside_plan).ok().or(of_defaults).ok_or(error))
            .with_context(|| format!("{plan} was made with learned speeds; give --speeds FILE"))?;
        self.speeds = Some(found);
        Ok(())
    }

    fn odd_values(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        if self.settings.traffic > LIKELY_TRAFFIC {
            warnings.push(Warning::HugeTraffic(self.settings.traffic));
        }
        if self.settings.carries > limits::PICKUPS {
            warnings.push(Warning::CarriesTooMany(self.settings.carries));
        }
        warnings
    }

    /// The planner's options, but for who is absent or under way and what is kept.
    pub(super) fn planner_options(&self) -> Options {
        let mut options = Options::default();
        options.start = self.settings.start;
        options.change_cost = self.settings.change_cost;
        options.carries = self.settings.carries;
        options.effort = self.settings.effort.unwrap_or(options.effort);
        if self.settings.fair {
            options.objective = Objective::Fair;
        }
        options
    }
}

/// The last part of a path, whichever system wrote it.
pub(super) fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// A warning for each option of this run that is not the saved plan's.
fn differences(earlier: &PlanSettings, current: &PlanSettings) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (before, after) in as_typed(earlier).into_iter().zip(as_typed(current)) {
        if before != after {
            warnings.push(Warning::OtherSetting { before, after });
        }
    }
    if let Some(then) = earlier.now
        && current.now.is_none_or(|now| now < then)
    {
        let after = option("--now", current.now);
        let before = option("--now", Some(then));
        warnings.push(Warning::OtherSetting { before, after });
    }
    warnings
}

/// The options that change a plan's times or rules, as they would be typed.
fn as_typed(settings: &PlanSettings) -> [String; 8] {
    let traffic = match (settings.city_traffic, settings.traffic) {
        (false, 1.0) => None,
        (false, factor) => Some(factor.to_string()),
        (true, 1.0) => Some("city".to_owned()),
        (true, factor) => Some(format!("city, times {factor}")),
    };
    let mut closed = settings.closed.clone();
    closed.sort();
    let closed = Some(closed.join(" --closed ")).filter(|list| !list.is_empty());
    let objective = if settings.fair { "fair" } else { "average" };
    [
        option("--date", settings.date),
        option("--start", Some(settings.start)),
        option("--traffic", traffic),
        option("--speeds", settings.speeds.as_deref().map(file_name)),
        option("--closed", closed),
        option("--carries", Some(settings.carries.min(limits::PICKUPS))),
        option("--objective", Some(objective)),
        option("--snap-limit", Some(settings.snap_limit)),
    ]
}

fn option(flag: &str, value: Option<impl std::fmt::Display>) -> String {
    match value {
        Some(value) => format!("{flag} {value}"),
        None => format!("no {flag}"),
    }
}
