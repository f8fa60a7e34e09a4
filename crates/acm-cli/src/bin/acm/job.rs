//! From the arguments that `plan` and `check` share to the library's inputs.

use std::path::{Path, PathBuf};

use acm_cli::settings::Settings;
use acm_cli::{Day, DayOptions, Format, Input, PreparedMap, Report};
use anyhow::{Result, bail};

use crate::args::{DayArgs, FileArgs};
use crate::outputs::Outputs;
use crate::terminal::{self, Messages};

/// The files and options of one run.
pub(crate) struct Job {
    map: PathBuf,
    rosters: Vec<PathBuf>,
    no_cache: bool,
    pub(crate) options: DayOptions,
    outputs: Outputs,
}

impl Job {
    /// Refuses outputs that cannot be written, before any work is done.
    pub(crate) fn new(day: &DayArgs, files: &FileArgs, saved_plan: Option<&Path>) -> Result<Self> {
        let is_complete = day.map.is_some() && !day.rosters.is_empty();
        let settings = read_settings(day.settings.as_deref(), is_complete)?;
        let map = map_path(day.map.as_deref(), settings.as_ref())?;
        let rosters = roster_paths(&day.rosters, settings.as_ref())?;
        let mut options = day_options(day, files)?;

        let mut inputs: Vec<&Path> = rosters.iter().map(PathBuf::as_path).collect();
        inputs.push(&map);
        inputs.extend(day.speeds.as_deref());
        inputs.extend(saved_plan);
        if let Some(settings) = &settings {
            options = options.or(settings.options()?);
            inputs.push(settings.path());
            inputs.extend(settings.speeds());
        }
        Ok(Self {
            outputs: Outputs::new(files, &inputs)?,
            options,
            no_cache: day.no_cache,
            map,
            rosters,
        })
    }

    /// Places the roster on the map.
    pub(crate) fn day(&self, messages: &Messages) -> Result<Day> {
        let map = open_map(&self.map, self.no_cache, messages)?;
        let day = Day::read(&map, &read_all(&self.rosters)?, &self.options)?;
        for note in day.notes() {
            messages.note(note);
        }
        Ok(day)
    }

    /// Writes the files, and then prints the warnings and the report in `format`.
    pub(crate) fn deliver(
        &self,
        report: &Report,
        format: Format,
        messages: &Messages,
    ) -> Result<()> {
        let printed = report.render(format)?;
        self.outputs.write(report, messages)?;
        for warning in report.warnings() {
            messages.warn(warning);
        }
        terminal::print(&printed)
    }
}

/// The settings that were named, or else those of this folder, unless the command line
/// `is_complete` without them.
pub(crate) fn read_settings(named: Option<&Path>, is_complete: bool) -> Result<Option<Settings>> {
    let here = Some(Path::new(Settings::FILE_NAME)).filter(|path| !is_complete && path.exists());
    named.or(here).map(Settings::read).transpose()
}

const NO_SETTINGS: &str = "there is no acm.toml in this folder, which `acm init` would write";

pub(crate) fn map_path(given: Option<&Path>, settings: Option<&Settings>) -> Result<PathBuf> {
    match (given, settings) {
        (Some(path), _) => Ok(path.to_owned()),
        (None, Some(settings)) => Ok(settings.map()?.to_owned()),
        (None, None) => bail!("--map is required: {NO_SETTINGS}"),
    }
}

fn roster_paths(given: &[PathBuf], settings: Option<&Settings>) -> Result<Vec<PathBuf>> {
    match (given, settings) {
        ([], Some(settings)) => Ok(settings
            .rosters()?
            .into_iter()
            .map(Path::to_owned)
            .collect()),
        ([], None) => bail!("a ROSTER is required: {NO_SETTINGS}"),
        _ => Ok(given.to_vec()),
    }
}

/// Opens a map for the one day that this run is about.
pub(crate) fn open_map(path: &Path, no_cache: bool, messages: &Messages) -> Result<PreparedMap> {
    let map = PreparedMap::open(path)?
        .for_one_roster()
        .with_progress(messages.progress());
    Ok(if no_cache { map } else { map.with_cache() })
}

pub(crate) fn read_all(paths: &[PathBuf]) -> Result<Vec<Input>> {
    paths.iter().map(Input::read).collect()
}

fn day_options(args: &DayArgs, files: &FileArgs) -> Result<DayOptions> {
    let mut options = DayOptions::default();
    options.date = args.date;
    options.start = args.start;
    options.snap_limit = args.snap_limit;
    if let Some(traffic) = args.traffic {
        traffic.set_in(&mut options);
    }
    options.speeds = args.speeds.as_ref().map(Input::read).transpose()?;
    options.closed.clone_from(&args.closed);
    options.objective = args.objective.map(Into::into);
    options.carries = args.carries;
    options.effort = args.effort;
    options.without.clone_from(&args.without);
    options.with.clone_from(&args.with);
    if !files.slip_note.is_empty() {
        options.slip_notes = Some(files.slip_note.clone());
    }
    Ok(options)
}
