//! `acm plan --keep` moves only the customers who are worth moving, and lists the changes.

use serde_json::json;

use crate::village::{Village, pickups};

#[test]
fn a_sick_call_starts_from_a_plan_in_any_format() {
    let village = Village::with(&[]);
    for file in ["plan.json", "plan.csv", "plan.xlsx"] {
        village.run(&format!("plan -o {file}")).exits(0);
        let moved = json!({
            "customer": "Rossi", "from_rep": "Ana", "to_rep": "Cy",
            "from_station": "North", "to_station": "North",
        });
        assert_eq!(
            village.json(&format!("plan --keep {file} --without Ana"), 0)["changes"],
            json!([moved]),
            "{file}"
        );
        assert!(
            village
                .run(&format!("plan --keep {file}"))
                .exits(0)
                .stdout
                .ends_with("\nNo changes to the earlier plan for today's customers.\n")
        );
    }
}

#[test]
fn a_customer_moves_only_to_save_more_than_the_change_cost() {
    let village = Village::with(&[]);
    village
        .0
        .write("old.csv", "rep,customer\nCy,Rossi\nBo,Verdi\n");
    // Ana would save 4 minutes.
    for (option, rep) in [
        ("", "Cy"),
        ("--change-cost 4", "Cy"),
        ("--change-cost 3.99", "Ana"),
        ("--change-cost 0", "Ana"),
    ] {
        let plan = pickups(&village.json(&format!("plan --keep old.csv {option}"), 0));
        assert!(
            plan.iter()
                .any(|it| it.starts_with(&format!("{rep} Rossi"))),
            "{option}: {plan:?}"
        );
    }
}

#[test]
fn a_change_cost_with_no_plan_to_keep_gets_a_warning() {
    let village = Village::with(&[]);
    village
        .run("plan --change-cost 9 -o old.json")
        .exits(0)
        .says(&["--change-cost has no effect without --keep"]);
    assert_eq!(
        village
            .run("plan --change-cost 9 --keep old.json")
            .exits(0)
            .stderr,
        ""
    );
}

#[test]
fn no_change_cost_keeps_a_customer_unserved() {
    let village = Village::with(&[("Verdi", "rep", "Ana")]);
    village.0.write("old.csv", "rep,customer\nAna,Rossi\n");
    let printed = village
        .run("plan --keep old.csv --change-cost 10000")
        .exits(0)
        .stdout;
    let ending = "\
Changes to the earlier plan (2):
  Rossi moves from Ana to Cy, by North
  Verdi is now served by Ana, by North
";
    assert!(printed.ends_with(ending), "{printed}");
}

#[test]
fn a_new_station_and_a_pickup_that_is_called_off_are_changes() {
    let village = Village::with(&[]);
    village.run("plan -o old.json").exits(0);
    let printed = village
        .run("plan --keep old.json --without North --without Verdi")
        .exits(0)
        .stdout;
    let ending = "\
Changes to the earlier plan (2):
  Rossi stays with Ana, and goes to South instead of North
  Verdi is no longer served by Bo
";
    assert!(printed.ends_with(ending), "{printed}");
}

#[test]
fn a_station_that_is_as_quick_as_any_stays() {
    let village = Village::with(&[("North", "minutes", "2")]);
    village.0.write(
        "old.csv",
        "rep,customer,station\nAna,Rossi,South\nBo,Verdi,North\n",
    );
    assert_eq!(village.json("plan --keep old.csv", 0)["changes"], json!([]));
}

#[test]
fn names_that_are_no_longer_in_the_roster_are_ignored() {
    let village = Village::with(&[]);
    village.0.write(
        "old.csv",
        "rep,customer,station\nCy,Rossi,West\nZed,Verdi,North\nBo,Gone,North\n",
    );
    assert_eq!(
        pickups(&village.json("plan --keep old.csv", 0)),
        ["Bo Verdi North 08:11", "Cy Rossi North 08:15"]
    );
}

#[test]
fn a_file_that_is_no_plan_is_refused() {
    let village = Village::with(&[]);
    village
        .run("plan --keep missing.json")
        .refuses(&["missing.json"]);
    village
        .run("plan --keep roads.csv")
        .refuses(&["roads.csv", "`rep`"]);
}
