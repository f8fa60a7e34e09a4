//! The files that `-o` and `--handouts` ask for.

use std::fs;
use std::path::{Path, PathBuf};

use acm_cli::{Format, Handouts, Output, Report};
use anyhow::{Context, Result};

use crate::args::FileArgs;
use crate::terminal::Messages;

pub(crate) struct Outputs {
    reports: Vec<(Output, Format)>,
    handouts: Option<PathBuf>,
}

impl Outputs {
    /// Refuses what cannot be written, or is one of `inputs`.
    pub(crate) fn new(args: &FileArgs, inputs: &[&Path]) -> Result<Self> {
        if let Some(folder) = &args.handouts {
            Handouts::check_folder(folder).with_context(|| handouts_option(folder))?;
            // A report may go into the same folder, and needs it to be there.
            if args.output.iter().any(|it| it.parent() == Some(folder)) {
                fs::create_dir_all(folder).with_context(|| handouts_option(folder))?;
            }
        }
        let mut reports = Vec::new();
        for path in &args.output {
            let option = format!("-o {}", path.display());
            let format = Format::of_file(path).with_context(|| {
                format!(
                    "{option}: the extension picks the format; \
                     use .html, .xlsx, .csv, .json, .geojson or .txt"
                )
            })?;
            reports.push((Output::new(path, inputs).context(option)?, format));
        }
        Ok(Self {
            reports,
            handouts: args.handouts.clone(),
        })
    }

    pub(crate) fn write(&self, report: &Report, messages: &Messages) -> Result<()> {
        let mut files = Vec::new();
        for (output, format) in &self.reports {
            files.push((output, report.render(*format)?));
        }
        // The handouts go first, since their folder may yet refuse them.
        if let Some(folder) = &self.handouts {
            let handouts = report.handouts()?;
            handouts
                .write_to(folder)
                .with_context(|| handouts_option(folder))?;
            if let Some(today) = handouts.assumed_date() {
                messages.warn(format!(
                    "the calendar files are for today, {today}; --date names another day"
                ));
            }
        }
        acm_cli::write_all(&files)
    }
}

fn handouts_option(folder: &Path) -> String {
    format!("--handouts {}", folder.display())
}
