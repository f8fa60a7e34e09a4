//! The examples in the README and in docs/planning.md show what `acm` really prints.

use std::fs;

use crate::desk::{Desk, project_file};

/// Whether `printed` is `shown`, in which a line of three dots stands for any lines.
fn agrees(printed: &[&str], shown: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| agrees(&printed[skipped..], rest)),
        [line, rest @ ..] => printed.first() == Some(line) && agrees(&printed[1..], rest),
    }
}

#[test]
fn the_readme_shows_the_real_output() {
    let desk = Desk::new();
    fs::create_dir_all(desk.path("docs/examples")).unwrap();
    for file in ["town.osm", "roster.csv", "sample.in"].map(|name| format!("docs/examples/{name}"))
    {
        fs::copy(project_file(&file), desk.path(&file)).unwrap();
    }
    replay(&desk, "README.md");
}

#[test]
fn the_planning_manual_shows_the_real_output() {
    replay(&Desk::with_town(), "docs/planning.md");
}

/// Runs a page's commands one after another, where `cat` makes the file that it shows.
fn replay(desk: &Desk, page: &str) {
    let manual = fs::read_to_string(project_file(page)).unwrap();
    let blocks = manual
        .split("```console")
        .skip(1)
        .map(|rest| rest.split("\n```").next().unwrap());
    let examples = Vec::from_iter(blocks.flat_map(|block| block.split("\n$ ").skip(1)));
    assert!(!examples.is_empty());
    for (command, shown) in examples
        .iter()
        .map(|example| example.split_once('\n').unwrap())
    {
        match Vec::from_iter(command.split_whitespace())[..] {
            ["cat", file] => _ = desk.write(file, shown),
            ["acm", ref args @ ..] => {
                let outcome = desk.run(args);
                let same = agrees(
                    &Vec::from_iter(outcome.stdout.lines()),
                    &Vec::from_iter(shown.lines()),
                );
                assert!(
                    same && outcome.stderr.is_empty(),
                    "$ {command}\n{}{}",
                    outcome.stderr,
                    outcome.stdout
                );
            }
            _ => panic!("`{command}` is neither `acm` nor `cat`"),
        }
    }
}
