//! `acm check`.

use acm_cli::{Day, Input, Report, SavedPlan};
use anyhow::Result;

use crate::args::CheckArgs;
use crate::job;
use crate::outcome::Outcome;
use crate::terminal::{self, Messages};

pub(crate) fn run(args: &CheckArgs, messages: &Messages) -> Result<Outcome> {
    let map = job::open_map(&args.day.map, args.day.no_cache, messages)?;
    let rosters = job::read_all(&args.day.rosters)?;
    let mut options = job::day_options(&args.day);
    options.saved = Some(SavedPlan::Check(Input::read(&args.plan)?));

    let day = Day::read(&map, &rosters, &options)?;
    let verdict = day.check()?;
    let report = Report::of_verdict(&day, &verdict);

    for warning in report.warnings() {
        messages.warn(warning);
    }
    terminal::print(&report.render(args.format.into())?)?;
    Ok(Outcome::complete_if(verdict.violations.is_empty()))
}
