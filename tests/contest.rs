//! `acm solve` on given files, good and bad.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::desk::{Desk, project_file};

fn read(path: &str) -> String {
    std::fs::read_to_string(project_file(path)).unwrap()
}

#[test]
fn the_sample_is_solved_from_standard_input_and_from_a_file() {
    let (desk, sample) = (Desk::new(), "docs/examples/sample.in");
    for outcome in [
        desk.feed(&[], read(sample)),
        desk.feed(&["solve"], read(sample)),
        desk.run(&["solve", &project_file(sample)]),
    ] {
        assert_eq!(
            (
                outcome.stdout.as_str(),
                outcome.stderr.as_str(),
                outcome.code
            ),
            ("08:08\n08:14\n", "", Some(0))
        );
    }
}

#[test]
fn the_stored_cases_give_their_answers_and_totals() {
    for name in ["tiny", "awkward", "sparse"] {
        let [cases, answers, totals] =
            ["in", "out", "totals"].map(|kind| read(&format!("tests/cases/{name}.{kind}")));
        assert_eq!(Desk::new().feed(&[], &cases).exits(0).stdout, answers);
        let plans = Desk::new()
            .feed(&["solve", "--format", "json"], &cases)
            .exits(0)
            .json();
        let seconds = plans
            .as_array()
            .unwrap()
            .iter()
            .map(|plan| plan["total_seconds"].as_i64().unwrap());
        assert!(
            seconds.eq(totals
                .lines()
                .map(|minutes| 60 * minutes.parse::<i64>().unwrap())),
            "{name}"
        );
    }
}

#[test]
fn routes_are_listed_under_each_answer() {
    let listed = Desk::new()
        .feed(
            &["solve", "--routes"],
            "1  4 3  1 2 1  2 3 2  2 4 3  2  1 4  3 3  1 2  1 3",
        )
        .exits(0);
    assert_eq!(
        listed.stdout,
        "08:04\n  rep 1: customer 1, station 1, route 1 -> 2 -> 3 -> 2 -> 4, arrives 08:08\n  \
         rep 2: no customer, route 3, arrives 08:00\n"
    );
}

#[test]
fn any_white_space_and_encoding_read_alike() {
    let sample = read("docs/examples/sample.in");
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{sample}")
            .encode_utf16()
            .flat_map(order)
            .collect::<Vec<u8>>()
    };
    let texts = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\n\n \n"),
        (" ", "\t"),
        (" ", "\u{a0}"),
        ("\n", " "),
    ];
    let texts =
        texts.map(|(old, new)| format!("\u{feff}{}", sample.replace(old, new)).into_bytes());
    for bytes in texts
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
    {
        assert_eq!(
            Desk::new().feed(&[], bytes).exits(0).stdout,
            "08:08\n08:14\n"
        );
    }
}

#[test]
fn a_mistake_is_shown_with_its_line_and_a_mark() {
    let outcome = Desk::new()
        .feed(&[], "2\n1 0 1 1 1 0 0\n2 1\n1 two 5\n")
        .exits(2);
    assert_eq!(outcome.stdout, "");
    let expected = "error: standard input, line 4, case 2: expected the second node of road 1, \
                    a whole number from 1 to 2; found `two`";
    assert_eq!(
        outcome.stderr.lines().collect::<Vec<_>>(),
        [expected, "  |", "4 | 1 two 5", "  |   ^^^"]
    );
}

#[test]
fn bad_files_are_refused() {
    let files = [
        ("", "the number of cases"),
        (
            "1 2 1 1 2",
            "the file ends here; expected the minutes of road 1",
        ),
        ("1 2 1 1 3 4", "found `3`"),
        ("1 2 1 1 2 -4", "from 0 to 10000; found `-4`"),
        ("1 2 1 1 2 99999999999999999999999", "from 0 to 10000"),
        ("1 1 0 1 1 1 0 0 7", "expected the end of the file"),
        ("1 9000000000 1", "the number of nodes"),
        ("4000000000 90000000 1000000000 1 2 3", "the file ends here"),
    ];
    for (file, message) in files {
        Desk::new().feed(&[], file).refuses(&[message]);
    }
}

#[test]
fn files_beyond_the_contests_promises_are_solved() {
    let files = [
        ("1  2 1  1 2 1030  1  1 2  0  0", "25:10\n"),
        (
            "1  2 4  1 2 9  2 1 4  1 1 1  1 2 7  1  1 2  1 1  1 2",
            "08:04\n",
        ),
        (
            "1  90000000 1  1 90000000 0  1  1 90000000  1 1  1 1",
            "08:00\n",
        ),
        ("0", ""),
    ];
    for (file, answers) in files {
        assert_eq!(Desk::new().feed(&[], file).exits(0).stdout, answers);
    }
}

#[test]
fn a_case_without_a_plan_says_who_and_why_and_the_run_goes_on() {
    let cases = [
        (
            "2 1  1 2 1  1  1 2  2 1 2  1 1",
            "more customers (2) than reps (1)",
        ),
        ("1 0  0  0  0", "there are no reps"),
        ("2 1  1 2 1  1  1 2  1 1  0", "customer 1 cannot be served"),
        (
            "3 1  1 2 1  2  1 2  1 2  2 1 3  1 1",
            "customer 2 cannot be served",
        ),
        (
            "3 1  1 2 1  2  1 2  1 3  0  0",
            "rep 2 has no route from home to the office",
        ),
        (
            "4 2  1 2 1  3 4 1  2  3 4  1 2  2 1 2  1 1",
            "customers 1, 2 can only be served by rep 2",
        ),
    ];
    for (case, why) in cases {
        let file = format!("2  {case}  1 0 1 1 1 0 0");
        assert_eq!(
            Desk::new()
                .feed(&[], &file)
                .exits(1)
                .says(&["case 1", why])
                .stdout,
            "--:--\n08:00\n"
        );
        let plans = Desk::new()
            .feed(&["solve", "--format", "json"], &file)
            .exits(1)
            .json();
        assert!(plans[0]["error"].as_str().unwrap().contains(why));
        assert_eq!(plans[1]["average_arrival"], "08:00");
    }
}

#[test]
fn a_closed_pipe_is_silent() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_acm"));
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child
        .stdin
        .take()
        .unwrap()
        .write_all(read("docs/examples/sample.in").as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn help_version_and_completions_are_printed() {
    let desk = Desk::new();
    assert_eq!(
        desk.run(&["--version"]).exits(0).stdout,
        format!("acm {}\n", env!("CARGO_PKG_VERSION"))
    );
    for command in ["solve", "plan", "check"] {
        assert!(
            desk.run(&[command, "--help"])
                .exits(0)
                .stdout
                .contains(&format!("\n  acm {command} "))
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(
            desk.run(&["completions", shell])
                .exits(0)
                .stdout
                .contains("snap-limit")
        );
    }
}
