//! `acm check`.

use acm_cli::{Input, Report, SavedPlan};
use anyhow::Result;

use crate::args::CheckArgs;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::terminal::Messages;

pub(crate) fn run(args: &CheckArgs, messages: &Messages) -> Result<Outcome> {
    let mut job = Job::new(&args.day, &args.files, Some(&args.plan))?;
    job.options.saved = Some(SavedPlan::Check(Input::read(&args.plan)?));

    let day = job.day(messages)?;
    let verdict = day.check()?;
    job.deliver(
        &Report::of_verdict(&day, &verdict),
        args.format.into(),
        messages,
    )?;

    Ok(Outcome::complete_if(verdict.violations.is_empty()))
}
