//! Plans a morning from travel times of one's own, and again when a rep calls in sick.
//!
//! Run it with `cargo run -p acm-assign --example sick_call`.

use std::error::Error;
use std::io::{self, Write};

use acm_assign::{Duration, Options, Plan, Roster, TravelTimes, changes, describe_reason, plan};

/// Everyone lives on one long road, so many minutes from its start.
fn milestone(name: &str) -> i64 {
    match name {
        "Ana" => 0,
        "Rossi" => 2,
        "Bo" => 6,
        "Verdi" => 7,
        "Cy" => 9,
        "North" => 12,
        _ => 15,
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut roster = Roster::new();
    let office = roster.add_office("Centre");
    roster.add_station("North");
    let [ana, _, _] = ["Ana", "Bo", "Cy"].map(|name| roster.add_rep(name, office));
    let [rossi, verdi] = ["Rossi", "Verdi"].map(|name| roster.add_customer(name));
    roster[ana].skills.insert("van".into());
    roster[rossi].needs.insert("van".into());
    roster[verdi].stop.time = Duration::from_minutes(5);

    let times = TravelTimes::from_fn(&roster, |from, to| {
        Some(Duration::from_minutes(
            (milestone(&from.name) - milestone(&to.name)).abs(),
        ))
    })?;
    let mut out = io::stdout();
    let mut options = Options::default();
    let first = plan(&roster, &times, &options)?;
    show(&mut out, &roster, &first)?;

    options.keep = first.assignments();
    options.without_reps.insert(ana);
    let second = plan(&roster, &times, &options)?;
    let changed = changes(&roster, &options.keep, &second.assignments()).len();
    writeln!(
        out,
        "\nWithout Ana, {changed} of {} pickups change:",
        options.keep.len()
    )?;
    Ok(show(&mut out, &roster, &second)?)
}

fn show(out: &mut impl Write, roster: &Roster, plan: &Plan) -> io::Result<()> {
    for trip in &plan.trips {
        let customer = trip
            .pickup
            .as_ref()
            .map_or("nobody", |pickup| &roster[pickup.customer].party.name);
        writeln!(
            out,
            "{} visits {customer} and arrives at {}",
            roster[trip.rep].party.name, trip.arrives
        )?;
    }
    for unserved in &plan.unserved {
        writeln!(
            out,
            "{} is unserved: {}",
            roster[unserved.customer].party.name,
            describe_reason(roster, unserved)
        )?;
    }
    Ok(())
}
