//! Reads who was to collect what, from a plan that acm wrote or a person made.

use serde_json::Value;

use super::columns::Column::{self, Customer, Rep, Station};
use super::roles::Role;
use super::table::Table;
use super::{Findings, Loaded, Source, sheet, values};
use crate::decode::decode;
use crate::{Assignment, CustomerId, Finding, InputError, Location, RepId, Roster, StationId};

const COLUMNS: [Column; 3] = [Rep, Customer, Station];
const ROLES: [Role; 3] = [Role::Rep, Role::Customer, Role::Station];

/// What to do about a name in a saved plan that the roster does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strangers {
    /// Leave out the pickup with a warning, or for a station only the station.
    Ignore,
    /// Report it as a mistake.
    Refuse,
}

/// The rep, customer and station of one line, each with the place where it stands.
type Line = [Option<(String, Location)>; 3];

/// Reads the pickups of a plan: acm's JSON, or any table with the columns `rep`, `customer` and
/// optionally `station`. Times in it are not read.
pub fn read_plan(
    source: Source,
    roster: &Roster,
    strangers: Strangers,
) -> Result<Loaded<Vec<Assignment>>, InputError> {
    let mut findings = Findings::default();
    let text = (!source.bytes.starts_with(b"PK")).then(|| decode(source.bytes).text);
    let lines = match text {
        Some(text) if is_page(&text) => {
            let cause = "a page cannot be read back; save the plan as JSON, CSV or a workbook too";
            return Err(Location::file(source.name).says(cause).into());
        }
        Some(text) if is_json(&text, source.name) => json_lines(&text, source.name)?,
        _ => table_lines(source, &mut findings)?,
    };
    let names = ROLES.map(|role| role.names(roster));
    let mut assignments = Vec::new();
    for line in lines {
        let found = std::array::from_fn(|at| names[at].get(&line[at].as_ref()?.0));
        if let [Some(rep), Some(customer), station] = found {
            assignments.push(Assignment::new(
                RepId::new(rep),
                CustomerId::new(customer),
                station.map(StationId::new),
            ));
        }
        let unknown = (0..ROLES.len())
            .filter_map(|at| Some((at, line[at].as_ref().filter(|_| found[at].is_none())?)));
        for (at, (name, location)) in unknown {
            match strangers {
                Strangers::Refuse => {
                    let cause = names[at].unknown(ROLES[at].name(), name, findings.are_few());
                    findings.mistakes.push(location.says(cause));
                }
                Strangers::Ignore => findings
                    .warnings
                    .extend(dropped(&line, ROLES[at], name).map(|it| location.says(it))),
            }
        }
    }
    findings.finish(assignments)
}

/// Words the pickup that is lost for lack of `name`; `None` if the line has none, or keeps it.
fn dropped(line: &Line, role: Role, name: &str) -> Option<String> {
    let [Some((rep, _)), Some((customer, _)), _] = line else {
        return None;
    };
    (role != Role::Station).then(|| {
        format!(
            "{rep} no longer serves {customer}, since the roster has no {} `{name}`",
            role.name()
        )
    })
}

fn is_page(text: &str) -> bool {
    text.trim_start()
        .get(..9)
        .is_some_and(|start| start.eq_ignore_ascii_case("<!doctype"))
}

/// A table's title may start with a bracket, too.
fn is_json(text: &str, name: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    text.starts_with('{') || (name.ends_with(".json") && text.contains('{'))
}

fn table_lines(source: Source, findings: &mut Findings) -> Result<Vec<Line>, Finding> {
    let table = Table::best(sheet::read(source, &COLUMNS, findings)?, &COLUMNS, findings);
    table.inspect(&COLUMNS, findings);
    if !table.require(
        &COLUMNS[..2],
        "a plan has `rep`, `customer` and optionally `station`",
        findings,
    ) {
        return Ok(Vec::new());
    }
    let records = table.records(findings).into_iter();
    Ok(records
        .map(|record| {
            COLUMNS.map(|column| Some((record.text(column)?.to_owned(), record.cell(column))))
        })
        .collect())
}

fn json_lines(text: &str, name: &str) -> Result<Vec<Line>, Finding> {
    let file = Location::file(name);
    let plan: Value = serde_json::from_str(text)
        .map_err(|error| file.says(format!("this is not valid JSON: {error}")))?;
    if let Some(version) = plan
        .get("version")
        .filter(|version| version.as_f64() != Some(1.0) && *version != "1")
    {
        return Err(file.says(format!(
            "the plan has version {version}, and this acm reads version 1"
        )));
    }
    let trips = plan["trips"].as_array().ok_or_else(|| {
        file.says("there is no list `trips`; give a plan that `acm plan` wrote as JSON")
    })?;
    let line = |(at, trip): (usize, &Value)| {
        let location = Location::file(&format!("{name}, trip {}", at + 1));
        if let Some(field) = ["rep", "customer"]
            .into_iter()
            .find(|field| trip.get(field).is_none())
        {
            return Err(location.says(format!("there is no field `{field}`; give a name or null")));
        }
        let [rep, customer, station] = COLUMNS.map(|column| match &trip[column.name()] {
            Value::Null => Ok(None),
            Value::String(name) => {
                Ok((!values::is_dash(name.trim())).then(|| (name.clone(), location.clone())))
            }
            Value::Number(name) => Ok(Some((name.to_string(), location.clone()))),
            _ => Err(location.says(format!("`{}` must be a name or null", column.name()))),
        });
        Ok([rep?, customer?, station?])
    };
    trips.iter().enumerate().map(line).collect()
}
