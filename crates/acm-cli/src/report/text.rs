//! Reports for the terminal.

use acm_assign::Verdict;
use acm_model::Duration;
use unicode_width::UnicodeWidthStr;

use super::table::{Cell, clock_or_dashes, minutes};
use super::{Report, Row, Who};
use crate::terminal::printable;

pub(super) fn plan(report: &Report) -> String {
    let changes = match report.changes_in_words() {
        changes if changes.is_empty() && report.changes.is_some() => "No changes to the earlier plan.\n".into(),
        changes => {
            section("Changes to the earlier plan", changes.iter().map(|(name, change)| format!("{name} {change}")))
        }
    };
    paragraphs([summary(report), trips(report), changes, absentees(report)])
}

pub(crate) fn verdict(report: &Report, verdict: &Verdict, violations: &[String]) -> String {
    let rules = match violations {
        [] => "The plan obeys every rule.\n".into(),
        _ => section("Broken rules", violations.iter().cloned()),
    };
    let best = format!("the best plan, whose average arrival is {}", clock_or_dashes(verdict.best.average_arrival()));
    let mut gap = match verdict.gap {
        None => {
            "Totals are not compared, since it does not serve the same numbers as the best plan, each once.\n".into()
        }
        Some(Duration::ZERO) => format!("In all it takes as long as {best}.\n"),
        Some(gap) if gap > Duration::ZERO => format!("In all it takes {gap} longer than {best}.\n"),
        Some(gap) if violations.is_empty() => format!("In all it takes {} less than {best}.\n", Duration::ZERO - gap),
        Some(gap) => format!("By breaking them it takes {} less than {best}.\n", Duration::ZERO - gap),
    };
    if let (Some(ours), Some(best)) = (verdict.plan.worst_detour(), verdict.best.worst_detour())
        && report.morning.options.objective == acm_assign::Objective::Fair
    {
        gap += &format!("Its longest detour is {ours}, and that of the best plan {best}.\n");
    }
    let changes = report.changes_in_words().into_iter().map(|(name, change)| format!("{name} {change}"));
    paragraphs([
        rules,
        gap,
        section("Changes that give the best plan", changes),
        summary(report),
        trips(report),
        absentees(report),
    ])
}

fn paragraphs(paragraphs: impl IntoIterator<Item = String>) -> String {
    Vec::from_iter(paragraphs.into_iter().filter(|text| !text.is_empty())).join("\n")
}

/// Nothing if there are no lines.
fn section(title: &str, lines: impl Iterator<Item = String>) -> String {
    let lines = Vec::from_iter(lines.map(|line| format!("  {}\n", printable(&line))));
    if lines.is_empty() { String::new() } else { format!("{title} ({}):\n{}", lines.len(), lines.concat()) }
}

fn summary(report: &Report) -> String {
    let summary = report.summary();
    let worst = summary.worst_detour.map(|it| format!("; the longest detour is {:.1} min", minutes(it)));
    format!(
        "Average arrival  {}\nLatest arrival   {}\nServed           {} of {} customers, with {} {} driving\nExtra driving    {:.1} min{}\n",
        clock_or_dashes(summary.average),
        clock_or_dashes(summary.latest),
        summary.served,
        summary.customers,
        summary.reps,
        if summary.reps == 1 { "rep" } else { "reps" },
        minutes(summary.extra_driving),
        worst.unwrap_or_default(),
    )
}

fn absentees(report: &Report) -> String {
    let lines = |list: &[(Who, String)]| {
        let line = |(who, reason): &(Who, String)| match notes(*who).collect::<Vec<_>>().join(", ") {
            notes if notes.is_empty() => format!("{}: {reason}", marked(*who)),
            notes => format!("{} ({notes}): {reason}", marked(*who)),
        };
        Vec::from_iter(list.iter().map(line)).into_iter()
    };
    paragraphs([
        section("Unserved customers", lines(&report.unserved)),
        section("Reps left out", lines(&report.left_out)),
    ])
}

fn marked(who: Who) -> String {
    if who.approximate() { format!("{} (approximate)", who.name()) } else { who.name().to_owned() }
}

fn notes(who: Who<'_>) -> impl Iterator<Item = String> {
    who.party.notes.iter().map(|(header, value)| format!("{header}: {value}"))
}

/// A column's header, whether it is aligned to the right, and its cell in a row.
type Column = (&'static str, bool, fn(&Row) -> Option<String>);

const COLUMNS: [Column; 11] = [
    ("Rep", false, |row| Some(marked(row.rep))),
    ("Leaves", true, |row| Some(row.trip.leaves.to_string())),
    ("Customer", false, |row| Some(row.pickup.as_ref().map_or("-".into(), |it| marked(it.customer)))),
    ("At", false, |row| Some(row.pickup.as_ref()?.times.collect.begins.to_string())),
    ("Station", false, |row| Some(marked(row.pickup.as_ref()?.station))),
    ("At", false, |row| Some(row.pickup.as_ref()?.times.drop.begins.to_string())),
    ("Office", false, |row| Some(marked(row.office))),
    ("Arrives", true, |row| Some(row.trip.arrives.to_string())),
    ("Detour", true, |row| row.pickup.as_ref().map(|_| format!("{} min", Cell::Minutes(row.trip.detour())))),
    ("Backup", false, |row| {
        row.pickup.as_ref()?.backup.map(|(rep, extra)| format!("{rep} {:+.1} min", minutes(extra)))
    }),
    // The rep knows their own address; what they need to know is about the customer.
    ("Customer's notes", false, |row| {
        notes(row.pickup.as_ref()?.customer).reduce(|all, note| format!("{all}, {note}"))
    }),
];

/// A column that no row fills is left out.
fn trips(report: &Report) -> String {
    let mut lines = vec![String::new(); report.rows.len() + 1];
    for (header, right, cell) in COLUMNS {
        let cells = Vec::from_iter(report.rows.iter().map(cell));
        if cells.iter().all(Option::is_none) {
            continue;
        }
        let texts = cells.iter().map(|cell| printable(cell.as_deref().unwrap_or_default()));
        let texts = Vec::from_iter([header.into()].into_iter().chain(texts));
        let width = texts.iter().map(|text| text.width()).max().unwrap_or(0);
        for (line, text) in lines.iter_mut().zip(&texts) {
            let padding = " ".repeat(width - text.width());
            line.extend(if right { [&padding, &**text, "  "] } else { [&**text, &padding, "  "] });
        }
    }
    lines.iter().filter(|line| !line.is_empty()).flat_map(|line| [line.trim_end(), "\n"]).collect()
}
