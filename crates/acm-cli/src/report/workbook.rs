//! The plan as an Excel workbook.

use anyhow::Result;
use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet};

use super::Report;
use super::table::{Cell, PLAN_COLUMNS, Table, minutes};

/// Past this many pixels, a column's text wraps.
const WIDEST: u32 = 480;
/// Excel's limit for one cell.
const MOST_CHARACTERS: usize = 32_767;

pub(super) fn plan(report: &Report) -> Result<Vec<u8>> {
    let mut trips = Table::new(PLAN_COLUMNS);
    report.rows.iter().for_each(|row| trips.push(row.cells()));
    let mut unserved = Table::new(&["customer", "reason"]);
    report
        .unserved
        .iter()
        .for_each(|(who, reason)| unserved.push(who.cells_with_reason(reason)));

    let mut workbook = Workbook::new();
    for (name, table) in [
        ("Plan", trips),
        ("Unserved", unserved),
        ("Summary", summary(report)),
    ] {
        fill(workbook.add_worksheet().set_name(name)?, &table)?;
    }
    Ok(workbook.save_to_buffer()?)
}

fn summary(report: &Report) -> Table {
    let summary = report.summary();
    let figures = [
        (
            "Average arrival",
            summary.average.map_or(Cell::Empty, Cell::Clock),
        ),
        (
            "Latest arrival",
            summary.latest.map_or(Cell::Empty, Cell::Clock),
        ),
        ("Customers served", Cell::Count(summary.served)),
        ("Customers unserved", Cell::Count(report.unserved.len())),
        ("Reps driving", Cell::Count(summary.reps)),
        ("Total minutes", Cell::Minutes(report.plan.total())),
        (
            "Extra driving, minutes",
            Cell::Minutes(summary.extra_driving),
        ),
        (
            "Longest detour, minutes",
            summary.worst_detour.map_or(Cell::Empty, Cell::Minutes),
        ),
    ];
    let changes = report
        .changes_in_words()
        .into_iter()
        .map(|(name, change)| ("Change", Cell::text(format!("{name} {change}"))));
    let warnings = report
        .warnings
        .iter()
        .map(|warning| ("Warning", Cell::text(warning)));
    let mut table = Table::default();
    for (item, value) in figures.into_iter().chain(changes).chain(warnings) {
        table.push([("item", Cell::text(item)), ("value", value)]);
    }
    table
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<()> {
    let heading = Format::new()
        .set_bold()
        .set_background_color(Color::RGB(0xE8_EDF2))
        .set_border_bottom(FormatBorder::Thin);
    let top = Format::new().set_align(FormatAlign::Top);
    // With the format `@`, text stays text even after someone edits its cell.
    let [text, clock, decimal] =
        ["@", "[hh]:mm", "0.0"].map(|pattern| top.clone().set_num_format(pattern));
    let text = text.set_text_wrap();
    let fitting = |text: &str| String::from_iter(text.chars().take(MOST_CHARACTERS));

    for (column, header) in (0..).zip(&table.headers) {
        sheet.write_string_with_format(0, column, fitting(header), &heading)?;
    }
    for (row, cells) in (1..).zip(table.rows()) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Empty => continue,
                Cell::Text(value) => {
                    sheet.write_string_with_format(row, column, fitting(value), &text)
                }
                Cell::Count(count) => {
                    sheet.write_number_with_format(row, column, *count as f64, &top)
                }
                Cell::Clock(time) => {
                    sheet.write_datetime_with_format(row, column, time_of_day(*time)?, &clock)
                }
                Cell::Minutes(time) => {
                    sheet.write_number_with_format(row, column, minutes(*time), &decimal)
                }
            }?;
        }
    }
    sheet.autofilter(
        0,
        0,
        table.rows().count() as u32,
        table.headers.len() as u16 - 1,
    )?;
    sheet
        .set_freeze_panes(1, 0)?
        .set_repeat_rows(0, 0)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    sheet.set_autofit_max_width(WIDEST).autofit();
    Ok(())
}

/// Rounded up to the minute, like every clock that acm shows.
fn time_of_day(clock: acm_model::Clock) -> Result<rust_xlsxwriter::ExcelDateTime> {
    Ok(rust_xlsxwriter::ExcelDateTime::from_serial_datetime(
        clock.whole_minutes() as f64 / (24.0 * 60.0),
    )?)
}
