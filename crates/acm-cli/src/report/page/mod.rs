//! The plan as one HTML file that loads nothing.

mod chart;
mod map;
mod plane;
mod stops;
mod streets;

use acm_assign::Objective;
use acm_model::Duration;
use anyhow::Result;
use askama::Template;

use self::chart::Chart;
use self::map::Map;
use super::Report;
use super::summary::{Summary, clock_or_dashes};
use super::table::minutes;

macro_rules! templates {
    ($($path:literal),*) => { concat!($(include_str!(concat!("../../../templates/", $path))),*) };
}

const STYLE: &str = templates!(
    "style/theme.css",
    "style/layout.css",
    "style/summary.css",
    "style/chart.css",
    "style/table.css",
    "style/slip.css",
    "style/map.css",
    "style/print.css"
);

/// Each module stands after those that it imports.
const MODULES: &str = templates!(
    "script/dom.js",
    "script/choice.js",
    "script/table.js",
    "script/search.js",
    "script/chart.js",
    "script/card.js",
    "script/map/geometry.js",
    "script/map/view.js",
    "script/map/gestures.js",
    "script/map/labels.js",
    "script/map/streets.js",
    "script/map/routes.js",
    "script/map/marks.js",
    "script/map/picture.js",
    "script/map/camera.js",
    "script/map/map.js",
    "script/main.js"
);

#[derive(Template)]
#[template(path = "plan.html", whitespace = "minimize")]
struct Page<'a> {
    report: &'a Report<'a>,
    summary: Summary,
    chart: Option<Chart<'a>>,
    map: Option<Map<'a>>,
}

pub(super) fn plan(report: &Report) -> Result<Vec<u8>> {
    let map = report
        .day
        .city
        .as_ref()
        .map(|city| Map::new(report, city))
        .transpose()?
        .flatten();
    Ok(Page {
        report,
        summary: report.summary(),
        chart: Chart::new(report),
        map,
    }
    .render()?
    .into_bytes())
}

impl Page<'_> {
    fn aim(&self) -> &'static str {
        match self.report.day.options.objective {
            Objective::Fair => "the shortest worst detour",
            _ => "the earliest average arrival",
        }
    }

    /// An inline module can import no other, so all are joined into one scope, without their imports.
    fn script(&self) -> String {
        MODULES
            .split_inclusive('\n')
            .filter(|line| !line.starts_with("import "))
            .collect()
    }
}

/// A message cut at its backticks, which the terminal needs for quoting; every second piece is quoted.
fn pieces(message: &str) -> Vec<&str> {
    if message.matches('`').count().is_multiple_of(2) {
        message.split('`').collect()
    } else {
        vec![message]
    }
}

fn plain(time: Duration) -> String {
    format!("{:.1}", minutes(time))
}

fn signed(time: Duration) -> String {
    format!("{:+.1}", minutes(time)).replace('-', "\u{2212}")
}
