//! Reads reps, customers, stations and offices from any number of tables.

use super::columns::Column::{self, *};
use super::columns::bare;
use super::names::{Names, tidy};
use super::roles::Role;
use super::table::{Record, Table};
use super::{Findings, Loaded, Roads, Source, place, sheet, values};
use crate::{Clock, InputError, Location, OfficeId, Party, RepId, Roster, StationId, Stop};

const COLUMNS: &[Column] = &[
    Column::Role,
    Name,
    Lat,
    Lon,
    Coordinates,
    Address,
    Street,
    Number,
    Postcode,
    City,
    Node,
    Office,
    Leaves,
    MaxDetour,
    ArriveBy,
    Skills,
    Carries,
    Capacity,
    Needs,
    Priority,
    Rep,
    Avoid,
    Station,
    Minutes,
    Earliest,
    Latest,
    Customer,
];

/// Reads one roster from all `sources`, and reports all of its mistakes at once.
///
/// With `roads`, places come from the column `node`; without, from coordinates and addresses.
pub fn read_roster(
    sources: &[Source],
    roads: Option<&Roads>,
) -> Result<Loaded<Roster>, InputError> {
    let mut findings = Findings::default();
    let mut tables = Vec::new();
    for &source in sources {
        let sheets = sheet::read(source, COLUMNS, &mut findings);
        let found = Vec::from_iter(
            findings
                .keep(sheets)
                .into_iter()
                .flatten()
                .map(|sheet| Table::new(sheet, COLUMNS)),
        );
        let is_data = |table: &Table| {
            table.known_columns() >= 2 || Role::of_title(&table.sheet.titles[0]).is_some()
        };
        let has_data = found.iter().any(is_data);
        for table in found {
            if has_data && !is_data(&table) {
                findings.warnings.push(
                    table
                        .sheet
                        .location
                        .says("left out, since it has no roster's header"),
                );
            } else {
                tables.push(prepare(table, roads, &mut findings));
            }
        }
    }
    // A name that seems unknown may stand in a table that could not be read.
    let whole = findings.mistakes.is_empty();

    let mut reader = Reader {
        findings,
        whole,
        roster: Roster::new(),
        names: Default::default(),
        records: Default::default(),
    };
    for (table, role, placed) in tables.iter().flatten() {
        for record in table.records(&mut reader.findings) {
            reader.enlist(record, *role, placed.then_some(roads));
        }
    }
    reader.read_rules();

    let Reader {
        mut findings,
        roster,
        ..
    } = reader;
    let everywhere =
        Location::file(&Vec::from_iter(sources.iter().map(|source| source.name)).join(", "));
    if findings.mistakes.is_empty() {
        findings.keep(roster.validate().map_err(|error| everywhere.says(error)));
        if roster.reps.is_empty() && roster.customers.is_empty() {
            findings
                .mistakes
                .push(everywhere.says("the roster has no reps and no customers"));
        }
    }
    findings.finish(roster)
}

/// Checks a table's header. Returns the role that its title gives, and whether it has places.
fn prepare(
    mut table: Table,
    roads: Option<&Roads>,
    findings: &mut Findings,
) -> Option<(Table, Option<Role>, bool)> {
    let role = table
        .sheet
        .titles
        .iter()
        .find_map(|title| Role::of_title(title));
    if let Some(role) = role.filter(|_| !table.has(Name)) {
        table.reinterpret(role.column(), Some(Name));
    }
    table.reinterpret(Customer, None);
    // With no street beside it, a plain `number` is more likely that of a ticket or a phone.
    if !table.has(Street)
        && table
            .header_of(Number)
            .is_some_and(|header| bare(header) == "number")
    {
        table.reinterpret(Number, None);
    }
    table.inspect(COLUMNS, findings);
    findings.warnings.extend(table.sheet.hidden.then(|| {
        table
            .sheet
            .location
            .says("the sheet is hidden, but is read")
    }));
    let advice =
        "add it, or name the file or sheet after its rows: reps, customers, stations or offices";
    let has_role = role.is_some() || table.require(&[Column::Role], advice, findings);
    let has_name = table.require(&[Name], "each row needs a name", findings);
    let placed = place::require(&table, roads, findings);
    (has_role && has_name).then_some((table, role, placed))
}

/// Its lists are by role.
struct Reader<'a> {
    findings: Findings,
    whole: bool,
    roster: Roster,
    names: [Names; 4],
    records: [Vec<Record<'a>>; 4],
}

impl<'a> Reader<'a> {
    /// Adds a row's party. Its rules wait until all names are known. `map` is `None` if the table
    /// lacks the columns of a place.
    fn enlist(&mut self, record: Record<'a>, title: Option<Role>, map: Option<Option<&Roads>>) {
        let findings = &mut self.findings;
        let role = match title.filter(|_| record.text(Column::Role).is_none()) {
            Some(role) => Some(role),
            None => findings
                .keep(record.required(Column::Role))
                .and_then(|_| record.value(Column::Role, findings, Role::parse)),
        };
        let name = findings.keep(record.required(Name)).map(tidy);
        let place = map.and_then(|roads| place::read(&record, roads, findings));
        let Some(role) = role else { return };

        let name = name.unwrap_or_default();
        if let Some(first) = self.names[role as usize]
            .exactly(&name)
            .filter(|_| !name.is_empty())
        {
            let first = self.records[role as usize][first].location();
            findings.mistakes.push(record.says(
                Name,
                format!(
                    "the {} `{name}` is already in {first}; rename one",
                    role.name()
                ),
            ));
        }
        let foreign = COLUMNS.iter().filter(|it| {
            !role.rules().contains(it) && Role::ALL.iter().any(|other| other.rules().contains(it))
        });
        for &column in foreign.filter(|&&column| record.text(column).is_some()) {
            findings.warnings.push(record.says(
                column,
                format!(
                    "ignored, since it is no rule for the role `{}`",
                    role.name()
                ),
            ));
        }
        self.names[role as usize].push(name.clone());
        self.records[role as usize].push(record);
        let party = Party {
            name,
            address: place::address_beside(&record, place.as_ref()),
            place,
            notes: record.notes(&[&place::ADDRESS[..], &[Carries, Capacity]].concat()),
            origin: Some(record.location()),
        };
        match role {
            Role::Rep => _ = self.roster.add_rep(party, OfficeId::new(0)),
            Role::Customer => _ = self.roster.add_customer(party),
            Role::Station => _ = self.roster.add_station(party),
            Role::Office => _ = self.roster.add_office(party),
        }
    }

    fn read_rules(&mut self) {
        let Self {
            findings,
            whole,
            roster,
            names,
            records,
        } = self;
        let named = |record: &Record, column, role: Role, findings: &mut Findings| {
            let suggest = *whole && findings.are_few();
            let found = |text| {
                names[role as usize]
                    .find_all(role.name(), text, suggest)
                    .or_else(|cause| if *whole { Err(cause) } else { Ok(Vec::new()) })
            };
            record.value(column, findings, found).unwrap_or_default()
        };
        let one = |record: &Record, column, role: Role, findings: &mut Findings| {
            let found = named(record, column, role, findings);
            findings.mistakes.extend(
                (found.len() > 1)
                    .then(|| record.says(column, format!("name one {} only", role.name()))),
            );
            found.first().copied()
        };
        let offices = roster.offices.len();
        for (rep, record) in roster.reps.iter_mut().zip(&records[Role::Rep as usize]) {
            if record.text(Office).is_none() && offices != 1 && *whole {
                let cause = if offices == 0 {
                    "the roster has no office; add a row with the role `office`".into()
                } else {
                    format!("name one of the {offices} offices")
                };
                findings.mistakes.push(record.says(Office, cause));
            }
            rep.office = OfficeId::new(one(record, Office, Role::Office, findings).unwrap_or(0));
            rep.leaves = record.value(Leaves, findings, str::parse);
            rep.arrive_by = record.value(ArriveBy, findings, str::parse);
            rep.max_detour = record.minutes(MaxDetour, findings);
            rep.skills = record.text(Skills).map(values::skills).unwrap_or_default();
            rep.carries = carries(record, findings);
            check_order(
                record,
                (Leaves, rep.leaves),
                (ArriveBy, rep.arrive_by),
                findings,
            );
        }
        for (customer, record) in roster
            .customers
            .iter_mut()
            .zip(&records[Role::Customer as usize])
        {
            customer.stop = stop(record, findings);
            customer.needs = record.text(Needs).map(values::skills).unwrap_or_default();
            customer.priority = record
                .value(Priority, findings, values::whole_number)
                .unwrap_or(0);
            customer.rep = one(record, Rep, Role::Rep, findings).map(RepId::new);
            customer.avoid = named(record, Avoid, Role::Rep, findings)
                .into_iter()
                .map(RepId::new)
                .collect();
            customer.stations = named(record, Station, Role::Station, findings)
                .into_iter()
                .map(StationId::new)
                .collect();
        }
        for (station, record) in roster
            .stations
            .iter_mut()
            .zip(&records[Role::Station as usize])
        {
            station.stop = stop(record, findings);
            station.capacity = count(record, Capacity, findings);
        }
    }
}

/// These columns were once free text, so what is no count stays a note and stops nothing.
fn count(record: &Record, column: Column, findings: &mut Findings) -> Option<u32> {
    let text = record.text(column)?;
    let count = values::whole_number(text).ok().filter(|&count| count >= 0);
    if count.is_none() {
        let cause = format!(
            "{} is not a count such as 2, so it is only a note",
            values::quoted(text)
        );
        findings.warnings.push(record.says(column, cause));
    }
    count.map(|count| u32::try_from(count).unwrap_or(u32::MAX))
}

fn carries(record: &Record, findings: &mut Findings) -> Option<u8> {
    let count = count(record, Carries, findings)?;
    if count > 2 {
        let cause = format!("{count} counts as 2, the most customers that a rep visits");
        findings.warnings.push(record.says(Carries, cause));
    }
    Some(count.min(2) as u8)
}

fn stop(record: &Record, findings: &mut Findings) -> Stop {
    let [earliest, latest] =
        [Earliest, Latest].map(|column| record.value(column, findings, str::parse));
    check_order(record, (Earliest, earliest), (Latest, latest), findings);
    Stop {
        time: record.minutes(Minutes, findings).unwrap_or_default(),
        earliest,
        latest,
    }
}

fn check_order(
    record: &Record,
    first: (Column, Option<Clock>),
    last: (Column, Option<Clock>),
    findings: &mut Findings,
) {
    if let (Some(from), Some(until)) = (first.1, last.1)
        && until < from
    {
        findings.mistakes.push(record.says(
            last.0,
            format!("{until} is before `{}`, which is {from}", first.0.name()),
        ));
    }
}
