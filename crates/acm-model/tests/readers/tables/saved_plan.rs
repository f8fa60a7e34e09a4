use acm_model::tables::{Source, Strangers, read_plan};
use proptest::prelude::*;

use super::{assert_says, lines, roster};
use crate::mutation::{mutated, seeded};

const ROSTER: &str = "role,name,address\noffice,C,x\nrep,Ana,x\nrep,Bo,x\nrep,7,x\n\
    customer,Rossi,x\ncustomer,=Verdi,x\nstation,North,x";
const TABLE: &str = "rep,customer,station,arrival,customer: rep\n\
    Ana,,,08:05,\nBo,Rossi,North,08:10,Ana\n7,'=Verdi,,08:12,\n";
const JSON: &str = r#"{ "version": 1, "trips": [ { "rep": "Ana", "customer": null },
    { "rep": "Bo", "customer": "Rossi", "station": "North" },
    { "rep": 7, "customer": "=Verdi", "station": "" } ] }"#;

/// The positions of its rep, customer and station.
type Pickup = (usize, usize, Option<usize>);

fn pickups(bytes: impl AsRef<[u8]>, strangers: Strangers) -> Result<Vec<Pickup>, Vec<String>> {
    let plan = read_plan(
        Source::new("plan", bytes.as_ref()),
        &roster(ROSTER),
        strangers,
    )
    .map_err(|it| lines(it.mistakes()))?;
    Ok(plan
        .value
        .iter()
        .map(|it| {
            (
                it.rep.index(),
                it.customer.index(),
                it.station.map(|it| it.index()),
            )
        })
        .collect())
}

#[test]
fn a_table_and_json_give_the_same_pickups() {
    let own = "[draft] Monday\nClient;Rep;Station\nrossi ;BO;north\n=Verdi;7\n";
    for text in [TABLE, JSON, &format!("\u{feff}{JSON}"), own] {
        assert_eq!(
            pickups(text, Strangers::Refuse).unwrap(),
            [(1, 0, Some(0)), (2, 1, None)],
            "{text}"
        );
    }
}

#[test]
fn strangers_are_refused_or_passed_over() {
    let text = "rep,customer,station\nAnna,Rossi,\nBo,Rossi,Nord\n";
    let expected = [
        "plan, row 2 (cell A2): there is no rep `Anna`; did you mean `Ana`?",
        "C3): there is no station `Nord`",
    ];
    assert_says(&pickups(text, Strangers::Refuse).unwrap_err(), &expected);
    assert_eq!(pickups(text, Strangers::Ignore).unwrap(), [(1, 0, None)]);
    let json = pickups(JSON.replace("Rossi", "Neri"), Strangers::Refuse).unwrap_err();
    assert_says(&json, &["plan, trip 2: there is no customer `Neri`"]);
}

#[test]
fn a_pickup_that_is_passed_over_gets_a_warning() {
    let text = b"rep,customer,station\nBo,Neri,North\nZed,,\nZoe,-,\nAna,Rossi,Nord\n";
    let plan = read_plan(
        Source::new("plan", text),
        &roster(ROSTER),
        Strangers::Ignore,
    )
    .unwrap();
    assert_says(
        &lines(&plan.warnings),
        &["(cell B2): Bo no longer serves Neri, since the roster has no customer `Neri`"],
    );
}

#[test]
fn a_dash_is_no_name() {
    assert_eq!(
        pickups(
            "rep,customer,station\nAna,-,-\nBo,Rossi,–\n",
            Strangers::Refuse
        )
        .unwrap(),
        [(1, 0, None)]
    );
}

#[test]
fn what_is_no_plan_is_refused() {
    let faults = [
        (&JSON[..60], "not valid JSON"),
        (&JSON.replace(": 1,", ": 2,"), "the plan has version 2"),
        (&format!("[{JSON}]"), "there is no list `trips`"),
        (
            &JSON.replace("\"Bo\"", "[]"),
            "trip 2: `rep` must be a name or null",
        ),
        (
            &JSON.replace("\"customer\": \"Rossi\"", "\"custmer\": \"Rossi\""),
            "trip 2: there is no field `customer`",
        ),
        ("<!DOCTYPE html>\n<html>", "a page cannot be read back"),
        (
            "rep,custmer\nAna,Rossi",
            "did you mean `customer` by `custmer`?",
        ),
    ];
    for (text, cause) in faults {
        assert_says(&pickups(text, Strangers::Ignore).unwrap_err(), &[cause]);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_plan_names_only_those_in_the_roster(
        bytes in prop_oneof![mutated(TABLE), mutated(JSON)],
    ) {
        let within = |&(rep, customer, station): &Pickup| {
            rep < 3 && customer < 2 && station < Some(1)
        };
        prop_assert!(pickups(bytes, Strangers::Refuse).iter().flatten().all(within));
    }
}
