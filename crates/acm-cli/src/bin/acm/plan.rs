//! `acm plan`: the whole pipeline.

use acm_cli::{Input, Report, SavedPlan};
use anyhow::Result;

use crate::args::PlanArgs;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::terminal::Messages;

pub(crate) fn run(args: &PlanArgs, messages: &Messages) -> Result<Outcome> {
    let mut job = Job::new(&args.day, &args.files, args.keep.as_deref())?;
    if let Some(path) = &args.keep {
        job.options.saved = Some(SavedPlan::Keep(Input::read(path)?));
    }
    job.options.change_cost = args.change_cost;
    job.options.now = args.now;

    let day = job.day(messages)?;
    let plan = day.plan()?;
    job.deliver(&Report::new(&day, &plan), args.format.into(), messages)?;

    let is_complete = plan.unserved.is_empty() && plan.stranded.is_empty();
    Ok(Outcome::complete_if(is_complete))
}
