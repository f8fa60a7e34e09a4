//! `acm plan`.

use acm_model::tables::Strangers;
use anyhow::Result;

use crate::Outcome;
use crate::args::PlanArgs;
use crate::files::{self, Output};
use crate::morning::Morning;
use crate::report::Report;
use crate::terminal::{self, Messages};

pub(crate) fn run(args: &PlanArgs, messages: &Messages) -> Result<Outcome> {
    let inputs = Vec::from_iter(
        args.morning
            .rosters
            .iter()
            .chain([&args.morning.map])
            .chain(&args.keep),
    );
    let outputs = args
        .output
        .iter()
        .map(|path| Output::new(path, &inputs))
        .collect::<Result<Vec<_>>>()?;

    let mut morning = Morning::load(
        &args.morning,
        args.keep.as_deref().map(|path| (path, Strangers::Ignore)),
        messages,
    )?;
    morning.options.keep = morning.saved.clone().unwrap_or_default();
    if let Some(cost) = args.change_cost {
        morning.options.change_cost = cost;
        morning.warnings.extend(
            args.keep
                .is_none()
                .then(|| "--change-cost has no effect without --keep".into()),
        );
    }
    let plan = acm_assign::plan(&morning.roster, &morning.times, &morning.options)?;

    let changes = morning
        .saved
        .as_ref()
        .map(|before| acm_assign::changes(&morning.roster, before, &plan.assignments()));
    let report = Report::new(&morning, &plan, changes);
    let printed = report.render(args.format)?;
    let files = outputs
        .iter()
        .map(|output| Ok((output, report.render(output.format)?)));
    files::write_all(&files.collect::<Result<Vec<_>>>()?)?;
    report
        .warnings
        .iter()
        .for_each(|warning| messages.warn(warning));
    terminal::print(&printed)?;
    Ok(Outcome::complete_if(
        plan.unserved.is_empty() && plan.stranded.is_empty(),
    ))
}
