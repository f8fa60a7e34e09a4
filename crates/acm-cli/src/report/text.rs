//! Reports for the terminal.

use acm_assign::{Objective, Verdict};
use acm_model::{Duration, Plan};
use unicode_width::UnicodeWidthStr;

use super::summary::{Summary, clock_or_dashes};
use super::table::{Cell, Table, minutes};
use super::{Report, Row, Who};
use crate::printable::printable;

pub(super) fn plan(report: &Report) -> String {
    let changes = match &report.changes {
        Some(changes) if changes.is_empty() => {
            "No changes to the earlier plan for today's customers.\n".into()
        }
        _ => changes(report, "Changes to the earlier plan"),
    };
    paragraphs([
        summary(report),
        trips(report),
        customer_notes(report),
        changes,
        absentees(report),
    ])
}

pub(crate) fn verdict(report: &Report, verdict: &Verdict, violations: &[String]) -> String {
    let judgement = match violations {
        [] => format!("The plan obeys every rule.\n{}", gap(report, verdict)),
        _ => paragraphs([
            section("Broken rules", violations.iter().cloned()),
            gap(report, verdict),
        ]),
    };
    let changes = changes(report, "Changes that give the best plan");
    paragraphs([
        judgement,
        comparison(report, verdict),
        changes,
        trips(report),
        customer_notes(report),
        absentees(report),
    ])
}

fn gap(report: &Report, verdict: &Verdict) -> String {
    let total = match verdict.gap {
        None => return "Total times cannot be compared until the plan obeys the rules.\n".into(),
        Some(_) if verdict.changes.is_empty() => return "No plan is better.\n".into(),
        Some(Duration::ZERO) => "In all it takes as long as the best plan.\n".into(),
        Some(gap) if gap > Duration::ZERO => {
            format!("In all it takes {gap} longer than the best plan.\n")
        }
        Some(gap) => format!(
            "In all it takes {} less than the best plan.\n",
            Duration::ZERO - gap
        ),
    };
    match (
        verdict.plan.worst_detour(),
        verdict.best.worst_detour(),
        report.day.options.objective,
    ) {
        (Some(ours), Some(best), Objective::Fair) if ours > best => {
            format!(
                "Its longest detour is {} longer than it need be.\n{total}",
                ours - best
            )
        }
        _ => total,
    }
}

/// The checked plan's figures beside the best plan's.
fn comparison(report: &Report, verdict: &Verdict) -> String {
    let figures = |title: &str, plan: &Plan| {
        let summary = Summary::new(report.day, plan);
        let span = |time: Option<Duration>| {
            time.map_or("-".into(), |time| format!("{:.1} min", minutes(time)))
        };
        let cells = vec![
            title.into(),
            clock_or_dashes(summary.average),
            clock_or_dashes(summary.latest),
            format!("{} of {}", summary.served, summary.customers),
            span(Some(plan.total())),
            span(summary.worst_detour),
        ];
        (true, cells)
    };
    let labels = [
        "",
        "Average arrival",
        "Latest arrival",
        "Served",
        "Total time",
        "Longest detour",
    ];
    aligned([
        (false, labels.map(String::from).into()),
        figures("This plan", report.plan),
        figures("Best plan", &verdict.best),
    ])
}

fn changes(report: &Report, title: &str) -> String {
    section(
        title,
        report
            .changes_in_words()
            .into_iter()
            .map(|(name, change)| format!("{name} {change}")),
    )
}

fn paragraphs(paragraphs: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(paragraphs.into_iter().filter(|text| !text.is_empty())).join("\n")
}

/// Nothing if there are no lines.
fn section(title: &str, lines: impl Iterator<Item = String>) -> String {
    let lines = Vec::from_iter(lines.map(|line| format!("  {}\n", printable(&line))));
    if lines.is_empty() {
        String::new()
    } else {
        format!("{title} ({}):\n{}", lines.len(), lines.concat())
    }
}

fn summary(report: &Report) -> String {
    let summary = report.summary();
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let worst = summary
        .worst_detour
        .map(|it| format!("; the longest detour is {:.1} min", minutes(it)));
    format!(
        "Average arrival  {}\n\
         Latest arrival   {}\n\
         Served           {} of {}, with {} driving\n\
         Extra driving    {:.1} min{}\n",
        clock_or_dashes(summary.average),
        clock_or_dashes(summary.latest),
        summary.served,
        counted(summary.customers, "customer"),
        counted(summary.reps, "rep"),
        minutes(summary.extra_driving),
        worst.unwrap_or_default(),
    )
}

fn absentees(report: &Report) -> String {
    let line = |(who, reason): &(Who, String)| format!("{}: {reason}", marked(*who));
    paragraphs([
        section("Unserved customers", report.unserved.iter().map(line)),
        section("Reps left out", report.left_out.iter().map(line)),
    ])
}

fn marked(who: Who) -> String {
    if who.approximate() {
        format!("{} (approximate)", who.name())
    } else {
        who.name().to_owned()
    }
}

/// A column's header, whether it is aligned to the right, and its cell in a row.
type Column = (&'static str, bool, fn(&Row) -> Option<String>);

const COLUMNS: [Column; 10] = [
    ("Rep", false, |row| Some(marked(row.rep))),
    ("Leaves", true, |row| Some(row.trip.leaves.to_string())),
    ("Customer", false, |row| {
        Some(
            row.pickup
                .as_ref()
                .map_or("-".into(), |it| marked(it.customer)),
        )
    }),
    ("At", false, |row| {
        Some(row.pickup.as_ref()?.times.collect.begins.to_string())
    }),
    ("Station", false, |row| {
        Some(marked(row.pickup.as_ref()?.station))
    }),
    ("At", false, |row| {
        Some(row.pickup.as_ref()?.times.drop.begins.to_string())
    }),
    ("Office", false, |row| Some(marked(row.office))),
    ("Arrives", true, |row| Some(row.trip.arrives.to_string())),
    ("Detour", true, |row| {
        row.pickup
            .as_ref()
            .map(|_| format!("{} min", Cell::Minutes(row.trip.detour())))
    }),
    ("Backup", false, |row| {
        row.pickup
            .as_ref()?
            .backup
            .map(|(rep, extra)| format!("{rep} {:+.1} min", minutes(extra)))
    }),
];

/// A column that no row fills is left out.
fn trips(report: &Report) -> String {
    aligned(COLUMNS.into_iter().filter_map(|(header, right, cell)| {
        let cells = Vec::from_iter(report.rows.iter().map(cell));
        let filled = cells.iter().any(Option::is_some);
        filled.then(|| {
            (
                right,
                [header.into()]
                    .into_iter()
                    .chain(cells.into_iter().map(Option::unwrap_or_default))
                    .collect(),
            )
        })
    }))
}

/// The customers' columns that pass through. Beside the trips they would not fit a terminal.
fn customer_notes(report: &Report) -> String {
    let mut table = Table::new(&[]);
    let served = report
        .rows
        .iter()
        .flat_map(|row| &row.pickup)
        .map(|pickup| pickup.customer);
    let customers = served.chain(report.unserved.iter().map(|(who, _)| *who));
    for who in customers.filter(|who| !who.party.notes.is_empty()) {
        let notes = who
            .party
            .notes
            .iter()
            .map(|(header, value)| (header.as_str(), Cell::text(value)));
        table.push(
            [("Customer", Cell::text(who.name()))]
                .into_iter()
                .chain(notes),
        );
    }
    let mut columns = Vec::from_iter(
        table
            .headers
            .iter()
            .map(|header| (false, vec![header.clone()])),
    );
    for row in table.rows() {
        columns
            .iter_mut()
            .zip(row)
            .for_each(|((_, cells), cell)| cells.push(cell.to_string()));
    }
    aligned(columns)
}

/// Columns of one length, each with whether it is aligned to the right.
fn aligned(columns: impl IntoIterator<Item = (bool, Vec<String>)>) -> String {
    let mut lines = Vec::new();
    for (right, cells) in columns {
        let texts = Vec::from_iter(cells.iter().map(|cell| printable(cell)));
        let width = texts.iter().map(|text| text.width()).max().unwrap_or(0);
        lines.resize(texts.len(), String::new());
        for (line, text) in lines.iter_mut().zip(&texts) {
            let padding = " ".repeat(width - text.width());
            line.extend(if right {
                [&padding, &**text, "  "]
            } else {
                [&**text, &padding, "  "]
            });
        }
    }
    lines
        .iter()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}
