//! `acm solve`.

mod no_plan;

use std::fmt::Write;
use std::io::{self, Read};

use acm_assign::Options;
use acm_model::contest::{self, Case};
use acm_model::{NodeId, Plan};
use acm_routing::{Places, Preparation, Router};
use anyhow::{Context, Result};
use rayon::prelude::*;
use serde_json::value::RawValue;

use crate::args::{BasicFormat, SolveArgs};
use crate::files::Input;
use crate::morning::{self, Morning};
use crate::report::{Report, json};
use crate::{Outcome, terminal};

struct Answer {
    /// Lines of text, or one JSON object.
    printed: String,
    /// Why there is no plan; empty if there is one.
    obstacles: Vec<String>,
}

/// Cases are solved while later ones are read, and nothing is printed until the whole file is sound.
pub(crate) fn run(args: &SolveArgs) -> Result<Outcome> {
    let file = match args.file.as_deref().filter(|&path| path != "-") {
        Some(path) => Input::read(path)?,
        None => standard_input()?,
    };
    let input = contest::Input::new(&file.bytes);
    let solve = |(number, case): (usize, Result<Case, contest::SyntaxError>)| {
        let solved =
            |case| answer(case, args).with_context(|| format!("{}, case {number}", file.name));
        (
            number,
            case.with_context(|| file.name.clone()).and_then(solved),
        )
    };
    let mut answers: Vec<(usize, Result<Answer>)> =
        (1..).zip(input.cases()).par_bridge().map(solve).collect();
    answers.sort_by_key(|&(number, _)| number);
    let answers = answers
        .into_iter()
        .map(|(_, answer)| answer)
        .collect::<Result<Vec<_>>>()?;

    for (number, answer) in (1..).zip(&answers) {
        answer
            .obstacles
            .iter()
            .for_each(|why| terminal::report_no_plan(number, why));
    }
    let outcome = Outcome::complete_if(answers.iter().all(|answer| answer.obstacles.is_empty()));
    let printed = answers.into_iter().map(|answer| answer.printed);
    terminal::print(&match args.format {
        BasicFormat::Text => printed.collect::<String>().into_bytes(),
        BasicFormat::Json => json::bytes(
            &printed
                .map(RawValue::from_string)
                .collect::<Result<Vec<_>, _>>()?,
        )?,
    })?;
    Ok(outcome)
}

fn standard_input() -> Result<Input> {
    let mut bytes = Vec::new();
    io::stdin()
        .lock()
        .read_to_end(&mut bytes)
        .context("cannot read standard input")?;
    Ok(Input {
        name: "standard input".into(),
        bytes,
    })
}

fn answer(mut case: Case, args: &SolveArgs) -> Result<Answer> {
    let roster = std::mem::take(&mut case.roster);
    let (router, places) = (
        Router::new(&case.network, Preparation::for_roster(&roster)),
        morning::nodes(&roster),
    );
    let (times, options) = (router.travel_times(&places)?, Options::default());
    let plan = acm_assign::plan(&roster, &times, &options)?;

    let obstacles = no_plan::obstacles(&roster, &plan);
    let Some(average) = plan.average_arrival().filter(|_| obstacles.is_empty()) else {
        let printed = match args.format {
            BasicFormat::Text => "--:--\n".into(),
            BasicFormat::Json => json::no_plan(&obstacles.join("; "))?,
        };
        return Ok(Answer { printed, obstacles });
    };
    let routes = if args.routes {
        routes(&case, &router, &places, &plan)?
    } else {
        Vec::new()
    };
    let morning = Morning {
        roster,
        options,
        times,
        city: None,
        saved: None,
        warnings: Vec::new(),
    };
    let report = || Report::new(&morning, &plan, None);
    let printed = match args.format {
        BasicFormat::Text if args.routes => {
            format!("{average}\n{}", list_routes(&report(), &routes)?)
        }
        BasicFormat::Text => format!("{average}\n"),
        BasicFormat::Json => json::case(&report(), &routes)?,
    };
    Ok(Answer { printed, obstacles })
}

/// The nodes that each trip passes, as the file numbers them.
fn routes(
    case: &Case,
    router: &Router,
    places: &Places<Option<NodeId>>,
    plan: &Plan,
) -> Result<Vec<Vec<usize>>> {
    let stops = Vec::from_iter(
        plan.trips
            .iter()
            .map(|trip| Vec::from_iter(places.along(trip).into_iter().flatten().copied())),
    );
    let legs = Vec::from_iter(
        stops
            .iter()
            .flat_map(|stops| stops.windows(2).map(|leg| (leg[0], leg[1]))),
    );
    let mut routes = router.routes(&legs)?.into_iter();
    let join = |stops: &Vec<NodeId>| {
        let onward = routes
            .by_ref()
            .take(stops.len() - 1)
            .flatten()
            .flat_map(|route| route.path.into_iter().skip(1));
        [stops[0]]
            .into_iter()
            .chain(onward)
            .map(|node| case.number(node))
            .collect()
    };
    Ok(stops.iter().map(join).collect())
}

fn list_routes(report: &Report, routes: &[Vec<usize>]) -> Result<String> {
    let mut text = String::new();
    for (row, route) in report.rows.iter().zip(routes) {
        let pickup = match &row.pickup {
            Some(it) => format!(
                "customer {}, station {}",
                it.customer.name(),
                it.station.name()
            ),
            None => "no customer".into(),
        };
        let route = Vec::from_iter(route.iter().map(ToString::to_string)).join(" -> ");
        writeln!(
            text,
            "  rep {}: {pickup}, route {route}, arrives {}",
            row.rep.name(),
            row.trip.arrives
        )?;
    }
    Ok(text)
}
