//! `acm check` on plans that acm wrote, that someone edited, and that someone made.

use serde_json::{Value, json};

use crate::desk::Outcome;
use crate::village::{Cell, Village, pickups};

/// Checks a table with these lines under `rep,customer,station`.
fn check(cells: &[Cell], lines: &str, options: &str) -> Outcome {
    let village = Village::with(cells);
    village
        .0
        .write("mine.csv", format!("rep,customer,station\n{lines}\n"));
    village.run(&format!("check --plan mine.csv {options}"))
}

#[track_caller]
fn broken(cells: &[Cell], lines: &str, options: &str) -> Value {
    check(cells, lines, &format!("{options} --format json"))
        .exits(1)
        .json()
}

#[test]
fn a_plan_that_acm_wrote_passes_in_every_format_even_with_someone_unserved() {
    let village = Village::with(&[("Verdi", "needs", "van")]);
    for file in ["plan.json", "plan.csv", "plan.xlsx"] {
        village.run(&format!("plan -o {file}")).exits(1);
        let verdict = village.json(&format!("check --plan {file}"), 0);
        assert_eq!(
            [&verdict["total_seconds"], &verdict["best_total_seconds"]],
            [27 * 60; 2],
            "{file}"
        );
        assert_eq!(
            [&verdict["violations"], &verdict["changes"]],
            [&json!([]); 2],
            "{file}"
        );
        let printed = village.run(&format!("check --plan {file}")).stdout;
        assert!(
            printed.starts_with("The plan obeys every rule.\nNo plan is better.\n"),
            "{printed}"
        );
        assert!(
            printed.ends_with("  Verdi: no rep has the skill `van`\n"),
            "{printed}"
        );
    }
}

#[test]
fn the_times_of_an_edited_plan_are_worked_out_anew() {
    let village = Village::with(&[]);
    village.run("plan -o plan.json -o plan.csv").exits(0);
    for file in ["plan.json", "plan.csv"] {
        let exchanged = village
            .0
            .read(file)
            .replace("Rossi", "@")
            .replace("Verdi", "Rossi")
            .replace('@', "Verdi");
        village.0.write(file, exchanged);
        let verdict = village.json(&format!("check --plan {file}"), 0);
        assert_eq!(
            pickups(&verdict),
            ["Ana Verdi North 08:20", "Bo Rossi North 08:18"]
        );
        let seconds =
            ["total_seconds", "best_total_seconds", "gap_seconds"].map(|field| &verdict[field]);
        assert_eq!(seconds, [46 * 60, 29 * 60, 17 * 60], "{file}");
    }
}

#[test]
fn the_terminal_shows_the_gap_and_the_changes_that_close_it() {
    let expected = "\
The plan obeys every rule.
In all it takes 6 minutes longer than the best plan.

                 This plan  Best plan
Average arrival      08:12      08:10
Latest arrival       08:15      08:11
Served              2 of 2     2 of 2
Total time        35.0 min   29.0 min
Longest detour     7.0 min    3.0 min

Plan             takes 6 minutes longer than the best plan
Times            the minutes of the roads table

Changes that give the best plan (2):
  Rossi moves from Cy to Ana, by North
  Verdi stays with Bo, and goes to North instead of South

Rep  Leaves  Customer  At     Station  At     Office  Arrives   Detour
Ana   08:00  -                                Centre    08:07
Bo    08:00  Verdi     08:01  South    08:09  Centre    08:13  4.0 min
Cy    08:00  Rossi     08:07  North    08:12  Centre    08:15  7.0 min
";
    assert_eq!(
        check(&[], "Cy,Rossi,\nBo,Verdi,South", "").exits(0).stdout,
        expected
    );
}

#[test]
fn a_table_needs_no_station_and_then_gets_the_best_that_is_allowed() {
    let village = Village::with(&[("North", "latest", "8:07")]);
    village
        .0
        .write("mine.csv", "Customer;Rep\nverdi;BO\nRossi;Ana\n;Cy\n");
    assert_eq!(
        pickups(&village.json("check --plan mine.csv", 0)),
        ["Ana Rossi North 08:10", "Bo Verdi South 08:13"]
    );
}

#[test]
fn each_rule_of_a_pickup_is_checked() {
    let cases: [(&[Cell], &str, &str); 13] = [
        (
            &[("Ana", "max_detour", "1")],
            "",
            "would be 2 minutes over their `max_detour`",
        ),
        (
            &[("Ana", "max_detour", "3")],
            "--traffic 2",
            "would be 3 minutes over their `max_detour`",
        ),
        (
            &[("Ana", "arrive_by", "8:10")],
            "--start 8:04",
            "would arrive 4 minutes after their `arrive_by`",
        ),
        (
            &[("Rossi", "latest", "8:01")],
            "",
            "would come 1 minute after the customer's `latest`",
        ),
        (
            &[("North", "latest", "8:05")],
            "",
            "would come 2 minutes after the `latest` of North",
        ),
        (&[("Rossi", "needs", "van")], "", "lacks the skill `van`"),
        (
            &[("Rossi", "rep", "Cy")],
            "",
            "is not the customer's `rep` (Cy)",
        ),
        (
            &[("Rossi", "avoid", "Ana")],
            "",
            "is in the customer's `avoid`",
        ),
        (
            &[("Rossi", "station", "South")],
            "",
            "would go by North, which the customer's `station` rules out",
        ),
        (
            &[],
            "--without North",
            "would go by North, which is left out today",
        ),
        (&[], "--without Ana", "is left out today"),
        (
            &[("Ana", "node", "island")],
            "",
            "has no route from home to the office",
        ),
        (
            &[("North", "node", "island")],
            "",
            "has no route by the customer and a station to the office",
        ),
    ];
    for (cells, options, words) in cases {
        let verdict = broken(cells, "Ana,Rossi,North\nBo,Verdi,", options);
        assert_eq!(
            verdict["violations"],
            json!([format!("Ana, sent to Rossi, {words}")])
        );
    }
}

#[test]
fn all_broken_rules_are_listed_with_what_breaking_them_saves() {
    let printed = check(
        &[("Rossi", "avoid", "Ana"), ("Ana", "max_detour", "2")],
        "Ana,Rossi,\nBo,Verdi,",
        "",
    );
    let beginning = "\
Broken rules (2):
  Ana, sent to Rossi, is in the customer's `avoid`
  Ana, sent to Rossi, would be 1 minute over their `max_detour`

In all it takes 4 minutes less than the best plan.
";
    assert!(printed.stdout.starts_with(beginning), "{}", printed.stdout);
    printed.exits(1);
}

#[test]
fn a_plan_that_visits_too_often_or_too_few_is_not_compared() {
    let cases = [
        (
            "Ana,Rossi,\nBo,Verdi,\nCy,Rossi,",
            "",
            "Rossi is served more than once: by Ana and Cy",
        ),
        (
            "Ana,Rossi,\nBo,Verdi,\nAna,Rossi,",
            "",
            "Rossi is served more than once: by Ana (2 times)",
        ),
        (
            "Ana,Rossi,\nAna,Verdi,",
            "",
            "Ana has more than one customer: Rossi and Verdi",
        ),
        (
            "Ana,Rossi,\nBo,Verdi,",
            "--without Verdi",
            "Verdi is left out today, but has a rep",
        ),
        (
            "Ana,Rossi,\n,Verdi,",
            "",
            "too few customers are served: 1, where 2 can be",
        ),
        ("", "", "too few customers are served: 0, where 2 can be"),
    ];
    for (lines, options, words) in cases {
        let verdict = broken(&[], lines, options);
        assert_eq!(
            (&verdict["violations"], &verdict["gap_seconds"]),
            (&json!([words]), &Value::Null)
        );
        assert_ne!(verdict["changes"], json!([]), "{words}");
    }
}

#[test]
fn serving_a_lower_priority_instead_of_a_higher_is_too_few() {
    let verdict = broken(
        &[("Verdi", "priority", "2")],
        "Ana,Rossi,",
        "--without Bo --without Cy",
    );
    assert_eq!(
        verdict["violations"],
        json!(["too few customers of priority 2 are served: 0, where 1 can be"])
    );
}

#[test]
fn a_customer_whom_the_best_plan_leaves_out_too_keeps_the_reason() {
    let reason = |lines| {
        let verdict = check(&[], lines, "--without Bo --without Cy --format json")
            .exits(0)
            .json();
        verdict["unserved"][0]["reason"].clone()
    };
    assert_eq!(
        reason("Ana,Rossi,"),
        "these 2 customers (Rossi and Verdi) can only be served by Ana; \
         `--carries 2` lets a rep take two"
    );
    assert_eq!(reason("Ana,Verdi,"), "the plan gives them no rep");
}

#[test]
fn an_unfair_plan_breaks_no_rule_but_is_not_the_best() {
    let cells = [("Cy", "leaves", "7:55"), ("Verdi", "earliest", "8:09")];
    let printed = check(
        &cells,
        "Ana,Rossi,\nCy,Verdi,",
        "--without Bo --objective fair",
    )
    .exits(0)
    .stdout;
    let beginning = "\
The plan obeys every rule.
Its longest detour is 3 minutes longer than it need be.
In all it takes 1 minute less than the best plan.
";
    assert!(
        printed.starts_with(beginning) && printed.contains("Verdi moves from Cy to Ana"),
        "{printed}"
    );
}

#[test]
fn unknown_names_and_files_that_are_no_plan_are_refused() {
    check(&[], "Anna,Rossi,\nBo,Verdi,West", "").refuses(&[
        "cell A2",
        "did you mean `Ana`?",
        "cell C3",
        "`West`",
    ]);
    let village = Village::with(&[]);
    let files = [
        ("cut.json", r#"{ "trips": ["#, "not valid JSON"),
        ("other.json", "{}", "`trips`"),
        (
            "newer.json",
            r#"{ "version": 2, "trips": [] }"#,
            "version 2",
        ),
        (
            "stranger.json",
            r#"{ "trips": [{ "rep": "Ana", "customer": "Neri" }] }"#,
            "trip 1: there is no customer",
        ),
        ("half.csv", "rep,station\nAna,North\n", "`customer`"),
    ];
    for (file, content, words) in files {
        village.0.write(file, content);
        village
            .run(&format!("check --plan {file}"))
            .refuses(&[file, words]);
    }
}
