//! `acm check`.

use acm_model::tables::Strangers;
use anyhow::Result;

use crate::Outcome;
use crate::args::{BasicFormat, CheckArgs};
use crate::morning::Morning;
use crate::report::{Report, json, text};
use crate::terminal::{self, Messages};

pub(crate) fn run(args: &CheckArgs, messages: &Messages) -> Result<Outcome> {
    let morning = Morning::load(
        &args.morning,
        Some((&args.plan, Strangers::Refuse)),
        messages,
    )?;
    let Morning {
        roster,
        times,
        options,
        saved,
        ..
    } = &morning;
    let verdict = acm_assign::check(roster, times, options, saved.as_deref().unwrap_or_default())?;

    let violations = Vec::from_iter(
        verdict
            .violations
            .iter()
            .map(|it| acm_assign::describe_violation(roster, it)),
    );
    let report = Report::new(&morning, &verdict.plan, Some(verdict.changes.clone()));
    report
        .warnings
        .iter()
        .for_each(|warning| messages.warn(warning));
    terminal::print(&match args.format {
        BasicFormat::Text => text::verdict(&report, &verdict, &violations).into_bytes(),
        BasicFormat::Json => json::verdict(&report, &verdict, &violations)?,
    })?;
    Ok(Outcome::complete_if(violations.is_empty()))
}
