//! From the arguments that `plan` and `check` share to the library's inputs.

use std::path::{Path, PathBuf};

use acm_cli::{DayOptions, Format, Input, Output, PreparedMap, Report};
use anyhow::{Context, Result};

use crate::args::DayArgs;
use crate::terminal::Messages;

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

pub(crate) fn day_options(args: &DayArgs) -> DayOptions {
    let mut options = DayOptions::default();
    options.start = Some(args.start);
    options.snap_limit = Some(args.snap_limit);
    options.traffic = Some(args.traffic);
    options.objective = Some(args.objective.into());
    options.without.clone_from(&args.without);
    options
}

/// The report files that `-o` asks for.
pub(crate) struct Outputs(Vec<(Output, Format)>);

impl Outputs {
    pub(crate) fn new(paths: &[PathBuf], inputs: &[&Path]) -> Result<Self> {
        let mut outputs = Vec::new();
        for path in paths {
            let option = format!("-o {}", path.display());
            let format = Format::of_file(path).with_context(|| {
                format!(
                    "{option}: the extension picks the format; \
                     use .html, .xlsx, .csv, .json, .geojson or .txt"
                )
            })?;
            outputs.push((Output::new(path, inputs).context(option)?, format));
        }
        Ok(Self(outputs))
    }

    pub(crate) fn write(&self, report: &Report) -> Result<()> {
        let mut files = Vec::new();
        for (output, format) in &self.0 {
            files.push((output, report.render(*format)?));
        }
        acm_cli::write_all(&files)
    }
}
