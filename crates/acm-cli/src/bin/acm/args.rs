//! The command line.

use std::path::PathBuf;

use acm_cli::settings::options::{Traffic, date, metres, minutes, traffic};
use acm_model::{Clock, Date, Duration};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::init::InitArgs;

/// Plans who collects which customer's computer on the way to work: exactly optimal, offline.
#[derive(Parser)]
#[command(
    name = "acm",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  acm plan --map city.osm.pbf roster.xlsx -o plan.html
  acm check --map city.osm.pbf roster.xlsx --plan edited.csv
  acm < contest.in

Exit status:
  0  everyone is served, or the checked plan obeys every rule
  1  someone is unserved or left out, or a rule is broken
  2  bad input or usage; no result is printed"
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 90)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Show no warnings and no progress
    #[arg(short, long, global = true, display_order = 91)]
    pub(crate) quiet: bool,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Solve a file in the contest format (ICPC Live Archive 4263)
    Solve(SolveArgs),
    /// Look at your own exports, and write acm.toml for them
    Init(InitArgs),
    /// Plan a morning from a map and rosters
    Plan(PlanArgs),
    /// Judge a plan that someone edited or made
    Check(CheckArgs),
    /// Learn a city's speeds from real drives
    Learn(LearnArgs),
    /// Print the completion script for a shell
    #[command(after_help = "\
Example:
  acm completions bash > ~/.local/share/bash-completion/completions/acm")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args, Default)]
#[command(after_help = "\
Examples:
  acm solve sample.in
  acm solve --routes sample.in
  acm solve --format json < sample.in")]
pub(crate) struct SolveArgs {
    /// The cases [default: standard input]
    pub(crate) file: Option<PathBuf>,
    /// What goes to standard output
    #[arg(long, value_name = "F", default_value = "text")]
    pub(crate) format: BasicFormat,
    /// Show every rep's route under each answer
    #[arg(long)]
    pub(crate) routes: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  acm plan --map city.osm.pbf reps.csv customers.csv stations.csv offices.csv
  acm plan --map city.osm.pbf roster.xlsx -o plan.html -o plan.xlsx
  acm plan --map city.osm.pbf roster.xlsx --traffic city --carries 2
  acm plan --map city.osm.pbf roster.xlsx --keep plan.xlsx --now 8:05 --without Ana")]
pub(crate) struct PlanArgs {
    #[command(flatten)]
    pub(crate) day: DayArgs,
    #[command(flatten)]
    pub(crate) files: FileArgs,
    /// What goes to standard output
    #[arg(long, value_name = "F", default_value = "text")]
    pub(crate) format: Format,
    /// Stay close to this earlier plan (JSON, CSV or workbook), and list the changes
    #[arg(long, value_name = "PLAN")]
    pub(crate) keep: Option<PathBuf>,
    /// With --keep, the cost of each customer who loses their rep [default: 5]
    #[arg(long, value_name = "MINUTES", value_parser = minutes, allow_negative_numbers = true)]
    pub(crate) change_cost: Option<Duration>,
    /// With --keep, plan the rest of that morning: with its settings, and whoever has left stays
    #[arg(long, value_name = "HH:MM")]
    pub(crate) now: Option<Clock>,
}

#[derive(Args)]
#[command(after_help = "Example:\n  acm check --map city.osm.pbf roster.xlsx --plan edited.xlsx")]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub(crate) day: DayArgs,
    #[command(flatten)]
    pub(crate) files: FileArgs,
    /// JSON from `acm plan`, or any table with the columns rep, customer and optionally station
    #[arg(long, value_name = "PLAN")]
    pub(crate) plan: PathBuf,
    /// What goes to standard output
    #[arg(long, value_name = "F", default_value = "text")]
    pub(crate) format: BasicFormat,
}

#[derive(Args)]
pub(crate) struct FileArgs {
    /// Also write FILE: .html, .xlsx, .csv, .json, .geojson or .txt; may be repeated
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Vec<PathBuf>,
    /// Write a page and a calendar file for each rep with a pickup into FOLDER
    #[arg(long, value_name = "FOLDER")]
    pub(crate) handouts: Option<PathBuf>,
    /// Show only the notes under this header on slips and handouts; may be repeated
    #[arg(long, value_name = "HEADER")]
    pub(crate) slip_note: Vec<String>,
}

#[derive(Args)]
#[command(after_help = "\
A table of drives has from_lat,from_lon,to_lat,to_lon or the addresses from,to; left, a date and
time; and one of arrived, minutes, seconds.

Example:
  acm learn --map city.osm.pbf logbook.xlsx -o speeds.json
  acm plan --map city.osm.pbf roster.xlsx --speeds speeds.json")]
pub(crate) struct LearnArgs {
    /// An OpenStreetMap extract (.osm.pbf, .osm, .osm.gz, .osm.bz2) [default: as the settings say]
    #[arg(long)]
    pub(crate) map: Option<PathBuf>,
    /// Tables (.xlsx or delimited text) of drives that took place
    #[arg(required = true, value_name = "DRIVES")]
    pub(crate) drives: Vec<PathBuf>,
    /// Write the speeds to FILE, for `acm plan --speeds FILE` [default: as the settings say]
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// What `acm init` wrote [default: ./acm.toml, unless --map is given]
    #[arg(long, value_name = "FILE")]
    pub(crate) settings: Option<PathBuf>,
    /// How far the end of a drive may be from a road [default: 500]
    #[arg(long, value_name = "METRES", value_parser = metres, allow_negative_numbers = true)]
    pub(crate) snap_limit: Option<f64>,
    /// Neither read nor write the cache of prepared maps
    #[arg(long, display_order = 80)]
    pub(crate) no_cache: bool,
}

#[derive(Args)]
pub(crate) struct DayArgs {
    /// An OpenStreetMap extract (.osm.pbf, .osm, .osm.gz, .osm.bz2), or a table
    /// from,to,minutes[,oneway] [default: as the settings say]
    #[arg(long)]
    pub(crate) map: Option<PathBuf>,
    /// Tables (.xlsx or delimited text) of reps, customers, stations and offices [default: as the
    /// settings say]
    #[arg(value_name = "ROSTER")]
    pub(crate) rosters: Vec<PathBuf>,
    /// What `acm init` wrote [default: ./acm.toml, unless both --map and a roster are given]
    #[arg(long, value_name = "FILE")]
    pub(crate) settings: Option<PathBuf>,
    /// The day to plan, or `today` or `tomorrow` [default: any working day]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = date)]
    pub(crate) date: Option<Date>,
    /// When reps leave who have no time of their own [default: 08:00]
    #[arg(long, value_name = "HH:MM")]
    pub(crate) start: Option<Clock>,
    /// `city` for the built-in times of a dense city, or a factor on every driving time
    #[arg(long, value_name = "city|FACTOR", value_parser = traffic, allow_negative_numbers = true)]
    pub(crate) traffic: Option<Traffic>,
    /// Use the speeds that `acm learn` found
    #[arg(long, value_name = "FILE")]
    pub(crate) speeds: Option<PathBuf>,
    /// Take out a street by its name, or the stretch at LAT,LON; may be repeated
    #[arg(long, value_name = "PLACE", allow_hyphen_values = true)]
    pub(crate) closed: Vec<String>,
    /// Leave out a rep, customer or station today; rep:NAME if the name is in two roles; may be
    /// repeated
    #[arg(long, value_name = "NAME")]
    pub(crate) without: Vec<String>,
    /// Bring back someone whom the earlier plan or the settings leave out; may be repeated
    #[arg(long, value_name = "NAME")]
    pub(crate) with: Vec<String>,
    /// How many customers a rep may visit, 0 to 2, unless the roster says [default: 1]
    #[arg(long, value_name = "N")]
    pub(crate) carries: Option<u8>,
    /// With two pickups or full stations, how long to work on the plan and its proof [default: 10]
    #[arg(long, value_name = "N")]
    pub(crate) effort: Option<u32>,
    /// What makes one plan better than another that serves as many [default: average]
    #[arg(long)]
    pub(crate) objective: Option<Objective>,
    /// How far a place may be from a road [default: 500]
    #[arg(long, value_name = "METRES", value_parser = metres, allow_negative_numbers = true)]
    pub(crate) snap_limit: Option<f64>,
    /// Neither read nor write the cache of prepared maps
    #[arg(long, display_order = 80)]
    pub(crate) no_cache: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(crate) enum BasicFormat {
    #[default]
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Csv,
    Geojson,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Objective {
    /// The earliest average arrival
    Average,
    /// The smallest worst detour, then the earliest average arrival
    Fair,
}

impl From<BasicFormat> for acm_cli::Format {
    fn from(format: BasicFormat) -> Self {
        match format {
            BasicFormat::Text => Self::Text,
            BasicFormat::Json => Self::Json,
        }
    }
}

impl From<Format> for acm_cli::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Json,
            Format::Csv => Self::Csv,
            Format::Geojson => Self::Geojson,
        }
    }
}

impl From<Objective> for acm_assign::Objective {
    fn from(objective: Objective) -> Self {
        match objective {
            Objective::Average => Self::Average,
            Objective::Fair => Self::Fair,
        }
    }
}
