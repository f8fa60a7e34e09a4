//! `acm learn`: from tables of real drives to a file of speeds.

use std::path::{Path, PathBuf};

use acm_cli::Output;
use acm_cli::learn::{LearnOptions, Lesson};
use acm_cli::settings::Settings;
use anyhow::{Context, Result};

use crate::args::LearnArgs;
use crate::job;
use crate::outcome::Outcome;
use crate::terminal::{self, Messages};

pub(crate) fn run(args: &LearnArgs, messages: &Messages) -> Result<Outcome> {
    let settings = job::read_settings(args.settings.as_deref(), args.map.is_some())?;
    let settings = settings.as_ref();
    let map_path = job::map_path(args.map.as_deref(), settings)?;
    let path = args
        .output
        .as_deref()
        .or(settings.and_then(Settings::speeds));
    let path = path.context("say where the speeds go, as in `-o speeds.json`")?;
    let mut inputs: Vec<&Path> = args.drives.iter().map(PathBuf::as_path).collect();
    inputs.push(&map_path);
    inputs.extend(settings.map(Settings::path));
    let name = path.display();
    let output = Output::new(path, &inputs).with_context(|| format!("-o {name}"))?;
    let map = job::open_map(&map_path, args.no_cache, messages)?;
    let logbooks = job::read_all(&args.drives)?;
    let mut options = LearnOptions::default();
    options.snap_limit = args.snap_limit.or(settings.and_then(Settings::snap_limit));

    let lesson = Lesson::learn(&map, &logbooks, &options)?;

    acm_cli::write_all(&[(&output, lesson.speeds.to_json().into_bytes())])?;
    for warning in &lesson.warnings {
        messages.warn(warning);
    }
    let advice = format!("Plan with these speeds: acm plan --speeds {name}");
    terminal::print(format!("{lesson}\n{advice}\n").as_bytes())?;
    Ok(Outcome::Complete)
}
