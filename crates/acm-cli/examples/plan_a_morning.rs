//! From a map and a roster to a plan and its page: `plan_a_morning MAP ROSTER PAGE.html`.
#![allow(clippy::print_stdout)]

use acm_cli::{Day, DayOptions, Format, Input, PreparedMap, Report};

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [map, roster, page] = &arguments[..] else {
        anyhow::bail!("usage: plan_a_morning MAP ROSTER PAGE.html");
    };
    let map = PreparedMap::open(map)?;
    let day = Day::read(&map, &[Input::read(roster)?], &DayOptions::default())?;
    let plan = day.plan()?;

    println!("{} pickups", plan.assignments().len());
    for unserved in &plan.unserved {
        let customer = &day.roster()[unserved.customer].party.name;
        println!("{customer} is unserved: {}", day.why_unserved(unserved));
    }
    std::fs::write(page, Report::new(&day, &plan).render(Format::Html)?)?;
    Ok(())
}
