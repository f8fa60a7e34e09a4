//! Each rule column and each option of `acm plan` does what the manual says, up to its very limit.

use serde_json::json;

use crate::village::{Cell, Village, pickups};

const ANA: &str = "Ana Rossi North 08:10";
const BO: &str = "Bo Verdi North 08:11";
const CY: &str = "Cy Rossi North 08:15";

#[track_caller]
fn planned(cells: &[Cell], options: &str) -> Vec<String> {
    pickups(&Village::with(cells).json(&format!("plan {options}"), 0))
}

#[test]
fn the_terminal_shows_the_summary_the_trips_and_the_backups() {
    let expected = "\
Average arrival  08:10
Latest arrival   08:11
Served           2 of 2 customers, with 3 reps driving
Extra driving    5.0 min; the longest detour is 3.0 min
Plan             proved best
Times            the minutes of the roads table

Rep  Leaves  Customer  At     Station  At     Office  Arrives   Detour  Backup
Ana   08:00  Rossi     08:02  North    08:07  Centre    08:10  3.0 min  Cy +4.0 min
Bo    08:00  Verdi     08:01  North    08:08  Centre    08:11  2.0 min  Cy +9.0 min
Cy    08:00  -                                Centre    08:08
";
    assert_eq!(Village::with(&[]).run("plan").exits(0).stdout, expected);
}

#[test]
fn the_terminal_shows_the_customers_other_columns_under_the_trips() {
    let village = Village::with(&[
        ("Rossi", "ticket", "T-1"),
        ("Verdi", "phone", "0142"),
        ("Verdi", "ticket", "T-2"),
    ]);
    let notes = "

Customer  ticket  phone
Rossi     T-1
Verdi     T-2     0142
";
    for (command, code) in [("plan", 0), ("plan --without Bo --without Cy", 1)] {
        let printed = village.run(command).exits(code).stdout;
        assert!(printed.contains(notes), "{printed}");
    }
}

#[test]
fn a_backup_is_free_and_allowed() {
    let plan = Village::with(&[("Verdi", "avoid", "Cy")]).json("plan", 0);
    assert_eq!(
        plan["trips"][0]["backup"],
        json!({ "rep": "Cy", "extra_seconds": 240 })
    );
    assert_eq!(plan["trips"][1]["backup"], json!(null));
}

#[test]
fn reps_leave_at_the_start_or_at_their_own_time_however_it_is_typed() {
    for typed in ["8:15", "08.15", "8:15 AM"] {
        let plan = planned(&[("Ana", "leaves", typed)], "--start 7.30");
        assert_eq!(
            plan,
            ["Ana Rossi North 08:25", "Bo Verdi North 07:41"],
            "{typed}"
        );
    }
}

#[test]
fn max_detour_bars_a_longer_pickup_and_counts_stops_and_waits() {
    let most = ("Ana", "max_detour", "3");
    assert_eq!(planned(&[most], ""), [ANA, BO]);
    assert_eq!(planned(&[("Ana", "max_detour", "2.99")], ""), [BO, CY]);
    assert_eq!(
        planned(&[most, ("Rossi", "minutes", "1")], ""),
        [BO, "Cy Rossi North 08:16"]
    );
    assert_eq!(
        planned(&[most, ("Rossi", "earliest", "8:03")], ""),
        [BO, CY]
    );
}

#[test]
fn arrive_by_bars_a_later_pickup_but_never_the_commute() {
    assert_eq!(planned(&[("Ana", "arrive_by", "8:10")], ""), [ANA, BO]);
    assert_eq!(planned(&[("Ana", "arrive_by", "8:09")], ""), [BO, CY]);
    let late = Village::with(&[("Ana", "arrive_by", "8:05")])
        .run("plan --format json")
        .exits(0);
    let plan = late
        .says(&["row 2: Ana arrives at 08:07 even without a pickup", "08:05"])
        .json();
    assert_eq!(plan["trips"][0]["arrival"], "08:07");
}

#[test]
fn a_rep_must_have_all_that_the_customer_needs() {
    let cells = [
        ("Rossi", "needs", "van; Keys"),
        ("Ana", "skills", "van"),
        ("Cy", "skills", "keys;ladder;VAN"),
    ];
    assert_eq!(planned(&cells, ""), [BO, CY]);
}

#[test]
fn a_customer_can_name_a_rep_reps_to_avoid_and_stations() {
    assert_eq!(planned(&[("Rossi", "rep", "Cy")], ""), [BO, CY]);
    assert_eq!(
        planned(&[("Rossi", "avoid", "Ana; Cy")], ""),
        ["Bo Rossi North 08:18", "Cy Verdi North 08:19"]
    );
    assert_eq!(
        planned(&[("Rossi", "station", "South")], ""),
        ["Ana Rossi South 08:12", BO]
    );
    assert_eq!(
        planned(&[("Rossi", "station", "South;North")], ""),
        [ANA, BO]
    );
}

#[test]
fn a_higher_priority_goes_first_whatever_it_costs() {
    let alone =
        |cells: &[Cell]| pickups(&Village::with(cells).json("plan --without Bo --without Cy", 1));
    assert_eq!(alone(&[]), [ANA]);
    assert_eq!(
        alone(&[("Verdi", "priority", "1")]),
        ["Ana Verdi North 08:20"]
    );
    assert_eq!(
        alone(&[("Rossi", "priority", "-1")]),
        ["Ana Verdi North 08:20"]
    );
}

#[test]
fn an_early_rep_waits_and_a_stop_takes_its_minutes() {
    let cells = [
        ("Verdi", "earliest", "8:04"),
        ("Verdi", "minutes", "2.5"),
        ("North", "minutes", "1"),
    ];
    let trip = &Village::with(&cells).json("plan", 0)["trips"][1];
    assert_eq!(
        [&trip["at_customer"], &trip["at_station"], &trip["arrival"]],
        ["08:04", "08:14", "08:18"]
    );
    assert_eq!(
        [
            &trip["direct_seconds"],
            &trip["trip_seconds"],
            &trip["detour_seconds"]
        ],
        [540, 1050, 510]
    );
}

#[test]
fn latest_is_when_a_stop_may_still_begin() {
    let (late, long) = (("Ana", "leaves", "8:06"), ("Rossi", "minutes", "10"));
    assert_eq!(
        planned(&[late, long, ("Rossi", "latest", "8:08")], ""),
        ["Ana Rossi North 08:26", BO]
    );
    assert_eq!(
        planned(&[late, long, ("Rossi", "latest", "8:07")], ""),
        [BO, "Cy Rossi North 08:25"]
    );
}

#[test]
fn the_choice_of_station_heeds_its_minutes_and_its_hours() {
    let (ana, bo) = ("Ana Rossi South 08:12", "Bo Verdi South 08:13");
    assert_eq!(planned(&[("North", "minutes", "3")], ""), [ana, bo]);
    assert_eq!(planned(&[("North", "latest", "8:07")], ""), [ANA, bo]);
    assert_eq!(
        planned(&[("North", "earliest", "8:09:30")], ""),
        [ana, "Bo Verdi North 08:13"]
    );
}

#[test]
fn traffic_multiplies_the_driving_but_not_the_stops() {
    let plan = Village::with(&[("Rossi", "minutes", "4")]).json("plan --traffic 1.5", 0);
    assert_eq!(
        pickups(&plan),
        ["Ana Rossi North 08:19", "Bo Verdi North 08:17"]
    );
    assert_eq!(plan["total_seconds"], 29 * 90 + 240);
}

#[test]
fn without_leaves_out_a_rep_a_customer_or_a_station() {
    assert_eq!(planned(&[], "--without ana"), [BO, CY]);
    assert_eq!(
        planned(&[], "--without Verdi --without station:North"),
        ["Ana Rossi South 08:12"]
    );
    assert_eq!(
        Village::with(&[]).json("plan --without Cy", 0)["total_seconds"],
        21 * 60
    );
}

#[test]
fn a_name_in_two_roles_needs_its_role() {
    let village = Village::with(&[]);
    village.0.write(
        "roster.csv",
        village.0.read("roster.csv").replace("Rossi", "Ana"),
    );
    village
        .run("plan --without Ana")
        .refuses(&["--without Ana", "`rep:Ana` or `customer:Ana`"]);
    assert_eq!(
        pickups(&village.json("plan --without rep:Ana", 0)),
        [BO, "Cy Ana North 08:15"]
    );
    assert_eq!(
        pickups(&village.json("plan --without customer:Ana", 0)),
        [BO]
    );
}

#[test]
fn fair_shortens_the_longest_detour_at_some_cost_to_the_average() {
    // Cy would wait for Verdi: detours of 3 and 16 minutes, or of 13 and 7.
    let cells = [("Cy", "leaves", "7:55"), ("Verdi", "earliest", "8:09")];
    assert_eq!(
        planned(&cells, "--without Bo"),
        [ANA, "Cy Verdi North 08:19"]
    );
    assert_eq!(
        planned(&cells, "--without Bo --objective fair"),
        ["Ana Verdi North 08:20", "Cy Rossi North 08:10"]
    );
}

#[test]
fn cells_that_make_no_sense_are_refused_by_their_place() {
    let mistakes: [(&[Cell], &[&str]); 10] = [
        (
            &[("Rossi", "earliest", "9:00"), ("Rossi", "latest", "8:30")],
            &["cell E5", "08:30 is before `earliest`"],
        ),
        (
            &[("North", "earliest", "9:00"), ("North", "latest", "8:30")],
            &["cell E7", "08:30 is before `earliest`"],
        ),
        (
            &[("Bo", "arrive_by", "8:00"), ("Bo", "leaves", "8:30")],
            &["cell D3", "08:00 is before `leaves`"],
        ),
        (
            &[("Rossi", "rep", "Anna")],
            &["cell D5", "did you mean `Ana`?"],
        ),
        (
            &[("Rossi", "avoid", "Bo;Zed")],
            &["cell D5", "there is no rep `Zed`"],
        ),
        (
            &[("Verdi", "station", "West")],
            &["cell D6", "there is no station `West`"],
        ),
        (
            &[("Verdi", "priority", "high")],
            &["cell D6", "`high` is not a whole number"],
        ),
        (
            &[("Verdi", "minutes", "10001")],
            &["cell D6", "from 0 to 10000"],
        ),
        (&[("Ana", "max_detour", "-5")], &["cell D2", "`-5`"]),
        (
            &[("Ana", "leaves", "8:75")],
            &["cell D2", "`8:75` is not a time of day"],
        ),
    ];
    for (cells, words) in mistakes {
        Village::with(cells)
            .run("plan")
            .says(&["roster.csv"])
            .refuses(words);
    }
}

#[test]
fn options_that_make_no_sense_are_refused_by_their_name() {
    let village = Village::with(&[]);
    let mistakes = [
        ("--start", "25:00"),
        ("--traffic", "0"),
        ("--traffic", "-1"),
        ("--traffic", "NaN"),
        ("--objective", "quick"),
        ("--without", "Zed"),
        ("--without", "Centre"),
        ("--without", "station:Ana"),
        ("--change-cost", "-1"),
        ("--change-cost", "1e99"),
    ];
    for (option, value) in mistakes {
        village
            .run(&format!("plan {option} {value}"))
            .refuses(&[option, value]);
    }
}
