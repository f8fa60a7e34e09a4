//! From the arguments that `plan` and `check` share to the library's inputs.

use std::path::{Path, PathBuf};

use acm_cli::{Day, DayOptions, Format, Input, PreparedMap, Report};
use anyhow::Result;

use crate::args::{DayArgs, FileArgs, Traffic};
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
        let (map, rosters) = (day.map.clone(), day.rosters.clone());
        let mut inputs: Vec<&Path> = rosters.iter().map(PathBuf::as_path).collect();
        inputs.push(&map);
        inputs.extend(day.speeds.as_deref());
        inputs.extend(saved_plan);
        Ok(Self {
            outputs: Outputs::new(files, &inputs)?,
            options: day_options(day, files)?,
            no_cache: day.no_cache,
            map,
            rosters,
        })
    }

    /// Places the roster on the map.
    pub(crate) fn day(&self, messages: &Messages) -> Result<Day> {
        let map = open_map(&self.map, self.no_cache, messages)?;
        Day::read(&map, &read_all(&self.rosters)?, &self.options)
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
    (options.city_traffic, options.traffic) = match args.traffic {
        Some(Traffic::City) => (Some(true), Some(1.0)),
        Some(Traffic::Factor(factor)) => (Some(false), Some(factor)),
        None => (None, None),
    };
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
