//! Prints a roster's travel times as JSON, for another solver: `travel_times MAP ROSTER`.
//!
//! A table has a row for each origin, in tenths of a second; `null` means that there is no route.
#![allow(clippy::print_stdout)]

use acm_cli::model::{Duration, Role, TimeTable};
use acm_cli::{Day, DayOptions, Input, PreparedMap};
use serde_json::json;

fn rows(table: &TimeTable) -> Vec<Vec<Option<i64>>> {
    let (origins, destinations) = table.shape();
    let tenths = |from, to| table.get(from, to).map(Duration::tenths);
    let row = |from| (0..destinations).map(|to| tenths(from, to)).collect();
    (0..origins).map(row).collect()
}

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [map, roster] = &arguments[..] else {
        anyhow::bail!("usage: travel_times MAP ROSTER");
    };
    let mut options = DayOptions::default();
    options.carries = Some(2);
    let day = Day::read(&PreparedMap::open(map)?, &[Input::read(roster)?], &options)?;

    let (roster, times) = (day.roster(), day.times());
    let names = |role| -> Vec<&str> { roster.parties_of(role).map(|it| &*it.name).collect() };
    let offices: Vec<usize> = roster.reps.iter().map(|rep| rep.office.index()).collect();
    let commutes = times.home_to_office.iter();
    let commutes: Vec<_> = commutes
        .map(|leg| leg.time().map(Duration::tenths))
        .collect();
    let all = json!({
        "reps": names(Role::Rep),
        "customers": names(Role::Customer),
        "stations": names(Role::Station),
        "office_of_rep": offices,
        "home_to_office": commutes,
        "home_to_customer": rows(&times.home_to_customer),
        "customer_to_customer": times.customer_to_customer.as_ref().map(rows),
        "customer_to_station": rows(&times.customer_to_station),
        "station_to_office": rows(&times.station_to_office),
    });
    println!("{all}");
    Ok(())
}
