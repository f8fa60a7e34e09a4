//! `acm plan`: the whole pipeline.

use std::path::Path;

use acm_cli::{Day, Input, Report, SavedPlan};
use anyhow::Result;

use crate::args::PlanArgs;
use crate::job::{self, Outputs};
use crate::outcome::Outcome;
use crate::terminal::{self, Messages};

pub(crate) fn run(args: &PlanArgs, messages: &Messages) -> Result<Outcome> {
    let inputs: Vec<&Path> = args
        .day
        .rosters
        .iter()
        .chain([&args.day.map])
        .chain(&args.keep)
        .map(AsRef::as_ref)
        .collect();
    let outputs = Outputs::new(&args.output, &inputs)?;
    let map = job::open_map(&args.day.map, args.day.no_cache, messages)?;
    let rosters = job::read_all(&args.day.rosters)?;
    let mut options = job::day_options(&args.day);
    options.saved = args
        .keep
        .as_ref()
        .map(Input::read)
        .transpose()?
        .map(SavedPlan::Keep);
    options.change_cost = args.change_cost;

    let day = Day::read(&map, &rosters, &options)?;
    let plan = day.plan()?;
    let report = Report::new(&day, &plan);

    let printed = report.render(args.format.into())?;
    outputs.write(&report)?;
    for warning in report.warnings() {
        messages.warn(warning);
    }
    terminal::print(&printed)?;
    Ok(Outcome::complete_if(
        plan.unserved.is_empty() && plan.stranded.is_empty(),
    ))
}
