//! `acm learn`: from tables of real drives to a file of speeds.

use std::path::{Path, PathBuf};

use acm_cli::Output;
use acm_cli::learn::{LearnOptions, Lesson};
use anyhow::{Context, Result};
use clap::Args;

use crate::job;
use crate::outcome::Outcome;
use crate::terminal::{self, Messages};

#[derive(Args)]
#[command(after_help = "\
A table of drives has from_lat,from_lon,to_lat,to_lon or the addresses from,to; left, a date and
time; and one of arrived, minutes, seconds.

Example:
  acm learn --map city.osm.pbf logbook.xlsx -o speeds.json
  acm plan --map city.osm.pbf roster.xlsx --speeds speeds.json")]
pub(crate) struct LearnArgs {
    /// An OpenStreetMap extract (.osm.pbf, .osm, .osm.gz, .osm.bz2)
    #[arg(long)]
    map: PathBuf,
    /// Tables (.xlsx or delimited text) of drives that took place
    #[arg(required = true, value_name = "DRIVES")]
    drives: Vec<PathBuf>,
    /// Write the speeds to FILE, for `acm plan --speeds FILE`
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Neither read nor write the cache of prepared maps
    #[arg(long, display_order = 80)]
    no_cache: bool,
}

pub(crate) fn run(args: &LearnArgs, messages: &Messages) -> Result<Outcome> {
    let mut inputs: Vec<&Path> = args.drives.iter().map(PathBuf::as_path).collect();
    inputs.push(&args.map);
    let name = args.output.display();
    let output = Output::new(&args.output, &inputs).with_context(|| format!("-o {name}"))?;
    let map = job::open_map(&args.map, args.no_cache, messages)?;
    let logbooks = job::read_all(&args.drives)?;

    let lesson = Lesson::learn(&map, &logbooks, &LearnOptions::default())?;

    acm_cli::write_all(&[(&output, lesson.speeds.to_json().into_bytes())])?;
    for warning in &lesson.warnings {
        messages.warn(warning);
    }
    let advice = format!("Plan with these speeds: acm plan --speeds {name}");
    terminal::print(format!("{lesson}\n{advice}\n").as_bytes())?;
    Ok(Outcome::Complete)
}
